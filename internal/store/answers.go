package store

import "context"

// AnswerNumbered finds the newest answer under one of these PIDs that has a number of its own, for a message that names an answer.
// n has the direction of that answer. An empty partner fits any.
func (q Queries) AnswerNumbered(ctx context.Context, n Number, pids []string) (*Message, error) {
	return one[Message](ctx, q.db, selectMessage+` WHERE vorgangsnummer = $1 AND vorgangsnummer <> '' AND party = $2
		AND $3 IN (partner, '') AND direction = $4 AND pid = ANY($5) AND vorgang_id IS NOT NULL AND state NOT IN ('refused', 'failed')
		ORDER BY seq DESC LIMIT 1`, n.Vorgangsnummer, n.Party, n.Partner, n.Direction, pids)
}
