package vorgang

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// How a Stammdatenänderung or Stammdatenanfrage is checked, answered and entered into the register.

func init() {
	for _, row := range process.Exchanges {
		e := exchange{row}
		h := handling{receiver: e.receiver, extra: otherIDs(e.byMesslokation()), complete: e.complete, check: e.check, ended: e.changeEnded}
		if e.Asks {
			h.answer, h.ended = e.answer, e.anfrageEnded
		}
		handlings[e.Process] = h
	}
}

func exchangeOf(v *store.Vorgang) exchange {
	return exchange{process.ExchangeOf(processOf(v).Request[0])}
}

// sidesOf gives the MP-IDs of the request's sender and receiver.
func sidesOf(v *store.Vorgang) (sender, receiver string) {
	if v.Direction == process.Outgoing {
		return v.Party, v.Partner
	}
	return v.Partner, v.Party
}

func (w *work) lockPlaceOf(v *store.Vorgang) (place, error) {
	return w.lockPlace(v.Party, v.Location, fields.Time(v.Data, process.ChangeDate))
}

func (e exchange) check(w *work, v *store.Vorgang) (process.Verdict, error) {
	p, err := w.lockPlaceOf(v)
	if err != nil {
		return process.Verdict{}, err
	}
	siblings, err := w.vorgaengeAt(v.Party, v.Location, e.Process, v.Direction)
	if err != nil {
		return process.Verdict{}, err
	}
	facts := process.ExchangeFacts{
		EarlierOpen: slices.ContainsFunc(siblings, func(o *store.Vorgang) bool { return o.Status.Open() && sentBefore(o, v) }),
		Request:     v.Data, Arrival: *v.SentAt, Known: p.known, Sender: p.heldBy(e.from(), v.Partner), Receiver: p.heldBy(e.to(), v.Party),
	}
	if e.Asks {
		facts.Held = e.asked(v, p)
	} else if v.Data["bilanzkreise"] != nil {
		permitted, err := w.permittedBilanzkreise(v.Party, v.Partner)
		if err != nil {
			return process.Verdict{}, err
		}
		facts.BilanzkreisRefused = process.ChooseBilanzkreis(v.Data, permitted) == ""
	}
	verdict := process.CheckExchange(w.Config, e.Exchange, facts)
	if differing := process.Differing(e.Topic, v.Data, facts.Held); e.Asks && e.PassedOnAs == nil && verdict.Aperak == "" && len(differing) > 0 {
		v.Warn("", "the sender has other values than our register for "+strings.Join(differing, ", ")+"; if it is right, send a change")
	}
	if verdict.Asks {
		err = e.askOwner(w, v, p)
	}
	return verdict, err
}

// asked is our values of what an Anfrage asks for, as far as its sender may have them. One that
// names nothing asks for all.
func (e exchange) asked(v *store.Vorgang, p place) ahb.Data {
	held := p.values(e.supplier(sidesOf(v)))
	if names := e.Topic.Touched(v.Data); len(names) > 0 && e.Topic != process.StructureData {
		held = fields.Pick(held, names...)
	}
	if e.Topic.Owner == process.NB && !register.IsMesslokation(p.ID) {
		held = fields.Omit(held, "messlokationen") // these need a message about the Messlokation
	}
	sender := p.heldBy(e.from(), v.Partner)
	if sender == nil {
		return nil
	}
	return fields.Omit(e.Topic.For(process.AudienceOf(*sender, p.date), held), nextBillingField)
}

// answer gives the owner's values, and none of the asker's.
func (e exchange) answer(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	p, err := w.lockPlaceOf(v)
	if err != nil {
		return nil, err
	}
	held := p.values(e.supplier(sidesOf(v)))
	values := ahb.Data{}
	if e.PassedOnAs == nil && (r.Decision == process.Confirm || answersWith(r, process.CodeTooLate)) {
		values = e.asked(v, p)
		if cards := held["ablesekarte"]; cards != nil && e.Topic.Owner == process.MSB {
			values["ablesekarte"] = cards // 44167 has it whatever was asked
		}
	}
	own := fields.Overlay(fields.Pick(v.Data, fields.Beginn, fields.Marktlokation, fields.Messlokations), values, r.Data)
	frame(own, p, held)
	for _, name := range append(e.Topic.Fields(), "terminMarktlokationsId", "bisherigePrognosegrundlage") {
		if _, given := own[name]; !given {
			own[name] = nil
		}
	}
	return own, nil
}

// changeEnded enters a change into the register, from its date on. The grid operator then tells
// the other entitled parties.
func (e exchange) changeEnded(w *work, v *store.Vorgang) error {
	if e.from() == process.NB && v.ParentID != nil {
		return nil // the parent has changed the register already
	}
	if _, err := w.lockPlaceOf(v); err != nil {
		return err
	}
	siblings, err := w.vorgaengeAt(v.Party, v.Location, e.Process, v.Direction)
	if err != nil {
		return err
	}
	var overtaking []*store.Vorgang
	for _, o := range slices.Backward(siblings) {
		switch {
		case !sentBefore(v, o):
		case o.Status == process.Pending && o.Direction == process.Incoming:
			if err := w.wake(o); err != nil {
				return err
			}
		case takesEffect(o) && !process.Provisional(o.Data) && o.Partner == v.Partner:
			overtaking = append(overtaking, o)
		}
	}
	if !takesEffect(v) || process.Provisional(v.Data) {
		return nil
	}
	return e.enterBeneath(w, v, overtaking)
}

// sentBefore orders the changes of one side. The later one corrects the earlier.
func sentBefore(a, b *store.Vorgang) bool {
	if a.SentAt != nil && b.SentAt != nil && !a.SentAt.Equal(*b.SentAt) {
		return a.SentAt.Before(*b.SentAt)
	}
	return a.Seq < b.Seq
}

// enterBeneath enters a change so that those sent after it, and confirmed before it, still prevail.
func (e exchange) enterBeneath(w *work, v *store.Vorgang, overtaking []*store.Vorgang) error {
	message, date := v.Data, fields.Time(v.Data, process.ChangeDate)
	for _, o := range overtaking {
		if !fields.Time(o.Data, process.ChangeDate).After(date) {
			message = fields.Omit(message, e.Topic.Touched(o.Data)...)
		}
	}
	// The meter operator relies on us to pass its change on, also if it is no news to us.
	if err := e.enter(w, v, message, v.Partner, e.from() == process.MSB); err != nil {
		return err
	}
	for _, o := range overtaking {
		p, err := w.lockPlaceOf(o)
		if err != nil {
			return err
		}
		supplier := e.supplier(sidesOf(v))
		if again := fields.Pick(e.Topic.Change(o.Data), e.Topic.Touched(message)...); len(again) > 0 {
			if err := w.writePlace(v, p, supplier, withWholeEntries(again, p.values(supplier))); err != nil {
				return err
			}
		}
	}
	return nil
}

// anfrageEnded enters the owner's answer into the register: the asker's, and also the owner's own,
// where a person has answered with other values than it held.
func (e exchange) anfrageEnded(w *work, v *store.Vorgang) error {
	if v.Status != process.Confirmed || v.EndedBy != process.ByAnswer || (e.PassedOnAs != nil && v.Direction == process.Incoming) {
		return nil
	}
	if v.ParentID == nil {
		return e.enter(w, v, v.Answer.Data, v.Partner, false)
	}
	anfrage, err := w.tx.Vorgang(w.ctx, *v.ParentID)
	if err != nil {
		return err
	}
	if anfrage.Status.Open() {
		return e.enter(w, v, v.Answer.Data, anfrage.Partner, false)
	}
	// The supplier has had ZD3, so it learns the values from a change, like everyone else.
	return e.enter(w, v, v.Answer.Data, "", true)
}

// enter writes the master data of a message. A grid operator passes on what is news to it, or
// else all, to the entitled parties other than the one that knows.
func (e exchange) enter(w *work, v *store.Vorgang, message ahb.Data, knows string, passAllOn bool) error {
	p, err := w.lockPlaceOf(v)
	if err != nil {
		return err
	}
	supplier := e.supplier(sidesOf(v))
	held := p.values(supplier)
	change := withWholeEntries(e.Topic.Change(message), held)
	if change["bilanzkreise"] != nil && v.Direction == process.Incoming && !e.Asks {
		permitted, err := w.permittedBilanzkreise(v.Party, v.Partner)
		if err != nil {
			return err
		}
		if id := process.ChooseBilanzkreis(message, permitted); id != "" {
			change["bilanzkreise"] = fields.List(ahb.Data{"id": id})
		}
	}
	fresh := news(e.Topic, change, held)
	// An owner's answer and a replayed leg mostly repeat the register, whose later changes must stay.
	if (e.Asks && v.Direction == process.Incoming) || (v.ReplayOf != nil && e.from() == process.NB && !e.Asks) {
		change = fresh
	}
	if len(change) > 0 {
		if err := w.writePlace(v, p, supplier, change); err != nil {
			return err
		}
	}
	if party, _ := w.Config.Party(v.Party); party.Role != process.NB || !sendsFollowUps(v) {
		return nil
	}
	if passAllOn {
		fresh = change
	}
	legs, err := w.changesFor(p, e.Topic, fresh)
	if err != nil {
		return err
	}
	return w.openChanges(v, slices.DeleteFunc(legs, func(leg changeLeg) bool { return leg.Receiver == knows }))
}

// askOwner passes an Anfrage on as it came, to the meter operator on its date.
func (e exchange) askOwner(w *work, v *store.Vorgang, p place) error {
	r := Request{Receiver: firstHolder(p, process.MSB), Data: fields.Pick(v.Data, append(e.Topic.Fields(), fields.Messlokations, process.ChangeDate)...)}
	if table, err := w.tableFor(r.Receiver, e.PassedOnAs.Request...); err == nil {
		r.Data, _ = table.Project(r.Data)
	}
	_, err := w.tryLeg(v, step.LegOwner, e.PassedOnAs.Process, r)
	return err
}
