package mabis

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

func TestEachQuestionAndTitleHasItsGerman(t *testing.T) {
	phrases := []string{"yes", "no", "open-questions"}
	for name, q := range questions {
		phrases = append(phrases, name, q.text)
	}
	for _, m := range Milestones {
		phrases = append(phrases, m.Title)
	}
	for _, k := range kinds {
		phrases = append(phrases, k.Title)
	}
	for _, english := range phrases {
		_, ok := say.GermanFor(english)
		assert.True(t, ok, english)
	}
}

func TestEachCodeOfATreeHasItsMeaning(t *testing.T) {
	for name, tree := range trees() {
		for _, s := range tree.steps {
			for _, b := range []branch{s.yes, s.no} {
				if b.code != "" && b.code != sameStatus {
					assert.NotEmpty(t, name.Meaning(b.code), "%s of %s", b.code, name)
				}
			}
		}
	}
	for name, q := range questions {
		if q.oldCode != "" {
			assert.NotEmpty(t, oldMeaning(q.oldCode), name)
		}
	}
}

func TestAPathIsToldInBothLanguages(t *testing.T) {
	assertSays := func(check process.Check, code, english, german string) {
		t.Helper()
		assert.Equal(t, []string{code, english, german}, []string{check.Code, check.Text, say.German.Say(check.Said())})
	}
	c := sound()
	c.Areas = Areas{}
	active(&c)
	checks := Tree("E_0034").Walk(c).Verdict(true).Checks
	assertSays(checks[1], "tree.answered", "Is the date 00:00 on the first of a month? yes",
		"Ist der Termin ein Monatserster, 00:00 Uhr? ja")
	assertSays(checks[2], "check.not_evaluated",
		"not evaluated: Is the Regelzone the right one? The balancing register names no Regelzone.",
		"nicht geprüft: Stimmt die Regelzone? Das Bilanzierungsregister nennt keine Regelzone.")
	assertSays(checks[10], "tree.code_of_old_edition",
		"Is the Zählpunkt active on that date already? yes: A11, which is Z61 in this edition",
		"Ist der Zählpunkt an diesem Tag schon aktiv? ja: A11 ("+say.German.Phrase("The MaBiS-Zählpunkt is active already")+
			"); in dieser Formatversion ist das Z61 ("+say.German.Phrase(oldMeaning("Z61"))+")")
	assertSays(Tree("E_0058").Walk(c).Checks[0], "tree.status_stays",
		"Does the Prüfmitteilung accept the series? no: the Datenstatus stays",
		"Nimmt die Prüfmitteilung die Zeitreihe an? nein: der Datenstatus bleibt")
}
