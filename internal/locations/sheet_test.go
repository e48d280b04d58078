package locations_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func load(t *testing.T, s *locations.Service, text string) error {
	_, err := s.LoadLocations(t.Context(), testkernel.Clerk(), locations.Load{Party: grid}, strings.NewReader(text))
	return err
}

func TestALoadedCellIsStoredAsItIsMeant(t *testing.T) {
	t.Parallel()
	s, long := start(t), strings.Repeat("a", 60)
	// Each row is laid over those before it.
	for _, c := range []struct{ header, cells, path, want string }{
		{"Jahresverbrauchsprognose (MWh)", "18,500", "jahresverbrauchsprognose", "18500"},
		{"Jahresverbrauchsprognose in kWh/a", "17.500", "jahresverbrauchsprognose", "17500"},
		{"Jahresverbrauchsprognose;Einheit", "16;MWh", "jahresverbrauchsprognose", "16000"},
		{"Vorjahresverbrauch", "1,5 GWh p. a.", "vorjahresverbrauch", "1500000"},
		{"Straße;Hausnummer", long + ";007", "lokationsadresse.hausnummer", "7"},
		{"Ort", "Ulm", "lokationsadresse.strasse", long},
		{"PLZ", "51.000", "lokationsadresse.postleitzahl", "51000"},
		{"PLZ", "1 067", "lokationsadresse.postleitzahl", "01067"},
		{"Straße;Hausnummer", "PF;0815", "lokationsadresse.strasse2", "0815"},
		{"Straße", "Weg", "lokationsadresse.strasse2", ""},
		{"Straße;Hausnummer", "Weg;7", "lokationsadresse.hausnummer", "7"},
		{"Straße", "Postfach 101122", "lokationsadresse.hausnummer", ""},
		{"Name;Vorname", "Beispiel Bau;GmbH", "kunde.namensformat", "Z02"},
		{"Name", "Neu AG", "kunde.name2", ""},
		{"Name;Vorname", "VAN DER WEG;ERIKA", "kunde.namensformat", "Z01"},
		{"Name", "Meier", "kunde.name2", "ERIKA"},
		{"Ort;lokationsadresse.ortsteil", "Berlin;Mitte", "lokationsadresse.ortsteil", "Mitte"},
		{"Ort", "Hamburg", "lokationsadresse.ortsteil", ""},
		{"Gültig ab;Kundenwert", "01.01.0001;3", "kundenwert", "3"},
		{"Ort (nicht ändern)", "Ulm", "kunde.namensformat", "Z01"},
		{"Jahresverbrauchsprognose (SLP)", "850,000", "jahresverbrauchsprognose", "850"},
		{"Jahresverbrauchsprognose;Einheit", "900;WE 3", "jahresverbrauchsprognose", "900"},
		{"Jahresverbrauchsprognose;Einheit Jahresverbrauchsprognose;Kundenwert", "17;MWh;45,5", "jahresverbrauchsprognose", "17000"},
		{"Jahresverbrauchsprognose;Einheit Jahresverbrauchsprognose;Kundenwert", "17;MWh;45,5", "kundenwert", "45.5"},
	} {
		require.NoError(t, load(t, s, "MaLo;"+c.header+"\n"+malo+";"+c.cells), c)
		view, err := show(t, s, "")
		require.NoError(t, err)
		assert.Equal(t, c.want, fields.Text(view.Data, strings.Split(c.path, ".")...), c)
	}
}

func TestACellThatCannotBeMeantIsNotLoaded(t *testing.T) {
	t.Parallel()
	s := start(t)
	for _, c := range []struct{ header, cells, want string }{
		{"Jahresverbrauchsprognose (m³)", "1800", "unit m³, which cannot be converted to kWh"},
		{"Jahresverbrauchsprognose (kWh/Monat)", "1800", "kWh/Monat"},
		{"Jahresverbrauchsprognose (MWh)", "18.500", "decimal mark or a thousands separator"},
		{"Jahresverbrauchsprognose (kWh);Einheit", "18;MWh", "both the unit"},
		{"Lieferant;Lieferende (inkl.)", sample.Outsider + ";31.12.2026", "the end belongs to the period"},
		{"Straße (Rechnungsanschrift)", "Weg", "something other than lokationsadresse.strasse"},
		{"Jahresverbrauchsprognose;Einheit;Kundenwert", "16;MWh;45,5", "several quantities"},
		{"Hausnummer", "1-Mar", "a spreadsheet has turned"},
		{"Hausnummer", "01. März", "a spreadsheet has turned"},
		{"Hausnummer", "01.03", "a spreadsheet has turned"},
		{"Hausnummer", "1/3/26", "a spreadsheet has turned"},
		{"Hausnummer", "03-01-2026", "a spreadsheet has turned"},
		{"Hausnummer", "Dienstag, 3. März 2026", "a spreadsheet has turned"},
		{"Zählernummer", "Dez 14", "a spreadsheet has turned"},
		{"Straße;lokationsadresse.strasse2", strings.Repeat("a", 36) + ";weg", "beside strasse2"},
	} {
		problems, refused := vorgang.AsInvalid(load(t, s, "MaLo;"+c.header+"\n"+malo+";"+c.cells))
		require.True(t, refused, c)
		assert.Contains(t, fmt.Sprint(problems.Errors), c.want)
	}
}

func TestTheYear9999LeavesAPeriodOpen(t *testing.T) {
	t.Parallel()
	s := start(t)
	for _, text := range []string{
		"MaLo;LF;Lieferbeginn;Lieferende;Bilanzierungsende\n" + malo + ";" + sample.Outsider + ";01.01.2026;31.12.9999;2958465",
		`{"id":"` + malo + `","assignments":[{"role":"LF","holder":"` + sample.Outsider + `","to":"9999-12-31T23:59:59Z",` +
			`"data":{"bilanzierungsende":"9999-01-01"}}]}`,
	} {
		require.NoError(t, load(t, s, text))
		view, err := show(t, s, "")
		require.NoError(t, err)
		require.NotEmpty(t, view.Assignments)
		for _, a := range view.Assignments {
			assert.Zero(t, a.To)
			assert.Empty(t, a.Data)
		}
	}
}
