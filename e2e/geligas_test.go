package e2e

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	geliNew   = sample.Supplier
	geliOld   = sample.OldSupplier
	geliThird = sample.ThirdSupplier
	geliGrid  = sample.GridOperator
)

// geliMonth is the first of the month that lies so many months ahead.
func geliMonth(months int) string {
	year, month, _ := time.Now().In(calendar.Berlin).Date()
	return calendar.Gas.FormatDay(calendar.Gas.DayStart(year, month+time.Month(months), 1))
}

// geliCase is one scenario at a location of its own, so that many can share a market.
type geliCase struct {
	*testmarket.Market
	t        *testing.T
	location string
}

// geliCases returns a function that runs a scenario at a new location of that supplier.
func geliCases(t *testing.T, options ...testmarket.Option) func(name, supplier string, scenario func(geliCase)) {
	market, number := testmarket.Start(t, options...), 5180000000
	return func(name, supplier string, scenario func(geliCase)) {
		number++
		l := devmarket.GasLocation(number, supplier)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := *market
			m.T = t
			require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error { return devmarket.Enter(t.Context(), tx, l) }))
			scenario(geliCase{&m, t, l.ID})
		})
	}
}

func (c geliCase) start(p *process.Process, party string, data ahb.Data) vorgang.View {
	c.t.Helper()
	return c.Begin(p, vorgang.Request{Party: party, Data: fields.Overlay(ahb.Data{fields.MarktlokationsID: c.location}, data)})
}

// request is the README's Anmeldung, for the first of that month.
func (c geliCase) request(party string, months int, patch ahb.Data) vorgang.Request {
	r := anmeldung(fields.Overlay(ahb.Data{fields.MarktlokationsID: c.location, fields.Vertragsbeginn: geliMonth(months)}, patch))
	r.Party, r.ExternalID = party, "crm-"+party+"-"+c.location
	return r
}

func (c geliCase) register(party string, months int, patch ahb.Data) vorgang.View {
	c.t.Helper()
	return c.Begin(geligas.Anmeldung, c.request(party, months, patch))
}

// takeOver is an Anmeldung to which the old supplier agrees.
func (c geliCase) takeOver(party, old string, months int, patch ahb.Data) vorgang.View {
	c.t.Helper()
	v := c.register(party, months, patch)
	c.decide(geligas.Abmeldeanfrage, old, `{"decision":"confirm"}`)
	return c.AwaitStatus(v.ID, process.Confirmed)
}

func (c geliCase) await(p *process.Process, party string, status process.Status) vorgang.View {
	c.t.Helper()
	return c.AwaitListed(fmt.Sprintf("location=%s&process=%s&party=%s&status=%s", c.location, p.Name, party, status))
}

func (c geliCase) all(p *process.Process) []vorgang.View {
	return testmarket.Items[vorgang.View](c.Get("/v1/vorgaenge?location=" + c.location + "&process=" + p.Name))
}

func (c geliCase) decide(p *process.Process, party string, reply any) vorgang.View {
	c.t.Helper()
	return c.Act(c.await(p, party, process.AwaitingDecision).ID, "answer", reply).Accepted()
}

// geliSupply is a supplier between the firsts of two months. 0 is no bound.
func geliSupply(holder string, from, to int) string {
	bound := func(months int) string {
		if months == 0 {
			return ""
		}
		return geliMonth(months)
	}
	return holder + " " + bound(from) + ".." + bound(to)
}

func (c geliCase) supplies(party string) (all []string) {
	bound := func(t time.Time) string {
		if t.IsZero() {
			return ""
		}
		return calendar.Gas.FormatDay(t)
	}
	for _, a := range c.Register(party, c.location).Supplies() {
		all = append(all, a.Holder+" "+bound(a.From)+".."+bound(a.To))
	}
	return all
}

// agree waits until the grid operator has just these supplies, and each hosted supplier its own among them.
func (c geliCase) agree(supplies ...string) {
	c.t.Helper()
	testmarket.Eventually(c.t, fmt.Sprint("the registers to hold ", supplies), func() (map[string][]string, bool) {
		seen, same := map[string][]string{}, true
		for _, party := range []string{geliGrid, geliNew, geliOld, geliThird} {
			seen[party] = c.supplies(party)
			same = same && slices.Equal(seen[party], slices.DeleteFunc(slices.Clone(supplies), func(s string) bool {
				return party != geliGrid && !strings.HasPrefix(s, party)
			}))
		}
		return seen, same
	})
}

func TestLieferbeginn(t *testing.T) {
	t.Parallel()
	run := geliCases(t)

	run("the old supplier consents", "", func(c geliCase) {
		c.location = sample.SuppliedLocation
		ours := c.register(geliNew, 3, nil)
		asked := c.await(geligas.Abmeldeanfrage, geliOld, process.AwaitingDecision)
		assert.Equal(c.t, geliNew, fields.Text(asked.Data, "beteiligteMarktpartner", "id"))
		assert.Equal(c.t, "Müßiggang", fields.Text(asked.Data, "kunde", "name1"))
		assert.True(c.t, slices.ContainsFunc(asked.PermittedAnswers.Reject, func(a store.AnswerCode) bool { return a.Code == "Z12" }))
		assert.Equal(c.t, geliOld,
			fields.Text(c.await(geligas.ZuordnungBesteht, geliNew, process.Completed).Data, "beteiligteMarktpartner", "id"))
		theirs := c.await(geligas.Anmeldung, geliGrid, process.AwaitingAnswer)
		assert.Equal(c.t, http.StatusConflict, c.Act(theirs.ID, "answer", `{"decision":"confirm"}`).Status)

		c.Act(asked.ID, "answer", `{"decision":"confirm"}`).Accepted()
		assert.Contains(c.t, testmarket.Events(c.AwaitStatus(ours.ID, process.Confirmed)), vorgang.EventInterim)
		c.agree(geliSupply(geliOld, 0, 3), geliSupply(geliNew, 3, 0))
		for _, party := range []string{geliGrid, geliOld} {
			assert.Equal(c.t, geliMonth(3),
				calendar.Gas.FormatDay(fields.Time(c.Register(party, c.location).Supplies()[0].Data, "bilanzierungsende")))
		}
		assert.Empty(c.t, c.all(geligas.Ersatzversorgung))
	})

	run("the old supplier refuses", geliOld, func(c geliCase) {
		ours := c.register(geliNew, 3, nil)
		c.decide(geligas.Abmeldeanfrage, geliOld, `{"decision":"reject","codes":["Z12"]}`)
		v := c.AwaitStatus(ours.ID, process.Rejected)
		assert.Equal(c.t, []string{"Z35"}, testmarket.Codes(v))
		assert.Equal(c.t, "Z12", fields.Text(v.Answer.Data, "antwortstatusDritter", "code"))
		c.agree(geliSupply(geliOld, 0, 0))
	})

	run("an earlier end leaves a gap", geliThird, func(c geliCase) {
		c.register(geliNew, 4, nil)
		c.decide(geligas.Abmeldeanfrage, geliThird, vorgang.Reply{
			Decision: process.Confirm, Codes: []string{"Z01"}, Data: ahb.Data{fields.Vertragsende: geliMonth(3)},
		})
		c.agree(geliSupply(geliThird, 0, 3), geliSupply(geliOld, 3, 4), geliSupply(geliNew, 4, 0))
	})

	run("a Storno takes the Abmeldeanfrage back", geliOld, func(c geliCase) {
		ours := c.register(geliNew, 3, nil)
		asked := c.await(geligas.Abmeldeanfrage, geliOld, process.AwaitingDecision)
		c.start(geligas.Storno, geliNew, nil)
		c.AwaitStatus(ours.ID, process.Cancelled)
		c.AwaitStatus(asked.ID, process.Cancelled)
		c.agree(geliSupply(geliOld, 0, 0))
	})

	run("so does a clerk's rejection, and a rival gets ZC5 meanwhile", geliOld, func(c geliCase) {
		ours := c.register(geliNew, 3, nil)
		asked := c.await(geligas.Abmeldeanfrage, geliOld, process.AwaitingDecision)
		rival := c.AwaitStatus(c.register(geliThird, 4, nil).ID, process.Rejected)
		assert.Equal(c.t, []string{"ZC5"}, testmarket.Codes(rival))
		assert.Equal(c.t, ours.Data[fields.Vertragsbeginn], rival.Answer.Data["lieferbeginnInBearbeitung"])
		assert.Equal(c.t, rival.Offer.NotBefore, c.Act(rival.ID, "replay", rival.Offer).Accepted().NotBefore)

		c.Act(c.await(geligas.Anmeldung, geliGrid, process.AwaitingAnswer).ID, "answer", `{"decision":"reject","codes":["ZE2"]}`).Accepted()
		c.AwaitStatus(ours.ID, process.Rejected)
		c.AwaitStatus(asked.ID, process.Cancelled)
	})

	run("an earlier start annuls a later one, and the CRMs hear of it", "", func(c geliCase) {
		later := c.AwaitStatus(c.register(geliThird, 6, nil).ID, process.Confirmed)
		ours := c.AwaitStatus(c.register(geliNew, 3, nil).ID, process.Confirmed)
		notice := c.await(geligas.ZuordnungAufgehoben, geliThird, process.Completed)
		assert.Equal(c.t, "ZH0", notice.Data[fields.Transaktionsgrund])
		assert.Equal(c.t, later.ExternalID, notice.ExternalID)
		assert.Equal(c.t, new(store.AttentionAnnulled), notice.Attention)
		assert.Contains(c.t, testmarket.Events(c.Vorgang(later.ID)), geligas.EventAssignmentAnnulled)

		c.takeOver(geliThird, geliNew, 5, nil)
		c.agree(geliSupply(geliNew, 3, 5), geliSupply(geliThird, 5, 0))
		events, err := c.Service.Events(c.t.Context(), vorgang.System, 0, store.NoLimit)
		require.NoError(c.t, err)
		assert.True(c.t, slices.ContainsFunc(events, func(e vorgang.EventView) bool {
			return e.Type == geligas.EventAssignmentEnded && e.ExternalID != nil && *e.ExternalID == *ours.ExternalID
		}))
	})

	run("a duplicate is rejected, but not a replay", "", func(c geliCase) {
		c.AwaitStatus(c.register(geliNew, 3, nil).ID, process.Confirmed)
		before := c.Register(geliGrid, c.location)
		assert.Equal(c.t, []string{"Z14"}, testmarket.Codes(c.AwaitStatus(c.register(geliNew, 3, nil).ID, process.Rejected)))
		failed := c.AwaitStatus(c.register(geliNew, 3, ahb.Data{fields.MarktlokationsID: sample.UnknownLocation}).ID, process.Rejected)
		c.AwaitStatus(c.Act(failed.ID, "replay", vorgang.Correction{Data: ahb.Data{fields.MarktlokationsID: c.location}}).Accepted().ID,
			process.Confirmed)
		assert.Equal(c.t, before, c.Register(geliGrid, c.location))
	})

	run("the Bilanzkreis must be permitted", "", func(c geliCase) {
		const path = "/v1/suppliers/" + geliNew + "/bilanzkreise"
		other := ahb.Data{"bilanzkreise": ahb.Data{"id": "THE0BFH000000777"}}
		failed := c.AwaitStatus(c.register(geliNew, 3, other).ID, process.Rejected)
		assert.Equal(c.t, []string{"E13"}, testmarket.Codes(failed))

		list := testmarket.Decode[locations.PermittedBilanzkreise](c.Get(path), http.StatusOK)
		list.Bilanzkreise = append(list.Bilanzkreise, locations.PermittedBilanzkreis{ID: "THE0BFH000000777", From: "31.02.2027"})
		assert.Contains(c.t, c.Do(http.MethodPut, path, list).WrongFields(), "bilanzkreise[1].from")
		list.Bilanzkreise[1].From = geliMonth(3)
		require.Equal(c.t, http.StatusOK, c.Do(http.MethodPut, path, list).Status)
		c.AwaitStatus(c.Act(failed.ID, "replay", `{}`).Accepted().ID, process.Confirmed)
	})

	run("the Messlokation identifies it", "", func(c geliCase) {
		melo := c.Register(geliGrid, c.location).DataAt(time.Now())[fields.MesslokationsIDs]
		c.AwaitStatus(c.register(geliNew, 3, ahb.Data{fields.MarktlokationsID: nil, fields.MesslokationsIDs: melo}).ID, process.Confirmed)
		c.agree(geliSupply(geliNew, 3, 0))
	})

	run("one of twenty wins", "", func(c geliCase) {
		var started []vorgang.View
		for i := range 20 { // held back to one instant
			r := c.request([]string{geliNew, geliOld, geliThird}[i%3], 3, nil)
			if r.NotBefore = new(time.Now().Add(2 * time.Second)); i > 0 {
				r.NotBefore = started[0].NotBefore
			}
			started = append(started, c.Begin(geligas.Anmeldung, r))
		}
		var winners []string
		for _, v := range started {
			if v = c.Await(v.ID, "an end", func(v vorgang.View) bool { return !v.Status.Open() }); v.Status != process.Rejected {
				winners = append(winners, v.Party)
			}
		}
		require.Len(c.t, winners, 1)
		c.agree(geliSupply(winners[0], 3, 0))
	})
}

func TestSilenceIsConsentInGeLiGas(t *testing.T) {
	t.Parallel()
	run := geliCases(t, testmarket.Deadline("abmeldeanfrage.answer", "seconds:2"), testmarket.Deadline("abmeldung-nb.answer", "seconds:2"),
		testmarket.Deadline("ersatzversorgung.answer", "seconds:2"), testmarket.Manual("ersatzversorgung"),
		testmarket.Manual("abmeldung-nb"),
		testmarket.Deadline("ersatzversorgung.fixedterm", "latest_day_before:1000"))

	run("Abmeldeanfrage", "", func(c geliCase) {
		c.location = sample.SuppliedLocation
		c.AwaitStatus(c.register(geliNew, 3, nil).ID, process.Confirmed)
		assert.Nil(c.t, c.await(geligas.Abmeldeanfrage, geliGrid, process.Confirmed).Answer)
		c.agree(geliSupply(geliOld, 0, 3), geliSupply(geliNew, 3, 0))
	})
	run("Stilllegung", geliNew, func(c geliCase) {
		c.start(geligas.Stilllegung, geliGrid, ahb.Data{fields.Vertragsende: geliMonth(3)})
		c.agree(geliSupply(geliNew, 0, 3))
	})
	run("Ersatzversorgung after a fixed term", "", func(c geliCase) {
		c.register(geliNew, 3, ahb.Data{fields.Vertragsende: geliMonth(5)})
		c.agree(geliSupply(geliNew, 3, 5), geliSupply(geliOld, 5, 0))
		assert.Equal(c.t, "THE0BFH000000039", fields.Text(c.Register(geliGrid, c.location).Supplies()[1].Data, "bilanzkreise", "id"))
	})
}

func TestWhatTheConfirmationLeavesOutIsNotConfirmed(t *testing.T) {
	t.Parallel()
	geliCases(t, testmarket.Manual("anmeldung"))("a fixed term", "", func(c geliCase) {
		c.register(geliNew, 3, ahb.Data{fields.Vertragsende: geliMonth(5)})
		c.decide(geligas.Anmeldung, geliGrid,
			`{"decision":"confirm","codes":["Z01"],"data":{"vertragsende":null,"bilanzierungsende":null,"transaktionsgrundergaenzung":null}}`)
		c.agree(geliSupply(geliNew, 3, 0))
	})
}

// The outside grid operator's file is written out, so that it owes nothing to our builder.
func TestNoticeThatOvertakesItsConfirmationWaitsForIt(t *testing.T) {
	t.Parallel()
	geliCases(t)("44037", "", func(c geliCase) {
		r := c.request(geliNew, 3, nil)
		r.Receiver = sample.Outsider
		ours := c.AwaitStatus(c.Begin(geligas.Anmeldung, r).ID, process.AwaitingAnswer)
		end, err := calendar.Gas.ParseDay(geliMonth(5))
		require.NoError(c.t, err)
		c.Deliver(outsiderUtilmd("E44",
			"IDE+24+ENDE1'DTM+93:"+end.Format("200601021504")+"?+00:303'STS+7++ZC8'LOC+172+"+c.location+"'RFF+Z13:44037"))
		notice := c.await(geligas.ZuordnungBeendet, geliNew, process.Pending)
		c.Await(notice.ID, "the check to say why it waits", func(v vorgang.View) bool { return len(v.Checks) > 0 })

		c.Act(ours.ID, "resolve", `{"status":"confirmed","reason":"confirmed by telephone"}`).Accepted()
		assert.Equal(c.t, ours.ExternalID, c.AwaitStatus(notice.ID, process.Completed).ExternalID)
		assert.Equal(c.t, []string{geliSupply(geliNew, 3, 5)}, c.supplies(geliNew))
	})
}

func TestALateNoticeDoesNotEndASupplyThatWasAskedForAfterItsAbmeldeanfrage(t *testing.T) {
	t.Parallel()
	run := geliCases(t)
	for name, confirmedFirst := range map[string]bool{"while that is open": false, "once that is confirmed": true} {
		run(name, "", func(c geliCase) {
			register := func(months int) vorgang.View {
				r := c.request(geliNew, months, nil)
				r.Receiver = sample.Outsider
				return c.AwaitStatus(c.Begin(geligas.Anmeldung, r).ID, process.AwaitingAnswer)
			}
			resolve := func(v vorgang.View, status string) {
				c.Act(v.ID, "resolve", `{"status":"`+status+`","reason":"by telephone"}`).Accepted()
			}
			end, err := calendar.Gas.ParseDay(geliMonth(5))
			require.NoError(c.t, err)
			tellOfEnd := func() {
				number := testmarket.Reference()
				c.Deliver(outsiderUtilmd("E44",
					"IDE+24+"+number+"'DTM+93:"+end.Format("200601021504")+"?+00:303'STS+7++ZC8'LOC+172+"+c.location+"'RFF+Z13:44037"))
				c.AwaitStatus(c.all(geligas.ZuordnungBeendet)[0].ID, process.Completed)
			}
			first := register(3)
			resolve(first, "confirmed")
			c.fromOutsider(geliNew, geligas.Abmeldeanfrage, ahb.Data{fields.Vertragsende: fields.Instant(end)})
			c.decide(geligas.Abmeldeanfrage, geliNew, `{"decision":"confirm"}`)
			resolve(first, "cancelled")

			second := register(4)
			if confirmedFirst {
				resolve(second, "confirmed")
			}
			tellOfEnd()
			if !confirmedFirst {
				resolve(second, "confirmed")
			}
			assert.Equal(c.t, []string{geliSupply(geliNew, 4, 0)}, c.supplies(geliNew))
			tellOfEnd() // the Abmeldeanfrage accounts for one notice only
			assert.Equal(c.t, []string{geliSupply(geliNew, 4, 5)}, c.supplies(geliNew))
		})
	}
}

func TestALateAnnulmentSparesTheErsatzversorgungThatHasOvertakenIt(t *testing.T) {
	t.Parallel()
	geliCases(t)("44038", "", func(c geliCase) {
		start, err := calendar.Gas.ParseDay(geliMonth(3))
		require.NoError(c.t, err)
		r := c.request(geliOld, 3, nil)
		r.Receiver = sample.Outsider
		ours := c.AwaitStatus(c.Begin(geligas.Anmeldung, r).ID, process.AwaitingAnswer)
		c.Act(ours.ID, "resolve", `{"status":"confirmed","reason":"by telephone"}`).Accepted()
		from := ahb.Data{fields.Vertragsbeginn: fields.Instant(start)}

		offer := c.fromOutsider(geliOld, geligas.Ersatzversorgung, from)
		if offer = c.Await(offer.ID, "the checks", func(v vorgang.View) bool { return v.Status != process.Pending }); offer.Status.Open() {
			c.Act(offer.ID, "resolve", `{"status":"confirmed","reason":"by telephone"}`).Accepted()
		}
		c.AwaitStatus(c.fromOutsider(geliOld, geligas.ZuordnungAufgehoben, from).ID, process.Completed)
		assert.Equal(c.t, []string{geliSupply(geliOld, 3, 0)}, c.supplies(geliOld))
		c.AwaitStatus(c.fromOutsider(geliOld, geligas.ZuordnungAufgehoben, from).ID, process.Completed)
		assert.Empty(c.t, c.supplies(geliOld), "a second notice does mean it")
	})
}

// fromOutsider has the outside grid operator send the book's example of a request, for this location.
func (c geliCase) fromOutsider(to string, p *process.Process, patch ahb.Data) vorgang.View {
	table, _ := ahb.Lookup("", p.Request[0])
	example, err := table.Example()
	require.NoError(c.t, err)
	data := fields.Overlay(example.Messages[0].Vorgaenge[0].Data, patch)
	for _, name := range []string{fields.MarktlokationsID, "terminMarktlokationsId"} {
		if data[name] != nil {
			data[name] = c.location
		}
	}
	c.Deliver(c.Compose(sample.Outsider, to, table.PID, data))
	return c.all(p)[0]
}
