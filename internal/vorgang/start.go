package vorgang

import (
	"context"
	"errors"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Start stores a new outgoing Vorgang, and has its workflow started. A key that is not empty makes
// the call repeatable: the same key and request give the same Vorgang.
func (s *Service) Start(ctx context.Context, actor Actor, p *process.Process, r Request, key string) (v *store.Vorgang, err error) {
	err = s.InTx(ctx, actor, "start "+p.Name, func(w *Work) error {
		v, err = w.Start(p, r, key)
		return err
	})
	return v, err
}

// Start is [Service.Start] inside a transaction.
func (w *Work) Start(p *process.Process, r Request, key string) (*store.Vorgang, error) {
	once, err := w.KeyOf(p, r, key)
	if err != nil {
		return nil, err
	}
	v, _, err := w.StartOnce(once, Started(), func() (*Draft, error) {
		d, err := w.Prepare(p, r)
		return d, w.withOtherDefaults(err, p, r)
	})
	return v, err
}

// Launch stores a draft and has its workflow started. One that has problems is stored as refused.
func (w *Work) Launch(d *Draft, text say.Text) error {
	if err := w.Keep(d, text); err != nil {
		return err
	}
	return w.Wake(d.Vorgang)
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
	err = s.dryRun(ctx, actor, "preview "+p.Name, func(w *Work) error {
		d, err := w.Prepare(p, r)
		if err == nil {
			preview, err = w.PreviewOf(d)
		}
		return w.withOtherDefaults(err, p, r)
	})
	return preview, err
}

func (w *Work) PreviewOf(d *Draft) (Preview, error) {
	if err := w.startFrist(d.Vorgang, d.SendsAt()); err != nil {
		return Preview{}, err
	}
	text, err := charmap.ISO8859_1.NewDecoder().String(d.Edifact.String())
	preview := Preview{Edifact: text, Deadlines: OrEmpty(d.Deadlines), Warnings: shown(d.Warnings)}
	if more := w.rowOf(d.Vorgang).Preview; more != nil && err == nil {
		err = more(w, d, &preview)
	}
	return preview, err
}

// PreviewAt builds a message for one location of many, and notes its problems. The first sound one is shown.
func (w *Work) PreviewAt(location *PreviewLocation, whole *Preview, p *process.Process, r Request) error {
	d, err := w.Prepare(p, r)
	if problems, faulty := AsInvalid(err); faulty {
		location.Problems = append(location.Problems, problems.Errors...)
		return nil
	}
	if err != nil || whole.Edifact != "" {
		return err
	}
	first, err := w.PreviewOf(d)
	whole.Edifact = first.Edifact
	return err
}

// OpenLeg opens an outgoing Vorgang as a leg of another, or finds the one that is there. The
// parent's workflow starts it.
func (w *Work) OpenLeg(parent *store.Vorgang, legName string, p *process.Process, r Request) (*store.Vorgang, error) {
	if leg, err := w.tx.Child(w.Ctx, parent.ID, legName); !errors.Is(err, ErrNotFound) {
		return leg, err
	}
	r.Party = parent.Party
	d, err := w.Prepare(p, r)
	if err != nil {
		return nil, err
	}
	d.ParentID, d.Leg = &parent.ID, legName
	return d.Vorgang, w.Create(d.Vorgang, OpenedBy(w.ProcessOf(parent)))
}
