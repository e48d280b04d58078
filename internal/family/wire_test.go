package family_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// These tests write a partner's files by hand, and read our acknowledgements as text. It is 09:00 UTC on 10 November 2026.

const (
	outsider = "9800000000097"
	unknown  = "56000001019" // a Marktlokation that no register has
	unknownM = "DE0009999999900000000000000000001"
)

type wire struct {
	testkernel.GasMarket
	to string
}

// toParty makes a market whose party gets files from an outsider in that role.
func toParty(t *testing.T, party string, role process.Role) wire {
	t.Helper()
	return wire{testkernel.StartGasMarket(t, testkernel.Pinned(outsider, role)), party}
}

func (w wire) head(unh, category string) string {
	return fmt.Sprintf("UNH+#+%s'BGM+%s+DOK#'DTM+137:202611100855?+00:303'NAD+MS+%s::332'NAD+MR+%s::332'", unh, category, outsider, w.to)
}

func (w wire) utilmd(category string) string { return w.head("UTILMD:D:11A:UN:G1.2", category) }

func (w wire) orders(category, pid, before, after string) string {
	return strings.Replace(w.head("ORDERS:D:09B:UN:1.4c", category), "NAD+MS", before+"RFF+Z13:"+pid+"'NAD+MS", 1) + after + "UNS+S'"
}

// file numbers and closes the messages.
func (w wire) file(application string, messages ...string) string {
	reference := vorgang.NewReference()
	file := fmt.Sprintf("UNA:+.? 'UNB+UNOC:3+%s:502+%s:502+261110:0855+%s%s'", outsider, w.to, reference, application)
	for i, m := range messages {
		file += strings.ReplaceAll(m, "#", fmt.Sprint(i+1)) + fmt.Sprintf("UNT+%d+%d'", strings.Count(m, "'")+1, i+1)
	}
	return file + fmt.Sprintf("UNZ+%d+%s'", len(messages), reference)
}

var (
	frameOfContrl = regexp.MustCompile(`^.*?UCI\+[^+]*\+[^+]*\+[^+]*\+(.*)'UNT\+.*$`)
	frameOfAperak = regexp.MustCompile(`^.*?(ERC\+.*)'UNT\+.*$`)
	description   = regexp.MustCompile(`'FTX\+AAO(\?.|[^'])*`)
)

// send hands a file in. It returns our CONTRL from its verdict on, and each APERAK from its first error on, without free words.
func (w wire) send(file string) (contrl string, aperaks []string) {
	w.T.Helper()
	before := len(w.Sent())
	w.HandIn([]byte(file))
	for _, m := range w.Sent()[before:] {
		switch text := string(w.Content(m)); m.Type {
		case "CONTRL":
			require.Empty(w.T, contrl, "a second CONTRL")
			contrl = frameOfContrl.ReplaceAllString(text, "$1")
		case "APERAK":
			aperaks = append(aperaks, description.ReplaceAllString(frameOfAperak.ReplaceAllString(text, "$1"), ""))
		}
	}
	return contrl, aperaks
}

func abmeldung(number, location string) string {
	return "IDE+24+" + number + "'DTM+93:202702010500?+00:303'STS+7++Z33'LOC+172+" + location + "'RFF+Z13:44004'"
}

func TestContrlNamesAllSyntaxFaults(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.GridOperator, process.LF)
	sound := w.utilmd("E02") + abmeldung("V1", unknown)
	change := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sound) }
	const ucm = "4'UCM+1+UTILMD:D:11A:UN:G1.2+4"
	two := change("BGM+E02", "BGM+XXX", "STS+7++Z33'", "STS+7++Z33'XYZ+1'")
	for name, c := range map[string]struct{ file, want string }{
		"two segments": {w.file("", two), ucm + "'UCS+2'UCD+12+2:1'UCS+9+15"},
		"two elements": {w.file("", change("BGM+E02+DOK#", "BGM+XXX+"+strings.Repeat("D", 36))), ucm + "'UCS+2'UCD+12+2:1'UCD+39+3:1"},
		"unknown PID":  {w.file("", change("44004", "44777")), ucm + "'UCS+10'UCD+12+2:2"},
		"no PID":       {w.file("", change("RFF+Z13:44004'", "")), ucm + "'UCS+9+13"},
		"no Vorgang":   {w.file("", w.utilmd("E02")), ucm + "'UCS+5+13"},
		"no PID in an order": {
			w.file("", strings.Replace(w.orders("Z61", "", "", ""), "RFF+Z13:'", "", 1)), "4'UCM+1+ORDERS:D:09B:UN:1.4c+4'UCS+3+13",
		},
		"no PID in values": {
			w.file("++TL", strings.Replace(w.hour(unknownM, ""), "RFF+Z13:13008'", "", 1)), "4'UCM+1+MSCONS:D:04B:UN:2.5+4'UCS+3+13",
		},
		"other sender":   {w.file("", change("NAD+MS+"+outsider, "NAD+MS+"+sample.Supplier)), ucm + "'UCS+4'UCD+12+3:1"},
		"other receiver": {w.file("", change("NAD+MR+"+w.to, "NAD+MR+"+sample.Supplier)), ucm + "'UCS+5'UCD+12+3:1"},
		"two of three messages": {
			w.file("", two, sound, change("44004", "44777")),
			ucm + "'UCS+2'UCD+12+2:1'UCS+9+15'UCM+3+UTILMD:D:11A:UN:G1.2+4'UCS+10'UCD+12+2:2",
		},
		"UNT hides its message": {strings.Replace(w.file("", two), "UNT+12+", "UNT+13+", 1), ucm + "+29+UNT+2"},
		"UNZ hides all":         {strings.Replace(w.file("", two), "UNZ+1+", "UNZ+2+", 1), "4+29+UNZ+2"},
		"cut short":             {strings.Split(w.file("", two), "LOC+172")[0], "4+13+UNZ"},
		"test flag hides all":   {w.file("++++++1", two), "4+25+UNB+12"},
	} {
		contrl, aperaks := w.send(c.file)
		assert.Equal(t, c.want, contrl, name)
		assert.Empty(t, aperaks, name)
	}
	assert.Empty(t, w.Vorgaenge(store.VorgangFilter{}), "nothing of a refused file is taken in")

	contrl, _ := w.send(w.file("", sound+strings.Repeat("XYZ+1'", 1200), two))
	first, second, _ := strings.Cut(contrl, "UCM+2+")
	assert.Equal(t, 999, strings.Count(first, "UCS+"), "the table's maximum")
	assert.Equal(t, 2, strings.Count(second, "UCS+"))
}

func TestAFaultInTheHeadDrawsOneAperak(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.GridOperator, process.LF)
	three := abmeldung("V1", unknown) + abmeldung("V2", "41373559240") + abmeldung("V3", unknown)
	contrl, aperaks := w.send(w.file("", strings.Replace(w.utilmd("E02"), "0855?+00", "0855?+01", 1)+three))
	assert.Equal(t, "7", contrl)
	assert.Equal(t, []string{
		"ERC+Z35'FTX+ABO+++202611100855?+01:202611100855?+01?:303'RFF+ACW:1'RFF+AGO:DOK1'FTX+Z02+++Nachrichtendatum:DTM?+137?:202611100855???+01?:303",
	}, aperaks)
	refused := w.Vorgaenge(store.VorgangFilter{})
	require.Len(t, refused, 3)
	for _, v := range refused {
		assert.Equal(t, "refused Z35", w.Outcome(v))
	}

	// Only the second Vorgang's table is at odds with BGM, and by then the first is under way.
	_, aperaks = w.send(w.file("", w.utilmd("E02")+abmeldung("V4", unknown)+
		"IDE+24+V5'STS+7++E03'STS+E01++E17:G_0011'LOC+172+41373559241'RFF+Z13:44003'RFF+TN:X'"))
	require.Len(t, aperaks, 2)
	assert.Contains(t, aperaks[0], "ERC+Z39'FTX+ABO+++E02'RFF+ACW:1'RFF+AGO:DOK1'RFF+TN:V5'")
}

func TestMessageDateMayLieAfterUNB(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.GridOperator, process.LF)
	file := func(number, dated string) string {
		message := strings.Replace(w.utilmd("E02"), "202611100855", dated, 1) + abmeldung(number, unknown)
		return strings.Replace(w.file("", message), "261110:0855", "261110:0700", 1)
	}
	_, aperaks := w.send(file("V1", "202611100900"))
	assert.Contains(t, aperaks[0], "ERC+Z10'", "it has passed its table")
	_, aperaks = w.send(file("V2", "202611101000"))
	assert.Contains(t, aperaks[0], "ERC+Z41'")
}

func TestAperakQuotesWhatIsWrong(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.GridOperator, process.LF)
	ofOthers, gone := sample.GasID(sample.SwitchingLocation), sample.GasID(sample.LeftLocation)
	w.EditRegister(w.to, gone, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.GridOperator, Holder: w.to, Period: register.Period{From: w.Day("2020-01-01")}})
		l.Assign(register.Assignment{Role: register.GridOperator, Holder: "9800000000120",
			Period: register.Period{From: w.Day("2027-01-01")}})
	})
	const about, head = "'RFF+ACW:1'RFF+AGO:DOK1", "E02"
	vorgang := about + "'RFF+TN:V"
	for name, c := range map[string]struct{ message, want string }{
		"Z10": {w.utilmd(head) + abmeldung("V1", unknown), "ERC+Z10'FTX+ABO+++" + unknown + vorgang + "1"},
		"Z17": {w.utilmd(head) + abmeldung("V2", ofOthers), "ERC+Z17'FTX+ABO+++" + ofOthers + ":202702010500?+00?:303" + vorgang + "2"},
		"Z16": {
			w.utilmd(head) + abmeldung("V3", gone),
			"ERC+Z16'FTX+ABO+++" + gone + ":202702010500?+00?:303" + vorgang + "3'RFF+Z08:9800000000120",
		},
		"Z35": {
			w.utilmd(head) + abmeldung("V4", "41373559240"),
			"ERC+Z35'FTX+ABO+++41373559240" + vorgang + "4'FTX+Z02+++Meldepunkt:LOC?+172?+41373559240",
		},
		"Z29": {
			w.utilmd(head) + strings.Replace(abmeldung("V5", unknown), "LOC+172+"+unknown+"'", "", 1),
			"ERC+Z29" + vorgang + "5'FTX+Z02+++Meldepunkt",
		},
		"Z33 for an answer": {
			w.utilmd(head) + "IDE+24+V6'STS+7++Z33'STS+E01++E17:G_0068'LOC+172+" + unknown + "'RFF+Z13:44009'RFF+TN:NEVER'",
			"ERC+Z33'FTX+ABO+++NEVER" + vorgang + "6",
		},
		"Z33 for a Storno": {
			w.utilmd(head) + "IDE+24+V7'STS+7++E05'RFF+Z13:44022'RFF+ACW:NEVER'", "ERC+Z33'FTX+ABO+++NEVER" + vorgang + "7",
		},
		"Z31 comes before the table": {
			w.utilmd("E35") + "IDE+24+V8'STS+7++E03'RFF+Z13:44016'", "ERC+Z31" + vorgang + "8",
		},
		"Z14 in a first message": {
			w.orders("Z61", "17101", "", "NAD+DP'LOC+172+"+unknown+"'"), "ERC+Z14'FTX+ABO+++" + unknown + about,
		},
		"Z17 without a time of its own": {
			strings.Replace(w.orders("Z52", "17117", "IMD++Z53'", "NAD+DP'LOC+172+"+ofOthers+"'"), "NAD+MR",
				"CTA+IC+:A'COM+a@b.de:EM'NAD+MR", 1),
			"ERC+Z17'FTX+ABO+++" + ofOthers + ":202611100855?+00?:303" + about,
		},
		"Z34": {
			w.orders("7", "17102", "IMD++Z11'",
				"NAD+DP'LOC+172+"+ofOthers+"'LIN+1'DTM+163:202610020400?+00:303'DTM+164:202610010400?+00:303'"),
			"ERC+Z34'FTX+ABO+++DTM?+163?:202610020400???+00?:303:DTM?+164?:202610010400???+00?:303" + about,
		},
	} {
		contrl, aperaks := w.send(w.file("", c.message))
		assert.Equal(t, "7", contrl, name)
		assert.Equal(t, []string{c.want}, aperaks, name)
	}
}

func TestAperakOfASupplierAndOfAFirstMessageInWiM(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.Supplier, process.NB)
	w.EditRegister(w.to, unknown, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.GridOperator, Holder: outsider, Period: register.Period{From: w.Day("2020-01-01")}})
	})
	_, aperaks := w.send(w.file("", w.utilmd("E03")+"IDE+24+V1'DTM+92:202601010500?+00:303'DTM+157:202702010500?+00:303'STS+7++ZE7'"+
		"LOC+172+"+unknown+"'RFF+Z13:44112'NAD+DP++++Weg::1+Ort++12345+DE'"))
	assert.Equal(t, []string{"ERC+Z18'FTX+ABO+++" + unknown + ":202702010500?+00?:303'RFF+ACW:1'RFF+AGO:DOK1'RFF+TN:V1"}, aperaks)

	w = toParty(t, sample.MeterOperator, process.MSB)
	_, aperaks = w.send(w.file("", w.utilmd("E35")+"IDE+24+V1'DTM+93:202702010500?+00:303'STS+7++E03'LOC+172+"+unknownM+
		"'RFF+Z13:44039'NAD+Z07+++Muster:::::Z01'"))
	assert.Equal(t, []string{"ERC+Z14'FTX+ABO+++" + unknownM + "'RFF+ACW:1'RFF+AGO:DOK1'RFF+TN:V1"}, aperaks)
}

func (w wire) hour(location, more string) string {
	const from, to = "DTM+163:202611020500?+00:303'", "DTM+164:202611020600?+00:303'"
	return strings.Replace(w.head("MSCONS:D:04B:UN:2.5", "7"), "DOK#'DTM+137:202611100855?+00:303'",
		"DOK#+9'DTM+137:202611100855?+00:303'RFF+Z13:13008'", 1) +
		"UNS+D'NAD+DP'LOC+172+" + location + "'" + from + to + "LIN+1'PIA+5+7-20?:99.33.17:SRW'QTY+220:1.5'" + from + to + more
}

func TestEachMSCONSOfAFileIsJudgedAlone(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.Supplier, process.NB)
	sound := w.hour(unknownM, "")
	file := w.file("++TL", sound, w.hour(unknownM[:32]+"2", "DTM+9:20260231:102'"), strings.Replace(sound, "0600?+00:303'LIN",
		"0660?+00:303'LIN", 1),
		w.hour(unknownM[:32]+"4", ""))
	contrl, aperaks := w.send(file)
	assert.Equal(t, "7", contrl)
	require.Len(t, aperaks, 1)
	assert.Contains(t, aperaks[0], "ERC+Z35'FTX+ABO+++202611020660?+00:202611020660?+00?:303'RFF+ACW:3'RFF+AGO:DOK3'FTX+Z02+++")
	var outcomes []string
	for _, v := range w.Vorgaenge(store.VorgangFilter{}) {
		stored, err := w.Service.Store.Values(t.Context(), store.ValueFilter{Vorgang: v.ID})
		require.NoError(t, err)
		outcomes = append(outcomes, fmt.Sprint(w.Outcome(v), " ", len(stored)))
		if len(stored) > 0 {
			assert.Equal(t, time.Date(2026, 11, 2, 5, 0, 0, 0, time.UTC), stored[0].Values[0].From.UTC())
		}
	}
	assert.Equal(t, []string{"completed 1", "completed 1", "refused Z35 0", "completed 1"}, outcomes)
}
