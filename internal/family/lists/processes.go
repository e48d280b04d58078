package lists

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
)

// Order is a process that asks for something once, or starts or ends a subscription to it.
type Order struct {
	*process.Process
	// Delivers is the list that fulfils it. Without one, the subscription is only kept on record.
	Delivers *rows.List
	// Single counts from the order's arrival, Monthly from the month that a list is about.
	Single, Monthly process.Deadline
}

func order(name, title, pid string, delivers *rows.List, routes ...process.Route) *Order {
	o := &Order{Delivers: delivers, Process: &process.Process{
		Name: name, Title: title, Family: rows.FamilyLists, Sparte: calendar.Strom, Routes: routes, Request: []string{pid},
		Instead: texts.T("storno.instead_of_order"),
	}}
	if delivers != nil {
		o.Single = process.NewDeadline(name+".delivery", "end_of_wt:1", "no source", process.Assumed)
		o.Deadlines = []process.Deadline{o.Single}
	}
	return o
}

func (o *Order) monthly(rule, source string, certainty process.Certainty) *Order {
	o.Monthly = process.NewDeadline(o.Name+".monthly", rule, source, certainty)
	o.Deadlines = append(o.Deadlines, o.Monthly)
	return o
}

// AggregationLeadTime is by when the BKV must have ordered another level of aggregation.
var AggregationLeadTime = process.NewDeadline("aggregationsebene.leadtime", "latest_day_before:1", "no source", process.Assumed)

// The MaBiS orders.
var (
	AnforderungProfile = order("anforderung-profile", "Abonnement der normierten Profile und Profilscharen", "17201", nil,
		process.Route{From: process.LF, To: process.NB}, process.Route{From: process.UENB, To: process.NB})
	AnforderungLFCL = order("anforderung-lieferantenclearingliste", "Anforderung der Lieferantenclearingliste", "17202",
		rows.Lieferantenclearingliste, process.Route{From: process.LF, To: process.NB}, process.Route{From: process.LF, To: process.UENB}).
		monthly("wt_of_next_month:13", "one Werktag after the LF-SZR", process.Assumed)
	AnforderungBKZL = order("anforderung-bilanzkreiszuordnungsliste", "Anforderung der Bilanzkreiszuordnungsliste", "17203",
		rows.Bilanzkreiszuordnungsliste, process.Route{From: process.BKV, To: process.NB},
		process.Route{From: process.BKV, To: process.UENB}).monthly("wt_of_month:17", "Hochfrequenz Fristenkalender", process.Secondary)
	AnforderungBAS = order("anforderung-clearingliste-bas", "Anforderung der Clearingliste BAS", "17204", rows.ClearinglisteBAS,
		process.Route{From: process.BKV, To: process.BIKO})
	AnforderungDZR = order("anforderung-clearingliste-dzr", "Anforderung der Clearingliste DZR", "17205", rows.ClearinglisteDZR,
		process.Route{From: process.NB, To: process.BIKO})
	AnforderungBGCL = order("anforderung-bilanzierungsgebietsclearingliste", "Anforderung der Bilanzierungsgebietsclearingliste", "17206",
		rows.Gebietsclearingliste, process.Route{From: process.NB, To: process.UENB}).
		monthly("wt_of_next_month:11", "one Werktag after the BG-SZR", process.Assumed)
	AnforderungUENBDZR = order("anforderung-clearingliste-uenb-dzr", "Anforderung der Clearingliste ÜNB-DZR", "17208",
		rows.ClearinglisteDZR, process.Route{From: process.UENB, To: process.BIKO})
	AnforderungAACL = order("anforderung-ausfallarbeitsclearingliste", "Anforderung der Lieferantenausfallarbeitsclearingliste", "17210",
		rows.Ausfallarbeitsliste, process.Route{From: process.LF, To: process.NB}).
		monthly("wt_of_next_month:13", "as for the Lieferantenclearingliste", process.Assumed)

	// Aggregationsebene is answered only when it is refused.
	Aggregationsebene = func() *Order {
		o := order("aggregationsebene", "Bestellung oder Abbestellung der BK-SZR je Regelzone", "17207", nil,
			process.Route{From: process.BKV, To: process.UENB})
		o.Reject, o.Stands, o.Deadlines = []string{"19204"}, true, []process.Deadline{AggregationLeadTime}
		o.Answer = process.NewDeadline("aggregationsebene.answer", "end_of_wt:1", "no source", process.Assumed)
		return o
	}()

	AnforderungAusfallarbeit = order("anforderung-ausfallarbeit", "Anforderung der Ausfallarbeit", "17209", nil,
		process.Route{From: process.NB, To: process.NB}).Process
	ProfilReklamation = order("profil-reklamation", "Reklamation von Profilen oder Profilscharen", "17211", nil,
		process.Route{From: process.LF, To: process.NB}, process.Route{From: process.UENB, To: process.NB}).Process
)

// Orders holds the orders that are kept on record as subscriptions or single requests.
var Orders = []*Order{
	AnforderungProfile, AnforderungLFCL, AnforderungBKZL, AnforderungBAS, AnforderungDZR, AnforderungBGCL, Aggregationsebene,
	AnforderungUENBDZR, AnforderungAACL,
}

// OrderNamed finds an order by the name of its process.
func OrderNamed(name string) (*Order, bool) {
	if i := slices.IndexFunc(Orders, func(o *Order) bool { return o.Name == name }); i >= 0 {
		return Orders[i], true
	}
	return nil, false
}

// DeliveryDue is by when the list for a month must have come. It is never sooner than for a single request.
func (o *Order) DeliveryDue(clock process.Clock, kind store.OrderKind, month, ordered time.Time) time.Time {
	due := clock.Due(o.Single, ordered)
	if kind == store.OrderSingle || o.Monthly.Name == "" {
		return due
	}
	return process.Extended(due, clock.Due(o.Monthly, month))
}
