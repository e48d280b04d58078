package geligas

import (
	"errors"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// cancelIfPossible is a Storno that nobody has asked for, so a Vorgang that is past one stays as it is.
func cancelIfPossible(w *vorgang.Work, v *store.Vorgang) error {
	v, err := w.Lock(v.ID)
	if err == nil {
		err = w.Storno(v)
	}
	if _, tooLate := errors.AsType[vorgang.ConflictError](err); tooLate {
		return nil
	}
	return err
}

// contending is Work.OpenAt without the Anmeldungen that we have sent or not checked yet, which may be very many.
func contending(w *vorgang.Work, v *store.Vorgang) ([]*store.Vorgang, error) {
	open, err := w.DB.Contending(w.Ctx, v.Party, v.Location)
	return w.OtherThan(v, open), err
}

// thenWake wraps the end of a GeLi Gas process, so that the Vorgänge that wait for it look again.
func thenWake(ended func(*vorgang.Work, *store.Vorgang) error) func(*vorgang.Work, *store.Vorgang) error {
	return func(w *vorgang.Work, v *store.Vorgang) error {
		if err := w.DB.LockSupplyAt(w.Ctx, v.Party, v.Location); err != nil {
			return err
		}
		if err := ended(w, v); err != nil {
			return err
		}
		open, err := contending(w, v)
		for _, other := range open {
			waits := other.Status == process.Pending && other.Process == Ersatzversorgung.Name ||
				other.Direction == process.Incoming && other.Status != process.AwaitingDecision
			if err == nil && waits && w.ProcessOf(other).Family == FamilyGeLiGas {
				err = w.Wake(other)
			}
		}
		return err
	}
}
