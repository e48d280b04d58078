package invoices

import (
	"context"
	"errors"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// MostAtOnce is how many invoices one decision takes.
const MostAtOnce = 100_000

// mostLeftNamed bounds the list in a DecidedInvoices.
const mostLeftNamed = 1000

// DecidedInvoices is what came of a decision on many invoices.
type DecidedInvoices struct {
	Decided int `json:"decided"`
	Left    int `json:"left"`
	// Items says why, for the first of those that were left as they were.
	Items []LeftInvoice `json:"items"`
	// More says that the filter selects more than one decision takes.
	More bool `json:"more"`
}

// LeftInvoice is an invoice that a decision on many has passed over.
type LeftInvoice struct {
	ID     uuid.UUID            `json:"id"`
	Errors []vorgang.FieldError `json:"errors"`
}

func (d *DecidedInvoices) leave(id uuid.UUID, errs ...vorgang.FieldError) {
	if d.Left++; len(d.Items) < mostLeftNamed {
		d.Items = append(d.Items, LeftInvoice{id, errs})
	}
}

// note counts what has come of one invoice, and returns an error that is no fault of that invoice.
func (d *DecidedInvoices) note(id uuid.UUID, err error) error {
	if conflict, is := errors.AsType[vorgang.ConflictError](err); is {
		d.leave(id, because(conflict.Say()))
	} else if problems, is := vorgang.AsInvalid(err); is {
		d.leave(id, problems.Errors...)
	} else if err == nil {
		d.Decided++
	} else {
		return err
	}
	return nil
}

func because(text say.Text) vorgang.FieldError { return vorgang.NewFieldError("", text) }

// DecideWaiting is Decide for the received invoices that pass a filter and wait for a decision.
func (s *Service) DecideWaiting(ctx context.Context, actor vorgang.Actor, f store.InvoiceFilter, r vorgang.Reply) (DecidedInvoices, error) {
	f.Direction, f.Status = process.Incoming, process.AwaitingDecision
	ids, err := s.Store.InvoiceIDs(ctx, f, MostAtOnce+1)
	if err != nil {
		return DecidedInvoices{}, err
	}
	done, err := s.DecideAsSeen(ctx, actor, ids[:min(len(ids), MostAtOnce)], r, func(uuid.UUID) invoice.Outcome { return f.Outcome })
	done.More = len(ids) > MostAtOnce
	return done, err
}

// Decide gives many invoices the same answer. Without codes, each rejection takes those of its own failed checks. One that cannot take
// the answer holds up no other, and a repeat changes nothing.
func (s *Service) Decide(ctx context.Context, actor vorgang.Actor, ids []uuid.UUID, r vorgang.Reply) (DecidedInvoices, error) {
	return s.DecideAsSeen(ctx, actor, ids, r, func(uuid.UUID) invoice.Outcome { return "" })
}

// Seen gives the result of its checks by which a person has chosen an invoice. It is empty where that has played no part.
type Seen func(uuid.UUID) invoice.Outcome

// DecideAsSeen is Decide, but leaves an invoice whose checks have come to another result meanwhile.
func (s *Service) DecideAsSeen(
	ctx context.Context, actor vorgang.Actor, ids []uuid.UUID, r vorgang.Reply, seen Seen,
) (DecidedInvoices, error) {
	done := DecidedInvoices{Items: []LeftInvoice{}}
	if err := r.CheckDecision(); err != nil {
		return done, err
	}
	if len(ids) > MostAtOnce {
		return done, vorgang.Invalid("ids", texts.T("invoice.too_many").WithInt("most", MostAtOnce))
	}
	settled := map[store.Link]error{}
	for chunk := range slices.Chunk(ids, invoicesPerSet) {
		rows, err := s.Store.InvoicesOf(ctx, chunk...)
		if err != nil {
			return done, err
		}
		rows = slices.DeleteFunc(rows, func(row *store.Invoice) bool { return !actor.Sees(row.Party) || row.Direction != process.Incoming })
		for _, id := range chunk {
			if first(rows, func(row *store.Invoice) bool { return row.ID == id }) == nil {
				done.leave(id, because(texts.T("invoice.none_received")))
			}
		}
		for _, group := range values.Group(rows, func(row *store.Invoice) store.Link { return row.Link }) {
			link := group[0].Link
			if _, asked := settled[link]; !asked {
				settled[link] = s.AwaitBacklog(ctx, &store.Vorgang{Party: link.Party, Partner: link.Partner})
			}
			decide := func(d *desk, c *bill) error {
				if settled[link] != nil {
					return settled[link]
				}
				return d.decideAmongMany(c, r, seen(c.v.ID))
			}
			if err := s.decideSet(ctx, actor, group, decide, &done); err != nil {
				return done, err
			}
		}
	}
	return done, nil
}

func (s *Service) decideSet(
	ctx context.Context, actor vorgang.Actor, rows []*store.Invoice, decide func(*desk, *bill) error, done *DecidedInvoices,
) error {
	ids, before := make([]uuid.UUID, len(rows)), *done
	for i, row := range rows {
		ids[i] = row.ID
	}
	return s.InTx(store.InBulk(ctx), actor, "decide on invoices", func(w *vorgang.Work) error {
		*done = before
		if err := w.DB.LockName(ctx, lockName(rows[0].Link)); err != nil {
			return err
		}
		bills, err := lockBills(w, ids)
		if err != nil {
			return err
		}
		d, err := deskFor(w, rows[0].Link, bills)
		for i := 0; i < len(bills) && err == nil; i++ {
			err = done.note(bills[i].v.ID, decide(d, bills[i]))
		}
		return err
	})
}

// decideAmongMany spares the usual case the kernel's own lookups.
func (d *desk) decideAmongMany(c *bill, r vorgang.Reply, seen invoice.Outcome) error {
	if c.v.Status != process.AwaitingDecision || d.openStorno(c) != nil {
		if err := d.MayAnswer(c.v, r); err != nil {
			return err
		}
	}
	if seen != "" && seen != c.row.Outcome {
		return vorgang.Conflict(texts.T("invoice.result_changed"))
	}
	return d.decide(c, r)
}
