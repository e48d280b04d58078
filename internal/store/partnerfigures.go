package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

// PartnerSample is how many of the newest own requests the partners' figures read at most, so that
// their cost does not grow with the archive.
const PartnerSample = 10000

// PartnerFigures say how one partner has dealt with our requests.
type PartnerFigures struct {
	Partner  string
	Requests int
	Answered int
	Late     int // answered after a deadline
	Overdue  int // still unanswered
	Rejected int // or refused
	// These are means over the answered requests, in seconds from delivery.
	AnswerTime, AllowedTime float64
	Codes                   []CodeCount
	MissingContrl           int
}

// CodeCount is how often rejections have carried a code.
type CodeCount struct {
	AnswerCode
	Count int `json:"count"`
}

// PartnerFigures sums up the requests that these parties have started since an instant, the busiest partner first.
func (q Queries) PartnerFigures(ctx context.Context, parties []string, since time.Time) ([]*PartnerFigures, error) {
	return many[PartnerFigures](ctx, q.db, `WITH recent AS MATERIALIZED (
			SELECT partner, overdue, status IN ('rejected', 'refused') AS rejected, ended_by = 'answer' AS answered, sent_at, ended_at,
				deadlines,
				CASE WHEN status IN ('rejected', 'refused') THEN answer -> 'codes' END AS codes
			FROM (SELECT * FROM vorgaenge WHERE direction = 'outgoing' AND ($1::text[] IS NULL OR party = ANY($1))
				ORDER BY seq DESC LIMIT $3) v
			WHERE created_at >= $2),
		figures AS (SELECT partner, count(*) AS requests, count(*) FILTER (WHERE answered) AS answered,
				count(*) FILTER (WHERE answered AND deadlines @> '[{"state": "missed"}]') AS late,
				count(*) FILTER (WHERE overdue) AS overdue, count(*) FILTER (WHERE rejected) AS rejected,
				avg(greatest(ended_at - sent_at, '0')) FILTER (WHERE answered) AS taken,
				avg((deadlines -> -1 ->> 'dueAt')::timestamptz - sent_at) FILTER (WHERE answered) AS allowed
			FROM recent GROUP BY partner),
		codes AS (SELECT partner, jsonb_agg(code || jsonb_build_object('count', n) ORDER BY n DESC, code ->> 'code') AS codes
			FROM (SELECT partner, code, count(*) AS n FROM recent, jsonb_array_elements(nullif(codes, 'null')) AS code
				GROUP BY partner, code) c
			GROUP BY partner),
		contrl AS (SELECT partner, count(*) AS missing FROM interchanges
			WHERE attention = 'no_contrl' AND ($1::text[] IS NULL OR party = ANY($1)) GROUP BY partner)
		SELECT partner, coalesce(requests, 0) AS requests, coalesce(answered, 0) AS answered, coalesce(late, 0) AS late,
			coalesce(overdue, 0) AS overdue, coalesce(rejected, 0) AS rejected, codes, coalesce(missing, 0) AS missing_contrl,
			coalesce(extract(epoch FROM taken), 0)::float8 AS answer_time, coalesce(extract(epoch FROM allowed), 0)::float8 AS allowed_time
		FROM figures FULL JOIN contrl USING (partner) LEFT JOIN codes USING (partner) ORDER BY 2 DESC, partner`,
		pgx.QueryExecModeCacheDescribe, parties, since, PartnerSample)
}
