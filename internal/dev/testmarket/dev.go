package testmarket

import (
	"bufio"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// Dev is the built program, running `makoflow dev` with servers of its own.
type Dev struct {
	Client
	Temporal, TemporalUI string
	// Paste is the command that it printed for the user to paste.
	Paste string

	args []string
	cmd  *exec.Cmd
}

// StartDev starts it on a new data folder, and waits until it says that it is ready.
func StartDev(t testing.TB, args ...string) *Dev {
	t.Helper()
	data := filepath.Join(t.TempDir(), "data")
	d := &Dev{
		Client: Client{T: t, Inbox: filepath.Join(data, "inbox"), Outbox: filepath.Join(data, "outbox")},
		args:   append([]string{"dev", "--data", data, "--listen", "127.0.0.1:0"}, args...),
	}
	d.Restart()
	t.Cleanup(func() {
		if d.cmd == nil {
			d.Restart() // only a running dev stops the Postgres that outlived a killed one
		}
		teststack.JudgeDev(t, data)
		require.NoError(t, d.cmd.Process.Signal(syscall.SIGTERM))
		require.NoError(t, d.cmd.Wait())
	})
	return d
}

// Restart starts it again after Kill, on the same data.
func (d *Dev) Restart() {
	d.T.Helper()
	cmd := exec.Command(teststack.Binary(d.T), d.args...)
	cmd.Stderr = d.T.Output()
	out, err := cmd.StdoutPipe()
	require.NoError(d.T, err)
	require.NoError(d.T, cmd.Start())
	for lines := bufio.NewScanner(out); lines.Scan(); {
		switch words := strings.Fields(lines.Text()); {
		case len(words) == 2 && words[0] == "API":
			d.URL = words[1]
		case len(words) == 2 && words[0] == "Temporal":
			d.Temporal = words[1]
		case len(words) == 3 && words[1] == "UI":
			d.TemporalUI = words[2]
		case len(words) > 0 && words[0] == "curl":
			d.Paste, d.cmd = strings.TrimSpace(lines.Text()), cmd
			return
		}
	}
	d.T.Fatalf("makoflow dev ended before it was ready: %v", cmd.Wait())
}

// Kill ends it as kill -9 does.
func (d *Dev) Kill() {
	d.T.Helper()
	require.NoError(d.T, d.cmd.Process.Kill())
	_ = d.cmd.Wait() // it reports the signal
	d.cmd = nil
}
