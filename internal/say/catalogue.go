package say

import (
	"bytes"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"go.yaml.in/yaml/v3"
)

// Catalogue holds the wording of one package's texts. It is read when it is first needed.
type Catalogue struct {
	loaded func() *contents
	// phrases has the German for English words that are data, such as the meaning of an answer code. English needs none of it.
	phrases func() map[string]string
}

type contents struct {
	localizers map[Language]*i18n.Localizer
	entries    map[string]entry
}

// catalogues holds all that the program has, since a stored text is said far from the package that made it.
var catalogues []*Catalogue

// Register makes a catalogue of these files: *.yaml with texts, and *.phrases. It is for the declaration of a package's variable.
func Register(files fs.FS) *Catalogue {
	c := &Catalogue{loaded: once(files, load), phrases: once(files, loadPhrases)}
	catalogues = append(catalogues, c)
	return c
}

func once[T any](files fs.FS, read func(fs.FS) (T, error)) func() T {
	return sync.OnceValue(func() T {
		loaded, err := read(files)
		if err != nil {
			panic(err) // the files are built in, and a test reads them all
		}
		return loaded
	})
}

// T begins the text with this code. A test checks each call against the catalogue, so the code must be a literal.
func (*Catalogue) T(code string) Text { return Text{code: code} }

// entry is a text in both languages.
type entry struct {
	English wording `yaml:"en"`
	German  wording `yaml:"de"`
}

func (e entry) in(l Language) wording {
	if l == German {
		return e.German
	}
	return e.English
}

// wording is a template, with another for a count of one where the language needs that.
type wording struct{ One, Other string }

func (w *wording) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		return node.Decode(&w.Other)
	}
	type forms wording
	return node.Decode((*forms)(w))
}

// eachFile hands add the content of each file whose name has that ending.
func eachFile(files fs.FS, ending string, add func([]byte) error) error {
	return fs.WalkDir(files, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || !strings.HasSuffix(name, ending) {
			return err
		}
		content, err := fs.ReadFile(files, name)
		if err == nil {
			err = add(content)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	})
}

func load(files fs.FS) (*contents, error) {
	c := &contents{localizers: map[Language]*i18n.Localizer{}, entries: map[string]entry{}}
	if err := eachFile(files, ".yaml", c.addTexts); err != nil {
		return nil, err
	}
	bundle := i18n.NewBundle(English.tag())
	for _, l := range Languages {
		for code, e := range c.entries {
			if err := bundle.AddMessages(l.tag(), &i18n.Message{ID: code, One: e.in(l).One, Other: e.in(l).Other}); err != nil {
				return nil, err
			}
		}
		c.localizers[l] = i18n.NewLocalizer(bundle, string(l))
	}
	return c, nil
}

func (c *contents) addTexts(content []byte) error {
	var entries map[string]entry
	decoder := yaml.NewDecoder(bytes.NewReader(content))
	decoder.KnownFields(true)
	if err := decoder.Decode(&entries); err != nil {
		return err
	}
	for code, e := range entries {
		if _, twice := c.entries[code]; twice {
			return fmt.Errorf("%s is there twice", code)
		}
		if e.English.Other == "" || e.German.Other == "" {
			return fmt.Errorf("%s lacks a language", code)
		}
		c.entries[code] = e
	}
	return nil
}

func loadPhrases(files fs.FS) (map[string]string, error) {
	phrases := map[string]string{}
	return phrases, eachFile(files, ".phrases", func(content []byte) error { return addPhrases(phrases, string(content)) })
}

// addPhrases reads lines of the form "English | German". Where two files have the same English, the first wins.
func addPhrases(phrases map[string]string, content string) error {
	own := map[string]bool{}
	for line := range strings.Lines(content) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		english, german, _ := strings.Cut(line, " | ")
		if own[english] || german == "" {
			return fmt.Errorf("%q is there twice, or lacks its German", english)
		}
		if own[english] = true; phrases[english] == "" {
			phrases[english] = german
		}
	}
	return nil
}

// holding finds the catalogue with this code, and reads none that was registered after it.
func holding(code string) *contents {
	for _, c := range catalogues {
		if _, ok := c.loaded().entries[code]; ok {
			return c.loaded()
		}
	}
	return nil
}

// GermanFor looks up a phrase.
func GermanFor(english string) (german string, ok bool) {
	for _, c := range catalogues {
		if german, ok = c.phrases()[english]; ok {
			return german, true
		}
	}
	return english, false
}

// byWording finds the texts without parameters by their English, for those that were stored without a code.
var byWording = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for _, c := range catalogues {
		for code, e := range c.loaded().entries {
			if other, ok := codes[e.English.Other]; !strings.Contains(e.English.Other, "{{") && (!ok || code < other) {
				codes[e.English.Other] = code
			}
		}
	}
	return codes
})
