package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/say"
)

// AlarmKind says what an alarm is about.
type AlarmKind string

// The kinds.
const (
	AlarmCertificateEnding   AlarmKind = "certificate_ending"
	AlarmCertificateUnusable AlarmKind = "certificate_unusable"
	AlarmListStale           AlarmKind = "crl_stale"
	AlarmListOverdue         AlarmKind = "crl_overdue"
	AlarmTokenDown           AlarmKind = "token_down"
	AlarmProxyDown           AlarmKind = "proxy_down"
	AlarmProxyOutdated       AlarmKind = "proxy_outdated"
	AlarmMessageDeferred     AlarmKind = "message_deferred"
	AlarmMessageRefused      AlarmKind = "message_refused"
	AlarmSwitchRequested     AlarmKind = "switch_requested"
	AlarmSwitchConfirmed     AlarmKind = "switch_confirmed"
)

// AlarmKinds lists them, the most urgent first.
var AlarmKinds = []AlarmKind{
	AlarmTokenDown, AlarmProxyDown, AlarmListOverdue, AlarmCertificateUnusable, AlarmMessageDeferred, AlarmMessageRefused, AlarmListStale,
	AlarmProxyOutdated, AlarmCertificateEnding, AlarmSwitchRequested, AlarmSwitchConfirmed,
}

// Alarm is something about AS4 that a person must know, and that is no file's or Vorgang's.
type Alarm struct {
	ID      uuid.UUID
	Party   string
	Key     string // a party has one alarm under it
	Kind    AlarmKind
	Partner string
	Text    say.Text
	Since   time.Time
	Due     *time.Time
	// A standing one tells of a state, and goes when that ends.
	Standing bool
}

var alarmColumns = "id, party, key, kind, partner, since, due, standing, " + textColumn("text")

// RaiseAlarm stores one as of its Since, and reports whether it is new. One that is there gets the new words.
func (tx *Tx) RaiseAlarm(ctx context.Context, a *Alarm) (bool, error) {
	return scalar[bool](ctx, tx.db, `INSERT INTO as4_alarms (id, party, key, kind, partner, text, text_key, since, due, standing, seen_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $8) ON CONFLICT (party, key)
		DO UPDATE SET text = excluded.text, text_key = excluded.text_key, due = excluded.due, seen_at = excluded.seen_at RETURNING id = $1`,
		a.ID, a.Party, a.Key, a.Kind, a.Partner, a.Text.String(), keyCell(a.Text.Key()), a.Since, a.Due, a.Standing)
}

// EndStandingAlarms removes those that nobody has raised since an instant, and those on these subjects that were not raised just now.
// The subject of one is its key up to the first space.
func (tx *Tx) EndStandingAlarms(ctx context.Context, subjects []string, now, forgotten time.Time) error {
	return tx.exec(ctx, `DELETE FROM as4_alarms
		WHERE standing AND (seen_at < $3 OR seen_at < $2 AND split_part(key, ' ', 1) = ANY($1))`, list(subjects), now, forgotten)
}

// EndAlarm removes one, if it is there.
func (q Queries) EndAlarm(ctx context.Context, party, key string) error {
	return q.exec(ctx, "DELETE FROM as4_alarms WHERE party = $1 AND key = $2", party, key)
}

// RewordAlarm says what keeps one open.
func (q Queries) RewordAlarm(ctx context.Context, id uuid.UUID, text say.Text) error {
	return q.exec(ctx, "UPDATE as4_alarms SET text = $2, text_key = $3 WHERE id = $1", id, text.String(), keyCell(text.Key()))
}

// DismissAlarm takes one of these parties (nil: all) off the work list, and returns it.
func (tx *Tx) DismissAlarm(ctx context.Context, id uuid.UUID, parties []string) (*Alarm, error) {
	a, err := one[Alarm](ctx, tx.db, `UPDATE as4_alarms SET dismissed = true
		WHERE id = $1 AND NOT dismissed AND ($2::text[] IS NULL OR party = ANY($2)) RETURNING `+alarmColumns, id, parties)
	if err == nil && !a.Standing {
		err = tx.EndAlarm(ctx, a.Party, a.Key)
	}
	return a, err
}

// Alarms lists the open ones of these parties (nil: all), the most urgent first.
func (q Queries) Alarms(ctx context.Context, parties []string) ([]*Alarm, error) {
	return many[Alarm](ctx, q.db, "SELECT "+alarmColumns+` FROM as4_alarms
		WHERE NOT dismissed AND ($1::text[] IS NULL OR party = ANY($1)) ORDER BY array_position($2::text[], kind), due, since, id`,
		parties, AlarmKinds)
}

// DeferredSince reports whether we have had to put off a partner's messages before an instant, and still did at another.
func (q Queries) DeferredSince(ctx context.Context, party, partner string, before, still time.Time) (bool, error) {
	return scalar[bool](ctx, q.db, `SELECT EXISTS (SELECT FROM as4_alarms
		WHERE party = $1 AND partner = $2 AND kind = $3 AND since < $4 AND seen_at > $5)`,
		party, partner, AlarmMessageDeferred, before, still)
}
