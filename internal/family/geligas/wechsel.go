package geligas

import (
	"errors"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The fields that a Lieferantenwechsel has beyond those of its Anmeldung.
const (
	oldSupplierField = "altlieferant"
	fixedDateField   = "fixtermin" // terminate on vertragsbeginn or not at all
)

// prepareWechsel checks both legs now, so that the second cannot fail on its data weeks later.
func prepareWechsel(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
	if fixed, given := d.Extra[fixedDateField]; given && fixed != nil && fixed != true && fixed != false {
		d.Problems.Add(vorgang.DataField(fixedDateField), "must be true or false")
	}
	r.Party, r.Data = d.Party, fields.Omit(r.Data, oldSupplierField, fixedDateField)
	fields.Default(r.Data, ahb.Data{fields.Transaktionsgrund: process.ReasonSwitch})
	anmeldung, err := w.Prepare(Anmeldung, r)
	if err := adopt(d, err, nil); err != nil || anmeldung == nil {
		return err
	}
	d.Partner, d.Location, d.Warnings = anmeldung.Partner, anmeldung.Location, anmeldung.Warnings
	d.Data = fields.Overlay(anmeldung.Input, d.Extra)
	d.Input = fields.Clone(d.Data)
	if fields.Text(d.Data, fields.Transaktionsgrund) != process.ReasonSwitch {
		d.Problems.Add(vorgang.DataField(fields.Transaktionsgrund), "must be %s; a move needs no Kündigung, so start an anmeldung",
			process.ReasonSwitch)
	}

	first := kuendigungOf(d.Vorgang)
	first.Party, first.NotBefore = d.Party, r.NotBefore
	kuendigung, err := w.Prepare(Kuendigung, first)
	if kuendigung != nil {
		d.Edifact = kuendigung.Edifact
	}
	return adopt(d, err, map[string]string{
		"receiver": vorgang.DataField(oldSupplierField), vorgang.DataField(fields.Vertragsende): vorgang.DataField(fields.Vertragsbeginn),
		vorgang.DataField(fields.NaechstmoeglichesEnde): vorgang.DataField(fields.Vertragsbeginn),
	})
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
		d.Problems.Add(e.Field, "%s", e.Message)
	}
	return nil
}

func kuendigungOf(wechsel *store.Vorgang) vorgang.Request {
	data := fields.Pick(wechsel.Data, fields.MarktlokationsID, fields.MesslokationsIDs, fields.Zaehler, fields.Lokationsadresse)
	if customer := fields.Object(wechsel.Data, fields.Kunde); customer != nil {
		data[fields.Kunde] = fields.Omit(customer, fields.Kundennummer)
	}
	date := fields.NaechstmoeglichesEnde
	if wechsel.Data[fixedDateField] == true {
		date = fields.Vertragsende
	}
	data[date] = wechsel.Data[fields.Vertragsbeginn]
	return vorgang.Request{
		Receiver: strings.TrimSpace(fields.Text(wechsel.Data, oldSupplierField)), ExternalID: wechsel.ExternalID, Data: data,
	}
}

func openKuendigung(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	if _, err := w.TryLeg(v, step.LegKuendigung, Kuendigung, kuendigungOf(v)); err != nil {
		return err
	}
	v.Status = process.AwaitingAnswer
	return w.Note(v, vorgang.EventAsking, "the Kündigung goes to the old supplier")
}

// openAnmeldung registers the supply from the end that the old supplier has confirmed, now or
// earlier (Z34), but not before the lead time allows.
func openAnmeldung(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	kuendigung, err := endedLeg(w, v, step.LegKuendigung)
	if kuendigung == nil {
		return err
	}
	if _, err := w.DB.Child(w.Ctx, v.ID, step.LegAnmeldung); !errors.Is(err, vorgang.ErrNotFound) {
		return err
	}
	end := terminatedOn(kuendigung)
	switch {
	case kuendigung.Status == process.Rejected && vorgang.HasCode(kuendigung, "Z34") &&
		kuendigung.Answer.Data[fields.BestaetigtesVertragsende] != nil:
		end = fields.Time(kuendigung.Answer.Data, fields.BestaetigtesVertragsende)
		if err := dealtWith(w, kuendigung); err != nil {
			return err
		}
	case kuendigung.Status != process.Confirmed:
		return endAs(w, v, kuendigung)
	}
	start := process.Extended(end, ReasonOf(Anmeldung, process.ReasonSwitch).Earliest(w.Config, nil, w.Now))
	if !start.Equal(process.Supply(v.Data).From) {
		v.Warn(vorgang.DataField(fields.Vertragsbeginn), "the supply is registered from "+calendar.Gas.FormatDay(start)+
			", since the old contract ends on "+calendar.Gas.FormatDay(end))
	}
	data := fields.Overlay(fields.Omit(v.Data, oldSupplierField, fixedDateField), ahb.Data{fields.Vertragsbeginn: fields.Instant(start)})
	if kuendigung.Answer != nil {
		fields.Default(data, fields.Pick(kuendigung.Answer.Data, fields.MarktlokationsID))
	}
	if _, err := w.TryLeg(v, step.LegAnmeldung, Anmeldung,
		vorgang.Request{Receiver: v.Partner, ExternalID: v.ExternalID, Data: data}); err != nil {
		return err
	}
	return w.Note(v, vorgang.EventAsking, "the Anmeldung for "+calendar.Gas.FormatDay(start)+" goes to the grid operator")
}

func concludeWechsel(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	anmeldung, err := endedLeg(w, v, step.LegAnmeldung)
	if anmeldung == nil {
		return err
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

// endAs ends a Lieferantenwechsel as its leg has ended. It is then the one that a person should look at.
func endAs(w *vorgang.Work, v, leg *store.Vorgang) error {
	if err := dealtWith(w, leg); err != nil {
		return err
	}
	return w.End(v, leg.Standing(), leg.Answer, "the "+leg.Process+" was "+string(leg.Status))
}

func dealtWith(w *vorgang.Work, v *store.Vorgang) error {
	v.Attention = ""
	return w.Save(v)
}
