package mapping

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// comparison finds an element with the values that a predicate compares it with.
var comparison = regexp.MustCompile(`(\d{4})(?:=|, |\b)([^\])]*)`)

var literal = regexp.MustCompile(`[\pL\d*][\pL\d*:._-]*`)

// oddValues are tried beside the literals of a predicate.
var oddValues = []string{
	"", "0", "-1", "1", "2", "11", "100", "12345", "1.1234567", "x", "a@b.de", "+4930123", "1234567890123456", "03MT", "03MQ", "0101",
	"1231", "2020", "2040",
	"41373559241", "DE0001234512345000000000000004711", "7ELS0012345678", "D0000001232", "E0000001231", "C0000001233", "DE", "IE",
	"1-1:1.8.0", "9990001000053", "1234567", "0.123456789012", "1.125", "41373559242",
}

var oddDates = []string{
	"202610010400+00", "202610012200+00", "202610020400+00", "202601010500+00", "202601012300+00", "204001010500+00", "202611100915+00",
	"202610010600+02",
	"20261001", "20400101", "202001010500+00", "201401010500+00",
}

// search mutates a message that has all lines of the table until each condition has shown both results.
func search(t *testing.T, m *Mapper, witnesses map[string]*witness) {
	const tries = 2000
	family := m.Rules.Edition.Family
	random := rand.New(rand.NewPCG(1, 2))
	s := &solver{upTo: expr.Kann, tried: map[choice]int{}, sparte: "gas"}
	s.Draft = m.Draft(Map{}, m.exampleFrame())
	s.frame.Env.MaxFaults = 1 // Only the trace is of interest.
	s.enrich(s.root)
	full := s.root
	s.random = random
	s.checker.Trace = func(ref string, holds bool) {
		witnesses[ref].holds, witnesses[ref].fails = witnesses[ref].holds || holds, witnesses[ref].fails || !holds
	}
	for _, ref := range slices.Sorted(maps.Keys(witnesses)) {
		w := witnesses[ref]
		if !w.open(family) {
			continue
		}
		variants := near(m, w.Condition)
		words := literal.FindAllString(strings.ReplaceAll(w.Predicate, "*", "1"), -1)
		cues := cuesOf(m, w.Condition, variants)
		samples, small := samplesOf(w.Predicate), around(full, variants)
		for try := 0; try < tries && variants != nil && w.open(family); try++ {
			start := small
			if w.tries++; try%20 == 0 {
				start = full
			}
			s.root, s.tried, s.frame.Interchange = start.clone(nil), map[choice]int{}, pick(random, []string{"REF", "ref"})
			for range random.IntN(10) {
				s.mutate(variants, w.Predicate, pick(random, [][]string{words, append(samples, words[0])}))
			}
			if cues != nil && try%2 == 0 {
				cue := pick(random, cues)
				s.reach(cue.element.Segment).values[cue.element.Slot] = cue.code
			}
			s.frame.Env.Partner = func(string) (role, sparte string) {
				return pick(random, append(words, "LF", "NB", "MSB", "ÜNB", "BKV")), pick(random, []string{"gas", "strom"})
			}
			s.flatten()
			_, err := s.check(&s.checker)
			require.NoError(t, err)
		}
	}
}

// around copies a message without the groups of its Vorgang that hold none of the variants, so that it is checked faster.
func around(full *item, variants []*book.Variant) *item {
	root := full.clone(nil)
	for _, vorgang := range root.members {
		vorgang.members = slices.DeleteFunc(vorgang.members, func(it *item) bool {
			group := it.variant
			holds := func(v *book.Variant) bool { return group.ID <= v.ID && v.ID <= group.LastID }
			return vorgang.variant.Vorgang && group.IsGroup() && group.Key != "RFF+Z13" && !slices.ContainsFunc(variants, holds)
		})
	}
	return root
}

var quoted = regexp.MustCompile(`"([^"]*)"`)

// samplesOf makes a value for each regular expression of a predicate.
func samplesOf(predicate string) (samples []string) {
	for _, m := range quoted.FindAllStringSubmatch(predicate, -1) {
		if re, err := syntax.Parse(m[1], syntax.Perl); err == nil {
			samples = append(samples, shortestMatch(re.Simplify()))
		}
	}
	return slices.Clip(samples)
}

func shortestMatch(re *syntax.Regexp) (text string) {
	switch re.Op {
	case syntax.OpLiteral:
		return string(re.Rune)
	case syntax.OpCharClass:
		return string(re.Rune[0])
	case syntax.OpAlternate:
		return shortestMatch(re.Sub[0])
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		for _, sub := range re.Sub {
			text += shortestMatch(sub)
		}
	}
	return text
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func mentions(m *Mapper, x *expr.Expr, c *book.Condition) bool {
	used, _ := m.Rules.Edition.Used(x) // The caller has read them.
	return slices.Contains(used, c)
}

// cue is a code under which a condition stands, so that it is only evaluated where the code is used.
type cue struct {
	element *book.Element
	code    string
}

func cuesOf(m *Mapper, c *book.Condition, variants []*book.Variant) (cues []cue) {
	for _, v := range variants {
		for _, e := range v.Elements {
			for _, cell := range m.Cells(e) {
				if cell.Code != "" && mentions(m, cell.Expr, c) {
					cues = append(cues, cue{e, cell.Code})
				}
			}
		}
	}
	return cues
}

// near lists the variants that a condition mentions or stands at.
func near(m *Mapper, c *book.Condition) (variants []*book.Variant) {
	for _, v := range m.Rules.Variants[1:] {
		concerned := strings.Contains(c.Predicate, v.Short()) && v.Short() != v.Tag
		if line := m.Plan.Lines[v.ID]; line != nil {
			bareTag := strings.Count(c.Predicate, v.Tag) > strings.Count(c.Predicate, v.Tag+"+")
			concerned = concerned || bareTag || mentions(m, line.Expr, c) ||
				slices.ContainsFunc(slices.Concat(line.Cells...), func(cell book.Cell) bool { return mentions(m, cell.Expr, c) })
		}
		if concerned && !v.Envelope() {
			variants = append(variants, v)
		}
	}
	return variants
}

// mutate removes, adds, repeats or changes one of the variants.
func (s *solver) mutate(near []*book.Variant, predicate string, words []string) {
	it := s.reach(pick(s.random, near))
	unit, segment := it, it.first()
	if it.variant.Opens() {
		unit = it.parent
	}
	if s.random.IntN(5) == 0 && unit.parent != s.root && !unit.parent.variant.Vorgang {
		unit = unit.parent
	}
	group, at := unit.parent, slices.Index(unit.parent.members, unit)
	switch action := s.random.IntN(8); {
	case action == 0 && unit.variant.Tag != "UNH" && unit.variant.Tag != "UNB":
		group.members = slices.Delete(group.members, at, at+1)
	case action == 1 && !unit.variant.Vorgang && unit.variant.Tag != "UNH":
		for range pick(s.random, []int{1, 1, 2, 2, 3, 4, 4, 30}) {
			group.members = slices.Insert(group.members, at, unit.clone(group))
		}
	case action == 2 && strings.Contains(predicate, "@"):
		// Make all that could be compared the same.
		s.root.walk(func(it *item) {
			for _, e := range it.variant.Elements {
				if len(e.Codes) == 0 && strings.Contains(predicate, e.ID) && !it.variant.Head {
					it.values[e.Slot] = "1"
				}
			}
		})
	case action < 4:
		for _, m := range comparison.FindAllStringSubmatch(predicate, -1) {
			if e := segment.variant.Element(m[1]); e != nil {
				segment.values[e.Slot] = strings.ReplaceAll(strings.TrimSpace(pick(s.random, strings.Split(m[2], ","))), "*", "1")
			}
		}
	default:
		for _, e := range segment.variant.Elements {
			if s.random.IntN(2) == 0 && !(e.Key && len(e.Codes) == 1) {
				s.change(segment, e, words)
			}
		}
	}
}

func (s *solver) change(segment *item, e *book.Element, words []string) {
	codes, _ := s.Codes(e)
	pools := [][]string{words, {""}, oddValues, codes, append(codes, s.candidates(segment, e)...)}
	format := FormatElement(e)
	if format != nil {
		pools = [][]string{oddDates, oddValues}
	}
	pool := pick(s.random, pools)
	if len(pool) == 0 {
		return
	}
	clear(segment.values[e.Slot : e.Slot+e.Span])
	if segment.values[e.Slot] = pick(s.random, pool); format != nil {
		formats, _ := s.Codes(format)
		if _, code, ok := dateFromData(segment.values[e.Slot], formats, s.sparte); ok {
			segment.values[format.Slot] = code
		}
	}
}

// reach returns an item of variant v, which it adds if there is none.
func (s *solver) reach(v *book.Variant) *item {
	if v.Parent == nil {
		return s.root
	}
	group := s.reach(v.Parent)
	if same := slices.DeleteFunc(slices.Clone(group.members), func(it *item) bool { return it.variant != v }); len(same) > 0 {
		return pick(s.random, same)
	}
	it := s.insert(group, v)
	s.enrich(it)
	return it
}
