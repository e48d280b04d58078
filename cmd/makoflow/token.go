package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/cli"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/marktid"
)

func tokenCommand() *cobra.Command {
	var scope string
	var parties []string
	cmd := &cobra.Command{
		Use:   "token NAME --scope SCOPE --party MP-ID",
		Short: "Make a token, and the entry with its hash for the configuration",
		Args:  cli.Needs(1, 1, "the name of who will use it"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains(config.Scopes, config.Scope(scope)) {
				return fmt.Errorf("--scope must be one of %v", config.Scopes)
			}
			if len(parties) == 0 {
				return errors.New("name with --party each own party that the token acts for")
			}
			for _, id := range parties {
				if err := marktid.CheckMarktpartner(id); err != nil {
					return fmt.Errorf("--party %s: %w", id, err)
				}
			}
			token := access.NewToken()
			_, err := fmt.Fprintf(cmd.OutOrStdout(), `The token. It is stored nowhere, so hand it to its user now:

  %s

The entry under tokens: in the configuration:

  - name: %q
    hash: %s
    scope: %s
    parties: ["%s"]
`, token, args[0], access.Hash(token), scope, strings.Join(parties, `", "`))
			return err
		},
	}
	cmd.Flags().StringVar(&scope, "scope", "", "what it may do: read, write, gateway or privacy")
	cmd.Flags().StringSliceVar(&parties, "party", nil, "the `MP-ID` of an own party; may be repeated")
	return cmd
}
