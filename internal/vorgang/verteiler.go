package vorgang

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// The grid operator as the hub of master data: UTILMD AHB Gas 1.0, 4.1.5.

func init() {
	handlings[process.Stammdatenaenderung] = handling{prepare: prepareOwnChange, preview: previewOwnChange, ended: ownChangeEnded}
	turns[step.DistributeChange] = turn{do: distributeChange}
	turns[step.ConcludeChange] = turn{do: concludeChange}
	turns[step.AnswerForOwner] = turn{after: firstTry, do: answerForOwner}
}

// changeLeg is a change for one entitled party.
type changeLeg struct {
	Request
	process *process.Process
}

// changesFor makes a change for each party that is entitled to any of it, on its date or later,
// with just the fields to which that party is entitled.
func (w *work) changesFor(p place, topic *process.Topic, change ahb.Data) (legs []changeLeg, err error) {
	change = replaced(nil, change)
	for _, e := range process.Exchanges {
		if e.Asks || e.Topic != topic || !e.SentBy(process.NB) {
			continue
		}
		e := exchange{e}
		if register.IsMesslokation(p.ID) {
			legs = append(legs, e.changesAt(w, p, change)...)
			continue
		}
		if e.to() == process.LF {
			legs = append(legs, e.changesAt(w, p, fields.Omit(change, "messlokationen"))...)
		}
		for _, id := range p.Messlokationen(p.date) {
			part := register.PartOf(id, change)
			if e.to() == process.LF {
				part = fields.Pick(part, "messlokationen")
			}
			melo, err := w.placeAt(p.Party, id, p.date)
			if err != nil {
				return nil, err
			}
			legs = append(legs, e.changesAt(w, melo, part)...)
		}
	}
	return legs, nil
}

func (e exchange) changesAt(w *work, p place, change ahb.Data) (legs []changeLeg) {
	for _, a := range p.holders(e.to()) {
		data := e.Topic.For(process.AudienceOf(a, p.date), change)
		if len(data) == 0 || a.Holder == p.Party || slices.ContainsFunc(legs, func(leg changeLeg) bool { return leg.Receiver == a.Holder }) {
			continue
		}
		data[fields.Kategorie], data[process.ChangeDate] = "E03", fields.Instant(p.date)
		if register.IsMesslokation(p.ID) {
			data[fields.Messlokations] = fields.List(p.ID)
		} else {
			data[fields.Marktlokation] = p.ID
		}
		// Where the receiver's edition lacks the PID, the leg itself says so.
		if table, err := w.tableFor(a.Holder, e.Request...); err == nil {
			data, _ = table.Project(data)
		}
		legs = append(legs, changeLeg{Request{Party: p.Party, Receiver: a.Holder, Data: data}, e.Process})
	}
	return legs
}

// openChanges opens the legs of a Vorgang. Its workflow starts them as its children, if it still runs.
func (w *work) openChanges(v *store.Vorgang, legs []changeLeg) error {
	open := w.tryLeg
	if v.WorkflowDone {
		open = w.followUp
	}
	for i, leg := range legs {
		leg.ExternalID = v.ExternalID
		if _, err := open(v, fmt.Sprintf("%s%s/%s/%d", step.LegChange, leg.process.Request[0], leg.Receiver, i+1), leg.process, leg.Request); err != nil {
			return err
		}
	}
	return nil
}

// prepareOwnChange checks a change of the grid operator's data, and each message that it would cause.
func prepareOwnChange(w *work, d *draft, r Request) error {
	if d.Partner != "" {
		d.problems.Add("receiver", "follows from the register: all who are entitled receive the change")
	}
	in := inputReader{schema: register.SchemaOf(calendar.Gas)}
	d.Data = in.data("data", fields.Omit(r.Data, fields.Marktlokation, fields.Messlokation, process.ChangeDate))
	date := in.day(dataField(process.ChangeDate), fields.Text(r.Data, process.ChangeDate))
	d.problems.Errors = append(d.problems.Errors, in.Errors...)

	bila := exchange{process.ExchangeOf("44123")}
	earliest, forecast := calendar.Gas.DayOf(d.sendsAt()), len(bila.Topic.Touched(d.Data)) > 0
	if forecast {
		earliest = w.Config.Due(bila.LeadTime, d.sendsAt())
	}
	switch date = cmp.Or(date, earliest); {
	case !date.Equal(calendar.Gas.DayOf(date)):
		d.problems.Add(dataField(process.ChangeDate), "must be a date, or the start of a gas day")
	case forecast && !bila.InLeadTime(w.Config, date, d.sendsAt()):
		d.problems.Add(dataField(process.ChangeDate), "must be the first of a month, at the earliest %s, since the data counts for the Bilanzierung",
			calendar.Gas.FormatDay(earliest))
	}
	p, err := w.placeNamed(d.Party, fields.Overlay(fields.Pick(r.Data, fields.Marktlokation, fields.Messlokation), d.Data), date, false)
	if err != nil {
		return err
	}
	if !p.known {
		d.problems.Add(dataField(fields.Marktlokation), "or %s must name a location in the register", fields.Messlokation)
		return d.problems.OrNil()
	}
	d.Location = p.ID
	if checkOwnChange(d, p); d.problems.OrNil() != nil {
		return nil
	}
	d.Data[process.ChangeDate] = fields.Instant(date)
	if !register.IsMesslokation(p.ID) {
		d.Data[fields.Marktlokation] = p.ID
	}
	drafts, err := w.draftsOfOwnChange(d)
	if len(drafts) == 0 {
		d.Warn("", "nobody is entitled to this data from that date on, so only the register changes")
	}
	return err
}

// checkOwnChange refuses what is not the grid operator's to change at this place.
func checkOwnChange(d *draft, p place) {
	ids := p.Messlokationen(p.date)
	if register.IsMesslokation(p.ID) {
		ids = []string{p.ID}
		if len(fields.Texts(d.Data, fields.Messlokations)) > 1 {
			d.problems.Add(dataField(fields.Messlokations), "may have several entries only beside %s, whose structure it then changes", fields.Marktlokation)
		}
		delete(d.Data, fields.Messlokations)
	}
	for _, name := range slices.Sorted(maps.Keys(d.Data)) {
		for i, entry := range fields.Objects(d.Data, name) {
			if name != "messlokationen" && name != "ablesetermine" {
				break
			}
			if len(ids) == 1 {
				fields.Default(entry, ahb.Data{fields.Messlokation: ids[0]})
			}
			if !slices.Contains(ids, fields.Text(entry, fields.Messlokation)) {
				d.problems.Add(dataField(indexed(name, i, fields.Messlokation)), "must be a Messlokation of this location; a new one joins it first, by %s", fields.Messlokations)
			}
		}
		switch owner := process.OwnerOf(name); {
		case owner == "":
			d.problems.Add(dataField(name), "is not exchanged by a Stammdatenänderung; PUT /v1/locations/{id} changes it in the register")
		case owner != process.NB:
			d.problems.Add(dataField(name), "belongs to the %s, who is asked to check it by a Stammdatenanfrage", owner)
		case register.IsMesslokation(p.ID) && register.PartOf(p.ID, d.Data)[name] == nil:
			d.problems.Add(dataField(name), "belongs to a Marktlokation, so %s must name one", fields.Marktlokation)
		}
	}
	if len(d.Data) == 0 && len(d.problems.Errors) == 0 {
		d.problems.Add("data", "names nothing that changes")
	}
}

// planOwnChange gives what a change of the grid operator's data replaces, and who is told what.
func (w *work) planOwnChange(v *store.Vorgang, p place) (changes []ahb.Data, legs []changeLeg, err error) {
	held := p.values("")
	for _, topic := range process.Topics {
		names := topic.Touched(v.Data)
		if len(names) == 0 {
			continue
		}
		data := fields.Overlay(fields.Omit(fields.Pick(held, names...), nextBillingField), v.Data)
		if topic == process.ForecastData { // a new basis of the forecast rules some of the old fields out
			table, err := w.tableFor("", "44123")
			if err != nil {
				return nil, nil, err
			}
			data = wholeGroups(table, v.Data, fields.Pick(held, names...))
		}
		change := withWholeEntries(topic.Change(data), held)
		told := fields.Clone(change)
		for _, name := range []string{"messlokationen", "ablesetermine"} { // only the entries that were given
			if entries := slices.DeleteFunc(fields.Objects(told, name), func(entry ahb.Data) bool {
				return !slices.Contains(fields.Texts(v.Data, name, fields.Messlokation), fields.Text(entry, fields.Messlokation))
			}); len(entries) > 0 {
				told[name] = fields.List(entries...)
			}
		}
		more, err := w.changesFor(p, topic, told)
		if err != nil {
			return nil, nil, err
		}
		changes, legs = append(changes, change), append(legs, more...)
	}
	return changes, legs, nil
}

// draftsOfOwnChange builds the legs of a change, and makes their faults its own.
func (w *work) draftsOfOwnChange(d *draft) (drafts []*draft, err error) {
	p, err := w.placeAt(d.Party, d.Location, fields.Time(d.Data, process.ChangeDate))
	if err != nil {
		return nil, err
	}
	_, legs, err := w.planOwnChange(d.Vorgang, p)
	for _, leg := range legs {
		built, err := w.prepare(leg.process, leg.Request)
		problems, faulty := asInvalid(err)
		switch {
		case faulty:
			for _, e := range problems.Errors {
				d.problems.Add(e.Field, "%s (in %s to %s)", e.Message, leg.process.Request[0], leg.Receiver)
			}
		case err != nil:
			return nil, err
		default:
			drafts = append(drafts, built)
		}
	}
	return drafts, err
}

// previewOwnChange shows the file of each leg, one to a line.
func previewOwnChange(w *work, d *draft, preview *Preview) error {
	drafts, err := w.draftsOfOwnChange(d)
	for _, leg := range drafts {
		shown, err := w.preview(leg)
		if err != nil {
			return err
		}
		preview.Edifact += shown.Edifact + "\n"
	}
	return err
}

// distributeChange changes the register at once, since no receiver can overrule the owner, and
// whoever is assigned from now on must get the new values with its confirmation.
func distributeChange(w *work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	p, err := w.lockPlaceOf(v)
	if err != nil {
		return err
	}
	changes, legs, err := w.planOwnChange(v, p)
	if err != nil {
		return err
	}
	for _, change := range changes {
		if err := w.writePlace(v, p, "", change); err != nil {
			return err
		}
	}
	v.Status, v.SentAt = process.AwaitingAnswer, &w.now
	if err := w.note(v, EventSent, fmt.Sprintf("changed the register; %d changes go to the entitled parties", len(legs))); err != nil {
		return err
	}
	return w.openChanges(v, legs)
}

func concludeChange(w *work, v *store.Vorgang, _ step.Turn) error {
	legs, err := w.tx.Children(w.ctx, v.ID)
	if err != nil || !v.Status.Open() {
		return err
	}
	for _, leg := range legs {
		if leg.Status != process.Confirmed {
			v.Warn("", fmt.Sprintf("the change to %s is %s: Vorgang %s", leg.Partner, leg.Status, leg.ID))
		}
	}
	return w.end(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.now}, nil, "each change has ended")
}

// ownChangeEnded takes back what a Vorgang that changes the register before its end has changed.
func ownChangeEnded(w *work, v *store.Vorgang) error {
	if takesEffect(v) {
		return nil
	}
	return w.revertRegister(v)
}

// answerForOwner gives the supplier the meter operator's answer, or ZD3 for the lack of one.
func answerForOwner(w *work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.AwaitingAnswer {
		return nil
	}
	leg, err := w.tx.Child(w.ctx, v.ID, step.LegOwner)
	if err == nil {
		leg, err = w.lock(leg.ID)
	}
	if err != nil {
		return err
	}
	r := Reply{Decision: process.Reject, Codes: []string{process.CodeOwnerSilent}}
	if leg.EndedBy == process.ByAnswer && leg.Status == process.Rejected {
		r.Codes = []string{process.CodeNoSuchData}
	} else if leg.EndedBy == process.ByAnswer {
		r = Reply{Decision: process.Confirm, Data: exchangeOf(v).Topic.For(process.ToSupplier, leg.Answer.Data)}
		if table, err := w.answerTable(v, processOf(v).Confirm); err == nil {
			r.Data, _ = table.Project(fields.Overlay(r.Data, fields.Pick(v.Data, fields.Messlokations)))
		}
	}
	err = w.reply(v, r)
	problems, faulty := asInvalid(err)
	if !faulty {
		return err
	}
	for _, e := range problems.Errors {
		v.Warn(e.Field, e.Message)
	}
	v.Status = process.AwaitingDecision
	return w.note(v, EventAwaitingDecision, "the meter operator's answer does not fit into ours")
}
