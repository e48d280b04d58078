package masterdata_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
)

func TestTheStructureOfANameHasNoEffectOnIdentification(t *testing.T) {
	t.Parallel()
	named := func(first, second, format string) ahb.Data {
		return ahb.Data{"kunde": ahb.Data{"name1": first, "name2": second, "name3": format, "namensformat": format}}
	}
	person, firm := named("Muster", "Erika", "Z01"), named("Beispiel Bau", "GmbH", "Z02")
	assert.True(t, masterdata.SameCustomer(person, named("Muster", "Erika", "Z02")))
	assert.True(t, masterdata.SameCustomer(person, named("Erika Muster", "", "Z02")))
	assert.True(t, masterdata.SameCustomer(named("Muster, Erika", "", "Z02"), person))
	assert.True(t, masterdata.SameCustomer(firm, named("Beispiel", "Bau GmbH", "Z01")))
	assert.False(t, masterdata.SameCustomer(firm, named("Beispiel Bau", "Süd GmbH", "Z02")))
	assert.False(t, masterdata.SameCustomer(person, named("Max Muster", "", "Z02")))
}

func TestAnAddressFitsByBothPartsOfTheStreetAndTheWholeHouseNumber(t *testing.T) {
	t.Parallel()
	at := func(street, rest, house string) ahb.Data {
		return ahb.Data{"lokationsadresse": ahb.Data{"strasse": street, "strasse2": rest, "hausnummer": house}}
	}
	stored := []*register.Location{{Versions: []register.Version{{Data: at("Am langen Mühlen-", "Straße", "012½")}}}}
	for want, requests := range [][]ahb.Data{
		{at("Am langen Mühlen-", "Weg", "12½"), at("Am langen Mühlen-", "", "12½"), at("Am langen Mühlenstr.", "", "12"),
			at("Am langen Mühlenstr.", "", "121/2")},
		{at("Am langen Mühlenstra", "ße", "12 1/2"), at("Am langen Muehlenstr.", "", "12½")},
	} {
		for _, request := range requests {
			assert.Len(t, masterdata.AtAddress(request, time.Now(), stored), want, request)
		}
	}
}
