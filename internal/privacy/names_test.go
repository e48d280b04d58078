package privacy

import (
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

func TestTheDatabaseFindsEachSpellingOfAName(t *testing.T) {
	t.Parallel()
	conn, err := pgx.Connect(t.Context(), teststack.Database(t))
	require.NoError(t, err)
	defer conn.Close(t.Context())
	for _, spellings := range [][]string{
		{"Müßiggang", "MUESSIGGANG", "Mussiggang", "Mu\u0308ßiggang"}, {"Łukasz Żółć", "Zolc, Lukasz"}, {"Søren Ærø", "Soeren Aeroe"},
		{"Zoë O'Neil", "O’Neil, Zoe"}, {"Þór", "Thor"}, {"Иван Петров", "ПЕТРОВ Иван"},
	} {
		for _, asked := range spellings {
			n := newName(asked, asked)
			for _, stored := range spellings {
				var found bool
				require.NoError(t, conn.QueryRow(t.Context(), `SELECT $1 COLLATE "C" ~* ALL($2::text[])`, stored, n.patterns()).Scan(&found))
				assert.True(t, found && n.is(newName(stored, stored)), "%s does not find %s", asked, stored)
			}
		}
	}
}

func TestOnlyAWholeNameIsMasked(t *testing.T) {
	r := redaction{masked: names{newName("Muster, Erika", "Muster")}}
	for text, want := range map[string]string{
		"Frau Erika Muster ruft an":         "Frau […] ruft an",
		"NAD+Z09+++MUSTER:ERIKA:::::Z01":    "NAD+Z09+++[…]:::::Z01",
		"erika.muster@example.org":          "[…]@example.org",
		"brief-erika-muster-2.edi":          "brief-[…]-2.edi",
		"Erika Muster-Meier, Max Muster":    "Erika Muster-Meier, Max Muster",
		"Erika Mustermann, Amerika Muster.": "Erika Mustermann, Amerika Muster.",
	} {
		assert.Equal(t, want, r.text("bemerkung", text))
	}
}
