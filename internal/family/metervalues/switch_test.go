package metervalues_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const moveDay = "2026-11-03"

// beforeMove is a market in which the old supplier has the location.
func beforeMove(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	m := start(t, options...)
	require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error {
		return devmarket.Enter(t.Context(), tx, devmarket.GasLocation(5600000101, oldLF))
	}))
	return m
}

// move has the grid operator confirm a backdated move-in, and returns its Vorgang.
func (m market) move() *store.Vorgang {
	m.T.Helper()
	gas := testkernel.GasMarket{Kernel: m.Kernel}
	v := m.Play(geligas.Anmeldung, fields.Overlay(fields.Pick(m.Location(nb, malo).DataAt(m.Now()), "lokationsadresse"),
		ahb.Data{"marktlokationsId": malo, "vertragsbeginn": moveDay, "transaktionsgrund": "E01"}))
	if v.Status.Open() {
		gas.Confirm(oldLF, geligas.Abmeldeanfrage)
	}
	require.Equal(m.T, process.Confirmed, m.Get(v).Status)
	return m.OtherSide(v)
}

// got lists all that the grid operator has sent to a supplier, each value with its state and any codes.
func (m market) got(supplier string) string {
	m.T.Helper()
	var all []string
	received := store.VorgangFilter{Parties: []string{supplier}, Process: "zaehlerstand-gas", Direction: process.Incoming}
	for _, v := range m.Vorgaenge(received) {
		stored, err := m.Service.Store.Values(m.T.Context(), store.ValueFilter{Vorgang: v.ID})
		require.NoError(m.T, err)
		for _, s := range stored {
			for _, value := range s.Values {
				state := map[bool]string{true: "withdrawn"}[s.Withdrawn]
				all = append(all, strings.Join(strings.Fields(value.Quantity+" "+s.ReadingReason+" "+s.ReadingKind+" "+state), " "))
			}
		}
	}
	return strings.Join(all, ", ")
}

func (m market) assertGot(old, fresh string) {
	m.T.Helper()
	assert.Equal(m.T, []string{old, fresh}, []string{m.got(oldLF), m.got(newLF)})
}

func (m market) readingFrom(sender, receiver, quantity string) *store.Vorgang {
	m.T.Helper()
	m.Advance(time.Minute)
	return m.send(metervalues.ZaehlerstandGas.Process, sender, receiver, readings(melo, meter, moveDay, quantity))
}

func TestTheReadingOfASwitchReachesBothSuppliersOnceWhicheverComesFirst(t *testing.T) {
	t.Parallel()
	for source, handIn := range map[string]func(market){
		"the meter operator":   func(m market) { m.readingFrom(msb, nb, "900") },
		"the old supplier":     func(m market) { m.readingFrom(oldLF, nb, "900") },
		"the new supplier":     func(m market) { m.readingFrom(newLF, nb, "900") },
		"sent to one supplier": func(m market) { m.readingFrom(nb, oldLF, "900") },
		"stored among others": func(m market) {
			m.keep(nb, "zaehlerstand-gas", ahb.Data{"obis": "7-0:3.0.0", "meterNumber": meter, "werte": fields.List(
				ahb.Data{"location": melo, "from": "2026-10-01", "value": "800"},
				ahb.Data{"location": melo, "from": moveDay, "value": "900"},
				ahb.Data{"location": melo, "from": "2026-11-05", "value": "950"},
				ahb.Data{"location": sample.MeteredGasMelo, "from": moveDay, "value": "7"},
			)})
		},
	} {
		for order, readingFirst := range map[string]bool{", first": true, ", last": false} {
			t.Run(source+order, func(t *testing.T) {
				t.Parallel()
				m := beforeMove(t)
				if readingFirst {
					handIn(m)
				}
				if m.move(); !readingFirst {
					handIn(m)
				}

				m.assertGot("900", "900")
				for _, e := range m.expected() {
					assert.Equal(t, store.ReadingReceived, e.State, "%s of %s", e.Occasion, e.Party)
				}
				assert.Zero(t, m.RowsInTable("reading_reviews"))
			})
		}
	}
}

func TestCorrectionsAndStornosFollowTheReadingOfASwitch(t *testing.T) {
	t.Parallel()
	m := beforeMove(t)
	m.move()
	gas := testkernel.GasMarket{Kernel: m.Kernel}
	m.readingFrom(newLF, nb, "900")
	m.readingFrom(msb, nb, "900.0")
	m.assertGot("900", "900")

	m.assertHeld(m.OtherSide(m.readingFrom(oldLF, nb, "5")), "would go on to another supplier")
	correction := m.readingFrom(msb, nb, "910")
	m.assertGot("900 withdrawn, 910", "900 withdrawn, 910")

	gas.Cancel(correction)
	m.assertGot("900 withdrawn, 910 withdrawn, 900.0", "900 withdrawn, 910 withdrawn, 900.0")

	m.Advance(time.Minute)
	m.keep(nb, "zaehlerstand-gas", readings(melo, meter, moveDay, "920"))
	assert.Equal(t, [][]string{{"920"}, {"920"}}, [][]string{m.inForce(oldLF, melo), m.inForce(newLF, melo)})
	gas.ResolveAs(gas.Latest(nb, metervalues.WerteAblage), process.Cancelled)
	assert.Equal(t, [][]string{{"900.0"}, {"900.0"}}, [][]string{m.inForce(oldLF, melo), m.inForce(newLF, melo)})
}

func TestABackdatedMoveAndItsReversalLeaveEachSupplierItsOwnTime(t *testing.T) {
	t.Parallel()
	m := beforeMove(t)
	m.send(metervalues.ZaehlerstandGas.Process, msb, nb, ahb.Data{"location": melo, "meterNumber": meter, "werte": fields.List(
		ahb.Data{"obis": "7-0:3.0.0", "from": moveDay, "value": "900"},
		ahb.Data{"obis": "7-0:54.0.22", "from": "2026-10-01", "to": moveDay, "value": "11.2"},
	)})
	m.send(metervalues.ZaehlerstandGas.Process, msb, nb, readings(melo, meter, "2026-10-01", "800", "2026-11-05", "950"))

	move := m.move()

	m.assertGot("900, 11.2, 800 withdrawn, 950 withdrawn, 800", "950, 900")

	testkernel.GasMarket{Kernel: m.Kernel}.ResolveAs(move, process.Cancelled)

	m.assertGot("900, 11.2, 800 withdrawn, 950 withdrawn, 800, 950", "950 withdrawn, 900 withdrawn")
}

func TestAReadingThatIsQueuedWhileItsSwitchIsConfirmedLeavesOnce(t *testing.T) {
	t.Parallel()
	m := beforeMove(t)
	file := m.Receive(ofMeterOperator(strings.ReplaceAll(reading("D1", melo, meter, "900"), "20261001", "20261015")))
	m.Read(file)
	gas := testkernel.GasMarket{Kernel: m.Kernel}
	end := m.Begin(geligas.Abmeldung, vorgang.Request{Party: oldLF, Data: ahb.Data{
		"marktlokationsId": malo, "transaktionsgrund": "Z41", "vertragsende": "2026-10-15",
	}})
	m.Run(end)
	m.RouteFiles()
	m.ReadFiles()
	require.Equal(t, "confirmed 44005 E15", gas.Outcome(m.Run(m.OtherSide(end))))
	require.Equal(t, []int{1, 1}, []int{m.RowsInTable("reading_reviews"), m.RowsInTable("values_to_pass_on")})

	m.Settle()

	m.assertGot("900", "")
}

func TestTheOldEditionSaysThatAReadingIsFinalOrTheFirst(t *testing.T) {
	t.Parallel()
	m := beforeMove(t, testkernel.Pinned(oldLF, process.LF, "2.2c"), testkernel.Pinned(newLF, process.LF, "2.2c"))
	m.move()
	testkernel.GasMarket{Kernel: m.Kernel}.EditRegister(newLF, malo, func(l *register.Location) {
		former := register.Assignment{Role: register.Supplier, Holder: newLF, Period: register.Period{To: l.Supplies()[0].From}}
		former.ExternalID = "the customer before"
		l.Assign(former)
	})

	m.readingFrom(msb, nb, "900")

	m.assertGot("900 COS EMV", "900 COS SMV")
	assert.Len(t, m.Vorgaenge(store.VorgangFilter{Process: "zaehlerstand-gas", ExternalID: "crm-4711"}), 1, "it is for the one who comes")
}

func TestAProposalIsNoReadingForASwitchAndADismissedOneStillGoesOn(t *testing.T) {
	t.Parallel()
	m := beforeMove(t)
	move := m.move()
	m.send(metervalues.ZaehlerstandGas.Process, msb, nb,
		fields.Overlay(readings(melo, meter, moveDay, "900"), ahb.Data{"status": "201", "notes": "Z32:Z92"}))
	m.Advance(60 * 24 * time.Hour)
	testkernel.Do(m.Kernel, step.FindMissingReadings, m.Now())
	assert.Equal(t, metervalues.AttentionReadingMissing, m.Get(move).Attention)
	for _, e := range m.expected(nb) {
		_, err := m.values.DismissReading(t.Context(), clerk, e.ID)
		require.NoError(t, err)
	}
	m.assertGot("", "")

	m.keep(nb, "zaehlerstand-gas",
		fields.Overlay(readings(melo, meter, moveDay, "905"), ahb.Data{"status": "67", "notes": "Z32:Z92 Z40:Z74"}))

	m.assertGot("905", "905")
}

func TestReadingsOfASwitchThatWeFailToPassOnReachAPerson(t *testing.T) {
	t.Parallel()
	m := beforeMove(t)
	m.move()
	m.Exec(`ALTER TABLE value_series ADD CHECK (NOT passed_on)`)

	v := m.OtherSide(m.readingFrom(msb, nb, "900"))

	assert.Equal(t, metervalues.AttentionNotPassedOn, v.Attention)
	assert.Zero(t, m.RowsInTable("reading_reviews"))
}
