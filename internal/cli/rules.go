package cli

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

func rulesCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "rules [--json]",
		Short: "List every table, and how each book's conditions are decided",
		Args:  Needs(0, 0, "no argument; 'makoflow explain PID' shows one table"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !asJSON {
				return writeRules(cmd.OutOrStdout())
			}
			return newEncoder(cmd.OutOrStdout(), "  ").Encode(struct {
				Books  []ahb.Book   `json:"books"`
				Tables []*ahb.Table `json:"tables"`
			}{ahb.Books(), ahb.Tables()})
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.AddCommand(rulesDiffCommand())
	return cmd
}

func writeRules(out io.Writer) error {
	var text strings.Builder
	text.WriteString("TYPE\tVERSION\tPID\tNAME\n")
	for _, t := range ahb.Tables() {
		fmt.Fprintf(&text, "%s\t%s\t%s\t%s\n", t.Type, t.Version, t.PID, t.Name)
	}
	text.WriteString("\nBooks, and their conditions by what decides them:\n\n")
	text.WriteString("TYPE\tVERSION\tFROM\tTABLES\tMESSAGE\tREGISTER\tOUTSIDE FACTS\tHINTS\tNOT EVALUATED\n")
	for _, b := range ahb.Books() {
		from := "-"
		if !b.From.IsZero() {
			from = calendar.Strom.FormatDay(b.From)
		}
		c := b.Conditions
		fmt.Fprintf(&text, "%s\t%s\t%s\t%d\t%d\t%d\t%d\t%d\t%d\n",
			b.Type, b.Version, from, b.Tables, c.Message, c.Register, c.Outside, c.Hint, c.NotEvaluated)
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
	cmd.Flags().StringVar(&version, "version", "", "the `EDITION`, such as G1.1 (default: the newest that has this PID)")
	return cmd
}

// lookup finds a table, whatever the case of the names.
func lookup(version, pid string) (*ahb.Table, error) {
	if table, found := ahb.Lookup(version, pid); found {
		return table, nil
	}
	var editions []string
	for _, t := range ahb.Tables() {
		if !strings.EqualFold(t.PID, pid) {
			continue
		}
		if strings.EqualFold(t.Version, version) {
			return t, nil
		}
		if newest, found := ahb.Lookup("", t.PID); found && version == "" {
			return newest, nil
		}
		editions = append(editions, t.Version)
	}
	if len(editions) == 0 {
		return nil, fmt.Errorf("no rule book has a table for %q; 'makoflow rules' lists them", pid)
	}
	slices.Sort(editions)
	return nil, fmt.Errorf("edition %q has no table for %s; these have one: %s", version, pid, strings.Join(editions, ", "))
}
