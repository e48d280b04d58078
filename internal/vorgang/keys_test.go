package vorgang_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Databases hold these values, so a release that derives others starts requests a second time. Never refresh them from
// the code's output. Each is the sha256sum of the text in the comment above it, without its line breaks; \0 is a zero byte.
func TestStoredKeysOfStartsNeverChange(t *testing.T) {
	t.Parallel()
	k := testkernel.StartEmpty(t)
	short := vorgang.Request{Receiver: partner, Data: ahb.Data{"marktlokationsId": malo, "vertragsende": "2027-02-01"}}
	full := short
	full.ExternalID, full.NotBefore = "crm-1", new(time.Date(2026, time.December, 1, 8, 0, 0, 0, calendar.Berlin))
	stored := func(v *store.Vorgang, err error) (key, hash string) {
		t.Helper()
		require.NoError(t, err)
		v = k.Get(v)
		require.NotNil(t, v.IdempotencyKey)
		return *v.IdempotencyKey, v.BodyHash
	}
	row := func(r vorgang.Request) (key, hash string) {
		t.Helper()
		r.Party = us
		v, _, err := k.Service.StartRow(t.Context(), testkernel.Clerk(), geligas.Kuendigung, r, false)
		return stored(v, err)
	}

	key, hash := stored(k.Service.Start(t.Context(), testkernel.Clerk(), geligas.Kuendigung, full, "order 17"))
	assert.Equal(t, "order 17", key)
	// kuendigung{"party":"9800000000013","receiver":"9800000000097","externalId":"crm-1","notBefore":"2026-12-01T08:00:00+01:00",
	// "data":{"marktlokationsId":"41373559241","vertragsende":"2027-02-01"}}
	assert.Equal(t, "1d443b323f08f89f19b49bb3103accaff51594b750a4620497131311f0334b7c", hash)

	key, hash = row(short)
	// kuendigung\0{"receiver":"9800000000097","data":{"marktlokationsId":"41373559241","vertragsende":"2027-02-01T05:00:00Z"}}
	assert.Equal(t, "row:93c720122f176f26288bbbbe0d07cc1975088fd87682e0f8c9bd5c68445f67b6", key)
	assert.Equal(t, "93c720122f176f26288bbbbe0d07cc1975088fd87682e0f8c9bd5c68445f67b6", hash)

	key, hash = row(full)
	// kuendigung\0crm-1\041373559241
	assert.Equal(t, "row:bd0e02bbe8b5fd7d2ccd59039bcd877e01dc3967293f0ae83d0725046fcd13d6", key)
	// kuendigung\0{"receiver":"9800000000097","externalId":"crm-1","notBefore":"2026-12-01T07:00:00Z",
	// "data":{"marktlokationsId":"41373559241","vertragsende":"2027-02-01T05:00:00Z"}}
	assert.Equal(t, "c8f5ae72cec4b292f194fa19f1f535af21b1c311752ac2b2dde9351446c287c3", hash)
}

func TestStoredKeysOfMessagesNeverChange(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	keys := func(messages []*store.Message) (all []string) {
		for _, message := range messages {
			all = append(all, message.Key)
		}
		return all
	}

	file := m.HandIn(m.Compose(partner, us, "44016", askData(nil), askData(nil)))
	theirs := m.Vorgaenge(store.VorgangFilter{})
	require.Len(t, theirs, 2)
	m.Answer(theirs[0], confirm())
	ours := m.asked()
	assert.Equal(t, []string{file.ID.String() + "/0", theirs[0].ID.String() + "/answer"}, keys(m.Messages(theirs[0])))
	assert.Equal(t, []string{file.ID.String() + "/1"}, keys(m.Messages(theirs[1])))
	assert.Equal(t, []string{ours.ID.String() + "/request"}, keys(m.Messages(ours)))
	assert.Equal(t, []string{file.ID.String() + "/contrl/0"}, keys(m.Sent(process.ContrlAccepted)))

	refused := m.messageIn(m.HandIn(m.storno("NOTHING")))
	assert.Equal(t, []string{refused.ID.String() + "/aperak"}, keys(m.Sent(process.AperakError)))
}

func TestASharedStepThatRunsTwiceSendsOnce(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.Begin(m.ask, askRequest(nil))
	file := m.Receive(m.request("THEIRS1", nil))

	for range 2 {
		m.Step(v, step.BuildRequest)
		testkernel.Do(m.Kernel, step.AcknowledgeFile, step.Interchange{ID: file.ID, Size: file.Size})
		m.SealFiles()
	}

	assert.Len(t, m.Sent("44016"), 1)
	assert.Len(t, m.Sent(process.ContrlAccepted), 1)
}

// The step does not look whether it has run, so only the keys keep it from sending twice.
func TestAFamilysStepThatRunsTwiceSendsOnce(t *testing.T) {
	t.Parallel()
	f := madeUp()
	f.Steps = map[step.VorgangStep]vorgang.Step{ownStep(): {Do: func(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
		table, err := w.TableFor(v.Partner, "44016")
		if err != nil {
			return err
		}
		if err := w.Queue(w.NewMessage(v, "echo", process.KindOther, table, askData(nil))); err != nil {
			return err
		}
		request, err := w.RequestOf(v)
		if err == nil {
			_, err = w.Refuse(request, vorgang.Refusal{Code: "Z31", Why: say.Plain("made up")}.Findings())
		}
		return err
	}}}
	m := startMarket(t, f)
	v := m.received()

	for range 2 {
		m.Step(v, ownStep())
		m.SealFiles()
	}

	assert.Len(t, m.Sent("44016"), 1)
	assert.Equal(t, []string{"Z31"}, m.refusals())
}
