package vorgang

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// EventWiderruf says that the customer has revoked the contract behind a Vorgang.
const EventWiderruf = "vorgang.widerruf_requested"

// WiderrufField is the field of the warnings that tell of a Widerruf. The first of them marks the Vorgang as revoked.
const WiderrufField = "widerruf"

// Widerruf undoes our request as far as it has come, by what its process has for each stage. What cannot be undone
// stands in the warnings. A second call takes up what the first has left.
func (s *Service) Widerruf(ctx context.Context, actor Actor, id uuid.UUID, r Reason) (*store.Vorgang, error) {
	return s.Act(ctx, actor, id, "revoke a Vorgang", func(w *Work, v *store.Vorgang) (*store.Vorgang, error) {
		text, err := r.because(func(reason string) say.Text { return texts.T("widerruf.revoked").With("reason", reason) })
		if err != nil {
			return nil, err
		}
		if err := s.CheckWiderruf(v); err != nil {
			return nil, err
		}
		MarkRevoked(v)
		if err := w.Note(v, EventWiderruf, text); err != nil {
			return nil, err
		}
		if err := w.rowOf(v).Revoke(w, v); err != nil {
			return nil, err
		}
		return v, w.Save(v)
	})
}

// CheckWiderruf says why a Vorgang takes no Widerruf, or is nil.
func (s *Service) CheckWiderruf(v *store.Vorgang) error {
	switch {
	case s.row(v.Process).Revoke == nil || v.Direction != process.Outgoing:
		return Conflict(texts.T("widerruf.wrong_process").
			With("direction", string(v.Direction)).With("process", v.Process).With("title", s.ProcessOf(v).Title))
	case s.Moment().Passive(v):
		return RunByOldSystem()
	case v.ParentID != nil:
		return Conflict(texts.T("widerruf.is_leg").With("vorgangId", v.ParentID.String()))
	case v.ReplayedBy != nil:
		return Conflict(texts.T("widerruf.was_replayed").With("vorgangId", v.ReplayedBy.String()))
	}
	return nil
}

// MarkRevoked notes a Widerruf on a locked Vorgang, which the caller saves.
func MarkRevoked(v *store.Vorgang) { v.Warn(WiderrufField, texts.T("widerruf.by_customer")) }

// Revoked reports whether a Vorgang has had a Widerruf.
func Revoked(v *store.Vorgang) bool {
	return slices.ContainsFunc(v.Warnings, func(w store.Warning) bool { return w.Field == WiderrufField })
}

// EndUndone cancels a Vorgang whose effect a later one has taken back. The register stays as that one has left it.
func (w *Work) EndUndone(v *store.Vorgang, text say.Text) error {
	if _, err := w.tx.TakeAssignmentChanges(w.Ctx, v.ID); err != nil {
		return err
	}
	end := process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: w.Now}
	if v.EndedBy == process.ByClerk {
		end.Cause = process.ByClerk // nothing weaker overturns that
	}
	return w.End(v, end, nil, text)
}
