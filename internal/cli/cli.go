// Package cli is the command line: the root command, and every command that needs no database. It imports
// neither Temporal nor Postgres; cmd/makoflow adds the commands that do.
package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// The exit statuses.
const (
	statusFine    = 0
	statusInvalid = 1 // the input has errors or differences
	statusTrouble = 2 // a wrong call or an unreadable file
)

var (
	// ErrInvalid ends a command with status 1 and no message: it has printed its verdict itself.
	ErrInvalid = errors.New("the input has errors")
	// ErrReported ends a command with status 2 and no message: it has printed the trouble itself.
	ErrReported = errors.New("a file could not be read")
)

// Invalid marks err as a fault of the input. A command that returns it has err printed and ends with
// status 1. Any other error ends it with status 2.
func Invalid(err error) error { return invalidError{err} }

type invalidError struct{ error }

func (e invalidError) Unwrap() error { return e.error }

// Version is set by a release, with -ldflags "-X github.com/makoflow/makoflow/internal/cli.Version=v1.2.3".
var Version string

// Release is the program's version: what a release has set, or else what Go has recorded.
func Release() string {
	if info, ok := debug.ReadBuildInfo(); ok && Version == "" && info.Main.Version != "(devel)" {
		return cmp.Or(info.Main.Version, "devel")
	}
	return cmp.Or(Version, "devel")
}

// Main runs the command line of the process and returns its exit status.
func Main(extra ...*cobra.Command) int {
	return Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr, extra...)
}

// Run is [Main] with the arguments and streams given.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer, extra ...*cobra.Command) int {
	root := &cobra.Command{
		Use:   "makoflow",
		Short: "German energy market communication (MaKo) as durable workflows",
		Long: "makoflow runs German energy market communication as durable workflows, and checks, reads and\n" +
			"builds its EDIFACT messages.\n\n" +
			"Exit status: 0 fine, 1 the input has errors or differences, 2 wrong call or unreadable file.",
		Version:       Release(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("makoflow {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(extra...)
	root.AddCommand(
		validateCommand(), parseCommand(), buildCommand(), exampleCommand(), rulesCommand(),
		explainCommand(), schemaCommand(), deadlineCommand(), valuesCommand(), auditCommand(), rehearseCommand(), convertCommand(),
		compareCommand(), invoicesCommand(), versionCommand(),
	)
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.Execute()
	switch {
	case err == nil:
		return statusFine
	case errors.Is(err, ErrInvalid):
		return statusInvalid
	case errors.Is(err, ErrReported):
		return statusTrouble
	}
	root.PrintErrln("makoflow:", printableLines(err.Error()))
	if errors.As(err, new(invalidError)) {
		return statusInvalid
	}
	return statusTrouble
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nUsage: %s\nSee '%s --help'", err, cmd.UseLine(), cmd.CommandPath())
}

// Needs checks that a command has from least to most arguments; a negative most means any number. What names
// them in the error, as in "one file".
func Needs(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return usageError(cmd, fmt.Errorf("%s takes %s", cmd.Name(), what))
		}
		return nil
	}
}

// newEncoder writes JSON for people and programs alike: "<" and "&" stay as they are.
func newEncoder(w io.Writer, indent string) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	return encoder
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  Needs(0, 0, "no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "makoflow", Release())
			return err
		},
	}
}
