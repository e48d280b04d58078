package store

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
)

// inAnyCase matches a column with the text $2. Each half has an index.
func inAnyCase(column string) string {
	return strings.ReplaceAll("((@ <> '' AND @ = capitals($2)) OR (@ <> capitals(@) AND capitals(@) = capitals($2)))", "@", column)
}

// SearchVorgaenge lists, newest first, the Vorgänge with this location, CRM ID or Vorgangsnummer of any of their messages, those
// whose customer's name has words that start with each word of the text, and the Stornos of all these. The migration "search" says
// which spellings count as the same.
func (q Queries) SearchVorgaenge(ctx context.Context, parties []string, text string, p Page) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE id IN (
		WITH found AS MATERIALIZED (
			SELECT id, seq, party FROM vorgaenge WHERE (location <> '' AND location IN ($2, capitals($2)))
				OR `+inAnyCase("external_id")+` OR `+inAnyCase("vorgangsnummer")+`
			UNION SELECT v.id, v.seq, v.party FROM messages m JOIN vorgaenge v ON v.id = m.vorgang_id
				WHERE `+inAnyCase("m.vorgangsnummer")+`
			UNION SELECT id, seq, party FROM vorgaenge WHERE data ? 'kunde' AND customer_words(data) @@ search_query($2))
		SELECT id FROM (SELECT * FROM found
			UNION SELECT id, seq, party FROM vorgaenge WHERE parent_id IN (SELECT id FROM found) AND step LIKE 'storno/%') v
		WHERE ($1::text[] IS NULL OR party = ANY($1)) AND ($3::bigint = 0 OR seq < $3) ORDER BY seq DESC LIMIT $4) ORDER BY seq DESC`,
		pgx.QueryExecModeCacheDescribe, parties, text, p.Before, p.Limit)
}

// SearchInterchanges lists, newest first, the files with this reference, and those whose name starts with the text.
func (q Queries) SearchInterchanges(ctx context.Context, parties []string, text string, p Page) ([]*Interchange, error) {
	const shortestStart = 4 // a shorter one would read much of the table
	pattern := strings.NewReplacer(`\`, `\\`, "%", `\%`, "_", `\_`).Replace(text)
	if len(text) >= shortestStart {
		pattern += "%"
	}
	return many[Interchange](ctx, q.db, selectInterchange+` WHERE (`+inAnyCase("reference")+` OR capitals(name) LIKE capitals($3))
		AND ($1::text[] IS NULL OR party = ANY($1)) AND ($4::bigint = 0 OR seq + 0 < $4) ORDER BY seq + 0 DESC LIMIT $5`,
		pgx.QueryExecModeCacheDescribe, parties, text, pattern, p.Before, p.Limit)
}

// ReplayFilter selects own requests that were rejected or refused, and not yet replayed. A field
// that is not set selects all.
type ReplayFilter struct {
	Process string `json:"process,omitempty"`
	Party   string `json:"party,omitempty"`
	Partner string `json:"partner,omitempty"`
	Code    string `json:"code,omitempty"`
	// Since and Until bound the time of the rejection. Until is excluded.
	Since *time.Time `json:"since,omitempty"`
	Until *time.Time `json:"until,omitempty"`
	// Dismissed takes in those that a clerk has dismissed.
	Dismissed bool `json:"dismissed,omitempty"`
}

func (f ReplayFilter) where(parties []string) *where {
	var w where
	w.add("status IN ('rejected', 'refused') AND replayed_by IS NULL AND direction = ?", process.Outgoing)
	w.parties(parties)
	w.equal("process", f.Process)
	w.equal("party", f.Party)
	w.equal(answerer, f.Partner)
	if f.Code != "" {
		w.add("answer -> 'codes' @> jsonb_build_array(jsonb_build_object('code', upper(?::text)))", f.Code)
	}
	if f.Since != nil {
		w.add("ended_at >= ?", f.Since)
	}
	if f.Until != nil {
		w.add("ended_at < ?", f.Until)
	}
	if !f.Dismissed {
		w.holds("attention <> ''", new(true))
	}
	return &w
}

// Replayable lists what the filter selects, newest first.
func (q Queries) Replayable(ctx context.Context, parties []string, f ReplayFilter, limit int) ([]*Vorgang, error) {
	sql, args := f.where(parties).page(Page{Limit: limit})
	return many[Vorgang](ctx, q.db, selectVorgang+sql, args...)
}

// ReplayableAnswers is Replayable without all but the codes of each answer.
func (q Queries) ReplayableAnswers(ctx context.Context, parties []string, f ReplayFilter, limit int) ([]*Answer, error) {
	sql, args := f.where(parties).page(Page{Limit: limit})
	return many[Answer](ctx, q.db, `SELECT '' AS pid, answer -> 'codes' AS codes, NULL AS remark, '' AS remark_code, '' AS remark_params,
		NULL::jsonb AS data FROM vorgaenge`+sql, args...)
}

// VorgaengeByID reads those of these Vorgänge that belong to the parties, oldest first.
func (q Queries) VorgaengeByID(ctx context.Context, parties []string, ids []uuid.UUID) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+" WHERE id = ANY($2) AND ($1::text[] IS NULL OR party = ANY($1)) ORDER BY seq + 0",
		parties, ids)
}

// RejectionGroup counts the open rejections that share process, partner and first code.
type RejectionGroup struct {
	Process, Partner string
	Code             *AnswerCode
	Count            int
}

// RejectionGroups lists the largest groups first.
func (q Queries) RejectionGroups(ctx context.Context, parties []string, limit int) ([]*RejectionGroup, error) {
	w := ReplayFilter{}.where(parties)
	return many[RejectionGroup](ctx, q.db, "SELECT process, "+answerer+" AS partner, answer -> 'codes' -> 0 AS code, count(*)"+
		" FROM vorgaenge"+w.sql()+" GROUP BY 1, 2, 3 ORDER BY 4 DESC, 1, 2, 3 LIMIT "+strconv.Itoa(limit),
		append([]any{pgx.QueryExecModeCacheDescribe}, w.args...)...)
}
