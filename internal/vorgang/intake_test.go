package vorgang_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// match takes in the first Vorgang of a received file, as the step that reads the file does.
func (m market) match(file *store.Interchange) error {
	m.T.Helper()
	entry, err := ahb.NewDecoder(m.Service.Store.ReadContent(m.T.Context(), file), m.Service.Config.BookOptions()).Next()
	require.NoError(m.T, err)
	return m.Service.Match(m.T.Context(), func() vorgang.Arrival { return m.Service.ArrivalOf(file, 0, entry) })
}

func (m market) messageIn(file *store.Interchange) *store.Message {
	m.T.Helper()
	messages, err := m.Service.Store.MessagesOfInterchange(m.T.Context(), file.ID, store.NoLimit)
	require.NoError(m.T, err)
	require.Len(m.T, messages, 1)
	return messages[0]
}

func TestAMessageThatIsMatchedTwiceHasItsEffectOnce(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	twice := func(content []byte) *store.Message {
		file := m.Receive(content)
		require.NoError(t, m.match(file))
		require.NoError(t, m.match(file))
		assert.Equal(t, store.InterchangeProcessed, m.Read(file).Status)
		return m.messageIn(file)
	}

	twice(m.request("THEIRS1", nil))
	assert.Equal(t, []string{"vorgang.created"}, m.EventTypes(m.only(m.ask)))

	ours := m.asked()
	twice(m.yes(ours))
	assert.Equal(t, []string{"vorgang.created", "vorgang.sent", "vorgang.confirmed"}, m.EventTypes(ours))

	assert.Equal(t, store.MessageRefused, twice(m.storno("NOTHING")).State)
	m.Settle()
	assert.Equal(t, []string{"Z33"}, m.refusals())
	assert.Equal(t, process.Refused, m.only(m.undo).Status)
}

func TestARepeatedRequestOpensNoSecondVorgang(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	m.received()

	m.HandIn(m.request("THEIRS1", nil))
	v := m.only(m.ask)
	assert.Equal(t, []string{"vorgang.created", "vorgang.awaiting_decision", "vorgang.repeated"}, m.EventTypes(v))
	assert.Empty(t, v.Attention)

	m.HandIn(m.request("THEIRS1", ahb.Data{"vertragsende": "2027-03-01T05:00:00Z"}))
	v = m.only(m.ask)
	assert.Equal(t, store.AttentionConflict, v.Attention)
	assert.Equal(t, []string{"the partner sent other data under the same Vorgangsnummer; only the first counts"}, warnings(v))
	assert.Equal(t, "2027-02-01T05:00:00Z", v.Data["vertragsende"])
	assert.Empty(t, m.refusals())
}

func TestARepeatedFileIsRefusedAsAWhole(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	content := m.request("THEIRS1", nil)
	m.HandIn(content)

	again := m.HandIn(content)

	assert.Equal(t, store.InterchangeDuplicate, again.Status)
	require.NotNil(t, again.Contrl)
	assert.Equal(t, "26", again.Contrl.Code)
	assert.Len(t, m.Messages(m.only(m.ask)), 1)
}

func TestARequestBetweenOtherRolesIsRefused(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp(), testkernel.Pinned(partner, process.MSB))

	m.HandIn(m.Compose(partner, us, "44016", askData(nil)))
	m.HandIn(m.Compose(partner, sample.GridOperator, "44016", askData(nil)))

	assert.Equal(t, []string{"Z37", "Z31"}, m.refusals())
	all := m.Vorgaenge(store.VorgangFilter{})
	require.Len(t, all, 2)
	for i, want := range []string{"APERAK Z37", "APERAK Z31"} {
		assert.Equal(t, want, vorgang.Describe(m.assertEnd(all[i], process.Refused, process.ByRefusal).Answer).String())
	}
}

func TestARefusedRequestGivesWayToItsRepeat(t *testing.T) {
	t.Parallel()
	f, refusal := madeUp(), &vorgang.Refusal{Code: "Z31", Why: say.Plain("not today")}
	f.Rows[0].Admit = func(*vorgang.Work, *store.Vorgang) (*vorgang.Refusal, error) { return refusal, nil }
	m := startMarket(t, f)

	m.HandIn(m.request("THEIRS1", nil))
	refusal = nil
	m.HandIn(m.request("THEIRS1", nil))

	all := m.Vorgaenge(store.VorgangFilter{})
	require.Len(t, all, 2)
	assert.Equal(t, []process.Status{process.Refused, process.AwaitingDecision}, []process.Status{all[0].Status, all[1].Status})
	assert.Equal(t, []string{"Z31"}, m.refusals())
}

func TestAnAnswerToNothingIsRefusedOnlyOnceEarlierFilesAreRead(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	earlier := m.Receive(m.request("THEIRS1", nil))

	answer := m.HandIn(m.yes(&store.Vorgang{Vorgangsnummer: "NOTHING", Data: askData(nil)}))
	assert.Equal(t, store.InterchangeAccepted, answer.Status)
	assert.ErrorIs(t, m.match(answer), vorgang.ErrEarlierFiles)
	assert.Empty(t, m.refusals())

	m.Read(earlier)
	m.Settle()
	assert.Equal(t, []string{"Z33"}, m.refusals())
	assert.Equal(t, store.MessageRefused, m.messageIn(answer).State)
}

func TestAMessageWithoutAProcessIsAcknowledgedAndShown(t *testing.T) {
	t.Parallel()
	k := testkernel.StartEmpty(t, testkernel.Families())
	m := market{Kernel: k}

	file := m.HandIn(m.request("THEIRS1", nil))

	assert.Equal(t, store.InterchangeProcessed, file.Status)
	assert.Equal(t, store.AttentionNoProcess, file.Attention)
	assert.Equal(t, store.MessageNoProcess, m.messageIn(file).State)
	assert.Len(t, m.Sent(process.ContrlAccepted), 1)
	assert.Empty(t, m.refusals())
	assert.Zero(t, m.count())
}
