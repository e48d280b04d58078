package invoice

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

// cent is by how much a product may be off. No tolerance is published, and issuers round differently.
var cent = decimal.New(1, -2)

// span is the results that a calculation can have where the handbooks leave a factor open.
type span struct{ least, usual, most decimal.Decimal }

func exactly(amount decimal.Decimal) span { return span{amount, amount, amount} }

func (s span) admits(amount decimal.Decimal) bool {
	return amount.GreaterThanOrEqual(s.least.Round(2).Sub(cent)) && amount.LessThanOrEqual(s.most.Round(2).Add(cent))
}

// at is what a position comes to at a price, without its surcharge.
func (p Position) at(price decimal.Decimal, per TimeUnit) span {
	amount, duration, unit := p.Quantity.Mul(price), p.Duration, p.TimeUnit
	if per == "" {
		return exactly(amount)
	}
	if unit == "" {
		duration, unit = decimal.NewFromInt(Days(p.Period)), Day
	}
	amount = amount.Mul(duration)
	switch {
	case unit == per:
		return exactly(amount)
	case unit == Month && per == Year:
		return exactly(times(amount, 1, monthsOfYear))
	case unit == Year && per == Month:
		return exactly(times(amount, monthsOfYear, 1))
	}
	var results []decimal.Decimal
	for _, length := range unit.inDays(p.Period) {
		for _, base := range per.inDays(p.Period) {
			results = append(results, times(amount, length[0]*base[1], length[1]*base[0]))
		}
	}
	return span{decimal.Min(results[0], results...), results[0], decimal.Max(results[0], results...)}
}

func times(amount decimal.Decimal, numerator, denominator int64) decimal.Decimal {
	return amount.Mul(decimal.NewFromInt(numerator)).Div(decimal.NewFromInt(denominator))
}

// Product is the net amount that a position's own figures give.
func (p Position) Product() decimal.Decimal {
	return p.at(p.Price, p.Per).usual.Round(2).Add(p.Surcharge)
}

// Miscalculations says where an invoice does not add up in itself, or is zero.
func Miscalculations(inv *Invoice) say.Text {
	var f faults
	addUp(inv, &f)
	return f.or(finding{}).text
}

func checkSums(inv *Invoice, facts *Facts) finding {
	if len(inv.Positions)+len(inv.Taxes) == 0 && inv.Gross.IsZero() && inv.Amount.IsZero() {
		return lacking(texts.T("invoice.no_figures"))
	}
	var f faults
	addUp(inv, &f)
	unknown := checkInstalments(inv, facts, &f)
	sound := texts.T("invoice.adds_up").With("net", Euros(inv.Net)).With("tax", Euros(inv.Tax)).
		With("deducted", Euros(inv.Gross.Sub(inv.Amount))).With("due", Euros(inv.Amount))
	if unknown > 0 {
		sound = say.Joined(sound, texts.T("invoice.instalments_unknown").WithInt("count", unknown))
	}
	return f.or(passed(sound))
}

// addUp checks each figure against those that it follows from, as the invoice has them. So one fault is named once.
func addUp(inv *Invoice, f *faults) {
	wrong := func(what say.Text, stated, right, excess decimal.Decimal) {
		f.add(miscalculated, texts.T("invoice.figure_wrong").WithText("what", what).
			With("stated", Euros(stated)).With("right", Euros(right)))
		f.costs(inv.toPay(excess))
	}
	var discount, prepaid, prepaidByRate decimal.Decimal
	if inv.Period.To.Before(inv.Period.From) {
		f.add(wrongPeriod, texts.T("invoice.period_reversed"))
	}
	for _, p := range inv.Positions {
		if p.Period.To.Before(p.Period.From) && !samePeriod(p.Period, inv.Period) {
			f.add(wrongPeriod, texts.T("invoice.position_reversed").WithInt("position", p.Number))
		}
		if p.Priced && !p.at(p.Price, p.Per).admits(p.Net.Sub(p.Surcharge)) {
			wrong(texts.T("invoice.position").WithInt("position", p.Number), p.Net, p.Product(), p.Rate.gross(p.Net.Sub(p.Product())))
		}
		if share := p.surplusTime(); share.IsPositive() {
			f.add(wrongDuration, texts.T("invoice.duration_too_long").WithInt("position", p.Number).WithInt("count", int(Days(p.Period))))
			f.costs(inv.toPay(p.Rate.gross(p.Product()).Mul(share)))
		}
		for _, d := range p.Discounts {
			if right := percentOf(d.Base, d.Percent); !exactly(right).admits(d.Amount) {
				wrong(texts.T("invoice.discount_of_position").WithInt("position", p.Number), d.Amount, right, right.Sub(d.Amount))
			}
			discount = discount.Add(d.Amount)
		}
	}
	if inv.PID != Storno {
		stated := basesOf(inv.Taxes)
		for _, right := range inv.netByRate() {
			if base := stated.take(right.Rate); !exactly(right.Base).admits(base) {
				wrong(baseAt(right.Rate), base, right.Base, right.gross(base.Sub(right.Base)))
			}
		}
		for _, t := range inv.Taxes {
			if base := stated.take(t.Rate); !base.IsZero() {
				wrong(baseAt(t.Rate), base, decimal.Zero, t.gross(base))
			}
		}
		if !discount.Equal(inv.Discount) {
			wrong(texts.T("invoice.discount"), inv.Discount, discount, discount.Sub(inv.Discount))
		}
	}
	for _, t := range inv.Taxes {
		if right := t.on(t.Base); !exactly(right).admits(t.Amount) {
			wrong(texts.T("invoice.tax_at").With("rate", t.Percent.String()), t.Amount, right, t.Amount.Sub(right.Round(2)))
		}
		prepaidByRate = prepaidByRate.Add(t.Prepaid)
	}
	if right := inv.Net.Add(inv.Tax); !inv.Gross.Equal(right) {
		wrong(texts.T("invoice.gross"), inv.Gross, right, inv.Gross.Sub(right))
	}
	for _, p := range inv.Prepaid {
		prepaid = prepaid.Add(p.Amount)
	}
	if !prepaid.Equal(prepaidByRate) {
		f.add(wrongPrepayment, texts.T("invoice.prepaid_differs").With("listed", Euros(prepaid)).With("byRate", Euros(prepaidByRate)))
	}
	if right := inv.Gross.Sub(prepaid).Sub(inv.Discount); !inv.Amount.Equal(right) {
		wrong(texts.T("invoice.amount_due"), inv.Amount, right, inv.Amount.Sub(right))
	}
}

func baseAt(r Rate) say.Text { return texts.T("invoice.base_at").With("rate", r.Percent.String()) }

func (r Rate) key() string { return r.Category + r.Percent.String() }

// bases has the taxable amount at each rate.
type bases map[string]decimal.Decimal

func basesOf(taxes []Tax) bases {
	all := bases{}
	for _, t := range taxes {
		all[t.key()] = all[t.key()].Add(t.Base)
	}
	return all
}

func (b bases) take(r Rate) decimal.Decimal {
	base := b[r.key()]
	delete(b, r.key())
	return base
}

// netByRate sums the positions, in the order of each rate's first.
func (inv *Invoice) netByRate() (taxes []Tax) {
	index := map[string]int{}
	for _, p := range inv.Positions {
		i, seen := index[p.Rate.key()]
		if !seen {
			i, taxes = len(taxes), append(taxes, Tax{Rate: p.Rate})
			index[p.Rate.key()] = i
		}
		taxes[i].Base = taxes[i].Base.Add(p.Net)
	}
	return taxes
}

// surplusTime is the share of a position that bills more time than its period has, or zero.
func (p Position) surplusTime() decimal.Decimal {
	days, billed := Days(p.Period), p.Duration.Abs()
	if p.TimeUnit == "" || days < 1 {
		return decimal.Zero
	}
	// A fraction may be rounded up, and from the 15th of February to the 15th of March is a month.
	spare := map[TimeUnit]int64{Month: 3, Year: 2}[p.TimeUnit]
	lengths := p.TimeUnit.inDays(p.Period)
	fits := func(l [2]int64) bool {
		return times(billed, l[0], l[1]).LessThanOrEqual(decimal.NewFromInt(days + spare))
	}
	if slices.ContainsFunc(lengths, fits) {
		return decimal.Zero
	}
	inDays := times(billed, lengths[0][0], lengths[0][1])
	return inDays.Sub(decimal.NewFromInt(days)).Div(inDays)
}

// checkInstalments holds what is set off against the instalments that we know, and counts the others.
func checkInstalments(inv *Invoice, facts *Facts, f *faults) (unknown int) {
	var unnamed decimal.Decimal
	named := map[string]bool{}
	for _, p := range inv.Prepaid {
		instalment := numbered(facts.Others, p.Number)
		by := settledBy(facts.Others, p.Number)
		switch {
		case p.Number == "":
			unnamed = unnamed.Add(p.Amount)
		case named[p.Number]:
			f.add(wrongPrepayment, texts.T("invoice.instalment_twice").With("number", p.Number))
		case instalment == nil:
			unknown++
		case instalment.Location != inv.Location:
			f.add(wrongPrepayment, InstalmentElsewhere(p.Number))
		case instalment.Status != process.Confirmed && !instalment.Status.Open():
			f.add(wrongPrepayment, texts.T("invoice.instalment_void").With("number", p.Number).With("status", string(instalment.Status)))
		case by != nil:
			f.add(wrongPrepayment, setOffBy(p.Number, by))
		case !instalment.Gross.Equal(p.Amount):
			f.add(wrongPrepayment, texts.T("invoice.instalment_differs").
				With("number", p.Number).With("stated", Euros(p.Amount)).With("right", Euros(instalment.Gross)))
			f.costs(instalment.Gross.Sub(p.Amount))
		}
		named[p.Number] = true
	}
	var left decimal.Decimal
	var numbers []string
	for _, o := range facts.Others {
		if inv.mustSetOff(&o.Summary) && o.Status == process.Confirmed && !named[o.Number] && settledBy(facts.Others, o.Number) == nil {
			left, numbers = left.Add(o.Gross), append(numbers, o.Number)
		}
	}
	if left = left.Sub(unnamed); left.IsPositive() && len(numbers) > 0 {
		f.add(wrongPrepayment, texts.T("invoice.instalments_left_out").With("amount", Euros(left)).WithList("numbers", numbers))
		f.costs(left)
	}
	return unknown
}

func (s *Summary) setsOffInstalments() bool {
	return s.PID == Netznutzung && slices.Contains([]string{typeFinal, typeRegular, typeInterim}, s.Type)
}

func (s *Summary) mustSetOff(o *Summary) bool {
	return s.setsOffInstalments() && o.PID == Abschlag && o.Location == s.Location && !o.Date.After(s.Date) &&
		covers([]register.Period{s.Period}, o.instalmentTime())
}

// AccountsFor reports whether an invoice settles an earlier instalment: it sets it off, or its check of the sums misses it. What
// was wrong with the instalment then costs nothing beside what that check finds.
func (inv *Invoice) AccountsFor(o *Other) bool {
	if o.PID != Abschlag || o.Location != inv.Location || !inv.setsOffInstalments() {
		return false
	}
	from := o.instalmentTime().From
	unnamed := len(inv.Prepaid) > len(inv.Deducts) && (inv.Period.Contains(from) || inv.Type == typeFinal && from.After(inv.Period.From))
	return unnamed || slices.Contains(inv.Deducts, o.Number) || o.Status == process.Confirmed && inv.mustSetOff(&o.Summary)
}

// settledBy finds the invoice that stands and sets off an instalment.
func settledBy(others []*Other, number string) *Other {
	return find(others, func(o *Other) bool { return o.PID != Storno && o.stands() && slices.Contains(o.Deducts, number) })
}

// InstalmentElsewhere says that an invoice sets off the instalment of another location.
func InstalmentElsewhere(number string) say.Text {
	return texts.T("invoice.instalment_elsewhere").With("number", number)
}

func setOffBy(number string, by *Other) say.Text {
	return texts.T("invoice.instalment_set_off").With("number", number).With("other", by.Number)
}
