package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/cli"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func retentionCommand() *cobra.Command {
	var file string
	var run privacy.RetentionRun
	cmd := &cobra.Command{
		Use:   "retention --config FILE",
		Short: "Delete now what has passed its period, or tell what that would be",
		Args:  cli.Needs(0, 0, "no argument"),
		RunE: func(cmd *cobra.Command, _ []string) (failures error) {
			if file == "" {
				return errNoConfig
			}
			cfg, err := app.Configure(file)
			if err != nil {
				return err
			}
			if _, own := cfg.Party(run.Party); run.Party != "" && !own {
				return fmt.Errorf("--party %s is not under parties", run.Party)
			}
			ctx, stop := untilSignal(cmd)
			defer stop()
			a, err := app.Open(ctx, cfg, slog.New(slog.DiscardHandler), cli.Release())
			if err != nil {
				return err
			}
			defer a.Close()
			if err := a.Service.Store.Usable(ctx); err != nil {
				return err
			}
			for _, party := range cfg.Parties {
				one := run
				if one.Party = party.ID; run.Party != "" && run.Party != party.ID {
					continue
				}
				result, err := privacy.New(a.Service).Retain(ctx, vorgang.Actor{Name: "retention"}, one)
				if invalid, ok := vorgang.AsInvalid(err); ok {
					return fmt.Errorf("--as-of %s", invalid.Errors[0].Message)
				} else if err == nil {
					err = json.NewEncoder(cmd.OutOrStdout()).Encode(result)
				}
				if err != nil {
					failures = errors.Join(failures, fmt.Errorf("%s: %w", party.ID, err))
				}
			}
			return failures
		},
	}
	cmd.Flags().StringVar(&file, "config", "", "the configuration, a YAML `file`")
	cmd.Flags().StringVar(&run.Party, "party", "", "only the own party with this `MP-ID`")
	cmd.Flags().BoolVar(&run.DryRun, "dry-run", false, "count, and delete nothing")
	cmd.Flags().StringVar(&run.AsOf, "as-of", "", "the `date` as of which a dry run looks")
	return cmd
}
