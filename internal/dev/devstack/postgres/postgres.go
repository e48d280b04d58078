// Package postgres runs a private Postgres server in a folder, for development
// and tests. It listens on loopback only and lets nobody in without the
// password, which only the folder's owner can read.
package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

const (
	role = "makoflow"
	// patience bounds each wait for Postgres. It has to cover crash recovery on a busy machine.
	patience = 2 * time.Minute
)

// ErrInUse means that a running process has started a server in the same folder.
var ErrInUse = errors.New("in use by another makoflow")

// Options configure Start. Only Dir is required.
type Options struct {
	// Dir holds the cluster, its password and postgres.log. It is made if missing.
	Dir string
	// Port is taken if it is free. Otherwise, or if it is 0, another is.
	Port int
	// MaxConnections defaults to 200.
	MaxConnections int
	// Throwaway turns fsync off. The data then survives a killed process, but not a power cut.
	Throwaway bool
	// Log is told of downloads and restarts.
	Log *slog.Logger
}

// Server is a running Postgres. If its process dies, it is started again on the same port.
type Server struct {
	opts         Options
	dir          folder
	account      account
	installation installation
	password     string

	owner   *os.File
	logFile *os.File
	port    *host.Port

	pid       atomic.Int64
	stop      context.CancelFunc
	stopped   chan error
	closeOnce sync.Once
	closeErr  error
}

// Start returns once the server takes connections. It makes the cluster if
// there is none, and recovers from whatever a killed predecessor left behind.
// The context bounds the start, not the server's life.
func Start(ctx context.Context, opts Options) (*Server, error) {
	if opts.Dir == "" {
		return nil, errors.New("no folder given for Postgres")
	}
	dir, err := filepath.Abs(opts.Dir)
	if err != nil {
		return nil, err
	}
	opts.Log = cmp.Or(opts.Log, slog.New(slog.DiscardHandler))
	s := &Server{opts: opts, dir: folder(dir), account: findAccount()}
	if err := s.start(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Server) start(ctx context.Context) (err error) {
	if s.owner, err = s.dir.own(ctx); err != nil {
		return err
	}
	if err := s.prepare(ctx); err != nil {
		return err
	}
	if s.logFile, err = host.OpenLog(s.dir.path("postgres.log")); err != nil {
		return err
	}
	if s.port, err = host.ClaimPort(s.opts.Port); err != nil {
		return err
	}
	p, err := s.launch(ctx)
	if err != nil {
		return err
	}
	life, stop := context.WithCancel(context.WithoutCancel(ctx))
	s.stop, s.stopped = stop, make(chan error, 1)
	go func() { s.stopped <- s.supervise(life, p) }()
	return s.requireExtensions(ctx)
}

// prepare finds the programs and makes sure that there is a cluster for them.
func (s *Server) prepare(ctx context.Context) error {
	running, err := s.dir.vacate(ctx)
	if err != nil {
		return err
	}
	defer running.Close()
	major, err := s.dir.major()
	if err != nil {
		return err
	}
	if s.installation, err = (finder{s.account, major, s.opts.Log}).find(ctx); err != nil {
		return err
	}
	if major == 0 {
		if err := s.create(ctx, running); err != nil {
			return err
		}
	}
	password, err := os.ReadFile(s.dir.path("password"))
	if err != nil {
		return fmt.Errorf("read Postgres's password: %w", err)
	}
	s.password = strings.TrimSpace(string(password))
	// A copied folder may have another owner and wider permissions, and Postgres refuses both.
	return errors.Join(s.account.own(s.dir.path("data")), os.Chmod(s.dir.path("data"), 0o700))
}

func (s *Server) requireExtensions(ctx context.Context) error {
	conn, err := pgx.Connect(ctx, s.URL("postgres"))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	var missing []string
	const query = `SELECT array(SELECT unnest($1::text[]) EXCEPT SELECT name::text FROM pg_available_extensions)`
	if err := conn.QueryRow(ctx, query, extensions).Scan(&missing); err != nil {
		return err
	}
	if len(missing) > 0 {
		return fmt.Errorf("the Postgres in %s lacks %s: install its contrib package (postgresql-contrib)",
			s.installation.bin, strings.Join(missing, ", "))
	}
	return nil
}

// URL returns the address of a database, with the password of a superuser.
// The database "postgres" is always there.
func (s *Server) URL(database string) string {
	u := url.URL{
		Scheme: "postgres", User: url.UserPassword(role, s.password),
		Host: s.port.Address(), Path: "/" + database, RawQuery: "sslmode=disable",
	}
	return u.String()
}

// PID returns the process number of the server as it runs now.
func (s *Server) PID() int { return int(s.pid.Load()) }

// Close shuts the server down and frees the folder. It may be called again.
func (s *Server) Close() error {
	s.closeOnce.Do(func() {
		if s.stop != nil {
			s.stop()
			s.closeErr = <-s.stopped
		}
		if s.port != nil {
			s.port.Release()
		}
		s.logFile.Close()
		s.owner.Close()
	})
	return s.closeErr
}

// EnsureDatabase creates a database on the server at serverURL unless it exists, and returns its URL.
func EnsureDatabase(ctx context.Context, serverURL, name string) (string, error) {
	u, err := url.Parse(serverURL)
	if err != nil || !strings.HasPrefix(u.Scheme, "postgres") {
		return "", errors.New("the address of Postgres is not of the form postgres://user:password@host:port/database")
	}
	conn, err := pgx.Connect(ctx, serverURL)
	if err != nil {
		return "", err
	}
	defer conn.Close(ctx)
	var exists bool
	if err := conn.QueryRow(ctx, `SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)`, name).Scan(&exists); err != nil {
		return "", err
	}
	if !exists {
		// Nobody can be connected to template0, which would fail the copy.
		if _, err := conn.Exec(ctx, "CREATE DATABASE "+pgx.Identifier{name}.Sanitize()+" TEMPLATE template0"); err != nil {
			return "", fmt.Errorf("create database %s: %w", name, err)
		}
	}
	u.Path = "/" + name
	return u.String(), nil
}
