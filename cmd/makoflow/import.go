package main

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/cli"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/importer"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// databaseFile, in dev's data folder, tells other commands where its database is while it runs.
const databaseFile = "database-url"

func importCommand() *cobra.Command {
	var (
		flags            devFlags
		dryRun, restored bool
	)
	cmd := &cobra.Command{
		Use:   "import [--config FILE] [--data DIR] [--dry-run] [--restored] DIR",
		Short: "Load an archive as history, and resume its open Vorgänge; sends nothing",
		Args:  cli.Needs(1, 1, "one folder or zip file"),
	}
	run := cli.AuditFlags(cmd)
	cmd.Flags().StringVar(&flags.config, "config", "", "the configuration, a YAML `file`")
	cmd.Flags().StringVar(&flags.data, "data", "", "import into the running dev that has this data `folder`")
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "only say what would be loaded")
	cmd.Flags().BoolVar(&restored, "restored", false, "after a restore beside an old system: what makoflow owns goes on here")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cfg, err := importConfig(flags)
		if err != nil {
			return err
		}
		ctx, stop := untilSignal(cmd)
		defer stop()
		db, err := store.Open(ctx, cfg.DatabaseURL)
		if err != nil {
			return err
		}
		defer db.Close()
		if err := db.Usable(ctx); err != nil {
			return err
		}
		kernel, err := vorgang.New(db, cfg, slog.New(slog.DiscardHandler), family.All()...)
		if err != nil {
			return err
		}
		if err := kernel.RefreshPartners(ctx); err != nil {
			return err
		}
		return run(args[0], cfg, func(report *audit.Report) error {
			count, stop := cli.CountFiles(cmd)
			done, err := (&importer.Service{Service: kernel, Restored: restored}).Import(ctx, report, dryRun, count)
			if stop(); errors.Is(err, importer.ErrNothingOwn) {
				return fmt.Errorf("%s: %w, so nothing was loaded; the configuration's parties must include yours", args[0], err)
			} else if err != nil {
				return fmt.Errorf("%w; what was loaded stays, and a second run goes on from there", err)
			}
			verb := map[bool]string{false: "Loaded", true: "Would load"}[dryRun]
			_, err = fmt.Fprintf(cmd.OutOrStdout(),
				"%s; findings of the audit: %d\n%s:\n%8d files\n%8d ended Vorgänge\n%8d open Vorgänge, as workflows\n"+
					"Not loaded:\n%8d files that are there already\n%8d repeats, test files and files of no own party\n",
				cli.DescribeTally(report.Tally), len(report.Findings), verb, done.Files, done.Ended, done.Resumed, done.KnownFiles,
				done.LeftOut)
			return err
		})
	}
	return cmd
}

func importConfig(flags devFlags) (*config.Config, error) {
	if flags.data == "" {
		if flags.config == "" {
			return nil, errors.New("name the installation: --config FILE for serve, or --data DIR for a running dev")
		}
		cfg, err := config.LoadRules(flags.config, family.Catalogue())
		if err != nil {
			return nil, err
		}
		if cfg.DatabaseURL = cmp.Or(os.Getenv(app.DatabaseVariable), cfg.DatabaseURL); cfg.DatabaseURL == "" {
			return nil, app.ErrNoDatabase
		}
		return cfg, nil
	}
	cfg, err := runningDevConfig(flags)
	if err != nil {
		return nil, err
	}
	url, err := os.ReadFile(filepath.Join(flags.data, databaseFile))
	if err != nil {
		return nil, fmt.Errorf("no dev runs on %s; start makoflow dev first: %w", flags.data, err)
	}
	cfg.DatabaseURL = string(url)
	return cfg, nil
}
