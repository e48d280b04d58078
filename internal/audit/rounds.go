package audit

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/exchange"
	"github.com/makoflow/makoflow/internal/process"
)

// round is one wait for an answer: after the request, or after its sender has contested a rejection.
type round struct {
	asked *Message
	frist exchange.Frist
	due   time.Time
}

// judgeExchange settles a Vorgang that no process takes, and finds its missing, late and surplus answers.
func (a *auditor) judgeExchange(v *Vorgang) {
	c, request := v.course, v.Request
	if request.void() {
		v.settle(process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: cmp.Or(request.Refusal, request).File.At},
			request.Refusal)
		if len(c.answers) == 0 {
			return
		}
	}
	r, waits := a.firstRound(v), true
	for i, answer := range c.answers {
		a.checkFit(request, answer)
		switch {
		case waits:
			a.takeInRound(v, r, answer)
		case len(c.contests) > 0 && v.Status == process.Rejected && c.outcome(answer) == process.Confirmed:
			v.takeReply(answer) // people have settled it
		default:
			a.report(Duplicate, answer.Message, "a second answer to %s, %s; the first was %s", request.Number, describeReply(answer),
				describeReply(c.answers[0])).about(request)
			if c.outcome(answer) == process.Confirmed && c.last.Status != process.Confirmed {
				c.last = &Reply{Message: answer.Message, Status: process.Confirmed}
			}
		}
		if waits = waits && v.Status == process.Rejected && i < len(c.contests); waits {
			r, v.Standing = a.nextRound(v, r, c.contests[i]), process.Standing{Status: process.AwaitingAnswer}
			c.last.Contest = c.contests[i]
		}
	}
	if storno := c.storno; storno != nil {
		c.accepted = v.Status == process.Confirmed
		if end, holds := storno.cancellation(); holds {
			v.settle(end, storno.Answer)
		}
	}
	if v.Status.Open() {
		a.judgeSilence(v, r)
	}
	// A process may take what this one cancels. Its answer then stands, as it does live.
	if end, holds := v.cancellation(); holds && v.Cancels.course == nil && v.Cancels.Status.Open() {
		v.Cancels.settle(end, v.Answer)
	}
}

// cancellation is the end that a Storno gives the other.
func (v *Vorgang) cancellation() (end process.Standing, holds bool) {
	end = process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: v.At}
	if v.Cancels != nil && v.course.Exchange.Storno.AtOnce {
		end.At = v.Request.File.At
		return end, !v.course.rejected() && !v.Request.void()
	}
	return end, v.Cancels != nil && v.Status == process.Confirmed
}

func (a *auditor) fristOf(v *Vorgang) exchange.Frist {
	sender, _ := a.Config.Partner(v.Request.File.Sender)
	return v.course.Exchange.FristOf(cmp.Or(v.Request.File.sparte, sender.Sparte))
}

func (a *auditor) firstRound(v *Vorgang) round {
	frist := a.fristOf(v)
	_, configured := a.Config.Deadlines[frist.Name]
	if storno := v.course.Exchange.Storno; storno != nil && storno.Unanswered && !configured {
		if v.Cancels == nil {
			frist = exchange.NoFrist()
		} else {
			frist.Deadline.Rule = a.Config.Rule(a.fristOf(v.Cancels).Deadline)
		}
	}
	return v.begin(round{v.Request, frist, frist.Due(a.Config, v.Request.File.At, v.Request.date())})
}

// nextRound lasts to the end of the request's date, as for an invoice that is due then. If that has passed, no Frist is known.
func (a *auditor) nextRound(v *Vorgang, last round, contest *Message) round {
	if date := v.Request.date(); last.frist.Known() && date.After(contest.File.At) {
		return v.begin(round{contest, last.frist, a.Config.Calendar().Due(endOfDay, date)})
	}
	return v.begin(round{contest, exchange.NoFrist(), a.Config.Due(process.Patience, contest.File.At)})
}

var endOfDay = calendar.MustRule("end_of_wt:0")

func (m *Message) date() time.Time {
	if m.links == nil {
		return time.Time{}
	}
	return m.links.date
}

func (v *Vorgang) begin(r round) round {
	if v.Frist, v.DueAt = (process.Deadline{}), (time.Time{}); r.frist.Known() {
		v.Frist, v.DueAt = r.frist.Deadline, r.due
	}
	return r
}

func (a *auditor) takeInRound(v *Vorgang, r round, answer reply) {
	v.takeReply(answer)
	if !r.frist.Known() || process.InTime(answer.File.At, r.due) {
		return
	}
	late := a.Config.Calendar().WerktageBetween(r.due.Add(-time.Nanosecond), answer.File.At)
	finding := a.report(LateAnswer, answer.Message, "%s answered %s with %s %s; it was due by %s",
		answer.File.Sender, r.asked.PID, answer.PID, lateness(late), calendar.FormatDue(r.due)).about(v.Request)
	finding.WerktageLate, finding.Process = &late, v.Process.Name
	a.restsOn(v.consentBySilence(r, finding), r.frist.Deadline)
}

func (v *Vorgang) takeReply(r reply) {
	v.Standing, v.Answer = process.Standing{Status: v.course.outcome(r), Cause: process.ByAnswer, At: r.File.At}, r.Message
	v.course.codes, v.course.last = r.codes, &Reply{Message: r.Message, Status: v.Status, Codes: r.codes}
}

// Reply is an answer in an exchange. Its message may answer many.
type Reply struct {
	Message *Message
	Status  process.Status
	Codes   []string
	// Contest is the message that has asked for another answer since, or nil.
	Contest *Message
}

// LastReply is the first confirmation in an exchange, or else its last answer, whatever a Storno has done since.
// It is nil if there is none.
func (v *Vorgang) LastReply() *Reply { return v.course.last }

func (a *auditor) judgeSilence(v *Vorgang, r round) {
	if !a.owed(v) {
		v.settle(process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: r.asked.File.At}, nil)
		return
	}
	unread := func(pid string) bool { return !a.unread[r.asked.theirs(pid)].Before(r.asked.File.At) }
	if r.asked.File.At.IsZero() || !a.passed(r.due) || slices.ContainsFunc(slices.Concat(v.course.Confirm, v.course.Reject), unread) {
		return
	}
	if !r.frist.Known() {
		a.report(Unanswered, r.asked, "%s has not answered %s by %s; no Frist is known for it, so that need not be a fault",
			r.asked.File.Receiver, r.asked.PID, calendar.FormatDue(a.AsOf)).about(v.Request).byReceiver()
		return
	}
	finding := a.report(Unanswered, r.asked, "%s did not answer %s by %s", r.asked.File.Receiver, r.asked.PID, calendar.FormatDue(r.due))
	a.restsOn(v.consentBySilence(r, finding.about(v.Request).byReceiver()), r.frist.Deadline)
	v.Overdue = v.Status.Open()
}

func (a *auditor) owed(v *Vorgang) bool {
	x := v.course.Exchange
	receiver, _ := a.Config.Partner(v.Request.File.Receiver)
	switch {
	case len(v.course.Confirm)+len(v.course.Reject) == 0, x.Silence == exchange.Allowed:
		return false
	case x.Storno != nil && x.Storno.AtOnce:
		return v.Cancels != nil && v.Cancels.course.storno == v && v.Cancels.course.accepted
	}
	return x.OwedBy == "" || x.OwedBy == receiver.Role
}

func (v *Vorgang) consentBySilence(r round, finding *Finding) *Finding {
	if v.course.Exchange.Silence == exchange.Consent {
		v.settle(process.Standing{Status: process.Confirmed, Cause: process.BySilence, At: r.due}, nil)
		finding.Text += ", and silence counts as consent"
	}
	return finding
}

func describeReply(r reply) string { return strings.Join(append([]string{r.PID}, r.codes...), " ") }
