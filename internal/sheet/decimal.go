package sheet

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// marks is a set of decimal marks.
type marks uint8

const (
	point marks = 1 << iota
	comma
)

// Decimal returns a number as an exact decimal with a point. It takes either decimal mark, thousands
// separators, a minus on either side, and an exponent.
//
// "1.234" and "1,234" can mean two things. The other numbers of the column decide, as far as they have been seen:
// the first 64 KiB of the file and all rows read. If none does, a file with semicolons has the decimal comma
// and one with commas the point. Any other such number is refused.
func (r Row) Decimal(column string) (string, error) { return r.decimal(column, r.Text(column)) }

func (r Row) decimal(column, text string) (string, error) {
	if text == "" {
		return "", nil
	}
	if m := exponential.FindStringSubmatch(text); m != nil {
		if number, exact := shiftPoint(m[1], m[2], m[3], m[4]); exact {
			return number, nil
		}
		return "", r.Fault(column, texts.T("cell.number_rounded"))
	}
	withPoint, withComma := readDecimal(text, '.', ","), readDecimal(text, ',', ".")
	seen := &r.reader.marks[r.reader.index[column]]
	*seen |= markOf(withPoint, withComma)
	delimiter := r.reader.records.delimiter
	switch {
	case withPoint == "" && withComma == "":
		if m := unitInCell.FindStringSubmatch(text); m != nil && strings.Trim(m[1], "0123456789.,-") == "" && isShort(m[2]) {
			return "", r.Fault(column, texts.T("cell.number_with_wrong_unit").With("unit", m[2]))
		}
		return "", r.Fault(column, texts.T("cell.not_a_number"))
	case withComma == "" || withPoint == withComma:
		return withPoint, nil
	case withPoint == "":
		return withComma, nil
	case *seen == point, *seen == 0 && delimiter == ',' && strings.Contains(text, "."):
		return withPoint, nil
	case *seen == comma, *seen == 0 && delimiter == ';' && strings.Contains(text, ","):
		return withComma, nil
	}
	return "", r.Fault(column, texts.T("cell.ambiguous_mark"))
}

var exponential = regexp.MustCompile(`^\+?(-?)(\d)(?:[.,](\d+))?[eE]([+-]?\d{1,2})$`)

// shiftPoint writes out a number that has an exponent. It is exact unless zeros had to be made up before the point.
func shiftPoint(sign, whole, fraction, exponent string) (number string, exact bool) {
	shift, _ := strconv.Atoi(exponent) // the pattern lets only a number through
	if shift > len(fraction) {
		return "", false
	}
	digits := strings.Repeat("0", max(-shift, 0)) + whole + fraction
	point := 1 + max(shift, 0)
	return strings.TrimSuffix(sign+cmp.Or(strings.TrimLeft(digits[:point], "0"), "0")+"."+digits[point:], "."), true
}

// provenMark returns the decimal mark of a cell that can be read with only one of them.
func provenMark(cell string, holds Content) marks {
	cell, _ = cutUnit(cell)
	if holds == Prices {
		cell, _ = cutPriceUnit(cell)
	}
	return markOf(readDecimal(cell, '.', ","), readDecimal(cell, ',', "."))
}

func markOf(withPoint, withComma string) marks {
	switch {
	case withPoint != "" && withComma == "":
		return point
	case withComma != "" && withPoint == "":
		return comma
	}
	return 0
}

// readDecimal returns text with a point and without separators, or "" if it is no number with that mark.
func readDecimal(text string, mark rune, separator string) string {
	sign := ""
	for _, minus := range []string{"-", "−"} {
		if rest, found := strings.CutPrefix(text, minus); found && sign == "" {
			sign, text = "-", rest
		}
	}
	if rest, found := strings.CutSuffix(text, "-"); found && sign == "" && !strings.HasSuffix(rest, string(mark)) {
		sign, text = "-", rest // as SAP writes it; but "5,-" is a price
	}
	if sign == "" {
		text = strings.TrimPrefix(text, "+")
	}
	whole, fraction, hasMark := strings.Cut(text, string(mark))
	groups := strings.Split(strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '\'' || r == '’' {
			return rune(separator[0])
		}
		return r
	}, whole), separator)
	if len(groups) > 1 {
		for i, group := range groups {
			if i > 0 && len(group) != 3 || i == 0 && (group == "" || len(group) > 3 || group[0] == '0') {
				return ""
			}
		}
	}
	whole = strings.Join(groups, "")
	switch digits := whole + fraction; {
	case digits == "" || strings.Trim(digits, "0123456789") != "":
		return ""
	case whole == "":
		whole = "0"
	}
	if hasMark && fraction != "" {
		return sign + whole + "." + fraction
	}
	return sign + whole
}
