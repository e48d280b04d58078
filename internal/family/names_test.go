package family_test

import (
	"log/slog"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/activities"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/generated"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/workflows"
)

// registry notes what a worker would register.
type registry []string

func (r *registry) RegisterWorkflowWithOptions(_ any, o workflow.RegisterOptions) {
	*r = append(*r, "workflow "+o.Name)
}
func (r *registry) RegisterActivityWithOptions(_ any, o activity.RegisterOptions) {
	*r = append(*r, "activity "+o.Name)
}

// Running workflows know each other and their steps by these names. The names of a family's processes and steps are
// listed in its own testdata/names.txt, and all others in that of this package.
func TestNoNameOfAWorkflowActivitySignalOrScheduleChanges(t *testing.T) {
	db, err := store.Open(t.Context(), "postgres://127.0.0.1:1/never-asked")
	require.NoError(t, err)
	defer db.Close()
	kernel, err := vorgang.New(db, new(config.Config), slog.New(slog.DiscardHandler), family.All()...)
	require.NoError(t, err)

	names := registry{"signal " + step.Signal, "signal " + step.SignalPartner}
	for _, name := range step.NamedSignals {
		names = append(names, "signal "+name)
	}
	workflows.Register(&names)
	activities.Register(&names, kernel)
	for _, s := range step.Schedules {
		names = append(names, "schedule "+s.ID)
	}
	slices.Sort(names)
	require.Equal(t, slices.Compact(slices.Clone(names)), names, "no name is registered twice")

	for _, f := range family.All() {
		var own []string
		for _, row := range f.Rows {
			own = append(own, "workflow "+row.Process.WorkflowType(process.Outgoing),
				"workflow "+row.Process.WorkflowType(process.Incoming))
		}
		for s := range f.Steps {
			own = append(own, "activity "+s.Name)
		}
		require.Subset(t, names, own)
		names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(own, name) })
		generated.Names(t, filepath.Join(f.Name, "testdata", "names.txt"), own)
	}
	generated.Names(t, filepath.Join("testdata", "names.txt"), names)
}
