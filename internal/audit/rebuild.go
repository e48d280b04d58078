package audit

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/exchange"
	"github.com/makoflow/makoflow/internal/process"
)

// Vorgang is one exchange, seen from the sender of its request.
type Vorgang struct {
	Process *process.Process
	process.Standing
	Request *Message
	// Answer is the message that ended it, if one did.
	Answer *Message
	// Messages lists all that belongs to it, the request first.
	Messages []*Message
	// Cancels is the request that a Storno is about.
	Cancels *Vorgang

	Frist   process.Deadline // the rule that set DueAt
	DueAt   time.Time
	Overdue bool

	informed   bool     // an interim message has come
	answeredBy *Message // the answer that it had before a Storno ended it
	course     *course  // nil where a process takes it
}

// HasProcess reports whether makoflow runs such Vorgänge. Otherwise Process only names an exchange.
func (v *Vorgang) HasProcess() bool { return v.course == nil }

// key identifies a file or a Vorgang: a reference is unique only per issuer.
type key struct{ sender, receiver, number string }

// ours is the key of a message's own number, and theirs that of a number that its receiver issued.
func (m *Message) ours(number string) key { return key{m.File.Sender, m.File.Receiver, number} }

func (m *Message) theirs(number string) key { return key{m.File.Receiver, m.File.Sender, number} }

// rebuild goes through the traffic in passes, each in order of time. UNB gives only minutes and
// clocks differ, so no pass relies on a reply being later than what it replies to.
func (a *auditor) rebuild() {
	a.findCopies()
	a.each(a.takeContrl, process.KindContrl)
	a.each(a.takeAperak, process.KindAperak)
	a.each(a.open, process.KindRequest)
	a.each(a.linkStorno, process.KindRequest)
	a.each(a.takeInterim, process.KindInterim)
	a.each(a.takeAnswer, process.KindAnswer)
	a.each(a.takeDelivery, process.KindRequest)
	a.each(a.followNotice, process.KindRequest)
	for _, v := range a.vorgaenge {
		if v.Cancels != nil && (v.Status == process.Confirmed || v.Status == process.Completed) {
			if v.Process.AfterAnswer && v.Cancels.Cause == process.ByAnswer {
				v.Cancels.answeredBy = v.Cancels.Answer
			}
			v.Cancels.settle(process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: v.At}, v.Answer)
		}
	}
}

// each visits the messages of a kind, leaving out repeated files.
func (a *auditor) each(visit func(*Message), kind process.Kind) {
	for _, f := range a.files {
		for _, m := range f.Messages {
			if m.Kind == kind && f.CopyOf == nil && !f.Test {
				visit(m)
			}
		}
	}
}

func (a *auditor) findCopies() {
	first := map[key]*File{}
	for _, f := range a.files {
		if f.Reference == "" {
			continue
		}
		if f.CopyOf = first[key{sender: f.Sender, number: f.Reference}]; f.CopyOf != nil {
			continue
		}
		first[key{sender: f.Sender, number: f.Reference}] = f
		a.byReference[key{f.Sender, f.Receiver, f.Reference}] = f
		for _, m := range f.Messages {
			if m.Number != "" {
				a.byNumber[m.ours(m.Number)] = append(a.byNumber[m.ours(m.Number)], m)
			}
		}
	}
}

func (a *auditor) takeContrl(m *Message) {
	sent := a.byReference[m.theirs(m.contrl.Reference)]
	switch {
	case m.File.Syntax != nil:
	case sent == nil:
		a.orphan(m, process.ContrlDeadline, "the file "+m.contrl.Reference)
	case m.contrl.OnlyRepeat():
		sent.Contrl = cmp.Or(sent.Contrl, m) // the file has arrived, and stands
	case sent.Contrl == nil || sent.Contrl.contrl.OnlyRepeat() || m.contrl.Accepted:
		// A receiver that has mended its own fault accepts what it refused.
		sent.Contrl = m
		for _, inside := range sent.Messages {
			if inside.Refusal = m; m.contrl.Accepted {
				inside.Refusal = nil
			}
		}
	}
}

func (a *auditor) takeAperak(m *Message) {
	if m.void() {
		return
	}
	for _, aperak := range m.aperaks {
		sent := a.byReference[m.theirs(aperak.Reference)]
		if sent == nil {
			a.orphan(m, process.AperakDeadline(m.File.sparte, ""), "the file "+aperak.Reference)
			continue
		}
		named, whole := a.namedBy(m, aperak, sent)
		for _, about := range named {
			if about.acknowledged = true; len(aperak.Codes) > 0 && whole {
				about.Refusal = cmp.Or(about.Refusal, m)
			}
		}
	}
}

// namedBy finds the messages that an APERAK is about. whole is false where it names a list's row.
func (a *auditor) namedBy(m *Message, aperak process.Aperak, sent *File) (named []*Message, whole bool) {
	for _, about := range a.byNumber[m.theirs(aperak.Number(sent.Type))] {
		if about.File == sent {
			return []*Message{about}, true
		}
	}
	for _, about := range sent.Messages {
		if (aperak.DocumentNumber == "" || about.Document == aperak.DocumentNumber) && (aperak.Vorgangsnummer == "" || about.list) {
			named = append(named, about)
		}
	}
	return named, aperak.Vorgangsnummer == ""
}

// void reports whether a message counts as never received.
func (m *Message) void() bool {
	return m.Refusal != nil || m.File.Refused()
}

func (a *auditor) open(m *Message) { a.openAs(m, m.processes[0]) }

func (a *auditor) openAs(m *Message, p *process.Process) {
	if earlier := a.find(m.ours(m.Number), []*process.Process{p}); earlier != nil && earlier.Status != process.Refused {
		if m.Vorgang, earlier.Messages = earlier, append(earlier.Messages, m); !m.list && !m.void() {
			a.report(Duplicate, m, "%s %s was sent before, in %s", m.PID, m.Number, earlier.Request.File.Name).also(earlier.Request.File)
		}
		return
	}
	v := &Vorgang{Process: p, Standing: process.Standing{Status: process.AwaitingAnswer}, Request: m, Messages: []*Message{m}}
	m.Vorgang, a.vorgaenge = v, append(a.vorgaenge, v)
	if p.RejectedBy != nil {
		a.askedAt[m.ours(m.location)] = append(a.askedAt[m.ours(m.location)], v)
	}
	if p.EndsOnDelivery() {
		v.settle(process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: m.File.At}, nil)
	} else {
		v.Frist, v.DueAt = p.Answer, m.dueAt
	}
	if m.void() {
		v.settle(process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: cmp.Or(m.Refusal, m).File.At}, m.Refusal)
	}
	if m.Refusal != nil {
		v.Messages = append(v.Messages, m.Refusal)
	}
}

// find is the Vorgang of one of these processes (nil: any) that was opened under a number. One that
// was refused gives way to a later one.
func (a *auditor) find(k key, processes []*process.Process) (found *Vorgang) {
	for _, m := range a.byNumber[k] {
		if v := m.Vorgang; v != nil && v.Request == m && (processes == nil || slices.Contains(processes, v.Process)) {
			if found == nil || found.Status == process.Refused {
				found = v
			}
		}
	}
	return found
}

func (v *Vorgang) settle(end process.Standing, by *Message) {
	if process.Settle(v.Standing, end).Wins() {
		v.Standing, v.Answer = end, by
	}
}

func (a *auditor) linkStorno(m *Message) {
	storno := m.Vorgang
	if !storno.Process.Cancels || storno.Request != m {
		return
	}
	if storno.Cancels = a.find(m.ours(m.refersTo), nil); storno.Cancels == nil {
		horizon := storno.Process.Answer
		if storno.Process.AfterAnswer {
			horizon = process.Patience // it may come long after its request
		}
		a.orphan(m, horizon, "the Vorgang "+m.refersTo)
		return
	}
	if storno.Cancels.Messages = append(storno.Cancels.Messages, m); storno.Process.IsNotice() {
		return
	}
	storno.Frist = a.Config.StornoFrist(storno.Process, storno.Cancels.Process)
	storno.DueAt = a.Config.Due(storno.Frist, m.File.At)
}

// asked finds the request that a reply belongs to, and reports a reply to nothing.
func (a *auditor) asked(m *Message) *Vorgang {
	v := a.find(m.theirs(m.refersTo), m.processes)
	if v == nil {
		if m.copiedAs != nil {
			a.openAs(m, m.copiedAs)
		} else if m.Fault == nil && m.File.Syntax == nil {
			a.orphan(m, m.processes[0].Answer, "the request "+m.refersTo)
		}
		return nil
	}
	v.Messages = append(v.Messages, m)
	if m.Refusal != nil {
		v.Messages = append(v.Messages, m.Refusal)
	}
	return v
}

func (a *auditor) takeInterim(m *Message) {
	v := a.asked(m)
	// For its sender it is a notice of its own.
	if i := slices.IndexFunc(a.Processes.All(), func(p *process.Process) bool { return slices.Contains(p.Request, m.PID) }); i >= 0 {
		a.openAs(m, a.Processes.All()[i])
	}
	if v == nil || m.void() || v.informed {
		return
	}
	v.informed = true
	if due := a.Config.Due(v.Process.Interim.Extends, m.File.At); due.After(v.DueAt) {
		v.Frist, v.DueAt = v.Process.Interim.Extends, due
	}
}

func (a *auditor) takeAnswer(m *Message) {
	v := a.asked(m)
	if v == nil {
		return
	}
	if m.Vorgang = v; m.void() {
		return
	}
	if first := v.Answer; v.Cause == process.ByAnswer {
		a.report(Duplicate, m, "a second answer, %s; the first was %s", describe(m), describe(first)).also(first.File)
		return
	}
	v.answered(m, m.outcomes[slices.Index(m.processes, v.Process)])
}

// takeDelivery lets a list or series that was sent on request answer that request. The notice of a
// failed reading names none, and rejects the oldest that was open at its location.
func (a *auditor) takeDelivery(m *Message) {
	if m.void() {
		return
	}
	for _, v := range a.askedAt[m.theirs(m.location)] {
		wasOpen := !v.Request.File.At.After(m.File.At) && (v.Status.Open() || (v.Cause == process.ByAnswer && v.At.After(m.File.At)))
		if repeat := m.Vorgang.Request != m; v.Process.RejectedBy == m.processes[0] && wasOpen && !repeat {
			v.Messages = append(v.Messages, m)
			v.answered(m, process.Rejected)
			break
		}
	}
	v := a.find(m.theirs(m.refersTo), nil)
	if v != nil && (slices.Contains(v.Process.Confirm, m.PID) ||
		(v.Process.AnsweredByType != "" && v.Process.AnsweredByType == m.File.Type)) {
		v.Messages = append(v.Messages, m)
		v.answered(m, process.Confirmed)
	}
}

// followNotice reports a notice that says what has come of an earlier message, such as the result of a fault, and names none.
func (a *auditor) followNotice(m *Message) {
	part := exchange.All().PartOf(m.PID)
	follows := part != nil && part.Opens == nil && m.processes[0].IsNotice() && m.refersTo != ""
	if follows && !m.void() && m.Fault == nil && len(a.byNumber[m.ours(m.refersTo)]) == 0 {
		a.orphan(m, process.Patience, "the message "+m.refersTo)
	}
}

func (v *Vorgang) answered(m *Message, status process.Status) {
	v.settle(process.Standing{Status: status, Cause: process.ByAnswer, At: m.File.At}, m)
}
