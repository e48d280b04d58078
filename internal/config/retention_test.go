package config

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"
)

func TestAPeriodOfRetentionIsWholeYearsWithTheirUnit(t *testing.T) {
	var r Retention
	require.NoError(t, yaml.Unmarshal([]byte("{messages: 6y, values: 3y}"), &r))
	assert.Equal(t, Retention{Messages: 6, Values: 3}, r)
	for _, wrong := range []string{"6", "0y", "-1y", "90d", "1.5y", "1000y"} {
		assert.ErrorContains(t, yaml.Unmarshal([]byte("messages: "+wrong), &r), "such as 6y", wrong)
	}
}
