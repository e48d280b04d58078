package store

import (
	"context"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
)

// SearchVorgaenge lists, newest first, the Vorgänge with this location, CRM ID or Vorgangsnummer of any
// of their messages, and those whose customer's name has words that start with each word of the text.
func (q Queries) SearchVorgaenge(ctx context.Context, parties []string, text string, limit int) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE id IN (
		WITH found AS MATERIALIZED (
			SELECT id, seq, party FROM vorgaenge WHERE (location <> '' AND location = upper($2))
				OR (external_id <> '' AND external_id = $2) OR vorgangsnummer IN ($2, upper($2))
			UNION SELECT v.id, v.seq, v.party FROM messages m JOIN vorgaenge v ON v.id = m.vorgang_id
				WHERE m.vorgangsnummer <> '' AND m.vorgangsnummer IN ($2, upper($2))
			UNION SELECT id, seq, party FROM vorgaenge
				WHERE $3 <> '' AND data ? 'kunde' AND customer_words(data) @@ to_tsquery('simple', folded($3)))
		SELECT id FROM found WHERE $1::text[] IS NULL OR party = ANY($1) ORDER BY seq DESC LIMIT $4) ORDER BY seq DESC`,
		pgx.QueryExecModeCacheDescribe, parties, text, prefixQuery(text), limit)
}

// prefixQuery writes a tsquery. It keeps letters and digits only, so no text becomes an operator. A
// single letter must match a whole word, since as a prefix it would read much of the table.
func prefixQuery(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i, word := range words {
		if len([]rune(word)) > 1 {
			words[i] += ":*"
		}
	}
	return strings.Join(words, " & ")
}

// SearchInterchanges lists the files with this reference, newest first.
func (q Queries) SearchInterchanges(ctx context.Context, parties []string, reference string, limit int) ([]*Interchange, error) {
	return many[Interchange](ctx, q.db, selectInterchange+` WHERE reference IN ($2, upper($2))
		AND ($1::text[] IS NULL OR party = ANY($1)) ORDER BY seq + 0 DESC LIMIT $3`, parties, reference, limit)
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
	w.equal("partner", f.Partner)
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
	return many[RejectionGroup](ctx, q.db, "SELECT process, partner, answer -> 'codes' -> 0 AS code, count(*) FROM vorgaenge"+w.sql()+
		" GROUP BY 1, 2, 3 ORDER BY 4 DESC, 1, 2, 3 LIMIT "+strconv.Itoa(limit),
		append([]any{pgx.QueryExecModeCacheDescribe}, w.args...)...)
}
