package serve

import (
	"errors"
	"net/http"
	"os"
	"os/user"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/nginx"
	"github.com/makoflow/makoflow/internal/dev/softhsm"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/sample"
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

// The same for the profile as4: the lines at the end of its configuration, with keys in SoftHSM, and the command that writes nginx's.
func TestTheComposeFileSpeaksAS4(t *testing.T) {
	t.Parallel()
	program, err := softhsm.Program(t.Context())
	if errors.Is(err, softhsm.ErrNoCgo) {
		t.Skip(err)
	}
	require.NoError(t, err)
	var compose struct {
		Services map[string]struct{ Command, Ports []string }
	}
	require.NoError(t, yaml.Unmarshal(readRepository(t, "docker-compose.yml"), &compose))
	port, err := host.ClaimPort(0)
	require.NoError(t, err)
	defer port.Release()
	sockets, err := os.MkdirTemp("", "as4-")
	require.NoError(t, err)
	defer os.RemoveAll(sockets)

	token, err := softhsm.New(t.Context(), t.TempDir())
	require.NoError(t, err)
	address, _ := teststack.Temporal(t)
	in := &installation{t, t.TempDir(), append(token.Env, "AS4_PIN="+token.PIN, "TEMPORAL_ADDRESS="+address,
		"MAKOFLOW_DATABASE_URL="+teststack.MigratedDatabase(t), "PATH="+filepath.Dir(program))}
	authority, err := testpki.New(testpki.Options{})
	require.NoError(t, err)
	keys, err := authority.Issue(testpki.Holder{MPID: sample.Supplier, Endpoint: "https://as4.example"})
	require.NoError(t, err)
	require.NoError(t, errors.Join(authority.Save(in.dir+"/keys"), keys.Save(in.dir+"/keys"),
		token.Import(t.Context(), "sign", keys.Sign.KeyPEM), token.Import(t.Context(), "encrypt", keys.Encrypt.KeyPEM)))

	here := strings.NewReplacer("/etc/makoflow", in.dir, "/var/lib/makoflow", in.dir, "/run/makoflow", sockets,
		"0.0.0.0:8443", port.Address(), "/usr/lib/softhsm/libsofthsm2.so", token.Module, "token: as4", "token: "+token.Label)
	plain, marked, _ := strings.Cut(string(readRepository(t, "examples/compose.yaml")), "\n#\n# gateway:")
	settings := here.Replace(plain + "\ngateway:" + strings.ReplaceAll(marked, "\n# ", "\n"))
	in.write("makoflow.yaml", settings)
	assert.Contains(t, in.run(1, "check --config makoflow.yaml"), "FAILED  as4: ", "these certificates name no CRL")
	in.write("makoflow.yaml", settings+"  crl: {optional: true}\n")
	assert.Contains(t, in.run(0, "check --config makoflow.yaml"), "ok      as4: own certificates 3")
	in.write("makoflow.yaml", strings.Replace(settings, "keys/tls.key", "keys/sign.key", 1)+"  crl: {optional: true}\n")
	assert.Contains(t, in.run(1, "check --config makoflow.yaml"), "FAILED  nginx: as4.keys: the TLS key of "+sample.Supplier)
	in.write("makoflow.yaml", settings+"  crl: {optional: true}\n")
	require.NoError(t, os.Chmod(sockets, 0o755))
	assert.Contains(t, in.run(1, "check --config makoflow.yaml"), "FAILED  nginx: every user can enter")

	in.env = nil // writing that needs no secret
	command, target, _ := strings.Cut(compose.Services["nginx-config"].Command[0], ">")
	assert.Contains(t, compose.Services["nginx"].Command[0], " -c "+target+" ")
	assert.True(t, strings.HasSuffix(compose.Services["nginx"].Ports[0], ":8443"))
	conf := in.run(0, here.Replace(strings.TrimPrefix(command, "makoflow ")))
	me, err := user.Current()
	require.NoError(t, err)
	assert.Contains(t, conf, "\nuser "+me.Username+" ", "nginx's own choice could not enter the folder")
	server, err := nginx.Start(t.Context(), t.TempDir(), []byte(conf))
	require.NoError(t, err)
	assert.NoError(t, server.Close())
}
