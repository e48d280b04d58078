package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// Pile is a kind of work that needs a person.
type Pile string

// The piles.
const (
	PileByHand     Pile = "by_hand" // files with a request that has a Frist and no process
	PileDecisions  Pile = "decisions"
	PileOverdue    Pile = "overdue"
	PileRejections Pile = "rejections"
	PileFiles      Pile = "files"
	PileOther      Pile = "other"
)

// Piles lists them, the most urgent first.
var Piles = []Pile{PileByHand, PileDecisions, PileOverdue, PileRejections, PileFiles, PileOther}

// Task is a Vorgang or file that needs a person.
type Task struct {
	Pile      Pile
	ID        uuid.UUID
	Party     string
	Partner   string
	Direction process.Direction
	Subject   string // the process, or the file's message type
	Number    string // the Vorgangsnummer, or the file's reference
	FileName  string
	Attention Attention
	Since     time.Time
	Due       *time.Time // the next deadline; of a file, also one that has passed
	Overdue   bool

	// These are a Vorgang's.
	Status     process.Status
	Location   string
	ExternalID string
	Customer   string
	Deadlines  []Deadline
	Codes      []AnswerCode
	Remark     say.Text // of its answer, or the problem of a file
}

// tasks reads only what waits, by the partial indexes, and none of the wide columns. $1 are the parties, and $2 the processes
// that are left out.
const tasks = `SELECT id, CASE WHEN status = 'awaiting_decision' THEN 'decisions' WHEN overdue THEN 'overdue'
			WHEN attention IN ('rejected', 'refused') THEN 'rejections' ELSE 'other' END AS pile,
		coalesce(ended_at, created_at) AS since, CASE WHEN NOT overdue THEN next_due_at END AS due, overdue
	FROM vorgaenge WHERE (status = 'awaiting_decision' OR overdue OR attention <> '') AND ($1::text[] IS NULL OR party || '' = ANY($1))
		AND process <> ALL($2)
	UNION ALL SELECT id, CASE WHEN due IS NULL THEN 'files' ELSE 'by_hand' END, created_at, due, coalesce(missed, false)
	FROM interchanges, LATERAL (SELECT min(due_at) AS due, bool_or(missed) AS missed FROM message_deadlines WHERE interchange_id = id) d
	WHERE attention <> '' AND ($1::text[] IS NULL OR party || '' = ANY($1))`

// customerName is postal.Name.String in SQL.
const customerName = `concat_ws(CASE WHEN v.data #>> '{kunde,namensformat}' IS DISTINCT FROM 'Z02' THEN ', '
	WHEN length(v.data #>> '{kunde,name1}') >= 67 OR v.data #>> '{kunde,name1}' LIKE '%-' THEN '' ELSE ' ' END,
	v.data #>> '{kunde,name1}', v.data #>> '{kunde,name2}')`

// answerRemark is Answer.SaidRemark in SQL.
const answerRemark = `CASE WHEN v.answer ->> 'remark' <> '' THEN jsonb_build_object('text', v.answer -> 'remark',
	'code', coalesce(v.answer ->> 'remarkCode', '` + say.PlainCode + `'), 'params', v.answer -> 'remarkParams') ELSE '{}' END`

// Tasks lists the work of these parties (nil: all), the most urgent first. An empty pile means all.
// It leaves out the Vorgänge of the processes in except.
func (q Queries) Tasks(ctx context.Context, parties []string, pile Pile, offset, limit int, except ...string) ([]*Task, error) {
	const urgency = ` ORDER BY array_position($4::text[], t.pile), t.overdue DESC, t.due, t.since, t.id`
	return many[Task](ctx, q.db, `SELECT t.pile, t.id, t.since, t.due, t.overdue, coalesce(v.party, i.party) AS party,
			coalesce(v.answer ->> 'partner', v.partner, i.partner) AS partner, coalesce(v.direction, i.direction) AS direction,
			coalesce(v.process, i.type) AS subject, coalesce(v.vorgangsnummer, i.reference) AS number, coalesce(i.name, '') AS file_name,
			coalesce(v.attention, i.attention) AS attention, coalesce(v.status, '') AS status, coalesce(v.location, '') AS location,
			coalesce(v.external_id, '') AS external_id, `+customerName+` AS customer, v.deadlines, v.answer -> 'codes' AS codes,
			coalesce(i.problem, `+answerRemark+`) AS remark
		FROM (SELECT * FROM (`+tasks+`) t WHERE $3 IN ('', pile)`+urgency+` OFFSET $5 LIMIT $6) t
		LEFT JOIN vorgaenge v ON v.id = t.id 
		LEFT JOIN (SELECT id, party, partner, direction, type, reference, name, attention, `+textColumn("problem")+` FROM interchanges) i
			ON i.id = t.id`+urgency,
		pgx.QueryExecModeCacheDescribe, parties, list(except), pile, Piles, offset, limit)
}

// CountTasks counts the work of these parties by pile.
func (q Queries) CountTasks(ctx context.Context, parties []string, except ...string) (map[Pile]int, error) {
	return scalar[map[Pile]int](ctx, q.db, `SELECT coalesce(jsonb_object_agg(pile, n), '{}')
		FROM (SELECT pile, count(*) AS n FROM (`+tasks+`) t GROUP BY pile) counts`, pgx.QueryExecModeCacheDescribe, parties, list(except))
}
