package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
)

// Order is one position of an order that is in force: a single request, or the start or end of a subscription.
type Order struct {
	ID         uuid.UUID
	Seq        int64
	VorgangID  uuid.UUID
	VorgangSeq int64
	Party      string
	Partner    string
	Direction  process.Direction // of the order: the subscriber's is outgoing
	Process    string
	Number     string
	Subject    string
	Kind       OrderKind
	Version    string
	Since      time.Time
	OrderedAt  time.Time
	// Until is when a later order ends or replaces the subscription.
	Until *time.Time
}

const selectOrder = `SELECT id, seq, vorgang_id, vorgang_seq, party, partner, direction, process, number, subject, kind, version, since,
	ordered_at, (SELECT min(later.since) FROM orders later WHERE o.kind = 'Z01' AND later.kind <> 'Z03'
		AND (later.party, later.partner, later.subject, later.direction, later.process) = (o.party, o.partner, o.subject, o.direction,
			o.process)
		AND (later.ordered_at, later.vorgang_seq) > (o.ordered_at, o.vorgang_seq)) AS until FROM orders o`

// InsertOrder stores an order's position, unless it is there.
func (tx *FamilyTx) InsertOrder(ctx context.Context, o *Order) error {
	return tx.exec(ctx, `INSERT INTO orders (id, vorgang_id, vorgang_seq, party, partner, direction, process, number, subject, kind,
		version, since, ordered_at) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13) ON CONFLICT DO NOTHING`,
		o.ID, o.VorgangID, o.VorgangSeq, o.Party, o.Partner, o.Direction, o.Process, o.Number, o.Subject, o.Kind, o.Version, o.Since,
		o.OrderedAt)
}

// DeleteOrders takes back what a Vorgang has ordered.
func (tx *FamilyTx) DeleteOrders(ctx context.Context, vorgang uuid.UUID) error {
	return tx.exec(ctx, "DELETE FROM orders WHERE vorgang_id = $1", vorgang)
}

// Order reads one position.
func (q Queries) Order(ctx context.Context, id uuid.UUID) (*Order, error) {
	return one[Order](ctx, q.db, selectOrder+" WHERE id = $1", id)
}

// OrderFilter selects subscriptions and single requests. A field that is not set selects all.
type OrderFilter struct {
	Parties   []string
	Partner   string
	Direction process.Direction
	Process   string
	Subject   string
	Number    string
}

// Orders lists subscriptions and single requests, newest first.
func (q Queries) Orders(ctx context.Context, f OrderFilter, p Page) ([]*Order, error) {
	w := where{clauses: []string{"kind <> 'Z02'"}}
	w.parties(f.Parties)
	w.equal("partner", f.Partner)
	w.equal("direction", string(f.Direction))
	w.equal("process", f.Process)
	w.equal("subject", f.Subject)
	w.equal("number", f.Number)
	sql, args := w.page(p)
	return many[Order](ctx, q.db, selectOrder+sql, args...)
}

// OpenOrders lists the subscriptions and single requests whose last delivery has not been closed.
func (q Queries) OpenOrders(ctx context.Context) ([]*Order, error) {
	return many[Order](ctx, q.db, `SELECT * FROM (`+selectOrder+` WHERE kind <> 'Z02') o WHERE coalesce(until, 'infinity') > since
		AND NOT EXISTS (SELECT FROM deliveries WHERE order_id = o.id AND stage = $1
			AND (o.kind = 'Z03' OR month >= to_char((o.until - interval '1 second') AT TIME ZONE 'Europe/Berlin', 'YYYY-MM')))`,
		int(StageClosed))
}

// Stage is how far the delivery for one month has come.
type Stage int

// The stages of a delivery, in order.
const (
	StageOpen      Stage = iota
	StageAnnounced       // the provider's systems have been asked for the rows
	StageTried           // the register could not give them either
	StageClosed          // the list has come, or its time is up
)

// Delivery is what an order calls for in one month.
type Delivery struct {
	Month string
	DueAt time.Time
	Stage Stage
}

// Deliveries lists the months that an order has reached, oldest first.
func (q Queries) Deliveries(ctx context.Context, order uuid.UUID) ([]*Delivery, error) {
	return many[Delivery](ctx, q.db, "SELECT month, due_at, stage FROM deliveries WHERE order_id = $1 ORDER BY month", order)
}

// SaveDelivery stores a delivery, or its new stage. The lock of the order's Vorgang guards it.
func (tx *FamilyTx) SaveDelivery(ctx context.Context, order uuid.UUID, d *Delivery) error {
	return tx.exec(ctx, `INSERT INTO deliveries (order_id, month, due_at, stage) VALUES ($1, $2, $3, $4)
		ON CONFLICT (order_id, month) DO UPDATE SET stage = $4`, order, d.Month, d.DueAt, int(d.Stage))
}

// OrderKind is what an order asks for (IMD 7081).
type OrderKind string

// The kinds of order.
const (
	OrderStart  OrderKind = "Z01"
	OrderEnd    OrderKind = "Z02"
	OrderSingle OrderKind = "Z03"
)
