package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestAbmeldungLeadsToTheErsatzversorgung(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.leave(ours, ofOurs, "ZT4", "2027-02-01")

	assert.Equal(t, "confirmed 44005 E15", m.Outcome(v))
	assert.Equal(t, []string{"44013 to " + basic + ": confirmed"}, m.Legs(m.OtherSide(v)))
	offer := m.Latest(basic, geligas.Ersatzversorgung)
	assert.Equal(t, "ZT6", offer.Data["transaktionsgrund"])
	assert.Equal(t, "Mustermann", fields.Text(offer.Data, "kunde", "name1"))
	m.assertSupplies(ofOurs, ours+" ..2027-02-01", basic+" 2027-02-01..")
	assert.Equal(t, "rejected 44006 Z08", m.Outcome(m.leave(ours, ofOurs, "ZT4", "2027-02-01")))

	m.ResolveAs(v, process.Cancelled)
	assert.Equal(t, []string{ours + " .."}, m.Holders(ours, ofOurs, register.Supplier))
}

func TestAbmeldungIsRefusedOrRejectedByTheChecks(t *testing.T) {
	t.Parallel()
	m := start(t)
	outcome := func(patch ahb.Data) string {
		request := m.Example(geligas.Abmeldung, patch)
		request.Receiver = grid
		return m.Outcome(m.Send(geligas.Abmeldung, request))
	}

	assert.Equal(t, "refused Z10", outcome(ahb.Data{"marktlokationsId": sample.UnknownLocation}))
	assert.Equal(t, "refused Z17", outcome(ahb.Data{"marktlokationsId": ofBasic}))
	assert.Equal(t, "rejected 44006 E17", outcome(ahb.Data{"transaktionsgrund": "E01", "vertragsende": "2026-09-01"}))
	m.assertSupplies(ofOurs, ours+" ..")
	m.assertSupplies(ofBasic, basic+" ..")
}

func TestMoveOutAnnulsTheCustomersSwitch(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(third, ofOurs, "2027-05-01", ahb.Data{"kunde": ahb.Data{"name1": "Mustermann", "name2": "Max"}})
	m.Confirm(ours, geligas.Abmeldeanfrage)

	v := m.leave(ours, ofOurs, "E01", "2027-02-01")

	assert.ElementsMatch(t, []string{"44038 to " + third + ": completed", "44013 to " + basic + ": confirmed"}, m.Legs(m.OtherSide(v)))
	assert.Equal(t, "ZG9", m.Latest(third, geligas.ZuordnungAufgehoben).Data["transaktionsgrund"])
	offer := m.Latest(basic, geligas.Ersatzversorgung)
	assert.Equal(t, "Z36", offer.Data["transaktionsgrund"])
	assert.NotContains(t, offer.Data, "kunde")
	m.assertSupplies(ofOurs, ours+" ..2027-02-01", basic+" 2027-02-01..")
}

func TestAbmeldungAnnulsAFutureStart(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(ours, ofThird, "2027-02-01")
	m.Confirm(third, geligas.Abmeldeanfrage)

	v := m.Play(geligas.Abmeldung, ahb.Data{"marktlokationsId": ofThird, "transaktionsgrund": "ZH2", "vertragsende": nil})

	assert.Equal(t, "confirmed 44005 E15", m.Outcome(v))
	m.assertSupplies(ofThird, third+" ..2027-02-01", basic+" 2027-02-01..")
}

func TestStilllegungAnnulsLaterStartsAndLeavesNoSupplier(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(third, ofOurs, "2027-05-01")
	m.Confirm(ours, geligas.Abmeldeanfrage)

	v := m.Play(geligas.Stilllegung, ahb.Data{"marktlokationsId": ofOurs})

	assert.Equal(t, "confirmed 44008 E15", m.Outcome(v))
	assert.Equal(t, "ZH1", m.Latest(third, geligas.ZuordnungAufgehoben).Data["transaktionsgrund"])
	assert.Empty(t, m.All(grid, geligas.Ersatzversorgung))
	m.assertSupplies(ofOurs, ours+" ..2027-02-01")
}

func TestAbmeldeanfrageWithoutAnAnmeldungEndsTheSupply(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Abmeldeanfrage, ahb.Data{"marktlokationsId": ofThird})

	m.Confirm(third, geligas.Abmeldeanfrage)

	assert.Equal(t, []string{"44037 to " + third + ": completed", "44013 to " + basic + ": confirmed"}, m.Legs(v))
	m.assertSupplies(ofThird, third+" ..2027-02-01", basic+" 2027-02-01..")
}
