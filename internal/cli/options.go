package cli

import (
	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
)

// configFlag gives a command --config, and returns what reads the rule books' options from it.
func configFlag(cmd *cobra.Command) func() (ahb.Options, error) {
	file := cmd.Flags().String("config", "", "take partners, and the rules that only warn, from this YAML `FILE`")
	return func() (ahb.Options, error) {
		if *file == "" {
			return ahb.Options{}, nil
		}
		cfg, err := config.LoadRules(*file, family.Catalogue())
		if err != nil {
			return ahb.Options{}, err
		}
		return cfg.BookOptions(), nil
	}
}
