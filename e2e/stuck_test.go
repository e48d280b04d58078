package e2e

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// session runs statements on a connection of the test's own, so that it can hold locks and plant faults.
func session(m *testmarket.Market) (execute func(sql string)) {
	conn, err := pgx.Connect(m.T.Context(), m.Service.Config.DatabaseURL)
	require.NoError(m.T, err)
	m.T.Cleanup(func() { _ = conn.Close(m.T.Context()) })
	return func(sql string) {
		_, err := conn.Exec(m.T.Context(), sql)
		require.NoError(m.T, err)
	}
}

func countOf(v vorgang.View, event string) int {
	return len(slices.DeleteFunc(testmarket.Events(v), func(e string) bool { return e != event }))
}

func TestAStepThatKeepsFailingReachesAPersonAndItsDeadlineRuns(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Deadline("anmeldung.answer", "seconds:10"))
	execute := session(m)
	execute("ALTER TABLE messages ADD CONSTRAINT broken CHECK (pid <> '44002')")

	ours := m.Begin(geligas.Anmeldung, anmeldung(nil))
	theirs := m.AwaitListed("process=anmeldung&direction=incoming")
	theirs = m.Await(theirs.ID, "stuck and overdue", func(v vorgang.View) bool { return v.Overdue && v.Attention != nil })

	assert.Equal(t, store.AttentionStuck, *theirs.Attention)
	assert.Equal(t, process.Pending, theirs.Status)
	assert.Equal(t, []int{1, 1}, []int{countOf(theirs, vorgang.EventStuck), countOf(theirs, vorgang.EventOverdue)})

	m.Act(theirs.ID, "dismiss", nil)
	m.Await(theirs.ID, "stuck again", func(v vorgang.View) bool { return countOf(v, vorgang.EventStuck) == 2 })
	execute("ALTER TABLE messages DROP CONSTRAINT broken")
	m.Act(theirs.ID, "dismiss", nil)

	m.AwaitStatus(ours.ID, process.Confirmed)
	theirs = m.Await(theirs.ID, "unstuck", func(v vorgang.View) bool { return countOf(v, vorgang.EventUnstuck) == 1 })
	assert.Nil(t, theirs.Attention)
	assert.Empty(t, theirs.Warnings)
}

func TestAVorgangThatCannotEvenBeReadReachesAPerson(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	m.PauseWorker()
	v, execute := m.Begin(geligas.Anmeldung, anmeldung(nil)), session(m)
	execute(`UPDATE vorgaenge SET checks = '7'`)
	m.ResumeWorker()

	testmarket.Eventually(t, "the work list", func() (struct{}, bool) {
		tasks, err := m.Service.Store.Tasks(t.Context(), nil, "", 0, 10)
		require.NoError(t, err)
		return struct{}{}, len(tasks) == 1 && tasks[0].Attention == store.AttentionStuck
	})
	execute(`UPDATE vorgaenge SET checks = '[]'`)

	assert.Nil(t, m.AwaitStatus(v.ID, process.Confirmed).Attention)
}

func TestADeliveryThatCannotBeNotedHoldsUpNoLaterOne(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	first := toOutsider()
	first.ExternalID = "broken"
	session(m)("ALTER TABLE vorgaenge ADD CHECK (external_id <> 'broken' OR sent_at IS NULL)")

	m.Begin(geligas.Anmeldung, first)

	file := awaitFile(m, "status=undeliverable", func(f testmarket.File) bool { return f.Attention != "" })
	assert.Contains(t, file.Problem, "a fault of ours")
	m.AwaitStatus(m.Begin(geligas.Anmeldung, toOutsider()).ID, process.AwaitingAnswer)
}

// readings is a file of the outside grid operator with n readings, one per message.
func readings(n int) []byte {
	reference := testmarket.Reference()
	one := strings.ReplaceAll(string(valuesReading("#", "0700", valuesMelo(1), "M1", "5")), sample.GridOperator, sample.Supplier)
	head, message, _ := strings.Cut(one[:strings.Index(one, "UNZ+")], "UNH+1+")
	parts := strings.Split(head, "+")
	parts[5] = reference
	file := bytes.NewBufferString(strings.Join(parts, "+"))
	for i := 1; i <= n; i++ {
		fmt.Fprintf(file, "UNH+%d+%s%d'", i, strings.Replace(strings.TrimSuffix(message, "1'"), "#", fmt.Sprint(reference, i), 1), i)
	}
	return fmt.Appendf(file.Bytes(), "UNZ+%d+%s'", n, reference)
}

func packed(t *testing.T, content []byte) []byte {
	var out bytes.Buffer
	zip := gzip.NewWriter(&out)
	_, err := zip.Write(content)
	require.NoError(t, err)
	require.NoError(t, zip.Close())
	return out.Bytes()
}

func TestFilesThatDoNotFinishLeaveRoomAndCanBeStopped(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	execute := session(m)
	execute("BEGIN; LOCK value_series IN EXCLUSIVE MODE")
	// There are more of each kind than the pool has connections and the worker has local slots.
	var files []testmarket.File
	for range 22 {
		files = append(files, m.Upload(readings(130)), m.Upload(readings(1)), m.Upload(packed(t, readings(130))))
	}
	stopped := files[0].ID.String()
	awaitFile(m, "status=accepted", func(f testmarket.File) bool { return f.ID == files[0].ID })

	m.AwaitStatus(m.Begin(geligas.Anmeldung, anmeldung(nil)).ID, process.Confirmed)
	m.Upload(outsiderUtilmd("E02", "IDE+24+V1'DTM+93:204003010500?+00:303'STS+7++Z33'LOC+172+"+sample.GasID(5799999999)+"'RFF+Z13:44007"))
	asked := m.AwaitListed("process=abmeldung-nb&direction=incoming")
	m.Await(asked.ID, "to be checked", func(v vorgang.View) bool { return v.Status != process.Pending })

	require.Equal(t, http.StatusAccepted, m.Post("/v1/interchanges/"+stopped+"/skip", nil).Status)
	testmarket.Eventually(t, "its workflow to end", func() (struct{}, bool) {
		described, err := m.Temporal.DescribeWorkflowExecution(t.Context(), "dateieingang-"+stopped+"-0", "")
		return struct{}{}, err == nil && described.WorkflowExecutionInfo.CloseTime != nil
	})
	assert.Equal(t, store.AttentionFailed, m.AwaitRead(files[0].ID).Attention)
	for _, file := range files[6:] { // to keep the test short
		m.Post("/v1/interchanges/"+file.ID.String()+"/skip", nil)
	}
	execute("COMMIT")
	require.Equal(t, http.StatusAccepted, m.Post("/v1/interchanges/"+stopped+"/reprocess", nil).Status)
	for _, file := range files[:6] {
		assert.Equal(t, store.InterchangeProcessed, m.AwaitRead(file.ID).Status)
	}
}

func TestAStepOfNoSingleVorgangThatKeepsFailingRaisesAnEvent(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	session(m)("ALTER TABLE interchanges ADD CHECK (direction <> 'outgoing')")

	m.Begin(geligas.Anmeldung, toOutsider())

	testmarket.Eventually(t, "the event", func() (struct{}, bool) {
		return struct{}{}, slices.ContainsFunc(testmarket.Items[vorgang.EventView](m.Get("/v1/events?limit=1000")),
			func(e vorgang.EventView) bool {
				return e.Type == vorgang.EventWorkflowStuck && strings.Contains(e.Text, "SealFiles")
			})
	})
}
