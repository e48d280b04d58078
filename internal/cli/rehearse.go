package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/rehearse"
)

func rulesDiffCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "diff A B [PID]",
		Short:   "Say what changes from one edition to another, by field name",
		Example: "  makoflow rules diff G1.1 G1.2 44002",
		Args:    Needs(2, 3, "two editions, such as G1.1 G1.2, and perhaps a PID"),
		RunE: func(cmd *cobra.Command, args []string) error {
			from, errFrom := rehearse.Edition(args[0])
			to, errTo := rehearse.Edition(args[1])
			if err := errors.Join(errFrom, errTo); err != nil {
				return err
			}
			changes, err := rehearse.Diff(from, to, strings.Join(args[2:], ""))
			if err != nil {
				return err
			}
			var text strings.Builder
			for _, c := range changes {
				if text.WriteString(c.Text + "\n"); len(args) == 2 && !strings.Contains(c.Text, " table ") {
					fmt.Fprintf(&text, "    in %s\n", somePIDs(c.PIDs))
				}
			}
			fmt.Fprintf(&text, "%s from %s to %s\n", plural(len(changes), "change"), from, to)
			return verdict(cmd, asJSON, struct {
				Changes []rehearse.Change `json:"changes"`
			}{changes}, text.String(), len(changes) > 0)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

// verdict prints a result as JSON or as text, and ends with status 1 if it found something.
func verdict[T any](cmd *cobra.Command, asJSON bool, result T, text string, found bool) (err error) {
	if asJSON {
		err = newEncoder(cmd.OutOrStdout(), "  ").Encode(result)
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), printableLines(text))
	}
	if err == nil && found {
		return ErrInvalid
	}
	return err
}

func somePIDs(pids []string) string {
	const shown = 8
	if len(pids) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(pids[:shown], ", "), len(pids)-shown)
	}
	return strings.Join(pids, ", ")
}

func editionFlag(cmd *cobra.Command) func() (string, error) {
	to := cmd.Flags().String("to", "", "the `EDITION` to build, such as G1.2")
	return func() (string, error) {
		if *to == "" {
			return "", usageError(cmd, errors.New("--to is missing: name an edition, such as G1.2"))
		}
		return rehearse.Edition(*to)
	}
}

var effectTitles = map[rehearse.Kind]string{
	rehearse.Refused: "Would be refused", rehearse.NewField: "New fields to supply",
	rehearse.Dropped: "Data that would be dropped", rehearse.Invalid: "Not rebuilt, for a cause that the change does not bring",
}

func rehearseCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "rehearse --to EDITION DIR",
		Short: "Build an archive's messages again under another edition, and say what would change",
		Args:  Needs(1, 1, "one folder"),
	}
	edition := editionFlag(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		to, err := edition()
		if err != nil {
			return err
		}
		a, err := archive.Open(args[0])
		if err != nil {
			return fileError(args[0], err)
		}
		defer a.Close()
		count, stop := CountFiles(cmd)
		report := rehearse.Run(a, to, count)
		stop()

		var text strings.Builder
		for i, c := range report.Causes {
			if i == 0 || c.Kind != report.Causes[i-1].Kind {
				fmt.Fprintf(&text, "%s:\n", effectTitles[c.Kind])
			}
			fmt.Fprintf(&text, "%6d  %s\n", c.Count, Printable(effectText(c.Field, c.Text)))
			fmt.Fprintf(&text, "        %s; first in %s\n", somePIDs(c.PIDs), Printable(c.Examples[0].File))
		}
		fmt.Fprintf(&text, "%s. %d of %d Vorgänge pass into %s unchanged; %d are of other types.\n",
			DescribeTally(report.Tally), report.Unchanged, report.Rebuilt, to, report.Others)
		return AfterTally(cmd, report.Tally, verdict(cmd, asJSON, report, text.String(), len(report.Causes) > 0))
	}
	return cmd
}

func effectText(field, text string) string {
	if field == "" || strings.HasPrefix(text, strings.Split(field, "[")[0]) {
		return text
	}
	return field + ": " + text
}

func convertCommand() *cobra.Command {
	var allowLoss bool
	cmd := &cobra.Command{
		Use:   "convert --to EDITION FILE",
		Short: "Write a file in another edition",
		Args:  Needs(1, 1, "one file"),
	}
	edition := editionFlag(cmd)
	cmd.Flags().BoolVar(&allowLoss, "allow-loss", false, "write it although the edition has no place for some data, which is listed")
	AddInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		to, err := edition()
		if err != nil {
			return err
		}
		var (
			converted bytes.Buffer
			outcome   rehearse.Outcome
		)
		if err := ReadFile(cmd, args[0], func(r io.Reader) (err error) {
			outcome, err = rehearse.Convert(&converted, r, to)
			return err
		}); err != nil {
			return err
		}
		whole := true
		for _, e := range outcome.Effects {
			cmd.PrintErrln(Printable(fmt.Sprintf("%s: %s %s: %s", e.Kind, e.PID, e.Vorgangsnummer, effectText(e.Field, e.Text))))
			whole = whole && e.Kind == rehearse.Dropped
		}
		switch {
		case !whole:
			return Invalid(fmt.Errorf("the file cannot be written in %s", to))
		case outcome.Others > 0 || outcome.Rebuilt == 0:
			return Invalid(fmt.Errorf("%s is no edition of this file's message type and Sparte", to))
		case len(outcome.Effects) > 0 && !allowLoss:
			return Invalid(errors.New("data would be lost; --allow-loss writes the file without it"))
		}
		_, err = converted.WriteTo(cmd.OutOrStdout())
		return err
	}
	return cmd
}
