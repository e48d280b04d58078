package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// process is one life of the postmaster.
type process struct {
	cmd    *exec.Cmd
	exited chan struct{}
}

func (s *Server) settings() []string {
	settings := []string{
		"listen_addresses=" + host.Loopback,
		fmt.Sprintf("port=%d", s.port.Number),
		"unix_socket_directories=", // a socket's path is limited to about 100 bytes
		fmt.Sprintf("max_connections=%d", cmp.Or(s.opts.MaxConnections, 200)),
		"jit=off",
		"logging_collector=off",
		"log_checkpoints=off",
		// Details and statements would put customers' data into the log.
		"log_error_verbosity=terse",
		"log_min_error_statement=panic",
	}
	if s.opts.Throwaway {
		settings = append(settings, "fsync=off", "full_page_writes=off")
	}
	return settings
}

// launch starts the postmaster and waits until it takes connections.
func (s *Server) launch(ctx context.Context) (*process, error) {
	running, err := s.dir.vacate(ctx)
	if err != nil {
		return nil, err
	}
	defer running.Close()
	cmd := s.account.command(context.WithoutCancel(ctx), s.installation, "postgres")
	cmd.ExtraFiles = []*os.File{running}
	cmd.Stdout, cmd.Stderr = s.logFile, s.logFile
	stopWithParent(cmd.SysProcAttr)
	path, done, err := s.account.enter(cmd, s.dir.path("data"))
	if err != nil {
		return nil, err
	}
	defer done()
	cmd.Args = append(cmd.Args, "-D", path)
	for _, setting := range s.settings() {
		cmd.Args = append(cmd.Args, "-c", setting)
	}

	p := &process{cmd: cmd, exited: make(chan struct{})}
	started := make(chan error)
	go func() {
		// The parent of stopWithParent is this thread, which must live as long as Postgres.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		started <- err
		if err == nil {
			_ = cmd.Wait() // the outcome is in cmd.ProcessState
			close(p.exited)
		}
	}()
	if err := <-started; err != nil {
		return nil, fmt.Errorf("start Postgres: %w", err)
	}
	s.pid.Store(int64(cmd.Process.Pid))
	if err := s.awaitReady(ctx, p); err != nil {
		return nil, errors.Join(err, p.shutDown())
	}
	return p, nil
}

func (s *Server) awaitReady(ctx context.Context, p *process) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		conn, err := pgconn.Connect(ctx, s.URL("postgres"))
		if err == nil {
			return conn.Close(ctx)
		}
		const invalidPassword = "28P01"
		if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == invalidPassword {
			return fmt.Errorf("Postgres does not accept the password in %s", s.dir.path("password"))
		}
		select {
		case <-p.exited:
			text, _ := os.ReadFile(s.logFile.Name()) // only for the message
			return fmt.Errorf("Postgres did not start (%s); %s ends:\n%s",
				p.cmd.ProcessState, s.logFile.Name(), host.LastLines(string(text), 5))
		default:
		}
		if cause := host.Pause(ctx); cause != nil {
			return fmt.Errorf("waiting for Postgres (see %s): %w: %w", s.logFile.Name(), cause, err)
		}
	}
}

// supervise keeps Postgres running until life ends, and then shuts it down.
func (s *Server) supervise(life context.Context, p *process) error {
	for {
		select {
		case <-life.Done():
			return p.shutDown()
		case <-p.exited:
		}
		s.opts.Log.Warn("Postgres ended; starting it again", "state", p.cmd.ProcessState.String(), "log", s.logFile.Name())
		for delay := 250 * time.Millisecond; ; delay = min(2*delay, 30*time.Second) {
			select {
			case <-life.Done():
				return nil
			case <-time.After(delay):
			}
			var err error
			if p, err = s.launch(life); err == nil {
				break
			}
			if life.Err() == nil {
				s.opts.Log.Error("Postgres cannot be started again", "error", err)
			}
		}
	}
}

// shutDown asks for Postgres's fast shutdown, then its immediate one, and at last kills it.
func (p *process) shutDown() error {
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGQUIT, syscall.SIGKILL} {
		_ = p.cmd.Process.Signal(signal) // fails if it has ended
		select {
		case <-p.exited:
			return nil
		case <-time.After(20 * time.Second):
		}
	}
	return fmt.Errorf("Postgres (process %d) does not stop", p.cmd.Process.Pid)
}
