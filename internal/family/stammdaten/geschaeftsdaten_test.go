package stammdaten_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) askGrid(party string, p *process.Process, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	return m.Send(p, vorgang.Request{Party: party, Receiver: grid, Data: data})
}

func TestGeschaeftsdatenGoToWhoIsAssigned(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(grid, malo, func(l *register.Location) { l.Change(time.Time{}, ahb.Data{"jahresverbrauchsprognose": "25000"}) })

	own := m.askGrid(present, stammdaten.Geschaeftsdaten, ahb.Data{"marktlokationsId": malo})
	require.Equal(t, "confirmed 44035", m.Outcome(own))
	assert.Equal(t, "Mustermann", fields.Text(own.Answer.Data, "kunde", "name1"))
	assert.Equal(t, "25000", m.known(present, today, "jahresverbrauchsprognose"))

	byAddress := m.askGrid(future, stammdaten.Geschaeftsdaten,
		ahb.Data{"lokationsadresse": own.Answer.Data["lokationsadresse"], "kunde": ahb.Data{"name1": "Mustermann"}})
	require.Equal(t, "confirmed 44035", m.Outcome(byAddress))
	assert.Equal(t, malo, byAddress.Answer.Data["marktlokationsId"])
	assert.NotContains(t, byAddress.Answer.Data, "kunde", "only the present supplier gets the customer")

	assert.Equal(t, "confirmed 44060", m.Outcome(m.Play(stammdaten.GeschaeftsdatenMSB, nil)))
}

func TestGeschaeftsdatenForAStrangerNeedAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	const stranger = sample.ThirdSupplier

	v := m.askGrid(stranger, stammdaten.Geschaeftsdaten, ahb.Data{"marktlokationsId": malo})
	m.Reject(grid, stammdaten.Geschaeftsdaten, "Z15", nil)
	assert.Equal(t, "rejected 19101 Z15", m.Outcome(v))

	v = m.askGrid(stranger, stammdaten.Geschaeftsdaten, ahb.Data{"marktlokationsId": malo})
	m.Confirm(grid, stammdaten.Geschaeftsdaten)
	require.Equal(t, "confirmed 44035", m.Outcome(v))
	assert.NotContains(t, m.Get(v).Answer.Data, "kunde")
	assert.Empty(t, m.Location(stranger, malo).Versions, "who is not assigned takes nothing into its register")
}

func TestGeschaeftsdatenOfAnUnknownLocation(t *testing.T) {
	t.Parallel()
	m := start(t)
	nowhere, name := fields.Omit(personIn("Nirgends"), "name1", "name2"), ahb.Data{"name1": "Niemand"}

	assert.Equal(t, "refused Z14",
		m.Outcome(m.askGrid(present, stammdaten.Geschaeftsdaten, ahb.Data{"marktlokationsId": sample.UnknownLocation})))
	assert.Equal(t, "refused Z14",
		m.Outcome(m.askGrid(present, stammdaten.Geschaeftsdaten, ahb.Data{"lokationsadresse": nowhere, "kunde": name})))
	assert.Equal(t, "rejected 19101 A02",
		m.Outcome(m.askGrid(operator, stammdaten.GeschaeftsdatenMSB, ahb.Data{"messlokationsadresse": nowhere, "kundeMsb": name})))
}

func TestGeschaeftsdatenReplaceWhatTheAskerKnew(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(present, malo, func(l *register.Location) {
		l.Change(time.Time{}, ahb.Data{
			"kundenwert": "99", "naechsteNetznutzungsabrechnung": "2026", "netznutzungsabrechnungstermin": "1130",
			"mengenumwerter": fields.List(ahb.Data{"geraetenummer": "REMOVED", "typ": "DMU"}), "jahresverbrauchsprognose": "1",
		})
		l.EditAssignment(l.Supplies()[0], register.Period{}, func(data ahb.Data) ahb.Data {
			return fields.Patch(data, ahb.Data{"netznutzungsvertrag": "Z08", "kunde": ahb.Data{"name1": "Ours"}})
		})
	})
	m.EditRegister(operator, melo, func(l *register.Location) { l.Change(time.Time{}, ahb.Data{"messprodukte": fields.List("OLD")}) })

	require.Equal(t, "confirmed 44035", m.Outcome(m.askGrid(present, stammdaten.Geschaeftsdaten, ahb.Data{"marktlokationsId": malo})))
	require.Equal(t, "confirmed 44060", m.Outcome(m.askGrid(operator, stammdaten.GeschaeftsdatenMSB, ahb.Data{"messlokationsId": melo})))

	assert.Empty(t, m.known(present, today, "kundenwert"))
	assert.Empty(t, m.known(present, today, "mengenumwerter", "geraetenummer"))
	assert.Equal(t, "Z09", m.known(present, today, "netznutzungsvertrag"))
	assert.Equal(t, "Z08", m.known(present, "2026-11-09", "netznutzungsvertrag"))
	assert.Equal(t, "2026", m.known(present, today, "naechsteNetznutzungsabrechnung"), "44035 has no place for it")
	assert.Equal(t, "Ours", m.known(present, today, "kunde", "name1"))
	assert.Equal(t, "9991000000383", m.known(operator, today, "messprodukte"))
}
