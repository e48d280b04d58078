package vorgang

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// ErrEarlierFiles says that a message refers to something unknown, which may be in a file that its
// sender sent earlier. Nothing was stored; match it again later.
var ErrEarlierFiles = errors.New("earlier files of this sender are not matched yet")

var errMatchedBefore = errors.New("matched before")

// Match takes in one Vorgang of an accepted file: it opens a Vorgang, reaches one, or draws an
// APERAK. position counts the file's Vorgänge; each is matched once.
func (s *Service) Match(ctx context.Context, file *store.Interchange, position int, entry ahb.Entry) error {
	return s.matchOnce(ctx, file, position, entry, func(w *work, m *store.Message) error {
		kind, processes := process.Classify(m.Type, m.PID)
		m.Kind = kind
		switch faults := errorsOf(entry.Findings); {
		// A faulty acknowledgement still counts, and gets no APERAK.
		case kind == process.KindContrl && entry.Table != nil:
			return w.takeContrl(m)
		case kind == process.KindAperak && entry.Table != nil:
			return w.takeAperak(m)
		case kind == process.KindContrl, kind == process.KindAperak:
			m.State = store.MessageNoProcess
			return nil
		case kind == process.KindRequest && entry.Table != nil:
			return w.takeRequest(m, processes, faults)
		case kind != process.KindOther && entry.Table != nil:
			return w.takeAnswer(m, entry.Table, processes, faults)
		case len(faults) > 0:
			_, err := w.refuse(m, faults)
			return err
		default:
			m.State = store.MessageNoProcess
			return w.acknowledge(m)
		}
	})
}

// SetAside stores a Vorgang that Match fails on through our own fault, so that its neighbours go on.
func (s *Service) SetAside(ctx context.Context, file *store.Interchange, position int, entry ahb.Entry) error {
	return s.matchOnce(ctx, file, position, entry, func(_ *work, m *store.Message) error {
		m.State, m.Data, m.Findings = store.MessageFailed, nil, nil
		return nil
	})
}

func (s *Service) matchOnce(ctx context.Context, file *store.Interchange, position int, entry ahb.Entry, match func(*work, *store.Message) error) error {
	err := s.inTx(ctx, System, func(w *work) error {
		w.reading = file
		m := receivedMessage(file, position, entry.Findings)
		m.Type, m.Version, m.MessageReference, m.DocumentNumber = entry.Header.Type, entry.Header.Version, entry.Header.Reference, entry.Header.DocumentNumber
		m.PID, m.Vorgangsnummer, m.Data = entry.PID, process.Number(entry), contentOf(entry)
		if err := match(w, m); err != nil {
			return err
		}
		fresh, err := w.tx.InsertMessage(ctx, m)
		if err == nil && !fresh {
			return errMatchedBefore // rolls back this second go
		}
		return err
	})
	if errors.Is(err, errMatchedBefore) {
		return nil
	}
	return err
}

// receivedMessage begins the row of what stands at a position in a file. Its key has it matched once.
func receivedMessage(file *store.Interchange, position int, findings ahb.Findings) *store.Message {
	return &store.Message{
		ID: newID(), Key: file.ID.String() + "/" + strconv.Itoa(position), Direction: process.Incoming, Party: file.Party, Partner: file.Partner,
		Kind: process.KindOther, State: store.MessageMatched, Findings: slices.Clone(findings), InterchangeID: &file.ID, CreatedAt: file.CreatedAt,
	}
}

// awaitEarlierFiles returns ErrEarlierFiles while something that came before the file at hand is unmatched.
func (w *work) awaitEarlierFiles() error {
	// Files that were moved into the inbox together have the same time. They count as earlier too,
	// but only for a while after this one was stored, or two of them could wait for each other.
	const patience = 30 * time.Second
	file := w.reading
	before := file.CreatedAt
	if stored := time.Unix(file.ID.Time().UnixTime()); time.Since(stored) < patience {
		before = before.Add(time.Microsecond)
	}
	waiting, err := w.inboxBacklog(w.ctx, w.tx.Queries, before)
	if err == nil && !waiting {
		waiting, err = w.tx.StoredBacklog(w.ctx, file.Party, file.Partner, before, file.ID)
	}
	if err == nil && waiting {
		return ErrEarlierFiles
	}
	return err
}

// FinishReading marks a file whose Vorgänge have all been taken in, and shows it to a person if
// some of them reached no Vorgang.
func (s *Service) FinishReading(ctx context.Context, id uuid.UUID) (file *store.Interchange, err error) {
	err = s.inTx(ctx, System, func(w *work) error {
		if file, err = w.tx.LockInterchange(ctx, id); err != nil || file.Status != store.InterchangeAccepted {
			return err
		}
		states, err := w.tx.LooseStates(ctx, id)
		if err != nil {
			return err
		}
		file.Status = store.InterchangeProcessed
		switch {
		case slices.Contains(states, store.MessageFailed):
			file.Attention, file.Problem = store.AttentionFailed, "a Vorgang in it could not be processed through a fault of ours; see the log"
			return w.noteFile(file, EventFileFailed, file.Problem)
		case slices.Contains(states, store.MessageNoProcess):
			file.Attention, file.Problem = store.AttentionNoProcess, "it holds a message for which we have no process, no rule book or no sent file"
			return w.noteFile(file, EventFileNoProcess, file.Problem)
		case slices.Contains(states, store.MessageRefused):
			file.Attention, file.Problem = store.AttentionRefused, "we refused a message in it by APERAK"
			return w.noteFile(file, EventFileRefused, file.Problem)
		}
		return w.tx.SaveInterchange(ctx, file)
	})
	return file, err
}

// FailReading gives up on a file that we cannot read through our own fault, so that it holds up no deadline.
func (s *Service) FailReading(ctx context.Context, id uuid.UUID, problem string) (file *store.Interchange, err error) {
	err = s.inTx(ctx, System, func(w *work) error {
		if file, err = w.tx.LockInterchange(ctx, id); err != nil {
			return err
		}
		file.Status, file.Attention, file.Problem = store.InterchangeFailed, store.AttentionFailed, problem
		return w.noteFile(file, EventFileFailed, problem)
	})
	return file, err
}
