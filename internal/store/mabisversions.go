package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
)

// SeriesVersion is one version of a Summenzeitreihe, exchanged with one partner.
type SeriesVersion struct {
	Seq        int64             `json:"-"`
	Party      string            `json:"-"`
	Zaehlpunkt string            `json:"-"`
	Month      mabis.Month       `json:"-"`
	Version    time.Time         `json:"version"`
	Partner    string            `json:"partner"`
	Direction  process.Direction `json:"direction"`
	At         time.Time         `json:"at"`
	VorgangID  *uuid.UUID        `json:"vorgangId"`
	// Abweisung is why its receiver did not take it.
	Abweisung   *TreeCode         `json:"abweisung"`
	Pruefung    *Pruefung         `json:"pruefmitteilung"`
	Datenstatus mabis.Datenstatus `json:"datenstatus,omitempty"`
	StatusAt    time.Time         `json:"-"`
	// Counts is false once it was refused or withdrawn.
	Counts bool `json:"counts"`
}

// TreeCode is a code with the decision tree that gives it its meaning.
type TreeCode struct {
	Code string     `json:"code"`
	Tree mabis.Tree `json:"codeliste"`
}

// Pruefung is what a Prüfmitteilung said.
type Pruefung struct {
	Accepted bool `json:"accepted"`
	TreeCode
	At time.Time `json:"at"`
}

// AddSeriesVersion enters a version, and sets its Seq.
func (tx *FamilyTx) AddSeriesVersion(ctx context.Context, s *SeriesVersion) (err error) {
	s.Seq, err = scalar[int64](ctx, tx.db, `INSERT INTO mabis_versions (party, zaehlpunkt, month, version, partner, direction, at,
		vorgang_id, datenstatus, status_at) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10) RETURNING seq`,
		s.Party, s.Zaehlpunkt, s.Month, s.Version, s.Partner, s.Direction, s.At, s.VorgangID, s.Datenstatus, s.StatusAt)
	return err
}

// SaveSeriesVersion writes back the statuses of a version.
func (tx *FamilyTx) SaveSeriesVersion(ctx context.Context, s *SeriesVersion) error {
	return tx.exec(ctx, "UPDATE mabis_versions SET abweisung = $2, pruefung = $3, datenstatus = $4, status_at = $5 WHERE seq = $1",
		s.Seq, s.Abweisung, s.Pruefung, s.Datenstatus, s.StatusAt)
}

const selectVersion = `SELECT seq, party, zaehlpunkt, month, version, partner, direction, at, vorgang_id, abweisung, pruefung,
	datenstatus, status_at, counts FROM mabis_versions_standing`

// SeriesVersions lists a month's versions of some Zählpunkte, the highest and then the latest first.
func (q Queries) SeriesVersions(ctx context.Context, party string, month mabis.Month, zaehlpunkte ...string) ([]*SeriesVersion, error) {
	return many[SeriesVersion](ctx, q.db, selectVersion+` WHERE party = $1 AND month = $2 AND zaehlpunkt = ANY($3)
		ORDER BY version DESC, at DESC, seq DESC`, party, month, list(zaehlpunkte))
}

// HasSeriesFrom reports whether a series of that month or a later one was taken from a partner.
func (q Queries) HasSeriesFrom(ctx context.Context, party, partner, zaehlpunkt string, month mabis.Month) (bool, error) {
	return scalar[bool](ctx, q.db, `SELECT EXISTS (SELECT FROM mabis_versions_standing WHERE party = $1 AND partner = $2
		AND zaehlpunkt = $3 AND month >= $4 AND direction = 'incoming' AND counts)`, party, partner, zaehlpunkt, month)
}

// ZaehlpunkteWithSeries lists, in order, the Zählpunkte after a given one that have a series in a month.
func (q Queries) ZaehlpunkteWithSeries(ctx context.Context, party string, month mabis.Month, after string, limit int) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT DISTINCT zaehlpunkt FROM mabis_versions
		WHERE party = $1 AND month = $2 AND zaehlpunkt > $3 ORDER BY zaehlpunkt LIMIT $4)`, party, month, after, limit)
}

// dueLinks gives the links by which a series is due in a month, once each, and whether it is missing.
// $1 is the party, $2 the month and $3 its start.
const dueLinks = `(SELECT DISTINCT ON (zaehlpunkt, partner, direction) l.*, NOT EXISTS (SELECT FROM mabis_versions_standing s
		WHERE (s.party, s.zaehlpunkt, s.month, s.partner, s.direction) = ($1, l.zaehlpunkt, $2, l.partner, l.direction) AND s.counts
			AND NOT EXISTS (SELECT FROM vorgaenge v WHERE v.id = s.vorgang_id AND v.status = 'pending')) AS missing
	FROM mabis_links l WHERE party = $1 AND milestone <> '' AND starts <= $3 AND coalesce(ends, 'infinity') > $3
	ORDER BY zaehlpunkt, partner, direction, seq) due`

// standingOfSeries adds to dueLinks whether a series first came after its milestone, and whether the Prüfmitteilung on its highest
// version that counts is negative. $4 has the time of each milestone.
const standingOfSeries = `, LATERAL (SELECT
		coalesce(min(coalesce(v.sent_at, s.at)) > ($4::jsonb ->> due.milestone)::timestamptz, false) AS late,
		coalesce((array_agg(s.pruefung ->> 'accepted' ORDER BY s.version DESC, s.at DESC))[1] = 'false', false) AS disputed
	FROM mabis_versions_standing s LEFT JOIN vorgaenge v ON v.id = s.vorgang_id
	WHERE (s.party, s.zaehlpunkt, s.month, s.partner, s.direction) = ($1, due.zaehlpunkt, $2, due.partner, due.direction) AND s.counts
		AND v.status IS DISTINCT FROM 'pending') standing`

// SeriesCount counts the series that are due by one milestone.
type SeriesCount struct {
	Milestone                         string
	Expected, Missing, Late, Disputed int
}

// CountSeries counts the series of a month. dues has the time of each milestone, by its name.
func (q Queries) CountSeries(ctx context.Context, party string, month mabis.Month, dues map[string]time.Time) ([]*SeriesCount, error) {
	return many[SeriesCount](ctx, q.db, `SELECT milestone, count(*) AS expected, count(*) FILTER (WHERE missing) AS missing,
		count(*) FILTER (WHERE late) AS late, count(*) FILTER (WHERE disputed) AS disputed FROM `+dueLinks+standingOfSeries+
		" GROUP BY milestone", party, month, month.Start(), dues)
}

// DueSeries is a series that a month calls for.
type DueSeries struct {
	Seq        int64             `json:"-"`
	Zaehlpunkt string            `json:"mabisZaehlpunkt"`
	Partner    string            `json:"partner"`
	Direction  process.Direction `json:"direction"`
	Series     mabis.Series      `json:"series"`
	Milestone  string            `json:"milestone"`
	Missing    bool              `json:"missing"`
	Late       bool              `json:"late"`
	Disputed   bool              `json:"disputed"`
}

// DueSeries lists the series of a month: all, or by whether they are missing.
func (q Queries) DueSeries(
	ctx context.Context, party string, month mabis.Month, dues map[string]time.Time, missing *bool, p Page,
) ([]*DueSeries, error) {
	return many[DueSeries](ctx, q.db, "SELECT seq, zaehlpunkt, partner, direction, series, milestone, missing, late, disputed FROM "+
		dueLinks+standingOfSeries+" WHERE missing = coalesce($5, missing) AND ($6::bigint = 0 OR seq < $6) ORDER BY seq DESC LIMIT $7",
		party, month, month.Start(), dues, missing, p.Before, p.Limit)
}

// WatchedMonth is a Bilanzierungsmonat that has a workflow.
type WatchedMonth struct {
	Party    string
	Month    mabis.Month
	OpenedAt time.Time
	Passed   []string
}

// WatchMonth enters a month, and reports whether it is new.
func (tx *FamilyTx) WatchMonth(ctx context.Context, party string, month mabis.Month, now time.Time) (bool, error) {
	tag, err := tx.db.Exec(ctx, `INSERT INTO mabis_months (party, month, opened_at, passed) VALUES ($1, $2, $3, '{}')
		ON CONFLICT DO NOTHING`, party, month, now)
	return tag.RowsAffected() == 1, failed(err)
}

// WatchedMonth reads one month.
func (q Queries) WatchedMonth(ctx context.Context, party string, month mabis.Month) (*WatchedMonth, error) {
	return one[WatchedMonth](ctx, q.db, "SELECT party, month, opened_at, passed FROM mabis_months WHERE party = $1 AND month = $2", party,
		month)
}

// UnfinishedMonths lists a party's months that have passed fewer milestones than that, oldest first.
func (q Queries) UnfinishedMonths(ctx context.Context, party string, milestones int) ([]mabis.Month, error) {
	return scalar[[]mabis.Month](ctx, q.db, `SELECT array(SELECT month FROM mabis_months
		WHERE party = $1 AND cardinality(passed) < $2 ORDER BY month)`, party, milestones)
}

// PassMilestone notes a milestone of a month, and reports whether that is new.
func (tx *FamilyTx) PassMilestone(ctx context.Context, party string, month mabis.Month, milestone string) (bool, error) {
	tag, err := tx.db.Exec(ctx, `UPDATE mabis_months SET passed = passed || $3::text
		WHERE party = $1 AND month = $2 AND $3 <> ALL(passed)`, party, month, milestone)
	return tag.RowsAffected() == 1, failed(err)
}

// HasUnreadFiles reports whether a file that anyone sent to the party before that instant has not been matched yet.
func (q Queries) HasUnreadFiles(ctx context.Context, party string, before time.Time) (bool, error) {
	return scalar[bool](ctx, q.db, `SELECT EXISTS (SELECT FROM interchanges WHERE status IN ('received', 'accepted')
		AND party = $1 AND created_at < $2)`, party, before)
}
