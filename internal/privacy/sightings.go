package privacy

import (
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/store"
)

// A name alone does not identify. Two rows with one name are about one person if they share a mark, also by way of others.

type markKind int

const (
	atLocation markKind = iota
	ofContract
	ofBatch  // an externalId that several customers may share, and that links nothing
	ofNumber // the customer number
	atAddress
	ofRecord // a Vorgang, a message or an erasure
)

type mark struct {
	kind  markKind
	value string
}

func recordMark(id uuid.UUID) mark { return mark{ofRecord, id.String()} }

type marks map[mark]bool

func (m marks) add(kind markKind, values ...string) {
	for _, value := range values {
		if value != "" {
			m[mark{kind, value}] = true
		}
	}
}

func (m marks) values(kind markKind) (all []string) {
	for each := range m {
		if each.kind == kind {
			all = append(all, each.value)
		}
	}
	slices.Sort(all)
	return all
}

func (m marks) meets(other marks) bool {
	for each := range other {
		if m[each] && each.kind != atAddress && each.kind != ofBatch {
			return true
		}
	}
	return false
}

// placeMarks are those that a row has whoever it names.
func (f *finder) placeMarks(t *store.Trace) (marks, error) {
	m := marks{}
	for _, id := range []*uuid.UUID{t.ID, t.VorgangID} {
		if id != nil {
			m[recordMark(*id)] = true
		}
	}
	if t.Location == "" || t.Table == store.InEvent && t.VorgangID == nil {
		m.add(atLocation, t.Location)
		return m, nil
	}
	p, err := f.place(t.Location)
	if err == nil {
		m.add(atLocation, p.ids...)
	}
	return m, err
}

func addressIn(object ahb.Data) string {
	address := fields.AddressIn(object)
	if address.WholeStreet() == "" {
		return ""
	}
	return strings.Join([]string{fields.Text(object, fields.Postleitzahl), postal.Spelling(address.WholeStreet()), address.House()}, "/")
}

// sighting gives the marks of a row that has one of the names in a field for people, or nil.
func (f *finder) sighting(t *store.Trace, known names) (marks, error) {
	var objects []ahb.Data
	eachPerson(t.Columns, func(_ string, n name, object ahb.Data) {
		if known.has(n) {
			objects = append(objects, object)
		}
	})
	if objects == nil {
		return nil, nil
	}
	m, err := f.placeMarks(t)
	if err != nil {
		return nil, err
	}
	for _, object := range objects {
		m.add(ofNumber, fields.Text(object, fields.Kundennummer))
		m.add(atAddress, addressIn(object))
	}
	if data := dataOf(t); slices.ContainsFunc(customersIn(data), known.has) {
		if number := fields.Text(t.Columns, contractFields[0]); !f.places[t.Location].givesToOthers(number, known) {
			err = f.markContract(m, number)
		}
		m.add(atAddress, addressIn(fields.Object(data, fields.Lokationsadresse)))
	}
	return m, err
}

// givesToOthers reports whether a contract's number is that of other customers alone. What ends their supply may name the successor.
func (p *place) givesToOthers(number string, known names) (others bool) {
	if p == nil || number == "" {
		return false
	}
	for _, t := range p.tenancies {
		if t.ExternalID == number && slices.ContainsFunc(t.customers, known.has) {
			return false
		}
		others = others || t.ExternalID == number && t.customers != nil
	}
	return others
}

func (c *card) marks() marks {
	m := marks{recordMark(c.ErasureID): true}
	m.add(atLocation, c.Locations...)
	m.add(ofContract, c.ExternalIDs...)
	return m
}

// bearers has the marks of each person who has one of the names, as far as the data tell them apart.
func (f *finder) bearers(known names, traces []*store.Trace) (people []marks, err error) {
	var all []marks
	for _, t := range traces {
		m, err := f.sighting(t, known)
		if err != nil {
			return nil, err
		} else if m != nil {
			all = append(all, m)
		}
	}
	for _, c := range f.cards {
		if slices.ContainsFunc(c.Names, known.has) {
			all = append(all, c.marks())
		}
	}
	// Father and son may share name and house. Customer numbers of their own keep them apart.
	oneHouse := func(a, b marks) bool {
		return slices.ContainsFunc(b.values(atAddress), func(address string) bool { return a[mark{atAddress, address}] }) &&
			(a.values(ofNumber) == nil || b.values(ofNumber) == nil)
	}
	people = joined(joined(all, marks.meets), oneHouse)
	// A row that says nothing but the name is nobody's by itself.
	placed := slices.DeleteFunc(slices.Clone(people), func(m marks) bool { return len(m.values(ofRecord)) == len(m) })
	if len(placed) > 1 {
		return placed, nil
	}
	return joined(people, func(marks, marks) bool { return true }), nil
}

// joined merges those that belong together.
func joined(all []marks, together func(a, b marks) bool) (groups []marks) {
	for _, next := range all {
		for i := 0; i < len(groups); i++ {
			if group := groups[i]; together(group, next) {
				maps.Copy(group, next)
				next, groups, i = group, slices.Delete(groups, i, i+1), i-1
			}
		}
		groups = append(groups, next)
	}
	return groups
}
