package audit

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
)

const (
	malo = "41373559241"
	// The example of 31002 bills 6200 kWh in the 92 days between these, for 158.40 EUR gross.
	billedFrom, billedTo = "2026-08-01T04:00:00Z", "2026-11-01T05:00:00Z"
)

// netznutzung adds the example without its instalments.
func (tr *traffic) netznutzung(day int, number string, patch ahb.Data) {
	tax := fields.Omit(fields.Object(exampleData(tr.t, "31002"), "steuerbetraege"), "vorausgezahlt", "steuerwertVorausgezahlt")
	tr.post(november(day), nb, lf, "31002", number, fields.Overlay(ahb.Data{
		"vorauszahlungen": nil, "steuerbetraege": fields.List(tax), "zuZahlen": "158.40", "faelligkeitsdatum": "2026-12-15",
	}, patch))
}

func (tr *traffic) storno(day int, number, original string) {
	tax := fields.Omit(fields.Object(exampleData(tr.t, "31004"), "steuerbetraege"), "vorausgezahlt", "steuerwertVorausgezahlt")
	tr.post(november(day), nb, lf, "31004", number, ahb.Data{
		"vorauszahlungen": nil, "steuerbetraege": fields.List(tax), "zuZahlen": "-158.40", "originalRechnungsnummer": original,
		"originalRechnungsdatum": "2026-11-10", "faelligkeitsdatum": "2026-11-20",
	})
}

func (tr *traffic) begins(from string) {
	at := ahb.Data{"marktlokationsId": malo, "vertragsbeginn": from, "bilanzierungsbeginn": from}
	tr.send(november(2), lf, nb, "44001", "START", at)
	tr.answer(3, nb, lf, "44002", "START", at)
}

func (tr *traffic) ends(at string) {
	tr.send(november(4), nb, lf, "44037", "END", ahb.Data{"marktlokationsId": malo, "vertragsende": at, "bilanzierungsende": at})
}

func (tr *traffic) energy(day int, number, kWh string) {
	tr.send(november(day), nb, lf, "13009", number, ahb.Data{"lokationen": fields.List(ahb.Data{
		"lokationsId": malo, "zeitreihen": fields.List(ahb.Data{"obisKennzahl": "7-0:33.86.0", "kennzahlart": "SRW", "werte": fields.List(
			ahb.Data{"wert": kWh, "status": "220", "startdatum": billedFrom, "enddatum": billedTo})}),
	})})
}

func (tr *traffic) sound() {
	tr.begins(billedFrom)
	tr.energy(5, "E1", "6200")
	tr.netznutzung(10, "R1", nil)
}

func (tr *traffic) sperrkosten(number, order string) {
	tr.post(november(10), nb, lf, "31011", number, ahb.Data{"referenzDokumentennummer": order})
}

func invoicesOf(t *testing.T, dir string, room int) *InvoiceReport {
	cfg, err := config.LoadRules("", family.Catalogue())
	require.NoError(t, err)
	files, err := archive.Open(dir)
	require.NoError(t, err)
	t.Cleanup(files.Close)
	return checkInvoices(files, Options{Processes: family.Catalogue(), Config: cfg}, nil, room)
}

// digest has a line for each invoice with its failed checks, and "?" for a supply or quantity that is unknown; then what was left out.
func digest(r *InvoiceReport) string {
	var lines []string
	for _, item := range r.Invoices {
		line := item.Number
		for _, c := range item.Checks {
			if c.Result == invoice.Failed {
				line += " " + c.Name + "=" + c.Amount
			} else if c.Result == invoice.NotEvaluated && item.PID != invoice.Storno &&
				(c.Name == "supply" || c.Name == "quantity" && item.PID == invoice.Netznutzung) {
				line += " " + c.Name + "?"
			}
		}
		lines = append(lines, line)
	}
	for _, o := range r.NotChecked {
		lines = append(lines, fmt.Sprint(o.Reason, " ", o.Count))
	}
	return strings.Join(lines, "; ")
}

// The totals are those of what is too high, of what of that was approved, and of what is void.
var billingScenes = map[string]struct {
	play         func(*traffic)
	want, totals string
}{
	"sound": {(*traffic).sound, "R1", "0.00 0.00 0.00"},
	"alone": {func(tr *traffic) { tr.netznutzung(10, "R1", nil) }, "R1 supply? quantity?", "0.00 0.00 0.00"},
	"values corrected": {func(tr *traffic) {
		tr.sound()
		tr.energy(12, "E2", "5200") // 1000 kWh x (0.01873 + 0.0003) x 1.19
		tr.advise(12, "33001", "PAY", "R1")
	}, "R1 quantity=22.65", "22.65 22.65 0.00"},
	"values cancelled": {func(tr *traffic) {
		tr.sound()
		tr.send(november(12), nb, lf, "13006", "X", ahb.Data{"stornoVorgangsnummer": "E1"})
	}, "R1 quantity?", "0.00 0.00 0.00"},
	"a correction with a syntax error": {func(tr *traffic) {
		tr.sound()
		tr.plain = true
		tr.energy(12, "E2", "5200")
		tr.replace(1, "UNZ+1", "UNZ+2")
	}, "R1", "0.00 0.00 0.00"},
	"a load profile": {func(tr *traffic) {
		tr.begins(billedFrom)
		tr.hours(5, "H1", time.Date(2026, 8, 1, 4, 0, 0, 0, time.UTC), 1200) // 2209 hours of 1 kWh
		tr.hours(6, "H2", time.Date(2026, 9, 20, 4, 0, 0, 0, time.UTC), 1009)
		tr.netznutzung(10, "R1", nil)
	}, "R1 quantity=90.38", "90.38 0.00 0.00"},
	"before the supply": {func(tr *traffic) {
		tr.begins("2026-09-01T04:00:00Z")
		tr.energy(5, "E1", "5200")
		tr.netznutzung(10, "R1", nil)
	}, "R1 supply=53.37 quantity=22.65", "53.37 0.00 0.00"}, // 31 of 92 days, which hold those kWh
	"only the confirmation": {func(tr *traffic) {
		tr.sound()
		tr.files = tr.files[2:]
	}, "R1", "0.00 0.00 0.00"},
	"a supply older than the archive": {func(tr *traffic) {
		tr.ends(billedTo)
		tr.netznutzung(10, "R1", nil)
	}, "R1 supply? quantity?", "0.00 0.00 0.00"},
	"after its end": {func(tr *traffic) {
		tr.ends("2026-10-01T04:00:00Z")
		tr.netznutzung(10, "R1", nil)
	}, "R1 supply=53.37 quantity?", "53.37 0.00 0.00"},
	"an earlier customer": {func(tr *traffic) {
		tr.begins("2026-12-01T05:00:00Z")
		tr.netznutzung(10, "R1", nil)
	}, "R1 supply? quantity?", "0.00 0.00 0.00"},
	"Duplikat": {func(tr *traffic) {
		tr.netznutzung(9, "R1", ahb.Data{"nachrichtenfunktion": "7"})
		tr.sound()
		tr.netznutzung(11, "R1", ahb.Data{"nachrichtenfunktion": "7"})
		tr.files = append(tr.files, tr.files[len(tr.files)-2])
	}, "R1; duplikat 2; repeated_file 1", "0.00 0.00 0.00"},
	"again as an original, and paid twice": {func(tr *traffic) {
		tr.sound()
		tr.netznutzung(11, "R1", nil)
		tr.advise(12, "33001", "PAY", "R1")
		tr.advise(13, "33001", "PAY2", "R1")
	}, "R1; R1 duplicate=158.40 overlap=158.40", "158.40 158.40 0.00"},
	"a new number, rejected": {func(tr *traffic) {
		tr.sound()
		tr.netznutzung(11, "R2", nil)
		tr.advise(12, "33002", "NO", "R2")
	}, "R1; R2 duplicate=158.40 overlap=158.40", "0.00 0.00 158.40"},
	"rejected, but contested": {func(tr *traffic) {
		tr.sound()
		tr.advise(11, "33002", "NO", "R1")
		tr.contest(12, "R1")
		tr.netznutzung(13, "R2", nil)
	}, "R1; R2 duplicate=158.40 overlap=158.40", "158.40 0.00 0.00"},
	"cancelled after its successor": {func(tr *traffic) {
		tr.sound()
		tr.advise(11, "33001", "PAY", "R1")
		tr.netznutzung(12, "R2", nil)
		tr.storno(13, "S1", "R1")
		tr.storno(14, "S2", "R1")
		tr.storno(14, "S3", "NONE")
	}, "R1; R2; S1; S2 duplicate=; S3 sums=", "0.00 0.00 0.00"},
	"refused, and sent again": {func(tr *traffic) {
		tr.netznutzung(9, "R1", nil)
		tr.replace(2, "UNZ+1", "UNZ+2")
		tr.files = tr.files[:1]
		tr.sound()
	}, "R1; refused 1", "0.00 0.00 0.00"},
	"cut off": {func(tr *traffic) {
		tr.netznutzung(9, "R1", nil)
		tr.files = [][]byte{tr.files[0][:500]}
	}, "refused 1", "0.00 0.00 0.00"},
	"an instalment that was set off": {func(tr *traffic) {
		tr.begins(billedFrom)
		tr.ends(billedTo)
		tr.post(november(5), nb, lf, "31001", "AB2026100101", nil) // for November
		tr.invoice("R1")
	}, "AB2026100101 supply=45.01; R1 quantity?", "0.00 0.00 45.01"},
	"Sperrkosten": {func(tr *traffic) {
		tr.post(november(-200), lf, nb, "17115", "O1", ahb.Data{"marktlokationsId": malo})
		tr.post(november(2), nb, lf, "27003", "P", ahb.Data{"gueltigAb": "2026-10-31T23:00:00Z"})
		tr.replace(2, "61.50", "51.50")
		tr.sperrkosten("S1", "O1")
		tr.sperrkosten("S2", "O2")
	}, "S1 price=11.90; S2 supply=73.19 price=11.90", "85.09 0.00 0.00"},
	"an order older than the archive": {func(tr *traffic) { tr.sperrkosten("S1", "O1") }, "S1 supply?", "0.00 0.00 0.00"},
	"old editions": {func(tr *traffic) {
		tr.sound()
		tr.replace(2, "2.8e", "2.8c")
		tr.netznutzung(11, "R2", nil)
		tr.replace(2, "2.8e", "2.8d")
		tr.advise(12, "33001", "PAY", "R2")
		tr.replace(2, "2.9e", "2.9c")
		tr.netznutzung(12, "R3", nil)
		tr.replace(2, "2.8e", "2.7b")
		tr.netznutzung(12, "R4", nil)
		tr.replace(2, "MOA+77", "MOA+78")
		tr.replace(2, "2.8e", "2.8b")
	}, "R1; R2 duplicate=158.40 overlap=158.40; no_rule_book 1; other_structure 1", "158.40 158.40 0.00"},
	"others": {func(tr *traffic) {
		tr.sound()
		tr.files[len(tr.files)-2] = bytes.ReplaceAll(tr.files[len(tr.files)-2], []byte(lf), []byte(powerLF))
		tr.post(november(10), nb, otherLF, "31007", "G", nil)
	}, "aggregated 1; power 1", "0.00 0.00 0.00"},
}

func TestInvoicesOfAnArchive(t *testing.T) {
	for name, scene := range billingScenes {
		t.Run(name, func(t *testing.T) {
			tr := &traffic{t: t}
			scene.play(tr)
			r := invoicesOf(t, tr.save(), mostValues)
			assert.Equal(t, scene.want, digest(r), r.Invoices)
			assert.Equal(t, scene.totals, fmt.Sprint(r.Totals.TooHigh, " ", r.Totals.Approved, " ", r.Totals.Void))

			rand.Shuffle(len(tr.files), func(i, j int) { tr.files[i], tr.files[j] = tr.files[j], tr.files[i] })
			var first, second bytes.Buffer
			require.NoError(t, r.WriteJSON(&first))
			require.NoError(t, invoicesOf(t, tr.save(), 1).WriteJSON(&second))
			assert.Equal(t, first.String(), second.String())
		})
	}
}

func TestOnlyNeededProfilesAreLoaded(t *testing.T) {
	tr := &traffic{t: t}
	tr.hours(5, "JULY", time.Date(2026, 7, 1, 4, 0, 0, 0, time.UTC), 48)
	tr.hours(5, "AUGUST", time.Date(2026, 8, 1, 4, 0, 0, 0, time.UTC), 24)
	tr.netznutzung(10, "R1", nil)
	files, err := archive.Open(tr.save())
	require.NoError(t, err)
	a := newAuditor(Options{Processes: family.Catalogue(), Config: new(config.Config)})
	a.billing = true
	c := &checker{auditor: a, ledger: a.ledger(newInvoiceReport(a.run(files))), meters: a.meters()}
	assert.Empty(t, c.meters.totals)
	assert.Equal(t, 24, c.want(c.all[0], map[*metered]bool{}))
}

func TestInvoicesOfOtherVendors(t *testing.T) {
	dir := filepath.Join(os.Getenv("MAKOFLOW_REFERENCE"), "samples", "vendor-next")
	if _, err := os.Stat(dir); err != nil {
		t.Skip("MAKOFLOW_REFERENCE has no such samples")
	}
	r := invoicesOf(t, dir, mostValues)
	assert.Empty(t, r.Unreadable)
	require.Equal(t, "513624BGM sums=-950.00 supply?; 01-RKV-2023-601493; aggregated 2; power 15", digest(r))
	storno := r.Invoices[1]
	assert.Equal(t, []string{"-460.78", "-87.55", "-42.33"}, []string{storno.Net, storno.Tax, storno.Amount})
}
