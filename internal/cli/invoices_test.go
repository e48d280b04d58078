package cli_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInvoices(t *testing.T) {
	dir, sheets := t.TempDir(), t.TempDir()
	write := func(dir, name, content string) string {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
		return filepath.Join(dir, name)
	}
	invoice := output(t, output(t, "", "example", "31002"), "build", "-")
	write(dir, "a", invoice)
	assert.Contains(t, output(t, "", "invoices", dir), "1 invoice checked, 0 failed, 1 incomplete")

	const cheaper = "Artikelnummer;Preis;ab\n9990001000269;0,873 ct/kWh;01.01.2026\n" // a cent less for 6200 kWh
	write(sheets, "9800000000021 Musterstadt.csv", cheaper)
	for _, prices := range []string{sheets, "9800000000021=" + write(t.TempDir(), "a=b.csv", cheaper)} {
		o := run("", "invoices", "--prices", prices, dir)
		assert.Equal(t, 1, o.status, o.stderr)
		assert.Regexp(t, `Above the price sheet +73.78 EUR`, o.stdout)
	}
	for prices, want := range map[string]string{
		write(t.TempDir(), "preise.csv", cheaper): "MP-ID=FILE", t.TempDir(): "no .csv file", "9800000000021=none.csv": "none.csv",
		write(t.TempDir(), "9800000000021.csv", strings.Replace(cheaper, "ct/kWh", "", 1)): `9800000000021.csv: line 2, column "Preis"`,
	} {
		o := run("", "invoices", "--prices", prices, dir)
		assert.Equal(t, 2, o.status)
		assert.Contains(t, o.stderr, want)
	}

	write(dir, "b", strings.ReplaceAll(invoice, "BEISPIEL000001", "BEISPIEL000002"))
	o := run("", "invoices", "--json", dir)
	assert.Equal(t, 1, o.status)
	var report struct {
		Totals   struct{ BilledTwice string }
		Invoices []map[string]any
	}
	require.NoError(t, json.Unmarshal([]byte(o.stdout), &report))
	require.Len(t, report.Invoices, 2)
	assert.Equal(t, "23.37", report.Totals.BilledTwice)
	assert.Subset(t, report.Invoices[1], map[string]any{"number": "DOK0001", "direction": "incoming", "amount": "23.37"})
	assert.NotContains(t, report.Invoices[1], "status")
}
