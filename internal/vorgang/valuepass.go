package vorgang

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

// stepPassOn starts the name of each leg that sends stored values.
const stepPassOn = "values/"

// AttentionNotPassedOn marks values, or their Storno, that did not reach all who should get them.
const AttentionNotPassedOn store.Attention = "not_passed_on"

func init() { afterEnd = append(afterEnd, deliverOnOrder) }

// passOn sends stored values to a partner, as legs of a Vorgang. A Storno of that Vorgang's own values follows them.
func (w *work) passOn(parent *store.Vorgang, name string, kind *process.Series, receiver string, head ahb.Data, series []values.Series) error {
	requests, err := requestsFor(kind, Request{Receiver: receiver, Data: head}, givenValues{series: series, passedOn: true})
	for i, r := range requests {
		if _, err := w.followUp(parent, stepPassOn+name+"/"+strconv.Itoa(i), kind.Process, r); err != nil {
			return err
		}
	}
	return err
}

// passOnWhole sends the values of a Vorgang on as they are.
func (w *work) passOnWhole(v *store.Vorgang, receiver string) error {
	kind, _ := process.SeriesNamed(v.Process)
	series, err := w.seriesOf(v)
	if err != nil {
		return err
	}
	return w.passOn(v, receiver, kind, receiver, w.categoryFor(v, kind, receiver), series)
}

// categoryFor is the category of received values, unless the receiver's edition has another for them.
func (w *work) categoryFor(v *store.Vorgang, kind *process.Series, receiver string) ahb.Data {
	table, err := w.tableFor(receiver, kind.Request...) // the leg reports the error
	if err != nil || !values.FormOf(table, kind.Sparte).Permits(fields.Kategorie, fields.Text(v.Data, fields.Kategorie)) {
		return nil
	}
	return fields.Pick(v.Data, fields.Kategorie)
}

// passToSuppliers gives each supplier the values of its own time. In power the meter operator does that itself.
func (w *work) passToSuppliers(kind *process.Series, v *store.Vorgang) error {
	party, _ := w.Config.Party(v.Party)
	if party.Role != process.NB || kind.Sparte != calendar.Gas || !kind.Allows(process.NB, process.LF) || v.Location == "" {
		return nil
	}
	site, err := w.tx.Site(w.ctx, v.Party, v.Location)
	if errors.Is(err, ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	var suppliers []string
	for _, a := range assignmentsOf(site, register.Supplier) {
		if a.Holder != v.Partner && !slices.Contains(suppliers, a.Holder) {
			suppliers = append(suppliers, a.Holder)
		}
	}
	if suppliers == nil {
		return nil
	}
	series, err := w.seriesOf(v)
	if err != nil {
		return err
	}
	// A proposal or an unusable value is for the grid operator to replace.
	series = values.Select(series, func(_ values.Label, v *values.Value) bool { return v.Status != "201" && v.Status != "20" })
	for _, supplier := range suppliers {
		own, straddles := heldBy(site, register.Supplier, supplier, false).share(series)
		if straddles {
			v.Attention = AttentionNotPassedOn
			if err := w.warn(v, "a quantity runs across the start or end of a supply, and was not passed on to "+supplier+"; send its part"); err != nil {
				return err
			}
		}
		if err := w.passOn(v, supplier, kind, supplier, w.categoryFor(v, kind, supplier), own); err != nil {
			return err
		}
	}
	return nil
}

// share keeps the values that lie in the tenure. A property of the gas holds for any part of its
// period, and is cut to fit. A quantity cannot be, and straddles says that one was left out for that.
func (t tenure) share(series []values.Series) (own []values.Series, straddles bool) {
	own = values.Select(series, func(label values.Label, v *values.Value) bool {
		whole := register.Period{From: v.From, To: v.To}
		if t.covers(whole) {
			return true
		}
		i := slices.IndexFunc(t, whole.Overlaps)
		switch {
		case i < 0 || v.IsReading():
			return false
		case values.IsGasProperty(label.OBIS) || strings.HasPrefix(label.OBIS, "7-") && strings.Contains(label.OBIS, ":70."):
			part := whole.Intersect(t[i])
			v.From, v.To = part.From, part.To
			return true
		}
		straddles = true
		return false
	})
	return own, straddles
}

// inForce reads the values that count, as they touch the filter's period.
func (w *work) inForce(filter store.ValueFilter) ([]values.Entry, error) {
	stored, err := w.tx.Values(w.ctx, filter)
	return slices.DeleteFunc(values.Resolve(stored), func(e values.Entry) bool {
		return e.State != values.InForce || !e.Period().Overlaps(filter.Period)
	}), err
}

var profileKinds = []*process.Series{process.NormiertesProfil, process.Profilschar, process.TEPReferenzwerte}

// deliverKept sends values that a user has stored to those who subscribe to them.
func (w *work) deliverKept(v *store.Vorgang) error {
	kind, _ := process.SeriesNamed(fields.Text(v.Data, fieldKind))
	if kind != process.Allokationsliste && !slices.Contains(profileKinds, kind) {
		return w.reviewReadings(kind, v)
	}
	series, err := w.seriesOf(v)
	if err != nil {
		return err
	}
	if kind == process.Allokationsliste {
		orders, err := w.tx.LatestRequests(w.ctx, v.Party, process.AnforderungAllokationsliste.Name)
		for _, order := range orders {
			if err := w.deliverAllocation(v, order, series); err != nil {
				return err
			}
		}
		return err
	}
	orders, err := w.tx.Orders(w.ctx, store.OrderFilter{
		Parties: []string{v.Party}, Direction: process.Incoming, Process: process.AnforderungProfile.Name,
	}, store.Page{Limit: store.NoLimit})
	for _, order := range orders {
		// A partner with several orders gets it once, since the leg has its name.
		if order.Kind == process.OrderStart && (order.Until == nil || order.Until.After(w.now)) && w.takesProfile(kind, order.Partner, order.Subject) {
			if err := w.passOn(v, order.Partner, kind, order.Partner, nil, series); err != nil {
				return err
			}
		}
	}
	return err
}

// takesProfile reports whether a subscription to a group of profiles gets this kind. Profilscharen
// and reference values exist only for the groups that depend on a Tagesparameter.
func (w *work) takesProfile(kind *process.Series, subscriber, group string) bool {
	partner, _ := w.Config.Partner(subscriber)
	return kind.Allows(process.NB, partner.Role) &&
		(kind == process.NormiertesProfil || group == "Z05" || (kind == process.Profilschar && group == "Z03"))
}

// deliverAllocation sends a subscriber the days on which it balanced each location.
func (w *work) deliverAllocation(parent, order *store.Vorgang, series []values.Series) error {
	var own []values.Series
	starts, month := process.OrderKind(fields.Text(order.Data, "abonnement")) == process.OrderStart, fields.Text(order.Data, values.FieldMonth)
	for _, group := range values.ByLocation(series) {
		site, err := w.tx.Site(w.ctx, order.Party, group[0].Location)
		if errors.Is(err, ErrNotFound) {
			continue
		} else if err != nil {
			return err
		}
		// An order to end names the last month that is wanted.
		group = slices.DeleteFunc(group, func(s values.Series) bool { return s.Month != month && starts != (s.Month > month) })
		part, _ := heldBy(site, register.Supplier, order.Partner, true).share(group)
		own = append(own, part...)
	}
	for _, list := range values.Group(own, func(s values.Series) string { return s.Month }) {
		head := ahb.Data{fields.Anfrage: order.Vorgangsnummer, "listenversion": fields.Instant(w.now)}
		for i := range list {
			list[i].Version = time.Time{} // it is the list's
		}
		if err := w.passOn(parent, order.Partner+"/"+list[0].Month, process.Allokationsliste, order.Partner, head, list); err != nil {
			return err
		}
	}
	return nil
}

// deliverOnOrder sends a new subscriber what is stored: the profiles, or the Allokationsliste of the first month.
func deliverOnOrder(w *work, v *store.Vorgang) error {
	if v.Direction != process.Incoming || !takesEffect(v) || process.OrderKind(fields.Text(v.Data, "abonnement")) != process.OrderStart {
		return nil
	}
	switch processOf(v) {
	case process.AnforderungAllokationsliste:
		from := process.ParseMonth(calendar.Gas, fields.Text(v.Data, values.FieldMonth))
		month := register.Period{From: from, To: process.MonthOf(calendar.Gas, from, 1)}
		return w.eachStored(v, process.Allokationsliste, month, func(series []values.Series) error { return w.deliverAllocation(v, v, series) })
	case process.AnforderungProfile.Process:
		return w.deliverProfiles(v)
	}
	return nil
}

func (w *work) deliverProfiles(order *store.Vorgang) error {
	for _, kind := range profileKinds {
		groups := fields.Texts(order.Data, "positionen", "profilgruppe")
		if !slices.ContainsFunc(groups, func(group string) bool { return w.takesProfile(kind, order.Partner, group) }) {
			continue
		}
		var since register.Period // a Profilschar holds until the next
		switch kind {
		case process.NormiertesProfil:
			since.From = process.MonthOf(calendar.Strom, w.now, 0)
		case process.TEPReferenzwerte:
			since.From = process.MonthOf(calendar.Strom, w.now, -12)
		}
		err := w.eachStored(order, kind, since, func(series []values.Series) error {
			return w.passOn(order, kind.PID()+"/"+series[0].Location, kind, order.Partner, nil, series)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// eachStored hands over the values of one kind that are in force: a list whole, and else by location.
func (w *work) eachStored(v *store.Vorgang, kind *process.Series, period register.Period, take func([]values.Series) error) error {
	filter := store.ValueFilter{Party: v.Party, PIDs: []string{kind.PID()}, Period: period}
	locations, err := w.tx.ValueLocations(w.ctx, filter)
	if err != nil {
		return err
	}
	var list []values.Series
	for _, location := range locations {
		filter.Locations = []string{location}
		entries, err := w.inForce(filter)
		switch {
		case err != nil:
			return err
		case kind == process.Allokationsliste:
			list = append(list, values.SeriesOf(entries)...)
		case len(entries) > 0:
			if err := take(values.SeriesOf(entries)); err != nil {
				return err
			}
		}
	}
	if list == nil {
		return nil
	}
	return take(list)
}
