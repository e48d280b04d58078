package vorgang

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// PermittedAnswers lists the codes that each decision may carry.
type PermittedAnswers struct {
	Confirm []store.AnswerCode `json:"confirm"`
	Reject  []store.AnswerCode `json:"reject"`
}

func (s *Service) permittedAnswers(v *store.Vorgang) *PermittedAnswers {
	objects := mayObject(s.ProcessOf(v), v, s.Now())
	again := v.Attention == store.AttentionAnswerRefused || v.Attention == store.AttentionApprovalHeld
	if s.Moment().Passive(v) || v.Status != process.AwaitingDecision && !objects && (v.Direction != process.Incoming || !again) {
		return nil
	}
	p := s.ProcessOf(v)
	codes := func(decision process.Decision) []store.AnswerCode {
		var permitted []ahb.AnswerCode
		for _, table := range s.Moment().answerTables(p, v, p.Answers(v.PID, decision)) {
			permitted = append(permitted, s.codesFor(v, table, decision)...)
		}
		return BusinessAnswer("", permitted, nil).Codes
	}
	return &PermittedAnswers{codes(process.Confirm), codes(process.Reject)}
}

// offerOf is the correction that a rejection of our request offers, or nil.
func (s *Service) offerOf(v *store.Vorgang) *Correction {
	offer := s.row(v.Process).Offer
	if offer == nil || v.Direction != process.Outgoing || v.Status != process.Rejected || v.Answer == nil || v.ReplayedBy != nil {
		return nil
	}
	return offer(v)
}
