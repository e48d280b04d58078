package invoices

import (
	"context"
	"errors"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// MostAtOnce is how many invoices one decision takes.
const MostAtOnce = 100_000

// mostLeftNamed bounds the list in a Decided.
const mostLeftNamed = 1000

// Decided is what came of a decision on many invoices.
type Decided struct {
	Decided int `json:"decided"`
	Left    int `json:"left"`
	// Items says why, for the first of those that were left as they were.
	Items []Left `json:"items"`
	// More says that the filter selects more than one decision takes.
	More bool `json:"more"`
}

// Left is an invoice that a decision on many has passed over.
type Left struct {
	ID     uuid.UUID            `json:"id"`
	Errors []vorgang.FieldError `json:"errors"`
}

func (d *Decided) leave(id uuid.UUID, errs ...vorgang.FieldError) {
	if d.Left++; len(d.Items) < mostLeftNamed {
		d.Items = append(d.Items, Left{id, errs})
	}
}

func because(text say.Text) vorgang.FieldError { return vorgang.NewFieldError("", text) }

// DecideWaiting is Decide for the received invoices that pass a filter and wait for a decision.
func (s *Service) DecideWaiting(ctx context.Context, actor vorgang.Actor, f store.InvoiceFilter, r vorgang.Reply) (Decided, error) {
	f.Direction, f.Status = process.Incoming, process.AwaitingDecision
	ids, err := s.Store.InvoiceIDs(ctx, f, MostAtOnce+1)
	if err != nil {
		return Decided{}, err
	}
	done, err := s.Decide(ctx, actor, ids[:min(len(ids), MostAtOnce)], r)
	done.More = len(ids) > MostAtOnce
	return done, err
}

// Decide gives many invoices the same answer. Without codes, each rejection takes those of its own failed checks. One that cannot take
// the answer holds up no other, and a repeat changes nothing.
func (s *Service) Decide(ctx context.Context, actor vorgang.Actor, ids []uuid.UUID, r vorgang.Reply) (Decided, error) {
	done := Decided{Items: []Left{}}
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
			if err := s.decideSet(ctx, actor, group, r, settled[link], &done); err != nil {
				return done, err
			}
		}
	}
	return done, nil
}

func (s *Service) decideSet(
	ctx context.Context, actor vorgang.Actor, rows []*store.Invoice, r vorgang.Reply, unsettled error, done *Decided,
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
			if err = unsettled; err == nil {
				err = d.decideAmongMany(bills[i], r)
			}
			if conflict, is := errors.AsType[vorgang.ConflictError](err); is {
				done.leave(bills[i].v.ID, because(conflict.Say()))
			} else if problems, is := vorgang.AsInvalid(err); is {
				done.leave(bills[i].v.ID, problems.Errors...)
			} else if err == nil {
				done.Decided++
			} else {
				break
			}
			err = nil
		}
		return err
	})
}

// decideAmongMany spares the usual case the kernel's own lookups.
func (d *desk) decideAmongMany(c *bill, r vorgang.Reply) error {
	if c.v.Status != process.AwaitingDecision || d.openStorno(c) != nil {
		if err := d.MayAnswer(c.v, r); err != nil {
			return err
		}
	}
	return d.decide(c, r)
}
