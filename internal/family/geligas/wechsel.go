package geligas

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The fields that a Lieferantenwechsel has beyond those of its Anmeldung.
const (
	OldSupplierField = "altlieferant"
	fixedDateField   = "fixtermin"
)

func wechselFields() []ahb.Field {
	return []ahb.Field{
		{Name: OldSupplierField, Label: "Altlieferant", Kind: ahb.KindText, Rule: "The MP-ID of the supplier that gets the Kündigung."},
		{Name: fixedDateField, Label: "Fixtermin", Kind: ahb.KindBool, Rule: "Terminate on the day of the start, or not at all."},
	}
}

func oldSupplierOf(wechsel *store.Vorgang) string {
	return strings.TrimSpace(fields.Text(wechsel.Data, OldSupplierField))
}

// prepareWechsel checks both legs now, so that the second cannot fail on its data weeks later.
func prepareWechsel(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
	if fixed, given := d.Extra[fixedDateField]; given && fixed != nil && fixed != true && fixed != false {
		d.Problems.Add(vorgang.DataField(fixedDateField), texts.T("lieferantenwechsel.fixed_date_not_a_bool"))
	}
	r.Party, r.Data = d.Party, fields.Omit(r.Data, OldSupplierField, fixedDateField)
	fields.Default(r.Data, ahb.Data{fields.Transaktionsgrund: process.ReasonSwitch})
	anmeldung, err := w.Prepare(Anmeldung, r)
	if err := adopt(d, err, nil); err != nil || anmeldung == nil {
		return err
	}
	d.Partner, d.Location, d.Warnings = anmeldung.Partner, anmeldung.Location, anmeldung.Warnings
	d.Data = fields.Overlay(anmeldung.Input, d.Extra)
	d.Input = fields.Clone(d.Data)
	fields.Default(d.Data, fields.Pick(anmeldung.Data, fields.Lokationsadresse)) // the Kündigung may need the register's too
	if fields.Text(d.Data, fields.Transaktionsgrund) != process.ReasonSwitch {
		d.Problems.Add(vorgang.DataField(fields.Transaktionsgrund), texts.T("lieferantenwechsel.not_a_switch"))
	}

	earlier, err := terminationsFrom(w, d.Replaces)
	if err != nil {
		return err
	}
	if t := serving(earlier, d.Vorgang); t != nil {
		start := t.startFor(w, d.Vorgang, d.SendsAt())
		if startsASAP(d.Input) {
			d.Data[fields.Vertragsbeginn] = fields.Instant(start)
		}
		second := t.anmeldungOf(d.Vorgang, start)
		second.Party, second.NotBefore = d.Party, r.NotBefore
		return checkFirstLeg(w, d, Anmeldung, second, nil)
	}
	if startsASAP(d.Input) {
		d.Data[fields.Vertragsbeginn] = fields.Instant(soonestSwitch(w.Config, d.Vorgang, d.SendsAt()))
		if process.Supply(d.Data).Empty() {
			d.Problems.Add(vorgang.DataField(fields.Vertragsende), vorgang.MustLieAfter(fields.Vertragsbeginn))
		}
	} else {
		watchLeadTime(w, d.Vorgang, d.SendsAt())
	}
	first := kuendigungOf(w, d.Vorgang)
	first.Party, first.NotBefore = d.Party, r.NotBefore
	return checkFirstLeg(w, d, Kuendigung, first, map[string]string{
		"receiver": vorgang.DataField(OldSupplierField), vorgang.DataField(fields.Vertragsende): vorgang.DataField(fields.Vertragsbeginn),
		vorgang.DataField(fields.NaechstmoeglichesEnde): vorgang.DataField(fields.Vertragsbeginn),
	})
}

// checkFirstLeg builds the message that leaves first, which is the one that a dry run shows.
func checkFirstLeg(w *vorgang.Work, d *vorgang.Draft, p *process.Process, r vorgang.Request, names map[string]string) error {
	leg, err := w.Prepare(p, r)
	if leg != nil {
		d.Edifact = leg.Edifact
	}
	return adopt(d, err, names)
}

// adopt takes on the faults of a leg, under the names that its fields have in this request.
// It returns any other error.
func adopt(d *vorgang.Draft, err error, names map[string]string) error {
	problems, faulty := vorgang.AsInvalid(err)
	if !faulty {
		return err
	}
	for _, e := range problems.Errors {
		if name, renamed := names[e.Field]; renamed {
			e.Field = name
		}
		d.Problems.Add(e.Field, e.Said())
	}
	return nil
}

// kuendigungOf takes from an Anmeldung's data what 44016 has a place for. That is one ID, where 44001 may have several.
func kuendigungOf(w *vorgang.Work, wechsel *store.Vorgang) vorgang.Request {
	data := fields.Pick(wechsel.Data, fields.MarktlokationsID, fields.Zaehler, fields.Lokationsadresse)
	if melo := fields.Text(wechsel.Data, fields.MesslokationsIDs); melo != "" && data[fields.MarktlokationsID] == nil {
		data[fields.MesslokationsIDs] = fields.List(melo)
	}
	table, err := w.TableFor(oldSupplierOf(wechsel), Kuendigung.Request...) // without one, the Kündigung itself says so
	if err == nil && slices.ContainsFunc(table.Fields(), func(f ahb.Field) bool { return f.Name == fields.Identifikationslogik }) {
		fields.Default(data, fields.Pick(wechsel.Data, fields.Identifikationslogik))
	}
	if customer := fields.Object(wechsel.Data, fields.Kunde); customer != nil {
		data[fields.Kunde] = fields.Omit(customer, fields.Kundennummer)
	}
	date := fields.NaechstmoeglichesEnde
	if wechsel.Data[fixedDateField] == true {
		date = fields.Vertragsende
	}
	data[date] = wechsel.Data[fields.Vertragsbeginn]
	return vorgang.Request{Receiver: oldSupplierOf(wechsel), ExternalID: wechsel.ExternalID, Data: data}
}

// openKuendigung opens the first leg. That is the Anmeldung if an earlier attempt has ended the old contract.
func openKuendigung(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	v.Status = process.AwaitingAnswer
	earlier, err := terminationsFrom(w, v)
	if err != nil {
		return err
	}
	if t := serving(earlier, v); t != nil {
		v.Warn("", texts.T("lieferantenwechsel.earlier_kuendigung_stands").With("vorgangsnummer", t.kuendigung.Vorgangsnummer))
		return registerAfter(w, v, t)
	}
	if startsASAP(v.Input) {
		v.Data[fields.Vertragsbeginn] = fields.Instant(soonestSwitch(w.Config, v, w.Now))
	}
	watchLeadTime(w, v, w.Now)
	if _, err := w.TryLeg(v, step.LegKuendigung, Kuendigung, kuendigungOf(w, v)); err != nil {
		return err
	}
	return w.Note(v, vorgang.EventAsking, texts.T("lieferantenwechsel.kuendigung_goes_out"))
}

// openAnmeldung goes on once the old supplier has named the end of its contract, now or earlier (Z34).
func openAnmeldung(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if _, err := w.DB.Child(w.Ctx, v.ID, step.LegAnmeldung); !errors.Is(err, vorgang.ErrNotFound) {
		return err
	}
	kuendigung, err := endedLeg(w, v, step.LegKuendigung)
	switch {
	case kuendigung == nil:
		return err
	case contractEnd(kuendigung).IsZero():
		return endAs(w, v, kuendigung)
	}
	if err := takeOver(w, v, kuendigung); err != nil {
		return err
	}
	if vorgang.Revoked(v) {
		return endRevoked(w, v)
	}
	return registerAfter(w, v, &termination{attempt: v, kuendigung: kuendigung})
}

// registerAfter opens the Anmeldung for the time after the old contract.
func registerAfter(w *vorgang.Work, v *store.Vorgang, t *termination) error {
	end, start := contractEnd(t.kuendigung), t.startFor(w, v, w.Now)
	if startsASAP(v.Input) {
		v.Data[fields.Vertragsbeginn] = fields.Instant(start)
	} else if !start.Equal(process.Supply(v.Data).From) {
		v.Warn(vorgang.DataField(fields.Vertragsbeginn),
			texts.T("lieferantenwechsel.start_moved").With("start", calendar.Gas.FormatDay(start)).With("end", calendar.Gas.FormatDay(end)))
	}
	noteGap(v, end, start)
	noteUnaskedStart(v, start)
	if d := vorgang.Running(v, AnmeldungLeadTime.Name); d != nil {
		if d.State = store.DeadlineMet; !process.InTime(w.Now, d.DueAt) {
			d.State = store.DeadlineMissed
		}
	}
	v.Overdue = false
	if _, err := w.TryLeg(v, step.LegAnmeldung, Anmeldung, t.anmeldungOf(v, start)); err != nil {
		return err
	}
	return w.Note(v, vorgang.EventAsking, texts.T("lieferantenwechsel.anmeldung_goes_out").With("start", calendar.Gas.FormatDay(start)))
}

var startUnasked = texts.T("lieferantenwechsel.start_unasked")

// noteUnaskedStart tells a person of a start that the request cannot have meant: before its day, beside a Fixtermin, or later
// than a household's contract can bind (§ 309 Nr. 9 BGB: two years).
func noteUnaskedStart(v *store.Vorgang, start time.Time) {
	const longestTerm = 25 // months, with one for the notice
	asked := process.Supply(v.Data).From
	if startsASAP(v.Input) {
		asked = v.CreatedAt
	}
	if start.Before(asked) || start.After(asked.AddDate(0, longestTerm, 0)) || v.Data[fixedDateField] == true && start.After(asked) &&
		!startsASAP(v.Input) {
		v.Attend(store.AttentionConflict)
		v.Warn(vorgang.DataField(fields.Vertragsbeginn), startUnasked)
	}
}

// noteGap tells a person if the supply starts later than the old contract ends.
func noteGap(v *store.Vorgang, end, start time.Time) {
	if start.After(end) {
		v.Attend(store.AttentionNoContract)
		v.Warn(vorgang.DataField(fields.Vertragsbeginn),
			texts.T("lieferantenwechsel.gap").With("from", calendar.Gas.FormatDay(end)).With("to", calendar.Gas.FormatDay(start)))
	}
}

func concludeWechsel(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	anmeldung, err := endedLeg(w, v, step.LegAnmeldung)
	if anmeldung == nil {
		return err
	}
	if vorgang.TakesEffect(anmeldung) {
		noteGap(v, process.Supply(anmeldung.Data).From, process.Supply(vorgang.Agreed(anmeldung)).From)
	}
	return endAs(w, v, anmeldung)
}

// endedLeg locks a leg that has ended. It is nil if the parent has ended too, or the leg has not.
func endedLeg(w *vorgang.Work, parent *store.Vorgang, name string) (leg *store.Vorgang, err error) {
	if !parent.Status.Open() {
		return leg, nil
	}
	child, err := w.DB.Child(w.Ctx, parent.ID, name)
	if err == nil && !child.Status.Open() {
		leg, err = w.Lock(child.ID)
	}
	return leg, err
}

// endAs ends a Lieferantenwechsel as its leg has ended. What a person has yet to see of it stays on the work list.
func endAs(w *vorgang.Work, v, leg *store.Vorgang) error {
	if err := takeOver(w, v, leg); err != nil {
		return err
	}
	unseen := v.Attention
	if err := w.End(v, leg.Standing(), answerOfLeg(v, leg), endOfLeg(w, leg)); err != nil {
		return err
	}
	if unseen == store.AttentionConflict || unseen == store.AttentionNoContract || unseen == store.AttentionNotUndone {
		v.Attend(unseen)
	}
	return w.Save(v)
}

// answerOfLeg says who gave it, where that is not the partner of the whole.
func answerOfLeg(whole, leg *store.Vorgang) *store.Answer {
	if leg.Answer == nil || leg.Partner == whole.Partner {
		return leg.Answer
	}
	answer := *leg.Answer
	answer.Partner = leg.Partner
	return &answer
}

func endOfLeg(w *vorgang.Work, leg *store.Vorgang) say.Text {
	return texts.T("lieferantenwechsel.leg_ended").
		With("process", leg.Process).With("title", w.ProcessOf(leg).Title).With("status", string(leg.Status))
}

// takeOver makes the Lieferantenwechsel the one that a person should look at, in place of its leg.
func takeOver(w *vorgang.Work, v, leg *store.Vorgang) error {
	adoptContradictions(v, leg)
	if leg.Attention == store.AttentionRejected || leg.Attention == store.AttentionRefused ||
		leg.Attention == store.AttentionConflict && v.Attention == store.AttentionConflict {
		leg.Attention = ""
	}
	return w.Save(leg)
}
