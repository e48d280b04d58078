// Package locations reads, puts and loads the register for users. It sends nothing.
package locations

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Service works on the registers of the own parties.
type Service struct{ *vorgang.Service }

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

// The events of the register.
const (
	EventLocationChanged     = "register.location_changed"
	EventLocationsLoaded     = "register.locations_loaded"
	EventBilanzkreiseChanged = "register.bilanzkreise_changed"
)

// LocationView is a Markt- or Messlokation in one party's register.
type LocationView struct {
	Party string    `json:"party"`
	ID    string    `json:"id"`
	AsOf  time.Time `json:"asOf"`
	// Data and Holders are what is in force at AsOf. Holders has the MP-ID for each role that is filled.
	Data    ahb.Data                 `json:"data"`
	Holders map[register.Role]string `json:"holders"`
	// Versions and Assignments cover all time.
	Versions    []register.Version    `json:"versions"`
	Assignments []register.Assignment `json:"assignments"`
	// MarktlokationsIDs lists those that a Messlokation measures.
	MarktlokationsIDs []string `json:"marktlokationsIds,omitempty"`
}

// LocationQuery names a location. Party may be empty where only one own party has the location,
// or one of them is a grid operator. AsOf is a date or an instant, or empty for now.
type LocationQuery struct{ Party, ID, AsOf string }

// Location shows a location of an own party's register.
func (s *Service) Location(ctx context.Context, actor vorgang.Actor, q LocationQuery) (LocationView, error) {
	id := masterdata.LocationID(q.ID)
	if masterdata.CheckLocationID(id) != nil {
		return LocationView{}, vorgang.ErrNotFound
	}
	party, site, err := s.registerOf(ctx, actor, q.Party, id)
	if site == nil {
		if _, ambiguous := vorgang.AsInvalid(err); err == nil || (ambiguous && party.ID == "" && q.Party != "") {
			err = vorgang.ErrNotFound // also for the register of a party that the actor may not see
		}
		return LocationView{}, err
	}
	asOf, err := s.asOf(party, q.AsOf)
	return viewSite(site, asOf), err
}

// Locations shows a page of an own party's register as it is now, in the order of the IDs.
func (s *Service) Locations(ctx context.Context, actor vorgang.Actor, f store.LocationFilter) ([]LocationView, error) {
	views := []LocationView{}
	if f.Party != "" && !actor.Sees(f.Party) {
		return views, nil
	}
	party, err := chooseRegister(s.Parties(actor), f.Party)
	if err != nil {
		return nil, err
	}
	f.Party = party.ID
	ids, err := s.Store.LocationIDs(ctx, f)
	for _, id := range ids {
		site, err := s.Store.Site(ctx, party.ID, id)
		if err != nil {
			return nil, err
		}
		views = append(views, viewSite(site, s.Now()))
	}
	return views, err
}

func (s *Service) asOf(party config.Party, text string) (time.Time, error) {
	if text == "" {
		return s.Now(), nil
	}
	t, err := party.Sparte.ParseDay(text)
	if err != nil {
		return t, vorgang.Invalid("asOf", say.Of(err))
	}
	return t, nil
}

func viewSite(site *store.Site, asOf time.Time) LocationView {
	view := LocationView{
		Party: site.Party, ID: site.ID, AsOf: asOf, Data: ahb.Data{}, Holders: holdersAt(site.Location, asOf),
		Versions: vorgang.OrEmpty(site.Versions), Assignments: vorgang.OrEmpty(site.Assignments),
	}
	maps.Copy(view.Data, site.DataAt(asOf))
	for _, malo := range site.Marktlokationen {
		if malo.ID != site.ID {
			view.MarktlokationsIDs = append(view.MarktlokationsIDs, malo.ID)
		}
	}
	return view
}

func holdersAt(l *register.Location, t time.Time) map[register.Role]string {
	holders := map[register.Role]string{}
	for _, a := range l.Assignments {
		if a.Contains(t) {
			holders[a.Role] = a.Holder
		}
	}
	return holders
}

// registerOf finds the own party whose register is meant. The site is nil if no register has it;
// the party is then empty too, unless it was named.
func (s *Service) registerOf(ctx context.Context, actor vorgang.Actor, partyID, id string) (config.Party, *store.Site, error) {
	var (
		named  config.Party
		having []config.Party
		sites  = map[string]*store.Site{}
		err    error
	)
	parties := s.Parties(actor)
	if partyID != "" {
		if named, err = chooseRegister(parties, partyID); err != nil {
			return named, nil, err
		}
		parties = []config.Party{named}
	}
	for _, party := range parties {
		if sites[party.ID], err = s.Store.Site(ctx, party.ID, id); err == nil {
			having = append(having, party)
		} else if !errors.Is(err, vorgang.ErrNotFound) {
			return named, nil, err
		}
	}
	if len(having) == 0 {
		return named, nil, nil
	}
	party, err := chooseRegister(having, partyID)
	return party, sites[party.ID], err
}

// chooseRegister picks the named party, the only one, or the grid operator, whose register is the fullest.
func chooseRegister(parties []config.Party, id string) (config.Party, error) {
	id = strings.TrimSpace(id)
	grids := slices.DeleteFunc(slices.Clone(parties), func(p config.Party) bool { return p.Role != process.NB })
	named := slices.IndexFunc(parties, func(p config.Party) bool { return p.ID == id })
	usual := slices.IndexFunc(grids, func(p config.Party) bool { return p.Default || len(grids) == 1 })
	switch {
	case named >= 0:
		return parties[named], nil
	case id != "":
		return config.Party{}, vorgang.Invalid("party", vorgang.NotYourParty())
	case len(parties) == 1:
		return parties[0], nil
	case usual >= 0:
		return grids[usual], nil
	}
	return config.Party{}, vorgang.Invalid("party", texts.T("party.several_fit").WithInt("count", len(parties)))
}

// PutLocation enters or replaces a location. It sends nothing: the market learns of a change by a
// Stammdatenänderung.
func (s *Service) PutLocation(ctx context.Context, actor vorgang.Actor, q LocationQuery, in LocationInput) (LocationView, error) {
	id := masterdata.LocationID(q.ID)
	if err := masterdata.CheckLocationID(id); err != nil {
		return LocationView{}, vorgang.Invalid("id", say.Of(err))
	}
	party, _, err := s.registerOf(ctx, actor, cmp.Or(q.Party, in.Party), id)
	if err == nil && party.ID == "" {
		party, err = chooseRegister(s.Parties(actor), "")
	}
	if err != nil {
		return LocationView{}, err
	}
	var view LocationView
	err = s.InTx(ctx, actor, "put a location", func(w *vorgang.Work) error {
		l, err := w.LockEntry(party.ID, id)
		if err != nil {
			return err
		}
		shown, err := w.DB.Site(ctx, party.ID, id)
		if err != nil {
			return err
		}
		if err := in.applyTo(l, shown.Location, party, w.Now); err != nil {
			return err
		}
		if err := w.DB.SaveLocation(ctx, l); err != nil {
			return err
		}
		site, err := w.DB.Site(ctx, party.ID, id)
		if err != nil {
			return err
		}
		view = viewSite(site, w.Now)
		return w.Record(&store.Event{
			Type: EventLocationChanged, At: w.Now, Party: party.ID, Subject: id, Location: id, Actor: actor.Name,
			Text: texts.T("location.entered"),
		})
	})
	return view, err
}
