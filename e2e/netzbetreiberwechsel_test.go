package e2e

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestNetzbetreiberwechsel(t *testing.T) {
	t.Parallel()
	// In G1.0, the messages to the meter operator differ.
	m := testmarket.Start(t, testmarket.Pinned(sample.MeterOperator, process.MSB, "G1.0"))
	const nb, msb, present, future = sample.GridOperator, sample.MeterOperator, sample.OldSupplier, sample.Supplier
	inGridOf := func(grid string) func(*register.Location) {
		return func(l *register.Location) { l.Assign(register.Assignment{Role: register.GridOperator, Holder: grid}) }
	}
	gridAt := func(c testmarket.Client, party, id string, month int) string {
		return registerAt(c, party, id, stammDay(month)).Holders[register.GridOperator]
	}
	completed := func(c testmarket.Client, query string, n int) []vorgang.View {
		return testmarket.Eventually(c.T, query, func() ([]vorgang.View, bool) {
			found := testmarket.Items[vorgang.View](c.Get("/v1/vorgaenge?status=completed&limit=1000&" + query))
			return found, len(found) == n
		})
	}

	registerScenario(t, m, "one call tells all of an area, and their later messages go to the new grid operator",
		func(t *testing.T, c testmarket.Client) {
			former := marktid.Marktpartner("980000000081")
			malo, melo := stammLocation(c, m, 5240000001, inGridOf(former))
			incomplete, _ := stammLocation(c, m, 5240000002, inGridOf(former), func(l *register.Location) {
				l.Edit(register.Period{}, func(data ahb.Data) ahb.Data { return fields.Omit(data, "jahresverbrauchsprognose") })
			})
			testmarket.Decode[locations.LoadReport](c.Post("/v1/locations", "MaLo;Jahresverbrauchsprognose\n"+malo+";20500"), http.StatusOK)
			request := vorgang.Request{
				ExternalID: "area-1", Data: ahb.Data{"alterNetzbetreiber": former, fields.Aenderungsdatum: stammDay(4)},
			}
			preview := testmarket.Decode[vorgang.Preview](c.Post("/v1/processes/netzbetreiberwechsel?dryRun=true", request), http.StatusOK)
			require.Len(t, preview.Locations, 2)
			assert.Empty(t, preview.Locations[0].Problems)
			assert.Equal(t, "data.jahresverbrauchsprognose", preview.Locations[1].Problems[0].Field)

			area := c.AwaitStatus(c.Begin(nbwechsel.Netzbetreiberwechsel, request).ID, process.Completed)
			assert.Contains(t, area.Warnings[0].Message, "2 messages would not be valid")
			completed(c, "direction=incoming&location="+malo, 2)
			completed(c, "direction=incoming&process=netzbetreiberwechsel-messlokation", 2)
			for party, id := range map[string]string{nb: malo, present: malo, future: malo, msb: melo} {
				assert.Equal(t, []string{former, nb}, []string{gridAt(c, party, id, 3), gridAt(c, party, id, 4)}, party)
			}
			assert.Equal(t, "18000", registerAt(c, present, malo, stammDay(3)).Data["jahresverbrauchsprognose"])
			assert.Equal(t, "20500", registerAt(c, present, malo, stammDay(4)).Data["jahresverbrauchsprognose"])
			for month, receiver := range map[int]string{3: former, 5: nb} {
				v := c.Begin(geligas.Abmeldung, vorgang.Request{Party: present, NotBefore: new(stammMonth(1)), Data: ahb.Data{
					fields.MarktlokationsID: malo, fields.Vertragsende: stammDay(month), fields.Transaktionsgrund: "E01",
				}})
				assert.Equal(t, receiver, v.Partner)
			}

			refused := c.AwaitListed("status=refused&externalId=area-1&partner=" + present)
			assert.Equal(t, incomplete, *refused.Location)
			c.AwaitStatus(c.Act(refused.ID, "replay", `{"data":{"jahresverbrauchsprognose":1000}}`).Accepted().ID, process.Completed)

			received := c.AwaitListed("direction=incoming&party=" + future + "&location=" + malo)
			assert.Equal(t, http.StatusConflict, c.Act(received.ID, "answer", `{"decision":"confirm"}`).Status)
			c.Act(received.ID, "answer", `{"decision":"reject","codes":["E13"]}`).Accepted()
			assert.Equal(t, []string{"E13"}, testmarket.Codes(c.AwaitListed("status=rejected&externalId=area-1")))
			assert.Equal(t, []string{former, nb}, []string{gridAt(c, future, malo, 7), gridAt(c, nb, malo, 7)})

			c.Begin(nbwechsel.TakeoverMarktlokationUpdate, vorgang.Request{
				Data: ahb.Data{fields.MarktlokationsID: malo, fields.Transaktionsgrund: "ZE4"},
			})
			completed(c, "process=netzbetreiberwechsel-marktlokation-aktualisierung", 2)
			assert.Equal(t, []string{former, former}, []string{gridAt(c, present, malo, 5), gridAt(c, nb, malo, 5)})
		})

	registerScenario(t, m, "a large area goes out in a few files", func(t *testing.T, c testmarket.Client) {
		const size = 210
		former := marktid.Marktpartner("980000000082")
		require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error {
			for i := range size {
				l := devmarket.GasLocation(5250000000+i, sample.Outsider)
				l.Release(register.MeterOperator, register.Period{})
				inGridOf(former)(l)
				if err := devmarket.Enter(t.Context(), tx, l); err != nil {
					return err
				}
			}
			return nil
		}))
		c.Begin(nbwechsel.Netzbetreiberwechsel, vorgang.Request{
			ExternalID: "area-2", Data: ahb.Data{"alterNetzbetreiber": former, fields.Aenderungsdatum: stammDay(4)},
		})
		completed(c, "externalId=area-2&partner="+sample.Outsider, size)
		assert.LessOrEqual(t, len(c.Sent("44103")), 2)
	})

	registerScenario(t, m, "a split list is used once it is whole, and only from the grid operator that it concerns",
		func(t *testing.T, c testmarket.Client) {
			former := marktid.Marktpartner("980000000083")
			first, _ := stammLocation(c, m, 5240000003, inGridOf(former))
			second, _ := stammLocation(c, m, 5240000004, inGridOf(former))
			foreign, _ := stammLocation(c, m, 5240000005)
			row := func(id string) string {
				day := stammMonth(4).Format("200601021504") + "?+00:303"
				return "IDE+24+W" + id + "'DTM+92:" + day + "'DTM+157:" + day + "'DTM+158:" + day + "'STS+7++ZE5'STS+Z18+Z14'LOC+172+" +
					id +
					"'RFF+Z13:44103'SEQ+Z01'CCI+++ZC0'CCI+++Z17:GABi-RLMmT'NAD+VY+" + former + "::332"
			}
			part := func(place string, rows ...string) {
				file := c.Deliver(stammFile(sample.Outsider, present, "UNH+1+UTILMD:D:11A:UN:G1.2+LISTE1+"+place, "Z22", rows...))
				require.Empty(t, file.Findings)
			}
			part("2:F", row(second), row(foreign))
			waiting := c.AwaitListed("party=" + present + "&location=" + second)
			assert.Equal(t, process.Pending, waiting.Status, "%+v", waiting.Answer)
			assert.Contains(t, waiting.Warnings[0].Message, "split list lacks")
			assert.Equal(t, former, gridAt(c, present, second, 4))

			part("1:C", row(first))
			for _, id := range []string{first, second} {
				assert.Equal(t, sample.Outsider, gridAt(c, present, id, 4))
				assert.NotContains(t, registerAt(c, present, id, stammDay(4)).Data, "lastprofil")
			}
			assert.Equal(t, []string{process.AperakSenderUnassigned},
				testmarket.Codes(c.AwaitListed("party="+present+"&location="+foreign)))
			assert.Equal(t, nb, registerAt(c, present, foreign, time.Now().AddDate(1, 0, 0).Format(time.DateOnly)).
				Holders[register.GridOperator])
		})
}
