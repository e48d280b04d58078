package vorgang

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// Correction is what a replay changes.
type Correction struct {
	// Data is a JSON merge patch on the data as it was given, so what was derived is derived anew.
	Data     ahb.Data `json:"data"`
	Receiver string   `json:"receiver,omitempty"`
	// NotBefore holds the new attempt back. Left out, it is that of the old one, if that lies ahead.
	NotBefore *time.Time `json:"notBefore,omitempty"`
}

// Replay starts a new attempt with corrected data and a new Vorgangsnummer. The old one stays as it
// was, and the two are linked.
func (s *Service) Replay(ctx context.Context, actor Actor, id uuid.UUID, c Correction) (*store.Vorgang, error) {
	return s.Act(ctx, actor, id, "replay a Vorgang", func(w *Work, old *store.Vorgang) (*store.Vorgang, error) { return w.Replay(old, c) })
}

func (w *Work) Replay(old *store.Vorgang, c Correction) (*store.Vorgang, error) {
	var problems InvalidError
	if c.Data = w.kernel.ownPatch(w.ProcessOf(old), c.Data, &problems); problems.OrNil() != nil {
		return nil, &problems
	}
	old, c, err := w.toReplay(old, c)
	if err != nil {
		return nil, err
	}
	d, err := w.prepareReplay(old, c)
	if err != nil {
		return nil, err
	}
	if err := w.Launch(d, texts.T("replay.of").With("vorgangsnummer", old.Vorgangsnummer)); err != nil {
		return nil, err
	}
	old.ReplayedBy, old.Attention = &d.ID, ""
	return d.Vorgang, w.Note(old, EventReplayed, texts.T("replay.replayed_as").With("vorgangsnummer", d.Vorgangsnummer))
}

// IsStage reports whether a leg ends its parent, which is then the one to replay.
func (s *Service) IsStage(leg, parent *store.Vorgang) bool {
	return leg.ParentID != nil && *leg.ParentID == parent.ID && slices.Contains(s.row(parent.Process).Stages, leg.Leg)
}

// toReplay gives a stage's parent in its place. Sent by itself, a stage would be followed by none of those after it.
func (w *Work) toReplay(v *store.Vorgang, c Correction) (*store.Vorgang, Correction, error) {
	if v.ParentID == nil || v.ReplayedBy != nil || !v.Status.Replayable() {
		return v, c, nil
	}
	parent, err := w.tx.Vorgang(w.Ctx, *v.ParentID)
	if err != nil || !w.kernel.IsStage(v, parent) {
		return v, c, err
	}
	if parent, err = w.Lock(parent.ID); err != nil {
		return nil, c, err
	}
	if !parent.Status.Replayable() {
		return nil, c, Conflict(texts.T("replay.leg_of_other").With("vorgangId", parent.ID.String()).With("status", string(parent.Status)))
	}
	return parent, w.rowOf(parent).Restage(v, c), nil
}

func (w *Work) prepareReplay(old *store.Vorgang, c Correction) (*Draft, error) {
	switch {
	case old.Direction != process.Outgoing:
		return nil, Conflict(texts.T("replay.only_sender"))
	case w.Passive(old) && !w.Config.Owns(old.Party, old.Process):
		return nil, RunByOldSystem()
	case old.ReplayedBy != nil:
		return nil, Conflict(texts.T("replay.already").With("vorgangId", old.ReplayedBy.String()))
	case Revoked(old):
		return nil, Conflict(texts.T("replay.revoked"))
	case !old.Status.Replayable():
		return nil, Conflict(texts.T("replay.wrong_status").With("status", string(old.Status)))
	}
	r := Request{
		Party: old.Party, Receiver: old.Partner, ExternalID: old.ExternalID, NotBefore: c.NotBefore,
		Data: patched(old, c.Data), replaces: old, patch: c.Data,
	}
	if c.Receiver != "" {
		r.Receiver = c.Receiver
	}
	held := c.NotBefore == nil && old.NotBefore != nil && old.NotBefore.After(w.Now) && calendar.InRange(*old.NotBefore)
	if held {
		r.NotBefore = old.NotBefore
	}
	d, err := w.Prepare(w.ProcessOf(old), r)
	if err != nil {
		return nil, err
	}
	if held {
		d.Warn("notBefore", texts.T("replay.still_held"))
	}
	d.ReplayOf = &old.ID
	return d, w.followContract(d.Vorgang, old)
}

// patched applies a patch to what the user gave. Where it reaches into an object that was derived,
// it patches that object, as the Vorgang shows it.
func patched(old *store.Vorgang, patch ahb.Data) ahb.Data {
	if old.Input == nil {
		return fields.Patch(old.Data, patch)
	}
	base := fields.Clone(old.Input)
	for name := range patch {
		fields.Default(base, fields.Pick(old.Data, name))
	}
	return fields.Patch(base, patch)
}
