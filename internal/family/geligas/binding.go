package geligas

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Whether a contract still binds, by its terms. The notice counts from the day on which the request arrived, whenever it is answered.

// binding is what the terms say of the end that a request asks for.
type binding struct {
	register.Terms
	asked time.Time
	// next is the first end from then on that the contract can have. ending says that it ends then anyway.
	next   time.Time
	ending bool
}

// bindingOf has no terms if the register has none.
func (f EndFacts) bindingOf(supply *register.Assignment) (b binding) {
	b.asked = process.EndDate(f.Request)
	b.Terms = contractNear(f.Location, supply, process.Extended(b.asked.Add(-time.Nanosecond), f.Arrival)).Terms
	if !b.Known() {
		return b
	}
	b.next = b.NextEnd(calendar.Gas, f.Arrival, b.asked)
	if known := f.ContractEnd(supply); !known.IsZero() && !known.After(b.next) {
		b.next, b.ending = known, true
	}
	return b
}

func (b binding) binds() bool { return b.next.After(b.asked) }

func (b binding) bindsUntil() say.Text {
	return texts.T("contract.binds").With("end", calendar.Gas.FormatDay(b.next))
}

// judgeNotice ends the checks of a Kündigung. Z12 is for a fixed date only, and Z01 for the next possible one (EBD 4.2, G_0005 and G_0006).
func judgeNotice(v process.Verdict, f EndFacts, supply *register.Assignment) process.Verdict {
	switch b := f.bindingOf(supply); {
	case !b.Known():
		return v.Deferring("contract", mayBind)
	case !b.binds():
		v.Pass("contract")
		return v.Confirming()
	case f.Request[fields.Vertragsende] != nil:
		return v.Rejecting("contract", masterdata.StillBound, b.bindsUntil())
	case b.ending:
		return v.Rejecting("contract", "Z34", endsAlready(b.next))
	default:
		return v.DecidedBy("contract", b.bindsUntil()).Confirming(process.OtherDate)
	}
}

// judgeRelease ends the checks of an Abmeldeanfrage for a contract that is not terminated by then. Its answer can name no later end.
func judgeRelease(v process.Verdict, f EndFacts, supply *register.Assignment) process.Verdict {
	b, moves := f.bindingOf(supply), fields.Text(f.Request, fields.Transaktionsgrund) == ReasonMove
	another := masterdata.OtherCustomer(supply.Data, f.Request)
	switch {
	case !b.Known():
		return v.Deferring("contract", mayBind)
	case another && moves:
		return v.DecidedBy("customer", texts.T("contract.another_moves_in")).Confirming()
	case another:
		return v.Deferring("customer", otherCustomer)
	case !b.binds():
		v.Pass("contract")
		return v.Confirming()
	case moves && !masterdata.SameCustomer(supply.Data, f.Request):
		return v.Deferring("customer", texts.T("contract.mover_unknown"))
	}
	return v.Rejecting("contract", masterdata.StillBound, b.bindsUntil())
}

var mayBind = texts.T("contract.may_bind")

func endsAlready(end time.Time) say.Text {
	return texts.T("kuendigung.ends_already").With("end", calendar.Gas.FormatDay(end))
}

// fill gives the answer to a Kündigung what its code demands, unless a person has.
func (b binding) fill(answer ahb.Data, r vorgang.Reply) {
	switch {
	case !b.Known():
	case vorgang.AnswersWith(r, masterdata.StillBound):
		answer[fields.Kuendigungsfrist] = b.Notice
		if b.binds() {
			answer[fields.Aenderungsdatum] = fields.Instant(b.next)
		}
		if b.binds() && b.RunsToDate() && r.Data[fields.Kuendigungsfrist] == nil {
			answer[fields.Kuendigungstermin] = fields.Instant(b.next)
		}
	case vorgang.AnswersWith(r, process.OtherDate) && b.binds() && process.EndDate(r.Data).IsZero():
		answer[fields.NaechstmoeglichesEnde], answer[fields.Vertragsende] = fields.Instant(b.next), nil
	}
}

// prefillKuendigung has a person's confirmation of the next possible end begin with the one that the terms give.
func prefillKuendigung(w *vorgang.Work, v *store.Vorgang) (ahb.Data, error) {
	location, err := masterdata.KnownLocation(w, v.Party, v.Location)
	supply := LastSupply(location, v.Party, process.EndDate(v.Data))
	if supply == nil || v.Data[fields.NaechstmoeglichesEnde] == nil {
		return nil, err
	}
	f := EndFacts{Request: v.Data, Arrival: *v.SentAt, Location: location}
	if f.Terminated, _, err = terminationOf(w, v, supply); err != nil {
		return nil, err
	}
	if b := f.bindingOf(supply); b.binds() {
		return ahb.Data{fields.NaechstmoeglichesEnde: fields.Instant(b.next)}, nil
	}
	return nil, nil
}
