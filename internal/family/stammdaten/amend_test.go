package stammdaten_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) name(party, field string) []string {
	m.T.Helper()
	part := func(name string) string { return m.known(party, today, field, name) }
	return []string{part("name1"), part("name2"), part("namensformat")}
}

func TestWhatAChangeLeavesOutOfANameStays(t *testing.T) {
	t.Parallel()
	for title, c := range map[string]struct {
		given ahb.Data
		want  []string
	}{
		"a family name":     {ahb.Data{"name1": "Musterfrau"}, []string{"Musterfrau", "Max", "Z01"}},
		"a first name":      {ahb.Data{"name2": "Moritz"}, []string{"Mustermann", "Moritz", "Z01"}},
		"null":              {ahb.Data{"name2": nil}, []string{"Mustermann", "", "Z01"}},
		"an empty text":     {ahb.Data{"name1": "Musterfrau", "name2": ""}, []string{"Musterfrau", "", "Z01"}},
		"a firm takes over": {ahb.Data{"name1": "Muster GmbH"}, []string{"Muster GmbH", "", "Z02"}},
	} {
		t.Run(title, func(t *testing.T) {
			t.Parallel()
			m := start(t)

			v := m.send(present, "44109", ahb.Data{"kunde": c.given})

			require.Equal(t, "confirmed 44111 E15", m.Outcome(v))
			assert.Equal(t, c.want, m.name(grid, "kunde"))
			assert.Equal(t, c.want, m.name(present, "kunde"))
		})
	}
}

func TestWhatAChangeLeavesOutOfAnAddressOrADeviceStays(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.send(present, "44109", ahb.Data{"korrespondenzanschrift": personIn("Gasweg")})
	meter := fields.Object(m.DataOn(operator, melo, today), "zaehler")
	require.NotEmpty(t, meter["zaehlertyp"])

	moved := m.send(present, "44109", ahb.Data{"korrespondenzanschrift": ahb.Data{"hausnummer": "9"}})
	resized := m.send(operator, "44116", ahb.Data{
		"messlokationsId": melo, "zaehler": ahb.Data{"geraetenummer": meter["geraetenummer"], "zaehlergroesse": "G6"},
	})

	assert.Equal(t, "confirmed 44111 E15", m.Outcome(moved))
	assert.Equal(t, "Gasweg 9", m.known(grid, today, "korrespondenzanschrift", "strasse")+" "+
		m.known(grid, today, "korrespondenzanschrift", "hausnummer"))
	assert.Equal(t, "confirmed 44119 E15", m.Outcome(resized))
	for _, party := range []string{operator, grid, present} {
		assert.Equal(t, "G6", m.known(party, today, "zaehler", "zaehlergroesse"), party)
		assert.Equal(t, meter["zaehlertyp"], m.known(party, today, "zaehler", "zaehlertyp"), party)
	}
	assert.NotEmpty(t, m.Faults(stammdaten.MeldungOf("44116").Process, vorgang.Request{Party: operator, Data: ahb.Data{
		"messlokationsId": melo, "zaehler": ahb.Data{"geraetenummer": "ANOTHER", "zaehlergroesse": "G6"},
	}}), "a new meter inherits nothing")
}

func TestWhatTheGridOperatorsOwnChangeLeavesOutStays(t *testing.T) {
	t.Parallel()
	m := start(t)
	change := func(owner ahb.Data) vorgang.Request {
		return vorgang.Request{Data: ahb.Data{"marktlokationsId": malo, "anschlussnehmer": owner}}
	}
	m.Send(stammdaten.Stammdatenaenderung,
		change(fields.Overlay(personIn("Gasweg"), ahb.Data{"ortsteil": "Altdorf", "namensformat": "Z01"})))

	request := change(ahb.Data{"name1": "Musterfrau", "ortsteil": nil})
	preview, err := m.Service.Preview(t.Context(), testkernel.Clerk(), stammdaten.Stammdatenaenderung, request)
	require.NoError(t, err)
	m.Send(stammdaten.Stammdatenaenderung, request)

	assert.Contains(t, preview.Edifact, "Musterfrau:Max")
	assert.NotContains(t, preview.Edifact, "Altdorf")
	for _, party := range []string{grid, present, operator} {
		assert.Equal(t, []string{"Musterfrau", "Max", "Z01"}, m.name(party, "anschlussnehmer"), party)
		assert.Equal(t, "Gasweg", m.known(party, today, "anschlussnehmer", "strasse"), party)
		assert.Empty(t, m.known(party, today, "anschlussnehmer", "ortsteil"), party)
	}
}

func TestAReplayOfAChangeRemovesWhatItOrTheFirstAttemptRemoves(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ first, patch ahb.Data }{
		{ahb.Data{"name2": nil}, ahb.Data{"name1": "Neu"}},
		{ahb.Data{"name1": "Neu"}, ahb.Data{"name2": nil}},
	} {
		m := start(t)
		v := m.Storno(m.Begin(stammdaten.MeldungOf("44109").Process,
			vorgang.Request{Party: present, Data: ahb.Data{"marktlokationsId": malo, "kunde": c.first}}))

		m.ReplayWith(v, &vorgang.Correction{Data: ahb.Data{"kunde": c.patch}})

		assert.Equal(t, []string{"Neu", "", "Z01"}, m.name(grid, "kunde"))
	}
}

func TestWhatAChangeHasNoPlaceForStaysInBothRegisters(t *testing.T) {
	t.Parallel()
	m := start(t)
	for _, party := range []string{grid, present} {
		m.EditRegister(party, malo, func(l *register.Location) {
			fields.Object(l.At(register.Supplier, m.Day(today)).Data, "kunde")["kundennummer"] = "K-4711"
		})
	}

	m.send(present, "44109", ahb.Data{"kunde": ahb.Data{"name1": "Musterfrau", "name2": "Max"}})

	for _, party := range []string{grid, present} {
		assert.Equal(t, "K-4711", m.known(party, today, "kunde", "kundennummer"), party)
	}
}
