package say

import (
	"slices"
	"strings"
)

// about is the parameter that holds the subject of a sentence.
const about = "about"

// About gives a text whose wording begins with {{.about}} its subject. Unlike other parameters it may come later, or never.
func (t Text) About(subject Text) Text { return t.WithText(about, subject) }

// WithoutSubject takes away what [Text.About] gave, for a text that is shown beside the field that it is about.
func (t Text) WithoutSubject() Text {
	i := slices.IndexFunc(t.params, func(p param) bool { return p.name == about })
	if i < 0 {
		return t
	}
	if t.stored != "" {
		t.stored = strings.TrimPrefix(t.stored, Arg{t.params[i].value, Voice{}, new(error)}.String()+" ")
	}
	t.params = slices.Delete(slices.Clone(t.params), i, i+1)
	return t
}

func (e entry) takesSubject() bool { return strings.HasPrefix(e.English.Other, "{{."+about) }

// Equal reports whether both have the same code and parameters. That costs far less than to word one.
func (t Text) Equal(other Text) bool {
	return t.code == other.code && t.stored == other.stored &&
		slices.EqualFunc(t.params, other.params, func(a, b param) bool { return a.name == b.name && a.equal(b.value) })
}

func (v value) equal(other value) bool {
	return v.kind == other.kind && v.text == other.text && (v.kind != aPart || v.part.Equal(*other.part)) &&
		slices.EqualFunc(v.items, other.items, value.equal)
}
