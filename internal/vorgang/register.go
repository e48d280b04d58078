package vorgang

import (
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// changeRegister changes a location on behalf of a Vorgang. change returns the assignments that it
// displaced, which are kept with the data that it overwrote, so that the Vorgang can be reversed.
func (w *work) changeRegister(v *store.Vorgang, id string, change func(*register.Location) []register.Assignment) error {
	location, err := w.lockEntry(v.Party, id)
	if err != nil {
		return err
	}
	before := location.Clone()
	displaced := change(location)
	if err := w.tx.SaveLocation(w.ctx, location); err != nil {
		return err
	}
	return w.tx.AddAssignmentChange(w.ctx, v.ID, store.AssignmentChange{
		Party: v.Party, Location: id, Displaced: displaced, Overwritten: location.Overwrites(before),
	})
}

// lockEntry locks a location, and enters it if the register lacks it. A Messlokation without
// assignments of its own starts with those of its Marktlokation.
func (w *work) lockEntry(party, id string) (*register.Location, error) {
	location, err := w.tx.LockOrAddLocation(w.ctx, party, id)
	if err != nil || !register.IsMesslokation(id) {
		return location, err
	}
	site, err := w.tx.Site(w.ctx, party, id)
	if err == nil {
		location.Assignments = site.Assignments
	}
	return location, err
}

// revertRegister undoes the assignments that a Vorgang made and ended, and its changes of data.
func (w *work) revertRegister(v *store.Vorgang) error {
	changes, err := w.tx.TakeAssignmentChanges(w.ctx, v.ID)
	if err != nil {
		return err
	}
	for _, c := range changes {
		location, err := w.tx.LockLocation(w.ctx, c.Party, c.Location)
		if err != nil {
			return err
		}
		location.Restore(c.Overwritten)
		location.Revert(v.ID, c.Displaced)
		if err := w.tx.SaveLocation(w.ctx, location); err != nil {
			return err
		}
	}
	return nil
}
