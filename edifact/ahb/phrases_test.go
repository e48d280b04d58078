package ahb

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/internal/say"
)

// englishOfBooks gives each condition, answer text and note, with one place where it stands. Labels and titles are German already.
func englishOfBooks(t *testing.T) map[string]string {
	t.Helper()
	places := map[string]string{}
	for _, e := range editions() {
		conditions, err := e.Conditions()
		require.NoError(t, err)
		for _, c := range conditions {
			if c.Class != book.Package { // whose text is an expression
				places[c.Text] = c.Place
			}
		}
		for _, note := range e.Notes {
			places[note] = e.Type + " " + e.Version
		}
		headings, err := e.Headings()
		require.NoError(t, err)
		for _, h := range headings {
			for _, note := range h.Notes {
				places[note] = e.Type + " " + e.Version + " " + h.PID
			}
		}
	}
	lists, err := editions()[0].Library.Answers()
	require.NoError(t, err)
	for _, list := range lists {
		for _, a := range list.Codes {
			places[a.Text] = list.Name + " " + a.Code
		}
	}
	delete(places, "")
	return places
}

// englishOfPhrases gives the English of each phrase of this package, with its file. Another package's phrase must not stand in for one.
func englishOfPhrases(t *testing.T) map[string]string {
	t.Helper()
	names, err := filepath.Glob("texts/*.phrases")
	require.NoError(t, err)
	files := map[string]string{}
	for _, name := range names {
		content, err := os.ReadFile(name)
		require.NoError(t, err)
		for line := range strings.Lines(string(content)) {
			if english, _, ok := strings.Cut(line, " | "); ok && line[0] != '#' {
				files[english] = name
			}
		}
	}
	return files
}

func TestEachTextOfTheBooksHasItsGerman(t *testing.T) {
	texts, phrases := englishOfBooks(t), englishOfPhrases(t)
	require.NotEmpty(t, texts)
	for english, place := range texts {
		if assert.NotEmpty(t, phrases[english], "%s: texts/*.phrases lack %q", place, english) {
			assert.NotEqual(t, english, say.German.Phrase(english), "%s: it stays English", place)
		}
	}
}

func TestEachPhraseIsATextOfTheBooks(t *testing.T) {
	texts, phrases := englishOfBooks(t), englishOfPhrases(t)
	require.NotEmpty(t, phrases)
	for english, file := range phrases {
		assert.NotEmpty(t, texts[english], "%s: no book has %q", file, english)
	}
}
