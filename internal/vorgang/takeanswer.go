package vorgang

import (
	"errors"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// takeAnswer lets an answer or interim message reach our request.
func (w *Work) takeAnswer(m *store.Message, table *ahb.Table, candidates []*process.Process, faults ahb.Findings) error {
	v, err := w.lockAsked(m, candidates)
	if notice := w.kernel.Processes.CopiedAs(m.PID); notice != nil && errors.Is(err, ErrNotFound) {
		m.Kind = process.KindRequest
		return w.takeRequest(m, []*process.Process{notice}, faults, &plainBody{})
	}
	if errors.Is(err, ErrNotFound) {
		if len(faults) == 0 {
			if err := w.awaitEarlierFiles(); err != nil {
				return err
			}
			faults = Refusal{
				process.AperakNoSuchVorgang, texts.T("answer.unknown_number"), process.Reference(m.Type, m.Data),
			}.Findings()
		}
		_, err := w.Refuse(m, faults)
		return err
	} else if err != nil {
		return err
	}
	m.VorgangID = &v.ID
	if len(faults) > 0 {
		why, err := w.Refuse(m, faults)
		if err != nil {
			return err
		}
		return w.Warn(v, texts.T("answer.refused_by_us").With("pid", m.PID).WithText("answer", Describe(why)))
	}
	// The answer may have overtaken the note that the request was delivered.
	if err := w.MarkSent(v, m.CreatedAt); err != nil {
		return err
	}
	if err := w.Acknowledge(m); err != nil {
		return err
	}
	if m.Kind == process.KindInterim {
		return w.takeInterim(v, m)
	}
	codes := process.AnswerCodes(table, m.Data)
	answer := BusinessAnswer(m.PID, codes, m.Data)
	end := process.Standing{Status: w.ProcessOf(v).Outcome(m.PID, codes), Cause: process.ByAnswer, At: m.CreatedAt}
	return w.End(v, end, answer, texts.T("answer.received").WithText("answer", Describe(answer)))
}

// lockAsked locks the request of ours that a message answers.
func (w *Work) lockAsked(m *store.Message, candidates []*process.Process) (*store.Vorgang, error) {
	return w.LockByNumber(store.Number{
		Party: m.Party, Partner: m.Partner, Direction: process.Outgoing, Vorgangsnummer: process.Reference(m.Type, m.Data),
	}, process.Names(candidates))
}

func (w *Work) takeInterim(v *store.Vorgang, m *store.Message) error {
	messages, err := w.tx.MessagesOfVorgang(w.Ctx, v.ID)
	if err != nil {
		return err
	}
	again := slices.ContainsFunc(messages, func(o *store.Message) bool {
		return o.Kind == process.KindInterim && o.State == store.MessageMatched
	})
	if take := w.rowOf(v).Interim; take != nil {
		if err := take(w, v, m); err != nil {
			return err
		}
	}
	if again || !v.Status.Open() {
		return w.Event(v, EventInterim, texts.T("answer.interim").With("pid", m.PID))
	}
	due := w.ExtendFrist(v, m.CreatedAt)
	if err := w.Note(v, EventInterim, texts.T("answer.interim_extends").With("pid", m.PID).WithTime("dueAt", due)); err != nil {
		return err
	}
	return w.Wake(v)
}
