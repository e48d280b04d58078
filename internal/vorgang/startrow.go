package vorgang

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// StartRow is Start for one row of an upload. A row that was started before, however it was spelt then,
// gives that Vorgang and is not fresh. With dryRun nothing is stored.
func (s *Service) StartRow(
	ctx context.Context, actor Actor, p *process.Process, r Request, dryRun bool,
) (v *store.Vorgang, fresh bool, err error) {
	ctx, run := store.InBulk(ctx), s.InTx
	if dryRun {
		run = s.dryRun
	}
	err = run(ctx, actor, "start "+p.Name+" from a row", func(w *Work) error {
		v, fresh, err = w.startRow(p, r)
		return err
	})
	return v, fresh, err
}

// RowStart is one row for StartRows, with what came of it.
type RowStart struct {
	Request Request
	DryRun  bool

	Vorgang *store.Vorgang
	Fresh   bool
	// Refusal is why the row itself cannot be started.
	Refusal error
}

// RowsAtOnce is how many rows of a process StartRows should get.
func (s *Service) RowsAtOnce(p *process.Process) int {
	const kept = 100
	if s.IsKept(p) && !p.Cancels { // any other locks Vorgänge, or may write before it refuses
		return kept
	}
	return 1
}

// StartRows is StartRow for several rows in one transaction.
func (s *Service) StartRows(ctx context.Context, actor Actor, p *process.Process, rows []*RowStart) error {
	if len(rows) == 1 {
		row := rows[0]
		v, fresh, err := s.StartRow(ctx, actor, p, row.Request, row.DryRun)
		return row.note(v, fresh, err)
	}
	return s.InTx(store.InBulk(ctx), actor, "start "+p.Name+" from rows", func(w *Work) (err error) {
		for i := 0; i < len(rows) && err == nil; i++ {
			w.dry = rows[i].DryRun
			err = rows[i].note(w.startRow(p, rows[i].Request))
		}
		return err
	})
}

// note keeps a refusal, and returns any other error.
func (r *RowStart) note(v *store.Vorgang, fresh bool, err error) error {
	_, invalid := AsInvalid(err)
	_, conflict := errors.AsType[ConflictError](err)
	_, forbidden := errors.AsType[ForbiddenError](err)
	if r.Vorgang, r.Fresh, r.Refusal = v, fresh, nil; invalid || conflict || forbidden || errors.Is(err, ErrNotFound) {
		r.Refusal, err = err, nil
	}
	return err
}

// JoinOf says how the rows of a CSV upload are joined into requests, or is nil if each is one.
func (s *Service) JoinOf(p *process.Process) *Join { return s.row(p.Name).RowsJoin }

func (w *Work) startRow(p *process.Process, r Request) (*store.Vorgang, bool, error) {
	party, err := w.kernel.PartyFor(w.Actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte)
	if err != nil {
		return nil, false, err
	}
	key := Key{Party: party.ID, Reused: func(earlier *store.Vorgang) error {
		return Invalid("externalId", texts.T("key.row_differs").With("vorgangId", earlier.ID.String()))
	}}
	if key.Name, key.Hash, err = w.identifyRow(p, r); err != nil {
		return nil, false, fmt.Errorf("hash the row: %w", err)
	}
	return w.StartOnce(key, texts.T("vorgang.started_by_upload"), func() (*Draft, error) { return w.Prepare(p, r) })
}

// identifyRow hashes a row in its normal form. Its key is its externalId with its location, or else all of it.
func (w *Work) identifyRow(p *process.Process, r Request) (key, hash string, err error) {
	r.Party, r.Receiver, r.Data = "", strings.TrimSpace(r.Receiver), w.kernel.hashed(p, r.Data)
	if r.NotBefore != nil {
		r.NotBefore = new(calendar.Bounded(*r.NotBefore))
	}
	if table, err := w.TableFor(r.Receiver, p.Request...); err == nil { // prepare reports the error
		// What Normalize drops for a fault must still tell this row from one that was started.
		if normal, faults := table.Normalize(fields.Omit(r.Data, w.kernel.row(p.Name).Extra...)); !faults.HasErrors() {
			r.Data = fields.Overlay(normal, fields.Pick(r.Data, w.kernel.row(p.Name).Extra...))
		}
	}
	body, err := json.Marshal(r)
	hash = Digest(p.Name, string(body))
	// A customer's externalId is on each of its invoices, which their own numbers tell apart.
	if r.ExternalID == "" || w.kernel.IsKept(p) {
		return "row:" + hash, hash, err
	}
	return "row:" + Digest(p.Name, r.ExternalID, process.Location(r.Data)), hash, err
}
