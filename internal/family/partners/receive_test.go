package partners_test

import (
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// written is the outsider's version of a supplier's data for our grid operator. Its town is its number.
func (m market) written(version int, from, iban string) []byte {
	m.T.Helper()
	patch := firm(ahb.Data{fields.Ort: "V" + strconv.Itoa(version), fields.Bankverbindung: ahb.Data{fields.Iban: iban}})
	if patch[fields.Version] = strconv.Itoa(version); from != "" {
		patch[fields.Vorgaengerversion], patch[fields.GueltigAb] = strconv.Itoa(version-1), from
	}
	m.Advance(time.Minute)
	return m.Compose(sample.Outsider, sample.GridOperator, "37008", m.TableExample("37008", patch))
}

func (m market) receive(file []byte) *store.Vorgang {
	m.T.Helper()
	m.HandIn(file)
	return m.Latest(sample.GridOperator, partners.Kommunikationsdaten)
}

// outsider is its town and its account on a day, with a question mark while it names another.
func (m market) outsider(day string) string {
	m.T.Helper()
	c := m.company(sample.GridOperator, sample.Outsider, day)
	text := c.Town
	if c.Account != nil {
		text += " " + c.Account.IBAN
	}
	if c.AccountInDoubt {
		text += "?"
	}
	return text
}

func (m market) decide(v *store.Vorgang, decision process.Decision) error {
	_, err := partners.DecideAccount(m.Service, m.T.Context(), testkernel.Clerk(), v.ID, partners.AccountDecision{Decision: decision})
	return err
}

func TestVersionsHoldOverTimeInAnyOrder(t *testing.T) {
	t.Parallel()
	m := start(t)
	require.Nil(t, m.company(sample.GridOperator, sample.Outsider, "2026-11-10"))
	files := [][]byte{
		m.written(1, "", firstIBAN), m.written(2, "2026-12-01", firstIBAN), m.written(3, "2026-12-01", firstIBAN),
		m.written(4, "2027-02-01", firstIBAN),
	}
	for _, i := range []int{2, 3, 0, 1} {
		v := m.receive(files[i])
		assert.Equal(t, []any{process.Completed, store.Attention("")}, []any{v.Status, v.Attention})
	}
	for day, want := range map[string]string{"2020-01-01": "V1", "2026-11-30": "V1", "2026-12-01": "V3", "2027-02-01": "V4"} {
		assert.Equal(t, want+" "+firstIBAN, m.outsider(day))
	}
	assert.Equal(t, &company.Company{
		Name: postal.Name{First: "Beispiel Energie GmbH", Format: postal.Firm}, Address: postal.Address{Street: "Marktplatz", Number: "3"},
		Postcode: "12347", Town: "V1", Country: "DE", VATID: "DE999999995",
		Account: &company.Account{IBAN: firstIBAN, BIC: "MUSTDEFFXXX", Holder: "Beispiel Energie GmbH", Bank: "Musterbank"},
	}, m.company(sample.GridOperator, sample.Outsider, "2026-11-10"))
	assert.Nil(t, m.company(sample.OldSupplier, sample.Outsider, "2026-11-10"), "another own party was not told")

	repeat := m.receive(m.written(4, "2027-02-01", firstIBAN))
	assert.Contains(t, m.EventTypes(repeat), vorgang.EventRepeated)
	assert.Empty(t, repeat.Attention)

	other := m.receive(m.written(4, "2027-01-01", firstIBAN))
	assert.Equal(t, store.AttentionConflict, other.Attention)
	assert.Equal(t, "V3 "+firstIBAN, m.outsider("2027-01-15"))
	m.ResolveAs(m.All(sample.GridOperator, partners.Kommunikationsdaten)[1], process.Cancelled)
	assert.Equal(t, "V4 "+firstIBAN, m.outsider("2027-01-15"))

	m.receive(m.written(9, "2027-03-01", firstIBAN))
	assert.Equal(t, "partin.version_falls", m.receive(m.written(5, "2027-04-01", firstIBAN)).Warnings[0].Code)
}

func TestAChangedAccountWaitsForAPersonWhileTheRestApplies(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.receive(m.written(1, "", firstIBAN))
	changed := m.receive(m.written(2, "2026-11-10", secondIBAN))
	again := m.receive(m.written(3, "2026-12-01", secondIBAN))

	assert.Equal(t, "V2 "+firstIBAN+"?", m.outsider("2026-11-10"))
	assert.Equal(t, "V3 "+firstIBAN+"?", m.outsider("2026-12-01"), "to say it twice confirms nothing")
	tasks, err := m.Service.Store.Tasks(t.Context(), nil, "", 0, 10)
	require.NoError(t, err)
	require.Len(t, tasks, 2)
	assert.Equal(t, partners.AttentionAccount, tasks[0].Attention)
	_, err = m.Service.Dismiss(t.Context(), testkernel.Clerk(), changed.ID, vorgang.Reason{})
	require.NoError(t, err)
	assert.Equal(t, "V2 "+firstIBAN+"?", m.outsider("2026-11-10"), "nor does a dismissal")

	require.NoError(t, m.decide(changed, process.Confirm))

	assert.Equal(t, []string{"V1 " + firstIBAN, "V2 " + secondIBAN, "V3 " + secondIBAN},
		[]string{m.outsider("2026-11-09"), m.outsider("2026-11-10"), m.outsider("2026-12-01")})
	assert.Empty(t, m.Get(again).Attention)
	assert.ErrorAs(t, m.decide(again, process.Confirm), new(vorgang.ConflictError))
	for _, e := range m.Events(changed) {
		assert.NotContains(t, e.Text.String(), secondIBAN)
		assert.Equal(t, e.Type == partners.EventAccountConfirmed || e.Type == vorgang.EventDismissed, e.Actor == "clerk", e.Type)
	}

	back := m.receive(m.written(4, "2027-01-01", firstIBAN))
	require.NoError(t, m.decide(back, process.Reject))
	assert.Equal(t, "V4 "+secondIBAN+"?", m.outsider("2027-01-01"))
	assert.Empty(t, m.Get(back).Attention)
	require.NoError(t, m.decide(again, process.Reject))
	assert.Equal(t, "V4 "+firstIBAN, m.outsider("2027-01-01"), "a confirmation can be taken back")
}

func TestNoAccountSlipsInAsAFirstOne(t *testing.T) {
	t.Parallel()
	m := start(t)
	late, wrong := m.written(1, "", secondIBAN), m.written(2, "2026-12-01", "DE89370400440532013001")

	assert.Equal(t, "partin.received_wrong_iban", m.receive(wrong).Warnings[0].Code)
	assert.Equal(t, partners.AttentionAccount, m.receive(late).Attention)
	assert.Equal(t, []string{"V1?", "V2?"}, []string{m.outsider("2026-11-10"), m.outsider("2026-12-01")})
}

func TestAMessageForOtherRolesDrawsAnAperak(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(sample.Outsider, process.MSB))

	assert.Equal(t, "refused Z37", m.Outcome(m.receive(m.written(1, "", firstIBAN))))
	m.HandIn(m.Compose(sample.Outsider, sample.Supplier, "37011", m.TableExample("37011", nil)))
	assert.Equal(t, "refused Z31", m.Outcome(m.Latest(sample.Supplier, partners.Kommunikationsdaten)))
	assert.Nil(t, m.company(sample.GridOperator, sample.Outsider, "2026-11-10"))
}
