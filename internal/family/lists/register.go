package lists

import (
	"iter"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var (
	noLocations      = texts.T("list.register_has_no_rows")
	madeFromRegister = texts.T("list.made_from_register")
)

func monthPeriod(l *rows.List, month string) register.Period {
	from := process.ParseMonth(l.Sparte, month)
	return register.Period{From: from, To: process.MonthOf(l.Sparte, from, 1)}
}

// registerRows yields what the register says a list of ours, or to us, should hold, in the order of
// the locations. Locations of another grid area or another sum are optional.
func registerRows(w *vorgang.Work, l *rows.List, v *store.Vorgang, sum rows.Cells) iter.Seq2[rows.Row, error] {
	selection := rows.Selection{List: l, Month: monthPeriod(l, fields.Text(v.Data, fields.Gueltigkeitsmonat)), Sum: sum}
	sender, receiver := v.Party, v.Partner
	if v.Direction == process.Incoming {
		sender, receiver = receiver, sender
	}
	if l.ReceivedBy(process.LF) {
		selection.Supplier = receiver
	}
	if partner, _ := w.Config.Partner(sender); partner.Role != process.UENB && l.SentBy(process.NB) {
		selection.GridOperator = sender
	}
	return func(yield func(rows.Row, error) bool) {
		for location, err := range w.DB.SuppliedLocations(w.Ctx, v.Party, selection.Supplier, rows.SchemaOf(l.Process).Names()) {
			if err != nil {
				yield(rows.Row{}, err)
				return
			}
			for _, row := range selection.Rows(location) {
				if !yield(row, nil) {
					return
				}
			}
		}
	}
}

// rowsFromRegister makes the rows of a Bestandsliste or Lieferantenclearingliste. It is nil for any other list.
func rowsFromRegister(w *vorgang.Work, l *rows.List, d *vorgang.Draft) (*rowSource, error) {
	var sum rows.Cells
	if l == rows.Lieferantenclearingliste {
		var err error
		if sum, err = sumOf(w, l, d.Vorgang); err != nil || sum == nil {
			return nil, err
		}
	} else if l != rows.Bestandsliste {
		return nil, nil
	}
	start, schema := fields.Instant(monthPeriod(l, fields.Text(d.Data, fields.Gueltigkeitsmonat)).From), rows.SchemaOf(l.Process)
	return &rowSource{place: byLocation, derived: true, lenient: l == rows.Bestandsliste, all: func(yield func(rows.Row, error) bool) {
		found := false
		for row, err := range registerRows(w, l, d.Vorgang, sum) {
			if err == nil && row.Optional {
				continue
			}
			if found = true; err == nil && row.Data[register.BalancingFrom] == nil {
				d.Warn("", texts.T("list.starts_assumed"))
				fields.Default(row.Data, schema.Pick(ahb.Data{fields.Vertragsbeginn: start, register.BalancingFrom: start}))
			}
			if !yield(row, err) {
				return
			}
		}
		if !found {
			d.Problems.Add(vorgang.DataField(fieldRows), noLocations)
		}
	}}, nil
}

// sumOf finds what the locations of a list's MaBiS-ZP have in common: from the activation of that
// ZP, or else from the rows of this list or an earlier one. It is nil if nothing tells.
func sumOf(w *vorgang.Work, l *rows.List, v *store.Vorgang) (rows.Cells, error) {
	if v.Location == "" || l.Sum == nil {
		return nil, nil
	}
	links, err := w.DB.Links(w.Ctx, store.LinkFilter{Party: v.Party, Zaehlpunkt: v.Location}, store.Page{Limit: 1})
	if err != nil {
		return nil, err
	} else if len(links) > 0 {
		series := links[0].Series
		return rows.SumOfSeries(l, series.Bilanzkreis, strings.Join(series.Gebiete, " "), series.Type), nil
	}
	const recent = 20
	others, err := w.DB.Vorgaenge(w.Ctx, store.VorgangFilter{Parties: []string{v.Party}, Process: l.Name, Location: v.Location},
		store.Page{Limit: recent})
	if err != nil {
		return nil, err
	}
	others = slices.DeleteFunc(others, func(o *store.Vorgang) bool { return !vorgang.TakesEffect(o) })
	for _, o := range slices.Insert(others, 0, v) {
		if sum, err := rows.SumOfRows(l, rowsOf(w.Ctx, w.DB.Queries, o.ID, 0)); sum != nil || err != nil {
			return sum, err
		}
	}
	return nil, nil
}
