package e2e

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// sperrOrder is a Sperrauftrag that the grid operator has confirmed.
func sperrOrder(c geliCase) vorgang.View {
	c.t.Helper()
	order := c.Begin(wimgas.Sperrauftrag, vorgang.Request{ExternalID: "mahnung-7", Data: ahb.Data{fields.MarktlokationsID: c.location}})
	c.decide(wimgas.Sperrauftrag, geliGrid, wimYes)
	return c.AwaitStatus(order.ID, process.Confirmed)
}

func sperrRejection(c geliCase, p *process.Process, data ahb.Data) []string {
	c.t.Helper()
	return testmarket.Codes(c.AwaitStatus(c.start(p, geliNew, data).ID, process.Rejected))
}

func TestSperrenAndEntsperren(t *testing.T) {
	t.Parallel()
	run := geliCases(t, testmarket.Deadline(wimgas.EntsperrResultDue.Name, "seconds:1"))

	run("there and back", geliNew, func(c geliCase) {
		disconnected := func(party string) bool { return wimgas.IsDisconnected(c.Register(party, c.location), time.Now()) }
		assert.Equal(c.t, []string{"A01"}, sperrRejection(c, wimgas.Entsperrauftrag, nil))
		order := sperrOrder(c)
		assert.Equal(c.t, "E_1000", fields.Text(order.Answer.Data, fields.Antwortstatus, "codeliste"))
		assert.Equal(c.t, []string{"A05"}, testmarket.Codes(c.decide(wimgas.Sperranfrage, wimDefault, wimYes)))
		assert.Equal(c.t, []string{"A10"}, sperrRejection(c, wimgas.Sperrauftrag, nil))

		c.start(wimgas.Sperrergebnis, geliGrid, nil)
		assert.Equal(c.t, order.ExternalID, c.await(wimgas.Sperrergebnis, geliNew, process.Completed).ExternalID)
		c.await(wimgas.Sperrergebnis, wimDefault, process.Completed)
		assert.Equal(c.t, store.DeadlineMet, wimDeadline(c.t, c.Vorgang(order.ID), wimgas.SperrResultDue).State)
		assert.Equal(c.t, http.StatusConflict, c.Act(order.ID, "storno", nil).Status)
		assert.True(c.t, disconnected(geliGrid) && disconnected(geliNew))
		assert.Equal(c.t, []string{"A01"}, sperrRejection(c, wimgas.Sperrauftrag, nil))

		back := c.AwaitStatus(c.start(wimgas.Entsperrauftrag, geliNew, nil).ID, process.Confirmed)
		assert.Equal(c.t, []string{"A03"}, testmarket.Codes(back))
		c.await(wimgas.Entsperrinfo, wimDefault, process.Completed)
		assert.Equal(c.t, []string{"A04"}, sperrRejection(c, wimgas.Entsperrauftrag, nil))
		c.Await(back.ID, "the missing result to show", isOverdue)

		c.start(wimgas.Entsperrergebnis, geliGrid, nil)
		c.await(wimgas.Entsperrergebnis, geliNew, process.Completed)
		c.await(wimgas.Entsperrergebnis, wimDefault, process.Completed)
		assert.False(c.t, c.Vorgang(back.ID).Overdue)
		assert.False(c.t, disconnected(geliGrid) || disconnected(geliNew))
	})

	run("a failure or refusal changes nothing, and frees the way for a new order", geliNew, func(c geliCase) {
		for _, result := range []ahb.Data{{"code": "a08"}, {"status": "Z32", fields.Bemerkung: "Der MSB lehnt ab."}} {
			order := sperrOrder(c)
			c.AwaitStatus(c.start(wimgas.Sperrergebnis, geliGrid, result).ID, process.Completed)
			c.Await(order.ID, "the result", func(v vorgang.View) bool {
				return wimDeadline(c.t, v, wimgas.SperrResultDue).State == store.DeadlineMet
			})
			assert.False(c.t, wimgas.IsDisconnected(c.Register(geliNew, c.location), time.Now()))
		}
		sperrOrder(c)
		for field, data := range map[string]ahb.Data{"data.sperrung.bemerkung": {"code": "A04"}, "data.code": {"code": 7}} {
			data[fields.MarktlokationsID] = c.location
			assert.Contains(c.t, c.Post("/v1/processes/sperrergebnis", vorgang.Request{Data: data}).WrongFields(), field)
		}
	})

	run("a Storno after the confirmation reaches the meter operator", geliNew, func(c geliCase) {
		order := sperrOrder(c)
		c.await(wimgas.Sperranfrage, wimDefault, process.AwaitingDecision)
		c.Act(order.ID, "storno", nil).Accepted()
		cancelled := c.Await(order.ID, "the Storno", func(v vorgang.View) bool { return v.Status == process.Cancelled })
		assert.Equal(c.t, []string{"A03"}, testmarket.Codes(cancelled))
		c.await(wimgas.Sperranfrage, wimDefault, process.Cancelled)
	})

	run("too early, or not the supplier's", geliNew, func(c geliCase) {
		today := wimDay(time.Now().Add(24 * time.Hour))
		assert.Equal(c.t, []string{"A06"}, sperrRejection(c, wimgas.Sperrauftrag, ahb.Data{fields.Ausfuehrungsdatum: today}))
		assert.Equal(c.t, []string{"A07"}, sperrRejection(c, wimgas.Sperrauftrag, ahb.Data{fields.FruehesterBeginn: today}))
		stranger := c.Begin(wimgas.Sperrauftrag, vorgang.Request{
			Party: sample.OldSupplier, Receiver: geliGrid, Data: ahb.Data{fields.MarktlokationsID: c.location},
		})
		assert.Equal(c.t, []string{"Z17"}, testmarket.Codes(c.AwaitStatus(stranger.ID, process.Refused)))
	})
}
