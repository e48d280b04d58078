//go:build nodev

package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/config"
)

// The light build leaves out all of internal/dev. This file stands in for dev.go there.

var errNoDev = errors.New("this is the light build, which has no dev.\n" +
	"For the full build, unpack a release archive without -nodev in its name, or run this in a clone:\n" +
	"  go install ./cmd/makoflow")

type devFlags struct{ data, config string }

func devCommand() *cobra.Command {
	return &cobra.Command{
		Use:                "dev",
		Short:              "Not in this light build; run it to learn how to get the full one",
		DisableFlagParsing: true, // so that every flag of the full build gets the same answer
		RunE:               func(*cobra.Command, []string) error { return errNoDev },
	}
}

func runningDevConfig(devFlags) (*config.Config, error) {
	return nil, fmt.Errorf("--data imports into a running dev, but %w", errNoDev)
}
