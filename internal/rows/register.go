package rows

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

// Selection says which locations of a register belong on a list.
type Selection struct {
	List  *List
	Month register.Period
	// Supplier and GridOperator are empty where any will do.
	Supplier, GridOperator string
	// Sum holds the values that all rows of a MaBiS list share.
	Sum Cells
}

// Rows gives a row for each supply whose Bilanzierung touches the month, and in gas also for one
// whose Netznutzung does. Dates are those that were agreed, also outside the month; all other data
// is that of the first day listed (UTILMD AHB Gas 1.0, 7.7).
func (s Selection) Rows(l *register.Location) (listed []Row) {
	schema := SchemaOf(s.List.Process)
	for _, supply := range l.Supplies() {
		balancing := supply.Balancing()
		counts := balancing.Overlaps(s.Month) || (s.List == Bestandsliste && supply.Overlaps(s.Month))
		if !counts || (s.Supplier != "" && supply.Holder != s.Supplier) {
			continue
		}
		at := process.Extended(s.Month.From, supply.From)
		if !supply.Contains(at) {
			at = supply.To.Add(-time.Second)
		}
		data := schema.Pick(l.DataAt(at))
		maps.Copy(data, schema.Pick(l.At(register.Supplier, at).Data))
		if balancing.Empty() {
			balancing = register.Period{}
		}
		known := ahb.Data{fields.MarktlokationsID: l.ID, fields.Lieferant: supply.Holder}
		for name, t := range map[string]time.Time{
			fields.Vertragsbeginn: supply.From, fields.Vertragsende: supply.To, register.BalancingFrom: balancing.From,
			register.BalancingTo: balancing.To,
		} {
			if delete(data, name); !t.IsZero() {
				known[name] = fields.Instant(t)
			}
		}
		maps.Copy(data, schema.Pick(known))
		if bilanzkreis := fields.Text(data, fields.Bilanzkreise, fields.ID); bilanzkreis != "" {
			data[fields.Bilanzkreise] = fields.List(ahb.Data{fields.ID: bilanzkreis}) // the others were only offered
		}
		row := Row{Location: l.ID, Data: data, Optional: true}
		if possible, doubt := s.inSum(schema, data); possible && s.inGridArea(l, at) {
			row.Optional, row.Doubt = false, doubt
		}
		listed = append(listed, row)
	}
	return listed
}

func (s Selection) inGridArea(l *register.Location, at time.Time) bool {
	grid := l.At(register.GridOperator, at)
	return s.GridOperator == "" || grid == nil || grid.Holder == s.GridOperator
}

// inSum reports whether nothing speaks against a row's being part of the list's sum, and what is lacking to be sure of that.
func (s Selection) inSum(schema *Schema, data ahb.Data) (possible bool, doubt say.Text) {
	if s.List.Sum == nil {
		return true, say.Text{}
	}
	if len(s.Sum) == 0 {
		return true, texts.T("doubt.activation")
	}
	var lacking []string
	cells := schema.Flatten(fields.Pick(data, s.List.Sum...))
	for name, value := range s.Sum {
		if cells[name] == "" {
			lacking = append(lacking, name)
		} else if cells[name] != value {
			return false, say.Text{}
		}
	}
	if lacking == nil {
		return true, say.Text{}
	}
	slices.Sort(lacking)
	return true, texts.T("doubt.fields").WithList("fields", lacking)
}

// SumOfSeries is what the rows of a list share, as the activation of its MaBiS-ZP says.
func SumOfSeries(l *List, bilanzkreis, gebiet, zeitreihentyp string) Cells {
	const byUENB = "ZA9"
	all := Cells{
		fields.Bilanzkreis: bilanzkreis, fields.Bilanzierungsgebiet: gebiet, fields.Zeitreihentypen: zeitreihentyp,
		fields.Aggregationsverantwortung: byUENB,
	}
	sum := Cells{}
	for _, name := range l.Sum {
		if all[name] != "" {
			sum[name] = all[name]
		}
	}
	return sum
}

// SumOfRows is what most of the first rows of a list share, since any one of them may be wrong.
func SumOfRows(l *List, all iter.Seq2[Row, error]) (sum Cells, err error) {
	const sample = 101
	counts, most, seen := map[string]int{}, 0, 0
	for row, err := range all {
		if err != nil {
			return nil, err
		}
		cells := SchemaOf(l.Process).Flatten(fields.Pick(row.Data, l.Sum...))
		key := fmt.Sprint(cells)
		if counts[key]++; counts[key] > most {
			sum, most = cells, counts[key]
		}
		if seen++; seen == sample {
			break
		}
	}
	return sum, nil
}
