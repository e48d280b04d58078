package wimgas

import (
	"cmp"
	"time"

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

// The Beginn Messstellenbetrieb, from the Anmeldung to the new meter operator's report or its silence.

func completeMSBAnmeldung(w *vorgang.Work, d *vorgang.Draft) error {
	oneMesslokation(d)
	d.Fill(ahb.Data{fields.Transaktionsgrund: process.ReasonSwitch, fields.Vereinbarungen: fields.List(AssuranceOfContract)})
	masterdata.CompleteCustomer(d, fields.KundeMsb, fields.Messlokationsadresse, fields.KorrespondenzanschriftMsb, fields.Ablesekarte)
	masterdata.CompleteReadingCards(d.Data)
	start := fields.Time(d.Data, fields.Leistungsbeginn)
	if earliest := FirstDateInTime(w.Config, MeteringLeadTime(d.Data), start, d.SendsAt()); !start.IsZero() && earliest.After(start) {
		d.Warn(vorgang.DataField(fields.Leistungsbeginn), missesLeadTime(earliest))
	}
	return nil
}

func checkMSBAnmeldung(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	f, earlier, err := meterFacts(w, v)
	for _, other := range earlier.awaiting(MSBAnmeldung, MSBErfolg) {
		if other.Partner == v.Partner {
			f.Begun = confirmedDate(other)
		} else {
			f.Rival = other.Partner
		}
	}
	return judgeMSBAnmeldung(w.Config, f), err
}

// answerMSBAnmeldung confirms with the devices and reading dates from the register.
func answerMSBAnmeldung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	site, _, err := meteringSite(w, v.Party, v.Location)
	data := fields.Overlay(handedTo(site, v.Partner, cmp.Or(meteringDate(r.Data), meteringDate(v.Data))),
		fields.Pick(v.Data, fields.Ablesekarte))
	masterdata.CompleteReadingCards(data)
	return data, err
}

// msbAnmeldungEnded starts the time for the report. The new meter operator notes what it has been
// told, and the grid operator tells the old one. Nobody is assigned yet.
func msbAnmeldungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) || v.Location == "" {
		return nil
	}
	start := confirmedDate(v)
	if err := expectSequel(w, v, MSBErfolg, MSBReportDue, process.Extended(start, *v.EndedAt)); err != nil {
		return err
	}
	if v.Direction == process.Outgoing {
		return noteMesslokation(w, v)
	}
	former, err := formerOperator(w, v, v.Partner, start)
	if err != nil {
		return err
	}
	if former != "" && !start.After(w.Now) {
		v.Warn("", texts.T("msb_beginn.old_operator_not_told"))
		return nil
	}
	return tell(w, v, MSBNachfolger, atMesslokation(former, v.Location, ahb.Data{
		fields.Statuszeitpunkt: fields.Instant(start), fields.Messstellenbetreiber: operatorNamed(v.Partner),
	}))
}

// formerOperator is the meter operator that a successor follows on that date, or empty.
func formerOperator(w *vorgang.Work, v *store.Vorgang, successor string, date time.Time) (string, error) {
	site, _, err := meteringSite(w, v.Party, v.Location)
	if former := LastOperator(site.Location, "", date); former != nil && former.Holder != successor {
		return former.Holder, err
	}
	return "", err
}

// noteMesslokation enters into a meter operator's register what the grid operator has told it: the
// master data, whose grid it is, and who operates it so far.
func noteMesslokation(w *vorgang.Work, v *store.Vorgang) error {
	data, start := vorgang.Agreed(v), confirmedDate(v)
	others := append([]string{fields.Leistungsbeginn, fields.Vereinbarungen}, meteringContract...)
	return w.ChangeRegister(v, v.Location, func(l *register.Location) (displaced []register.Assignment) {
		from := start
		if len(l.Versions) == 0 {
			from = time.Time{} // the work on site may come before the confirmed start
		}
		masterdata.EnterDescribed(l, v, from, data, others...)
		if l.At(register.GridOperator, start) == nil {
			displaced = l.Assign(register.Assignment{
				Role: register.GridOperator, Holder: v.Partner, Period: register.Period{From: from}, VorgangID: &v.ID,
			})
		}
		if former := fields.Text(data, fields.Messlokationen, fields.BisherigerMessstellenbetreiber); former != "" &&
			len(l.During(register.MeterOperator, register.Period{})) == 0 {
			l.Assign(register.Assignment{Role: register.MeterOperator, Holder: former, VorgangID: &v.ID})
		}
		return displaced
	})
}

func completeSequel(w *vorgang.Work, d *vorgang.Draft) error {
	_, err := linkSequel(w, d.Vorgang)
	return err
}

// completeReport takes the confirmed start for the day of the change, unless the report names another.
func completeReport(w *vorgang.Work, d *vorgang.Draft) error {
	begun, err := linkSequel(w, d.Vorgang)
	if begun == nil {
		d.Warn(vorgang.DataField(fields.MesslokationsID), texts.T("msb_beginn.none_to_report_on"))
	} else {
		d.Fill(ahb.Data{fields.Statuszeitpunkt: fields.Instant(confirmedDate(begun))})
	}
	return err
}

// failureReported is the one answer code of 21011.
var failureReported = ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{fields.Code: "Z66", fields.Codeliste: "G_0055"})}

func answerMSBScheitern(*vorgang.Work, *store.Vorgang, vorgang.Reply) (ahb.Data, error) {
	return fields.Clone(failureReported), nil
}

// answerMSBErfolg names the day of the assignment. A Verpflichtung has made that already.
func answerMSBErfolg(w *vorgang.Work, v *store.Vorgang, _ vorgang.Reply) (ahb.Data, error) {
	data := ahb.Data{fields.Status: nil} // the answer's table has its own
	begun, err := predecessorOf(w, v)
	if begun != nil && (begun.Process == MSBVerpflichtung.Name || v.Data[fields.Statuszeitpunkt] == nil) {
		data[fields.Statuszeitpunkt] = fields.Instant(confirmedDate(begun))
	}
	return data, err
}

// reportEnded concludes a Beginn on both sides. A confirmed success assigns the new meter operator.
func reportEnded(w *vorgang.Work, v *store.Vorgang) error {
	if v.Status != process.Confirmed && v.Status != process.Rejected {
		return nil
	}
	date, succeeded := confirmedDate(v), v.Process == MSBErfolg.Name && v.Status == process.Confirmed
	text := texts.T("msb_beginn.failed")
	if succeeded {
		text = texts.T("msb_beginn.assigned").With("start", calendar.Gas.FormatDay(date))
	}
	begun, err := conclude(w, v, text)
	switch {
	case err != nil, begun != nil && begun.Process == MSBVerpflichtung.Name:
		return err
	case succeeded && !date.IsZero():
		return assignSuccessor(w, v, begun, date)
	case begun != nil && v.Direction == process.Incoming:
		return afterFailedBeginn(w, v, begun)
	}
	return nil
}

// assignSuccessor changes the register, and tells those whom that concerns. begun is nil where the
// Beginn was confirmed outside makoflow.
func assignSuccessor(w *vorgang.Work, v, begun *store.Vorgang, date time.Time) error {
	operator := operatorIn(w, v)
	former, err := formerOperator(w, v, operator, date)
	if err != nil {
		return err
	}
	a, start := register.Assignment{Holder: operator, Period: register.Period{From: date}, VorgangID: &v.ID}, date
	if begun != nil {
		a.Data, start = fields.Pick(vorgang.Agreed(begun), meteringContract...), confirmedDate(begun)
	}
	if err := changeOperators(w, v, v.Location, assignOperator(a, start)); err != nil {
		return err
	}
	if v.Direction == process.Outgoing {
		return tell(w, v, MSBUebernahme, atMesslokation(former, v.Location, ahb.Data{fields.Statuszeitpunkt: fields.Instant(date)}))
	}
	if _, err := w.TableFor(former, assignedByBeginn); err == nil {
		if err := tellNewAssignment(w, v, former, operator, date); err != nil {
			return err
		}
	}
	return announceOperator(w, v, operator, date)
}

// afterFailedBeginn tells the old meter operator that it stays. If that has left, the default one has to step in.
func afterFailedBeginn(w *vorgang.Work, v, begun *store.Vorgang) error {
	former, err := formerOperator(w, v, begun.Partner, confirmedDate(begun))
	if err == nil {
		err = tell(w, v, MSBVerfallen, atMesslokation(former, v.Location, nil))
	}
	if err != nil || !vorgang.SendsFollowUps(v) {
		return err
	}
	return coverVacancy(w, v)
}

// lapseBeginn acts on the silence of the new meter operator.
func lapseBeginn(w *vorgang.Work, v *store.Vorgang, t step.Turn) error {
	d := vorgang.Passed(v, t)
	if d == nil {
		return nil
	}
	earlier, err := pastAt(w, v.Party, v.Location)
	if err != nil {
		return err
	}
	if earlier.only(v).carriedOnBy(MSBVerfallen, v.Partner) != v {
		d.State = store.DeadlineMet // the report is here, and waits for its answer
		return w.Save(v)
	}
	d.State = store.DeadlineMissed
	if err := w.Note(v, EventSequel, texts.T("msb_beginn.lapses").WithTime("dueAt", d.DueAt)); err != nil {
		return err
	}
	r := atMesslokation(v.Partner, v.Location, nil)
	r.ExternalID = v.ExternalID
	_, err = w.FollowUp(v, MSBVerfallen.Name, MSBVerfallen, r)
	return err
}

// msbVerfallenEnded concludes the Beginn, or for the old meter operator the notice of its successor.
func msbVerfallenEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	earlier, err := conclude(w, v, texts.T("msb_beginn.called_off"))
	switch {
	case earlier == nil:
		return err
	case vorgang.IsA(earlier, MSBNachfolger, process.Incoming):
		return takeBack(w, earlier)
	case earlier.Process != MSBAnmeldung.Name:
		return nil
	case v.Direction == process.Outgoing:
		return afterFailedBeginn(w, v, earlier)
	}
	v.Attention = store.AttentionAnnulled
	return nil
}
