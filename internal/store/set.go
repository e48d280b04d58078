package store

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// set holds new Vorgänge with their messages, events and values, to be stored by one COPY per table. The pipeline
// stores it before any other statement, so no statement can tell that they were held back. A nil set takes nothing.
type set struct {
	vorgaenge []Vorgang
	index     map[uuid.UUID]int // into vorgaenge
	messages  []Message
	keys      map[string]bool
	events    []Event
	series    []newSeries
	passings  []Passing
	invoices  []Invoice
	// tables holds all but the series, once the set is complete.
	tables []copyTable
}

// Gather has the transaction hold back new Vorgänge and all that belongs to them, until a statement needs them or it
// commits. Their Seq stays 0, and the error of such a row may come from a later statement.
func (tx *FamilyTx) Gather(ctx context.Context) error {
	tx.pipe.set = &set{}
	// Compiling a statement about a thousand keys would take longer than running it.
	return tx.later(ctx, "SET LOCAL jit = off")
}

// StoreGathered begins to store what has been held back so far, while the caller gathers more. The next statement waits for that.
// The caller must be done with those Vorgänge.
func (tx *FamilyTx) StoreGathered(ctx context.Context) error {
	p := tx.pipe
	p.set.encode() // while the set before it has the connection
	s := p.takeSet()
	if s == nil {
		return failed(p.broken)
	}
	if err := p.flush(ctx); err != nil {
		p.broken = err
		return failed(err)
	}
	done := make(chan error, 1)
	p.storing = done
	go func() { done <- s.store(ctx, &pipeline{conn: p.conn}) }()
	return nil
}

func (s *set) has(id uuid.UUID) bool {
	if s == nil {
		return false
	}
	_, ok := s.index[id]
	return ok
}

func (s *set) takesVorgang(v *Vorgang) bool {
	if s == nil {
		return false
	}
	if s.index == nil {
		s.index, s.keys = map[uuid.UUID]int{}, map[string]bool{}
	}
	s.index[v.ID], s.vorgaenge = len(s.vorgaenge), append(s.vorgaenge, *v)
	return true
}

func (s *set) takesChange(v *Vorgang) bool {
	if !s.has(v.ID) {
		return false
	}
	row := &s.vorgaenge[s.index[v.ID]]
	*row = *v
	row.NoWorkflow = v.NoWorkflow && v.WorkflowDone
	return true
}

// takesMessage takes that of a new Vorgang. Should its key be stored already, the set fails like any loser of a race.
func (s *set) takesMessage(m *Message) bool {
	if m.VorgangID == nil || !s.has(*m.VorgangID) || s.keys[m.Key] {
		return false
	}
	s.keys[m.Key], s.messages = true, append(s.messages, *m)
	return true
}

func (s *set) takesEvent(e *Event) bool {
	if e.VorgangID == nil || !s.has(*e.VorgangID) {
		return false
	}
	s.events = append(s.events, *e)
	return true
}

// needsNoNotice reports whether a notification is about the end of a Vorgang that nobody else can know yet.
func (s *set) needsNoNotice(channel, payload string) bool {
	if s == nil || channel != ChannelEnded {
		return false
	}
	id, err := uuid.Parse(payload)
	return err == nil && s.has(id)
}

// await frees the connection of a set that is being stored.
func (p *pipeline) await() {
	if p.storing != nil {
		p.broken, p.storing = <-p.storing, nil
	}
}

// takeSet is nil if there is nothing to store, or no point in it.
func (p *pipeline) takeSet() *set {
	if p.await(); p.set == nil || p.broken != nil || p.set.isEmpty() {
		return nil
	}
	s := p.set
	p.set = &set{}
	return s
}

// storeSet fails for good once it has failed, since the rows are gone.
func (p *pipeline) storeSet(ctx context.Context) error {
	if s := p.takeSet(); s != nil {
		p.broken = s.store(ctx, p)
	}
	return p.broken
}

func (s *set) encode() {
	if s == nil || s.tables != nil || s.isEmpty() {
		return
	}
	s.tables = []copyTable{
		newCopyTable("vorgaenge", vorgangColumns, s.vorgaenge, vorgangRow),
		newCopyTable("messages", messageColumns, s.messages, messageRow),
		newCopyTable("events", eventColumns, s.events, eventRow),
		newCopyTable("values_to_pass_on", passingColumns, s.passings, passingRow),
		newCopyTable("invoices", invoiceColumns, s.invoices, invoiceRow),
	}
}

func (s *set) isEmpty() bool {
	return len(s.vorgaenge)+len(s.series)+len(s.passings)+len(s.invoices) == 0
}

func (s *set) store(ctx context.Context, p *pipeline) error {
	s.encode()
	for _, t := range s.tables {
		if len(t.rows) == 0 {
			continue
		}
		if _, err := p.CopyFrom(ctx, pgx.Identifier{t.name}, t.columns, pgx.CopyFromRows(t.rows)); err != nil {
			return err
		}
	}
	return storeSeries(ctx, p, s.series)
}

// copyTable is rows that pgx has little left to do with, so that Postgres need not wait for them.
type copyTable struct {
	name    string
	columns []string
	rows    [][]any
}

func newCopyTable[T any](name, columns string, rows []T, cells func(*T) []any) copyTable {
	t := copyTable{name, strings.Fields(strings.ReplaceAll(columns, ",", " ")), make([][]any, len(rows))}
	for i := range rows {
		t.rows[i] = quickCells(cells(&rows[i]))
	}
	return t
}

// quickCells spares IDs the way through their text, which pgx takes for a type that it does not know, and writes data as JSON.
func quickCells(cells []any) []any {
	for i, cell := range cells {
		switch value := cell.(type) {
		case uuid.UUID:
			cells[i] = [16]byte(value)
		case *uuid.UUID:
			if cells[i] = nil; value != nil {
				cells[i] = [16]byte(*value)
			}
		case ahb.Data:
			// pgx reports what cannot be written.
			if text, err := json.Marshal(value); err == nil && value != nil {
				cells[i] = text
			}
		}
	}
	return cells
}
