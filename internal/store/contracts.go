package store

import (
	"context"

	"github.com/makoflow/makoflow/internal/register"
)

// contractColumns are those of an assignment's contract. noContract stands for them beside master data.
const contractColumns, noContract = "external_id, vertrag", "NULL::text, NULL::jsonb"

func contractOf(number *string, terms *register.Terms) (c register.Contract) {
	if number != nil {
		c.ExternalID = *number
	}
	if terms != nil {
		c.Terms = *terms
	}
	return c
}

func termsCell(a register.Assignment) *register.Terms {
	if !a.Terms.Known() {
		return nil
	}
	return &a.Terms
}

// AssignedAt is the Site of a [Metering]. It is nil for a location that the register lacks, and needs no statement after a look ahead.
func (tx *FamilyTx) AssignedAt(ctx context.Context, party, id string) (*Site, error) {
	m, known := tx.foresight.meterings[partyLocation{party, id}]
	if !known {
		found, err := tx.meterings(ctx, party, []string{id}, false)
		if err != nil {
			return nil, err
		}
		m = found[id]
	}
	if m == nil {
		return nil, nil
	}
	return m.Site, nil
}
