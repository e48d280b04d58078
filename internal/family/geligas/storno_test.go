package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

func TestStornoCancelsTheAbmeldeanfrageToo(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.register(ours, ofBasic, "2027-02-01")

	m.Cancel(v)

	assert.Equal(t, "confirmed 44023 E15", m.Outcome(m.Child(v, geligas.Storno)))
	assert.Equal(t, []string{grid, basic}, m.Receivers("44022"))
	for _, cancelled := range []*store.Vorgang{v, m.OtherSide(v), m.Latest(basic, geligas.Abmeldeanfrage)} {
		assert.Equal(t, process.Cancelled, m.Get(cancelled).Status, "%s of %s", cancelled.Process, cancelled.Party)
	}
	m.assertSupplies(ofBasic, basic+" ..")
}

func TestConsentThatCrossesAStornoCostsTheOldSupplierNothing(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.register(ours, ofBasic, "2027-02-01")
	m.Hold(testkernel.From(basic))
	m.Confirm(basic, geligas.Abmeldeanfrage)

	m.Cancel(v)
	m.Release()

	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Empty(t, m.Sent("44037"))
	m.assertSupplies(ofBasic, basic+" ..")
}

func TestStornoAfterTheAnswerIsRejected(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Anmeldung, nil)
	_, err := m.Service.Storno(t.Context(), testkernel.Clerk(), v.ID)
	require.ErrorContains(t, err, "annul a confirmed future start by an abmeldung")

	storno := m.Play(geligas.Storno, nil)

	assert.Equal(t, "rejected 44024 ZE1", m.Outcome(storno))
	assert.Contains(t, m.Warnings(storno), "ZE1")
	m.assertSupplies(vacant, ours+" 2027-02-01..")
}
