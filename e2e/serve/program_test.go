package serve

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// installation is a folder with a configuration, in which the light build runs, as it does in the Docker image.
type installation struct {
	t   *testing.T
	dir string
	env []string
}

func (in *installation) write(name, text string) {
	require.NoError(in.t, os.WriteFile(filepath.Join(in.dir, name), []byte(text), 0o600))
}

func (in *installation) command(args string) *exec.Cmd {
	cmd := exec.Command(teststack.LightBinary(in.t), strings.Fields(args)...)
	cmd.Dir = in.dir
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "TEMPORAL_") || strings.HasPrefix(setting, "MAKOFLOW_")
	}), in.env...)
	return cmd
}

// run requires an exit status, and returns all that was printed.
func (in *installation) run(status int, args string) string {
	in.t.Helper()
	cmd := in.command(args)
	printed, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(in.t, err)
	}
	require.Equal(in.t, status, cmd.ProcessState.ExitCode(), "makoflow %s: %s", args, printed)
	return string(printed)
}

type server struct {
	testmarket.Client
	cmd *exec.Cmd
	log teststack.Output
}

func (in *installation) serve(args string) *server {
	s := &server{
		Client: testmarket.Client{T: in.t, Outbox: filepath.Join(in.dir, "out")}, cmd: in.command("serve --listen 127.0.0.1:0 " + args),
	}
	s.cmd.Stderr = &s.log
	require.NoError(in.t, s.cmd.Start())
	in.t.Cleanup(func() {
		_, _ = s.cmd.Process.Kill(), s.cmd.Wait() // it may have ended
		in.t.Logf("serve %s:\n%s", args, &s.log)
	})
	s.URL = "http://" + s.awaitLog(`"msg":"listening","address":"([^"]+)"`)[1]
	return s
}

func (s *server) awaitLog(pattern string) []string {
	return testmarket.Eventually(s.T, pattern, func() ([]string, bool) {
		match := regexp.MustCompile(pattern).FindStringSubmatch(s.log.String())
		return match, match != nil
	})
}

func (s *server) awaitReadiness(status int) string {
	return testmarket.Eventually(s.T, "another answer of /readyz", func() (string, bool) {
		r := s.Get("/readyz")
		return string(r.Body), r.Status == status
	})
}

func (s *server) terminate() { require.NoError(s.T, s.cmd.Process.Signal(syscall.SIGTERM)) }
