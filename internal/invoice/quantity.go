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
	ArticleWirkarbeit   = "9990001000269"
	ArticleLeistung     = "9990001000053"
	ArticleKonzession   = "9990001000417"
	ArticleMehrmenge    = "9990001000748"
	ArticleMindermenge  = "9990001000756"
	articleEnergySockel = "9990001000714"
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
)

func isEnergy(p Position) bool { return p.Unit == UnitKWh }

func isLoad(p Position) bool { return p.Unit == UnitKW && p.Quantity.IsPositive() }

// byArticle groups some of the positions. Zones and changes of price split an article.
func (inv *Invoice) byArticle(keep func(Position) bool) [][]Position {
	kept := slices.DeleteFunc(slices.Clone(inv.Positions), func(p Position) bool { return !keep(p) })
	return values.Group(kept, func(p Position) string { return p.Article })
}

func quantityOf(positions []Position) (sum decimal.Decimal) {
	for _, p := range positions {
		sum = sum.Add(p.Quantity)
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
	switch m := meterOf(inv, facts); inv.PID {
	case Netznutzung:
		for _, positions := range inv.byArticle(isEnergy) {
			compareEnergy(&t, inv, positions, m)
		}
		for _, positions := range inv.byArticle(isLoad) {
			compareLoad(&t, positions, m)
		}
	case MMM, MMMCredit:
		compareBalance(&t, inv, facts, m)
	}
	return t.result(needless(texts.T("invoice.bills_no_quantity")))
}

func compareEnergy(t *tally, inv *Invoice, positions []Position, m meter) {
	article, billed, runs := positions[0].Article, quantityOf(positions), billedRuns(positions)
	measured, tolerance := m.during(runs), oneKWh
	if measured.fit == derived {
		tolerance = tolerance.Add(measured.kWh.Mul(derivedShare))
	}
	// A Sockel pays for the first part of the energy, and a levy may spare some of it.
	wantsAll := article == ArticleWirkarbeit &&
		!slices.ContainsFunc(inv.Positions, func(p Position) bool { return p.Article == articleEnergySockel })
	excess := billed.Sub(measured.kWh)
	switch over, under := excess.GreaterThanOrEqual(tolerance), excess.LessThanOrEqual(tolerance.Neg()); {
	case measured.fit == none || measured.fit == atMost && !over:
		t.lacks(noValues(runs[0].From, runs[len(runs)-1].To), valuesMissing)
	case over || under && wantsAll:
		t.add(wrongQuantity, texts.T("invoice.energy_differs").
			With("article", article).With("billed", billed.String()).With("measured", measured.kWh.Round(3).String()))
		t.costs(worth(excess, positions))
	default:
		t.agrees(texts.T("invoice.energy_agrees").With("billed", billed.String()).With("measured", measured.kWh.Round(3).String()))
	}
}

// compareLoad holds the load of each period against the highest hour of the year so far, by which gas is billed.
func compareLoad(t *tally, positions []Position, m meter) {
	for _, zones := range values.Group(positions, periodKey) {
		year, billed := yearOf(zones[0].Period), quantityOf(zones)
		if from := zones[0].Period.From; from.Before(year.From) {
			year.From = from
		}
		peak, found, whole := m.peak(year)
		switch excess := billed.Sub(peak); {
		case found && excess.LessThan(oneKWh):
			t.agrees(texts.T("invoice.load_agrees").With("billed", billed.String()).With("measured", peak.String()))
		case !whole: // the highest hour may be one of the supplier before us
			t.lacks(noValues(year.From, year.To), valuesMissing)
		default:
			t.add(wrongQuantity, texts.T("invoice.load_differs").With("billed", billed.String()).With("measured", peak.String()))
			t.costs(worth(excess, zones))
		}
	}
}

// compareBalance counts a Mindermenge, which the supplier pays for, as positive.
func compareBalance(t *tally, inv *Invoice, facts *Facts, m meter) {
	var (
		billed    decimal.Decimal
		positions []Position
	)
	for _, p := range inv.Positions {
		switch p.Article {
		case ArticleMindermenge:
			billed, positions = billed.Add(p.Quantity.Abs()), append(positions, p)
		case ArticleMehrmenge:
			billed, positions = billed.Sub(p.Quantity.Abs()), append(positions, p)
		}
	}
	allocated, hasAllocated := m.sumWithin(balanced, inv.Period)
	used := m.during(suppliedIn(inv.Period, facts.Site))
	switch right := used.kWh.Sub(allocated); {
	case len(positions) == 0:
	case !hasAllocated:
		t.lacks(texts.T("invoice.no_balanced_quantity"), balanceMissing)
	case used.fit != exact:
		t.lacks(noValues(inv.Period.From, inv.Period.To), valuesMissing)
	case billed.Sub(right).Abs().GreaterThan(oneKWh):
		t.add(wrongBalance, balanceText(billed, used.kWh, allocated))
		t.costs(worth(billed.Sub(right), positions))
	default:
		t.agrees(balanceText(billed, used.kWh, allocated))
	}
}

// suppliedIn is the part of a period in which the grid was used. The Bilanzierung may begin and end at other times.
func suppliedIn(p register.Period, site *Site) []register.Period {
	whole := []register.Period{p}
	if site == nil || site.Absent {
		return whole
	}
	return without(whole, without(whole, slices.Concat(site.Supplied, site.Unknown)...)...)
}

func balanceText(billed, used, allocated decimal.Decimal) say.Text {
	return texts.T("invoice.balance").With("billed", billed.String()).With("measured", used.String()).
		With("balanced", allocated.String()).With("right", used.Sub(allocated).String())
}

func periodKey(p Position) [2]int64 { return [2]int64{p.Period.From.Unix(), p.Period.To.Unix()} }

func noValues(from, to time.Time) say.Text {
	return texts.T("invoice.no_values").With("from", day(from)).With("to", day(to))
}
