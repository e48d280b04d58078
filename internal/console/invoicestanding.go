package console

import (
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// invoiceStanding is standingOf for an invoice. Its answer travels in an advice, and a Storno may follow any answer.
func (c *visit) invoiceStanding(s situation, body vorgangPage) standing {
	inv, partner, own := body.Invoice, c.nameOf(s.Partner), s.Direction == process.Outgoing
	var shown standing
	switch {
	case s.storno == s.Vorgang:
		shown.Next = stepTo(texts.T("invoice_standing.to_original"), s.target)
	case s.storno != nil && (s.storno.Status.Open() || s.Status == process.Cancelled):
		shown.Next = stepTo(texts.T("standing.to_storno"), s.storno)
	}
	if shown.Next != nil {
		shown.Next.Aside = !s.stornoRuns()
	}
	next, attends := texts.Word("next", string(s.Attention))
	switch {
	case s.Attention == store.AttentionConflict:
		shown.Sentence = texts.T("invoice_standing.conflict").With("partner", partner).With("status", c.invoiceStatus(s.Status))
	case s.Attention == store.AttentionAnswerRefused && own:
		shown.Sentence = texts.T("invoice_standing.comdis_refused").With("partner", partner)
	case s.Attention == store.AttentionAnswerRefused:
		shown.Sentence = texts.T("invoice_standing.advice_refused").With("partner", partner)
	case s.Attention == store.AttentionFailed:
		shown.Sentence = texts.T("invoice_standing.failed")
	case attends:
		shown.Sentence = next.With("partner", partner)
	case s.stornoRuns() && own:
		shown.Sentence = texts.T("invoice_standing.our_storno_runs").With("partner", partner)
	case s.stornoRuns():
		shown.Sentence = texts.T("invoice_standing.their_storno_waits").With("partner", partner)
	case s.Status.Open():
		shown.Sentence = c.openInvoice(s, body)
	case s.EndedBy == process.ByClerk || s.Status == process.Refused:
		next, _ := c.afterwards(s, body)
		shown.Sentence = texts.T("standing.ended").WithText("how", c.ending(s.Vorgang)).WithText("next", next)
	case s.Status == process.Cancelled:
		shown.Sentence = cancelledInvoice(s, inv)
	case s.Status == process.Completed:
		shown.Sentence = texts.T("invoice_standing.storno_needs_no_answer")
	case !own:
		shown.Sentence = c.answeredInvoice(s, inv)
	case s.Status == process.Confirmed:
		shown.Sentence = texts.T("invoice_standing.they_approved").With("partner", partner)
	case inv.IsStorno():
		shown.Sentence = texts.T("invoice_standing.storno_rejected").With("partner", partner)
	case inv.MayContest:
		shown.Sentence = texts.T("invoice_standing.they_rejected_once").With("partner", partner)
	default:
		shown.Sentence = texts.T("invoice_standing.they_rejected").With("partner", partner)
	}
	return shown
}

func (c *visit) openInvoice(s situation, body vorgangPage) say.Text {
	inv, partner, due := body.Invoice, c.nameOf(s.Partner), momentCell(body.Due)
	switch {
	case s.Status == process.AwaitingDecision:
		found := texts.T("invoice_standing.checks_lack_data")
		switch {
		case inv.Contest != "":
			found = texts.T("invoice_standing.contested").With("partner", partner)
		case inv.Outcome == invoice.Passed:
			found = texts.T("invoice_standing.no_objection")
		case inv.Outcome == invoice.Failed:
			found = texts.T("invoice_standing.objection")
		}
		if s.Overdue {
			due = ""
		}
		return texts.T("invoice_standing.to_be_decided").WithText("found", found).With("due", due)
	case s.Status == process.Pending || s.Overdue:
		return c.running(s, body)
	case inv.Contest != "":
		return texts.T("invoice_standing.we_contested").With("partner", partner).With("due", due)
	}
	return texts.T("invoice_standing.sent").With("partner", partner).With("due", due)
}

func cancelledInvoice(s situation, inv *invoiceDetail) say.Text {
	switch {
	case s.storno == nil || s.storno == s.Vorgang:
		return texts.T("invoice_standing.taken_back")
	case !inv.ApprovedAt.IsZero():
		return texts.T("invoice_standing.cancelled_after_approval")
	}
	return texts.T("invoice_standing.cancelled")
}

func (c *visit) answeredInvoice(s situation, inv *invoiceDetail) say.Text {
	how := texts.T("invoice_standing.we_rejected")
	if s.Status == process.Confirmed {
		how = texts.T("invoice_standing.we_approved")
	}
	next := texts.T("invoice_standing.no_advice")
	switch {
	case !inv.AdviseAt.IsZero():
		next = texts.T("invoice_standing.advice_follows").With("partner", c.nameOf(s.Partner)).With("at", moment(inv.AdviseAt))
	case inv.Advice != "":
		next = texts.T("invoice_standing.advised").With("partner", c.nameOf(s.Partner))
	}
	return texts.T("standing.ended").WithText("how", how).WithText("next", next)
}
