package invoice

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// Price is one row of a price sheet: the net price of an article in euros, for each kWh, kW or piece. An article with zones or
// classes has several at a time, and a position may have any of them.
type Price struct {
	Article string          `json:"article"`
	Price   decimal.Decimal `json:"price"`
	Per     TimeUnit        `json:"per,omitempty"`
	register.Period
}

// PricesOf reads the price sheets that came as PRICAT, given in the order of their arrival. Each applies until the next begins,
// and of two with one start the later wins.
func PricesOf(sheets []ahb.Data) (prices []Price) {
	sheets = slices.Clone(sheets)
	slices.SortStableFunc(sheets, func(a, b ahb.Data) int {
		return fields.Time(a, fields.GueltigAb).Compare(fields.Time(b, fields.GueltigAb))
	})
	for i, sheet := range sheets {
		valid := register.Period{From: fields.Time(sheet, fields.GueltigAb)}
		if i+1 < len(sheets) {
			valid.To = fields.Time(sheets[i+1], fields.GueltigAb)
		}
		for _, position := range fields.Objects(sheet, fields.Preispositionen) {
			for _, step := range fields.Objects(position, fields.Preisstaffeln) {
				if !valid.Empty() && fields.Text(step, fields.Einzelpreis) != "" {
					prices = append(prices,
						Price{Article: fields.Text(position, fields.Artikelnummer), Price: Number(step, fields.Einzelpreis), Period: valid})
				}
			}
		}
	}
	return prices
}

func checkPrices(inv *Invoice, prices []Price) finding {
	if inv.PID == Abschlag {
		return needless(texts.T("invoice.instalment_has_no_price"))
	}
	listed := map[string][]Price{}
	for _, p := range inv.Positions {
		listed[p.Article] = nil
	}
	concerns := false
	for _, price := range prices {
		if rows, billed := listed[price.Article]; billed {
			listed[price.Article], concerns = append(rows, price), true
		}
		concerns = concerns || inv.PID == Netznutzung && (price.Article == ArticleWirkarbeit || price.Article == articleGrundpreis)
	}
	if !concerns {
		return needless(texts.T("invoice.no_price_sheet"))
	}
	for _, rows := range listed {
		endAtSuccessor(rows)
	}
	var t tally
	compared := 0
	for _, p := range inv.Positions {
		if p.Priced {
			compared++
			comparePrice(&t, inv, p, listed[p.Article])
		}
	}
	if compared > 0 {
		t.agrees(texts.T("invoice.prices_agree").WithInt("count", compared))
	}
	return t.result(needless(texts.T("invoice.no_price_sheet")))
}

// endAtSuccessor lets the rows of one article that have no end last until the next of its rows begins.
func endAtSuccessor(rows []Price) {
	slices.SortStableFunc(rows, func(a, b Price) int { return a.From.Compare(b.From) })
	var next time.Time
	for i := len(rows) - 2; i >= 0; i-- {
		if rows[i+1].From.After(rows[i].From) {
			next = rows[i+1].From
		}
		if rows[i].To.IsZero() {
			rows[i].To = next
		}
	}
}

// comparePrice goes by what the position comes to at each price, so that a price per month can agree with one per year.
func comparePrice(t *tally, inv *Invoice, p Position, rows []Price) {
	var (
		valid, agreeing []register.Period
		nearest         Price
		leastOff        *decimal.Decimal
	)
	if p.Price.IsNegative() && !slices.ContainsFunc(rows, func(row Price) bool { return row.Price.IsNegative() }) {
		p.Price, p.Quantity = p.Price.Neg(), p.Quantity.Neg()
	}
	vague := false
	billed, during := p.at(p.Price, p.Per).usual, wholeDays(p.Period)
	for _, row := range rows {
		if !row.Overlaps(during) {
			continue
		}
		per := row.Per
		if per == "" {
			per, vague = p.Per, vague || p.Per != "" && agreesInAnyTerm(p, row.Price)
		}
		valid = append(valid, row.Period)
		right := p.at(row.Price, per)
		if per == p.Per && row.Price.Equal(p.Price) || per != p.Per && right.admits(billed.Round(2)) {
			agreeing = append(agreeing, row.Period)
		} else if off := billed.Sub(right.usual); leastOff == nil || off.Abs().LessThan(leastOff.Abs()) {
			nearest, leastOff = row, &off
		}
	}
	switch {
	case covers(agreeing, during):
	case !covers(valid, during):
		t.lacks(texts.T("invoice.no_price").WithInt("position", p.Number).With("article", p.Article))
	case vague:
		t.lacks(texts.T("invoice.price_without_term").With("article", p.Article))
	default:
		text := texts.T("invoice.price_differs").WithInt("position", p.Number).With("article", p.Article).
			With("stated", p.Price.String()).With("right", nearest.Price.String())
		if nearest.Per != "" && nearest.Per != p.Per {
			text = texts.T("invoice.term_differs").WithInt("position", p.Number).With("article", p.Article).
				With("stated", Euros(billed)).With("right", Euros(billed.Sub(*leastOff)))
		}
		t.add(priceReason(p.Article), text)
		for _, part := range without([]register.Period{during}, agreeing...) {
			t.costs(inv.toPay(shareIn(p.Rate.gross(*leastOff), during, part)))
		}
	}
}

func agreesInAnyTerm(p Position, price decimal.Decimal) bool {
	billed := p.at(p.Price, p.Per).usual.Round(2)
	return slices.ContainsFunc([]TimeUnit{Day, Month, Year}, func(per TimeUnit) bool {
		return per != p.Per && p.at(price, per).admits(billed)
	})
}

// wholeDays moves the day of a service to the start of its gas day, so that it falls under the sheet of its date whether
// that begins at midnight or at six.
func wholeDays(p register.Period) register.Period {
	if !p.To.After(p.From) {
		p.From = calendar.Gas.DayStart(p.From.In(calendar.Berlin).Date())
		p.To = p.From
	}
	return lasting(p)
}

// priceReason tells apart what the tree for Sperrkosten has codes of its own for.
func priceReason(article string) reason {
	switch article {
	case "2-01-7-003":
		return wrongAttemptFee
	case "2-01-7-004", "2-01-7-005":
		return wrongStornoFee
	case "2-02-0-001", "2-02-0-002":
		return wrongLateFee
	}
	return wrongPrice
}
