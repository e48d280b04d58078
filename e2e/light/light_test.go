// Package light tests the build with the tag nodev.
package light

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

const module = "github.com/makoflow/makoflow"

func packages(t *testing.T, tags string) []string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", "list", "-deps", "-tags="+tags, module+"/cmd/makoflow")
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(t, err, stderr.String())
	return strings.Fields(string(out))
}

func TestItHasUnderAThirdOfThePackages(t *testing.T) {
	light, full := len(packages(t, "nodev")), len(packages(t, ""))
	t.Logf("%d of %d packages", light, full)
	assert.Less(t, 3*light, full, "%d of %d packages; go list -deps -tags nodev ./cmd/makoflow names them", light, full)
}

func TestItHoldsNothingOfDev(t *testing.T) {
	for _, pkg := range packages(t, "nodev") {
		for _, prefix := range []string{module + "/internal/dev/", "go.temporal.io/server", "github.com/temporalio/ui-server"} {
			assert.False(t, strings.HasPrefix(pkg, prefix), "the light build holds %s", pkg)
		}
	}
}

func TestWhatNeedsDevSaysHowToGetIt(t *testing.T) {
	for _, call := range []string{
		"dev",
		"dev --help",
		"dev --demo --data trial --listen 127.0.0.1:0 --config more.yaml --deadline anmeldung.answer=seconds:15",
		"import --data trial archive",
		"import --data trial --config more.yaml --dry-run archive",
	} {
		t.Run(call, func(t *testing.T) {
			cmd := exec.CommandContext(t.Context(), teststack.LightBinary(t), strings.Fields(call)...)
			cmd.Dir = t.TempDir()
			out, err := cmd.CombinedOutput()
			var exit *exec.ExitError
			require.ErrorAs(t, err, &exit)
			assert.Equal(t, 2, exit.ExitCode())
			assert.Contains(t, string(out), "light build, which has no dev")
			assert.Contains(t, string(out), "go install ./cmd/makoflow")
		})
	}
}
