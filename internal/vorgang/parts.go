package vorgang

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// LockParts serialises all that depends on which parts of a split list have come.
func (w *Work) LockParts(party, partner, reference string) error {
	return w.tx.LockName(w.Ctx, "list/"+party+"/"+partner+"/"+reference)
}

// MissingParts names what a split list lacks. It is zero once the list is whole.
func (w *Work) MissingParts(party, partner, reference string) (say.Text, error) {
	parts, err := w.tx.Parts(w.Ctx, party, partner, reference)
	return process.MissingParts(parts), err
}

// ShowMissingParts keeps one warning that names what a list lacks, and reports whether that has changed.
func ShowMissingParts(v *store.Vorgang, missing say.Text) (changed bool) {
	before := slices.Clone(v.Warnings)
	v.Warnings = slices.DeleteFunc(v.Warnings, func(w store.Warning) bool { return w.Field == DataField(fields.Listenreferenz) })
	if !missing.IsZero() {
		v.Warn(DataField(fields.Listenreferenz), ListLacks(missing))
	}
	return !slices.EqualFunc(before, v.Warnings, store.Warning.Repeats)
}

// notePart notes the part of a split UTILMD that a request came in. The part that makes the list
// whole wakes the requests that waitsForParts has held back.
func (w *Work) notePart(m *store.Message) error {
	reference, part := process.PartOf(m.Data)
	if reference == "" || m.Type != "UTILMD" {
		return nil
	}
	if err := w.LockParts(m.Party, m.Partner, reference); err != nil {
		return err
	}
	if fresh, err := w.tx.AddPart(w.Ctx, m.Party, m.Partner, reference, part); err != nil || !fresh {
		return err
	}
	if missing, err := w.MissingParts(m.Party, m.Partner, reference); err != nil || !missing.IsZero() {
		return err
	}
	for held, err := range w.tx.HeldBackByParts(w.Ctx, m.Party, m.Partner, reference) {
		if err == nil {
			err = w.Wake(held)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// waitsForParts keeps a request that came in a split list from being used until all parts are here.
func (w *Work) waitsForParts(v *store.Vorgang) (bool, error) {
	reference, _ := process.PartOf(v.Data)
	if table, ok := ahb.Lookup(v.Version, v.PID); reference == "" || !ok || table.Type != "UTILMD" {
		return false, nil
	}
	missing, err := w.MissingParts(v.Party, v.Partner, reference)
	if err != nil || !ShowMissingParts(v, missing) {
		return !missing.IsZero(), err
	}
	if missing.IsZero() {
		return false, w.Save(v)
	}
	return true, w.Note(v, EventWarning, texts.T("split_list.waits").WithText("missing", missing))
}

// morePartsFollow reports whether a message of ours is a part of a split list, but not the last.
func (w *Work) morePartsFollow(m *store.Message) bool {
	_, part := process.PartOf(m.Data)
	return !part.Last && w.kernel.hasWriter(m.PID)
}
