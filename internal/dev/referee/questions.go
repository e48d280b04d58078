package referee

import (
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"
)

// target is a quote within one table: the variants that it can mean, each with the slots where its codes can stand.
type target struct {
	quote
	variants map[*node][][]*slot
	holders  map[*node]bool // the groups around them
}

// in looks a quote up in a table. One that names no group means the head of the message, if that has such a segment and preferHead is set.
func (p quote) in(table *node, preferHead bool) target {
	t := target{p, map[*node][][]*slot{}, map[*node]bool{}}
	for n := range table.all() {
		if n.children != nil || (p.tag != "" && n.key != p.tag) || p.lacksQualifierOf(n) {
			continue
		}
		var places [][]*slot
		for _, c := range p.codes {
			places = append(places, c.slotsIn(n, p.counted))
		}
		hasElement := p.element == "" || slices.ContainsFunc(n.slots, func(s *slot) bool { return s.id == p.element })
		if hasElement && !slices.ContainsFunc(places, func(slots []*slot) bool { return slots == nil }) {
			t.variants[n] = places
		}
	}
	named := func(n *node) bool {
		return (p.group != "" || preferHead) && slices.Contains(strings.Split(n.outer.key, "/"), p.group)
	}
	if slices.ContainsFunc(slices.Collect(maps.Keys(t.variants)), named) {
		maps.DeleteFunc(t.variants, func(n *node, _ [][]*slot) bool { return !named(n) })
	}
	for n := range t.variants {
		for ; n != nil; n = n.outer {
			t.holders[n] = true
		}
	}
	return t
}

// lacksQualifierOf tells CCI+++ZA9 from a CCI+Z39, whose free value could by chance be ZA9.
func (p quote) lacksQualifierOf(n *node) bool {
	if p.codes == nil || p.codes[0].element == 0 {
		return false
	}
	qualifier, own := n.slotAt(position{}), n.slotAt(p.codes[0].position)
	return qualifier != nil && qualifier.free == nil && own != nil && len(own.codes) == 0
}

// slotsIn takes a code where the text puts it. The texts are careless with separators, so if it cannot stand there, it is looked for
// in the rest of the segment. A qualifier, though, is always the first value.
func (c quotedCode) slotsIn(n *node, counted bool) (slots []*slot) {
	takes := func(s *slot) bool {
		return slices.ContainsFunc(c.spelledFor(s), func(code string) bool {
			return s.codes[code] != nil || (s.free != nil && s.format.fits(code, '.'))
		})
	}
	// Where the only qualifier is also a code of the next element, as in GEI, the texts leave the qualifier out.
	if c.position == (position{}) && len(n.slots) == 2 && len(n.slots[0].codes) == 1 {
		for qualifier := range n.slots[0].codes {
			if next := n.slots[1]; next.codes[qualifier] != nil && takes(next) {
				return []*slot{next}
			}
		}
	}
	if s := n.slotAt(c.position); s != nil && takes(s) {
		return []*slot{s}
	}
	qualifier := c.position == position{} && !strings.Contains(c.choices[0], "_")
	for i, s := range n.slots {
		if !counted && takes(s) && (!qualifier || (i == 0 && s.free == nil)) {
			slots = append(slots, s)
		}
	}
	return slots
}

// spelledFor mends a zero that was typed for the letter O.
func (c quotedCode) spelledFor(s *slot) []string {
	choices := slices.Clone(c.choices)
	for i, code := range choices {
		if mended := strings.ReplaceAll(code, "0", "O"); s.codes[code] == nil && s.codes[mended] != nil {
			choices[i] = mended
		}
	}
	return choices
}

// find yields the segments in and below an instance that have the quoted codes.
func (t target) find(in *instance) iter.Seq[*instance] {
	return func(yield func(*instance) bool) { t.walk(in, yield) }
}

func (t target) walk(in *instance, yield func(*instance) bool) bool {
	places, meant := t.variants[in.node]
	for i, slots := range places {
		meant = meant && slices.ContainsFunc(slots, func(s *slot) bool {
			return isOneOf(in.segments[0].at(s.element, s.component), t.codes[i].spelledFor(s))
		})
	}
	if meant {
		return yield(in)
	}
	return !slices.ContainsFunc(in.parts, func(part *instance) bool { return t.holders[part.node] && !t.walk(part, yield) })
}

// values are those of the quoted element in a segment, or all of them if no element is named.
func (t target) values(s *instance) (values []string) {
	for p, value := range s.segments[0].values() {
		if sl := s.slotAt(p); value != "" && sl != nil && (t.element == "" || sl.id == t.element) {
			values = append(values, value)
		}
	}
	return values
}

// search is a question within one table.
type search struct {
	*question
	targets []target
}

// in waits with looking the quotes up, since the table is still being read.
func (q *question) in(table *node) condition {
	bound := sync.OnceValue(func() *search {
		s := &search{question: q}
		for _, p := range q.chain {
			s.targets = append(s.targets, p.in(table, q.within == "" && len(q.chain) == 1))
		}
		return s
	})
	return func(at place) truth { return bound().answer(at) }
}

// tally counts the segments that begin a chain, by whether the rest of the question is true of them.
type tally struct{ hits, misses int }

func (s *search) count(in *instance) tally {
	t, known := in.tallies[s]
	if known {
		return t
	}
	for lead := range s.targets[0].find(in) {
		hit := s.holds(0, lead)
		open := s.compares && len(s.targets[0].values(lead)) != 1
		if hit || open {
			t.hits++
		}
		if !hit || open {
			t.misses++
		}
	}
	if len(in.segments) > manySegments {
		if in.tallies == nil {
			in.tallies = map[*search]tally{}
		}
		in.tallies[s] = t
	}
	return t
}

// manySegments is the size of a group from which it pays to remember an answer.
const manySegments = 16

func (s *search) holds(link int, found *instance) bool {
	t := s.targets[link]
	if values := t.values(found); (t.element != "" && values == nil) || (t.test != nil && !slices.ContainsFunc(values, t.test)) {
		return false
	}
	if link+1 == len(s.targets) {
		return true
	}
	for next := range s.targets[link+1].find(found.outer) {
		if s.holds(link+1, next) {
			return true
		}
	}
	return false
}

func (s *search) verdict(t tally) truth {
	lead := s.targets[0]
	switch mixed, absent := t.hits > 0 && t.misses > 0, t == (tally{}); {
	case s.times != nil:
		return truthOf(s.times(t.hits) != s.negated)
	case s.compares && (mixed || len(lead.variants) == 0), s.negated && mixed && len(s.targets) > 1:
		return unknown // the text speaks of one, and does not say of which
	case s.negated && absent && lead.codes != nil && lead.test != nil:
		return unknown // it asks whether a segment has another code, and there is no such segment
	}
	return truthOf((t.hits > 0) != s.negated)
}

func (s *search) answer(at place) truth {
	lead := s.targets[0]
	switch s.within {
	case thisSegment:
		if at.segment == nil || (lead.tag != "" && lead.tag != at.segment.key) || (lead.tag == "" && !lead.holders[at.segment.node]) {
			return unknown
		}
		return s.verdict(s.count(at.segment))
	case "":
		return s.anywhere(at)
	}
	group := at.group
	for group != nil && !strings.HasSuffix("/"+group.key, "/"+s.within) {
		group = group.outer
	}
	if group == nil {
		return unknown
	}
	// The tables use a condition on "this group" also in groups that are not the one it describes.
	t, opens := s.count(group), lead.tag == group.opener().key
	if (opens && len(s.targets) > 1 && t == tally{}) || (!opens && !lead.holders[group.node]) {
		return unknown
	}
	return s.verdict(t)
}

// anywhere answers a text that names no place. It may mean the Vorgang or any group around the place, so all of them must agree.
func (s *search) anywhere(at place) truth {
	lead := s.targets[0]
	// A table that asks for a segment which it does not have has lost a row, or kept the condition of an earlier edition.
	if !s.negated && slices.ContainsFunc(s.targets, func(t target) bool { return len(t.variants) == 0 }) {
		return unknown
	}
	if lead.tag == "IDE" { // the head of a list and its rows ask for each other
		return s.verdict(s.count(at.whole))
	}
	var all tally
	for _, part := range at.reach() {
		t := s.count(part)
		all = tally{all.hits + t.hits, all.misses + t.misses}
	}
	answer := s.verdict(all)
	for group := at.group; s.times == nil && group.outer != nil && group != at.vorgang; group = group.outer {
		if lead.holders[group.node] && s.verdict(s.count(group)) != answer {
			return unknown
		}
	}
	return answer
}
