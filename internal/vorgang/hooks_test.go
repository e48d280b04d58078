package vorgang_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// hooks notes the calls of a family's functions, and has one of them fail.
type hooks struct {
	calls   []string
	failing string
	err     error
}

func (h *hooks) called(name string) error {
	if h.calls = append(h.calls, name); name == h.failing {
		return h.err
	}
	return nil
}

func (h *hooks) reaction(name string, to ...string) vorgang.Reaction {
	return vorgang.Reaction{To: to, Do: func(*vorgang.Work, *store.Vorgang) error { return h.called(name) }}
}

func startHooked(t *testing.T) (market, *hooks) {
	t.Helper()
	h, f := &hooks{}, madeUp()
	row := &f.Rows[0]
	row.Receiver = func(*vorgang.Work, config.Party, ahb.Data) (string, error) {
		return sample.OldSupplier, h.called("Receiver")
	}
	row.Complete = func(*vorgang.Work, *vorgang.Draft) error { return h.called("Complete") }
	row.Build = func(w *vorgang.Work, v *store.Vorgang) error {
		return errors.Join(vorgang.QueueRequest(w, v), h.called("Build"))
	}
	row.Admit = func(*vorgang.Work, *store.Vorgang) (*vorgang.Refusal, error) { return nil, h.called("Admit") }
	row.Check = func(*vorgang.Work, *store.Vorgang) (process.Verdict, error) {
		return process.Verdict{}, h.called("Check")
	}
	row.Answer = func(*vorgang.Work, *store.Vorgang, vorgang.Reply) (ahb.Data, error) { return nil, h.called("Answer") }
	row.Ended = func(w *vorgang.Work, v *store.Vorgang) error {
		if err := assignAsker(w, v); err != nil {
			return err
		}
		return h.called("Ended")
	}
	f.Reactions = []vorgang.Reaction{h.reaction("own reaction", "ask"), h.reaction("reaction to undo", "undo")}
	other := vorgang.Family{Name: "other", Reactions: []vorgang.Reaction{h.reaction("other's reaction", "ask")}}
	return startMarket(t, f, testkernel.Families(f, other)), h
}

func TestHooksRunInOrderOnBothSides(t *testing.T) {
	t.Parallel()
	m, h := startHooked(t)

	v := m.Begin(m.ask, vorgang.Request{Party: us, Data: askData(nil)})
	m.Settle()
	m.Answer(m.OtherSide(v), confirm())
	m.Settle()

	assert.Equal(t, []string{
		"Receiver", "Complete", "Build", "Admit", "Check", "Answer",
		"Ended", "own reaction", "other's reaction",
		"Ended", "own reaction", "other's reaction",
	}, h.calls)
	m.assertEnd(v, process.Confirmed, process.ByAnswer)
}

func TestEndedRunsBeforeTheEndIsSavedAndAReactionAfter(t *testing.T) {
	t.Parallel()
	var seen []string
	look := func(w *vorgang.Work, v *store.Vorgang) error {
		stored, err := w.DB.Vorgang(w.Ctx, v.ID)
		if err == nil {
			seen = append(seen, string(v.Status)+", stored as "+string(stored.Status))
		}
		return err
	}
	f := madeUp()
	f.Rows[0].Ended, f.Reactions = look, []vorgang.Reaction{{To: []string{"ask"}, Do: look}}
	m := startMarket(t, f)

	m.Storno(m.Begin(m.ask, askRequest(nil)))

	assert.Equal(t, []string{"cancelled, stored as pending", "cancelled, stored as cancelled"}, seen)
}

func TestAFailingHookRollsTheEndBack(t *testing.T) {
	t.Parallel()
	m, h := startHooked(t)
	v := m.received()
	id, broken := v.ID.String(), errors.New("broken")
	for _, c := range []struct {
		hook string
		err  error
		want string // empty where the error is meant for the user, and stays as it is
	}{
		{"Answer", broken, "answer a request: make the answer to ask " + id + ": broken"},
		{"Ended", broken, "answer a request: apply the end of ask " + id + ": broken"},
		{"own reaction", broken, "answer a request: react to the end of ask " + id + ": broken"},
		{"other's reaction", broken, "answer a request: react to the end of ask " + id + ": broken"},
		{"Ended", vorgang.Invalid("data.vertragsende", say.Plain("is too early")), ""},
		{"Ended", vorgang.Conflict(say.Plain("not now")), ""},
		{"other's reaction", vorgang.Forbidden(say.Plain("not you")), ""},
	} {
		h.failing, h.err = c.hook, c.err

		_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), v.ID, confirm())

		if c.want == "" {
			assert.Equal(t, c.err, err, c.hook)
		} else {
			assert.EqualError(t, err, c.want)
			assert.ErrorIs(t, err, broken, c.hook)
		}
		assert.Equal(t, c.hook, h.calls[len(h.calls)-1], "no hook runs after the one that fails")
		assert.Equal(t, process.AwaitingDecision, m.Get(v).Status, c.hook)
		assert.Equal(t, []string{"vorgang.created", "vorgang.awaiting_decision"}, m.EventTypes(v), c.hook)
		assert.Len(t, m.Messages(v), 1, c.hook)
		assert.Empty(t, m.suppliers(), c.hook)
	}

	h.failing = ""
	m.Answer(v, confirm())
	m.Settle()
	assert.Len(t, m.Sent("44017"), 1)
	assert.Equal(t, []string{partner}, m.suppliers())
}

func TestAFailingHookSaysWhatWasBeingDoneAndLeavesNothing(t *testing.T) {
	t.Parallel()
	m, h := startHooked(t)
	h.err = errors.New("broken")
	fails := func(want string, err error) {
		t.Helper()
		assert.EqualError(t, err, want)
		assert.ErrorIs(t, err, h.err)
	}
	start := func(hook string) error {
		h.failing = hook
		_, err := m.Service.Start(t.Context(), testkernel.Clerk(), m.ask, vorgang.Request{Party: us, Data: askData(nil)}, "")
		return err
	}
	take := func(hook string, s step.VorgangStep, v *store.Vorgang) error {
		h.failing = hook
		_, err := m.Service.Take(t.Context(), s, m.Turn(v))
		return err
	}

	fails("start ask: find the receiver of ask: broken", start("Receiver"))
	fails("start ask: complete ask: broken", start("Complete"))
	assert.Zero(t, m.count())

	h.failing = "Admit"
	file := m.Receive(m.request("THEIRS0", nil))
	fails("take in a message: match a UTILMD of the file "+file.ID.String()+": admit ask: broken", m.match(file))
	assert.Zero(t, m.count())

	h.failing = ""
	m.Read(file)
	theirs, ours := m.only(m.ask), m.Begin(m.ask, askRequest(nil))
	fails("take the step CheckRequest: check ask "+theirs.ID.String()+": broken", take("Check", step.CheckRequest, theirs))
	assert.Equal(t, process.Pending, m.Get(theirs).Status)
	fails("take the step BuildRequest: build the request of ask "+ours.ID.String()+": broken", take("Build", step.BuildRequest, ours))
	assert.Empty(t, m.Messages(ours))

	require.NoError(t, take("", step.BuildRequest, ours))
	assert.Len(t, m.Messages(ours), 1)
}
