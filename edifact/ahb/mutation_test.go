package ahb

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

// exampleSegments returns the table's example from UNB on, without UNT and UNZ.
func exampleSegments(t *testing.T, table *Table) []mapping.Segment {
	t.Helper()
	x, err := table.mapper().Example()
	require.NoError(t, err)
	for name, v := range x.Head {
		x.Vorgang[name] = v
	}
	draft := table.mapper().Draft(x.Vorgang, &x.Frame)
	_, err = draft.Check(&check.Checker{})
	require.NoError(t, err)
	return draft.Segments
}

func validateSegments(t *testing.T, segments []mapping.Segment) Report {
	t.Helper()
	var out bytes.Buffer
	w := edifact.NewWriter(&out)
	for _, s := range segments {
		_ = w.Write(edifact.TagOf(s.Tag), s.Elements...) // Close reports it.
	}
	_ = w.EndMessage()
	require.NoError(t, w.Close())
	return validate(t, out.String())
}

// eachVariant calls test for the first segment of each variant after UNH.
func eachVariant(segments []mapping.Segment, test func(i int, v *book.Variant)) {
	seen := map[*book.Variant]bool{}
	for i, s := range segments[2:] {
		if !seen[s.Variant] {
			seen[s.Variant] = true
			test(i+2, s.Variant)
		}
	}
}

// TestMutations takes each required segment out of each example, and puts a foreign code into each coded element.
func TestMutations(t *testing.T) {
	eachTable(t, func(t *testing.T, table *Table) {
		t.Parallel()
		m, segments := table.mapper(), exampleSegments(t, table)
		eachVariant(segments, func(i int, v *book.Variant) {
			unit := v
			if v.Opens() {
				unit = v.Parent
			}
			// Without what tells its use case, a message is no longer judged by this table, and a warning says so.
			found := func(r Report, rejects bool) bool {
				return !r.Valid || len(r.Findings) > 0 && (!rejects || !slices.Contains(r.PIDs, table.PID)) ||
					m.Plan.When != "" && !slices.Contains(r.PIDs, table.PID)
			}
			repeated := slices.ContainsFunc(segments[i+1:], func(s mapping.Segment) bool { return s.Variant == v })
			if m.Plan.Always(unit) && !repeated {
				report := validateSegments(t, slices.Delete(slices.Clone(segments), i, i+1))
				require.True(t, found(report, true), "without %s: %+v", v.Path(), report.Findings)
			}
			for _, e := range v.Elements {
				codes, free := m.Codes(e)
				if free || len(m.Cells(e)) == 0 {
					continue
				}
				foreign := strings.Repeat("7", max(min(e.Format.Longest, 3), e.Format.Shortest))
				if other := slices.IndexFunc(e.Codes, func(c book.Code) bool { return !slices.Contains(codes, c.Code) }); other >= 0 {
					foreign = e.Codes[other].Code
				}
				changed := slices.Clone(segments)
				changed[i].Elements = nil
				for _, components := range segments[i].Elements {
					changed[i].Elements = append(changed[i].Elements, slices.Clone(components))
				}
				changed[i].Elements = check.Put(changed[i].Elements, e.Element, e.Component, foreign)
				report := validateSegments(t, changed)
				// Where the book has only part of the MIG, an unknown qualifier may be that of a surplus segment.
				require.True(t, found(report, !e.Key || !m.Rules.Edition.Partial), "%s %s=%s: %+v", v.Path(), e.ID, foreign,
					report.Findings)
			}
		})
	})
}
