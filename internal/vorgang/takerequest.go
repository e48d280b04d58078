package vorgang

import (
	"errors"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// takeRequest opens a Vorgang. One that we refuse is stored too, so that a clerk can see why.
func (w *work) takeRequest(m *store.Message, candidates []*process.Process, faults ahb.Findings) error {
	if err := w.notePart(m); err != nil {
		return err
	}
	p, refused := w.processFor(m, candidates)
	earlier, err := w.hold(w.tx.LockVorgangByNumber(w.ctx,
		store.Number{Party: m.Party, Partner: m.Partner, Direction: process.Incoming, Vorgangsnummer: m.Vorgangsnummer}, []string{p.Name}))
	switch {
	case err == nil && earlier.Status != process.Refused && len(faults) == 0:
		return w.takeRepeat(earlier, m)
	case err != nil && !errors.Is(err, ErrNotFound):
		return err
	}

	v := &store.Vorgang{
		ID: newID(), Process: p.Name, Direction: process.Incoming, Party: m.Party, Partner: m.Partner,
		Vorgangsnummer: m.Vorgangsnummer, Location: process.Location(m.Data), PID: m.PID, Version: m.Version,
		Status: process.Pending, Data: m.Data, CreatedAt: w.now, SentAt: &m.CreatedAt,
	}
	m.VorgangID = &v.ID
	if len(faults) == 0 && refused == nil {
		if refused, err = w.admit(p, v); err != nil {
			return err
		}
	}
	if len(faults) == 0 && refused != nil {
		faults = refused.findings()
	}
	if len(faults) > 0 {
		return w.createRefused(v, m, faults)
	}
	v.Warnings = new(InvalidError).addFindings(m.Findings)
	if err := w.startFrist(v, m.CreatedAt); err != nil {
		return err
	}
	return w.launch(v, "received "+m.PID)
}

// createRefused stores a new Vorgang whose request we answer by APERAK.
func (w *work) createRefused(v *store.Vorgang, m *store.Message, faults ahb.Findings) (err error) {
	if v.Answer, err = w.refuse(m, faults); err != nil {
		return err
	}
	v.Status, v.EndedBy, v.EndedAt, v.WorkflowDone = process.Refused, process.ByRefusal, &w.now, true
	if err := w.create(v, "received "+m.PID); err != nil {
		return err
	}
	return w.event(v, endEvent(v.Status), "refused with "+describe(v.Answer))
}

// admit lets the process link or refuse a request. A reference to nothing is looked up once more
// after the sender's earlier files are known to be read, since one may have finished in between.
func (w *work) admit(p *process.Process, v *store.Vorgang) (*refusal, error) {
	admit := handlings[p].admit
	if admit == nil {
		return nil, nil
	}
	if refused, err := admit(w, v); err != nil || refused == nil {
		return nil, err
	}
	if err := w.awaitEarlierFiles(); err != nil {
		return nil, err
	}
	return admit(w, v)
}

// processFor picks the process by the roles of both sides, and refuses a request that fits none.
func (w *work) processFor(m *store.Message, candidates []*process.Process) (*process.Process, *refusal) {
	party, _ := w.Config.Party(m.Party)
	partner, _ := w.Config.Partner(m.Partner)
	p, code := process.Choose(candidates, m.Data, partner.Role, party.Role, party.Sparte)
	if code != "" {
		return p, &refusal{code, process.RefusalText(code)}
	}
	return p, nil
}

// takeRepeat takes a request that came again in another file. It has been or will be answered once.
func (w *work) takeRepeat(v *store.Vorgang, m *store.Message) error {
	m.VorgangID = &v.ID
	if err := w.acknowledge(m); err != nil {
		return err
	}
	if fields.Equal(v.Data, m.Data) {
		return w.event(v, EventRepeated, "received "+m.PID+" again")
	}
	v.Attention = store.AttentionConflict
	return w.warn(v, "the partner sent other data under the same Vorgangsnummer; only the first counts")
}
