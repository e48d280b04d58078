package store

import (
	"context"
	"time"
)

// Sample is one figure. Its labels start with the own party.
type Sample struct {
	Labels []string
	Value  float64
}

// Figure is a query for samples. Each reads only what is open or recent, by an index, so its cost does
// not grow with the archive.
type Figure struct{ sql string }

const (
	isOpen    = "status IN ('pending', 'awaiting_answer', 'awaiting_decision')"
	isWaiting = "(status IN ('received', 'accepted') OR status = 'sealed' OR status = 'undeliverable')"
)

// The figures, with their labels after the party. In them, $2 is now.
var (
	// OpenVorgaenge: process, direction, status.
	OpenVorgaenge = Figure{`SELECT ARRAY[party, process, direction, status], count(*) FROM vorgaenge
		WHERE ` + isOpen + ` GROUP BY party, process, direction, status`}
	// OverdueVorgaenge: process, direction.
	OverdueVorgaenge = Figure{`SELECT ARRAY[party, process, direction], count(*) FROM vorgaenge
		WHERE overdue AND ` + isOpen + ` GROUP BY party, process, direction`}
	// SecondsToDeadline: direction.
	SecondsToDeadline = Figure{`SELECT ARRAY[party, direction], extract(epoch FROM min(next_due_at) - $2::timestamptz) FROM vorgaenge
		WHERE next_due_at IS NOT NULL GROUP BY party, direction`}
	// RejectionsOfADay: partner, direction, status, code. A rejection with two codes counts under each.
	RejectionsOfADay = Figure{`SELECT ARRAY[party, partner, direction, status, coalesce(c->>'code', '')], count(*) FROM vorgaenge
		LEFT JOIN jsonb_path_query(answer, '$.codes[*]') AS c ON true
		WHERE status IN ('rejected', 'refused') AND ended_at > $2::timestamptz - interval '24 hours' GROUP BY 1`}
	// NeedingAttention: kind, reason.
	NeedingAttention = Figure{`SELECT ARRAY[party, 'vorgang', attention], count(*) FROM vorgaenge WHERE attention <> ''
		GROUP BY party, attention
		UNION ALL SELECT ARRAY[party, 'interchange', attention], count(*) FROM interchanges WHERE attention <> ''
			GROUP BY party, attention`}
	// OpenAlarms: kind.
	OpenAlarms = Figure{"SELECT ARRAY[party, kind], count(*) FROM as4_alarms WHERE NOT dismissed GROUP BY party, kind"}
	// WaitingFiles: status.
	WaitingFiles = Figure{`SELECT ARRAY[party, status], count(*) FROM interchanges WHERE ` + isWaiting + ` GROUP BY party, status`}
	// SecondsFilesWait: status.
	SecondsFilesWait = Figure{`SELECT ARRAY[party, status], extract(epoch FROM $2::timestamptz - min(created_at)) FROM interchanges
		WHERE ` + isWaiting + ` GROUP BY party, status`}
)

// Measure gives the samples of a figure for these own parties.
func (q Queries) Measure(ctx context.Context, f Figure, parties []string, now time.Time) ([]*Sample, error) {
	return many[Sample](ctx, q.db, `SELECT labels, value::float8 FROM (`+f.sql+`) AS figure (labels, value)
		WHERE labels[1] = ANY($1) AND $2::timestamptz IS NOT NULL`, parties, now)
}

// OutboxLag is the age in seconds of the oldest call that Temporal has not taken, or 0.
func (q Queries) OutboxLag(ctx context.Context) (float64, error) {
	return scalar[float64](ctx, q.db, `SELECT coalesce((SELECT extract(epoch FROM clock_timestamp() - created_at)
		FROM outbox ORDER BY id LIMIT 1), 0)::float8`)
}
