package load

import (
	"context"
	"encoding/json"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const switchesPerRound = 2

// switchNumber is above those of the Anmeldungen, and one that the grid operator answers.
func switchNumber(k int) int { return 1_000_001 + 5*k }

// kuendigungIn finds its Vorgangsnummer, and the number that locationOf was given.
var kuendigungIn = regexp.MustCompile(`IDE\+24\+(\w+)'.*LOC\+172\+7(\d{9})\d'.*RFF\+Z13:44016'`)

// withOldSupplier is the partners' gateway with an old supplier, who confirms each Kündigung, some of them twice.
func (c *chaos) withOldSupplier(ctx context.Context, t *testing.T) (url string) {
	table, _ := ahb.Lookup("", "44017")
	example, err := table.Example()
	require.NoError(t, err)
	data := example.Messages[0].Vorgaenge[0].Data
	data["referenzVorgangsnummer"], data["marktlokationsId"], data["vertragsende"] = "REQUEST", locationOf(0), "2040-01-01"
	template := string(testmarket.Client{T: t}.Compose(sample.OldSupplier, sample.Supplier, "44017", data))
	own := fileReference.FindStringSubmatch(template)[1]
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		file, err := io.ReadAll(r.Body)
		m := kuendigungIn.FindStringSubmatch(string(file))
		switch {
		case err != nil:
			w.WriteHeader(http.StatusServiceUnavailable)
			return
		case m == nil:
			c.partner.take(file)
			return
		}
		n, _ := strconv.Atoi(m[2])
		var repeat bool
		c.locked(func() {
			reference := string(fileReference.FindSubmatch(file)[1])
			if repeat = slices.Contains(c.kuendigungen[n], reference); !repeat {
				c.kuendigungen[n] = append(c.kuendigungen[n], reference)
			}
		})
		random, reference := rand.New(rand.NewPCG(c.seed+3, uint64(n))), "K"+m[2]
		answer := strings.NewReplacer(own, reference, locationOf(0), locationOf(n), "REQUEST", m[1]).Replace(template)
		for copies := 1 + random.IntN(2); copies > 0 && !repeat; copies-- {
			c.send(ctx, random, []byte(answer), func() { c.receipts[reference]++ })
		}
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func (c *chaos) startSwitches(ctx context.Context, round int) {
	for k := round * switchesPerRound; k < (round+1)*switchesPerRound; k++ {
		n := switchNumber(k)
		request := testmarket.Example(geligas.Lieferantenwechsel, map[string]any{
			"kunde": map[string]any{"name1": "Kunde" + strconv.Itoa(n)}, "marktlokationsId": locationOf(n), "vertragsbeginn": "2040-01-01",
		})
		request.Receiver, request.ExternalID = sample.Outsider, strconv.Itoa(n)
		body, _ := json.Marshal(request)
		c.locked(func() { c.receipts[""]++ })
		c.sending.Go(func() {
			c.insist(ctx, http.MethodPost, "/v1/processes/lieferantenwechsel", body, "Authorization", "Bearer "+crmToken,
				"Idempotency-Key", request.ExternalID)
			c.locked(func() { c.receipts[""]-- })
		})
	}
}

func (c *chaos) checkSwitches(t *testing.T, rounds int) {
	switches := all[vorgang.View](c.site, "/v1/vorgaenge?process=lieferantenwechsel")
	assert.Len(t, switches, rounds*switchesPerRound, "each accepted Lieferantenwechsel is there once")
	for _, v := range switches {
		n, _ := strconv.Atoi(*v.ExternalID)
		var legs []string
		for _, leg := range c.Vorgang(v.ID).Children {
			legs = append(legs, leg.Process+" "+string(leg.Status))
		}
		assert.Equal(t, process.Confirmed, v.Status, "Lieferantenwechsel %d", n)
		assert.Equal(t, []string{"kuendigung confirmed", "anmeldung confirmed"}, legs, "Lieferantenwechsel %d", n)
		assert.Equal(t, []int{1, 1}, []int{len(c.kuendigungen[n]), len(c.partner.references[n])},
			"each leg of %d was sent under one reference", n)
	}
}
