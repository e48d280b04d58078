package family_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// timeline has the German for the English of each event of a Vorgang.
func timeline(m testkernel.GasMarket, v *store.Vorgang) map[string]string {
	german := map[string]string{}
	for _, e := range m.Events(v) {
		german[e.Text.String()] = say.German.Say(e.Text)
	}
	return german
}

func TestAnAnnulmentNamesItsReasonInGerman(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)
	v := m.Play(geligas.Anmeldung, nil)

	m.Send(geligas.ZuordnungAufgehoben, vorgang.Request{Party: sample.GridOperator, Data: ahb.Data{
		"marktlokationsId": v.Location, "vertragsbeginn": v.Data["vertragsbeginn"], "transaktionsgrund": "ZH1",
	}})

	assert.Equal(t, "der Netzbetreiber hat die Zuordnung mit dem Grund ZH1 (Aufhebung einer zukünftigen Zuordnung wegen Stilllegung) "+
		"aufgehoben", timeline(m, v)["the grid operator has annulled the assignment with ZH1"])
}

func TestTheReasonsOfAFailureHaveTheirMeaningsInGerman(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)
	request := m.Example(geligas.Lieferantenausfall, ahb.Data{"transaktionsgrund": "Z36"})

	_, err := m.Service.Preview(t.Context(), testkernel.Clerk(), geligas.Lieferantenausfall, request)

	problems, faulty := vorgang.AsInvalid(err)
	require.True(t, faulty, err)
	require.Len(t, problems.Errors, 1)
	assert.Equal(t, "must be one of Z02, ZC6, ZC7", problems.Errors[0].Message)
	assert.Equal(t, "muss Z02 (Kündigung des Lieferantenrahmenvertrags), ZC6 (Bilanzkreisschließung) oder "+
		"ZC7 (Erlöschen der Zuordnungsermächtigung) sein", say.German.Say(problems.Errors[0].Said()))
}

func TestAFailedDisconnectionHasTheMeaningFromItsOwnList(t *testing.T) {
	t.Parallel()
	for status, want := range map[string]string{
		"Z13": "nicht gesperrt: A01 (Gescheitert: rechtliches Hindernis vor Ort)",
		"Z32": "nicht gesperrt: A01 (Der Messstellenbetreiber hat abgelehnt)",
	} {
		m := testkernel.StartGasMarket(t)
		order := m.Play(wimgas.Sperrauftrag, nil)
		m.Confirm(sample.GridOperator, wimgas.Sperrauftrag)

		result := ahb.Data{"status": status, "code": "A01"}
		if status == "Z32" { // only this one has a place for a remark
			result["bemerkung"] = "Es ging nicht."
		}
		m.Play(wimgas.Sperrergebnis, result)

		assert.Equal(t, want, timeline(m, order)["not disconnected: A01"])
	}
}

func TestATakeoverCountsInBothLanguages(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)

	v := m.Play(nbwechsel.Netzbetreiberwechsel, nil)

	assert.Equal(t, "3 Lokationen übernommen, mit 6 Nachrichten", timeline(m, v)["took over 3 locations, with 6 messages"])
}
