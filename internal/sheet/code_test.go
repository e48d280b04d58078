package sheet

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func codeOf(t *testing.T, f ahb.Field, cell string) (string, error) {
	r, err := NewReader(strings.NewReader("a;b\n"), Column{Name: "a"})
	require.NoError(t, err)
	return r.Reread([]string{cell}).Code("a", f)
}

func eachCoded(known []ahb.Field, visit func(ahb.Field)) {
	for _, f := range known {
		if eachCoded(f.Fields, visit); len(f.Codes) > 0 && f.Kind != ahb.KindBool {
			visit(f)
		}
	}
}

func TestEachFurtherNameBelongsToACodeOfTheBooks(t *testing.T) {
	t.Parallel()
	inBooks := map[codeKey]bool{}
	for _, table := range ahb.Tables() {
		eachCoded(table.Fields(), func(f ahb.Field) {
			for _, c := range f.Codes {
				inBooks[codeKey{f.Name, c.Code}] = true
			}
		})
	}
	for key := range codeNames() {
		assert.True(t, inBooks[key], key)
	}
}

func TestANameGivesItsCodeOrTheChoices(t *testing.T) {
	t.Parallel()
	byName := map[string]ahb.Field{}
	for _, pid := range []string{"44002", "44004"} {
		table, _ := ahb.Lookup("", pid)
		eachCoded(table.Fields(), func(f ahb.Field) {
			byName[f.Name] = f
			for _, c := range slices.DeleteFunc(slices.Clone(f.Codes), func(c ahb.Code) bool { return c.Text == "" }) {
				code, err := codeOf(t, f, c.Text)
				assert.NoError(t, err, c)
				assert.Equal(t, c.Code, code)
			}
		})
	}
	for _, c := range []struct{ field, cell, want string }{
		{"gasqualitaet", "H Gas", "Y04"}, {"gasqualitaet", "y05", "Y05"}, {"gasqualitaet", "Y05 · L-Gas", "Y05"},
		{"gasqualitaet", "Y04 L-Gas", ""}, {"gasqualitaet", "Gas", ""}, {"gasqualitaet", "?", ""},
		{"druckebene", "High pressure", "Y01"}, {"wertegranularitaet", "jaehrlich", "ZD9"}, {"transaktionsgrund", "Umzug", "E01"},
		{"zaehlergroesse", "Gaszähler G2,5", "write G2.5 (Gaszähler G2.5) or G25 (Gaszähler G25)"},
		{"transaktionsgrund", "Kündigung", "write ZT4 (Ende wegen Kündigung durch LF) or ZT5"},
	} {
		if code, err := codeOf(t, byName[c.field], c.cell); strings.HasPrefix(c.want, "write") {
			assert.ErrorContains(t, err, c.want)
		} else {
			assert.NoError(t, err, c)
			assert.Equal(t, c.want, code, c)
		}
	}
}
