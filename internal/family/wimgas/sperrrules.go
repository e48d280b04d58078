package wimgas

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

// The field of a Marktlokation that says whether it is disconnected, and its codes.
const (
	Disconnected = "ZB9"
	Connected    = "ZD3"
)

// SperrFacts is what the grid operator knows of a received Sperr- or Entsperrauftrag.
type SperrFacts struct {
	Request  ahb.Data
	Sender   string
	Arrival  time.Time
	Location *register.Location // nil if the register lacks it
	// Ordered holds the requests of the same process that are confirmed and have no result yet, or
	// that came earlier and are still undecided.
	Ordered []ahb.Data
	// ByOrder says that we have reported a disconnection to a supplier.
	ByOrder bool
}

// SperrDate is the day on which, or from which, a Sperrauftrag is to be carried out.
func SperrDate(request ahb.Data) time.Time {
	return cmp.Or(fields.Time(request, fields.Ausfuehrungsdatum), fields.Time(request, fields.FruehesterBeginn))
}

// SperrLeadTimeOf is the lead time of a Sperrauftrag, with the code that rejects a later one.
func SperrLeadTimeOf(request ahb.Data) (leadTime process.Deadline, code string) {
	if request[fields.Ausfuehrungsdatum] != nil {
		return SperrFixedLeadTime, "A06"
	}
	return SperrLeadTime, "A07"
}

// IsDisconnected reports whether a Marktlokation is disconnected at t.
func IsDisconnected(l *register.Location, t time.Time) bool {
	return fields.Text(l.DataAt(t), fields.Betriebszustand) == Disconnected
}

// orderedBySupplier starts the checks of both orders, and reports whether they can go on.
func (f SperrFacts) orderedBySupplier() (v process.Verdict, ok bool) {
	if f.Location == nil {
		return v.Refusing("identification", process.AperakUnknownID, texts.T("sperren.unknown_marktlokation")), false
	}
	v.Pass("identification")
	if f.Location.HeldBy(register.Supplier, f.Sender, f.Arrival) == nil {
		return v.Refusing("supplier", process.AperakSenderUnassigned, texts.T("sperren.sender_does_not_supply")), false
	}
	v.Pass("supplier")
	return v, true
}

// judgeSperrauftrag follows the decision tree E_1000. Its question about obstacles is for a person,
// and so nothing is disconnected without one.
func judgeSperrauftrag(clock process.Clock, f SperrFacts) process.Verdict {
	v, ok := f.orderedBySupplier()
	if !ok {
		return v
	}
	window := func(request ahb.Data) register.Period {
		return register.Period{From: SperrDate(request), To: clock.Due(SperrWindow, SperrDate(request))}
	}
	period := window(f.Request)
	data, supply := f.Location.DataAt(period.From), f.Location.SupplyAt(period.From)
	leadTime, tooLate := SperrLeadTimeOf(f.Request)
	steps := []struct {
		check, code string
		why         say.Text
		fails       bool
	}{
		{check: "state", code: "A01", why: texts.T("sperrung.disconnected_already"), fails: IsDisconnected(f.Location, f.Arrival)},
		{
			check: "duplicate", code: "A10", why: texts.T("sperrung.ordered_already"),
			fails: slices.ContainsFunc(f.Ordered, func(o ahb.Data) bool { return window(o).Overlaps(period) }),
		},
		{
			check: "assignment", code: "A11", why: texts.T("sperrung.not_supplied_throughout"),
			fails: supply == nil || !suppliesThroughout(f.Location, f.Sender, period),
		},
		{
			check: "structure", code: "A02", why: texts.T("sperrung.several_messlokationen"),
			fails: len(fields.Texts(data, fields.MesslokationsIDs)) > 1,
		},
		{check: "billing", code: "A03", why: texts.T("sperrung.billed_by_power"), fails: billedByPower(data)},
		{
			check: "new supply", code: "A12", why: texts.T("sperrung.new_supply"),
			fails: supply != nil && (supply.From.After(f.Arrival) || endsBefore(supply, period.To)),
		},
		{
			check: "leadtime", code: tooLate, why: texts.T("sperrung.too_late"),
			fails: !OnOrAfterDay(period.From, clock.Due(leadTime, f.Arrival)),
		},
	}
	for _, step := range steps {
		if step.fails {
			return v.Rejecting(step.check, step.code, step.why)
		}
		v.Pass(step.check)
	}
	return v.Deferring("obstacle", texts.T("sperrung.obstacles_unknown"))
}

// billedByPower reports whether the grid fee has a Leistungspreis (Z15) in place of a Grundpreis.
func billedByPower(data ahb.Data) bool {
	return fields.Text(data, fields.Netznutzungsabrechnungsvariante) == "Z15"
}

func suppliesThroughout(l *register.Location, supplier string, p register.Period) bool {
	_, gap := l.Vacancy(p)
	return !gap && !slices.ContainsFunc(l.During(register.Supplier, p), func(a register.Assignment) bool { return a.Holder != supplier })
}

// judgeEntsperrauftrag follows the decision tree E_1004. A technical obstacle does not hold the
// confirmation up: where one is found on site, the result says so.
func judgeEntsperrauftrag(f SperrFacts) process.Verdict {
	v, ok := f.orderedBySupplier()
	if !ok {
		return v
	}
	if !IsDisconnected(f.Location, f.Arrival) {
		return v.Rejecting("state", "A01", texts.T("entsperrung.not_disconnected"))
	}
	v.Pass("state")
	if len(f.Ordered) > 0 {
		return v.Rejecting("duplicate", "A04", texts.T("entsperrung.ordered_already"))
	}
	v.Pass("duplicate")
	if !f.ByOrder {
		return v.Deferring("cause", texts.T("entsperrung.cause_unknown"))
	}
	v.Pass("cause")
	v.Skip("obstacle", texts.T("entsperrung.obstacles_unknown"))
	return v.Confirming()
}
