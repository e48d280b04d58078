package mapping

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
)

// rareMark, as the first example of an element, keeps its line out of examples unless a condition demands it.
const rareMark = "-"

// rare reports whether the names file marks v as unusual in this table.
func (s *solver) rare(v *book.Variant) bool {
	return !v.Opens() && !s.fixed(v) && slices.ContainsFunc(v.First().Elements, s.marked)
}

// fixed reports whether v is a segment that the table always requires. There the mark keeps out only its element.
func (s *solver) fixed(v *book.Variant) bool { return !v.IsGroup() && !v.Opens() && s.always(v) }

func (s *solver) marked(e *book.Element) bool {
	examples := s.info(e).field.Examples
	return len(examples) > 0 && examples[0] == rareMark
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

// processDate returns a date for a process of the power market, which looks ahead where the lists of MaBiS look back.
func (s *solver) processDate(v *book.Variant) (time.Time, bool) {
	if s.sparte != calendar.Strom || !v.Parent.Vorgang && v.Key != "DTM+Z25" || s.inVorgang("STS+7") == nil {
		return time.Time{}, false
	}
	year, month, day := s.frame.Env.Now.Date()
	switch v.Key {
	case "DTM+154":
		return s.sparte.DayStart(year, month, day), true
	case "DTM+Z25", "DTM+Z08":
		return s.sparte.DayStart(year, month, day+1), true
	case "DTM+93", "DTM+159":
		if start := s.inVorgang("DTM+92"); start != nil && s.always(start) {
			return s.sparte.DayStart(year+1, month+1, 1), true
		}
	}
	return s.sparte.DayStart(year, month+1, 1), true
}

// inVorgang returns the table's line with that key directly in its Vorgang, or nil.
func (m *Mapper) inVorgang(key string) *book.Variant {
	if group := m.VorgangGroup(); group != nil {
		for _, v := range group.Children {
			if v.Key == key && m.InTable(v) {
				return v
			}
		}
	}
	return nil
}
