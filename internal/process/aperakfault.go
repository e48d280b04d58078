package process

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// What an APERAK says of one fault (CONTRL/APERAK AHB 2.3k, 3.1.2 and 5.2).

// maxAperakText is the length of one line of APERAK's free text.
const maxAperakText = 512

// placedCodes are the codes that come with the name of the faulty segment, in FTX+Z02.
var placedCodes = []string{"Z21", "Z29", "Z35", "Z38", "Z39", "Z40", "Z41"}

// AperakEntry is the SG4 for a fault, without the references to its message. number is the Vorgangsnummer, if it is to be named.
func AperakEntry(f ahb.Finding, number string) ahb.Data {
	entry := ahb.Data{fields.Code: f.Code}
	put := func(field string, lines ...string) {
		for i, line := range lines {
			lines[i] = aperakText(line)
		}
		if text := strings.Trim(strings.Join(lines, "\n"), "\n"); text != "" {
			entry[field] = text
		}
	}
	description, name, segment := fields.NachrichtBeschreibung, fields.NachrichtSegmentname, fields.NachrichtSegment
	if number != "" {
		entry[fields.Vorgangsnummer] = number
		description, name, segment = fields.Beschreibung, fields.Segmentname, fields.Segment
	}
	put(description, f.Text)
	source := strings.TrimSuffix(f.Source, "'")
	switch {
	case f.Start != "":
		put(fields.Inhalt, strings.TrimSuffix(f.Start, "'"), source)
	case f.Tag == "DTM" && f.Component == 2 && f.Value != "" && strings.Contains(source, ":"):
		put(fields.Inhalt, f.Value, f.Value+source[strings.LastIndex(source, ":"):]) // the second line has a time with its format
	default:
		put(fields.Inhalt, strings.SplitN(f.Value, "\n", 2)...)
	}
	if slices.Contains(placedCodes, f.Code) {
		put(name, cmp.Or(f.Label, f.Tag, "Nachricht"))
		put(segment, source)
	}
	return entry
}

// aperakText makes a finding's words fit for EDIFACT.
func aperakText(text string) string {
	var fit strings.Builder
	for _, r := range text {
		if latin, _, err := edifact.Transliterate(string(r)); err == nil {
			fit.WriteString(latin)
		}
	}
	runes := []rune(strings.TrimSpace(fit.String()))
	return strings.TrimSpace(string(runes[:min(len(runes), maxAperakText)]))
}

// QuotesTime reports whether the APERAK with that code names the time beside the location.
func QuotesTime(code string) bool {
	return code == AperakLeftGrid || code == AperakSenderUnassigned || code == AperakReceiverUnassigned
}

// QuotesLocation reports whether the APERAK with that code names the location.
func QuotesLocation(code string) bool {
	return code == AperakUnknownID || code == AperakNotFound || code == AperakNotUnique || QuotesTime(code)
}

// Quoted is the faulty content for a location at an instant, or between two.
func Quoted(location string, instants ...time.Time) string {
	var times []string
	for _, t := range slices.CompactFunc(instants, time.Time.Equal) {
		if !t.IsZero() {
			times = append(times, t.UTC().Format("200601021504")+"+00:303")
		}
	}
	return strings.TrimSuffix(location+"\n"+strings.Join(times, " - "), "\n")
}

// Tuple writes the references by which a message names another.
func Tuple(parts ...string) string { return "(" + strings.Join(parts, ", ") + ")" }

// timeFields can hold the time that a message is about, the most telling first.
var timeFields = []string{
	fields.Aenderungsdatum, fields.Vertragsende, fields.Vertragsbeginn, fields.NaechstmoeglichesEnde, fields.Leistungsbeginn,
	fields.Ausfuehrungsdatum, fields.FruehesterBeginn, fields.Statuszeitpunkt,
}

// TimeOf is the time that a message is about, or zero. An order may give an interval, and else the two are the same.
func TimeOf(data ahb.Data) (from, to time.Time) {
	if from = fields.Time(data, fields.Positionen, fields.Startdatum); !from.IsZero() {
		return from, cmp.Or(fields.Time(data, fields.Positionen, fields.Enddatum), from)
	}
	for _, name := range timeFields {
		if t := fields.Time(data, name); !t.IsZero() {
			return t, t
		}
	}
	t := fields.Time(data, fields.Positionen, fields.Zeitpunkt)
	return t, t
}

// Identification is how the receiver of a request finds its location, which decides the APERAK for one that it cannot find.
type Identification uint8

// The ways (CONTRL/APERAK AHB 2.3k, 5.3 and 5.4).
const (
	ByID        Identification = iota // a Folgeprozess
	ByCriteria                        // an Initialprozess
	InTheAnswer                       // no APERAK may say that the location is unknown
)

// Code is the APERAK code that this way has for a refusal.
func (i Identification) Code(code string) string {
	switch {
	case i == ByCriteria && code == AperakUnknownID:
		return AperakNotFound
	case i == ByID && (code == AperakNotFound || code == AperakNotUnique):
		return AperakUnknownID
	}
	return code
}
