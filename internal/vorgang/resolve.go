package vorgang

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Events of what a clerk does beside the market's messages. Their text holds the clerk's own words.
const (
	EventDismissed       = "vorgang.dismissed"
	EventFileDismissed   = "interchange.dismissed"
	EventFileReprocessed = "interchange.reprocessed"
	EventFileResent      = "interchange.resent"
	EventFileSkipped     = "interchange.skipped"
)

const maxReason = 2000

// Resolution is an end that was agreed outside EDIFACT.
type Resolution struct {
	Status process.Status `json:"status"`
	Reason string         `json:"reason"`
}

// Reason says why a clerk does something.
type Reason struct {
	Reason string `json:"reason,omitempty"`
}

func checkReason(problems *InvalidError, reason string, required bool) string {
	switch reason = strings.TrimSpace(reason); {
	case reason == "" && required:
		problems.Add("reason", texts.T("reason.required"))
	case utf8.RuneCountInString(reason) > maxReason || !utf8.ValidString(reason) || strings.ContainsRune(reason, 0):
		problems.Add("reason", texts.T("reason.too_long").WithInt("most", maxReason))
	}
	return reason
}

// action words what a clerk has done, with a reason that may be empty.
type action func(reason string) say.Text

func dismissed(reason string) say.Text { return texts.T("attention.dismissed").With("reason", reason) }

// because words an action with its optional reason.
func (r Reason) because(action action) (say.Text, error) {
	var problems InvalidError
	reason := checkReason(&problems, r.Reason, false)
	return action(reason), problems.OrNil()
}

// Resolve ends an open Vorgang, or reverses one that is in force. The register follows, and nothing is sent.
func (s *Service) Resolve(ctx context.Context, actor Actor, id uuid.UUID, r Resolution) (*store.Vorgang, error) {
	return s.Act(ctx, actor, id, "resolve a Vorgang", func(w *Work, v *store.Vorgang) (*store.Vorgang, error) {
		ends := s.Resolutions(v)
		if len(ends) == 0 {
			return nil, w.alreadyEnded(v)
		}
		var problems InvalidError
		reason := checkReason(&problems, r.Reason, true)
		switch {
		case r.Status == v.Status && !v.Status.Open():
			return nil, w.alreadyEnded(v)
		case !slices.Contains(ends, r.Status):
			problems.Add("status", texts.T("resolve.wrong_status").WithList("statuses", say.Strings(ends)))
		}
		if err := problems.OrNil(); err != nil {
			return nil, err
		}
		if _, file, err := w.lockUndelivered(v); err != nil {
			return nil, err
		} else if file != nil {
			v.Warn("", texts.T("resolve.request_sealed").With("reference", file.Reference))
		}
		return v, w.End(v, process.Standing{Status: r.Status, Cause: process.ByClerk, At: w.Now}, nil,
			texts.T("resolve.resolved").With("reason", reason))
	})
}

// Resolutions lists the ends that a clerk may give a Vorgang.
func (s *Service) Resolutions(v *store.Vorgang) []process.Status {
	switch notice := s.ProcessOf(v).IsNotice(); {
	case v.Status.Open() && notice:
		return []process.Status{process.Completed, process.Cancelled}
	case v.Status.Open():
		return []process.Status{process.Confirmed, process.Rejected, process.Cancelled}
	case v.Status == process.Completed:
		return []process.Status{process.Cancelled}
	case v.Status == process.Confirmed:
		return []process.Status{process.Cancelled, process.Rejected}
	}
	return nil
}

// Dismiss takes a Vorgang off the list of what needs a person. Its status stays.
func (s *Service) Dismiss(ctx context.Context, actor Actor, id uuid.UUID, r Reason) (*store.Vorgang, error) {
	return s.Act(ctx, actor, id, "dismiss a Vorgang", func(w *Work, v *store.Vorgang) (*store.Vorgang, error) {
		text, err := r.because(dismissed)
		if err != nil {
			return nil, err
		}
		if v.Attention == "" {
			return nil, Conflict(texts.T("vorgang.nothing_to_dismiss"))
		}
		stuck := v.Attention == store.AttentionStuck
		v.Attention = ""
		if err := w.Note(v, EventDismissed, text); err != nil || !stuck {
			return v, err
		}
		return v, w.Wake(v) // its step is tried at once, and brings it back if it fails
	})
}
