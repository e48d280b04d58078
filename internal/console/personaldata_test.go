package console

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestAnOfficerFindsPreviewsAndErasesAPerson(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	rejected := s.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"})
	const page = "/personal-data"
	form := func(step string, more ...string) url.Values {
		values := url.Values{"party": {sample.Supplier}, "name": {"Erika Müßiggang"}, "step": {step}}
		for i := 0; i < len(more); i += 2 {
			values.Set(more[i], more[i+1])
		}
		return values
	}

	assert.Contains(t, s.read(german, page, form("check")), "Name Müßiggang, Erika Vertragsnummer crm-4711 Vorgänge 1")
	assert.Contains(t, s.read(german, page, form("check", "name", "", "location", sample.FreeLocation)), "nacheinander verschiedene Kunden")
	assert.Contains(t, s.open(english, page, form("download")), `"vorgangsnummer": "`+rejected.Vorgangsnummer)
	assert.Contains(t, s.read(english, page, form("review")), "Business letters: restricted, and deleted on 01.01.2033")
	s.open(english, page+"/hold", url.Values{"party": {sample.Supplier}, "active": {"yes"}})
	assert.Contains(t, s.read(german, page, form("send", "reason", "Antrag")), "eine Löschsperre verhindert jedes Löschen")
	s.open(english, page+"/hold", url.Values{"party": {sample.Supplier}})
	s.open(english, page, url.Values{againField: {form("send", "reason", "Antrag").Encode()}, "language": {"de"}})
	s.Get(rejected) // neither that nor a switch of language has erased

	assert.Contains(t, s.read(german, page, form("send", "reason", "Antrag DSB-2026-7")), "Das wurde gelöscht")

	assert.Contains(t, s.read(english, page, nil), "DSB-2026-7")
	assert.NotContains(t, s.open(english, "/search?q=Erika&party="+sample.Supplier, nil), rejected.ID.String())
}
