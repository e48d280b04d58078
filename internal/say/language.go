package say

import (
	"cmp"
	"errors"
	"strings"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"golang.org/x/text/language"
)

// Language is one that we speak.
type Language string

// The languages.
const (
	English Language = "en"
	German  Language = "de"
)

// Languages lists them.
var Languages = []Language{English, German}

func (l Language) tag() language.Tag { return language.Make(string(l)) }

// Accepted is the language of ours that a header Accept-Language likes best. It is empty if the header names neither.
func Accepted(header string) Language {
	wanted, _, _ := language.ParseAcceptLanguage(header) // one that cannot be read names none
	for _, tag := range wanted {
		if base, sure := tag.Base(); sure == language.Exact && (Language(base.String()) == German || Language(base.String()) == English) {
			return Language(base.String())
		}
	}
	return ""
}

// Say words a text, with fields named by their paths.
func (l Language) Say(t Text) string { return Voice{Language: l}.Say(t) }

// Phrase translates English words that are data, and leaves alone those that no catalogue has.
func (l Language) Phrase(english string) string {
	if l == German {
		english, _ = GermanFor(english)
	}
	return english
}

// Voice is how texts are said to one reader.
type Voice struct {
	Language
	// FieldName, if set, names the field at a path such as kunde.name1. It marks a reader of pages, who gets dates in their
	// German form and codes with their meaning in English too.
	FieldName func(path string) string
}

// forPrograms reports whether it is the English of the API and of what is stored.
func (v Voice) forPrograms() bool { return v.Language != German && v.FieldName == nil }

// Say words a text. One that cannot be worded reads as it was stored.
func (v Voice) Say(t Text) string {
	if t.stored != "" && v.forPrograms() {
		return t.stored
	}
	said, err := v.word(t)
	if err != nil {
		return cmp.Or(t.stored, t.code)
	}
	return said
}

var errUnknownCode = errors.New("no catalogue has this code")

func (v Voice) word(t Text) (string, error) {
	switch {
	case t.IsZero() || t.code == PlainCode:
		return t.stored, nil
	case t.code == "":
		if t.code = byWording()[t.stored]; t.code == "" {
			return v.Phrase(t.stored), nil
		}
	}
	c := holding(t.code)
	if c == nil {
		return "", errUnknownCode
	}
	var failure error
	args := make(map[string]Arg, len(t.params))
	config := i18n.LocalizeConfig{MessageID: t.code, TemplateData: args, TemplateParser: &template.TextParser{Option: "missingkey=error"}}
	spoken := cmp.Or(v.Language, English)
	for _, p := range t.params {
		if args[p.name] = (Arg{p.value, v, &failure}); p.name == "count" && c.entries[t.code].in(spoken).One != "" {
			config.PluralCount = p.text
		}
	}
	if spoken == English && !v.forPrograms() {
		c.entries[t.code].withGermanDates(args)
	}
	subjectless := c.entries[t.code].takesSubject() && !args[about].Given()
	if subjectless {
		args[about] = Arg{}
	}
	said, err := c.localizers[spoken].Localize(&config)
	if subjectless {
		said = strings.TrimPrefix(said, " ")
	}
	return said, cmp.Or(err, failure)
}
