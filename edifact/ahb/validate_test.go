package ahb

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

const (
	gasHead = "UNH+1+UTILMD:D:11A:UN:G1.2'BGM+E01+DOK1'DTM+137:202611100915?+00:303'NAD+MS+9800000000021::332'NAD+MR+9800000000013::332'"
	// ablehnung is a valid 44003.
	ablehnung = "IDE+24+V2'STS+7++E03'STS+E01++E17:G_0011'LOC+172+41373559241'RFF+Z13:44003'RFF+TN:V1'"
)

// interchange puts the envelope around a message that lacks its UNT.
func interchange(message string) string {
	return fmt.Sprintf("UNB+UNOC:3+9800000000021:502+9800000000013:502+261110:0915+REF1'%sUNT+%d+1'UNZ+1+REF1'", message,
		strings.Count(message, "'")+1)
}

func brief(findings Findings) (lines []string) {
	for _, f := range findings {
		lines = append(lines, strings.Join(strings.Fields(fmt.Sprint(f.Severity, " ", f.Level, " ", f.Code, " ", f.Field)), " "))
	}
	return lines
}

func TestOneFaultOneFinding(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"RFF+TN:V1'", "", "error ahb Z29 referenzVorgangsnummer"},
		{"RFF+TN:V1'", "RFF+TN'", "error syntax 13 referenzVorgangsnummer"},
		{"RFF+TN:V1'", "RFF+XX:V1'", "error syntax 12"},
		{"RFF+TN:V1'", "RFF+TN:V1'RFF+TN:V3'RFF+TN:V4'", "error syntax 36 referenzVorgangsnummer"},
		{"RFF+TN:V1'", "RFF+TN:V1'STS+Z17++E01'", "error syntax 15"},
		{"RFF+TN:V1'", "RFF+TN:V1'SEQ+XXX'CCI+++Z15'CAV+1'", "error syntax 12"},
		{"RFF+TN:V1'", "RFF+TN:" + strings.Repeat("1", 71) + "'", "error syntax 39 referenzVorgangsnummer"},
		{"RFF+TN:V1'", "RFF+TN:V1:7'", "warning ahb referenzVorgangsnummer"},
		{"RFF+TN:V1'", "RFF+TN:V1'RFF+ACW:V0'", "warning ahb stornoVorgangsnummer"},
		{"RFF+Z13:44003'", "", "error syntax 13 pid"},
		{"44003", "44777", "error syntax 12 pid"},
		{"44003", "44096", "warning book"},
		{"G1.2", "G9.9", "warning book"},
		{"STS+7++E03'", "STS+7++E03'STS+7++E03'", "error syntax 35 transaktionsgrund"},
		{"++E03", "++XXX", "error syntax 12 transaktionsgrund"},
		{"++E03", "++Z33", "error ahb Z39 transaktionsgrund"},
		{"E17:", "E15:", "error ahb Z39 antwortstatus[0].code"},
		{"G_0011", "G_0012", "error ahb Z39 antwortstatus[0].codeliste"},
		{"41373559241", "41373559242", "error ahb Z35 marktlokationsId"},
		{"41373559241'", "41373559241'LOC+172+51238696781'", "error ahb Z40 marktlokationsId"},
		{"202611100915", "202602300915", "error ahb Z35 nachrichtendatum"},
		{"202611100915", "202611110915", "error ahb Z41 nachrichtendatum"},
		{"BGM+E01+DOK1'", "BGM++DOK1'", "error syntax 13 kategorie"},
		{"BGM+E01+DOK1'", "", "error syntax 13 kategorie"},
	} {
		t.Run(c.old+" to "+c.new, func(t *testing.T) {
			report := validate(t, interchange(strings.Replace(gasHead+ablehnung, c.old, c.new, 1)))
			require.Equal(t, []string{c.want}, brief(report.Findings), "%+v", report.Findings)
			require.Equal(t, strings.HasPrefix(c.want, "warning"), report.Valid)
			require.Equal(t, !strings.Contains(c.want, "syntax"), report.SyntaxOK)
		})
	}
}

func TestFindingSaysWhere(t *testing.T) {
	report := validate(t, interchange(gasHead+strings.Replace(ablehnung, "++E03", "++Z33", 1)))
	f := report.Findings[0]
	require.Contains(t, f.Text, `transaktionsgrund (STS+7 9013) is "Z33", but 44003 permits only E01, `)
	f.Text, f.Params = "", ""
	require.Equal(t, Finding{
		Severity: SeverityError, Level: LevelAHB, Code: "Z39", Segment: 8, Tag: "STS", Element: 3, Component: 1, Message: "1",
		MessageSegment: 7,
		PID:            "44003", Vorgangsnummer: "V2", Field: "transaktionsgrund", Label: "Transaktionsgrund", Value: "Z33",
		Source: "STS+7++Z33'", Book: "UTILMD G1.2", Path: "IDE+24/STS+7", Rule: "code.not_permitted",
	}, f)
}

func TestTableMissingFromAPartialBookRefusesNothing(t *testing.T) {
	report := validate(t, interchange(strings.NewReplacer("G1.2", "5.1c", "44003", "11003").
		Replace(gasHead+ablehnung+"SEQ+Z79'PIA+5+9991000002082:Z11'")))
	require.Equal(t, []string{"warning book"}, brief(report.Findings))
	require.Equal(t, []string{"11003"}, report.PIDs)
}

func TestAFaultOfTheHeadCountsForEachTable(t *testing.T) {
	late := strings.Replace(gasHead, "202611100915", "202611120915", 1)
	d := NewDecoder(strings.NewReader(interchange(late+ablehnung+strings.Replace(ablehnung, "44003", "44002", 1))), Options{})
	for range 2 {
		entry, err := d.Next()
		require.NoError(t, err)
		require.Contains(t, errorCodes(entry.Findings), "Z41", entry.PID)
	}
}

// Which code applies hangs on the partners' roles, but the MIG wants one.
func TestACodeIsMissedWhileItsConditionsAreOpen(t *testing.T) {
	file := regexp.MustCompile(`BGM\+\w+`).ReplaceAllString(changedExample(t, "1.4b", "17102", "BGM", "BGM"), "BGM+")
	require.Contains(t, brief(validate(t, file).Findings), "error syntax 13 kategorie")
}

func TestIntervals(t *testing.T) {
	file := string(lastgang(1, 3))
	require.Empty(t, validate(t, file).Findings)
	const last = "lokationen[0].zeitreihen[0].werte[2]."
	for change, want := range map[[2]string]string{
		{"163:202510010600", "163:202510010630"}:                         "error ahb Z30 " + last + "startdatum",
		{"164:202510010700?+00:303'UNT", "164:202510010645?+00:303'UNT"}: "error ahb Z30 " + last + "enddatum",
		{"163:202510010600", "163:202510010700"}:                         "error ahb Z34 " + last + "enddatum",
		{"220:14.026", "220:-14.026"}:                                    "error ahb Z35 " + last + "wert",
		{"220:14.026", "220:.026"}:                                       "error syntax 38 " + last + "wert",
		{"220:14.026", "220:1e3"}:                                        "error syntax 37 " + last + "wert",
	} {
		require.Equal(t, []string{want}, brief(validate(t, strings.Replace(file, change[0], change[1], 1)).Findings), change[1])
	}
}

func TestRegisterDecidesRoles(t *testing.T) {
	// A forecast value (187) may come from a grid operator only.
	file := strings.NewReplacer("QTY+220", "QTY+187", "7-20?:99.33.17", "7-0?:54.0.22").Replace(string(lastgang(1, 1)))
	for role, want := range map[string][]string{"": nil, "NB": nil, "MSB": {"Z39"}} {
		report, err := Validate(strings.NewReader(file), Options{Partner: func(id string) (Partner, bool) {
			return Partner{Role: role, Sparte: Gas}, role != "" && id == "9800000000021"
		}})
		require.NoError(t, err)
		require.Equal(t, want, errorCodes(report.Findings), role)
	}
}

func TestDecoderKeepsVorgaengeApart(t *testing.T) {
	bad := strings.NewReplacer("V2", "V3", "++E03", "++Z33").Replace(ablehnung)
	d := NewDecoder(strings.NewReader(interchange(strings.Replace(gasHead, "20261110", "20261111", 1)+ablehnung+bad+ablehnung)), Options{})
	var got []string
	for entry, err := d.Next(); !errors.Is(err, io.EOF); entry, err = d.Next() {
		require.NoError(t, err)
		got = append(got, fmt.Sprint(entry.Header.DocumentNumber, " ", entry.Vorgangsnummer, " ", entry.FirstSegment, entry.LastSegment,
			errorCodes(entry.Findings)))
	}
	require.Equal(t, []string{"DOK1 V2 7 12 [Z41]", "DOK1 V3 13 18 [Z41 Z39]", "DOK1 V2 19 24 [Z41]"}, got)
	require.Equal(t, []string{"Z41", "Z39"}, errorCodes(d.Report().Findings))
}

func TestFindingsAreCappedAndErrorsComeFirst(t *testing.T) {
	file := interchange(gasHead + strings.Repeat(ablehnung+"RFF+ACW:V0'", 20) + strings.Replace(ablehnung, "++E03", "++Z33", 1))
	report, err := Validate(strings.NewReader(file), Options{MaxFindings: 5})
	require.NoError(t, err)
	require.Len(t, report.Findings, 5)
	require.Equal(t, 16, report.Omitted)
	require.Equal(t, []string{"Z39"}, errorCodes(report.Findings))
}

func TestLimitOnSegments(t *testing.T) {
	report := validate(t, interchange(gasHead+"IDE+24+V1'"+strings.Repeat("LOC+172+41373559241'", MaxSegments)))
	require.Len(t, report.Findings, 1)
	require.Contains(t, report.Findings[0].Text, "limit of 250000 segments")
	require.False(t, report.SyntaxOK)
}

func TestReadErrorIsNoFinding(t *testing.T) {
	broken := errors.New("disk")
	_, err := Validate(io.MultiReader(strings.NewReader(interchange(gasHead)[:90]), iotest.ErrReader(broken)), Options{})
	require.ErrorIs(t, err, broken)
}

// TestValuesCostNoAllocation shows that memory does not grow with the file, even if that is one message.
func TestValuesCostNoAllocation(t *testing.T) {
	allocations := func(file []byte) float64 {
		return testing.AllocsPerRun(2, func() { _, _ = Validate(bytes.NewReader(file), Options{}) })
	}
	require.InDelta(t, allocations(lastgang(2, 200)), allocations(lastgang(100, 200)), 20)
}

// FuzzValidate wants no panic, one verdict however the input is read, and that what is valid can be built again.
func FuzzValidate(f *testing.F) {
	samples, err := filepath.Glob("testdata/faults/*.edi")
	require.NoError(f, err)
	for _, name := range samples {
		file, err := os.ReadFile(name)
		require.NoError(f, err)
		f.Add(file)
	}
	for _, pid := range []string{"44002", "55065", "21039", "17202", "19001", "13002"} {
		f.Add(build(f, example(f, lookup(f, pid))))
	}
	f.Fuzz(checkAnyInput)
}

func checkAnyInput(t *testing.T, file []byte) {
	report := validate(t, string(file))
	doc, byByte, err := Parse(iotest.OneByteReader(bytes.NewReader(file)), Options{})
	require.NoError(t, err)
	require.Equal(t, report, byByte)
	var out bytes.Buffer
	findings, err := Build(&out, doc, Options{})
	if requireWorded(t, findings); err == nil {
		require.Empty(t, errorCodes(validate(t, out.String()).Findings), out.String())
	} else {
		require.ErrorAs(t, err, new(*InvalidError))
	}
}
