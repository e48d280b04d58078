package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/cli"
)

func checkCommand() *cobra.Command {
	var file string
	var offline bool
	cmd := &cobra.Command{
		Use:   "check --config FILE",
		Short: "Check a configuration, and try its database, Temporal, identity provider and folders",
		Args:  cli.Needs(0, 0, "no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if file == "" {
				return errNoConfig
			}
			configure := app.Configure
			if offline {
				configure = app.ConfigureOffline
			}
			cfg, err := configure(file)
			if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
				return err
			} else if err != nil {
				return cli.Invalid(err)
			}
			a, err := app.Open(cmd.Context(), cfg, slog.New(slog.DiscardHandler), cli.Release())
			if err != nil {
				return cli.Invalid(err)
			}
			defer a.Close()
			out := cmd.OutOrStdout()
			fmt.Fprintf(out, "ok      configuration: parties %d, partners %d, tokens %d\n", len(cfg.Parties), len(cfg.Partners),
				len(cfg.Tokens))
			if ignored := cfg.IgnoredColumns(); len(ignored) > 0 {
				fmt.Fprintf(out, "note    partnersFile: the columns %q are no settings of a partner, and are ignored\n", ignored)
			}
			for _, unset := range cfg.Unchecked() {
				fmt.Fprintf(out, "note    %s: not checked, since %s is not set\n", unset.Key, unset.Variable)
			}
			if offline {
				return nil
			}
			for _, f := range a.Inspect(cmd.Context()) {
				if f.Err != nil {
					fmt.Fprintf(out, "FAILED  %s: %v\n", f.Subject, f.Err)
					err = cli.ErrInvalid
				} else {
					fmt.Fprintf(out, "ok      %s: %s\n", f.Subject, f.Note)
				}
			}
			return err
		},
	}
	cmd.Flags().StringVar(&file, "config", "", "the configuration, a YAML `file`")
	cmd.Flags().BoolVar(&offline, "offline", false, "check only the configuration, without the variables of its servers and secrets")
	return cmd
}
