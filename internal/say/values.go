package say

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quoted puts a value in the quotation marks of the language, and shows what cannot be seen as escapes.
func (a Arg) Quoted() Arg {
	return a.each(func(text string) string {
		quoted := strconv.Quote(text)
		if a.voice.Language != German {
			return quoted
		}
		return "„" + strings.ReplaceAll(quoted[1:len(quoted)-1], `\"`, `"`) + "“"
	})
}

// Character is Quoted for one character, such as a delimiter.
func (a Arg) Character() Arg {
	if a.voice.Language == German {
		return a.Quoted()
	}
	return a.each(func(text string) string {
		r, _ := utf8.DecodeRuneInString(text)
		return strconv.QuoteRune(r)
	})
}

// Explained puts its meaning behind each code: "E17 (Frist nicht eingehalten)". The English for programs has the bare codes.
func (a Arg) Explained(meanings Arg) Arg {
	if a.voice.forPrograms() {
		return a
	}
	rest := meanings.Phrase().strings()
	return a.each(func(code string) string {
		if len(rest) == 0 {
			return code
		}
		meaning := rest[0]
		if rest = rest[1:]; meaning == "" {
			return code
		}
		return code + " (" + meaning + ")"
	})
}

// First shows so many items of a list, and counts the rest.
func (a Arg) First(shown int) string {
	texts := a.strings()
	if len(texts) <= shown {
		return strings.Join(texts, ", ")
	}
	rest := "%s and %d more"
	if a.voice.Language == German {
		rest = "%s und %d weitere"
	}
	return fmt.Sprintf(rest, strings.Join(texts[:shown], ", "), len(texts)-shown)
}
