package postgres

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// folder is a server's private folder:
//
//	data/         the cluster; it appears by rename, so it is never half made
//	init/         a cluster in the making
//	password      of the only role
//	owner.lock    held by the process that called Start
//	running.lock  inherited by initdb and every Postgres process, so it is free once all are gone
type folder string

func (d folder) path(name string) string { return filepath.Join(string(d), name) }

// own makes this process the folder's only user.
func (d folder) own(ctx context.Context) (*os.File, error) {
	if err := os.MkdirAll(string(d), 0o700); err != nil {
		return nil, err
	}
	// A process that was just killed needs a moment to let go.
	lock, err := host.Lock(ctx, d.path("owner.lock"), 2*time.Second)
	if errors.Is(err, host.ErrLocked) {
		pid, _ := os.ReadFile(d.path("owner.lock")) // only for the message
		return nil, fmt.Errorf("%w (process %s)", ErrInUse, pid)
	}
	if err != nil {
		return nil, err
	}
	if err := errors.Join(lock.Truncate(0), writePID(lock), os.Chmod(string(d), 0o700)); err != nil {
		lock.Close()
		return nil, err
	}
	return lock, nil
}

func writePID(f *os.File) error {
	_, err := f.WriteString(strconv.Itoa(os.Getpid()))
	return err
}

// major returns the Postgres version that made the cluster, or 0 if there is none.
func (d folder) major() (int, error) {
	if _, err := os.Stat(d.path("data")); errors.Is(err, os.ErrNotExist) {
		return 0, nil
	}
	text, err := os.ReadFile(d.path("data/PG_VERSION"))
	if err != nil {
		return 0, err
	}
	major, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || major <= 0 {
		return 0, fmt.Errorf("%s holds no version", d.path("data/PG_VERSION"))
	}
	return major, nil
}

// postmaster reads Postgres's own lock file. Zeros mean that it does not say.
func (d folder) postmaster() (pid, port int) {
	text, _ := os.ReadFile(d.path("data/postmaster.pid"))
	lines := strings.Split(string(text), "\n")
	pid, _ = strconv.Atoi(lines[0])
	if len(lines) > 3 {
		port, _ = strconv.Atoi(lines[3])
	}
	return max(pid, 0), port
}

// vacate stops what an earlier owner left running, clears Postgres's stale
// lock file, and returns running.lock for the next processes to inherit.
func (d folder) vacate(ctx context.Context) (*os.File, error) {
	var stopped int
	for began := time.Now(); ; {
		running, err := host.TryLock(d.path("running.lock"))
		if err == nil {
			if err := d.clearPostmaster(); err != nil {
				running.Close()
				return nil, err
			}
			return running, nil
		}
		if !errors.Is(err, host.ErrLocked) {
			return nil, err
		}
		pid, _ := d.postmaster()
		if pid != 0 && pid != stopped {
			// If it is gone already, its children are about to notice.
			_ = syscall.Kill(pid, syscall.SIGINT)
			_ = syscall.Kill(pid, syscall.SIGCONT)
			stopped = pid
		}
		if time.Since(began) > patience {
			return nil, fmt.Errorf("an earlier Postgres (process %d) on %s does not stop", pid, d)
		}
		if err := host.Pause(ctx); err != nil {
			return nil, err
		}
	}
}

// clearPostmaster removes Postgres's lock file, which Postgres would honour if
// its process number has since gone to some other program.
func (d folder) clearPostmaster() error {
	if pid, port := d.postmaster(); pid != 0 && syscall.Kill(pid, 0) == nil {
		if conn, err := net.Dial("tcp", net.JoinHostPort(host.Loopback, strconv.Itoa(port))); err == nil {
			conn.Close()
			return fmt.Errorf("a Postgres that was started by hand (process %d) runs on %s: stop it first", pid, d.path("data"))
		}
	}
	if err := os.Remove(d.path("data/postmaster.pid")); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// create makes the cluster and its password.
func (s *Server) create(ctx context.Context, running *os.File) error {
	password := rand.Text()
	if err := writeDurably(s.dir.path("password"), password); err != nil {
		return err
	}
	// A UTF-8 character type lets ILIKE and trigrams know umlauts. Not every machine has one.
	ctype := "C.UTF-8"
	if runtime.GOOS == "darwin" {
		ctype = "en_US.UTF-8"
	}
	defer os.RemoveAll(s.dir.path("init"))
	err := s.initdb(ctx, running, password, ctype)
	if err != nil && strings.Contains(err.Error(), "locale") {
		err = s.initdb(ctx, running, password, "C")
	}
	if err != nil {
		return err
	}
	return os.Rename(s.dir.path("init/data"), s.dir.path("data"))
}

func (s *Server) initdb(ctx context.Context, running *os.File, password, ctype string) error {
	work := s.dir.path("init")
	if err := os.RemoveAll(work); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(work, "data"), 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(work, "password"), []byte(password), 0o600); err != nil {
		return err
	}
	if err := s.account.own(work); err != nil {
		return err
	}
	cmd := s.account.command(ctx, s.installation, "initdb",
		"--username", role, "--auth", "scram-sha-256", "--encoding", "UTF8", "--locale", "C", "--lc-ctype", ctype)
	cmd.ExtraFiles = []*os.File{running}
	path, done, err := s.account.enter(cmd, work)
	if err != nil {
		return err
	}
	defer done()
	cmd.Args = append(cmd.Args, "--pgdata", path+"/data", "--pwfile", path+"/password")
	if s.opts.Throwaway {
		cmd.Args = append(cmd.Args, "--no-sync")
	}
	var stderr strings.Builder
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("initdb: %w: %s", causeOr(ctx, err), host.LastLines(stderr.String(), 5))
	}
	return nil
}

// causeOr prefers the reason why ctx ended to the failure that followed from it.
func causeOr(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

func writeDurably(path, text string) error {
	f, err := os.OpenFile(path, os.O_CREATE|os.O_WRONLY|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	return errors.Join(err, f.Sync(), f.Close())
}
