package console

import (
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A decision on many invoices has two steps. The form of the first carries each invoice that it has counted, with the mark of its
// checks. The second decides on those that still have that mark, and so on none that the clerk has not been told of.

// packShown takes a few bytes for each invoice. They are in the order of their Seq.
func packShown(shown []*store.InvoiceState) string {
	var packed []byte
	var last int64
	for _, s := range shown {
		packed, last = binary.AppendVarint(binary.AppendVarint(packed, s.Seq-last), s.Mark), s.Seq
	}
	return base64.RawURLEncoding.EncodeToString(packed)
}

func unpackShown(text string) (seqs []int64, marks map[int64]int64, ok bool) {
	packed, err := base64.RawURLEncoding.DecodeString(text)
	marks = map[int64]int64{}
	for last := int64(0); err == nil && len(packed) > 0; {
		step, n := binary.Varint(packed)
		mark, m := binary.Varint(packed[max(n, 0):])
		if n <= 0 || m <= 0 || step <= 0 || len(seqs) == invoices.MostAtOnce {
			return nil, nil, false
		}
		last, packed = last+step, packed[n+m:]
		seqs, marks[last] = append(seqs, last), mark
	}
	return seqs, marks, len(seqs) > 0
}

// tally counts invoices, and adds up what we pay for them.
type tally struct {
	Count int
	sum   decimal.Decimal
}

func (t *tally) add(s *store.InvoiceState) {
	summary := invoice.Summary{PID: s.PID, Category: s.Category, Amount: s.Amount}
	t.Count, t.sum = t.Count+1, t.sum.Add(summary.Transfer())
}

// Amount has two decimals.
func (t tally) Amount() string { return invoice.Euros(t.sum) }

type partnerTally struct {
	store.Link
	tally
}

type decisionPreview struct {
	Decision process.Decision
	All      tally
	// These four are parts of All. Partly has those without an objection of which a check did not apply, or had no price sheet.
	Failed, Lacking, Partly, Passed tally
	Contested                       int
	Partners                        []*partnerTally
	// Gone counts the ticked ones that no longer wait, and More says that the filter selects more than one decision takes.
	Gone int
	More bool
	// OnlyPassed is this step without those that have failed or lack data.
	OnlyPassed string
	Shown      string
	// Form has the code and the remark of a rejection. Mixed says that the invoices have no list of codes in common.
	Form  layout
	Mixed bool
}

func (c *visit) previewDecision() error {
	f := c.filters()
	filter := f.invoiceFilter()
	body := decisionPreview{Decision: chosen(f, "decision", process.Confirm, process.Reject)}
	var ticked []int64
	if c.value("all") == "" {
		ticked = []int64{}
		for _, text := range process.Distinct(c.r.Form["invoice"]) {
			seq, _ := strconv.ParseInt(text, 10, 64)
			ticked = append(ticked, seq)
		}
	}
	if f.wrong() || body.Decision == "" {
		return refusal{http.StatusBadRequest, texts.T("error_page.unreadable")}
	}
	waiting, err := c.Store.WaitingInvoices(c.ctx, filter, ticked, invoices.MostAtOnce+1)
	if err != nil {
		return err
	}
	body.More, waiting = len(waiting) > invoices.MostAtOnce, waiting[:min(len(waiting), invoices.MostAtOnce)]
	body.Gone, body.Shown = max(len(ticked)-len(waiting), 0), packShown(waiting)
	body.count(waiting)
	if doubtful := body.Failed.Count + body.Lacking.Count; doubtful > 0 && doubtful < len(waiting) {
		body.OnlyPassed = page{Here: c.r.URL}.With("result", string(invoice.Passed))
	}
	title := texts.T("invoice_bulk.approve_title")
	if body.Decision == process.Reject {
		title = texts.T("invoice_bulk.reject_title")
		body.Form, body.Mixed = c.rejectionForm(waiting)
	}
	return c.show("invoicebulk", page{Title: c.say(title), Section: "invoices", Body: body})
}

func (p *decisionPreview) count(waiting []*store.InvoiceState) {
	byLink := map[store.Link]*partnerTally{}
	for _, s := range waiting {
		link := store.Link{Party: s.Party, Partner: s.Partner}
		if byLink[link] == nil {
			byLink[link] = &partnerTally{Link: link}
			p.Partners = append(p.Partners, byLink[link])
		}
		p.All.add(s)
		byLink[link].add(s)
		switch {
		case s.Complete:
			p.Passed.add(s)
		case s.Outcome == invoice.Passed:
			p.Partly.add(s)
		case s.Outcome == invoice.Failed:
			p.Failed.add(s)
		default:
			p.Lacking.add(s)
		}
		if s.Contested {
			p.Contested++
		}
	}
	slices.SortStableFunc(p.Partners, func(a, b *partnerTally) int { return b.sum.Cmp(a.sum) })
}

// codeList names the list from which an own party rejects an invoice.
func (c *visit) codeList(party string, s invoice.Summary, contested bool) string {
	own, _ := c.Config.Party(party)
	return invoice.CodeList(&s, own.Role, contested)
}

// rejectionForm offers a code only where it means the same for all.
func (c *visit) rejectionForm(waiting []*store.InvoiceState) (_ layout, mixed bool) {
	var list string
	for _, s := range waiting {
		own := c.codeList(s.Party, invoice.Summary{PID: s.PID, Type: s.Type}, s.Contested)
		list = cmp.Or(list, own)
		mixed = mixed || own != list
	}
	controls := []*control{c.field("remark", texts.T("answer_page.remark"))}
	if table, ok := ahb.Lookup("", invoice.Rejection); ok && !mixed {
		code := c.field("code", texts.T("invoice_bulk.one_code"))
		for _, answer := range table.AnswerCodes() {
			if answer.List == list {
				code.Options = append(code.Options, ahb.Code{Code: answer.Code, Text: c.coded(answer.Code, answer.Text)})
			}
		}
		controls = slices.Insert(controls, 0, code)
	}
	return layout{Main: controls}, mixed
}

// decisionResult is what came of the second step.
type decisionResult struct {
	Decision process.Decision
	Decided  tally
	Left     int
	Items    []leftInvoice

	// unsettled has the answer of each link that has files which are still being read.
	unsettled map[store.Link]error
}

type leftInvoice struct {
	*store.InvoiceState
	Why say.Text
}

// Unnamed counts those that were left beyond Items.
func (r *decisionResult) Unnamed() int { return r.Left - len(r.Items) }

func (r *decisionResult) leave(s *store.InvoiceState, why say.Text) {
	const mostNamed = 200
	if len(r.Items) < mostNamed {
		r.Items = append(r.Items, leftInvoice{s, why})
	}
}

func (c *visit) decideShown() error {
	// A part is decided right after it was compared with what was shown. Decide names all that it leaves of so many.
	const part = 250
	seqs, marks, ok := unpackShown(c.r.PostForm.Get("shown"))
	if !ok {
		return refusal{http.StatusBadRequest, texts.T("error_page.unreadable")}
	}
	// An approval takes no remark here, since that would overrule a check that has failed meanwhile.
	reply := vorgang.Reply{Decision: process.Decision(c.value("decision"))}
	if err := reply.CheckDecision(); err != nil {
		return err
	}
	if reply.Decision == process.Reject {
		if reply.Remark = c.value("remark"); c.value("code") != "" {
			reply.Codes = []string{c.value("code")}
		}
	}
	result := &decisionResult{Decision: reply.Decision, unsettled: map[store.Link]error{}}
	shown := page{Title: c.say(texts.T("invoice_bulk.result_title")), Section: "invoices", Body: result}
	for some := range slices.Chunk(seqs, part) {
		if err := c.decidePart(result, some, marks, reply); err != nil {
			c.Log.Error("a decision on many invoices broke off", "error", store.Redacted(err))
			shown.Notice, shown.status = texts.T("invoice_bulk.broke_off"), http.StatusInternalServerError
			break
		}
	}
	result.Left = len(seqs) - result.Decided.Count
	c.r.PostForm = url.Values{"decision": {string(reply.Decision)}} // the switch of language leads to what still waits
	return c.show("invoicesdecided", shown)
}

func (c *visit) decidePart(result *decisionResult, seqs []int64, marks map[int64]int64, reply vorgang.Reply) error {
	states, err := c.settledStates(result, seqs)
	if err != nil {
		return err
	}
	var ids []uuid.UUID
	seen := map[uuid.UUID]invoice.Outcome{}
	for _, s := range states {
		switch unsettled := result.unsettled[store.Link{Party: s.Party, Partner: s.Partner}]; {
		case s.Status != process.AwaitingDecision:
			result.leave(s, texts.T("invoice_bulk.no_longer_waits").With("status", c.invoiceStatus(s.Status)))
		case unsettled != nil:
			result.leave(s, sayingOf(unsettled))
		case s.Mark != marks[s.Seq]:
			result.leave(s, texts.T("invoice_bulk.checks_changed"))
		case s.Stale:
			result.leave(s, texts.T("invoice_bulk.being_checked"))
		default:
			ids, seen[s.ID] = append(ids, s.ID), s.Outcome
		}
	}
	done, err := c.billing().DecideAsSeen(c.ctx, c.actor(), ids, reply, func(id uuid.UUID) invoice.Outcome { return seen[id] })
	if err != nil {
		return err
	}
	for _, s := range states {
		if i := slices.IndexFunc(done.Items, func(left invoices.LeftInvoice) bool { return left.ID == s.ID }); i >= 0 {
			result.leave(s, whyLeft(done.Items[i], reply))
		} else if slices.Contains(ids, s.ID) {
			result.Decided.add(s)
		}
	}
	return nil
}

func whyLeft(left invoices.LeftInvoice, reply vorgang.Reply) say.Text {
	if reply.Codes == nil && len(left.Errors) == 1 && left.Errors[0].Field == "codes" {
		return texts.T("invoice_bulk.no_code_proposed")
	}
	return problems(left.Errors)
}

// settledStates reads invoices once the files that their partners have sent are read. Decide would wait for those too, but only
// after the comparison, and they may change the checks.
func (c *visit) settledStates(result *decisionResult, seqs []int64) ([]*store.InvoiceState, error) {
	states, err := c.Store.InvoiceStates(c.ctx, c.who.Parties, seqs)
	if err != nil {
		return nil, err
	}
	asked := map[store.Link]bool{}
	for _, s := range states {
		if link := (store.Link{Party: s.Party, Partner: s.Partner}); !asked[link] && result.unsettled[link] == nil {
			err := c.AwaitBacklog(c.ctx, &store.Vorgang{Party: s.Party, Partner: s.Partner})
			if err != nil && !is[vorgang.ConflictError](err) {
				return nil, err
			}
			asked[link], result.unsettled[link] = true, err
		}
	}
	return c.Store.InvoiceStates(c.ctx, c.who.Parties, seqs)
}
