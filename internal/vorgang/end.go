package vorgang

import (
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// End lets an end reach a locked Vorgang, open or not; process.Settle says what comes of it.
// The register changes in the same transaction. answer is the message that brought it, if any.
func (w *Work) End(v *store.Vorgang, end process.Standing, answer *store.Answer, text say.Text) error {
	defer w.actFor(v)()
	if err := w.compare(v, end, answer); err != nil {
		return err
	}
	// Where a Storno may follow the answer, the two do not contradict each other, in whichever order they come.
	stornoMayFollow := w.kernel.Processes.CancelsInForce(w.ProcessOf(v))
	switch process.Settle(v.Standing(), end) {
	case process.Repeats:
		return w.Event(v, EventRepeated, text)
	case process.Conflicts:
		if stornoMayFollow && v.EndedBy == process.ByStorno && end.Cause == process.ByAnswer {
			return w.Event(v, EventRepeated, texts.T("storno.answer_overtaken").WithText("what", text))
		}
		v.Attention = store.AttentionConflict
		return w.Warn(v, texts.T("vorgang.end_conflicts").WithText("what", text).With("status", string(v.Status)))
	case process.Overturns:
		intended := end.Cause == process.ByClerk || end.Cause == process.ByStorno && (Revoked(v) || stornoMayFollow)
		if !intended && v.EndedBy != process.ByDelivery {
			v.Warn("", texts.T("vorgang.end_overturns").WithText("what", text).With("status", string(v.Status)))
		}
		if err := w.RevertRegister(v); err != nil {
			return err
		}
	case process.Takes:
	}

	v.Status, v.EndedBy, v.EndedAt = end.Status, end.Cause, &end.At
	v.Attention = attentionAfter(v)
	if answer != nil {
		v.Answer = answer
		if location := process.Location(answer.Data); v.Location == "" {
			v.Location = location
		}
	}
	CloseDeadlines(v, end)
	if end.Cause == process.ByStorno || end.Cause == process.ByClerk {
		if err := w.tx.WithdrawQueuedRequest(w.Ctx, v.ID); err != nil {
			return err
		}
	}
	if ended := w.rowOf(v).Ended; ended != nil {
		if err := ended(w, v); err != nil {
			return failedTo(err, "apply the end of %s %s", v.Process, v.ID)
		}
	}
	noteOddDates(w.ProcessOf(v), v)
	if err := w.Note(v, EndEvent(v.Status), text); err != nil {
		return err
	}
	for _, reaction := range w.kernel.families.reactions[v.Process] {
		if err := reaction.Do(w, v); err != nil {
			return failedTo(err, "react to the end of %s %s", v.Process, v.ID)
		}
	}
	w.tx.Notify(store.ChannelEnded, v.ID.String())
	return w.wakeWithParent(v)
}

func attentionAfter(v *store.Vorgang) store.Attention {
	switch {
	case v.Direction == process.Incoming || v.EndedBy == process.ByClerk:
		return ""
	case v.Status == process.Rejected:
		return store.AttentionRejected
	case v.Status == process.Refused:
		return store.AttentionRefused
	case v.ReplayedBy != nil && v.Status == process.Confirmed:
		return store.AttentionConflict // both attempts may now be in force
	}
	return ""
}

// Warn adds a warning about the whole Vorgang, with an event. The text must hold no personal data.
func (w *Work) Warn(v *store.Vorgang, text say.Text) error {
	v.Warn("", text)
	return w.Note(v, EventWarning, text)
}

// TakesEffect reports whether a Vorgang's end changes the register.
func TakesEffect(v *store.Vorgang) bool {
	return v.Status == process.Confirmed || v.Status == process.Completed
}

// Agreed is the data of a confirmed Vorgang: what the confirmation says overrides the request.
func Agreed(v *store.Vorgang) ahb.Data {
	if v.Answer == nil || v.EndedBy != process.ByAnswer {
		return v.Data
	}
	return fields.Overlay(v.Data, v.Answer.Data)
}

// BusinessAnswer is an answer as a Vorgang shows it.
func BusinessAnswer(pid string, codes []ahb.AnswerCode, data ahb.Data) *store.Answer {
	answer := &store.Answer{PID: pid, Codes: []store.AnswerCode{}, Data: data}
	for _, c := range codes {
		answer.Codes = append(answer.Codes, store.AnswerCode{Code: c.Code, Text: c.Text})
	}
	if remark := fields.Text(data, fields.Bemerkung); remark != "" {
		answer.Remark = &remark
	}
	return answer
}

// RefusalAnswer is a CONTRL or APERAK as a Vorgang shows it, with the type in place of a PID. remarks are the partner's.
func RefusalAnswer(messageType string, codes, remarks []string, data ahb.Data) *store.Answer {
	answer := &store.Answer{PID: messageType, Codes: []store.AnswerCode{}, Data: fields.Clone(data)}
	for _, code := range codes {
		answer.Codes = append(answer.Codes, store.AnswerCode{Code: code, Text: process.RefusalText(code)})
	}
	if len(remarks) > 0 {
		answer.Remark = new(strings.Join(remarks, "; "))
	}
	return answer
}
