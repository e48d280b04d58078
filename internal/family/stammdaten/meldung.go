package stammdaten

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// How a Stammdatenänderung or Stammdatenanfrage is checked, answered and entered into the register.

func (e *Meldung) check(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	p, err := masterdata.LockPlaceOf(w, v)
	if err != nil {
		return process.Verdict{}, err
	}
	siblings, err := w.VorgaengeAt(v.Party, v.Location, e.Process, v.Direction)
	if err != nil {
		return process.Verdict{}, err
	}
	facts := meldungFacts{
		EarlierOpen: slices.ContainsFunc(siblings, func(o *store.Vorgang) bool { return o.Status.Open() && sentBefore(o, v) }),
		Request:     v.Data, Arrival: *v.SentAt, Known: p.Known, Sender: p.AssignmentOf(e.from(), v.Partner),
		Receiver: p.AssignmentOf(e.to(), v.Party),
	}
	if e.Asks {
		facts.Held = e.asked(v, p)
	} else if v.Data[fields.Bilanzkreise] != nil {
		permitted, err := masterdata.PermittedBilanzkreise(w, v.Party, v.Partner)
		if err != nil {
			return process.Verdict{}, err
		}
		facts.BilanzkreisRefused = masterdata.ChooseBilanzkreis(v.Data, permitted) == ""
	}
	verdict := judgeMeldung(w.Config, e, facts)
	if differing := Differing(e.Topic, v.Data, facts.Held); e.Asks && e.PassedOnAs == nil && verdict.Aperak == "" && len(differing) > 0 {
		v.Warn("", texts.T("anfrage.values_differ").WithList("fields", differing))
	}
	if verdict.Asks {
		err = e.askOwner(w, v, p)
	}
	return verdict, err
}

// asked is our values of what an Anfrage asks for, as far as its sender may have them. One that
// names nothing asks for all.
func (e *Meldung) asked(v *store.Vorgang, p masterdata.Place) ahb.Data {
	held := p.MasterData(e.supplier(vorgang.SidesOf(v)))
	if names := e.Topic.Touched(v.Data); len(names) > 0 && e.Topic != masterdata.StructureData {
		held = fields.Pick(held, names...)
	}
	if e.Topic.Owner == process.NB && !register.IsMesslokation(p.ID) {
		held = fields.Omit(held, fields.Messlokationen) // these need a message about the Messlokation
	}
	sender := p.AssignmentOf(e.from(), v.Partner)
	if sender == nil {
		return nil
	}
	return fields.Omit(e.Topic.For(masterdata.AudienceOf(*sender, p.Date), held), fields.NaechsteNetznutzungsabrechnung)
}

// answer gives the owner's values, and none of the asker's.
func (e *Meldung) answer(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	p, err := masterdata.LockPlaceOf(w, v)
	if err != nil {
		return nil, err
	}
	held := p.MasterData(e.supplier(vorgang.SidesOf(v)))
	values := ahb.Data{}
	if e.PassedOnAs == nil && (r.Decision == process.Confirm || vorgang.AnswersWith(r, CodeTooLate)) {
		values = e.asked(v, p)
		if cards := held[fields.Ablesekarte]; cards != nil && e.Topic.Owner == process.MSB {
			values[fields.Ablesekarte] = cards // 44167 has it whatever was asked
		}
	}
	own := fields.Overlay(fields.Pick(v.Data, fields.Vertragsbeginn, fields.MarktlokationsID, fields.MesslokationsIDs), values, r.Data)
	frame(own, p, held)
	for _, name := range append(e.Topic.Fields(), fields.TerminMarktlokationsID, fields.BisherigePrognosegrundlage) {
		if _, given := own[name]; !given {
			own[name] = nil
		}
	}
	return own, nil
}

// changeEnded enters a change into the register, from its date on. The grid operator then tells
// the other entitled parties.
func (e *Meldung) changeEnded(w *vorgang.Work, v *store.Vorgang) error {
	if e.from() == process.NB && v.ParentID != nil {
		return nil // the parent has changed the register already
	}
	if _, err := masterdata.LockPlaceOf(w, v); err != nil {
		return err
	}
	siblings, err := w.VorgaengeAt(v.Party, v.Location, e.Process, v.Direction)
	if err != nil {
		return err
	}
	var overtaking []*store.Vorgang
	for _, o := range slices.Backward(siblings) {
		switch {
		case !sentBefore(v, o):
		case o.Status == process.Pending && o.Direction == process.Incoming:
			if err := w.Wake(o); err != nil {
				return err
			}
		case vorgang.TakesEffect(o) && !Provisional(o.Data) && o.Partner == v.Partner:
			overtaking = append(overtaking, o)
		}
	}
	if !vorgang.TakesEffect(v) || Provisional(v.Data) {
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
func (e *Meldung) enterBeneath(w *vorgang.Work, v *store.Vorgang, overtaking []*store.Vorgang) error {
	message, date := v.Data, fields.Time(v.Data, fields.Aenderungsdatum)
	for _, o := range overtaking {
		if !fields.Time(o.Data, fields.Aenderungsdatum).After(date) {
			message = fields.Omit(message, e.Topic.Touched(o.Data)...)
		}
	}
	// The meter operator relies on us to pass its change on, also if it is no news to us.
	if err := e.enter(w, v, message, v.Partner, e.from() == process.MSB); err != nil {
		return err
	}
	for _, o := range overtaking {
		p, err := masterdata.LockPlaceOf(w, o)
		if err != nil {
			return err
		}
		supplier := e.supplier(vorgang.SidesOf(v))
		if again := fields.Pick(e.Topic.Change(o.Data), e.Topic.Touched(message)...); len(again) > 0 {
			if err := masterdata.WritePlace(w, v, p, supplier, withWholeEntries(again, p.MasterData(supplier))); err != nil {
				return err
			}
		}
	}
	return nil
}

// anfrageEnded enters the owner's answer into the register: the asker's, and also the owner's own,
// where a person has answered with other values than it held.
func (e *Meldung) anfrageEnded(w *vorgang.Work, v *store.Vorgang) error {
	if v.Status != process.Confirmed || v.EndedBy != process.ByAnswer || (e.PassedOnAs != nil && v.Direction == process.Incoming) {
		return nil
	}
	if v.ParentID == nil {
		return e.enter(w, v, v.Answer.Data, v.Partner, false)
	}
	anfrage, err := w.DB.Vorgang(w.Ctx, *v.ParentID)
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
func (e *Meldung) enter(w *vorgang.Work, v *store.Vorgang, message ahb.Data, knows string, passAllOn bool) error {
	p, err := masterdata.LockPlaceOf(w, v)
	if err != nil {
		return err
	}
	supplier := e.supplier(vorgang.SidesOf(v))
	held := p.MasterData(supplier)
	change := withWholeEntries(e.Topic.Change(message), held)
	if table, ok := ahb.Lookup(v.Version, v.PID); ok && !e.Asks {
		change = withUnsent(table, change, held)
	}
	if change[fields.Bilanzkreise] != nil && v.Direction == process.Incoming && !e.Asks {
		permitted, err := masterdata.PermittedBilanzkreise(w, v.Party, v.Partner)
		if err != nil {
			return err
		}
		if id := masterdata.ChooseBilanzkreis(message, permitted); id != "" {
			change[fields.Bilanzkreise] = fields.List(ahb.Data{fields.ID: id})
		}
	}
	fresh := news(e.Topic, change, held)
	// An owner's answer and a replayed leg mostly repeat the register, whose later changes must stay.
	if (e.Asks && v.Direction == process.Incoming) || (v.ReplayOf != nil && e.from() == process.NB && !e.Asks) {
		change = fresh
	}
	if len(change) > 0 {
		if err := masterdata.WritePlace(w, v, p, supplier, change); err != nil {
			return err
		}
	}
	if party, _ := w.Config.Party(v.Party); party.Role != process.NB || !vorgang.SendsFollowUps(v) {
		return nil
	}
	if passAllOn {
		fresh = change
	}
	legs, err := changesFor(w, p, e.Topic, fresh)
	if err != nil {
		return err
	}
	return openChanges(w, v, slices.DeleteFunc(legs, func(leg masterdata.Leg) bool { return leg.Receiver == knows }))
}

// askOwner passes an Anfrage on as it came, to the meter operator on its date.
func (e *Meldung) askOwner(w *vorgang.Work, v *store.Vorgang, p masterdata.Place) error {
	r := vorgang.Request{
		Receiver: masterdata.FirstHolder(p, process.MSB),
		Data:     fields.Pick(v.Data, append(e.Topic.Fields(), fields.MesslokationsIDs, fields.Aenderungsdatum)...),
	}
	if table, err := w.TableFor(r.Receiver, e.PassedOnAs.Request...); err == nil {
		r.Data, _ = table.Project(r.Data)
	}
	_, err := w.TryLeg(v, step.LegOwner, e.PassedOnAs.Process, r)
	return err
}

// withWholeEntries lays the entries of messlokationen over those that are held: an entry consists
// of several segment groups, each of which may change alone, and a change names only some entries.
func withWholeEntries(change, held ahb.Data) ahb.Data {
	change = fields.Clone(change)
	for _, name := range []string{fields.Messlokationen, fields.Ablesetermine} {
		if change[name] == nil {
			continue
		}
		entries := fields.Objects(fields.Pick(held, name), name)
		for _, entry := range fields.Objects(change, name) {
			if i := slices.IndexFunc(entries, func(e ahb.Data) bool {
				return e[fields.MesslokationsID] == entry[fields.MesslokationsID]
			}); i >= 0 {
				entries[i] = fields.Overlay(entries[i], entry)
			} else {
				entries = append(entries, entry)
			}
		}
		change[name] = fields.List(entries...)
	}
	return change
}

// news keeps the groups of a change that say something other than what is held. A message has no
// place for every detail, so a value that only lacks some is no news.
func news(topic *masterdata.Topic, change, held ahb.Data) ahb.Data {
	differing := ahb.Data{}
	for name, value := range change {
		entries, _ := value.([]any)
		heldEntries, _ := held[name].([]any)
		if name != fields.NaechsteNetznutzungsabrechnung && (!fields.Within(value, held[name]) || len(entries) != len(heldEntries)) {
			differing[name] = true
		}
	}
	return fields.Pick(change, topic.Touched(differing)...)
}
