package referee

import "slices"

// instance is a segment or a group of a message, under the variant that the table has for it.
type instance struct {
	*node
	segments []segment
	outer    *instance
	parts    []*instance
	tallies  map[*search]tally
	strays   []stray // of it and of its parts
	misfits  int     // values in it that the variants lack, and segments that they always want and miss
}

// stray is a segment that has no place where it stands.
type stray struct {
	rule Rule
	segment
}

// frame is a group that is being read, and how far.
type frame struct {
	*node
	outer *frame
	rank  int
}

// next lists the variants that can take a segment now, or with early those that could have taken it before.
func (f *frame) next(s segment, early bool) (variants []*node) {
	for i, child := range f.children {
		opener := child.opener()
		if opener.key != s.tag || (child.rank < f.rank) != early || (i == 0 && f.outer != nil) {
			continue
		}
		// A service segment has no variants, and a wrong code in it is reported as that.
		if q := opener.qualifier(); q == nil || s.tag[0] == 'U' || q.codes[s.at(q.element, q.component)] != nil || q != opener.slots[0] {
			variants = append(variants, child)
		}
	}
	return variants
}

func (f *frame) takes(s segment, early bool) bool {
	return f != nil && (f.next(s, early) != nil || f.outer.takes(s, early))
}

// match reads a segment, a group or a whole table from the start of the segments. Where several variants fit, it tries them all.
func match(n *node, segments []segment, outer *frame) *instance {
	if n.children == nil {
		return &instance{node: n, segments: segments[:1], misfits: n.misfitsOf(segments[0])}
	}
	whole, f, end, counts := &instance{node: n}, &frame{node: n, outer: outer}, 0, map[*node]int{}
	for end < len(segments) {
		s, variants := segments[end], n.children[:1]
		if end > 0 || outer == nil {
			variants = f.next(s, false)
		}
		if variants == nil && outer.takes(s, false) {
			break
		}
		if variants == nil {
			rule := surplusSegment
			if f.takes(s, true) {
				rule = order
			}
			whole.strays, end = append(whole.strays, stray{rule, s}), end+1
			continue
		}
		var best *instance
		for _, variant := range variants {
			if tried := match(variant, segments[end:], f); best == nil || tried.beats(best, counts) {
				best = tried
			}
		}
		counts[best.node]++
		best.outer = whole
		f.rank, end = best.rank, end+len(best.segments)
		whole.parts, whole.strays = append(whole.parts, best), append(whole.strays, best.strays...)
		whole.misfits += best.misfits
	}
	for _, child := range n.children {
		if counts[child] == 0 && child.status[0].text == "Muss" {
			whole.misfits++
		}
	}
	whole.segments = segments[:end]
	return whole
}

// beats prefers fewer faults, then more segments, then a variant that has not come yet.
func (in *instance) beats(other *instance, counts map[*node]int) bool {
	cost := func(i *instance) []int {
		return []int{len(i.strays) + i.misfits, -len(i.segments), min(1, counts[i.node])}
	}
	return slices.Compare(cost(in), cost(other)) < 0
}

func (n *node) misfitsOf(s segment) (count int) {
	for p, value := range s.values() {
		if slot := n.slotAt(p); value != "" && (slot == nil || (slot.free == nil && slot.codes[value] == nil)) {
			count++
		}
	}
	for _, slot := range n.slots {
		if slot.free != nil && slot.free[0].text == "X" && !slot.filledIn(s) {
			count++
		}
	}
	return count
}

func (sl *slot) filledIn(s segment) bool {
	for p, value := range s.values() {
		if value != "" && p.element == sl.element && sl.component <= p.component && p.component < sl.component+sl.width {
			return true
		}
	}
	return false
}
