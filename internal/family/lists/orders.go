package lists

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// positionFields may stand beside the other fields of an order that has one position.
var positionFields = []string{fields.MabisZaehlpunkt, fields.Version, fields.Bilanzkreis, fields.Profilgruppe}

func completeOrder(w *vorgang.Work, d *vorgang.Draft) error {
	if len(d.Extra) > 0 && d.Data[fields.Positionen] != nil {
		d.Problems.Add(vorgang.DataField(fields.Positionen), vorgang.BesidePosition())
	} else if len(d.Extra) > 0 {
		d.Data[fields.Positionen] = fields.List(d.Extra)
	}
	if d.Data[fields.Bilanzierungsmonat] != nil {
		d.Fill(ahb.Data{fields.Abonnement: string(store.OrderSingle)})
		return nil
	}
	d.Fill(ahb.Data{fields.Ausfuehrungsdatum: fields.Instant(process.MonthOf(calendar.Strom, d.SendsAt(), 1))})
	if store.OrderKind(fields.Text(d.Data, fields.Abonnement)) != store.OrderEnd {
		return nil
	}
	for _, position := range fields.Objects(d.Data, fields.Positionen) {
		running, err := ordersLike(w, d.Vorgang, Subject(position))
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(running, func(o *store.Order) bool { return o.Kind == store.OrderStart }) {
			d.Warn(vorgang.DataField(fields.Abonnement), texts.T("subscription.none_to_end"))
		}
	}
	return nil
}

func checkAggregation(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	table, err := w.TableFor(v.Partner, Aggregationsebene.Reject...)
	if err != nil {
		return process.Verdict{}, err
	}
	old := !slices.ContainsFunc(table.AnswerCodes(), func(c ahb.AnswerCode) bool { return c.Code == "A01" })
	return judgeAggregation(w.Config, v.Data, *v.SentAt, old), nil
}

// answerAggregation names the decision tree of an Abbestellung, and the date of the order, by which
// ORDRSP 1.1h refers to it.
func answerAggregation(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	request, err := w.RequestOf(v)
	if err != nil {
		return nil, err
	}
	date, err := w.MessageDate(request)
	data := ahb.Data{fields.ReferenzNachrichtendatum: fields.Instant(date)}
	code := strings.ToUpper(strings.TrimSpace(strings.Join(r.Codes, "")))
	if fields.Text(v.Data, fields.Abonnement) == string(store.OrderEnd) && (code == "A01" || code == "A02") {
		data[fields.Antwortstatus] = fields.List(ahb.Data{fields.Code: code, fields.Codeliste: "E_0022"})
	}
	return data, err
}

func ordersLike(w *vorgang.Work, v *store.Vorgang, subject string) ([]*store.Order, error) {
	return w.DB.Orders(w.Ctx, store.OrderFilter{
		Parties: []string{v.Party}, Partner: v.Partner, Direction: v.Direction, Process: v.Process, Subject: subject,
	}, store.Page{Limit: store.NoLimit})
}

// orderEnded puts an order on record, or takes it off if it turns out to be refused. Either may move
// the end of a subscription.
func orderEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		if err := w.DB.DeleteOrders(w.Ctx, v.ID); err != nil {
			return err
		}
	}
	for _, position := range fields.Objects(v.Data, fields.Positionen) {
		o := newOrder(v, position)
		if vorgang.TakesEffect(v) {
			if err := w.DB.InsertOrder(w.Ctx, o); err != nil {
				return err
			}
		}
		orders, err := ordersLike(w, v, o.Subject)
		if err != nil {
			return err
		}
		orders = slices.DeleteFunc(orders, func(other *store.Order) bool { return other.ID != o.ID && other.Kind != store.OrderStart })
		if !vorgang.TakesEffect(v) && v.SentAt != nil && o.Kind != store.OrderEnd {
			orders = append(orders, o)
		}
		for _, other := range orders {
			if err := wakeSubscription(w, other); err != nil {
				return err
			}
		}
	}
	return nil
}

func newOrder(v *store.Vorgang, position ahb.Data) *store.Order {
	o := &store.Order{
		VorgangID: v.ID, VorgangSeq: v.Seq, Party: v.Party, Partner: v.Partner, Direction: v.Direction, Process: v.Process,
		Number: v.Vorgangsnummer, Subject: Subject(position), Version: fields.Text(position, fields.Version),
		Kind: store.OrderKind(fields.Text(v.Data, fields.Abonnement)), Since: fields.Time(v.Data, fields.Ausfuehrungsdatum),
		OrderedAt: v.CreatedAt,
	}
	if o.ID = uuid.NewSHA1(v.ID, []byte(o.Subject)); v.SentAt != nil {
		o.OrderedAt = *v.SentAt
	}
	if month := fields.Text(v.Data, fields.Bilanzierungsmonat); month != "" && o.Kind != store.OrderStart && o.Kind != store.OrderEnd {
		o.Kind, o.Since = store.OrderSingle, process.ParseMonth(calendar.Strom, month)
	} else if o.Since.IsZero() {
		o.Since = o.OrderedAt
	}
	return o
}

// subscriptionCall reports false for an order that has no deliveries to watch.
func subscriptionCall(o *store.Order) (store.Call, bool) {
	kind, _ := OrderNamed(o.Process)
	call := store.NewCall(step.SubscriptionWorkflow, "abonnement-"+o.ID.String(), step.Subscription{ID: o.ID})
	call.Standing = true // an end that is taken back lets it run again
	return call, kind.Delivers != nil
}

func wakeSubscription(w *vorgang.Work, o *store.Order) error {
	if call, watched := subscriptionCall(o); watched {
		return w.WakeWorkflow(call)
	}
	return nil
}

func unfinishedSubscriptions(ctx context.Context, s *vorgang.Service, visit func(store.Call) error) error {
	orders, err := s.Store.OpenOrders(ctx)
	for _, o := range orders {
		if call, watched := subscriptionCall(o); watched && err == nil {
			err = visit(call)
		}
	}
	return err
}

func covers(o *store.Order, month time.Time) bool {
	if o.Kind == store.OrderSingle {
		return o.Since.Equal(month)
	}
	return !month.Before(process.MonthOf(calendar.Strom, o.Since, 0)) && (o.Until == nil || month.Before(*o.Until))
}

// ordersFor lists the orders that a list may fulfil, as far as its head tells, the newest first.
func ordersFor(w *vorgang.Work, l *rows.List, v *store.Vorgang, number string) ([]*store.Order, error) {
	filter := store.OrderFilter{
		Parties: []string{v.Party}, Partner: v.Partner, Direction: process.Incoming, Number: number,
		Subject: Subject(fields.Object(v.Data, fields.Liste)),
	}
	if v.Direction == process.Incoming {
		filter.Direction = process.Outgoing
	}
	orders, err := w.DB.Orders(w.Ctx, filter, store.Page{Limit: store.NoLimit})
	month := process.ParseMonth(l.Sparte, fields.Text(v.Data, fields.Gueltigkeitsmonat))
	return slices.DeleteFunc(orders, func(o *store.Order) bool {
		kind, _ := OrderNamed(o.Process)
		return kind.Delivers != l || (!month.IsZero() && !covers(o, month))
	}), err
}

// completeFromOrder fills in the head of a list from the order that it names, or from the newest
// for its MaBiS-ZP or Bilanzkreis.
func completeFromOrder(w *vorgang.Work, l *rows.List, d *vorgang.Draft) error {
	number := fields.Text(d.Data, fields.Anfragereferenz)
	if d.Partner == "" || (number == "" && Subject(fields.Object(d.Data, fields.Liste)) == "") {
		return nil
	}
	orders, err := ordersFor(w, l, d.Vorgang, number)
	if err != nil || len(orders) == 0 {
		return err
	}
	o, head := orders[0], fields.Object(d.Data, fields.Liste)
	fields.Default(d.Data, ahb.Data{fields.Anfragereferenz: o.Number})
	if o.Kind == store.OrderSingle {
		fields.Default(d.Data, ahb.Data{fields.Gueltigkeitsmonat: process.FormatMonth(o.Since)})
	}
	switch several := slices.ContainsFunc(orders, func(other *store.Order) bool { return other.Subject != o.Subject }); {
	case several:
	case l == rows.Bilanzkreiszuordnungsliste:
		fields.Default(head, ahb.Data{fields.Bilanzkreis: o.Subject})
	case o.Version != "":
		fields.Default(head, ahb.Data{fields.MabisZaehlpunkt: o.Subject, fields.Version: o.Version})
	default:
		fields.Default(head, ahb.Data{fields.MabisZaehlpunkt: o.Subject})
	}
	return nil
}

// linkToOrder makes a whole list a child of the order that it fulfils, and tells the subscription.
func linkToOrder(w *vorgang.Work, l *rows.List, v *store.Vorgang, list *store.List) error {
	if list.OrderNumber == "" {
		return nil
	}
	orders, err := ordersFor(w, l, v, "")
	if err != nil {
		return err
	}
	for _, o := range orders {
		if err := wakeSubscription(w, o); err != nil {
			return err
		}
	}
	// The order may still be on its way through its own workflow, so its Vorgang is asked.
	number := store.Number{Party: v.Party, Partner: v.Partner, Direction: process.Incoming, Vorgangsnummer: list.OrderNumber}
	if v.Direction == process.Incoming {
		number.Direction = process.Outgoing
	}
	var names []string
	for _, o := range Orders {
		names = append(names, o.Name)
	}
	order, err := w.LockByNumber(number, names)
	switch {
	case errors.Is(err, vorgang.ErrNotFound):
		v.Warn(vorgang.DataField(fields.Anfragereferenz), texts.T("list.unknown_order"))
		return w.Save(v)
	case err != nil:
		return err
	}
	v.ParentID, v.Leg = &order.ID, "list/"+v.ID.String()
	if err := w.Save(v); err != nil {
		return err
	}
	if order.Attention == store.AttentionDeliveryDue || order.Attention == store.AttentionDeliveryMissed {
		if order.Attention, err = deliveryAttention(w, order); err != nil {
			return err
		}
	}
	return w.Note(order, EventDelivered, texts.T("subscription.delivered").With("month", list.Month))
}
