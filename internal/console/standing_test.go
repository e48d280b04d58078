package console

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const nothingLeft = "nothing is left to do"

// says checks the page of a Vorgang that still asks something of the clerk.
func (s site) says(v *store.Vorgang, wanted ...string) {
	s.T.Helper()
	s.read(german, "/vorgaenge/"+v.ID.String(), nil)
	text := s.read(english, "/vorgaenge/"+v.ID.String(), nil)
	assert.NotContains(s.T, text, nothingLeft)
	for _, want := range wanted {
		assert.Contains(s.T, text, want)
	}
}

// crossed cancels a request, and holds its Storno on the way.
func crossed(t *testing.T, start func(site) *store.Vorgang) (site, *store.Vorgang) {
	s := startSite(t)
	v := start(s)
	s.Hold(testkernel.Carrying("44022"))
	return s, s.Cancel(v)
}

func TestEachCrossingSaysWhatHolds(t *testing.T) {
	t.Parallel()
	kuendigung := func(s site) *store.Vorgang { return s.Play(geligas.Kuendigung, nil) }

	t.Run("a confirmation", func(t *testing.T) {
		s, v := crossed(t, kuendigung)
		s.says(v, "A Storno is under way")
		s.Confirm(sample.OldSupplier, geligas.Kuendigung)
		s.says(v, "has confirmed while our Storno was under way", "To undo it, agree")
		s.Release()
		s.Settle()
		s.says(v, "our Storno has failed. The confirmation holds")
		s.says(s.Child(v, geligas.Storno), "so the request is confirmed", "To the request")
		assert.NotContains(t, s.open(english, "/", nil), "/replay\"")
	})
	t.Run("a rejection", func(t *testing.T) {
		s, v := crossed(t, kuendigung)
		s.Reject(sample.OldSupplier, geligas.Kuendigung, "Z29", nil)
		s.says(v, "so our Storno is no longer needed")
	})
	t.Run("the confirmation of a leg", func(t *testing.T) {
		s, v := crossed(t, func(s site) *store.Vorgang { return s.Play(geligas.Lieferantenwechsel, nil) })
		s.says(v, "A Storno is under way")
		s.Hold(testkernel.Carrying("44022", "44001"))
		s.Confirm(sample.OldSupplier, geligas.Kuendigung)
		s.says(v, "before our Storno could take effect, so this Vorgang goes on", "Cancel (Storno)")
	})
	t.Run("a Widerruf after the confirmation", func(t *testing.T) {
		s := startSite(t)
		v := s.Play(geligas.Anmeldung, nil)
		s.Hold(testkernel.Carrying("44004"))
		_, err := s.Service.Widerruf(t.Context(), testkernel.Clerk(), v.ID, vorgang.Reason{})
		require.NoError(t, err)
		s.Settle()
		s.says(v, "that holds until the partner confirms")
	})
}

func TestNoAttentionSaysThatNothingIsLeft(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, nil)
	require.Contains(t, s.read(english, "/vorgaenge/"+v.ID.String(), nil), nothingLeft)

	for _, attention := range texts.Words()["attention"] {
		s.Exec("UPDATE vorgaenge SET attention = '" + attention + "'")
		s.says(v)
		s.says(s.OtherSide(v))
	}
}

func TestALieferantenwechselShowsTheStartThatHolds(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": "2027-02-01"})

	s.ConfirmWith(sample.OldSupplier, geligas.Kuendigung, "Z01", ahb.Data{"naechstmoeglichesEnde": "2027-04-01"})

	text := s.read(english, "/vorgaenge/"+v.ID.String(), nil)
	assert.Contains(t, text, "Start 01.04.2027 requested: 01.02.2027")
	assert.NotContains(t, text, "Start 01.02.2027")
}

func TestAFormThatIsShownAgainNeverActs(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Kuendigung, nil)
	own, theirs := "/vorgaenge/"+v.ID.String(), "/vorgaenge/"+s.OtherSide(v).ID.String()
	events := s.RowsInTable("events")

	for path, form := range map[string]url.Values{
		theirs + "/answer": {"decision": {"confirm"}},
		own + "/storno":    {"step": {"send"}},
		own + "/resolve":   {"status": {"confirmed"}, "reason": {"by telephone"}},
		"/start/kuendigung": {
			"step": {"send"}, "receiver": {sample.OldSupplier}, "data.marktlokationsId": {v.Location}, "data.vertragsende": {"1.3.2027"},
		},
		"/files/" + s.Messages(v)[0].InterchangeID.String() + "/resend": {"reason": {"again"}},
	} {
		page := s.open(german, path, url.Values{againField: {form.Encode()}, "language": {"en"}})
		assert.NotContains(t, page, `<html lang="de">`, path)
		assert.Equal(t, events, s.RowsInTable("events"), path)
	}
}

func TestTheWordForTheEarliestDayIsExplainedInBothLanguages(t *testing.T) {
	t.Parallel()
	start := fieldAt(testkernel.Start(t).Service.RequestFields(geligas.Lieferantenwechsel), "vertragsbeginn")

	assert.Contains(t, start.Rule, `"asap" takes the earliest day`)
	assert.Contains(t, start.In("de"), "„asap“ wählt den frühesten Tag")
}
