package console

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/say"
)

// vocabulary is what the catalogues of all packages say.
type vocabulary struct {
	// words has those of each language, in lower case.
	words map[string]map[string]bool
	// topics are the first parts of the codes.
	topics map[string]bool
	// terms are the market's own, which stay as they are in both languages, under each of their words.
	terms map[string][]string
}

var (
	aWord    = regexp.MustCompile(`[\pL\d_]+`)
	anAction = regexp.MustCompile(`(?s)\{\{.*?\}\}`)
	aKey     = regexp.MustCompile(`‹\S+›|\b([a-z_]+)\.[a-z_]{2,}\b`)
)

// wordsIn leaves out IDs, abbreviations in capitals, and single letters.
func wordsIn(text string) (words []string) {
	for _, word := range aWord.FindAllString(text, -1) {
		if len(word) > 1 && word != strings.ToUpper(word) && !strings.ContainsAny(word, "0123456789_") {
			words = append(words, strings.ToLower(word))
		}
	}
	return words
}

var readVocabulary = sync.OnceValues(func() (*vocabulary, error) {
	v := &vocabulary{map[string]map[string]bool{"de": {}, "en": {}}, map[string]bool{}, map[string][]string{}}
	for _, root := range []string{"../../internal", "../../edifact"} {
		if err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || filepath.Base(filepath.Dir(path)) != "texts" {
				return err
			}
			return v.readCatalogue(path)
		}); err != nil {
			return nil, err
		}
	}
	data, err := devmarket.DemoWords()
	v.addTerms(append(data, partnersWords))
	return v, err
})

func (v *vocabulary) learn(language, text string) {
	for _, word := range wordsIn(anAction.ReplaceAllString(text, " ")) {
		v.words[language][word] = true
	}
}

func (v *vocabulary) readCatalogue(path string) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if filepath.Ext(path) == ".phrases" {
		for line := range strings.Lines(string(content)) {
			if english, german, ok := strings.Cut(line, " | "); ok && line[0] != '#' {
				v.learn("en", english)
				v.learn("de", german)
			}
		}
		return nil
	}
	var entries map[string]map[string]yaml.Node
	err = yaml.Unmarshal(content, &entries)
	for code, entry := range entries {
		topic, _, _ := strings.Cut(code, ".")
		v.topics[topic] = true
		for language, wording := range entry {
			v.learn(language, wording.Value)
			for i := 1; i < len(wording.Content); i += 2 { // its forms one and other
				v.learn(language, wording.Content[i].Value)
			}
		}
	}
	return err
}

// addTerms takes the titles of processes, the names of Prüfidentifikatoren and the meanings of coded values, beside the demo's data.
func (v *vocabulary) addTerms(data []string) {
	terms := map[string]bool{}
	for _, text := range data {
		terms[text] = true
	}
	var note func([]ahb.Field)
	note = func(described []ahb.Field) {
		for _, f := range described {
			for _, code := range f.Codes {
				terms[code.Text] = true
			}
			note(f.Fields)
		}
	}
	for _, table := range ahb.Tables() {
		terms[table.Name] = true
		note(table.Fields())
	}
	for _, f := range family.All() {
		for _, row := range f.Rows {
			note(row.Described)
		}
	}
	for _, p := range family.Catalogue().All() {
		terms[p.Title] = true
	}
	for term := range terms {
		// An English phrase is no term of the market, even where a book holds it.
		if _, translated := say.GermanFor(term); !translated {
			for _, word := range wordsIn(term) {
				v.terms[word] = append(v.terms[word], term)
			}
		}
	}
}

// faults lists the keys in the lines of a page, and the words that only the other language's catalogue has.
func (v *vocabulary) faults(language string, lines []string) (found []string) {
	other := map[string]string{"de": "en", "en": "de"}[language]
	foreign := func(word string) bool { return v.words[other][word] && !v.words[language][word] }
	for _, line := range lines {
		for _, key := range aKey.FindAllStringSubmatch(line, -1) {
			if key[1] == "" || v.topics[key[1]] {
				found = append(found, "missing key "+key[0])
			}
		}
		rest := line
		var terms []string
		for _, word := range wordsIn(rest) {
			if foreign(word) {
				terms = append(terms, v.terms[word]...)
			}
		}
		terms = slices.DeleteFunc(terms, func(term string) bool { return !strings.Contains(rest, term) })
		slices.SortFunc(terms, func(a, b string) int { return len(b) - len(a) })
		for _, term := range terms {
			rest = strings.ReplaceAll(rest, term, " ")
		}
		if words := wordsIn(rest); slices.ContainsFunc(words, foreign) {
			found = append(found, "foreign word "+words[slices.IndexFunc(words, foreign)]+" in: "+line)
		}
	}
	return found
}
