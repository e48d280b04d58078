package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func named(name1, name2 string) ahb.Data {
	return ahb.Data{"kunde": ahb.Data{"name1": name1, "name2": name2, "namensformat": "Z01"}}
}

// byAllData makes a Kündigung name its customer and address beside the ID.
func byAllData(name1, name2 string) ahb.Data {
	return fields.Overlay(named(name1, name2), ahb.Data{
		"identifikationslogik": "Z13",
		"lokationsadresse":     ahb.Data{"strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "51000", "ort": "Musterstadt"},
	})
}

func (m market) decidedBy(v *store.Vorgang) string {
	for _, c := range m.Get(v).Checks {
		if c.Decided {
			return c.Name
		}
	}
	return ""
}

// answerOtherwise lets the held answer of a PID arrive with other fields, as another system might send it.
func (m market) answerOtherwise(pid string, patch ahb.Data) {
	m.T.Helper()
	sent := m.Sent(pid)
	require.NotEmpty(m.T, sent)
	answer := sent[len(sent)-1]
	m.Hold(nil)
	m.TakeHeld()
	m.HandIn(m.Compose(answer.Party, answer.Partner, pid, fields.Overlay(answer.Data, patch)))
}

func TestErsatzversorgungFromAnotherGridGoesToAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	request := m.Example(geligas.Ersatzversorgung, nil)
	request.Receiver = third

	v := m.OtherSide(m.Send(geligas.Ersatzversorgung, request))

	require.Equal(t, process.AwaitingDecision, v.Status)
	assert.Equal(t, "Grundversorger", m.decidedBy(v))
	m.Pass(v)
	m.Settle()
	assert.Equal(t, process.Confirmed, m.Get(v).Status, "the grid operator assigns us on silence")
	assert.Equal(t, store.AttentionConflict, m.Get(v).Attention)
}

func TestGrundversorgerInNamesTheGrids(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Config(func(c *config.Config) {
		for i, p := range c.Parties {
			c.Parties[i].GrundversorgerIn = map[string][]string{third: {grid}, basic: {sample.OtherGridOperator}}[p.ID]
		}
	}))
	request := m.Example(geligas.Ersatzversorgung, nil)

	assert.Equal(t, "awaiting_answer", m.Outcome(m.Send(geligas.Ersatzversorgung, request)), "its own list wins over the grid operator's word")
	request.Receiver = third
	assert.Equal(t, "confirmed 44014 E15", m.Outcome(m.Send(geligas.Ersatzversorgung, request)))
}

func TestKuendigungForAnotherCustomerGoesToAPersonAndLearnsNoName(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Play(geligas.Kuendigung, byAllData("Fremd", "Frieda"))

	assert.Equal(t, "customer", m.decidedBy(m.OtherSide(v)))
	m.Confirm(basic, geligas.Kuendigung)
	assert.NotContains(t, string(m.Content(m.Sent("44017")[0])), "Mustermann")

	again := m.Play(geligas.Kuendigung, byAllData("Fremd", "Frieda"))
	assert.Equal(t, "awaiting_answer", m.Outcome(again), "Z34 would tell a stranger when our customer's contract ends")
}

func TestKuendigungThatAPersonConfirmedUnderAnotherSpellingCounts(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(geligas.Kuendigung, byAllData("Musterman", "Max"))
	m.Confirm(basic, geligas.Kuendigung)

	assert.Equal(t, "rejected 44018 Z34", m.Outcome(m.Play(geligas.Kuendigung, byAllData("Mustermann", "Max"))))
}

func TestKuendigungWithAFamilyNameLearnsNoFirstName(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(geligas.Kuendigung, fields.Patch(byAllData("Mustermann", ""), ahb.Data{"kunde": ahb.Data{"name2": nil}}))

	m.Confirm(basic, geligas.Kuendigung)

	assert.NotContains(t, string(m.Content(m.Sent("44017")[0])), "Max")
}

func TestConfirmationOfAnotherCustomerOrLocationReachesAPerson(t *testing.T) {
	t.Parallel()
	stranger, elsewhere := named("Fremd", "Frieda"), ahb.Data{"marktlokationsId": sample.UnknownLocation}
	for name, c := range map[string]struct {
		process *process.Process
		patch   ahb.Data
		field   string
	}{
		"44002 as asked": {geligas.Anmeldung, nil, ""},
		"44002 customer": {geligas.Anmeldung, stranger, "data.kunde"},
		"44002 location": {geligas.Anmeldung, fields.Overlay(elsewhere, ahb.Data{"terminMarktlokationsId": sample.UnknownLocation}),
			"data.marktlokationsId"},
		"44005 location": {geligas.Abmeldung, elsewhere, "data.marktlokationsId"},
		"44008 location": {geligas.Stilllegung, elsewhere, "data.marktlokationsId"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := start(t)
			m.Hold(testkernel.Carrying(c.process.Confirm...))
			v := m.Play(c.process, nil)

			m.answerOtherwise(c.process.Confirm[0], c.patch)

			v = m.Get(v)
			require.Equal(t, process.Confirmed, v.Status)
			if c.field == "" {
				assert.Empty(t, v.Attention)
				return
			}
			assert.Equal(t, store.AttentionConflict, v.Attention)
			assert.Contains(t, m.Warnings(v), c.field+": the confirmation names another")
			if c.field == "data.kunde" {
				assert.Equal(t, "Müßiggang", fields.Text(m.DataOn(ours, vacant, "2027-02-01"), "kunde", "name1"), "our contract's customer stays")
			}
		})
	}
}

func TestErsatzversorgungConfirmedForAnotherCustomerReachesAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44014"))
	m.leave(ours, ofOurs, "ZT4", "2027-02-01")

	m.answerOtherwise("44014", named("Fremd", "Frieda"))

	assert.Equal(t, store.AttentionConflict, m.Latest(grid, geligas.Ersatzversorgung).Attention)
}

func TestLieferantenwechselShowsThatAnotherCustomersContractWasTerminated(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, named("Fremd", "Frieda"))

	m.Confirm(basic, geligas.Kuendigung)

	assert.Equal(t, process.Confirmed, m.Get(v).Status)
	assert.Equal(t, store.AttentionConflict, m.Get(v).Attention, "its end does not take it off the work list")
	assert.Contains(t, m.Warnings(v), "data.kunde: the confirmation names another")
	assert.Equal(t, store.AttentionConflict, m.Latest(basic, geligas.Abmeldeanfrage).Attention, "only now does the old supplier get a name")
}

func TestAbmeldeanfrageForTheSwitchOfAnotherCustomerSaysSo(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(ours, ofBasic, "2027-02-01", named("Fremd", "Frieda"))
	m.register(ours, ofThird, "2027-02-01", named("Fremd", "Frieda"), movingIn)

	assert.Equal(t, "customer", m.decidedBy(m.Latest(basic, geligas.Abmeldeanfrage)))
	assert.Equal(t, "contract", m.decidedBy(m.Latest(third, geligas.Abmeldeanfrage)), "a move names who comes")
	assert.Empty(t, m.Confirm(basic, geligas.Abmeldeanfrage).Attention, "a person has seen it")
}

func TestLieferantenwechselShowsWhatIsWrongWithItsConfirmation(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44002"))
	v := m.Play(geligas.Lieferantenwechsel, nil)
	m.Confirm(basic, geligas.Kuendigung)

	m.answerOtherwise("44002", named("Fremd", "Frieda"))

	assert.Equal(t, store.AttentionConflict, m.Get(v).Attention)
	assert.Contains(t, m.Warnings(v), "data.kunde: the confirmation names another")
}

func TestAbmeldungInAnotherOperatorsGridIsNotConfirmedByItself(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(grid, ofOurs, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.OtherGridOperator})
	})

	v := m.Send(geligas.Abmeldung, vorgang.Request{Receiver: grid, Data: m.Example(geligas.Abmeldung, nil).Data})

	assert.Equal(t, process.AwaitingDecision, m.OtherSide(v).Status)
	assert.Equal(t, "grid area", m.decidedBy(m.OtherSide(v)))
}
