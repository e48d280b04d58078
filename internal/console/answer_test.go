package console

import (
	"html"
	"net/url"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// attribute is the first group of a pattern in a page.
func (s site) attribute(page, pattern string) string {
	s.T.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(page)
	require.NotNil(s.T, found, pattern)
	return html.UnescapeString(found[1])
}

func TestAnAnswerWithWarningsLeavesOnlyAsItWasShown(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.OtherSide(s.Play(geligas.Kuendigung, nil))
	const date, seal = "confirm.Z01.data.naechstmoeglichesEnde", `name="despite" value="(\w+)"`
	path := "/vorgaenge/" + v.ID.String() + "/answer"
	form := url.Values{"decision": {"confirm"}, "codes.confirm": {"Z01"}, date: {"30.6.26"}}

	assert.Contains(t, s.read(german, path, form), "der 30.06.2026 liegt in der Vergangenheit")
	form.Set("despite", s.attribute(s.open(english, path, form), seal))
	s.open(german, path, url.Values{againField: {form.Encode()}, "language": {"en"}})
	form.Set("data.vorjahresverbrauch", "4711") // the warning about the date stays as it is
	page := s.open(german, path, form)
	require.Equal(t, process.AwaitingDecision, s.Get(v).Status)

	form.Set("despite", s.attribute(page, seal))
	s.open(german, path, form)
	assert.Equal(t, "2026-06-30", s.DayIn(s.Get(v).Answer.Data, "naechstmoeglichesEnde"))
}

func TestAYearMayHaveTwoDigits(t *testing.T) {
	for typed, want := range map[string]string{
		"30.6.26": "30.6.2026", "01.03.27 14:30": "01.03.2027 14:30", "30.6.2026": "30.6.2026", "30.6.202": "30.6.202", "1.7.": "1.7.",
	} {
		assert.Equal(t, want, withCentury(typed))
	}
}

func TestAConfirmedKuendigungOffersTheAbmeldungUntilTheSupplyEnds(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	s.Play(geligas.Kuendigung, nil)
	v := s.ConfirmWith(sample.OldSupplier, geligas.Kuendigung, "Z01", ahb.Data{"naechstmoeglichesEnde": "2027-04-01"})
	path := "/vorgaenge/" + v.ID.String()
	s.says(v, "our supply does not end on 01.04.2027 by itself")

	next, err := url.Parse(s.attribute(s.open(english, path, nil), `id="next-step" href="(.*?)"`))
	require.NoError(t, err)
	form := next.Query()
	form.Set("step", "send")
	s.Hold(testkernel.Carrying("44004"))
	s.open(english, next.Path, form)
	s.Settle()
	assert.Equal(t, []string{sample.GridOperator}, s.Receivers("44004"))
	assert.Contains(t, string(s.Content(s.Sent("44004")[0])), "'DTM+93:202704010400")
	s.says(v, "our Abmeldung is under way")

	s.Release()
	s.Settle()
	assert.Contains(t, s.read(english, path, nil), nothingLeft)
}

func TestALieferantenwechselNamesThePartnerWhoContradicts(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	old, _ := s.Service.Config.Party(sample.OldSupplier)
	v := s.Play(geligas.Lieferantenwechsel, nil)
	s.Hold(testkernel.Carrying("44001"))

	s.ConfirmWith(sample.OldSupplier, geligas.Kuendigung, "Z44", ahb.Data{"kunde": ahb.Data{"name1": "Fremd", "name2": "Frieda"}})
	s.says(v, "A message from "+old.Name+" contradicts")

	s.Release()
	s.Settle()
	s.Confirm(sample.OldSupplier, geligas.Abmeldeanfrage)
	require.Equal(t, process.Confirmed, s.Get(v).Status)
	s.says(v, "A message from "+old.Name+" contradicts")
}

func TestAReviewSaysWhatEachDeadlineIsFor(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	for p, want := range map[*process.Process]string{
		geligas.Lieferantenwechsel: "form.anmeldung_due", geligas.Anmeldung: "form.answer_due",
	} {
		preview, err := s.Service.Preview(t.Context(), testkernel.Clerk(), p, s.Example(p, nil))
		require.NoError(t, err)
		said := (&review{Preview: preview}).Fristen()
		require.Len(t, said, 1)
		assert.Equal(t, want, said[0].Code())
	}
}

func TestOurOwnWiderrufReadsAsNoIncident(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, nil)
	_, err := s.Service.Widerruf(t.Context(), testkernel.Clerk(), v.ID, vorgang.Reason{})
	require.NoError(t, err)
	s.Settle()

	text := s.read(german, "/vorgaenge/"+v.ID.String(), nil)
	assert.Contains(t, text, "hat den Lieferbeginn aufgehoben")
	assert.Contains(t, text, "Nächste Nachricht veranlasst")
	assert.NotContains(t, text, "obwohl")
	assert.NotContains(t, text, "Dritter")
}
