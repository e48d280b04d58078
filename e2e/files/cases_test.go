package files

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// inputCase is an entry of testdata/cases.json.
type inputCase struct {
	File, Check, Route string
	Expected           struct {
		Location, Field, Stored, Segment, Joined string
		Status                                   process.Status
		Sent                                     [][]string
		Codes, Results                           []string
		Element                                  int
		Components                               map[int]string
		EachAtMost                               int       `json:"each_at_most"`
		RefusedNaming                            []string  `json:"or_refused_naming"`
		FindingAt                                []int     `json:"finding_at_segment"`
		OneOf                                    []printed `json:"one_of"`
	}

	content []byte
}

type printed struct {
	Exit int
	Rows [][]string
}

// TestEachCaseGivesItsRightResult takes a refusal only where a case has no other right result.
func TestEachCaseGivesItsRightResult(t *testing.T) {
	list, err := os.ReadFile("testdata/cases.json")
	require.NoError(t, err)
	var cases []inputCase
	require.NoError(t, json.Unmarshal(list, &cases))
	require.Len(t, cases, 20)
	checks := map[string]func(*testing.T, testmarket.Client, inputCase){
		"send_values": sendValues, "load": load, "anmeldung_at_grid": anmeldungAtGrid, "address": address, "bulk": bulk,
		"finding": finding, "values": printValues,
	}
	market := testmarket.Start(t)
	for _, c := range cases {
		t.Run(c.File, func(t *testing.T) {
			c.content, err = os.ReadFile(filepath.Join("testdata", c.File))
			require.NoError(t, err)
			c.Route = strings.TrimPrefix(c.Route, "POST ")
			client := market.Client
			client.T = t
			checks[c.Check](t, client, c)
		})
	}
}

func sendValues(t *testing.T, client testmarket.Client, c inputCase) {
	response := client.Post(c.Route, c.content)
	if c.Expected.Sent == nil {
		require.Equal(t, http.StatusUnprocessableEntity, response.Status)
		assert.Regexp(t, strings.Join(c.Expected.RefusedNaming, "|"), string(response.Body))
		return
	}
	require.Equal(t, http.StatusAccepted, response.Status, "%s", response.Body)
	file := strings.ReplaceAll(string(client.AwaitSent("13008", c.Expected.Location).Bytes), "?+", "+")
	var sent [][]string
	for _, m := range regexp.MustCompile(`QTY\+220:([^']*)'DTM\+163:([^:]*):303'DTM\+164:([^:]*):303`).FindAllStringSubmatch(file, -1) {
		sent = append(sent, []string{m[2], m[3], m[1]})
	}
	assert.Equal(t, c.Expected.Sent, sent)
}

func load(t *testing.T, client testmarket.Client, c inputCase) {
	response := client.Post(c.Route, c.content)
	require.Equal(t, http.StatusOK, response.Status, "%s", response.Body)
	stored := testmarket.Decode[struct{ Data ahb.Data }](client.Get(atGrid(c.Expected.Location)), http.StatusOK)
	assert.Equal(t, c.Expected.Stored, fields.Text(stored.Data, c.Expected.Field))
}

func atGrid(location string) string {
	return "/v1/locations/" + location + "?party=" + sample.GridOperator
}

func anmeldungAtGrid(t *testing.T, client testmarket.Client, c inputCase) {
	var scene struct {
		Locations map[string]json.RawMessage
		Request   json.RawMessage
	}
	require.NoError(t, json.Unmarshal(c.content, &scene))
	for id, location := range scene.Locations {
		response := client.Do(http.MethodPut, atGrid(id), location)
		require.Less(t, response.Status, http.StatusMultipleChoices, "%s", response.Body)
	}
	v := client.AwaitStatus(client.Post("/v1/processes/anmeldung", scene.Request).Accepted().ID, c.Expected.Status)
	if c.Expected.Codes != nil {
		assert.Equal(t, c.Expected.Codes, testmarket.Codes(v))
	} else {
		assert.Equal(t, c.Expected.Location, fields.Text(v.Answer.Data, fields.MarktlokationsID))
	}
}

func address(t *testing.T, client testmarket.Client, c inputCase) {
	preview := testmarket.Decode[vorgang.Preview](client.Post(c.Route, c.content), http.StatusOK)
	segment := regexp.MustCompile(regexp.QuoteMeta(c.Expected.Segment) + `\+[^']*`).FindString(preview.Edifact)
	require.NotEmpty(t, segment)
	components := append(strings.Split(strings.Split(segment, "+")[c.Expected.Element+1], ":"), "", "")
	for i, want := range c.Expected.Components {
		assert.Equal(t, want, components[i], segment)
	}
	if c.Expected.Joined != "" {
		assert.Equal(t, c.Expected.Joined, components[0]+components[1])
		assert.LessOrEqual(t, max(utf8.RuneCountInString(components[0]), utf8.RuneCountInString(components[1])), c.Expected.EachAtMost)
	}
}

func bulk(t *testing.T, client testmarket.Client, c inputCase) {
	var results []string
	for _, item := range testmarket.Items[struct{ Result string }](client.Post(c.Route, c.content)) {
		results = append(results, item.Result)
	}
	assert.Equal(t, c.Expected.Results, results)
}

// run returns what a command prints for the case's file, and its exit status.
func run(t *testing.T, c inputCase, args ...string) ([]byte, int) {
	cmd := exec.CommandContext(t.Context(), teststack.LightBinary(t), append(args, filepath.Join("testdata", c.File))...)
	out, err := cmd.Output()
	if err != nil {
		require.ErrorAs(t, err, new(*exec.ExitError))
	}
	return out, cmd.ProcessState.ExitCode()
}

func finding(t *testing.T, _ testmarket.Client, c inputCase) {
	out, _ := run(t, c, "validate", "--json")
	var report struct{ Findings []struct{ Segment int } }
	require.NoError(t, json.Unmarshal(out, &report))
	assert.True(t, slices.ContainsFunc(report.Findings, func(f struct{ Segment int }) bool {
		return slices.Contains(c.Expected.FindingAt, f.Segment)
	}), "%s", out)
}

func printValues(t *testing.T, _ testmarket.Client, c inputCase) {
	out, exit := run(t, c, "values")
	rows, err := csv.NewReader(bytes.NewReader(out)).ReadAll()
	require.NoError(t, err)
	got := printed{Exit: exit, Rows: [][]string{}}
	for _, row := range rows[1:] {
		got.Rows = append(got.Rows, row[:5])
	}
	assert.Contains(t, c.Expected.OneOf, got)
}
