package config_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func TestRulesThatOnlyWarn(t *testing.T) {
	const rules = party + "rules:\n  warnOnly:\n"
	for _, condition := range []string{"494", "[494]", `"494"`} {
		c, err := load(t, rules+"  - {book: UTILMD G1.2, pid: 44001, condition: "+condition+"}", "")
		require.NoError(t, err)
		assert.Equal(t, []ahb.WarnRule{{Book: "UTILMD G1.2", PID: "44001", Condition: "494"}}, c.BookOptions().WarnOnly)
	}
	for rule, says := range map[string]string{
		"{book: UTILMX, segment: DTM+92}":               "UTILMX",
		"{book: INVOIC, pid: 44001, segment: DTM+92}":   "44001",
		"{book: G1.2, pid: 44001, condition: 9999}":     "9999",
		"{book: G1.2, pid: 44001, segment: DTM+999}":    "DTM+999",
		"{book: G1.2, pid: 44001}":                      "condition",
		"{book: G1.2, pid: 44001, condition: [1, 494]}": "must be one condition",
	} {
		_, err := load(t, rules+"  - "+rule, "")
		require.ErrorContains(t, err, "makoflow.yaml:6: rules.warnOnly[0]", rule)
		assert.ErrorContains(t, err, says)
	}
}
