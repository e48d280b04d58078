package store

import (
	"bytes"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/values"
)

func TestCopiedValuesEqualWhatPostgresMakesOfTheirText(t *testing.T) {
	t.Parallel()
	s, random := migratedStore(t), rand.New(rand.NewPCG(1, 2))
	digits := func() (text string) {
		for range random.IntN(19) {
			text += strconv.Itoa(random.IntN(10) * random.IntN(2))
		}
		return text
	}
	decimals := []string{"0", "-0", "0.000", "-0.0", ".5", "5.", "10000", "0.00001", "99999999999999999999999999999999999"}
	for range 2000 {
		decimals = append(decimals, []string{"", "-"}[random.IntN(2)]+digits()+"0."+digits())
	}
	var list []values.Value
	for _, decimal := range decimals {
		from := time.Unix(random.Int64N(2e9)-5e8, 0)
		list = append(list, values.Value{
			From: from, To: from.Add(time.Hour), Quantity: decimal, Notes: decimal, Unit: "a\t\\\n\x00ü", Dates: from.Format(time.RFC3339),
		})
	}
	rows, err := appendValueRows([]byte(copyHeader), 7, 0, list)
	require.NoError(t, err)
	require.NoError(t, s.InTx(t.Context(), func(tx *Tx) error {
		_, err := tx.pipe.conn.PgConn().CopyFrom(t.Context(), bytes.NewReader(append(rows, copyTrailer...)), copyValuesSQL)
		return err
	}))
	equal, err := scalar[int](t.Context(), s.db, `SELECT count(DISTINCT position) FROM meter_values WHERE series_id = 7
		AND quantity::text = notes::numeric::text AND starts = dates::timestamptz AND ends = starts + '1 hour' AND unit = $1`, "a\t\\\nü")
	require.NoError(t, err)
	assert.Equal(t, len(list), equal)

	for _, wrong := range []string{"", "-", ".", "1.2.3", "1e3", "NaN", "1,5", "--1"} {
		_, err := appendNumeric(nil, wrong)
		assert.ErrorIs(t, err, errNoDecimal, wrong)
	}
}
