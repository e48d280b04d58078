package invoice

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/values"
)

// The articles that a check or a default goes by.
const (
	ArticleWirkarbeit    = "9990001000269"
	ArticleLeistung      = "9990001000053"
	ArticleKonzession    = "9990001000417"
	ArticleMehrmenge     = "9990001000748"
	ArticleMindermenge   = "9990001000756"
	articleEnergySockel  = "9990001000714"
	articleLoadSockel    = "9990001000722"
	articleGrundpreis    = "9990001000087"
	articleEnergiesteuer = "9990001000764"
)

// The units of a position.
const (
	UnitKWh   = "KWH"
	UnitKW    = "KWT"
	UnitPiece = "H87"
)

var (
	// An invoice may round a quantity to whole kWh.
	oneKWh = decimal.NewFromInt(1)
	// Zustandszahl and Brennwert come with three or four digits, so a quantity from readings may be off by this share.
	derivedShare = decimal.New(2, -3)
	// A provisional load profile rests on the Bilanzierungsbrennwert, from which the billed one may be off by this share.
	provisionalShare = decimal.New(2, -2)
)

func isEnergy(p Position) bool { return p.Unit == UnitKWh }

func isLoad(p Position) bool { return p.Unit == UnitKW && p.signed().IsPositive() }

// byArticle groups some of the positions. Zones and changes of price split an article.
func (inv *Invoice) byArticle(keep func(Position) bool) [][]Position {
	kept := slices.DeleteFunc(slices.Clone(inv.Positions), func(p Position) bool { return !keep(p) })
	return values.Group(kept, func(p Position) string { return p.Article })
}

func quantityOf(positions []Position) (sum decimal.Decimal) {
	for _, p := range positions {
		sum = sum.Add(p.signed())
	}
	return sum
}

// worth is the gross amount of a quantity at the mean price of some positions.
func worth(quantity decimal.Decimal, positions []Position) decimal.Decimal {
	var gross, billed decimal.Decimal
	for _, p := range positions {
		gross, billed = gross.Add(p.Rate.gross(p.Net).Abs()), billed.Add(p.Quantity.Abs())
	}
	if billed.IsZero() {
		return decimal.Zero
	}
	return quantity.Mul(gross).Div(billed)
}

// tally gathers the comparisons of one check.
type tally struct {
	faults
	agreed  []say.Text
	missing *finding
}

func (t *tally) agrees(text say.Text) {
	if len(t.agreed) < mostSaid && !slices.ContainsFunc(t.agreed, text.Equal) {
		t.agreed = append(t.agreed, text)
	}
}

func (t *tally) lacks(why say.Text, reasons ...reason) {
	if t.missing == nil {
		t.missing = new(lacking(why, reasons...))
	}
}

// result is the worst of them. nothing is the result if there was none.
func (t *tally) result(nothing finding) finding {
	switch {
	case t.missing != nil:
		return t.or(*t.missing)
	case len(t.agreed) == 0:
		return t.or(nothing)
	}
	return t.or(passed(say.Joined(t.agreed...)))
}

func checkQuantity(inv *Invoice, facts *Facts) finding {
	var t tally
	if inv.restsOnValues() && !inv.hasPeriod() {
		return lacking(texts.T("invoice.no_period"))
	}
	switch m := meterOf(inv, facts); inv.PID {
	case Netznutzung:
		for _, positions := range inv.byArticle(isEnergy) {
			compareEnergy(&t, inv, positions, m)
		}
		billed := inv.billedTime()
		for _, positions := range inv.byArticle(isLoad) {
			compareLoad(&t, billed, positions, m)
		}
		for _, positions := range values.Group(slices.DeleteFunc(slices.Clone(inv.Positions), isNoRent), priceKey) {
			comparePieces(&t, inv, positions)
		}
		if i := slices.IndexFunc(inv.Positions, inOtherUnit); i >= 0 {
			t.lacks(texts.T("invoice.other_unit").WithInt("position", inv.Positions[i].Number))
		}
	case MMM, MMMCredit:
		compareBalance(&t, inv, facts, m)
	case Pooled, PooledCredit:
		t.lacks(texts.T("invoice.no_location"))
	}
	return t.result(needless(texts.T("invoice.bills_no_quantity")))
}

// isNoRent is false for a piece that is priced by time, such as the Grundpreis or a meter.
func isNoRent(p Position) bool { return p.Unit != UnitPiece || p.Per == "" || Days(p.Period) < 1 }

func priceKey(p Position) string { return p.Article + " " + p.Price.Abs().String() }

// comparePieces finds a piece that is billed more than once for the same days. A location has one Grundpreis, but may have more devices.
func comparePieces(t *tally, inv *Invoice, positions []Position) {
	var billed, once, gross decimal.Decimal
	for _, p := range positions {
		billed, gross = billed.Add(p.signed().Mul(decimal.NewFromInt(Days(p.Period)))), gross.Add(p.Rate.gross(p.Net))
	}
	charged, _ := sides(positions)
	for _, run := range charged {
		once = once.Add(decimal.NewFromInt(Days(run)))
	}
	if !once.IsPositive() || billed.LessThanOrEqual(once) {
		return
	}
	text := texts.T("invoice.billed_several_times").With("article", positions[0].Article).With("times", billed.DivRound(once, 2).String())
	if positions[0].Article != articleGrundpreis {
		t.lacks(text)
		return
	}
	t.add(miscalculated, text)
	t.costs(inv.toPay(gross.Mul(billed.Sub(once)).Div(billed)))
}

// inOtherUnit tells energy and load that are billed so that no value can be held against them.
func inOtherUnit(p Position) bool {
	return !p.Net.IsZero() && (p.Article == ArticleWirkarbeit && p.Unit != UnitKWh || p.Article == ArticleLeistung && p.Unit != UnitKW)
}

// comparison is a billed quantity beside the values of its time.
type comparison struct {
	billed   decimal.Decimal
	measured measure
	outcome  Outcome
}

// compare lets less pass than was measured, unless all is wanted.
func compare(billed decimal.Decimal, measured measure, wantsAll bool) comparison {
	tolerance, c := oneKWh, comparison{billed, measured, Failed}
	if measured.fit == derived {
		tolerance = tolerance.Add(measured.kWh.Mul(derivedShare))
	}
	excess := billed.Sub(measured.kWh)
	switch over, under := excess.GreaterThanOrEqual(tolerance), excess.LessThanOrEqual(tolerance.Neg()); {
	case measured.fit == none, measured.fit == atMost && !over:
		c.outcome = NotEvaluated
	case !over && !(under && wantsAll):
		c.outcome = Passed
	case measured.provisional && nearly(billed, measured.kWh):
		c.outcome = NotEvaluated
	}
	return c
}

// nearly reports whether the final Brennwert can make one figure of a provisional other.
func nearly(billed, provisional decimal.Decimal) bool {
	return billed.Sub(provisional).Abs().LessThanOrEqual(provisional.Mul(provisionalShare))
}

// compareEnergy holds the energy of an article against the time that it bills anew. What an invoice takes back is what earlier ones
// billed, which a correction of the values may have overtaken. So only what it charges can prove it wrong.
func compareEnergy(t *tally, inv *Invoice, positions []Position, m meter) {
	article, net := positions[0].Article, quantityOf(positions)
	charged, back := sides(positions)
	if len(charged) == 0 {
		t.lacks(texts.T("invoice.only_takes_back").With("article", article))
		return
	}
	// A Sockel pays for the first part of the energy, and a levy may spare some of it.
	wantsAll := article == ArticleWirkarbeit &&
		!slices.ContainsFunc(inv.Positions, func(p Position) bool { return p.Article == articleEnergySockel })
	charging := slices.DeleteFunc(slices.Clone(positions), Position.takesBack)
	c := compare(quantityOf(charging), m.during(charged), wantsAll)
	if len(back) > 0 {
		anew := less(charged, back)
		ofNet := compare(net, m.during(anew), wantsAll)
		switch {
		case ofNet.outcome == Passed && len(anew) > 0:
			c = ofNet
		case ofNet.outcome != Passed && c.outcome == Passed:
			t.lacks(texts.T("invoice.taken_back_differs").With("article", article).With("billed", c.billed.Sub(net).String()))
			return
		}
	}
	billed, measured := c.billed.String(), c.measured.kWh.Round(3).String()
	switch {
	case c.outcome == Passed:
		t.agrees(texts.T("invoice.energy_agrees").With("billed", billed).With("measured", measured))
	case c.outcome == NotEvaluated && c.measured.fit > atMost:
		t.lacks(texts.T("invoice.values_provisional"), valuesMissing)
	case c.outcome == NotEvaluated:
		t.lacks(noValues(charged[0].From, charged[len(charged)-1].To), valuesMissing)
	case inv.Type == typeYear && len(inv.Prepaid)+len(back) == 0 && c.billed.LessThan(c.measured.kWh):
		t.lacks(texts.T("invoice.only_difference").With("article", article))
	default:
		t.add(wrongQuantity, texts.T("invoice.energy_differs").With("article", article).With("billed", billed).With("measured", measured))
		t.costs(worth(c.billed.Sub(c.measured.kWh), charging))
	}
}

// compareLoad holds the load of each period against the highest hour of its year up to the invoice's end, by which gas is billed.
func compareLoad(t *tally, whole register.Period, positions []Position, m meter) {
	for _, zones := range values.Group(positions, periodKey) {
		year, billed := yearOf(zones[0].Period), quantityOf(zones)
		if year.To = year.From.AddDate(1, 0, 0); whole.To.Before(year.To) && whole.To.After(year.From) {
			year.To = whole.To
		}
		if zones[0].Period.From.Before(year.From) && whole.From.Before(year.From) {
			year.From = whole.From
		}
		explains := func(p peak) bool { return p.found && billed.Sub(p.kW).LessThan(oneKWh) }
		switch highest := m.peak(year); {
		case explains(highest):
			t.agrees(texts.T("invoice.load_agrees").With("billed", billed.String()).With("measured", highest.kW.String()))
		case !highest.whole: // the highest hour may be one of the supplier before us
			t.lacks(noValues(year.From, year.To), valuesMissing)
		case highest.provisional && nearly(billed, highest.kW):
			t.lacks(texts.T("invoice.values_provisional"), valuesMissing)
		case explains(m.peak(twelveMonthsTo(year.To))): // a contract may have another billing year
			t.lacks(texts.T("invoice.load_of_last_year").With("billed", billed.String()))
		default:
			t.add(wrongQuantity, texts.T("invoice.load_differs").With("billed", billed.String()).With("measured", highest.kW.String()))
			t.costs(worth(billed.Sub(highest.kW), zones))
		}
	}
}

func periodKey(p Position) [2]int64 { return [2]int64{p.Period.From.Unix(), p.Period.To.Unix()} }

func noValues(from, to time.Time) say.Text {
	return texts.T("invoice.no_values").With("from", day(from)).With("to", day(to))
}
