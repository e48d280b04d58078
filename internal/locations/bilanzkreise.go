package locations

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// PermittedBilanzkreise is the list of those that a supplier may use. With an empty list, any goes unchecked.
type PermittedBilanzkreise struct {
	Bilanzkreise []PermittedBilanzkreis `json:"bilanzkreise"`
}

// PermittedBilanzkreis is one of them. From and To are days or instants; To is excluded.
type PermittedBilanzkreis struct {
	ID   string `json:"id"`
	From string `json:"from,omitempty"`
	To   string `json:"to,omitempty"`
}

func isGridOperator(role process.Role) bool { return role == process.NB }

// Bilanzkreise reads a supplier's list in an own grid operator's register. party may be empty.
func (s *Service) Bilanzkreise(ctx context.Context, actor vorgang.Actor, partyID, supplier string) (PermittedBilanzkreise, error) {
	shown := PermittedBilanzkreise{Bilanzkreise: []PermittedBilanzkreis{}}
	party, err := s.PartyFor(actor, partyID, isGridOperator, calendar.Gas)
	if err != nil {
		return shown, err
	}
	if marktid.CheckMarktpartner(supplier) != nil {
		return shown, vorgang.ErrNotFound
	}
	permitted, err := s.Store.Bilanzkreise(ctx, party.ID, supplier)
	bound := func(t time.Time) string {
		if t.IsZero() {
			return ""
		}
		return t.UTC().Format(time.RFC3339)
	}
	for _, b := range permitted {
		shown.Bilanzkreise = append(shown.Bilanzkreise, PermittedBilanzkreis{b.ID, bound(b.From), bound(b.To)})
	}
	return shown, err
}

// SetBilanzkreise replaces a supplier's list.
func (s *Service) SetBilanzkreise(ctx context.Context, actor vorgang.Actor, partyID, supplier string, list PermittedBilanzkreise) error {
	party, err := s.PartyFor(actor, partyID, isGridOperator, calendar.Gas)
	if err != nil {
		return err
	}
	var problems vorgang.InvalidError
	if err := marktid.CheckMarktpartner(supplier); err != nil {
		problems.Add("id", say.Of(err))
	}
	if list.Bilanzkreise == nil {
		problems.Add("bilanzkreise", texts.T("bilanzkreise.required"))
	}
	var permitted []register.Bilanzkreis
	for i, given := range list.Bilanzkreise {
		field := fmt.Sprintf("bilanzkreise[%d].", i)
		bound := func(name, text string, parse func(string) (time.Time, error)) (t time.Time) {
			if text != "" {
				if t, err = parse(text); err != nil {
					problems.Add(field+name, say.Of(err))
				}
			}
			return t
		}
		b := register.Bilanzkreis{
			ID: strings.TrimSpace(given.ID),
			Period: register.Period{
				From: bound("from", given.From, calendar.Gas.ParseFrom), To: calendar.End(bound("to", given.To, calendar.Gas.ParseDay)),
			},
		}
		if vorgang.CheckLabel(&problems, field+"id", b.ID); b.ID == "" {
			problems.Add(field+"id", say.Required())
		}
		if b.Empty() {
			problems.Add(field+"to", vorgang.MustLieAfter("from"))
		}
		permitted = append(permitted, b)
	}
	if err := problems.OrNil(); err != nil {
		return err
	}
	return s.InTx(ctx, actor, "set a supplier's Bilanzkreise", func(w *vorgang.Work) error {
		if err := w.DB.SetBilanzkreise(ctx, party.ID, supplier, permitted); err != nil {
			return err
		}
		text := texts.T("bilanzkreise.replaced").WithInt("count", len(permitted))
		return w.RecordAction(EventBilanzkreiseChanged, party.ID, supplier, text)
	})
}
