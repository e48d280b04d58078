package vorgang

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// The Ende Messstellenbetrieb, and what the grid operator does where no successor comes.

func init() {
	single := []string{fields.Messlokation}
	handlings[process.MSBAbmeldung] = handling{
		receiver: holderOf(register.GridOperator), extra: single, complete: completeMSBAbmeldung,
		check: timedMeterCheck(process.CheckMSBAbmeldung), answer: answerMSBAbmeldung, ended: msbAbmeldungEnded,
	}
	handlings[process.MSBVerpflichtung] = handling{
		receiver: defaultOperatorOf, extra: single, complete: completeMSBVerpflichtung,
		check: meterCheck(process.CheckMSBVerpflichtung), answer: answerMSBVerpflichtung, ended: msbVerpflichtungEnded,
	}
	handlings[process.MSBWeiterverpflichtung] = handling{
		receiver: leavingOperatorOf, complete: completeSequel, admit: admitSequel,
		check: timedMeterCheck(process.CheckMSBWeiterverpflichtung), answer: answerWeiterverpflichtung, ended: weiterverpflichtungEnded,
	}
	turns[step.ObligeDefaultOperator] = turn{after: dueTime, do: obligeDefaultOperator}
}

func completeMSBAbmeldung(w *work, d *draft) error {
	oneMesslokation(d)
	if d.Data[fields.Beginn] != nil {
		d.fill(ahb.Data{fields.Grund: "ZH2"}) // the contract was revoked
		return nil
	}
	d.fill(ahb.Data{fields.Grund: process.ReasonSwitch})
	if end := fields.Time(d.Data, fields.Ende); !end.IsZero() {
		if next := process.MeteringEnd(w.Config, d.Data, d.sendsAt()); next.After(end) {
			d.Warn(dataField(fields.Ende), "misses the lead time, so the grid operator may move it to "+calendar.Gas.FormatDay(next))
		}
	}
	return nil
}

// answerMSBAbmeldung moves the end where the code says so. A person who just confirms keeps the date.
func answerMSBAbmeldung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	if !answersWith(r, process.OtherDate) || v.Data[fields.Ende] == nil {
		return ahb.Data{}, nil
	}
	return ahb.Data{fields.Ende: fields.Instant(process.MeteringEnd(w.Config, v.Data, *v.SentAt))}, nil
}

// msbAbmeldungEnded ends the assignment on both sides. The grid operator then waits for a successor.
func msbAbmeldungEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	date := confirmedDate(v)
	if v.Data[fields.Beginn] != nil {
		return w.annulStart(v, date)
	}
	if v.Direction == process.Incoming && fields.Text(v.Data, fields.Grund) != process.ReasonClosedDown {
		w.expect(v, process.MSBSuccessorDue, date)
	}
	return w.changeOperators(v, v.Location, leave(w.operatorIn(v), date))
}

// annulStart takes back a provisional Beginn, or an assignment that has not begun. Whoever that
// had displaced comes back.
func (w *work) annulStart(v *store.Vorgang, start time.Time) error {
	operator := w.operatorIn(v)
	begun, err := w.conclude(v, "the start is annulled")
	switch {
	case err != nil, begun != nil && v.Direction == process.Outgoing:
		return err
	case begun != nil:
		return w.afterFailedBeginn(v, begun)
	}
	site, _, err := w.meteringSite(v.Party, v.Location)
	own := process.OperatorAt(site.Location, start)
	if err != nil || own == nil || own.Holder != operator {
		return err
	}
	if own.VorgangID != nil {
		err = w.revertRegister(&store.Vorgang{ID: *own.VorgangID})
	}
	if err == nil {
		err = w.changeOperators(v, v.Location, leave(operator, start))
	}
	if err != nil || v.Direction == process.Outgoing {
		return err
	}
	if site, _, err = w.meteringSite(v.Party, v.Location); err != nil {
		return err
	}
	if back := process.OperatorAt(site.Location, start); back != nil {
		if err := w.announceOperator(v, back.Holder, start); err != nil {
			return err
		}
	}
	return w.afterFailedBeginn(v, v)
}

func obligeDefaultOperator(w *work, v *store.Vorgang, t step.Turn) error {
	d := passed(v, t)
	if d == nil {
		return nil
	}
	d.State = store.DeadlineDropped
	if err := w.coverVacancy(v); err != nil {
		return err
	}
	return w.tx.SaveVorgang(w.ctx, v)
}

// coverVacancy sends 44168 if the last Ende has left the Messlokation without a meter operator,
// the time for a successor has passed, and none is on its way.
func (w *work) coverVacancy(v *store.Vorgang) error {
	if err := w.tx.TakeTurnAt(w.ctx, v.Party, v.Location); err != nil {
		return err
	}
	earlier, err := w.pastAt(v.Party, v.Location)
	if err != nil {
		return err
	}
	last := slices.IndexFunc(earlier, func(o *store.Vorgang) bool {
		return o.Status == process.Confirmed && o.Deadline(process.MSBSuccessorDue.Name) != nil
	})
	obliging := slices.ContainsFunc(earlier, func(o *store.Vorgang) bool { return o.Process == process.MSBVerpflichtung.Name && o.Status.Open() })
	if last < 0 || obliging || running(earlier[last], process.MSBSuccessorDue.Name) != nil ||
		len(earlier.awaiting(process.MSBAnmeldung, process.MSBErfolg)) > 0 {
		return nil
	}
	ende := earlier[last]
	site, _, err := w.meteringSite(v.Party, v.Location)
	from := confirmedDate(ende)
	for a := process.OperatorAt(site.Location, from); a != nil && a.Holder == ende.Partner && !a.To.IsZero(); a = process.OperatorAt(site.Location, from) {
		from = a.To // a Weiterverpflichtung
	}
	if err != nil || process.OperatorAt(site.Location, from) != nil {
		return err
	}
	operator := fields.Text(site.DataAt(from), meteringEntries, defaultOperatorField)
	if operator == "" || operator == ende.Partner {
		v.Attention = store.AttentionConflict
		return w.warn(v, "nobody operates the Messlokation "+onGasDay(from)+", and the register names no other default meter operator")
	}
	r := atMesslokation(operator, v.Location, ahb.Data{process.MeteringStart: fields.Instant(from), fields.Grund: ende.Data[fields.Grund]})
	_, err = w.followUp(v, process.MSBVerpflichtung.Name, process.MSBVerpflichtung, r)
	return err
}

func defaultOperatorOf(w *work, party config.Party, data ahb.Data) (string, error) {
	site, _, err := w.meteringSite(party.ID, process.Location(data))
	return fields.Text(site.DataAt(cmp.Or(meteringDate(data), w.now)), meteringEntries, defaultOperatorField), err
}

// leavingOperatorOf finds the meter operator whose Ende was confirmed last, or else the one assigned.
func leavingOperatorOf(w *work, party config.Party, data ahb.Data) (string, error) {
	earlier, err := w.pastAt(party.ID, process.Location(data))
	if leaving := earlier.awaiting(process.MSBAbmeldung, process.MSBWeiterverpflichtung); err != nil {
		return "", err
	} else if len(leaving) > 0 {
		return leaving[0].Partner, nil
	}
	return holderOf(register.MeterOperator)(w, party, data)
}

// completeMSBVerpflichtung starts where the last assignment ends, and takes all else from the register.
func completeMSBVerpflichtung(w *work, d *draft) error {
	oneMesslokation(d)
	site, _, err := w.meteringSite(d.Party, d.Location)
	if all := site.Holders(register.MeterOperator, time.Time{}); len(all) > 0 && !all[len(all)-1].To.IsZero() {
		d.fill(ahb.Data{process.MeteringStart: fields.Instant(all[len(all)-1].To)})
	}
	start := cmp.Or(meteringDate(d.Data), w.now)
	d.fill(ahb.Data{fields.Kategorie: "E01", fields.Grund: process.ReasonSwitch})
	if d.Location != "" {
		data, _ := d.table.Project(fields.Overlay(handedTo(site, d.Partner, start), meteringCustomerAt(site, start)))
		d.fill(data)
	}
	completeCustomer(d, meteringCustomer, meteringAddress, meteringLetters, readingCards)
	completeReadingCards(d.Data)
	return err
}

// meteringCustomerAt is the customer for the default meter operator: the last one's, or else the
// grid operator's, or else the supplier's.
func meteringCustomerAt(site *store.Site, day time.Time) ahb.Data {
	data := fields.Pick(site.DataAt(day), meteringContract...)
	if former := process.LastOperator(site.Location, "", day); former != nil {
		fields.Default(data, fields.Pick(former.Data, meteringContract...))
	}
	name := fields.Object(site.DataAt(day), "kundeNb")
	for _, l := range site.Marktlokationen {
		if supply := l.SupplyAt(day); supply != nil && name == nil {
			name = fields.Object(supply.Data, "kunde")
		}
	}
	if name != nil {
		fields.Default(data, ahb.Data{meteringCustomer: fields.Pick(name, nameFields...)})
	}
	return data
}

func answerMSBVerpflichtung(*work, *store.Vorgang, Reply) (ahb.Data, error) {
	return ahb.Data{fields.Kategorie: "E01"}, nil // also after an Aufforderung
}

// msbVerpflichtungEnded assigns the default meter operator. If that can only start later than it
// was asked to, the old one is kept on duty until then.
func msbVerpflichtungEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	operator, start := w.operatorIn(v), confirmedDate(v)
	if v.Direction == process.Incoming {
		if err := w.noteMesslokation(v); err != nil {
			return err
		}
	}
	former, err := w.formerOperator(v, operator, start)
	if err == nil {
		err = w.changeOperators(v, v.Location, takeOver(register.Assignment{
			Holder: operator, Period: register.Period{From: start}, VorgangID: &v.ID, Data: fields.Pick(agreed(v), meteringContract...),
		}, time.Time{}))
	}
	if err != nil || v.Direction == process.Incoming {
		return err
	}
	site, _, err := w.meteringSite(v.Party, v.Location)
	if err == nil && process.OperatorAt(site.Location, start.Add(-time.Nanosecond)) == nil {
		err = w.tell(v, process.MSBWeiterverpflichtung, atMesslokation(former, v.Location, ahb.Data{process.PostponedEnd: fields.Instant(start)}))
	}
	if err == nil {
		err = w.tellNewAssignment(v, former, operator, start)
	}
	if err != nil {
		return err
	}
	return w.announceOperator(v, operator, start)
}

// answerWeiterverpflichtung names the end of the longest duty where the request goes beyond it.
func answerWeiterverpflichtung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	if !answersWith(r, process.OtherOrderDate) {
		return ahb.Data{}, nil
	}
	f, _, err := w.meterFacts(v)
	if f.Location == nil {
		return nil, err
	}
	own := process.LastOperator(f.Location, v.Party, meteringDate(v.Data))
	if own == nil || own.To.IsZero() {
		return nil, err
	}
	return ahb.Data{process.PostponedEnd: fields.Instant(process.LongestDuty(w.Config, cmp.Or(f.Begun, own.To)))}, err
}

// weiterverpflichtungEnded prolongs the old meter operator's assignment on both sides.
func weiterverpflichtungEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	operator, until := w.operatorIn(v), confirmedDate(v)
	if _, err := w.mention(v, "the meter operator stays on duty until "+calendar.Gas.FormatDay(until)); err != nil {
		return err
	}
	return w.changeOperators(v, v.Location, func(l *register.Location) []register.Assignment {
		own := process.LastOperator(l, operator, until)
		if own == nil || own.To.IsZero() || !own.To.Before(until) {
			return nil
		}
		own.Period, own.VorgangID = register.Period{From: own.To, To: until}, &v.ID
		displaced := l.Assign(*own)
		if len(displaced) > 0 && v.Direction == process.Outgoing {
			v.Warn("", "the successor now starts "+onGasDay(until)+"; it and the suppliers have been told an earlier date")
		}
		return displaced
	})
}
