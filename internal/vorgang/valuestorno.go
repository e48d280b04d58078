package vorgang

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

func init() {
	handlings[process.WerteStorno] = handling{extra: []string{values.FieldLocation}, complete: completeValueStorno, ended: valueStornoEnded}
}

// stornoOfValues withdraws values that have left.
func stornoOfValues(w *work, v *store.Vorgang) error {
	if earlier, err := w.valueStornoOf(v); err != nil || earlier != nil {
		return err
	}
	_, err := w.start(process.WerteStorno, Request{Party: v.Party, Receiver: v.Partner, Data: ahb.Data{fields.Storno: v.Vorgangsnummer}}, "")
	return err
}

// valueStornoOf is our Storno of these values that is under way or has arrived, or nil.
func (w *work) valueStornoOf(v *store.Vorgang) (*store.Vorgang, error) {
	children, err := w.tx.Children(w.ctx, v.ID)
	for _, child := range children {
		if child.Process == process.WerteStorno.Name && !child.Status.Replayable() {
			return child, err
		}
	}
	return nil, err
}

func (w *work) lockWithdrawn(storno *store.Vorgang) (*store.Vorgang, error) {
	return w.hold(w.tx.LockVorgangByNumber(w.ctx, store.Number{
		Party: storno.Party, Partner: storno.Partner, Direction: storno.Direction, Vorgangsnummer: process.StornoReference(storno.Data),
	}, process.Names(process.SeriesProcesses())))
}

// lastValuesAt is the number of the newest values that we have sent for a location.
func (w *work) lastValuesAt(d *draft, location string) (string, error) {
	sent, err := w.tx.Vorgaenge(w.ctx, store.VorgangFilter{
		Parties: []string{d.Party}, Partner: d.Partner, Location: location, Direction: process.Outgoing, Status: process.Completed,
	}, store.Page{Limit: store.NoLimit})
	for _, v := range sent {
		if _, carries := process.SeriesNamed(v.Process); carries {
			return v.Vorgangsnummer, err
		}
	}
	return "", err
}

// completeValueStorno takes all from the message that the Storno names, by its number or its location.
func completeValueStorno(w *work, d *draft) error {
	if location := locationID(fields.Text(d.extra, values.FieldLocation)); checkLocationID(location) == nil && d.Data[fields.Storno] == nil {
		number, err := w.lastValuesAt(d, location)
		if err != nil {
			return err
		}
		d.Data[fields.Storno], d.Input[fields.Storno] = number, number
	}
	original, err := w.lockWithdrawn(d.Vorgang)
	if errors.Is(err, ErrNotFound) {
		return invalid(dataField(fields.Storno), "must be the Vorgangsnummer of values that we have sent, unless %s is their location", values.FieldLocation)
	} else if err != nil {
		return err
	}
	d.Partner = original.Partner
	if d.table, err = w.tableFor(d.Partner, process.WerteStorno.Request...); err != nil {
		return err
	}
	d.Version = d.table.Version
	if err := w.checkWithdrawable(d, original); err != nil {
		return err
	}
	form, use := values.FormOf(d.table, d.party.Sparte), fields.Text(original.Data, "anwendungsreferenz")
	if use == "TL" && form.Usual("anwendungsreferenz") != "" && !form.Permits("anwendungsreferenz", use) {
		use = "EM"
		d.Warn("", "the handbook corrects a time series by sending it again, so the partner may not act on its Storno")
	}
	linkStorno(d.Vorgang, original)
	d.fill(fields.Overlay(fields.Pick(original.Data, fields.Kategorie), ahb.Data{
		"anwendungsreferenz": use, "nachrichtenfunktion": "1", values.FieldPlaces: fields.List(ahb.Data{values.FieldLocation: original.Location}),
	}))
	return w.event(original, EventStornoRequested, "a Storno goes out")
}

func (w *work) checkWithdrawable(d *draft, original *store.Vorgang) error {
	earlier, err := w.valueStornoOf(original)
	if err != nil {
		return err
	}
	sent, err := w.tx.MessageByKey(w.ctx, messageKey(original, stepRequest))
	switch {
	case err != nil && !errors.Is(err, ErrNotFound):
		return err
	case earlier != nil:
		return conflict("these values have a Storno already: Vorgang %s", earlier.ID)
	case original.Status == process.Pending && (err != nil || sent.State == store.MessageQueued):
		return conflict("the values have not left yet; POST /v1/vorgaenge/%s/storno takes them back", original.ID)
	case err != nil || sent.State != store.MessageSealed:
		return conflict("the Vorgang is %s and the partner does not have its values, so there is nothing to cancel", original.Status)
	case !values.FormOf(d.table, d.party.Sparte).Permits(fields.Kategorie, fields.Text(original.Data, fields.Kategorie)):
		return conflict("the market has no Storno for %s: %s", original.Process, instead(processOf(original)))
	}
	return nil
}

// valueStornoEnded withdraws the values once the Storno has arrived, here or at the partner.
func valueStornoEnded(w *work, storno *store.Vorgang) error {
	original, err := w.lockWithdrawn(storno)
	switch {
	case errors.Is(err, ErrNotFound), err == nil && original.Status == process.Refused:
		if takesEffect(storno) {
			storno.Warn(dataField(fields.Storno), stornoWaits)
		}
		return nil
	case err != nil:
		return err
	case !takesEffect(storno) && storno.Direction == process.Outgoing:
		original.Attention = store.AttentionConflict
		return w.warn(original, "the Storno was "+string(storno.Status)+", so the partner still counts these values")
	case !takesEffect(storno):
		return nil
	}
	linkStorno(storno, original)
	if err := w.withdraw(original, storno); err != nil {
		return err
	}
	// A partner that has used one number for several messages withdraws them all.
	namesakes, err := w.tx.ValueNamesakes(w.ctx, original)
	for _, id := range namesakes {
		other, err := w.lock(id)
		if err == nil {
			err = w.withdraw(other, storno)
		}
		if err != nil {
			return err
		}
	}
	return err
}

const stornoWaits = "names values that we do not have; they are withdrawn when they come"

func (w *work) withdraw(original, storno *store.Vorgang) error {
	return w.end(original, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: *storno.EndedAt}, nil,
		"withdrawn by the Storno "+storno.Vorgangsnummer)
}

// meetStorno withdraws values as they arrive, if their Storno came before them.
func (w *work) meetStorno(v *store.Vorgang, number string) (overtaken bool, err error) {
	storno, err := w.tx.ValueStorno(w.ctx, v.Party, v.Partner, number)
	if errors.Is(err, ErrNotFound) {
		return false, nil
	}
	if err == nil {
		storno, err = w.lock(storno.ID)
	}
	if err == nil && storno.ParentID == nil {
		linkStorno(storno, v)
		storno.Warnings = slices.DeleteFunc(storno.Warnings, func(w store.Warning) bool { return w.Message == stornoWaits })
		err = w.tx.SaveVorgang(w.ctx, storno)
	}
	if err != nil {
		return false, err
	}
	return true, w.withdraw(v, storno)
}

// withdrawPassedOn follows withdrawn values to those who got them from us.
func (w *work) withdrawPassedOn(v *store.Vorgang) error {
	if v.EndedBy != process.ByStorno {
		return nil // what a clerk resolves sends nothing
	}
	children, err := w.tx.Children(w.ctx, v.ID)
	if err != nil {
		return err
	}
	for _, leg := range children {
		if !strings.HasPrefix(leg.Step, stepPassOn) {
			continue
		}
		for leg, err = w.lock(leg.ID); err == nil && leg.ReplayedBy != nil; {
			leg, err = w.lock(*leg.ReplayedBy)
		}
		if err == nil && !leg.Status.Replayable() {
			err = w.storno(leg)
		}
		_, faulty := asInvalid(err)
		if _, refused := errors.AsType[ConflictError](err); refused || faulty {
			v.Attention = cmp.Or(v.Attention, AttentionNotPassedOn)
			err = w.warn(v, "the Storno could not be passed on to "+leg.Partner+": "+err.Error())
		}
		if err != nil {
			return err
		}
	}
	return nil
}
