package console

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestADifferenceInShadowModeIsAccessibleAndFitsATelephone(t *testing.T) {
	t.Parallel()
	script := axe(t)
	m := testmarket.Start(t, func(c *config.Config) {
		for i, p := range c.Parties {
			if p.ID == sample.GridOperator {
				c.Parties[i].OldSystem = &config.OldSystem{Transport: config.Transport{Folder: t.TempDir()}, Shadow: true}
			}
		}
	})
	sent := m.AwaitStatus(m.Begin(geligas.Abmeldung, testmarket.Example(geligas.Abmeldung, nil)).ID, process.AwaitingAnswer)
	passive := m.AwaitListed("direction=incoming&process=" + geligas.Abmeldung.Name)
	taken := m.Post("/v1/outgoing", m.Compose(sample.GridOperator, sent.Party, "44006", ahb.Data{
		"marktlokationsId": *sent.Location, "transaktionsgrund": "ZT4", "referenzVorgangsnummer": sent.Vorgangsnummer,
		"antwortstatus": ahb.Data{"code": "E17"},
	}))
	testmarket.Decode[testmarket.File](taken, http.StatusAccepted)
	m.AwaitStatus(passive.ID, process.Rejected)

	b := tab{t, teststack.Chromium(t), m.URL}
	b.open("/")
	b.click(`a[href="/shadow"]`, `a[href="/shadow"][aria-current]`)
	require.Contains(t, b.text("main"), "E17")
	b.walk(script, []sampled{{"/shadow", "GET /shadow"}, {"/vorgaenge/" + passive.ID.String(), "GET /vorgaenge/{id}"}})
}
