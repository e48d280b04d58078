package vorgang

import (
	"context"
	"errors"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// A loose message is one that no process takes. It locks no Vorgang and waits for no other message, so a run of them can share a
// transaction, as the invoices of a file must to be taken in by the hundred thousand.
const (
	mostInARun     = 200
	segmentsInARun = 20_000
)

// classify tells what a message is for the party that has received it.
func (s *Service) classify(party, messageType, pid string, table *ahb.Table) (process.Kind, []*process.Process) {
	kind, processes := s.Processes.Classify(messageType, pid)
	if receiver, _ := s.Config.Party(party); table != nil && process.OfOtherSparte(receiver.Sparte, table, processes) {
		return process.KindOther, nil
	}
	return kind, processes
}

func (s *Service) isLoose(file *store.Interchange, e ahb.Entry) bool {
	kind, _ := s.classify(file.Party, e.Header.Type, e.PID, e.Table)
	return kind == process.KindOther
}

func (s *Service) isAdvised(e ahb.Entry) bool {
	kind, processes := s.Processes.Classify(e.Header.Type, e.PID)
	return kind == process.KindRequest && processes[0].Advised
}

// inRuns reports whether an entry may share a transaction with its neighbours. So may the invoices that the old system sends.
func (s *Service) inRuns(file *store.Interchange, e ahb.Entry) bool {
	return s.isLoose(file, e) || file.Direction == process.Outgoing && s.isAdvised(e)
}

// matchRun takes in the loose entry at hand together with those that follow it, and reports whether it did. If not, Next brings the
// others again, to be taken in one by one: a fault then hits only the message that causes it.
func (s *Service) matchRun(ctx context.Context, e *Entries) (taken bool, err error) {
	if e.Position < e.singlyBefore || !s.inRuns(e.File, e.Entry) {
		return false, nil
	}
	run, segments := []placedEntry{{e.Position, e.Entry}}, 0
	for len(run) < mostInARun && segments < segmentsInARun {
		segments += e.Entry.LastSegment - e.Entry.FirstSegment
		if !e.Next() {
			break
		}
		if next := (placedEntry{e.Position, e.Entry}); s.inRuns(e.File, e.Entry) && !e.wasMatched() {
			run = append(run, next)
		} else {
			e.putBack(next)
			break
		}
	}
	e.Position, e.Entry = run[0].position, run[0].Entry
	if len(run) == 1 {
		return false, nil
	}
	err = s.Guarded(func() error {
		return s.InTx(ctx, System, "take in messages", func(w *Work) error {
			for _, each := range run {
				if err := w.TakeIn(s.ArrivalOf(e.File, each.position, each.Entry)); err != nil {
					return err
				}
			}
			return nil
		})
	})
	if err == nil {
		return true, nil
	}
	e.putBack(run[1:]...)
	if errors.Is(err, errMatchedBefore) {
		return false, nil // the entry at hand, or a later one, finds out which
	}
	e.singlyBefore = run[len(run)-1].position + 1
	if store.Unavailable(err) {
		return false, err
	}
	return false, nil
}
