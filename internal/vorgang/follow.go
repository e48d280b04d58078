package vorgang

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// follow is TakeIn for a message that goes to the old system or comes from it. It refuses nothing: we learn what the old system and
// its partner make of it.
func (w *Work) follow(a Arrival) error {
	actor, history, m := w.Actor, w.history, a.Message
	w.Actor, w.history, w.following = OldSystem, true, true
	defer func() { w.Actor, w.history, w.following = actor, history, false }()

	processes := a.Processes
	if m.Kind = process.KindRequest; a.Body == nil {
		m.Kind, processes = w.kernel.classify(m.Party, m.Type, m.PID, a.Table)
	}
	if m.Direction == process.Outgoing {
		m.State = store.MessageSealed
	}
	var err error
	switch {
	case a.Shared != nil:
		m.Kind = process.KindAnswer
		err = a.Shared(w, m)
	case a.Body != nil && len(processes) > 0:
		err = w.followBody(a)
	case a.Body != nil, a.Table == nil, m.Kind == process.KindOther:
		m.Kind = process.KindOther
	case m.Kind == process.KindContrl:
		err = w.followContrl(m)
	case m.Kind == process.KindAperak:
		err = w.followAperak(m)
	case m.Kind == process.KindRequest:
		return w.followRequest(a, processes)
	default:
		return w.followAnswer(a, processes)
	}
	if err != nil {
		return err
	}
	return w.storeFollowed(m)
}

func (w *Work) storeFollowed(m *store.Message) error {
	if m.Direction == process.Incoming && m.VorgangID == nil {
		m.State = store.MessagePassed
	}
	return w.storeReceived(m)
}

// followBody learns values and invoices by their family's own way in. One that we would refuse is only stored.
func (w *Work) followBody(a Arrival) error {
	if len(a.Faults) > 0 {
		return nil
	}
	return w.takeRequest(a.Message, a.Processes, nil, a.Body)
}

// passList notes a list that goes to or comes from the old system, without its rows.
func (s *Service) passList(ctx context.Context, e *Entries) error {
	position, first := e.Position, e.Entry
	for e.NextInMessage() { //nolint:revive // the other rows are passed over
	}
	return s.Match(ctx, func() Arrival {
		a := ArrivalWith(e.File, position, first, nil)
		a.Table = nil
		return a
	})
}

// followRequest opens a passive Vorgang, also for a request that we would refuse.
func (w *Work) followRequest(a Arrival, candidates []*process.Process) error {
	m := a.Message
	m.Kind = process.KindRequest
	v, refused := w.vorgangOf(m, m.Direction, candidates)
	earlier, err := w.LockByNumber(store.Number{
		Party: v.Party, Partner: v.Partner, Direction: v.Direction, Vorgangsnummer: v.Vorgangsnummer,
	}, []string{v.Process})
	if err == nil && earlier.Status != process.Refused {
		return w.followRepeat(earlier, m)
	} else if IgnoreNotFound(err) != nil {
		return err
	}
	if v.Direction == process.Incoming && !w.ProcessOf(v).EndsOnDelivery() {
		v.Checks = WithOldSystem()
	}
	unlinked, err := w.linkPassive(v, m)
	if err == nil {
		err = errors.Join(w.startFrist(v, m.CreatedAt), w.Create(v, w.received(v, m)))
	}
	if m.VorgangID = &v.ID; err == nil {
		err = w.storeFollowed(m)
	}
	if err != nil {
		return err
	}
	switch row := w.rowOf(v); {
	case row.Archived != nil:
		return row.Archived(w, v, Past{})
	case v.Direction == process.Outgoing && row.Imported != nil:
		err = row.Imported(w, v)
	case v.Direction == process.Incoming && w.Shadows(v):
		err = w.shadowRequest(v, m, faultsOf(a.Faults, refused, unlinked))
	}
	if p := w.ProcessOf(v); err == nil && p.EndsOnDelivery() {
		return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: m.CreatedAt}, nil, TakenOver())
	}
	return err
}

// faultsOf gives what we would refuse a request for, in the order in which takeRequest looks.
func faultsOf(faults ahb.Findings, byRoles, unlinked *Refusal) ahb.Findings {
	switch {
	case byRoles != nil:
		return byRoles.Findings()
	case len(faults) == 0 && unlinked != nil:
		return unlinked.Findings()
	}
	return faults
}

// linkPassive ties a request to the one that it cancels or carries on, on either side.
func (w *Work) linkPassive(v *store.Vorgang, m *store.Message) (unlinked *Refusal, err error) {
	if v.Direction == process.Incoming {
		if err := w.notePart(m); err != nil {
			return nil, err
		}
	}
	if v.Direction == process.Incoming || w.ProcessOf(v).Cancels {
		return w.admit(v)
	}
	return nil, nil
}

func (w *Work) followRepeat(v *store.Vorgang, m *store.Message) error {
	if m.VorgangID = &v.ID; !v.OldSystem {
		return errors.Join(w.bothHaveIt(v, m), w.storeFollowed(m))
	}
	return errors.Join(w.Event(v, EventRepeated, ReceivedAgain(w.ProcessOf(v), m.PID)), w.storeFollowed(m))
}

// bothHaveIt tells a person that the old system has a part in a Vorgang of ours.
func (w *Work) bothHaveIt(v *store.Vorgang, m *store.Message) error {
	v.Attention = store.AttentionConflict
	return w.Warn(v, texts.T("old_system.has_ours").With("pid", m.PID))
}

func opposite(d process.Direction) process.Direction {
	if d == process.Incoming {
		return process.Outgoing
	}
	return process.Incoming
}

// followAnswer lets an answer or interim message reach a passive request, whichever side has sent it.
func (w *Work) followAnswer(a Arrival, candidates []*process.Process) error {
	m := a.Message
	asked := store.Number{
		Party: m.Party, Partner: m.Partner, Direction: opposite(m.Direction), Vorgangsnummer: process.Reference(m.Type, m.Data),
	}
	v, err := w.LockByNumber(asked, process.Names(candidates))
	if errors.Is(err, ErrNotFound) {
		switch notice := w.kernel.Processes.CopiedAs(m.PID); {
		case notice != nil:
			return w.followRequest(a, []*process.Process{notice})
		case asked.Vorgangsnummer == "" || m.Kind == process.KindInterim || candidates[0].Advised:
			return w.storeFollowed(m)
		}
		v, err = w.standIn(asked, m, candidates)
	}
	if err != nil {
		return err
	}
	if m.VorgangID = &v.ID; m.Kind == process.KindInterim {
		return errors.Join(w.followInterim(v, m), w.storeFollowed(m))
	}
	codes := process.AnswerCodes(a.Table, m.Data)
	answer := BusinessAnswer(m.PID, codes, m.Data)
	return errors.Join(w.passiveAnswer(v, m, w.ProcessOf(v).Outcome(m.PID, codes), answer), w.storeFollowed(m))
}

func (w *Work) passiveAnswer(v *store.Vorgang, m *store.Message, status process.Status, answer *store.Answer) error {
	end := process.Standing{Status: status, Cause: process.ByAnswer, At: m.CreatedAt}
	if err := w.End(v, end, answer, texts.T("old_system.answered").WithText("answer", Describe(answer))); err != nil || v.OldSystem {
		return err
	}
	return w.bothHaveIt(v, m)
}

// standIn opens the Vorgang of a request that was sent before we stood in between. Its answer repeats most of it.
func (w *Work) standIn(asked store.Number, answer *store.Message, candidates []*process.Process) (*store.Vorgang, error) {
	v, _ := w.vorgangOf(answer, asked.Direction, candidates)
	v.Vorgangsnummer, v.PID = asked.Vorgangsnummer, w.ProcessOf(v).Request[0]
	v.Data = fields.Omit(answer.Data, fields.Antwortstatus, fields.ReferenzVorgangsnummer)
	unseen := texts.T("old_system.request_unseen")
	v.Warn("", unseen)
	return v, w.Create(v, unseen)
}

func (w *Work) followInterim(v *store.Vorgang, m *store.Message) error {
	if v.Direction == process.Outgoing {
		return w.takeInterim(v, m)
	}
	if v.Status.Open() {
		w.ExtendFrist(v, m.CreatedAt)
	}
	return w.Note(v, EventInterim, texts.T("old_system.sent_interim").With("pid", m.PID))
}

// Advised lets an advice of the old system reach some of the passive requests that it names.
func (s *Service) Advised(ctx context.Context, m *store.Message, says map[string]Past) error {
	_, processes := s.Processes.Classify(m.Type, m.PID)
	return s.InTx(ctx, OldSystem, "follow an advice", func(w *Work) error {
		w.history = true
		var reached []*store.Vorgang
		for _, number := range slices.Sorted(maps.Keys(says)) {
			past := says[number]
			v, err := w.LockByNumber(store.Number{
				Party: m.Party, Partner: m.Partner, Direction: process.Incoming, Vorgangsnummer: number,
			}, process.Names(processes))
			switch {
			case errors.Is(err, ErrNotFound):
				continue
			case err != nil:
			case !v.OldSystem:
				err = w.bothHaveIt(v, m)
			case v.Status.Open() || v.Status != process.Confirmed && v.EndedAt.Before(past.At):
				err = w.rowOf(v).Archived(w, v, past)
			}
			if reached = append(reached, v); err != nil {
				return err
			}
		}
		return w.Share(m, reached)
	})
}
