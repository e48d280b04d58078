package vorgang

import (
	"errors"
	"fmt"
	"io"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// NewMessage makes an outgoing message of a Vorgang. The key names it within its Vorgang, so that it is sent once.
func (w *Work) NewMessage(v *store.Vorgang, key string, kind process.Kind, table *ahb.Table, data ahb.Data) *store.Message {
	m := w.newLooseMessage(v.Party, v.Partner, MessageKey(v, key), kind, table, data)
	m.VorgangID = &v.ID
	if kind == process.KindRequest {
		m.Vorgangsnummer = v.Vorgangsnummer
	}
	return m
}

func MessageKey(v *store.Vorgang, key string) string { return v.ID.String() + "/" + key }

func (w *Work) newLooseMessage(party, partner, key string, kind process.Kind, table *ahb.Table, data ahb.Data) *store.Message {
	m := &store.Message{
		ID: NewID(), Key: key, Direction: process.Outgoing, Party: party, Partner: partner, Kind: kind,
		State: store.MessageQueued, Type: table.Type, Version: table.Version, PID: table.PID, Data: data, CreatedAt: w.Now,
	}
	if kind != process.KindContrl {
		m.Vorgangsnummer = NewReference()
	}
	return m
}

// render writes a message as a file of its own, and returns all findings. It writes nothing if any
// is an error.
func (w *Work) render(out io.Writer, m *store.Message) (ahb.Findings, error) {
	findings, err := ahb.Build(out, ahb.Document{
		Sender: m.Party, Receiver: m.Partner, Reference: NewReference(), PreparedAt: w.Now,
		Messages: []ahb.Message{{Type: m.Type, Version: m.Version, Vorgaenge: []ahb.Vorgang{w.kernel.written(m)}}},
	}, w.Config.BookOptions())
	if refused, ok := errors.AsType[*ahb.InvalidError](err); ok {
		return refused.Findings, nil
	}
	if err != nil {
		return nil, fmt.Errorf("build %s: %w", m.PID, err)
	}
	return findings, nil
}

// Queue validates a message and hands it to the partner's sender. An invalid one is an *InvalidError,
// and leaves the transaction as it was. One whose key was queued before is dropped.
func (w *Work) Queue(m *store.Message) error {
	if w.history {
		return nil
	}
	if err := w.checkOwn(m); err != nil {
		return err
	}
	return w.QueueBulk(m)
}

// checkOwn returns an *InvalidError for a message that breaks its table.
func (w *Work) checkOwn(m *store.Message) error {
	findings, err := w.render(io.Discard, m)
	if err != nil {
		return err
	}
	var problems InvalidError
	problems.AddFindings(findings)
	return problems.OrNil()
}

// QueueBulk is Queue for a message whose bulk is stored beside it. It is checked when [Row.Write] writes it.
func (w *Work) QueueBulk(m *store.Message) error {
	if w.history {
		return nil
	}
	if fresh, err := w.tx.InsertMessage(w.Ctx, m); err != nil || !fresh {
		return err
	}
	return w.wakeSender(m.Party, m.Partner)
}

func (w *Work) wakeSender(party, partner string) error {
	return w.WakeWorkflow(senderCall(party, partner))
}

func senderCall(party, partner string) store.Call {
	call := store.NewCall(step.SenderWorkflow, "versand-"+party+"-"+partner, step.Sender{Party: party, Partner: partner})
	call.Standing = true
	return call
}

// The keys of the two messages that most Vorgänge have.
const (
	KeyRequest = "request"
	keyAnswer  = "answer"
)
