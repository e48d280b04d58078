package say

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var sample = Register(fstest.MapFS{
	"a.yaml": {Data: []byte(`
test.late:
  en: the earliest start is {{.earliest}}
  de: der früheste Beginn ist der {{.earliest.Date}}
test.due:
  en: by {{.dueAt.Due}}{{/* .what */}}
  de: "{{.what}} bis {{.dueAt.Due}}"
test.rows:
  en: {one: one row differs, other: "{{.count}} rows differ"}
  de: {one: eine Zeile weicht ab, other: "{{.count.Number}} Zeilen weichen ab"}
test.state:
  en: "{{.field.Field}} is {{.states.Or}}{{if .why.Given}}: {{.why}}{{end}}"
  de: "{{.field.Field}} ist {{.states.Phrase.Or}}{{if .why.Given}}: {{.why}}{{end}}"
test.unreadable:
  en: "cannot be read: {{.cause}}"
  de: "ist nicht lesbar: {{.cause}}"
`)},
	"a.phrases": {Data: []byte("# colours\nreddish | rötlich\ngreenish | grünlich\n")},
})

func late() Text { return sample.T("test.late").With("earliest", "2027-03-01") }

func due(hour int) Text {
	return sample.T("test.due").With("what", "Antwort").WithTime("dueAt", time.Date(2027, time.July, 4, hour, 0, 0, 0, time.UTC))
}

func state(why Text) Text {
	return sample.T("test.state").WithText("why", why).With("field", "kunde.name1").WithList("states", []string{"reddish", "x", "greenish"})
}

func TestATextReadsTheSameBeforeAndAfterItWasStored(t *testing.T) {
	for _, c := range []struct {
		text            Text
		english, german string
	}{
		{Text{}, "", ""},
		{late(), "the earliest start is 2027-03-01", "der früheste Beginn ist der 01.03.2027"},
		{sample.T("test.late").With("earliest", "2027-07-01T04:00:00Z"), "the earliest start is 2027-07-01T04:00:00Z",
			"der früheste Beginn ist der 01.07.2027 06:00"},
		{sample.T("test.rows").WithInt("count", 1), "one row differs", "eine Zeile weicht ab"},
		{sample.T("test.rows").WithInt("count", 12000), "12000 rows differ", "12.000 Zeilen weichen ab"},
		{state(Text{}), "kunde.name1 is reddish, x or greenish", "kunde.name1 ist rötlich, x oder grünlich"},
		{state(Plain(`{{.field}} <b> "reddish"`)), `kunde.name1 is reddish, x or greenish: {{.field}} <b> "reddish"`,
			`kunde.name1 ist rötlich, x oder grünlich: {{.field}} <b> "reddish"`},
		{Joined(Required(), Text{}, late()), "is required; the earliest start is 2027-03-01",
			"ist erforderlich; der früheste Beginn ist der 01.03.2027"},
		{Plain("is required"), "is required", "is required"},
		{due(22), "by Sun 04.07.2027 24:00", "Antwort bis So 04.07.2027 24:00"},
		{due(23), "by Mon 05.07.2027 01:00", "Antwort bis Mo 05.07.2027 01:00"},
	} {
		assert.Equal(t, c.english, c.text.String())
		assert.Equal(t, c.german, German.Say(c.text))

		encoded, err := json.MarshalIndent(c.text.Key(), "", " ")
		require.NoError(t, err)
		var key Key
		require.NoError(t, json.Unmarshal(encoded, &key))
		assert.Equal(t, c.text.Key(), key)
		assert.Equal(t, c.german, German.Say(Stored(key, c.english)))

		encoded, err = json.Marshal(c.text)
		require.NoError(t, err)
		var whole Text
		require.NoError(t, json.Unmarshal(encoded, &whole))
		assert.Equal(t, Stored(key, c.english), whole)
	}
}

func TestTheKeyIsPlainJSON(t *testing.T) {
	encoded, err := json.Marshal(state(sample.T("test.rows").WithInt("count", 2)).Key())
	require.NoError(t, err)
	assert.JSONEq(t, `{"code":"test.state","params":{"field":"kunde.name1","states":["reddish","x","greenish"],
		"why":{"code":"test.rows","params":{"count":2}}}}`, string(encoded))
	assert.NotContains(t, late().With("other", "a\x00b").Key().Params, `\u0000`)
}

func TestWhatCannotBeWordedReadsAsItWasStored(t *testing.T) {
	for _, key := range []Key{
		{},
		{Code: "test.gone"},
		{Code: "test.late"},
		{Code: "test.late", Params: `{"earliest":{"code":"test.gone"}}`},
		{Code: "test.late", Params: `[`},
	} {
		assert.Equal(t, "as it was", German.Say(Stored(key, "as it was")), key)
	}
	assert.Equal(t, "ist erforderlich", German.Say(Stored(Key{}, "is required")))
	assert.Equal(t, "rötlich", German.Say(Stored(Key{}, "reddish")))

	shown := Key{}.Or(PlainCode)
	assert.Equal(t, PlainCode, shown.Code)
	assert.Equal(t, "ist erforderlich", German.Say(Stored(shown, "is required")))
	assert.Equal(t, late().Key(), late().Key().Or(PlainCode))
}

func TestAVoiceNamesFieldsInBothLanguages(t *testing.T) {
	stored := Stored(state(Text{}).Key(), state(Text{}).String())
	assert.Equal(t, "KUNDE.NAME1 is reddish, x or greenish", Voice{English, strings.ToUpper}.Say(stored))
}

func TestTextsOfOneStemShareNothing(t *testing.T) {
	stem := sample.T("test.late").With("a", "").With("b", "").With("c", "")
	first, second := stem.With("earliest", "1"), stem.With("earliest", "2")
	assert.Equal(t, "the earliest start is 1", first.String())
	assert.Equal(t, "the earliest start is 2", second.String())
}

func TestAnErrorKeepsItsWords(t *testing.T) {
	inner := late().Err()
	outer := sample.T("test.unreadable").Wrap(inner)
	assert.ErrorIs(t, outer, inner)
	assert.Equal(t, "ist nicht lesbar: der früheste Beginn ist der 01.03.2027", German.Say(Of(errors.Join(outer))))
	assert.Equal(t, Plain("row 3: "+inner.Error()), Of(fmt.Errorf("row 3: %w", inner)))
	assert.Equal(t, Plain("EOF"), Of(io.EOF))
}

func TestAccepted(t *testing.T) {
	for header, want := range map[string]Language{
		"": "", "fr": "", "*": "", ";;": "", "de": German, "DE-at": German, "fr, de;q=0.8, en;q=0.5": German,
		"de;q=0.1, en": English, "de;q=0": "",
	} {
		assert.Equal(t, want, Accepted(header), header)
	}
}

func TestACatalogueThatLacksALanguageIsRefused(t *testing.T) {
	for name, content := range map[string]string{
		"a.yaml": "x: {en: only}", "b.yaml": "x: {de: nur}", "c.yaml": "x: {en: a, de: b, fr: c}", "d.phrases": "only",
	} {
		files := fstest.MapFS{name: {Data: []byte(content)}}
		_, ofTexts := load(files)
		_, ofPhrases := loadPhrases(files)
		assert.ErrorContains(t, errors.Join(ofTexts, ofPhrases), name)
		assert.True(t, ofTexts == nil || ofPhrases == nil, "texts and phrases are read apart")
	}
}

func BenchmarkAnEventsText(b *testing.B) {
	for b.Loop() {
		text := sample.T("test.rows").WithInt("count", 12)
		_, _ = text.String(), text.Key()
	}
}
