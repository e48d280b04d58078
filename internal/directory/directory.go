// Package directory shows the partners of file and database as one list, with what their PARTIN has brought, and changes the stored ones.
package directory

import (
	"context"
	"slices"

	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Service works on the partners of one installation.
type Service struct{ *vorgang.Service }

// New makes it.
func New(kernel *vorgang.Service) Service { return Service{kernel} }

// MayChange reports whether an actor acts for every own party. They share the partners, so less is not enough.
func (s Service) MayChange(actor vorgang.Actor) bool {
	return len(s.Parties(actor)) == len(s.Config.Parties)
}

// hides reports whether an ID is that of an own party which the actor may not see.
func (s Service) hides(actor vorgang.Actor, id string) bool {
	_, own := s.Config.Party(id)
	return own && !actor.Sees(id)
}

// Filter selects partners.
type Filter struct {
	// After is the ID after which the list goes on.
	After string
	Limit int
	// Keep, if set, sees each partner before its PARTIN is read.
	Keep func(PartnerView) bool
}

// List shows, by ID, the partners of the file and of the database, and all with whom the actor's parties have exchanged a PARTIN.
func (s Service) List(ctx context.Context, actor vorgang.Actor, f Filter) ([]PartnerView, error) {
	rows, err := s.Store.Partners(ctx)
	if err != nil {
		return nil, err
	}
	links, err := s.Store.VersionedLinks(ctx, actor.Parties, "")
	if err != nil {
		return nil, err
	}
	var ids []string
	for _, p := range s.Config.Partners {
		ids = append(ids, p.ID)
	}
	stored, linked := map[string]*store.Partner{}, map[string][]*store.Link{}
	for _, row := range rows {
		if stored[row.ID] = row; row.Settings != nil {
			ids = append(ids, row.ID)
		}
	}
	ids = slices.DeleteFunc(ids, func(id string) bool { return s.hides(actor, id) })
	for _, link := range links {
		ids, linked[link.Partner] = append(ids, link.Partner), append(linked[link.Partner], link)
	}
	slices.Sort(ids)
	views := []PartnerView{}
	for _, id := range slices.Compact(ids) {
		if id <= f.After || len(views) == f.Limit {
			continue
		}
		view, err := s.view(id, stored[id])
		if err != nil {
			return nil, err
		}
		if f.Keep != nil && !f.Keep(view) {
			continue
		}
		if view.Partin, err = s.partinOf(ctx, linked[id], s.Now()); err != nil {
			return nil, err
		}
		views = append(views, view)
	}
	return views, nil
}

// Stored shows the partners of the database, without their PARTIN.
func (s Service) Stored(ctx context.Context) (views []PartnerView, err error) {
	rows, err := s.Store.Partners(ctx)
	for _, row := range rows {
		if row.Settings == nil {
			continue
		}
		view, err := s.view(row.ID, row)
		if err != nil {
			return nil, err
		}
		views = append(views, view)
	}
	return views, err
}

// Get shows one partner, with its PARTIN as it stands now.
func (s Service) Get(ctx context.Context, actor vorgang.Actor, id string) (PartnerView, error) {
	if marktid.CheckMarktpartner(id) != nil {
		return PartnerView{}, vorgang.ErrNotFound
	}
	row, err := s.Store.Partner(ctx, id)
	if vorgang.IgnoreNotFound(err) != nil {
		return PartnerView{}, err
	}
	view, err := s.view(id, row)
	if err != nil {
		return view, err
	}
	links, err := s.Store.VersionedLinks(ctx, actor.Parties, id)
	if err != nil {
		return view, err
	}
	if len(links) == 0 && (view.Origin == FromPartin || s.hides(actor, id)) {
		return PartnerView{}, vorgang.ErrNotFound
	}
	view.Partin, err = s.partinOf(ctx, links, s.Now())
	return view, err
}
