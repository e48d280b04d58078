package vorgang

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// RequestFields lists what the data of a process's request may hold, in any edition. A field that is
// no part of the message has no Kind.
func RequestFields(p *process.Process) (all []ahb.Field) {
	for _, name := range handlings[p].extra {
		all = append(all, ahb.Field{Name: name})
	}
	for _, pid := range p.Request {
		if newest, ok := ahb.Lookup("", pid); ok {
			all = mergeFields(all, newest.Fields())
		}
	}
	for _, table := range ahb.Tables() {
		if slices.Contains(p.Request, table.PID) {
			all = mergeFields(all, table.Fields())
		}
	}
	return all
}

// mergeFields adds the fields and codes that only more has. It changes neither list.
func mergeFields(known, more []ahb.Field) []ahb.Field {
	known = slices.Clone(known)
	for _, f := range more {
		i := slices.IndexFunc(known, func(k ahb.Field) bool { return k.Name == f.Name })
		if i < 0 {
			known = append(known, f)
			continue
		}
		k := &known[i]
		k.Fields = mergeFields(k.Fields, f.Fields)
		for _, code := range f.Codes {
			if len(k.Codes) > 0 && !slices.ContainsFunc(k.Codes, func(c ahb.Code) bool { return c.Code == code.Code }) {
				k.Codes = append(slices.Clip(k.Codes), code)
			}
		}
	}
	return known
}

// StartRow is Start for one row of an upload. A row that was started before, however it was spelt then,
// gives that Vorgang and is not fresh. With dryRun nothing is stored.
func (s *Service) StartRow(ctx context.Context, actor Actor, p *process.Process, r Request, dryRun bool) (v *store.Vorgang, fresh bool, err error) {
	run := s.inTx
	if dryRun {
		run = s.dryRun
	}
	err = run(ctx, actor, func(w *work) error {
		v, fresh, err = w.startRow(p, r, dryRun)
		return err
	})
	return v, fresh, err
}

func (w *work) startRow(p *process.Process, r Request, dryRun bool) (*store.Vorgang, bool, error) {
	party, err := w.partyFor(w.actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte)
	if err != nil {
		return nil, false, err
	}
	key, hash, err := w.identifyRow(p, r)
	if err != nil {
		return nil, false, err
	}
	switch earlier, err := w.tx.VorgangByIdempotencyKey(w.ctx, party.ID, key); {
	case err == nil && earlier.BodyHash != hash:
		return nil, false, invalid("externalId", "an earlier row with this externalId and location had other data, and started Vorgang %s; "+
			"replay that one, or give this row another externalId", earlier.ID)
	case !errors.Is(err, ErrNotFound):
		return earlier, false, err
	}
	d, err := w.prepare(p, r)
	if err != nil {
		return nil, false, err
	}
	if d.IdempotencyKey, d.BodyHash = &key, hash; dryRun {
		return d.Vorgang, true, nil
	}
	return d.Vorgang, true, w.launch(d.Vorgang, "started by upload")
}

// identifyRow hashes a row in its normal form. Its key is its externalId with its location, or else all of it.
func (w *work) identifyRow(p *process.Process, r Request) (key, hash string, err error) {
	r.Party, r.Receiver = "", strings.TrimSpace(r.Receiver)
	if r.NotBefore != nil {
		r.NotBefore = new(r.NotBefore.UTC())
	}
	if table, err := w.tableFor(r.Receiver, p.Request...); err == nil { // prepare reports the error
		// What Normalize drops for a fault must still tell this row from one that was started.
		if normal, faults := table.Normalize(fields.Omit(r.Data, handlings[p].extra...)); !faults.HasErrors() {
			r.Data = fields.Overlay(normal, fields.Pick(r.Data, handlings[p].extra...))
		}
	}
	body, err := json.Marshal(r)
	if hash = digest(p.Name, string(body)); r.ExternalID == "" {
		return "row:" + hash, hash, err
	}
	return "row:" + digest(p.Name, r.ExternalID, process.Location(r.Data)), hash, err
}

func digest(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return hex.EncodeToString(sum[:])
}
