package vorgang_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) resolve(v *store.Vorgang, status process.Status, reason string) error {
	_, err := m.Service.Resolve(m.T.Context(), testkernel.Clerk(), v.ID, vorgang.Resolution{Status: status, Reason: reason})
	return err
}

func TestEndsThatCrossGiveOneResultInEitherOrder(t *testing.T) {
	t.Parallel()
	type file func(market, *store.Vorgang) []byte
	aperak := func(m market, _ *store.Vorgang) []byte { return m.aperak("44016") }
	stornoConfirmed := func(m market, v *store.Vorgang) []byte {
		m.Storno(v)
		m.Settle()
		return m.yes(m.Child(v, m.undo))
	}
	for _, c := range []struct {
		name                 string
		loser, winner        file
		winnerArrivesEarlier bool
		status               process.Status
		cause                process.Cause
		suppliers            []string
		overturned, stays    string // the warning where the loser, or the winner, is matched first
	}{
		{
			"a Storno beats an answer", market.yes, stornoConfirmed, false, process.Cancelled, process.ByStorno, nil,
			"the Storno was confirmed, although the Vorgang was confirmed already",
			"the partner answered with 44017 E15, but the Vorgang stays cancelled",
		},
		{
			"an answer beats an APERAK", aperak, market.yes, false, process.Confirmed, process.ByAnswer, []string{us},
			"the partner answered with 44017 E15, although the Vorgang was refused already",
			"the partner refused 44016 with APERAK Z31, but the Vorgang stays confirmed",
		},
		{
			"the earlier answer beats the later", market.yes, market.no, true, process.Rejected, process.ByAnswer, nil,
			"the partner answered with 44018 E14, although the Vorgang was confirmed already",
			"the partner answered with 44017 E15, but the Vorgang stays rejected",
		},
	} {
		for order, winnerFirst := range map[string]bool{"matched first": true, "matched last": false} {
			t.Run(c.name+", "+order, func(t *testing.T) {
				t.Parallel()
				m := startMarket(t, madeUp())
				v := m.asked()
				var loser, winner *store.Interchange
				if c.winnerArrivesEarlier {
					winner, loser = m.Receive(c.winner(m, v)), m.Receive(c.loser(m, v))
				} else {
					loser, winner = m.Receive(c.loser(m, v)), m.Receive(c.winner(m, v))
				}

				first, second, warning := loser, winner, c.overturned
				if winnerFirst {
					first, second, warning = winner, loser, c.stays
				}
				m.Read(first)
				m.Read(second)

				assert.Equal(t, []string{warning}, warnings(m.assertEnd(v, c.status, c.cause)))
				assert.Equal(t, c.suppliers, m.suppliers())
			})
		}
	}
}

func TestTheSameAnswerAgainChangesNothing(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()

	m.HandIn(m.yes(v))
	m.HandIn(m.yes(v))

	assert.Equal(t, []string{"vorgang.created", "vorgang.sent", "vorgang.confirmed", "vorgang.repeated"}, m.EventTypes(v))
	assert.Empty(t, m.Get(v).Attention)
	assert.Equal(t, "2026-11-13T23:00:00Z met", frist(t, m.Get(v)))
}

func TestResolveReversesAConfirmationAndRestoresWhatItDisplaced(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	m.Answer(m.received(), confirm())
	v := m.asked()
	m.HandIn(m.yes(v))
	require.Equal(t, []string{us}, m.suppliers())
	sent := len(m.Sent())

	require.NoError(t, m.resolve(v, process.Cancelled, "agreed by phone"))
	m.Settle()

	assert.Empty(t, warnings(m.assertEnd(v, process.Cancelled, process.ByClerk)))
	assert.Equal(t, []string{partner}, m.suppliers())
	assert.Len(t, m.Sent(), sent)
}

func TestAResolutionStandsAgainstALaterAnswer(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()
	assert.Equal(t, map[string]string{
		"reason": "is required: say what was agreed, and with whom", "status": "must be one of [confirmed rejected cancelled]",
	}, faults(t, m.resolve(v, process.Completed, " ")))
	_, err := m.Service.Resolve(t.Context(), vorgang.Actor{Name: "other", Parties: []string{sample.OldSupplier}}, v.ID,
		vorgang.Resolution{Status: process.Rejected, Reason: "not mine"})
	assert.ErrorIs(t, err, vorgang.ErrNotFound)

	require.NoError(t, m.resolve(v, process.Confirmed, "agreed by phone"))
	m.HandIn(m.no(v))

	assert.Equal(t, store.AttentionConflict, m.assertEnd(v, process.Confirmed, process.ByClerk).Attention)
	assert.Equal(t, []string{us}, m.suppliers())
	assert.ErrorContains(t, m.resolve(v, process.Confirmed, "again"),
		"the Vorgang is confirmed already (resolved: agreed by phone, by clerk on ")
}

func TestAnAnswerThatThePartnerRefusesCanBeCorrected(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.Answer(m.received(), confirm())
	m.Settle()
	reject := vorgang.Reply{Decision: process.Reject, Codes: []string{"E14"}, Remark: "Doch nicht"}
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), v.ID, reject)
	assert.ErrorContains(t, err, "the Vorgang is confirmed already (answered with 44017 E15, by clerk on ")

	m.HandIn(m.aperak("44017"))
	assert.Equal(t, store.AttentionAnswerRefused, m.Get(v).Attention)
	m.Answer(v, reject)
	m.Settle()

	assert.Empty(t, m.assertEnd(v, process.Rejected, process.ByAnswer).Attention)
	assert.Len(t, m.Sent("44018"), 1)
	assert.Empty(t, m.suppliers())
}
