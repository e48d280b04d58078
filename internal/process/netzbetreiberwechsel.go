package process

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// FamilyNetzbetreiberwechsel is the takeover of a grid area by another grid operator.
const FamilyNetzbetreiberwechsel = "Netzbetreiberwechsel"

var netzbetreiberwechsel = []*Process{
	Netzbetreiberwechsel, TakeoverMarktlokation, TakeoverMarktlokationUpdate, TakeoverMesslokation, TakeoverMesslokationUpdate,
}

// The lead times of a Netzbetreiberwechsel.
var (
	TakeoverLeadTime = Deadline{"netzbetreiberwechsel.leadtime", calendar.MustRule("earliest_gas_month:2"), "BDEW AWH Netzbetreiberwechsel Gas 1.0, 4.5.2", Secondary}
	// TakeoverBalancing is the earliest start of the Bilanzierung with the new grid operator.
	TakeoverBalancing = Deadline{"netzbetreiberwechsel.bilanzierung", calendar.MustRule("earliest_gas_month:1"), "UTILMD AHB Gas 1.0, 9.2", Primary}
)

// The reasons in an update.
const (
	TakeoverAdded   = "Z15"
	TakeoverChanged = "ZE3"
	TakeoverDropped = "ZE4"
)

const sendAnUpdate = "send an update (44104 or 44102) with the right values, or with the reason ZE4 for a location that is not taken over"

// Netzbetreiberwechsel takes a whole grid area over. It has no message of its own: it tells the
// suppliers and meter operators of each location.
var Netzbetreiberwechsel = &Process{
	Name: "netzbetreiberwechsel", Title: "Netzbetreiberwechsel eines Netzgebiets", Family: FamilyNetzbetreiberwechsel, Sparte: calendar.Gas,
	Routes: []Route{{NB, LF}, {NB, MSB}}, Deadlines: []Deadline{TakeoverLeadTime, TakeoverBalancing}, Instead: sendAnUpdate,
}

// The messages of a Netzbetreiberwechsel, each about one location.
var (
	TakeoverMarktlokation       = takeover("marktlokation", "Stammdaten zur Marktlokation", LF, "44103")
	TakeoverMarktlokationUpdate = takeover("marktlokation-aktualisierung", "Aktualisierte Stammdaten zur Marktlokation", LF, "44104")
	TakeoverMesslokation        = takeover("messlokation", "Stammdaten zur Messlokation", MSB, "44101")
	TakeoverMesslokationUpdate  = takeover("messlokation-aktualisierung", "Aktualisierte Stammdaten zur Messlokation", MSB, "44102")
)

func takeover(name, title string, to Role, pid string) *Process {
	p := &Process{
		Name: "netzbetreiberwechsel-" + name, Title: title, Family: FamilyNetzbetreiberwechsel, Sparte: calendar.Gas,
		Routes: []Route{{NB, to}}, Request: []string{pid}, Bundled: true, Instead: sendAnUpdate,
	}
	if to == LF {
		p.Reject = []string{"44105"}
		p.Answer = Deadline{p.Name + ".answer", calendar.MustRule("end_of_wt:10"), "no source names a figure", Assumed}
		p.Silence, p.Stands = SilenceIsConsent, true
	}
	return p
}

// TakeoverDates gives the dates that the new grid operator tells the holder of an assignment, in a
// message sent at that instant (UTILMD AHB Gas 1.0, 9.1 and 9.2).
func TakeoverDates(clock Clock, a register.Assignment, takeover, sent time.Time) ahb.Data {
	dates := ahb.Data{ChangeDate: fields.Instant(takeover), fields.Beginn: fields.Instant(Extended(takeover, a.From))}
	if !a.To.IsZero() {
		dates[fields.Ende] = fields.Instant(a.To)
	}
	if a.Role != register.Supplier {
		return dates
	}
	balancing := a.Balancing()
	balancing.From = Extended(Extended(takeover, balancing.From), clock.Due(TakeoverBalancing, sent))
	dates[register.BalancingFrom] = fields.Instant(balancing.From)
	if !a.To.IsZero() {
		// The table wants both dates also where the supply ends before any Bilanzierung.
		dates[register.BalancingTo] = fields.Instant(Extended(balancing.From, balancing.To))
	}
	return dates
}

// CheckTakeover decides whether a message of a Netzbetreiberwechsel can be entered into the
// receiver's register. location is nil if that lacks it.
func CheckTakeover(location *register.Location, sender string, receiver register.Assignment, message ahb.Data) Verdict {
	var v Verdict
	if location == nil {
		return v.Refusing("location", AperakUnknownID, "the location is not in the register")
	}
	v.Pass("location")
	dropped := fields.Text(message, fields.Grund) == TakeoverDropped
	date := fields.Time(message, ChangeDate)
	if location.HeldBy(receiver.Role, receiver.Holder, date) == nil && !dropped {
		return v.Refusing("receiver", AperakReceiverUnassigned, "we have no assignment there from the date of the takeover on")
	}
	v.Pass("receiver")
	taken := location.HeldBy(register.GridOperator, sender, time.Time{}) != nil
	named := location.HeldBy(register.GridOperator, FormerGridOperator(message), date.Add(-time.Nanosecond)) != nil
	switch {
	case len(location.During(register.GridOperator, register.Period{})) == 0:
		v.Skip("grid operator", "the register has none")
	case !taken && (dropped || !named):
		return v.Refusing("grid operator", AperakSenderUnassigned, "the location is in the grid of neither the sender nor the grid operator that it names")
	default:
		v.Pass("grid operator")
	}
	return v.Confirming()
}

// FormerGridOperator is the one that a message of a Netzbetreiberwechsel names.
func FormerGridOperator(message ahb.Data) string {
	return fields.Text(message, "beteiligteMarktpartner", "id")
}
