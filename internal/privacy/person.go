package privacy

import (
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// isCalled reports whether a name is one of the person's, or short for one.
func (p *person) isCalled(n name) bool { return slices.ContainsFunc(p.names, n.shortFor) }

// ownTime reports whether the person was the customer at a location at an instant.
func (p *person) ownTime(location string, at time.Time) bool {
	return slices.ContainsFunc(p.times[location], func(period register.Period) bool { return period.Contains(at) })
}

// othersTime reports whether a customer with another name was.
func (p *person) othersTime(location string, at time.Time) bool {
	return slices.ContainsFunc(p.others[location], func(t tenancy) bool { return t.customers != nil && t.Contains(at) })
}

// vacant reports whether nobody was.
func (p *person) vacant(location string, at time.Time) bool {
	return !p.ownTime(location, at) && !slices.ContainsFunc(p.others[location], func(t tenancy) bool { return t.Contains(at) })
}

// spans are the times in which values are the person's.
func (p *person) spans() (all []store.Span) {
	for _, id := range slices.Sorted(maps.Keys(p.times)) {
		own := p.times[id]
		for _, t := range p.others[id] { // a Messlokation may measure for two
			own = without(own, t.Period)
		}
		for _, period := range own {
			span := store.Span{Location: id, Period: period}
			for _, t := range p.others[id] {
				span.SharedStart = span.SharedStart || t.To.Equal(period.From)
				span.SharedEnd = span.SharedEnd || t.From.Equal(period.To)
			}
			all = append(all, span)
		}
	}
	return all
}

// removal takes the person out of a document. In one that is known to be about them, their family name alone goes too, unless
// another there has it.
func (p *person) removal(document ahb.Data, about bool) redaction {
	r := redaction{drops: p.names.has, masked: p.names, contracts: p.contracts}
	if !about {
		return r
	}
	others := p.othersIn(document)
	for _, n := range p.names {
		family := newName(n.Family, n.Family)
		if !slices.ContainsFunc(others, func(other name) bool { return within(family.words, other.words) }) {
			r.masked = r.masked.with(family)
		}
	}
	return r
}

// othersIn lists who else is named in a document.
func (p *person) othersIn(document ahb.Data) (others names) {
	eachPerson(document, func(_ string, n name, _ ahb.Data) {
		if !p.isCalled(n) {
			others = others.with(n)
		}
	})
	return others
}

// discretion takes all others out of a document about a location: those whom it names, and the other customers there.
func (p *person) discretion(document ahb.Data, location string) redaction {
	others := p.othersIn(document)
	for _, t := range p.others[location] {
		others = others.with(t.customers...)
	}
	for _, other := range others {
		family := newName(other.Family, other.Family)
		if !slices.ContainsFunc(p.names, func(n name) bool { return within(family.words, n.words) }) {
			others = others.with(family)
		}
	}
	return redaction{drops: func(n name) bool { return !p.isCalled(n) }, masked: others}
}

// discreet gives a value as the person may see it.
func discreet[T any](p *person, value T, location string) (T, error) {
	document, err := convert[ahb.Data](value)
	if err != nil {
		return value, err
	}
	return convert[T](p.discretion(document, location).of(document))
}
