package vorgang

import (
	"cmp"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// The Beginn Messstellenbetrieb, from the Anmeldung to the new meter operator's report or its silence.

func init() {
	grid := holderOf(register.GridOperator)
	handlings[process.MSBAnmeldung] = handling{
		receiver: grid, extra: []string{fields.Messlokation}, complete: completeMSBAnmeldung,
		check: checkMSBAnmeldung, answer: answerMSBAnmeldung, ended: msbAnmeldungEnded,
	}
	handlings[process.MSBErfolg] = handling{
		receiver: grid, complete: completeReport, admit: admitSequel,
		check: timedMeterCheck(process.CheckMSBErfolg), answer: answerMSBErfolg, ended: reportEnded,
	}
	handlings[process.MSBScheitern] = handling{
		receiver: grid, complete: completeReport, admit: admitSequel,
		check: meterCheck(process.CheckMSBScheitern), answer: answerMSBScheitern, ended: reportEnded,
	}
	handlings[process.MSBVerfallen] = handling{
		receiver: applicantOf, complete: completeSequel, admit: admitSequel, check: meterCheck(process.CheckGridOperator), ended: msbVerfallenEnded,
	}
	turns[step.LapseBeginn] = turn{after: dueTime, do: lapseBeginn}
}

func completeMSBAnmeldung(w *work, d *draft) error {
	oneMesslokation(d)
	d.fill(ahb.Data{fields.Grund: process.ReasonSwitch, "vereinbarungen": fields.List(process.AssuranceOfContract)})
	completeCustomer(d, meteringCustomer, meteringAddress, meteringLetters, readingCards)
	completeReadingCards(d.Data)
	start := fields.Time(d.Data, process.MeteringStart)
	if earliest := process.FirstDateInTime(w.Config, process.MeteringLeadTime(d.Data), start, d.sendsAt()); !start.IsZero() && earliest.After(start) {
		d.Warn(dataField(process.MeteringStart), "misses the lead time, so the grid operator may reject it; the earliest date is "+calendar.Gas.FormatDay(earliest))
	}
	return nil
}

func checkMSBAnmeldung(w *work, v *store.Vorgang) (process.Verdict, error) {
	f, earlier, err := w.meterFacts(v)
	for _, other := range earlier.awaiting(process.MSBAnmeldung, process.MSBErfolg) {
		if other.Partner == v.Partner {
			f.Begun = confirmedDate(other)
		} else {
			f.Rival = other.Partner
		}
	}
	return process.CheckMSBAnmeldung(w.Config, f), err
}

// answerMSBAnmeldung confirms with the devices and reading dates from the register.
func answerMSBAnmeldung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	site, _, err := w.meteringSite(v.Party, v.Location)
	data := fields.Overlay(handedTo(site, v.Partner, cmp.Or(meteringDate(r.Data), meteringDate(v.Data))), fields.Pick(v.Data, readingCards))
	completeReadingCards(data)
	return data, err
}

// msbAnmeldungEnded starts the time for the report. The new meter operator notes what it has been
// told, and the grid operator tells the old one. Nobody is assigned yet.
func msbAnmeldungEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) || v.Location == "" {
		return nil
	}
	start := confirmedDate(v)
	if err := w.expectSequel(v, process.MSBErfolg, process.MSBReportDue, process.Extended(start, *v.EndedAt)); err != nil {
		return err
	}
	if v.Direction == process.Outgoing {
		return w.noteMesslokation(v)
	}
	former, err := w.formerOperator(v, v.Partner, start)
	if err != nil {
		return err
	}
	if former != "" && !start.After(w.now) {
		v.Warn("", "the old meter operator has not been told, since 21007 can name only a start in the future")
		return nil
	}
	return w.tell(v, process.MSBNachfolger, atMesslokation(former, v.Location, ahb.Data{
		process.StatusTime: fields.Instant(start), process.MeterOperatorField: operatorNamed(v.Partner),
	}))
}

// formerOperator is the meter operator that a successor follows on that date, or empty.
func (w *work) formerOperator(v *store.Vorgang, successor string, date time.Time) (string, error) {
	site, _, err := w.meteringSite(v.Party, v.Location)
	if former := process.LastOperator(site.Location, "", date); former != nil && former.Holder != successor {
		return former.Holder, err
	}
	return "", err
}

// noteMesslokation enters into a meter operator's register what the grid operator has told it: the
// master data, whose grid it is, and who operates it so far.
func (w *work) noteMesslokation(v *store.Vorgang) error {
	data, start := agreed(v), confirmedDate(v)
	master := fields.Omit(fields.Omit(data, messageFields...), append([]string{process.MeteringStart, "vereinbarungen"}, meteringContract...)...)
	return w.changeRegister(v, v.Location, func(l *register.Location) (displaced []register.Assignment) {
		from := start
		if len(l.Versions) == 0 {
			from = time.Time{} // the takeover may come before the confirmed start
		}
		l.Change(from, master)
		if l.At(register.GridOperator, start) == nil {
			displaced = l.Assign(register.Assignment{Role: register.GridOperator, Holder: v.Partner, Period: register.Period{From: from}, VorgangID: &v.ID})
		}
		if former := fields.Text(data, meteringEntries, formerOperatorField); former != "" && len(l.During(register.MeterOperator, register.Period{})) == 0 {
			l.Assign(register.Assignment{Role: register.MeterOperator, Holder: former, VorgangID: &v.ID})
		}
		return displaced
	})
}

func completeSequel(w *work, d *draft) error {
	_, err := w.link(d.Vorgang)
	return err
}

// completeReport takes the confirmed start for the day of the takeover, unless the report names another.
func completeReport(w *work, d *draft) error {
	begun, err := w.link(d.Vorgang)
	if begun == nil {
		d.Warn(dataField(fields.Messlokation), "has no confirmed msb-anmeldung that waits for a report")
	} else {
		d.fill(ahb.Data{process.StatusTime: fields.Instant(confirmedDate(begun))})
	}
	return err
}

// failureReported is the one answer code of 21011.
var failureReported = ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{"code": "Z66", "codeliste": "G_0055"})}

func answerMSBScheitern(*work, *store.Vorgang, Reply) (ahb.Data, error) {
	return fields.Clone(failureReported), nil
}

// answerMSBErfolg names the day of the assignment. A Verpflichtung has made that already.
func answerMSBErfolg(w *work, v *store.Vorgang, _ Reply) (ahb.Data, error) {
	data := ahb.Data{"status": nil} // the answer's table has its own
	begun, err := w.predecessor(v)
	if begun != nil && (begun.Process == process.MSBVerpflichtung.Name || v.Data[process.StatusTime] == nil) {
		data[process.StatusTime] = fields.Instant(confirmedDate(begun))
	}
	return data, err
}

// reportEnded concludes a Beginn on both sides. A confirmed success assigns the new meter operator.
func reportEnded(w *work, v *store.Vorgang) error {
	if v.Status != process.Confirmed && v.Status != process.Rejected {
		return nil
	}
	date, succeeded := confirmedDate(v), v.Process == process.MSBErfolg.Name && v.Status == process.Confirmed
	text := "the change of meter operator has failed"
	if succeeded {
		text = "the new meter operator is assigned " + onGasDay(date)
	}
	begun, err := w.conclude(v, text)
	switch {
	case err != nil, begun != nil && begun.Process == process.MSBVerpflichtung.Name:
		return err
	case succeeded && !date.IsZero():
		return w.assignSuccessor(v, begun, date)
	case begun != nil && v.Direction == process.Incoming:
		return w.afterFailedBeginn(v, begun)
	}
	return nil
}

// assignSuccessor changes the register, and tells those whom that concerns. begun is nil where the
// Beginn was confirmed outside makoflow.
func (w *work) assignSuccessor(v, begun *store.Vorgang, date time.Time) error {
	operator := w.operatorIn(v)
	former, err := w.formerOperator(v, operator, date)
	if err != nil {
		return err
	}
	a, start := register.Assignment{Holder: operator, Period: register.Period{From: date}, VorgangID: &v.ID}, date
	if begun != nil {
		a.Data, start = fields.Pick(agreed(begun), meteringContract...), confirmedDate(begun)
	}
	if err := w.changeOperators(v, v.Location, takeOver(a, start)); err != nil {
		return err
	}
	if v.Direction == process.Outgoing {
		return w.tell(v, process.MSBUebernahme, atMesslokation(former, v.Location, ahb.Data{process.StatusTime: fields.Instant(date)}))
	}
	if _, err := w.tableFor(former, assignedByBeginn); err == nil {
		if err := w.tellNewAssignment(v, former, operator, date); err != nil {
			return err
		}
	}
	return w.announceOperator(v, operator, date)
}

// afterFailedBeginn tells the old meter operator that it stays. If that has left, the default one has to step in.
func (w *work) afterFailedBeginn(v, begun *store.Vorgang) error {
	former, err := w.formerOperator(v, begun.Partner, confirmedDate(begun))
	if err == nil {
		err = w.tell(v, process.MSBVerfallen, atMesslokation(former, v.Location, nil))
	}
	if err != nil || !sendsFollowUps(v) {
		return err
	}
	return w.coverVacancy(v)
}

// lapseBeginn acts on the silence of the new meter operator.
func lapseBeginn(w *work, v *store.Vorgang, t step.Turn) error {
	d := passed(v, t)
	if d == nil {
		return nil
	}
	earlier, err := w.pastAt(v.Party, v.Location)
	if err != nil {
		return err
	}
	if earlier.only(v).carriedOnBy(process.MSBVerfallen, v.Partner) != v {
		d.State = store.DeadlineMet // the report is here, and waits for its answer
		return w.tx.SaveVorgang(w.ctx, v)
	}
	d.State = store.DeadlineMissed
	if err := w.note(v, EventSequel, "no report by "+calendar.FormatDue(d.DueAt)+", so the change of meter operator lapses"); err != nil {
		return err
	}
	r := atMesslokation(v.Partner, v.Location, nil)
	r.ExternalID = v.ExternalID
	_, err = w.followUp(v, process.MSBVerfallen.Name, process.MSBVerfallen, r)
	return err
}

// msbVerfallenEnded concludes the Beginn, or for the old meter operator the notice of its successor.
func msbVerfallenEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	earlier, err := w.conclude(v, "the change of meter operator does not take place")
	switch {
	case earlier == nil:
		return err
	case isA(earlier, process.MSBNachfolger, process.Incoming):
		return w.takeBack(earlier)
	case earlier.Process != process.MSBAnmeldung.Name:
		return nil
	case v.Direction == process.Outgoing:
		return w.afterFailedBeginn(v, earlier)
	}
	v.Attention = store.AttentionAnnulled
	return nil
}
