package ahb

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// orderEditions names the edition by which another vendor's orders, offers and statuses are judged.
// Those of an older edition are given this one in UNH, since no other foreign messages are at hand.
var orderEditions = map[string]string{
	"ORDERS": "1.4b", "ORDRSP": "1.4b", "IFTSTA": "2.0g", "ORDCHG": "1.1", "REQOTE": "1.3c", "QUOTES": "1.3b",
}

// orderVerdicts holds the findings by cause. Each was compared with the table. A file that is not listed has none.
var orderVerdicts = map[string]string{
	// The Marktlokations-ID has a wrong check digit.
	"IFTSTA-2.0g/21040-1": "Z35 LOC",
	"ORDERS-1.4b/17133-1": "Z35 LOC",
	"REQOTE-1.3/35002-1":  "Z35 LOC",
	"REQOTE-1.3c/35002-1": "Z35 LOC",
	"REQOTE-1.3c/35004-1": "Z35 LOC",
	// So has the ID of a Steuerbare Ressource.
	"ORDERS-1.4b/17130-1": "Z35 LOC",
	// An instant is not the start of a day.
	"ORDERS-1.4b/17001-1": "Z35 DTM",
	"ORDERS-1.4b/17002-1": "Z35 DTM",
	"ORDRSP-1.4a/19004-1": "Z35 DTM",
	"ORDRSP-1.4a/19004-2": "Z35 DTM",
	"ORDRSP-1.4a/19006-1": "Z35 DTM, Z35 DTM",
	// The message date lies after the time in UNB, by a day and by an hour.
	"ORDRSP-1.3/19120-1": "Z41 DTM",
	"ORDCHG-1.1/39002-1": "warning DTM",
	// Phone numbers lack the country code.
	"ORDCHG-1.1/39001-2": "Z35 COM, Z35 COM, Z35 COM, Z35 COM",
	// The same, with a wrong check digit and a product that does not exist.
	"QUOTES-1.3/15004-2": "Z35 COM, Z35 LOC, warning PIA",
	// The Messlokation is given by both ID and address, and the table wants one of them.
	"ORDERS-1.3/17104-1": "warning NAD",
	// The same, and the sender has an ID of power where the table wants one of gas.
	"ORDERS-1.4b/17104-1": "warning NAD, warning NAD",
	// The receiver has an ID of gas, but the date is the start of a day in power.
	"ORDERS-1.4b/17003-1": "warning DTM",
	// A document is named beside an answer that needs none.
	"ORDRSP-1.3/19123-2": "warning RFF",
	// The receiver has an ID of power, and the use case now serves gas alone.
	"ORDERS-1.3/17126-1":  "Z39 NAD, warning NAD",
	"ORDERS-1.4b/17126-1": "warning NAD",
}

// outdatedOrders fail in their syntax, with something that has gone since their own edition.
var outdatedOrders = map[string]string{
	"ORDERS-1.3/17119-1": "12 RFF", // the use case
	"ORDERS-1.3/17127-1": "12 RFF",
	"ORDRSP-1.3/19122-1": "12 RFF",
	"ORDERS-1.3/17001-1": "15 MOA", // quantities and sums
	"QUOTES-1.3/15001-1": "15 MOA",
	"QUOTES-1.3/15002-1": "15 QTY",
	"QUOTES-1.3/15002-2": "15 MOA",
	"QUOTES-1.3/15003-1": "12 LIN", // the position Z27
	"QUOTES-1.3/15003-2": "12 LIN",
	"REQOTE-1.3/35003-1": "15 PIA",
	"QUOTES-1.3/15004-1": "12 PIA", // the kind of product Z12
	"REQOTE-1.3/35004-1": "12 PIA",
}

func TestVendorOrdersOffersAndStatuses(t *testing.T) {
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	paths, err := filepath.Glob(filepath.Join(reference, "samples", "vendor*", "*", "*.edi"))
	require.NoError(t, err)
	count := 0
	for _, path := range paths {
		folder := filepath.Base(filepath.Dir(path))
		kind, version, _ := strings.Cut(folder, "-")
		if orderEditions[kind] == "" {
			continue
		}
		count++
		file, err := os.ReadFile(path)
		require.NoError(t, err)
		file = bytes.Replace(file, []byte(":UN:"+version+"'"), []byte(":UN:"+orderEditions[kind]+"'"), 1)
		name := folder + "/" + strings.TrimSuffix(filepath.Base(path), ".edi")
		t.Run(name, func(t *testing.T) { judgeVendorOrder(t, name, file) })
	}
	require.Equal(t, 88, count, "the number of files has changed")
}

func judgeVendorOrder(t *testing.T, name string, file []byte) {
	doc, report, err := Parse(bytes.NewReader(file), Options{})
	require.NoError(t, err)
	if gone, outdated := outdatedOrders[name]; outdated {
		require.Contains(t, verdictInBrief(report.Findings), gone, "%+v", report.Findings)
		return
	}
	want, listed := orderVerdicts[name]
	if !listed {
		want = "ok"
	}
	require.Equal(t, want, verdictInBrief(report.Findings), "%+v", report.Findings)

	table, found := Lookup(doc.Messages[0].Version, doc.Messages[0].Vorgaenge[0].PID)
	require.True(t, found)
	if doc = throughJSON(t, doc); len(report.Findings) == 0 {
		require.Equal(t, contentOf(t, file), contentOf(t, build(t, doc)))
	} else {
		require.Equal(t, contentOf(t, file), draftedContent(t, table, doc))
	}
}
