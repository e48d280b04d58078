package metervalues

import (
	"errors"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// stornoOfValues withdraws values that have left.
func stornoOfValues(w *vorgang.Work, v *store.Vorgang) error {
	if earlier, err := valueStornoOf(w, v); err != nil || earlier != nil {
		return err
	}
	_, err := w.Start(WerteStorno,
		vorgang.Request{Party: v.Party, Receiver: v.Partner, Data: ahb.Data{fields.StornoVorgangsnummer: v.Vorgangsnummer}}, "")
	return err
}

// valueStornoOf is our Storno of these values that is under way or has arrived, or nil.
func valueStornoOf(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
	children, err := w.DB.Children(w.Ctx, v.ID)
	for _, child := range children {
		if child.Process == WerteStorno.Name && !child.Status.Replayable() {
			return child, err
		}
	}
	return nil, err
}

func lockWithdrawn(w *vorgang.Work, storno *store.Vorgang) (*store.Vorgang, error) {
	return w.LockByNumber(store.Number{
		Party: storno.Party, Partner: storno.Partner, Direction: storno.Direction, Vorgangsnummer: process.StornoReference(storno.Data),
	}, process.Names(SeriesProcesses()))
}

// lastValuesAt is the number of the newest values that we have sent for a location.
func lastValuesAt(w *vorgang.Work, d *vorgang.Draft, location string) (string, error) {
	sent, err := w.DB.Vorgaenge(w.Ctx, store.VorgangFilter{
		Parties: []string{d.Party}, Partner: d.Partner, Location: location, Direction: process.Outgoing, Status: process.Completed,
	}, store.Page{Limit: store.NoLimit})
	for _, v := range sent {
		if _, carries := SeriesNamed(v.Process); carries {
			return v.Vorgangsnummer, err
		}
	}
	return "", err
}

// completeValueStorno takes all from the message that the Storno names, by its number or its location.
func completeValueStorno(w *vorgang.Work, d *vorgang.Draft) error {
	if location := masterdata.LocationID(fields.Text(d.Extra, values.FieldLocation)); masterdata.CheckLocationID(location) == nil &&
		d.Data[fields.StornoVorgangsnummer] == nil {
		number, err := lastValuesAt(w, d, location)
		if err != nil {
			return err
		}
		d.Data[fields.StornoVorgangsnummer], d.Input[fields.StornoVorgangsnummer] = number, number
	}
	original, err := lockWithdrawn(w, d.Vorgang)
	if errors.Is(err, vorgang.ErrNotFound) {
		return vorgang.Invalid(vorgang.DataField(fields.StornoVorgangsnummer),
			texts.T("value_storno.no_such_values").With("field", values.FieldLocation))
	} else if err != nil {
		return err
	}
	d.Partner = original.Partner
	if d.Table, err = w.TableFor(d.Partner, WerteStorno.Request...); err != nil {
		return err
	}
	d.Version = d.Table.Version
	if err := checkWithdrawable(w, d, original); err != nil {
		return err
	}
	form, use := values.FormOf(d.Table, d.Sender.Sparte), fields.Text(original.Data, fields.Anwendungsreferenz)
	if use == "TL" && form.Usual(fields.Anwendungsreferenz) != "" && !form.Permits(fields.Anwendungsreferenz, use) {
		use = "EM"
		d.Warn("", texts.T("value_storno.of_time_series"))
	}
	vorgang.LinkStorno(d.Vorgang, original)
	d.Fill(fields.Overlay(fields.Pick(original.Data, fields.Kategorie), ahb.Data{
		fields.Anwendungsreferenz: use, fields.Nachrichtenfunktion: "1",
		values.FieldPlaces: fields.List(ahb.Data{values.FieldLocation: original.Location}),
	}))
	return w.Event(original, vorgang.EventStornoRequested, vorgang.StornoGoesOut())
}

func checkWithdrawable(w *vorgang.Work, d *vorgang.Draft, original *store.Vorgang) error {
	earlier, err := valueStornoOf(w, original)
	if err != nil {
		return err
	}
	sent, err := w.DB.MessageByKey(w.Ctx, vorgang.MessageKey(original, vorgang.KeyRequest))
	switch {
	case err != nil && !errors.Is(err, vorgang.ErrNotFound):
		return err
	case earlier != nil:
		return vorgang.Conflict(texts.T("value_storno.exists").With("vorgangId", earlier.ID.String()))
	case original.Status == process.Pending && (err != nil || sent.State == store.MessageQueued):
		return vorgang.Conflict(texts.T("value_storno.not_left_yet").With("vorgangId", original.ID.String()))
	case err != nil || sent.State != store.MessageSealed:
		return vorgang.Conflict(texts.T("value_storno.nothing_to_cancel").With("status", string(original.Status)))
	case !values.FormOf(d.Table, d.Sender.Sparte).Permits(fields.Kategorie, fields.Text(original.Data, fields.Kategorie)):
		return vorgang.Conflict(vorgang.NoStornoFor(w.ProcessOf(original)))
	}
	return nil
}

// valueStornoEnded withdraws the values once the Storno has arrived, here or at the partner.
func valueStornoEnded(w *vorgang.Work, storno *store.Vorgang) error {
	original, err := lockWithdrawn(w, storno)
	switch {
	case errors.Is(err, vorgang.ErrNotFound), err == nil && original.Status == process.Refused:
		if vorgang.TakesEffect(storno) {
			storno.Warn(vorgang.DataField(fields.StornoVorgangsnummer), stornoWaits)
		}
		return nil
	case err != nil:
		return err
	case !vorgang.TakesEffect(storno) && storno.Direction == process.Outgoing:
		original.Attention = store.AttentionConflict
		return w.Warn(original, texts.T("value_storno.failed").With("status", string(storno.Status)))
	case !vorgang.TakesEffect(storno):
		return nil
	}
	vorgang.LinkStorno(storno, original)
	if err := withdraw(w, original, storno); err != nil {
		return err
	}
	// A partner that has used one number for several messages withdraws them all.
	namesakes, err := w.DB.ValueNamesakes(w.Ctx, original)
	for _, id := range namesakes {
		other, err := w.Lock(id)
		if err == nil {
			err = withdraw(w, other, storno)
		}
		if err != nil {
			return err
		}
	}
	return err
}

var stornoWaits = texts.T("value_storno.waits")

func withdraw(w *vorgang.Work, original, storno *store.Vorgang) error {
	return w.End(original, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: *storno.EndedAt}, nil,
		texts.T("value_storno.withdrawn").With("vorgangsnummer", storno.Vorgangsnummer))
}

// meetStorno withdraws values as they arrive, if their Storno came before them.
func meetStorno(w *vorgang.Work, v *store.Vorgang, number string) (overtaken bool, err error) {
	storno, err := w.DB.ValueStorno(w.Ctx, v.Party, v.Partner, number)
	if errors.Is(err, vorgang.ErrNotFound) {
		return false, nil
	}
	if err == nil {
		storno, err = w.Lock(storno.ID)
	}
	if err == nil && storno.ParentID == nil {
		vorgang.LinkStorno(storno, v)
		storno.Warnings = slices.DeleteFunc(storno.Warnings, func(w store.Warning) bool { return w.Is(stornoWaits) })
		err = w.Save(storno)
	}
	if err != nil {
		return false, err
	}
	return true, withdraw(w, v, storno)
}

// whyNot words the refusal of a Storno. Of an invalid one it names the fields only, since their messages may quote personal data.
func whyNot(err error) say.Text {
	invalid, ok := vorgang.AsInvalid(err)
	if !ok {
		return say.Of(err)
	}
	names := make([]string, len(invalid.Errors))
	for i, e := range invalid.Errors {
		names[i] = e.Field
	}
	return texts.T("value_storno.invalid").WithList("fields", names)
}

// withdrawPassedOn follows withdrawn values to those who got them from us.
func withdrawPassedOn(w *vorgang.Work, v *store.Vorgang) error {
	if v.EndedBy != process.ByStorno {
		return nil // what a clerk resolves sends nothing
	}
	return withdrawLegs(w, v)
}

func withdrawLegs(w *vorgang.Work, v *store.Vorgang) error {
	children, err := w.DB.Children(w.Ctx, v.ID)
	for i := 0; i < len(children) && err == nil; i++ {
		if isPassedOn(children[i]) {
			err = withdrawLeg(w, v, children[i])
		}
	}
	return err
}

// withdrawLeg sends the Storno for a leg, or for its last replay. If that cannot be, the parent reaches a person.
func withdrawLeg(w *vorgang.Work, parent, leg *store.Vorgang) (err error) {
	for leg, err = w.Lock(leg.ID); err == nil && leg.ReplayedBy != nil; {
		leg, err = w.Lock(*leg.ReplayedBy)
	}
	if err == nil && !leg.Status.Replayable() {
		err = w.Storno(leg)
	}
	_, faulty := vorgang.AsInvalid(err)
	if _, refused := errors.AsType[vorgang.ConflictError](err); refused || faulty {
		parent.Attend(AttentionNotPassedOn)
		return w.Warn(parent, texts.T("value_storno.not_passed_on").With("partner", leg.Partner).WithText("cause", whyNot(err)))
	}
	return err
}
