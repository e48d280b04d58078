package serve

import (
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

func readRepository(t *testing.T, name string) []byte {
	text, err := os.ReadFile("../../" + name)
	require.NoError(t, err)
	return text
}

// No Docker engine is needed: this runs the commands of the compose file, with its configuration and trial token.
func TestTheCommandsOfTheComposeFileRun(t *testing.T) {
	t.Parallel()
	var compose struct {
		Services map[string]struct {
			Command []string
			User    string
		}
	}
	require.NoError(t, yaml.Unmarshal(readRepository(t, "docker-compose.yml"), &compose))
	assert.Regexp(t, `(?s)\nUSER 10001:10001\n[^F]*$`, string(readRepository(t, "Dockerfile")), "the last stage does not run as root")
	assert.Empty(t, compose.Services["makoflow"].User)
	assert.Contains(t, string(readRepository(t, "Dockerfile")), "go build -tags nodev ", "the image holds the build that runs here")

	address, _ := teststack.Temporal(t)
	name, _ := freshNamespace(t)
	in := &installation{
		t, t.TempDir(), []string{
			"MAKOFLOW_DATABASE_URL=" + teststack.Database(t), "TEMPORAL_ADDRESS=" + address, "TEMPORAL_NAMESPACE=" + name,
		},
	}
	here := strings.NewReplacer("/etc/makoflow", in.dir, "/var/lib/makoflow", in.dir)
	in.write("makoflow.yaml", here.Replace(string(readRepository(t, "examples/compose.yaml"))))
	in.run(0, strings.Join(compose.Services["migrate"].Command, " "))
	command := compose.Services["makoflow"].Command
	require.Equal(t, "serve", command[0])
	server := in.serve(here.Replace(strings.Join(command[1:], " ")))
	server.awaitReadiness(http.StatusOK)
	assert.Equal(t, http.StatusOK, server.As("try-makoflow").Get("/v1/info").Status)
}
