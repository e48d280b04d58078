package ahb_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

var printedSegment = regexp.MustCompile(`(?m)^ ?([A-Z]{3}\+.*?) ?'\s*$`)

// printedExamples returns the example segments of a handbook, grouped by the heading that they stand under.
func printedExamples(t *testing.T, file string) [][]string {
	t.Helper()
	dir := os.Getenv("MAKOFLOW_REFERENCE")
	if dir == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	text, err := os.ReadFile(filepath.Join(dir, "handbooks", file))
	require.NoError(t, err)
	var groups [][]string
	for section := range strings.SplitSeq(string(text), "\nBeispiel:") {
		var group []string
		for _, m := range printedSegment.FindAllStringSubmatch(section, -1) {
			group = append(group, m[1])
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups
}

// valueAt follows a path such as "lokationen.0.version".
func valueAt(data ahb.Data, path string) any {
	var v any = map[string]any(data)
	for step := range strings.SplitSeq(path, ".") {
		switch container := v.(type) {
		case map[string]any:
			v = container[step]
		case []any:
			i, err := strconv.Atoi(step)
			if err != nil || i >= len(container) {
				return nil
			}
			v = container[i]
		default:
			return nil
		}
	}
	return v
}

// The MSCONS MIG prints examples for each of its 31 segments. Taken in order, they form one message.
// The MaBiS handbooks print none.
func TestPrintedExamplesOfMSCONS(t *testing.T) {
	const (
		place  = "lokationen.0."
		series = place + "zeitreihen.0."
		value  = series + "werte.0."
	)
	type fields = map[string]string
	// An example that breaks the MIG's own layout is refused as printed. Mended, it gives the values.
	type example struct {
		want fields
		mend func(string) string
	}
	oneColonLess := func(s string) string { return strings.Replace(s, ":::", "::", 1) }
	withoutTime := func(s string) string { return s[:len("DTM+9:CCYYMMDD")] + ":102" }
	expected := [][]example{
		{{want: fields{"$type": "MSCONS", "$version": "2.2c", "$reference": "1"}}},
		{{want: fields{"kategorie": "7", "dokumentennummer": "MSI5422", "nachrichtenfunktion": "9"}}},
		{{want: fields{"nachrichtendatum": "1999-04-08T11:15:00Z"}}}, // 13:15 in German summer time
		{{want: fields{"anfragereferenz": "AFN9523"}}},
		{{want: fields{"$pid": "13001"}}},
		{
			{fields{"absender.id": "4012345678901", "absender.codeliste": "9"}, oneColonLess},
			{fields{"absender.id": "9920455302123", "absender.codeliste": "293"}, oneColonLess},
		},
		{{want: fields{"absender.ansprechpartner": "P GETTY"}}},
		{{want: fields{"absender.kontakte.0.adresse": "003222271020", "absender.kontakte.0.art": "TE"}}},
		{{fields{"empfaenger.id": "4012345678901", "empfaenger.codeliste": "9"}, oneColonLess}},
		{{}}, // UNS
		{{want: fields{place + "art": "DP"}}},
		{{want: fields{place + "bilanzkreisAn": "11XUENBSOLS-----X", place + "bilanzkreisVon": "11XVNBLS-----X"}}},
		{
			{want: fields{place + "lokationsart": "107", place + "lokationsId": "11YR000000011247"}},
			{want: fields{place + "lokationsart": "172", place + "lokationsId": "DE00014559929E00856996N5139699L01"}},
			{want: fields{place + "lokationsart": "Z04", place + "lokationsId": "H0"}},
		},
		{{want: fields{place + "startdatum": "2010-02-01T10:00:00Z"}}},
		{{want: fields{place + "bilanzierungsmonat": "2010-04"}}},
		{{want: fields{place + "enddatum": "2010-06-01T06:00:00Z"}}},
		{{want: fields{place + "version": "2010-04-20T08:32:45Z"}}},
		{{want: fields{place + "gueltigkeitsmonat": "2010-02"}}},
		{{want: fields{place + "ablesedatum": "2010-06-01"}}},
		{{want: fields{place + "geraetenummer": "8465929523"}}},
		{{want: fields{place + "ablesegruende.0": "COS"}}},
		{{want: fields{place + "erfassungshinweise.0": "SMV"}}},
		{{want: fields{place + "zeitreihentyp": "BI1"}}},
		{{want: fields{series + "positionsnummer": "1"}}},
		{{want: fields{series + "obisKennzahl": "1-1:1.8.1"}}, {want: fields{series + "obisKennzahl": "1-1:1.29.1"}}},
		{
			{want: fields{value + "status": "220", value + "wert": "4250.465"}},
			{want: fields{value + "status": "67", value + "wert": "4250.465"}},
		},
		{{want: fields{value + "startdatum": "1998-12-31T23:00:00Z"}}},
		{{want: fields{value + "enddatum": "1999-01-30T23:15:00Z"}}},
		{{fields{value + "ablesedatum": "2008-03-05"}, withoutTime}, {want: fields{value + "ablesedatum": "2008-02-01"}}},
		{
			{want: fields{value + "statusangaben.0.tarif": "T2"}},
			{want: fields{value + "statusangaben.0.kategorie": "8", value + "statusangaben.0.zusatzinformation": "ZA4"}},
		},
		{{}}, // UNT, whose count the reader checks
	}

	printed := printedExamples(t, "mscons-mig-2.2c.txt")
	require.Len(t, printed, len(expected))
	mended := func(i, k int) string {
		if mend := expected[i][k].mend; mend != nil {
			return mend(printed[i][k])
		}
		return printed[i][k]
	}
	var message []string
	for i := range printed {
		require.Len(t, printed[i], len(expected[i]), "examples of segment %d", i+1)
		message = append(message, mended(i, 0))
	}
	parse := func(t *testing.T, i int, segment string) (ahb.Document, ahb.Report) {
		segments := slices.Clone(message)
		segments[i] = segment
		body := strings.Join(segments, "'")
		parties := regexp.MustCompile(`NAD\+MS\+(\d+).*NAD\+MR\+(\d+)`).FindStringSubmatch(body)
		file := "UNB+UNOC:3+" + parties[1] + ":14+" + parties[2] + ":14+140401:1200+REF1++TL'" + body + "'UNZ+1+REF1'"
		doc, report, err := ahb.Parse(strings.NewReader(file), ahb.Options{})
		require.NoError(t, err)
		return doc, report
	}

	for i := range expected {
		for k, e := range expected[i] {
			t.Run(printed[i][k], func(t *testing.T) {
				if e.mend != nil {
					_, report := parse(t, i, printed[i][k])
					assert.True(t, slices.ContainsFunc(report.Findings, func(f ahb.Finding) bool {
						return f.Severity == ahb.SeverityError && f.MessageSegment == i+1
					}), "%+v", report.Findings)
				}
				doc, report := parse(t, i, mended(i, k))
				require.True(t, report.Valid, "%+v", report.Findings)
				m := doc.Messages[0]
				data := ahb.Data{"$type": m.Type, "$version": m.Version, "$reference": m.Reference, "$pid": m.Vorgaenge[0].PID}
				for _, part := range []ahb.Data{m.Data, m.Vorgaenge[0].Data} {
					for name, v := range part {
						data[name] = v
					}
				}
				for path, want := range e.want {
					assert.Equal(t, want, valueAt(data, path), path)
				}
			})
		}
	}
}
