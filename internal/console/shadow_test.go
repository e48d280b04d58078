package console

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestTheOldSystemsWorkIsShownAndOffersNothingToDo(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	assert.NotContains(t, s.open(german, "/", nil), `href="/shadow"`)
	for i, p := range s.Service.Config.Parties {
		if p.ID == sample.GridOperator {
			s.Service.Config.Parties[i].OldSystem = &config.OldSystem{Transport: config.Transport{Folder: t.TempDir()}, Shadow: true}
		}
	}
	assert.Contains(t, s.read(german, "/shadow", nil), "noch nichts verglichen")
	sent := s.Play(geligas.Abmeldung, nil)
	passive := "/vorgaenge/" + s.OtherSide(sent).ID.String()
	assert.Contains(t, s.read(german, passive, nil), "läuft im Altsystem")
	assert.NotContains(t, s.open(german, passive, nil), `id="answer"`)

	rejection := s.Compose(sample.GridOperator, sent.Party, "44006", ahb.Data{
		"marktlokationsId": sent.Location, "transaktionsgrund": "ZT4", "referenzVorgangsnummer": sent.Vorgangsnummer,
		"antwortstatus": ahb.Data{"code": "E17"},
	})
	_, err := oldsystem.New(s.Service).Take(t.Context(), vorgang.System, vorgang.Upload{Content: bytes.NewReader(rejection)})
	require.NoError(t, err)
	s.Settle()

	page := s.read(german, "/shadow", nil)
	for _, shown := range []string{"1 abweichend", "E17", "E15"} {
		assert.Contains(t, page, shown)
	}
	assert.Contains(t, s.read(english, "/shadow", nil), "1 different")
	handovers, err := s.Service.Store.Interchanges(t.Context(), store.InterchangeFilter{Way: store.WayHandover}, store.Page{Limit: 1})
	require.NoError(t, err)
	assert.Contains(t, s.read(german, "/files/"+handovers[0].ID.String(), nil), "Diese Datei erhält das Altsystem")
	assert.NotContains(t, s.read(german, "/files", nil), store.OldSystem)
}
