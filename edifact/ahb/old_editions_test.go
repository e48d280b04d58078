package ahb_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// The messages here are written from the handbooks' tables, not by the builder. Spaces separate their segments.
const (
	oldParties = " NAD+MS+9900123400007::293 NAD+MR+9900123400015::293 "
	oldSum     = "DE0001234567890000000000000090001"
	oldPlace   = "DE0001234567890000000000000012345"

	oldActivation = "BGM+Z07+D1 DTM+137:201502101200:203" + oldParties + "IDE+24+V1 DTM+158:201503010000:203 " +
		"LOC+107+BG1 LOC+237+BK1 LOC+172+" + oldSum + " LOC+231+RZ1 RFF+Z13:11062 SEQ+Z01 CCI+15++Z21 CAV+SLS SEQ+Z02 PIA+5+1-1?:1.29.0:SRW"
	oldAnswer = "BGM+Z07+D1 DTM+137:201502101200:203" + oldParties + "IDE+24+V1 DTM+158:201503010000:203 " +
		"STS+E01++Z54 STS+E01++E17 LOC+172+" + oldSum + " RFF+Z13:11064 RFF+TN:V0"
	oldDeactivation = "BGM+Z07+D1 DTM+137:201502101200:203" + oldParties + "IDE+24+V1 DTM+159:201504010000:203 LOC+172+" + oldSum +
		" RFF+Z13:11063"
	oldList = "BGM+Z05+D1 DTM+137:201502101200:203 DTM+157:201501:610 RFF+AAV:O1" + oldParties + "IDE+24+V1 DTM+158:20140101:102 " +
		"LOC+107+BG1 LOC+172+" + oldSum + " LOC+172+" + oldPlace + " RFF+Z13:11065 CCI+Z02++E01 CAV+H0::89 " +
		"SEQ+Z01 RFF+AVE:" + oldPlace + " RFF+Z12:1 QTY+31:3500:KWH SEQ+Z01 RFF+AVE:" + oldSum +
		" RFF+AUU:2 CCI+Z01++Z32 CCI+15++Z21 CAV+SLS"
	oldClearing = "BGM+Z05+D1 DTM+137:201502101200:203 DTM+157:201501:610 RFF+AAV:O1" + oldParties + "IDE+24+V1 STS+Z04+Z01 " +
		"LOC+172+" + oldSum + " LOC+172+" + oldPlace + " RFF+Z13:11070 SEQ+Z01 RFF+AVE:" + oldSum + " RFF+AUU:1 SEQ+Z01 RFF+AVE:" +
		oldPlace +
		" RFF+AUU:2 CCI+15++Z21 CAV+SLS SEQ+Z02 PIA+5+1-1?:1.29.0:SRW QTY+79:10:KWH DTM+163:201501010000:203 DTM+164:201502010000:203"
	oldProfile = "BGM+Z18+D1 DTM+137:201502101200:203 DTM+157:201505:610" + oldParties + "IDE+24+V1 LOC+Z02+10384:ZT1:293 LOC+107+BG1 " +
		"RFF+Z13:11073 CCI+Z03++E01 CAV+SH0::89 CCI+Z06++Z36 CCI+Z07++Z51 CCI+++Z12 CAV+SH1 " +
		"SEQ+Z08 PIA+Z01+:Z05 QTY+Z11:50 QTY+Z12:30 QTY+Z13:15 QTY+Z14:5 QTY+Z15:17 CCI+Z11++Z61"
	oldReassignment = "BGM+Z08+D1 DTM+137:201402101200:203 DTM+157:201403:610" + oldParties +
		"IDE+24+V1 DTM+158:20140301:102 LOC+107+BG1 LOC+172+" + oldPlace
	oldOrder = "BGM+Z05+D1 DTM+137:202002101200:203 DTM+273:202001:610 IMD++Z03 RFF+Z13:17202" + oldParties +
		"LIN+1 RFF+AUU:1 LOC+172+" + oldSum + " UNS+S"
	oldRefusal = "BGM+BK+D1 DTM+137:202002101200:203 RFF+ON:O1 DTM+171:202002091200:203 RFF+Z13:19204 AJT+Z34" + oldParties + "UNS+S"
	oldReading = "BGM+7+D1+9 DTM+137:201502101200:203 RFF+Z13:13002" + oldParties + "UNS+D NAD+DP LOC+172+" + oldPlace +
		" DTM+9:20150201:102 RFF+MG:4711 CCI+ACH++PMR CCI+16++MRV LIN+1 PIA+5+1-1?:1.8.0:SRW QTY+220:18342 DTM+9:20150201:102"
)

var oldTypes = map[string]string{
	"5.1c": "UTILMD:D:11A", "5.1": "UTILMD:D:11A", "1.1j": "ORDERS:D:09B", "1.1h": "ORDRSP:D:10A", "2.2c": "MSCONS:D:04B",
}

// oldFile wraps a message, in which each "old>new" is replaced first.
func oldFile(t *testing.T, version, message string, edits []string) string {
	t.Helper()
	for _, edit := range edits {
		from, to, _ := strings.Cut(edit, ">")
		require.Contains(t, message, from)
		message = strings.Replace(message, from, to, 1)
	}
	segments := strings.Fields(message)
	return fmt.Sprintf("UNB+UNOC:3+9900123400007:500+9900123400015:500+200210:1200+R1'UNH+1+%s:UN:%s'%s'UNT+%d+1'UNZ+1+R1'",
		oldTypes[version], version, strings.Join(segments, "'"), len(segments)+2)
}

func TestOldEditions(t *testing.T) {
	type edits = []string
	correction := edits{"RFF+AAV:O1>", "LOC+107>STS+E01++Z49 FTX+ABO++Z06 LOC+107", "RFF+Z13:11065>RFF+Z13:11066 RFF+TN:V0"}
	with := func(base edits, more ...string) edits { return append(append(edits{}, base...), more...) }
	listOf51 := edits{"RFF+Z13:11065>", "CCI+Z02++E01>CCI+++E01", "RFF+Z12:1>"}
	storno := edits{"D1+9>D1+1", "RFF+Z13>RFF+ACW:D0 RFF+Z13"}

	tests := []struct {
		name, version, message string
		edits                  edits
		// table is the one that the message must be judged by, and errors its findings as "code tag".
		table  string
		errors []string
	}{
		{"activation", "5.1c", oldActivation, nil, "11062", nil},
		{"activation in mid-month is for the receiver to reject", "5.1c", oldActivation, edits{"20150301>20150315"}, "11062", nil},
		{"activation without Bilanzkreis", "5.1c", oldActivation, edits{"LOC+237+BK1>"}, "11062", []string{"Z29 LOC"}},
		{"activation with two Bilanzierungsgebiete", "5.1c", oldActivation, edits{"BG1>BG1 LOC+107+BG2"}, "11062", []string{"Z40 LOC"}},
		{"Netzzeitreihe", "5.1c", oldActivation, edits{"LOC+237+BK1>LOC+107+BG2", "SLS>NZR"}, "11062", nil},
		{"BAS has no Bilanzierungsgebiet", "5.1c", oldActivation, edits{"LOC+107+BG1>", "SLS>BAS"}, "11062", nil},
		{"deactivation", "5.1c", oldDeactivation, nil, "11063", nil},
		{"answer", "5.1c", oldAnswer, nil, "11064", nil},
		{"answer with today's code", "5.1c", oldAnswer, edits{"Z54>A02"}, "11064", []string{"Z39 STS"}},
		{"list", "5.1c", oldList, nil, "11065", nil},
		{"list without forecast", "5.1c", oldList, edits{"QTY+31:3500:KWH>"}, "11065", []string{"Z29 QTY"}},
		{"list of load curves", "5.1c", oldList, edits{"CCI+Z02++E01 CAV+H0::89>", "RFF+Z12:1 QTY+31>QTY+Z07", "SLS>LGS"}, "11065", nil},
		{"list of heating", "5.1c", oldList, edits{"31:3500:KWH>265:12:Z16", "SLS>TLS"}, "11065", nil},
		{"list with the wrong unit", "5.1c", oldList, edits{"31:3500>265:12", "SLS>TLS"}, "11065", []string{"Z39 QTY"}},
		{"list without the version of the sum", "5.1c", oldList, edits{"RFF+AUU:2>"}, "11065", []string{"Z29 RFF"}},
		{"correction", "5.1c", oldList, correction, "11066", nil},
		{"correction without reference", "5.1c", oldList, with(correction, "RFF+TN:V0>"), "11066", []string{"Z29 RFF"}},
		{"additional entry", "5.1c", oldList, with(correction, "RFF+TN:V0>", "Z49>Z15"), "11066", nil},
		{"code that must stand alone", "5.1c", oldList, with(correction, "Z49>Z49 STS+E01++Z50"), "11066", []string{"Z39 STS"}},
		{"Clearingliste BAS", "5.1c", oldClearing, nil, "11070", nil},
		{"Clearingliste BAS without Datenstatus", "5.1c", oldClearing, edits{"STS+Z04+Z01>"}, "11070", []string{"Z29 STS"}},
		{"EEG-Überführungszeitreihe", "5.1c", oldClearing, edits{
			"STS+Z04+Z01>LOC+107+BG1 LOC+237+BK1", "LOC+172+" + oldPlace + ">", "RFF+AVE:" + oldPlace + " RFF+AUU:2>", "SLS>SO1",
		}, "11070", nil},
		{"Clearingliste DZR", "5.1c", oldClearing, edits{"11070>11069"}, "11069", nil},
		{"Profilschar", "5.1c", oldProfile, nil, "11073", nil},
		{"Profilschar without a share", "5.1c", oldProfile, edits{"QTY+Z13:15>"}, "11073", []string{"Z29 QTY"}},
		{"other profile without description", "5.1c", oldProfile, edits{"Z51>Z55"}, "11073", []string{"Z29 FTX"}},

		{"activation", "5.1", oldActivation, edits{"RFF+Z13:11062>", "201503010000:203>20140301:102"}, "mabis-zp-aktivierung", nil},
		{
			"activation without date", "5.1", oldActivation, edits{"RFF+Z13:11062>", "DTM+158:201503010000:203>"}, "mabis-zp-aktivierung",
			[]string{"Z29 DTM"},
		},
		{
			"Netzzeitreihe with one side", "5.1", oldActivation, edits{"RFF+Z13:11062>", "LOC+237+BK1>", "SLS>NZR"}, "mabis-zp-aktivierung",
			[]string{"Z29 LOC"},
		},
		{"deactivation", "5.1", oldDeactivation, edits{"RFF+Z13:11063>", "201504010000:203>20140331:102"}, "mabis-zp-deaktivierung", nil},
		{"answer", "5.1", oldAnswer, edits{"RFF+Z13:11064>"}, "mabis-zp-antwort", nil},
		{
			"answer without code", "5.1", oldAnswer, edits{"RFF+Z13:11064>", "STS+E01++Z54 STS+E01++E17>"}, "mabis-zp-antwort",
			[]string{"Z29 STS"},
		},
		{"list", "5.1", oldList, listOf51, "lieferantenclearingliste", nil},
		{"correction", "5.1", oldList, with(listOf51, "RFF+AAV:O1>", "LOC+107>STS+E01++Z15 LOC+107"), "korrekturliste", nil},
		{"Neuzuordnung", "5.1", oldReassignment, nil, "neuzuordnung", nil},

		{"single request", "1.1j", oldOrder, nil, "17202", nil},
		{"single request without version", "1.1j", oldOrder, edits{"RFF+AUU:1>"}, "17202", []string{"Z29 RFF"}},
		{"subscription", "1.1j", oldOrder, edits{"Z03>Z01", "273:202001:610>203:202003010000:203", "RFF+AUU:1>"}, "17202", nil},
		{"no subscription to the Clearingliste BAS", "1.1j", oldOrder, edits{"17202>17204", "Z03>Z01"}, "17204", []string{"Z39 IMD"}},
		{"refusal", "1.1h", oldRefusal, nil, "19204", nil},
		{"refusal with today's code", "1.1h", oldRefusal, edits{"Z34>A01"}, "19204", []string{"Z39 AJT"}},

		{"reading", "2.2c", oldReading, nil, "13002", nil},
		{"Storno", "2.2c", oldReading, storno, "13002", nil},
		{"Storno of nothing", "2.2c", oldReading, storno[:1], "13002", []string{"Z29 RFF"}},
		{"two references", "2.2c", oldReading, with(storno, "RFF+ACW>RFF+AGI:O1 RFF+ACW"), "13002", []string{"Z40 RFF"}},
		{"status of a later edition", "2.2c", oldReading, edits{"QTY+220>QTY+Z18"}, "13002", []string{"12 QTY"}},
		{"second location", "2.2c", oldReading + " NAD+DP LOC+172+" + oldSum, nil, "13002", []string{"36 NAD"}},
		{"fifth status", "2.2c", oldReading + strings.Repeat(" STS+8++ZA4", 5), nil, "13002", []string{"35 STS"}},
		{"period of one day", "2.2c", oldReading, edits{"18342>18342 DTM+163:20150131:102 DTM+164:20150131:102"}, "13002", nil},
		{"negative position", "2.2c", oldReading, edits{"LIN+1>LIN+-1"}, "13002", []string{"Z35 LIN"}},
		{
			"EEG series without its type", "2.2c", oldReading, edits{"BGM+7>BGM+Z15", "NAD+DP LOC+172>NAD+Z15 LOC+237+BK1+BK2 LOC+107"},
			"13002", []string{"Z29 CCI"},
		},
	}
	for _, tt := range tests {
		t.Run(tt.version+" "+tt.name, func(t *testing.T) {
			report, err := ahb.Validate(strings.NewReader(oldFile(t, tt.version, tt.message, tt.edits)), ahb.Options{})
			require.NoError(t, err)
			assert.Equal(t, []string{tt.table}, report.PIDs)
			var found []string
			for _, f := range report.Findings {
				found = append(found, f.Code+" "+f.Tag)
			}
			assert.Equal(t, tt.errors, found, "%+v", report.Findings)
			assert.Equal(t, tt.errors == nil, report.Valid)
		})
	}
}

// A Neuzuordnung holds master data by a handbook that we lack.
func TestNeuzuordnungKeepsWhatTheBookLacks(t *testing.T) {
	file := oldFile(t, "5.1", oldReassignment, []string{
		"DTM+158>IMD++Z14+Z07 DTM+752:0301:106 DTM+158", "LOC+107>AGR+11:E02 LOC+107",
		oldPlace + ">" + oldPlace +
			" CCI+++E03 CAV+E06 SEQ+Z03 CCI+++E13 CAV+Z30:::4711 NAD+UD+++Muster:Erika::::Z01 NAD+DEB+9900123400023::293",
	})
	doc, report, err := ahb.Parse(strings.NewReader(file), ahb.Options{})
	require.NoError(t, err)
	require.True(t, report.Valid, "%+v", report.Findings)
	assert.Equal(t, "Muster", valueAt(doc.Messages[0].Vorgaenge[0].Data, "kunde.name1"))

	var again strings.Builder
	_, err = ahb.Build(&again, doc, ahb.Options{})
	require.NoError(t, err)
	for _, segment := range []string{"IMD++Z14+Z07", "DTM+752:0301:106", "AGR+11:E02", "CAV+E06", "CAV+Z30:::4711", "NAD+DEB"} {
		assert.Contains(t, again.String(), segment)
	}
}
