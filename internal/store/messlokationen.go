package store

import (
	"context"
	"errors"

	"github.com/makoflow/makoflow/internal/register"
)

// MarktlokationenOf lists, in order, the IDs of a party's Marktlokationen that have ever named a Messlokation.
func (q Queries) MarktlokationenOf(ctx context.Context, party, messlokation string) ([]string, error) {
	// The concatenation keeps the planner on the index of the Messlokationen, also without statistics.
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT DISTINCT location FROM location_data
		WHERE data -> 'messlokationsIds' @> jsonb_build_array($2::text) AND party || '' = $1 AND length(location) <> 33 ORDER BY location)`,
		party, messlokation)
}

// Site is a location with all that belongs to it.
type Site struct {
	// Location is the entry of a Marktlokation, or for a Messlokation what register.Messlokation makes of it.
	*register.Location
	// Marktlokationen holds the location itself, or those that the Messlokation measures.
	Marktlokationen []*register.Location
	// Entered is false for a Messlokation that only its Marktlokationen describe.
	Entered bool
}

// Site reads a Markt- or Messlokation. Its Location is for reading only.
func (q Queries) Site(ctx context.Context, party, id string) (*Site, error) {
	own, err := q.Location(ctx, party, id)
	switch {
	case err != nil && (!errors.Is(err, ErrNotFound) || !register.IsMesslokation(id)):
		return nil, err
	case !register.IsMesslokation(id):
		return &Site{Location: own, Marktlokationen: []*register.Location{own}, Entered: true}, nil
	}
	ids, err := q.MarktlokationenOf(ctx, party, id)
	if err != nil {
		return nil, err
	}
	site := &Site{Entered: own != nil}
	for _, id := range ids {
		malo, err := q.Location(ctx, party, id)
		if err != nil {
			return nil, err
		}
		site.Marktlokationen = append(site.Marktlokationen, malo)
	}
	if site.Location = register.Messlokation(id, own, site.Marktlokationen); site.Location == nil {
		return nil, ErrNotFound
	}
	return site, nil
}

// LocationFilter selects a page of a party's locations.
type LocationFilter struct {
	Party  string
	Holder string // has or had any role there
	After  string // the last ID of the page before
	Limit  int
}

// LocationIDs lists the IDs of a party's entries, in order.
func (q Queries) LocationIDs(ctx context.Context, f LocationFilter) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT id FROM locations l WHERE party = $1 AND id > $2
		AND ($3 = '' OR EXISTS (SELECT FROM assignments WHERE location = l.id AND party = l.party AND holder = $3)) ORDER BY id LIMIT $4)`,
		f.Party, f.After, f.Holder, f.Limit)
}
