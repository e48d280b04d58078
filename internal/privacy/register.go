package privacy

import (
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// hasRoleAt reports whether a party has its own role at a location at any time.
func hasRoleAt(party config.Party, l *register.Location) bool {
	return l.HeldBy(register.Role(party.Role), party.ID, time.Time{}) != nil
}

// endsBefore reports whether an assignment has ended before a cutoff, with all its later parts that are the same customer's.
func (b *batch) endsBefore(l *register.Location, a register.Assignment, cutoff time.Time) (bool, error) {
	for !a.To.IsZero() && a.To.Before(cutoff) {
		next := l.NextPart(a)
		if next == nil || a.OtherNumber(next.Contract) {
			return true, nil
		}
		// Loaded assignments of one holder look like parts of one. Another name is another customer, unless it is a change of name.
		if (a.ExternalID == "" || next.ExternalID == "") && masterdata.OtherCustomer(a.Data, next.Data) {
			f := &finder{ctx: b.ctx, tx: b.tx, party: b.party, rows: map[[2]string]*store.Trace{}}
			renamings, err := f.renamings([]string{l.ID})
			if err != nil || !slices.ContainsFunc(customersIn(next.Data), withAliases(customersIn(a.Data), renamings).has) {
				return true, err
			}
		}
		a = *next
	}
	return false, nil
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
