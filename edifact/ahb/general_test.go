package ahb

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
)

// The rules of the Allgemeine Festlegungen that hold for every table.

// twoMessages is a file of two messages, each without its UNT.
func twoMessages(first, second string) string {
	second = strings.Replace(second, "UNH+1+", "UNH+2+", 1)
	return strings.Replace(interchange(first), "UNZ+1", fmt.Sprintf("%sUNT+%d+2'UNZ+2", second, strings.Count(second, "'")+1), 1)
}

func TestMessagesNameThePartiesOfUNB(t *testing.T) {
	invoice := strings.Replace(gasHead, "UTILMD:D:11A:UN:G1.2", "INVOIC:D:06A:UN:0.1", 1)
	for _, message := range []string{gasHead + ablehnung, invoice} {
		for segment, nad := range map[int]string{5: "NAD+MS+", 6: "NAD+MR+"} {
			report := validate(t, interchange(strings.Replace(message, nad+"98000000000", nad+"98000000001", 1)))
			require.False(t, report.SyntaxOK, nad)
			f := report.Findings[len(report.Findings)-1]
			assert.Equal(t, []any{"12", segment, 2, 1}, []any{f.Code, f.Segment, f.Element, f.Component})
		}
	}
	doc := parse(t, interchange(gasHead+ablehnung))
	doc.Receiver = "9800000000097"
	findings, err := Build(io.Discard, doc, Options{})
	require.Error(t, err)
	assert.Equal(t, []string{"error data empfaenger.id"}, brief(findings))
}

func TestAFileHoldsOneKindOfMessage(t *testing.T) {
	order := strings.Replace(gasHead, "UTILMD:D:11A:UN:G1.2", "ORDCHG:D:20B:UN:0.1", 1)
	for _, c := range []struct {
		first, second string
		want          []string
	}{
		{gasHead + ablehnung, order, []string{"warning book", "error syntax 12"}},
		{gasHead + ablehnung, gasHead + ablehnung, []string{"warning syntax"}},
		{order, order, []string{"warning book", "warning book"}},
		{order, strings.Replace(order, "BGM+E01", "BGM+Z51", 1), []string{"warning book", "warning book", "warning syntax"}},
	} {
		assert.ElementsMatch(t, c.want, brief(validate(t, twoMessages(c.first, c.second)).Findings), c.second)
	}
}

func TestRulesOfUNB(t *testing.T) {
	file := interchange(gasHead + ablehnung)
	assert.Equal(t, []string{"warning syntax"}, brief(validate(t, strings.ReplaceAll(file, "REF1", "Ref1")).Findings))
	assert.Equal(t, []string{"warning syntax"}, brief(validate(t, strings.Replace(file, "+REF1'UNH", "+REF1++++1'UNH", 1)).Findings))
	assert.Equal(t, []string{"error syntax 12"}, brief(validate(t, strings.Replace(file, "21:502", "21:332", 1)).Findings))
}

func TestMessageDateIsJudgedByTheTimeOfReceipt(t *testing.T) {
	const refused, doubted = "error ahb Z41 nachrichtendatum", "warning ahb Z41 nachrichtendatum"
	noon := time.Date(2026, 11, 10, 12, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		dated    string
		received time.Time
		want     string
	}{
		{"202611101015", noon, ""}, // an hour after the time in UNB
		{"202611101205", noon, ""},
		{"202611101206", noon, refused},
		{"202611100915", noon.Add(-4 * time.Hour), refused}, // UNB is no excuse
		{"202611100915", time.Time{}, ""},
		{"202611100916", time.Time{}, doubted},
		{"202611110914", time.Time{}, doubted},
		{"202611110915", time.Time{}, refused},
	} {
		file := interchange(strings.Replace(gasHead, "202611100915", c.dated, 1) + ablehnung)
		report, err := Validate(strings.NewReader(file), Options{ReceivedAt: c.received})
		require.NoError(t, err)
		assert.Equal(t, c.want, strings.Join(brief(report.Findings), "; "), "%s, received %s", c.dated, c.received)
	}
}

func TestContentWithoutABookIsNotChecked(t *testing.T) {
	for change, checked := range map[[2]string]bool{
		{"", ""}: true, {"44003", "44777"}: true, {"G1.2", "G9.9"}: false, {"UTILMD", "UTILXY"}: false, {"44003", "44096"}: false,
	} {
		file := interchange(strings.Replace(gasHead+ablehnung, change[0], change[1], 1))
		report, err := Validate(strings.NewReader(file), Options{MaxFindings: 1})
		require.NoError(t, err)
		assert.Equal(t, checked, report.Checked, change)
		assert.Equal(t, change[1] != "44777", report.Valid, change)
	}
}

// The MIG of UTILMD Gas names PIDs that its handbook has no table for.
func TestUnknownPIDsDifferFromThoseWithoutATable(t *testing.T) {
	findings := func(pid, other string) []string {
		file := string(build(t, example(t, lookup(t, pid))))
		return brief(validate(t, strings.Replace(file, "Z13:"+pid, "Z13:"+other, 1)).Findings)
	}
	assert.Equal(t, []string{"warning book"}, findings("44003", "44096"))
	for pid, other := range map[string]string{"44003": "44999", "55062": "55999", "17101": "17999"} {
		assert.Contains(t, findings(pid, other), "error syntax 12 pid")
	}
}

func TestEverySyntaxErrorIsReported(t *testing.T) {
	message := strings.NewReplacer("BGM+E01+DOK1", "BGM+XXX+"+strings.Repeat("D", 36), "STS+7++E03'", "DTM+999:1'XYZ+1'STS+7++E03'",
		"RFF+TN:V1'", "RFF+TN'ABC'").Replace(gasHead + ablehnung)
	var got []string
	report, err := Validate(strings.NewReader(interchange(message)), Options{MaxFindings: 1, OnSyntaxError: func(e *edifact.Error) {
		got = append(got, fmt.Sprintf("%s %d: %d at %d.%d", e.Tag, e.Position, e.Code, e.Element, e.Component))
	}})
	require.NoError(t, err)
	assert.Len(t, report.Findings, 1)
	assert.ElementsMatch(t, []string{
		"BGM 2: 12 at 1.1", "BGM 2: 39 at 2.1", "DTM 7: 12 at 1.1", "XYZ 8: 15 at 0.0", "RFF 13: 13 at 1.2", "ABC 14: 15 at 0.0",
	}, got)
}

func TestSplitMarksOnlyOnASplitList(t *testing.T) {
	file := string(build(t, example(t, lookup(t, "13013"))))
	const unh = "MSCONS:D:04B:UN:2.5"
	require.Contains(t, file, unh+"'")
	for marks, valid := range map[string]bool{
		"": true, "+LIST+1:C": true, "+LIST+2": true, "+LIST+3:F": true, "++1:C": true, "+LIST": false, "+LIST+1": false,
		"+LIST+2:C": false,
	} {
		assert.Equal(t, valid, validate(t, strings.Replace(file, unh, unh+marks, 1)).Valid, marks)
	}
}

func TestFormOfNumbers(t *testing.T) {
	file := string(build(t, example(t, lookup(t, "13008"))))
	amount := regexp.MustCompile(`(QTY\+220:)[\d.]+`)
	for number, want := range map[string]string{"1000.5": "", "1.000.5": "19", "1000,5": "19", "?+5": "37", "5-": "37", "EINS": "37",
		".5": "38"} {
		codes := errorCodes(validate(t, amount.ReplaceAllString(file, "${1}"+number)).Findings)
		assert.Equal(t, want, strings.Join(slices.Compact(codes), " "), number)
	}
}

func TestVariantsOfOnePositionComeInAnyOrder(t *testing.T) {
	swapped := strings.NewReplacer("STS+7++E03'STS+E01++E17:G_0011'", "STS+E01++E17:G_0011'STS+7++E03'",
		"RFF+Z13:44003'RFF+TN:V1'", "RFF+TN:V1'RFF+Z13:44003'",
		"NAD+MS+9800000000021::332'NAD+MR+9800000000013::332'", "NAD+MR+9800000000013::332'NAD+MS+9800000000021::332'")
	assert.Equal(t, parse(t, interchange(gasHead+ablehnung)), parse(t, interchange(swapped.Replace(gasHead+ablehnung))))
}

func TestThreeDecimalsWhereATableNamesNoLimit(t *testing.T) {
	file := string(build(t, example(t, lookup(t, "55223"))))
	amount := regexp.MustCompile(`(QTY\+Z36:)[\d.]+`)
	require.Regexp(t, amount, file)
	assert.Empty(t, validate(t, amount.ReplaceAllString(file, "${1}1.125")).Findings)

	file = amount.ReplaceAllString(file, "${1}1.1255")
	report := validate(t, file)
	require.True(t, report.Valid, "a receiver puts up with it")
	assert.Contains(t, report.Findings[0].Text, "may have 3 decimals at most")
	_, err := Build(io.Discard, parse(t, file), Options{})
	require.ErrorAs(t, err, new(*InvalidError), "a sender does not")
}

func TestNoticePeriod(t *testing.T) {
	table := lookup(t, "44018")
	for given, want := range map[string]string{
		`"06WM"`: "06WM", `" 03mq "`: "03MQ", `{"anzahl": 6, "einheit": "Wochen", "bezugszeitpunkt": "monatsende"}`: "06WM",
		`{"anzahl": "30", "einheit": "T", "bezugszeitpunkt": "R"}`:           "30TR",
		`{"anzahl": 1, "einheit": "monat", "bezugszeitpunkt": "jahresende"}`: "01MJ",
		`"sechs Wochen"`: "error data Z35 kuendigungsfrist", `"6WM"`: "error data Z35 kuendigungsfrist",
		`"06JM"`: "error data Z35 kuendigungsfrist", `"2027-03-01"`: "error data Z35 kuendigungsfrist",
		`{"anzahl": 100, "einheit": "tage", "bezugszeitpunkt": "termin"}`: "error data Z35 kuendigungsfrist.anzahl",
		`{"anzahl": 1, "einheit": "jahre", "bezugszeitpunkt": "termin"}`:  "error data Z35 kuendigungsfrist.einheit",
		`{"anzahl": 1, "einheit": "tage", "zum": "termin"}`:               "error data kuendigungsfrist.zum; error data Z35 kuendigungsfrist.bezugszeitpunkt",
	} {
		clean, findings := table.Normalize(decode(t, `{"kuendigungsfrist": `+given+`}`))
		got := strings.Join(brief(findings), "; ")
		if got == "" {
			got = fmt.Sprint(clean["kuendigungsfrist"])
		}
		assert.Equal(t, want, got, given)
	}

	rejection := strings.Replace(gasHead, "E01", "E35", 1) + "IDE+24+V2'DTM+157:202707010400?+00:303'DTM+Z01:%s:Z01'STS+7++E03'" +
		"STS+E01++Z12:G_0005'LOC+172+41373559241'RFF+Z13:44018'RFF+TN:V1'"
	assert.Empty(t, validate(t, interchange(fmt.Sprintf(rejection, "06WM"))).Findings)
	assert.Equal(t, []string{"error ahb Z35 kuendigungsfrist"}, brief(validate(t, interchange(fmt.Sprintf(rejection,
		"sechs Wochen"))).Findings))

	text, err := table.Schema()
	require.NoError(t, err)
	var s schema
	require.NoError(t, json.Unmarshal(text, &s))
	assert.Equal(t, []string{"anzahl", "einheit", "bezugszeitpunkt"}, s.Properties["kuendigungsfrist"].OneOf[1].Required)
}

func TestLongTextIsNotCutBesideABlank(t *testing.T) {
	const text = "Die Zähler dieses Hauses hängen bei den Fahrrädern im Hof" // its 36th character is a blank
	doc := example(t, lookup(t, "44001"))
	address := doc.Messages[0].Vorgaenge[0].Data["lokationsadresse"].(map[string]any)
	address["zusatzinformation"] = text
	file := string(build(t, doc))
	require.Contains(t, file, " be:i den ")
	for _, cut := range []string{" be:i den ", " b:ei den "} {
		read := parse(t, strings.Replace(file, " be:i den ", cut, 1)).Messages[0].Vorgaenge[0].Data
		assert.Equal(t, text, read["lokationsadresse"].(map[string]any)["zusatzinformation"], cut)
	}
}

func TestAnEntryHasNoMoreFindingsThanTheCap(t *testing.T) {
	d := NewDecoder(strings.NewReader(interchange(gasHead+strings.Repeat("XYZ+1'", 500)+ablehnung)), Options{MaxFindings: 10})
	entry, err := d.Next()
	require.NoError(t, err)
	assert.Len(t, entry.Findings, 10)
}
