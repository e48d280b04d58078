package company

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// Versions are those of one direction between an own party and a partner, by rising number.
type Versions []*store.PartnerVersion

// Received reads what a partner has told an own party.
func Received(ctx context.Context, q store.Queries, link store.Link) (Versions, error) {
	return q.PartnerVersions(ctx, link, process.Incoming)
}

// Sent reads what an own party has told a partner.
func Sent(ctx context.Context, q store.Queries, link store.Link) (Versions, error) {
	return q.PartnerVersions(ctx, link, process.Outgoing)
}

// Counting leaves out the void ones. Of several with one number, the first that came counts.
func (all Versions) Counting() (counting Versions) {
	for _, v := range all {
		if v.State != store.VersionVoid && (counting == nil || counting[len(counting)-1].Version != v.Version) {
			counting = append(counting, v)
		}
	}
	return counting
}

// StartOf is the start that a version names, or else the day of its message.
func StartOf(v *store.PartnerVersion) time.Time {
	if v.ValidFrom != nil {
		return *v.ValidFrom
	}
	return calendar.Strom.DayOf(v.DatedAt)
}

// Standing is what holds at one instant. Each part is nil where there is none.
type Standing struct {
	// Current is the version in force, and Active the last up to it that has data.
	Current, Active *store.PartnerVersion
	// Account is the last confirmed one up to it.
	Account *Account
}

// At is decided by the highest version that has begun, since each holds all data and replaces its predecessor. So the order of
// arrival does not matter. The lowest one, if it names no start, holds for all time before it too.
func (all Versions) At(at time.Time) (s Standing) {
	for i, v := range all.Counting() {
		if StartOf(v).After(at) && (i > 0 || v.ValidFrom != nil) {
			continue
		}
		if s.Current = v; !v.Inactive {
			s.Active = v
		}
		if v.Account == store.AccountConfirmed {
			s.Account = AccountIn(v.Data)
		}
	}
	return s
}

// InDoubt reports whether the partner names another account than the confirmed one.
func (s Standing) InDoubt() bool {
	if s.Active == nil {
		return false
	}
	named := AccountIn(s.Active.Data)
	return named != nil && !named.Same(s.Account)
}

// AccountBeside is the confirmed account with which that of a version is compared: the one in force at its start, or else the first.
func (all Versions) AccountBeside(v *store.PartnerVersion) *Account {
	var others Versions
	for _, other := range all {
		if other.VorgangID != v.VorgangID {
			others = append(others, other)
		}
	}
	if account := others.At(StartOf(v)).Account; account != nil {
		return account
	}
	for _, other := range others.Counting() {
		if other.Account == store.AccountConfirmed {
			return AccountIn(other.Data)
		}
	}
	return nil
}
