package ahb

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
)

// nadOf builds the example of 44001 with other fields in one object, and returns the NAD with that qualifier from its name on.
func nadOf(t *testing.T, qualifier, object string, given Data) (string, Findings) {
	t.Helper()
	doc := throughJSON(t, example(t, lookup(t, "44001")))
	data := doc.Messages[0].Vorgaenge[0].Data
	kept := Data{}
	if old, ok := data[object].(map[string]any); ok && old["ort"] != nil {
		kept = Data{"ort": "Ulm", "postleitzahl": "89073", "land": "DE"}
	}
	maps.Copy(kept, given)
	data[object] = kept
	var out bytes.Buffer
	findings, _ := Build(&out, doc, Options{})
	text, err := charmap.ISO8859_1.NewDecoder().String(out.String())
	require.NoError(t, err)
	_, nad, _ := strings.Cut(text, "NAD+"+qualifier+"+")
	nad, _, _ = strings.Cut(nad, "'")
	return nad, findings
}

func requireNAD(t *testing.T, want, qualifier, object string, given Data) {
	t.Helper()
	nad, findings := nadOf(t, qualifier, object, given)
	require.False(t, findings.HasErrors(), findings)
	require.Equal(t, want, nad)
}

func requireRefused(t *testing.T, field, text, object string, given Data) {
	t.Helper()
	_, findings := nadOf(t, "", object, given)
	i := slices.IndexFunc(findings, func(f Finding) bool { return f.Severity == SeverityError })
	require.GreaterOrEqual(t, i, 0, "it is accepted")
	assert.Equal(t, field, findings[i].Field)
	assert.Contains(t, findings[i].Text, text)
}

func TestAPersonsNameHasItsFivePartsInOrder(t *testing.T) {
	requireNAD(t, "++Muster:Erika:geb. Beispiel:c/o RA Max Mustermann:Dr.:Z01", "Z09", "kunde",
		Data{"name1": "Muster", "name2": "Erika", "name3": "geb. Beispiel", "name4": "c/o RA Max Mustermann", "name5": "Dr."})
	requireRefused(t, "kunde.name1", "family name", "kunde", Data{"name1": strings.Repeat("a", 71), "namensformat": "Z01"})
}

func TestAFirmsNameFillsTheFirstTwoParts(t *testing.T) {
	a, b := strings.Repeat("a", 70), strings.Repeat("b", 70)
	requireNAD(t, "++"+a+":"+b+":Filiale Nord:::Z02", "Z09", "kunde", Data{"name1": a + b, "name3": "Filiale Nord"})
	requireNAD(t, "++Beispiel Bau:GmbH & Co. KG::::Z02", "Z09", "kunde", Data{"name1": "Beispiel Bau", "name2": "GmbH & Co. KG"})
	requireRefused(t, "kunde.name1", "beside name2", "kunde", Data{"name1": a + "a", "name2": "GmbH"})
}

func TestAFirmsNameNeverRunsIntoTheFurtherParts(t *testing.T) {
	requireRefused(t, "kunde.name1", "140 at most", "kunde", Data{"name1": strings.Repeat("a", 141)})
}

func TestAFirmHasNoFifthPart(t *testing.T) {
	nad, findings := nadOf(t, "Z09", "kunde", Data{"name1": "Bau AG", "name5": "Dr."})
	assert.Equal(t, "++Bau AG:::::Z02", nad)
	assert.Equal(t, []string{"kunde.name5"}, fields(findings))
}

func TestAFirstNameAloneIsNoName(t *testing.T) {
	requireRefused(t, "kunde.name1", "is required", "kunde", Data{"name2": "Erika"})
}

func TestFurtherDetailsOfAnAddressFillUpToFiveParts(t *testing.T) {
	requireNAD(t, "+1:2:3:4:5++Weg::7+Ulm++89073+DE", "DP", "lokationsadresse",
		Data{"strasse": "Weg", "hausnummer": "7", "zusatzinformation": "1\n2\n3\n4\n5"})
	requireRefused(t, "lokationsadresse.zusatzinformation", "at most", "lokationsadresse",
		Data{"strasse": "Weg", "zusatzinformation": strings.Repeat("a", 351)})
}

func TestAStreetHasTwoPartsThenHouseNumberAndOrtsteil(t *testing.T) {
	a := strings.Repeat("a", 35)
	requireNAD(t, "+++"+a+":weg:23-25a:Söflingen+Ulm++89073+DE", "DP", "lokationsadresse",
		Data{"strasse": a + "weg", "hausnummer": "23-25a", "ortsteil": "Söflingen"})
	requireRefused(t, "lokationsadresse.strasse", "70 at most", "lokationsadresse", Data{"strasse": a + a + "a"})
	requireRefused(t, "lokationsadresse.strasse", "beside strasse2", "lokationsadresse", Data{"strasse": a + "a", "strasse2": "weg"})
}

func TestAHouseNumberIsSentWithoutLeadingZerosAndApartFromItsFraction(t *testing.T) {
	for given, want := range map[string]string{"007a": "7a", "01-03": "1-3", "12⅓": "12 1/3", "12 ⅔": "12 2/3", "012½": "12½"} {
		requireNAD(t, "+++Weg::"+want+"+Ulm++89073+DE", "DP", "lokationsadresse", Data{"strasse": "Weg", "hausnummer": given})
	}
}

func TestAPostfachStandsInTheFirstTwoParts(t *testing.T) {
	requireNAD(t, "++Muster:::::Z01+Postfach:0815+Ulm++89073+DE", "Z04", "korrespondenzanschrift",
		Data{"name1": "Muster", "strasse": "Postf.", "hausnummer": "0815"})
}

func TestALetterNeedsAStreetOrPostfachBesideItsPostcode(t *testing.T) {
	requireRefused(t, "korrespondenzanschrift.strasse", "", "korrespondenzanschrift", Data{"name1": "Bau AG"})
}

func TestEveryNADOfEveryTableIsWrittenByTheseRules(t *testing.T) {
	t.Parallel()
	street := strings.Repeat("s", 35)
	var lengthen func(value any, firm string) (names, streets int)
	lengthen = func(value any, firm string) (names, streets int) {
		items, _ := value.([]any)
		if object, ok := value.(map[string]any); ok {
			items = slices.Collect(maps.Values(object))
			if object["name1"] != nil {
				object["name1"], object["name2"], object["namensformat"], names = firm+"GmbH", nil, nil, 1
				if object["marktrolle"] != nil { // the company itself has shorter parts in PARTIN than its contacts
					object["name1"] = firm[:35] + "GmbH"
				}
			}
			if object["strasse"] != nil {
				object["strasse"], object["strasse2"], object["hausnummer"], streets = street+"weg", nil, "007", 1
			}
		}
		for _, item := range items {
			n, s := lengthen(item, firm)
			names, streets = names+n, streets+s
		}
		return names, streets
	}
	seen := 0
	for _, table := range Tables() {
		if table.Type == "MSCONS" || table.Type == "IFTSTA" {
			continue
		}
		firm := strings.Repeat("f", 70)
		if table.Type == "INVOIC" {
			firm = firm[:35]
		}
		doc := throughJSON(t, example(t, table))
		names, streets := lengthen([]any{map[string]any(doc.Messages[0].Data), map[string]any(doc.Messages[0].Vorgaenge[0].Data)}, firm)
		if seen += names + streets; names+streets > 0 {
			file := string(build(t, doc))
			rest := ":GmbH::::Z02"
			if table.PID == "31010" { // it has no format for names
				rest = ":GmbH+"
			}
			assert.Equal(t, names, strings.Count(file, firm[:35]+rest), "%s %s", table.PID, table.Version)
			assert.Equal(t, streets, strings.Count(file, street+":weg:7"), "%s %s", table.PID, table.Version)
		}
	}
	assert.Greater(t, seen, 100)
}
