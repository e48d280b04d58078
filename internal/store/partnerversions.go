package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
)

// PartnerVersion is one PARTIN between an own party and a partner.
type PartnerVersion struct {
	VorgangID uuid.UUID
	Seq       int64
	Party     string
	Partner   string
	Direction process.Direction
	Version   int
	ValidFrom *time.Time // nil where the message names no start
	DatedAt   time.Time
	Inactive  bool
	State     VersionState
	Account   AccountState // of a received one that has a bank account
	Data      ahb.Data
	// Profile is all that the party had said of itself when it sent this one, and Defaults what its configuration said then.
	Profile, Defaults ahb.Data
}

// VersionState says whether a version counts.
type VersionState string

// The states of a version.
const (
	VersionWaiting VersionState = "waiting" // ours, and not delivered yet
	VersionCounts  VersionState = "counts"
	VersionVoid    VersionState = "void" // refused or cancelled; its number stays taken
)

// AccountState says whether money may go to a bank account.
type AccountState string

// The states of an account.
const (
	AccountConfirmed   AccountState = "confirmed"
	AccountUnconfirmed AccountState = "unconfirmed"
	AccountRejected    AccountState = "rejected"
)

const selectPartnerVersion = `SELECT vorgang_id, seq, party, partner, direction, version, valid_from, dated_at, inactive, state, account,
	data, profile, defaults FROM partner_versions`

// PartnerVersions lists those of one direction between a party and a partner, by rising version and then as they came.
func (q Queries) PartnerVersions(ctx context.Context, link Link, direction process.Direction) ([]*PartnerVersion, error) {
	return many[PartnerVersion](ctx, q.db, selectPartnerVersion+` WHERE party = $1 AND partner = $2 AND direction = $3
		ORDER BY version, seq`, link.Party, link.Partner, direction)
}

// PartnerVersionOf is that of a Vorgang.
func (q Queries) PartnerVersionOf(ctx context.Context, vorgang uuid.UUID) (*PartnerVersion, error) {
	return one[PartnerVersion](ctx, q.db, selectPartnerVersion+" WHERE vorgang_id = $1", vorgang)
}

// OwnVersionAt is the active version, in one of these states, that says how a party stands at an instant, whomever it was sent to.
// A change that was announced ahead comes after all that was sent before its start.
func (q Queries) OwnVersionAt(ctx context.Context, party string, at time.Time, states ...VersionState) (*PartnerVersion, error) {
	return one[PartnerVersion](ctx, q.db, selectPartnerVersion+` WHERE vorgang_id = (SELECT vorgang_id FROM partner_versions
		WHERE direction = 'outgoing' AND party = $1 AND NOT inactive AND state = ANY($3)
		AND coalesce(valid_from, date_trunc('day', dated_at, 'Europe/Berlin')) <= $2
		ORDER BY greatest(valid_from, dated_at) DESC, seq DESC LIMIT 1)`, party, at, states)
}

// AnnouncedChange is the first start after an instant that a party has announced to any partner, or nil.
func (q Queries) AnnouncedChange(ctx context.Context, party string, after time.Time) (*time.Time, error) {
	return scalar[*time.Time](ctx, q.db, `SELECT min(valid_from) FROM partner_versions
		WHERE direction = 'outgoing' AND party = $1 AND state <> 'void' AND valid_from > $2`, party, after)
}

// VersionedLinks lists who has exchanged a PARTIN, for these parties (nil: all) and this partner (empty: any).
func (q Queries) VersionedLinks(ctx context.Context, parties []string, partner string) ([]*Link, error) {
	var w where
	w.parties(parties)
	w.equal("partner", partner)
	return many[Link](ctx, q.db, "SELECT DISTINCT party, partner FROM partner_versions"+w.sql()+" ORDER BY partner, party", w.args...)
}

// SavePartnerVersion stores a version. Of one that is there, only the two states change.
func (tx *FamilyTx) SavePartnerVersion(ctx context.Context, v *PartnerVersion) error {
	const columns = `vorgang_id, party, partner, direction, version, valid_from, dated_at, inactive, state, account,
		data, profile, defaults`
	return tx.exec(ctx, insertInto("partner_versions", columns)+
		" ON CONFLICT (vorgang_id) DO UPDATE SET state = excluded.state, account = excluded.account",
		v.VorgangID, v.Party, v.Partner, v.Direction, v.Version, v.ValidFrom, v.DatedAt, v.Inactive, v.State, v.Account,
		object(v.Data), object(v.Profile), object(v.Defaults))
}
