package vorgang

import (
	"context"
	"errors"
	"io"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
)

// Lists and series are too big for a transaction or a workflow per row. The file of such a family
// registers its own way in and out here. Each of these functions may run again after a crash, and
// none may hold a transaction open while it reads a received file, which takes a second connection.
var (
	// fileTakers, by message type, take in all of an accepted file, in place of Match. ErrEarlierFiles
	// has one called again later.
	fileTakers = map[string]func(s *Service, ctx context.Context, file *store.Interchange) error{}

	// messageTakers, by PID, take in the entry at hand and as many of the following as belong to it.
	messageTakers = map[string]func(s *Service, ctx context.Context, entries *Entries) error{}

	// fileWriters, by PID, write the file of a queued message whose bulk is stored beside it. Writing
	// to out uses the transaction, so they read the bulk in pages and not through an open cursor. An
	// *ahb.InvalidError fails the message.
	fileWriters = map[string]func(w *work, out io.Writer, file *store.Interchange, m *store.Message) error{}
)

// TakeFile takes in a file of a type that is not matched Vorgang by Vorgang, and reports whether it is one.
func (s *Service) TakeFile(ctx context.Context, file *store.Interchange) (taken bool, err error) {
	take, ok := fileTakers[file.Type]
	if !ok {
		return false, nil
	}
	return true, take(s, ctx, file)
}

// TakeEntry takes in the entry at hand, and with the first row of a list all of its rows.
func (s *Service) TakeEntry(ctx context.Context, e *Entries) error {
	if take, ok := messageTakers[e.Entry.PID]; ok && e.Entry.Table != nil {
		return take(s, ctx, e)
	}
	return s.Match(ctx, e.File, e.Position, e.Entry)
}

// Entries steps through the Vorgänge of a received file.
type Entries struct {
	File     *store.Interchange
	Position int // counts from 0
	Entry    ahb.Entry

	content *store.ContentReader
	decoder *ahb.Decoder
	again   bool
	err     error
}

// ReadEntries opens a received file before its first Vorgang.
func (s *Service) ReadEntries(ctx context.Context, file *store.Interchange) *Entries {
	content := s.Store.ReadContent(ctx, file)
	return &Entries{
		File: file, Position: -1, content: content,
		decoder: ahb.NewDecoder(unpack.Reader(content, MaxUnpacked), s.Config.BookOptions()),
	}
}

// Next moves to the next Vorgang, and reports false after the last or a failure.
func (e *Entries) Next() bool {
	if e.again {
		e.again = false
		return true
	}
	if e.err != nil {
		return false
	}
	e.Entry, e.err = e.decoder.Next()
	if err := e.content.Err(); err != nil {
		e.err = err
	}
	e.Position++
	return e.err == nil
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
