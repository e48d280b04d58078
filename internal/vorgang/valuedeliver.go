package vorgang

import (
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

func init() { afterEnd = append(afterEnd, deliverOnOrder) }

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
