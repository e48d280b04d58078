package vorgang_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) start(r vorgang.Request, key string) (*store.Vorgang, error) {
	return m.Service.Start(m.T.Context(), testkernel.Clerk(), m.ask, r, key)
}

func (m market) startRow(externalID string, patch ahb.Data, dryRun bool) (*store.Vorgang, bool, error) {
	r := askRequest(patch)
	r.ExternalID = externalID
	return m.Service.StartRow(m.T.Context(), testkernel.Clerk(), m.ask, r, dryRun)
}

func TestAKeyStartsOneVorgang(t *testing.T) {
	t.Parallel()
	f, tooLate := madeUp(), false
	f.Rows[0].Complete = func(_ *vorgang.Work, d *vorgang.Draft) error {
		if tooLate {
			d.Problems.Add("data.vertragsende", say.Plain("has passed"))
		}
		return nil
	}
	m := startMarket(t, f)
	first, err := m.start(askRequest(nil), "key")
	require.NoError(t, err)

	tooLate = true
	again, err := m.start(askRequest(nil), "key")
	require.NoError(t, err, "a request that was valid gives its Vorgang, though it is valid no more")
	assert.Equal(t, first.ID, again.ID)
	_, err = m.start(askRequest(nil), "second")
	assert.Equal(t, map[string]string{"data.vertragsende": "has passed"}, faults(t, err))

	tooLate = false
	_, err = m.start(askRequest(ahb.Data{"bemerkung": "Anders"}), "key")
	assert.Equal(t, map[string]string{"Idempotency-Key": "was used for another request, which started Vorgang " + first.ID.String()},
		faults(t, err))
	_, err = m.start(askRequest(nil), strings.Repeat("k", 256))
	assert.Equal(t, map[string]string{"Idempotency-Key": "is longer than 255 characters"}, faults(t, err))
	m.Settle()
	assert.Equal(t, 1, m.count())
	assert.Len(t, m.Sent("44016"), 1)
}

func TestAnotherKeyAnotherPartyOrNoKeyStartsAnew(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	for i, c := range []struct{ party, key string }{{us, "key"}, {us, "other"}, {sample.OldSupplier, "key"}, {us, ""}, {us, ""}} {
		_, err := m.start(vorgang.Request{Party: c.party, Receiver: partner, Data: askData(nil)}, c.key)
		require.NoError(t, err)
		assert.Equal(t, i+1, m.count(), c)
	}
}

func TestStartsThatRaceWithOneKeyGetOneVorgang(t *testing.T) {
	t.Parallel()
	const racers = 3
	var prepared atomic.Int32
	allFoundTheKeyFree := make(chan struct{})
	f := madeUp()
	f.Rows[0].Complete = func(w *vorgang.Work, _ *vorgang.Draft) error {
		if prepared.Add(1) == racers {
			close(allFoundTheKeyFree)
		}
		select {
		case <-allFoundTheKeyFree:
			return nil
		case <-w.Ctx.Done():
			return w.Ctx.Err()
		}
	}
	m := startMarket(t, f)

	var started [racers]*store.Vorgang
	group, ctx := errgroup.WithContext(t.Context())
	for i := range started {
		group.Go(func() (err error) {
			started[i], err = m.Service.Start(ctx, testkernel.Clerk(), m.ask, askRequest(nil), "key")
			return err
		})
	}
	require.NoError(t, group.Wait())

	winner := m.only(m.ask)
	for _, v := range started {
		assert.Equal(t, winner.ID, v.ID)
	}
	assert.Equal(t, []string{"vorgang.created"}, m.EventTypes(winner))
}

func TestARowIsStartedOnceHoweverItIsSpelt(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	var named *store.Vorgang
	for _, externalID := range []string{"", "crm-1"} {
		first, fresh, err := m.startRow(externalID, nil, false)
		require.NoError(t, err)
		assert.True(t, fresh)

		named, fresh, err = m.startRow(externalID, ahb.Data{"vertragsende": "2027-02-01", "marktlokationsId": " " + malo}, false)
		require.NoError(t, err)
		assert.False(t, fresh)
		assert.Equal(t, first.ID, named.ID)
	}

	later := ahb.Data{"vertragsende": "2027-03-01"}
	_, _, err := m.startRow("crm-1", later, false)
	assert.Equal(t, map[string]string{"externalId": "an earlier row with this externalId and location had other data, and started " +
		"Vorgang " + named.ID.String() + "; replay that one, or give this row another externalId"}, faults(t, err))
	_, _, err = m.startRow("", ahb.Data{"noSuchField": "1"}, false)
	assert.Contains(t, faults(t, err), "data.noSuchField", "a faulty row does not pass for the sound one")
	assert.Equal(t, 2, m.count())

	_, _, err = m.startRow("", later, false)
	require.NoError(t, err)
	_, _, err = m.startRow("crm-1", ahb.Data{"marktlokationsId": sample.SuppliedLocation}, false)
	require.NoError(t, err)
	assert.Equal(t, 4, m.count())
}

func TestADryRunStoresNothing(t *testing.T) {
	t.Parallel()
	f := madeUp()
	f.Rows[0].Complete = func(w *vorgang.Work, d *vorgang.Draft) error {
		_, err := w.LockEntry(d.Party, sample.UnknownLocation)
		return err
	}
	m := startMarket(t, f)

	preview, err := m.Service.Preview(t.Context(), testkernel.Clerk(), m.ask, askRequest(nil))
	require.NoError(t, err)
	assert.Contains(t, preview.Edifact, "RFF+Z13:44016'")
	assert.Equal(t, "2026-11-13T23:00:00Z running", frist(t, &store.Vorgang{Deadlines: preview.Deadlines}))
	_, fresh, err := m.startRow("crm-1", nil, true)
	require.NoError(t, err)
	assert.True(t, fresh)

	assert.False(t, m.RunWorkflows())
	assert.Zero(t, m.count())
	_, err = m.Service.Store.Location(t.Context(), us, sample.UnknownLocation)
	assert.ErrorIs(t, err, store.ErrNotFound, "what a hook wrote is rolled back")

	for _, dryRun := range []bool{false, true} {
		_, fresh, err = m.startRow("crm-1", nil, dryRun)
		require.NoError(t, err)
		assert.Equal(t, !dryRun, fresh)
	}
}
