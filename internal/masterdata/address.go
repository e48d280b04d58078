package masterdata

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/register"
)

// AtAddress finds the Marktlokationen that a request without their ID may mean on that day. The
// caller has selected the candidates by postcode. Street and house number must fit; among
// several, the Messlokation, the meter's number and the customer's name each decide where they fit any.
func AtAddress(request ahb.Data, day time.Time, candidates []*register.Location) []*register.Location {
	keep := func(from []*register.Location, fits func(*register.Location) bool) []*register.Location {
		return slices.DeleteFunc(slices.Clone(from), func(l *register.Location) bool { return !fits(l) })
	}
	shares := func(path ...string) func(*register.Location) bool {
		return func(l *register.Location) bool {
			return slices.ContainsFunc(fields.Texts(l.DataAt(day), path...), func(known string) bool {
				return slices.ContainsFunc(fields.Texts(request, path...), func(given string) bool {
					return postal.Spelling(given) == postal.Spelling(known)
				})
			})
		}
	}
	named := func(l *register.Location) bool {
		supply := l.SupplyBefore(day)
		return supply != nil && SameCustomer(supply.Data, request)
	}
	asked := fields.AddressIn(fields.Object(request, fields.Lokationsadresse))
	found := keep(candidates, func(l *register.Location) bool {
		known := fields.AddressIn(fields.Object(l.DataAt(day), fields.Lokationsadresse))
		street := postal.Spelling(asked.WholeStreet())
		return street != "" && postal.Spelling(known.WholeStreet()) == street && hasHadHouse(l, asked.House())
	})
	for _, fits := range []func(*register.Location) bool{shares(fields.MesslokationsIDs), shares(fields.Zaehler, fields.Geraetenummer),
		named} {
		if fewer := keep(found, fits); len(fewer) > 0 {
			found = fewer
		}
	}
	return found
}

// hasHadHouse reports whether the location has that house number at any time, since a supplier may know an earlier one.
func hasHadHouse(l *register.Location, house string) bool {
	return slices.ContainsFunc(l.Versions, func(v register.Version) bool {
		return fields.AddressIn(fields.Object(v.Data, fields.Lokationsadresse)).House() == house
	})
}

// SameCustomer reports whether both name a customer, and the same one. A first name counts where both have it. Neither
// the structure of a name counts nor where it is cut, so "Erika Muster" as a firm is "Muster", "Erika" as a person.
func SameCustomer(a, b ahb.Data) bool {
	parts := func(data ahb.Data) (first, second string) {
		name := fields.NameIn(fields.Object(data, fields.Kunde))
		return name.First, name.Second
	}
	same := func(x, y string) bool { return postal.Spelling(x) == postal.Spelling(y) }
	a1, a2 := parts(a)
	b1, b2 := parts(b)
	if postal.Spelling(a1) == "" || postal.Spelling(b1) == "" {
		return false
	}
	return same(a1+a2, b1+b2) || (a2 == "" || b2 == "") && (same(a1, b1) || same(a2+a1, b2+b1))
}

// OtherCustomer reports whether both name a customer, and not the same one.
func OtherCustomer(a, b ahb.Data) bool {
	return fields.Text(a, fields.Kunde, fields.Name1) != "" && fields.Text(b, fields.Kunde, fields.Name1) != "" && !SameCustomer(a, b)
}
