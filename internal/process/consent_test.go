package process_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

func TestConsentNamesWhatTheAnswerChanges(t *testing.T) {
	decode := func(text string) (data ahb.Data) {
		require.NoError(t, json.Unmarshal([]byte(text), &data))
		return data
	}
	request := decode(`{"vertragsbeginn": "A", "vertragsende": "B", "fallgruppe": "X", "bemerkung": "bitte", "kundenwert": "52.4",
"rabatt": "10",
		"bilanzkreise": [{"id": "1", "prioritaet": "1"}, {"id": "2", "prioritaet": "2"}], "messlokationsIds": ["M1"],
		"lokationsadresse": {"strasse": "Weg", "hausnummer": "7"}}`)
	const all = "E15 Z01 Z43 Z44"
	for _, c := range []struct{ change, chosen, list, want string }{
		{`{}`, "E15", all, "E15"},
		{`{"lastprofil": "H", "lokationsadresse": {"ortsteil": "Nord"}, "messlokationsIds": ["M1", "M2"]}`, "E15", all, "E15"},
		{`{"bilanzkreise": [{"id": "2"}], "bemerkung": "gern", "fallgruppe": null}`, "E15", all, "E15"},
		{`{"kundenwert": "52.400", "rabatt": "10.0"}`, "E15", all, "E15"},
		{`{"lokationsadresse": {"strasse": "W", "strasse2": "eg", "hausnummer": "007"}}`, "E15", all, "E15"},
		{`{"rabatt": "100"}`, "E15", all, "Z44"},
		{`{"bilanzkreise": [{"id": "3"}]}`, "E15", all, "Z43"},
		{`{"lokationsadresse": {"hausnummer": "7a"}}`, "E15", all, "Z44"},
		{`{"messlokationsIds": ["M2"], "fallgruppe": "Y"}`, "E15", all, "Z43 Z44"},
		{`{"vertragsbeginn": "C"}`, "E15", all, "Z01"},
		{`{"vertragsende": null, "fallgruppe": "Y"}`, "Z01", all, "Z01 Z43"},
		{`{}`, "Z44", all, "Z44"},
		{`{"fallgruppe": "Y"}`, "E15", "E15 Z44", "Z44"},
		{`{"fallgruppe": "Y"}`, "E15", "E15 Z01", "E15"},
	} {
		offered := func(code string) bool { return slices.Contains(strings.Fields(c.list), code) }
		got := process.Consent([]string{c.chosen}, offered, request, fields.Patch(request, decode(c.change)), []string{"fallgruppe",
			"bilanzkreise"})
		assert.Equal(t, c.want, strings.Join(got, " "), c.change)
	}
}
