package ahb

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

// otherVendorVerdicts holds, by cause, the findings on another vendor's MSCONS. Each was compared with the table.
// A file that is not listed has none, unless its edition has no book.
var otherVendorVerdicts = map[string]string{
	// The Marktlokations-ID has a wrong check digit.
	"MSCONS-2.4c/13007-4": "Z35 LOC",
	"MSCONS-2.4c/13007-5": "Z35 LOC",
	"MSCONS-2.4c/13019-1": "Z35 LOC",
	"MSCONS-2.4c/13019-3": "Z35 LOC",
	"MSCONS-2.4c/13027-2": "Z35 LOC",
	// The values cover only the start of the period.
	"MSCONS-2.4c/13005-1": "Z30 DTM",
	"MSCONS-2.4c/13007-2": "Z30 DTM",
	"MSCONS-2.4c/13026-1": "Z30 DTM",
	// The same, and a true value has a reason for correction that only other values may have.
	"MSCONS-2.4c/13007-1": "Z30 DTM, Z39 STS",
	// Two series cover part of the period, a substitute lacks its reason, and two codes are those of gas.
	"MSCONS-2.4c/13018-2": "Z30 DTM, Z30 DTM, Z29 STS, Z39 STS, Z39 STS",
	"MSCONS-2.4c/13018-3": "Z30 DTM, Z30 DTM, Z29 STS, Z39 STS, Z39 STS",
	"MSCONS-2.4c/13018-4": "Z30 DTM, Z30 DTM, Z29 STS, Z39 STS, Z39 STS",
	// BGM has the code of 13012. The warning is for a version on the values of a single day.
	"MSCONS-2.4c/13010-1": "Z39 BGM",
	"MSCONS-2.4c/13010-2": "Z39 BGM, warning DTM",
	"MSCONS-2.4c/13012-2": "warning DTM",
}

// eachVendorFile runs test on the files of those folders of the reference material, which must number so many.
func eachVendorFile(t *testing.T, folders []string, count int, test func(t *testing.T, name string, file []byte)) {
	t.Helper()
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	for _, folder := range folders {
		paths, err := filepath.Glob(filepath.Join(reference, "samples", "vendor", folder, "*.edi"))
		require.NoError(t, err)
		count -= len(paths)
		for _, path := range paths {
			name := folder + "/" + strings.TrimSuffix(filepath.Base(path), ".edi")
			file, err := os.ReadFile(path)
			require.NoError(t, err)
			t.Run(name, func(t *testing.T) { test(t, name, file) })
		}
	}
	require.Zero(t, count, "the number of files has changed")
}

func TestVendorEditionsWithoutBook(t *testing.T) {
	folders := []string{"ORDERS-1.3", "ORDRSP-1.3", "ORDRSP-1.4a", "UTILMD-S1.1a"}
	eachVendorFile(t, folders, 49, func(t *testing.T, name string, file []byte) {
		report, err := Validate(bytes.NewReader(file), Options{})
		require.NoError(t, err)
		require.True(t, report.SyntaxOK)
		require.Len(t, report.Findings, 1)
		require.Equal(t, LevelBook, report.Findings[0].Level)
		known := "1.4c"
		if strings.HasPrefix(name, "UTILMD") {
			known = "S2.2"
		}
		require.Contains(t, report.Findings[0].Text, known)
	})
}

func TestVendorValuesOrdersAndStatuses(t *testing.T) {
	eachVendorFile(t, []string{"MSCONS-2.4c"}, 29, func(t *testing.T, name string, file []byte) {
		doc, report, err := Parse(bytes.NewReader(file), Options{})
		require.NoError(t, err)
		want, listed := otherVendorVerdicts[name]
		if !listed {
			want = "ok"
		}
		require.Equal(t, want, verdictInBrief(report.Findings), "%+v", report.Findings)

		table, found := Lookup(doc.Messages[0].Version, doc.Messages[0].Vorgaenge[0].PID)
		require.Equal(t, want != "warning", found)
		switch doc = throughJSON(t, doc); {
		case found && report.Valid:
			require.Equal(t, contentOf(t, file), contentOf(t, build(t, doc)))
		case found:
			require.Equal(t, contentOf(t, file), draftedContent(t, table, doc))
		}
	})
}

// contentLine writes the filled components of a segment that is no part of the envelope.
func contentLine(lines []string, tag string, elements [][]string) []string {
	if slices.Contains([]string{"UNB", "UNT", "UNZ"}, tag) {
		return lines
	}
	for _, components := range elements {
		tag += "+" + strings.TrimRight(strings.Join(components, "|"), "|")
	}
	return append(lines, strings.TrimRight(tag, "+"))
}

// contentOf lists the segments of a file's messages. They are sorted, since neighbours with one tag may come in any order.
func contentOf(t *testing.T, file []byte) (lines []string) {
	t.Helper()
	r := edifact.NewReader(bytes.NewReader(file))
	for {
		s, err := r.Read()
		if errors.Is(err, io.EOF) {
			slices.Sort(lines)
			return lines
		}
		require.NoError(t, err)
		var elements [][]string
		for e := range s.Elements() {
			for k := range s.Components(e) {
				elements = check.Put(elements, e, k, string(s.Value(e, k)))
			}
		}
		lines = contentLine(lines, s.Tag.String(), elements)
	}
}

// draftedContent is contentOf what the builder makes of a document that it would refuse to write.
func draftedContent(t *testing.T, table *Table, doc Document) (lines []string) {
	t.Helper()
	for _, m := range doc.Messages {
		require.Len(t, m.Vorgaenge, 1)
		v, data := m.Vorgaenge[0], mapping.Map{}
		maps.Copy(data, m.Data)
		maps.Copy(data, v.Data)
		frame := mapping.Frame{Message: m.Reference, Vorgangsnummer: v.Vorgangsnummer}
		frame.Env = check.Env{Now: doc.PreparedAt, Sender: doc.Sender, Receiver: doc.Receiver}
		for _, s := range table.mapper().Draft(data, &frame, m.Data[mapping.SurplusName], v.Data[mapping.SurplusName]).Segments {
			lines = contentLine(lines, s.Tag, s.Elements)
		}
	}
	slices.Sort(lines)
	return lines
}
