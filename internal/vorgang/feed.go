package vorgang

import (
	"context"
	"maps"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// EventView is an event as the feed and the webhooks carry it.
type EventView struct {
	ID            int64      `json:"id"` // its position in the feed
	Type          string     `json:"type"`
	At            time.Time  `json:"at"`
	Party         string     `json:"party"`
	Partner       string     `json:"partner"`
	VorgangID     *uuid.UUID `json:"vorgangId"`
	InterchangeID *uuid.UUID `json:"interchangeId"`
	Subject       *string    `json:"subject"`
	Process       *string    `json:"process"`
	ExternalID    *string    `json:"externalId"`
	Status        string     `json:"status"`
	Actor         string     `json:"actor"`
	Text          string     `json:"text"`
	say.Key
	// These are empty in an event that is not about a Vorgang, or is older than they are.
	Location       *string       `json:"location"`
	Vorgangsnummer *string       `json:"vorgangsnummer"`
	Codes          []string      `json:"codes"`
	Dates          process.Dates `json:"dates"`
}

// Said is its text.
func (e EventView) Said() say.Text { return say.Stored(e.Key, e.Text) }

// Translated is the event in that voice.
func (e EventView) Translated(v say.Voice) EventView {
	e.Text = v.Say(e.Said())
	return e
}

// Events lists the actor's events that follow a position in the feed.
func (s *Service) Events(ctx context.Context, actor Actor, after int64, limit int) ([]EventView, error) {
	events, err := s.Store.EventsAfter(ctx, actor.Parties, after, limit)
	views := make([]EventView, len(events))
	for i, e := range events {
		views[i] = EventView{
			*e.Position, e.Type, e.At, e.Party, e.Partner, e.VorgangID, e.InterchangeID, OrNull(e.Subject),
			OrNull(e.Process), OrNull(e.ExternalID), e.Status, e.Actor, e.Text.String(), shownKey(e),
			OrNull(e.Location), OrNull(e.Vorgangsnummer), OrEmpty(e.Codes), process.Dates{},
		}
		maps.Copy(views[i].Dates, e.Dates)
	}
	return views, err
}

// shownKey is never empty. An event without a text has its type for a code.
func shownKey(e *store.Event) say.Key {
	if e.Text.IsZero() {
		return say.Key{}.Or(e.Type)
	}
	return e.Text.Key().Or(say.PlainCode)
}
