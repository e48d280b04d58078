package vorgang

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
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
)

func init() {
	for _, o := range process.Orders {
		h := handling{extra: positionFields, complete: completeOrder, ended: orderEnded}
		if o == process.Aggregationsebene {
			h.check, h.answer = checkAggregation, answerAggregation
		}
		handlings[o.Process] = h
	}
}

// positionFields may stand beside the other fields of an order that has one position.
var positionFields = []string{"mabisZaehlpunkt", "version", "bilanzkreis", "profilgruppe"}

func completeOrder(w *work, d *draft) error {
	if len(d.extra) > 0 && d.Data["positionen"] != nil {
		d.problems.Add(dataField("positionen"), "cannot be given beside the fields of a single position")
	} else if len(d.extra) > 0 {
		d.Data["positionen"] = fields.List(d.extra)
	}
	if d.Data["bilanzierungsmonat"] != nil {
		d.fill(ahb.Data{"abonnement": string(process.OrderSingle)})
		return nil
	}
	d.fill(ahb.Data{"ausfuehrungsdatum": fields.Instant(process.MonthOf(calendar.Strom, d.sendsAt(), 1))})
	if process.OrderKind(fields.Text(d.Data, "abonnement")) != process.OrderEnd {
		return nil
	}
	for _, position := range fields.Objects(d.Data, "positionen") {
		running, err := w.ordersLike(d.Vorgang, process.Subject(position))
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(running, func(o *store.Order) bool { return o.Kind == process.OrderStart }) {
			d.Warn(dataField("abonnement"), "we know of no subscription that this would end")
		}
	}
	return nil
}

func checkAggregation(w *work, v *store.Vorgang) (process.Verdict, error) {
	table, err := w.tableFor(v.Partner, process.Aggregationsebene.Reject...)
	if err != nil {
		return process.Verdict{}, err
	}
	old := !slices.ContainsFunc(table.AnswerCodes(), func(c ahb.AnswerCode) bool { return c.Code == "A01" })
	return process.CheckAggregation(w.Config, v.Data, *v.SentAt, old), nil
}

// answerAggregation names the decision tree of an Abbestellung, and the date of the order, by which
// ORDRSP 1.1h refers to it.
func answerAggregation(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	date, err := w.messageDate(v)
	data := ahb.Data{"referenzNachrichtendatum": date}
	code := strings.ToUpper(strings.TrimSpace(strings.Join(r.Codes, "")))
	if fields.Text(v.Data, "abonnement") == string(process.OrderEnd) && (code == "A01" || code == "A02") {
		data[fields.Antwortstatus] = fields.List(ahb.Data{"code": code, "codeliste": "E_0022"})
	}
	return data, err
}

// messageDate reads DTM+137 of a received request from its file, since a Vorgang does not keep it.
func (w *work) messageDate(v *store.Vorgang) (string, error) {
	request, err := w.requestOf(v)
	if err != nil {
		return "", err
	}
	file, err := w.tx.Interchange(w.ctx, *request.InterchangeID)
	if err != nil {
		return "", err
	}
	content := w.tx.ReadContent(w.ctx, file)
	decoder := ahb.NewDecoder(unpack.Reader(content, MaxUnpacked), ahb.Options{})
	for e, err := decoder.Next(); err == nil; e, err = decoder.Next() {
		if e.Vorgangsnummer == v.Vorgangsnummer {
			return fields.Text(e.Header.Data, "nachrichtendatum"), nil
		}
	}
	return fields.Instant(file.PreparedAt), content.Err()
}

func (w *work) ordersLike(v *store.Vorgang, subject string) ([]*store.Order, error) {
	return w.tx.Orders(w.ctx, store.OrderFilter{
		Parties: []string{v.Party}, Partner: v.Partner, Direction: v.Direction, Process: v.Process, Subject: subject,
	}, store.Page{Limit: store.NoLimit})
}

// orderEnded puts an order on record, or takes it off if it turns out to be refused. Either may move
// the end of a subscription.
func orderEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		if err := w.tx.DeleteOrders(w.ctx, v.ID); err != nil {
			return err
		}
	}
	for _, position := range fields.Objects(v.Data, "positionen") {
		o := newOrder(v, position)
		if takesEffect(v) {
			if err := w.tx.InsertOrder(w.ctx, o); err != nil {
				return err
			}
		}
		orders, err := w.ordersLike(v, o.Subject)
		if err != nil {
			return err
		}
		orders = slices.DeleteFunc(orders, func(other *store.Order) bool { return other.ID != o.ID && other.Kind != process.OrderStart })
		if !takesEffect(v) && v.SentAt != nil && o.Kind != process.OrderEnd {
			orders = append(orders, o)
		}
		for _, other := range orders {
			if err := w.wakeSubscription(other); err != nil {
				return err
			}
		}
	}
	return nil
}

func newOrder(v *store.Vorgang, position ahb.Data) *store.Order {
	o := &store.Order{
		VorgangID: v.ID, VorgangSeq: v.Seq, Party: v.Party, Partner: v.Partner, Direction: v.Direction, Process: v.Process,
		Number: v.Vorgangsnummer, Subject: process.Subject(position), Version: fields.Text(position, "version"),
		Kind: process.OrderKind(fields.Text(v.Data, "abonnement")), Since: fields.Time(v.Data, "ausfuehrungsdatum"), OrderedAt: v.CreatedAt,
	}
	if o.ID = uuid.NewSHA1(v.ID, []byte(o.Subject)); v.SentAt != nil {
		o.OrderedAt = *v.SentAt
	}
	if month := fields.Text(v.Data, "bilanzierungsmonat"); month != "" && o.Kind != process.OrderStart && o.Kind != process.OrderEnd {
		o.Kind, o.Since = process.OrderSingle, process.ParseMonth(calendar.Strom, month)
	} else if o.Since.IsZero() {
		o.Since = o.OrderedAt
	}
	return o
}

// subscriptionCall reports false for an order that has no deliveries to watch.
func subscriptionCall(o *store.Order) (store.Call, bool) {
	kind, _ := process.OrderNamed(o.Process)
	call := store.NewCall(step.SubscriptionWorkflow, "abonnement-"+o.ID.String(), step.Subscription{ID: o.ID})
	call.Standing = true // an end that is taken back lets it run again
	return call, kind.Delivers != nil
}

func (w *work) wakeSubscription(o *store.Order) error {
	if call, watched := subscriptionCall(o); watched {
		return w.tx.Wake(w.ctx, call)
	}
	return nil
}

func (s *Service) unfinishedSubscriptions(ctx context.Context, visit func(store.Call) error) error {
	orders, err := s.Store.OpenOrders(ctx)
	for _, o := range orders {
		if call, watched := subscriptionCall(o); watched && err == nil {
			err = visit(call)
		}
	}
	return err
}

func covers(o *store.Order, month time.Time) bool {
	if o.Kind == process.OrderSingle {
		return o.Since.Equal(month)
	}
	return !month.Before(process.MonthOf(calendar.Strom, o.Since, 0)) && (o.Until == nil || month.Before(*o.Until))
}

// ordersFor lists the orders that a list may fulfil, as far as its head tells, the newest first.
func (w *work) ordersFor(l *process.List, v *store.Vorgang, number string) ([]*store.Order, error) {
	filter := store.OrderFilter{
		Parties: []string{v.Party}, Partner: v.Partner, Direction: process.Incoming, Number: number,
		Subject: process.Subject(fields.Object(v.Data, "liste")),
	}
	if v.Direction == process.Incoming {
		filter.Direction = process.Outgoing
	}
	orders, err := w.tx.Orders(w.ctx, filter, store.Page{Limit: store.NoLimit})
	month := process.ParseMonth(l.Sparte, fields.Text(v.Data, fieldMonth))
	return slices.DeleteFunc(orders, func(o *store.Order) bool {
		kind, _ := process.OrderNamed(o.Process)
		return kind.Delivers != l || (!month.IsZero() && !covers(o, month))
	}), err
}

// completeFromOrder fills in the head of a list from the order that it names, or from the newest
// for its MaBiS-ZP or Bilanzkreis.
func (w *work) completeFromOrder(l *process.List, d *draft) error {
	number := fields.Text(d.Data, fields.Anfrage)
	if d.Partner == "" || (number == "" && process.Subject(fields.Object(d.Data, "liste")) == "") {
		return nil
	}
	orders, err := w.ordersFor(l, d.Vorgang, number)
	if err != nil || len(orders) == 0 {
		return err
	}
	o, head := orders[0], fields.Object(d.Data, "liste")
	fields.Default(d.Data, ahb.Data{fields.Anfrage: o.Number})
	if o.Kind == process.OrderSingle {
		fields.Default(d.Data, ahb.Data{fieldMonth: process.FormatMonth(o.Since)})
	}
	switch several := slices.ContainsFunc(orders, func(other *store.Order) bool { return other.Subject != o.Subject }); {
	case several:
	case l == process.Bilanzkreiszuordnungsliste:
		fields.Default(head, ahb.Data{"bilanzkreis": o.Subject})
	case o.Version != "":
		fields.Default(head, ahb.Data{"mabisZaehlpunkt": o.Subject, "version": o.Version})
	default:
		fields.Default(head, ahb.Data{"mabisZaehlpunkt": o.Subject})
	}
	return nil
}

// linkToOrder makes a whole list a child of the order that it fulfils, and tells the subscription.
func (w *work) linkToOrder(l *process.List, v *store.Vorgang, list *store.List) error {
	if list.OrderNumber == "" {
		return nil
	}
	orders, err := w.ordersFor(l, v, "")
	if err != nil {
		return err
	}
	for _, o := range orders {
		if err := w.wakeSubscription(o); err != nil {
			return err
		}
	}
	// The order may still be on its way through its own workflow, so its Vorgang is asked.
	number := store.Number{Party: v.Party, Partner: v.Partner, Direction: process.Incoming, Vorgangsnummer: list.OrderNumber}
	if v.Direction == process.Incoming {
		number.Direction = process.Outgoing
	}
	var names []string
	for _, o := range process.Orders {
		names = append(names, o.Name)
	}
	order, err := w.hold(w.tx.LockVorgangByNumber(w.ctx, number, names))
	switch {
	case errors.Is(err, ErrNotFound):
		v.Warn(dataField(fields.Anfrage), "names no order that we know")
		return w.tx.SaveVorgang(w.ctx, v)
	case err != nil:
		return err
	}
	v.ParentID, v.Step = &order.ID, "list/"+v.ID.String()
	if err := w.tx.SaveVorgang(w.ctx, v); err != nil {
		return err
	}
	if order.Attention == store.AttentionDeliveryDue || order.Attention == store.AttentionDeliveryMissed {
		if order.Attention, err = w.deliveryAttention(order); err != nil {
			return err
		}
	}
	return w.note(order, EventDelivered, "the list for "+list.Month+" is there")
}
