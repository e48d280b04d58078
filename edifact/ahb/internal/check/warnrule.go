package check

import (
	"regexp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// WarnRule is an operator's rule that lowers errors to warnings.
type WarnRule struct {
	// PID, Condition and Steps are empty where any will do.
	PID, Condition string
	// Steps lead to a segment, and may skip groups.
	Steps []string

	book    []string
	element string
}

var elementStep = regexp.MustCompile(`^\d{4}(#\d+)?$`)

// NewWarnRule reads the parts of a rule as a user writes them.
func NewWarnRule(bookName, pid, condition, segment string) WarnRule {
	split := func(text, separators string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) })
	}
	w := WarnRule{
		book: split(strings.ReplaceAll(bookName, "_", " "), " /"), PID: strings.TrimSpace(pid),
		Condition: strings.ToUpper(strings.Trim(condition, "[] ")), Steps: split(segment, " /."),
	}
	if last := len(w.Steps) - 1; last > 0 && elementStep.MatchString(w.Steps[last]) {
		w.Steps, w.element = w.Steps[:last], w.Steps[last]
	}
	return w
}

// FitsBook reports whether each word of the rule's book is a name of e.
func (w *WarnRule) FitsBook(e *book.Edition) bool {
	for _, word := range w.book {
		if !anyIs(word, e.Type, e.Family, e.Sparte, e.Version, e.Name) {
			return false
		}
	}
	return len(w.book) > 0
}

func anyIs(word string, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, word) })
}

// FitsPlace reports whether the rule is about v, and about its element e, which is nil for the whole.
func (w *WarnRule) FitsPlace(v *book.Variant, e *book.Element) bool {
	if len(w.Steps) == 0 {
		return true
	}
	if w.element != "" && (e == nil || e.ID != w.element && e.Number() != w.element) {
		return false
	}
	v = v.First()
	last := len(w.Steps) - 1
	if !named(v, w.Steps[last]) && (!v.Opens() || !named(v.Parent, w.Steps[last])) {
		return false
	}
	root := v
	for root.Parent != nil {
		if root = root.Parent; last > 0 && named(root, w.Steps[last-1]) {
			last--
		}
	}
	// The whole path of a variant means that one alone.
	return last == 0 && (len(w.Steps) == 1 || !leadsThrough(root, w.Steps) || v.Path() == strings.Join(w.Steps, "/"))
}

// named reports whether a step is the key, tag or group of v, or its tag with one of its qualifiers.
func named(v *book.Variant, step string) bool {
	if anyIs(step, v.Key, v.Short(), v.Tag, v.Group) {
		return true
	}
	tag, code, _ := strings.Cut(strings.ToUpper(step), "+")
	if tag != v.Tag {
		return false
	}
	elements := v.First().Elements
	first := slices.IndexFunc(elements, func(e *book.Element) bool { return len(e.Codes) > 0 })
	return slices.ContainsFunc(elements, func(e *book.Element) bool { return (e.Key || e.Index == first) && listed(e.Codes, []byte(code)) })
}

func leadsThrough(group *book.Variant, keys []string) bool {
	return len(keys) == 0 || slices.ContainsFunc(group.Children, func(v *book.Variant) bool {
		return v.Key == keys[0] && !v.Opens() && leadsThrough(v, keys[1:])
	})
}

// lowers reports whether the rule is about a fault of that table and condition, which is empty for the segment as such.
func (w *WarnRule) lowers(e *book.Edition, pid, condition string, f *Fault) bool {
	return w.Condition == condition && (condition != "" || len(w.Steps) > 0) && (w.PID == "" || w.PID == pid) &&
		w.FitsBook(e) && w.FitsPlace(f.Place, f.Element)
}
