package directory

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// PartinView is what an own party and a partner have told each other.
type PartinView struct {
	Party string `json:"party"`
	// Version is the partner's that is in force, or null.
	Version  *int `json:"version"`
	Inactive bool `json:"inactive"`
	// Data is that of its last active version, without the bank account.
	Data ahb.Data `json:"data"`
	// Account is the confirmed one that is in force, or null.
	Account  *company.Account    `json:"bankAccount"`
	Received []PartinVersionView `json:"received"`
	Sent     []PartinVersionView `json:"sent"`
}

// PartinVersionView is one PARTIN. Its Vorgang has all its data.
type PartinVersionView struct {
	VorgangID    uuid.UUID           `json:"vorgangId"`
	Version      int                 `json:"version"`
	ValidFrom    *time.Time          `json:"validFrom"`
	DatedAt      time.Time           `json:"datedAt"`
	Inactive     bool                `json:"inactive"`
	State        store.VersionState  `json:"state"`
	Account      *company.Account    `json:"bankAccount"`
	AccountState *store.AccountState `json:"bankAccountState"`
}

// Is reports whether its bank account has that state.
func (v PartinVersionView) Is(state store.AccountState) bool {
	return v.AccountState != nil && *v.AccountState == state
}

// Waits reports whether its bank account waits for a person.
func (v PartinVersionView) Waits() bool {
	return v.State == store.VersionCounts && v.Is(store.AccountUnconfirmed)
}

func (s Service) partinOf(ctx context.Context, links []*store.Link, at time.Time) ([]PartinView, error) {
	views := []PartinView{}
	for _, link := range links {
		received, err := company.Received(ctx, s.Store.Queries, *link)
		if err != nil {
			return nil, err
		}
		sent, err := company.Sent(ctx, s.Store.Queries, *link)
		if err != nil {
			return nil, err
		}
		standing := received.At(at)
		view := PartinView{
			Party: link.Party, Data: ahb.Data{}, Account: standing.Account, Received: versionViews(received), Sent: versionViews(sent),
		}
		if standing.Current != nil {
			view.Version, view.Inactive = &standing.Current.Version, standing.Current.Inactive
		}
		if standing.Active != nil {
			view.Data = fields.Omit(standing.Active.Data, fields.Kategorie, fields.Version, fields.Vorgaengerversion, fields.GueltigAb)
			delete(fields.Object(view.Data, fields.Marktteilnehmer), fields.Bankverbindung)
		}
		views = append(views, view)
	}
	return views, nil
}

func versionViews(all company.Versions) []PartinVersionView {
	views := make([]PartinVersionView, len(all))
	for i, v := range all {
		views[i] = PartinVersionView{
			v.VorgangID, v.Version, v.ValidFrom, v.DatedAt, v.Inactive, v.State, company.AccountIn(v.Data), vorgang.OrNull(v.Account),
		}
	}
	return views
}
