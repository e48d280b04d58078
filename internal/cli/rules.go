package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/edition"
)

// shownBook is a book with what follows from its dates and counts.
type shownBook struct {
	ahb.Book
	FormatVersions []string `json:"formatVersions"`
	// Decidable counts the conditions that the message or the partner register can decide, and Evaluated those of them that are.
	Decidable int `json:"decidable"`
	Evaluated int `json:"evaluated"`
}

func rulesCommand() *cobra.Command {
	var (
		asJSON               bool
		version, messageType string
	)
	cmd := &cobra.Command{
		Use:     "rules [--json] [--version EDITION] [--type TYPE]",
		Short:   "List every table, and how each book's conditions are decided",
		Example: "  makoflow rules\n  makoflow rules --version FV2610 --type INVOIC",
		Args:    Needs(0, 0, "no argument; --type and --version narrow the list, and 'makoflow explain PID' shows one table"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			choice, err := edition.Find(messageType + " " + version)
			if err != nil {
				return err
			}
			var books []shownBook
			for _, b := range ahb.Books() {
				if evaluated := b.Conditions.Message + b.Conditions.Register; slices.ContainsFunc(choice.Books, func(o ahb.Book) bool {
					return o.Type == b.Type && o.Edition == b.Edition
				}) {
					books = append(books, shownBook{b, edition.FormatsOf(b), evaluated + b.Conditions.NotEvaluated, evaluated})
				}
			}
			tables := slices.DeleteFunc(ahb.Tables(), func(t *ahb.Table) bool { return !choice.Has(t) })
			if !asJSON {
				return writeRules(cmd.OutOrStdout(), books, tables)
			}
			return newEncoder(cmd.OutOrStdout(), "  ").Encode(struct {
				Books  []shownBook  `json:"books"`
				Tables []*ahb.Table `json:"tables"`
			}{books, tables})
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.Flags().StringVar(&version, "version", "", "list only this `EDITION`, such as G1.2, or format version, such as FV2610")
	cmd.Flags().StringVar(&messageType, "type", "", "list only this message `TYPE`")
	cmd.AddCommand(rulesDiffCommand())
	return cmd
}

func writeRules(out io.Writer, books []shownBook, tables []*ahb.Table) error {
	var text strings.Builder
	text.WriteString("TYPE\tVERSION\tPID\tNAME\n")
	for _, t := range tables {
		fmt.Fprintf(&text, "%s\t%s\t%s\t%s\n", t.Type, t.Edition, t.PID, t.Name)
	}
	text.WriteString("\nBooks, and their conditions by what decides them. The share is of those that message or register can decide.\n" +
		"Weak conditions and lines give only warnings.\n\n" +
		"TYPE\tVERSION\tFROM\tTABLES\tMESSAGE\tREGISTER\tOUTSIDE FACTS\tHINTS\t" +
		"NOT EVALUATED\tEVALUATED\tWEAK\tWEAK LINES\tFORMAT VERSIONS\n")
	for _, b := range books {
		from, share := "-", "-"
		if !b.From.IsZero() {
			from = calendar.Strom.FormatDay(b.From)
		}
		if b.Decidable > 0 {
			share = fmt.Sprintf("%d%%", 100*b.Evaluated/b.Decidable) // rounded down, so that 100% means all
		}
		c := b.Conditions
		fmt.Fprintf(&text, "%s\t%s\t%s\t%d\t%d\t%d\t%d\t%d\t%d\t%s\t%d\t%d\t%s\n", b.Type, b.Edition, from, b.Tables, c.Message, c.Register,
			c.Outside, c.Hint, c.NotEvaluated, share, c.Weak, b.WeakLines, cmp.Or(strings.Join(b.FormatVersions, " "), "-"))
	}
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(columns, text.String()); err != nil {
		return err
	}
	return columns.Flush()
}

func exampleCommand() *cobra.Command {
	return tableCommand("example", "Print a valid document for build", func(out io.Writer, t *ahb.Table) error {
		document, err := t.Example()
		if err != nil {
			return err
		}
		return newEncoder(out, "  ").Encode(document)
	})
}

func explainCommand() *cobra.Command {
	return tableCommand("explain", "Show a table with its field names and conditions", func(out io.Writer, t *ahb.Table) error {
		return t.Explain(out)
	})
}

func schemaCommand() *cobra.Command {
	return tableCommand("schema", "Print the JSON Schema of a Vorgang's data", func(out io.Writer, t *ahb.Table) error {
		schema, err := t.Schema()
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(out, "%s\n", bytes.TrimSpace(schema))
		return err
	})
}

// tableCommand makes a command that prints something about one table.
func tableCommand(name, short string, write func(io.Writer, *ahb.Table) error) *cobra.Command {
	var version string
	cmd := &cobra.Command{
		Use:     name + " [--version EDITION] PID",
		Short:   short,
		Example: fmt.Sprintf("  makoflow %s 44001\n  makoflow %[1]s --version G1.1 44001", name),
		Args:    Needs(1, 1, "one Prüfidentifikator; 'makoflow rules' lists them"),
		RunE: func(cmd *cobra.Command, args []string) error {
			table, err := lookup(version, args[0])
			if err != nil {
				return err
			}
			return write(cmd.OutOrStdout(), table)
		},
	}
	cmd.Flags().StringVar(&version, "version", "",
		"the `EDITION`, such as G1.1, or a format version such as FV2604 (default: the newest that has this PID)")
	return cmd
}

// lookup finds a table, whatever the case of the names. Without a version, it is the newest.
func lookup(version, pid string) (*ahb.Table, error) {
	if table, found := ahb.Lookup(version, pid); found {
		return table, nil
	}
	tables := slices.DeleteFunc(ahb.Tables(), func(t *ahb.Table) bool { return !strings.EqualFold(t.PID, pid) })
	if len(tables) == 0 {
		return nil, fmt.Errorf("no rule book has a table for %q; 'makoflow rules' lists them", pid)
	}
	var editions []string
	for _, t := range tables {
		editions = append(editions, t.Edition)
	}
	slices.Sort(editions)
	choice, err := edition.Find(version)
	switch tables = slices.DeleteFunc(tables, func(t *ahb.Table) bool { return err != nil || !choice.Has(t) }); {
	case len(tables) == 0:
		return nil, fmt.Errorf("edition %q has no table for %s; these have one: %s", version, pid, strings.Join(editions, ", "))
	case len(tables) > 1 && version != "":
		return nil, fmt.Errorf("%q leaves the edition open; these have a table for %s: %s", version, pid, strings.Join(editions, ", "))
	}
	return tables[0], nil
}
