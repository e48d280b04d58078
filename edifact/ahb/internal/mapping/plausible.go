package mapping

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/internal/marktid"
)

// rareMark, as the first example of an element, keeps its line out of examples unless a condition demands it.
const rareMark = "-"

// rare reports whether the names file marks v as unusual in this table.
func (s *solver) rare(v *book.Variant) bool {
	return !v.Opens() && slices.ContainsFunc(v.First().Elements, func(e *book.Element) bool {
		examples := s.info(e).field.Examples
		return len(examples) > 0 && examples[0] == rareMark
	})
}

// examplesFor orders the examples of a field so that each repetition starts with another.
func examplesFor(it *item, field *book.Field) []string {
	examples := slices.DeleteFunc(slices.Clone(field.Examples), func(text string) bool { return text == rareMark })
	if len(examples) == 0 {
		return nil
	}
	first := repetition(it) % len(examples)
	return slices.Concat(examples[first:], examples[:first])
}

// repetition counts the earlier repetitions of it, or else of the nearest group around it that has some.
func repetition(it *item) (n int) {
	for ; n == 0 && it.parent != nil; it = it.parent {
		for _, sibling := range it.parent.members {
			if sibling == it {
				break
			}
			if sibling.variant == it.variant {
				n++
			}
		}
	}
	return n
}

// exampleRegister knows the two parties of an example, by their IDs and the table's first direction.
func (m *Mapper) exampleRegister(env *check.Env) func(string) (role, sparte string) {
	pair, _, _ := strings.Cut(m.Plan.Direction, ",")
	from, to, _ := strings.Cut(pair, "→")
	roles := map[string]string{env.Sender: baseRole(from), env.Receiver: baseRole(to)}
	return func(id string) (string, string) {
		if sparte, known := marktid.SparteOf(id); known {
			return roles[id], string(sparte)
		}
		return roles[id], ""
	}
}

// baseRole turns a party of a process, such as LFA or MSBN, into its market role.
func baseRole(party string) string {
	for _, role := range []string{"ÜNB", "MSB", "BIKO", "BKV", "LF", "NB"} {
		if strings.HasPrefix(strings.TrimSpace(party), role) {
			return role
		}
	}
	return ""
}

// examplesFirst puts the lists that the examples of e name before the others.
func (s *solver) examplesFirst(lists []*book.AnswerList, e *book.Element) []*book.AnswerList {
	other := func(list *book.AnswerList) bool { return !slices.Contains(s.info(e).field.Examples, list.Name) }
	return slices.Concat(slices.DeleteFunc(slices.Clone(lists), other), lists)
}
