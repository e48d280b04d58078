package say

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

var findings = Register(fstest.MapFS{"a.yaml": {Data: []byte(`
test.code:
  en: "{{.about.Field}} is {{.value.Quoted}}, not {{(.codes.Explained .meanings).First 2}}"
  de: "{{.about.Field}} ist {{.value.Quoted}}, nicht {{(.codes.Explained .meanings).First 2}}"
`)}})

func wrongCode(codes ...string) Text {
	return findings.T("test.code").With("value", "a\"\n").WithList("codes", codes).WithList("meanings", []string{"", "reddish"})
}

func TestASubjectComesLaterOrNever(t *testing.T) {
	const english, german = `is "a\"\n", not A, B and 1 more`, `ist „a"\n“, nicht A, B (rötlich) und 1 weitere`
	bare := wrongCode("A", "B", "C")
	whole := bare.About(Plain("kunde"))
	assert.Equal(t, "kunde "+english, whole.String())
	assert.Equal(t, "KUNDE "+german, Voice{German, strings.ToUpper}.Say(whole))
	for _, text := range []Text{bare, whole.WithoutSubject(), Stored(whole.Key(), whole.String()).WithoutSubject()} {
		assert.Equal(t, english, text.String())
		assert.Equal(t, german, Voice{German, func(string) string { return "?" }}.Say(text))
	}
	assert.Equal(t, `is "a\"\n", not A, B (reddish)`, Voice{English, strings.ToUpper}.Say(wrongCode("A", "B")))
}

func TestEqual(t *testing.T) {
	different := []Text{
		{}, Plain("a"), Plain("b"), wrongCode("A"), wrongCode("B"), wrongCode("A").About(late()), wrongCode("A").About(Required()),
	}
	for i, a := range different {
		for k, b := range different {
			assert.Equal(t, i == k, a.Equal(b), "%d and %d", i, k)
		}
	}
	assert.True(t, state(late()).Equal(state(late())))
}
