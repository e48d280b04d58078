package nginx

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

const (
	patience = 30 * time.Second
	// Every process of an nginx inherits the lock on this file, which holds the number of their process group.
	runningLock = "running.lock"
)

// process is one life of nginx.
//
// Its workers would outlive a master that is killed, and keep the ports. So all
// share a process group with a watchdog, which kills the group when its input
// ends: when we close it, or when the kernel does because we are gone.
type process struct {
	master, watchdog *exec.Cmd
	leash            io.Closer
	exited           chan struct{} // the master
}

// launch starts nginx and waits until it listens.
func (s *Server) launch(ctx context.Context) (*process, error) {
	running, err := s.vacate(ctx)
	if err != nil {
		return nil, err
	}
	p, err := s.spawn(ctx, running)
	running.Close()
	if err != nil {
		return nil, fmt.Errorf("start nginx: %w", err)
	}
	if err := s.awaitReady(ctx, p); err != nil {
		return nil, errors.Join(err, s.shutDown(p))
	}
	return p, nil
}

// vacate ends what is left of an earlier nginx, removes its files, and returns runningLock locked.
func (s *Server) vacate(ctx context.Context) (*os.File, error) {
	running, err := host.TryLock(s.path(runningLock))
	if errors.Is(err, host.ErrLocked) {
		// The lock proves that the group still has a member, so its number has not been given to another.
		text, _ := os.ReadFile(s.path(runningLock)) // without it, we can only wait
		if group, err := strconv.Atoi(string(text)); err == nil && group > 1 {
			_ = syscall.Kill(-group, syscall.SIGKILL) // fails if they have ended meanwhile
		}
		running, err = host.Lock(ctx, s.path(runningLock), patience)
	}
	if err != nil {
		return nil, fmt.Errorf("an earlier nginx in %s: %w", s.dir, err)
	}
	for _, path := range append([]string{s.pidFile}, s.sockets...) {
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o700))
	}
	for _, path := range s.sockets {
		err = errors.Join(err, removeStale(path))
	}
	if err != nil {
		running.Close()
		return nil, err
	}
	return running, nil
}

// removeStale removes a socket that nobody listens on, since nginx would not bind over it.
func removeStale(path string) error {
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != os.ModeSocket {
		return nil
	}
	conn, err := net.Dial("unix", path)
	if err == nil {
		conn.Close()
		return fmt.Errorf("another process listens on %s", path)
	}
	if !errors.Is(err, syscall.ECONNREFUSED) {
		return err
	}
	return os.Remove(path)
}

func (s *Server) spawn(ctx context.Context, running *os.File) (_ *process, err error) {
	p := &process{watchdog: exec.Command("/bin/sh", "-c", "read line; kill -s KILL 0"), exited: make(chan struct{})}
	p.watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if p.leash, err = p.watchdog.StdinPipe(); err != nil {
		return nil, err
	}
	if err := p.watchdog.Start(); err != nil {
		return nil, err
	}
	group := p.watchdog.Process.Pid
	os.Remove(s.pidFile) // in a container, the new master may get the old one's number
	p.master = s.program.command(context.WithoutCancel(ctx), "-p", s.dir, "-c", s.path("nginx.conf"), "-e", "stderr", "-g", s.globals)
	p.master.Stdout, p.master.Stderr = s.log, s.log
	p.master.ExtraFiles = []*os.File{running}
	p.master.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: group}
	if err = os.WriteFile(running.Name(), []byte(strconv.Itoa(group)), 0o600); err == nil {
		err = p.master.Start()
	}
	if err != nil {
		p.killGroup()
		return nil, err
	}
	go func() {
		_ = p.master.Wait() // the outcome is in ProcessState
		close(p.exited)
	}()
	return p, nil
}

func (s *Server) awaitReady(ctx context.Context, p *process) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		if pid, _ := os.ReadFile(s.pidFile); strings.TrimSpace(string(pid)) == strconv.Itoa(p.master.Process.Pid) {
			return nil
		}
		select {
		case <-p.exited:
			text, _ := os.ReadFile(s.log.Name()) // only for the message
			return fmt.Errorf("nginx did not start (%s); %s ends:\n%s",
				p.master.ProcessState, s.log.Name(), host.LastLines(string(text), 5))
		default:
		}
		if err := host.Pause(ctx); err != nil {
			return fmt.Errorf("waiting for nginx (see %s): %w", s.log.Name(), err)
		}
	}
}

// shutDown asks the master to stop, kills what remains, and waits until all of it is gone.
func (s *Server) shutDown(p *process) error {
	_ = p.master.Process.Signal(syscall.SIGTERM) // fails if it has ended
	select {
	case <-p.exited:
	case <-time.After(5 * time.Second):
	}
	p.killGroup()
	running, err := host.Lock(context.Background(), s.path(runningLock), patience)
	if errors.Is(err, os.ErrNotExist) { // the folder was removed first
		return nil
	}
	if err != nil {
		return fmt.Errorf("nginx (process %d) does not stop: %w", p.master.Process.Pid, err)
	}
	return running.Close()
}

// killGroup does not rely on the watchdog, which may have been killed. Until it is waited for, the group's number stays ours.
func (p *process) killGroup() {
	_ = syscall.Kill(-p.watchdog.Process.Pid, syscall.SIGKILL) // fails if all have ended
	p.leash.Close()
	_ = p.watchdog.Wait() // it always ends by a signal
}

func rootGroup() string {
	if group, err := user.LookupGroupId("0"); err == nil {
		return group.Name
	}
	return "root"
}
