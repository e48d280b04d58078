package geligas_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

func TestConfirmationReplacesWhatTheSupplierKnewFromEarlier(t *testing.T) {
	t.Parallel()
	m := start(t)
	earlier := ahb.Data{"fallgruppe": "GABi-RLMmT", "mengenumwerter": fields.List(ahb.Data{"geraetenummer": "REMOVED", "typ": "DMU"})}
	m.EditRegister(ours, vacant, func(l *register.Location) { l.Change(time.Time{}, earlier) })

	require.Contains(t, m.Outcome(m.register(ours, vacant, "2027-02-01")), "confirmed")

	assert.True(t, fields.Equal(earlier, m.DataOn(ours, vacant, "2027-01-31")))
	held := m.DataOn(ours, vacant, "2027-02-01")
	assert.Equal(t, "ZA6", held["prognosegrundlage"])
	assert.Empty(t, fields.Pick(held, "fallgruppe", "mengenumwerter"))
}
