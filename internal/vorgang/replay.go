package vorgang

import (
	"context"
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

func (w *Work) prepareReplay(old *store.Vorgang, c Correction) (*Draft, error) {
	switch {
	case old.Direction != process.Outgoing:
		return nil, Conflict(texts.T("replay.only_sender"))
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
	return d, nil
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
