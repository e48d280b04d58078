package referee

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type planted map[Rule][][]File

func altered(change func(*File)) []File {
	f := file("F1", utilmd)
	change(&f)
	return []File{f}
}

var generalFaults = planted{
	characterSet:  {edited(utilmd, "\xfc", "ü"), edited(utilmd, "\xfc", "\x80"), patched(utilmd, "'BGM", "'\r\nBGM")},
	serviceAdvice: {patched(utilmd, "UNA:+.? ", "UNA:+.?*"), patched(utilmd, "UNA:+.", "UNA:+:")},
	release:       {edited(utilmd, "?: ja", "? ja")},
	trailing:      {edited(utilmd, "D1'", "D1+'"), edited(utilmd, "D1'", "D1:'"), edited(utilmd, "E35+", "E35:+")},
	blank:         {edited(utilmd, " ja", " ja "), edited(utilmd, "+++R", "+++ R")},
	nesting: {
		patched(utilmd, "UNZ+1+F1'", ""), patched(utilmd, "UNZ+1+F1'", "UNZ+1+F1'x"), patched(utilmd, "UNT+15+1'", ""),
		patched(utilmd, "UNH", "UNG+UTILMD'UNH"), {{}},
	},
	header: {
		patched(utilmd, "UNOC", "UNOA"), patched(utilmd, "0915+F1", "0915+F1+SECRET"), patched(utilmd, "0915+F1", "0915+F1++++++2"),
	},
	partnerID:     {patched(utilmd, "13:502", "13:500"), patched(utilmd, "21:502", "21:14"), edited(utilmd, "21::332", "21::9")},
	fileTime:      {patched(utilmd, "261110:0915", "261110:2515"), altered(func(f *File) { f.Made = f.Made.Add(-time.Hour) })},
	fileReference: {{file("f1", utilmd)}, {file("F1", mscons), file("F1", contrl)}},
	application:   {{{Content: patched(mscons, "++EM", "")[0].Content}}, {{Content: patched(mscons, "++EM", "++XY")[0].Content}}},
	fileTrailer:   {patched(utilmd, "UNZ+1", "UNZ+2"), patched(utilmd, "UNZ+1+F1", "UNZ+1+F2")},
	fileName: {
		altered(func(f *File) { f.Name = swap(f.Name, "__", "_") }), altered(func(f *File) { f.Name = swap(f.Name, "1110", "1111") }),
		altered(func(f *File) { f.Name = swap(f.Name, ".txt", ".edi") }),
	},
	mixed:          {{file("F1", mscons, second(utilmd))}, {file("F1", mscons, swap(second(mscons), "BGM+Z24", "BGM+7"))}},
	oneMessage:     {{file("F1", utilmd, swap(second(utilmd), "V1", "V2"))}, {file("F1", contrl, second(contrl))}},
	messageHeader:  {{file("F1", mscons, mscons)}, edited(utilmd, ":UN:G1.2", ":UN")},
	messageTrailer: {edited(utilmd, "#", "14"), edited(utilmd, "#+1", "#+2")},
	parties: {
		edited(utilmd, "MS+"+supplier, "MS+"+operator), edited(utilmd, "MR+"+operator, "MR+"+supplier), edited(utilmd, nads, ""),
	},
	vorgangsnummer: {
		edited(utilmd, vorgang, vorgang+vorgang), {file("F1", utilmd), file("F2", utilmd)},
		edited(utilmd, "UTILMD", "IFTSTA", vorgang, "CNI+1'CNI+1'"),
	},
	layout: {edited(utilmd, "06WM:Z01", "06WM:Z01:X"), edited(utilmd, "ANFRAGE", "ANFRAGE+X")},
	elementFormat: {
		edited(utilmd, "V1", strings.Repeat("V", 36)), {file("F23456789012345", utilmd)}, edited(contrl, "UCS+3", "UCS+x"),
		edited(mscons, "UNS+D", "UNS+1"),
		edited(mscons, "UNT", strings.Repeat("LIN'", 1_000_000)+"UNT"), // the count is right, and has seven digits
	},
	numberFormat: {
		edited(mscons, "12.375", "12,375"), edited(mscons, "12.375", "?+12"), edited(mscons, "12.375", "012"),
		edited(mscons, "12.375", ".5"),
		edited(mscons, "12.375", "1e3"),
	},
	dateFormat: {
		edited(utilmd, "06WM", "sechs Wochen"), edited(utilmd, "06WM", "6WM"), edited(utilmd, "20270701", "20270231"),
		edited(utilmd, "0400?+00", "0400"), edited(mscons, "20261001:102", "202610:102"), edited(mscons, "202610:610", "202613:610"),
		edited(mscons, "060000?+00", "0600?+00"), edited(utilmd, "06WM:Z01", "05010505:104"), edited(utilmd, "06WM:Z01", "0431:106"),
	},
	utc:         {edited(utilmd, "0400?+00", "0600?+02")},
	houseNumber: {edited(mscons, "NAD+DP", "NAD+DP++++Weg::07")},
	splitMarks:  {list("+1:C"), list("F1+1:C"), list("F1"), edited(mscons, "2.5'", "2.5+F1+1:C'", "BGM+Z24", "BGM+7")},
	splitOrder: {
		list("LIST+1:C", "LIST+2:F"), list("F1+1:C", "F1+3:F"), list("F1+1:C", "F1+2"), list("F1+1", "F1+2:F"),
		list("F1+1:C", "F1+3:F", "F1+2"), list("F1+1:C", "F1+2:C", "F1+3:F"),
	},
	listNumber:    {headedList("L1", "L2")},
	contrlParties: {edited(contrl, "THEIRS+"+operator, "THEIRS+"+supplier)},
	aperakContent: {edited(aperak, "Z35", "Z10"), edited(aperak, "Z35", "Z33", "2.2", "2.1i")},
	aperakPlace:   {edited(aperak, "FTX+Z02+++Meldepunkt:LOC?+172?+4'", ""), edited(aperak, "?+4'", "?+4?''")},
	aperakSingle:  {edited(aperak, fault, fault+swap(fault, "V1", "V2"))},
	aperakReference: {
		edited(aperak, "THEIRS", "OTHER"), edited(aperak, "171:202611100915", "171:202611101015"), edited(aperak, "ACW:1", "ACW:2"),
		edited(aperak, "AGO:D1", "AGO:D2"), edited(aperak, "TN:V1", "TN:V3"),
	},
	aperakVorgang: {
		edited(aperak, "Z35", "Z14", "RFF+TN:V1'", ""), edited(aperak, "313", "312", fault, "", "NAD+MS", "RFF+AGO:D1'NAD+MS"),
	},
}

var tableFaults = planted{
	useCase:        {edited(utilmd, "44018", "44777"), edited(utilmd, "RFF+Z13:44018'", "")},
	surplusSegment: {edited(utilmd, "STS+7", "DTM+92:202707010400?+00:303'STS+7"), edited(utilmd, "UNT", "SEQ+Z01'UNT")},
	surplusElement: {edited(utilmd, "D1'", "D1+9'"), edited(utilmd, "41373559241", "41373559241::89")},
	order: {
		edited(utilmd, "LOC", "STS+E01++Z12:G_0005'LOC"),
		edited(mscons, "UNT", "DTM+492:202610:610'UNT"),
	},
	repetition: {
		edited(utilmd, head, head+head), edited(utilmd, "UNT", "RFF+TN:ANDERE'UNT"),
		edited(utilmd, "LOC", "LOC+172+51238696781'LOC"), // the MIG allows many, and a condition one
	},
	code:       {edited(utilmd, "7++E03", "7++E01"), patched(utilmd, "D:11A", "D:04B"), edited(contrl, "UCD+12", "UCD+99")},
	answerCode: {edited(utilmd, "STS+E01", "STS+E01++Z99:G_0005'STS+E01")},
	missingSegment: {
		edited(utilmd, "STS+7++E03'", ""), edited(utilmd, "RFF+TN:ANFRAGE'", ""), edited(utilmd, "DTM+Z01:06WM:Z01'", ""),
		edited(aperak, "Z35'", "Z16'FTX+ABO+++4'", "FTX+Z02+++Meldepunkt:LOC?+172?+4'", ""),
		edited(mscons, "QTY+79:12.375'DTM+306:20261001:102'", ""),
	},
	missingElement: {
		edited(utilmd, "TN:ANFRAGE", "TN"), edited(utilmd, "Z12:G_0005", "Z12"), edited(contrl, "UCS+3'UCD+12+2:2'", "UCS+3'UCD+12'"),
	},
	excluded: {
		edited(utilmd, "E01++Z12", "E01++E14"), edited(aperak, "Z35", "Z31"), edited(aperak, "RFF+TN", "FTX+Z02+++Meldepunkt'RFF+TN"),
		edited(contrl, "G1.2+4'", "G1.2+4+12+UNH'"), edited(contrl, "UCS+3'", "UCS+3+13'"),
	},
	formatCondition: {
		edited(utilmd, "41373559241", "41373559242"), edited(utilmd, "0400?+00", "0500?+00"), edited(mscons, "12.375", "-1"),
		edited(mscons, "12.375", "12.3755"), edited(mscons, "LIN+1", "LIN+0"),
	},
	elementFormat:    {edited(utilmd, "D1'", strings.Repeat("D", 36)+"'")},
	defaultPrecision: {edited(contrl, "UCS+3'", "UCS+3.0001'")},
}

// Each fault breaks its rule and no other, so that no rule hides behind another.
func (p planted) check(t *testing.T, tables *Tables) {
	for rule, cases := range p {
		for i, files := range cases {
			t.Run(fmt.Sprint(rule, " ", i+1), func(t *testing.T) {
				report := judged(t, files, tables)
				assert.Equal(t, []Rule{rule}, rulesOf(report), "%v", report.Findings)
			})
		}
	}
}

func TestFaultsAgainstTheGeneralRulesAreFound(t *testing.T) { generalFaults.check(t, nil) }

func TestFaultsAgainstATableAreFound(t *testing.T) { tableFaults.check(t, tables(t)) }

func TestEveryRuleHasAPlantedFault(t *testing.T) {
	source, err := os.ReadFile("rules.go")
	require.NoError(t, err)
	declared := regexp.MustCompile(`Rule = "(.*)"`).FindAllStringSubmatch(string(source), -1)
	require.Len(t, sources, len(declared), "each rule has its source")
	for rule := range sources {
		assert.NotEmpty(t, slices.Concat(generalFaults[rule], tableFaults[rule], conditionFaults[rule]), rule)
	}
}

func TestFormatConditions(t *testing.T) {
	const zp = "DE0001234567800000000000000000001"
	cases := map[string]struct{ right, wrong string }{
		"495": {"202611100915+00", "202611100916+00"}, "902": {"0", "-0.1"}, "903": {"1", "2"}, "904": {zp[:16], zp[:15]},
		"905": {"123", "1234"}, "906": {"1.123", "1.1234"}, "907": {"1,1234", "1,12345"}, "908": {"10", "0"}, "909": {"0", "-1"},
		"910": {"-1", "x"}, "912": {"0.123456", "0.1234567"}, "914": {"0.1", "0"}, "917": {"1234.5", "12345"}, "918": {"A\xc4", "A\xe4"},
		"925": {"0.12345", "0.123456"}, "930": {"0.12", "0.123"}, "931": {"202611100915+00", "202611100915+01"}, "937": {"1", "1.0"},
		"938": {"10", "10.1"}, "939": {"a@b.de", "a@b"}, "940": {"+4930", "030"}, "946": {"0.12345678901", "0.123456789012"},
		"950": {"51238696781", "01238696786"}, "951": {zp, zp[:32]}, "953": {zp, "51238696782"},
		"UB1": {"202610242200+00", "202610252200+00"}, "UB2": {"202610250500+00", "202610250400+00"},
		"UB3": {"202610240400+00", "202610232200+00"}, "496": {"202611100916+00", "202611100915+00"}, "913": {"99999", "100000"},
		"915": {"2", "1.0"}, "922": {"D1688117483", "E1688117482"}, "926": {"0.00", "1"}, "927": {"-1", "1"}, "929": {"1000", "100"},
		"941": {"9990001000053", "999000100005"}, "942": {"1-01-1-001", "1-01-1"}, "943": {"1-01-1", "1-01-1-001"},
		"947": {"202612312300+00", "202612302300+00"}, "948": {"1-08-1-12345678-01", "1-08-1-12345678"},
		"949": {"1-08-1-12345678-01-1", "1-08-1-12345678-01"}, "955": {"99.9", "100"}, "957": {"1-08-3-12345678", "1-08-3-1234567"},
		"959": {"9991000003030-01", "9991000003030"}, "960": {"E1688117482", "E1688117483"}, "961": {"C816417ST77", "C816417TS77"},
		"962": {"123456.7", "1234567"}, "963": {"100", "100.1"}, "964": {"0000", "-100"}, "965": {"2359", "2400"}, "968": {"0", "0.1"},
		"969": {"1", "1.1"},
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(formats)), append(slices.Collect(maps.Keys(cases)), "911"), "911 has planted faults")
	toGas := &scope{in: interchange{unb: tokenize(file("F1", utilmd).Content, ignore)[0]}, sent: "202611100915+00"}
	for name, c := range cases {
		holds := (&table{book: newBook("")}).read(name)
		assert.Equal(t, yes, holds(place{scope: toGas, value: c.right}), name)
		assert.Equal(t, no, holds(place{scope: toGas, value: c.wrong}), name)
	}
}

func TestAConditionThatIsLeftOpenNeitherRequiresNorForbids(t *testing.T) {
	known := map[string]truth{"1": yes, "2": no, "3": unknown, "500": neutral}
	for text, want := range map[string]need{
		"Muss": required, "X [500]": required, "Kann": optional, "Soll [500]": optional, "Soll [1]": required, "Kann [2]": forbidden,
		"Muss [3]": undecided, "Muss [3] ∧ [2]": forbidden, "Muss [3] ∨ [1]": required, "Muss [3] ∧ [1]": undecided,
		"Muss [2] ∨ [500]": forbidden, "Muss [2] Kann": optional, "M [2] ∧ [3] ⊻ [1]": required, "M [2] ([3] ⊻ [1])": forbidden,
		"X [500] ⊻ [2]": undecided, "X ([500] ∧ [2]) ⊻ [2]": forbidden,
	} {
		s, err := readStatus(text, func(name string) condition { return always(known[name]) })
		require.NoError(t, err)
		assert.Equal(t, want, s.need(place{}), text)
	}
}
