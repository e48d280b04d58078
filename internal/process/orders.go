package process

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
)

// OrderKind is what an order asks for (IMD 7081).
type OrderKind string

// The kinds of order.
const (
	OrderStart  OrderKind = "Z01"
	OrderEnd    OrderKind = "Z02"
	OrderSingle OrderKind = "Z03"
)

// Order is a process that asks for something once, or starts or ends a subscription to it.
type Order struct {
	*Process
	// Delivers is the list that fulfils it. Without one, the subscription is only kept on record.
	Delivers *List
	// Single counts from the order's arrival, Monthly from the month that a list is about.
	Single, Monthly Deadline
}

func order(name, title, pid string, delivers *List, routes ...Route) *Order {
	o := &Order{Delivers: delivers, Process: &Process{
		Name: name, Title: title, Family: FamilyLists, Sparte: calendar.Strom, Routes: routes, Request: []string{pid},
		Instead: "an order cannot be cancelled; end a subscription by an order with abonnement Z02",
	}}
	if delivers != nil {
		o.Single = Deadline{name + ".delivery", calendar.MustRule("end_of_wt:1"), "no source", Assumed}
		o.Deadlines = []Deadline{o.Single}
	}
	return o
}

func (o *Order) monthly(rule, source string, certainty Certainty) *Order {
	o.Monthly = Deadline{o.Name + ".monthly", calendar.MustRule(rule), source, certainty}
	o.Deadlines = append(o.Deadlines, o.Monthly)
	return o
}

// AggregationLeadTime is by when the BKV must have ordered another level of aggregation.
var AggregationLeadTime = Deadline{"aggregationsebene.leadtime", calendar.MustRule("latest_day_before:1"), "no source", Assumed}

// The MaBiS orders.
var (
	AnforderungProfile = order("anforderung-profile", "Abonnement der normierten Profile und Profilscharen", "17201", nil,
		Route{LF, NB}, Route{UENB, NB})
	AnforderungLFCL = order("anforderung-lieferantenclearingliste", "Anforderung der Lieferantenclearingliste", "17202",
		Lieferantenclearingliste, Route{LF, NB}, Route{LF, UENB}).monthly("wt_of_next_month:13", "one Werktag after the LF-SZR", Assumed)
	AnforderungBKZL = order("anforderung-bilanzkreiszuordnungsliste", "Anforderung der Bilanzkreiszuordnungsliste", "17203",
		Bilanzkreiszuordnungsliste, Route{BKV, NB}, Route{BKV, UENB}).monthly("wt_of_month:17", "Hochfrequenz Fristenkalender", Secondary)
	AnforderungBAS  = order("anforderung-clearingliste-bas", "Anforderung der Clearingliste BAS", "17204", ClearinglisteBAS, Route{BKV, BIKO})
	AnforderungDZR  = order("anforderung-clearingliste-dzr", "Anforderung der Clearingliste DZR", "17205", ClearinglisteDZR, Route{NB, BIKO})
	AnforderungBGCL = order("anforderung-bilanzierungsgebietsclearingliste", "Anforderung der Bilanzierungsgebietsclearingliste", "17206",
		Gebietsclearingliste, Route{NB, UENB}).monthly("wt_of_next_month:11", "one Werktag after the BG-SZR", Assumed)
	AnforderungUENBDZR = order("anforderung-clearingliste-uenb-dzr", "Anforderung der Clearingliste ÜNB-DZR", "17208",
		ClearinglisteDZR, Route{UENB, BIKO})
	AnforderungAACL = order("anforderung-ausfallarbeitsclearingliste", "Anforderung der Lieferantenausfallarbeitsclearingliste", "17210",
		Ausfallarbeitsliste, Route{LF, NB}).monthly("wt_of_next_month:13", "as for the Lieferantenclearingliste", Assumed)

	// Aggregationsebene is answered only when it is refused.
	Aggregationsebene = func() *Order {
		o := order("aggregationsebene", "Bestellung oder Abbestellung der BK-SZR je Regelzone", "17207", nil, Route{BKV, UENB})
		o.Reject, o.Stands, o.Deadlines = []string{"19204"}, true, []Deadline{AggregationLeadTime}
		o.Answer = Deadline{"aggregationsebene.answer", calendar.MustRule("end_of_wt:1"), "no source", Assumed}
		return o
	}()

	AnforderungAusfallarbeit = order("anforderung-ausfallarbeit", "Anforderung der Ausfallarbeit", "17209", nil, Route{NB, NB}).Process
	ProfilReklamation        = order("profil-reklamation", "Reklamation von Profilen oder Profilscharen", "17211", nil,
		Route{LF, NB}, Route{UENB, NB}).Process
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

// Subject is what an order's position or a list's head is about: a MaBiS-ZP, Bilanzkreis or profile group.
func Subject(data ahb.Data) string {
	return cmp.Or(fields.Text(data, "mabisZaehlpunkt"), fields.Text(data, "bilanzkreis"), fields.Text(data, "profilgruppe"))
}

// MonthLayout is how data writes a month.
const MonthLayout = "2006-01"

// MonthOf is the start of the month that holds t, moved by some months.
func MonthOf(sparte calendar.Sparte, t time.Time, later int) time.Time {
	day := sparte.DayOf(t).In(calendar.Berlin)
	return sparte.DayStart(day.Year(), day.Month()+time.Month(later), 1)
}

// ParseMonth gives the start of a month such as 2027-03, or the zero time.
func ParseMonth(sparte calendar.Sparte, month string) time.Time {
	t, err := time.Parse(MonthLayout, month)
	if err != nil {
		return time.Time{}
	}
	return sparte.DayStart(t.Year(), t.Month(), 1)
}

// FormatMonth writes the month that holds t in German time.
func FormatMonth(t time.Time) string { return t.In(calendar.Berlin).Format(MonthLayout) }

// correctionMonths is how long a month's data can still be corrected (KBKA), and so how far back a
// subscription can start.
const correctionMonths = 8

// FirstMonth is the first month for which a subscription delivers.
func FirstMonth(from, ordered time.Time) time.Time {
	return Extended(MonthOf(calendar.Strom, from, 0), MonthOf(calendar.Strom, ordered, -correctionMonths))
}

// DeliveryDue is by when the list for a month must have come. It is never sooner than for a single request.
func (o *Order) DeliveryDue(clock Clock, kind OrderKind, month, ordered time.Time) time.Time {
	due := clock.Due(o.Single, ordered)
	if kind == OrderSingle || o.Monthly.Name == "" {
		return due
	}
	return Extended(due, clock.Due(o.Monthly, month))
}

// CheckAggregation follows the decision trees E_0003 and E_0022. ORDRSP 1.1h has one code for both
// of their outcomes.
func CheckAggregation(clock Clock, request ahb.Data, arrival time.Time, oldCodes bool) Verdict {
	late, wrongDay := "A01", "A02"
	if oldCodes {
		late, wrongDay = "Z34", "Z34"
	}
	var v Verdict
	from := fields.Time(request, "ausfuehrungsdatum")
	if !InTime(arrival, clock.Due(AggregationLeadTime, from)) {
		return v.Rejecting("lead time", late, "the order came too late for its date")
	}
	v.Pass("lead time")
	if !from.Equal(MonthOf(calendar.Strom, from, 0)) {
		return v.Rejecting("first of a month", wrongDay, "the date is not 00:00 on the first of a month")
	}
	v.Pass("first of a month")
	return v.Confirming()
}

// ChangeFacts is what the grid operator knows when it checks an Änderungsmeldung zur Bestandsliste.
type ChangeFacts struct {
	Known         bool // the register has the Marktlokation
	OtherSupplier bool // someone else is assigned in the period that the sender claims
	Differs       bool // the register says something else than the sender
}

// CheckListChange confirms what the register says already. Which side is right otherwise, only a person can tell.
func CheckListChange(f ChangeFacts) Verdict {
	var v Verdict
	if !f.Known {
		return v.Refusing("identification", AperakUnknownID, "the register has no such Marktlokation")
	}
	v.Pass("identification")
	if f.OtherSupplier {
		return v.Deferring("other supplier", "another supplier is assigned in that period")
	}
	v.Pass("other supplier")
	if f.Differs {
		return v.Deferring("same data", "the register says something else than the supplier")
	}
	v.Pass("same data")
	return v.Confirming()
}
