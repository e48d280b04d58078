package worker

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/google/uuid"
	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	webhookPoll    = 500 * time.Millisecond
	webhookBatch   = 100
	webhookTimeout = 15 * time.Second
	// webhookHold outlasts one delivery. After a crash it is the wait until another worker goes on.
	webhookHold         = 2 * webhookTimeout
	webhookLongestPause = 10 * time.Minute
)

// webhook delivers the feed of events to one URL: one at a time, in order, each at least once. An
// event that fails is tried again without end, and those after it wait. It moves on past those of
// other types than its own.
type webhook struct {
	config.Webhook
	service *vorgang.Service
	holder  uuid.UUID
}

// deliverNew delivers what is new, until an event fails or another worker has the webhook.
func (w webhook) deliverNew(ctx context.Context) error {
	db := w.service.Store
	state, err := db.Webhook(ctx, w.Name)
	if err != nil || (state.RetryAt != nil && time.Now().Before(*state.RetryAt)) {
		return err
	}
	for {
		events, err := w.service.Events(ctx, vorgang.Actor{Parties: w.Parties}, state.Position, webhookBatch)
		if err != nil || len(events) == 0 {
			return err
		}
		for i, event := range events {
			wanted := w.Wants(event.Type)
			if !wanted && i+1 < len(events) && !w.Wants(events[i+1].Type) {
				continue // one step passes over a whole run of them
			}
			if held, err := db.HoldWebhook(ctx, w.Name, state.Position, w.holder, webhookHold); err != nil || !held {
				return err
			}
			// A delivery under way is finished at shutdown, so that it is not repeated.
			finish := context.WithoutCancel(ctx)
			var failure error
			if wanted {
				failure = w.post(finish, event)
			}
			if failure == nil {
				*state = store.Webhook{Position: event.ID}
			} else {
				state.Problem, state.RetryAt = say.Of(failure), new(time.Now().Add(webhookPause(state.Attempts, failure)))
				state.Attempts++
			}
			if err := errors.Join(failure, db.ReleaseWebhook(finish, w.Name, w.holder, *state)); err != nil {
				return err
			}
		}
	}
}

func webhookPause(attempts int, failure error) time.Duration {
	pause := min(time.Second<<min(attempts, 20), webhookLongestPause)
	if answer, ok := errors.AsType[*transport.StatusError](failure); ok {
		return max(pause, answer.RetryAfter)
	}
	return pause
}

func (w webhook) post(ctx context.Context, event vorgang.EventView) error {
	body, err := json.Marshal(event)
	if err != nil {
		return err
	}
	signer, err := standardwebhooks.NewWebhook(w.Secret)
	if err != nil {
		return err
	}
	// With its time, the ID stays unique after a restore from a backup has turned the feed back.
	id, now := fmt.Sprintf("evt_%d_%d", event.ID, event.At.UnixMicro()), time.Now()
	signature, err := signer.Sign(id, now, body)
	if err != nil {
		return err
	}
	header := http.Header{}
	header.Set("Content-Type", "application/json")
	header.Set(standardwebhooks.HeaderWebhookID, id)
	header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
	header.Set(standardwebhooks.HeaderWebhookSignature, signature)
	ctx, cancel := context.WithTimeout(ctx, webhookTimeout)
	defer cancel()
	return transport.Post(ctx, w.URL, header, bytes.NewReader(body), int64(len(body)))
}
