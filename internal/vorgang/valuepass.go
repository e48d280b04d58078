package vorgang

import (
	"errors"
	"slices"
	"strconv"
	"strings"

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
		if kind == process.Gasbeschaffenheit {
			own = atMarktlokationen(own, site, supplier)
		}
		head, err := w.referenceFor(v, supplier)
		if err == nil {
			err = w.passOn(v, supplier, kind, supplier, fields.Overlay(head, w.categoryFor(v, kind, supplier)), own)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// atMarktlokationen moves series to the supplier's Marktlokationen, by which alone it gets the properties of the gas.
func atMarktlokationen(series []values.Series, site *store.Site, supplier string) (moved []values.Series) {
	for _, l := range site.Marktlokationen {
		if slices.ContainsFunc(l.Supplies(), func(a register.Assignment) bool { return a.Holder == supplier }) {
			for _, s := range series {
				s.Location = l.ID
				moved = append(moved, s)
			}
		}
	}
	return moved
}

// referenceFor serves a correcting quantity, which names the MSCONS with its reading: the supplier
// knows that one by the number under which we passed it on.
func (w *work) referenceFor(v *store.Vorgang, supplier string) (ahb.Data, error) {
	number := fields.Text(v.Data, fields.Anfrage)
	if number == "" {
		return ahb.Data{}, nil
	}
	named, err := w.tx.LockVorgangByNumber(w.ctx, store.Number{Party: v.Party, Partner: v.Partner, Direction: process.Incoming, Vorgangsnummer: number},
		[]string{process.ZaehlerstandGas.Name})
	if err == nil {
		named, err = w.tx.Child(w.ctx, named.ID, stepPassOn+supplier+"/0")
	}
	if errors.Is(err, ErrNotFound) {
		return ahb.Data{}, nil
	} else if err != nil {
		return nil, err
	}
	return ahb.Data{fields.Anfrage: named.Vorgangsnummer}, nil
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
