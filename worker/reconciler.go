package worker

import (
	"context"
	"errors"
	"fmt"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/workflowservice/v1"

	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/namespace"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// reconcile starts afresh each workflow that Postgres expects and Temporal does not run: one that
// was terminated, or lost with Temporal's state. The new run finds what is done and carries on.
//
// It reads Temporal's list first. Whatever ends after that is no longer expected when Postgres is
// read, and whatever starts after that is merely signalled.
func (r relay) reconcile(ctx context.Context, service *vorgang.Service) error {
	// A namespace that was made anew under a running worker lacks what its start had set up.
	missing, err := namespace.Missing(ctx, r.temporal, service.Config.Temporal.Namespace, step.Attributes)
	if err == nil && len(missing) > 0 {
		err = prepare(ctx, r.temporal, service)
	}
	if err != nil {
		return err
	}
	running := map[string]bool{}
	request := &workflowservice.ListWorkflowExecutionsRequest{
		PageSize: 250, Query: fmt.Sprintf("TaskQueue = %q AND ExecutionStatus = 'Running'", r.taskQueue),
	}
	for more := true; more; more = len(request.NextPageToken) > 0 {
		page, err := r.temporal.ListWorkflow(ctx, request)
		if err != nil {
			return fmt.Errorf("list the running workflows: %w", err)
		}
		for _, info := range page.Executions {
			running[info.Execution.WorkflowId] = true
		}
		request.NextPageToken = page.NextPageToken
	}
	woken := 0
	wake := func(call store.Call) error {
		options := r.options(&call)
		if running[options.ID] {
			return nil
		}
		// It may even have completed, if the database was restored to an earlier time.
		options.WorkflowIDReusePolicy = enums.WORKFLOW_ID_REUSE_POLICY_ALLOW_DUPLICATE
		woken++
		return r.wake(ctx, options, &call)
	}
	err = errors.Join(bulkreplay.New(service).UnfinishedBulks(ctx, wake), service.Unfinished(ctx, wake))
	if woken > 0 {
		r.log.Info("woke workflows that were not listed as running", "workflows", woken)
	}
	return err
}
