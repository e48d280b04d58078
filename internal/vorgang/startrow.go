package vorgang

import (
	"context"
	"encoding/json"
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
	r.Party, r.Receiver = "", strings.TrimSpace(r.Receiver)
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
	if hash = Digest(p.Name, string(body)); r.ExternalID == "" {
		return "row:" + hash, hash, err
	}
	return "row:" + Digest(p.Name, r.ExternalID, process.Location(r.Data)), hash, err
}
