package invoice

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

func find(others []*Other, is func(*Other) bool) *Other {
	if i := slices.IndexFunc(others, is); i >= 0 {
		return others[i]
	}
	return nil
}

// numbered is the invoice that a number means. Where several have it, that is the approved one, or else the first that is not cancelled.
func numbered(others []*Other, number string) (found *Other) {
	rank := func(o *Other) int {
		switch {
		case o.Status == process.Confirmed:
			return 2
		case o.Status != process.Cancelled:
			return 1
		}
		return 0
	}
	for _, o := range others {
		if o.Number == number && o.PID != Storno && o.Status != process.Refused && (found == nil || rank(o) > rank(found)) {
			found = o
		}
	}
	return found
}

// OriginalOf finds the invoice that a Storno cancels, or nil. Of several under one number it prefers that with the Storno's amount.
func OriginalOf(storno *Invoice, others []*Other) *Other {
	mirrored := slices.DeleteFunc(slices.Clone(others), func(o *Other) bool { return !o.Gross.Neg().Equal(storno.Gross) })
	if original := numbered(mirrored, storno.Original); original != nil {
		return original
	}
	return numbered(others, storno.Original)
}

func originalNotFound(inv *Invoice) say.Text {
	return texts.T("invoice.original_unknown").With("number", inv.Original)
}

// checkNumber finds the invoice that had the number first. One that was refused counts as never received.
func checkNumber(inv *Invoice, facts *Facts, f *faults) (first *Other) {
	first = find(facts.Others, func(o *Other) bool {
		return o.Number == inv.Number && o.Status != process.Refused && (o.Earlier || o.Status == process.Confirmed)
	})
	if first != nil {
		f.add(numberUsed, texts.T("invoice.number_used").With("date", calendarDay(first.Date)).With("amount", Euros(first.Amount)))
	}
	return first
}

func checkDuplicate(inv *Invoice, facts *Facts) finding {
	var f faults
	checkNumber(inv, facts, &f)
	twin := find(facts.Others, func(o *Other) bool {
		return o.stands() && o.PID == inv.PID && o.Gross.Equal(inv.Gross) && samePeriod(o.instalmentTime(), inv.instalmentTime()) &&
			(inv.competesWith(o) || o.Number == inv.Number && o.Location == inv.Location)
	})
	if twin != nil {
		f.add(billedBefore, texts.T("invoice.same_as").With("number", twin.Number).With("amount", Euros(twin.Gross)))
		f.costs(inv.Transfer())
	}
	return f.or(passed(texts.T("invoice.no_duplicate")))
}

func samePeriod(a, b register.Period) bool { return a.From.Equal(b.From) && a.To.Equal(b.To) }

// competesWith reports whether two invoices bill the same thing wherever their periods meet.
func (s *Summary) competesWith(o *Other) bool {
	switch s.PID {
	case Abschlag:
		// The invoice that follows an instalment sets it off. One that it has passed over, or that follows it, is one too many.
		final := o.PID == Netznutzung && (o.Earlier || o.Status == process.Confirmed)
		return o.Location == s.Location && (o.PID == Abschlag || final && !slices.Contains(o.Deducts, s.Number))
	case Netznutzung:
		return o.Location == s.Location && o.PID == Netznutzung && !s.settles(&o.Summary) && !o.settles(s)
	case MMM, MMMCredit:
		return o.Location == s.Location && (o.PID == MMM || o.PID == MMMCredit)
	case Sperrkosten, WiM:
		return o.PID == s.PID && o.Type == s.Type && o.Location == s.Location && o.Order == s.Order && o.Original == s.Original
	}
	return false // capacity is booked at many points, which the invoice does not name
}

// settles reports whether an invoice bills the time of a monthly one again by design: as the year's settlement, or as a later month
// that bills the year so far and sets off what was paid.
func (s *Summary) settles(monthly *Summary) bool {
	if monthly.Type != typeMonthly {
		return false
	}
	return s.Type == typeYear || s.Type == typeWithYear || s.Type == typeMonthly && s.Period.To.After(monthly.Period.To) &&
		monthly.Amount.IsPositive() && s.Gross.Sub(s.Amount).GreaterThanOrEqual(monthly.Amount)
}

// forgottenMonths lists the monthly invoices that stand, if a year's settlement neither sets off nor takes back anything.
func forgottenMonths(inv *Invoice, others []*Other) (numbers []string) {
	if inv.PID != Netznutzung || len(inv.Prepaid) > 0 || slices.ContainsFunc(inv.Positions, Position.takesBack) {
		return nil
	}
	for _, o := range others {
		if o.stands() && o.PID == Netznutzung && o.Location == inv.Location && inv.settles(&o.Summary) && o.Period.Overlaps(inv.Period) {
			numbers = append(numbers, o.Number)
		}
	}
	return numbers
}

func checkOverlap(inv *Invoice, facts *Facts) finding {
	byOrder := inv.PID == Sperrkosten && (inv.Order != "" || inv.Original != "") // an order is billed once, whatever the day
	switch {
	case inv.placeless():
		return lacking(texts.T("invoice.no_location"))
	case !byOrder && !inv.hasPeriod():
		return lacking(texts.T("invoice.no_period"))
	}
	var (
		f     faults
		twice []register.Period
	)
	own := inv.charged()
	for _, o := range facts.Others {
		if !o.stands() || !inv.competesWith(o) {
			continue
		}
		if byOrder {
			f.add(billedBefore, texts.T("invoice.order_billed").With("number", o.Number))
			continue
		}
		for _, shared := range less(own, less(own, o.charged())) {
			f.add(billedBefore, texts.T("invoice.overlaps").With("number", o.Number).
				With("from", day(shared.From)).With("to", day(shared.To)))
			twice = append(twice, shared)
		}
	}
	if byOrder && f.count > 0 {
		f.costs(inv.Transfer())
	} else if len(twice) > 0 {
		f.costs(inv.grossIn(joined(twice)...))
	}
	return f.or(passed(texts.T("invoice.no_overlap")))
}

// checkMirror holds a Storno against its original.
func checkMirror(storno *Invoice, original *Other, facts *Facts) finding {
	var f faults
	if original == nil {
		if facts.Complete {
			f.add(originalUnknown, originalNotFound(storno))
		}
		return f.or(lacking(originalNotFound(storno)))
	}
	if storno.Type != original.Type || storno.Category != original.StornoCategory() || storno.Location != original.Location {
		f.add(otherType, texts.T("invoice.storno_other_type").With("number", original.Number))
	}
	// The Storno of a service need not repeat its day, and has no place for a date alone.
	if p := storno.Period; !p.From.IsZero() && (calendarDay(p.From) != calendarDay(original.Period.From) ||
		calendarDay(p.To) != calendarDay(original.Period.To)) {
		f.add(otherPeriod, texts.T("invoice.storno_other_period").
			With("from", day(original.Period.From)).With("to", day(original.Period.To)))
	}
	mirrors := func(what say.Text, stated, of decimal.Decimal) {
		if !stated.Equal(of.Neg()) {
			f.add(otherAmounts, texts.T("invoice.storno_other_amount").
				WithText("what", what).With("stated", Euros(stated)).With("right", Euros(of.Neg())))
		}
	}
	mirrors(texts.T("invoice.net"), storno.Net, original.Net)
	mirrors(texts.T("invoice.tax"), storno.Tax, original.Tax)
	mirrors(texts.T("invoice.gross"), storno.Gross, original.Gross)
	mirrors(texts.T("invoice.amount_due"), storno.Amount, original.Amount)
	if off := storno.Amount.Add(original.Amount); !off.IsZero() {
		f.costs(storno.toPay(off))
	}
	return f.or(passed(texts.T("invoice.mirrors").With("number", original.Number).With("amount", Euros(original.Amount))))
}

func checkSecondStorno(storno *Invoice, original *Other, facts *Facts) finding {
	var f faults
	if checkNumber(storno, facts, &f) == nil && original != nil {
		first := find(facts.Others, func(o *Other) bool {
			return o.PID == Storno && o.Original == storno.Original && o.Gross.Equal(storno.Gross) &&
				(o.stands() || o.Status == process.Completed)
		})
		if first != nil || original.Status == process.Cancelled {
			f.add(cancelledBefore, texts.T("invoice.cancelled_before").With("number", original.Number))
		}
	}
	return f.or(passed(texts.T("invoice.no_duplicate")))
}

// checkSetOff keeps an instalment from being cancelled after an approved invoice has deducted it.
func checkSetOff(original *Other, facts *Facts) finding {
	if original == nil || original.PID != Abschlag {
		return needless(texts.T("invoice.cancels_no_instalment"))
	}
	var f faults
	if by := settledBy(facts.Others, original.Number); by != nil && by.Status == process.Confirmed {
		f.add(setOff, setOffBy(original.Number, by))
	}
	return f.or(passed(texts.T("invoice.not_set_off")))
}
