package ahb

import (
	"bytes"
	"slices"
	"strings"
	"sync"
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

func written(t *testing.T, segments []mapping.Segment) []byte {
	t.Helper()
	var out bytes.Buffer
	w := edifact.NewWriter(&out)
	for _, s := range segments {
		_ = w.Write(edifact.TagOf(s.Tag), s.Elements...) // Close reports it.
	}
	_ = w.EndMessage()
	require.NoError(t, w.Close())
	return out.Bytes()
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

// mutation is an example without a required segment, or with a foreign code in an element.
type mutation struct {
	variant *book.Variant
	element *book.Element // nil if the segment is gone
	file    []byte
}

func mutations(t *testing.T, table *Table) (all []mutation) {
	m, segments := table.mapper(), exampleSegments(t, table)
	eachVariant(segments, func(i int, v *book.Variant) {
		unit := v
		if v.Opens() {
			unit = v.Parent
		}
		repeated := slices.ContainsFunc(segments[i+1:], func(s mapping.Segment) bool { return s.Variant == v })
		if m.Plan.Always(unit) && !repeated {
			all = append(all, mutation{v, nil, written(t, slices.Delete(slices.Clone(segments), i, i+1))})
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
			all = append(all, mutation{v, e, written(t, changed)})
		}
	})
	return all
}

// TestMutations takes each required segment out of each example, and puts a foreign code into each coded element.
// Each is an error, unless its rule is weak, and each table has errors of both kinds.
func TestMutations(t *testing.T) {
	var worded sync.Map
	eachTable(t, func(t *testing.T, table *Table) {
		m, refused := table.mapper(), map[bool]bool{}
		for _, c := range mutations(t, table) {
			r, err := Validate(bytes.NewReader(c.file), Options{MaxFindings: 3})
			require.NoError(t, err)
			for _, f := range r.Findings {
				if _, seen := worded.LoadOrStore([3]string{f.Rule, f.Book, f.Condition}, true); !seen {
					requireWorded(t, Findings{f})
				}
			}
			weak := slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Lowered == ByWeakData })
			// Without what tells its use case, a message is no longer judged by this table, and a warning says so.
			other := !slices.Contains(r.PIDs, table.PID) && (len(r.Findings) > 0 || m.Plan.When != "")
			// Where the book has only part of the MIG, an unknown qualifier may be that of a surplus segment.
			surplus := c.element != nil && c.element.Key && m.Rules.Edition.Partial && len(r.Findings) > 0
			if r.Valid && !weak && !other && !surplus {
				t.Fatalf("%s, element %t: %s\n%+v", c.variant.Path(), c.element != nil, c.file, r.Findings)
			}
			if !r.Valid && (!other || m.Plan.When != "") {
				refused[c.element != nil] = true
			}
		}
		require.True(t, refused[false], "no missing segment is an error")
		require.True(t, refused[true], "no foreign code is an error")
	})
}
