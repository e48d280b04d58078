package e2e

import (
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/simulation"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
)

func simulationSetting(t *testing.T, name string, otherwise int) int {
	if os.Getenv(name) == "" {
		return otherwise
	}
	n, err := strconv.Atoi(os.Getenv(name))
	require.NoError(t, err, name)
	return n
}

func TestRegistersAgreeAfterRandomProcessesOverABadWire(t *testing.T) {
	t.Parallel()
	seed, rounds := simulationSetting(t, "MAKOFLOW_TEST_SEED", 1), simulationSetting(t, "MAKOFLOW_TEST_ROUNDS", 8)
	run := simulation.Simulate(t, uint64(seed), rounds) //nolint:gosec // any number is a seed

	for _, location := range run.Locations {
		var believed []register.Period
		for _, supplier := range simulation.Suppliers {
			own := run.SuppliesOf(supplier, supplier, location)
			if !assert.Equal(t, run.SuppliesOf(sample.GridOperator, supplier, location), own, "%s at %s", supplier, location) {
				t.Log(run.Story(location))
			}
			for _, period := range own {
				for _, other := range believed {
					assert.False(t, period.Overlaps(other), "two suppliers believe that they have %s", location)
				}
				believed = append(believed, period)
			}
		}
	}

	all, ends := run.Vorgaenge(""), map[string]int{}
	for _, v := range all {
		assert.False(t, v.Status.Open())
		assert.False(t, v.Status == process.Refused && v.Answer == nil, "%s could not be built: %v", v.Process, v.Warnings)
		if v.Direction == process.Outgoing {
			ends[v.Process+" "+string(v.Status)]++
		}
	}
	assert.Positive(t, ends["anmeldung confirmed"]+ends["abmeldung confirmed"])
	assert.Positive(t, run.Delayed)
	assert.Positive(t, run.Repeated)
	checkAuditOf(t, run)
	t.Logf("seed %d: %d Vorgänge; %d files delayed, %d repeated; sent: %v", seed, len(all), run.Delayed, run.Repeated, ends)
}
