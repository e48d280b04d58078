package metervalues

import (
	"errors"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// legPassOn starts the name of each leg that sends stored values.
const legPassOn = "values/"

// firstLegTo names the leg by which values first go to a supplier.
func firstLegTo(supplier string) string { return legPassOn + supplier + "/0" }

// AttentionNotPassedOn marks values, or their Storno, that did not reach all who should get them.
const AttentionNotPassedOn store.Attention = "not_passed_on"

// passOn sends stored values to a partner, as legs of a Vorgang. A Storno of that Vorgang's own values follows them.
func passOn(
	w *vorgang.Work, parent *store.Vorgang, name string, kind *Series, receiver string, head ahb.Data, series []values.Series,
) error {
	requests, err := requestsFor(kind, vorgang.Request{Receiver: receiver, Data: head}, givenValues{series: series, passedOn: true})
	for i, r := range requests {
		if _, err := w.FollowUp(parent, legPassOn+name+"/"+strconv.Itoa(i), kind.Process, r); err != nil {
			return err
		}
	}
	return err
}

// PassOnWhole sends the values of a Vorgang on as they are.
func PassOnWhole(w *vorgang.Work, v *store.Vorgang, receiver string) error {
	kind, _ := SeriesNamed(v.Process)
	series, err := seriesOf(w, v)
	if err != nil {
		return err
	}
	return passOn(w, v, receiver, kind, receiver, categoryFor(w, v, kind, receiver), series)
}

// categoryFor is the category of received values, unless the receiver's edition has another for them.
func categoryFor(w *vorgang.Work, v *store.Vorgang, kind *Series, receiver string) ahb.Data {
	table, err := w.TableFor(receiver, kind.Request...) // the leg reports the error
	if err != nil || !values.FormOf(table, kind.Sparte).Permits(fields.Kategorie, fields.Text(v.Data, fields.Kategorie)) {
		return nil
	}
	return fields.Pick(v.Data, fields.Kategorie)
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
func referenceFor(w *vorgang.Work, v *store.Vorgang, supplier string) (ahb.Data, error) {
	number := fields.Text(v.Data, fields.Anfragereferenz)
	if number == "" {
		return ahb.Data{}, nil
	}
	named, err := w.LockByNumber(store.Number{Party: v.Party, Partner: v.Partner, Direction: process.Incoming, Vorgangsnummer: number},
		[]string{ZaehlerstandGas.Name})
	if err == nil {
		named, err = w.DB.Child(w.Ctx, named.ID, firstLegTo(supplier))
	}
	if errors.Is(err, vorgang.ErrNotFound) {
		return ahb.Data{}, nil
	} else if err != nil {
		return nil, err
	}
	return ahb.Data{fields.Anfragereferenz: named.Vorgangsnummer}, nil
}

// inForce reads the values that count, as they touch the filter's period.
func inForce(w *vorgang.Work, filter store.ValueFilter) ([]values.Entry, error) {
	stored, err := w.DB.Values(w.Ctx, filter)
	return slices.DeleteFunc(values.Resolve(stored), func(e values.Entry) bool {
		return e.State != values.InForce || !e.Period().Overlaps(filter.Period)
	}), err
}
