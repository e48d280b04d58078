// Testpostgres runs a throwaway Postgres for one test process. It prints what
// "teststack -attached" prints, and like it stops and cleans up when standard
// input ends. It is a program of its own so that it need not link Temporal.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/makoflow/makoflow/internal/dev/devstack/postgres"
)

// maxConnections leaves room for parallel tests with a pool each.
const maxConnections = 600

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "testpostgres:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	ctx, cancel := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer cancel()
	// A reader of our output that has gone must not keep us from cleaning up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin) // an error ends it too
		cancel()
	}()
	dir, err := os.MkdirTemp("", "makoflow-testpostgres-")
	if err != nil {
		return fmt.Errorf("make the data folder: %w", err)
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	server, err := postgres.Start(ctx, postgres.Options{Dir: dir, MaxConnections: maxConnections, Throwaway: true, Log: slog.Default()})
	if err != nil {
		return fmt.Errorf("start Postgres: %w", err)
	}
	fmt.Printf("export MAKOFLOW_TEST_DATABASE_URL='%s'\n# ready\n", server.URL("postgres"))
	<-ctx.Done()
	return server.Close()
}
