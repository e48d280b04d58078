// Package ruletest has what the tests of the families' pure rules share.
package ruletest

import (
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// DefaultRules is a process.Clock without a configuration.
type DefaultRules struct{}

func (DefaultRules) Due(d process.Deadline, from time.Time) time.Time {
	return calendar.New().Due(d.Rule, from)
}

// GeliArrival is a Tuesday. WT 7 after it is 20 November, and WT 10 the 25th, as the 18th is a holiday.
var GeliArrival = time.Date(2026, 11, 10, 9, 0, 0, 0, time.UTC)

func GasDay(date string) time.Time {
	t, _ := calendar.Gas.ParseDay(date)
	return t
}

func GasInstant(date string) string { return fields.Instant(GasDay(date)) }

// SuppliedBy makes a location from entries "holder from to reason customer", in which "-" is none.
func SuppliedBy(entries ...string) *register.Location {
	l := &register.Location{Versions: []register.Version{{Data: ahb.Data{"prognosegrundlage": "ZA6"}}}}
	for _, entry := range entries {
		part := strings.Fields(entry)
		l.Assign(register.Assignment{
			Role: register.Supplier, Holder: part[0], Period: register.Period{From: GasDay(part[1]), To: GasDay(part[2])},
			VorgangID: new(uuid.New()),
			Data:      ahb.Data{fields.Transaktionsgrund: part[3], "kunde": ahb.Data{"name1": part[4]}},
		})
	}
	return l
}

// Gist is a verdict in a word: its code, or what it does instead of answering.
func Gist(v process.Verdict) string {
	switch {
	case v.Aperak != "":
		return "APERAK " + v.Aperak
	case v.Waits:
		return "waits"
	case v.Asks:
		return "asks"
	case v.Decision == process.Undecided:
		return "person"
	case v.Decision == process.Confirm:
		return "yes"
	}
	return v.Codes[0]
}
