package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestAnAddressIsFoundHoweverTheRegisterSpellsIt(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)
	at := func(house string) ahb.Data {
		return ahb.Data{"lokationsadresse": ahb.Data{
			"strasse": "Straße der Bürgermeisterin Doktor Beispielmann", "hausnummer": house, "postleitzahl": "80017", "ort": "Ulm",
			"land": "DE",
		}}
	}
	id := fields.Text(m.Example(geligas.Anmeldung, nil).Data, "marktlokationsId")
	m.EditRegister(sample.GridOperator, id, func(l *register.Location) { l.Change(m.Day("2000-01-01"), at("007 A")) })
	byAddress := func(house string) string {
		return m.Outcome(m.Play(geligas.Anmeldung, fields.Overlay(at(house), ahb.Data{"marktlokationsId": nil})))
	}

	assert.Equal(t, "rejected 44003 A03", byAddress("7b"))
	assert.Equal(t, "confirmed 44002 E15", byAddress("7a"))
	assert.Contains(t, string(m.Content(m.Sent("44002")[0])), "Doktor B:eispielmann:7 A+")
}
