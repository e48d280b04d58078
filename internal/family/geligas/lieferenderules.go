package geligas

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// EndFacts is what a party knows when it checks a message that ends a supply.
type EndFacts struct {
	GridOperator string // that checks an Abmeldung
	Supplier     string // whose supply it is about
	Request      ahb.Data
	Arrival      time.Time
	Location     *register.Location // nil if the register lacks it
	// Terminated is the end of the customer's contract that the supplier has confirmed, if any.
	Terminated time.Time
	// Expected says that the supplier awaits the assignment that the message is about, so that the
	// message may have overtaken its confirmation.
	Expected bool
}

// LastSupply is a supplier's latest assignment that starts before an instant, or nil.
func LastSupply(l *register.Location, supplier string, before time.Time) *register.Assignment {
	if l == nil {
		return nil
	}
	for _, a := range slices.Backward(l.Supplies()) {
		if a.Holder == supplier && a.From.Before(before) {
			return &a
		}
	}
	return nil
}

// Starting is a supplier's assignment that starts at an instant, or nil.
func Starting(l *register.Location, supplier string, start time.Time) *register.Assignment {
	if a := LastSupply(l, supplier, start.Add(time.Nanosecond)); a != nil && a.From.Equal(start) {
		return a
	}
	return nil
}

// judgeAbmeldung applies the grid operator's checks to a supplier's Lieferende or annulment.
func judgeAbmeldung(clock process.Clock, f EndFacts) process.Verdict {
	var v process.Verdict
	if f.Location == nil {
		return v.Refusing("identification", process.AperakUnknownID, masterdata.NoSuchMarktlokation())
	}
	v.Pass("identification")

	reason, date := ReasonIn(Abmeldung, f.Request), process.EndDate(f.Request)
	supply := LastSupply(f.Location, f.Supplier, date)
	if reason.Timing == BeforeStart {
		supply = Starting(f.Location, f.Supplier, date)
	}
	if supply == nil {
		return v.Refusing("sender", process.AperakSenderUnassigned, texts.T("abmeldung.sender_unassigned"))
	}
	v.Pass("sender")

	lastMoment := date.Add(-time.Nanosecond)
	if reason.Timing == BeforeStart {
		lastMoment = date
	}
	if inOtherGrid(f.Location, f.GridOperator, date) && inOtherGrid(f.Location, f.GridOperator, lastMoment) {
		return v.Deferring("grid area", texts.T("abmeldung.other_grid"))
	}
	v.Pass("grid area")

	if !supply.Contains(date) {
		return v.Rejecting("duplicate", "Z08", texts.T("abmeldung.ends_already").With("end", calendar.Gas.FormatDay(supply.To)))
	}
	v.Pass("duplicate")

	switch earliest := reason.Earliest(clock, f.Location.DataAt(date), f.Arrival); {
	case !date.Before(earliest):
	case reason.Timing == BeforeStart:
		return v.Rejecting("lead time", "E17", texts.T("abmeldung.supply_has_begun"))
	default:
		return v.Rejecting("lead time", "E17", texts.T("abmeldung.earliest_end").With("earliest", calendar.Gas.FormatDay(earliest)))
	}
	v.Pass("lead time")
	return v.Confirming()
}

// inOtherGrid reports whether the register names a grid operator for an instant, and not this one.
func inOtherGrid(l *register.Location, gridOperator string, at time.Time) bool {
	if l == nil {
		return false
	}
	grid := l.At(register.GridOperator, at)
	return grid != nil && grid.Holder != gridOperator
}

var (
	awaited       = texts.T("assignment.awaited")
	otherCustomer = texts.T("contract.other_customer")
)

// judgeAbmeldeanfrage applies the old supplier's checks. Without terms, whether a contract still binds is for a person.
func judgeAbmeldeanfrage(f EndFacts) process.Verdict {
	var v process.Verdict
	end := process.EndDate(f.Request)
	supply := LastSupply(f.Location, f.Supplier, end)
	switch {
	case f.Expected:
		return v.Waiting("assignment", awaited)
	case supply == nil:
		return v.Deferring("assignment", texts.T("assignment.none_before"))
	}
	v.Pass("assignment")

	terminated := !f.Terminated.IsZero() && !f.Terminated.After(end)
	if supply.Contains(end) && !terminated && !Substitute(supply) {
		if switchesAnother(supply, f.Request) {
			return v.Deferring("customer", otherCustomer)
		}
		return judgeRelease(v, f, supply)
	}
	v.Pass("contract")
	return v.Confirming()
}

// switchesAnother reports whether an Abmeldeanfrage would cut a supply short for the switch of another customer than
// the one who is supplied. That of a move names the customer who comes.
func switchesAnother(supply *register.Assignment, request ahb.Data) bool {
	return supply != nil && supply.Contains(process.EndDate(request)) && !Substitute(supply) &&
		fields.Text(request, fields.Transaktionsgrund) == process.ReasonSwitch && masterdata.OtherCustomer(supply.Data, request)
}

// judgeStilllegung applies the supplier's checks to the grid operator's Lieferende.
func judgeStilllegung(f EndFacts) process.Verdict {
	var v process.Verdict
	switch {
	case f.Expected:
		return v.Waiting("assignment", awaited)
	case LastSupply(f.Location, f.Supplier, process.EndDate(f.Request)) == nil:
		return v.Deferring("assignment", texts.T("assignment.none_before"))
	}
	v.Pass("assignment")
	return v.Confirming()
}

// judgeZuordnungsende applies the supplier's check to 44037 and 44038. The grid operator's word
// stands. It is about the assignment that we have, if one fits, and otherwise about the one that we await.
func judgeZuordnungsende(f EndFacts) process.Verdict {
	var v process.Verdict
	date := process.EndDate(f.Request)
	supply := LastSupply(f.Location, f.Supplier, date)
	if f.Request[fields.Vertragsbeginn] != nil {
		supply = Starting(f.Location, f.Supplier, date)
	}
	if f.Expected && (supply == nil || !supply.Contains(date)) {
		return v.Waiting("assignment", awaited)
	}
	v.Pass("assignment")
	return v
}

// ContractEnd is when a supply is known to end, by its assignment or by a confirmed termination.
func (f EndFacts) ContractEnd(supply *register.Assignment) time.Time {
	if f.Terminated.IsZero() || (!supply.To.IsZero() && supply.To.Before(f.Terminated)) {
		return supply.To
	}
	return f.Terminated
}

// judgeKuendigung applies the old supplier's checks, given how many of its locations fit the request.
func judgeKuendigung(f EndFacts, matches int) process.Verdict {
	var v process.Verdict
	end := process.EndDate(f.Request)
	supply := LastSupply(f.Location, f.Supplier, end)
	byName := f.Request[fields.MarktlokationsID] == nil
	switch {
	case matches > 1:
		return v.Rejecting("identification", "A04", texts.T("identification.several_marktlokationen"))
	case matches == 0:
		return v.Rejecting("identification", "A03", masterdata.NoSuchMarktlokation())
	case byName && supply != nil && masterdata.OtherCustomer(supply.Data, f.Request):
		return v.Rejecting("identification", "A03", texts.T("kuendigung.other_name_at_address"))
	}
	v.Pass("identification")

	if supply == nil || !supply.To.IsZero() && !supply.To.After(f.Arrival) {
		return v.Rejecting("contract", "Z29", texts.T("kuendigung.not_supplied"))
	}
	if masterdata.OtherCustomer(supply.Data, f.Request) {
		return v.Deferring("customer", otherCustomer)
	}
	if known := f.ContractEnd(supply); !known.IsZero() && !known.After(end) {
		return v.Rejecting("duplicate", "Z34", endsAlready(known))
	}
	v.Pass("duplicate")

	if f.Request[fields.Vertragsende] != nil && !end.After(f.Arrival) {
		v.Remark = "Der Kündigungstermin liegt in der Vergangenheit."
		return v.Rejecting("lead time", "E14", texts.T("kuendigung.date_has_passed"))
	}
	v.Pass("lead time")
	return judgeNotice(v, f, supply)
}

// offerFacts is what a supplier knows when it is offered an Ersatzversorgung.
type offerFacts struct {
	request ahb.Data
	// ending says that an Abmeldung of its own for this location awaits its answer, which this request may have overtaken.
	ending         bool
	grundversorger bool // in the sender's grid
}

// judgeErsatzversorgung applies the Ersatzversorger's checks. The law obliges the Grundversorger in low pressure
// (§§ 36 and 38 EnWG); anything else is a matter of agreement.
func judgeErsatzversorgung(f offerFacts) process.Verdict {
	var v process.Verdict
	if f.ending {
		return v.Waiting("assignment", texts.T("ersatzversorgung.waits_for_abmeldung"))
	}
	v.Pass("assignment")
	if !f.grundversorger {
		return v.Deferring("Grundversorger", texts.T("ersatzversorgung.not_grundversorger"))
	}
	v.Pass("Grundversorger")
	const lowPressure = "Y03"
	if reason := fields.Text(f.request, fields.Transaktionsgrund); fields.Text(f.request, fields.Druckebene) != lowPressure ||
		reason == "E06" || reason == "ZZD" {
		return v.Deferring("duty to supply", texts.T("ersatzversorgung.no_duty"))
	}
	v.Pass("duty to supply")
	return v.Confirming()
}

// Annulled lists the assignments from an instant on that fall with the supply that ends or is
// annulled then. After a Stilllegung that is all of them. After a move-out it is the switches that the
// customer had arranged, up to the first assignment that is someone else's.
func Annulled(l *register.Location, reason Reason, leaving *register.Assignment, from time.Time) (annulled []register.Assignment) {
	for _, a := range l.Supplies() {
		switch {
		case a.From.Before(from):
		case reason.Aufhebung == AnnulledByClosure:
			annulled = append(annulled, a)
		case reason.Aufhebung == AnnulledByMoveOut && fields.Text(a.Data, fields.Transaktionsgrund) == process.ReasonSwitch &&
			!masterdata.OtherCustomer(a.Data, leaving.Data):
			annulled = append(annulled, a)
		case !Substitute(&a):
			return annulled
		}
	}
	return annulled
}
