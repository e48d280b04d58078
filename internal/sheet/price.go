package sheet

import (
	"regexp"
	"strings"

	"github.com/makoflow/makoflow/internal/unit"
)

// priceInCell matches a number with words before or behind it. "5,-" is five.
var priceInCell = regexp.MustCompile(`^([^\d+−-]*?) ?([+−-]?\d(?:[\d.,'’ ]*\d)?)(?:[.,](?:--?|–))? ?(\D*)$`)

// cutPriceUnit takes its own unit off a cell. What it does not understand stays, and so is no number.
func cutPriceUnit(text string) (number string, u unit.Price) {
	m := priceInCell.FindStringSubmatch(text)
	if m == nil || strings.HasSuffix(m[1], ".") {
		return text, u
	}
	if u, ok := unit.ParsePrice(m[1] + " " + m[3]); ok || m[1]+m[3] == "" {
		return m[2], u
	}
	return text, u
}

// Price reads a number as [Row.Decimal] does, with the unit that its cell, its row and its header name together. It refuses
// statements that disagree, and a price of which none says whether it is in euros or cents. The number is not converted.
func (r Row) Price(column string) (number string, u unit.Price, err error) {
	text, u := cutPriceUnit(r.Text(column))
	if number, err = r.decimal(column, text); number == "" {
		return "", u, err
	}
	side := column + "/" + UnitColumn
	if !r.reader.Has(side) {
		side = UnitColumn
	}
	ofRow, known := unit.ParsePrice(r.Text(side))
	if !known && strings.Trim(r.Text(side), "-") != "" {
		return "", u, r.Fault(side, texts.T("cell.no_price_unit"))
	}
	for _, other := range [...]unit.Price{ofRow, r.heading(column).price} {
		joined, ok := u.With(other)
		if !ok {
			return "", u, r.Fault(column, texts.T("cell.units_differ").With("unit", u.String()).With("other", other.String()))
		}
		u = joined
	}
	if u.Money == "" {
		return "", u, r.Fault(column, texts.T("cell.euros_or_cents"))
	}
	return number, u, nil
}
