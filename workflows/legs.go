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
//
// A parent that also has legs which run by themselves names its own, by how their names start.
func (v *vorgang) startLegs(own ...string) {
	var starting []workflow.Future
	for _, leg := range v.Legs {
		if v.err != nil || v.started[leg.ID] || !leg.Status.Open() {
			continue
		}
		isOwn := len(own) == 0 || slices.ContainsFunc(own, func(prefix string) bool { return strings.HasPrefix(leg.Name, prefix) })
		if !isOwn && v.follows("own-legs-only") {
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

// legOverdue reports whether an open leg is overdue.
func (v *vorgang) legOverdue() bool {
	return slices.ContainsFunc(v.Legs, func(l step.Leg) bool { return l.Status.Open() && l.Overdue })
}

// follows reports whether this run takes a changed course. Asked only where the courses part, it leaves the old one
// just to the runs that have been there before.
func (v *vorgang) follows(change string) bool {
	return workflow.GetVersion(v.ctx, change, workflow.DefaultVersion, 1) == 1
}
