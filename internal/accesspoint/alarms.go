package accesspoint

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of an alarm.
const (
	EventAlarm          = "as4.alarm"
	EventAlarmDismissed = "as4.alarm_dismissed"
)

// AlarmView is something about AS4 that needs a person.
type AlarmView struct {
	ID      uuid.UUID       `json:"id"`
	Kind    store.AlarmKind `json:"kind"`
	Party   string          `json:"party"`
	Partner *string         `json:"partner"`
	Since   time.Time       `json:"since"`
	// DueAt is when messages will stop, or have stopped, for this cause.
	DueAt *time.Time `json:"dueAt"`
	Text  string     `json:"text"`
	say.Key
}

// Said is its text.
func (a AlarmView) Said() say.Text { return say.Stored(a.Key, a.Text) }

// Translated is the alarm in that voice.
func (a AlarmView) Translated(v say.Voice) AlarmView {
	a.Text = v.Say(a.Said())
	return a
}

// Alarms lists the open ones of the actor's parties, the most urgent first. There are none without AS4.
func (p *Point) Alarms(ctx context.Context, actor vorgang.Actor) ([]AlarmView, error) {
	views := []AlarmView{}
	if p == nil {
		return views, nil
	}
	rows, err := p.kernel.Store.Alarms(ctx, actor.Parties)
	for _, a := range rows {
		views = append(views, AlarmView{a.ID, a.Kind, a.Party, vorgang.OrNull(a.Partner), a.Since, a.Due, a.Text.String(), a.Text.Key()})
	}
	return views, err
}

// Dismiss takes an alarm off the work list. One that tells of a state comes back when that gets worse.
func (p *Point) Dismiss(ctx context.Context, actor vorgang.Actor, id uuid.UUID) error {
	if err := p.configured(); err != nil {
		return err
	}
	return p.kernel.InBetween(ctx, actor, "dismiss an alarm", false, func(b vorgang.Between) error {
		a, err := b.Tx.DismissAlarm(ctx, id, actor.Parties)
		if err != nil {
			return err
		}
		return tell(b, EventAlarmDismissed, a.Party, a.Partner, a.ID.String(), a.Text)
	})
}

// raise stores an alarm, with an event if it is new.
func raise(b vorgang.Between, a store.Alarm) error {
	a.ID, a.Since = vorgang.NewID(), b.Now
	if isNew, err := b.Tx.RaiseAlarm(b.Ctx, &a); err != nil || !isNew {
		return err
	}
	return tell(b, EventAlarm, a.Party, a.Partner, a.ID.String(), a.Text)
}
