package vorgang

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// tableFor picks the table by which we write one of these PIDs to a partner now: that of an edition
// to which the partner is pinned, or else the one in force.
func (w *work) tableFor(partnerID string, pids ...string) (*ahb.Table, error) {
	partner, _ := w.Config.Partner(partnerID)
	for _, edition := range partner.Editions {
		for _, pid := range pids {
			if table, ok := ahb.Lookup(edition, pid); ok {
				return table, nil
			}
		}
	}
	for _, pid := range pids {
		table, ok := ahb.EditionAt(pid, w.now)
		if !ok {
			continue
		}
		for _, book := range ahb.Books() {
			sameSparte := book.Sparte == "" || book.Sparte == table.Sparte
			if book.Type == table.Type && sameSparte && slices.Contains(partner.Editions, book.Version) {
				return nil, invalid("receiver", "%s is pinned to %s %s, which has no %s", partnerID, book.Type, book.Version, pid)
			}
		}
		return table, nil
	}
	return nil, invalid("process", "no edition in force has a table for %v", pids)
}

// newMessage makes an outgoing message of a Vorgang. The step names it, so that it is sent once.
func (w *work) newMessage(v *store.Vorgang, stepName string, kind process.Kind, table *ahb.Table, data ahb.Data) *store.Message {
	m := w.newLooseMessage(v.Party, v.Partner, messageKey(v, stepName), kind, table, data)
	m.VorgangID = &v.ID
	if kind == process.KindRequest {
		m.Vorgangsnummer = v.Vorgangsnummer
	}
	return m
}

func messageKey(v *store.Vorgang, stepName string) string { return v.ID.String() + "/" + stepName }

func (w *work) newLooseMessage(party, partner, key string, kind process.Kind, table *ahb.Table, data ahb.Data) *store.Message {
	m := &store.Message{
		ID: newID(), Key: key, Direction: process.Outgoing, Party: party, Partner: partner, Kind: kind,
		State: store.MessageQueued, Type: table.Type, Version: table.Version, PID: table.PID, Data: data, CreatedAt: w.now,
	}
	if kind != process.KindContrl {
		m.Vorgangsnummer = newReference()
	}
	return m
}

// render writes a message as a file of its own, and returns all findings. It writes nothing if any
// is an error.
func (w *work) render(out io.Writer, m *store.Message) (ahb.Findings, error) {
	findings, err := ahb.Build(out, ahb.Document{
		Sender: m.Party, Receiver: m.Partner, Reference: newReference(), PreparedAt: w.now,
		Messages: []ahb.Message{{Type: m.Type, Version: m.Version, Vorgaenge: []ahb.Vorgang{written(m)}}},
	}, w.Config.BookOptions())
	if refused, ok := errors.AsType[*ahb.InvalidError](err); ok {
		return refused.Findings, nil
	}
	if err != nil {
		return nil, fmt.Errorf("build %s: %w", m.PID, err)
	}
	return findings, nil
}

// queue validates a message and hands it to the partner's sender. An invalid one is an *InvalidError,
// and leaves the transaction as it was. One whose key was queued before is dropped.
func (w *work) queue(m *store.Message) error {
	if w.history {
		return nil
	}
	findings, err := w.render(io.Discard, m)
	if err != nil {
		return err
	}
	var problems InvalidError
	if problems.addFindings(findings); problems.OrNil() != nil {
		return &problems
	}
	if fresh, err := w.tx.InsertMessage(w.ctx, m); err != nil || !fresh {
		return err
	}
	return w.wakeSender(m.Party, m.Partner)
}

func (w *work) wakeSender(party, partner string) error {
	return w.tx.Wake(w.ctx, senderCall(party, partner))
}

func senderCall(party, partner string) store.Call {
	call := store.NewCall(step.SenderWorkflow, "versand-"+party+"-"+partner, step.Sender{Party: party, Partner: partner})
	call.Standing = true
	return call
}
