package marktid_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
)

func TestChecks(t *testing.T) {
	for _, c := range []struct {
		check func(string) error
		cases map[string]string // the error's cause, or "" if valid
	}{
		{marktid.CheckMaLo, map[string]string{
			"41373559241": "", "51238696781": "", "50000000013": "", "41373559242": "check digit",
			"4137355924": "11 characters, not 10", "4137x559241": "only digits", "01373559245": "start with 0",
		}},
		{marktid.CheckMeLo, map[string]string{
			"DE0001234567800000000000000000001": "", "DE00012345678ABCDEFGHIJ0000000001": "",
			"de0001234567800000000000000000001": "capital", "120001234567800000000000000000001": "country",
			"DE000X234567800000000000000000001": "11 digits", "DE0001": "33 characters",
		}},
		{marktid.CheckMarktpartner, map[string]string{
			"9900123400007": "", "9800000000013": "", "4012345000023": "",
			"9900123400008": "check digit", "4012345000021": "check digit", "98000": "13 characters",
		}},
		{marktid.CheckEIC, map[string]string{
			"10YDE-EON------1": "", "11XBEISPIEL-BK-Q": "", "10YDE-EON------2": "check digit", "10YDE": "16 characters",
		}},
	} {
		require.Error(t, c.check(""))
		for id, cause := range c.cases {
			err := c.check(id)
			if cause == "" {
				require.NoError(t, err, id)
				continue
			}
			require.ErrorContains(t, err, cause, id)
			assert.NotContains(t, err.Error(), id)
		}
	}
}

func TestIssuer(t *testing.T) {
	for id, want := range map[string][3]string{
		"9900123400007": {string(calendar.Strom), "293", "500"},
		"9800000000013": {string(calendar.Gas), "332", "502"},
		"4012345000023": {"", "9", "14"},
	} {
		sparte, known := marktid.SparteOf(id)
		assert.Equal(t, want, [3]string{string(sparte), marktid.Agency(id), marktid.Qualifier(id)})
		assert.Equal(t, want[0] != "", known)
		assert.Equal(t, id, marktid.Marktpartner(id[:12]))
	}
}
