package api

import (
	"net/http"
	"reflect"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

var sentenceName = regexp.MustCompile(
	`(Text|Message|Detail|Problem|Title|Remark|Refusal|Doubt|MissingParts|Source|Reason|Why|Notes?|Description|Summary|Advice|Error)$`)

func holdsASentence(f reflect.StructField) bool {
	t := f.Type
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	return t == reflect.TypeFor[say.Key]() || t == reflect.TypeFor[say.Text]() || t == reflect.TypeFor[say.Params]() ||
		t.Kind() == reflect.String && sentenceName.MatchString(f.Name)
}

func TestEverySentenceInAReplyHasATranslation(t *testing.T) {
	noSentences := []string{
		"metervalues.ValueView.ReadingReason", // a code of the market
		"invoices.Invoice.Advice",             // the number of a REMADV
		"metervalues.ValueView.Notes",         // codes of the market
	}
	var untranslated []string
	seen := map[reflect.Type]bool{nil: true, reflect.TypeFor[say.Key](): true}
	var walk func(reflect.Type)
	walk = func(reply reflect.Type) {
		if seen[reply] {
			return
		}
		seen[reply] = true
		for _, f := range shownFields(reply) {
			if holdsASentence(f) && !planOf(reply).own.IsValid() {
				untranslated = append(untranslated, reply.String()+"."+f.Name)
			}
		}
		for _, part := range partsOf(reply) {
			walk(part)
		}
	}
	walk(reflect.TypeFor[problem]())
	for _, r := range routes() {
		for _, content := range r.replies {
			for _, reply := range content {
				walk(reply)
			}
		}
	}
	assert.ElementsMatch(t, noSentences, untranslated, "give each type a method Translated(say.Voice)")
}

// tree has a sentence behind each kind of reference.
type tree struct {
	store.Warning
	List     []store.Warning
	Pair     [1]*store.Warning
	ByName   map[string]store.Warning
	Branches []*tree
	Nothing  []store.Warning
}

func treeSaying(message string) tree {
	w := store.Warning{Message: message, Key: say.Required().Key()}
	return tree{w, []store.Warning{w}, [1]*store.Warning{&w}, map[string]store.Warning{"a": w}, []*tree{{Warning: w}, nil}, nil}
}

func TestATranslationLeavesWhatIsSharedAlone(t *testing.T) {
	shared := treeSaying("is required")

	assert.Equal(t, treeSaying("ist erforderlich"), *translated(&shared, say.German))
	assert.Equal(t, treeSaying("is required"), shared)
	assert.Equal(t, []store.Warning{}, translated([]store.Warning{}, say.German), "an empty list does not become null")
	assert.Zero(t, testing.AllocsPerRun(10, func() { translated(shared, say.English) }))
}

func TestEachStatusOfAProblemHasAGermanTitle(t *testing.T) {
	for _, status := range []int{400, 401, 403, 404, 405, 408, 409, 413, 422, 429, 500, 503} {
		_, ok := say.GermanFor(http.StatusText(status))
		assert.True(t, ok, status)
	}
}

func TestEachSourceOfADeadlineWithEnglishInItHasItsGerman(t *testing.T) {
	english := regexp.MustCompile(`(^| )[a-z]{2,}`)
	for _, p := range family.Catalogue().All() {
		for _, d := range p.AllDeadlines() {
			_, ok := say.GermanFor(d.Source)
			assert.True(t, ok || !english.MatchString(d.Source), d.Source)
		}
	}
}
