package stammdaten

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The grid operator as the hub of master data: UTILMD AHB Gas 1.0, 4.1.5.

// changesFor makes a change for each party that is entitled to any of it, on its date or later,
// with just the fields to which that party is entitled.
func changesFor(w *vorgang.Work, p masterdata.Place, topic *masterdata.Topic, change ahb.Data) (legs []masterdata.Leg, err error) {
	change = masterdata.Replaced(nil, change)
	for _, e := range Meldungen {
		if e.Asks || e.Topic != topic || !e.SentBy(process.NB) {
			continue
		}

		if register.IsMesslokation(p.ID) {
			legs = append(legs, e.changesAt(w, p, change)...)
			continue
		}
		if e.to() == process.LF {
			legs = append(legs, e.changesAt(w, p, fields.Omit(change, fields.Messlokationen))...)
		}
		for _, id := range p.Messlokationen(p.Date) {
			part := register.PartOf(id, change)
			if e.to() == process.LF {
				part = fields.Pick(part, fields.Messlokationen)
			}
			melo, err := masterdata.PlaceAt(w, p.Party, id, p.Date)
			if err != nil {
				return nil, err
			}
			legs = append(legs, e.changesAt(w, melo, part)...)
		}
	}
	return legs, nil
}

func (e *Meldung) changesAt(w *vorgang.Work, p masterdata.Place, change ahb.Data) (legs []masterdata.Leg) {
	for _, a := range p.Assignees(e.to()) {
		data := e.Topic.For(masterdata.AudienceOf(a, p.Date), change)
		if len(data) == 0 || a.Holder == p.Party || slices.ContainsFunc(legs, func(leg masterdata.Leg) bool {
			return leg.Receiver == a.Holder
		}) {
			continue
		}
		data[fields.Kategorie], data[fields.Aenderungsdatum] = "E03", fields.Instant(p.Date)
		if register.IsMesslokation(p.ID) {
			data[fields.MesslokationsIDs] = fields.List(p.ID)
		} else {
			data[fields.MarktlokationsID] = p.ID
		}
		// Where the receiver's edition lacks the PID, the leg itself says so.
		if table, err := w.TableFor(a.Holder, e.Request...); err == nil {
			if len(fieldsIn(table, e.Topic.Touched(data))) == 0 {
				continue // its edition has no place for this data
			}
			data, _ = table.Project(data)
		}
		request := vorgang.Request{Party: p.Party, Receiver: a.Holder, Data: data, Whole: true}
		legs = append(legs, masterdata.Leg{Request: request, Process: e.Process})
	}
	return legs
}

// openChanges opens the legs of a Vorgang. Its workflow starts them as its children, if it still runs.
func openChanges(w *vorgang.Work, v *store.Vorgang, legs []masterdata.Leg) error {
	open := w.TryLeg
	if v.WorkflowDone {
		open = w.FollowUp
	}
	for i, leg := range legs {
		leg.ExternalID = v.ExternalID
		if _, err := open(v, fmt.Sprintf("%s%s/%s/%d", step.LegChange, leg.Process.Request[0], leg.Receiver, i+1), leg.Process,
			leg.Request); err != nil {
			return err
		}
	}
	return nil
}

// prepareOwnChange checks a change of the grid operator's data, and each message that it would cause.
func prepareOwnChange(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
	if d.Partner != "" {
		d.Problems.Add("receiver", texts.T("verteiler.receiver_follows"))
	}
	in := masterdata.InputReader{Schema: register.SchemaOf(calendar.Gas)}
	d.Data = in.Data("data", fields.Omit(r.Data, fields.MarktlokationsID, fields.MesslokationsID, fields.Aenderungsdatum))
	date := in.Day(vorgang.DataField(fields.Aenderungsdatum), fields.Text(r.Data, fields.Aenderungsdatum))
	d.Problems.Errors = append(d.Problems.Errors, in.Errors...)

	bila := MeldungOf("44123")
	earliest, forecast := calendar.Gas.DayOf(d.SendsAt()), len(bila.Topic.Touched(d.Data)) > 0
	if forecast {
		earliest = w.Config.Due(bila.LeadTime, d.SendsAt())
	}
	switch date = cmp.Or(date, earliest); {
	case !date.Equal(calendar.Gas.DayOf(date)):
		d.Problems.Add(vorgang.DataField(fields.Aenderungsdatum), texts.T("verteiler.not_a_gas_day"))
	case forecast && !bila.InLeadTime(w.Config, date, d.SendsAt()):
		d.Problems.Add(vorgang.DataField(fields.Aenderungsdatum),
			texts.T("verteiler.misses_lead_time").With("earliest", calendar.Gas.FormatDay(earliest)))
	}
	p, err := masterdata.PlaceNamed(w, d.Party,
		fields.Overlay(fields.Pick(r.Data, fields.MarktlokationsID, fields.MesslokationsID), d.Data), date, false)
	if err != nil {
		return err
	}
	if !p.Known {
		d.Problems.Add(vorgang.DataField(fields.MarktlokationsID),
			texts.T("verteiler.location_required").With("field", fields.MesslokationsID))
		return d.Problems.OrNil()
	}
	d.Location, d.Input = p.ID, fields.WithRemovals(d.Input, d.Given)
	if d.Given != nil {
		d.Data = amended(fields.WithRemovals(d.Data, d.Given), p.MasterData(""))
	}
	if checkOwnChange(d, p); d.Problems.OrNil() != nil {
		return nil
	}
	d.Data[fields.Aenderungsdatum] = fields.Instant(date)
	if !register.IsMesslokation(p.ID) {
		d.Data[fields.MarktlokationsID] = p.ID
	}
	drafts, err := draftsOfOwnChange(w, d)
	if len(drafts) == 0 {
		d.Warn("", texts.T("verteiler.nobody_entitled"))
	}
	return err
}

// checkOwnChange refuses what is not the grid operator's to change at this place.
func checkOwnChange(d *vorgang.Draft, p masterdata.Place) {
	ids := p.Messlokationen(p.Date)
	if register.IsMesslokation(p.ID) {
		ids = []string{p.ID}
		if len(fields.Texts(d.Data, fields.MesslokationsIDs)) > 1 {
			d.Problems.Add(vorgang.DataField(fields.MesslokationsIDs),
				texts.T("verteiler.several_messlokationen").With("field", fields.MarktlokationsID))
		}
		delete(d.Data, fields.MesslokationsIDs)
	}
	for _, name := range slices.Sorted(maps.Keys(d.Data)) {
		for i, entry := range fields.Objects(d.Data, name) {
			if name != fields.Messlokationen && name != fields.Ablesetermine {
				break
			}
			if len(ids) == 1 {
				fields.Default(entry, ahb.Data{fields.MesslokationsID: ids[0]})
			}
			if !slices.Contains(ids, fields.Text(entry, fields.MesslokationsID)) {
				d.Problems.Add(vorgang.DataField(vorgang.Indexed(name, i, fields.MesslokationsID)),
					texts.T("verteiler.foreign_messlokation").With("field", fields.MesslokationsIDs))
			}
		}
		switch owner := masterdata.OwnerOf(name); {
		case owner == "":
			d.Problems.Add(vorgang.DataField(name), texts.T("verteiler.not_exchanged"))
		case owner != process.NB:
			d.Problems.Add(vorgang.DataField(name), texts.T("verteiler.other_owner").With("role", string(owner)))
		case register.IsMesslokation(p.ID) && register.PartOf(p.ID, d.Data)[name] == nil:
			d.Problems.Add(vorgang.DataField(name), texts.T("verteiler.needs_marktlokation").With("field", fields.MarktlokationsID))
		}
	}
	if len(d.Data) == 0 && len(d.Problems.Errors) == 0 {
		d.Problems.Add("data", texts.T("verteiler.nothing_changes"))
	}
}

// planOwnChange gives what a change of the grid operator's data replaces, and who is told what.
func planOwnChange(w *vorgang.Work, v *store.Vorgang, p masterdata.Place) (changes []ahb.Data, legs []masterdata.Leg, err error) {
	held := p.MasterData("")
	for _, topic := range masterdata.Topics {
		names := topic.Touched(v.Data)
		if len(names) == 0 {
			continue
		}
		data := fields.Overlay(fields.Omit(fields.Pick(held, names...), fields.NaechsteNetznutzungsabrechnung), v.Data)
		if topic == masterdata.ForecastData { // a new basis of the forecast rules some of the old fields out
			table, err := w.TableFor("", "44123")
			if err != nil {
				return nil, nil, err
			}
			data = masterdata.WholeGroups(table, v.Data, fields.Pick(held, names...))
		}
		change := withWholeEntries(topic.Change(data), held)
		told := fields.Clone(change)
		for _, name := range []string{fields.Messlokationen, fields.Ablesetermine} { // only the entries that were given
			if entries := slices.DeleteFunc(fields.Objects(told, name), func(entry ahb.Data) bool {
				return !slices.Contains(fields.Texts(v.Data, name, fields.MesslokationsID), fields.Text(entry, fields.MesslokationsID))
			}); len(entries) > 0 {
				told[name] = fields.List(entries...)
			}
		}
		more, err := changesFor(w, p, topic, told)
		if err != nil {
			return nil, nil, err
		}
		changes, legs = append(changes, change), append(legs, more...)
	}
	return changes, legs, nil
}

// draftsOfOwnChange builds the legs of a change, and makes their faults its own.
func draftsOfOwnChange(w *vorgang.Work, d *vorgang.Draft) (drafts []*vorgang.Draft, err error) {
	p, err := masterdata.PlaceAt(w, d.Party, d.Location, fields.Time(d.Data, fields.Aenderungsdatum))
	if err != nil {
		return nil, err
	}
	_, legs, err := planOwnChange(w, d.Vorgang, p)
	for _, leg := range legs {
		built, err := w.Prepare(leg.Process, leg.Request)
		problems, faulty := vorgang.AsInvalid(err)
		switch {
		case faulty:
			for _, e := range problems.Errors {
				d.Problems.Add(e.Field, texts.T("verteiler.problem_in_leg").
					WithText("problem", e.Said()).With("pid", leg.Process.Request[0]).With("partner", leg.Receiver))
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
func previewOwnChange(w *vorgang.Work, d *vorgang.Draft, preview *vorgang.Preview) error {
	drafts, err := draftsOfOwnChange(w, d)
	for _, leg := range drafts {
		shown, err := w.PreviewOf(leg)
		if err != nil {
			return err
		}
		preview.Edifact += shown.Edifact + "\n"
	}
	return err
}

// distributeChange changes the register at once, since no receiver can overrule the owner, and
// whoever is assigned from now on must get the new values with its confirmation.
func distributeChange(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	p, err := masterdata.LockPlaceOf(w, v)
	if err != nil {
		return err
	}
	changes, legs, err := planOwnChange(w, v, p)
	if err != nil {
		return err
	}
	for _, change := range changes {
		if err := masterdata.WritePlace(w, v, p, "", change); err != nil {
			return err
		}
	}
	v.Status, v.SentAt = process.AwaitingAnswer, &w.Now
	if err := w.Note(v, vorgang.EventSent, texts.T("verteiler.distributed").WithInt("count", len(legs))); err != nil {
		return err
	}
	return openChanges(w, v, legs)
}

func concludeChange(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	legs, err := w.DB.Children(w.Ctx, v.ID)
	if err != nil || !v.Status.Open() {
		return err
	}
	for _, leg := range legs {
		if leg.Status != process.Confirmed {
			v.Warn("", texts.T("verteiler.leg_not_confirmed").
				With("partner", leg.Partner).With("status", string(leg.Status)).With("vorgangId", leg.ID.String()))
		}
	}
	return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.Now}, nil, texts.T("verteiler.done"))
}

// answerForOwner gives the supplier the meter operator's answer, or ZD3 for the lack of one.
func answerForOwner(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.AwaitingAnswer {
		return nil
	}
	leg, err := w.DB.Child(w.Ctx, v.ID, step.LegOwner)
	if err == nil {
		leg, err = w.Lock(leg.ID)
	}
	if err != nil {
		return err
	}
	r := vorgang.Reply{Decision: process.Reject, Codes: []string{CodeOwnerSilent}}
	if leg.EndedBy == process.ByAnswer && leg.Status == process.Rejected {
		r.Codes = []string{CodeNoSuchData}
	} else if leg.EndedBy == process.ByAnswer {
		r = vorgang.Reply{
			Decision: process.Confirm, Data: MeldungOf(w.ProcessOf(v).Request[0]).Topic.For(masterdata.ToSupplier, leg.Answer.Data),
		}
		if table, err := w.AnswerTable(w.ProcessOf(v), v, w.ProcessOf(v).Confirm); err == nil {
			r.Data, _ = table.Project(fields.Overlay(r.Data, fields.Pick(v.Data, fields.MesslokationsIDs)))
		}
	}
	err = w.Reply(v, r)
	problems, faulty := vorgang.AsInvalid(err)
	if !faulty {
		return err
	}
	for _, e := range problems.Errors {
		v.Warn(e.Field, e.Said())
	}
	v.Status = process.AwaitingDecision
	return w.Note(v, vorgang.EventAwaitingDecision, texts.T("anfrage.owners_answer_unfit"))
}
