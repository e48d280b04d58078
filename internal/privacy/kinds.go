package privacy

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/process"
)

// Kind is a kind of record. Each has its period under that key of the configuration.
type Kind string

// The kinds.
const (
	Messages   Kind = "messages"
	Invoices   Kind = "invoices"
	Values     Kind = "values"
	ValueFiles Kind = "valueFiles"
	Register   Kind = "register"
	Events     Kind = "events"
)

// Kinds lists them.
var Kinds = []Kind{Messages, Invoices, Values, ValueFiles, Register, Events}

// periods has the years of each kind. Without any, a kind is kept for ever.
type periods map[Kind]config.Years

func configured(r config.Retention) periods {
	return periods{
		Messages: r.Messages, Invoices: r.Invoices, Values: r.Values, ValueFiles: r.ValueFiles, Register: r.Register, Events: r.Events,
	}
}

// ofRestricted are those of what an erasure leaves. Where none is configured they are the law's: § 257 (4) HGB and § 147 (3) AO.
func ofRestricted(r config.Retention) periods {
	const letters, vouchers = 6, 8
	return periods{
		Messages: cmp.Or(r.Messages, letters), Invoices: cmp.Or(r.Invoices, vouchers), ValueFiles: cmp.Or(r.ValueFiles, vouchers),
	}
}

func newYear(year int) time.Time {
	return time.Date(year, time.January, 1, 0, 0, 0, 0, calendar.Berlin).UTC()
}

// cutoff is the instant before which all of a kind has passed its period by now. It is zero for a kind without one.
func (p periods) cutoff(kind Kind, now time.Time) time.Time {
	if p[kind] == 0 {
		return time.Time{}
	}
	return newYear(now.In(calendar.Berlin).Year() - int(p[kind]))
}

// end is when the period ends for a record of that date.
func (p periods) end(kind Kind, dated time.Time) time.Time {
	return newYear(dated.In(calendar.Berlin).Year() + int(p[kind]) + 1)
}

// Period is that of one kind, from the end of the calendar year.
type Period struct {
	Kind Kind `json:"kind"`
	// Years is null for a kind that is kept for ever, and RestrictedYears for one of which an erasure leaves nothing.
	Years           *int `json:"years"`
	RestrictedYears *int `json:"restrictedYears"`
}

// Periods lists those in force.
func (s *Service) Periods() (all []Period) {
	orNull := func(years config.Years) *int {
		if years == 0 {
			return nil
		}
		return new(int(years))
	}
	for _, kind := range Kinds {
		all = append(all, Period{kind, orNull(configured(s.Config.Retention)[kind]), orNull(ofRestricted(s.Config.Retention)[kind])})
	}
	return all
}

// typeKinds has the message types that are not of the kind Messages.
var typeKinds = map[string]Kind{"INVOIC": Invoices, "REMADV": Invoices, "COMDIS": Invoices, "PRICAT": Invoices, "MSCONS": ValueFiles}

// kindOfType is that of a file, or of a message without a Vorgang.
func kindOfType(messageType string) Kind { return cmp.Or(typeKinds[messageType], Messages) }

// kindOf is that of a process's Vorgänge. Sums and profiles are no person's values.
func kindOf(p *process.Process) Kind {
	series, _ := metervalues.SeriesNamed(p.Name)
	switch {
	case p.Family == invoices.FamilyInvoices:
		return Invoices
	case series != nil && (series.Metered || series == metervalues.Vorjahreswerte),
		p == metervalues.WerteAblage, p == metervalues.WerteStorno:
		return Values
	}
	return Messages
}

// cancels reports whether a process only takes its parent back.
func cancels(p *process.Process) bool {
	return p.Cancels || p == metervalues.WerteStorno || p == invoices.Stornorechnung
}

// standsAlone reports whether a process's Vorgänge are read for as long as makoflow runs. They are about no customer.
func standsAlone(p *process.Process) bool {
	return p == invoices.Preisblatt || p == metervalues.AnforderungAllokationsliste
}

// processes lists the names of those that pass a test.
func (s *Service) processes(pass func(*process.Process) bool) []string {
	return process.Names(slices.DeleteFunc(slices.Clone(s.Processes.All()), func(p *process.Process) bool { return !pass(p) }))
}
