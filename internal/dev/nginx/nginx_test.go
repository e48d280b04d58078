package nginx

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

const parentOf = "MAKOFLOW_TEST_NGINX_PARENT"

// site is a configuration whose worker answers with its process number.
type site struct{ dir, address string }

func newSite(t *testing.T) site {
	t.Parallel()
	dir, err := os.MkdirTemp("", "ng x") // t.TempDir may be too long for a socket
	require.NoError(t, err)
	t.Cleanup(func() { os.RemoveAll(dir) })
	port, err := host.ClaimPort(0)
	require.NoError(t, err)
	t.Cleanup(port.Release)
	return site{dir, port.Address()}
}

func (s site) conf() []byte {
	return fmt.Appendf(nil, `events {}
http {
	access_log off;
	client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; scgi_temp_path t; uwsgi_temp_path t;
	server {
		listen %s;
		listen "unix:%s/sockets/out.sock";
		return 200 $pid;
	}
}`, s.address, s.dir)
}

func (s site) start(t *testing.T) *Server {
	server, err := Start(t.Context(), s.dir, s.conf())
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, server.Close()) })
	return server
}

// worker returns "" if none answers.
func (s site) worker() string {
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: patience}
	answer, err := client.Get("http://" + s.address)
	if err != nil {
		return ""
	}
	defer answer.Body.Close()
	pid, _ := io.ReadAll(answer.Body)
	return string(pid)
}

func (s site) free() bool {
	listener, err := net.Listen("tcp4", s.address)
	if err == nil {
		listener.Close()
	}
	return err == nil
}

// kill kills the process of this site whose number is in a file.
func (s site) kill(t *testing.T, file string) {
	text, err := os.ReadFile(filepath.Join(s.dir, file))
	require.NoError(t, err)
	pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
	require.NoError(t, err)
	require.NoError(t, syscall.Kill(pid, syscall.SIGKILL))
}

// inParent has another process start the site, and returns a function that kills that process.
func (s site) inParent(t *testing.T) (kill func()) {
	cmd := exec.Command(os.Args[0], "-test.run=^TestParent$")
	cmd.Env = append(os.Environ(), parentOf+"="+s.address+" "+s.dir)
	_, err := cmd.StdinPipe()
	require.NoError(t, err)
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	kill = func() { _, _ = cmd.Process.Kill(), cmd.Wait() }
	t.Cleanup(kill)
	line, _ := bufio.NewReader(out).ReadString('\n')
	require.Equal(t, "started\n", line)
	require.NotEmpty(t, s.worker())
	return kill
}

func TestParent(t *testing.T) {
	address, dir, ok := strings.Cut(os.Getenv(parentOf), " ")
	if !ok {
		return // it is only the other process of inParent
	}
	site{dir, address}.start(t)
	fmt.Println("started")
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func TestStartsAgainAfterItsMasterIsKilled(t *testing.T) {
	s := newSite(t)
	server := s.start(t)
	before := s.worker()
	require.NotEmpty(t, before)
	s.kill(t, "nginx.pid") // leaves the worker, and the socket
	require.Eventually(t, func() bool { now := s.worker(); return now != "" && now != before }, patience, 10*time.Millisecond)
	require.NoError(t, server.Close())
	assert.True(t, s.free())
}

func TestEndsWithAKilledParent(t *testing.T) {
	s := newSite(t)
	kill := s.inParent(t)
	kill()
	require.Eventually(t, s.free, patience, 10*time.Millisecond)
	s.start(t)
	assert.NotEmpty(t, s.worker())
}

func TestEndsAWorkerThatOutlivedAllOthers(t *testing.T) {
	s := newSite(t)
	kill := s.inParent(t)
	before := s.worker()
	s.kill(t, runningLock) // the watchdog
	kill()
	s.kill(t, "nginx.pid")
	require.Equal(t, before, s.worker())
	s.start(t)
	assert.NotContains(t, []string{"", before}, s.worker())
}

func TestLeavesARunningOneAlone(t *testing.T) {
	s := newSite(t)
	s.start(t)
	_, err := Start(t.Context(), s.dir, s.conf())
	require.ErrorIs(t, err, host.ErrLocked)
	_, err = Start(t.Context(), t.TempDir(), s.conf())
	require.ErrorContains(t, err, "another process listens on")
	assert.NotEmpty(t, s.worker())
}

func TestSaysInItsOwnWordsWhyItDoesNotStart(t *testing.T) {
	s := newSite(t)
	_, err := Start(t.Context(), s.dir, []byte("nonsense on;"))
	require.ErrorContains(t, err, `unknown directive "nonsense"`)
	s.start(t)
}
