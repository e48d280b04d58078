package console

import (
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// ourSide is what the head of a received request's pages sets against it.
type ourSide struct{ Location, Party, Customer string }

// ourSide is nil unless the page is about a received Vorgang with a location. The customer is today's, or else the next that we supply.
func (c *visit) ourSide() (*ourSide, error) {
	v := c.subject
	if v == nil || v.Direction != process.Incoming || v.Location == "" {
		return nil, nil
	}
	ours := &ourSide{Location: v.Location, Party: v.Party}
	site, err := c.Store.Site(c.ctx, v.Party, v.Location)
	if isNotFound(err) {
		return ours, nil
	} else if err != nil {
		return nil, err
	}
	for _, supply := range []*register.Assignment{site.SupplyAt(c.Clock()), site.HeldBy(register.Supplier, v.Party, c.Clock())} {
		if supply != nil && ours.Customer == "" {
			ours.Customer = customerOf(supply.Data)
		}
	}
	return ours, nil
}
