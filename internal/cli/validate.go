package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

const defaultMaxFindings = 100

func validateCommand() *cobra.Command {
	var (
		asJSON, syntaxOnly bool
		partners           []string
		received           string
		maxFindings        int
	)
	cmd := &cobra.Command{
		Use:   "validate [--json] [--syntax] FILE...",
		Short: "Check EDIFACT files against the rule books",
		Long: "Check EDIFACT files by the edition named in each UNH. A FILE may be a folder, gzipped, or - for\n" +
			"standard input. The result does not depend on today's date: \"now\" is the time in UNB.",
		Example: "  makoflow validate inbox/\n  makoflow validate --json --partner 9800000000021=NB message.edi",
		Args:    Needs(1, -1, "at least one file or folder, or - for standard input"),
	}
	configured := configFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if maxFindings < 1 {
			return usageError(cmd, errors.New("--max-findings must be at least 1"))
		}
		options, err := configured()
		if err != nil {
			return err
		}
		options.MaxFindings = maxFindings
		if options.Partner, err = parsePartners(partners, options.Partner); err != nil {
			return usageError(cmd, err)
		}
		if received != "" {
			if options.ReceivedAt, err = calendar.ParseInstant(received); err != nil {
				return usageError(cmd, fmt.Errorf("--received: %w", err))
			}
		}
		return validate(cmd, args, options, asJSON, syntaxOnly)
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one line of JSON per file")
	cmd.Flags().BoolVar(&syntaxOnly, "syntax", false, "check only characters and envelope, for any type and edition")
	cmd.Flags().IntVar(&maxFindings, "max-findings", defaultMaxFindings, "list at most `N` findings per file")
	cmd.Flags().StringSliceVar(&partners, "partner", nil,
		"a partner's role as `ID=ROLE` or ID=ROLE:gas|strom, for conditions that depend on it")
	cmd.Flags().StringVar(&received, "received", "", "the `TIME` of receipt, which no message date may lie after")
	AddInputFlags(cmd)
	return cmd
}

func validate(cmd *cobra.Command, names []string, options ahb.Options, asJSON, syntaxOnly bool) error {
	checked, invalid, unchecked := 0, 0, 0
	check := func(r io.Reader) (ahb.Report, error) {
		if syntaxOnly {
			return checkSyntax(r, options.MaxFindings, nil)
		}
		return ahb.Validate(r, options)
	}
	result := readFilesAtOnce(cmd, names, check, func(name string, report ahb.Report) (err error) {
		report.File = name
		if asJSON {
			err = newEncoder(cmd.OutOrStdout(), "").Encode(report)
		} else {
			p := newPage(cmd.OutOrStdout())
			p.findings(report)
			p.verdict(report, syntaxOnly)
			err = p.flush()
		}
		if report.Valid && !report.Checked && !syntaxOnly {
			unchecked++
		}
		if checked++; err == nil && !report.Valid {
			invalid++
			return ErrInvalid
		}
		return err
	})
	if checked > 1 && !asJSON {
		sum := fmt.Sprintf("%d files checked, %d invalid", checked, invalid)
		if unchecked > 0 {
			sum += fmt.Sprintf(", %d without a rule book", unchecked)
		}
		if _, err := fmt.Fprintln(cmd.OutOrStdout(), sum); err != nil {
			return err
		}
	}
	return result
}

// parsePartners makes a partner register from the values of --partner, which win over those of another register, if there is one.
func parsePartners(values []string, others func(string) (ahb.Partner, bool)) (func(string) (ahb.Partner, bool), error) {
	register := map[string]ahb.Partner{}
	for _, value := range values {
		id, facts, _ := strings.Cut(value, "=")
		role, sparte, _ := strings.Cut(facts, ":")
		partner := ahb.Partner{Role: strings.ToUpper(role), Sparte: ahb.Sparte(strings.ToLower(sparte))}
		if id == "" || role == "" || sparte != "" && partner.Sparte != ahb.Gas && partner.Sparte != ahb.Strom {
			return nil, fmt.Errorf("--partner %q: write it as 9800000000021=NB or 4012345000023=LF:gas", value)
		}
		register[id] = partner
	}
	return func(id string) (ahb.Partner, bool) {
		partner, found := register[id]
		if !found && others != nil {
			return others(id)
		}
		return partner, found
	}, nil
}
