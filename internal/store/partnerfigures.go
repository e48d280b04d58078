package store

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
)

// PartnerSample is how many of the newest own requests the partners' figures read at most, so that
// their cost does not grow with the archive.
const PartnerSample = 10000

// Conduct is a way in which a partner has dealt with a request.
type Conduct string

// The kinds of conduct. Each is a figure, and a request may count in several.
const (
	ConductAnswered Conduct = "answered"
	ConductLate     Conduct = "late"     // it has ended, by whatever means, after the Frist for its answer
	ConductOverdue  Conduct = "overdue"  // it has not ended, and a Frist has passed
	ConductResolved Conduct = "resolved" // a clerk has ended it
	ConductRejected Conduct = "rejected" // or refused
)

// Conducts lists them.
var Conducts = []Conduct{ConductAnswered, ConductLate, ConductOverdue, ConductResolved, ConductRejected}

// condition both counts a figure and lists its Vorgänge. In it, ? stands for answerDeadlines.
func (f Conduct) condition() string {
	return map[Conduct]string{
		ConductAnswered: "ended_by = 'answer'",
		ConductLate: `ended_by NOT IN ('', 'silence') AND deadlines @> '[{"state": "missed"}]'
			AND deadlines @> jsonb_build_array(jsonb_build_object('name', ?::jsonb -> process, 'state', 'missed'))`,
		ConductOverdue:  "overdue",
		ConductResolved: "ended_by = 'clerk'",
		ConductRejected: "status IN ('rejected', 'refused') AND " + answerer + " = partner", // another's counts at its leg
	}[f]
}

// answerDeadlines names, for each process, the one of a Vorgang's deadlines that is the Frist for the answer.
func answerDeadlines(all []*process.Process) map[string]string {
	names := map[string]string{}
	for _, p := range all {
		names[p.Name] = p.Answer.Name
	}
	return names
}

// Behind selects the Vorgänge behind a figure. A field that is not set selects all.
type Behind struct {
	Conduct Conduct
	// Code is one by which they were rejected. Its text may be empty.
	Code AnswerCode
	// Oldest is the lowest Seq.
	Oldest    int64
	Catalogue []*process.Process
}

func (w *where) behind(b Behind) {
	if condition := b.Conduct.condition(); strings.Contains(condition, "?") {
		w.add(condition, answerDeadlines(b.Catalogue))
	} else if condition != "" {
		w.holds(condition, new(true))
	}
	if b.Code.Code != "" {
		code := map[string]string{"code": b.Code.Code}
		if b.Code.Text != "" {
			code["text"] = b.Code.Text
		}
		w.add("answer -> 'codes' @> ?::jsonb", []map[string]string{code})
	}
	if b.Oldest > 0 {
		w.add("seq >= ?", b.Oldest)
	}
}

// PartnerFigures say how one partner has dealt with our requests.
type PartnerFigures struct {
	Partner                                               string
	Requests, Answered, Late, Overdue, Resolved, Rejected int
	// These are means over the answered requests that had a Frist, in seconds from delivery.
	AnswerTime, AllowedTime float64
	// Fristen are those of the same requests, for a mean in Werktage.
	Fristen       []FristCount
	Codes         []CodeCount
	MissingContrl int
	// Oldest is the lowest Seq that was counted.
	Oldest int64
}

// FristCount is how many requests were delivered on one day and had their Frist end on another.
type FristCount struct {
	Sent, LastDay time.Time
	Count         int
}

// CodeCount is how many rejections have carried a code.
type CodeCount struct {
	AnswerCode
	Count int `json:"count"`
}

// PartnerFigures sums up the requests that these parties have started since an instant, the busiest partner first.
func (q Queries) PartnerFigures(
	ctx context.Context, parties []string, since time.Time, catalogue []*process.Process,
) ([]*PartnerFigures, error) {
	var flags, counts, shown string
	for _, f := range Conducts {
		flags += ", " + strings.ReplaceAll(f.condition(), "?", "$3") + " AS " + string(f)
		counts += ", count(*) FILTER (WHERE " + string(f) + ") AS " + string(f)
		shown += ", coalesce(" + string(f) + ", 0) AS " + string(f)
	}
	return many[PartnerFigures](ctx, q.db, `WITH recent AS MATERIALIZED (
			SELECT seq, partner, sent_at, greatest(ended_at - sent_at, '0') AS taken`+flags+`,
				CASE WHEN ended_by = 'answer' THEN (SELECT (d ->> 'dueAt')::timestamptz FROM jsonb_array_elements(deadlines) d
					WHERE d -> 'name' = $3::jsonb -> process) - sent_at END AS allowed,
				CASE WHEN `+ConductRejected.condition()+` THEN answer -> 'codes' END AS codes
			FROM (SELECT * FROM vorgaenge WHERE direction = 'outgoing' AND ($1::text[] IS NULL OR party = ANY($1))
				ORDER BY seq DESC LIMIT `+strconv.Itoa(PartnerSample)+`) v
			WHERE created_at >= $2),
		figures AS (SELECT partner, count(*) AS requests, min(seq) AS oldest`+counts+`,
				avg(taken) FILTER (WHERE allowed IS NOT NULL) AS taken, avg(allowed) AS allowed
			FROM recent GROUP BY partner),
		codes AS (SELECT partner, jsonb_agg(code || jsonb_build_object('count', n) ORDER BY n DESC, code ->> 'code') AS codes
			FROM (SELECT partner, code, count(DISTINCT seq) AS n FROM recent, jsonb_array_elements(nullif(codes, 'null')) AS code
				GROUP BY partner, code) c
			GROUP BY partner),
		fristen AS (SELECT partner, jsonb_agg(jsonb_build_object('sent', sent, 'lastDay', last_day, 'count', n)) AS fristen
			FROM (SELECT partner, date_trunc('day', sent_at, 'Europe/Berlin') AS sent, count(*) AS n,
					date_trunc('day', sent_at + (extract(epoch FROM allowed) - 1) * interval '1 second', 'Europe/Berlin') AS last_day
				FROM recent WHERE allowed IS NOT NULL GROUP BY partner, sent, last_day) f
			GROUP BY partner),
		contrl AS (SELECT partner, count(*) AS missing FROM interchanges
			WHERE attention = 'no_contrl' AND ($1::text[] IS NULL OR party = ANY($1)) GROUP BY partner)
		SELECT partner, coalesce(requests, 0) AS requests, coalesce(oldest, 0) AS oldest`+shown+`, codes, fristen,
			coalesce(missing, 0) AS missing_contrl, coalesce(extract(epoch FROM taken), 0)::float8 AS answer_time,
			coalesce(extract(epoch FROM allowed), 0)::float8 AS allowed_time
		FROM figures FULL JOIN contrl USING (partner) LEFT JOIN codes USING (partner) LEFT JOIN fristen USING (partner)
		ORDER BY 2 DESC, partner`,
		pgx.QueryExecModeCacheDescribe, parties, since, answerDeadlines(catalogue))
}
