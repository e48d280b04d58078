package workflows

import (
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// keepInvoices works off the invoices between a party and a partner, a round at a time. One timer serves all their deadlines.
func keepInvoices(ctx workflow.Context, in step.Ledger) error {
	const firstPause, longestPause = 250 * time.Millisecond, 15 * time.Second
	signals, wait := workflow.GetSignalChannel(ctx, step.Signal), firstPause
	var shown *time.Time
	for round := 0; round < roundsPerRun && !workflow.GetInfo(ctx).GetContinueAsNewSuggested(); round++ {
		drain(signals)
		left, err := run(ctx, step.KeepInvoices, in)
		if err != nil {
			return err
		}
		if left.More || signals.Len() > 0 {
			continue
		}
		if shown == nil || !shown.Equal(left.DueAt) {
			if shown, err = &left.DueAt, showLedger(ctx, in, left.DueAt); err != nil {
				return err
			}
		}
		if retry := workflow.Now(ctx).Add(wait); !left.NotYet {
			wait = firstPause
		} else if wait = min(2*wait, longestPause); left.WakeAt.IsZero() || retry.Before(left.WakeAt) {
			left.WakeAt, left.Summary = retry, "Waiting for the partner's gateway, or for its files to be matched"
		}
		if left.WakeAt.IsZero() {
			return nil
		}
		// Should Temporal's clock be ahead of the worker's, the next round finds nothing to do yet.
		if soonest := workflow.Now(ctx).Add(firstPause); left.WakeAt.Before(soonest) {
			left.WakeAt = soonest
		}
		if _, err := waitUntil(ctx, left.WakeAt, left.Summary, signals); err != nil {
			return err
		}
	}
	drain(signals)
	return workflow.NewContinueAsNewError(ctx, step.InvoiceWorkflow, in)
}

func showLedger(ctx workflow.Context, in step.Ledger, due time.Time) error {
	deadline := step.DeadlineAttribute.ValueUnset()
	if !due.IsZero() {
		deadline = step.DeadlineAttribute.ValueSet(due)
	}
	return workflow.UpsertTypedSearchAttributes(ctx,
		step.PartyAttribute.ValueSet(in.Party), step.PartnerAttribute.ValueSet(in.Partner), deadline)
}
