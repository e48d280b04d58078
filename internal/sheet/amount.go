package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/unit"
)

// unitInCell matches a number with a word behind it. An exponent is no such word.
var unitInCell = regexp.MustCompile(`^(.*?\d-?) ?((?:[^\d\s.,'’+eE-]|[eE][^\d+-]).*)$`)

// cutUnit takes its own unit off a cell. What it does not understand stays, and so is no number.
func cutUnit(text string) (number string, u unit.Unit) {
	if strings.Trim(text, "0123456789.,-") == "" {
		return text, u
	}
	if m := unitInCell.FindStringSubmatch(text); m != nil {
		if u, ok := unit.Parse(m[2]); ok {
			return m[1], u
		}
	}
	return text, u
}

// Amount reads a number as [Row.Decimal] does, with the unit that its cell, its row or its header names, or else the
// title. It refuses statements that disagree. The number is not converted.
func (r Row) Amount(column string) (number string, u unit.Unit, err error) {
	text, u, err := r.measured(column)
	if err == nil {
		number, err = r.decimal(column, text)
	}
	return number, u, err
}

func (r Row) measured(column string) (number string, u unit.Unit, err error) {
	if number, u = cutUnit(r.Text(column)); number == "" {
		return "", u, nil
	}
	ofRow, err := r.unitBeside(column, u)
	if err != nil {
		return "", u, err
	}
	for _, other := range [...]unit.Unit{ofRow, r.heading(column).unit} {
		if !u.Agrees(other) {
			return "", u, r.Fault(column, texts.T("cell.units_differ").With("unit", u.String()).With("other", other.String()))
		}
		u = cmp.Or(u, other)
	}
	if u.IsZero() && r.reader.title.oddUnit {
		return "", u, r.Fault(column, texts.T("cell.title_has_unknown_unit"))
	}
	if title := r.reader.title.unit; u.IsZero() && title.Exponent != 0 {
		return "", u, r.Fault(column, texts.T("cell.unit_only_in_title").With("unit", title.String()).With("base", string(title.Base)))
	}
	return number, cmp.Or(u, r.reader.title.unit), nil
}

// looksLikeUnit tells an unknown unit from a flat such as "WE 3", which is an Einheit too.
var looksLikeUnit = regexp.MustCompile(`^(10[0.]* ?)?(\D*m[23])?\D*$`)

// unitBeside is the unit that another cell of the row gives a quantity, which has the unit inCell itself.
func (r Row) unitBeside(column string, inCell unit.Unit) (unit.Unit, error) {
	side, isOwn := column+"/"+UnitColumn, true
	if !r.reader.Has(side) {
		side, isOwn = UnitColumn, false
	}
	if !r.reader.Has(side) {
		return unit.Unit{}, nil
	}
	text := strings.Trim(r.Text(side), "()[]")
	u, known := unit.Parse(text)
	unsaid := inCell.IsZero() && r.heading(column).unit.IsZero()
	another := func(other string) bool {
		return other != column && r.Text(other) != "" && !r.reader.Has(other+"/"+UnitColumn)
	}
	switch {
	case !known && strings.Trim(text, "-") != "" && looksLikeUnit.MatchString(text):
		return u, r.Fault(side, unknownUnit(text))
	case unsaid && r.reader.mixes(side, !known, u.Exponent != 0):
		return u, r.Fault(side, texts.T("cell.unit_in_some_rows"))
	case unsaid && !isOwn && u.Exponent != 0 && slices.ContainsFunc(r.reader.quantities, another):
		return u, r.Fault(side, texts.T("cell.unit_for_several").With("unit", u.String()))
	}
	return u, nil
}

// sideCells is what a column of units or zones has held.
type sideCells struct{ empty, unusual bool }

// mixes notes a cell of such a column, and reports whether an empty one now stands beside one that changes the meaning.
// Then the empty one may mean "as above".
func (r *Reader) mixes(column string, empty, unusual bool) bool {
	seen := r.sides[column]
	r.sides[column] = sideCells{seen.empty || empty, seen.unusual || unusual}
	return empty && seen.unusual || unusual && seen.empty
}

// isShort reports whether a text is short enough to be a unit, and so holds nothing personal and may be quoted.
func isShort(text string) bool {
	const longest = 10
	return utf8.RuneCountInString(text) <= longest
}

func unknownUnit(text string) say.Text {
	if isShort(text) {
		return texts.T("cell.unknown_unit").With("unit", text)
	}
	return texts.T("cell.no_unit")
}
