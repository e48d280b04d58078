package invoice

import (
	"slices"

	"github.com/makoflow/makoflow/internal/register"
)

// checkSupply asks whether the receiver has had what is billed: the location in the whole period, or else the service that it ordered.
func checkSupply(inv *Invoice, facts *Facts) finding {
	switch {
	case inv.PID == Sperrkosten && inv.Type == typeLatePayment:
		return checkLateInvoice(inv, facts)
	case inv.PID == Sperrkosten || inv.PID == WiM:
		return checkOrder(inv, facts)
	case inv.placeless():
		return lacking(texts.T("invoice.no_location"))
	case !inv.hasPeriod():
		return lacking(texts.T("invoice.no_period"))
	case facts.Site == nil:
		return lacking(texts.T("invoice.location_unknown"))
	}
	var f faults
	site, billed := facts.Site, inv.billedTime()
	if site.Absent {
		f.add(notOurs, texts.T("invoice.never_ours"))
		f.costs(inv.grossIn(register.Period{}))
		return f.or(finding{})
	}
	ours := site.Supplied
	if inv.PID == MMM || inv.PID == MMMCredit {
		ours = slices.Concat(ours, site.Balanced, untilBalanced(site))
	}
	outside := without([]register.Period{billed}, slices.Concat(ours, site.Unknown)...)
	for _, p := range outside {
		why := notOurs
		if starts, ends := p.From.Equal(billed.From), p.To.Equal(billed.To); starts && !ends {
			why = startsEarly
		} else if ends && !starts {
			why = endsLate
		}
		f.add(why, texts.T("invoice.not_supplied").With("from", day(p.From)).With("to", day(p.To)).WithInt("count", int(Days(p))))
	}
	var operated []register.Period
	for _, a := range site.GridOperators {
		if a.Holder == facts.Issuer {
			operated = append(operated, a.Period)
		} else if p := a.Intersect(billed); a.Overlaps(billed) {
			f.add(notOurs, texts.T("invoice.other_grid").With("operator", a.Holder).With("from", day(p.From)).With("to", day(p.To)))
			outside = append(without(outside, p), p)
		}
	}
	if len(outside) > 0 {
		f.costs(inv.grossIn(outside...))
	}
	switch {
	case !covers(ours, billed):
		return f.or(lacking(texts.T("invoice.supply_partly_unknown")))
	case !covers(operated, billed):
		return f.or(lacking(texts.T("invoice.grid_unknown")))
	}
	return f.or(passed(texts.T("invoice.supplied").With("from", day(billed.From)).With("to", day(billed.To))))
}

// untilBalanced is the time between a short supply and its Bilanzierung, which may begin only after it has ended.
func untilBalanced(site *Site) (gaps []register.Period) {
	for _, supplied := range site.Supplied {
		for _, balanced := range site.Balanced {
			gap := register.Period{From: supplied.To, To: balanced.From}
			if !gap.From.IsZero() && gap.To.After(gap.From) && Days(gap) <= balancingLag {
				gaps = append(gaps, gap)
			}
		}
	}
	return gaps
}

// balancingLag is the most days by which the Bilanzierung follows the supply. It changes with the next month or the one after.
const balancingLag = 62

func checkOrder(inv *Invoice, facts *Facts) finding {
	var f faults
	switch {
	case inv.Order == "":
		return lacking(texts.T("invoice.names_no_order"))
	case facts.Ordered == nil:
		return lacking(texts.T("invoice.order_unknown").With("number", inv.Order))
	case !*facts.Ordered:
		f.add(notOrdered, texts.T("invoice.not_ordered").With("number", inv.Order))
		f.costs(inv.Gross)
	}
	return f.or(passed(texts.T("invoice.ordered").With("number", inv.Order)))
}

// checkLateInvoice never passes, since we move no money and so cannot know whether a payment was late.
func checkLateInvoice(inv *Invoice, facts *Facts) finding {
	var f faults
	if numbered(facts.Others, inv.Original) == nil && facts.Complete {
		f.add(originalUnknown, originalNotFound(inv))
		f.costs(inv.Gross)
	}
	return f.or(lacking(texts.T("invoice.payment_unknown").With("number", inv.Original)))
}
