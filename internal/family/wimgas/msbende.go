package wimgas

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The Ende Messstellenbetrieb, and what the grid operator does where no successor comes.

func completeMSBAbmeldung(w *vorgang.Work, d *vorgang.Draft) error {
	oneMesslokation(d)
	if d.Data[fields.Vertragsbeginn] != nil {
		d.Fill(ahb.Data{fields.Transaktionsgrund: "ZH2"}) // the contract was revoked
		return nil
	}
	d.Fill(ahb.Data{fields.Transaktionsgrund: process.ReasonSwitch})
	if end := fields.Time(d.Data, fields.Vertragsende); !end.IsZero() {
		if next := MeteringEnd(w.Config, d.Data, d.SendsAt()); next.After(end) {
			d.Warn(vorgang.DataField(fields.Vertragsende),
				texts.T("msb_ende.misses_lead_time").With("earliest", calendar.Gas.FormatDay(next)))
		}
	}
	return nil
}

// answerMSBAbmeldung moves the end where the code says so. A person who just confirms keeps the date.
func answerMSBAbmeldung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	if !vorgang.AnswersWith(r, OtherDate) || v.Data[fields.Vertragsende] == nil {
		return ahb.Data{}, nil
	}
	return ahb.Data{fields.Vertragsende: fields.Instant(MeteringEnd(w.Config, v.Data, *v.SentAt))}, nil
}

// msbAbmeldungEnded ends the assignment on both sides. The grid operator then waits for a successor.
func msbAbmeldungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	date := confirmedDate(v)
	if v.Data[fields.Vertragsbeginn] != nil {
		return annulStart(w, v, date)
	}
	if v.Direction == process.Incoming && fields.Text(v.Data, fields.Transaktionsgrund) != ReasonClosedDown {
		expect(w, v, MSBSuccessorDue, date)
	}
	return changeOperators(w, v, v.Location, leave(operatorIn(w, v), date))
}

// annulStart takes back a provisional Beginn, or an assignment that has not begun. Whoever that
// had displaced comes back.
func annulStart(w *vorgang.Work, v *store.Vorgang, start time.Time) error {
	operator := operatorIn(w, v)
	begun, err := conclude(w, v, texts.T("msb_beginn.annulled"))
	switch {
	case err != nil, begun != nil && v.Direction == process.Outgoing:
		return err
	case begun != nil:
		return afterFailedBeginn(w, v, begun)
	}
	site, _, err := meteringSite(w, v.Party, v.Location)
	own := OperatorAt(site.Location, start)
	if err != nil || own == nil || own.Holder != operator {
		return err
	}
	if own.VorgangID != nil {
		err = w.RevertRegister(&store.Vorgang{ID: *own.VorgangID})
	}
	if err == nil {
		err = changeOperators(w, v, v.Location, leave(operator, start))
	}
	if err != nil || v.Direction == process.Outgoing {
		return err
	}
	if site, _, err = meteringSite(w, v.Party, v.Location); err != nil {
		return err
	}
	if back := OperatorAt(site.Location, start); back != nil {
		if err := announceOperator(w, v, back.Holder, start); err != nil {
			return err
		}
	}
	return afterFailedBeginn(w, v, v)
}

func obligeDefaultOperator(w *vorgang.Work, v *store.Vorgang, t step.Turn) error {
	d := vorgang.Passed(v, t)
	if d == nil {
		return nil
	}
	d.State = store.DeadlineDropped
	if err := coverVacancy(w, v); err != nil {
		return err
	}
	return w.Save(v)
}

// coverVacancy sends 44168 if the last Ende has left the Messlokation without a meter operator,
// the time for a successor has passed, and none is on its way.
func coverVacancy(w *vorgang.Work, v *store.Vorgang) error {
	if err := w.DB.LockSupplyAt(w.Ctx, v.Party, v.Location); err != nil {
		return err
	}
	earlier, err := pastAt(w, v.Party, v.Location)
	if err != nil {
		return err
	}
	last := slices.IndexFunc(earlier, func(o *store.Vorgang) bool {
		return o.Status == process.Confirmed && o.Deadline(MSBSuccessorDue.Name) != nil
	})
	obliging := slices.ContainsFunc(earlier, func(o *store.Vorgang) bool { return o.Process == MSBVerpflichtung.Name && o.Status.Open() })
	if last < 0 || obliging || vorgang.Running(earlier[last], MSBSuccessorDue.Name) != nil ||
		len(earlier.awaiting(MSBAnmeldung, MSBErfolg)) > 0 {
		return nil
	}
	ende := earlier[last]
	site, _, err := meteringSite(w, v.Party, v.Location)
	from := confirmedDate(ende)
	for a := OperatorAt(site.Location, from); a != nil && a.Holder == ende.Partner && !a.To.IsZero(); a = OperatorAt(site.Location, from) {
		from = a.To // a Weiterverpflichtung
	}
	if err != nil || OperatorAt(site.Location, from) != nil {
		return err
	}
	operator := fields.Text(site.DataAt(from), fields.Messlokationen, fields.GrundzustaendigerMessstellenbetreiber)
	if operator == "" || operator == ende.Partner {
		v.Attention = store.AttentionConflict
		return w.Warn(v, texts.T("msb_ende.no_operator_left").With("from", calendar.Gas.FormatDay(from)))
	}
	r := atMesslokation(operator, v.Location, ahb.Data{
		fields.Leistungsbeginn: fields.Instant(from), fields.Transaktionsgrund: ende.Data[fields.Transaktionsgrund],
	})
	_, err = w.FollowUp(v, MSBVerpflichtung.Name, MSBVerpflichtung, r)
	return err
}

func defaultOperatorOf(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	site, _, err := meteringSite(w, party.ID, process.Location(data))
	return fields.Text(site.DataAt(cmp.Or(meteringDate(data), w.Now)), fields.Messlokationen, fields.GrundzustaendigerMessstellenbetreiber),
		err
}

// leavingOperatorOf finds the meter operator whose Ende was confirmed last, or else the one assigned.
func leavingOperatorOf(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	earlier, err := pastAt(w, party.ID, process.Location(data))
	if leaving := earlier.awaiting(MSBAbmeldung, MSBWeiterverpflichtung); err != nil {
		return "", err
	} else if len(leaving) > 0 {
		return leaving[0].Partner, nil
	}
	return holderOf(register.MeterOperator)(w, party, data)
}

// completeMSBVerpflichtung starts where the last assignment ends, and takes all else from the register.
func completeMSBVerpflichtung(w *vorgang.Work, d *vorgang.Draft) error {
	oneMesslokation(d)
	site, _, err := meteringSite(w, d.Party, d.Location)
	if all := site.Holders(register.MeterOperator, time.Time{}); len(all) > 0 && !all[len(all)-1].To.IsZero() {
		d.Fill(ahb.Data{fields.Leistungsbeginn: fields.Instant(all[len(all)-1].To)})
	}
	start := cmp.Or(meteringDate(d.Data), w.Now)
	d.Fill(ahb.Data{fields.Kategorie: "E01", fields.Transaktionsgrund: process.ReasonSwitch})
	if d.Location != "" {
		data, _ := d.Table.Project(fields.Overlay(handedTo(site, d.Partner, start), meteringCustomerAt(site, start)))
		d.Fill(data)
	}
	masterdata.CompleteCustomer(d, fields.KundeMsb, fields.Messlokationsadresse, fields.KorrespondenzanschriftMsb, fields.Ablesekarte)
	masterdata.CompleteReadingCards(d.Data)
	return err
}

// meteringCustomerAt is the customer for the default meter operator: the last one's, or else the
// grid operator's, or else the supplier's.
func meteringCustomerAt(site *store.Site, day time.Time) ahb.Data {
	data := fields.Pick(site.DataAt(day), meteringContract...)
	if former := LastOperator(site.Location, "", day); former != nil {
		fields.Default(data, fields.Pick(former.Data, meteringContract...))
	}
	name := fields.Object(site.DataAt(day), fields.KundeNb)
	for _, l := range site.Marktlokationen {
		if supply := l.SupplyAt(day); supply != nil && name == nil {
			name = fields.Object(supply.Data, fields.Kunde)
		}
	}
	if name != nil {
		fields.Default(data, ahb.Data{fields.KundeMsb: fields.Pick(name, masterdata.NameFields...)})
	}
	return data
}

func answerMSBVerpflichtung(*vorgang.Work, *store.Vorgang, vorgang.Reply) (ahb.Data, error) {
	return ahb.Data{fields.Kategorie: "E01"}, nil // also after an Aufforderung
}

// msbVerpflichtungEnded assigns the default meter operator. If that can only start later than it
// was asked to, the old one is kept on duty until then.
func msbVerpflichtungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	operator, start := operatorIn(w, v), confirmedDate(v)
	if v.Direction == process.Incoming {
		if err := noteMesslokation(w, v); err != nil {
			return err
		}
	}
	former, err := formerOperator(w, v, operator, start)
	if err == nil {
		err = changeOperators(w, v, v.Location, assignOperator(register.Assignment{
			Holder: operator, Period: register.Period{From: start}, VorgangID: &v.ID,
			Data: fields.Pick(vorgang.Agreed(v), meteringContract...),
		}, time.Time{}))
	}
	if err != nil || v.Direction == process.Incoming {
		return err
	}
	site, _, err := meteringSite(w, v.Party, v.Location)
	if err == nil && OperatorAt(site.Location, start.Add(-time.Nanosecond)) == nil {
		err = tell(w, v, MSBWeiterverpflichtung,
			atMesslokation(former, v.Location, ahb.Data{fields.VerschobenerAbmeldetermin: fields.Instant(start)}))
	}
	if err == nil {
		err = tellNewAssignment(w, v, former, operator, start)
	}
	if err != nil {
		return err
	}
	return announceOperator(w, v, operator, start)
}

// answerWeiterverpflichtung names the end of the longest duty where the request goes beyond it.
func answerWeiterverpflichtung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	if !vorgang.AnswersWith(r, OtherOrderDate) {
		return ahb.Data{}, nil
	}
	f, _, err := meterFacts(w, v)
	if f.Location == nil {
		return nil, err
	}
	own := LastOperator(f.Location, v.Party, meteringDate(v.Data))
	if own == nil || own.To.IsZero() {
		return nil, err
	}
	return ahb.Data{fields.VerschobenerAbmeldetermin: fields.Instant(LongestDuty(w.Config, cmp.Or(f.Begun, own.To)))}, err
}

// weiterverpflichtungEnded prolongs the old meter operator's assignment on both sides.
func weiterverpflichtungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	operator, until := operatorIn(w, v), confirmedDate(v)
	if _, err := mention(w, v, texts.T("weiterverpflichtung.until").With("end", calendar.Gas.FormatDay(until))); err != nil {
		return err
	}
	return changeOperators(w, v, v.Location, func(l *register.Location) []register.Assignment {
		own := LastOperator(l, operator, until)
		if own == nil || own.To.IsZero() || !own.To.Before(until) {
			return nil
		}
		own.Period, own.VorgangID = register.Period{From: own.To, To: until}, &v.ID
		displaced := l.Assign(*own)
		if len(displaced) > 0 && v.Direction == process.Outgoing {
			v.Warn("", texts.T("successor.starts_later").With("start", calendar.Gas.FormatDay(until)))
		}
		return displaced
	})
}
