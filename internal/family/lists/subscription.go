package lists

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of an order's deliveries. They belong to the order's Vorgang.
const (
	EventDeliveryDue    = "vorgang.delivery_due" // the provider's systems should hand in the rows
	EventDelivered      = "vorgang.delivered"
	EventDeliveryMissed = "vorgang.delivery_missed"
)

// noticeWerktage is how long before a delivery is due the provider's systems are asked for its rows.
const noticeWerktage = 5

// delivery is the month that an order has reached, under the lock of the order's Vorgang.
type delivery struct {
	*store.Delivery
	order   *store.Order
	kind    *Order
	vorgang *store.Vorgang
}

func (d *delivery) provides() bool { return d.order.Direction == process.Incoming }

func deliveredList(ctx context.Context, q store.Queries, o *store.Order, month string) (uuid.UUID, error) {
	kind, _ := OrderNamed(o.Process)
	query := store.ListQuery{
		Party: o.Party, Partner: o.Partner, Direction: process.Incoming, Process: kind.Delivers.Name, Month: month, Subject: o.Subject,
		OrderNumber: o.Number, Since: o.OrderedAt,
	}
	if o.Direction == process.Incoming {
		query.Direction = process.Outgoing
	}
	return q.FindList(ctx, query)
}

// nextDelivery closes the months whose list is there, and returns the first that is open, or nil.
func nextDelivery(w *vorgang.Work, id uuid.UUID) (*delivery, error) {
	o, err := w.DB.Order(w.Ctx, id)
	d := &delivery{}
	if err == nil {
		d.vorgang, err = w.Lock(o.VorgangID)
	}
	if err == nil {
		d.order, err = w.DB.Order(w.Ctx, id) // it may have been taken back while we waited for the lock
	}
	if errors.Is(err, vorgang.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	o = d.order
	d.kind, _ = OrderNamed(o.Process)
	reached, err := w.DB.Deliveries(w.Ctx, id)
	if err != nil {
		return nil, err
	}
	month := o.Since
	if n := len(reached); n > 0 {
		d.Delivery, month = reached[n-1], process.ParseMonth(calendar.Strom, reached[n-1].Month)
	} else if o.Kind == store.OrderStart {
		month = FirstMonth(o.Since, o.OrderedAt)
	}
	for ; covers(o, month); month, d.Delivery = process.MonthOf(calendar.Strom, month, 1), nil {
		if d.Delivery == nil {
			d.Delivery = &store.Delivery{Month: process.FormatMonth(month), DueAt: d.kind.DeliveryDue(w.Config, o.Kind, month, o.OrderedAt)}
		}
		if _, err := deliveredList(w.Ctx, w.DB.Queries, o, d.Month); err == nil {
			d.Stage = store.StageClosed
		} else if !errors.Is(err, vorgang.ErrNotFound) {
			return nil, err
		}
		if err := w.DB.SaveDelivery(w.Ctx, id, d.Delivery); err != nil || d.Stage != store.StageClosed {
			return d, err
		}
	}
	return nil, nil
}

// planDelivery gives the times of the steps that a delivery has ahead. What is asked for once, or too late
// for the usual notice, is made at once.
func planDelivery(w *vorgang.Work, d *delivery) step.Delivery {
	if d == nil {
		return step.Delivery{Over: true}
	}
	plan := step.Delivery{Month: d.Month, DueAt: d.DueAt}
	if !d.provides() {
		return plan
	}
	announce, build := w.Config.Calendar().AddWerktage(d.DueAt, -noticeWerktage).UTC(), w.Config.Calendar().AddWerktage(d.DueAt, -1).UTC()
	if d.DueAt.Equal(w.Config.Due(d.kind.Single, d.order.OrderedAt)) {
		announce, build = d.order.OrderedAt, d.order.OrderedAt
	}
	if d.Stage < store.StageAnnounced {
		plan.AnnounceAt = announce
	}
	if d.Stage < store.StageTried {
		plan.MakeAt = build
	}
	return plan
}

// NextDelivery tells a subscription's workflow what it waits for.
func (s *Service) NextDelivery(ctx context.Context, in step.Subscription) (plan step.Delivery, err error) {
	err = s.InTx(ctx, vorgang.System, "find the next delivery", func(w *vorgang.Work) error {
		d, err := nextDelivery(w, in.ID)
		if err == nil {
			plan = planDelivery(w, d)
		}
		return err
	})
	return plan, err
}

// advance brings a delivery to a stage, unless it is there already or is no longer awaited.
func (s *Service) advance(
	ctx context.Context, in step.Subscription, to store.Stage, do func(*vorgang.Work, *delivery) error,
) (step.Delivery, error) {
	return step.Delivery{}, s.InTx(ctx, vorgang.System, "advance a delivery", func(w *vorgang.Work) error {
		d, err := nextDelivery(w, in.ID)
		if err != nil || d == nil || d.Month != in.Month || d.Stage >= to {
			return err
		}
		d.Stage = to
		if err := w.DB.SaveDelivery(ctx, in.ID, d.Delivery); err != nil {
			return err
		}
		if w.Passive(d.vorgang) && !w.Config.Owns(d.order.Party, d.kind.Delivers.Name) {
			return nil // both the order and its lists are the old system's
		}
		return do(w, d)
	})
}

// AnnounceDelivery asks the provider's systems for the rows.
func (s *Service) AnnounceDelivery(ctx context.Context, in step.Subscription) (step.Delivery, error) {
	return s.advance(ctx, in, store.StageAnnounced, func(w *vorgang.Work, d *delivery) error {
		return w.Event(d.vorgang, EventDeliveryDue, texts.T("subscription.due").With("month", d.Month).WithTime("dueAt", d.DueAt))
	})
}

// MakeDelivery makes the list from the register. Where that cannot be done, it asks a person.
func (s *Service) MakeDelivery(ctx context.Context, in step.Subscription) (step.Delivery, error) {
	return s.advance(ctx, in, store.StageTried, func(w *vorgang.Work, d *delivery) error {
		if l := d.kind.Delivers; l == rows.Lieferantenclearingliste && w.Config.Decisions[l.Name] != config.Manual {
			err := deliverFromRegister(w, d)
			if _, lacking := vorgang.AsInvalid(err); !lacking {
				return err
			}
		}
		d.vorgang.Attend(store.AttentionDeliveryDue)
		return w.Note(d.vorgang, vorgang.EventWarning,
			texts.T("subscription.rows_needed").With("month", d.Month).WithTime("dueAt", d.DueAt))
	})
}

func deliverFromRegister(w *vorgang.Work, d *delivery) error {
	version, err := seriesVersion(w, d)
	if err != nil {
		return err
	}
	list, err := w.Prepare(d.kind.Delivers.Process, vorgang.Request{Party: d.order.Party, Receiver: d.order.Partner, Data: ahb.Data{
		fields.Gueltigkeitsmonat: d.Month, fields.Anfragereferenz: d.order.Number,
		fields.Liste: ahb.Data{fields.MabisZaehlpunkt: d.order.Subject, fields.Version: cmp.Or(version, mabis.FormatVersion(w.Now))},
	}})
	if err != nil {
		return err
	}
	if version == "" {
		list.Warn("data.liste.version", texts.T("list.version_assumed"))
	}
	return w.Launch(list, madeFromRegister)
}

// seriesVersion is the version of the Summenzeitreihe that a list explains: the one that was asked
// for, or else the highest that the subscriber got from us. It is empty if there is none.
func seriesVersion(w *vorgang.Work, d *delivery) (string, error) {
	if d.order.Version != "" {
		return d.order.Version, nil
	}
	versions, err := w.DB.SeriesVersions(w.Ctx, d.order.Party, mabis.Month(d.Month), d.order.Subject)
	for _, v := range versions {
		if v.Counts && v.Partner == d.order.Partner && v.Direction == process.Outgoing {
			return mabis.FormatVersion(v.Version), nil
		}
	}
	return "", err
}

// MissDelivery shows that a list has not come, once all that the partner sent in time has been read.
func (s *Service) MissDelivery(ctx context.Context, in step.Subscription) (step.Delivery, error) {
	next, err := s.NextDelivery(ctx, in)
	if err != nil || next.Month != in.Month {
		return step.Delivery{}, err
	}
	if waiting, err := s.orderBacklog(ctx, in.ID, next.DueAt); err != nil || waiting {
		return step.Delivery{NotYet: waiting}, err
	}
	return s.advance(ctx, in, store.StageClosed, func(w *vorgang.Work, d *delivery) error {
		d.vorgang.Attention = store.AttentionDeliveryMissed
		return w.Note(d.vorgang, EventDeliveryMissed, texts.T("subscription.missed").With("month", d.Month).WithTime("dueAt", d.DueAt))
	})
}

func (s *Service) orderBacklog(ctx context.Context, id uuid.UUID, before time.Time) (bool, error) {
	o, err := s.Store.Order(ctx, id)
	if err != nil {
		return false, err
	}
	return s.Backlog(ctx, &store.Vorgang{Party: o.Party, Partner: o.Partner}, before)
}

// deliveryAttention is what is left for a person to do about an order, now that a list has come.
func deliveryAttention(w *vorgang.Work, v *store.Vorgang) (store.Attention, error) {
	orders, err := w.DB.Orders(w.Ctx, store.OrderFilter{
		Parties: []string{v.Party}, Partner: v.Partner, Direction: v.Direction, Number: v.Vorgangsnummer,
	}, store.Page{Limit: store.NoLimit})
	for _, o := range orders {
		deliveries, err := deliveriesOf(w.Ctx, w.DB.Queries, o)
		if err != nil {
			return "", err
		}
		for _, d := range deliveries {
			if d.State == deliveryMissed {
				return store.AttentionDeliveryMissed, nil
			}
		}
	}
	return "", err
}
