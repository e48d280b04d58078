package privacy

import (
	"maps"
	"slices"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// settle works out when the person was at each of their locations, and who else was.
func (f *finder) settle(p *person) error {
	for _, c := range f.cards {
		if p.marks[recordMark(c.ErasureID)] {
			p.cards, p.stays = append(p.cards, c), append(p.stays, c.Stays...)
		}
	}
	given := slices.Clone(p.stays)
	p.times, p.others = map[string][]register.Period{}, map[string][]tenancy{}
	for _, id := range p.marks.values(atLocation) {
		place, err := f.place(id)
		if err != nil {
			return err
		}
		var times []register.Period
		for _, s := range given {
			if slices.Contains(place.ids, s.Location) {
				times = append(times, s.Period)
			}
		}
		for _, t := range place.tenancies {
			if slices.ContainsFunc(t.customers, p.names.has) {
				times, p.stays = append(times, t.Period), append(p.stays, Stay{t.entry, t.Period})
			}
		}
		p.times[id] = merged(times)
		for _, t := range place.tenancies {
			p.divide(id, t)
		}
	}
	byLocation := map[string][]register.Period{}
	for _, s := range p.stays {
		byLocation[s.Location] = append(byLocation[s.Location], s.Period)
	}
	p.stays = []Stay{}
	for _, id := range slices.Sorted(maps.Keys(byLocation)) {
		for _, period := range merged(byLocation[id]) {
			p.stays = append(p.stays, Stay{id, period})
		}
	}
	return f.findContracts(p)
}

// divide sorts a tenancy around a location into the person's and the others'. One without a name is theirs as far as their time goes.
func (p *person) divide(id string, t tenancy) {
	rest := []register.Period{t.Period}
	if t.customers == nil || slices.ContainsFunc(t.customers, p.names.has) {
		for _, time := range p.times[id] {
			if own := t; t.entry == id && t.Overlaps(time) {
				own.Period = t.Intersect(time)
				p.tenancies = append(p.tenancies, own)
			}
			rest = without(rest, time)
		}
	}
	for _, t.Period = range rest {
		p.others[id] = append(p.others[id], t)
	}
}

// findContracts keeps those of the CRM's IDs that are the person's alone. Another may be that of a whole upload.
func (f *finder) findContracts(p *person) error {
	ids := once(append(p.marks.values(ofContract), p.marks.values(ofBatch)...))
	ids = slices.DeleteFunc(ids, func(id string) bool {
		return slices.ContainsFunc(f.batches[id], func(location string) bool { return !p.marks[mark{atLocation, location}] })
	})
	all, err := f.tx.VorgaengeAbout(f.ctx, f.party.ID, nil, ids, nil)
	for _, v := range all {
		about, customers := f.subjectOf(v), customersIn(v.Data)
		stranger := customers != nil && !slices.ContainsFunc(customers, p.isCalled)
		elsewhere := v.Location != "" && !p.marks[mark{atLocation, v.Location}]
		if aboutMany(v) && v.ParentID == nil || elsewhere && (stranger || vorgang.TakesEffect(v)) ||
			stranger && !f.mayNameSuccessor(v) && vorgang.TakesEffect(v) ||
			v.Direction == process.Incoming && about.ends && p.othersTime(v.Location, about.at) {
			ids = slices.DeleteFunc(ids, func(id string) bool { return id == v.ExternalID })
		}
	}
	p.contracts = vorgang.OrEmpty(ids)
	return err
}

// mayNameSuccessor reports whether a Vorgang has its number from the supply that it found, and not from the customer that it names.
func (s *Service) mayNameSuccessor(v *store.Vorgang) bool {
	party, _ := s.Config.Party(v.Party)
	return v.Direction == process.Incoming || party.Role == process.NB && s.subjectOf(v).ends
}

// merged joins the periods that touch.
func merged(all []register.Period) (joined []register.Period) {
	slices.SortFunc(all, func(a, b register.Period) int { return a.From.Compare(b.From) })
	for _, p := range all {
		switch last := len(joined) - 1; {
		case last < 0 || !joined[last].To.IsZero() && joined[last].To.Before(p.From):
			joined = append(joined, p)
		case !joined[last].To.IsZero() && (p.To.IsZero() || p.To.After(joined[last].To)):
			joined[last].To = p.To
		}
	}
	return joined
}

func without(all []register.Period, cut register.Period) (rest []register.Period) {
	for _, p := range all {
		rest = append(rest, p.Without(cut)...)
	}
	return rest
}
