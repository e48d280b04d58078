package ahb

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/marktid"
)

// billingVendorVerdicts holds, by cause, the findings on another vendor's billing, partner, fault and formula messages.
// Each was compared with the table, and in none is the book wrong. A file that is not listed has none.
var billingVendorVerdicts = map[string]string{
	// The Marktlokations-ID has a wrong check digit.
	"INSRPT-1.1a/23011-1": "Z35 LOC",
	"INSRPT-1.1a/23011-2": "Z35 LOC",
	"INSRPT-1.1a/23011-3": "Z35 LOC",
	"INVOIC-2.8b/31009-1": "Z35 LOC",
	"INVOIC-2.8c/31001-1": "Z35 LOC",
	"INVOIC-2.8c/31001-2": "Z35 LOC",
	"INVOIC-2.8c/31002-1": "Z35 LOC",
	"INVOIC-2.8c/31002-2": "Z35 LOC",
	"INVOIC-2.8c/31002-3": "Z35 LOC",
	"INVOIC-2.8c/31004-2": "Z35 LOC",
	"INVOIC-2.8c/31004-3": "Z35 LOC",
	"INVOIC-2.8c/31006-1": "Z35 LOC",
	// The same, and a Mindermenge has the factor of a Mehrmenge.
	"INVOIC-2.8c/31005-1": "Z35 LOC, warning QTY",
	// The same, and the place of supply has neither a street nor a description.
	"INVOIC-2.8c/31009-1": "Z29 NAD, Z35 LOC",
	"INVOIC-2.8c/31011-1": "Z29 NAD, Z35 LOC",
	"INVOIC-2.8c/31011-2": "Z29 NAD, Z35 LOC",
	// 31010 has no format for names.
	"INVOIC-2.8c/31010-1": "warning NAD, warning NAD",
	// Instalments are listed for a reason that is about none.
	"REMADV-2.9c/33003-1": "warning FTX",
	// A first rejection names a COMDIS.
	"REMADV-2.9c/33004-1": "warning RFF",
	// Phone numbers lack the plus sign.
	"PRICAT-2.0c/27002-1": "Z35 COM, Z35 COM",
	// The prices have no currency.
	"PRICAT-2.0c/27003-1": "Z29 CUX",
	// The data applies from 31 April.
	"PARTIN-1.0d/37001-1": "Z35 DTM",
	"PARTIN-1.0d/37002-1": "Z35 DTM",
	// The names of firms have a fifth part.
	"PARTIN-1.0d/37005-1": "warning NAD, warning NAD, warning NAD, warning NAD, warning NAD, warning NAD, warning NAD, warning NAD",
	// The use case has been dropped since.
	"PARTIN-1.0d/37007-1": "12 BGM, 12 RFF, 12 NAD",
	"PARTIN-1.0e/37007-1": "12 BGM, 12 RFF, 12 NAD",
	"UTILTS-1.1c/25002-1": "13 STS, 12 RFF",
	"UTILTS-1.1c/25003-1": "13 STS, 12 RFF",
	// A wrong check digit, the layout of formulas from before they had periods, and a share of 10.
	"UTILTS-1.1c/25001-1": "Z35 LOC, 15 CCI, Z39 RFF, Z35 CAV",
	// The definition is rolled out for two months, not for a year.
	"UTILTS-1.1c/25008-1": "Z35 DTM, Z35 DTM",
	"UTILTS-1.1c/25008-2": "Z35 DTM, Z35 DTM",
	"UTILTS-1.1c/25009-1": "Z35 DTM, Z35 DTM",
	"UTILTS-1.1c/25009-2": "Z35 DTM, Z35 DTM",
	// A day in summer starts at 23:00 UTC.
	"UTILTS-1.1e/25001-1": "Z35 DTM",
	// The Zählzeitdefinition has one register.
	"UTILTS-1.1e/25004-1": "Z29 SEQ",
}

// billingVendorGaps holds the required segments that a file lacks, and that the builder adds without a value.
var billingVendorGaps = map[string][]string{"UTILTS-1.1c/25001-1": {"RFF+Z46", "RFF+Z46"}}

// TestVendorBillingPartnersFaultsAndFormulas judges each file by the oldest edition that has a book. Only INSRPT 1.1a and
// UTILTS 1.1e were written for it; the others get its version in UNH.
func TestVendorBillingPartnersFaultsAndFormulas(t *testing.T) {
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	opts := Options{Partner: func(id string) (Partner, bool) {
		sparte, known := marktid.SparteOf(id)
		return Partner{Sparte: Sparte(sparte)}, known
	}}
	count := 0
	for kind, version := range map[string]string{
		"INVOIC": "2.8e", "REMADV": "2.9e", "COMDIS": "1.0g", "PRICAT": "2.0e", "PARTIN": "1.0f", "INSRPT": "1.1a", "UTILTS": "1.1e",
	} {
		paths, err := filepath.Glob(filepath.Join(reference, "samples", "vendor-next", kind+"-*", "*.edi"))
		require.NoError(t, err)
		count += len(paths)
		for _, path := range paths {
			folder := filepath.Base(filepath.Dir(path))
			name := folder + "/" + strings.TrimSuffix(filepath.Base(path), ".edi")
			t.Run(name, func(t *testing.T) {
				file, err := os.ReadFile(path)
				require.NoError(t, err)
				file = bytes.Replace(file, []byte(":UN:"+strings.TrimPrefix(folder, kind+"-")), []byte(":UN:"+version), 1)
				doc, report, err := Parse(bytes.NewReader(file), opts)
				require.NoError(t, err)
				require.Equal(t, cmp.Or(billingVendorVerdicts[name], "ok"), verdictInBrief(report.Findings), "%+v", report.Findings)

				message := doc.Messages[0]
				table, found := Lookup(cmp.Or(message.Edition, version), message.Vorgaenge[0].PID)
				switch doc = throughJSON(t, doc); {
				case report.Valid:
					require.Equal(t, contentOf(t, file), contentOf(t, build(t, doc)))
				case found:
					want := append(contentOf(t, file), billingVendorGaps[name]...)
					require.ElementsMatch(t, want, draftedContent(t, table, doc))
				}
			})
		}
	}
	require.Equal(t, 105, count, "the number of files has changed")
}
