package invoices

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A round sends so many invoices, advises so many, and looks at so many. It sends none while the partner's gateway has so many
// files of them to take, since a message with a Frist would stand behind those.
const invoicesPerFile, invoicesPerAdvice, invoicesPerLook, filesInFlight = 500, 1000, 250, 4

// round is one turn of the workflow of a link.
type round struct {
	*Service
	ctx  context.Context
	link store.Link
	left step.Agenda
}

// Keep does what is due among the invoices between a party and a partner, and says when more will be.
func (s *Service) Keep(ctx context.Context, in step.Ledger) (step.Agenda, error) {
	r := &round{Service: s, ctx: ctx, link: store.Link(in)}
	for _, chore := range []func() error{r.advise, r.send, r.look} {
		if err := chore(); err != nil {
			return step.Agenda{}, err
		}
	}
	return r.left, nil
}

// due lists the first invoices whose chore is due, with those that follow within a window. It gives the next one that is not, too.
func (r *round) due(chore store.Chore, most int, window time.Duration) (due []*store.Slot, next *store.Slot, err error) {
	slots, err := r.Store.InvoiceAgenda(r.ctx, r.link, chore, most)
	now := r.Now()
	if err != nil || len(slots) == 0 {
		return nil, nil, err
	}
	if slots[0].At.After(now) {
		return nil, slots[0], nil
	}
	return slices.DeleteFunc(slots, func(s *store.Slot) bool { return s.At.After(now.Add(window)) }), nil, nil
}

func (r *round) wakeAt(at time.Time, summary string) {
	if r.left.WakeAt.IsZero() || at.Before(r.left.WakeAt) {
		r.left.WakeAt, r.left.Summary = at, summary
	}
}

// work does a chore on some invoices in one transaction. One that keeps it from succeeding is left to a person.
func (r *round) work(chore store.Chore, slots []*store.Slot, do func(*vorgang.Work, []*bill) error) error {
	inTx := func(slots []*store.Slot, do func(*vorgang.Work, []*bill) error) error {
		ids := make([]uuid.UUID, len(slots))
		for i, s := range slots {
			ids[i] = s.ID
		}
		return r.InTx(r.ctx, vorgang.System, "keep invoices", func(w *vorgang.Work) error {
			if err := w.DB.LockName(r.ctx, lockName(r.link)); err != nil {
				return err
			}
			bills, err := lockBills(w, ids)
			if err != nil {
				return err
			}
			return do(w, bills)
		})
	}
	return vorgang.Halving(r.ctx, r.Service.Service, slots, func(slots []*store.Slot) error { return inTx(slots, do) },
		func(slot *store.Slot, cause error) error {
			r.Log.Error("cannot keep an invoice", "vorgang", slot.ID, "chore", chore, "error", store.Redacted(cause))
			return inTx([]*store.Slot{slot}, func(w *vorgang.Work, bills []*bill) error { return setAside(w, bills[0], chore) })
		})
}

func setAside(w *vorgang.Work, c *bill, chore store.Chore) error {
	text := texts.T("invoice.own_fault")
	switch chore {
	case store.ChoreSend:
		var problems vorgang.InvalidError
		problems.Add("", text)
		return w.GiveUp(c.v, &problems)
	case store.ChoreAdvise:
		c.row.AdviseAt, c.v.Attention = time.Time{}, store.AttentionAnswerRefused
	case store.ChoreLook:
		c.v.Attend(store.AttentionFailed)
		if c.row.LookAt = (time.Time{}); c.row.Stale { // its deadlines run on, unless they are what fails
			c.row.Stale, c.row.LookAt = false, w.NextLook(c.v)
		}
	}
	if err := w.DB.SaveInvoice(w.Ctx, c.row); err != nil {
		return err
	}
	return w.Warn(c.v, text)
}

func (r *round) advise() error {
	party, _ := r.Config.Party(r.link.Party)
	due, next, err := r.due(store.ChoreAdvise, invoicesPerAdvice, party.AdviceWindow)
	if next != nil {
		r.wakeAt(next.At, "The next advice leaves")
	}
	if err != nil || len(due) == 0 {
		return err
	}
	r.left.More = true
	return r.work(store.ChoreAdvise, due, sendAdvices)
}

func (r *round) send() error {
	due, next, err := r.due(store.ChoreSend, invoicesPerFile, 0)
	if next != nil {
		r.wakeAt(next.At, "An invoice is held back")
	}
	if err != nil || len(due) == 0 {
		return err
	}
	if waiting, err := r.Store.FilesInFlight(r.ctx, r.link, typeInvoice); err != nil || waiting >= filesInFlight {
		r.left.NotYet = true
		return err
	}
	r.left.More = true
	return r.work(store.ChoreSend, due, sendInvoices)
}

// sendInvoices seals a file for each kind. Stornos and instalments go first, since the others rest on them.
func sendInvoices(w *vorgang.Work, bills []*bill) error {
	var messages []vorgang.Whole
	for _, c := range bills {
		if c.row.SendAt.IsZero() {
			continue
		}
		c.row.SendAt = time.Time{}
		table, err := w.TableFor(c.v.Partner, c.v.PID)
		if problems, is := vorgang.AsInvalid(err); is {
			err = w.GiveUp(c.v, problems)
		} else if err == nil {
			m := w.NewMessage(c.v, vorgang.KeyRequest, process.KindRequest, table, nil)
			messages, err = append(messages, vorgang.Whole{Message: m, Data: c.v.Data}), c.save(w)
		}
		if err != nil {
			return err
		}
	}
	rank := func(m vorgang.Whole) string {
		if m.Message.PID == invoice.Storno {
			return ""
		}
		return m.Message.PID
	}
	slices.SortStableFunc(messages, func(a, b vorgang.Whole) int { return cmp.Compare(rank(a), rank(b)) })
	for _, kind := range values.Group(messages, rank) {
		if err := w.SendTogether(kind); err != nil {
			return err
		}
	}
	return nil
}

// look checks again what has become stale, reminds, and marks what is overdue. Like any deadline, these wait for the backlog.
func (r *round) look() error {
	due, next, err := r.due(store.ChoreLook, invoicesPerLook, 0)
	if next != nil {
		return r.awaitDeadline(next)
	}
	if err != nil || len(due) == 0 {
		return err
	}
	matchedUntil := due[len(due)-1].At
	if waiting, err := r.Backlog(r.ctx, &store.Vorgang{Party: r.link.Party, Partner: r.link.Partner}, matchedUntil); err != nil {
		return err
	} else if waiting {
		r.left.NotYet = true
		return nil
	}
	r.left.More = true
	return r.work(store.ChoreLook, due, func(w *vorgang.Work, bills []*bill) error { return lookAt(w, r.link, bills, matchedUntil) })
}

func (r *round) awaitDeadline(next *store.Slot) error {
	v, err := r.Store.Vorgang(r.ctx, next.ID)
	if err != nil {
		return err
	}
	_, deadline := r.NextLook(v)
	summary := fmt.Sprintf("%s, for the Vorgang %s", cmp.Or(deadline.Summary, "Checking again"), v.ID)
	if next.At.Before(deadline.DueAt) {
		summary = "Reminder: " + summary
	}
	r.left.DueAt = deadline.DueAt
	r.wakeAt(next.At, summary)
	return nil
}

func lookAt(w *vorgang.Work, link store.Link, bills []*bill, matchedUntil time.Time) error {
	stale := slices.DeleteFunc(slices.Clone(bills), func(c *bill) bool {
		return !c.row.Stale || c.v.Status != process.AwaitingDecision && c.v.Status != process.Confirmed
	})
	if len(stale) > 0 {
		d, err := deskFor(w, link, stale)
		for i := 0; i < len(stale) && err == nil; i++ {
			switch stale[i].v.Status {
			case process.AwaitingDecision:
				err = d.judge(stale[i])
			case process.Confirmed:
				err = d.review(stale[i])
			}
		}
		if err != nil {
			return err
		}
	}
	for _, c := range bills {
		c.row.Stale = false
		if err := w.KeepTime(c.v, matchedUntil); err != nil {
			return err
		}
		if err := c.save(w); err != nil {
			return err
		}
	}
	return nil
}
