package geligas

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// Timing says which dates a Transaktionsgrund permits.
type Timing string

// The timings.
const (
	AnyDate     Timing = "any date"
	LeadTime    Timing = "lead time"
	Backdatable Timing = "backdatable" // on a standard profile; with RLM or a gateway, future only
	BeforeStart Timing = "annuls a future start"
)

// The reasons that the rules name.
const (
	ReasonMove         = "E01"
	ReasonEndByNotice  = "ZT5" // the customer or the new supplier has terminated
	ReasonClosure      = "Z33"
	AnnulledByMoveOut  = "ZG9"
	AnnulledByEarlier  = "ZH0" // another supplier starts earlier
	AnnulledByClosure  = "ZH1"
	AnnulledByContract = "ZH2" // the contract has been lifted
)

// Reason is a Transaktionsgrund of one request, with what follows from it.
type Reason struct {
	Process *process.Process
	Code    string
	// Since and Until are the first and the last edition that has it. Empty is no bound.
	Since, Until string
	Timing       Timing
	// Abmeldeanfrage is the reason that it becomes in 44010.
	Abmeldeanfrage string
	// Ersatzversorgung is the reason in 44013 for a gap that it leaves. Without one, the gap stays.
	Ersatzversorgung string
	// Aufhebung is the reason in 44038 for the later assignments that it annuls.
	Aufhebung string
	// Otherwise is what stands for it in an edition that lacks it.
	Otherwise string
}

// Reasons lists each Transaktionsgrund of the requests that start or end a supply (UTILMD AHB Gas
// 1.0 to 1.2; the timings are those of GeLi Gas 3.0, 3.2).
var Reasons = []Reason{
	{Process: Anmeldung, Code: "E01", Timing: Backdatable, Abmeldeanfrage: "E01", Ersatzversorgung: "Z36", Aufhebung: "ZH0"},
	{Process: Anmeldung, Code: "E02", Timing: Backdatable, Abmeldeanfrage: "E01", Ersatzversorgung: "Z37", Aufhebung: "ZH0"},
	{Process: Anmeldung, Code: "E03", Timing: LeadTime, Abmeldeanfrage: "E03", Ersatzversorgung: "ZT7", Aufhebung: "ZH0"},
	{Process: Anmeldung, Code: "ZD2", Timing: Backdatable, Abmeldeanfrage: "ZD2", Ersatzversorgung: "ZT7", Aufhebung: "ZH0"},

	{Process: Abmeldeanfrage, Code: "E01", Timing: AnyDate, Ersatzversorgung: "Z36"},
	{Process: Abmeldeanfrage, Code: "E03", Timing: AnyDate, Ersatzversorgung: "ZT7"},
	{Process: Abmeldeanfrage, Code: "ZD2", Since: "G1.1", Timing: AnyDate, Ersatzversorgung: "ZT7", Otherwise: "E03"},

	{Process: Abmeldung, Code: "E01", Timing: Backdatable, Ersatzversorgung: "Z36", Aufhebung: "ZG9"},
	{Process: Abmeldung, Code: "E03", Until: "G1.0", Timing: LeadTime, Ersatzversorgung: "Z38", Otherwise: "ZT5"},
	{Process: Abmeldung, Code: "ZT4", Since: "G1.0a", Timing: LeadTime, Ersatzversorgung: "ZT6", Otherwise: "E03"},
	{Process: Abmeldung, Code: "ZT5", Since: "G1.0a", Timing: LeadTime, Ersatzversorgung: "ZT7", Otherwise: "E03"},
	{Process: Abmeldung, Code: "ZD2", Since: "G1.0a", Until: "G1.0a", Timing: Backdatable, Otherwise: "Z41"},
	{Process: Abmeldung, Code: "Z33", Timing: Backdatable, Aufhebung: "ZH1"},
	{Process: Abmeldung, Code: "Z41", Timing: Backdatable},
	{Process: Abmeldung, Code: "ZZD", Since: "G1.1", Timing: Backdatable, Otherwise: "Z41"},
	{Process: Abmeldung, Code: "ZG9", Timing: BeforeStart, Ersatzversorgung: "Z36", Aufhebung: "ZG9"},
	{Process: Abmeldung, Code: "ZH1", Timing: BeforeStart, Aufhebung: "ZH1"},
	{Process: Abmeldung, Code: "ZH2", Timing: BeforeStart, Ersatzversorgung: "ZT6"},

	{Process: Stilllegung, Code: "Z33", Timing: AnyDate, Aufhebung: "ZH1"},

	{Process: Ersatzversorgung, Code: "E06", Timing: AnyDate},
	{Process: Ersatzversorgung, Code: "Z02", Timing: AnyDate},
	{Process: Ersatzversorgung, Code: "Z36", Timing: AnyDate},
	{Process: Ersatzversorgung, Code: "Z37", Timing: AnyDate},
	{Process: Ersatzversorgung, Code: "Z38", Until: "G1.0", Timing: AnyDate, Otherwise: "ZT7"},
	{Process: Ersatzversorgung, Code: "Z39", Timing: AnyDate},
	{Process: Ersatzversorgung, Code: "ZC6", Timing: AnyDate},
	{Process: Ersatzversorgung, Code: "ZC7", Timing: AnyDate},
	{Process: Ersatzversorgung, Code: "ZD2", Since: "G1.0a", Until: "G1.0a", Timing: AnyDate, Otherwise: "ZT7"},
	{Process: Ersatzversorgung, Code: "ZT6", Since: "G1.0a", Timing: AnyDate, Otherwise: "Z38"},
	{Process: Ersatzversorgung, Code: "ZT7", Since: "G1.0a", Timing: AnyDate, Otherwise: "Z38"},
	{Process: Ersatzversorgung, Code: "ZZD", Since: "G1.1", Timing: AnyDate, Otherwise: "E06"},
}

// ReasonOf finds a Transaktionsgrund. One that is not listed permits any date and has no follow-up.
func ReasonOf(p *process.Process, code string) Reason {
	if i := slices.IndexFunc(Reasons, func(r Reason) bool { return r.Process == p && r.Code == code }); i >= 0 {
		return Reasons[i]
	}
	return Reason{Process: p, Code: code, Timing: AnyDate}
}

// ReasonIn is the Transaktionsgrund of a request of that process.
func ReasonIn(p *process.Process, request ahb.Data) Reason {
	return ReasonOf(p, fields.Text(request, fields.Transaktionsgrund))
}

// InEdition reports whether an edition has the reason. The editions' names sort in order of time.
func (r Reason) InEdition(edition string) bool {
	return edition >= r.Since && (r.Until == "" || edition <= r.Until)
}

// CodeFor is the code that says this reason in a table: its own, or what stands for it there.
func (r Reason) CodeFor(table *ahb.Table) string {
	permitted := ReasonCodes(table)
	for other, steps := r, 0; steps < len(Reasons) && other.Code != ""; other, steps = ReasonOf(r.Process, other.Otherwise), steps+1 {
		if slices.Contains(permitted, other.Code) {
			return other.Code
		}
	}
	return r.Code
}

// ReasonCodes lists the Transaktionsgründe that a table permits.
func ReasonCodes(table *ahb.Table) (codes []string) {
	for _, c := range reasonsOf(table) {
		codes = append(codes, c.Code)
	}
	return codes
}

func reasonsOf(table *ahb.Table) []ahb.Code {
	for _, f := range table.Fields() {
		if f.Name == fields.Transaktionsgrund {
			return f.Codes
		}
	}
	return nil
}

// reasonOfMessage is a message's Transaktionsgrund, with the name that its table has for it.
func reasonOfMessage(version, pid string, data ahb.Data) ahb.Code {
	code := fields.Text(data, fields.Transaktionsgrund)
	if table, ok := ahb.Lookup(version, pid); ok {
		for _, reason := range reasonsOf(table) {
			if reason.Code == code {
				return reason
			}
		}
	}
	return ahb.Code{Code: code}
}

// Earliest is the first date that a request with this reason may name if it arrives at that instant.
// masterData is nil where the location is not known.
func (r Reason) Earliest(clock process.Clock, masterData ahb.Data, arrival time.Time) time.Time {
	leadTime, backdating := AnmeldungLeadTime, AnmeldungBackdating
	if r.Process == Abmeldung {
		leadTime, backdating = AbmeldungLeadTime, AbmeldungBackdating
	}
	year, month, day := arrival.In(calendar.Berlin).Date()
	switch {
	case r.Timing == AnyDate:
		return time.Time{}
	case r.Timing == LeadTime:
		return clock.Due(leadTime, arrival)
	case r.Timing == BeforeStart:
		return arrival
	case metered(masterData), masterData[fields.SmartMeterGateways] != nil:
		return calendar.Gas.DayStart(year, month, day+1)
	}
	today := calendar.Strom.DayOf(arrival)
	for clock.Due(backdating, calendar.Gas.DayStart(year, month, day-1)).After(today) {
		day--
	}
	return calendar.Gas.DayStart(year, month, day)
}

// metered reports whether a location is balanced by measured values (RLM), not by a standard profile.
func metered(masterData ahb.Data) bool {
	return fields.Text(masterData, fields.Prognosegrundlage) == "ZC0"
}

// BalancingBoundary is when the Bilanzierung changes for a supply that starts or ends at date, if
// that is settled now. With RLM it is the same instant. On a standard profile it is the next first of a
// month, but none whose cut-off day has passed.
func BalancingBoundary(clock process.Clock, masterData ahb.Data, date, now time.Time) time.Time {
	if metered(masterData) {
		return date
	}
	firstOf := func(t time.Time, months time.Month) time.Time {
		year, month, _ := t.In(calendar.Berlin).Date()
		return calendar.Gas.DayStart(year, month+months, 1)
	}
	earliest := firstOf(now, 1)
	if !process.InTime(now, clock.Due(BalancingCutOff, firstOf(now, 0))) {
		earliest = firstOf(now, 2)
	}
	if !date.Equal(firstOf(date, 0)) {
		date = firstOf(date, 1)
	}
	return process.Extended(date, earliest)
}
