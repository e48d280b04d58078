package locations

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// block is what an export says in one row, and in a further one for each further Messlokation.
type block struct {
	id string
	// version is nil in a block of holders alone. One without data ends those before it.
	version *register.Version
	// holders has one for each role at most, each in the parts that changes of its data have made.
	holders [][]register.Assignment
}

// blocksOf sets the n-th version beside the n-th holder of each role.
func blocksOf(l *register.Location) []*block {
	blocks := []*block{{id: l.ID}}
	nth := func(n int) *block {
		if n == len(blocks) {
			blocks = append(blocks, &block{id: l.ID})
		}
		return blocks[n]
	}
	n := 0
	for i, v := range l.Versions {
		nth(n).version, n = &v, n+1
		if !v.To.IsZero() && (i+1 == len(l.Versions) || !l.Versions[i+1].From.Equal(v.To)) {
			nth(n).version, n = &register.Version{Period: register.Period{From: v.To}}, n+1
		}
	}
	for _, role := range register.Roles {
		all := l.During(role, register.Period{})
		for n := 0; len(all) > 0; n++ {
			parts := 1
			for parts < len(all) && continues(all[parts-1], all[parts]) && !all[0].OtherNumber(all[parts].Contract) {
				parts++
			}
			b := nth(n)
			b.holders, all = append(b.holders, all[:parts]), all[parts:]
		}
	}
	return blocks
}

// continues reports whether b is the next part of what one Vorgang has assigned. A row for each part would cut it off from that.
func continues(a, b register.Assignment) bool {
	adjacent := a.To.Equal(b.From)
	a.Period, a.Data, a.Contract = b.Period, b.Data, b.Contract
	return adjacent && a.VorgangID != nil && reflect.DeepEqual(a, b)
}

// whole is a holder's parts as one, with its latest data.
func whole(parts []register.Assignment) register.Assignment {
	a := parts[len(parts)-1]
	a.From = parts[0].From
	return a
}

// draft is the rows of a block, with the patches that the first has in restColumn.
type draft struct {
	columns map[string]dataColumn
	rows    []cells
	data    ahb.Data
	holders []holdersRest
}

// draftOf spreads the master data over a row for each Messlokation.
func (w *sheetWriter) draftOf(b *block) *draft {
	idColumn := fields.MarktlokationsID
	if register.IsMesslokation(b.id) {
		idColumn = fields.MesslokationsID
	}
	d := &draft{columns: w.columns, rows: []cells{{idColumn: b.id}}, holders: make([]holdersRest, len(b.holders))}
	for _, parts := range b.holders {
		w.putHolder(d.rows[0], whole(parts))
	}
	if b.version == nil {
		return d
	}
	d.rows[0][validFromColumn] = w.day(b.version.From)
	data := fields.Omit(b.version.Data, supplierFields...)
	melos := fields.Texts(data, fields.MesslokationsIDs)
	if w.putData(d.rows[0], data); idColumn == fields.MesslokationsID {
		return d
	}
	for i, melo := range melos {
		if i > 0 {
			d.rows = append(d.rows, cells{idColumn: b.id, validFromColumn: d.rows[0][validFromColumn]})
		}
		if d.rows[i][fields.MesslokationsID] = melo; len(melos) > 1 {
			for name, own := range register.PartOf(melo, data) {
				if entries, _ := data[name].([]any); len(entries) > 1 {
					w.putData(d.rows[i], ahb.Data{name: own})
				}
			}
		}
	}
	return d
}

// loads is a location while the rows of its export are loaded: into an empty register, and into its own.
type loads struct{ fresh, inPlace *register.Location }

// fit finds rows that make just what the block says of a location as it is loaded so far. It returns that too.
func (w *sheetWriter) fit(b *block, before loads) (lines [][]string, after loads, err error) {
	const withCells, tries = 6, 9
	d := w.draftOf(b)
	for try := range tries {
		if try == withCells { // the patches alone can say anything
			d.clear(func(string) bool { return true })
			if d.rows = d.rows[:1]; !register.IsMesslokation(b.id) {
				delete(d.rows[0], fields.MesslokationsID)
			}
		}
		if lines, err = w.linesOf(d, b); err != nil {
			return nil, after, err
		}
		var faults []string
		if after.fresh, faults = w.load(lines, before.fresh); faults != nil {
			d.clear(func(column string) bool { return slices.Contains(faults, column) })
		} else if d.correct(b, after.fresh) {
			if after.inPlace, faults = w.load(lines, before.inPlace); faults != nil || d.correct(b, after.inPlace) {
				return lines, after, nil
			}
		}
	}
	return nil, after, errNotWritable
}

// clear empties some of the cells that hold data.
func (d *draft) clear(picks func(column string) bool) {
	for _, row := range d.rows {
		maps.DeleteFunc(row, func(column, _ string) bool {
			return (d.columns[column].name != "" || isContractColumn(column)) && picks(column)
		})
	}
}

func (w *sheetWriter) linesOf(d *draft, b *block) (lines [][]string, err error) {
	more := rest{Data: d.data}
	for i, parts := range b.holders {
		all := whole(parts)
		if h := d.holders[i]; len(h.Data) > 0 || h.Contract != nil {
			h.Role = all.Role
			more.Assignments = append(more.Assignments, h)
		}
		for _, part := range parts {
			h := holdersRest{Role: all.Role, From: w.day(part.From), To: w.day(part.To), Data: difference(all.Data, part.Data)}
			if part.Contract != all.Contract {
				h.Contract = &part.Contract
			}
			if len(h.Data) > 0 || h.Contract != nil {
				more.Assignments = append(more.Assignments, h)
			}
		}
	}
	d.rows[0][restColumn], err = more.cell()
	for _, row := range d.rows {
		line := make([]string, len(w.header))
		for i, column := range w.header {
			line[i] = row[column]
		}
		lines = append(lines, line)
	}
	return lines, err
}

// load applies lines to a copy of a location, or names the columns that the loader refuses.
func (w *sheetWriter) load(lines [][]string, before *register.Location) (l *register.Location, faults []string) {
	l = &register.Location{
		Party: before.Party, ID: before.ID, Versions: slices.Clone(before.Versions), Assignments: slices.Clone(before.Assignments),
	}
	clear(w.loader.said)
	for _, line := range lines {
		row := w.loader.row(w.loader.Reread(line))
		for _, fault := range row.faults {
			faults = append(faults, fault.Field)
		}
		if row.apply != nil && row.apply(l) != nil {
			faults = append(faults, "")
		}
	}
	return l, faults
}

// correct reports whether the loaded location is as the block says. If not, it moves what differs from the cells to the patches.
func (d *draft) correct(b *block, loaded *register.Location) (right bool) {
	right = true
	mend := func(patch *ahb.Data, is, want ahb.Data, hasCells func(field string) bool) {
		wrong := difference(is, want)
		if len(wrong) == 0 {
			return
		}
		right, *patch = false, merged(*patch, wrong)
		eachPath("", wrong, func(path string) {
			field, _, _ := strings.Cut(path, ".")
			d.clear(func(column string) bool { return hasCells(field) && strings.HasPrefix(column+".", path+".") })
		})
	}
	ofSupplier := func(field string) bool { return slices.Contains(supplierFields, field) }
	if v := b.version; v != nil {
		mend(&d.data, loaded.DataAt(v.From), v.Data, func(field string) bool { return !ofSupplier(field) })
	}
	for i, parts := range b.holders {
		want := parts[len(parts)-1]
		is := loaded.At(want.Role, want.From)
		if is == nil {
			return false
		}
		if is.Contract != want.Contract && d.holders[i].Contract == nil {
			right, d.holders[i].Contract = false, &want.Contract
			d.clear(func(column string) bool { return want.Role == register.Supplier && isContractColumn(column) })
		}
		mend(&d.holders[i].Data, is.Data, want.Data, func(field string) bool { return want.Role == register.Supplier && ofSupplier(field) })
	}
	return right
}

// difference is the merge patch that makes want of is.
func difference(is, want ahb.Data) ahb.Data {
	is, want = fields.Clone(is), fields.Clone(want)
	dropEmpty(want)
	patch := ahb.Data{}
	for name := range is {
		if want[name] == nil && is[name] != nil {
			patch[name] = nil
		}
	}
	for name, value := range want {
		inner, isObject := value.(ahb.Data)
		old, wasObject := is[name].(ahb.Data)
		switch {
		case reflect.DeepEqual(value, is[name]):
		case isObject && wasObject:
			patch[name] = difference(old, inner)
		default:
			patch[name] = value
		}
	}
	return patch
}

// merged is a patch that does what both do.
func merged(first, second ahb.Data) ahb.Data {
	both := fields.Overlay(first, second)
	for name, value := range second {
		inner, isObject := value.(ahb.Data)
		if old, wasObject := first[name].(ahb.Data); isObject && wasObject {
			both[name] = merged(old, inner)
		}
	}
	return both
}

// eachPath visits what a patch replaces as a whole.
func eachPath(parent string, patch ahb.Data, visit func(path string)) {
	for name, value := range patch {
		if inner, isObject := value.(ahb.Data); isObject {
			eachPath(parent+name+".", inner, visit)
		} else {
			visit(parent + name)
		}
	}
}
