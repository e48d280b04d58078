package rows

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestListsDifferOnlyInWhatTheyMean(t *testing.T) {
	const street = "lokationsadresse.strasse;lokationsadresse.strasse2;Hausnummer"
	for _, c := range []struct{ headerA, a, headerB, b, differs string }{
		{"JVP (MWh/a)", "18,5", "JVP", "18.500", ""},
		{"JVP;Einheit", "18,5;MWh", "JVP", "18500 kWh", ""},
		{"JVP (MWh)", "18", "JVP", "18", "jahresverbrauchsprognose"},
		{"Lieferbeginn (UTC)", "01.03.2027 05:00", "Lieferbeginn", "01.03.2027", ""},
		{"Lieferende", "31.12.9999", "Lieferende", "", ""},
		{"Lieferende", "2958465", "Lieferende", "01.01.2028", "vertragsende"},
		{street, "Am langen;Weg;007 A", street, "Am lan;gen Weg;7a", ""},
		{street, "Postfach;;12", street, "Postfach;12;", ""},
		{street, "Am langen;Weg;7", street, "Am langen;Steg;7", "lokationsadresse.strasse2"},
		{street, "Weg;;12 1/3", street, "Weg;;121/3", "lokationsadresse.hausnummer"},
		{"Name;kunde.name2", "Beispiel Bau;GmbH", "Name;kunde.name2", "Beispiel Bau GmbH;", ""},
	} {
		schema := SchemaOf(Bestandsliste.Process)
		side := func(header, cells string) Side {
			all, faults := readAll(t, schema, "MaLo;"+header+"\n41373559241;"+cells)
			require.Empty(t, faults)
			require.Empty(t, all[0].Others)
			return Side{Rows: Of(all...)}
		}
		var differs []string
		_, err := schema.Compare(side(c.headerA, c.a), side(c.headerB, c.b), func(d Difference) error {
			for _, change := range d.Changes {
				differs = append(differs, change.Field)
			}
			return nil
		})
		require.NoError(t, err)
		assert.Equal(t, c.differs, strings.Join(differs, " "), c)
	}
}

func TestACellThatASpreadsheetMadeADateIsRefused(t *testing.T) {
	read := func(header, cells string) []string {
		_, faults := readAll(t, SchemaOf(Bestandsliste.Process), "MaLo;"+header+"\n41373559241;"+cells)
		return faults
	}
	for _, cell := range []string{
		"01. Mrz", "1. Mär.", "1-Mar", "04.06.2026", "04.06.26", "Jan 03", "Dez-14", "Okt 12", "1-Mar-26", "2026-03-01", "1/3/2026",
		"01.03.2026 00:00", "01.03.", "46082", "7:00 AM", "12,5", "12,3333333",
	} {
		assert.Contains(t, strings.Join(read("Hausnummer", cell), ""), `column "Hausnummer": a spreadsheet has turned this`, cell)
	}
	assert.NotEmpty(t, read("Name", "Mai 24"))
	assert.Contains(t, strings.Join(read("Name", "#NV"), ""), "failed formula")
	for _, cell := range []string{"1-3", "4/6", "10/12/14", "12 1/2", "7a", "12.1", "3, 5", "7,00", "1001", `="01.03.2026"`} {
		assert.Empty(t, read("Hausnummer", cell), cell)
	}
	assert.Empty(t, read("Straße;Hausnummer;Name", "Postfach;46082;Mai"))
	assert.Empty(t, read("Straße", "Straße des 17. Juni"))
}
