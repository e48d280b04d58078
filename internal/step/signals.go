package step

import "github.com/makoflow/makoflow/internal/process"

// Every signal tells a workflow to look again. Its name and its News are for the person who reads the history.
const (
	Signal = "look-again" // where no other name fits

	SignalSent     = "sent"     // the partner's gateway has our request
	SignalInterim  = "interim"  // a message has moved the deadline
	SignalAnswer   = "answer"   // the partner has answered
	SignalRefusal  = "refusal"  // by CONTRL or APERAK
	SignalStorno   = "storno"   // one has come or ended
	SignalDecision = "decision" // of a person, or our answer
	SignalLeg      = "leg"      // one has ended or is overdue
)

// NamedSignals are those that a Vorgang's workflow gets beside Signal.
var NamedSignals = []string{SignalSent, SignalInterim, SignalAnswer, SignalRefusal, SignalStorno, SignalDecision, SignalLeg}

// SignalPartner tells a sender that its partner's settings have changed, which ends a pause after a failure.
const SignalPartner = "partner-changed"

// News is what a signal says of the Vorgang, or of its leg or Storno.
type News struct {
	Process string         `json:"process"`
	Status  process.Status `json:"status"`
	Overdue bool           `json:"overdue,omitempty"`
	// PID and Codes are those of the answer.
	PID   string   `json:"pid,omitempty"`
	Codes []string `json:"codes,omitempty"`
}
