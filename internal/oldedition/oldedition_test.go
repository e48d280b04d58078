package oldedition

import (
	"bytes"
	"encoding/json"
	"maps"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func decode(t *testing.T, objects ...string) ahb.Data {
	t.Helper()
	data := ahb.Data{}
	for _, text := range objects {
		require.NoError(t, json.Unmarshal([]byte(text), &data))
	}
	return data
}

// send builds data by one table and returns the file and the flat data that its receiver reads.
func send(t *testing.T, version, id string, data ahb.Data) (string, ahb.Data) {
	t.Helper()
	table, ok := ahb.Lookup(version, id)
	require.True(t, ok)
	data, _ = table.Project(data)
	head, own := table.Split(data)
	var file bytes.Buffer
	warnings, err := ahb.Build(&file, ahb.Document{
		Sender: "9900123400007", Receiver: "9900123400015", Reference: "R1", PreparedAt: time.Date(2027, 2, 10, 12, 0, 0, 0, time.UTC),
		Messages: []ahb.Message{
			{Type: table.Type, Version: version, Data: head, Vorgaenge: []ahb.Vorgang{{PID: id, Vorgangsnummer: "V1", Data: own}}},
		},
	}, ahb.Options{})
	require.NoError(t, err, "%#v", err)
	assert.Empty(t, warnings)
	text := file.String()
	doc, report, err := ahb.Parse(&file, ahb.Options{})
	require.NoError(t, err)
	require.Equal(t, []string{id}, report.PIDs)
	flat := maps.Clone(doc.Messages[0].Data)
	maps.Copy(flat, doc.Messages[0].Vorgaenge[0].Data)
	return text, flat
}

// assertHolds checks that got has all that want has.
func assertHolds(t *testing.T, want, got any, path string) {
	t.Helper()
	switch want := clone(want).(type) {
	case map[string]any:
		for name, v := range want {
			assertHolds(t, v, object(clone(got))[name], path+"."+name)
		}
	case []any:
		if assert.Len(t, list(got), len(want), path) {
			for i, v := range want {
				assertHolds(t, v, list(got)[i], path+"[]")
			}
		}
	default:
		assert.Equal(t, want, got, path)
	}
}

const (
	sum    = `"DE0001234567890000000000000090001"`
	other  = `"DE0001234567890000000000000090002"`
	month  = `{"gueltigkeitsmonat":"2027-01","anfragereferenz":"O1"}`
	head   = `{"liste":{"mabisZaehlpunkt":` + sum + `,"version":"7"}}`
	entry  = `{"marktlokationsId":"41373559241","bilanzierungsbeginn":"2025-12-31T23:00:00Z","bilanzierungsende":"2027-03-31T22:00:00Z","bilanzierungsgebiet":"BG1"}`
	series = `"bilanzierungsgebiete":["BG1"],"bilanzkreis":"BK1","zeitreihentyp":"SLS"`
	amount = `[{"obisKennzahl":"1-1:1.29.0","menge":"10.5","startdatum":"2026-12-31T23:00:00Z","enddatum":"2027-01-31T23:00:00Z"}]`
	user   = `"summenzeitreihen":[{` + series + `}],"beteiligteMarktpartner":[{"id":"9900123400023","codeliste":"293"}]`
)

func TestTodaysDataArrivesThroughOldEditions(t *testing.T) {
	both, only51c := []string{withPIDs, withoutPIDs}, []string{withPIDs}
	tests := []struct {
		name, pid string
		versions  []string
		data      []string
	}{
		{"activation", "55062", both, []string{`{"bilanzierungsbeginn":"2027-02-28T23:00:00Z","mabisZaehlpunkte":[` + sum + `],
			"summenzeitreihen":[{"regelzone":"RZ1",` + series + `}],"produkte":[{"obisKennzahl":"1-1:1.29.0"}]}`}},
		{"deactivation", "55063", both, []string{`{"bilanzierungsende":"2027-03-31T22:00:00Z","mabisZaehlpunkte":[` + sum + `]}`}},
		{"answer", "55064", both, []string{`{"bilanzierungsende":"2027-03-31T22:00:00Z","mabisZaehlpunkte":[` + sum + `],
			"antwortstatus":[{"code":"Z62"}],"referenzVorgangsnummer":"V0"}`}},
		{"measured entry", "55065", both, []string{month, head, entry, `{"zeitreihentypen":["LGS"],"bilanzierteMenge":"291.667"}`}},
		{"entry with profile", "55065", only51c, []string{month, head, entry, `{"zeitreihentypen":["SLS"],"jahresverbrauchsprognose":"3500",
			"lastprofile":[{"version":"3","marktlokationsId":"41373559241","profilart":"Z02","verfahren":"E01","bezeichnung":"H0"}]}`}},
		{
			"correction", "55066", both, []string{
				head, entry, `{"gueltigkeitsmonat":"2027-01","zeitreihentypen":["LGS"],"antwortstatus":[{"code":"Z15"}]}`,
			},
		},
		{"assignment", "55067", both, []string{month, `{"liste":{"bilanzkreis":"BK1"},"mabisZaehlpunkte":[` + sum + `,` + other + `],
			"summenzeitreihen":[{"mabisZaehlpunkt":` + sum + `,` + series + `}],"produkte":[{"obisKennzahl":"1-1:1.29.0"}],
			"beteiligteMarktpartner":[{"id":"9900123400023","codeliste":"293"}]}`}},
		{"DZR", "55069", only51c, []string{month, head, `{"mabisZaehlpunkte":[` + other + `],"produkte":` + amount + `,
			"summenzeitreihen":[{"mabisZaehlpunkt":` + other + `,"version":"2","zeitreihentyp":"SLS","datenstatus":"ZA5"}]}`}},
		{"EEG series in the BAS", "55070", only51c, []string{month, head, `{"ueberfuehrungsprodukte":` + amount + `,
			"ueberfuehrungszeitreihen":[{"version":"2","zeitreihentyp":"SO1","bilanzkreisVon":"BK1","bilanzierungsgebiet":"BG1"}]}`}},
		{"authorisation", "55071", only51c, []string{`{"bilanzierungsbeginn":"2027-02-28T23:00:00Z",` + user + `}`}},
		{"end of authorisation", "55072", only51c, []string{`{"bilanzierungsende":"2027-03-31T22:00:00Z",` + user + `}`}},
		{"profile", "55073", only51c, []string{`{"gueltigkeitsmonat":"2027-06","lastprofile":[{"profiltyp":"Z48","profilart":"Z02",
			"verfahren":"E01","bezeichnung":"H0","normierungsfaktor":"Z35","bilanzierungsgebiete":["BG1","BG2"]}]}`}},
		{"Profilschar", "55073", only51c, []string{`{"gueltigkeitsmonat":"2027-06","profilscharen":[{"profiltyp":"Z51","profilart":"Z03",
			"verfahren":"E01","bezeichnung":"SH0","profilschar":"SH1","bilanzierungsgebiete":["BG1"],"temperaturberechnung":"Z03",
			"begrenzungstemperatur":"17","begrenzungskonstante":"Z61","tagesparameter":{"art":"ZA0","id":"K1","herausgeber":"89"}}]}`}},
		{"reference profile", "55073", only51c, []string{`{"gueltigkeitsmonat":"2027-06","referenzprofile":[{"profiltyp":"Z53","verfahren":"E01",
			"bezeichnung":"PV0","bilanzierungsgebiete":["BG1"],"tagesparameter":{"art":"Z05","id":"R1","herausgeber":"89"}}]}`}},
	}
	for _, tt := range tests {
		for _, version := range tt.versions {
			t.Run(version+" "+tt.name, func(t *testing.T) {
				data := decode(t, tt.data...)
				id, old := ToOld(version, tt.pid, data)
				assert.Equal(t, decode(t, tt.data...), data, "the argument is unchanged")
				_, received := send(t, version, id, old)
				pid, today := FromOld(version, id, received)
				assert.Equal(t, tt.pid, pid)
				assertHolds(t, data, today, "")
			})
		}
	}
}

func TestDeactivationDate(t *testing.T) {
	for _, date := range []string{"2027-04-01", "01.04.2027", "2027-03-31T22:00:00Z"} {
		for version, want := range map[string]string{withPIDs: "DTM+159:202704010000:203'", withoutPIDs: "DTM+159:20270331:102'"} {
			id, old := ToOld(version, "55063", decode(t, `{"bilanzierungsende":"`+date+`","mabisZaehlpunkte":`+sum+`}`))
			file, _ := send(t, version, id, old)
			assert.Contains(t, file, want)
		}
	}
}

func TestSumIsFoundInEitherPlace(t *testing.T) {
	for _, parts := range []string{
		`[{"zaehlpunkt":"L","bilanzierteMenge":"5"},{"zaehlpunkt":"S","zaehlpunkttyp":"Z32","version":"7"}]`,
		`[{"zaehlpunkt":"L","bilanzierteMenge":"5"},{"zaehlpunkttyp":"Z32","version":"7"}]`,
		`[{"zaehlpunkt":"S","zaehlpunkttyp":"Z32","version":"7"},{"bilanzierteMenge":"5"}]`,
	} {
		_, got := FromOld(withoutPIDs, "lieferantenclearingliste", decode(t, `{"zaehlpunkte":["L","S"],"zaehlpunktdaten":`+parts+`}`))
		assert.Equal(t, decode(t,
			`{"liste":{"mabisZaehlpunkt":"S","version":"7"},"marktlokationsId":"L","referenzMarktlokationsId":"L","bilanzierteMenge":"5"}`),
			got)
	}
}

func TestOtherEditionsPassThrough(t *testing.T) {
	data := decode(t, `{"summenzeitreihen":[{"bilanzkreis":"BK1"}]}`)
	for _, c := range [][2]string{{"S2.2", "55062"}, {"1.1j", "17202"}, {withoutPIDs, "55071"}, {withoutPIDs, "neuzuordnung"}, {"", ""}} {
		for _, convert := range []func(string, string, ahb.Data) (string, ahb.Data){ToOld, FromOld} {
			id, got := convert(c[0], c[1], data)
			assert.Equal(t, c[1], id)
			assert.Equal(t, data, got)
		}
	}
}

// Data reaches ToOld before any check, and FromOld also from invalid messages.
func TestMisshapenDataDoesNotPanic(t *testing.T) {
	names := []string{
		"liste", "summenzeitreihen", "zaehlpunktdaten", "zaehlpunkte", "mabisZaehlpunkte", "produkte", "lastprofile", "lastprofil",
		"tagesparameter", "bilanzierungsende",
	}
	for _, u := range useCases {
		for _, value := range []string{`null`, `"x"`, `[]`, `[null,{}]`, `[[1],[2]]`, `{"0":true}`} {
			data := ahb.Data{}
			for _, name := range names {
				maps.Copy(data, decode(t, `{"`+name+`":`+value+`}`))
				assert.NotPanics(t, func() { ToOld(withPIDs, u.today, data); FromOld(withPIDs, u.old[withPIDs], data) })
			}
		}
	}
}
