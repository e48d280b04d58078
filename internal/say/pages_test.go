package say

import (
	"html/template"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestATemplateSaysATextAndEscapesIt(t *testing.T) {
	page := template.Must(template.New("").Funcs(sample.Funcs(Voice{Language: German})).
		Parse(`<p title="{{t "test.late" | With "earliest" .}}">{{t "test.rows" | WithInt "count" 1200}}</p>`))
	var html strings.Builder
	require.NoError(t, page.Execute(&html, `"<b>`))
	assert.Equal(t, `<p title="der früheste Beginn ist der &#34;&lt;b&gt;">1.200 Zeilen weichen ab</p>`, html.String())
}

func TestAReaderOfPagesGetsGermanDatesInEnglishToo(t *testing.T) {
	reader := Voice{English, strings.ToUpper}
	assert.Equal(t, "the earliest start is 01.03.2027", reader.Say(Stored(late().Key(), late().String())))
	assert.Equal(t, "A is reddish, x or greenish: 2027-03-01",
		reader.Say(state(Plain("2027-03-01")).With("field", "a")), "what is not ours stays")
}

var colours = Register(fstest.MapFS{"a.yaml": {Data: []byte("word.colour.dark.Red: {en: dark red, de: dunkelrot}")}})

func TestAWordIsFoundByItsConstant(t *testing.T) {
	text, ok := colours.Word("colour", "dark.Red")
	assert.True(t, ok)
	assert.Equal(t, "dunkelrot", German.Say(text))
	_, ok = colours.Word("colour", "blue")
	assert.False(t, ok)
	assert.Equal(t, map[string][]string{"colour": {"dark.Red"}}, colours.Words())
}
