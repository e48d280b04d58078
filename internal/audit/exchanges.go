package audit

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/exchange"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// links is what ties a message that no process takes to others.
type links struct {
	*exchange.Part
	names   []exchange.Named
	date    time.Time // of a request
	resent  bool
	rejects bool // by its code
	// marktlokation is empty unless it names exactly one.
	marktlokation string
	// repeat says that its number was used before.
	repeat bool
}

func linksOf(e ahb.Entry) *links {
	part := exchange.All().PartOf(e.PID)
	if part == nil {
		return nil
	}
	data := process.Flat(e)
	l := &links{Part: part, names: part.Reference.Read(data), marktlokation: fields.Text(data, fields.MarktlokationsID)}
	if part.Opens != nil {
		l.date, l.resent = part.Opens.Exchange.DateIn(data), part.Opens.Exchange.IsResent(data)
	}
	if slices.ContainsFunc(part.Follows, func(r *exchange.Row) bool { return r.Confirm.Has(e.PID) && r.Reject.Has(e.PID) }) {
		l.rejects = slices.ContainsFunc(process.AnswerCodes(e.Table, data), process.Rejects)
	}
	return l
}

// course is what has followed the request of an exchange, in order of time.
type course struct {
	*exchange.Row
	answers  []reply
	contests []*Message
	storno   *Vorgang
	// accepted says that it was confirmed when its Storno came to be judged.
	accepted bool
	codes    []string // of the answer that counts
	last     *Reply
}

type reply struct {
	*Message
	codes []string
}

// pairExchanges rebuilds and judges what no process takes. Like rebuild, it does not rely on a reply being later than its request.
func (a *auditor) pairExchanges() {
	first := len(a.vorgaenge)
	a.each(a.openExchange, process.KindOther)
	a.each(a.follow, process.KindOther)
	opened := a.vorgaenge[first:]
	for _, v := range opened {
		a.linkExchangeStorno(v)
	}
	// A Storno that holds at once needs to know how the other was answered, and any other Storno decides whether that was owed.
	rank := func(v *Vorgang) int {
		switch storno := v.course.Exchange.Storno; {
		case storno == nil:
			return 1
		case storno.AtOnce:
			return 2
		}
		return 0
	}
	for turn := range 3 {
		for _, v := range opened {
			if rank(v) == turn {
				a.judgeExchange(v)
			}
		}
	}
}

func (a *auditor) openExchange(m *Message) {
	if m.links == nil {
		a.unread[m.ours(m.PID)] = m.File.At
		return
	}
	row := m.links.Opens
	if row != nil && row.Exchange.UnlessReferring && len(m.links.names) > 0 {
		row = nil
	}
	if earlier := a.earlierUse(m); earlier != nil {
		m.links.repeat = true
		if v := earlier.opened; row != nil && v != nil && v.Process == row.Exchange.Process {
			m.Vorgang, v.Messages, row = v, append(v.Messages, m), nil
		}
		if onPurpose := m.links.resent && earlier.links != nil && !earlier.links.resent; !onPurpose && !m.void() {
			a.report(Duplicate, m, "%s %s was sent before, in %s", m.PID, m.Number, earlier.File.Name).also(earlier.File)
		}
	}
	if row != nil {
		m.Vorgang = a.openRow(m, row)
	}
}

// earlierUse is the message that counts under the same number and type, unless that is m.
func (a *auditor) earlierUse(m *Message) *Message {
	for _, other := range a.byNumber[m.ours(m.Number)] {
		if other == m {
			break
		}
		if other.File.Type == m.File.Type && !other.void() && !other.File.Test {
			return other
		}
	}
	return nil
}

func (a *auditor) openRow(m *Message, row *exchange.Row) *Vorgang {
	m.opened = &Vorgang{
		Process: row.Exchange.Process, Standing: process.Standing{Status: process.AwaitingAnswer}, Request: m, Messages: []*Message{m},
		course: &course{Row: row},
	}
	a.vorgaenge = append(a.vorgaenge, m.opened)
	return m.opened
}

// follow ties a message to each one that it names.
func (a *auditor) follow(m *Message) {
	if m.links == nil || len(m.links.Follows) == 0 {
		return
	}
	for _, named := range m.links.names {
		v := a.takeReply(m, named)
		if v == nil {
			v = a.takeRemark(m, named)
		}
		if v == nil {
			a.orphanOf(m, named)
			continue
		}
		if v.Messages = append(v.Messages, m); m.Vorgang == nil && len(m.links.names) == 1 {
			m.Vorgang = v
		}
	}
}

// takeReply finds the request that a message answers or contests. Of several under one number, it takes one that still waits.
func (a *auditor) takeReply(m *Message, named exchange.Named) (found *Vorgang) {
	waits := func(v *Vorgang) bool { return !v.Request.void() && len(v.course.answers) <= len(v.course.contests) }
	for _, request := range a.byNumber[m.theirs(named.Number)] {
		if v := a.exchangeOf(request, m); v != nil && v.course.AnsweredBy(m.PID) && (found == nil || !waits(found) && waits(v)) {
			found = v
		}
	}
	if found != nil {
		copied := m.links.repeat && slices.ContainsFunc(found.course.answers, func(r reply) bool { return r.Number == m.Number })
		if !m.void() && !copied {
			found.course.answers = append(found.course.answers, reply{m, named.Codes})
		}
		return found
	}
	for _, request := range slices.Backward(a.byNumber[m.ours(named.Number)]) {
		if v := request.opened; v != nil && v.course.Exchange.ContestedBy.Has(m.PID) {
			if !m.void() && !m.links.repeat {
				v.course.contests = append(v.course.contests, m)
			}
			return v
		}
	}
	return nil
}

// exchangeOf is the exchange that a request has opened. One that a process takes, as values are, opens it only once a reply comes.
func (a *auditor) exchangeOf(request, reply *Message) *Vorgang {
	i := slices.IndexFunc(reply.links.Follows, func(r *exchange.Row) bool { return r.Requests.Has(request.PID) && r.AnsweredBy(reply.PID) })
	if request.opened == nil && request.Kind == process.KindRequest && !request.File.Test && i >= 0 {
		a.openRow(request, reply.links.Follows[i])
	}
	return request.opened
}

// ofEitherSide lists the messages under a number between the two parties of m, those of its receiver first.
func (a *auditor) ofEitherSide(m *Message, number string) []*Message {
	return slices.Concat(a.byNumber[m.theirs(number)], a.byNumber[m.ours(number)])
}

// takeRemark finds the Vorgang of a message that m names without deciding anything.
func (a *auditor) takeRemark(m *Message, named exchange.Named) *Vorgang {
	for _, other := range a.ofEitherSide(m, named.Number) {
		for _, row := range m.links.Follows {
			fits := row.Exchange.Also.Has(m.PID) && (row.Requests.Has(other.PID) || row.AnsweredBy(other.PID))
			if v := cmp.Or(other.opened, other.Vorgang); fits && other != m && v != nil {
				return v
			}
		}
	}
	return nil
}

// orphanOf reports a name of nothing, unless the archive may have good cause to lack it.
func (a *auditor) orphanOf(m *Message, named exchange.Named) {
	var wanted exchange.PIDs
	horizon := a.from
	for _, row := range m.links.Follows {
		if wanted = slices.Concat(wanted, row.Requests, row.Confirm); row.Exchange.Copies.Has(m.PID) {
			return
		}
		if horizon = process.Extended(horizon, a.Config.Due(row.Exchange.FristOf(m.File.sparte).Deadline, a.from)); !row.AnsweredBy(m.PID) {
			horizon = process.Extended(horizon, a.Config.Due(process.Patience, a.from))
		}
	}
	a.reportOrphan(m, named, wanted, horizon)
}

// reportOrphan goes by the date of what is named. Without one, the message must have come after the horizon.
func (a *auditor) reportOrphan(m *Message, named exchange.Named, wanted exchange.PIDs, horizon time.Time) {
	older := m.File.At.Before(horizon)
	if !named.Date.IsZero() {
		older = named.Date.Before(a.from)
	}
	unread := slices.ContainsFunc(wanted, func(pid string) bool {
		return a.unread[m.theirs(pid)].After(named.Date) || a.unread[m.ours(pid)].After(named.Date)
	})
	if !older && !unread && m.Fault == nil && m.File.Syntax == nil && !m.links.repeat {
		if others := a.ofEitherSide(m, named.Number); len(others) > 0 {
			a.report(OrphanAnswer, m, "%s refers to %s, a %s from %s, which it cannot follow",
				m.PID, named.Number, others[0].PID, others[0].File.Sender).also(others[0].File)
			return
		}
		a.report(OrphanAnswer, m, "%s refers to %s, which is not in the archive between these two parties", m.PID, named.Number)
	}
}

// checkFit reports an answer that names its request, but contradicts it. It still counts, since its receiver goes by the reference.
func (a *auditor) checkFit(request *Message, answer reply) {
	const clockSkew = 24 * time.Hour
	switch at := answer.File.At; {
	case !at.IsZero() && request.File.At.Sub(at) > clockSkew:
		a.report(OrphanAnswer, answer.Message, "%s answers %s, which was made only later, on %s",
			answer.PID, request.Number, calendar.FormatDue(request.File.At)).about(request)
	case request.links != nil && request.links.marktlokation != "" && answer.links.marktlokation != "" &&
		request.links.marktlokation != answer.links.marktlokation:
		a.report(OrphanAnswer, answer.Message, "%s names the Marktlokation %s, but its request %s is about %s",
			answer.PID, answer.links.marktlokation, request.Number, request.links.marktlokation).about(request)
	}
}

func (a *auditor) linkExchangeStorno(storno *Vorgang) {
	rule, m := storno.course.Exchange.Storno, storno.Request
	if rule == nil || len(m.links.names) == 0 {
		return
	}
	for _, other := range a.byNumber[m.ours(m.links.names[0].Number)] {
		if v := other.Vorgang; v != nil && v.Request == other && rule.Of.Has(other.PID) && (storno.Cancels == nil || !other.void()) {
			storno.Cancels = v
		}
	}
	v := storno.Cancels
	if v == nil {
		a.reportOrphan(m, m.links.names[0], rule.Of, a.Config.Due(process.Patience, a.from))
		return
	}
	if v.Messages = append(v.Messages, m); v.course == nil || m.void() {
		return
	}
	if first := v.course.storno; first == nil || first.course.rejected() {
		v.course.storno = storno
	} else if rule.AtOnce {
		a.report(Duplicate, m, "a second Storno of %s; the first was %s", v.Request.Number, first.Request.Number).also(first.Request.File)
	}
	if answers := v.course.answers; rule.Unanswered && len(answers) > 0 && answers[0].File.At.Before(m.File.At) {
		a.report(StornoAfterAnswer, m, "the Storno of %s was sent after its answer %s of %s",
			v.Request.Number, answers[0].PID, calendar.FormatDue(answers[0].File.At)).also(v.Request.File).also(answers[0].File)
	}
}

func (c *course) outcome(r reply) process.Status {
	if !c.Confirm.Has(r.PID) || (c.Reject.Has(r.PID) && r.links.rejects) {
		return process.Rejected
	}
	return process.Confirmed
}

func (c *course) rejected() bool {
	return len(c.answers) > 0 && c.outcome(c.answers[0]) == process.Rejected
}
