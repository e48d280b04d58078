package ahb

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

// requireAllNamed parses a message into fields alone, and builds the same segments again.
func requireAllNamed(t *testing.T, file []byte) {
	t.Helper()
	doc, _, err := Parse(bytes.NewReader(file), Options{})
	require.NoError(t, err)
	for _, vorgang := range doc.Messages[0].Vorgaenge {
		assert.Nil(t, vorgang.Data[mapping.SurplusName])
	}
	body := func(file []byte) []string {
		return strings.Split(string(file[bytes.Index(file, []byte("UNH+")):bytes.Index(file, []byte("UNZ+"))]), "'")
	}
	// Variants of one position may come in another order.
	assert.ElementsMatch(t, body(file), body(build(t, throughJSON(t, doc))))
}

// Power's data repeat for each period and location, and each repetition needs its place in the fields.
func TestRepeatedPowerDataHaveFields(t *testing.T) {
	for _, c := range readCases(t, "testdata/utilmd-strom.cases") {
		if text, _ := c.interchange(); c.want == "ok" {
			t.Run(c.name, func(t *testing.T) { requireAllNamed(t, []byte(text)) })
		}
	}
}

func TestVendorsPowerMessagesInTheEditionAfterTheirs(t *testing.T) {
	eachVendorFile(t, []string{"UTILMD-S1.1a"}, 2, func(t *testing.T, _ string, file []byte) {
		relabelled := strings.NewReplacer("S1.1a", "S2.1", "+240402:", "+250702:", "137:202404", "137:202507", "\n", "").
			Replace(string(file))
		require.Empty(t, validate(t, relabelled).Findings)
		requireAllNamed(t, []byte(relabelled))
	})
}

// workedMessages returns the segments of each message in BDEW's guide to the 24-hour switch, from DTM+137 on. The guide leaves gaps.
func workedMessages(t *testing.T) (messages [][]string) {
	t.Helper()
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	text, err := os.ReadFile(filepath.Join(reference, "edi-energy", "text", "AWH_LFW24_1.7.md"))
	require.NoError(t, err)
	for _, segment := range regexp.MustCompile(`\b[A-Z]{3}\+[^|<'‘’()\n]*['‘’]`).FindAllString(string(text), -1) {
		segment = strings.NewReplacer(" ", "", `\`, "", "‘", "'", "’", "'").Replace(segment)
		if strings.HasPrefix(segment, "DTM+137") {
			messages = append(messages, nil)
		}
		if last := len(messages) - 1; last >= 0 {
			messages[last] = append(messages[last], segment)
		}
	}
	return messages
}

func verdictOnPower(t *testing.T, segments string) Findings {
	t.Helper()
	text, opts := writtenCase{setting: []string{"UTILMD", "S2.1", "strom", "", "", ""}, segments: segments}.interchange()
	report, err := Validate(strings.NewReader(text), opts)
	require.NoError(t, err)
	return report.Findings
}

// The periods of the worked messages are set into a short table, with data for each period that has valid ones.
func TestPeriodsOfTheWorkedMessages(t *testing.T) {
	period := regexp.MustCompile(`^(RFF\+Z(49|53)|DTM\+Z2[56])`)
	tested := 0
	for _, message := range workedMessages(t) {
		var periods, data string
		for _, segment := range message {
			if period.MatchString(segment) {
				periods += segment
			}
			if id, valid := strings.CutPrefix(segment, "RFF+Z49::"); valid {
				data += "SEQ+Z52+" + id + "QTY+Z44:5:KWT'CCI+Z50'CAV+ZF5'"
			}
		}
		if periods == "" {
			continue
		}
		tested++
		want := "ok"
		if strings.Contains(periods, ":20252108") {
			want = "Z35 DTM, Z35 DTM, Z35 DTM" // The guide has swapped day and month.
		}
		head := "BGM+E03+D1'" + message[0] + "$partiesIDE+24+V1'STS+7++ZY0'LOC+Z20+D0000001232'RFF+Z13:55617'"
		assert.Equal(t, want, verdictInBrief(verdictOnPower(t, head+periods+data)), message[0]+periods)
	}
	require.Equal(t, 24, tested)
}

func TestProduktpaketeOfTheWorkedAnmeldung(t *testing.T) {
	product := regexp.MustCompile(`^(SEQ\+Z79|SEQ\+ZH0|PIA|CCI\+Z6[56]|CAV\+(ZH9|ZV4|Z7[5-9]))`)
	var products string
	for _, message := range workedMessages(t) {
		if !strings.Contains(strings.Join(message, ""), "SEQ+ZH0") {
			continue
		}
		for _, segment := range message {
			if product.MatchString(segment) {
				products += segment
			}
		}
	}
	anmeldung := "BGM+E01+D1'DTM+137:202510031150~'$partiesIDE+24+V1'DTM+92:202510072200~'STS+7++E03+ZW4'LOC+Z16+$malo'RFF+Z13:55001'" +
		products + "SEQ+Z01'CCI+++Z15'SEQ+Z75'CCI+Z61++ZG0'NAD+Z09+++Muster:::::Z02'NAD+Z04+++Muster:::::Z02+Weg::1+Ort++12345+DE'"
	// The guide's product codes have a zero too few or too many.
	require.NotEmpty(t, verdictOnPower(t, anmeldung))
	require.Empty(t, verdictOnPower(t, regexp.MustCompile(`99910+2`).ReplaceAllString(anmeldung, "9991000002")))
}
