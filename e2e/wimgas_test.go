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
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	wimDefault = sample.MeterOperator
	wimSecond  = sample.SecondMeterOperator
	wimGrid    = sample.GridOperator
	wimYes     = `{"decision":"confirm"}`
)

// wimCase is one scenario at a Messlokation of its own. The default supplier has its Marktlokation.
type wimCase struct {
	geliCase
	number int
	malo   string
}

// wimCases returns a function that runs a scenario at a new Messlokation of that meter operator.
func wimCases(t *testing.T, options ...testmarket.Option) func(name, operator string, scenario func(wimCase)) {
	market, next := testmarket.Start(t, options...), 5380000000
	return func(name, operator string, scenario func(wimCase)) {
		next++
		number := next
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m, l := *market, devmarket.OperatedLocation(number, sample.Supplier, operator)
			m.T = t
			require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error {
				return devmarket.EnterOperated(t.Context(), tx, l)
			}))
			scenario(wimCase{geliCase{&m, t, sample.MesslokationID(number)}, number, l.ID})
		})
	}
}

func (c wimCase) request(party string, data ahb.Data) vorgang.Request {
	return vorgang.Request{Party: party, Data: fields.Patch(ahb.Data{fields.MesslokationsID: c.location}, data)}
}

func (c wimCase) send(p *process.Process, party string, data ahb.Data, end process.Status) vorgang.View {
	c.t.Helper()
	return c.AwaitStatus(c.Begin(p, c.request(party, data)).ID, end)
}

// anmeldung is the second meter operator's, for the first of the third month.
func (c wimCase) anmeldung(patch ahb.Data) vorgang.Request {
	r := testmarket.Example(wimgas.MSBAnmeldung, fields.Overlay(ahb.Data{fields.MesslokationsID: c.location}, patch))
	r.ExternalID = "crm-" + c.malo
	return r
}

// begin is a Beginn that has been confirmed, and of which the old operator knows.
func (c wimCase) begin(patch ahb.Data) vorgang.View {
	c.t.Helper()
	v := c.AwaitStatus(c.Begin(wimgas.MSBAnmeldung, c.anmeldung(patch)).ID, process.Confirmed)
	c.await(wimgas.MSBNachfolger, wimDefault, process.Completed)
	return v
}

func wimDay(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return calendar.Gas.FormatDay(t)
}

// operators waits until a party's register has these meter operators at a location, each as "MP-ID from..to".
func (c wimCase) operators(party, location string, want ...string) {
	c.t.Helper()
	testmarket.Eventually(c.t, fmt.Sprint(party, " to hold ", want), func() (have []string, ok bool) {
		site, err := c.Service.Store.Site(c.t.Context(), party, location)
		require.NoError(c.t, err)
		var joined []register.Assignment
		for _, a := range site.During(register.MeterOperator, register.Period{}) {
			if last := len(joined) - 1; last >= 0 && joined[last].Holder == a.Holder && joined[last].To.Equal(a.From) {
				joined[last].To = a.To
			} else {
				joined = append(joined, a)
			}
		}
		for _, a := range joined {
			have = append(have, a.Holder+" "+wimDay(a.From)+".."+wimDay(a.To))
		}
		return have, slices.Equal(have, want)
	})
}

// supplierKnows waits until the supplier's master data names a meter operator on a day.
func (c wimCase) supplierKnows(operator, day string) {
	c.t.Helper()
	at, err := calendar.Gas.ParseDay(day)
	require.NoError(c.t, err)
	testmarket.Eventually(c.t, "the supplier to know "+operator, func() (string, bool) {
		site, err := c.Service.Store.Site(c.t.Context(), sample.Supplier, c.location)
		require.NoError(c.t, err)
		known := fields.Text(site.DataAt(at), "messlokationen", fields.Messstellenbetreiber)
		return known, known == operator
	})
}

func wimDeadline(t *testing.T, v vorgang.View, d process.Deadline) store.Deadline {
	t.Helper()
	i := slices.IndexFunc(v.Deadlines, func(has store.Deadline) bool { return has.Name == d.Name })
	require.GreaterOrEqual(t, i, 0, "%s in %+v", d.Name, v.Deadlines)
	return v.Deadlines[i]
}

// wimWerktage is the gas day so many Werktage from another.
func wimWerktage(day string, n int) string {
	at, _ := calendar.Gas.ParseDay(day)
	return wimDay(calendar.Calendar{}.AddWerktage(at, n))
}

func TestBeginnMessstellenbetrieb(t *testing.T) {
	t.Parallel()
	run, start := wimCases(t), geliMonth(3)

	run("success assigns from the reported day, and everybody learns of it", wimDefault, func(c wimCase) {
		begun := c.begin(nil)
		assert.Equal(c.t, wimDefault, fields.Text(begun.Answer.Data, "messlokationen", "bisherigerMessstellenbetreiber"))
		assert.Equal(c.t, store.DeadlineRunning, wimDeadline(c.t, begun, wimgas.MSBReportDue).State)
		c.operators(wimGrid, c.location, wimDefault+" ..")

		change := c.Begin(wimgas.Geraetewechsel, c.request(wimSecond, nil))
		assert.Equal(c.t, fmt.Sprintf("7BSP%d", c.number), fields.Text(change.Data, "positionen", "geraetenummern"))
		asked := c.await(wimgas.Geraetewechsel, wimDefault, process.AwaitingDecision)
		assert.Equal(c.t, wimWerktage(start, -2), wimDay(wimDeadline(c.t, asked, wimgas.Geraetewechsel.Answer).DueAt))
		assert.Contains(c.t, c.Act(asked.ID, "answer", `{"decision":"confirm","codes":["ZB5"]}`).WrongFields(),
			"data.lieferadresseAltgeraete")
		c.Act(asked.ID, "answer", `{"decision":"confirm","codes":["ZB5"],"data":{"lieferadresseAltgeraete":
			{"name1":"Lager","strasse":"Lagerweg","hausnummer":"2","postleitzahl":"12345","ort":"Musterstadt"}}}`).Accepted()
		assert.Equal(c.t, "19015", c.AwaitStatus(change.ID, process.Confirmed).Answer.PID)

		day := wimWerktage(start, 3)
		report := c.send(wimgas.MSBErfolg, wimSecond, ahb.Data{fields.Statuszeitpunkt: day}, process.Confirmed)
		assert.Equal(c.t, "21012", report.Answer.PID)
		assert.Equal(c.t, begun.ExternalID, report.ExternalID)
		assert.Equal(c.t, store.DeadlineMet, wimDeadline(c.t, c.Vorgang(begun.ID), wimgas.MSBReportDue).State)
		for party, location := range map[string]string{wimGrid: c.malo, wimDefault: c.location, wimSecond: c.location} {
			c.operators(party, location, wimDefault+" .."+day, wimSecond+" "+day+"..")
		}
		c.supplierKnows(wimSecond, day)
		c.supplierKnows(wimDefault, start)

		again := c.send(wimgas.MSBErfolg, wimSecond, ahb.Data{fields.Statuszeitpunkt: start}, process.Refused)
		assert.Equal(c.t, []string{"Z17"}, testmarket.Codes(again), "the Beginn is concluded")

		c.send(wimgas.MSBAbmeldung, wimSecond, ahb.Data{fields.Vertragsbeginn: day}, process.Confirmed)
		for _, party := range []string{wimGrid, wimSecond, wimDefault} {
			c.operators(party, c.location, wimDefault+" ..")
		}
		c.supplierKnows(wimDefault, day)
	})

	run("failure leaves the old operator, and a new Beginn is possible", wimDefault, func(c wimCase) {
		begun := c.begin(nil)
		refusal := c.Act(begun.ID, "storno", nil)
		assert.Equal(c.t, http.StatusConflict, refusal.Status)
		assert.Contains(c.t, string(refusal.Body), "msb-scheitern")

		report := c.send(wimgas.MSBScheitern, wimSecond, nil, process.Confirmed)
		assert.Equal(c.t, []string{"Z66"}, testmarket.Codes(report))
		c.await(wimgas.MSBVerfallen, wimDefault, process.Completed)
		c.operators(wimGrid, c.location, wimDefault+" ..")
		c.begin(nil)
	})

	run("a takeover far from the start waits for a person", wimDefault, func(c wimCase) {
		c.begin(nil)
		report := c.Begin(wimgas.MSBErfolg, c.request(wimSecond, ahb.Data{fields.Statuszeitpunkt: wimWerktage(start, 10)}))
		c.decide(wimgas.MSBErfolg, wimGrid, `{"decision":"reject"}`)
		assert.Equal(c.t, "21011", c.AwaitStatus(report.ID, process.Rejected).Answer.PID)
		c.await(wimgas.MSBVerfallen, wimDefault, process.Completed)
		c.operators(wimGrid, c.location, wimDefault+" ..")
	})

	run("a missed lead time is warned of, rejected and replayed", wimDefault, func(c wimCase) {
		late := c.AwaitStatus(c.Begin(wimgas.MSBAnmeldung, c.anmeldung(ahb.Data{fields.Leistungsbeginn: geliMonth(0)})).ID,
			process.Rejected)
		assert.Equal(c.t, []string{"E17"}, testmarket.Codes(late))
		require.Len(c.t, late.Warnings, 1)
		assert.Contains(c.t, late.Warnings[0].Message, "the earliest date is")
		c.AwaitStatus(c.Act(late.ID, "replay", vorgang.Correction{Data: ahb.Data{fields.Leistungsbeginn: start}}).Accepted().ID,
			process.Confirmed)
	})

	run("a meter's number identifies the Messlokation", wimDefault, func(c wimCase) {
		byMeter := func(number string) ahb.Data {
			return ahb.Data{fields.MesslokationsID: nil, "zaehler": ahb.Data{"geraetenummer": number}}
		}
		assert.Equal(c.t, c.location, fields.Text(c.begin(byMeter(fmt.Sprintf("7BSP%d", c.number))).Answer.Data, fields.MesslokationsIDs))
		c.send(wimgas.MSBErfolg, wimSecond, nil, process.Confirmed)
		unknown := c.AwaitStatus(c.Begin(wimgas.MSBAnmeldung, c.anmeldung(byMeter("none"))).ID, process.Refused)
		assert.Equal(c.t, []string{"Z14"}, testmarket.Codes(unknown))
	})

	run("a second Beginn waits for a person, and can be cancelled", wimDefault, func(c wimCase) {
		c.begin(nil)
		r := c.anmeldung(nil)
		r.Party = sample.GLNMeterOperator
		rival := c.Begin(wimgas.MSBAnmeldung, r)
		c.await(wimgas.MSBAnmeldung, wimGrid, process.AwaitingDecision)

		change := c.request(sample.GLNMeterOperator, ahb.Data{
			fields.Ausfuehrungsdatum: start, "positionen": ahb.Data{"geraeteart": "ZD4", "geraetenummern": "1"},
		})
		change.Receiver = wimDefault
		stranger := c.AwaitStatus(c.Begin(wimgas.Geraetewechsel, change).ID, process.Rejected)
		assert.Equal(c.t, []string{"Z07"}, testmarket.Codes(stranger))
		assert.Equal(c.t, wimSecond, fields.Text(stranger.Answer.Data, "beteiligteMarktpartner", "id"))

		change.Data = ahb.Data{fields.MesslokationsID: c.location, fields.Statuszeitpunkt: start}
		c.Begin(wimgas.MSBUebernahme, change)
		assert.NotEmpty(c.t, c.await(wimgas.MSBUebernahme, wimDefault, process.Completed).Warnings)
		c.operators(wimDefault, c.location, wimDefault+" ..")

		c.AwaitStatus(rival.ID, process.AwaitingAnswer)
		c.Act(rival.ID, "storno", nil).Accepted()
		c.AwaitStatus(rival.ID, process.Cancelled)
	})

	run("a Kündigung is bound, offered anew, confirmed, and then a duplicate", wimDefault, func(c wimCase) {
		terminate := func() vorgang.View {
			return c.Begin(wimgas.MSBKuendigung, testmarket.Example(wimgas.MSBKuendigung, ahb.Data{fields.MesslokationsID: c.location}))
		}
		first := terminate()
		c.decide(wimgas.MSBKuendigung, wimDefault, vorgang.Reply{
			Decision: process.Reject, Codes: []string{"Z12"}, Data: ahb.Data{"aenderungsdatum": geliMonth(2), "kuendigungsfrist": "03MQ"},
		})
		offer := c.AwaitStatus(first.ID, process.Rejected).Offer
		require.NotNil(c.t, offer)
		second := c.Act(first.ID, "replay", offer).Accepted()
		c.decide(wimgas.MSBKuendigung, wimDefault, wimYes)
		assert.Equal(c.t, geliMonth(2), wimDay(fields.Time(c.AwaitStatus(second.ID, process.Confirmed).Answer.Data, fields.Vertragsende)))
		assert.Equal(c.t, []string{"Z34"}, testmarket.Codes(c.AwaitStatus(terminate().ID, process.Rejected)))
	})

	run("the old operator takes a copy of 21011 as the notice of failure", wimDefault, func(c wimCase) {
		c.begin(nil)
		reference := testmarket.Reference()
		segments := []string{
			"UNH+1+IFTSTA:D:18A:UN:2.1", "BGM+Z09+" + reference, outsiderDate, "NAD+MR+" + wimDefault + "::332",
			"NAD+MS+" + wimGrid + "::332",
			"CNI+1", "LOC+172+" + c.location, "STS+Z10+Z13+Z66:G_0055", "RFF+Z13:21011", "RFF+ACW:OTHERS", "RFF+ADY:1",
		}
		file := c.Deliver(fmt.Appendf(nil, "UNB+UNOC:3+%s:502+%s:502+%s+%s'%s'UNT+%d+1'UNZ+1+%s'", wimGrid, wimDefault,
			time.Now().UTC().Format("060102:1504"), reference, strings.Join(segments, "'"), len(segments)+1, reference))
		require.Empty(c.t, file.Attention, "%+v", file)
		c.await(wimgas.MSBVerfallen, wimDefault, process.Completed)
		assert.Contains(c.t, testmarket.Events(c.Vorgang(c.await(wimgas.MSBNachfolger, wimDefault, process.Completed).ID)),
			wimgas.EventSequel)
	})
}
