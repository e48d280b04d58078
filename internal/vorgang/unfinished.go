package vorgang

import (
	"context"
	"fmt"
	"time"

	"github.com/makoflow/makoflow/internal/store"
)

// EventFileNoContrl says that a partner has not acknowledged a file in time.
const EventFileNoContrl = "interchange.contrl_missing"

// Unfinished calls visit for each workflow that has work to do, as Postgres sees it.
func (s *Service) Unfinished(ctx context.Context, visit func(store.Call) error) error {
	files, err := s.Store.UnreadInterchanges(ctx)
	if err != nil {
		return err
	}
	for _, file := range files {
		if err := visit(readerCall(file)); err != nil {
			return err
		}
	}
	links, err := s.Store.WaitingLinks(ctx)
	if err != nil {
		return err
	}
	for _, link := range links {
		if err := visit(senderCall(link.Party, link.Partner)); err != nil {
			return err
		}
	}
	for _, f := range s.families.all {
		if f.Unfinished == nil {
			continue
		}
		if err := f.Unfinished(ctx, s, visit); err != nil {
			return fmt.Errorf("list the workflows of %s: %w", f.Name, err)
		}
	}
	for after := int64(0); ; {
		vorgaenge, err := s.Store.UnfinishedVorgaenge(ctx, after, 500)
		if err != nil || len(vorgaenge) == 0 {
			return err
		}
		for _, v := range vorgaenge {
			if after = v.Seq; s.leftToParent(v) {
				continue
			}
			if err := visit(s.vorgangCall(v)); err != nil {
				return err
			}
		}
	}
}

// leftToParent reports whether a leg is so new that its parent may be about to start its workflow, which would fail if another had.
func (s *Service) leftToParent(v *store.Vorgang) bool {
	return v.Leg != "" && s.Now().Sub(v.CreatedAt) < min(s.Config.ReconcileEvery, time.Minute)
}

// NoteMissingContrl raises an event for each delivered file whose CONTRL is overdue. Like any
// deadline, it acts only after the partner's earlier files have been read.
func (s *Service) NoteMissingContrl(ctx context.Context) error {
	files, err := s.Store.ContrlOverdue(ctx, s.Now(), 1000)
	if err != nil {
		return err
	}
	for _, file := range files {
		waiting, err := s.Backlog(ctx, &store.Vorgang{Party: file.Party, Partner: file.Partner}, *file.ContrlDueAt)
		if err == nil && !waiting {
			err = s.InTx(ctx, System, "note a missing CONTRL", func(w *Work) error { return w.missContrl(file) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *Work) missContrl(seen *store.Interchange) error {
	file, err := w.tx.LockInterchange(w.Ctx, seen.ID)
	if err != nil || file.ContrlDueAt == nil || !file.ContrlDueAt.Equal(*seen.ContrlDueAt) {
		return err
	}
	file.Problem = texts.T("file.no_contrl").WithTime("dueAt", *file.ContrlDueAt)
	file.ContrlDueAt, file.Attention = nil, store.AttentionNoContrl
	return w.noteFile(file, EventFileNoContrl, file.Problem)
}
