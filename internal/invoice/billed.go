package invoice

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/register"
)

// signed is the quantity of a position, negative where it is credited by any of its factors.
func (p Position) signed() decimal.Decimal {
	if p.Price.IsNegative() != p.Duration.IsNegative() {
		return p.Quantity.Neg()
	}
	return p.Quantity
}

func (p Position) takesBack() bool { return p.signed().IsNegative() }

// sides is the time that positions charge for, and the time that they take back.
func sides(positions []Position) (charged, back []register.Period) {
	for _, p := range positions {
		if p.takesBack() {
			back = append(back, p.Period)
		} else {
			charged = append(charged, p.Period)
		}
	}
	return joined(charged), joined(back)
}

// billedRuns is the time that positions bill anew. A monthly invoice may bill the year so far, and take back the months before.
func billedRuns(positions []Position) []register.Period { return less(sides(positions)) }

// mostRuns bounds the separate periods of an invoice that are looked at one by one. No real one comes near it.
const mostRuns = 100

// billedAnew gives [Summary.Billed]. The energy decides, since load is billed again whenever its peak rises.
func (inv *Invoice) billedAnew() []register.Period {
	var runs []register.Period
	switch head := []register.Period{inv.Period}; inv.PID {
	case Abschlag:
		if runs = billedRuns(inv.Positions); len(runs) == 0 || len(less(runs, head)) > 0 {
			return nil
		}
	case Netznutzung:
		var used, back []register.Period
		for _, positions := range inv.byArticle(isEnergy) {
			if charged, taken := sides(positions); positions[0].Article == ArticleWirkarbeit {
				used, back = less(charged, taken), taken
			}
		}
		if runs = less(joined(append(used, inv.Period)), back); len(runs) == 0 && len(back) > 0 {
			return []register.Period{{From: inv.Period.To, To: inv.Period.To}}
		}
	}
	if len(runs) > mostRuns || len(runs) == 1 && samePeriod(runs[0], inv.Period) {
		return nil
	}
	return runs
}

// charged is the time in which no other invoice may bill the same.
func (s *Summary) charged() []register.Period {
	if len(s.Billed) == 0 {
		return []register.Period{lasting(s.Period)}
	}
	return joined(s.Billed)
}

// instalmentTime is the time that an instalment is for.
func (s *Summary) instalmentTime() register.Period {
	if s.PID != Abschlag || len(s.Billed) == 0 {
		return s.Period
	}
	return register.Period{From: s.Billed[0].From, To: s.Billed[len(s.Billed)-1].To}
}

// billedTime is the invoice's period, and more where its positions bill beyond that.
func (inv *Invoice) billedTime() register.Period {
	whole := inv.instalmentTime()
	for _, positions := range inv.byArticle(func(Position) bool { return true }) {
		for _, run := range billedRuns(positions) {
			if run.From.Before(whole.From) {
				whole.From = run.From
			}
			if run.To.After(whole.To) {
				whole.To = run.To
			}
		}
	}
	return lasting(whole)
}

// grossIn is what the positions bill for some periods, each by its share of the days, less the Gemeinderabatt.
func (inv *Invoice) grossIn(periods ...register.Period) decimal.Decimal {
	if !slices.ContainsFunc(inv.Positions, func(p Position) bool { return !covers(periods, p.Period) }) {
		return inv.toPay(inv.Gross.Sub(inv.Discount))
	}
	var sum decimal.Decimal
	for _, p := range inv.Positions {
		gross := p.Rate.gross(p.Net)
		for _, d := range p.Discounts {
			gross = gross.Sub(d.Amount)
		}
		sum = sum.Add(shareIn(gross, p.Period, periods...))
	}
	return inv.toPay(sum)
}

func (s *Summary) hasPeriod() bool {
	return !s.Period.From.IsZero() && !s.Period.To.Before(s.Period.From)
}
