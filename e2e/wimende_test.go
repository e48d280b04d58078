package e2e

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestEndeMessstellenbetrieb(t *testing.T) {
	t.Parallel()
	// The time for a successor has passed as soon as the Ende is confirmed.
	run, end := wimCases(t, testmarket.Deadline(wimgas.MSBSuccessorDue.Name, "latest_day_before:200")), geliMonth(3)

	run("the default operator steps in, and the old one stays until it can", wimSecond, func(c wimCase) {
		c.send(wimgas.MSBAbmeldung, wimSecond, ahb.Data{fields.Vertragsende: end}, process.Confirmed)
		c.operators(wimSecond, c.location, wimSecond+" .."+end)
		asked := c.await(wimgas.MSBVerpflichtung, wimDefault, process.AwaitingDecision)
		assert.Equal(c.t, end, wimDay(fields.Time(asked.Data, fields.Leistungsbeginn)))
		assert.Equal(c.t, "Mustermann", fields.Text(asked.Data, "kundeMsb", "name1"))

		later := geliMonth(4)
		c.Act(asked.ID, "answer",
			vorgang.Reply{Decision: process.Confirm, Codes: []string{"Z01"}, Data: ahb.Data{fields.Leistungsbeginn: later}}).Accepted()
		assert.Equal(c.t, []string{"Z13"}, testmarket.Codes(c.await(wimgas.MSBWeiterverpflichtung, wimGrid, process.Confirmed)))
		c.operators(wimGrid, c.location, wimSecond+" .."+later, wimDefault+" "+later+"..")
		c.operators(wimSecond, c.location, wimSecond+" .."+later)
		c.supplierKnows(wimDefault, later)
		assert.Contains(c.t, fmt.Sprint(c.await(wimgas.MSBVerpflichtung, wimGrid, process.Confirmed).Warnings), "has not been told")
	})

	run("a short lead time moves the end", wimSecond, func(c wimCase) {
		v := c.send(wimgas.MSBAbmeldung, wimSecond, ahb.Data{fields.Vertragsende: wimDay(time.Now())}, process.Confirmed)
		assert.Equal(c.t, []string{"Z01"}, testmarket.Codes(v))
		moved := fields.Time(v.Answer.Data, fields.Vertragsende)
		assert.GreaterOrEqual(c.t, calendar.Calendar{}.WerktageBetween(v.CreatedAt, moved), 19,
			"20 back from the end, which need not be a Werktag")
		c.operators(wimGrid, c.location, wimSecond+" .."+wimDay(moved))
		c.operators(wimSecond, c.location, wimSecond+" .."+wimDay(moved))
	})

	run("a Weiterverpflichtung has a limit", wimSecond, func(c wimCase) {
		c.send(wimgas.MSBAbmeldung, wimSecond, ahb.Data{fields.Vertragsende: end}, process.Confirmed)
		c.decide(wimgas.MSBVerpflichtung, wimDefault, `{"decision":"reject","codes":["E17"]}`)
		tooLong := ahb.Data{fields.VerschobenerAbmeldetermin: geliMonth(9)}
		v := c.send(wimgas.MSBWeiterverpflichtung, wimGrid, tooLong, process.Confirmed)
		assert.Equal(c.t, []string{"Z14"}, testmarket.Codes(v))
		limit := wimDay(fields.Time(v.Answer.Data, fields.VerschobenerAbmeldetermin))
		assert.Less(c.t, limit, geliMonth(7))
		c.operators(wimGrid, c.location, wimSecond+" .."+limit)
		assert.Equal(c.t, []string{"Z22"}, testmarket.Codes(c.send(wimgas.MSBWeiterverpflichtung, wimGrid, tooLong, process.Rejected)))
	})

	run("a confirmed Beginn holds the Verpflichtung off until it fails", wimSecond, func(c wimCase) {
		r := c.anmeldung(nil)
		r.Party = sample.GLNMeterOperator
		c.AwaitStatus(c.Begin(wimgas.MSBAnmeldung, r).ID, process.Confirmed)
		c.send(wimgas.MSBAbmeldung, wimSecond, ahb.Data{fields.Vertragsende: end}, process.Confirmed)
		c.Await(c.await(wimgas.MSBAbmeldung, wimGrid, process.Confirmed).ID, "the time for a successor to pass", func(v vorgang.View) bool {
			return wimDeadline(c.t, v, wimgas.MSBSuccessorDue).State != store.DeadlineRunning
		})
		assert.Empty(c.t, c.all(wimgas.MSBVerpflichtung))
		c.send(wimgas.MSBScheitern, sample.GLNMeterOperator, nil, process.Confirmed)
		c.decide(wimgas.MSBVerpflichtung, wimDefault, wimYes)
		c.operators(wimGrid, c.location, wimSecond+" .."+end, wimDefault+" "+end+"..")
	})

	run("an operator that has left stays until its successor takes over", wimDefault, func(c wimCase) {
		c.begin(nil)
		c.send(wimgas.MSBAbmeldung, wimDefault, ahb.Data{fields.Vertragsende: end}, process.Confirmed)
		day := wimWerktage(end, 9)
		c.send(wimgas.MSBErfolg, wimSecond, ahb.Data{fields.Statuszeitpunkt: day}, process.Confirmed)
		for _, party := range []string{wimGrid, wimDefault} {
			c.operators(party, c.location, wimDefault+" .."+day, wimSecond+" "+day+"..")
		}
	})

	run("only the assigned operator can leave", wimDefault, func(c wimCase) {
		r := c.request(wimSecond, ahb.Data{fields.Vertragsende: end})
		r.Receiver = wimGrid
		assert.Equal(c.t, []string{"Z17"}, testmarket.Codes(c.AwaitStatus(c.Begin(wimgas.MSBAbmeldung, r).ID, process.Refused)))
		r.Party, r.Receiver = sample.GLNGridOperator, wimDefault
		c.Begin(wimgas.MSBStilllegung, r)
		c.await(wimgas.MSBStilllegung, wimDefault, process.Refused)
		c.operators(wimDefault, c.location, wimDefault+" ..")
	})

	run("a Stilllegung reaches the meter operator", wimDefault, func(c wimCase) {
		c.Begin(geligas.Stilllegung, vorgang.Request{Data: ahb.Data{fields.MarktlokationsID: c.malo, fields.Vertragsende: end}})
		c.operators(wimDefault, c.location, wimDefault+" .."+end)
		c.operators(wimGrid, c.malo, wimDefault+" .."+end)
	})
}

func TestWiMGasWithSilenceAndAnOlderEdition(t *testing.T) {
	t.Parallel()
	// A Beginn may lie in the past, and its report is due a second after the confirmation.
	run := wimCases(t, testmarket.Deadline(wimgas.MSBAnmeldungLeadTime.Name, "hours:3000"),
		testmarket.Deadline(wimgas.MSBReportDue.Name, "seconds:1"), testmarket.Pinned(sample.Outsider, process.MSB, "2.0g"))

	run("silence lets the change lapse", wimDefault, func(c wimCase) {
		begun := c.AwaitStatus(c.Begin(wimgas.MSBAnmeldung, c.anmeldung(ahb.Data{fields.Leistungsbeginn: geliMonth(-1)})).ID,
			process.Confirmed)
		lapsed := c.await(wimgas.MSBVerfallen, wimSecond, process.Completed)
		assert.Equal(c.t, begun.ExternalID, lapsed.ExternalID)
		assert.Equal(c.t, new(store.AttentionAnnulled), lapsed.Attention)
		c.await(wimgas.MSBVerfallen, wimDefault, process.Completed)
		granted := c.await(wimgas.MSBAnmeldung, wimGrid, process.Confirmed)
		assert.Equal(c.t, store.DeadlineMissed, wimDeadline(c.t, granted, wimgas.MSBReportDue).State)
		assert.Contains(c.t, fmt.Sprint(granted.Warnings), "21007 can name only a start in the future")
		assert.Equal(c.t, []string{"Z17"},
			testmarket.Codes(c.send(wimgas.MSBErfolg, wimSecond, ahb.Data{fields.Statuszeitpunkt: geliMonth(0)}, process.Refused)))
		c.operators(wimGrid, c.location, wimDefault+" ..")
	})

	run("21015 follows a Beginn", sample.Outsider, func(c wimCase) {
		c.AwaitStatus(c.Begin(wimgas.MSBAnmeldung, c.anmeldung(nil)).ID, process.Confirmed)
		c.AwaitSent("21007", c.location, wimSecond)
		c.send(wimgas.MSBErfolg, wimSecond, nil, process.Confirmed)
		c.AwaitSent("21015", c.location, "NAD+DEB+"+wimSecond+"::332")
	})

	run("21018 follows a Verpflichtung", sample.Outsider, func(c wimCase) {
		c.Begin(wimgas.MSBVerpflichtung, c.request(wimGrid, ahb.Data{fields.Leistungsbeginn: geliMonth(3)}))
		c.decide(wimgas.MSBVerpflichtung, wimDefault, wimYes)
		c.AwaitSent("21018", c.location, "NAD+DEB+"+wimDefault+"::332")
	})
}
