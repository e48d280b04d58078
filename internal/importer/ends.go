package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// inOrderOfEnds lists what opens Vorgänge as the register must see it. UNB tells only the minute; within one, a leg ends
// before the parent that has waited for it.
func (s *Service) inOrderOfEnds(all []*audit.Vorgang) []*audit.Vorgang {
	rank := func(v *audit.Vorgang) int {
		if s.MayBeLeg(v.Process) {
			return 0
		}
		return 1
	}
	all = slices.DeleteFunc(slices.Clone(all), func(v *audit.Vorgang) bool { return !v.HasProcess() || !s.opensVorgang(v.Request) })
	slices.SortStableFunc(all, func(a, b *audit.Vorgang) int { return cmp.Or(a.At.Compare(b.At), rank(a)-rank(b)) })
	return all
}

// findParents ties the legs to their parents, before any of them ends.
func (s *Service) findParents(ctx context.Context, vorgaenge []*audit.Vorgang) error {
	for _, past := range vorgaenge {
		if !s.MayBeLeg(past.Process) {
			continue
		}
		for _, seen := range s.sidesOf(past.Request.File) {
			err := s.InHistory(ctx, actor, "find the parent of a Vorgang", func(w vorgang.History) error {
				v, err := w.Lock(importedID(seen.party, past.Request))
				if err != nil || v.ParentID != nil || !v.Status.Open() {
					return vorgang.IgnoreNotFound(err)
				}
				return w.FindParent(v)
			})
			if err != nil {
				return fmt.Errorf("%s, Vorgang %s: %w", past.Request.File.Name, past.Request.Number, err)
			}
		}
	}
	return nil
}

// rejectsAnother reports whether a notice rejects a request that it does not name. The audit has found that request, and
// the notice must not look for a second.
func (s *Service) rejectsAnother(notice *process.Process) bool {
	return slices.ContainsFunc(s.Processes.All(), func(p *process.Process) bool { return p.RejectedBy == notice })
}

// lockImported also finds a Vorgang that has come live, if it still waits for an end that the archive has.
func lockImported(w vorgang.History, past *audit.Vorgang, seen side) (*store.Vorgang, error) {
	v, err := w.Lock(importedID(seen.party, past.Request))
	if !errors.Is(err, vorgang.ErrNotFound) || past.Status.Open() || past.Answer == nil {
		return v, err
	}
	number := store.Number{Party: seen.party, Partner: seen.partner, Direction: seen.direction, Vorgangsnummer: past.Request.Number}
	if v, err = w.LockByNumber(number, []string{past.Process.Name}); err == nil && !v.Status.Open() {
		return nil, vorgang.ErrNotFound
	}
	return v, err
}

// importEnd brings an imported Vorgang to where the archive has it, and reports whether that changed it.
func (s *Service) importEnd(ctx context.Context, past *audit.Vorgang, seen side, dryRun bool) (changed bool, err error) {
	err = s.InHistory(ctx, actor, "import the end of a Vorgang", func(w vorgang.History) error {
		v, err := lockImported(w, past, seen)
		if err != nil {
			return vorgang.IgnoreNotFound(err)
		}
		// One that the old system still runs has no workflow, and is awake once it has its Frist.
		asleep := v.Status.Open() && v.WorkflowDone && (!w.Passive(v) || len(v.Deadlines) == 0)
		changed = asleep || (v.Status == process.Refused && v.Answer == nil && past.Answer != nil) ||
			(!past.Status.Open() && process.Settle(v.Standing(), past.Standing).Wins())
		if !changed || dryRun {
			return nil
		}
		answer, err := s.importLinks(w, v, past)
		if err != nil {
			return err
		}
		if !past.DueAt.IsZero() {
			v.SetDeadline(past.Process.Answer.Name, past.DueAt)
		}
		switch {
		case past.Status.Open() && w.Passive(v):
		case past.Status.Open():
			v.WorkflowDone = false
			return errors.Join(w.Note(v, vorgang.EventResumed, texts.T("import.resumed")), w.Wake(v))
		case past.Status == v.Status:
			v.Answer = answer
			vorgang.CloseDeadlines(v, past.Standing)
		case s.rejectsAnother(past.Process):
			v.Status, v.EndedBy, v.EndedAt = past.Status, past.Cause, &past.At
			return w.Note(v, vorgang.EndEvent(v.Status), texts.T("import.ended"))
		default:
			if err := w.End(v, past.Standing, answer, texts.T("import.ended")); err != nil {
				return err
			}
		}
		v.Attention = "" // the old system's clerks have seen it
		return w.Save(v)
	})
	return changed, err
}

// importLinks ties a Vorgang to its messages and, if it is a Storno, to its request. It returns the answer.
func (s *Service) importLinks(w vorgang.History, v *store.Vorgang, past *audit.Vorgang) (answer *store.Answer, err error) {
	if past.Cancels != nil && v.ParentID == nil {
		if request, err := w.Lock(importedID(v.Party, past.Cancels.Request)); err == nil {
			vorgang.LinkStorno(v, request)
		} else if !errors.Is(err, vorgang.ErrNotFound) {
			return nil, err
		}
	}
	for _, m := range append(slices.Clone(past.Messages[1:]), cmp.Or(past.Answer, past.Request)) {
		message, err := w.DB.MessageByKey(w.Ctx, s.importedKey(v.Party, m))
		if errors.Is(err, vorgang.ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		if message.VorgangID == nil && (m.Vorgang == nil || m.Vorgang == past) {
			message.VorgangID = &v.ID
			if err := w.Tx.SaveMessage(w.Ctx, message); err != nil {
				return nil, err
			}
		}
		if table, ok := ahb.Lookup(message.Version, message.PID); m == past.Answer && past.Cause == process.ByRefusal {
			answer = vorgang.RefusalAnswer(message.Type, m.Codes, nil, message.Data)
		} else if m == past.Answer && ok {
			answer = vorgang.BusinessAnswer(m.PID, process.AnswerCodes(table, message.Data), message.Data)
		}
	}
	return answer, nil
}
