package vorgang

import (
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// ChangeRegister changes a location on behalf of a Vorgang. change returns the assignments that it
// displaced, which are kept with the data that it overwrote, so that the Vorgang can be reversed.
func (w *Work) ChangeRegister(v *store.Vorgang, id string, change func(*register.Location) []register.Assignment) error {
	location, err := w.LockEntry(v.Party, id)
	if err != nil {
		return err
	}
	before := location.Clone()
	displaced := change(location)
	if err := w.tx.SaveLocation(w.Ctx, location); err != nil {
		return err
	}
	return w.tx.AddAssignmentChange(w.Ctx, v.ID, store.AssignmentChange{
		Party: v.Party, Location: id, Displaced: displaced, Overwritten: location.Overwrites(before),
	})
}

// LockEntry locks a location, and enters it if the register lacks it. A Messlokation without
// assignments of its own starts with those of its Marktlokation.
func (w *Work) LockEntry(party, id string) (*register.Location, error) {
	location, err := w.tx.LockOrAddLocation(w.Ctx, party, id)
	if err != nil || !register.IsMesslokation(id) {
		return location, err
	}
	site, err := w.tx.Site(w.Ctx, party, id)
	if err == nil {
		location.Assignments = site.Assignments
	}
	return location, err
}

// RevertRegister undoes the assignments that a Vorgang made and ended, and its changes of data.
func (w *Work) RevertRegister(v *store.Vorgang) error {
	changes, err := w.tx.TakeAssignmentChanges(w.Ctx, v.ID)
	if err != nil {
		return err
	}
	for _, c := range changes {
		location, err := w.tx.LockLocation(w.Ctx, c.Party, c.Location)
		if err != nil {
			return err
		}
		location.Restore(c.Overwritten)
		location.Revert(v.ID, c.Displaced)
		if err := w.tx.SaveLocation(w.Ctx, location); err != nil {
			return err
		}
	}
	return nil
}
