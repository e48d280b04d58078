package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/cli"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/store"
)

var errNoConfig = errors.New("name the configuration with --config FILE; examples/makoflow.yaml is one to start from")

// untilSignal ends with the first SIGINT or SIGTERM. A second one ends the program at once.
func untilSignal(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func serveCommand() *cobra.Command {
	var file, only, listen string
	cmd := &cobra.Command{
		Use:   "serve --config FILE",
		Short: "Run API and worker on your own Postgres and Temporal",
		Args:  cli.Needs(0, 0, "no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			part := app.Part(only)
			if part != app.Everything && part != app.OnlyAPI && part != app.OnlyWorker {
				return fmt.Errorf("--only takes %s or %s", app.OnlyAPI, app.OnlyWorker)
			}
			if file == "" {
				return errNoConfig
			}
			cfg, err := app.Configure(file)
			if err != nil {
				return err
			}
			cfg.Listen = cmp.Or(listen, cfg.Listen)
			ctx, stop := untilSignal(cmd)
			defer stop()
			a, err := app.Open(ctx, cfg, app.NewLog(cmd.ErrOrStderr(), cfg.Log), cli.Release())
			if err != nil {
				return err
			}
			defer a.Close()
			listener, err := a.Listen()
			if err != nil {
				return err
			}
			return a.Serve(ctx, listener, part)
		},
	}
	cmd.Flags().StringVar(&file, "config", "", "the configuration, a YAML `file`")
	cmd.Flags().StringVar(&only, "only", "", "run only this `part`: api or worker")
	cmd.Flags().StringVar(&listen, "listen", "", "listen on this `address` instead of the configured one")
	return cmd
}

func migrateCommand() *cobra.Command {
	var file string
	cmd := &cobra.Command{
		Use:   "migrate [--config FILE]",
		Short: "Bring the database's schema up to date",
		Args:  cli.Needs(0, 0, "no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			url := os.Getenv(app.DatabaseVariable)
			if url == "" && file != "" {
				cfg, err := config.Load(file)
				if err != nil {
					return err
				}
				url = cfg.DatabaseURL
			}
			if url == "" {
				return app.ErrNoDatabase
			}
			ctx, stop := untilSignal(cmd)
			defer stop()
			db, err := store.Open(ctx, url)
			if err != nil {
				return err
			}
			defer db.Close()
			if err := db.Migrate(ctx); err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "The schema is up to date, at version %d.\n", store.SchemaVersion())
			return err
		},
	}
	cmd.Flags().StringVar(&file, "config", "", "take the database from this `file`, unless "+app.DatabaseVariable+" is set")
	return cmd
}
