package lists

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// OrderView is a subscription or a single request, as users see it.
type OrderView struct {
	ID        uuid.UUID         `json:"id"`
	VorgangID uuid.UUID         `json:"vorgangId"`
	Process   string            `json:"process"`
	Direction process.Direction `json:"direction"`
	Party     string            `json:"party"`
	Partner   string            `json:"partner"`
	Number    string            `json:"anfragereferenz"`
	Subject   string            `json:"subject"`
	Single    bool              `json:"single"`
	From      time.Time         `json:"from"`
	Until     *time.Time        `json:"until"`
	// Deliveries ends with the one that is awaited.
	Deliveries []DeliveryView `json:"deliveries"`
}

// DeliveryView is one month of a subscription.
type DeliveryView struct {
	Month     string     `json:"month"`
	DueAt     time.Time  `json:"dueAt"`
	State     string     `json:"state"` // expected, delivered or missed
	VorgangID *uuid.UUID `json:"vorgangId"`
}

// The states of a delivery.
const (
	deliveryExpected  = "expected"
	deliveryDelivered = "delivered"
	deliveryMissed    = "missed"
)

// ShowOrder shows an order with its deliveries.
func (s *Service) ShowOrder(ctx context.Context, o *store.Order) (OrderView, error) {
	deliveries, err := deliveriesOf(ctx, s.Store.Queries, o)
	return OrderView{
		o.ID, o.VorgangID, o.Process, o.Direction, o.Party, o.Partner, o.Number, o.Subject, o.Kind == store.OrderSingle, o.Since, o.Until,
		vorgang.OrEmpty(deliveries),
	}, err
}

func deliveriesOf(ctx context.Context, q store.Queries, o *store.Order) (views []DeliveryView, err error) {
	deliveries, err := q.Deliveries(ctx, o.ID)
	for _, d := range deliveries {
		view := DeliveryView{Month: d.Month, DueAt: d.DueAt, State: deliveryExpected}
		switch id, err := deliveredList(ctx, q, o, d.Month); {
		case err == nil:
			view.State, view.VorgangID = deliveryDelivered, &id
		case !errors.Is(err, vorgang.ErrNotFound):
			return nil, err
		case !covers(o, process.ParseMonth(calendar.Strom, d.Month)):
			continue
		case d.Stage == store.StageClosed:
			view.State = deliveryMissed
		}
		views = append(views, view)
	}
	return views, err
}
