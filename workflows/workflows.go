// Package workflows holds the shapes of market exchange as Temporal workflows: ask, answer and
// notice, the processes with several legs that are built from them, and the two workflows that
// read and send files.
//
// The facts are in Postgres. A workflow decides what comes next and does the waiting; it learns
// where its Vorgang stands from the result of each step, and a signal only tells it to look again.
package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

// Registry is a worker, a replayer or a test environment.
type Registry interface {
	RegisterWorkflowWithOptions(w any, options workflow.RegisterOptions)
}

// Register registers both sides of every process under their own workflow types, and the workflows
// for files. The worker must set DisableRegistrationAliasing, as many types share one function.
func Register(r Registry) {
	for _, p := range process.All() {
		for _, d := range []process.Direction{process.Outgoing, process.Incoming} {
			r.RegisterWorkflowWithOptions(side{p, d}.workflow, workflow.RegisterOptions{Name: p.WorkflowType(d)})
		}
	}
	r.RegisterWorkflowWithOptions(readInterchange, workflow.RegisterOptions{Name: step.InterchangeWorkflow})
	r.RegisterWorkflowWithOptions(send, workflow.RegisterOptions{Name: step.SenderWorkflow})
	for name, workflowFunc := range standalone {
		r.RegisterWorkflowWithOptions(workflowFunc, workflow.RegisterOptions{Name: name})
	}
}

// standalone holds, by type, the workflows that belong to no single Vorgang, such as scheduled ones.
var standalone = map[string]any{}

// flow is the course of one side of a process.
type flow func(*vorgang)

type side struct {
	process   *process.Process
	direction process.Direction
}

// ownFlows lists the sides that have several legs. Every other is one of the three shapes.
var ownFlows = map[side]flow{}

func (s side) flow() flow {
	if own, ok := ownFlows[s]; ok {
		return own
	}
	switch {
	case s.process.IsNotice() && s.direction == process.Outgoing:
		return sendNotice
	case s.process.IsNotice():
		return takeNotice
	case s.direction == process.Outgoing:
		return ask
	default:
		return answer
	}
}

func (s side) workflow(ctx workflow.Context, in step.Vorgang) (step.Outcome, error) {
	v := newVorgang(ctx, in, ownFlows[s] == nil)
	v.do(step.ReadVorgang)
	s.flow()(v)
	v.stopTimer()
	v.do(step.CloseVorgang)
	drain(v.signals)
	return step.Outcome{Status: v.Status, Codes: v.Codes}, v.err
}
