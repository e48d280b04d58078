package invoice

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

// compareBalance counts what the supplier pays for, which a Mindermenge is, as positive.
func compareBalance(t *tally, inv *Invoice, facts *Facts, m meter) {
	positions := slices.DeleteFunc(slices.Clone(inv.Positions), func(p Position) bool {
		return p.Article != ArticleMindermenge && p.Article != ArticleMehrmenge
	})
	billed := inv.toPay(quantityOf(positions))
	allocated, extent, hasAllocated := m.sumWithin(balanced, inv.Period)
	used := m.during(suppliedIn(inv.Period, facts.Site))
	switch right := used.kWh.Sub(allocated); {
	case len(positions) == 0:
		t.lacks(texts.T("invoice.no_mehr_minder"))
	case !hasAllocated:
		t.lacks(texts.T("invoice.no_balanced_quantity"), balanceMissing)
	case used.fit != exact:
		t.lacks(noValues(inv.Period.From, inv.Period.To), valuesMissing)
	case billed.Sub(right).Abs().LessThanOrEqual(oneKWh):
		t.agrees(balanceText(billed, used.kWh, allocated))
	case Days(inv.Period)-Days(extent) > balancingLag:
		t.lacks(texts.T("invoice.no_balanced_quantity"), balanceMissing)
	default:
		t.add(wrongBalance, balanceText(billed, used.kWh, allocated))
		t.costs(worth(billed.Sub(right), positions))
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
