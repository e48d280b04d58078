// Package workflows holds the shapes of market exchange as Temporal workflows: ask, answer and
// notice, the processes with several legs that are built from them, and the two workflows that
// read and send files.
//
// The facts are in Postgres. A workflow decides what comes next and does the waiting; it learns
// where its Vorgang stands from the result of each step, and a signal only tells it to look again.
package workflows

import (
	"maps"

	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

// Registry is a worker, a replayer or a test environment.
type Registry interface {
	RegisterWorkflowWithOptions(w any, options workflow.RegisterOptions)
}

// Register registers both sides of every process under their own workflow types, and the workflows that belong
// to no single Vorgang. The worker must set DisableRegistrationAliasing, as many types share one function.
func Register(r Registry) {
	RegisterProcesses(r, family.Catalogue())
	r.RegisterWorkflowWithOptions(readInterchange, named(step.InterchangeWorkflow))
	r.RegisterWorkflowWithOptions(send, named(step.SenderWorkflow))
	r.RegisterWorkflowWithOptions(bulkReplay, named(step.BulkReplayWorkflow))
	r.RegisterWorkflowWithOptions(sendBestandslisten, named(step.BestandslistenWorkflow))
	r.RegisterWorkflowWithOptions(subscription, named(step.SubscriptionWorkflow))
	r.RegisterWorkflowWithOptions(bilanzierungsmonat, named(step.MonthWorkflow))
	r.RegisterWorkflowWithOptions(openMonths, named(step.OpenMonthsWorkflow))
	r.RegisterWorkflowWithOptions(findMissingReadings, named(step.ReadingsWorkflow))
	r.RegisterWorkflowWithOptions(forward, named(step.ForwardingWorkflow))
	r.RegisterWorkflowWithOptions(keepInvoices, named(step.InvoiceWorkflow))
	r.RegisterWorkflowWithOptions(watchLimit, named(step.LimitWorkflow))
	r.RegisterWorkflowWithOptions(applyRetention, named(step.RetentionWorkflow))
}

// RegisterProcesses registers both sides of the processes of a catalogue, and nothing else.
func RegisterProcesses(r Registry, catalogue *process.Catalogue) {
	own := ownFlows()
	for _, p := range catalogue.All() {
		for _, d := range []process.Direction{process.Outgoing, process.Incoming} {
			r.RegisterWorkflowWithOptions(own.courseOf(side{p, d}).workflow, named(p.WorkflowType(d)))
		}
	}
}

func named(workflowType string) workflow.RegisterOptions {
	return workflow.RegisterOptions{Name: workflowType}
}

// flow is the course of one side of a process.
type flow func(*vorgang)

type side struct {
	process   *process.Process
	direction process.Direction
}

type flows map[side]flow

// ownFlows lists the sides that have several legs. Every other is one of the three shapes.
func ownFlows() flows {
	all := flows{}
	for _, more := range []flows{geliGasFlows(), stammdatenFlows(), wimGasFlows(), listFlows(), valueFlows()} {
		maps.Copy(all, more)
	}
	return all
}

// course is what the workflow of one side runs.
type course struct {
	flow  flow
	plain bool // it is one of the three shapes
}

func (own flows) courseOf(s side) course {
	switch {
	case own[s] != nil:
		return course{flow: own[s]}
	case s.process.IsNotice() && s.direction == process.Outgoing:
		return course{sendNotice, true}
	case s.process.IsNotice():
		return course{takeNotice, true}
	case s.direction == process.Outgoing:
		return course{ask, true}
	default:
		return course{answer, true}
	}
}

func (c course) workflow(ctx workflow.Context, in step.Vorgang) (step.Outcome, error) {
	v := newVorgang(ctx, in, c.plain)
	v.do(step.ReadVorgang)
	c.flow(v)
	v.stopTimer()
	v.do(step.CloseVorgang)
	drain(v.signals...)
	return step.Outcome{Status: v.Status, Codes: v.Codes}, v.err
}
