package workflows

import (
	"time"

	"github.com/google/uuid"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

// vorgang is a workflow's handle on its Vorgang. The first error, which can only be a cancellation,
// sticks: later calls do nothing and loops end, so that a flow reads without error checks.
type vorgang struct {
	step.State
	ctx     workflow.Context
	id      uuid.UUID
	signals []workflow.ReceiveChannel
	plain   bool // its flow is one of the three shapes, which have no legs
	err     error

	timer       workflow.Future
	timerAt     time.Time
	cancelTimer workflow.CancelFunc
	started     map[uuid.UUID]bool // legs whose workflows this run has started
}

func newVorgang(ctx workflow.Context, in step.Vorgang, plain bool) *vorgang {
	v := &vorgang{State: step.State{Labels: in.Labels}, ctx: ctx, id: in.ID, plain: plain, started: map[uuid.UUID]bool{}}
	for _, name := range append([]string{step.Signal}, step.NamedSignals...) {
		v.signals = append(v.signals, workflow.GetSignalChannel(ctx, name))
	}
	return v
}

func (v *vorgang) open() bool { return v.err == nil && v.Status.Open() }

func (v *vorgang) is(status process.Status) bool { return v.err == nil && v.Status == status }

// do runs a step, and takes note of where the Vorgang stands afterwards.
func (v *vorgang) do(s step.VorgangStep) {
	turn := step.Turn{ID: v.id, AsOf: workflow.Now(v.ctx).UTC(), Deadline: v.Deadline.Name, DueAt: v.Deadline.DueAt, SkipLegs: v.plain}
	for try, stuck := 0, 0; v.err == nil; try++ {
		drain(v.signals...)
		var state step.State
		if state, v.err = run(v.ctx, s, turn); v.err != nil {
			return
		}
		if state.Status != "" || state.Stuck == "" {
			v.show(state)
		}
		switch {
		case state.Stuck != "":
			v.outwait(s, turn, stuck)
			turn.WasStuck, stuck = true, stuck+1
		case state.NotYet:
			v.err = pause(v.ctx, try)
		default:
			return
		}
	}
}

// outwait waits for news, or for the next try at a step that keeps failing. A deadline that ends meanwhile takes its course.
// One that had ended before is this step's own business.
func (v *vorgang) outwait(s step.VorgangStep, turn step.Turn, times int) {
	const first, longest = 15 * time.Second, time.Hour
	if v.err != nil {
		return
	}
	next := workflow.Now(v.ctx).Add(min(first<<min(times, 10), longest))
	due := v.Deadline.DueAt
	if !due.After(turn.AsOf) || due.After(next) {
		_, v.err = waitUntil(v.ctx, next, s.Name+" keeps failing, and is tried again", v.signals...)
		return
	}
	var passed bool
	if passed, v.err = waitUntil(v.ctx, due, v.Deadline.Summary, v.signals...); passed {
		missDeadline(v)
	}
}

// show notes a new state, and updates the search attributes if it changes them.
func (v *vorgang) show(next step.State) {
	last := v.State
	v.State = next
	if next.Status == last.Status && next.Overdue == last.Overdue && next.Deadline.DueAt.Equal(last.Deadline.DueAt) {
		return
	}
	updates := next.Updates()
	if !next.Deadline.DueAt.IsZero() {
		updates = append(updates, step.DeadlineAttribute.ValueSet(next.Deadline.DueAt))
	} else if !last.Deadline.DueAt.IsZero() {
		updates = append(updates, step.DeadlineAttribute.ValueUnset())
	}
	v.err = workflow.UpsertTypedSearchAttributes(v.ctx, updates...)
}

// awaitNews waits until something has happened to the Vorgang.
func (v *vorgang) awaitNews() { v.awaitNewsUntil(time.Time{}, "") }

// awaitNewsUntil waits until something has happened to the Vorgang, or reports that the instant has
// come. The timer keeps running between calls for the same instant, so the UI shows it as one.
func (v *vorgang) awaitNewsUntil(at time.Time, summary string) (timeIsUp bool) {
	if v.err != nil {
		return false
	}
	if !at.Equal(v.timerAt) {
		v.stopTimer()
	}
	if v.timer == nil && !at.IsZero() {
		var ctx workflow.Context
		ctx, v.cancelTimer = workflow.WithCancel(v.ctx)
		v.timer = workflow.NewTimerWithOptions(ctx, at.Sub(workflow.Now(ctx)), workflow.TimerOptions{Summary: summary})
		v.timerAt = at
	}
	if timeIsUp, v.err = waitForAny(v.ctx, v.timer, v.signals...); timeIsUp {
		v.stopTimer()
		return v.err == nil
	}
	v.do(step.ReadVorgang)
	return false
}

// deadlinePasses waits for news, or reports that the next deadline has passed.
func (v *vorgang) deadlinePasses() bool {
	return v.awaitNewsUntil(v.Deadline.DueAt, v.Deadline.Summary)
}

func (v *vorgang) stopTimer() {
	if v.timer != nil {
		v.cancelTimer()
	}
	v.timer, v.timerAt = nil, time.Time{}
}
