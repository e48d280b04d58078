package bookgen

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyWhatDiffersFromTheEditionBeforeIsWeak(t *testing.T) {
	type cells = map[string]string
	status := place{"7", position{2, 0}}
	rule := func(c cells) *tableRule {
		for code, expr := range c {
			c[code] = essence(expr)
		}
		return &tableRule{place: status, element: "9013", within: "7", cells: c}
	}
	segment := &tableRule{place: place{"7", whole}}
	for _, c := range []struct {
		name, pid string
		was, is   cells
		want      string
	}{
		{"the same", "1", cells{"E01": "X"}, cells{"E01": "X"}, "sure"},
		{"another hint", "1", cells{"": "X [950] ∧ [501]"}, cells{"": "X[502]∧[950]"}, "sure"},
		{"other codes", "1", cells{"E01": "X", "E02": "X", "E03": "X"}, cells{"E01": "X", "E02": "X [4]", "E04": "X"}, "=E02,E03,E04"},
		{"another format", "1", cells{"": "X [950]"}, cells{"": "X [951]"}, "=*"},
		{"another precondition", "1", cells{"": "X [4]"}, cells{"": "X"}, ""},
		{"a new table with a known line", "2", cells{"E01": "X"}, cells{"E01": "X"}, "sure"},
		{"a new table with a new line", "2", cells{"E01": "X"}, cells{"E02": "X"}, ""},
		{"a line that is new to its segment", "3", cells{"E01": "X"}, cells{"E01": "X"}, ""},
	} {
		changed, values := rulesByPID{"1": {segment, rule(c.was)}, "3": {segment}}.differ(c.pid, rule(c.is))
		if !changed {
			values = "sure"
		}
		assert.Equal(t, c.want, values, c.name)
	}
}
