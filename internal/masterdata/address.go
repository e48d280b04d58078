package masterdata

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// AtAddress finds the Marktlokationen that a request without their ID may mean on that day. The
// caller has selected the candidates by postcode and house number. The street must fit; among
// several, the Messlokation, the meter's number and the customer's name each decide where they fit any.
func AtAddress(request ahb.Data, day time.Time, candidates []*register.Location) []*register.Location {
	keep := func(from []*register.Location, fits func(*register.Location) bool) []*register.Location {
		return slices.DeleteFunc(slices.Clone(from), func(l *register.Location) bool { return !fits(l) })
	}
	shares := func(path ...string) func(*register.Location) bool {
		return func(l *register.Location) bool {
			return slices.ContainsFunc(fields.Texts(l.DataAt(day), path...), func(known string) bool {
				return slices.ContainsFunc(fields.Texts(request, path...), func(given string) bool {
					return spelling(given) == spelling(known)
				})
			})
		}
	}
	named := func(l *register.Location) bool {
		supply := l.SupplyBefore(day)
		return supply != nil && SameCustomer(supply.Data, request)
	}
	found := keep(candidates, shares(fields.Lokationsadresse, fields.Strasse))
	for _, fits := range []func(*register.Location) bool{shares(fields.MesslokationsIDs), shares(fields.Zaehler, fields.Geraetenummer),
		named} {
		if fewer := keep(found, fits); len(fewer) > 0 {
			found = fewer
		}
	}
	return found
}

// SameCustomer reports whether both name a customer, and the same one. A first name counts where both have it.
func SameCustomer(a, b ahb.Data) bool {
	name := func(data ahb.Data, part string) string { return spelling(fields.Text(data, fields.Kunde, part)) }
	firstA, firstB := name(a, fields.Name2), name(b, fields.Name2)
	return name(a, fields.Name1) != "" && name(a, fields.Name1) == name(b, fields.Name1) &&
		(firstA == firstB || firstA == "" || firstB == "")
}

// OtherCustomer reports whether both name a customer, and not the same one.
func OtherCustomer(a, b ahb.Data) bool {
	return fields.Text(a, fields.Kunde, fields.Name1) != "" && fields.Text(b, fields.Kunde, fields.Name1) != "" && !SameCustomer(a, b)
}

var spellings = strings.NewReplacer("straße", "str", fields.Strasse, "str", "ß", "ss", "ä", "ae", "ö", "oe", "ü", "ue", ".", "", "-", "",
	" ", "")

// spelling is the same for the usual ways to write one street, name or number.
func spelling(text string) string { return spellings.Replace(strings.ToLower(text)) }
