package privacy

import (
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Stay is a person's time at a location.
type Stay struct {
	Location string `json:"location"`
	register.Period
}

// person is who a request means.
type person struct {
	names names
	marks marks
	// stays are those that no named assignment gives, until settle adds the others.
	stays []Stay
	// traces are the rows that may have one of the names, also a namesake's.
	traces []*store.Trace
	// namesakes counts the others with one of the names, and similar the other names that have all words of the request's.
	namesakes, similar int
	// ambiguous says why the request fits several people. Nothing else is set then.
	ambiguous say.Text

	// settle fills in the rest.
	cards     []*card
	tenancies []tenancy
	times     map[string][]register.Period // the stays, by the ID of each Markt- and Messlokation
	others    map[string][]tenancy
	contracts []string
}

// identify finds the one person that a request means.
func (f *finder) identify(q query) (p *person, err error) {
	p = &person{marks: marks{}}
	switch {
	case q.externalID != "":
		err = f.byContract(p, q.externalID)
		if count := unnamedPlaces(p.stays); count > 1 && q.name.isZero() {
			return &person{ambiguous: severalCustomers(count)}, err
		}
	case q.location != "":
		if err = f.byLocation(p, q); !p.ambiguous.IsZero() {
			return &person{ambiguous: p.ambiguous}, err
		}
	}
	anchored := q.externalID != "" || q.location != ""
	if err == nil && !q.name.isZero() {
		err = f.byName(p, q, anchored)
	}
	if err != nil {
		return nil, err
	}
	if !q.name.isZero() && p.names == nil {
		return &person{marks: marks{}, similar: p.similar}, nil
	}
	switch count, err := f.countPeople(p); {
	case err != nil:
		return nil, err
	case count > 1 && q.name.isZero():
		return &person{ambiguous: severalCustomers(count)}, nil
	case count > 1:
		return &person{ambiguous: texts.T("person.several_names").WithInt("people", count)}, nil
	}
	if err := f.follow(p, q, anchored); err != nil || !p.ambiguous.IsZero() {
		return &person{ambiguous: p.ambiguous}, err
	}
	return p, f.settle(p)
}

func severalCustomers(count int) say.Text {
	return texts.T("person.several_customers").WithInt("people", count)
}

func unnamedPlaces(stays []Stay) int {
	locations := marks{}
	for _, s := range stays {
		locations.add(atLocation, s.Location)
	}
	return len(locations)
}

// byContract takes the customers of the Vorgänge and assignments with the CRM's ID. One that ends a supply may name the successor.
func (f *finder) byContract(p *person, id string) error {
	all, err := f.tx.VorgaengeAbout(f.ctx, f.party.ID, nil, []string{id}, nil)
	if err != nil {
		return err
	}
	p.marks.add(ofContract, id)
	var named names
	tenants, err := f.tenantsUnder(p, id)
	if err != nil {
		return err
	}
	for _, v := range all {
		about, customers := f.subjectOf(v), customersIn(v.Data)
		if aboutMany(v) {
			continue
		}
		if p.marks[recordMark(v.ID)] = true; v.Direction == process.Outgoing || !about.ends {
			named = named.with(customers...)
		}
		if v.Location == "" {
			continue
		}
		place, err := f.place(v.Location)
		if err != nil {
			return err
		}
		p.marks.add(atLocation, place.ids...)
		for _, t := range place.tenancies {
			made := t.VorgangID != nil && *t.VorgangID == v.ID
			if made || t.Contains(about.at) && !about.begins && (customers == nil || v.Direction == process.Incoming) {
				if tenants = tenants.with(t.customers...); t.customers == nil {
					p.stays = append(p.stays, Stay{t.entry, t.Period})
				}
			}
		}
	}
	if p.names = tenants; tenants == nil {
		p.names = named
	} else {
		p.stays = nil
	}
	for _, c := range f.cards {
		if slices.Contains(c.ExternalIDs, id) {
			p.names = p.names.with(c.Names...)
			maps.Copy(p.marks, c.marks())
		}
	}
	return nil
}

// tenantsUnder finds the customers whose assignments have a contract's number. They may have been loaded, and have no Vorgang.
func (f *finder) tenantsUnder(p *person, number string) (tenants names, err error) {
	locations, err := f.tx.LocationsOfContract(f.ctx, f.party.ID, number)
	for _, id := range locations {
		place, err := f.place(id)
		if err != nil {
			return nil, err
		}
		p.marks.add(atLocation, place.ids...)
		for _, t := range place.tenancies {
			if t.ExternalID != number {
				continue
			}
			if tenants = tenants.with(t.customers...); t.customers == nil {
				p.stays = append(p.stays, Stay{t.entry, t.Period})
			}
		}
	}
	return tenants, err
}

// byLocation takes the customers there in a period. Where the register names none, a contract's number stands for the customer.
// Without that too, the period is taken at its word.
func (f *finder) byLocation(p *person, q query) error {
	id, period := q.location, q.period
	place, err := f.place(id)
	if err != nil {
		return err
	}
	if p.marks.add(atLocation, place.ids...); period == nil {
		return nil
	}
	var (
		unnamed          []Stay
		numbers, ofNamed []string
	)
	note := func(customers names, contracts ...string) {
		if p.names = p.names.with(customers...); customers != nil {
			ofNamed = append(ofNamed, contracts...)
		} else if len(contracts) > 0 && contracts[0] != "" {
			numbers = append(numbers, contracts[0])
		}
	}
	for _, t := range place.tenancies {
		if !t.Overlaps(*period) {
			continue
		}
		if note(t.customers, t.ExternalID); t.ExternalID == "" {
			unnamed = append(unnamed, Stay{t.entry, t.Intersect(*period)})
		}
	}
	for _, t := range place.tenancies {
		if slices.Contains(numbers, t.ExternalID) {
			note(t.customers, t.ExternalID)
			unnamed = append(unnamed, Stay{t.entry, t.Period})
		}
	}
	for _, c := range f.cards {
		if slices.ContainsFunc(c.Stays, func(s Stay) bool { return slices.Contains(place.ids, s.Location) && s.Overlaps(*period) }) {
			// Beside a name, the card may be a predecessor's. The person's own is found by that name.
			note(c.Names, c.ExternalIDs...)
			if q.name.isZero() && (c.Names != nil || !slices.ContainsFunc(place.tenancies, namedDuring(*period))) {
				maps.Copy(p.marks, c.marks())
			}
		}
	}
	numbers = slices.DeleteFunc(once(numbers), func(number string) bool { return slices.Contains(ofNamed, number) })
	if count := len(numbers) + len(p.names); len(numbers) > 0 && count > 1 && (q.name.isZero() || p.names == nil) {
		p.ambiguous = severalCustomers(count)
		return nil
	}
	if p.names != nil {
		return nil
	}
	for _, number := range numbers {
		if err := f.markContract(p.marks, number); err != nil {
			return err
		}
	}
	if p.stays = unnamed; unnamed != nil {
		return nil
	}
	p.stays = []Stay{{id, *period}}
	all, err := f.tx.VorgaengeAbout(f.ctx, f.party.ID, place.ids, nil, nil)
	if err != nil {
		return err
	}
	for _, v := range all {
		if about := f.subjectOf(v); period.Contains(about.at) && !about.ends {
			p.names = p.names.with(customersIn(v.Data)...)
		}
	}
	var loose []*store.Trace
	err = f.tx.TracesAt(f.ctx, f.party.ID, place.ids, f.into(&loose), store.InMessage)
	for _, t := range loose {
		about := subjectIn(dataOf(t), process.NotAboutSupply, *t.At)
		if slices.Contains(place.ids, t.Location) && period.Contains(about.at) && !about.ends {
			p.names = p.names.with(customersIn(dataOf(t))...)
		}
	}
	return err
}

// namedDuring picks the tenancies in a period that name their customer.
func namedDuring(period register.Period) func(tenancy) bool {
	return func(t tenancy) bool { return t.customers != nil && t.Overlaps(period) }
}

// byName replaces the names by those that the request's stands for. Beside a location or the CRM's ID, only those count that go with it.
func (f *finder) byName(p *person, q query, anchored bool) error {
	traces, err := f.scan(q.name)
	if err != nil {
		return err
	}
	var alike names
	note := func(n name) {
		if within(q.name.words, n.words) {
			alike = alike.with(n)
		}
	}
	for _, t := range traces {
		eachPerson(t.Columns, func(_ string, n name, _ ahb.Data) { note(n) })
	}
	for _, c := range f.cards {
		for _, n := range c.Names {
			note(n)
		}
	}
	var fitting names
	for _, n := range alike {
		fits := q.name.shortFor(n)
		if fits && anchored {
			people, err := f.bearers(names{n}, traces)
			if err != nil {
				return err
			}
			fits = slices.ContainsFunc(people, p.marks.meets)
		}
		if fits {
			fitting = append(fitting, n)
		}
	}
	switch exact := slices.IndexFunc(fitting, q.name.is); {
	case exact >= 0 && (len(q.name.words) > 1 || q.samePerson):
		fitting = fitting[exact : exact+1]
	case alike == nil && !anchored && len(q.name.words) > 1:
		fitting = names{q.name} // it may still stand in a remark, or in a file that could not be read
	}
	if p.names, p.similar = fitting, max(len(alike)-len(fitting), 0); q.externalID == "" {
		return nil
	}
	// The ID may be that of a whole batch, whose other locations are not the person's.
	people, err := f.bearers(fitting, traces)
	anchors := p.marks
	p.marks, p.stays = marks{}, nil
	for _, bearer := range people {
		if anchors.meets(bearer) {
			maps.Copy(p.marks, bearer)
		}
	}
	return err
}

// countPeople counts the names, each with its aliases. Those of one assignment or one erasure are one customer.
func (f *finder) countPeople(p *person) (count int, err error) {
	renamings, err := f.renamings(p.marks.values(atLocation))
	together := func(all names) {
		for _, n := range all {
			renamings = append(renamings, [2]name{all[0], n})
		}
	}
	for _, c := range f.cards {
		if p.marks.meets(c.marks()) {
			together(c.Names)
		}
	}
	for _, id := range p.marks.values(atLocation) {
		if place := f.places[id]; place != nil {
			for _, t := range place.tenancies {
				together(t.customers)
			}
		}
	}
	var counted names
	for _, n := range p.names {
		if !counted.has(n) {
			counted, count = counted.with(withAliases(names{n}, renamings)...), count+1
		}
	}
	return count, err
}

// follow finds all marks of the person, and by these their other names, until nothing more comes.
func (f *finder) follow(p *person, q query, anchored bool) error {
	for first, count := true, 0; count < len(p.names); first = false {
		count, p.traces, p.namesakes = len(p.names), nil, 0
		for _, n := range p.names {
			found, err := f.scan(n)
			if err != nil {
				return err
			}
			p.traces = append(p.traces, found...)
		}
		p.traces = once(p.traces)
		people, err := f.bearers(p.names, p.traces)
		if err != nil {
			return err
		}
		all, meant := first && (q.samePerson || !anchored), people
		if anchored { // the ID of a batch may lead to several
			meant = slices.DeleteFunc(slices.Clone(people), func(m marks) bool { return !m[mark{ofBatch, q.externalID}] })
		}
		if first && !q.samePerson && len(meant) > 1 {
			p.ambiguous = texts.T("person.namesakes").WithInt("people", len(meant))
			return nil
		}
		for _, bearer := range people {
			if all || p.marks.meets(bearer) {
				maps.Copy(p.marks, bearer)
			} else {
				p.namesakes++
			}
		}
		renamings, err := f.renamings(p.marks.values(atLocation))
		if err != nil {
			return err
		}
		p.names = withAliases(p.names, renamings)
		for _, c := range f.cards {
			if p.marks[recordMark(c.ErasureID)] {
				p.names = p.names.with(c.Names...)
			}
		}
	}
	return nil
}

func once[T comparable](all []T) []T {
	seen := make(map[T]bool, len(all))
	return slices.DeleteFunc(all, func(item T) (again bool) {
		again, seen[item] = seen[item], true
		return again
	})
}
