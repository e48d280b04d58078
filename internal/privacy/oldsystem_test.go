package privacy_test

import (
	"bytes"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestALoadedContractIsFoundByItsNumberAndLeavesTheExport(t *testing.T) {
	m := start(t)
	status, body := m.call(http.MethodPost, "/v1/locations?party="+ours,
		"MaLo;Name;Vorname;Lieferbeginn;Lieferende;Vertragsnummer\n"+sample.UnknownLocation+";Ladewig;Lena;01.01.2024;01.01.2025;V-4242\n")
	require.Equal(t, http.StatusOK, status, body)
	her := privacy.PersonRequest{Party: ours, ExternalID: "V-4242"}
	assert.Contains(t, m.text(m.report(her)), "Ladewig")

	m.erase(her)

	assert.NotRegexp(t, "Ladewig|V-4242", m.get("/v1/locations?format=csv&party="+ours))
	assert.NotContains(t, m.text(m.report(her)), "Ladewig")
}

func TestWhatHasPassedToAndFromAnOldSystemIsErasedToo(t *testing.T) {
	m := start(t, testkernel.Config(func(c *config.Config) {
		for i, p := range c.Parties {
			if p.ID == grid {
				c.Parties[i].OldSystem = &config.OldSystem{
					Transport: config.Transport{Folder: t.TempDir()}, MakoflowOwns: []string{"abmeldung"}, Shadow: true,
				}
			}
		}
	}))
	asked := m.Play(geligas.Anmeldung, customer("Schattenmann", "Sven"))
	example := m.Sent("44001")[0]
	again := ahb.Vorgang{PID: "44001", Vorgangsnummer: example.Vorgangsnummer, Data: example.Data}
	leaving := ahb.Vorgang{PID: "44004", Vorgangsnummer: "OTHER", Data: ahb.Data{
		"marktlokationsId": sample.GasID(sample.LeftLocation), "vertragsende": "2027-03-01", "transaktionsgrund": "ZT4",
	}}
	mixed := m.HandIn(m.Build(ours, grid, ahb.Message{Vorgaenge: []ahb.Vorgang{again}}, ahb.Message{Vorgaenge: []ahb.Vorgang{leaving}}))
	require.Equal(t, store.WayMixed, mixed.Way())
	rejection := m.Compose(grid, ours, "44003", fields.Overlay(fields.Pick(example.Data, "marktlokationsId", "transaktionsgrund"), ahb.Data{
		"referenzVorgangsnummer": asked.Vorgangsnummer, "antwortstatus": ahb.Data{"code": "E17"},
	}))
	sound := m.Build(grid, sample.Outsider, ahb.Message{Vorgaenge: []ahb.Vorgang{again}})
	faulty := bytes.Replace(sound, []byte("UNT+"), []byte("UNT+9"), 1)
	for _, content := range [][]byte{rejection, faulty} {
		_, err := oldsystem.New(m.Service).Take(t.Context(), vorgang.System, vorgang.Upload{Content: bytes.NewReader(content)})
		require.NoError(t, err)
	}
	m.Settle()
	require.Contains(t, m.get("/v1/shadow?differs=true"), asked.Vorgangsnummer)

	m.newYear("2040")
	for _, party := range []string{grid, ours} {
		m.erase(privacy.PersonRequest{Party: party, Name: "Sven Schattenmann"})
	}

	assert.Empty(t, m.dump().Holding("Schattenmann"))
	assert.NotContains(t, m.get("/v1/shadow"), asked.Vorgangsnummer)
}
