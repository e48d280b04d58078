package check

import (
	"regexp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// trigger holds the codes, in the first segment of a group, without which a member is never required.
// It spares each value of a series the conditions on its statuses.
type trigger struct {
	element *book.Element
	codes   []word
}

var asksForCodes = regexp.MustCompile(`^is\((SG\d+):(\w+)\.(\d{4}), (\w{1,7}(?:, \w{1,7})*)\)$`)

// triggerOf is nil unless each condition of the rule asks for codes in one element of the group's first segment.
// An expression has no negation, so it is false when all its conditions are.
func (p *Plan) triggerOf(group *book.Variant, r *rule) *trigger {
	used, _ := p.Rules.Edition.Used(r.expr) // compileRule has read them
	if len(used) == 0 || group.Parent == nil || slices.ContainsFunc(r.clauses, func(c clause) bool { return c.cond == nil }) {
		return nil
	}
	t, first := new(trigger), group.First()
	if slices.ContainsFunc(p.Rules.Variants[first.ID+1:group.LastID+1], func(v *book.Variant) bool { return v.Tag == first.Tag }) {
		return nil
	}
	for _, condition := range used {
		m := asksForCodes.FindStringSubmatch(condition.Predicate)
		if m == nil || condition.IsFormat() || m[1] != group.Group || m[2] != first.Tag {
			return nil
		}
		e := first.Element(m[3])
		if e == nil || t.element != nil && t.element != e {
			return nil
		}
		t.element = e
		for code := range strings.SplitSeq(m[4], ", ") {
			t.codes = append(t.codes, wordOfText(code))
		}
	}
	return t
}

// spares reports whether group i surely does without the member.
func (c *Checker) spares(t *trigger, i int32) bool {
	return t != nil && c.Trace == nil && !slices.Contains(t.codes, wordOf(c.Value(i+1, t.element)))
}
