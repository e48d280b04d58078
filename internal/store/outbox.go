package store

import (
	"context"
	"encoding/json"
	"time"
)

// Call asks the relay to wake a workflow, and to start it if it does not run.
type Call struct {
	ID           int64
	WorkflowType string
	WorkflowID   string
	Input        json.RawMessage
	// Standing lets the workflow start again after it has completed. Any other starts again only
	// after it was terminated or has failed.
	Standing bool
	// Opening says that the workflow is not expected to run yet. That only makes the call cheaper.
	Opening bool
	// Signal and News say what has happened. Both may be empty.
	Signal string
	News   json.RawMessage
	// Bulk says that it is one of many, which leave room for others. Wake sets it.
	Bulk bool
}

// manyCalls is the number of workflows from which those that one transaction wakes are bulk.
const manyCalls = 16

type bulkKey struct{}

// InBulk marks work that is one piece of many, so that the workflows which it wakes leave room for others.
func InBulk(ctx context.Context) context.Context { return context.WithValue(ctx, bulkKey{}, true) }

// NewCall makes a call with the input that the workflow gets if it has to be started.
func NewCall[In any](workflowType, workflowID string, input In) Call {
	encoded, err := json.Marshal(input)
	if err != nil {
		panic("workflow input " + workflowType + " is not JSON: " + err.Error())
	}
	return Call{WorkflowType: workflowType, WorkflowID: workflowID, Input: encoded}
}

// Wake writes a call to the outbox. It takes effect if and when the transaction commits.
func (tx *Tx) Wake(ctx context.Context, c Call) error {
	key := c.WorkflowID + " " + c.Signal
	if tx.woken[key] {
		return nil
	}
	if tx.woken == nil {
		tx.woken = map[string]bool{}
	}
	tx.woken[key] = true
	c.Bulk = !c.Standing && (len(tx.woken) > manyCalls || ctx.Value(bulkKey{}) != nil)
	return tx.later(ctx, `INSERT INTO outbox (workflow_type, workflow_id, input, standing, opening, signal, news, bulk)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`, c.WorkflowType, c.WorkflowID, c.Input, c.Standing, c.Opening, c.Signal, c.News, c.Bulk)
}

// BulkShare is by how much fewer bulk calls than others RelayCalls hands over at once, so that none waits long behind them.
const BulkShare = 8

// RelayCalls hands the oldest calls to relay, which returns the IDs of those that failed. These are
// offered again after a pause, the others are removed. If the process dies meanwhile, all are
// offered again. It returns the number of calls that it handed over.
func (s *Store) RelayCalls(ctx context.Context, limit int, pause time.Duration, relay func([]*Call) (failed []int64)) (int, error) {
	var ids []int64
	err := s.InTxOnce(ctx, func(tx *Tx) error {
		const oldest = `SELECT id, workflow_type, workflow_id, input, standing, opening, signal, news, bulk FROM outbox
			WHERE (retry_at IS NULL OR retry_at <= now()) AND `
		calls, err := many[Call](ctx, tx.db, `WITH urgent AS (`+oldest+`NOT bulk ORDER BY id LIMIT $1 FOR UPDATE SKIP LOCKED),
			rest AS (`+oldest+`bulk ORDER BY id LIMIT $2 FOR UPDATE SKIP LOCKED)
			TABLE urgent UNION ALL TABLE rest ORDER BY bulk, id`, limit, limit/BulkShare)
		if err != nil || len(calls) == 0 {
			return err
		}
		for _, c := range calls {
			ids = append(ids, c.ID)
		}
		return tx.later(ctx, `WITH failed AS (UPDATE outbox SET retry_at = clock_timestamp() + $3 WHERE id = ANY($2))
			DELETE FROM outbox WHERE id = ANY($1) AND id <> ALL($2)`, ids, list(relay(calls)), pause)
	})
	return len(ids), err
}
