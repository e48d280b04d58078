package invoices

import (
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// importField marks the warning on a received invoice that another system may have paid. Only a person approves it.
const importField = "import"

// archived takes over an invoice from another system, so that none which that has paid is approved again. It sends nothing.
func archived(w *vorgang.Work, v *store.Vorgang, past vorgang.Past) error {
	if err := w.DB.LockName(w.Ctx, lockName(linkOf(v))); err != nil {
		return err
	}
	c, err := archivedBill(w, v)
	if err != nil {
		return err
	}
	original, err := archivedOriginal(w, c)
	if err != nil {
		return err
	}
	switch {
	case past.Status != "":
		err = c.answeredInPast(w, past)
	case original != nil && original.Status != process.Confirmed:
		err = endUnanswered(w, v)
	case w.Passive(v) && v.Direction == process.Incoming:
		startDeadlines(w, v, *v.SentAt)
	case w.Passive(v):
		v.SetDeadline(w.ProcessOf(v).Answer.Name, w.Config.Due(w.ProcessOf(v).Answer, *v.SentAt))
	default:
		err = c.resume(w, *v.SentAt, "")
	}
	if err != nil {
		return err
	}
	v.Attention = "" // the old system's clerks have seen it
	return errors.Join(w.Save(v), c.save(w))
}

// pass books an invoice on its way to the old system, so that we do not pay it again. In shadow mode it notes what our checks say.
func (d *desk) pass(c *bill) error {
	original := d.linkStorno(c)
	if err := errors.Join(d.Save(c.v), d.DB.AddInvoice(d.Ctx, follow(d.Work, c.v, c.row))); err != nil {
		return err
	}
	if original != nil && original.Status != process.Confirmed {
		return errors.Join(endUnanswered(d.Work, c.v), c.save(d.Work))
	}
	if !d.Shadows(c.v) {
		return nil
	}
	verdict, err := d.check(c)
	if err != nil {
		return err
	}
	ours := store.Outcome{Status: process.AwaitingDecision, Checks: verdict.Checks, Doubted: len(invoice.FailedChecks(verdict.Checks)) > 0}
	if verdict.Clear && !d.needsPerson(c) {
		ours.Status, ours.PID = process.Confirmed, invoice.Approval
	}
	return d.Shadow(c.v, ours)
}

// archivedBill gives a new Vorgang its row.
func archivedBill(w *vorgang.Work, v *store.Vorgang) (c *bill, err error) {
	c = &bill{v: v, inv: invoice.Read(v.PID, v.Data)}
	if c.row, err = w.DB.Invoice(w.Ctx, v.ID); !errors.Is(err, vorgang.ErrNotFound) {
		return c, err
	}
	v.Location, v.Data = c.inv.Location, fields.Omit(v.Data, fields.Nachrichtenreferenz)
	c.row = &store.Invoice{ID: v.ID, Link: linkOf(v), Direction: v.Direction, Summary: c.inv.Summary}
	if v.Direction == process.Outgoing { // the old system may have used a number for two partners
		other, err := issued(w, v.Party, c.row.Number)
		if err != nil {
			return nil, err
		}
		c.row.Void = other != nil
	}
	return c, w.DB.AddInvoice(w.Ctx, c.row)
}

// archivedOriginal ties a Storno to its invoice, and returns that. It is nil for any other invoice.
func archivedOriginal(w *vorgang.Work, c *bill) (*store.Invoice, error) {
	if c.inv.PID != invoice.Storno {
		return nil, nil
	}
	found, err := w.DB.InvoicesAround(w.Ctx, c.row.Link, c.v.Direction, nil, []string{c.inv.Original})
	original := first(found, func(row *store.Invoice) bool { return row.PID != invoice.Storno })
	if original != nil {
		vorgang.LinkStorno(c.v, &store.Vorgang{ID: original.ID, Location: c.v.Location})
	}
	return original, err
}

func (c *bill) answeredInPast(w *vorgang.Work, past vorgang.Past) error {
	table, err := w.TableFor(c.v.Partner, past.PID)
	if err != nil {
		return err
	}
	codes := slices.DeleteFunc(codesIn(table, codeListOf(w.Config, c.v)), func(known ahb.AnswerCode) bool {
		return !slices.Contains(past.Codes, known.Code)
	})
	said := vorgang.BusinessAnswer(past.PID, codes, ahb.Data{})
	for _, code := range past.Codes {
		if !slices.ContainsFunc(codes, func(known ahb.AnswerCode) bool { return known.Code == code }) {
			said.Codes = append(said.Codes, store.AnswerCode{Code: code})
		}
	}
	text := texts.T("invoice.answered_in_archive").With("number", past.Number).WithText("answer", vorgang.Describe(said))
	if c.row.Advice, c.row.AdviseAt = past.Number, (time.Time{}); past.Status == process.Confirmed {
		if err := c.approvedInPast(w, past.At); err != nil {
			return err
		}
	}
	switch {
	case past.Contest != "":
		c.v.Answer = said
		return c.resume(w, past.ContestedAt, past.Contest)
	case c.v.Status == process.Cancelled:
		return crossedStorno(w, c.v, past.Standing, said, text)
	}
	c.v.Status = process.AwaitingAnswer
	return w.End(c.v, past.Standing, said, text)
}

// approvedInPast books a number once, also where the old system has approved two invoices under it.
func (c *bill) approvedInPast(w *vorgang.Work, at time.Time) error {
	other, err := approvedUnder(w, c.row)
	if other != nil {
		c.v.Warn(importField, texts.T("invoice.number_approved").With("vorgangId", other.ID.String()))
	} else {
		c.row.ApprovedAt = at
	}
	return err
}

// resume has an invoice wait for its answer, from its arrival or that of a COMDIS. contest is the number of that, or empty.
func (c *bill) resume(w *vorgang.Work, from time.Time, contest string) error {
	if err := w.Reopen(c.v, from, texts.T("invoice.open_in_archive")); err != nil {
		return err
	}
	if c.row.Contest = contest; c.v.Direction == process.Outgoing {
		return nil
	}
	if contest != "" {
		c.v.Warn(contestField, texts.T("contest.in_archive").With("number", contest))
	}
	c.v.Warn(importField, texts.T("invoice.may_be_paid"))
	startDeadlines(w, c.v, from)
	c.row.Advice, c.row.Stale = "", true
	return nil
}
