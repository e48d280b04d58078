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
}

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
	if tx.woken[c.WorkflowID] {
		return nil
	}
	if tx.woken == nil {
		tx.woken = map[string]bool{}
	}
	tx.woken[c.WorkflowID] = true
	return tx.later(ctx, `WITH call AS (INSERT INTO outbox (workflow_type, workflow_id, input, standing, opening)
		VALUES ($1, $2, $3, $4, $5))
		SELECT pg_notify($6, '')`, c.WorkflowType, c.WorkflowID, c.Input, c.Standing, c.Opening, ChannelOutbox)
}

// RelayCalls hands the oldest calls to relay, which returns the IDs of those that failed. These are
// offered again after a pause, the others are removed. If the process dies meanwhile, all are
// offered again. It returns the number of calls that it handed over.
func (s *Store) RelayCalls(ctx context.Context, limit int, pause time.Duration, relay func([]*Call) (failed []int64)) (int, error) {
	var ids []int64
	err := s.InTxOnce(ctx, func(tx *Tx) error {
		calls, err := many[Call](ctx, tx.db, `SELECT id, workflow_type, workflow_id, input, standing, opening FROM outbox
			WHERE retry_at IS NULL OR retry_at <= now() ORDER BY id LIMIT $1 FOR UPDATE SKIP LOCKED`, limit)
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
