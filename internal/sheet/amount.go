package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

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
	var ofRow unit.Unit
	if text := r.Text(UnitColumn); text != "" && text != "-" {
		var known bool
		if ofRow, known = unit.Parse(strings.Trim(text, "()[]")); !known {
			return "", u, r.Fault(UnitColumn, shortly(text)+"is no unit that we know; convert the values, and write a unit such as kWh")
		}
	}
	for _, other := range [...]unit.Unit{ofRow, r.heading(column).unit} {
		if !u.Agrees(other) {
			return "", u, r.Fault(column, fmt.Sprintf("has both the unit %s and the unit %s; say it in one place", u, other))
		}
		u = cmp.Or(u, other)
	}
	if title := r.reader.title.unit; u.IsZero() && title.Exponent != 0 {
		return "", u, r.Fault(column,
			fmt.Sprintf("names no unit, while the title names %s; write that or %s into this header", title, title.Base))
	}
	return number, cmp.Or(u, r.reader.title.unit), nil
}

// shortly quotes a text that is short enough to be a unit, and so holds nothing personal.
func shortly(text string) string {
	const longest = 10
	if utf8.RuneCountInString(text) > longest {
		return ""
	}
	return fmt.Sprintf("%q ", text)
}
