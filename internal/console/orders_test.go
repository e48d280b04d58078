package console

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// takeNextStep sends the form to which the page of a Vorgang leads, as it is filled in.
func (s site) takeNextStep(v *store.Vorgang) {
	s.T.Helper()
	next, err := url.Parse(s.attribute(s.open(german, pageOf(v), nil), `id="next-step" href="([^"]+)"`))
	require.NoError(s.T, err)
	s.read(german, next.String(), nil)
	form := next.Query()
	form.Set("step", "send")
	s.open(german, next.Path, form)
	s.Settle()
}

func TestAConfirmedOrderHasItsStornoUntilItsResult(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	order := s.Play(wimgas.Sperrauftrag, nil)
	s.Confirm(sample.GridOperator, wimgas.Sperrauftrag)
	assert.Contains(t, s.open(german, pageOf(order), nil), `id="storno"`)
	assert.NotContains(t, s.open(german, pageOf(s.OtherSide(order)), nil), `id="storno"`)
	s.SkipTo("2026-11-19 08:00")

	s.open(german, pageOf(order)+"/storno", url.Values{})
	s.Settle()

	storno := s.Child(order, wimgas.Sperrstorno)
	assert.Contains(t, s.read(english, pageOf(order), nil), "A Storno is under way")
	assert.Contains(t, s.read(german, pageOf(s.OtherSide(storno))+"/answer", nil), "der Tag der Ausführung ist erreicht")
	s.Hold(testkernel.Carrying("21039"))
	s.Play(wimgas.Sperrergebnis, nil)
	assert.Contains(t, s.read(english, pageOf(storno), nil), "so the order stands")
	s.Release()
	assert.Contains(t, s.read(english, pageOf(order), nil), "send an entsperrauftrag once")
	assert.NotContains(t, s.open(german, pageOf(order), nil), `id="storno"`)
}

func TestAnOfferIsMadeFromTheRegisterAndLeadsToItsOrder(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	s.Play(wimgas.MSBAnmeldung, nil)
	asked := s.Play(wimgas.Geraeteangebot, nil)
	path := pageOf(s.OtherSide(asked)) + "/answer"
	s.read(german, path, nil)
	assert.Regexp(t, `name="confirm.data.positionen\[0\].geraetenummern"[^>]*>\s*7BSP5300000001<`, s.open(german, path, nil))

	form := url.Values{"decision": {"confirm"}}
	for name, value := range map[string]string{
		"geraetenummern": "7BSP5300000001", "baujahr": "2021", "eichungBis": "2029", "befestigungsart": "Z32",
		"preise[0].einzelpreis": "38.50",
	} {
		form.Set("confirm.data.positionen[0]."+name, value)
	}
	s.open(german, path, form)
	s.Settle()
	assert.Equal(t, "38.50", fields.Text(s.Get(asked).Answer.Data, "positionen", "preise", "einzelpreis"))
	s.read(german, pageOf(asked), nil)
	s.takeNextStep(asked)

	assert.Equal(t, "confirmed 19001 Z13", s.Outcome(s.Child(asked, wimgas.Geraeteuebernahme)))
	assert.NotContains(t, s.open(german, pageOf(asked), nil), `id="next-step"`)
}

func TestAConfirmedFaultLeadsToItsResult(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	report := s.OtherSide(s.Play(wimgas.Stoerungsmeldung, nil))
	path := pageOf(report) + "/answer"
	assert.Contains(t, s.read(german, path, nil), "ZB8 Keine Störung feststellbar")
	assert.Regexp(t, `name="confirm.data.positionen\[0\].voraussichtlichesEnde"[^>]*value="21.11.2026`, s.open(german, path, nil))
	s.open(german, path, url.Values{"decision": {"confirm"}, "confirm.data.positionen[0].voraussichtlichesEnde": {"12.11.26 15:30"}})
	s.Settle()
	assert.Contains(t, s.read(german, pageOf(report), nil), "Voraussichtliches Ende 12.11.2026 15:30")

	s.takeNextStep(report)

	result := s.Child(report, wimgas.Stoerungsergebnis)
	assert.Equal(t, process.Completed, result.Status)
	s.read(german, pageOf(result), nil)
	assert.NotContains(t, s.open(german, pageOf(report), nil), `id="next-step"`)
}
