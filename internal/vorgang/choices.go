package vorgang

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// PermittedAnswers lists the codes that each decision may carry.
type PermittedAnswers struct {
	Confirm []store.AnswerCode `json:"confirm"`
	Reject  []store.AnswerCode `json:"reject"`
}

func (s *Service) permittedAnswers(v *store.Vorgang) *PermittedAnswers {
	objects := mayObject(v, s.now())
	if v.Status != process.AwaitingDecision && !objects && (v.Direction != process.Incoming || v.Attention != store.AttentionAnswerRefused) {
		return nil
	}
	w, p := &work{Service: s, now: s.now()}, processOf(v)
	codes := func(decision process.Decision) []store.AnswerCode {
		var permitted []ahb.AnswerCode
		for _, table := range w.answerTables(v, p.Answers(v.PID, decision)) {
			permitted = append(permitted, codesFor(v, table, decision)...)
		}
		return businessAnswer("", permitted, nil).Codes
	}
	return &PermittedAnswers{codes(process.Confirm), codes(process.Reject)}
}

// offerOf turns the date that a rejection names into a replay: the earliest end of the old contract
// after Z12, and the day from which the grid operator takes Anmeldungen again after ZC5.
func offerOf(v *store.Vorgang) *Correction {
	if v.Direction != process.Outgoing || v.Status != process.Rejected || v.Answer == nil || v.ReplayedBy != nil {
		return nil
	}
	end, again := fields.Time(v.Answer.Data, "aenderungsdatum"), fields.Time(v.Answer.Data, "naechsteBearbeitung")
	switch {
	case hasCode(v, "Z12") && !end.IsZero() && (v.PID == "44016" || v.PID == "44039"):
		return &Correction{Data: ahb.Data{fields.Ende: calendar.Gas.FormatDay(end), nextPossibleEnd: nil}}
	case v.Answer.PID == "44018" && hasCode(v, "Z12") && !end.IsZero():
		return &Correction{Data: ahb.Data{fields.Beginn: calendar.Gas.FormatDay(end)}}
	case v.Answer.PID == "44003" && hasCode(v, "ZC5") && !again.IsZero():
		return &Correction{Data: ahb.Data{}, NotBefore: &again}
	}
	return nil
}
