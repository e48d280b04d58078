package vorgang

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// lockParts serialises all that depends on which parts of a split list have come.
func (w *work) lockParts(party, partner, reference string) error {
	return w.tx.LockName(w.ctx, "list/"+party+"/"+partner+"/"+reference)
}

// missingParts names what a split list lacks. It is empty once the list is whole.
func (w *work) missingParts(party, partner, reference string) (string, error) {
	parts, err := w.tx.Parts(w.ctx, party, partner, reference)
	return process.MissingParts(parts), err
}

// showMissingParts keeps one warning that names what a list lacks, and reports whether that has changed.
func showMissingParts(v *store.Vorgang, missing string) (changed bool) {
	before := slices.Clone(v.Warnings)
	v.Warnings = slices.DeleteFunc(v.Warnings, func(w store.Warning) bool { return w.Field == dataField(process.FieldListReference) })
	if missing != "" {
		v.Warn(dataField(process.FieldListReference), "the split list lacks "+missing)
	}
	return !slices.Equal(before, v.Warnings)
}

// notePart notes the part of a split UTILMD that a request came in. The part that makes the list
// whole wakes the requests that waitsForParts has held back.
func (w *work) notePart(m *store.Message) error {
	reference, part := process.PartOf(m.Data)
	if reference == "" || m.Type != "UTILMD" {
		return nil
	}
	if err := w.lockParts(m.Party, m.Partner, reference); err != nil {
		return err
	}
	if fresh, err := w.tx.AddPart(w.ctx, m.Party, m.Partner, reference, part); err != nil || !fresh {
		return err
	}
	if missing, err := w.missingParts(m.Party, m.Partner, reference); err != nil || missing != "" {
		return err
	}
	for held, err := range w.tx.HeldBackByParts(w.ctx, m.Party, m.Partner, reference) {
		if err == nil {
			err = w.wake(held)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// waitsForParts keeps a request that came in a split list from being used until all parts are here.
func (w *work) waitsForParts(v *store.Vorgang) (bool, error) {
	reference, _ := process.PartOf(v.Data)
	if table, ok := ahb.Lookup(v.Version, v.PID); reference == "" || !ok || table.Type != "UTILMD" {
		return false, nil
	}
	missing, err := w.missingParts(v.Party, v.Partner, reference)
	if err != nil || !showMissingParts(v, missing) {
		return missing != "", err
	}
	if missing == "" {
		return false, w.tx.SaveVorgang(w.ctx, v)
	}
	return true, w.note(v, EventWarning, "waits for "+missing+" of its split list")
}

// morePartsFollow reports whether a message of ours is a part of a split list, but not the last.
func morePartsFollow(m *store.Message) bool {
	_, part := process.PartOf(m.Data)
	return !part.Last && fileWriters[m.PID] != nil
}
