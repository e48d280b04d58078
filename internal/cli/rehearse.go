package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/edition"
	"github.com/makoflow/makoflow/internal/rehearse"
)

func rulesDiffCommand() *cobra.Command {
	var (
		asJSON      bool
		messageType string
	)
	cmd := &cobra.Command{
		Use:     "diff A B [PID | TYPE]",
		Short:   "Say what changes from one edition or format version to another, by field name",
		Example: "  makoflow rules diff G1.1 G1.2 44002\n  makoflow rules diff FV2604 FV2610 INVOIC",
		Args:    Needs(2, 3, "two editions or format versions, such as G1.1 G1.2 or FV2604 FV2610, and perhaps a PID or type"),
		RunE: func(cmd *cobra.Command, args []string) error {
			narrow, pid := messageType, strings.Join(args[2:], "")
			if _, err := edition.Find(pid); err == nil {
				narrow, pid = narrow+" "+pid, ""
			}
			from, errFrom := edition.Find(narrow + " " + args[0])
			to, errTo := edition.Find(narrow + " " + args[1])
			if err := cmp.Or(errFrom, errTo); err != nil {
				return err
			}
			changes, err := rehearse.Diff(from, to, pid)
			if err != nil {
				return err
			}
			text := describeChanges(changes, pid == "") +
				fmt.Sprintf("%s from %s to %s\n", plural(len(changes), "change"), from.Name, to.Name)
			return verdict(cmd, asJSON, struct {
				Changes []rehearse.Change `json:"changes"`
			}{changes}, text, len(changes) > 0)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.Flags().StringVar(&messageType, "type", "", "compare only this message `TYPE`")
	return cmd
}

func describeChanges(changes []rehearse.Change, withPIDs bool) string {
	var text strings.Builder
	for i, c := range changes {
		if severalTypes := changes[0].Type != changes[len(changes)-1].Type; severalTypes && (i == 0 || c.Type != changes[i-1].Type) {
			fmt.Fprintf(&text, "%s:\n", c.Type)
		}
		if text.WriteString(c.Text + "\n"); withPIDs && !strings.Contains(c.Text, " table ") {
			fmt.Fprintf(&text, "    in %s\n", somePIDs(c.PIDs))
		}
	}
	return text.String()
}

// verdict prints a result as JSON or as text, and ends with status 1 if it found something.
func verdict[T any](cmd *cobra.Command, asJSON bool, result T, text string, found bool) (err error) {
	if asJSON {
		err = newEncoder(cmd.OutOrStdout(), "  ").Encode(result)
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), printableLines(text)+"\n")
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

// targetFlags gives a command --to, --type and --config, and returns what reads them.
func targetFlags(cmd *cobra.Command) func() (rehearse.Target, error) {
	to := cmd.Flags().String("to", "", "the `EDITION` to build, such as G1.2, or a format version such as FV2610")
	messageType := cmd.Flags().String("type", "", "build only this message `TYPE`")
	configured := configFlag(cmd)
	return func() (target rehearse.Target, err error) {
		if strings.TrimSpace(*to) == "" {
			return target, usageError(cmd, errors.New("--to is missing: name an edition or format version, such as G1.2 or FV2610"))
		}
		if target.Choice, err = edition.Find(*messageType + " " + *to); err != nil {
			return target, err
		}
		target.Options, err = configured()
		return target, cmp.Or(err, target.OnePerType())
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
	target := targetFlags(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		to, err := target()
		if err == nil {
			err = to.OneTime()
		}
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
			DescribeTally(report.Tally), report.Unchanged, report.Rebuilt, describeChoice(to.Choice), report.Others)
		return AfterTally(cmd, report.Tally, verdict(cmd, asJSON, report, text.String(), len(report.Causes) > 0))
	}
	return cmd
}

// describeChoice names the types where a version is that of several.
func describeChoice(c edition.Choice) string {
	if len(c.Books) > 1 && c.Format == "" {
		return edition.Titles(c.Books)
	}
	return c.Name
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
	target := targetFlags(cmd)
	date := cmd.Flags().String("date", "", "give the file and its messages this `TIME`, for editions that only the date tells apart")
	cmd.Flags().BoolVar(&allowLoss, "allow-loss", false, "write it although the edition has no place for some data, which is listed")
	AddInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		to, err := target()
		if err == nil && *date != "" {
			to.Date, err = parseTime("--date", *date)
		}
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
		whole, redated := true, false
		for _, e := range outcome.Effects {
			cmd.PrintErrln(Printable(fmt.Sprintf("%s: %s %s: %s", e.Kind, e.PID, e.Vorgangsnummer, effectText(e.Field, e.Text))))
			whole, redated = whole && e.IsLoss(), redated || e.Kind == rehearse.Redated
		}
		switch {
		case !whole:
			return Invalid(fmt.Errorf("the file cannot be written in %s", to.Name))
		case outcome.Others > 0 || outcome.Rebuilt == 0:
			return Invalid(fmt.Errorf("%s is no edition of this file's message type and Sparte", to.Name))
		case redated && !allowLoss:
			return Invalid(errors.New("the date would be lost; --date gives another, and --allow-loss takes the nearest"))
		case len(outcome.Effects) > 0 && !allowLoss:
			return Invalid(errors.New("data would be lost; --allow-loss writes the file without it"))
		}
		_, err = converted.WriteTo(cmd.OutOrStdout())
		return err
	}
	return cmd
}
