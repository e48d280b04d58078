package mabis

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// Field names of the MaBiS messages.
const (
	FieldZaehlpunkte = fields.MabisZaehlpunkte
	FieldBeginn      = fields.Bilanzierungsbeginn
	FieldEnde        = fields.Bilanzierungsende
	FieldSeries      = fields.Summenzeitreihen
	FieldProducts    = fields.Produkte
)

// Series says what a MaBiS-Zählpunkt sums up, or what a Zuordnungsermächtigung allows.
type Series struct {
	Art            Art      `json:"art,omitempty"`
	Type           string   `json:"zeitreihentyp"`
	Regelzone      string   `json:"regelzone,omitempty"`
	Gebiete        []string `json:"bilanzierungsgebiete,omitempty"`
	Bilanzkreis    string   `json:"bilanzkreis,omitempty"`
	Spannungsebene string   `json:"spannungsebene,omitempty"`
	Umspannung     string   `json:"umspannung,omitempty"`
	OBIS           []string `json:"obisKennzahlen,omitempty"`
	Lieferant      string   `json:"lieferant,omitempty"` // of a Zuordnungsermächtigung
}

// SeriesOf reads the series that a message describes.
func SeriesOf(data ahb.Data) Series {
	s := fields.Object(data, FieldSeries)
	return Series{
		Art: Art(fields.Text(s, fields.Art)), Type: fields.Text(s, fields.Zeitreihentyp), Regelzone: fields.Text(s, fields.Regelzone),
		Gebiete: fields.Texts(s, fields.Bilanzierungsgebiete), Bilanzkreis: fields.Text(s, fields.Bilanzkreis),
		Spannungsebene: fields.Text(s, fields.Spannungsebene), Umspannung: fields.Text(s, fields.Umspannung),
		OBIS:      fields.Texts(data, FieldProducts, fields.ObisKennzahl),
		Lieferant: fields.Text(data, fields.BeteiligteMarktpartner, fields.ID),
	}
}

// Between gives a series that does not name its kind the usual one between these roles.
func (s Series) Between(from, to process.Role) Series {
	s.Art = cmp.Or(s.Art, UsualArt(from, to, s.Type, len(s.Gebiete) > 0))
	return s
}

// Kind is the kind of series.
func (s Series) Kind() Kind { return s.Art.Kind() }

// Tuple is the same for two series exactly if they sum up the same.
func (s Series) Tuple() string {
	return strings.Join([]string{
		string(s.Art), s.Type, s.Regelzone, strings.Join(slices.Sorted(slices.Values(s.Gebiete)), ","),
		s.Bilanzkreis, s.Spannungsebene, s.Umspannung, s.Lieferant,
	}, "|")
}

var roleCodes = map[process.Role]string{process.NB: "ZA8", process.UENB: "ZA9", process.BIKO: "ZB7"}

// Complete gives the data of an activation what follows from the series: its kind, who is
// responsible, its period and its OBIS codes.
func (s Series) Complete(data ahb.Data) {
	const monthly, daily = "Z94", "Z93"
	kind, given := s.Kind(), fields.Object(data, FieldSeries)
	if given == nil || kind.Art == "" {
		return
	}
	derived := ahb.Data{
		fields.Art: string(s.Art), fields.VerantwortlicheMarktrolle: roleCodes[kind.Responsible], fields.Bezugszeitraum: monthly,
	}
	if kind.due == nil {
		derived[fields.Bezugszeitraum] = daily
	}
	if s.Regelzone != "" {
		derived[fields.Regelzone] = s.Regelzone
	}
	fields.Default(given, derived)
	var products []ahb.Data
	for _, direction := range obisOf[s.Type] {
		products = append(products, ahb.Data{fields.ObisKennzahl: "1-1:" + direction + ".29.0"})
	}
	if data[FieldProducts] == nil && products != nil {
		data[FieldProducts] = fields.List(products...)
	}
}

// Link says that a MaBiS-Zählpunkt or a Zuordnungsermächtigung is in force with one partner. The
// series of a Zählpunkt travel in the same direction as its activation did.
type Link struct {
	Zaehlpunkt string            `json:"mabisZaehlpunkt,omitempty"`
	Partner    string            `json:"partner"`
	Direction  process.Direction `json:"direction"`
	register.Period
	Series      Series     `json:"series"`
	AnnouncedAt time.Time  `json:"announcedAt"` // when the activation arrived
	VorgangID   *uuid.UUID `json:"vorgangId"`
	Seq         int64      `json:"-"`
}

// Datenstatus says whether a version of a series enters the settlement.
type Datenstatus string

// The Datenstatus, in the order in which a version can pass through them.
const (
	ForChecking   Datenstatus = "A02"
	ForSettlement Datenstatus = "A01"
	ForKBKA       Datenstatus = "A04"
	Settled       Datenstatus = "A03"
	SettledInKBKA Datenstatus = "A06"
)

// Follows reports whether a version comes to this Datenstatus later than to the other.
func (d Datenstatus) Follows(other Datenstatus) bool {
	order := []Datenstatus{ForChecking, ForSettlement, ForKBKA, Settled, SettledInKBKA}
	return slices.Index(order, d) > slices.Index(order, other)
}

// Billable reports whether a version with this Datenstatus may enter the BKA, or its correction.
func (d Datenstatus) Billable(kbka bool) bool {
	return d == ForSettlement || d == Settled || (kbka && (d == ForKBKA || d == SettledInKBKA))
}

// A version is the instant of its making. MSCONS has it as a time, and IFTSTA as this text.
const versionLayout = "20060102150405-07"

// FormatVersion writes a version for IFTSTA.
func FormatVersion(version time.Time) string { return version.UTC().Format(versionLayout) }

// ParseVersion reads a version as IFTSTA has it, or as an instant. Without a zone it is German time.
func ParseVersion(text string) (time.Time, bool) {
	for _, layout := range []string{versionLayout, "20060102150405", time.RFC3339} {
		if t, err := time.ParseInLocation(layout, text, calendar.Berlin); err == nil {
			return t.UTC(), true
		}
	}
	return time.Time{}, false
}
