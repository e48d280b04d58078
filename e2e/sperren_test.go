package e2e

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// sperrOrder is a Sperrauftrag that the grid operator has confirmed.
func sperrOrder(c geliCase) vorgang.View {
	c.t.Helper()
	order := c.Begin(process.Sperrauftrag, vorgang.Request{ExternalID: "mahnung-7", Data: ahb.Data{fields.Marktlokation: c.location}})
	c.decide(process.Sperrauftrag, geliGrid, wimYes)
	return c.AwaitStatus(order.ID, process.Confirmed)
}

func sperrRejection(c geliCase, p *process.Process, data ahb.Data) []string {
	c.t.Helper()
	return testmarket.Codes(c.AwaitStatus(c.start(p, geliNew, data).ID, process.Rejected))
}

func TestSperrenAndEntsperren(t *testing.T) {
	t.Parallel()
	run := geliCases(t, testmarket.Deadline(process.EntsperrResultDue.Name, "seconds:1"))

	run("there and back", geliNew, func(c geliCase) {
		disconnected := func(party string) bool { return process.IsDisconnected(c.Register(party, c.location), time.Now()) }
		assert.Equal(c.t, []string{"A01"}, sperrRejection(c, process.Entsperrauftrag, nil))
		order := sperrOrder(c)
		assert.Equal(c.t, "E_1000", fields.Text(order.Answer.Data, fields.Antwortstatus, "codeliste"))
		assert.Equal(c.t, []string{"A05"}, testmarket.Codes(c.decide(process.Sperranfrage, wimDefault, wimYes)))
		assert.Equal(c.t, []string{"A10"}, sperrRejection(c, process.Sperrauftrag, nil))
		storno := c.Act(order.ID, "storno", nil)
		assert.Equal(c.t, http.StatusConflict, storno.Status)
		assert.Contains(c.t, string(storno.Body), "ORDCHG")

		c.start(process.Sperrergebnis, geliGrid, nil)
		assert.Equal(c.t, order.ExternalID, c.await(process.Sperrergebnis, geliNew, process.Completed).ExternalID)
		c.await(process.Sperrergebnis, wimDefault, process.Completed)
		assert.Equal(c.t, store.DeadlineMet, wimDeadline(c.t, c.Vorgang(order.ID), process.SperrResultDue).State)
		assert.True(c.t, disconnected(geliGrid) && disconnected(geliNew))
		assert.Equal(c.t, []string{"A01"}, sperrRejection(c, process.Sperrauftrag, nil))

		back := c.AwaitStatus(c.start(process.Entsperrauftrag, geliNew, nil).ID, process.Confirmed)
		assert.Equal(c.t, []string{"A03"}, testmarket.Codes(back))
		c.await(process.Entsperrinfo, wimDefault, process.Completed)
		assert.Equal(c.t, []string{"A04"}, sperrRejection(c, process.Entsperrauftrag, nil))
		c.Await(back.ID, "the missing result to show", isOverdue)

		c.start(process.Entsperrergebnis, geliGrid, nil)
		c.await(process.Entsperrergebnis, geliNew, process.Completed)
		c.await(process.Entsperrergebnis, wimDefault, process.Completed)
		assert.False(c.t, c.Vorgang(back.ID).Overdue)
		assert.False(c.t, disconnected(geliGrid) || disconnected(geliNew))
	})

	run("a failure or refusal changes nothing, and frees the way for a new order", geliNew, func(c geliCase) {
		for _, result := range []ahb.Data{{"code": "a08"}, {"status": "Z32", fields.Bemerkung: "Der MSB lehnt ab."}} {
			order := sperrOrder(c)
			c.AwaitStatus(c.start(process.Sperrergebnis, geliGrid, result).ID, process.Completed)
			c.Await(order.ID, "the result", func(v vorgang.View) bool {
				return wimDeadline(c.t, v, process.SperrResultDue).State == store.DeadlineMet
			})
			assert.False(c.t, process.IsDisconnected(c.Register(geliNew, c.location), time.Now()))
		}
		sperrOrder(c)
		for field, data := range map[string]ahb.Data{"data.sperrung.bemerkung": {"code": "A04"}, "data.code": {"code": 7}} {
			data[fields.Marktlokation] = c.location
			assert.Contains(c.t, c.Post("/v1/processes/sperrergebnis", vorgang.Request{Data: data}).WrongFields(), field)
		}
	})

	run("too early, or not the supplier's", geliNew, func(c geliCase) {
		today := wimDay(time.Now().Add(24 * time.Hour))
		assert.Equal(c.t, []string{"A06"}, sperrRejection(c, process.Sperrauftrag, ahb.Data{process.ExecutionDate: today}))
		assert.Equal(c.t, []string{"A07"}, sperrRejection(c, process.Sperrauftrag, ahb.Data{process.EarliestExecution: today}))
		stranger := c.Begin(process.Sperrauftrag, vorgang.Request{
			Party: devmarket.OldSupplier, Receiver: geliGrid, Data: ahb.Data{fields.Marktlokation: c.location},
		})
		assert.Equal(c.t, []string{"Z17"}, testmarket.Codes(c.AwaitStatus(stranger.ID, process.Refused)))
	})
}
