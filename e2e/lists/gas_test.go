package lists

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/worker"
)

// gasSupplier has no locations but those that a test gives it.
const gasSupplier = "9800000005401"

func hostGasSupplier(c *config.Config) {
	c.Parties = append(c.Parties, config.Party{ID: gasSupplier, Role: process.LF})
}

func gas(n int) string { return sample.GasID(5400000200 + n) }

func gasDay(month time.Month, day int) time.Time { return calendar.Gas.DayStart(2031, month, day) }

// supplied is a location of gasSupplier. Its assignment's data gets the patch.
func supplied(n int, period register.Period, patch ahb.Data) *register.Location {
	l := devmarket.GasLocation(5400000200+n, gasSupplier)
	supply := l.Release(register.Supplier, register.Period{})[0]
	supply.Period, supply.Data = period, fields.Patch(supply.Data, patch)
	l.Assign(supply)
	return l
}

func TestBestandsliste(t *testing.T) {
	m := start(t, hostGasSupplier)
	const nb = sample.GridOperator
	sinceJanuary := register.Period{From: gasDay(time.January, 1)}
	both := func(l *register.Location) {
		m.enter(nb, l)
		m.enter(gasSupplier, l)
	}
	both(supplied(1, sinceJanuary, nil))
	both(supplied(2, register.Period{From: gasDay(time.January, 1), To: gasDay(time.February, 20)},
		ahb.Data{"bilanzierungsende": fields.Instant(gasDay(time.April, 1))})) // only its Bilanzierung lasts into March
	both(supplied(3, register.Period{From: gasDay(time.January, 1), To: gasDay(time.March, 1)}, nil))
	both(supplied(4, register.Period{From: gasDay(time.April, 1)}, nil))
	m.enter(nb, supplied(5, sinceJanuary, nil)) // the supplier does not know it
	both(supplied(6, sinceJanuary, nil))
	forecast := supplied(6, sinceJanuary, nil)
	forecast.Change(time.Time{}, ahb.Data{"jahresverbrauchsprognose": "21000"})
	m.enter(gasSupplier, forecast)
	m.enter(nb, devmarket.GasLocation(5400000207, ""))
	m.enter(gasSupplier, supplied(7, sinceJanuary, nil)) // the grid operator lacks the assignment
	m.enter(nb, supplied(8, sinceJanuary, nil))
	m.enter(gasSupplier, supplied(8, register.Period{From: gasDay(time.January, 1), To: gasDay(time.June, 1)},
		ahb.Data{"haushaltskunde": false}))
	m.enter(nb, supplied(9, sinceJanuary, ahb.Data{"bilanzkreise": nil}))

	sent := m.AwaitStatus(m.Begin(rows.Bestandsliste.Process,
		vorgang.Request{Receiver: gasSupplier, Data: ahb.Data{"gueltigkeitsmonat": "2031-03"}}).ID, process.Completed)
	assert.Equal(t, 1, m.list(sent.ID).LeftOut)
	assert.Equal(t, new(store.AttentionIncomplete), sent.Attention)
	assert.Contains(t, sent.Warnings[0].Message, gas(9)+": bilanzkreise")

	got := m.arrives(sent, process.AwaitingDecision)
	listed := m.rows(got.ID)
	require.Equal(t, []string{gas(1), gas(2), gas(5), gas(6), gas(8)}, locations(listed))
	assert.Equal(t, "2031-02-20T05:00:00Z", listed[1].Data[fields.Vertragsende])
	assert.Equal(t, "2031-04-01T04:00:00Z", listed[1].Data["bilanzierungsende"])
	assert.Contains(t, listed[2].Refusal, "APERAK Z10")
	testmarket.Eventually(t, "the Z10 to reach the row", func() (lists.ListView, bool) {
		l := m.list(sent.ID)
		return l, l.RefusedRows == 1
	})
	assert.Equal(t, "bestandsliste.correction", got.Deadlines[0].Name)

	differences := m.differences(got.ID)
	assert.Len(t, differences, 4)
	assert.Equal(t, rows.Missing, differences[gas(7)].Kind)
	assert.Equal(t, []lists.FieldChange{{Field: "jahresverbrauchsprognose", Listed: "18000", Expected: "21000"}},
		differences[gas(6)].Fields)

	m.Act(got.ID, "answer", `{"decision":"reject"}`).Accepted()
	differences = m.differences(got.ID)
	assert.Nil(t, differences[gas(5)].CorrectionID)
	decide := func(n int, art string, decision process.Decision) vorgang.View {
		change := m.Vorgang(*differences[gas(n)].CorrectionID)
		assert.Equal(t, art, fields.Text(change.Data, "listenabweichung", "art"))
		m.Act(m.arrives(change, process.AwaitingDecision).ID, "answer", vorgang.Reply{Decision: decision}).Accepted()
		return m.AwaitStatus(change.ID, decision.Status())
	}
	rejected := decide(6, "Z05", process.Reject)
	assert.Equal(t, listed[3].Number, rejected.Data[fields.ReferenzVorgangsnummer])
	assert.Equal(t, []string{"ZE0"}, testmarket.Codes(rejected))
	assert.Equal(t, "18000", rejected.Answer.Data["jahresverbrauchsprognose"], "a rejection gives the grid operator's value")
	assert.Equal(t, []string{"E15"}, testmarket.Codes(decide(7, "Z03", process.Confirm)))
	assert.Equal(t, sinceJanuary, m.location(nb, gas(7)).Supplies()[0].Period)
	decide(8, "Z05", process.Confirm)
	assert.Equal(t, gasDay(time.June, 1), m.location(nb, gas(8)).Supplies()[0].To)
	for month, want := range map[time.Month]bool{time.February: true, time.March: false} {
		assert.Equal(t, want, m.location(nb, gas(8)).At(register.Supplier, gasDay(month, 1)).Data["haushaltskunde"], month)
	}

	change := func(id, forecast string) vorgang.View {
		return m.Begin(rows.BestandslisteAenderung, vorgang.Request{Party: gasSupplier, Receiver: nb, Data: ahb.Data{
			"gueltigkeitsmonat": "2031-03", fields.MarktlokationsID: id, "listenabweichung": ahb.Data{"art": "Z03"},
			"jahresverbrauchsprognose": forecast,
		}})
	}
	m.AwaitStatus(change(gas(1), "18000").ID, process.Confirmed) // the register says so already
	assert.Equal(t, []string{"Z10"}, testmarket.Codes(m.AwaitStatus(change(sample.UnknownLocation, "1").ID, process.Refused)))
	foreign := m.arrives(change(sample.SuppliedLocation, "1"), process.AwaitingDecision)
	assert.Contains(t, m.Act(foreign.ID, "answer", `{"decision":"confirm"}`).WrongFields()["decision"], "another supplier")

	t.Run("another vendor's 44020", func(t *testing.T) {
		m := m.in(t)
		file, err := os.ReadFile(filepath.Join(teststack.Reference(t), "samples/vendor/UTILMD-G1.0a/44020-2.edi"))
		require.NoError(t, err)
		unsupplied := devmarket.GasLocation(5007456118, "")
		m.enter(nb, unsupplied)
		// The sample's Marktlokations-ID has a wrong check digit.
		m.Deliver([]byte(strings.NewReplacer("9800044300007", sample.Outsider, "9870013800007", nb, "50074561188", unsupplied.ID).
			Replace(string(file))))
		added := m.AwaitStatus(m.received(nb, rows.BestandslisteAenderung.Name, "496448121").ID, process.AwaitingDecision)
		m.Act(added.ID, "answer", `{"decision":"confirm"}`).Accepted()
		m.AwaitSent("44021", "RFF+TN:496448121", "STS+E01++E15")
		june := register.Period{From: calendar.Gas.DayStart(2024, time.June, 1), To: calendar.Gas.DayStart(2024, time.July, 1)}
		assert.Equal(t, june, m.location(nb, unsupplied.ID).Supplies()[0].Period)
	})
}

func TestListStandsWithoutADecision(t *testing.T) {
	m := start(t, testmarket.Manual("bestandsliste"), testmarket.Deadline("bestandsliste.correction", "seconds:2"))
	got := m.arrives(m.Begin(rows.Bestandsliste.Process, testmarket.Example(rows.Bestandsliste.Process, nil)), process.Completed)
	assert.Contains(t, got.History[len(got.History)-1].Text, "so the list stands")
	assert.Empty(t, testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?process=bestandsliste-aenderung")))

	schedule, err := m.Temporal.ScheduleClient().GetHandle(t.Context(),
		worker.ScheduleID(m.Service.Config.Temporal.TaskQueue, step.BestandslistenSchedule)).Describe(t.Context())
	require.NoError(t, err)
	next := schedule.Info.NextActionTimes
	assert.True(t, slices.IsSortedFunc(next, time.Time.Compare) && len(next) > 1)
	for _, at := range next {
		assert.Equal(t, "01 07:00", at.In(calendar.Berlin).Format("02 15:04"))
	}
	m.PauseWorker()
	m.ResumeWorker() // finds the schedule there
}
