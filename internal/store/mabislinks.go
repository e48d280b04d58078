package store

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// Areas reads a party's balancing register, which is empty until it is set.
func (q Queries) Areas(ctx context.Context, party string) (mabis.Areas, error) {
	areas, err := scalar[mabis.Areas](ctx, q.db, "SELECT areas FROM mabis_areas WHERE party = $1", party)
	if errors.Is(err, ErrNotFound) {
		err = nil
	}
	return mabis.Areas{Regelzonen: list(areas.Regelzonen), Gebiete: list(areas.Gebiete), Bilanzkreise: list(areas.Bilanzkreise)}, err
}

// SetAreas replaces a party's balancing register.
func (q Queries) SetAreas(ctx context.Context, party string, areas mabis.Areas) error {
	return q.exec(ctx, `INSERT INTO mabis_areas (party, areas) VALUES ($1, $2)
		ON CONFLICT (party) DO UPDATE SET areas = excluded.areas`, party, areas)
}

// AddLink enters the start of a link, and its end if it has one. Without a start, it ends the link
// that is in force. milestone names the deadline by which its series are due, if any.
func (tx *FamilyTx) AddLink(ctx context.Context, party string, l mabis.Link, milestone string) error {
	subject := l.Zaehlpunkt
	if subject == "" {
		subject = l.Series.Tuple()
	}
	for i, at := range []time.Time{l.From, l.To} {
		if at.IsZero() {
			continue
		}
		if err := tx.exec(ctx, `INSERT INTO mabis_switches (party, zaehlpunkt, subject, partner, direction, active, at, announced_at,
			series, tuple, milestone, vorgang_id) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`,
			party, l.Zaehlpunkt, subject, l.Partner, l.Direction, i == 0, at, l.AnnouncedAt, l.Series, l.Series.Tuple(), milestone,
			l.VorgangID); err != nil {
			return err
		}
	}
	return nil
}

// RemoveSwitch undoes what a Vorgang did to a link.
func (tx *FamilyTx) RemoveSwitch(ctx context.Context, vorgang uuid.UUID) error {
	return tx.exec(ctx, "DELETE FROM mabis_switches WHERE vorgang_id = $1", vorgang)
}

// RemoveEntered removes the links of a Zählpunkt that no Vorgang has made.
func (tx *FamilyTx) RemoveEntered(ctx context.Context, party, zaehlpunkt string) error {
	return tx.exec(ctx, "DELETE FROM mabis_switches WHERE party = $1 AND subject = $2 AND vorgang_id IS NULL", party, zaehlpunkt)
}

// LinkFilter selects one party's links of Zählpunkte, or else of Zuordnungsermächtigungen.
type LinkFilter struct {
	Party           string
	Ermaechtigungen bool
	Zaehlpunkt      string
	Tuple           string
	Partner         string
	ActiveAt        time.Time
}

type linkRow struct {
	Seq         int64
	Zaehlpunkt  string
	Partner     string
	Direction   process.Direction
	Starts      time.Time
	Ends        *time.Time
	AnnouncedAt time.Time
	Series      mabis.Series
	VorgangID   *uuid.UUID
}

const (
	selectLink = "SELECT seq, zaehlpunkt, partner, direction, starts, ends, announced_at, series, vorgang_id FROM mabis_links"
	linkActive = "starts <= ? AND coalesce(ends, 'infinity') > ?"
)

// Links lists links, the last announced first.
func (q Queries) Links(ctx context.Context, f LinkFilter, p Page) ([]mabis.Link, error) {
	var w where
	w.add("party = ?", f.Party)
	w.holds("zaehlpunkt = ''", &f.Ermaechtigungen)
	w.equal("subject", f.Zaehlpunkt)
	w.equal("tuple", f.Tuple)
	w.equal("partner", f.Partner)
	if !f.ActiveAt.IsZero() {
		w.add(linkActive, f.ActiveAt)
	}
	sql, args := w.page(p)
	return q.links(ctx, selectLink+sql, args...)
}

func (q Queries) links(ctx context.Context, sql string, args ...any) ([]mabis.Link, error) {
	rows, err := many[linkRow](ctx, q.db, sql, args...)
	links := make([]mabis.Link, len(rows))
	for i, r := range rows {
		links[i] = mabis.Link{
			Zaehlpunkt: r.Zaehlpunkt, Partner: r.Partner, Direction: r.Direction, Period: register.Period{From: r.Starts},
			Series: r.Series, AnnouncedAt: r.AnnouncedAt, VorgangID: r.VorgangID, Seq: r.Seq,
		}
		if r.Ends != nil {
			links[i].To = *r.Ends
		}
	}
	return links, err
}
