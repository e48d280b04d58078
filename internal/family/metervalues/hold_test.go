package metervalues_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const otherMSB = sample.SecondMeterOperator

func hours(from string, quantities ...string) ahb.Data {
	return ahb.Data{"location": melo, "obis": "7-20:99.33.17", "from": from, "minutes": "60", "werte": fields.List(quantities...)}
}

// atGrid sends values to the grid operator, and returns its Vorgang.
func (m market) atGrid(kind *metervalues.Series, sender string, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	return m.OtherSide(m.send(kind.Process, sender, nb, data))
}

func (m market) assertHeld(v *store.Vorgang, why string) {
	m.T.Helper()
	assert.Equal(m.T, []any{process.AwaitingDecision, store.Attention("values_held")}, []any{v.Status, v.Attention})
	assert.Contains(m.T, strings.Join(warnings(v), "\n"), why)
	assert.Empty(m.T, m.Children(v, m.Service.ProcessOf(v)), "nothing is passed on")
}

func TestWhichValuesTheGridOperatorHolds(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	gas := testkernel.GasMarket{Kernel: m.Kernel}
	gas.EditRegister(nb, malo, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.MeterOperator, Holder: otherMSB, Period: register.Period{From: gas.Day("2026-06-01")}})
		l.Change(gas.Day("2026-06-01"), ahb.Data{
			"zaehler": fields.List(ahb.Data{"geraetenummer": "NEW", "messlokationsId": melo},
				ahb.Data{"geraetenummer": "NEXT DOOR", "messlokationsId": sample.MeteredGasMelo}),
			"zaehlwerke":     fields.List(ahb.Data{"geraetenummer": "NEW"}),
			"mengenumwerter": fields.List(ahb.Data{"geraetenummer": "CONVERTER"}),
		})
	})
	const stranger, reading, profile = "not the location's meter operator", "zaehlerstand-gas", "lastgang-gas"
	for name, c := range map[string]struct {
		kind, sender string
		data         ahb.Data
		why          string
	}{
		"its own":                      {reading, msb, readings(melo, meter, "2026-02-01", "1"), ""},
		"a padded number":              {reading, msb, readings(melo, "00"+strings.ToLower(meter), "2026-02-02", "1"), ""},
		"another meter":                {reading, msb, readings(melo, "M9", "2026-02-03", "1"), "does not have the meter M9"},
		"before its time":              {reading, otherMSB, readings(melo, meter, "2026-05-30", "1"), stranger},
		"after its time":               {reading, msb, readings(melo, "NEW", "2026-06-02", "1"), stranger},
		"the old meter at the change":  {reading, msb, readings(melo, meter, "2026-06-01", "1"), ""},
		"the new meter at the change":  {reading, otherMSB, readings(melo, "NEW", "2026-06-01", "0"), ""},
		"the old meter afterwards":     {reading, otherMSB, readings(melo, meter, "2026-06-02", "1"), "does not have the meter"},
		"a Mengenumwerter":             {reading, otherMSB, readings(melo, "CONVERTER", "2026-06-03", "1"), ""},
		"another Messlokation's meter": {reading, otherMSB, readings(melo, "NEXT DOOR", "2026-06-03", "1"), "does not have the meter"},
		"the supplier's":               {reading, oldLF, readings(melo, meter, "2026-02-04", "1"), ""},
		"a former supplier's":          {reading, oldLF, readings(melo, meter, "2026-04-01", "1"), stranger},
		"a supplier's at a switch":     {reading, newLF, readings(melo, meter, "2026-03-01", "1"), "would go on to another supplier"},
		"a load profile":               {profile, msb, hours("2026-06-01T02:00:00Z", "1", "2"), ""},
		"a load profile past its time": {profile, msb, hours("2026-06-01T02:00:00Z", "1", "2", "3"), stranger},
	} {
		kind, _ := metervalues.SeriesNamed(c.kind)
		if v := m.atGrid(kind, c.sender, c.data); c.why == "" {
			assert.Equal(t, process.Completed, v.Status, "%s: %v", name, v.Warnings)
		} else {
			m.assertHeld(v, c.why)
		}
	}
}

func TestHeldValuesCountOnlyOnceTheyAreReleased(t *testing.T) {
	t.Parallel()
	answer := func(d process.Decision) func(market, *store.Vorgang) {
		return func(m market, v *store.Vorgang) { m.Answer(v, vorgang.Reply{Decision: d}) }
	}
	resolve := func(status process.Status) func(market, *store.Vorgang) {
		return func(m market, v *store.Vorgang) {
			_, err := m.Service.Resolve(m.T.Context(), clerk, v.ID, vorgang.Resolution{Status: status, Reason: "asked"})
			require.NoError(m.T, err)
		}
	}
	for name, c := range map[string]struct {
		decide   func(market, *store.Vorgang)
		released bool
	}{
		"confirm": {answer(process.Confirm), true}, "reject": {answer(process.Reject), false},
		"completed": {resolve(process.Completed), true}, "cancelled": {resolve(process.Cancelled), false},
		"Storno": {func(m market, v *store.Vorgang) {
			m.Storno(m.Vorgaenge(store.VorgangFilter{Parties: []string{v.Partner}})[0])
		}, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := start(t)
			m.missMoveIn()
			location := m.Location(nb, sample.FreeLocation).Messlokationen(m.Now())[0]
			sent := m.send(metervalues.ZaehlerstandGas.Process, otherMSB, nb, readings(location, m.meterAt(location), "2026-11-03", "7"))
			v := m.OtherSide(sent)
			m.assertHeld(v, "not the location's meter operator")
			assert.Equal(t, []string{"7 held"}, m.history(location))
			assert.Equal(t, store.ReadingMissing, m.expectedBy(nb).State)

			c.decide(m, v)
			m.Settle()

			assert.Empty(t, m.Get(v).Attention)
			assert.Equal(t, c.released, m.expectedBy(nb).State == store.ReadingReceived)
			if c.released {
				assert.Equal(t, [][]string{{"7"}, {"7"}}, [][]string{m.inForce(nb, location), m.inForce(newLF, location)})
				m.Storno(sent)
				m.Settle()
			}
			assert.Equal(t, []string{"7 withdrawn"}, m.history(location))
			assert.Empty(t, m.inForce(newLF, location))
		})
	}
}

func TestAStrangerNeitherCorrectsNorWithdrawsValues(t *testing.T) {
	t.Parallel()
	for _, options := range [][]testkernel.Option{nil, {testkernel.Pinned(sample.Outsider, process.NB)}} {
		m := start(t, options...)
		m.enterSwitch()
		own := m.atGrid(metervalues.ZaehlerstandGas, msb, readings(melo, meter, "2026-10-01", "5"))

		m.HandIn(mscons(strings.Replace(reading("D1", melo, meter, "6"), "202611020500", "202611100900", 1), storno(own.Vorgangsnummer)))

		assert.Equal(t, []string{"5 in_force", "6 held"}, m.history(melo))
		assert.Equal(t, []string{"5"}, m.inForce(newLF, melo))
		assert.Empty(t, m.Sent("13006"))
	}
}

func TestReleasedValuesDoNotOvertakeTheirCorrection(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	m.HandIn(mscons(reading("D1", melo, meter, "6")))
	m.atGrid(metervalues.ZaehlerstandGas, msb, readings(melo, meter, "2026-10-01", "5"))

	v := m.Answer(m.arrived(1)[0], vorgang.Reply{Decision: process.Confirm})
	m.Settle()

	assert.Equal(t, store.Attention("not_passed_on"), m.Get(v).Attention)
	assert.Equal(t, [][]string{{"5"}, {"5"}}, [][]string{m.inForce(nb, melo), m.inForce(newLF, melo)})
}

func TestValuesThatComeAfterTheirCorrectionAreNotPassedOn(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	m.HandIn(ofMeterOperator(strings.Replace(reading("D2", melo, meter, "5"), "202611020500", "202611020600", 1)))

	m.HandIn(ofMeterOperator(reading("D1", melo, meter, "6")))

	late := m.Vorgaenge(store.VorgangFilter{Partner: msb, Direction: process.Incoming})[1]
	assert.Equal(t, store.Attention("not_passed_on"), late.Attention)
	assert.Equal(t, [][]string{{"5"}, {"5"}}, [][]string{m.inForce(nb, melo), m.inForce(newLF, melo)})
}

func TestQueuedValuesReachAPersonIfTheyAreNoLongerWhatTheSupplierShouldGet(t *testing.T) {
	t.Parallel()
	for want, meanwhile := range map[string]func(market){
		"222": func(m market) {
			own := vorgang.Request{Party: nb, Receiver: newLF, Data: readings(melo, meter, "2026-10-01", "222")}
			m.Step(m.Begin(metervalues.ZaehlerstandGas.Process, own), step.BuildRequest)
			m.RouteFiles()
		},
		"": func(m market) {
			gas := testkernel.GasMarket{Kernel: m.Kernel}
			gas.EditRegister(nb, malo, func(l *register.Location) {
				l.Assign(register.Assignment{Role: register.Supplier, Holder: oldLF, Period: register.Period{From: gas.Day("2026-09-25")}})
			})
		},
	} {
		m := start(t)
		m.enterSwitch()
		m.Read(m.Receive(ofMeterOperator(reading("D1", melo, meter, "111"))))
		m.Advance(10 * time.Minute)
		meanwhile(m)
		m.Advance(10 * time.Minute)

		m.Settle()

		assert.Equal(t, want, strings.Join(m.inForce(newLF, melo), " "))
		queued := m.Vorgaenge(store.VorgangFilter{Partner: msb, Direction: process.Incoming})[0]
		assert.Equal(t, store.Attention("not_passed_on"), queued.Attention)
	}
}

func TestAReadingThatOvertakesItsMeterChangeIsReleasedByIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	location, change := sample.MesslokationID(sample.HandedOver), ahb.Data{"aenderungsdatum": "2026-11-02"}
	fitted := fields.Text(m.Example(stammdaten.AenderungGeraete, change).Data, "zaehler", "geraetenummer")
	early := m.atGrid(metervalues.ZaehlerstandGas, msb, readings(location, fitted, "2026-11-02", "0"))
	wrong := m.atGrid(metervalues.ZaehlerstandGas, msb, readings(location, "M9", "2026-11-02", "9"))
	m.assertHeld(early, "does not have the meter")

	m.confirmed(stammdaten.AenderungGeraete, change)

	assert.Equal(t, process.Completed, m.Get(early).Status)
	m.assertHeld(m.Get(wrong), "does not have the meter")
	assert.Equal(t, []string{"0"}, m.inForce(oldLF, location))
}

func TestValuesOfWhatNoRegisterHoldsDrawNoWarning(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		role     process.Role
		location string
		warnings []string
	}{
		{process.MSB, "E1688117482", nil}, {process.NB, melo, nil}, {process.MSB, melo, []string{"the register has no such location"}},
	} {
		const sender = "9904446000007"
		m := start(t, testkernel.Pinned(sender, c.role))
		const from, to = "2026-10-01T00:00:00Z", "2026-10-01T00:15:00Z"
		m.HandIn(m.Compose(sender, sample.PowerGridOperator, "13018", ahb.Data{"kategorie": "7", "lokationen": ahb.Data{
			"lokationsId": c.location, "startdatum": from, "enddatum": to, "zeitreihen": ahb.Data{
				"obisKennzahl": "1-1:3.29.0", "werte": ahb.Data{"wert": "1", "status": "220", "startdatum": from, "enddatum": to},
			},
		}}))
		v := m.Vorgaenge(store.VorgangFilter{Partner: sender})[0]
		assert.Equal(t, []any{process.Completed, c.warnings}, []any{v.Status, warnings(v)}, "%+v", c)
	}
}
