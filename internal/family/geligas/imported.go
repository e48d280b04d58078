package geligas

import (
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// clockSkew is how much later than its Abmeldeanfrage an Anmeldung may be dated, since two senders' clocks wrote those times.
const clockSkew = 3 * time.Hour

// importAbmeldeanfrage makes our 44010 the leg of the nearest Anmeldung whose start it asks for. By itself, its consent would end
// the supply and leave the gap to the Ersatzversorgung.
func importAbmeldeanfrage(w *vorgang.Work, v *store.Vorgang) error {
	if v.Direction != process.Outgoing || v.Location == "" {
		return nil
	}
	candidates, err := anmeldungenFor(w, v)
	if err != nil {
		return err
	}
	applicants := fields.Texts(v.Data, fields.BeteiligteMarktpartner, fields.ID)
	candidates = slices.DeleteFunc(candidates, func(a *store.Vorgang) bool {
		return a.Status == process.Refused || a.CreatedAt.After(v.CreatedAt.Add(clockSkew)) ||
			!process.Supply(a.Data).From.Equal(process.EndDate(v.Data)) || (applicants != nil && !slices.Contains(applicants, a.Partner))
	})
	if len(candidates) == 0 {
		return nil
	}
	anmeldung, err := w.Lock(slices.MinFunc(candidates, func(a, b *store.Vorgang) int {
		return int(a.CreatedAt.Sub(v.CreatedAt).Abs().Seconds() - b.CreatedAt.Sub(v.CreatedAt).Abs().Seconds())
	}).ID)
	if err != nil {
		return err
	}
	v.ParentID, v.Leg = &anmeldung.ID, step.LegAbmeldeanfrage+v.Partner
	if _, err := w.DB.Child(w.Ctx, anmeldung.ID, v.Leg); err == nil {
		v.Leg += "/" + v.Vorgangsnummer // the old supplier was asked twice
	} else if !errors.Is(err, vorgang.ErrNotFound) {
		return err
	}
	anmeldung.Location = v.Location
	return errors.Join(w.Save(anmeldung), w.Save(v))
}

// anmeldungenFor lists those at the location of a Vorgang. One that named only an address is found through our 44036.
func anmeldungenFor(w *vorgang.Work, v *store.Vorgang) ([]*store.Vorgang, error) {
	all, err := w.VorgaengeAt(v.Party, v.Location, Anmeldung, process.Incoming)
	if err != nil {
		return nil, err
	}
	notices, err := w.VorgaengeAt(v.Party, v.Location, ZuordnungBesteht, process.Outgoing)
	for _, notice := range notices {
		anmeldung, err := w.LockByNumber(store.Number{
			Party: v.Party, Partner: notice.Partner, Direction: process.Incoming,
			Vorgangsnummer: fields.Text(notice.Data, fields.ReferenzVorgangsnummer),
		}, []string{Anmeldung.Name})
		if err == nil && anmeldung.Location == "" {
			all = append(all, anmeldung)
		} else if vorgang.IgnoreNotFound(err) != nil {
			return nil, err
		}
	}
	return all, err
}
