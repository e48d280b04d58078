package vorgang

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
)

// TakeFile takes in a file of a type that a family reads as a whole, and reports whether it is one.
func (s *Service) TakeFile(ctx context.Context, file *store.Interchange) (taken bool, err error) {
	f := s.families.files[file.Type]
	if party, _ := s.Config.Party(file.Party); f == nil || file.Direction == process.Outgoing && !f.ReadsSent ||
		f.FilesOf != "" && f.FilesOf != party.Sparte {
		return false, nil
	}
	return true, f.Files[file.Type](ctx, s, file)
}

// TakeEntry takes in the entry at hand, and with the first row of a list all of its rows.
func (s *Service) TakeEntry(ctx context.Context, e *Entries) error {
	switch row := s.families.inBulk[e.Entry.PID]; {
	case row == nil || row.Take == nil || e.Entry.Table == nil:
	case !e.File.Passes(e.Position):
		return row.Take(ctx, s, e)
	case row.Write != nil:
		return s.passList(ctx, e)
	}
	return s.MatchEntry(ctx, e)
}

// ReadsWhole reports whether a family takes in the files of a message type as a whole.
func (s *Service) ReadsWhole(messageType string) bool { return s.families.files[messageType] != nil }

// MatchEntry is Match for the entry at hand, as it is. Once it meets one that an earlier try has taken in, it passes over all such.
func (s *Service) MatchEntry(ctx context.Context, e *Entries) error {
	if e.wasMatched() {
		return nil
	}
	if taken, err := s.matchRun(ctx, e); taken || err != nil {
		return err
	}
	err := s.InTx(ctx, System, "take in a message", func(w *Work) error { return w.TakeIn(s.ArrivalOf(e.File, e.Position, e.Entry)) })
	if !errors.Is(err, errMatchedBefore) {
		return err
	}
	keys, err := s.Store.MatchedKeys(ctx, e.File.ID)
	e.matched = map[string]bool{}
	for _, key := range keys {
		e.matched[key] = true
	}
	return err
}

// Entries steps through the Vorgänge of a received file.
type Entries struct {
	File     *store.Interchange
	Position int // counts from 0
	Entry    ahb.Entry

	content *store.ContentReader
	decoder *ahb.Decoder
	again   bool
	matched map[string]bool // by key
	// decoded is the place of the latest entry that was read, and ahead holds those that were put back.
	decoded struct{ entries, message int }
	ahead   []placedEntry
	// singlyBefore is the position up to which entries get a transaction each, since they have failed together.
	singlyBefore int
	// ofHead holds the faults for which the message at hand is refused as a whole.
	ofHead ahb.Findings
	err    error
}

type placedEntry struct {
	position int
	ahb.Entry
}

// putBack has Next bring these entries again.
func (e *Entries) putBack(entries ...placedEntry) { e.ahead = slices.Concat(entries, e.ahead) }

func (e *Entries) wasMatched() bool { return e.matched[arrivalKey(e.File, e.Position)] }

// ReadEntries opens a received file before its first Vorgang.
func (s *Service) ReadEntries(ctx context.Context, file *store.Interchange) *Entries {
	content := s.Store.ReadContent(ctx, file)
	return &Entries{
		File: file, Position: -1, content: content,
		decoder: ahb.NewDecoder(unpack.Reader(content, MaxUnpacked), s.OptionsFor(file)),
	}
}

// Next moves to the next Vorgang, and reports false after the last or a failure.
func (e *Entries) Next() bool {
	if e.again {
		e.again = false
		return true
	}
	if len(e.ahead) > 0 {
		e.Position, e.Entry, e.ahead = e.ahead[0].position, e.ahead[0].Entry, e.ahead[1:]
		return true
	}
	if e.err != nil {
		return false
	}
	e.Entry, e.err = e.decoder.Next()
	if err := e.content.Err(); err != nil {
		e.err = err
	}
	e.Position = e.decoded.entries
	e.judgeHead(e.Position == 0 || e.Entry.Header.Index != e.decoded.message)
	e.decoded.entries, e.decoded.message = e.Position+1, e.Entry.Header.Index
	return e.err == nil
}

// judgeHead refuses all Vorgänge of a message for the faults of its head, and for no others. The table of the first decides.
// Where only that of a later one finds fault with the head, the earlier ones have been taken in, so the fault is its own.
func (e *Entries) judgeHead(first bool) {
	if first {
		e.ofHead = slices.DeleteFunc(ErrorsOf(e.Entry.Findings), func(f ahb.Finding) bool { return !f.InHead })
	}
	if len(e.ofHead) > 0 {
		e.Entry.Findings = e.ofHead
		return
	}
	for i := range e.Entry.Findings {
		e.Entry.Findings[i].InHead = false
	}
}

// NextInMessage is Next as long as message and PID stay the same. Another entry is left for Next.
func (e *Entries) NextInMessage() bool {
	if e.again {
		return false
	}
	message, pid := e.Entry.Header.Index, e.Entry.PID
	if !e.Next() {
		return false
	}
	e.again = e.Entry.Header.Index != message || e.Entry.PID != pid
	return !e.again
}

// Err is why the file could not be read to its end, or nil.
func (e *Entries) Err() error {
	if errors.Is(e.err, io.EOF) {
		return nil
	}
	return e.err
}

// FinishReading marks a file whose Vorgänge have all been taken in, and shows it to a person if
// some of them reached no Vorgang.
func (s *Service) FinishReading(ctx context.Context, id uuid.UUID) (file *store.Interchange, err error) {
	err = s.InTx(ctx, System, "finish reading a file", func(w *Work) error {
		if file, err = w.tx.LockInterchange(ctx, id); err != nil || file.Status != store.InterchangeAccepted {
			return err
		}
		return w.finishReading(file)
	})
	return file, err
}

func (w *Work) finishReading(file *store.Interchange) error {
	states, err := w.tx.LooseStates(w.Ctx, file.ID)
	if err != nil {
		return err
	}
	if err := w.wakeNextInLine(file); err != nil {
		return err
	}
	file.Status = store.InterchangeProcessed
	if err := w.letPass(file); err != nil {
		return err
	}
	switch {
	case slices.Contains(states, store.MessageFailed):
		file.Attention, file.Problem = store.AttentionFailed, texts.T("file.vorgang_failed")
		return w.noteFile(file, EventFileFailed, file.Problem)
	case slices.Contains(states, store.MessageNoProcess):
		file.Attention, file.Problem = store.AttentionNoProcess, texts.T("file.no_process")
		return w.noteFile(file, EventFileNoProcess, file.Problem)
	case slices.Contains(states, store.MessageRefused):
		file.Attention, file.Problem = store.AttentionRefused, texts.T("file.message_refused")
		return w.noteFile(file, EventFileRefused, file.Problem)
	}
	return w.tx.SaveInterchange(w.Ctx, file)
}

// TakeAtOnce acknowledges a small file, takes in all its entries and finishes it, in one transaction. It reports false where the file
// is no longer new, or has an entry that its process reads by itself.
func (s *Service) TakeAtOnce(ctx context.Context, seen *store.Interchange, checked SyntaxCheck) (taken bool, err error) {
	var all []ahb.Entry
	entries := s.ReadEntries(ctx, seen)
	for entries.Next() {
		if all = append(all, entries.Entry); s.families.inBulk[entries.Entry.PID] != nil {
			return false, nil
		}
	}
	if err := entries.Err(); err != nil {
		return false, err
	}
	err = s.InTx(ctx, System, "take in a file at once", func(w *Work) error {
		file, err := w.tx.LockInterchange(ctx, seen.ID)
		if taken = err == nil && file.Status == store.InterchangeReceived; !taken {
			return err
		}
		if err := w.judgeFile(file, checked); err != nil || file.Status != store.InterchangeAccepted {
			return err
		}
		for position, entry := range all {
			if err := w.TakeIn(s.ArrivalOf(file, position, entry)); err != nil {
				return err
			}
		}
		return w.finishReading(file)
	})
	return taken && err == nil, err
}

// wakeNextInLine ends the wait of a file that a family takes in only after this one.
func (w *Work) wakeNextInLine(file *store.Interchange) error {
	if !w.kernel.ReadsWhole(file.Type) {
		return nil
	}
	return w.wakeWaiting(w.tx.NextInLine(w.Ctx, file))
}

// wakeWaiting takes the result of a query for a file that may be waiting.
func (w *Work) wakeWaiting(next *store.Interchange, err error) error {
	if err != nil {
		return IgnoreNotFound(err)
	}
	call := readerCall(next)
	call.Opening = false
	return w.tx.Wake(w.Ctx, call)
}

// FailReading gives up on a file that we cannot read through our own fault, so that it holds up no deadline.
func (s *Service) FailReading(ctx context.Context, id uuid.UUID, problem say.Text) (file *store.Interchange, err error) {
	err = s.InTx(ctx, System, "set a file aside", func(w *Work) error {
		if file, err = w.tx.LockInterchange(ctx, id); err != nil || !file.BeingRead() {
			return err
		}
		if err := w.setAside(file, problem); err != nil {
			return err
		}
		return w.noteFile(file, EventFileFailed, problem)
	})
	return file, err
}

func (w *Work) setAside(file *store.Interchange, problem say.Text) error {
	// The partner may have another CONTRL already, so a person decides whether this one leaves.
	unjudged := file.Way() == store.WaySent && file.Status == store.InterchangeReceived && file.Type == "CONTRL"
	if file.Status, file.Attention, file.Problem = store.InterchangeFailed, store.AttentionFailed, problem; unjudged {
		file.Status = store.InterchangeUndeliverable
	}
	return errors.Join(w.letPass(file), w.wakeNextInLine(file))
}
