package metervalues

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
	"github.com/makoflow/makoflow/internal/vorgang"
)

var profileKinds = []*Series{NormiertesProfil, Profilschar, TEPReferenzwerte}

// deliverKept sends values that a user has stored to those who subscribe to them.
func deliverKept(w *vorgang.Work, v *store.Vorgang) error {
	kind, _ := SeriesNamed(fields.Text(v.Data, fieldKind))
	if kind != Allokationsliste && !slices.Contains(profileKinds, kind) {
		_, err := reviewReadings(w, kind, v)
		return err
	}
	series, err := seriesOf(w, v)
	if err != nil {
		return err
	}
	if kind == Allokationsliste {
		orders, err := w.DB.LatestRequests(w.Ctx, v.Party, AnforderungAllokationsliste.Name)
		for _, order := range orders {
			if err := deliverAllocation(w, v, order, series); err != nil {
				return err
			}
		}
		return err
	}
	orders, err := w.DB.Orders(w.Ctx, store.OrderFilter{
		Parties: []string{v.Party}, Direction: process.Incoming, Process: profileOrder,
	}, store.Page{Limit: store.NoLimit})
	for _, order := range orders {
		// A partner with several orders gets it once, since the leg has its name.
		if order.Kind == store.OrderStart && (order.Until == nil || order.Until.After(w.Now)) &&
			takesProfile(w, kind, order.Partner, order.Subject) {
			if err := passOn(w, v, order.Partner, kind, order.Partner, nil, series); err != nil {
				return err
			}
		}
	}
	return err
}

// takesProfile reports whether a subscription to a group of profiles gets this kind. Profilscharen
// and reference values exist only for the groups that depend on a Tagesparameter.
func takesProfile(w *vorgang.Work, kind *Series, subscriber, group string) bool {
	partner, _ := w.Config.Partner(subscriber)
	return kind.Allows(process.NB, partner.Role) &&
		(kind == NormiertesProfil || group == "Z05" || (kind == Profilschar && group == "Z03"))
}

// deliverAllocation sends a subscriber the days on which it balanced each location.
func deliverAllocation(w *vorgang.Work, parent, order *store.Vorgang, series []values.Series) error {
	var own []values.Series
	starts, month := store.OrderKind(fields.Text(order.Data, fields.Abonnement)) == store.OrderStart,
		fields.Text(order.Data, values.FieldMonth)
	for _, group := range values.ByLocation(series) {
		site, err := w.DB.Site(w.Ctx, order.Party, group[0].Location)
		if errors.Is(err, vorgang.ErrNotFound) {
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
		head := ahb.Data{fields.Anfragereferenz: order.Vorgangsnummer, fields.Listenversion: fields.Instant(w.Now)}
		for i := range list {
			list[i].Version = time.Time{} // it is the list's
		}
		if err := passOn(w, parent, order.Partner+"/"+list[0].Month, Allokationsliste, order.Partner, head, list); err != nil {
			return err
		}
	}
	return nil
}

// deliverOnOrder sends a new subscriber what is stored: the profiles, or the Allokationsliste of the first month.
func deliverOnOrder(w *vorgang.Work, v *store.Vorgang) error {
	if v.Direction != process.Incoming || !vorgang.TakesEffect(v) ||
		store.OrderKind(fields.Text(v.Data, fields.Abonnement)) != store.OrderStart {
		return nil
	}
	switch v.Process {
	case AnforderungAllokationsliste.Name:
		from := process.ParseMonth(calendar.Gas, fields.Text(v.Data, values.FieldMonth))
		month := register.Period{From: from, To: process.MonthOf(calendar.Gas, from, 1)}
		return eachStored(w, v, Allokationsliste, month, func(series []values.Series) error { return deliverAllocation(w, v, v, series) })
	case profileOrder:
		return deliverProfiles(w, v)
	}
	return nil
}

func deliverProfiles(w *vorgang.Work, order *store.Vorgang) error {
	for _, kind := range profileKinds {
		groups := fields.Texts(order.Data, fields.Positionen, fields.Profilgruppe)
		if !slices.ContainsFunc(groups, func(group string) bool { return takesProfile(w, kind, order.Partner, group) }) {
			continue
		}
		var since register.Period // a Profilschar holds until the next
		switch kind {
		case NormiertesProfil:
			since.From = process.MonthOf(calendar.Strom, w.Now, 0)
		case TEPReferenzwerte:
			since.From = process.MonthOf(calendar.Strom, w.Now, -12)
		}
		err := eachStored(w, order, kind, since, func(series []values.Series) error {
			return passOn(w, order, kind.PID()+"/"+series[0].Location, kind, order.Partner, nil, series)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// eachStored hands over the values of one kind that are in force: a list whole, and else by location.
func eachStored(w *vorgang.Work, v *store.Vorgang, kind *Series, period register.Period, take func([]values.Series) error) error {
	filter := store.ValueFilter{Party: v.Party, PIDs: []string{kind.PID()}, Period: period}
	locations, err := w.DB.ValueLocations(w.Ctx, filter)
	if err != nil {
		return err
	}
	var list []values.Series
	for _, location := range locations {
		filter.Locations = []string{location}
		entries, err := inForce(w, filter)
		switch {
		case err != nil:
			return err
		case kind == Allokationsliste:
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
