package invoice

import "github.com/shopspring/decimal"

// TaxByRate is the sums that the positions give at each rate. The tax is computed on the sum, not on each position.
func (inv *Invoice) TaxByRate() []Tax {
	taxes := inv.netByRate()
	for i, t := range taxes {
		taxes[i].Amount = t.on(t.Base).Round(2)
	}
	return taxes
}

// Within is the tax that a gross amount holds.
func (r Rate) Within(gross decimal.Decimal) decimal.Decimal {
	hundred := decimal.NewFromInt(100)
	if whole := r.gross(hundred); whole.IsPositive() {
		return gross.Mul(r.on(hundred)).DivRound(whole, 2)
	}
	return decimal.Zero
}

// placeless reports whether it bills a whole grid or booked capacity, of which we have no records.
func (s *Summary) placeless() bool {
	return s.PID == Kapazitaet || s.PID == Pooled || s.PID == PooledCredit
}
