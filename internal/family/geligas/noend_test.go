package geligas_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAUsersEndInTheYear9999IsNotSent(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)

	v := m.Play(geligas.Anmeldung, ahb.Data{"vertragsende": "31.12.9999"})

	assert.Equal(t, "confirmed 44002 E15", m.Outcome(v))
	assert.NotContains(t, string(m.Content(m.Sent("44001")[0])), "DTM+93")
	_, err := m.Service.Start(t.Context(), testkernel.Clerk(), geligas.Abmeldung,
		m.Example(geligas.Abmeldung, ahb.Data{"vertragsende": "9999-12-31"}), "")
	assert.Equal(t, "must be a real day here; a date in the year 9999 means no end", testkernel.Faults(t, err)["data.vertragsende"])
}

// asPartnerSends hands in the example of a process as a partner's file, with other fields.
func asPartnerSends(m testkernel.GasMarket, p *process.Process, patch ahb.Data) *store.Vorgang {
	var d *vorgang.Draft
	request := m.Example(p, nil)
	require.NoError(m.T, m.Service.InTx(m.T.Context(), testkernel.Clerk(), "prepare", func(w *vorgang.Work) (err error) {
		d, err = w.Prepare(p, request)
		return err
	}))
	m.HandIn(m.Compose(d.Party, d.Partner, d.PID, fields.Overlay(d.Data, patch)))
	m.Settle()
	return m.Latest(d.Partner, p)
}

func TestAPartnersEndInTheYear9999LeavesTheSupplyOpen(t *testing.T) {
	t.Parallel()
	for _, end := range []string{"9999-12-31", "9999-01-01"} {
		m := testkernel.StartGasMarket(t)

		v := asPartnerSends(m, geligas.Anmeldung, ahb.Data{"vertragsende": end, "transaktionsgrundergaenzung": "E03"})

		require.Equal(t, "confirmed 44002 E15", m.Outcome(v))
		assert.Equal(t, end, m.DayIn(v.Answer.Data, "vertragsende"))
		supplies := m.Location(sample.GridOperator, v.Location).During(register.Supplier, register.Period{})
		require.Len(t, supplies, 1)
		assert.Zero(t, supplies[0].To)
		assert.Zero(t, supplies[0].Balancing().To)
		assert.Empty(t, m.Legs(v))
	}
}

func TestAPartnersLieferendeInTheYear9999BreaksNothing(t *testing.T) {
	t.Parallel()
	for _, p := range []*process.Process{geligas.Abmeldung, geligas.Stilllegung, geligas.Kuendigung} {
		m := testkernel.StartGasMarket(t)

		v := asPartnerSends(m, p, ahb.Data{"vertragsende": "9999-12-31"})

		assert.Empty(t, m.Legs(v), p.Name)
		assert.NotEqual(t, process.Pending, v.Status, p.Name)
		views, err := m.Service.Views(t.Context(), m.Vorgaenge(store.VorgangFilter{}))
		require.NoError(t, err)
		shown, err := json.Marshal(views)
		require.NoError(t, err)
		assert.NotContains(t, string(shown), `"10000-`)
	}
}
