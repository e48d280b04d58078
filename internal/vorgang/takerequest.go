package vorgang

import (
	"fmt"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Body is what differs between received requests on their way in: a plain message, a part of a list, or values.
// The kernel calls its methods in this order, and stops at a refusal or a repeat. If the transaction runs again,
// so do they: a Body that keeps anything between them must be made anew for each Arrival.
type Body interface {
	// Describe completes the new Vorgang, which is not stored yet. It gets the refusal that the roles of the two sides
	// have drawn, or nil, and returns the one that stands.
	Describe(w *Work, v *store.Vorgang, m *store.Message, refused *Refusal) (*Refusal, error)
	// Again takes a sound message whose number an earlier Vorgang has. If it does not, it has given v another number.
	Again(w *Work, earlier, v *store.Vorgang, m *store.Message) (taken bool, err error)
	// Admit may still refuse a sound message.
	Admit(w *Work, v *store.Vorgang, m *store.Message) (*Refusal, error)
	// Opened carries on with the stored Vorgang.
	Opened(w *Work, v *store.Vorgang, m *store.Message) error
}

// takeRequest opens a Vorgang. One that we refuse is stored too, so that a clerk can see why.
func (w *Work) takeRequest(m *store.Message, candidates []*process.Process, faults ahb.Findings, body Body) error {
	v, refused := w.vorgangOf(m, m.Direction, candidates)
	err := w.resumeRefused(v, m)
	if err == nil {
		refused, err = body.Describe(w, v, m, refused)
	}
	if err != nil {
		return err
	}
	if len(faults) == 0 && refused == nil {
		if repeated, err := w.takeAgain(v, m, body); err != nil || repeated {
			return err
		}
		if refused, err = body.Admit(w, v, m); err != nil {
			return err
		}
	}
	_, plain := body.(*plainBody)
	if m.VorgangID = &v.ID; len(faults) == 0 && refused != nil {
		faults = refused.Findings()
	} else if len(faults) > 0 && (refused != nil || plain) {
		// A message that is not for these roles is checked no further. Its faulty data must not decide that.
		if _, byRoles := ProcessFor(w.Config, &store.Message{Party: m.Party, Partner: m.Partner}, candidates); byRoles != nil {
			faults = byRoles.Findings()
		}
	}
	if len(faults) > 0 && w.following {
		m.VorgangID = nil
		return nil
	} else if len(faults) > 0 {
		return w.createRefused(v, m, faults)
	}
	for _, warning := range new(InvalidError).AddFindings(m.Findings) {
		v.Warn(warning.Field, warning.Said())
	}
	if err := w.Create(v, w.received(v, m)); err != nil {
		return err
	}
	return body.Opened(w, v, m)
}

// vorgangOf begins the Vorgang of a request that we have not made. refused is what the roles of the two sides say against a received one.
func (w *Work) vorgangOf(m *store.Message, d process.Direction, candidates []*process.Process) (v *store.Vorgang, refused *Refusal) {
	p, refused := ProcessFor(w.Config, m, candidates)
	if d == process.Outgoing {
		party, _ := w.Config.Party(m.Party)
		partner, _ := w.Config.Partner(m.Partner)
		p, _ = process.Choose(candidates, m.Data, party.Role, partner.Role, party.Sparte)
		refused = nil
	}
	return &store.Vorgang{
		ID: NewID(), Process: p.Name, Direction: d, Party: m.Party, Partner: m.Partner, OldSystem: w.following,
		Vorgangsnummer: m.Vorgangsnummer, Location: process.Location(m.Data), PID: m.PID, Version: m.Version,
		Status: process.Pending, Data: m.Data, CreatedAt: w.Now, SentAt: &m.CreatedAt,
	}, refused
}

func (w *Work) received(v *store.Vorgang, m *store.Message) say.Text {
	switch title := w.ProcessOf(v).Title; {
	case !v.OldSystem:
		return texts.T("message.received").With("pid", m.PID).With("title", title)
	case m.Direction == process.Outgoing:
		return texts.T("old_system.sent").With("pid", m.PID).With("title", title)
	default:
		return texts.T("old_system.received").With("pid", m.PID).With("title", title)
	}
}

// takeAgain reports whether an earlier Vorgang has taken the message. One that we refused gives way.
func (w *Work) takeAgain(v *store.Vorgang, m *store.Message, body Body) (bool, error) {
	for {
		number := store.Number{Party: v.Party, Partner: v.Partner, Direction: v.Direction, Vorgangsnummer: v.Vorgangsnummer}
		earlier, err := w.LockByNumber(number, []string{v.Process})
		if err != nil || earlier.Status == process.Refused {
			return false, IgnoreNotFound(err)
		}
		if taken, err := body.Again(w, earlier, v, m); err != nil || taken {
			return taken, err
		}
		if v.Vorgangsnummer == number.Vorgangsnummer {
			return false, fmt.Errorf("%s has neither taken a repeat nor given it another number", v.Process)
		}
	}
}

// plainBody is a message whose data is all there is. Its workflow checks and acknowledges it.
type plainBody struct {
	// byRoles waits for Admit, so that a repeat is taken as one whatever the roles are by now.
	byRoles *Refusal
}

func (b *plainBody) Describe(w *Work, _ *store.Vorgang, m *store.Message, refused *Refusal) (*Refusal, error) {
	b.byRoles = refused
	return nil, w.notePart(m)
}

func (*plainBody) Again(w *Work, earlier, _ *store.Vorgang, m *store.Message) (bool, error) {
	return true, w.TakeRepeat(earlier, m)
}

func (b *plainBody) Admit(w *Work, v *store.Vorgang, m *store.Message) (*Refusal, error) {
	if b.byRoles != nil {
		return b.byRoles, nil
	}
	if refused, err := w.admit(v); err != nil || refused != nil {
		return refused, failedTo(err, "admit %s", v.Process)
	}
	return nil, w.startFrist(v, m.CreatedAt)
}

func (*plainBody) Opened(w *Work, v *store.Vorgang, _ *store.Message) error { return w.Wake(v) }

// createRefused stores a new Vorgang whose request we answer by APERAK.
func (w *Work) createRefused(v *store.Vorgang, m *store.Message, faults ahb.Findings) (err error) {
	if v.Answer, err = w.Refuse(m, faults); err != nil {
		return err
	}
	v.Status, v.EndedBy, v.EndedAt, v.WorkflowDone = process.Refused, process.ByRefusal, &w.Now, true
	if err := w.Create(v, w.received(v, m)); err != nil {
		return err
	}
	return w.Event(v, EndEvent(v.Status), refusedWith(v.Answer))
}

// admit lets the process link or refuse a request. A reference to nothing is looked up once more
// after the sender's earlier files are known to be read, since one may have finished in between.
func (w *Work) admit(v *store.Vorgang) (*Refusal, error) {
	admit := w.rowOf(v).Admit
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

// ProcessFor picks the process by the roles of both sides, and refuses a request that fits none.
func ProcessFor(cfg *config.Config, m *store.Message, candidates []*process.Process) (*process.Process, *Refusal) {
	party, _ := cfg.Party(m.Party)
	partner, _ := cfg.Partner(m.Partner)
	p, code := process.Choose(candidates, m.Data, partner.Role, party.Role, party.Sparte)
	if code != "" {
		return p, &Refusal{Code: code, Why: process.RefusalMeaning(code)}
	}
	return p, nil
}

// TakeRepeat takes a request that came again in another file. It has been or will be answered once.
func (w *Work) TakeRepeat(v *store.Vorgang, m *store.Message) error {
	m.VorgangID = &v.ID
	if err := w.Acknowledge(m); err != nil {
		return err
	}
	if fields.Equal(v.Data, m.Data) {
		return w.Event(v, EventRepeated, ReceivedAgain(w.ProcessOf(v), m.PID))
	}
	v.Attention = store.AttentionConflict
	return w.Warn(v, texts.T("message.repeat_differs"))
}
