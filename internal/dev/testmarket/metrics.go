package testmarket

import (
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// AssertAlertedSeries checks that a scrape has the series on which promtool tests the alert rules: those of AS4, or all others.
func (c Client) AssertAlertedSeries(testsOfAlerts string, ofAS4 bool) {
	c.T.Helper()
	text, err := os.ReadFile(testsOfAlerts)
	require.NoError(c.T, err)
	wanted := slices.DeleteFunc(shapes(text), func(s string) bool { return strings.HasPrefix(s, "makoflow_as4_") != ofAS4 })
	require.NotEmpty(c.T, wanted)
	assert.Subset(c.T, shapes(c.Get("/metrics").Body), wanted)
}

// shapes lists the series in a text by their names and labels, without values.
func shapes(text []byte) []string {
	withoutValues := regexp.MustCompile(`="[^"]*"`).ReplaceAllString(string(text), "")
	return regexp.MustCompile(`makoflow_\w+(\{[^}]*\})?`).
		FindAllString(regexp.MustCompile(`(?m)^#.*`).ReplaceAllString(withoutValues, ""), -1)
}
