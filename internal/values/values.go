// Package values models meter values and time series: how they are read from MSCONS and from a
// user's rows, how they are written, which of them are in force, and what is odd about them.
// It is pure; the store keeps them.
package values

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/unit"
)

// Value is one quantity for the time from From up to To. For a reading the two are equal.
type Value struct {
	From, To time.Time
	Quantity string // an exact decimal with a point
	Unit     string
	Status   string
	Notes    string // STS as category:code, separated by spaces
	Dates    string // DTM+9, DTM+60 and DTM+306 in the same form
	Row      int    // its line in a user's rows, or 0

	// What a user's row says beside that, until it is settled.
	stated unit.Unit
	given  bound
}

// IsReading reports whether the value belongs to an instant and not to a period.
func (v Value) IsReading() bool { return v.From.Equal(v.To) }

// Period is the time that the value covers. That of a reading is the shortest that can be stored.
func (v Value) Period() register.Period {
	if v.IsReading() {
		return register.Period{From: v.From, To: v.From.Add(time.Microsecond)}
	}
	return register.Period{From: v.From, To: v.To}
}

// The qualifiers in Value.Dates.
const (
	DateRead    = "9"
	DateChanged = "60"
	DatePeriod  = "306"
)

// Date is the entry of Dates with that qualifier, or empty.
func (v Value) Date(qualifier string) string {
	for entry := range strings.FieldsSeq(v.Dates) {
		if date, ok := strings.CutPrefix(entry, qualifier+":"); ok {
			return date
		}
	}
	return ""
}

// Place is what the series under one LOC have in common.
type Place struct {
	Location        string    `json:"location"`
	BilanzkreisTo   string    `json:"bilanzkreisTo,omitempty"`
	BilanzkreisFrom string    `json:"bilanzkreisFrom,omitempty"`
	MeterNumber     string    `json:"meterNumber,omitempty"`
	Configuration   string    `json:"configuration,omitempty"`
	ReadingReason   string    `json:"readingReason,omitempty"`
	ReadingKind     string    `json:"readingKind,omitempty"`
	SeriesType      string    `json:"seriesType,omitempty"`
	Month           string    `json:"month,omitempty"`
	Version         time.Time `json:"version,omitzero"`
}

// Label is all that a series says beside its values.
type Label struct {
	Place
	OBIS     string `json:"obis"`
	Position string `json:"position,omitempty"` // in a Profilschar, the Temperaturmaßzahl
}

// Series is the values of one OBIS code at one place, in the order of their message.
type Series struct {
	Label
	Values []Value
}

// Extent is the time from the earliest value to the end of the latest. For a single reading it is empty.
func Extent(series ...Series) (p register.Period) {
	first := true
	for _, s := range series {
		for _, v := range s.Values {
			if first || v.From.Before(p.From) {
				p.From = v.From
			}
			if first || v.To.After(p.To) {
				p.To = v.To
			}
			first = false
		}
	}
	return p
}

// Count is the number of values.
func Count(series []Series) (n int) {
	for _, s := range series {
		n += len(s.Values)
	}
	return n
}

// Select keeps the values that pass, and the series that still have some. keep may change a value.
func Select(series []Series, keep func(Label, *Value) bool) (kept []Series) {
	for _, s := range series {
		part := Series{Label: s.Label}
		for _, v := range s.Values {
			if keep(s.Label, &v) {
				part.Values = append(part.Values, v)
			}
		}
		if part.Values != nil {
			kept = append(kept, part)
		}
	}
	return kept
}

// Group divides series by a key, in the order of each key's first.
func Group[S any, K comparable](series []S, key func(S) K) (groups [][]S) {
	index := map[K]int{}
	for _, s := range series {
		i, ok := index[key(s)]
		if !ok {
			i, groups = len(groups), append(groups, nil)
			index[key(s)] = i
		}
		groups[i] = append(groups[i], s)
	}
	return groups
}

// ByPlace groups the series that can stand under one LOC.
func ByPlace(series []Series) [][]Series {
	return Group(series, func(s Series) Place { return s.Place })
}

// ByLocation groups the series of each location.
func ByLocation(series []Series) [][]Series {
	return Group(series, func(s Series) string { return s.Location })
}

// IsGasProperty reports whether an OBIS code names a Brennwert or a Zustandszahl.
func IsGasProperty(obis string) bool {
	_, quantity, _ := strings.Cut(obis, ":")
	return strings.HasPrefix(obis, "7-") && (strings.HasPrefix(quantity, "52.") || strings.HasPrefix(quantity, "54."))
}

// The fields that stand for the values in the data of a Vorgang.
const (
	FieldLocation = fields.LokationsID
	FieldVersion  = fields.Version
	FieldMonth    = fields.Bilanzierungsmonat
	FieldFrom     = fields.Startdatum
	FieldTo       = fields.Enddatum
	FieldCount    = "anzahlWerte"
	FieldChecksum = "pruefsumme"
)

// Summary describes series in a few fields, whatever their size.
func Summary(series []Series) ahb.Data {
	const mostCodes = 20
	var codes []string
	for _, s := range series {
		if len(codes) < mostCodes && !slices.Contains(codes, s.OBIS) {
			codes = append(codes, s.OBIS)
		}
	}
	locations, extent := len(ByLocation(series)), Extent(series...)
	data := ahb.Data{
		FieldCount: strconv.Itoa(Count(series)), "anzahlLokationen": strconv.Itoa(locations),
		fields.ObisKennzahlen: fields.List(codes...), FieldChecksum: checksum(series),
	}
	if len(series) == 0 {
		return data
	}
	if locations == 1 {
		put(data, FieldLocation, series[0].Location)
		put(data, "geraetenummer", series[0].MeterNumber)
	}
	put(data, FieldMonth, series[0].Month)
	put(data, FieldVersion, instant(series[0].Version))
	put(data, FieldFrom, instant(extent.From))
	put(data, FieldTo, instant(extent.To))
	return data
}

// checksum tells a repeated message from another under the same number.
func checksum(series []Series) string {
	sum := sha256.New()
	var b []byte
	for _, s := range series {
		b, _ = json.Marshal(s.Label) // it holds only text and a parsed time
		for _, v := range s.Values {
			b = binary.AppendVarint(binary.AppendVarint(b, v.From.Unix()), v.To.Unix())
			for _, text := range [...]string{v.Quantity, v.Unit, v.Status, v.Notes, v.Dates} {
				b = append(append(b, text...), 0)
			}
		}
		sum.Write(b)
	}
	return hex.EncodeToString(sum.Sum(nil)[:16])
}

func put(data ahb.Data, name, text string) {
	if text != "" {
		data[name] = text
	}
}

func instant(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return fields.Instant(t)
}
