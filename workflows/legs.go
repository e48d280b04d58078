package workflows

import (
	"slices"
	"strings"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// startLegs starts a child workflow for each open leg. A leg is a Vorgang of its own and outlives
// its parent's run. The parent learns of its end from Postgres, so that a fresh run can carry on.
func (v *vorgang) startLegs() {
	var starting []workflow.Future
	for _, leg := range v.Legs {
		if v.err != nil || v.started[leg.ID] || !leg.Status.Open() {
			continue
		}
		v.started[leg.ID] = true
		ctx := workflow.WithChildOptions(v.ctx, workflow.ChildWorkflowOptions{
			WorkflowID:            leg.WorkflowID,
			WorkflowIDReusePolicy: enums.WORKFLOW_ID_REUSE_POLICY_ALLOW_DUPLICATE_FAILED_ONLY,
			ParentClosePolicy:     enums.PARENT_CLOSE_POLICY_ABANDON,
			StaticSummary:         leg.Name,
		})
		child := workflow.ExecuteChildWorkflow(ctx, leg.WorkflowType, step.Vorgang{ID: leg.ID})
		starting = append(starting, child.GetChildWorkflowExecution())
	}
	for _, start := range starting {
		if err := start.Get(v.ctx, nil); err != nil && !temporal.IsWorkflowExecutionAlreadyStartedError(err) {
			v.err = err
		}
	}
}

// legsOpen reports whether a leg whose name starts so has not ended.
func (v *vorgang) legsOpen(prefix string) bool {
	return v.err == nil && slices.ContainsFunc(v.Legs, func(l step.Leg) bool {
		return strings.HasPrefix(l.Name, prefix) && l.Status.Open()
	})
}
