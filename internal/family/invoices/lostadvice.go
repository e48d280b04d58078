package invoices

import (
	"errors"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// EventAdvisedAgain says that an approval goes into the next advice, after its own was refused or held.
const EventAdvisedAgain = "invoice.advised_again"

// owesAnswer reports whether we have decided on an invoice, and the partner must be told. It must be of an approval even after a Storno.
func (c *bill) owesAnswer() bool {
	return c.v.Direction == process.Incoming && c.v.Answer != nil &&
		(c.v.EndedBy == process.ByAnswer || c.v.EndedBy == process.ByStorno && !c.row.ApprovedAt.IsZero())
}

// stranded reports whether that answer is neither in an advice that stands, nor waits for one.
func (c *bill) stranded() bool {
	return c.owesAnswer() && c.row.Advice == "" && c.row.AdviseAt.IsZero()
}

func billOf(w *vorgang.Work, v *store.Vorgang) (*bill, error) {
	row, err := w.DB.Invoice(w.Ctx, v.ID)
	return &bill{v: v, row: row}, err
}

func unanswered(w *vorgang.Work, v *store.Vorgang) (bool, error) {
	c, err := billOf(w, v)
	return err == nil && (c.stranded() || v.Attention == store.AttentionApprovalHeld), vorgang.IgnoreNotFound(err)
}

// hold keeps an approval that has not left for as long as its deadlines permit, so that a person can still reject it.
func (c *bill) hold() {
	var last time.Time
	for _, due := range c.v.Deadlines {
		if last.IsZero() || due.DueAt.Before(last) {
			last = due.DueAt
		}
	}
	c.v.Attention, c.row.AdviseAt = store.AttentionApprovalHeld, process.Extended(c.row.AdviseAt, last.Add(-adviceMargin))
	c.v.Warn("", texts.T("invoice.approval_held"))
}

// adviceJudged takes an invoice out of an advice that is void, and back into one that the partner accepts after all.
func adviceJudged(w *vorgang.Work, v *store.Vorgang, advice *store.Message, why say.Text) error {
	c, err := billOf(w, v)
	switch holdsIt := err == nil && c.row.Advice == advice.Vorgangsnummer; {
	case err != nil:
		return err
	case !why.IsZero() && !holdsIt, why.IsZero() && holdsIt:
		return nil
	case !why.IsZero():
		if c.row.Advice = ""; c.stranded() {
			v.Attention = store.AttentionAnswerRefused
		}
		return errors.Join(w.Warn(v, why), c.save(w))
	case c.row.Advice == "" && !v.Status.Open() && v.Answer != nil && v.Answer.PID == advice.PID && v.EndedBy != process.ByClerk:
		if c.row.Advice, c.row.AdviseAt = advice.Vorgangsnummer, (time.Time{}); v.Attention == store.AttentionAnswerRefused {
			v.Attention = ""
		}
		return errors.Join(w.Note(v, EventAdvised, texts.T("advice.accepted_after_all").With("number", c.row.Advice)), c.save(w))
	}
	v.Attention = store.AttentionConflict
	return w.Warn(v, texts.T("advice.accepted_too_late").With("number", advice.Vorgangsnummer))
}

// adviseAgain puts a stranded approval into the advice that leaves at an instant.
func (d *desk) adviseAgain(c *bill, at time.Time) error {
	c.row.AdviseAt, c.v.Attention = at, ""
	return errors.Join(d.Note(c.v, EventAdvisedAgain, texts.T("invoice.advised_again")), c.save(d.Work), d.Wake(c.v))
}

// adviseOriginal keeps a Storno from taking back an approval of which the partner has not heard.
func (d *desk) adviseOriginal(original *store.Invoice, at time.Time) error {
	if original == nil || original.ApprovedAt.IsZero() || original.Advice != "" || !original.AdviseAt.IsZero() {
		return nil
	}
	v, err := d.Lock(original.ID)
	if err != nil {
		return err
	}
	c, err := billOf(d.Work, v)
	if err == nil && c.stranded() {
		err = d.adviseAgain(c, at)
		*original = *c.row
	}
	return err
}
