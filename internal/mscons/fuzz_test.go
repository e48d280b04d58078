package mscons_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/mscons"
)

func FuzzEveryValueIsADecimalWithASeries(f *testing.F) {
	f.Add(head + "LOC+172+L'DTM+492:201004:610'DTM+672:15:806'LIN+1'PIA+5+7-0'QTY+220:-1.5'DTM+163:201002011100?+01:303'STS+Z32++Z92'")
	f.Add("QTY+220:1'DTM+9:20261025:102'" + german("0230", "0200"))
	decimal := regexp.MustCompile(`^-?\d+(\.\d+)?$`)
	f.Fuzz(func(t *testing.T, body string) {
		r := mscons.NewReader(interchange(body))
		r.OnFault = func(*edifact.Error) {}
		_, values, err := readAll(r)
		if err != nil {
			require.ErrorAs(t, err, new(*edifact.Error))
		}
		for _, v := range values {
			require.NotNil(t, v.Series)
			require.Regexp(t, decimal, v.Quantity)
		}
	})
}
