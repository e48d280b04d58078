package vorgang

import (
	"context"
	"net/url"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Get reads a Vorgang that the actor may see.
func (s *Service) Get(ctx context.Context, actor Actor, id uuid.UUID) (*store.Vorgang, error) {
	v, err := s.Store.Vorgang(ctx, id)
	if err == nil && !actor.Sees(v.Party) {
		return nil, ErrNotFound
	}
	return v, err
}

// Wait is Get as soon as the Vorgang has ended, or else after that time.
func (s *Service) Wait(ctx context.Context, actor Actor, id uuid.UUID, longest time.Duration) (*store.Vorgang, error) {
	ended, stop := s.Ends.Subscribe(id.String())
	defer stop()
	timeout := time.After(longest)
	for last := longest <= 0; ; {
		if v, err := s.Get(ctx, actor, id); err != nil || !v.Status.Open() || last {
			return v, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-timeout:
			last = true
		case _, listening := <-ended:
			last = !listening
		}
	}
}

// File reads the row of a file that the actor may see.
func (s *Service) File(ctx context.Context, actor Actor, id uuid.UUID) (*store.Interchange, error) {
	file, err := s.Store.Interchange(ctx, id)
	if err == nil && (!actor.Sees(file.Party) || file.Custody == store.FileDeleted) {
		return nil, ErrNotFound
	}
	return file, err
}

// View is a Vorgang as users see it.
type View struct {
	ID             uuid.UUID         `json:"id"`
	Process        string            `json:"process"`
	Direction      process.Direction `json:"direction"`
	Party          string            `json:"party"`
	Partner        string            `json:"partner"`
	ExternalID     *string           `json:"externalId"`
	Vorgangsnummer string            `json:"vorgangsnummer"`
	PID            string            `json:"pid"`
	Version        string            `json:"version"`
	Location       *string           `json:"location"`
	Status         process.Status    `json:"status"`
	Overdue        bool              `json:"overdue"`
	Attention      *store.Attention  `json:"attention"`
	Deadlines      []store.Deadline  `json:"deadlines"`
	Answer         *store.Answer     `json:"answer"`
	Checks         []process.Check   `json:"checks"`
	// PermittedAnswers is there while the Vorgang awaits our decision, or stands and can still be rejected.
	PermittedAnswers *PermittedAnswers `json:"permittedAnswers,omitempty"`
	// Offer is a body for a replay, where the rejection names a date that would work.
	Offer       *Correction     `json:"offer,omitempty"`
	ParentID    *uuid.UUID      `json:"parentId"`
	ReplayOf    *uuid.UUID      `json:"replayOf"`
	ReplayedBy  *uuid.UUID      `json:"replayedBy"`
	Data        ahb.Data        `json:"data"`
	Warnings    []store.Warning `json:"warnings"`
	NotBefore   *time.Time      `json:"notBefore"`
	CreatedAt   time.Time       `json:"createdAt"`
	EndedAt     *time.Time      `json:"endedAt"`
	WorkflowID  string          `json:"workflowId"`
	WorkflowURL string          `json:"workflowUrl"`
	History     []HistoryEntry  `json:"history"`
	// OldSystem says that the old system runs it, or has.
	OldSystem bool `json:"oldSystem,omitempty"`

	// These are there only where a single Vorgang is shown.
	Children []ChildView   `json:"children,omitempty"`
	Messages []MessageView `json:"messages,omitempty"`
	// Prefilled is what the register gives for the data of a confirmation that a person must complete.
	Prefilled ahb.Data `json:"prefilled,omitempty"`
}

// HistoryEntry is one event of a Vorgang.
type HistoryEntry struct {
	Type   string    `json:"type"`
	At     time.Time `json:"at"`
	Status string    `json:"status"`
	Actor  string    `json:"actor"`
	Text   string    `json:"text"`
	say.Key
}

// Said is its text.
func (h HistoryEntry) Said() say.Text { return say.Stored(h.Key, h.Text) }

// Translated is the entry in that voice.
func (h HistoryEntry) Translated(v say.Voice) HistoryEntry {
	h.Text = v.Say(h.Said())
	return h
}

// ChildView is a Storno or another leg of a Vorgang.
type ChildView struct {
	ID      uuid.UUID      `json:"id"`
	Process string         `json:"process"`
	Partner string         `json:"partner"`
	Status  process.Status `json:"status"`
}

// MessageView is one message.
type MessageView struct {
	ID             uuid.UUID          `json:"id"`
	Direction      process.Direction  `json:"direction"`
	Kind           process.Kind       `json:"kind"`
	Type           string             `json:"type"`
	Version        string             `json:"version"`
	PID            string             `json:"pid"`
	Vorgangsnummer string             `json:"vorgangsnummer"`
	State          store.MessageState `json:"state"`
	At             time.Time          `json:"at"`
	VorgangID      *uuid.UUID         `json:"vorgangId"`
	InterchangeID  *uuid.UUID         `json:"interchangeId"`
	Findings       []ahb.Finding      `json:"findings"`
	// Deadline is there for a request that no process takes, until its file is dismissed.
	Deadline *store.Deadline `json:"deadline,omitempty"`
	// Data is there for a received message that no process takes, if a table has named its fields.
	Data ahb.Data `json:"data,omitempty"`
}

// MessageViews shows messages.
func MessageViews(messages []*store.Message) []MessageView {
	views := make([]MessageView, len(messages))
	for i, m := range messages {
		views[i] = MessageView{
			m.ID, m.Direction, m.Kind, m.Type, m.Version, m.PID, m.Vorgangsnummer, m.State, m.CreatedAt, m.VorgangID, m.InterchangeID,
			OrEmpty(m.Findings), nil, nil,
		}
		if m.Kind == process.KindOther {
			views[i].Data = m.Data
		}
	}
	return views
}

// Views shows Vorgänge with their histories.
func (s *Service) Views(ctx context.Context, vorgaenge []*store.Vorgang) ([]View, error) {
	ids := make([]uuid.UUID, len(vorgaenge))
	for i, v := range vorgaenge {
		ids[i] = v.ID
	}
	events, err := s.Store.History(ctx, ids)
	histories := map[uuid.UUID][]HistoryEntry{}
	for _, e := range events {
		entry := HistoryEntry{e.Type, e.At, e.Status, e.Actor, e.Text.String(), shownKey(e)}
		histories[*e.VorgangID] = append(histories[*e.VorgangID], entry)
	}
	views := make([]View, len(vorgaenge))
	for i, v := range vorgaenge {
		views[i] = View{
			ID: v.ID, Process: v.Process, Direction: v.Direction, Party: v.Party, Partner: v.Partner,
			ExternalID: OrNull(v.ExternalID), Vorgangsnummer: v.Vorgangsnummer, PID: v.PID, Version: v.Version,
			Location: OrNull(v.Location), Status: v.Status, Overdue: v.Overdue, Attention: OrNull(v.Attention),
			Deadlines: OrEmpty(v.Deadlines), Answer: v.Answer, Checks: shown(v.Checks), ParentID: v.ParentID,
			ReplayOf: v.ReplayOf, ReplayedBy: v.ReplayedBy, Data: v.Data, Warnings: shown(v.Warnings), NotBefore: v.NotBefore,
			CreatedAt: v.CreatedAt, EndedAt: v.EndedAt, OldSystem: v.OldSystem,
			History: OrEmpty(histories[v.ID]), PermittedAnswers: s.permittedAnswers(v), Offer: s.offerOf(v),
		}
		if id := s.workflowOf(v); id != "" {
			views[i].WorkflowID, views[i].WorkflowURL = id, s.WorkflowURL(id)
		}
	}
	return views, err
}

// Show shows one Vorgang, with its children and messages too.
func (s *Service) Show(ctx context.Context, v *store.Vorgang) (View, error) {
	views, err := s.Views(ctx, []*store.Vorgang{v})
	if err != nil {
		return View{}, err
	}
	view := views[0]
	if view.Prefilled, err = s.Prefilled(ctx, v); err != nil {
		return view, err
	}
	children, err := s.Store.Children(ctx, v.ID)
	if err != nil {
		return view, err
	}
	for _, c := range children {
		view.Children = append(view.Children, ChildView{c.ID, c.Process, c.Partner, c.Status})
	}
	messages, err := s.messagesOf(ctx, v)
	view.Messages = MessageViews(messages)
	return view, err
}

// WorkflowURL leads to a workflow in the Temporal UI. It is empty where no UI is configured.
func (s *Service) WorkflowURL(workflowID string) string {
	t := s.Config.Temporal
	if t.UI == "" {
		return ""
	}
	return strings.TrimSuffix(t.UI, "/") + "/namespaces/" + url.PathEscape(t.Namespace) + "/workflows/" + url.PathEscape(workflowID)
}

// shown gives each item a code, and is never nil.
func shown[T interface{ Shown() T }](items []T) []T {
	all := make([]T, len(items))
	for i, item := range items {
		all[i] = item.Shown()
	}
	return all
}

// OrNull shows an empty text as JSON's null.
func OrNull[T ~string](text T) *T {
	if text == "" {
		return nil
	}
	return &text
}

func OrEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
