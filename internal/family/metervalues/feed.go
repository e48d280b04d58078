package metervalues

import (
	"context"
	"strconv"

	"github.com/makoflow/makoflow/internal/vorgang"
)

// FeedItem is a value that came into force or left it, as its State says.
type FeedItem struct {
	ID int64 `json:"id"` // its position in the feed
	// ValueID is the same in all items about one value.
	ValueID string `json:"valueId"`
	Party   string `json:"party"`
	ValueView
}

// Feed lists the items that follow a position, of one party or of all that the actor sees. next is the position to resume from.
func (s *Service) Feed(
	ctx context.Context, actor vorgang.Actor, party string, after int64, limit int,
) (items []FeedItem, next int64, err error) {
	var parties []string
	for _, p := range s.Parties(actor) {
		if party == "" || party == p.ID {
			parties = append(parties, p.ID)
		}
	}
	if party != "" && parties == nil {
		return nil, 0, vorgang.Invalid("party", vorgang.NotYourParty())
	}
	page, next, err := s.Store.ValuesAfter(ctx, parties, after, limit)
	items = make([]FeedItem, len(page))
	for i, v := range page {
		items[i] = FeedItem{v.Position, strconv.FormatInt(v.SeriesID, 10) + "-" + strconv.Itoa(v.Index), v.Party, ShowValue(v.Entry)}
	}
	return items, next, err
}
