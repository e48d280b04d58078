package e2e

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (c geliCase) leave(party, reason string, months int) vorgang.View {
	c.t.Helper()
	return c.start(geligas.Abmeldung, party, ahb.Data{fields.Transaktionsgrund: reason, fields.Vertragsende: geliMonth(months)})
}

var geliSameCustomer = ahb.Data{"kunde": ahb.Data{"name1": "Mustermann", "name2": "Max"}}

func TestLieferende(t *testing.T) {
	t.Parallel()
	run := geliCases(t)

	run("without a successor it leads to the Ersatzversorgung, which gives way unasked", geliNew, func(c geliCase) {
		c.AwaitStatus(c.leave(geliNew, "ZT4", 3).ID, process.Confirmed)
		c.agree(geliSupply(geliNew, 0, 3), geliSupply(geliOld, 3, 0))
		offer := c.await(geligas.Ersatzversorgung, geliOld, process.Confirmed)
		assert.Equal(c.t, "ZT6", offer.Data[fields.Transaktionsgrund])
		assert.Equal(c.t, "Mustermann", fields.Text(offer.Data, "kunde", "name1"))
		assert.Equal(c.t, []string{"Z08"}, testmarket.Codes(c.AwaitStatus(c.leave(geliNew, "ZT4", 3).ID, process.Rejected)))

		c.AwaitStatus(c.register(geliThird, 4, ahb.Data{fields.Transaktionsgrund: "ZD2"}).ID, process.Confirmed)
		c.agree(geliSupply(geliNew, 0, 3), geliSupply(geliOld, 3, 4), geliSupply(geliThird, 4, 0))
	})

	run("a move-out annuls the customer's switch, and the Ersatzversorger learns no name", geliNew, func(c geliCase) {
		c.takeOver(geliThird, geliNew, 6, geliSameCustomer)
		c.leave(geliNew, "E01", 3)
		c.agree(geliSupply(geliNew, 0, 3), geliSupply(geliOld, 3, 0))
		notice := c.await(geligas.ZuordnungAufgehoben, geliThird, process.Completed)
		assert.Equal(c.t, "ZG9", notice.Data[fields.Transaktionsgrund])
		assert.Equal(c.t, geliNew, fields.Text(notice.Data, "beteiligteMarktpartner", "id"))
		assert.Nil(c.t, c.await(geligas.Ersatzversorgung, geliOld, process.Confirmed).Data["kunde"])
	})

	run("a Stilllegung annuls what comes later, and leaves no supplier", geliNew, func(c geliCase) {
		c.takeOver(geliThird, geliNew, 6, nil)
		c.AwaitStatus(c.start(geligas.Stilllegung, geliGrid, ahb.Data{fields.Vertragsende: geliMonth(3)}).ID, process.Confirmed)
		c.agree(geliSupply(geliNew, 0, 3))
		assert.Equal(c.t, "ZH1", c.await(geligas.ZuordnungAufgehoben, geliThird, process.Completed).Data[fields.Transaktionsgrund])
		assert.Empty(c.t, c.all(geligas.Ersatzversorgung))
	})

	for reason, left := range map[string][]string{"ZH2": {geliSupply(geliOld, 4, 0)}, "ZG9": {geliSupply(geliOld, 4, 0)}, "ZH1": nil} {
		run("a future start is annulled with "+reason, geliThird, func(c geliCase) {
			c.takeOver(geliNew, geliThird, 4, nil)
			c.AwaitStatus(c.start(geligas.Abmeldung, geliNew, ahb.Data{fields.Transaktionsgrund: reason}).ID, process.Confirmed)
			c.agree(append([]string{geliSupply(geliThird, 0, 4)}, left...)...)
		})
	}

	run("the Ersatzversorgung waits for an Anmeldung that is under way", geliThird, func(c geliCase) {
		c.register(geliNew, 3, nil)
		c.await(geligas.Abmeldeanfrage, geliThird, process.AwaitingDecision)
		c.AwaitStatus(c.leave(geliThird, "ZT5", 3).ID, process.Confirmed)
		offer := c.await(geligas.Ersatzversorgung, geliGrid, process.Pending)
		c.decide(geligas.Abmeldeanfrage, geliThird, `{"decision":"confirm"}`)
		assert.Empty(c.t, c.AwaitStatus(offer.ID, process.Cancelled).Messages)
		c.agree(geliSupply(geliThird, 0, 3), geliSupply(geliNew, 3, 0))
	})

	run("the time after a fixed term is offered shortly before", "", func(c geliCase) {
		ours := c.AwaitStatus(c.register(geliNew, 3, ahb.Data{fields.Vertragsende: geliMonth(6)}).ID, process.Confirmed)
		c.agree(geliSupply(geliNew, 3, 6))
		assert.WithinDuration(c.t, fields.Time(ours.Data, fields.Vertragsende),
			*c.await(geligas.Ersatzversorgung, geliGrid, process.Pending).NotBefore, 20*24*time.Hour)
	})

	run("a sender who is not assigned is refused", geliOld, func(c geliCase) {
		v := c.Begin(geligas.Abmeldung, vorgang.Request{Receiver: geliGrid, Data: ahb.Data{
			fields.MarktlokationsID: c.location, fields.Transaktionsgrund: "E01", fields.Vertragsende: geliMonth(3),
		}})
		assert.Equal(c.t, []string{"Z17"}, testmarket.Codes(c.AwaitStatus(v.ID, process.Refused)))
	})
}

func TestLieferantenwechsel(t *testing.T) {
	t.Parallel()
	run := geliCases(t, func(c *config.Config) {
		for i, p := range c.Parties {
			c.Parties[i].AbmeldungAfterKuendigung = p.ID == geliThird
		}
	})
	begin := func(c geliCase, old string, more ahb.Data) vorgang.View {
		return c.Begin(geligas.Lieferantenwechsel, c.request(geliNew, 3, fields.Overlay(ahb.Data{"altlieferant": old}, more)))
	}

	run("it takes the date that the old supplier confirms", geliOld, func(c geliCase) {
		v := begin(c, geliOld, nil)
		c.decide(geligas.Kuendigung, geliOld, vorgang.Reply{
			Decision: process.Confirm, Codes: []string{"Z01"}, Data: ahb.Data{"naechstmoeglichesEnde": geliMonth(5)},
		})
		v = c.AwaitStatus(v.ID, process.Confirmed) // the Abmeldeanfrage needs no second decision
		assert.Equal(c.t, "44002", v.Answer.PID)
		assert.Len(c.t, v.Children, 2)
		c.agree(geliSupply(geliOld, 0, 5), geliSupply(geliNew, 5, 0))
	})

	run("it goes on after Z34, and the old supplier's own Abmeldung leaves no trace", geliThird, func(c geliCase) {
		c.Begin(geligas.Kuendigung, vorgang.Request{
			Receiver: geliThird, Data: ahb.Data{fields.MarktlokationsID: c.location, fields.Vertragsende: geliMonth(2)},
		})
		c.decide(geligas.Kuendigung, geliThird, `{"decision":"confirm"}`)
		c.agree(geliSupply(geliThird, 0, 2), geliSupply(geliOld, 2, 0))
		c.AwaitStatus(begin(c, geliThird, nil).ID, process.Confirmed)
		assert.Equal(c.t, []string{"Z34"}, testmarket.Codes(c.await(geligas.Kuendigung, geliNew, process.Rejected)))
		c.agree(geliSupply(geliThird, 0, 2), geliSupply(geliNew, 2, 0))
	})

	run("it offers the date that Z12 names", geliOld, func(c geliCase) {
		v := begin(c, geliOld, ahb.Data{"fixtermin": true})
		c.decide(geligas.Kuendigung, geliOld, vorgang.Reply{
			Decision: process.Reject, Codes: []string{"Z12"}, Data: ahb.Data{"aenderungsdatum": geliMonth(7), "kuendigungsfrist": "03MQ"},
		})
		v = c.AwaitStatus(v.ID, process.Rejected)
		assert.Equal(c.t, ahb.Data{fields.Vertragsbeginn: geliMonth(7)}, v.Offer.Data)
		again := c.Act(v.ID, "replay", v.Offer).Accepted()
		c.decide(geligas.Kuendigung, geliOld, `{"decision":"confirm"}`)
		c.AwaitStatus(again.ID, process.Confirmed)
		c.agree(geliSupply(geliOld, 0, 7), geliSupply(geliNew, 7, 0))
	})

	run("a Storno cancels the open leg", geliOld, func(c geliCase) {
		v := begin(c, geliOld, nil)
		c.await(geligas.Kuendigung, geliOld, process.AwaitingDecision)
		c.Act(v.ID, "storno", nil).Accepted()
		assert.Len(c.t, c.AwaitStatus(v.ID, process.Cancelled).Children, 1)
	})

	run("the faults of both legs are named at once", "", func(c geliCase) {
		wrong := c.Post("/v1/processes/lieferantenwechsel",
			c.request(geliNew, 3, ahb.Data{"haushaltskunde": nil, "fixtermin": "ja", "farbe": "rot"})).WrongFields()
		assert.Len(c.t, wrong, 4, wrong)
		assert.Contains(c.t, wrong, "data.altlieferant")
	})
}

func TestFailedSupplierLosesAllLocationsInOneCall(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	incomplete := devmarket.GasLocation(5170000001, geliThird)
	delete(incomplete.Versions[0].Data, "druckebene")
	require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error { return devmarket.Enter(t.Context(), tx, incomplete) }))
	future := geliCase{m, t, sample.FreeLocation}
	future.AwaitStatus(future.register(geliThird, 4, nil).ID, process.Confirmed)

	request := testmarket.Example(geligas.Lieferantenausfall, nil)
	preview := testmarket.Decode[vorgang.Preview](m.Post("/v1/processes/lieferantenausfall?dryRun=true", request), http.StatusOK)
	require.Len(t, preview.Locations, 4)
	assert.Contains(t, preview.Edifact, "RFF+Z13:44013")
	assert.Equal(t, "data.druckebene", preview.Locations[3].Problems[0].Field)
	assert.Empty(t, future.all(geligas.Ersatzversorgung))

	m.AwaitStatus(m.Begin(geligas.Lieferantenausfall, request).ID, process.Completed)
	future.agree(geliSupply(geliOld, 4, 0))
	last := geliCase{m, t, incomplete.ID}
	unsent := last.await(geligas.Ersatzversorgung, geliGrid, process.Refused)
	m.Act(unsent.ID, "replay", `{"data":{"druckebene":"Y03"}}`).Accepted()
	for _, l := range preview.Locations[1:] {
		geliCase{m, t, l.ID}.agree(geliSupply(geliThird, 0, 1), geliSupply(geliOld, 1, 0))
	}
}

func TestPinnedGasEditions(t *testing.T) {
	t.Parallel()
	for _, e := range []struct{ toSuppliers, toGrid, leaving, substitute string }{
		{"G1.0", "G1.0", "E03", "Z38"},
		{"G1.0a", "G1.1", "ZT5", "ZT7"}, // here and below, each answer crosses a format change
		{"G1.1", "G1.2", "ZT4", "ZT6"},
	} {
		edition := e.toSuppliers
		run := geliCases(t, testmarket.Pinned(geliNew, process.LF, edition), testmarket.Pinned(geliOld, process.LF, edition),
			testmarket.Pinned(geliGrid, process.NB, e.toGrid))
		run(edition, geliOld, func(c geliCase) {
			if edition == "G1.0" { // its 44003 differs
				refused := c.register(geliNew, 3, nil)
				c.decide(geligas.Abmeldeanfrage, geliOld, `{"decision":"reject","codes":["Z12"]}`)
				c.AwaitStatus(refused.ID, process.Rejected)
			}
			v := c.Begin(geligas.Lieferantenwechsel, c.request(geliNew, 3, ahb.Data{"altlieferant": geliOld}))
			c.decide(geligas.Kuendigung, geliOld, `{"decision":"confirm"}`)
			c.AwaitStatus(v.ID, process.Confirmed)
			versions := map[process.Kind]string{}
			for _, m := range c.Vorgang(c.await(geligas.Abmeldeanfrage, geliGrid, process.Confirmed).ID).Messages {
				versions[m.Kind] = m.Version
			}
			assert.Equal(c.t, edition, versions[process.KindRequest])
			assert.Equal(c.t, e.toGrid, versions[process.KindAnswer])

			c.AwaitStatus(c.leave(geliNew, e.leaving, 5).ID, process.Confirmed)
			c.agree(geliSupply(geliOld, 0, 3), geliSupply(geliNew, 3, 5), geliSupply(geliOld, 5, 0))
			assert.Equal(c.t, e.substitute, c.await(geligas.Ersatzversorgung, geliOld, process.Confirmed).Data[fields.Transaktionsgrund])
		})
	}
}

func TestGeLiExamplesCanBeWrittenInEachEdition(t *testing.T) {
	t.Parallel()
	for _, edition := range []string{"G1.0", "G1.0a", "G1.1"} {
		m := testmarket.Start(t, testmarket.Pinned(geliNew, process.LF, edition), testmarket.Pinned(geliOld, process.LF, edition),
			testmarket.Pinned(geliGrid, process.NB, edition), testmarket.Pinned(sample.MeterOperator, process.MSB, edition))
		m.PauseWorker()
		tooNew := m.Post("/v1/processes/"+wimgas.MSBStilllegung.Name, testmarket.Example(wimgas.MSBStilllegung, nil))
		assert.Contains(t, tooNew.WrongFields()["receiver"], edition+", which has no 44183")
		for p, patch := range map[*process.Process]ahb.Data{
			geligas.Anmeldung: nil, geligas.Lieferantenwechsel: nil, geligas.Abmeldeanfrage: nil, geligas.ZuordnungBeendet: nil,
			geligas.ZuordnungAufgehoben: nil, geligas.Abmeldung: {fields.Transaktionsgrund: "E01"}, geligas.Stilllegung: nil,
			geligas.Ersatzversorgung: nil, geligas.Lieferantenausfall: nil,
		} {
			preview := testmarket.Decode[vorgang.Preview](m.Post("/v1/processes/"+p.Name+"?dryRun=true", testmarket.Example(p, patch)),
				http.StatusOK)
			assert.Contains(t, preview.Edifact, ":UN:"+edition+"'", p.Name)
			assert.Empty(t, preview.Warnings, p.Name)
		}
	}
}
