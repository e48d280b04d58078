package vorgang

import (
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
)

// WebhookView is how far a webhook has come. It shows neither URL nor secret.
type WebhookView struct {
	Name    string   `json:"name"`
	Parties []string `json:"parties"`
	// Types are those of the events that it gets. Without any, it gets all.
	Types []string `json:"types,omitempty"`
	// After is the ID of the last event that was delivered, or passed over for its type.
	After         int64      `json:"after"`
	Attempts      int        `json:"attempts"`
	Problem       *string    `json:"problem"`
	ProblemCode   string     `json:"problemCode,omitempty"`
	ProblemParams say.Params `json:"problemParams,omitempty"`
	RetryAt       *time.Time `json:"retryAt"`
}

// Said is its problem, or zero.
func (h WebhookView) Said() say.Text {
	if h.Problem == nil {
		return say.Text{}
	}
	return say.Stored(say.Key{Code: h.ProblemCode, Params: h.ProblemParams}, *h.Problem)
}

// Translated is the view with its problem in that voice.
func (h WebhookView) Translated(v say.Voice) WebhookView {
	h.Problem = OrNull(v.Say(h.Said()))
	return h
}

// Webhooks shows those whose parties the actor sees all of.
func (s *Service) Webhooks(ctx context.Context, actor Actor) ([]WebhookView, error) {
	views := []WebhookView{}
	for _, hook := range s.Config.Webhooks {
		if owns(actor, hook) {
			state, err := s.Store.Webhook(ctx, hook.Name)
			if err != nil {
				return nil, err
			}
			view := WebhookView{
				Name: hook.Name, Parties: hook.Parties, Types: hook.Types,
				After: state.Position, Attempts: state.Attempts, RetryAt: state.RetryAt,
			}
			if key := state.Problem.Key().Or(say.PlainCode); !state.Problem.IsZero() {
				view.Problem, view.ProblemCode, view.ProblemParams = new(state.Problem.String()), key.Code, key.Params
			}
			views = append(views, view)
		}
	}
	return views, nil
}

func owns(actor Actor, hook config.Webhook) bool {
	return !slices.ContainsFunc(hook.Parties, func(id string) bool { return !actor.Sees(id) })
}

// Resumption says where a webhook goes on. Without After it tries its next event at once.
type Resumption struct {
	After *int64 `json:"after,omitempty"`
}

// ResumeWebhook moves a webhook back, to repeat events, or forward, to skip them.
func (s *Service) ResumeWebhook(ctx context.Context, actor Actor, name string, r Resumption) (view WebhookView, err error) {
	i := slices.IndexFunc(s.Config.Webhooks, func(h config.Webhook) bool { return h.Name == name && owns(actor, h) })
	if i < 0 {
		return view, ErrNotFound
	}
	err = s.InTx(ctx, actor, "resume a webhook", func(w *Work) error {
		state, err := w.tx.Webhook(ctx, name)
		if err != nil {
			return err
		}
		view = WebhookView{Name: name, Parties: s.Config.Webhooks[i].Parties, Types: s.Config.Webhooks[i].Types, After: state.Position}
		if r.After != nil {
			last, err := w.tx.LastEventPosition(ctx)
			if err != nil {
				return err
			}
			if view.After = *r.After; view.After < 0 || view.After > last {
				return Invalid("after", texts.T("webhook.no_such_event"))
			}
		}
		text := texts.T("webhook.resumes").WithInt("after", int(view.After))
		for _, party := range view.Parties {
			if err := w.RecordAction(EventWebhookResumed, party, name, text); err != nil {
				return err
			}
		}
		return w.tx.MoveWebhook(ctx, name, view.After)
	})
	return view, err
}
