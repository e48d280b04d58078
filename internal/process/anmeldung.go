package process

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// Supply is the period of supply that a message names.
func Supply(data ahb.Data) register.Period {
	return register.Period{From: fields.Time(data, fields.Beginn), To: fields.Time(data, fields.Ende)}
}

// Clock computes deadlines by the configured rules.
type Clock interface {
	Due(d Deadline, from time.Time) time.Time
}

// backdatingDays is how far a move or new connection on a standard profile may lie before its
// Anmeldung arrives (GeLi Gas 3.0, 3.2.1).
const backdatingDays = 6 * 7

// EarliestStart is the first permitted start of an Anmeldung that arrives at that instant.
// masterData is nil where the location is not known.
func EarliestStart(clock Clock, request, masterData ahb.Data, arrival time.Time) time.Time {
	day := arrival.In(calendar.Berlin)
	switch {
	case fields.Text(request, fields.Grund) == "E03":
		return clock.Due(AnmeldungLeadTime, arrival)
	case fields.Text(masterData, "prognosegrundlage") == "ZC0", masterData["smartMeterGateways"] != nil:
		return calendar.Gas.DayStart(day.Year(), day.Month(), day.Day()+1)
	default:
		return calendar.Gas.DayStart(day.Year(), day.Month(), day.Day()-backdatingDays)
	}
}

// AtAddress keeps the locations whose street is that of the request. The caller has selected them
// by postcode and house number.
func AtAddress(request ahb.Data, candidates []*register.Location) []*register.Location {
	street := func(data ahb.Data) string { return streetKey(fields.Text(data, "lokationsadresse", "strasse")) }
	return slices.DeleteFunc(slices.Clone(candidates), func(l *register.Location) bool {
		return street(l.DataAt(Supply(request).From)) != street(request)
	})
}

var streetSpellings = strings.NewReplacer("straße", "str", "strasse", "str", "ß", "ss", "ä", "ae", "ö", "oe", "ü", "ue", ".", "", "-", "", " ", "")

func streetKey(street string) string { return streetSpellings.Replace(strings.ToLower(street)) }

// AnmeldungFacts is what the grid operator knows when it checks an Anmeldung.
type AnmeldungFacts struct {
	Sender  string
	Request ahb.Data
	Arrival time.Time
	Matches []*register.Location // the locations that the request may mean
}

// CheckAnmeldung applies the grid operator's automatic checks.
func CheckAnmeldung(clock Clock, f AnmeldungFacts) Verdict {
	var v Verdict
	supply := Supply(f.Request)
	switch {
	case len(f.Matches) == 0:
		return v.Rejecting("identification", "A03", "the register has no such Marktlokation")
	case len(f.Matches) > 1:
		return v.Rejecting("identification", "A17", "several Marktlokationen fit")
	}
	v.Pass("identification")
	location := f.Matches[0]

	if earliest := EarliestStart(clock, f.Request, location.DataAt(supply.From), f.Arrival); supply.From.Before(earliest) {
		return v.Rejecting("lead time", "E17", "the earliest start is "+calendar.Gas.FormatDay(earliest))
	}
	v.Pass("lead time")

	suppliers := location.During(register.Supplier, supply)
	if slices.ContainsFunc(suppliers, func(a register.Assignment) bool { return a.Holder != f.Sender }) {
		return v.Deferring("other supplier", "another supplier is assigned in that period")
	}
	v.Pass("other supplier")
	return v.Confirming()
}
