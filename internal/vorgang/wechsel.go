package vorgang

import (
	"errors"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// The fields that a Lieferantenwechsel has beyond those of its Anmeldung.
const (
	oldSupplierField = "altlieferant"
	fixedDateField   = "fixtermin" // terminate on vertragsbeginn or not at all
)

func init() {
	handlings[process.Lieferantenwechsel] = handling{extra: []string{oldSupplierField, fixedDateField}, prepare: prepareWechsel}
	turns[step.OpenKuendigung] = turn{do: openKuendigung}
	turns[step.OpenAnmeldung] = turn{do: openAnmeldung}
	turns[step.ConcludeWechsel] = turn{do: concludeWechsel}
}

// prepareWechsel checks both legs now, so that the second cannot fail on its data weeks later.
func prepareWechsel(w *work, d *draft, r Request) error {
	if fixed, given := d.extra[fixedDateField]; given && fixed != nil && fixed != true && fixed != false {
		d.problems.Add(dataField(fixedDateField), "must be true or false")
	}
	r.Party, r.Data = d.Party, fields.Omit(r.Data, oldSupplierField, fixedDateField)
	fields.Default(r.Data, ahb.Data{fields.Grund: process.ReasonSwitch})
	anmeldung, err := w.prepare(process.Anmeldung, r)
	if err := d.adopt(err, nil); err != nil || anmeldung == nil {
		return err
	}
	d.Partner, d.Location, d.Warnings = anmeldung.Partner, anmeldung.Location, anmeldung.Warnings
	d.Data = fields.Overlay(anmeldung.Input, d.extra)
	d.Input = fields.Clone(d.Data)
	if fields.Text(d.Data, fields.Grund) != process.ReasonSwitch {
		d.problems.Add(dataField(fields.Grund), "must be %s; a move needs no Kündigung, so start an anmeldung", process.ReasonSwitch)
	}

	first := kuendigungOf(d.Vorgang)
	first.Party, first.NotBefore = d.Party, r.NotBefore
	kuendigung, err := w.prepare(process.Kuendigung, first)
	if kuendigung != nil {
		d.edifact = kuendigung.edifact
	}
	return d.adopt(err, map[string]string{
		"receiver": dataField(oldSupplierField), dataField(fields.Ende): dataField(fields.Beginn), dataField(nextPossibleEnd): dataField(fields.Beginn),
	})
}

// adopt takes over the faults of a leg, under the names that its fields have in this request.
// It returns any other error.
func (d *draft) adopt(err error, names map[string]string) error {
	problems, faulty := asInvalid(err)
	if !faulty {
		return err
	}
	for _, e := range problems.Errors {
		if name, renamed := names[e.Field]; renamed {
			e.Field = name
		}
		d.problems.Add(e.Field, "%s", e.Message)
	}
	return nil
}

func kuendigungOf(wechsel *store.Vorgang) Request {
	data := fields.Pick(wechsel.Data, fields.Marktlokation, fields.Messlokations, "zaehler", "lokationsadresse")
	if customer := fields.Object(wechsel.Data, "kunde"); customer != nil {
		data["kunde"] = fields.Omit(customer, "kundennummer")
	}
	date := nextPossibleEnd
	if wechsel.Data[fixedDateField] == true {
		date = fields.Ende
	}
	data[date] = wechsel.Data[fields.Beginn]
	return Request{Receiver: strings.TrimSpace(fields.Text(wechsel.Data, oldSupplierField)), ExternalID: wechsel.ExternalID, Data: data}
}

func openKuendigung(w *work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	if _, err := w.tryLeg(v, step.LegKuendigung, process.Kuendigung, kuendigungOf(v)); err != nil {
		return err
	}
	v.Status = process.AwaitingAnswer
	return w.note(v, EventAsking, "the Kündigung goes to the old supplier")
}

// openAnmeldung registers the supply from the end that the old supplier has confirmed, now or
// earlier (Z34), but not before the lead time allows.
func openAnmeldung(w *work, v *store.Vorgang, _ step.Turn) error {
	kuendigung, err := w.endedLeg(v, step.LegKuendigung)
	if kuendigung == nil {
		return err
	}
	if _, err := w.tx.Child(w.ctx, v.ID, step.LegAnmeldung); !errors.Is(err, ErrNotFound) {
		return err
	}
	end := terminatedOn(kuendigung)
	switch {
	case kuendigung.Status == process.Rejected && hasCode(kuendigung, "Z34") && kuendigung.Answer.Data[confirmedEnd] != nil:
		end = fields.Time(kuendigung.Answer.Data, confirmedEnd)
		if err := w.dealtWith(kuendigung); err != nil {
			return err
		}
	case kuendigung.Status != process.Confirmed:
		return w.endAs(v, kuendigung)
	}
	start := process.Extended(end, process.ReasonOf(process.Anmeldung, process.ReasonSwitch).Earliest(w.Config, nil, w.now))
	if !start.Equal(process.Supply(v.Data).From) {
		v.Warn(dataField(fields.Beginn), "the supply is registered from "+calendar.Gas.FormatDay(start)+
			", since the old contract ends on "+calendar.Gas.FormatDay(end))
	}
	data := fields.Overlay(fields.Omit(v.Data, oldSupplierField, fixedDateField), ahb.Data{fields.Beginn: fields.Instant(start)})
	if kuendigung.Answer != nil {
		fields.Default(data, fields.Pick(kuendigung.Answer.Data, fields.Marktlokation))
	}
	if _, err := w.tryLeg(v, step.LegAnmeldung, process.Anmeldung, Request{Receiver: v.Partner, ExternalID: v.ExternalID, Data: data}); err != nil {
		return err
	}
	return w.note(v, EventAsking, "the Anmeldung for "+calendar.Gas.FormatDay(start)+" goes to the grid operator")
}

func concludeWechsel(w *work, v *store.Vorgang, _ step.Turn) error {
	anmeldung, err := w.endedLeg(v, step.LegAnmeldung)
	if anmeldung == nil {
		return err
	}
	return w.endAs(v, anmeldung)
}

// endedLeg locks a leg that has ended. It is nil if the parent has ended too, or the leg has not.
func (w *work) endedLeg(parent *store.Vorgang, name string) (leg *store.Vorgang, err error) {
	if !parent.Status.Open() {
		return leg, nil
	}
	child, err := w.tx.Child(w.ctx, parent.ID, name)
	if err == nil && !child.Status.Open() {
		leg, err = w.lock(child.ID)
	}
	return leg, err
}

// endAs ends a Lieferantenwechsel as its leg has ended. It is then the one that a person should look at.
func (w *work) endAs(v, leg *store.Vorgang) error {
	if err := w.dealtWith(leg); err != nil {
		return err
	}
	return w.end(v, leg.Standing(), leg.Answer, "the "+leg.Process+" was "+string(leg.Status))
}

func (w *work) dealtWith(v *store.Vorgang) error {
	v.Attention = ""
	return w.tx.SaveVorgang(w.ctx, v)
}
