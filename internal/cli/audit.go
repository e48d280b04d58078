package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/sheet"
)

func auditCommand() *cobra.Command {
	var (
		asJSON, asCSV, asExcel, asHTML bool
		file                           string
	)
	cmd := &cobra.Command{
		Use:     "audit [--json | --csv | --html] [--as-of TIME] DIR",
		Short:   "Find what went wrong in an archive of interchanges; sends nothing",
		Example: "  makoflow audit --html archive > report.html",
		Args:    Needs(1, 1, "one folder or zip file"),
	}
	run := AuditFlags(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the Vorgänge and findings as JSON")
	cmd.Flags().BoolVar(&asCSV, "csv", false, "print the findings as CSV")
	cmd.Flags().BoolVar(&asExcel, "excel", false, "print the findings as CSV for a German Excel")
	cmd.Flags().BoolVar(&asHTML, "html", false, "print a report as one HTML page")
	cmd.Flags().StringVar(&file, "config", "", "take deadlines, holidays, partners and the rules that only warn from this YAML `FILE`")
	cmd.MarkFlagsMutuallyExclusive("json", "csv", "excel", "html")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cfg, err := config.LoadRules(file, family.Catalogue())
		if err != nil {
			return err
		}
		return run(args[0], cfg, func(report *audit.Report) (err error) {
			out := bufio.NewWriter(cmd.OutOrStdout())
			switch {
			case asJSON:
				err = report.WriteJSON(out)
			case asCSV:
				err = report.WriteCSV(sheet.NewWriter(out))
			case asExcel:
				err = report.WriteCSV(sheet.NewExcelWriter(out))
			case asHTML:
				err = report.WriteHTML(out)
			default:
				_, err = io.WriteString(out, auditSummary(report))
			}
			if err = errors.Join(err, out.Flush()); err == nil && len(report.Findings) > 0 {
				err = ErrInvalid
			}
			return err
		})
	}
	return cmd
}

// AuditFlags gives a command --as-of, and returns what audits a folder and hands on the report.
func AuditFlags(cmd *cobra.Command) func(dir string, cfg *config.Config, use func(*audit.Report) error) error {
	open := archiveFlags(cmd)
	return func(dir string, cfg *config.Config, use func(*audit.Report) error) error {
		files, options, err := open(dir, cfg)
		if err != nil {
			return err
		}
		defer files.Close()
		var stop func()
		options.Progress, stop = CountFiles(cmd)
		report := audit.Run(files, options)
		stop()
		return AfterTally(cmd, report.Tally, use(report))
	}
}

// archiveFlags gives a command --as-of, and returns what opens a folder.
func archiveFlags(cmd *cobra.Command) func(dir string, cfg *config.Config) (*archive.Archive, audit.Options, error) {
	asOf := cmd.Flags().String("as-of", "", "the `TIME` up to which the archive is complete (default: that of its last file)")
	return func(dir string, cfg *config.Config) (files *archive.Archive, options audit.Options, err error) {
		options = audit.Options{Processes: family.Catalogue(), Config: cfg}
		if *asOf != "" {
			if options.AsOf, err = parseTime("--as-of", *asOf); err != nil {
				return nil, options, usageError(cmd, err)
			}
		}
		if files, err = archive.Open(dir); err != nil {
			return nil, options, fileError(dir, err)
		}
		return files, options, nil
	}
}

func auditSummary(r *audit.Report) string {
	const shown = 5
	var text strings.Builder
	for _, kind := range audit.Kinds {
		findings := r.Of(kind.Kind)
		if len(findings) > 0 {
			fmt.Fprintf(&text, "%s (%d)\n", kind.Title, len(findings))
		}
		for _, f := range findings[:min(len(findings), shown)] {
			fmt.Fprintf(&text, "  %s\n    %s\n", Printable(f.File), Printable(f.Text))
		}
		if len(findings) > shown {
			fmt.Fprintf(&text, "  and %d more, which --csv, --json and --html show\n", len(findings)-shown)
		}
	}
	counted := func(counts []audit.Count) string {
		var parts []string
		for _, c := range counts[:min(len(counts), 8)] {
			parts = append(parts, fmt.Sprintf("%s %d", Printable(c.Name), c.N))
		}
		return strings.Join(parts, ", ")
	}
	if len(r.Findings) > 0 {
		fmt.Fprintf(&text, "\nAt fault: %s\n", counted(audit.CountBy(r.Findings, func(f *audit.Finding) string { return f.By })))
	}
	if len(r.Vorgaenge) > 0 {
		fmt.Fprintf(&text, "Vorgänge: %s\n", counted(audit.CountBy(r.Vorgaenge, func(v *audit.Vorgang) string { return string(v.Status) })))
	}
	if r.Unchecked > 0 {
		fmt.Fprintf(&text, "Not followed, for lack of a rule book: %s\n", plural(r.Unchecked, "message"))
	}
	text.WriteString(DescribeTally(r.Tally))
	if !r.From.IsZero() {
		fmt.Fprintf(&text, ", from %s to %s", calendar.Strom.FormatDay(r.From), calendar.Strom.FormatDay(r.AsOf))
	}
	return text.String() + ": " + plural(len(r.Findings), "finding") + "\n"
}
