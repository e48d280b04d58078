package exchange_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/exchange"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// The columns of the Anwendungsübersicht's process steps.
const pidColumn, reactsToColumn, sequenceColumn, tupleColumn = 3, 4, 7, 13

func published(t *testing.T, name string) []byte {
	dir := os.Getenv("MAKOFLOW_REFERENCE")
	if dir == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	text, err := os.ReadFile(filepath.Join(dir, "edi-energy", "pids", name))
	require.NoError(t, err)
	return text
}

func publishedRows(t *testing.T, name string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(string(published(t, name)))).ReadAll()
	require.NoError(t, err)
	return rows[1:]
}

func pairs() (all [][2]string) {
	for _, x := range exchange.All().Exchanges {
		for _, r := range x.Rows {
			for _, request := range r.Requests {
				for _, answer := range process.Distinct(slices.Concat(r.Confirm, r.Reject)) {
					all = append(all, [2]string{request, answer})
				}
			}
		}
	}
	return all
}

func TestEachPublishedReactionIsAnAnswer(t *testing.T) {
	ours, count := pairs(), 0
	for _, step := range publishedRows(t, "v3.1-process-steps.csv") {
		for _, request := range regexp.MustCompile(`\d{5}`).FindAllString(step[reactsToColumn], -1) {
			if answer := step[pidColumn]; exchange.All().PartOf(answer) != nil {
				count++
				assert.True(t, slices.Contains(ours, [2]string{request, answer}), "%s reacts to %s", answer, request)
			}
		}
	}
	assert.Greater(t, count, 50)
}

func TestEachAnswerFollowsItsRequestInAPublishedSequence(t *testing.T) {
	var followUps map[string]struct{ Next []struct{ PID string } }
	require.NoError(t, json.Unmarshal(published(t, "v4.0-follow-up-messages.json"), &followUps))
	sequences := map[string][]string{}
	for _, step := range publishedRows(t, "v3.1-process-steps.csv") {
		sequences[step[pidColumn]] = append(sequences[step[pidColumn]], step[sequenceColumn])
	}
	var unsupported []string
	for _, pair := range pairs() {
		request, answer := pair[0], pair[1]
		inOne := slices.ContainsFunc(sequences[request], func(name string) bool { return slices.Contains(sequences[answer], name) })
		if !inOne && !slices.ContainsFunc(followUps[request].Next, func(next struct{ PID string }) bool { return next.PID == answer }) {
			unsupported = append(unsupported, request+">"+answer)
		}
	}
	// The first five are newer than 3.1, and rest on the tables. The others are not foreseen, but reject the invoice all the same.
	assert.Equal(t, strings.Fields(`55694>21047 35005>15005 35005>21033 17011>19005 17011>19006
		31005>33003 31005>33004 31006>33003 31006>33004 31011>33003 31011>33004`), unsupported)
}

// segmentOf builds a table's example with a mark as its reference, reads it as the audit does, and gives the start of the segment
// in which the mark travels, such as RFF+TN.
func segmentOf(t *testing.T, pid string, r *exchange.Reference) string {
	const mark = "MARK"
	table, ok := ahb.Lookup("", pid)
	require.True(t, ok, pid)
	document, err := table.Example()
	require.NoError(t, err)
	message := &document.Messages[0]
	data := fields.Overlay(message.Data, message.Vorgaenge[0].Data)
	fields.Object(data, strings.Fields(r.Each)...)[r.Number] = mark
	message.Data, message.Vorgaenge[0].Data = nil, data
	var file bytes.Buffer
	_, err = ahb.Build(&file, document, ahb.Options{})
	require.NoError(t, err, pid)
	found := regexp.MustCompile(`'(RFF\+\w+|DOC)[^']*` + mark).FindStringSubmatch(file.String())
	require.NotNil(t, found, pid)
	entry, err := ahb.NewDecoder(&file, ahb.Options{}).Next()
	require.NoError(t, err)
	assert.Equal(t, mark, r.Read(process.Flat(entry))[0].Number, pid)
	return found[1]
}

func TestEachReferenceIsReadFromThePublishedSegment(t *testing.T) {
	t.Parallel()
	tuples, places := map[string]string{}, map[string]string{}
	for _, tuple := range publishedRows(t, "v3.1-tuples.csv") {
		tuples[tuple[0]] = tuple[1]
	}
	for _, step := range publishedRows(t, "v3.1-process-steps.csv") {
		for _, name := range regexp.MustCompile(`ZG-T\d+`).FindAllString(step[tupleColumn], -1) {
			places[step[pidColumn]] += tuples[name] + " "
		}
	}
	var unread, others []string
	for pid, place := range places {
		if part := exchange.All().PartOf(pid); part != nil && part.Reference == nil && place != "" {
			unread = append(unread, pid)
		}
	}
	for _, r := range exchange.All().References {
		for _, pid := range r.In {
			if segment := segmentOf(t, pid, r); !strings.Contains(places[pid], " "+segment) {
				others = append(others, pid+":"+segment)
			}
		}
	}
	// These name something that they do not answer, and that may be of any age.
	assert.ElementsMatch(t, strings.Fields(`13016 13019 17008 17122 17128 17129 21037 21038 21042 21043 21044 27002 27003 31003 31010 31011
		39001 55074 55553`), unread)
	// For the first four 3.1 names no segment, and for the others one that their tables lack.
	assert.ElementsMatch(t, strings.Fields(`15005:RFF+AAV 17011:RFF+AAG 19104:RFF+ON 55694:RFF+TN
		21030:RFF+ACW 21031:RFF+ACW 23003:RFF+AAV 23004:RFF+AAV`), others)
}
