package privacy

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/makoflow/makoflow/edifact"
)

// name is what somebody is called. Case, accents, punctuation and the order of its words do not count.
type name struct {
	// Shown is how it was written, and Family the part without the first name.
	Shown  string `json:"shown"`
	Family string `json:"family"`

	words []string // folded and sorted
}

var salutations = []string{"herr", "herrn", "frau", "familie", "eheleute", "firma", "dr", "prof"}

func newName(shown, family string) name { return name{shown, family, wordsOf(shown)} }

// wordsOf leaves out salutations, unless there is nothing else.
func wordsOf(text string) (words []string) {
	for _, t := range tokens(text) {
		words = append(words, t.word)
	}
	slices.Sort(words)
	if bare := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return slices.Contains(salutations, w) }); len(bare) > 0 {
		return bare
	}
	return words
}

func (n name) isZero() bool { return len(n.words) == 0 }

func (n name) key() string { return strings.Join(n.words, " ") }

func (n name) is(other name) bool { return slices.Equal(n.words, other.words) }

// shortFor reports whether it is the other, or the other's family name with fewer of its first names.
func (n name) shortFor(other name) bool {
	return !n.isZero() && within(n.words, other.words) && within(wordsOf(other.Family), n.words)
}

func within(part, whole []string) bool {
	return !slices.ContainsFunc(part, func(word string) bool { return !slices.Contains(whole, word) })
}

// names are those of one person, or of several.
type names []name

func (all names) has(n name) bool { return slices.ContainsFunc(all, n.is) }

func (all names) with(more ...name) names {
	for _, n := range more {
		if !n.isZero() && !all.has(n) {
			all = append(slices.Clip(all), n)
		}
	}
	return all
}

// token is a word of a text, with its place there.
type token struct {
	word       string
	start, end int
}

func tokens(text string) (all []token) {
	start := -1
	for i, r := range text + " " {
		switch inWord := unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r); {
		case inWord && start < 0:
			start = i
		case !inWord && start >= 0:
			all, start = append(all, token{folded(text[start:i]), start, i}), -1
		}
	}
	return all
}

var (
	ligatures = strings.NewReplacer("ß", "ss", "æ", "a", "ø", "o", "ð", "d", "þ", "th")
	umlauts   = regexp.MustCompile(`([aou])e+`)
)

// folded makes Müller, Mueller and MULLER one word. It also covers what becomes of a name on its way to a partner.
func folded(word string) string {
	if word = strings.ToLower(word); strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxASCII }) {
		if sent, _, err := edifact.Transliterate(word); err == nil {
			word = sent
		}
		word = ligatures.Replace(strings.Map(func(r rune) rune {
			if unicode.IsMark(r) {
				return -1
			}
			return r
		}, norm.NFD.String(word)))
	}
	if !strings.Contains(word, "e") {
		return word
	}
	return umlauts.ReplaceAllString(word, "$1")
}

// placesIn finds where a text has all its words in a row, as the offsets of start and end. Muster-Meier is not Muster.
func (n name) placesIn(text string) (places [][2]int) {
	all := tokens(text)
	for i, size := 0, len(n.words); size > 0 && i+size <= len(all); i++ {
		if !slices.Contains(n.words, all[i].word) {
			continue
		}
		run := make([]string, size)
		for j := range run {
			run[j] = all[i+j].word
		}
		start, end := all[i].start, all[i+size-1].end
		hyphenated := i > 0 && text[all[i-1].end:start] == "-" || i+size < len(all) && text[end:all[i+size].start] == "-"
		if slices.Sort(run); slices.Equal(run, n.words) && (!hyphenated || strings.Contains(text[start:end], "-")) {
			places, i = append(places, [2]int{start, end}), i+size-1
		}
	}
	return places
}

// patterns has a regular expression of Postgres for each word. Together they match every text that has the name in any spelling, and
// some more. Any run of other than ASCII may stand for a letter, so that they need not know which letters the database tells apart.
func (n name) patterns() (all []string) {
	const foreign = "[^ -~]"
	letter := func(r rune) string {
		pattern := foreign + "+"
		if r <= unicode.MaxASCII {
			pattern = "(?:" + string(r) + "|" + foreign + ")" + foreign + "*"
		}
		if strings.ContainsRune("aou", r) {
			pattern += "(?:e|" + foreign + ")*"
		}
		return pattern
	}
	for _, word := range n.words {
		var pattern strings.Builder
		for rest := []rune(word); len(rest) > 0; rest = rest[1:] {
			if len(rest) > 1 && slices.Contains([]string{"ss", "th", "ij"}, string(rest[:2])) {
				pattern.WriteString("(?:" + letter(rest[0]) + letter(rest[1]) + "|" + foreign + "+)")
				rest = rest[1:]
			} else {
				pattern.WriteString(letter(rest[0]))
			}
		}
		all = append(all, pattern.String())
	}
	return all
}
