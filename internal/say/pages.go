package say

import (
	"maps"
	"slices"
	"strings"
)

// wordPrefix begins the codes that are looked up by a constant, and not written out where they are said.
const wordPrefix = "word."

// Word is the text for a constant of some kind, such as a status. Its code is word.KIND.CONSTANT.
func (c *Catalogue) Word(kind, constant string) (text Text, ok bool) {
	code := wordPrefix + kind + "." + constant
	_, ok = c.loaded().entries[code]
	return Text{code: code}, ok
}

// Words lists the constants of each kind that have a text, for a test that compares them with those that exist.
func (c *Catalogue) Words() map[string][]string {
	words := map[string][]string{}
	for _, code := range slices.Sorted(maps.Keys(c.loaded().entries)) {
		if rest, ok := strings.CutPrefix(code, wordPrefix); ok {
			kind, constant, _ := strings.Cut(rest, ".")
			words[kind] = append(words[kind], constant)
		}
	}
	return words
}

// spoken is a text that prints in a voice.
type spoken struct {
	text  Text
	voice Voice
}

func (s spoken) String() string { return s.voice.Say(s.text) }

// Funcs lets the templates of pages say texts: {{t "bulk.progress" | WithInt "done" .Done | With "who" .Actor}}.
// A test checks those in the package's folder templates, as it does its Go.
func (c *Catalogue) Funcs(v Voice) map[string]any {
	return map[string]any{
		"t":       func(code string) spoken { return spoken{c.T(code), v} },
		"With":    func(name, text string, s spoken) spoken { return spoken{s.text.With(name, text), v} },
		"WithInt": func(name string, n int, s spoken) spoken { return spoken{s.text.WithInt(name, n), v} },
	}
}

// withGermanDates gives the English for a reader of pages the dates that the German has.
func (e entry) withGermanDates(args map[string]Arg) {
	for name, arg := range args {
		if strings.Contains(e.German.Other, "."+name+".Date") {
			args[name] = arg.Date()
		}
	}
}

// Changing gives each parameter of that name another value, in the text and in its parts.
func (t Text) Changing(name string, change func(string) string) Text {
	t.params = slices.Clone(t.params)
	for i, p := range t.params {
		if p.part != nil {
			t.params[i].part = new(p.part.Changing(name, change))
		} else if p.name == name && p.kind != aList {
			t.params[i].value = value{text: change(p.text)}
		}
	}
	return t
}

// Has reports whether it has a parameter of that name.
func (t Text) Has(name string) bool {
	return slices.ContainsFunc(t.params, func(p param) bool { return p.name == name })
}
