package overas4

import (
	"bytes"
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/softhsm"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestATokenThatIsAwayHoldsUpOnlyAS4(t *testing.T) {
	program, err := softhsm.Program(t.Context())
	if errors.Is(err, softhsm.ErrNoCgo) {
		t.Skip(err)
	}
	require.NoError(t, err)
	dir := filepath.Join(t.TempDir(), "token")
	m := start(t, testmarket.Deadline("anmeldung.answer", "seconds:4"), func(c *config.Config) {
		token, err := softhsm.New(t.Context(), dir)
		require.NoError(t, err)
		for i, k := range c.AS4.Keys {
			if filepath.Base(filepath.Dir(k.Key)) == sample.Supplier && filepath.Base(k.Key) != "tls.key" {
				key, err := os.ReadFile(k.Key)
				require.NoError(t, errors.Join(err, token.Import(t.Context(), filepath.Base(k.Key), key)))
				c.AS4.Keys[i].Key = ""
			}
		}
		c.AS4.PKCS11 = &config.PKCS11{Module: token.Module, Token: token.Label, PIN: token.PIN, Env: token.Env, Program: program}
		c.AS4.Retry.Attempts = 2
		require.NoError(t, os.Rename(dir, dir+".away"))
	})
	peer := m.peer()
	m.awaitAlarms(store.AlarmTokenDown, 1)
	message := m.to(sample.Supplier, m.fileFrom(sample.Outsider, sample.Supplier))
	answer, err := peer.Send(t.Context(), message)
	require.NoError(t, err)
	assert.Equal(t, []any{http.StatusServiceUnavailable, string(as4.Other)}, []any{answer.Status, answer.Code})
	assert.NotContains(t, answer.Detail, "token")
	alarm := m.awaitAlarms(store.AlarmMessageDeferred, 1)[0]
	assert.Empty(t, m.alarms(store.AlarmMessageDeferred, sample.GridOperator))

	t.Log("the outbox works, and a Frist waits while its answer may be among what we have put off")
	asked := m.AwaitStatus(m.anmeldung(sample.Outsider, 1).ID, process.AwaitingAnswer)
	internal := m.anmeldung(sample.GridOperator, 2)
	waiting := m.awaitFile(internal, "more attempts than are allowed", func(f file) bool { return f.Attempts > 3 })
	assert.Equal(t, store.InterchangeSealed, waiting.Status, "our own outage gives up no file")
	time.Sleep(time.Until(asked.Deadlines[0].DueAt.Add(2 * time.Second)))
	assert.False(t, m.Vorgang(asked.ID).Overdue)
	require.Equal(t, http.StatusNoContent, m.Post("/v1/as4/alarms/"+alarm.ID.String()+"/dismiss", nil).Status)
	m.Await(asked.ID, "overdue", func(v vorgang.View) bool { return v.Overdue })

	require.NoError(t, os.Rename(dir+".away", dir))
	m.awaitAlarms(store.AlarmTokenDown, 0)
	m.AwaitStatus(internal.ID, process.Rejected)
	answer, err = peer.Send(t.Context(), message)
	assert.True(t, err == nil && answer.Receipt, "%v %+v", err, answer)

	t.Log("a partner's outage does give one up, where that is configured")
	require.NoError(t, peer.Close())
	m.sendByAS4(sample.Outsider)
	m.awaitFile(m.anmeldung(sample.Outsider, 3), "its last attempt", func(f file) bool {
		return f.Status == store.InterchangeUndeliverable && f.Attempts == 2
	})
}

func TestAnNginxThatIsGoneOrStaleRaisesAnAlarm(t *testing.T) {
	m := start(t)
	require.NoError(t, m.Beside.StopProxy())
	m.awaitAlarms(store.AlarmProxyDown, 1)
	m.awaitFile(m.anmeldung(sample.GridOperator, 1), "its problem", func(f file) bool { return f.ProblemCode == "as4.no_proxy" })

	stale := &config.Config{Open: true, Parties: m.Service.Config.Parties, AS4: new(*m.Service.Config.AS4)}
	stale.AS4.Keys = slices.DeleteFunc(slices.Clone(stale.AS4.Keys),
		func(k config.AS4Key) bool { return k.Certificate.MPID == sample.Supplier })
	require.NoError(t, m.Beside.StartProxy(t.Context(), stale))
	m.awaitAlarms(store.AlarmProxyDown, 0)
	m.awaitAlarms(store.AlarmProxyOutdated, 1)
	assert.Empty(t, m.alarms(store.AlarmProxyOutdated, sample.GridOperator))

	require.NoError(t, os.Remove(filepath.Join(stale.AS4.Sockets, "in.sock")))
	require.NoError(t, m.Beside.StopProxy()) // it has kept connections
	require.NoError(t, m.Beside.StartProxy(t.Context(), m.Service.Config))
	testmarket.Eventually(t, "an alarm that nothing can come in", func() ([]accesspoint.AlarmView, bool) {
		alarms := m.alarms(store.AlarmProxyDown, sample.Supplier)
		return alarms, len(alarms) == 1 && strings.Contains(alarms[0].Text, "as4.nginx.user")
	})
}

func TestTheOldSystemGetsNoFileThatHidesAnotherSender(t *testing.T) {
	old := t.TempDir()
	m := start(t, func(c *config.Config) {
		c.Parties[slices.IndexFunc(c.Parties, func(p config.Party) bool { return p.ID == sample.Supplier })].OldSystem = &config.OldSystem{
			Transport: config.Transport{Folder: old},
		}
	})
	peer := m.peer()
	own := func() []byte { return m.fileFrom(sample.Outsider, sample.Supplier) }
	forged := m.fileFrom(sample.GridOperator, sample.Supplier)
	miscounted := bytes.Replace(own(), []byte("UNZ+1"), []byte("UNZ+2"), 1)
	for _, file := range [][]byte{
		slices.Concat([]byte("XXX+1'"), forged[len("UNA:+.? '"):]), slices.Concat(own(), forged),
		slices.Concat(own(), bytes.Replace(forged, []byte("UNB"), []byte("UN\r\nB"), 1)), miscounted,
	} {
		answer, err := peer.Send(t.Context(), m.to(sample.Supplier, file))
		require.NoError(t, err)
		if answer.Receipt {
			read := m.AwaitRead(m.files(incoming)[0].ID)
			assert.Equal(t, bytes.Equal(file, miscounted), read.Attention == "", "%+v", read)
		}
	}
	handed := testmarket.Eventually(t, "the file that is merely faulty", func() ([]string, bool) {
		names, _ := filepath.Glob(filepath.Join(old, "[A-Z]*"))
		return names, len(names) > 0
	})
	require.Len(t, handed, 1)
	got, err := os.ReadFile(handed[0])
	require.NoError(t, err)
	assert.Equal(t, string(miscounted), string(got))
}
