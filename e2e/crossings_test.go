package e2e

import (
	"net/http"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAnswersAndStornosInEveryOrder(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	for i, c := range []struct {
		arrivals []string
		want     process.Status
		warned   bool
	}{
		{[]string{"contrl", "44002"}, process.Confirmed, false},
		{[]string{"44003", "contrl"}, process.Rejected, false},
		{[]string{"44003", "44003"}, process.Rejected, false},
		{[]string{"44003", "44002"}, process.Rejected, true},
		{[]string{"44002", "44036"}, process.Confirmed, false},
		{[]string{"contrl", "contrl 26"}, process.AwaitingAnswer, false},
		{[]string{"contrl 26", "44002"}, process.Confirmed, false},
		{[]string{"contrl 29"}, process.Refused, false},
		{[]string{"contrl", "aperak"}, process.Refused, false},
		{[]string{"aperak", "44002"}, process.Confirmed, true},
		{[]string{"44002", "aperak"}, process.Confirmed, true},
		{[]string{"storno", "44023"}, process.Cancelled, false},
		{[]string{"44036", "storno", "44023"}, process.Cancelled, false},
		{[]string{"storno", "44024"}, process.AwaitingAnswer, true},
		{[]string{"storno", "44024", "44002"}, process.Confirmed, true},
		{[]string{"storno", "44002", "44024"}, process.Confirmed, true},
		{[]string{"storno", "44003", "44024"}, process.Rejected, true},
		{[]string{"storno", "44002", "44023"}, process.Cancelled, true},
		{[]string{"storno", "44023", "44002"}, process.Cancelled, true},
	} {
		location := marktid.MaLo(strconv.Itoa(6000000000 + i))
		v, sent := askOutsider(m.Client, ahb.Data{"marktlokationsId": location})
		var storno testmarket.Sent
		for _, arrival := range c.arrivals {
			if arrival == "storno" {
				m.Act(v.ID, "storno", nil).Accepted()
				m.Act(v.ID, "storno", nil).Accepted()
				storno = m.AwaitSent("44022", "BGM+E01", "RFF+ACW:"+v.Vorgangsnummer)
				stornos := slices.DeleteFunc(m.Vorgang(v.ID).Children, func(c vorgang.ChildView) bool { return c.Process != "storno" })
				require.Len(t, stornos, 1, "a second call sends no second Storno")
				continue
			}
			file := m.Deliver(map[string]func() []byte{
				"contrl":    func() []byte { return outsiderContrl(sent, "7") },
				"contrl 26": func() []byte { return outsiderContrl(sent, "4+26") },
				"contrl 29": func() []byte { return outsiderContrl(sent, "4+29+UNZ") },
				"aperak":    func() []byte { return outsiderAperak(sent, "Z10") },
				"44002":     func() []byte { return outsiderConfirms(m.Client, v, location) },
				"44003":     func() []byte { return outsiderRejects(v) },
				"44036":     func() []byte { return outsiderInforms(v) },
				"44023":     func() []byte { return outsiderAnswersStorno(storno, true) },
				"44024":     func() []byte { return outsiderAnswersStorno(storno, false) },
			}[arrival]())
			require.Equal(t, store.InterchangeProcessed, file.Status, "%v: %+v", c.arrivals, file)
			require.Empty(t, file.Attention, "%v: %+v", c.arrivals, file)
		}
		v = m.Vorgang(v.ID)
		assert.Equal(t, c.want, v.Status, c.arrivals)
		assert.Equal(t, c.warned, len(v.Warnings) > 0, "%v: %v", c.arrivals, v.Warnings)
		l, err := m.Service.Store.Location(t.Context(), sample.Supplier, location)
		assert.Equal(t, c.want == process.Confirmed, err == nil && len(l.Assignments) > 0, "%v: the register follows", c.arrivals)
	}
	assert.Empty(t, m.Sent(process.AperakError))
}

func TestWhatComesAfterTheDeadline(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Deadline("anmeldung.answer", "seconds:1"))
	overdue := func() vorgang.View {
		v, _ := askOutsider(m.Client, nil)
		v = m.Await(v.ID, "overdue", isOverdue)
		require.Equal(t, process.AwaitingAnswer, v.Status)
		return v
	}

	late := overdue()
	assert.Equal(t, late.ID, m.AwaitListed("overdue=true").ID)
	m.Deliver(outsiderRejects(late))
	late = m.AwaitStatus(late.ID, process.Rejected)
	assert.Equal(t, store.DeadlineMissed, late.Deadlines[0].State)

	extended := overdue()
	m.Deliver(outsiderInforms(extended))
	extended = m.Vorgang(extended.ID)
	assert.False(t, extended.Overdue)
	assert.Greater(t, time.Until(extended.Deadlines[0].DueAt), 3*24*time.Hour)

	cancelled := overdue()
	m.Act(cancelled.ID, "storno", nil).Accepted()
	storno := m.AwaitSent("44022", cancelled.Vorgangsnummer)
	m.Await(m.Vorgang(cancelled.ID).Children[0].ID, "the Storno to be overdue by the request's Frist", isOverdue)
	m.Deliver(outsiderAnswersStorno(storno, true))
	m.AwaitStatus(cancelled.ID, process.Cancelled)
}

// After an outage the timer fires before the backlog is read.
func TestTimelyAnswerMatchedAfterTheTimerIsNeverOverdue(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Deadline("anmeldung.answer", "hours:1"))
	uploaded, _ := askOutsider(m.Client, nil)
	dropped, _ := askOutsider(m.Client, nil)
	m.PauseWorker()
	now := m.Service.Clock
	timerFires := func(v vorgang.View) step.State {
		due := v.Deadlines[0].DueAt
		later := *m.Service
		later.Clock = func() time.Time { return now().Add(2 * time.Hour) }
		state, err := later.Take(t.Context(), step.MarkOverdue, step.Turn{ID: v.ID, AsOf: due, Deadline: "anmeldung.answer", DueAt: due})
		require.NoError(t, err)
		return state
	}

	m.Drop("answer.txt", outsiderRejects(dropped))
	assert.True(t, timerFires(dropped).NotYet, "the answer lies in the inbox")
	m.ResumeWorker()
	m.AwaitStatus(dropped.ID, process.Rejected)
	m.PauseWorker()
	m.Upload(outsiderRejects(uploaded))
	assert.True(t, timerFires(uploaded).NotYet, "the answer is stored, not matched")
	m.ResumeWorker()

	for _, v := range []vorgang.View{uploaded, dropped} {
		m.AwaitStatus(v.ID, process.Rejected)
		assert.False(t, timerFires(v).Overdue)
		v = m.Vorgang(v.ID)
		assert.NotContains(t, testmarket.Events(v), vorgang.EventOverdue)
		assert.Equal(t, store.DeadlineMet, v.Deadlines[0].State)
	}
}

func TestStornoOfSomethingUnsentSendsNothing(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: sample.Outsider, Role: process.NB, Bundle: time.Hour})
	})
	request := anmeldung(nil)
	request.Receiver = sample.Outsider
	queued := m.Begin(geligas.Anmeldung, request)
	m.Await(queued.ID, "the request to be queued", func(v vorgang.View) bool { return len(v.Messages) == 1 })
	request.NotBefore = new(time.Now().Add(time.Hour))
	held := m.Begin(geligas.Anmeldung, request)

	for _, v := range []vorgang.View{queued, held} {
		v = m.Act(v.ID, "storno", nil).Accepted()
		assert.Equal(t, process.Cancelled, v.Status)
		assert.Empty(t, v.Children)
		require.NoError(t, m.Temporal.GetWorkflow(t.Context(), v.WorkflowID, "").Get(t.Context(), nil))
		assert.False(t, slices.ContainsFunc(m.Vorgang(v.ID).Messages, func(m vorgang.MessageView) bool {
			return m.State != store.MessageWithdrawn
		}))
	}
	assert.Empty(t, testmarket.Items[testmarket.File](m.Get("/v1/interchanges")))
}

func TestStornoThatArrivedBeforeOurAnswerWins(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	preview := testmarket.Decode[vorgang.Preview](m.Post("/v1/processes/anmeldung?dryRun=true", anmeldung(nil)), http.StatusOK)
	request, number := asOutsider(t, preview)
	storno := func() []byte {
		return m.Compose(sample.Outsider, sample.GridOperator, "44022", map[string]any{"kategorie": "E01", "stornoVorgangsnummer": number})
	}

	m.PauseWorker()
	m.Upload(request)
	m.Upload(storno())
	m.ResumeWorker()
	m.AwaitSent("44023")
	assert.Equal(t, process.Cancelled, m.AwaitListed("process=anmeldung").Status)
	assert.Empty(t, m.Sent("44002"))

	preview = testmarket.Decode[vorgang.Preview](m.Post("/v1/processes/anmeldung?dryRun=true", anmeldung(nil)), http.StatusOK)
	request, number = asOutsider(t, preview)
	m.Upload(request)
	m.AwaitSent("44002", number)
	m.Upload(storno())
	m.AwaitSent("44024", "ZE1")
	assert.Equal(t, process.Confirmed, m.AwaitListed("process=anmeldung").Status)
}

func TestTerminatedWorkflowStartedAfreshSendsNothingTwice(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	v, _ := askOutsider(m.Client, nil)
	firstRun := m.Temporal.GetWorkflow(t.Context(), v.WorkflowID, "").GetRunID()
	require.NoError(t, m.Temporal.TerminateWorkflow(t.Context(), v.WorkflowID, "", "by a test"))

	m.Deliver(outsiderInforms(v))
	testmarket.Eventually(t, "a fresh run", func() (string, bool) {
		run := m.Temporal.GetWorkflow(t.Context(), v.WorkflowID, "").GetRunID()
		return run, run != firstRun
	})
	// A run that was terminated before it saw the request leave repeats this step.
	_, err := m.Service.Take(t.Context(), step.BuildRequest, step.Turn{ID: v.ID})
	require.NoError(t, err)
	m.Deliver(outsiderRejects(v))

	var outcome step.Outcome
	run := m.Temporal.GetWorkflow(t.Context(), v.WorkflowID, "")
	require.NoError(t, run.Get(t.Context(), &outcome))
	assert.Equal(t, step.Outcome{Status: process.Rejected, Codes: []string{"E13"}}, outcome)
	assert.Len(t, m.Sent("44001"), 1)

	m.Deliver(outsiderConfirms(m.Client, v, sample.FreeLocation))
	assert.Equal(t, run.GetRunID(), m.Temporal.GetWorkflow(t.Context(), v.WorkflowID, "").GetRunID(), "a closed run stays closed")
}
