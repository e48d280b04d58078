package ahb_test

import (
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// gasCases change the example of a table and name the findings that the
// handbook's condition then calls for. A warning has no code.
var gasCases = []struct{ condition, pid, change, want string }{
	{"7, 11", "44004", "transaktionsgrund=ZG9", "Z29 vertragsbeginn, vertragsende"},
	{"9", "44104", "transaktionsgrund=ZE4 bilanzierungsbeginn= aenderungsdatum=",
		"vertragsbeginn, vertragsende, bilanzierungsende, bilanzkreiszuordnung, jahresverbrauchsprognose, lastprofil"},
	{"10", "44001", "transaktionsgrundergaenzung=E01", "Z29 vertragsende"},
	{"12, 18", "44016", "vertragsende= naechstmoeglichesEnde=2027-07-01", ""},
	{"15", "44018", "antwortstatus.0.code=Z34", "Z29 bestaetigtesVertragsende"},
	{"16", "44018", "antwortstatus.0.code=Z12", "Z29 aenderungsdatum, Z29 kuendigungsfrist"},
	{"35", "44018", "antwortstatus.0.code=Z12 aenderungsdatum=2027-07-01 kuendigungsfrist=03MT", "Z29 kuendigungstermin"},
	{"44", "44018", "antwortstatus.0.code=Z12 aenderungsdatum=2027-07-01 kuendigungsfrist=03MT kuendigungstermin=0701", ""},
	{
		"209", "44018", "antwortstatus.0.code=Z12 aenderungsdatum=2027-07-01 kuendigungsfrist=03MT kuendigungstermin=2027-07-01T00:00:00Z",
		"Z35 kuendigungstermin",
	},
	{"19, 106", "44002", "prognosegrundlage=ZC0", "Z29 fallgruppe, jahresverbrauchsprognose, kundenwert, lastprofil"},
	{"28, 64", "44002", "transaktionsgrundergaenzung=E01 vertragsende=2027-07-01", "Z29 bilanzierungsende"},
	{"36", "44003", "antwortstatus.0.code=ZC5", "Z29 lieferbeginnInBearbeitung, Z29 naechsteBearbeitung"},
	{"46", "44002", "kundenwert=", "Z29 kundenwert"},
	{"47", "44002", "kundenwert= lastprofil.herausgeber=89", ""},
	{"48", "44003", "antwortstatus.0.code=E14", "Z29 bemerkung"},
	{"51", "44004", "zaehlerstandFolgt=true", "zaehlerstandFolgt"},
	{"51", "44004", "zaehlerstandFolgt=true vertragsende=2026-10-01", ""},
	{"58", "44002", "lastprofil.tagesparameter.dienstanbieter=", "Z29 lastprofil.tagesparameter.dienstanbieter"},
	{"66", "44001", `bilanzkreise=[{"id":"A"},{"id":"B","prioritaet":"Z76"}]`, "Z29 bilanzkreise[0].prioritaet"},
	{"68", "44001", `bilanzkreise=[{"id":"A","prioritaet":"Z75"},{"id":"B","prioritaet":"Z77"}]`, "Z39 bilanzkreise[1].prioritaet"},
	{"81", "44020", "listenabweichung.art=Z05", "Z29 referenzVorgangsnummer"},
	{"84", "44003", "antwortstatus.0.code=Z35", "Z29 antwortstatusDritter, Z29 beteiligteMarktpartner"},
	{"123", "44002", `zaehlwerke.1=zaehlwerke.0`, "Z29 zaehlwerke[0].bezeichnung, Z29 zaehlwerke[1].bezeichnung"},
	{"128", "44002", "konzessionsabgaben.0.satz=SAS", "Z29 konzessionsabgaben[0].kosten"},
	{"203", "44013", "kunde= korrespondenzanschrift= ablesekarte= transaktionsgrund=Z02", "Z29 kunde"},
	{"203", "44013", "kunde= korrespondenzanschrift= ablesekarte=", ""},
	{"212", "44001", "lokationsadresse.strasse= lokationsadresse.hausnummer=", "Z29 lokationsadresse.strasse"},
	{"212", "44001", "lokationsadresse.strasse= lokationsadresse.hausnummer= lokationsadresse.zusatzinformation=Feld", ""},
	{"216", "44001", "netznutzungszahler=Z10", "Z39 netznutzungszahler"},
	{"216", "44001", "netznutzungszahler=Z10 netznutzungsvertrag=Z08", ""},
	{"230", "44002", "netznutzungsabrechnungstermin=0228", "Z41 naechsteNetznutzungsabrechnung"},
	{"230", "44002", "netznutzungsabrechnungstermin=0301", ""},
	{"230", "44002", "netznutzungsabrechnungstermin=02010204", "Z41 naechsteNetznutzungsabrechnung"},
	{"230", "44002", "netznutzungsabrechnungstermin=02040301", ""},
	{"230", "44002", "netznutzungsabrechnungstermin=12040101", ""},
	{"249", "44119", `antwortstatus=[{"code":"E15","codeliste":"G_0026"},{"code":"E15","codeliste":"G_0027"}]`,
		"Z39 antwortstatus[1], antwortstatus[0].code, antwortstatus[1].code"},
	{"257", "44002", "marktlokationszaehlwerke.0.wertegranularitaet=", "Z29 marktlokationszaehlwerke[0].wertegranularitaet"},
	{"268", "44001", "korrespondenzanschrift.postleitzahl=", "Z29 korrespondenzanschrift.postleitzahl"},
	{"268", "44001", "korrespondenzanschrift.postleitzahl= korrespondenzanschrift.land=IE", ""},
	{"274", "44002", "zaehlwerke.0.obisKennzahl=7-1:99.33.17", "zaehlwerke[0].wertegranularitaet, zaehlwerke[0].vorkommastellen"},
	{"328", "44001", "marktlokationsId=", "Z29 marktlokationsId"},
	{
		"315", "44002", `marktlokationszaehlwerke=[{"obisKennzahl":"7-0:33.85.0"}] konzessionsabgaben=`,
		"Z39 marktlokationszaehlwerke[0].obisKennzahl",
	},
	{"324", "44002", "zaehlwerke.0.obisKennzahl=7-64:3.1.0", ""},
	{
		"324", "44002", "zaehlwerke.0.obisKennzahl=1-1:1.8.0 zaehlwerke.0.wertegranularitaet=",
		"Z39 zaehlwerke[0].obisKennzahl, zaehlwerke[0].vorkommastellen",
	},
	{"333", "44001", "marktlokationsId= identifikationslogik=Z13", ""},
	{"362", "44003", "marktlokationsId= antwortstatus.0.code=A03", ""},
	{"367", "44003", "antwortstatus.0.code=A04", "Z29 beteiligteMarktpartner"},
	{"427", "44043", `messprodukte=["9991000000044"]`, "Z39 messprodukte[0]"},
	{"427", "44043", `messprodukte=["9991000000391"]`, ""},
	{
		"442", "44002", `mengenumwerter=[{"zaehlernummern":["7ELS0012345678"],"geraetenummer":"U1","typ":"ZMU"}]`,
		"Z39 zaehlwerke[0].geraeteart",
	},
	{"938", "44001", "gemeinderabatt=10.01", "Z35 gemeinderabatt"},
	{"2061", "44051", "messlokationsIds.1=DE0001234512345000000000000004712", "Z40 messlokationsIds[1]"},
	{"2284", "44002", `messlokationsIds.1=DE0001234512345000000000000004712`, "Z29 messlokationen[0]"},
	{"2287", "44002", "zaehlwerke=", "Z29 zaehlwerke"},
	{"2335", "44002", "konzessionsabgaben=", "Z29 konzessionsabgaben"},
	{"UB2", "44001", "vertragsbeginn=2027-03-01T04:00:00Z", "Z35 vertragsbeginn"},
}

func TestGasConditions(t *testing.T) {
	for _, c := range gasCases {
		t.Run(c.condition+" in "+c.pid, func(t *testing.T) {
			table, _ := ahb.Lookup("G1.2", c.pid)
			doc, err := table.Example()
			require.NoError(t, err)
			data := map[string]any(doc.Messages[0].Vorgaenge[0].Data)
			for change := range strings.FieldsSeq(c.change) {
				path, text, _ := strings.Cut(change, "=")
				setPath(data, strings.Split(path, "."), changedValue(t, data, text))
			}
			findings, err := ahb.Build(io.Discard, doc, ahb.Options{})
			if invalid, ok := errors.AsType[*ahb.InvalidError](err); ok {
				findings = invalid.Findings
			} else {
				require.NoError(t, err)
			}
			var got []string
			for _, f := range findings {
				got = append(got, strings.TrimSpace(f.Code+" "+f.Field))
			}
			require.ElementsMatch(t, strings.Split(c.want, ", "), strings.Split(strings.Join(got, ", "), ", "))
		})
	}
}

// changedValue reads the right side of a change: nothing, JSON, the first entry of a list, or text.
func changedValue(t *testing.T, data map[string]any, text string) (value any) {
	list, _ := data[strings.TrimSuffix(text, ".0")].([]any)
	switch {
	case text == "":
		return nil
	case text == "true" || text[0] == '[':
		require.NoError(t, json.Unmarshal([]byte(text), &value))
		return value
	case list != nil:
		return list[0]
	}
	return text
}

// setPath returns node with the value at path replaced, added or, if nil, removed.
func setPath(node any, path []string, value any) any {
	if len(path) == 0 {
		return value
	}
	switch n := node.(type) {
	case map[string]any:
		if n[path[0]] = setPath(n[path[0]], path[1:], value); n[path[0]] == nil {
			delete(n, path[0])
		}
	case []any:
		i, _ := strconv.Atoi(path[0])
		if i == len(n) {
			return append(n, value)
		}
		n[i] = setPath(n[i], path[1:], value)
	}
	return node
}
