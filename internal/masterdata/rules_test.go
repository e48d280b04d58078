package masterdata_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

func TestCustomersAreComparedWhateverTheirSpelling(t *testing.T) {
	t.Parallel()
	named := func(last, first string) ahb.Data { return ahb.Data{"kunde": ahb.Data{"name1": last, "name2": first}} }
	for _, c := range []struct {
		data        ahb.Data
		same, other bool
	}{
		{named("MUELLER WEISS", "erika"), true, false},
		{named("Müller-Weiß", ""), true, false},
		{named("Müller-Weiß", "Max"), false, true},
		{named("Müller", "Erika"), false, true},
		{nil, false, false},
	} {
		assert.Equal(t, c.same, masterdata.SameCustomer(named("Müller-Weiß", "Erika"), c.data), c.data)
		assert.Equal(t, c.other, masterdata.OtherCustomer(named("Müller-Weiß", "Erika"), c.data), c.data)
	}
}

func TestTheBestBilanzkreisThatIsPermittedAtTheStartIsChosen(t *testing.T) {
	t.Parallel()
	request := ahb.Data{"vertragsbeginn": "2027-02-01T05:00:00Z", "bilanzkreise": fields.List(
		ahb.Data{"id": "SECOND", "prioritaet": "2"}, ahb.Data{"id": "FIRST", "prioritaet": "1"},
	)}
	expired := register.Bilanzkreis{ID: "FIRST", Period: register.Period{To: february()}}

	assert.Equal(t, "FIRST", masterdata.ChooseBilanzkreis(request, nil))
	assert.Equal(t, "SECOND", masterdata.ChooseBilanzkreis(request, []register.Bilanzkreis{expired, {ID: "SECOND"}}))
	assert.Empty(t, masterdata.ChooseBilanzkreis(request, []register.Bilanzkreis{expired}))
}

func TestNextBillingIsTheFirstFromTheStartOn(t *testing.T) {
	t.Parallel()
	for day, want := range map[string]string{"0131": "2028", "0201": "2027", "01150215": "2027", "": ""} {
		assert.Equal(t, want, masterdata.NextBilling(ahb.Data{"netznutzungsabrechnungstermin": day}, february()), day)
	}
}

func TestATopicReplacesWholeGroupsAndGivesEachPartyItsOwn(t *testing.T) {
	t.Parallel()
	data := ahb.Data{"netznutzungsvertrag": "Z09", "druckebene": "Y03", "kunde": "not the grid operator's"}

	assert.Equal(t, ahb.Data{
		"druckebene": "Y03", "netznutzungsvertrag": "Z09", "netznutzungszahler": nil, "netznutzungsabrechnungsvariante": nil,
	}, masterdata.GridData.Change(data))
	assert.Equal(t, ahb.Data{"druckebene": "Y03", "netznutzungsvertrag": "Z09"}, masterdata.GridData.For(masterdata.ToSupplier, data))
	assert.Equal(t, ahb.Data{"druckebene": "Y03"}, masterdata.GridData.For(masterdata.ToFutureSupplier, data))
	assert.Empty(t, masterdata.GridData.For(masterdata.ToMeterOperator, data))
	assert.Equal(t, process.LF, masterdata.OwnerOf("kunde"))
	assert.Empty(t, masterdata.OwnerOf("bemerkung"))
}

func TestPeopleGetOnlyTheFormatAndCountryThatTheyLack(t *testing.T) {
	t.Parallel()
	data := ahb.Data{"kunde": ahb.Data{"name1": "Muster", "name2": "Erika"}, "hausverwalter": ahb.Data{"name1": "Haus AG", "land": "AT"},
		"lokationsadresse": ahb.Data{"ort": "Köln"}}

	masterdata.CompletePeople(data)

	assert.Equal(t, ahb.Data{
		"kunde":            ahb.Data{"name1": "Muster", "name2": "Erika", "namensformat": "Z01"},
		"hausverwalter":    ahb.Data{"name1": "Haus AG", "land": "AT", "namensformat": "Z02"},
		"lokationsadresse": ahb.Data{"ort": "Köln", "land": "DE"},
	}, data)
}

func TestADescriptionReplacesWholeGroupsAndNamesItsMesslokationen(t *testing.T) {
	t.Parallel()
	const melo = "DE0001231234500000000000000000001"
	held := ahb.Data{"druckebene": "Y03", "prognosegrundlage": "ZA6", "kundenwert": "10"}
	message := ahb.Data{"prognosegrundlage": "ZC0", "messlokationen": fields.List(ahb.Data{"messlokationsId": melo})}

	assert.Equal(t, fields.Overlay(message, ahb.Data{"druckebene": "Y03", "messlokationsIds": fields.List(melo)}),
		masterdata.Replaced(held, masterdata.Describing(message)))
}
