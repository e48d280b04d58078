package invoices

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// doubtField marks the warnings that come from the checks, and go when these no longer raise them.
const doubtField = "invoice"

// record gives an invoice the verdict of its checks.
func (c *bill) record(verdict invoice.Verdict) {
	c.v.Checks = verdict.Checks
	c.v.Warnings = slices.DeleteFunc(c.v.Warnings, func(w store.Warning) bool { return w.Field == doubtField })
	for _, doubt := range verdict.Doubts {
		c.v.Warn(doubtField, doubt)
	}
	switch {
	case verdict.Clear:
		c.row.Outcome = invoice.Passed
	case len(verdict.Doubts) > 0 || len(invoice.FailedChecks(verdict.Checks)) > 0:
		c.row.Outcome = invoice.Failed
	default:
		c.row.Outcome = invoice.NotEvaluated
	}
}

// judge checks an open invoice. It approves one that needs no person, and rejects none: our own data may be what is behind.
func (d *desk) judge(c *bill) error {
	before, failedBefore := c.row.Outcome, invoice.FailedChecks(c.v.Checks)
	original := d.linkStorno(c)
	verdict, err := d.check(c)
	if err != nil {
		return err
	}
	c.record(verdict)
	failed := invoice.FailedChecks(verdict.Checks)
	var why say.Text
	switch {
	case verdict.Clear && original != nil && original.Status != process.Confirmed:
		return d.approve(c, "")
	case len(failed) > 0:
		why = texts.T("invoice.checks_failed").WithList("checks", failed)
	case !verdict.Clear:
		why = texts.T("invoice.checks_open")
	case d.needsPerson(c):
		why = texts.T("invoice.awaits_approval")
	default:
		return d.approve(c, "")
	}
	switch {
	case c.v.Status == process.Pending:
		c.v.Status = process.AwaitingDecision
		return d.Note(c.v, vorgang.EventAwaitingDecision, why)
	case before != c.row.Outcome || !slices.Equal(failedBefore, failed):
		return d.Note(c.v, EventChecked, why)
	}
	return d.Save(c.v)
}

// needsPerson is asked of an invoice that has passed its checks.
func (d *desk) needsPerson(c *bill) bool {
	return d.Config.Decisions[c.v.Process] == config.Manual || !d.party.ApprovesByItself(c.inv.Amount) || isContested(c.v) ||
		isMarked(c.v, importField) || d.openStorno(c) != nil || d.approvedNamesake(c) != nil
}

// EventChecked says that the checks of a waiting invoice have come to another result.
const EventChecked = "invoice.checked"

// review tells a person where new values or another supply speak against an invoice that we have approved. Once
// the approval has left, its checks stay as they were.
func (d *desk) review(c *bill) error {
	if len(c.v.Checks) == 0 { // another system has approved it
		return nil
	}
	verdict, err := d.check(c)
	for _, check := range newlyFailed(c.v.Checks, verdict.Checks, invoice.CheckSupply, invoice.CheckQuantity) {
		warning := store.NewWarning("", texts.T("invoice.contradicted").WithText("why", check.Said()))
		if err == nil && !slices.ContainsFunc(c.v.Warnings, warning.Repeats) {
			c.v.Warnings = append(c.v.Warnings, warning)
			if c.row.AdviseAt.IsZero() {
				c.v.Attend(store.AttentionConflict)
			} else {
				c.record(verdict)
				c.hold()
			}
			err = d.Note(c.v, vorgang.EventWarning, texts.T("invoice.fails_now").With("check", check.Name))
		}
	}
	return err
}

func newlyFailed(seen, now []process.Check, names ...string) []process.Check {
	known := invoice.FailedChecks(seen)
	return slices.DeleteFunc(slices.Clone(now), func(c process.Check) bool {
		return !c.Decided || slices.Contains(known, c.Name) || !slices.Contains(names, c.Name)
	})
}

func (d *desk) openStorno(c *bill) *store.Invoice {
	return first(d.around(c), func(o *store.Invoice) bool {
		return o.PID == invoice.Storno && o.Original == c.inv.Number && o.Status.Open()
	})
}

func (d *desk) approvedNamesake(c *bill) *store.Invoice {
	return first(d.byNumber[c.inv.Number], func(o *store.Invoice) bool { return o != c.row && !o.ApprovedAt.IsZero() })
}

// approvedUnder is approvedNamesake without a desk.
func approvedUnder(w *vorgang.Work, row *store.Invoice) (*store.Invoice, error) {
	namesakes, err := w.DB.InvoicesAround(w.Ctx, row.Link, row.Direction, nil, []string{row.Number})
	return first(namesakes, func(o *store.Invoice) bool { return o.ID != row.ID && !o.ApprovedAt.IsZero() }), err
}

func first(rows []*store.Invoice, is func(*store.Invoice) bool) *store.Invoice {
	if i := slices.IndexFunc(rows, is); i >= 0 {
		return rows[i]
	}
	return nil
}

func numberApproved(other *store.Invoice) error {
	return vorgang.Conflict(texts.T("invoice.number_approved").With("vorgangId", other.ID.String()))
}

// decideOne is a person's answer to one invoice.
func decideOne(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	if err := w.DB.LockName(w.Ctx, lockName(linkOf(v))); err != nil {
		return err
	}
	bills, err := lockBills(w, []uuid.UUID{v.ID})
	if err != nil {
		return err
	}
	d, err := deskFor(w, linkOf(v), bills)
	if err != nil {
		return err
	}
	return d.decide(bills[0], r)
}

// decide carries out a person's decision. A conflict or an *InvalidError leaves all as it was.
func (d *desk) decide(c *bill, r vorgang.Reply) (err error) {
	r.Remark = strings.TrimSpace(r.Remark)
	switch {
	case len(r.Data) > 0:
		return vorgang.Invalid("data", texts.T("invoice.answer_takes_no_data"))
	case r.Decision == process.Reject && c.v.Status == process.Cancelled:
		return vorgang.Conflict(texts.T("invoice.cancelled_already").With("vorgangId", c.v.ID.String()))
	case r.Decision == process.Reject:
		err = d.reject(c, r)
	case len(r.Codes) > 0:
		return vorgang.Invalid("codes", texts.T("invoice.approval_takes_no_codes"))
	default:
		err = d.approveAfterAll(c, r.Remark)
	}
	if err != nil {
		return err
	}
	return c.save(d.Work)
}

// approveAfterAll lets a person overrule the checks, but only those results that the person can have seen.
func (d *desk) approveAfterAll(c *bill, remark string) error {
	var problems vorgang.InvalidError
	if vorgang.CheckLabel(&problems, "remark", strings.Join(strings.Fields(remark), " ")); problems.OrNil() != nil {
		return &problems
	}
	if other := d.approvedNamesake(c); other != nil {
		return numberApproved(other)
	}
	if !c.row.ApprovedAt.IsZero() && !c.v.Status.Open() { // its advice was refused, or is held
		at := d.adviceTime(c.v)
		return errors.Join(d.adviseOriginal(d.linkStorno(c), at), d.adviseAgain(c, at))
	}
	if original := d.linkStorno(c); original != nil && original.Status == process.Cancelled {
		return vorgang.Conflict(texts.T("invoice.cancelled_already").With("vorgangId", original.ID.String()))
	}
	verdict, err := d.check(c)
	if err != nil {
		return err
	}
	unseen := newlyFailed(c.v.Checks, verdict.Checks, invoice.FailedChecks(verdict.Checks)...)
	if len(unseen) > 0 && remark == "" {
		return vorgang.Conflict(texts.T("invoice.fails_meanwhile").WithText("why", unseen[0].Said()))
	}
	if c.row.Outcome == invoice.Passed && !verdict.Clear && remark == "" {
		return vorgang.Conflict(texts.T("invoice.result_changed"))
	}
	c.record(verdict)
	return d.approve(c, remark)
}

// approve ends an invoice. The Storno of one that we have not approved gets no answer, since there is nothing to pay back.
func (d *desk) approve(c *bill, remark string) error {
	original := d.linkStorno(c)
	end := process.Standing{Status: process.Confirmed, Cause: process.ByAnswer, At: d.Now}
	answer, text := vorgang.BusinessAnswer(invoice.Approval, nil, ahb.Data{}), texts.T("invoice.approved")
	if remark != "" {
		answer.Remark = &remark
	}
	if failed := invoice.FailedChecks(c.v.Checks); len(failed) > 0 {
		text = texts.T("invoice.approved_although").WithList("checks", failed)
	}
	if original != nil && original.Status != process.Confirmed {
		end.Status, end.Cause, answer, text = process.Completed, process.ByDelivery, nil, texts.T("invoice.storno_needs_no_answer")
	} else {
		c.row.ApprovedAt, c.row.Advice, c.row.AdviseAt = d.Now, "", d.adviceTime(c.v)
		if err := d.adviseOriginal(original, c.row.AdviseAt); err != nil {
			return err
		}
	}
	if err := d.end(c, end, answer, text); err != nil {
		return err
	} else if original == nil {
		return d.meetEarlyStorno(c)
	}
	cancelled, err := d.Lock(original.ID)
	if err == nil {
		follow(d.Work, cancelled, original)
	}
	return err
}

// end also takes an invoice whose answer the partner has refused, and which has so never had one.
func (d *desk) end(c *bill, end process.Standing, answer *store.Answer, text say.Text) error {
	if !c.v.Status.Open() {
		c.v.Status = process.AwaitingDecision
	}
	err := d.End(c.v, end, answer, text)
	c.row.Status = c.v.Status
	return err
}

// adviceMargin is how long before a deadline an advice leaves at the latest.
const adviceMargin = time.Hour

// adviceTime is the next payment run, unless that comes too late for a deadline.
func (d *desk) adviceTime(v *store.Vorgang) time.Time {
	soon, run := d.Now.Add(d.party.AdviceWindow), d.party.NextPaymentRun(d.Now)
	if run.IsZero() || slices.ContainsFunc(v.Deadlines, func(due store.Deadline) bool { return due.DueAt.Before(run.Add(adviceMargin)) }) {
		return soon
	}
	return run
}

func (d *desk) reject(c *bill, r vorgang.Reply) error {
	if storno, err := d.earlyStorno(c); err != nil {
		return err
	} else if storno != nil {
		return vorgang.Conflict(texts.T("storno.came_first").With("number", storno.Vorgangsnummer))
	}
	table, err := d.TableFor(d.Partner, invoice.Rejection)
	if err != nil {
		return err
	}
	list := codeListOf(d.Config, c.v)
	remark, codes := r.Remark, r.Codes
	grounds, proposed := invoice.Grounds(c.v.Checks, list)
	if len(codes) == 0 {
		codes = proposed
	} else {
		grounds = nil
	}
	data, err := vorgang.ChooseCodes(table, codesIn(table, list), codes)
	if err != nil {
		return err
	}
	if remark == "" {
		remark = inGerman(grounds)
	}
	if remark != "" {
		data[fields.Bemerkung] = remark
	}
	answer := vorgang.BusinessAnswer(table.PID, process.AnswerCodes(table, data), data)
	alone := adviceData(table, []ahb.Data{c.entry(answer)}, decimal.Zero)
	if err := d.CheckMessage(d.NewSharedMessage(d.Party, d.Partner, table, alone)); err != nil {
		return asRemark(err)
	}
	if sent, _ := table.Project(alone); r.Remark != "" &&
		fields.Text(sent, fields.Avispositionen, fields.Antwortstatus, fields.Bemerkung) == "" {
		c.v.Warn("remark", texts.T("invoice.remark_not_sent"))
	}
	c.row.ApprovedAt, c.row.Advice, c.row.AdviseAt = time.Time{}, "", d.adviceTime(c.v)
	markStale(d.Work, d.Link, c.row.Location, time.Time{}) // it no longer stands in the way of another
	end := process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: d.Now}
	return d.end(c, end, answer, vorgang.AnsweredWith(answer))
}

func codesIn(table *ahb.Table, list string) []ahb.AnswerCode {
	return slices.DeleteFunc(slices.Clone(table.AnswerCodes()), func(c ahb.AnswerCode) bool { return c.List != list })
}

// inGerman is what the checks have found, in the market's language and at the length of a remark.
func inGerman(checks []process.Check) string {
	const longest = 500
	var said []string
	for _, c := range checks {
		said = append(said, say.German.Say(c.Said()))
	}
	runes := []rune(strings.Join(said, "; "))
	return string(runes[:min(len(runes), longest)])
}

// asRemark names the faults of an entry in an advice or a COMDIS by what the user has given.
func asRemark(err error) error {
	problems, faulty := vorgang.AsInvalid(err)
	if !faulty {
		return err
	}
	var renamed vorgang.InvalidError
	for _, e := range problems.Errors {
		switch {
		case strings.HasSuffix(e.Field, fields.Bemerkung):
			e.Field = "remark"
		case strings.Contains(e.Field, fields.Antwortstatus):
			e.Field = "codes"
		case strings.Contains(e.Field, fields.Nachweis):
			e.Field = e.Field[strings.Index(e.Field, fields.Nachweis):]
		}
		renamed.Add(e.Field, e.Said())
	}
	return &renamed
}

// ended follows the ends that the kernel brings about by itself. Those by an answer are saved where they are decided.
func ended(w *vorgang.Work, v *store.Vorgang) error {
	if v.Process == Stornorechnung.Name {
		if err := stornoEnded(w, v); err != nil {
			return err
		}
	}
	if v.EndedBy == process.ByAnswer || v.EndedBy == process.ByDelivery {
		return nil
	}
	if v.Direction == process.Incoming {
		if err := w.DB.LockName(w.Ctx, lockName(linkOf(v))); err != nil {
			return err
		}
		markStale(w, linkOf(v), v.Location, time.Time{})
	}
	row, err := w.DB.Invoice(w.Ctx, v.ID)
	if err != nil {
		return vorgang.IgnoreNotFound(err)
	}
	neverLeft := !row.SendAt.IsZero() && !vorgang.TakesEffect(v)
	row.Void = row.Void || v.Direction == process.Outgoing && (v.Status == process.Refused || neverLeft)
	switch {
	case v.EndedBy != process.ByClerk:
	case v.Status == process.Confirmed && row.ApprovedAt.IsZero():
		if other, err := approvedUnder(w, row); err != nil || other != nil {
			return cmp.Or(err, numberApproved(cmp.Or(other, row)))
		}
		row.ApprovedAt = w.Now
	case v.Status != process.Confirmed && row.Advice == "":
		row.ApprovedAt = time.Time{}
	case v.Status != process.Confirmed && !row.ApprovedAt.IsZero():
		return vorgang.Conflict(texts.T("invoice.approval_has_left").With("number", row.Advice))
	}
	return w.DB.SaveInvoice(w.Ctx, follow(w, v, row))
}
