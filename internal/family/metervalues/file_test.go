package metervalues_test

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// accept stores a file and checks its syntax.
func (m market) accept(content []byte) *store.Interchange {
	m.T.Helper()
	file := m.Receive(content)
	require.True(m.T, testkernel.Do(m.Kernel, step.AcknowledgeFile, step.Interchange{ID: file.ID, Size: file.Size}).More)
	return m.Interchange(file)
}

// take gives up like a test that waits, so that a reader which waits fails.
func (m market) take(file *store.Interchange) error {
	ctx, cancel := context.WithTimeout(m.T.Context(), testmarket.Patience)
	defer cancel()
	_, err := m.Service.TakeFile(ctx, file)
	return err
}

// sql runs statements on a connection that stays open.
func (m market) sql(statements string) *pgx.Conn {
	m.T.Helper()
	conn, err := pgx.Connect(m.T.Context(), m.Service.Config.DatabaseURL)
	require.NoError(m.T, err)
	m.T.Cleanup(func() { _ = conn.Close(context.Background()) })
	_, err = conn.Exec(m.T.Context(), statements)
	require.NoError(m.T, err)
	return conn
}

// manyReadings are those of the location's meter, each a correction of the one before.
func manyReadings(count int) (messages []string) {
	for n := range count {
		messages = append(messages, reading("D"+strconv.Itoa(n), melo, meter, strconv.Itoa(n)))
	}
	return messages
}

func TestAFileThatWouldHaveToWaitGivesWay(t *testing.T) {
	t.Parallel()
	m := start(t)
	first := m.accept(mscons(reading("D1", melo, meter, "1")))
	m.Advance(time.Second)
	second := m.accept(mscons(storno("D1")))
	assert.ErrorIs(t, m.take(second), vorgang.ErrEarlierFiles, "to an earlier file")

	require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error {
		require.NoError(t, tx.LockName(t.Context(), "values/"+first.Party+"/"+first.Partner))
		assert.ErrorIs(t, m.take(first), vorgang.ErrEarlierFiles, "to one that is being taken in")
		return nil
	}))
	assert.Zero(t, m.RowsInTable("vorgaenge"))

	m.Read(first)
	conn := m.sql("BEGIN; SELECT FROM vorgaenge FOR UPDATE")
	assert.ErrorIs(t, m.take(second), vorgang.ErrEarlierFiles, "to a lock that lasts")
	require.NoError(t, conn.Close(t.Context()))
	m.Read(second)
	assert.Equal(t, []string{"1 withdrawn"}, m.history(melo))
}

func TestAFileInProgressKeepsNoOtherFromItsPartitionAndStopsWithItsContext(t *testing.T) {
	t.Parallel()
	m := start(t)
	// The second month comes only after the first set.
	long := m.accept(mscons(append(manyReadings(1000), strings.ReplaceAll(reading("LAST", melo, meter, "1"), "20261001", "20260901"))...))
	conn := m.sql(`CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(600); RETURN NEW; END';
		CREATE TRIGGER stall BEFORE INSERT ON vorgaenge FOR EACH ROW WHEN (NEW.vorgangsnummer = 'LAST') EXECUTE FUNCTION stall()`)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stopped := make(chan error, 1)
	go func() {
		_, err := m.Service.TakeFile(ctx, long)
		stopped <- err
	}()
	const stalled = " FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'"
	testmarket.Eventually(t, "the last message", func() (n int, ok bool) {
		require.NoError(t, conn.QueryRow(t.Context(), "SELECT count(*)"+stalled).Scan(&n))
		return n, n > 0
	})

	var locks int
	require.NoError(t, conn.QueryRow(t.Context(), `SELECT count(*) FROM pg_locks WHERE relation = 'meter_values'::regclass
		AND mode = 'ShareUpdateExclusiveLock' AND pid IN (SELECT pid`+stalled+")").Scan(&locks))
	assert.Zero(t, locks)

	stop()
	assert.ErrorIs(t, <-stopped, context.Canceled)
	assert.Equal(t, []int{0, 0}, []int{m.RowsInTable("vorgaenge"), m.RowsInTable("meter_values")})
}

func TestPlainMessagesAreStoredBySetsAndOddOnesAmongThemAreJudgedAlone(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.HandIn(mscons(storno("D1100")))
	conn := m.sql(`CREATE SEQUENCE statements;
		CREATE FUNCTION tally() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM nextval('statements'); RETURN NULL; END $$;
		CREATE TRIGGER tally AFTER INSERT OR UPDATE ON vorgaenge EXECUTE FUNCTION tally()`)
	messages := manyReadings(1200)
	messages[5], messages[6], messages[7] = messages[4], storno("D3"), storno("D9")
	messages[1001], messages[1002], messages[1003] = messages[0], storno("D1"), reading("BAD", "DE1", meter, "1")

	m.HandIn(mscons(messages...))

	var statements int
	require.NoError(t, conn.QueryRow(t.Context(), "SELECT last_value FROM statements").Scan(&statements))
	assert.Less(t, statements, 40)
	byNumber, ends := map[string]*store.Vorgang{}, map[process.Status][]string{}
	for _, v := range m.arrived(1 + 1200 - 2) {
		byNumber[v.Vorgangsnummer], ends[v.Status] = v, append(ends[v.Status], v.Vorgangsnummer)
	}
	assert.Equal(t, [][]string{{"D1", "D3", "D9", "D1100"}, {"BAD"}}, [][]string{ends[process.Cancelled], ends[process.Refused]})
	for number, want := range map[string]string{"D0": " repeated", "D4": " repeated", "D3": " cancelled", "D1199": ""} {
		assert.Equal(t, "created completed"+want, strings.ReplaceAll(strings.Join(m.EventTypes(byNumber[number]), " "), "vorgang.", ""))
	}
	assert.Len(t, m.Messages(byNumber["D1199"]), 1)
	assert.Equal(t, []string{"1199"}, m.inForce(nb, melo))
	assert.Equal(t, 1200-6, m.RowsInTable("meter_values"))
}

// ofMeterOperator is a file from the location's meter operator.
func ofMeterOperator(messages ...string) []byte {
	return []byte(strings.ReplaceAll(string(mscons(messages...)), sample.Outsider, msb))
}

func TestValuesArePassedOnTogetherAfterTheirFileAndWithoutWorkflows(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	file := m.Read(m.Receive(ofMeterOperator(append(manyReadings(30), storno("D3"))...)))

	assert.Equal(t, store.InterchangeProcessed, file.Status)
	assert.Empty(t, m.Vorgaenge(store.VorgangFilter{Direction: process.Outgoing}), "the file has not waited for its legs")
	var lost []string
	require.NoError(t, m.Service.Unfinished(t.Context(), func(c store.Call) error {
		lost = append(lost, c.WorkflowID)
		return nil
	}))
	assert.Contains(t, lost, "weiterleitung-"+nb)
	m.Settle()

	legs, sent := m.Vorgaenge(store.VorgangFilter{Parties: []string{nb}, Direction: process.Outgoing}), m.Sent("13002", "13006")
	require.Equal(t, []int{29, 29}, []int{len(legs), len(sent)}, "what is withdrawn by then is left out")
	for i, leg := range legs {
		assert.Equal(t, []any{process.Completed, true, sent[0].InterchangeID}, []any{leg.Status, leg.NoWorkflow, sent[i].InterchangeID})
	}
	assert.Equal(t, []string{"29"}, m.inForce(newLF, melo))

	m.HandIn(ofMeterOperator(storno("D29")))
	assert.Equal(t, []string{"28"}, m.inForce(newLF, melo))
}

func TestPassingOnKeepsFewFilesBeforeASlowGatewayAndServesOtherSuppliers(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	round := func(number, at string) step.Forwarded {
		redate := strings.NewReplacer("202610010400", at, "20261001", at[:8])
		m.Read(m.Receive(ofMeterOperator(redate.Replace(reading(number, melo, meter, "1")))))
		return testkernel.Do(m.Kernel, step.PassOnValues, step.Forwarder{Party: nb})
	}
	for n := range 4 {
		require.True(t, round(fmt.Sprint("D", n), "202610010400").More)
	}

	assert.True(t, round("WAITS", "202609010400").NotYet)
	assert.True(t, round("OLD", "202602010500").More)
	require.Len(t, m.Sent("13002"), 5)
	assert.Equal(t, oldLF, m.Sent("13002")[4].Partner)

	m.Settle()
	assert.Len(t, m.inForce(newLF, melo), 2)
	assert.Zero(t, m.RowsInTable("values_to_pass_on"))
}

func TestValuesThatWeFailToPassOnReachAPersonAlone(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	m.Read(m.Receive(ofMeterOperator(manyReadings(5)...)))
	faulty := m.Vorgaenge(store.VorgangFilter{})[2]
	m.sql("ALTER TABLE vorgaenge ADD CONSTRAINT fails CHECK (parent_id <> '" + faulty.ID.String() + "')")

	m.Settle()

	assert.Equal(t, store.Attention("not_passed_on"), m.Get(faulty).Attention)
	assert.Len(t, m.Vorgaenge(store.VorgangFilter{Parties: []string{newLF}, Status: process.Completed}), 4)
}
