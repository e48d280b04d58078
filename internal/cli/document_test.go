package cli_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func TestParseStreamsTheSameDocumentAsTheLibrary(t *testing.T) {
	clean := sample(t, "clean.edi")
	start, end := strings.Index(clean, "UNH+"), strings.Index(clean, "UNZ+")
	vorgang := clean[strings.Index(clean, "IDE+"):strings.Index(clean, "UNT+")]
	second := strings.NewReplacer("UNH+1", "UNH+2", "UNT+13+1'", strings.Replace(vorgang, "VMF", "W", 1)+"UNT+20+2'").
		Replace(clean[start:end])
	for name, input := range map[string]string{
		"one Vorgang":   clean,
		"two messages":  clean[:end] + second + strings.Replace(clean[end:], "UNZ+1", "UNZ+2", 1),
		"load profile":  sample(t, "dst-gas-25-hours.edi"),
		"other edition": strings.Replace(clean, "G1.2", "G9.9", 1),
		"cut short":     clean[:len(clean)-30],
	} {
		document, _, err := ahb.Parse(strings.NewReader(input), ahb.Options{})
		require.NoError(t, err, name)
		if document.Messages == nil {
			document.Messages = []ahb.Message{}
		}
		want, err := json.MarshalIndent(document, "", "  ")
		require.NoError(t, err, name)
		assert.Equal(t, string(want)+"\n", run(input, "parse", "-").stdout, name)
	}
	o := run("hello", "parse", "-")
	assert.Equal(t, 1, o.status)
	assert.Contains(t, o.stderr, "no EDIFACT interchange")
}

func TestBuildReadsJSONAsEditorsSaveIt(t *testing.T) {
	document := output(t, "", "parse", faults+"latin1-names.edi")
	want := output(t, document, "build", "-")
	assert.Contains(t, want, "Pr\xfcfk\xfcnde-\xd6\xdf")
	encode := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(document)
		require.NoError(t, err)
		return text
	}
	for name, text := range map[string]string{
		"byte order mark": "\ufeff" + document,
		"CR LF":           strings.ReplaceAll(document, "\n", "\r\n") + "\x1a",
		"UTF-16":          encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"Windows-1252":    encode(charmap.Windows1252),
		"decomposed":      strings.ReplaceAll(document, "ü", "u\u0308"),
		"typed codes":     strings.NewReplacer(`"UTILMD"`, `" utilmd "`, `"G1.2"`, `"g1.2"`, `"44016"`, `"44016 "`).Replace(document),
		"German time":     strings.Replace(document, `"preparedAt": "2026-11-24T08:30:00Z"`, `"preparedAt": "24.11.2026 09:30"`, 1),
		"gzip":            gzipped(t, document),
	} {
		assert.Equal(t, want, output(t, text, "build", "-"), name)
	}
}

func TestBuildNamesTheLineOfMalformedJSON(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     "the file is empty",
		"UNA:+.? '":                            "this is EDIFACT",
		"[]":                                   "line 1, column 1: the document must be an object in { }",
		"{\n\"sender\": \"1\",\n}":             "line 3, column 1: not valid JSON: no comma may stand before a closing bracket",
		"{\r // note\r}":                       "line 2, column 2: not valid JSON: JSON has no comments",
		"{\n„sender“: 1}":                      "line 2, column 1: not valid JSON: text must stand in straight double quotes",
		"{\n\"messages\": [":                   "line 2, column 13: the JSON is cut short",
		"{}\n{}":                               "line 2, column 1: more text follows",
		"{\n\"preparedAt\": \"soon\"}":         "line 2, column 1: preparedAt: not a time",
		"{\"messages\":[{},{\n\"typ\":\"\"}]}": `line 2, column 1: unknown field "typ"`,
		"{\"messages\":[{\"vorgaenge\":[{\n\"pid\":[]}]}]}": "line 2, column 7: " +
			"messages.vorgaenge.pid must be text in quotes",
		"{\"messages\":[{},{\"data\":{\"a\":[\"a\",\"\\\"\"],\n\"a\":1}}]}": "line 2, column 1: " +
			"messages[1].data.a is given twice",
		`{"messages":[{"data":{"a":` + strings.Repeat("[", 99) + strings.Repeat("]", 99) + "}}]}": "the limit of 64 levels",
	} {
		o := run(text, "build", "-")
		assert.Equal(t, 1, o.status, text)
		assert.Contains(t, o.stderr, want, text)
		assert.Empty(t, o.stdout, text)
	}
}

func TestBuildRefusesAnInvalidMessageByLineAndField(t *testing.T) {
	document := strings.Replace(output(t, "", "parse", faults+"clean.edi"), "41373559241", "41373559242", 1)
	line := strings.Count(document[:strings.Index(document, "41373559242")], "\n") + 1
	o := run(document, "build", "-")
	assert.Equal(t, 1, o.status)
	assert.Empty(t, o.stdout)
	assert.Regexp(t, fmt.Sprintf(`line %d: error.*marktlokationsId`, line), o.stderr)
}

func TestCommandsAboutTables(t *testing.T) {
	var rules struct {
		Books  []ahb.Book
		Tables []struct{ Type, Version, PID, Name string }
	}
	require.NoError(t, json.Unmarshal([]byte(output(t, "", "rules", "--json")), &rules))
	assert.Len(t, rules.Tables, len(ahb.Tables()))
	assert.Len(t, rules.Books, len(ahb.Books()))
	assert.Regexp(t, regexp.MustCompile(`(?m)^UTILMD +G1\.2 +44001 +Anmeldung`), output(t, "", "rules"))

	built := output(t, output(t, "", "example", "--version", "g1.1", "44001"), "build", "-")
	assert.Contains(t, built, "UTILMD:D:11A:UN:G1.1'")
	assert.Contains(t, output(t, built, "validate", "-"), "standard input: valid")
	assert.Contains(t, output(t, "", "example", "44001"), `"version": "G1.2"`)
	assert.Contains(t, run("", "example", "--version", "S2.2", "44001").stderr, "G1.1, G1.2")

	assert.Contains(t, output(t, "", "explain", "44001"), "marktlokationsId")
	var schema struct{ Properties map[string]json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(output(t, "", "schema", "44001")), &schema))
	assert.Contains(t, schema.Properties, "marktlokationsId")
}

func FuzzBuildWritesAValidFileOrNothing(f *testing.F) {
	f.Add(run("", "parse", faults+"clean.edi").stdout)
	f.Add(`{"messages":[{"vorgaenge":[{"pid":"44001","data":{"a":[[],{"\u0062":1}]}},{}]}],"x":}`)
	f.Fuzz(func(t *testing.T, text string) {
		if o := run(text, "build", "-"); o.status == 0 {
			output(t, o.stdout, "validate", "-")
		} else {
			require.Empty(t, o.stdout)
			require.NotEmpty(t, o.stderr)
		}
	})
}
