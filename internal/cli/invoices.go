package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/marktid"
)

func invoicesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "invoices [--json] [--prices MP-ID=FILE] DIR",
		Short:   "Check the gas invoices in an archive against its supplies and values, in euros",
		Example: "  makoflow invoices archive\n  makoflow invoices --json --prices 9800000000021=preisblatt.csv archive",
		Args:    Needs(1, 1, "one folder or zip file"),
	}
	open := archiveFlags(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print the totals, and every invoice with its checks, as JSON")
	file := cmd.Flags().String("config", "", "take own parties, partners, deadlines and the rules that only warn from this YAML `FILE`")
	sheets := cmd.Flags().StringArray("prices", nil,
		"a grid operator's price sheet as CSV, given as `MP-ID=FILE`; or a file or folder of files whose names begin with the MP-ID")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cfg, err := config.LoadRules(*file, family.Catalogue())
		if err != nil {
			return err
		}
		prices := priceSheets{}
		for _, given := range *sheets {
			if err := prices.add(given); err != nil {
				return err
			}
		}
		files, options, err := open(args[0], cfg)
		if err != nil {
			return err
		}
		defer files.Close()
		var stop func()
		options.Progress, stop = CountFiles(cmd)
		report := audit.Invoices(files, options, prices)
		if stop(); *asJSON {
			err = report.WriteJSON(cmd.OutOrStdout())
		} else {
			_, err = io.WriteString(cmd.OutOrStdout(), invoiceFindings(report)+invoiceTotals(report))
		}
		if err == nil && report.Totals.Failed > 0 {
			err = ErrInvalid
		}
		return AfterTally(cmd, report.Tally, err)
	}
	return cmd
}

// priceSheets has the prices of each issuer.
type priceSheets map[string][]invoice.Price

const mpIDLength = 13

func (p priceSheets) add(given string) error {
	if id, path, named := strings.Cut(given, "="); named && strings.Trim(id, "0123456789") == "" {
		return p.read(id, path)
	}
	paths := []string{given}
	if entries, err := os.ReadDir(given); err == nil {
		paths = nil
		for _, entry := range entries {
			if name := entry.Name(); strings.EqualFold(filepath.Ext(name), ".csv") && !strings.HasPrefix(name, ".") {
				paths = append(paths, filepath.Join(given, name))
			}
		}
	}
	if len(paths) == 0 {
		return fileError(given, errors.New("the folder has no .csv file"))
	}
	for _, path := range paths {
		name := filepath.Base(path)
		if err := p.read(name[:min(len(name), mpIDLength)], path); err != nil {
			return err
		}
	}
	return nil
}

func (p priceSheets) read(issuer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return fileError(path, err)
	}
	defer file.Close()
	if err := marktid.CheckMarktpartner(issuer); err != nil {
		return fileError(path, fmt.Errorf("name its grid operator as --prices MP-ID=FILE, or at the start of the file's name: %w", err))
	}
	prices, faults, err := invoice.ReadPrices(file)
	if err != nil {
		return fileError(path, err)
	}
	var all []error
	for _, fault := range faults {
		all = append(all, fileError(path, fault))
	}
	p[issuer] = append(p[issuer], prices...)
	return errors.Join(all...)
}

// invoiceFindings shows the costliest of those that stand.
func invoiceFindings(r *audit.InvoiceReport) string {
	const most = 20
	var text strings.Builder
	shown := 0
	for _, f := range r.Findings {
		if !f.State.Stands() || shown == most {
			continue
		}
		shown++
		fmt.Fprintf(&text, "%s (%s, %s) in %s\n", Printable(f.Number), Printable(f.Partner), f.State, Printable(f.File))
		for _, c := range r.Invoices[f.Invoice].Checks {
			if c.Result == invoice.Failed && c.Amount != "" {
				fmt.Fprintf(&text, "  %s, %s EUR: %s\n", c.Name, c.Amount, Printable(c.Text))
			} else if c.Result == invoice.Failed {
				fmt.Fprintf(&text, "  %s: %s\n", c.Name, Printable(c.Text))
			}
		}
		for _, doubt := range f.Doubts {
			fmt.Fprintf(&text, "  doubt: %s\n", Printable(doubt))
		}
	}
	if more := len(r.Findings) - shown; more > 0 {
		fmt.Fprintf(&text, "--json shows %s more, of smaller amounts or of invoices that no longer stand\n", plural(more, "finding"))
	}
	if len(r.Findings) > 0 {
		text.WriteString("\n")
	}
	return text.String()
}

func invoiceTotals(r *audit.InvoiceReport) string {
	var text strings.Builder
	t := r.Totals
	for _, row := range [][2]string{
		{"Billed twice", t.BilledTwice}, {"Outside the supply, or not ordered", t.OutsideSupply},
		{"More than was measured", t.MoreThanMeasured},
		{"Above the price sheet", t.WrongPrice}, {"Miscalculated", t.WrongSums}, {"Too high in all", t.TooHigh},
		{"  of that, approved for payment", t.Approved}, {"Apart: rejected, cancelled or set off", t.Void}, {"Apart: too low", t.TooLow},
	} {
		if t.Invoices > 0 {
			fmt.Fprintf(&text, "%-38s %12s EUR\n", row[0], row[1])
		}
	}
	lacking := map[string]int{}
	for _, item := range r.Invoices {
		for _, c := range item.Checks {
			if c.Result == invoice.NotEvaluated {
				lacking[c.Name]++
			}
		}
	}
	for _, name := range []string{invoice.CheckSupply, invoice.CheckQuantity, invoice.CheckPrice} {
		if lacking[name] > 0 {
			fmt.Fprintf(&text, "Not evaluated: %s, of %s\n", name, plural(lacking[name], "invoice"))
		}
	}
	for _, o := range r.NotChecked {
		fmt.Fprintf(&text, "Not checked (%d): %s\n", o.Count, o.Text)
	}
	for _, o := range r.OldEditions {
		fmt.Fprintf(&text, "Read with today's field names, for lack of a rule book: %s in %s\n", plural(o.Count, "message"), o.Edition)
	}
	text.WriteString(DescribeTally(r.Tally))
	if !r.From.IsZero() {
		fmt.Fprintf(&text, ", from %s to %s", calendar.Strom.FormatDay(r.From), calendar.Strom.FormatDay(r.AsOf))
	}
	return fmt.Sprintf("%s: %s checked, %d failed, %d incomplete\n", &text, plural(t.Invoices, "invoice"), t.Failed, t.Incomplete)
}
