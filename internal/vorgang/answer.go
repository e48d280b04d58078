package vorgang

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// Reply is a decision on an incoming request. What it leaves out comes from the request and the register.
type Reply struct {
	Decision process.Decision `json:"decision"`
	Codes    []string         `json:"codes,omitempty"`
	Remark   string           `json:"remark,omitempty"`
	Data     ahb.Data         `json:"data,omitempty"`
}

// Answer answers a request that waits for a decision. It also sends a corrected answer after the
// partner has refused the first.
func (s *Service) Answer(ctx context.Context, actor Actor, id uuid.UUID, r Reply) (*store.Vorgang, error) {
	if err := r.CheckDecision(); err != nil {
		return nil, err
	}
	if err := s.awaitBacklog(ctx, actor, id); err != nil {
		return nil, err
	}
	return s.Act(ctx, actor, id, "answer a request", func(w *Work, v *store.Vorgang) (*store.Vorgang, error) { return v, w.answer(v, r) })
}

// CheckDecision refuses a reply that says neither yes nor no.
func (r Reply) CheckDecision() error {
	if r.Decision != process.Confirm && r.Decision != process.Reject {
		return Invalid("decision", texts.T("answer.no_decision"))
	}
	return nil
}

// answer is Reply for a person, who may come at any time.
func (w *Work) answer(v *store.Vorgang, r Reply) error {
	if err := w.MayAnswer(v, r); err != nil {
		return err
	}
	return w.Reply(v, r)
}

// MayAnswer is the conflict that keeps a person from answering a locked Vorgang so, or nil.
func (w *Work) MayAnswer(v *store.Vorgang, r Reply) error {
	again, err := w.answerWasRefused(v)
	if err != nil {
		return err
	}
	switch storno, err := w.OpenStorno(v); {
	case err != nil:
		return err
	case w.Passive(v):
		return RunByOldSystem()
	case v.Direction != process.Incoming:
		return Conflict(texts.T("answer.own_request"))
	case v.Status == process.Pending:
		return Conflict(texts.T("answer.checks_pending"))
	case v.Status == process.AwaitingAnswer && r.Decision == process.Confirm:
		return Conflict(texts.T("answer.third_party_asked"))
	case !v.Status.Open() && !again && (r.Decision != process.Reject || !mayObject(w.ProcessOf(v), v, w.Now)):
		return w.alreadyEnded(v)
	case storno != nil:
		return Conflict(texts.T("answer.storno_first").With("vorgangId", storno.ID.String()))
	}
	return nil
}

// answerWasRefused reports whether our latest answer counts as never received, and may be corrected.
func (w *Work) answerWasRefused(v *store.Vorgang) (bool, error) {
	if own := w.rowOf(v).Unanswered; own != nil {
		return own(w, v)
	}
	if v.EndedBy != process.ByAnswer {
		return false, nil
	}
	messages, err := w.tx.MessagesOfVorgang(w.Ctx, v.ID)
	for _, m := range slices.Backward(messages) {
		if m.Kind == process.KindAnswer && m.Direction == process.Outgoing {
			return m.State == store.MessageRefused || m.State == store.MessageFailed, err
		}
	}
	return false, err
}

// mayObject reports whether a request that stands without an answer can still be rejected.
func mayObject(p *process.Process, v *store.Vorgang, now time.Time) bool {
	frist := v.Deadline(p.Answer.Name)
	return p.Stands && p.Silence == process.SilenceIsConsent && v.Direction == process.Incoming && v.Status == process.Completed &&
		frist != nil && process.InTime(now, frist.DueAt)
}

// awaitBacklog gives a Storno that arrived before a person's answer the time to be matched.
func (s *Service) awaitBacklog(ctx context.Context, actor Actor, id uuid.UUID) error {
	v, err := s.Get(ctx, actor, id)
	if err != nil || v.Direction != process.Incoming || !v.Status.Open() {
		return err
	}
	return s.AwaitBacklog(ctx, v)
}

// AwaitBacklog waits a while until all is matched that the partner of a Vorgang has sent by now. After that it is a conflict.
func (s *Service) AwaitBacklog(ctx context.Context, v *store.Vorgang) error {
	const patience, poll = 15 * time.Second, 100 * time.Millisecond
	asOf := s.Now()
	for range patience / poll {
		if waiting, err := s.Backlog(ctx, v, asOf); err != nil || !waiting {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(poll):
		}
	}
	return Conflict(texts.T("answer.files_being_read"))
}

// alreadyEnded tells the second of two clerks what the first did.
func (w *Work) alreadyEnded(v *store.Vorgang) error {
	history, err := w.tx.History(w.Ctx, []uuid.UUID{v.ID})
	if err != nil {
		return err
	}
	for _, e := range slices.Backward(history) {
		if e.Type == EndEvent(v.Status) {
			return Conflict(texts.T("vorgang.ended_already_by").
				With("status", string(v.Status)).WithText("how", e.Text).With("actor", e.Actor).WithTime("at", e.At))
		}
	}
	return Conflict(texts.T("vorgang.ended_already").With("status", string(v.Status)))
}

// Reply queues our answer and ends the Vorgang. An *InvalidError leaves all as it was.
func (w *Work) Reply(v *store.Vorgang, r Reply) error {
	if w.Passive(v) {
		return nil // its answer is the old system's to give
	}
	defer w.actFor(v)()
	if decide := w.rowOf(v).Decide; decide != nil {
		return decide(w, v, r)
	}
	return w.SendAnswer(v, r)
}

func (w *Work) SendAnswer(v *store.Vorgang, r Reply) error {
	p := w.ProcessOf(v)
	end := process.Standing{Status: r.Decision.Status(), Cause: process.ByAnswer, At: w.Now}
	pids := p.Answers(v.PID, r.Decision)
	switch {
	case len(pids) == 0 && r.Decision == process.Confirm:
		if p.Stands {
			end.Status = process.Completed
		}
		return w.End(v, end, nil, texts.T("answer.accepted_silently"))
	case len(pids) == 0:
		return Invalid("decision", texts.T("answer.no_rejection").With("process", p.Name).With("title", p.Title))
	}
	table, err := w.AnswerTable(p, v, pids)
	if err != nil {
		return err
	}
	// Which of several PIDs carries the answer can depend on its code.
	for _, other := range w.answerTables(p, v, pids) {
		if !takesCodes(table, r) && takesCodes(other, r) {
			table = other
		}
	}
	data, err := w.answerData(v, table, r)
	if err != nil {
		return err
	}
	message := w.NewMessage(v, keyAnswer, process.KindAnswer, table, data)
	corrected := !v.Status.Open()
	if corrected {
		message.Key += "/" + strconv.FormatInt(w.Now.UnixMicro(), 10)
	}
	if err := w.Queue(message); err != nil {
		return err
	}
	if corrected {
		// The partner has refused the first answer, so it never took effect.
		if err := w.RevertRegister(v); err != nil {
			return err
		}
		v.Status = process.AwaitingDecision
	}
	warnOfUnsent(v, r, data)
	codes := process.AnswerCodes(table, data)
	warnOfUnmet(v, codes, data)
	warnOfDoubts(v, process.DoubtsOnDates(r.Decision, codes, v.Data, data, w.Now))
	answer := BusinessAnswer(table.PID, codes, data)
	return w.End(v, end, answer, AnsweredWith(answer))
}

// warnOfUnsent names what a person has given, and the table has ruled out. A date may have moved to another field.
func warnOfUnsent(v *store.Vorgang, r Reply, sent ahb.Data) {
	if v.Status != process.AwaitingDecision {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(r.Data)) {
		if r.Data[name] != nil && r.Data[name] != "" && sent[name] == nil && !process.IsEndDate(name) {
			v.Warn(DataField(name), texts.T("answer.field_not_sent"))
		}
	}
	if strings.TrimSpace(r.Remark) != "" && sent[fields.Bemerkung] == nil {
		v.Warn("remark", texts.T("answer.field_not_sent"))
	}
}

func takesCodes(table *ahb.Table, r Reply) bool {
	return len(r.Codes) == 0 || slices.ContainsFunc(table.AnswerCodes(), func(c ahb.AnswerCode) bool { return AnswersWith(r, c.Code) })
}

// answerData lays the register's and the user's fields over the request, and keeps what the
// answer's table has a place for.
func (w *Work) answerData(v *store.Vorgang, table *ahb.Table, r Reply) (ahb.Data, error) {
	return w.answerDataBy(w.rowOf(v).Answer, v, table, r)
}

// answerDataBy is answerData with more in the place of [Row.Answer].
func (w *Work) answerDataBy(
	more func(*Work, *store.Vorgang, Reply) (ahb.Data, error), v *store.Vorgang, table *ahb.Table, r Reply,
) (ahb.Data, error) {
	var problems InvalidError
	given, findings := table.Normalize(r.Data)
	problems.AddFindings(findings)
	refuseOddDates(&problems, w.ProcessOf(v), given)
	given = fields.Clone(given)
	for name, value := range r.Data {
		if value == nil {
			given[name] = nil // takes the request's field out of the answer
		}
	}
	if r.Data = given; r.Remark != "" {
		remark, findings := table.Normalize(ahb.Data{fields.Bemerkung: r.Remark})
		for _, f := range findings {
			if f.Severity == ahb.SeverityError {
				problems.Add("remark", f.Said())
			}
		}
		r.Data = fields.Overlay(given, remark)
	}
	p := w.ProcessOf(v)
	permitted := w.kernel.codesFor(v, table, r.Decision)
	status := answerStatus(table, permitted, cmp.Or(p.Consent, process.PlainConsent), r, &problems)
	refuseContradiction(&problems, r)
	if err := problems.OrNil(); err != nil {
		return nil, err
	}

	data := fields.Omit(v.Data, fields.Bemerkung, fields.Antwortstatus, fields.Surplus)
	if more != nil {
		own, err := more(w, v, r)
		if err != nil {
			return nil, failedTo(err, "make the answer to %s %s", v.Process, v.ID)
		}
		if data = fields.Overlay(data, own); own[fields.Antwortstatus] != nil {
			status = nil // the list of the codes depends on the request
		}
	}
	data = fields.Patch(data, r.Data)
	data[fields.ReferenzVorgangsnummer], data[fields.Anfragereferenz] = v.Vorgangsnummer, v.Vorgangsnummer
	if process.CountsPositions(table.Type) {
		request, err := w.RequestOf(v)
		if err != nil {
			return nil, err
		}
		data[fields.ReferenzDokumentennummer], data[fields.ReferenzVorgangsnummer] = request.DocumentNumber, writtenNumber(request)
	}
	if status != nil {
		data[fields.Antwortstatus] = status
	}
	party, _ := w.Config.Party(v.Party)
	data, _ = table.Project(fields.Overlay(contactFor(party, table), data))
	if status != nil && r.Decision == process.Confirm && findCode(permitted, process.PlainConsent) >= 0 {
		r.Codes = process.Consent(fields.Texts(data, fields.Antwortstatus, fields.Code),
			func(code string) bool { return findCode(permitted, code) >= 0 }, askedOf(v, table), data, w.rowOf(v).Balancing)
		data[fields.Antwortstatus] = answerStatus(table, permitted, process.PlainConsent, r, &problems)
	}
	return data, nil
}

// askedOf is what a request says that its answer has a place for. What was surplus in the request does not count.
func askedOf(v *store.Vorgang, answer *ahb.Table) ahb.Data {
	request, asked := v.Data, ahb.Data{}
	if table, ok := ahb.Lookup(v.Version, v.PID); ok {
		request, _ = table.Project(request)
	}
	for _, f := range answer.Fields() {
		fields.Default(asked, fields.Pick(request, f.Name))
	}
	return asked
}
