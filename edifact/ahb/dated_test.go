package ahb

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheDateTellsEditionsOfOneVersionApart(t *testing.T) {
	messageDate := regexp.MustCompile(`DTM\+137:[^']*'`)
	for pid, version := range map[string]string{"31001": "2.8e", "35001": "1.3c", "25001": "1.1e"} {
		file, older := string(build(t, example(t, lookup(t, pid)))), version+"-FV2604"
		for _, c := range []struct{ dates, unb, want string }{
			{"DTM+137:202609302200?+00:303'", "260930:2200", version}, // midnight in Germany
			{"DTM+137:202609302159?+00:303'", "261110:0915", older},
			{"DTM+137:202609302359?+02:303'", "261110:0915", older},
			{"DTM+137:20261001:102'", "260510:0915", version},
			{"DTM+137:202001010000?+00:303'", "261110:0915", older},
			{"DTM+9:202611100915?+00:303'DTM+137:202605100915?+00:303'", "261110:0915", older},
			{"DTM+137:soon:303'", "260510:0915", older},
			{"", "260510:0915", older},
			{"", "261110:0915", version},
			{strings.Repeat("DTM+9:1'", 50), "260510:0915", older},
		} {
			changed := strings.Replace(messageDate.ReplaceAllLiteralString(file, c.dates), "261110:0915", c.unb, 1)
			entry, err := NewDecoder(strings.NewReader(changed), Options{}).Next()
			require.NoError(t, err)
			got := [3]string{entry.Header.Version, entry.Header.Edition, entry.Table.Edition}
			assert.Equal(t, [3]string{version, c.want, c.want}, got, c)
			doc, report, err := Parse(strings.NewReader(changed), Options{})
			require.NoError(t, err)
			assert.Equal(t, c.want, doc.Messages[0].Edition)
			assert.Equal(t, report, validate(t, changed))
		}
	}
}

func TestAMessageThatEndsBeforeItsDateIsChecked(t *testing.T) {
	for _, file := range []string{
		interchange("UNH+1+INVOIC:D:06A:UN:2.8e'BGM+999+1+9'"),
		strings.Replace(interchange("UNH+1+INVOIC:D:06A:UN:2.8e'BGM+999+1+9'"), "UNT+3+1'", "", 1),
	} {
		report := validate(t, file)
		assert.True(t, report.Checked)
		assert.Contains(t, brief(report.Findings), "error syntax 12 kategorie")
	}
}

func TestEachMessageOfAFileHasItsOwnEdition(t *testing.T) {
	older, ok := Lookup("2.8e-FV2604", "31001")
	require.True(t, ok)
	doc, early := example(t, lookup(t, "31001")), example(t, older).Messages[0]
	early.Reference, early.Edition = "2", ""
	doc.Messages = append(doc.Messages, early)
	file := build(t, doc)
	parsed := parse(t, string(file))
	assert.Equal(t, []string{"2.8e", "2.8e-FV2604"}, []string{parsed.Messages[0].Edition, parsed.Messages[1].Edition})
	assert.True(t, Flawless(bytes.NewReader(file), Options{}, 2))
}

func TestBuildGoesByTheMessageDate(t *testing.T) {
	older, _ := Lookup("2.8e-FV2604", "31001")
	bookOf := func(table *Table, version string) string {
		doc := example(t, table)
		doc.PreparedAt, doc.Messages[0].Version = time.Date(2026, time.November, 10, 9, 15, 0, 0, time.UTC), version
		delete(doc.Messages[0].Vorgaenge[0].Data, "zuZahlen")
		findings, err := Build(io.Discard, doc, Options{})
		require.Error(t, err)
		return findings[0].Book + " " + findings[0].Field
	}
	for _, version := range []string{"", "2.8e", "2.8e-FV2604"} {
		assert.Equal(t, "INVOIC 2.8e-FV2604 zuZahlen", bookOf(older, version))
	}
	assert.Equal(t, "INVOIC 2.8e zuZahlen", bookOf(lookup(t, "31001"), "2.8e"))
	assert.Equal(t, " nachrichtendatum", bookOf(lookup(t, "31001"), "2.8e-FV2604"))
}

func TestLookupOfEditionsOfOneVersion(t *testing.T) {
	edition := func(table *Table, _ bool) string { return table.Version + " " + table.Edition }
	may := time.Date(2026, time.May, 1, 0, 0, 0, 0, time.UTC)
	assert.Equal(t, "2.8e 2.8e", edition(Lookup("2.8e", "31001")))
	assert.Equal(t, "2.8e 2.8e-FV2604", edition(Lookup("2.8e-FV2604", "31001")))
	assert.Equal(t, "2.8e 2.8e-FV2604", edition(EditionAt("31001", may)))
	assert.Equal(t, "2.8e 2.8e-FV2604", edition(LookupAt("2.8e", "31001", may.AddDate(-5, 0, 0))))
	assert.Equal(t, "G1.2 G1.2", edition(LookupAt("G1.2", "44001", may)))
}

func TestBuildSaysWhereItOverridesAnEditionOrInventsAnInvoiceNumber(t *testing.T) {
	warned := func(change func(*Message)) []string {
		doc := example(t, lookup(t, "31001"))
		change(&doc.Messages[0])
		findings, err := Build(io.Discard, doc, Options{})
		require.NoError(t, err)
		return fields(findings)
	}
	assert.Empty(t, warned(func(m *Message) { m.Edition = "2.8e" }))
	assert.Equal(t, []string{"edition"}, warned(func(m *Message) { m.Edition = "2.8e-FV2604" }))
	assert.Empty(t, warned(func(m *Message) { m.Vorgaenge[0].Vorgangsnummer, m.Data["dokumentennummer"] = "", "R1" }))
	assert.Equal(t, []string{"vorgangsnummer"}, warned(func(m *Message) {
		m.Vorgaenge[0].Vorgangsnummer, m.Data["dokumentennummer"] = "", "R1"
		m.Vorgaenge = append(m.Vorgaenge, m.Vorgaenge[0])
	}))
}
