package lists_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// gasSupplier has no locations but those that a test gives it.
const gasSupplier = "9800000005401"

var (
	hostGasSupplier = testkernel.Config(func(c *config.Config) {
		c.Parties = append(c.Parties, config.Party{ID: gasSupplier, Role: process.LF})
	})
	sinceJanuary = register.Period{From: gasDay(time.January, 1)}
)

func gas(n int) string { return sample.GasID(5400000200 + n) }

func gasDay(month time.Month, day int) time.Time { return calendar.Gas.DayStart(2027, month, day) }

// supply enters a location of gasSupplier into registers. Its assignment's data gets the patch.
func (m market) supply(n int, period register.Period, patch ahb.Data, parties ...string) {
	m.T.Helper()
	l, ctx := devmarket.GasLocation(5400000200+n, gasSupplier), m.T.Context()
	supply := l.Release(register.Supplier, register.Period{})[0]
	supply.Period, supply.Data = period, fields.Patch(supply.Data, patch)
	l.Assign(supply)
	for _, l.Party = range parties {
		require.NoError(m.T, m.Service.Store.InTx(ctx, func(tx *store.Tx) error {
			if _, err := tx.LockOrAddLocation(ctx, l.Party, l.ID); err != nil {
				return err
			}
			return tx.SaveLocation(ctx, l)
		}))
	}
}

func (m market) listForMarch() *store.Vorgang {
	m.T.Helper()
	v := m.Begin(rows.Bestandsliste.Process, vorgang.Request{Receiver: gasSupplier, Data: ahb.Data{"gueltigkeitsmonat": "2027-03"}})
	m.Settle()
	return m.Get(v)
}

func TestBestandslisteHoldsWhatTouchesItsMonth(t *testing.T) {
	t.Parallel()
	m := start(t, hostGasSupplier)
	const nb = sample.GridOperator
	m.supply(1, sinceJanuary, nil, nb, gasSupplier)
	m.supply(2, register.Period{From: gasDay(time.January, 1), To: gasDay(time.February, 20)},
		ahb.Data{"bilanzierungsende": "2027-04-01T04:00:00Z"}, nb, gasSupplier)
	m.supply(3, register.Period{From: gasDay(time.January, 1), To: gasDay(time.March, 1)}, nil, nb, gasSupplier)
	m.supply(4, register.Period{From: gasDay(time.April, 1)}, nil, nb, gasSupplier)
	m.supply(5, sinceJanuary, nil, nb)
	m.supply(6, sinceJanuary, ahb.Data{"bilanzkreise": nil}, nb)

	sent := m.listForMarch()

	assert.Equal(t, []string{gas(1), gas(2), gas(5)}, m.locations(m.OtherSide(sent)))
	assert.Equal(t, []string{"Z10 " + sent.Vorgangsnummer + "-3"}, m.aperaks())
	assert.Contains(t, m.refusals(sent)[2], "APERAK Z10")
	assert.Equal(t, []int{3, 1, 1}, []int{m.list(sent).Rows, m.list(sent).RefusedRows, m.list(sent).LeftOut})
	assert.Equal(t, store.AttentionIncomplete, sent.Attention)
}

func TestDifferencesInABestandslisteBecomeChangeRequests(t *testing.T) {
	t.Parallel()
	m := start(t, hostGasSupplier)
	const nb = sample.GridOperator
	untilJune := register.Period{From: gasDay(time.January, 1), To: gasDay(time.June, 1)}
	m.supply(1, sinceJanuary, nil, nb)
	m.supply(1, sinceJanuary, ahb.Data{"haushaltskunde": false}, gasSupplier)
	m.supply(2, sinceJanuary, nil, nb)
	m.supply(2, untilJune, ahb.Data{"haushaltskunde": false}, gasSupplier)
	m.supply(3, sinceJanuary, nil, nb)
	m.supply(3, register.Period{From: gasDay(time.January, 1), To: gasDay(time.February, 1)}, nil, gasSupplier)
	received := m.OtherSide(m.listForMarch())
	assert.Equal(t, "2026-11-13T23:00:00Z", fields.Instant(m.Turn(received).DueAt))

	m.Answer(received, vorgang.Reply{Decision: process.Reject})
	m.Settle()
	changes := m.Vorgaenge(store.VorgangFilter{Process: "bestandsliste-aenderung", Direction: process.Outgoing})
	require.Len(t, changes, 3)
	for i, decision := range []process.Decision{process.Reject, process.Confirm, process.Confirm} {
		assert.Equal(t, []string{gas(i + 1), "Z05"}, []string{changes[i].Location, fields.Text(changes[i].Data, "listenabweichung", "art")})
		assert.Equal(t, &changes[i].ID, m.differences(received)[gas(i+1)].CorrectionID)
		m.Answer(m.OtherSide(changes[i]), vorgang.Reply{Decision: decision})
	}
	m.Settle()

	household := func(n int, month time.Month) any {
		return m.Location(nb, gas(n)).At(register.Supplier, gasDay(month, 1)).Data["haushaltskunde"]
	}
	rejected := m.Get(changes[0])
	assert.Equal(t, []string{"ZE0"}, codes(rejected))
	assert.Equal(t, true, rejected.Answer.Data["haushaltskunde"], "a rejection carries the grid operator's value")
	assert.Equal(t, true, household(1, time.March))
	assert.Equal(t, []string{"E15"}, codes(m.Get(changes[1])))
	assert.Equal(t, []any{true, false}, []any{household(2, time.February), household(2, time.March)})
	assert.Nil(t, m.Location(nb, gas(2)).At(register.Supplier, gasDay(time.June, 1)))
	assert.Equal(t, "2027-03-01T05:00:00Z", fields.Instant(m.Location(nb, gas(3)).Supplies()[0].To))
}

func TestGridOperatorChecksAChangeRequest(t *testing.T) {
	t.Parallel()
	m := start(t, hostGasSupplier)
	m.supply(1, sinceJanuary, nil, sample.GridOperator, gasSupplier)
	change := func(location string) *store.Vorgang {
		return m.Begin(rows.BestandslisteAenderung, vorgang.Request{Party: gasSupplier, Receiver: sample.GridOperator, Data: ahb.Data{
			"gueltigkeitsmonat": "2027-03", "marktlokationsId": location, "listenabweichung": ahb.Data{"art": "Z03"},
			"jahresverbrauchsprognose": "18000",
		}})
	}
	agreeing, unknown, foreign := change(gas(1)), change(sample.UnknownLocation), change(sample.SuppliedLocation)

	m.Settle()

	assert.Equal(t, process.Confirmed, m.Get(agreeing).Status)
	assert.Equal(t, []any{process.Refused, []string{"Z10"}}, []any{m.Get(unknown).Status, codes(m.Get(unknown))})
	_, err := m.Service.Answer(t.Context(), clerk, m.OtherSide(foreign).ID, vorgang.Reply{Decision: process.Confirm})
	assert.Contains(t, testkernel.Faults(t, err)["decision"], "another supplier")
}

func TestChangeToAMeteredLocationDropsItsLoadProfile(t *testing.T) {
	t.Parallel()
	m := start(t, hostGasSupplier)
	m.supply(1, sinceJanuary, nil, sample.GridOperator, gasSupplier)
	v := m.Begin(rows.BestandslisteAenderung, vorgang.Request{Party: gasSupplier, Receiver: sample.GridOperator, Data: ahb.Data{
		"gueltigkeitsmonat": "2027-03", "marktlokationsId": gas(1), "listenabweichung": ahb.Data{"art": "Z03"},
		"prognosegrundlage": "ZC0", "fallgruppe": "GABi-RLMmT",
	}})
	m.Settle()
	m.Answer(m.OtherSide(v), vorgang.Reply{Decision: process.Confirm})
	m.Settle()

	for _, party := range []string{sample.GridOperator, gasSupplier} {
		l := m.Location(party, gas(1))
		assert.Contains(t, l.DataAt(gasDay(time.February, 1)), "lastprofil", party)
		march := fields.Pick(l.DataAt(gasDay(time.March, 1)), "fallgruppe", "lastprofil")
		assert.Equal(t, ahb.Data{"fallgruppe": "GABi-RLMmT"}, march, party)
	}
}

func TestEachSupplierGetsOneBestandslisteAMonth(t *testing.T) {
	t.Parallel()
	m := start(t)
	day := testkernel.Do(m.Kernel, step.FindListDay, m.Now())
	assert.Equal(t, []string{"2026-12", "2026-11-24T05:00:00Z"}, []string{day.Month, fields.Instant(day.From)})
	byHand := m.Begin(rows.Bestandsliste.Process, vorgang.Request{Receiver: sample.OldSupplier})

	assert.Equal(t, 2, testkernel.Do(m.Kernel, step.SendBestandslisten, day).Files)

	keys := map[string]*string{}
	for _, v := range m.Vorgaenge(store.VorgangFilter{Process: "bestandsliste"}) {
		keys[v.Partner] = v.IdempotencyKey
		assert.Empty(t, v.BodyHash)
		assert.Equal(t, []any{process.Pending, "2026-12"}, []any{v.Status, m.list(v).Month})
	}
	// Released versions have stored these keys, without a hash.
	assert.Equal(t, map[string]*string{
		byHand.Partner:  nil,
		"9800000000013": new("bestandsliste/9800000000013/2026-12"),
		"9800000000518": new("bestandsliste/9800000000518/2026-12"),
	}, keys)

	stored := m.RowsInTable("list_rows")
	m.Storno(m.Vorgaenge(store.VorgangFilter{Partner: sample.Supplier})[0])
	assert.Zero(t, testkernel.Do(m.Kernel, step.SendBestandslisten, day).Files, "not even the one that was cancelled")
	assert.Equal(t, []int{3, stored}, []int{m.RowsInTable("vorgaenge"), m.RowsInTable("list_rows")})

	_, err := m.Service.Start(t.Context(), clerk, rows.Bestandsliste.Process, vorgang.Request{Receiver: sample.Supplier},
		"bestandsliste/9800000000013/2027-01")
	require.NoError(t, err)
	assert.Equal(t, 2, testkernel.Do(m.Kernel, step.SendBestandslisten, step.ListDay{Month: "2027-01"}).Files,
		"a key that a user has taken fails no other list")
}
