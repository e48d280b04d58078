package vorgang_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) replay(v *store.Vorgang, patch ahb.Data) (*store.Vorgang, error) {
	return m.Service.Replay(m.T.Context(), testkernel.Clerk(), v.ID, vorgang.Correction{Data: patch})
}

func TestAReplayIsANewLinkedAttemptThatDerivesItsDataAnew(t *testing.T) {
	t.Parallel()
	f := madeUp()
	f.Rows[0].Complete = func(_ *vorgang.Work, d *vorgang.Draft) error {
		d.Fill(ahb.Data{"bemerkung": "Bis " + fields.Text(d.Data, "vertragsende")})
		return nil
	}
	m := startMarket(t, f)
	request := askRequest(nil)
	request.ExternalID = "crm-1"
	old := m.Begin(m.ask, request)
	m.Settle()
	m.HandIn(m.no(old))
	require.Equal(t, store.AttentionRejected, m.Get(old).Attention)

	attempt, err := m.replay(old, ahb.Data{"vertragsende": "2027-03-01"})
	require.NoError(t, err)
	m.Settle()

	old, attempt = m.assertEnd(old, process.Rejected, process.ByAnswer), m.Get(attempt)
	assert.Equal(t, &attempt.ID, old.ReplayedBy)
	assert.Empty(t, old.Attention)
	assert.Equal(t, "Bis 2027-02-01T05:00:00Z", old.Data["bemerkung"])
	assert.Equal(t, &old.ID, attempt.ReplayOf)
	assert.Equal(t, "crm-1", attempt.ExternalID)
	assert.Equal(t, process.AwaitingAnswer, attempt.Status)
	sent := m.Sent("44016")
	require.Len(t, sent, 2)
	assert.NotEqual(t, sent[0].Vorgangsnummer, sent[1].Vorgangsnummer)
	assert.Equal(t, "Bis 2027-03-01T05:00:00Z", sent[1].Data["bemerkung"])

	_, err = m.replay(old, nil)
	assertConflict(t, "the Vorgang was replayed already, as "+attempt.ID.String(), err)
}

func TestAReplayThatIsRefusedOrOnlyPreviewedChangesNothing(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	_, err := m.replay(m.received(), nil)
	assertConflict(t, "only the sender can replay a request", err)
	v := m.asked()
	_, err = m.replay(v, nil)
	assertConflict(t, "the Vorgang is awaiting_answer; only a rejected, refused or cancelled one can be replayed", err)

	m.HandIn(m.no(v))
	_, err = m.replay(v, ahb.Data{"vertragsende": "soon"})
	assert.Contains(t, faults(t, err), "data.vertragsende")
	later := vorgang.Correction{Data: ahb.Data{"vertragsende": "2027-03-01"}}
	preview, err := m.Service.PreviewReplay(t.Context(), testkernel.Clerk(), v.ID, later)
	require.NoError(t, err)
	assert.Contains(t, preview.Edifact, "DTM+93:202703010500?+00:303'")

	assert.Nil(t, m.Get(v).ReplayedBy)
	assert.Equal(t, store.AttentionRejected, m.Get(v).Attention)
	assert.Equal(t, 2, m.count())
}

func TestALateConfirmationOfAReplayedAttemptNeedsAPerson(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()
	m.HandIn(m.aperak("44016"))
	_, err := m.replay(v, nil)
	require.NoError(t, err)

	m.HandIn(m.yes(v))

	assert.Equal(t, store.AttentionConflict, m.assertEnd(v, process.Confirmed, process.ByAnswer).Attention)
}
