package vorgang

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
)

// AwaitEarlierFiles returns ErrEarlierFiles while something that came before a file is unmatched.
func (s *Service) AwaitEarlierFiles(ctx context.Context, q store.Queries, file *store.Interchange) error {
	// Files that were moved into the inbox together have the same time. They count as earlier too,
	// but only for a while after this one was stored, or two of them could wait for each other.
	const patience = 30 * time.Second
	before := file.CreatedAt
	if stored := time.Unix(file.ID.Time().UnixTime()); time.Since(stored) < patience {
		before = before.Add(time.Microsecond)
	}
	waiting, err := s.InboxBacklog(ctx, q, before)
	if err == nil && !waiting {
		waiting, err = q.StoredBacklog(ctx, file.Party, file.Partner, before, file.ID)
	}
	if err == nil && waiting {
		return ErrEarlierFiles
	}
	return err
}

func (w *Work) awaitEarlierFiles() error {
	return w.kernel.AwaitEarlierFiles(w.Ctx, w.tx.Queries, w.reading)
}

func (s *Service) backlogWithLegs(ctx context.Context, v *store.Vorgang, before time.Time) (bool, error) {
	waiting, err := s.Backlog(ctx, v, before)
	if err == nil && !waiting {
		waiting, err = s.putOff(ctx, v, before)
	}
	if err != nil || waiting || before.IsZero() || v.Status == process.Pending {
		return waiting, err
	}
	legs, err := s.Store.Children(ctx, v.ID)
	for _, leg := range legs {
		if err == nil && !waiting && leg.Status.Open() && leg.Partner != v.Partner {
			waiting, err = s.Store.Backlog(ctx, leg.Party, leg.Partner, before, s.families.ignored[leg.Process]...)
		}
	}
	return waiting, err
}

// putOff reports whether the partner's answer may be among the messages that we could not take by AS4 before its Frist ended. The market
// counts those as arrived. So the Frist waits until an hour after the last of them, and for a day at most.
func (s *Service) putOff(ctx context.Context, v *store.Vorgang, before time.Time) (bool, error) {
	now := s.Now()
	if s.Config.AS4 == nil || v.Status != process.AwaitingAnswer || v.NextDueAt == nil || before.Before(*v.NextDueAt) ||
		now.Sub(*v.NextDueAt) > 24*time.Hour {
		return false, nil
	}
	return s.Store.DeferredSince(ctx, v.Party, v.Partner, *v.NextDueAt, now.Add(-time.Hour))
}

// InboxBacklog reports whether the inbox holds a file from before that instant that is not stored.
// One that is stored and cannot be removed must hold up nothing.
func (s *Service) InboxBacklog(ctx context.Context, q store.Queries, before time.Time) (bool, error) {
	sources, err := transport.Inbox(s.Config.Inbox).SourcesBefore(before)
	if err != nil {
		return false, failedTo(err, "look into the inbox")
	}
	for source := range sources {
		if _, err := q.InterchangeBySource(ctx, source); err != nil {
			return true, IgnoreNotFound(err)
		}
	}
	return false, nil
}

// Backlog reports whether something that the partner sent before that instant may be unmatched.
// The inbox is asked first: a file that has left it is in the database by then.
func (s *Service) Backlog(ctx context.Context, v *store.Vorgang, before time.Time) (bool, error) {
	if before.IsZero() {
		return false, nil
	}
	if s.Now().Before(before) {
		return true, nil // Temporal's clock is ahead of ours
	}
	if waiting, err := s.InboxBacklog(ctx, s.Store.Queries, before); err != nil || waiting {
		return waiting, err
	}
	return s.Store.Backlog(ctx, v.Party, v.Partner, before, s.families.ignored[v.Process]...)
}
