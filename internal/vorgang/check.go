package vorgang

import (
	"cmp"
	"slices"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// CheckRequest applies the automatic checks to a received request, and acts on their verdict.
// It leaves the request pending while a Storno of it is open, or the verdict says to wait.
func CheckRequest(w *Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	if storno, err := w.OpenStorno(v); err != nil || storno != nil {
		return err
	}
	return w.check(v)
}

func (w *Work) check(v *store.Vorgang) error {
	if waits, err := w.waitsForParts(v); err != nil || waits {
		return err
	}
	p := w.ProcessOf(v)
	request, err := w.RequestOf(v)
	if err != nil {
		return err
	}
	verdict, err := w.verdictOn(v, request)
	if err != nil {
		return failedTo(err, "check %s %s", v.Process, v.ID)
	}
	if v.Checks = verdict.Checks; verdict.Aperak != "" {
		return w.refuseRequest(v, request, Refusal{p.Identified.Code(verdict.Aperak), decidingText(verdict), verdict.Faulty}.Findings())
	}
	if err := w.Acknowledge(request); err != nil {
		return err
	}
	if verdict.Waits {
		return w.Save(v)
	}
	if p.IsNotice() && verdict.Decision == process.Reject { // the checks have told the sender in a leg
		return w.End(v, process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: w.Now}, nil, decidingText(verdict))
	}
	if p.IsNotice() {
		return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: *v.SentAt}, nil, TakenOver())
	}
	return w.Decide(v, verdict)
}

func (w *Work) verdictOn(v *store.Vorgang, request *store.Message) (verdict process.Verdict, err error) {
	p, check := w.ProcessOf(v), w.rowOf(v).Check
	if verdict, odd := verdictOnDates(p, v); odd || check == nil {
		return verdict, nil
	}
	if p.Identified != process.InTheAnswer && !p.Cancels {
		if next, err := w.nextGridOperator(request); err != nil || next != "" {
			return verdict.Refusing("grid", process.AperakLeftGrid, texts.T("check.left_grid")), err
		}
	}
	return check(w, v)
}

// Decide answers as the verdict says, waits for the legs that it asks for, or else leaves the request to a person.
func (w *Work) Decide(v *store.Vorgang, verdict process.Verdict) error {
	why := decidingText(verdict)
	switch {
	case verdict.Asks:
		v.Status = process.AwaitingAnswer
		return w.Note(v, EventAsking, why)
	case verdict.Decision == process.Undecided:
	case w.Config.Decisions[v.Process] == config.Manual:
		why = texts.T("check.set_to_manual").With("decision", string(verdict.Decision))
	default:
		err := w.Reply(v, Reply{Decision: verdict.Decision, Codes: verdict.Codes, Remark: verdict.Remark})
		problems, incomplete := AsInvalid(err)
		if !incomplete {
			return err
		}
		for _, e := range problems.Errors {
			v.Warn(e.Field, e.Said())
		}
		why = texts.T("check.answer_lacks_data").With("decision", string(verdict.Decision))
	}
	v.Status = process.AwaitingDecision
	return w.Note(v, EventAwaitingDecision, why)
}

func decidingText(verdict process.Verdict) say.Text {
	for _, c := range verdict.Checks {
		if c.Decided {
			return c.Said()
		}
	}
	return texts.T("check.none_decides")
}

// RequestOf is the message that opened an incoming Vorgang.
func (w *Work) RequestOf(v *store.Vorgang) (*store.Message, error) {
	messages, err := w.tx.MessagesOfVorgang(w.Ctx, v.ID)
	requests := slices.DeleteFunc(messages, func(m *store.Message) bool { return m.Kind != process.KindRequest })
	if err != nil || len(requests) == 0 {
		return nil, cmp.Or(err, ErrNotFound)
	}
	if v.Round == 0 {
		return requests[0], nil
	}
	// Read anew, it is stored after its repeats.
	return slices.MinFunc(requests, func(a, b *store.Message) int { return a.CreatedAt.Compare(b.CreatedAt) }), nil
}
