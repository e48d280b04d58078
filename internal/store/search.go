package store

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
)

// inAnyCase matches a column with a parameter. Each half has an index.
func inAnyCase(column, parameter string) string {
	return strings.NewReplacer("@", column, "?", parameter).
		Replace("((@ <> '' AND @ = capitals(?)) OR (@ <> capitals(@) AND capitals(@) = capitals(?)))")
}

// salutations stand before a name, and are not stored with it.
var salutations = []string{"herr", "herrn", "frau", "familie", "eheleute", "firma", "dr", "prof", "mr", "mrs", "ms"}

// nameAndInitials takes a name apart as it is written on a letter. A text that has no other words is the name itself.
func nameAndInitials(text string) (name, initials string) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) }) {
		if utf8.RuneCountInString(word) == 1 {
			initials += " " + word
		} else if !slices.Contains(salutations, strings.ToLower(word)) {
			name += " " + word
		}
	}
	if name == "" {
		return text, ""
	}
	return name, initials
}

// WithoutSpaces is an ID that was typed in groups.
func WithoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

// SearchVorgaenge lists, newest first, the Vorgänge with this location, CRM ID or Vorgangsnummer of any of their messages, those
// whose customer's name has words that start with each word of the text, and the Stornos of all these. The migration "search" says
// which spellings count as the same. Initials only narrow what the other words find: in the index they would read much of the table.
func (q Queries) SearchVorgaenge(ctx context.Context, parties []string, text string, p Page) ([]*Vorgang, error) {
	name, initials := nameAndInitials(text)
	isID := func(column string) string { return inAnyCase(column, "$2") + " OR " + inAnyCase(column, "$5") }
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE id IN (
		WITH found AS MATERIALIZED (
			SELECT id, seq, party FROM vorgaenge WHERE (location <> '' AND location IN ($2, capitals($2), capitals($5)))
				OR `+isID("external_id")+` OR `+isID("vorgangsnummer")+`
			UNION SELECT v.id, v.seq, v.party FROM messages m JOIN vorgaenge v ON v.id = m.vorgang_id
				WHERE `+isID("m.vorgangsnummer")+`
			UNION SELECT id, seq, party FROM vorgaenge WHERE data ? 'kunde' AND customer_words(data) @@ search_query($6)
				AND NOT EXISTS (SELECT FROM unnest(search_words($7)) initial
					WHERE NOT customer_words(data) @@ (initial || ':*')::tsquery))
		SELECT id FROM (SELECT * FROM found
			UNION SELECT id, seq, party FROM vorgaenge WHERE parent_id IN (SELECT id FROM found) AND step LIKE 'storno/%') v
		WHERE ($1::text[] IS NULL OR party = ANY($1)) AND ($3::bigint = 0 OR seq < $3) ORDER BY seq DESC LIMIT $4) ORDER BY seq DESC`,
		pgx.QueryExecModeCacheDescribe, parties, text, p.Before, p.Limit, WithoutSpaces(text), name, initials)
}

// SearchInterchanges lists, newest first, the files with this reference, and those whose name starts with the text.
func (q Queries) SearchInterchanges(ctx context.Context, parties []string, text string, p Page) ([]*Interchange, error) {
	const shortestStart = 4 // a shorter one would read much of the table
	pattern := strings.NewReplacer(`\`, `\\`, "%", `\%`, "_", `\_`).Replace(text)
	if len(text) >= shortestStart {
		pattern += "%"
	}
	return many[Interchange](ctx, q.db, selectInterchange+` WHERE (`+inAnyCase("reference", "$2")+` OR capitals(name) LIKE capitals($3))
		AND `+inUse+` AND ($1::text[] IS NULL OR party = ANY($1)) AND ($4::bigint = 0 OR seq + 0 < $4)
		ORDER BY seq + 0 DESC LIMIT $5`,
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
