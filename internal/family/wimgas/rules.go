package wimgas

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// Codes of the WiM messages.
const (
	ReasonNewConnection = "E02"
	ReasonClosedDown    = "Z33"
	// AssuranceOfContract is the new meter operator's word that it has a contract with the customer.
	AssuranceOfContract = "Z04"
	// OtherDate consents to a UTILMD request for another date, and OtherOrderDate to an ORDERS.
	OtherDate      = process.OtherDate
	OtherOrderDate = "Z14"
)

// MeterFacts is what the checks of WiM Gas know of a received request.
type MeterFacts struct {
	Request          ahb.Data
	Sender, Receiver string
	Arrival          time.Time
	// Location holds the assignments of the Messlokation. It is nil unless the request fits exactly one.
	Location  *register.Location
	Ambiguous bool
	// Begun is the date of the Vorgang that the request carries on, and zero if there is none.
	Begun time.Time
	// Rival is another meter operator whose Beginn has been confirmed and not concluded.
	Rival string
	// Terminated is the earliest end of the receiver's contract that it has confirmed.
	Terminated time.Time
}

// identified starts the checks, and reports whether they can go on. No code list of WiM Gas has a
// code for a Messlokation that is not found, so that draws an APERAK.
func (f MeterFacts) identified() (v process.Verdict, ok bool) {
	switch {
	case f.Ambiguous:
		return v.Refusing("identification", process.AperakNotUnique, texts.T("messlokation.several_fit")), false
	case f.Location == nil && process.Location(f.Request) != "":
		return v.Refusing("identification", process.AperakUnknownID, texts.T("messlokation.unknown")), false
	case f.Location == nil:
		return v.Refusing("identification", process.AperakNotFound, texts.T("messlokation.none_fits")), false
	}
	v.Pass("identification")
	return v, true
}

// OperatorAt is the meter operator's assignment that holds t, or nil. Parts split by a change of data count once.
func OperatorAt(l *register.Location, t time.Time) *register.Assignment {
	if holders := l.Holders(register.MeterOperator, t); len(holders) > 0 && holders[0].Contains(t) {
		return &holders[0]
	}
	return nil
}

// LastOperator is the last assignment that begins before t and, unless holder is empty, belongs to it.
func LastOperator(l *register.Location, holder string, t time.Time) *register.Assignment {
	for _, a := range slices.Backward(l.Holders(register.MeterOperator, time.Time{})) {
		if a.From.Before(t) && (holder == "" || a.Holder == holder) {
			return &a
		}
	}
	return nil
}

func endsBefore(a *register.Assignment, t time.Time) bool { return !a.To.IsZero() && a.To.Before(t) }

// FirstDateInTime is the wanted gas day or else the first after it for which a request arrives in time.
func FirstDateInTime(clock process.Clock, leadTime process.Deadline, wanted, arrival time.Time) time.Time {
	date := wanted
	for !process.InTime(arrival, clock.Due(leadTime, date)) {
		date = process.Extended(date, arrival).In(calendar.Berlin)
		year, month, day := date.Date()
		if start := calendar.Gas.DayStart(year, month, day); start.After(date) {
			date = start
		} else {
			date = calendar.Gas.DayStart(year, month, day+1)
		}
	}
	return date.UTC()
}

// OnOrAfterDay reports whether t lies on or after the day that ends at dayEnd.
func OnOrAfterDay(t, dayEnd time.Time) bool {
	return !t.Before(dayEnd.In(calendar.Berlin).AddDate(0, 0, -1))
}

// MeteringLeadTime is the lead time of a Beginn with this request's reason.
func MeteringLeadTime(request ahb.Data) process.Deadline {
	if fields.Text(request, fields.Transaktionsgrund) == ReasonNewConnection {
		return MSBNeuanlageLeadTime
	}
	return MSBAnmeldungLeadTime
}

// judgeMSBKuendigung is the old meter operator's check. Whether its contract still binds is for a person.
func judgeMSBKuendigung(f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	end := process.EndDate(f.Request)
	own := LastOperator(f.Location, f.Receiver, end)
	if own == nil || endsBefore(own, f.Arrival) {
		return v.Rejecting("contract", "Z29", texts.T("msb_kuendigung.not_operated"))
	}
	v.Pass("contract")
	if known := cmp.Or(f.Terminated, own.To); !known.IsZero() && !known.After(end) {
		return v.Rejecting("duplicate", "Z34", texts.T("msb_kuendigung.ends_already"))
	}
	v.Pass("duplicate")
	return v.Deferring("binding", texts.T("msb_kuendigung.contract_may_bind"))
}

// judgeMSBAnmeldung is the grid operator's check of a Beginn.
func judgeMSBAnmeldung(clock process.Clock, f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	start := fields.Time(f.Request, fields.Leistungsbeginn)
	if !process.InTime(f.Arrival, clock.Due(MeteringLeadTime(f.Request), start)) {
		return v.Rejecting("leadtime", "E17", texts.T("msb_beginn.too_late"))
	}
	v.Pass("leadtime")
	if !slices.Contains(fields.Texts(f.Request, fields.Vereinbarungen), AssuranceOfContract) {
		return v.Rejecting("assurance", "ZB6", texts.T("msb_beginn.no_assurance"))
	}
	v.Pass("assurance")
	holder := OperatorAt(f.Location, start)
	if holder != nil && holder.Holder == f.Sender && fields.Text(f.Request, fields.Transaktionsgrund) == process.ReasonSwitch {
		return v.Rejecting("reason", "Z09", texts.T("msb_beginn.operates_already"))
	}
	v.Pass("reason")
	if !f.Begun.IsZero() {
		return v.Deferring("duplicate", texts.T("msb_beginn.earlier_unconcluded"))
	}
	v.Pass("duplicate")
	if f.Rival != "" || slices.ContainsFunc(f.Location.Holders(register.MeterOperator, start), func(a register.Assignment) bool {
		return a.From.After(start)
	}) {
		return v.Deferring("rival", texts.T("msb_beginn.another_confirmed"))
	}
	v.Pass("rival")
	return v.Confirming()
}

// judgeMSBErfolg is the grid operator's check of a reported start.
func judgeMSBErfolg(clock process.Clock, f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	if f.Begun.IsZero() {
		return v.Refusing("beginn", process.AperakSenderUnassigned, texts.T("msb_beginn.none_of_sender"))
	}
	v.Pass("beginn")
	if at := fields.Time(f.Request, fields.Statuszeitpunkt); !at.IsZero() &&
		(!OnOrAfterDay(at, clock.Due(MSBEarliestStart, f.Begun)) || !at.Before(clock.Due(MSBLatestStart, f.Begun))) {
		return v.Deferring("window", texts.T("msb_beginn.outside_window"))
	}
	v.Pass("window")
	return v.Confirming()
}

// judgeMSBScheitern is the grid operator's check of a reported failure. Where no Beginn waits any
// more, the failure is a fact all the same, unless the sender has been assigned.
func judgeMSBScheitern(f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	if f.Begun.IsZero() && f.Location.HeldBy(register.MeterOperator, f.Sender, f.Arrival) != nil {
		return v.Deferring("assignment", texts.T("msb_beginn.failure_after_assignment"))
	}
	v.Pass("assignment")
	return v.Confirming()
}

// MeteringEnd is the date for which an Ende can be confirmed. A closed connection needs no lead time.
func MeteringEnd(clock process.Clock, request ahb.Data, arrival time.Time) time.Time {
	end := fields.Time(request, fields.Vertragsende)
	if fields.Text(request, fields.Transaktionsgrund) == ReasonClosedDown {
		return end
	}
	return FirstDateInTime(clock, MSBAbmeldungLeadTime, end, arrival)
}

// judgeMSBAbmeldung is the grid operator's check of an Ende. Too short a lead time moves the date.
func judgeMSBAbmeldung(clock process.Clock, f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	if start := fields.Time(f.Request, fields.Vertragsbeginn); !start.IsZero() {
		return checkAnnulment(v, f, start)
	}
	end := fields.Time(f.Request, fields.Vertragsende)
	if own := LastOperator(f.Location, f.Sender, end); own == nil || endsBefore(own, end) {
		return v.Refusing("assignment", process.AperakSenderUnassigned, texts.T("msb_ende.sender_unassigned"))
	}
	v.Pass("assignment")
	if !MeteringEnd(clock, f.Request, f.Arrival).Equal(end) {
		return v.DecidedBy("leadtime", texts.T("msb_ende.moved")).Confirming(OtherDate)
	}
	v.Pass("leadtime")
	return v.Confirming()
}

func checkAnnulment(v process.Verdict, f MeterFacts, start time.Time) process.Verdict {
	own := OperatorAt(f.Location, start)
	if !f.Begun.Equal(start) && (own == nil || own.Holder != f.Sender || !own.From.Equal(start)) {
		return v.Rejecting("assignment", "Z09", texts.T("msb_ende.no_such_start"))
	}
	v.Pass("assignment")
	if !process.InTime(f.Arrival, start) {
		return v.Rejecting("leadtime", "E17", texts.T("msb_ende.start_has_passed"))
	}
	v.Pass("leadtime")
	return v.Confirming()
}

// judgeGridOperator is the check of any message that only the Messlokation's grid operator may send.
// A location that the register lacks does not refuse it.
func judgeGridOperator(f MeterFacts) process.Verdict {
	var v process.Verdict
	if f.Location == nil || len(f.Location.Holders(register.GridOperator, f.Arrival)) == 0 {
		v.Skip("grid operator", texts.T("messlokation.grid_operator_unknown"))
		return v
	}
	if f.Location.HeldBy(register.GridOperator, f.Sender, f.Arrival) == nil {
		return v.Refusing("grid operator", process.AperakSenderUnassigned, masterdata.InAnotherGrid())
	}
	v.Pass("grid operator")
	return v
}

// judgeMSBVerpflichtung is the default meter operator's check. It has no choice but the date.
func judgeMSBVerpflichtung(f MeterFacts) process.Verdict {
	v := judgeGridOperator(f)
	if v.Aperak != "" {
		return v
	}
	if fields.Text(f.Request, fields.Messlokationen, fields.GrundzustaendigerMessstellenbetreiber) != f.Receiver {
		return v.Rejecting("default operator", "Z07", texts.T("verpflichtung.another_default_operator"))
	}
	v.Pass("default operator")
	return v.Deferring("date", texts.T("verpflichtung.date_is_open"))
}

// LongestDuty is the last end that a Weiterverpflichtung can have after an Ende on that date.
func LongestDuty(clock process.Clock, end time.Time) time.Time {
	year, month, day := clock.Due(MSBLongestDuty, end).In(calendar.Berlin).Date()
	return calendar.Gas.DayStart(year, month, day).UTC()
}

// judgeMSBWeiterverpflichtung is the old meter operator's check.
func judgeMSBWeiterverpflichtung(clock process.Clock, f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	grid := judgeGridOperator(f)
	if v.Checks, v.Aperak = append(v.Checks, grid.Checks...), grid.Aperak; v.Aperak != "" {
		return v
	}
	until := fields.Time(f.Request, fields.VerschobenerAbmeldetermin)
	own := LastOperator(f.Location, f.Receiver, until)
	switch {
	case own == nil:
		return v.Refusing("assignment", process.AperakReceiverUnassigned, texts.T("messlokation.never_operated"))
	case own.To.IsZero():
		return v.Deferring("assignment", texts.T("weiterverpflichtung.no_end_known"))
	}
	v.Pass("assignment")
	switch limit := LongestDuty(clock, cmp.Or(f.Begun, own.To)); {
	case !until.After(limit):
		v.Pass("limit")
		return v.Confirming()
	case own.To.Before(limit):
		return v.DecidedBy("limit", texts.T("weiterverpflichtung.cut_to_limit")).Confirming(OtherOrderDate)
	}
	return v.Rejecting("limit", "Z22", texts.T("weiterverpflichtung.limit_reached"))
}

// judgeGeraetewechsel is the old meter operator's check. Who removes the devices is for a person.
func judgeGeraetewechsel(clock process.Clock, f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	date := fields.Time(f.Request, fields.Ausfuehrungsdatum)
	if LastOperator(f.Location, f.Receiver, date) == nil {
		return v.Refusing("assignment", process.AperakReceiverUnassigned, texts.T("messlokation.never_operated"))
	}
	v.Pass("assignment")
	switch {
	case !f.Begun.IsZero():
		v.Pass("successor")
	case f.Rival != "":
		return v.Rejecting("successor", "Z07", texts.T("geraetewechsel.another_successor"))
	default:
		v.Skip("successor", texts.T("geraetewechsel.no_successor"))
	}
	if !OnOrAfterDay(date, clock.Due(GeraetewechselLeadTime, f.Arrival)) {
		return v.Rejecting("leadtime", "E17", texts.T("geraetewechsel.too_late"))
	}
	v.Pass("leadtime")
	return v.Deferring("removal", texts.T("geraetewechsel.who_removes"))
}
