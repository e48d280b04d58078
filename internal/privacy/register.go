package privacy

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// hasRoleAt reports whether a party has its own role at a location at any time.
func hasRoleAt(party config.Party, l *register.Location) bool {
	return l.HeldBy(register.Role(party.Role), party.ID, time.Time{}) != nil
}

// deleteLocation also deletes the entries of Messlokationen that measure nothing else, and at which the party has no role.
func deleteLocation(ctx context.Context, tx *store.Tx, party config.Party, l *register.Location) error {
	if err := tx.DeleteLocation(ctx, l.Party, l.ID); err != nil {
		return err
	}
	for _, id := range l.Messlokationen(time.Time{}) {
		site, err := tx.Site(ctx, l.Party, id)
		if err == nil && len(site.Marktlokationen) == 0 && !hasRoleAt(party, site.Location) {
			err = tx.DeleteLocation(ctx, l.Party, id)
		}
		if vorgang.IgnoreNotFound(err) != nil {
			return err
		}
	}
	return nil
}
