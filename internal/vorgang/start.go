package vorgang

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// Start stores a new outgoing Vorgang, and has its workflow started. A key that is not empty makes
// the call repeatable: the same key and request give the same Vorgang.
func (s *Service) Start(ctx context.Context, actor Actor, p *process.Process, r Request, key string) (v *store.Vorgang, err error) {
	err = s.inTx(ctx, actor, func(w *work) error {
		v, err = w.start(p, r, key)
		return err
	})
	return v, err
}

func (w *work) start(p *process.Process, r Request, key string) (*store.Vorgang, error) {
	var hash string
	if key != "" {
		var (
			earlier *store.Vorgang
			err     error
		)
		if earlier, hash, err = w.startedBefore(p, r, key); !errors.Is(err, ErrNotFound) {
			return earlier, err
		}
	}
	d, err := w.prepare(p, r)
	if err != nil {
		return nil, w.withOtherDefaults(err, p, r)
	}
	if key != "" {
		d.IdempotencyKey, d.BodyHash = &key, hash
	}
	return d.Vorgang, w.launch(d.Vorgang, "started")
}

// launch stores a prepared Vorgang and has its workflow started.
func (w *work) launch(v *store.Vorgang, text string) error {
	if err := w.create(v, text); err != nil {
		return err
	}
	return w.wake(v)
}

// startedBefore finds the Vorgang of an idempotency key. It comes before validation, since a request
// that was valid yesterday must give the same Vorgang today.
func (w *work) startedBefore(p *process.Process, r Request, key string) (v *store.Vorgang, hash string, err error) {
	const field = "Idempotency-Key"
	var problems InvalidError
	if checkLabel(&problems, field, key); problems.OrNil() != nil {
		return nil, "", &problems
	}
	party, err := w.partyFor(w.actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte)
	if err != nil {
		return nil, "", err
	}
	r.Party = party.ID
	body, err := json.Marshal(r)
	if err != nil {
		return nil, "", err
	}
	sum := sha256.Sum256(append([]byte(p.Name), body...))
	hash = hex.EncodeToString(sum[:])
	if v, err = w.tx.VorgangByIdempotencyKey(w.ctx, party.ID, key); err == nil && v.BodyHash != hash {
		return nil, "", invalid(field, "was used for another request, which started Vorgang %s", v.ID)
	}
	return v, hash, err
}

// Preview is what a request would send.
type Preview struct {
	Edifact   string           `json:"edifact"`
	Deadlines []store.Deadline `json:"deadlines"`
	Warnings  []store.Warning  `json:"warnings"`
	// Locations is there for a process that concerns many.
	Locations []PreviewLocation `json:"locations,omitempty"`
}

// PreviewLocation is one location of many, with what would keep its message from being sent.
type PreviewLocation struct {
	ID       string       `json:"id"`
	From     time.Time    `json:"from"`
	Problems []FieldError `json:"problems"`
}

// Preview checks and builds a request as Start does, and stores nothing.
func (s *Service) Preview(ctx context.Context, actor Actor, p *process.Process, r Request) (preview Preview, err error) {
	err = s.dryRun(ctx, actor, func(w *work) error {
		d, err := w.prepare(p, r)
		if err == nil {
			preview, err = w.preview(d)
		}
		return w.withOtherDefaults(err, p, r)
	})
	return preview, err
}

func (w *work) preview(d *draft) (Preview, error) {
	if err := w.startFrist(d.Vorgang, d.sendsAt()); err != nil {
		return Preview{}, err
	}
	text, err := charmap.ISO8859_1.NewDecoder().String(d.edifact.String())
	preview := Preview{Edifact: text, Deadlines: orEmpty(d.Deadlines), Warnings: orEmpty(d.Warnings)}
	if more := handlings[processOf(d.Vorgang)].preview; more != nil && err == nil {
		err = more(w, d, &preview)
	}
	return preview, err
}

// previewAt builds a message for one location of many, and notes its problems. The first sound one is shown.
func (w *work) previewAt(location *PreviewLocation, whole *Preview, p *process.Process, r Request) error {
	d, err := w.prepare(p, r)
	if problems, faulty := asInvalid(err); faulty {
		location.Problems = append(location.Problems, problems.Errors...)
		return nil
	}
	if err != nil || whole.Edifact != "" {
		return err
	}
	first, err := w.preview(d)
	whole.Edifact = first.Edifact
	return err
}

// openLeg opens an outgoing Vorgang as one step of another, or finds the one that is there. The
// parent's workflow starts it.
func (w *work) openLeg(parent *store.Vorgang, stepName string, p *process.Process, r Request) (*store.Vorgang, error) {
	if leg, err := w.tx.Child(w.ctx, parent.ID, stepName); !errors.Is(err, ErrNotFound) {
		return leg, err
	}
	r.Party = parent.Party
	d, err := w.prepare(p, r)
	if err != nil {
		return nil, err
	}
	d.ParentID, d.Step = &parent.ID, stepName
	return d.Vorgang, w.create(d.Vorgang, "opened by "+parent.Process)
}
