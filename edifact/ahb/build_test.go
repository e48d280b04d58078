package ahb

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func decode(t *testing.T, text string) (data Data) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&data))
	return data
}

func document(vorgaenge ...Vorgang) Document {
	return Document{
		Sender: "9800000000021", Receiver: "9800000000013", Reference: "REF1",
		PreparedAt: time.Date(2026, time.November, 10, 9, 15, 0, 0, time.UTC), Messages: []Message{{Vorgaenge: vorgaenge}},
	}
}

func parse(t *testing.T, file string) Document {
	t.Helper()
	doc, _, err := Parse(strings.NewReader(file), Options{})
	require.NoError(t, err)
	return doc
}

func fields(findings Findings) (paths []string) {
	for _, f := range findings {
		paths = append(paths, f.Field)
	}
	return paths
}

func TestNormalize(t *testing.T) {
	data, findings := lookup(t, "44001").Normalize(decode(t, `{
		"marktlokationsId": 41373559241, "vertragsbeginn": "2027-07-01", "vertragsende": null, "transaktionsgrund": " e03 ",
		"haushaltskunde": "ja", "gemeinderabatt": 0.10000000000000000001, "bilanzkreise": {"id": "THE0BFH000000001"}, "bemerkung": "",
		"kunde": {"name1": "Mu\u0308ßiggang ", "name2": "Łukasz"}, "lokationsadresse": {"hausnummer": 7, "land": "de"}}`))
	require.Equal(t, decode(t, `{
		"marktlokationsId": "41373559241", "vertragsbeginn": "2027-07-01T04:00:00Z", "transaktionsgrund": "E03",
		"haushaltskunde": true, "gemeinderabatt": "0.10000000000000000001", "bilanzkreise": [{"id": "THE0BFH000000001"}],
		"kunde": {"name1": "Müßiggang", "name2": "Lukasz"}, "lokationsadresse": {"hausnummer": "7", "land": "DE"}}`), data)
	require.Equal(t, []string{"warning data kunde.name2"}, brief(findings))

	_, findings = lookup(t, "44001").Normalize(decode(t, `{"marktlokationsId": "41373559242", "vertragsbeginn": "30.02.2027", "haushaltskunde": "vielleicht",
		"kunde": {"name1": "王", "vorname": "x"}, "antwortstatus": [], "lokationsadresse": "Weg 7", "absender": {"id": "9800000000014"}}`))
	require.ElementsMatch(t, []string{"marktlokationsId", "vertragsbeginn", "haushaltskunde", "kunde.name1", "kunde.vorname",
		"antwortstatus", "lokationsadresse", "absender.id"}, fields(findings))
}

func TestBuildNamesEveryWrongFieldOnce(t *testing.T) {
	doc := example(t, lookup(t, "44001"))
	data := doc.Messages[0].Vorgaenge[0].Data
	delete(data, "haushaltskunde")
	for name, v := range decode(t, `{"vertragsbeginn": "morgen", "marktlokationsId": "123", "transaktionsgrund": "Z33", "farbe": "rot",
		"kunde": {"name2": "`+strings.Repeat("x", 99)+`"}, "bilanzkreise": [{}], "lokationsadresse": {"strasse": "Weg", "postleitzahl": "12345"}}`) {
		data[name] = v
	}
	var out bytes.Buffer
	findings, err := Build(&out, doc, Options{})
	require.ErrorAs(t, err, new(*InvalidError))
	require.NotContains(t, err.Error(), "morgen")
	require.Zero(t, out.Len())
	require.ElementsMatch(t, []string{
		"vertragsbeginn", "marktlokationsId", "transaktionsgrund", "farbe", "kunde.name2", "bilanzkreise[0].id", "lokationsadresse.ort",
		"haushaltskunde", "kunde.name1",
	}, fields(findings), "%+v", findings)
}

func TestBuildNamesFaultsOfTheEnvelope(t *testing.T) {
	doc := document(Vorgang{PID: "44999"}, Vorgang{})
	doc.Sender, doc.Reference = "", "MORE-THAN-FOURTEEN"
	findings, err := Build(io.Discard, doc, Options{})
	require.Error(t, err)
	require.Equal(t, []string{"sender", "reference", "pid", "pid"}, fields(findings))
}

func TestSurplusSurvives(t *testing.T) {
	for _, message := range []string{
		gasHead + strings.Replace(ablehnung, "RFF+TN:V1'",
			"RFF+TN:V1:7'RFF+ACW:V0'SEQ+Z01'NAD+Z04+++A:::::Z01+Weg+Ort++1+DE'NAD+Z04+++B:::::Z01+Weg+Ort++2+DE'", 1),
		gasHead + strings.Replace(ablehnung, "LOC", "FTX+ACB+++Eins:"+strings.Repeat("z", 512)+":Drei?+::Fuenf'LOC", 1),
	} {
		file := interchange(message)
		require.Equal(t, "UNA:+.? '"+file, string(build(t, throughJSON(t, parse(t, file)))))
	}

	// The book of UTILMD 5.1c has only part of the MIG, so an unknown group is surplus too.
	file := string(build(t, example(t, lookup(t, "11064"))))
	body := file[strings.Index(file, "UNH"):strings.Index(file, "UNT")]
	body = regexp.MustCompile(`(NAD\+MS\+)\d+(.*NAD\+MR\+)\d+`).ReplaceAllString(body, "${1}9800000000021${2}9800000000013")
	file = interchange(body + "SEQ+ZZZ'CCI+++Z15'XYZ+a::b'")
	require.Equal(t, []string{"warning ahb"}, brief(validate(t, file).Findings))
	require.Equal(t, "UNA:+.? '"+file, string(build(t, throughJSON(t, parse(t, file)))))
}

func TestSurplusCannotSmuggle(t *testing.T) {
	for _, entry := range []string{
		`{"after": "IDE+24/RFF+TN", "tag": "UNT", "elements": [["1"]]}`,
		`{"after": "IDE+24/RFF+TN", "tag": "IDE", "elements": [["24"], ["V9"]]}`,
		`{"after": "nowhere", "tag": "RFF", "elements": [["ACW", "1"]]}`,
		`{"in": "IDE+24/STS+7", "position": "2.0", "value": "XXX"}`,
		`{"in": "IDE+24/STS+7", "position": "999999999.0", "value": "x"}`,
	} {
		doc := parse(t, interchange(gasHead+ablehnung))
		doc.Messages[0].Vorgaenge[0].Data["surplus"] = decode(t, `{"s": [`+entry+`]}`)["s"]
		_, err := Build(io.Discard, doc, Options{})
		require.ErrorAs(t, err, new(*InvalidError), entry)
	}
}

func TestEncoderSharesMessagesAndSkipsWhatIsInvalid(t *testing.T) {
	var out bytes.Buffer
	e := NewEncoder(&out, document(), Options{})
	require.NoError(t, e.Begin(Message{Reference: "A", Data: Data{"dokumentennummer": "DOK1"}}))
	for i, pid := range []string{"44003", "44001", "44002", "44016", "44003", "44003"} {
		v := example(t, lookup(t, pid)).Messages[0].Vorgaenge[0]
		if i == 1 {
			delete(v.Data, "vertragsbeginn")
		}
		_, err := e.Encode(v)
		require.Equal(t, i == 1, err != nil, "%s: %v", pid, err)
	}
	require.NoError(t, e.Close())
	require.Equal(t, []string{"warning syntax"}, brief(validate(t, out.String()).Findings), "a file of UTILMD should hold one message")
	var sizes []int
	for _, m := range parse(t, out.String()).Messages {
		sizes = append(sizes, len(m.Vorgaenge))
	}
	require.Equal(t, []int{2, 1, 2}, sizes, "44016 has another category")
}

func TestProject(t *testing.T) {
	data := decode(t, `{"transaktionsgrund": "E03", "marktlokationsId": "41373559241", "referenzVorgangsnummer": "V1", "kunde": {"name1": "A"},
		"antwortstatus": [{"code": "E17"}], "lieferbeginnInBearbeitung": "2027-03-01", "farbe": "rot"}`)
	kept, dropped := lookup(t, "44003").Project(data)
	require.ElementsMatch(t, []string{"kunde", "farbe", "lieferbeginnInBearbeitung"}, dropped)
	require.Len(t, data, 7)
	build(t, document(Vorgang{PID: "44003", Vorgangsnummer: "V2", Data: kept}))

	// The date belongs to the code ZC5.
	data["antwortstatus"] = Data{"code": "ZC5"}
	kept, _ = lookup(t, "44003").Project(data)
	require.Equal(t, "2027-03-01T05:00:00Z", kept["lieferbeginnInBearbeitung"])
}

func TestEditionAt(t *testing.T) {
	change := time.Date(2026, time.September, 30, 22, 0, 0, 0, time.UTC)
	for at, want := range map[time.Time]string{change.Add(-time.Second): "G1.1", change: "G1.2"} {
		table, ok := EditionAt("44001", at)
		require.True(t, ok)
		require.Equal(t, want, table.Version)
	}
}

func TestDescriptions(t *testing.T) {
	table := lookup(t, "44001")
	byPath := map[string]Field{}
	var walk func([]Field)
	walk = func(fields []Field) {
		for _, f := range fields {
			byPath[f.Path] = f
			walk(f.Fields)
		}
	}
	walk(table.Fields())
	require.Equal(t, KindInstant, byPath["vertragsbeginn"].Kind)
	require.True(t, byPath["vertragsbeginn"].Required)
	require.False(t, byPath["vertragsende"].Required)
	require.Contains(t, byPath["vertragsende"].Rule, "required when")
	require.True(t, byPath["bilanzkreise[].id"].Required)
	require.True(t, byPath["kunde.namensformat"].Derived)
	require.Len(t, byPath["transaktionsgrund"].Codes, 4)

	text, err := table.Schema()
	require.NoError(t, err)
	var s schema
	require.NoError(t, json.Unmarshal(text, &s))
	require.Contains(t, s.Required, "vertragsbeginn")
	require.Equal(t, "boolean", s.Properties["haushaltskunde"].Type)

	older, _ := Lookup("G1.1", "44001")
	require.Empty(t, table.Diff(table))
	require.Contains(t, strings.Join(older.Diff(table), "\n"), "- NAD+MS/CTA (absender.ansprechpartner)")
	require.Contains(t, lookup(t, "44003").AnswerCodes()[0].List, "G_0011")
}
