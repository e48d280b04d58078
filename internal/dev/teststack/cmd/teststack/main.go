// Teststack starts a Postgres and a Temporal for tests.
//
//	teststack [flags] COMMAND [ARG...]
//
// runs the command with MAKOFLOW_TEST_* set, stops the servers, and exits with
// the command's status. Without a command it prints the variables as shell
// exports, then the line "# ready", and runs until it is interrupted.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/dev/devstack"
)

var (
	dataDir      = flag.String("data", "", "keep the state in this `folder` (default: a temporary one)")
	temporalPort = flag.Int("temporal-port", 17233, "Temporal's `port`, if it is free")
	uiPort       = flag.Int("ui-port", 18233, "the UI's `port`, if it is free")
	postgresPort = flag.Int("postgres-port", 0, "Postgres's `port`, if it is free")
	connections  = flag.Int("connections", 600, "Postgres's max_connections")
	fsync        = flag.Bool("fsync", false, "have Postgres write through to the disk, as in production")
	onPostgres   = flag.String("on-postgres", "", "start Temporal alone, on the Postgres at this `URL`")
	attached     = flag.Bool("attached", false, "stop when standard input ends")
)

func main() {
	flag.Parse()
	err := run(flag.Args())
	if exit, ok := err.(*exec.ExitError); ok { //nolint:errorlint // a wrapped one is not the command's
		os.Exit(max(exit.ExitCode(), 1))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "teststack:", err)
		os.Exit(1)
	}
}

func run(command []string) (err error) {
	ctx, cancel := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer cancel()
	// A reader of our output that has gone must not keep us from cleaning up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	if *attached {
		go func() {
			_, _ = io.Copy(io.Discard, os.Stdin) // an error ends it too
			cancel()
		}()
	}
	dir := *dataDir
	if dir == "" {
		if dir, err = os.MkdirTemp("", "makoflow-teststack-"); err != nil {
			return err
		}
		defer os.RemoveAll(dir)
	}
	servers, env, err := start(ctx, dir)
	if err != nil {
		return err
	}
	defer func() {
		if closeErr := servers.Close(); closeErr != nil {
			err = errors.Join(err, closeErr)
		}
	}()

	if len(command) == 0 {
		for _, variable := range env {
			name, value, _ := strings.Cut(variable, "=")
			fmt.Printf("export %s='%s'\n", name, strings.ReplaceAll(value, "'", `'\''`))
		}
		fmt.Println("# ready")
		<-ctx.Done()
		return nil
	}
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 20 * time.Second
	return cmd.Run()
}

// start returns the servers and the variables that lead to them.
func start(ctx context.Context, dir string) (io.Closer, []string, error) {
	if *onPostgres != "" {
		if err := os.MkdirAll(dir, 0o700); err != nil {
			return nil, nil, err
		}
		temporal, err := devstack.StartTemporal(ctx, devstack.TemporalOptions{
			PostgresURL: *onPostgres, Port: *temporalPort, LogFile: filepath.Join(dir, "temporal.log"),
		})
		if err != nil {
			return nil, nil, err
		}
		return temporal, []string{
			"MAKOFLOW_TEST_DATABASE_URL=" + *onPostgres,
			"MAKOFLOW_TEST_TEMPORAL_ADDRESS=" + temporal.Address,
		}, nil
	}
	stack, err := devstack.Start(ctx, devstack.Options{
		DataDir: dir, Log: slog.Default(), MaxConnections: *connections, Throwaway: !*fsync,
		TemporalPort: *temporalPort, UIPort: *uiPort, PostgresPort: *postgresPort,
	})
	if err != nil {
		return nil, nil, err
	}
	return stack, []string{
		"MAKOFLOW_TEST_DATABASE_URL=" + stack.DatabaseURL,
		"MAKOFLOW_TEST_TEMPORAL_ADDRESS=" + stack.TemporalAddress,
		"MAKOFLOW_TEST_TEMPORAL_UI=" + stack.UIURL,
	}, nil
}
