package process

import "github.com/makoflow/makoflow/internal/say"

// Decision is the business answer to a request.
type Decision string

// The decisions. A verdict without one leaves the request to a person.
const (
	Undecided Decision = ""
	Confirm   Decision = "confirm"
	Reject    Decision = "reject"
)

// Status is the end that the decision gives a Vorgang.
func (d Decision) Status() Status {
	if d == Confirm {
		return Confirmed
	}
	return Rejected
}

// Check records one automatic check. Its text holds no personal data.
type Check struct {
	Name    string `json:"name"`
	Passed  bool   `json:"passed"`
	Decided bool   `json:"decided"`
	Text    string `json:"text,omitempty"`
	say.Key
	// Tree and Step place a check that is a question of a decision tree.
	Tree     string `json:"tree,omitempty"`
	Question string `json:"step,omitempty"`
	// Amount is the euros that a failed check puts in question.
	Amount string `json:"amount,omitempty"`
	// Proposes has the codes with which a rejection would cite it, separated by spaces.
	Proposes string `json:"proposes,omitempty"`
}

// Saying is the check with this text.
func (c Check) Saying(text say.Text) Check {
	c.Text, c.Key = text.String(), text.Key()
	return c
}

// Said is its text.
func (c Check) Said() say.Text { return say.Stored(c.Key, c.Text) }

// Shown is the check with a code, also where it was stored without one.
func (c Check) Shown() Check {
	if c.Passed && c.Text == "" {
		c.Key = c.Or("check.passed")
	}
	c.Key = c.Or(say.PlainCode)
	return c
}

// Translated is the check with its text in that voice. Its name stays.
func (c Check) Translated(v say.Voice) Check {
	c.Text = v.Say(c.Said())
	return c
}

// NotEvaluated is the text of a check that could not be evaluated.
func NotEvaluated(why say.Text) say.Text { return texts.T("check.not_evaluated").WithText("why", why) }

// Verdict is the result of the automatic checks on a request, with the path that led to it.
type Verdict struct {
	Decision Decision
	Codes    []string
	Remark   string
	// Aperak, if set, refuses the request with this ERC code instead of answering it.
	Aperak string
	// Faulty is the content that the APERAK quotes, where that is not the request's location and time.
	Faulty string
	// Waits leaves the request pending until another Vorgang at its location has ended.
	Waits bool
	// Asks says that the answer depends on that of a third party, whom a leg asks.
	Asks   bool
	Checks []Check
}

// Pass notes a check that found nothing.
func (v *Verdict) Pass(check string) { v.Checks = append(v.Checks, Check{Name: check, Passed: true}) }

// Rejecting ends the checks with a rejection.
func (v Verdict) Rejecting(check, code string, why say.Text) Verdict {
	v.Decision, v.Codes = Reject, []string{code}
	return v.DecidedBy(check, why)
}

// Refusing ends the checks with an APERAK.
func (v Verdict) Refusing(check, code string, why say.Text) Verdict {
	v.Aperak = code
	return v.DecidedBy(check, why)
}

// Deferring ends the checks with a question that the register cannot decide.
func (v Verdict) Deferring(check string, why say.Text) Verdict { return v.DecidedBy(check, why) }

// Waiting puts the checks off until something that is under way has ended.
func (v Verdict) Waiting(check string, why say.Text) Verdict {
	v.Waits = true
	return v.DecidedBy(check, why)
}

// Asking ends the checks with a question to a third party.
func (v Verdict) Asking(check string, why say.Text) Verdict {
	v.Asks = true
	return v.DecidedBy(check, why)
}

// Skip notes a check that could not be evaluated.
func (v *Verdict) Skip(check string, why say.Text) {
	v.Checks = append(v.Checks, Check{Name: check}.Saying(NotEvaluated(why)))
}

// Confirming ends the checks with consent. Without codes, the answer takes its list's plain yes.
func (v Verdict) Confirming(codes ...string) Verdict {
	v.Decision, v.Codes = Confirm, codes
	return v
}

func (v Verdict) DecidedBy(check string, why say.Text) Verdict {
	v.Checks = append(v.Checks, Check{Name: check, Decided: true}.Saying(why))
	return v
}
