package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/cli"
)

func as4Command() *cobra.Command {
	var file string
	nginx := &cobra.Command{
		Use:   "nginx --config FILE",
		Short: "Print the configuration of nginx, which speaks the market's TLS for makoflow",
		Args:  cli.Needs(0, 0, "no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if file == "" {
				return errNoConfig
			}
			cfg, err := app.ConfigureProxy(file)
			if err != nil {
				return err
			} else if cfg.AS4 == nil {
				return errors.New(file + " has no section as4; docs/as4.md shows one")
			}
			settings, err := accesspoint.ProxySettings(cmd.Context(), cfg, time.Now())
			if err != nil {
				return err
			}
			return settings.Write(cmd.OutOrStdout())
		},
	}
	nginx.Flags().StringVar(&file, "config", "", "the configuration, a YAML `file`")
	cmd := &cobra.Command{
		Use: "as4", Short: "Set up AS4, the market's transport", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(nginx)
	return cmd
}
