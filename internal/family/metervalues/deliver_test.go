package metervalues_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestSubscriberGetsTheStoredProfilesAndThenEachNewOne(t *testing.T) {
	t.Parallel()
	m := start(t)
	keep := func(name, from string) {
		m.keep(sample.PowerGridOperator, "normiertes-profil",
			ahb.Data{"location": name, "obis": "1-1:1.29.0", "from": from, "minutes": "15", "werte": fields.List("0.5", "0.25")})
	}
	keep("H0", "2027-01-01")
	assert.Empty(t, m.Sent())

	m.Play(lists.AnforderungProfile.Process, nil)
	assert.Equal(t, []string{"0.5", "0.25"}, m.inForce(sample.PowerSupplier, "H0"))

	keep("G0", "2027-01-01")
	assert.Equal(t, []string{"0.5", "0.25"}, m.inForce(sample.PowerSupplier, "G0"))

	m.Play(lists.AnforderungProfile.Process, ahb.Data{"abonnement": "Z02"})
	m.Advance(30 * 24 * time.Hour)
	keep("L0", "2027-01-01")
	assert.Len(t, m.Sent("13010"), 2, "neither the end of the subscription nor a later profile sends any")
}

func TestSubscriberGetsTheAllokationslisteOfItsOwnDays(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	keep := func(days ...ahb.Data) {
		m.keep(nb, "13013", ahb.Data{"location": malo, "obis": "7-0:9.98.0", "werte": fields.List(days...)})
	}
	day := func(from, to, value string) ahb.Data {
		return ahb.Data{"from": from, "to": to, "value": value, "month": from[:7]}
	}
	keep(day("2026-02-28", "2026-03-01", "28"), day("2026-03-01", "2026-03-02", "31"))

	order := m.send(metervalues.AnforderungAllokationsliste, newLF, nb, ahb.Data{"abonnement": "Z01", "bilanzierungsmonat": "2026-03"})
	assert.Equal(t, []string{"31"}, m.inForce(newLF, malo))
	assert.Equal(t, order.Vorgangsnummer, m.Child(m.OtherSide(order), metervalues.Allokationsliste.Process).Data["anfragereferenz"])

	m.send(metervalues.AnforderungAllokationsliste, oldLF, nb, ahb.Data{"abonnement": "Z01", "bilanzierungsmonat": "2026-02"})
	keep(day("2026-04-01", "2026-04-02", "41"))
	assert.Equal(t, []string{"31", "41"}, m.inForce(newLF, malo))
	assert.Equal(t, []string{"28"}, m.inForce(oldLF, malo))
	assert.Len(t, m.Sent("13013"), 3)
}
