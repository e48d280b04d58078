package check

import (
	"fmt"
	"slices"
	"sync"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// Rules is an edition, prepared for matching. It is safe for concurrent use.
type Rules struct {
	*book.Structure

	facts []facts // by Variant.ID
	plans map[string]func() (*Plan, error)
	// cases recognise the use cases that have no PID.
	cases *Plan
	whens []useCase
	// steps and elements keep what selectors ask of the structure, by key and by element.
	steps, elements sync.Map
}

type useCase struct {
	pid  string
	when Condition
}

// facts are what the hot path wants to know of a variant.
type facts struct {
	members []tagged // of a group, without its first segment
	slots   []slot   // of a segment
	keys    []*slot

	pid, number      *book.Element // hold the PID and the Vorgangsnummer
	date, dateFormat *book.Element
	// split is the element whose values go to two fields by their form.
	split  *book.Element
	shaped func([]byte) bool
	// pairs are the members that give a group its intervals. The first counts in a series.
	pairs []datePair
	// intervals says that it or a member has one.
	intervals bool
	holdsPID  bool
}

// tagged holds the members of a group that have one tag.
type tagged struct {
	tag     edifact.Tag
	members []member
}

// member is a variant that a segment can start within a group.
type member struct {
	position int
	// qualifiers are the codes of its first key, which stands at that element and component. more says that they may not suffice.
	qualifiers []word
	at         [2]int32
	sieve      uint64 // has the bit of each
	more       bool
	// rivals says that a later sibling may match the same segment.
	rivals  bool
	variant *book.Variant
	keys    []*slot
}

// NewRules prepares an edition. Tables are compiled when they are first used.
func NewRules(edition *book.Edition) (*Rules, error) {
	structure, err := edition.Structure()
	if err != nil {
		return nil, err
	}
	headings, err := edition.Headings()
	if err != nil {
		return nil, err
	}
	r := &Rules{Structure: structure, facts: make([]facts, len(structure.Variants)), plans: map[string]func() (*Plan, error){}}
	for _, v := range slices.Backward(structure.Variants) {
		r.learn(v)
	}
	r.cases = &Plan{Rules: r}
	for _, h := range headings {
		r.plans[h.PID] = sync.OnceValues(func() (*Plan, error) { return r.compile(h.PID) })
		if h.When == "" {
			continue
		}
		when, err := (&compiler{vocabulary: vocabulary(), plan: r.cases, condition: &book.Condition{}}).predicate(h.When)
		if err != nil {
			return nil, fmt.Errorf("%s %s, table %s: %w", edition.Type, edition.Version, h.PID, err)
		}
		r.whens = append(r.whens, useCase{h.PID, when})
	}
	return r, nil
}

// Plan returns the compiled table of pid, or nil if the edition has none.
func (r *Rules) Plan(pid string) (*Plan, error) {
	if plan := r.plans[pid]; plan != nil {
		return plan()
	}
	return nil, nil
}

// learn gathers the facts of v, after those of its members.
func (r *Rules) learn(v *book.Variant) {
	f := &r.facts[v.ID]
	f.slots = make([]slot, len(v.SlotOwners))
	for i, e := range v.SlotOwners {
		f.slots[i] = newSlot(e)
	}
	for _, e := range v.Elements {
		if e.Key && len(e.Codes) > 0 {
			f.keys = append(f.keys, &f.slots[e.Slot])
		}
		if e.Field.Form != "" {
			f.split, f.shaped = e, value.Shape(e.Field.Form)
		}
		switch {
		case e.Field.Is(book.PIDName):
			f.pid, f.holdsPID = e, true
		case e.Field.Is(book.VorgangsnummerName), !r.HasVorgaenge && v.Tag == "BGM" && e.ID == "1004":
			f.number = e
		case e.ID == "2380" && v.Element("2379") != nil:
			f.date, f.dateFormat = e, v.Element("2379")
		}
	}
	f.pairs = r.datePairsOf(v)
	for _, child := range v.Children {
		f.holdsPID = f.holdsPID || r.facts[child.First().ID].pid != nil
		f.intervals = f.intervals || f.pairs != nil || r.facts[child.ID].pairs != nil
		if !child.Opens() && !child.Envelope() {
			f.addMember(child, r.facts[child.First().ID].keys)
		}
	}
}

func (f *facts) addMember(v *book.Variant, keys []*slot) {
	m := member{position: v.Position, variant: v, keys: keys}
	if len(keys) > 0 {
		first := keys[0]
		m.qualifiers, m.at = first.codes, [2]int32{int32(first.Element.Element), int32(first.Component)}
		for _, code := range first.codes {
			m.sieve |= code.bit()
		}
		m.more = len(keys) > 1 || slices.ContainsFunc(first.Codes, func(c book.Code) bool { return len(c.Code) >= wordSize })
	}
	tag := edifact.TagOf(v.Tag)
	i := slices.IndexFunc(f.members, func(t tagged) bool { return t.tag == tag })
	if i < 0 {
		i, f.members = len(f.members), append(f.members, tagged{tag: tag})
	}
	of := &f.members[i]
	for k := range of.members {
		if before := &of.members[k]; !before.rivals && !exclusive(before.keys, keys) {
			before.rivals = true
		}
	}
	of.members = append(of.members, m)
}

// exclusive reports whether surely no segment can match both sets of keys.
func exclusive(a, b []*slot) bool {
	for _, x := range a {
		for _, y := range b {
			shared := func(code word) bool { return slices.Contains(y.codes, code) }
			if x.Element.Element == y.Element.Element && x.Component == y.Component && !slices.ContainsFunc(x.codes, shared) {
				return true
			}
		}
	}
	return false
}

func listed(codes []book.Code, value []byte) bool {
	for i := range codes {
		if equal(value, codes[i].Code) {
			return true
		}
	}
	return false
}

// equal compares short codes faster than a call to the runtime does.
func equal(value []byte, code string) bool {
	if len(value) != len(code) {
		return false
	}
	for i, b := range value {
		if b != code[i] {
			return false
		}
	}
	return true
}

// mayHave reports whether a PID exists in the edition, as far as the book knows.
func (r *Rules) mayHave(pid string) bool {
	return r.Edition.Untabled == nil || r.plans[pid] != nil || slices.Contains(r.Edition.Untabled, pid)
}

// opensGroup reports whether some group begins with that tag.
func (r *Rules) opensGroup(tag string) bool {
	return slices.ContainsFunc(r.Variants, func(v *book.Variant) bool { return v.Tag == tag && v.Opens() })
}
