package lists

import (
	"errors"
	"log/slog"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/testsuite"
	sdkworker "go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/activities"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/workflows"
)

// virtual runs one workflow on a virtual clock, with its real activities on the market's database.
func (m market) virtual(start time.Time) (env *testsuite.TestWorkflowEnvironment, timers *atomic.Int32) {
	var suite testsuite.WorkflowTestSuite
	suite.SetLogger(log.NewStructuredLogger(slog.New(slog.DiscardHandler)))
	env = suite.NewTestWorkflowEnvironment()
	env.SetStartTime(start)
	env.SetTestTimeout(testmarket.Patience)
	env.SetWorkerOptions(sdkworker.Options{DisableRegistrationAliasing: true})
	service := *m.Service
	service.Clock = env.Now
	workflows.Register(env)
	activities.Register(env, &service)
	timers = new(atomic.Int32)
	env.SetOnTimerScheduledListener(func(string, time.Duration) { timers.Add(1) })
	return env, timers
}

// follow runs a subscription from run to run, until it ends or a run ends after that instant.
func (m market) follow(id uuid.UUID, now, until time.Time) (at time.Time, ended bool, runs int) {
	for ; now.Before(until); runs++ {
		env, timers := m.virtual(now)
		env.ExecuteWorkflow(step.SubscriptionWorkflow, step.Subscription{ID: id})
		now = env.Now()
		assert.LessOrEqual(m.T, timers.Load(), int32(12), "the history of a run is bounded")
		if _, continues := errors.AsType[*workflow.ContinueAsNewError](env.GetWorkflowError()); !continues {
			require.NoError(m.T, env.GetWorkflowError())
			return now, true, runs + 1
		}
	}
	return now, false, runs
}

func (m market) subscription(party string) lists.OrderView {
	m.T.Helper()
	found := testmarket.Items[lists.OrderView](m.Get("/v1/subscriptions?party=" + party))
	require.NotEmpty(m.T, found)
	return found[0]
}

func (m market) order(kind string, from time.Time) vorgang.View {
	m.T.Helper()
	sent := m.Begin(lists.AnforderungLFCL.Process, vorgang.Request{Receiver: sample.PowerGridOperator, Data: ahb.Data{
		"abonnement": kind, "ausfuehrungsdatum": calendar.Strom.FormatDay(from), "mabisZaehlpunkt": sample.SupplierZP,
	}})
	m.arrives(sent, process.Completed)
	return m.AwaitStatus(sent.ID, process.Completed)
}

func TestSubscriptionDeliversFor36MonthsAndStopsWhenItIsEnded(t *testing.T) {
	m := start(t)
	first := process.MonthOf(calendar.Strom, time.Now(), 3)
	later := func(months int) time.Time { return process.MonthOf(calendar.Strom, first, months) }
	order := m.order("Z01", first)
	provider, subscriber := m.subscription(sample.PowerGridOperator), m.subscription(sample.PowerSupplier)
	assert.Nil(t, provider.Until)

	m.PauseWorker()
	now, ended, _ := m.follow(provider.ID, time.Now(), later(3))
	require.False(t, ended)
	m.ResumeWorker()
	delivered := func(o lists.OrderView, state string) (months []string) {
		for _, d := range o.Deliveries {
			if d.State == state {
				months = append(months, d.Month)
			}
		}
		return months
	}
	early := delivered(m.subscription(sample.PowerGridOperator), "delivered")
	testmarket.Eventually(t, "the first lists to reach the subscriber", func() (lists.OrderView, bool) {
		o := m.subscription(sample.PowerSupplier)
		return o, slices.Equal(early, delivered(o, "delivered"))
	})
	m.order("Z02", later(36))
	m.PauseWorker() // from here on, no list leaves

	open := func() (ids []uuid.UUID) {
		orders, err := m.Service.Store.OpenOrders(t.Context())
		require.NoError(t, err)
		for _, o := range orders {
			ids = append(ids, o.ID)
		}
		return ids
	}
	assert.ElementsMatch(t, []uuid.UUID{provider.ID, subscriber.ID}, open(), "the reconciler would start both again")
	_, ended, runs := m.follow(provider.ID, now, later(60))
	assert.True(t, ended)
	assert.Greater(t, runs, 3)
	provider = m.subscription(sample.PowerGridOperator)
	assert.Equal(t, later(36), *provider.Until)
	require.Len(t, provider.Deliveries, 36)
	for i, d := range provider.Deliveries {
		require.Equal(t, "delivered", d.State, d.Month)
		list := m.Vorgang(*d.VorgangID)
		assert.Equal(t, process.FormatMonth(later(i)), list.Data["gueltigkeitsmonat"])
		assert.Equal(t, order.Vorgangsnummer, list.Data["anfragereferenz"])
		assert.Equal(t, m.Service.Config.Calendar().Due(calendar.MustRule("wt_of_next_month:13"), later(i)), d.DueAt)
		assert.WithinRange(t, list.CreatedAt, d.DueAt.Add(-25*time.Hour), d.DueAt)
		assert.Equal(t, 3, m.list(list.ID).Rows)
	}
	sent, err := m.Service.Store.Vorgaenge(t.Context(),
		store.VorgangFilter{Process: "lieferantenclearingliste", Direction: process.Outgoing}, store.Page{Limit: store.NoLimit})
	require.NoError(t, err)
	assert.Len(t, sent, 36)

	// A file that the stopped worker has left unread would hold the deadlines back.
	require.NoError(t, m.dropBacklog())
	_, ended, _ = m.follow(subscriber.ID, now, later(60))
	assert.True(t, ended)
	assert.Empty(t, open())
	subscriber = m.subscription(sample.PowerSupplier)
	assert.Equal(t, early, delivered(subscriber, "delivered"))
	assert.Len(t, delivered(subscriber, "missed"), 36-len(early))
	order = m.Vorgang(order.ID)
	assert.Equal(t, new(store.AttentionDeliveryMissed), order.Attention)
	assert.Contains(t, testmarket.Events(order), lists.EventDeliveryMissed)
}

// dropBacklog gives up on the files that wait to be read.
func (m market) dropBacklog() error {
	for _, status := range []store.InterchangeStatus{store.InterchangeReceived, store.InterchangeAccepted} {
		files, err := m.Service.Store.Interchanges(m.T.Context(), store.InterchangeFilter{Status: status}, store.Page{Limit: store.NoLimit})
		for _, file := range files {
			if _, err := m.Service.FailReading(m.T.Context(), file.ID, say.Plain("left unread by the test")); err != nil {
				return err
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func TestBestandslistenLeaveOnThe16thWerktag(t *testing.T) {
	m := start(t)
	m.PauseWorker()
	run := func(start time.Time) (batch step.Batch) {
		env, _ := m.virtual(start)
		env.ExecuteWorkflow(step.BestandslistenWorkflow)
		require.NoError(t, env.GetWorkflowResult(&batch))
		return batch
	}
	assert.Zero(t, run(time.Date(2027, 3, 25, 9, 0, 0, 0, time.UTC)).Files, "an installation that starts later waits for the next month")

	first := time.Date(2027, 3, 1, 6, 0, 0, 0, time.UTC)
	assert.Positive(t, run(first).Files)
	assert.Zero(t, run(first).Files, "each supplier gets one list")
	sent := testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?process=bestandsliste&partner=" + sample.OldSupplier))
	require.Len(t, sent, 1)
	assert.Equal(t, "2027-04", sent[0].Data["gueltigkeitsmonat"])
	// 8 March is a holiday in Berlin.
	assert.WithinDuration(t, time.Date(2027, 3, 23, 5, 0, 0, 0, time.UTC), sent[0].CreatedAt, time.Hour)
	assert.Contains(t, locations(m.rows(sent[0].ID)), sample.SuppliedLocation)
	assert.Zero(t, m.list(sent[0].ID).LeftOut)
}
