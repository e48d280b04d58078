package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// smallFile is the size up to which a file's steps are quick enough to run locally.
const smallFile = 32 << 10

// readInterchange checks a received file's syntax and answers with CONTRL. Then it validates each
// Vorgang in it, and either refuses it by APERAK or hands it to its own workflow.
func readInterchange(ctx workflow.Context, in step.Interchange) (step.Reading, error) {
	acknowledge, match := step.AcknowledgeFile, step.MatchVorgaenge
	acknowledge.Local, match.Local = in.Size <= smallFile, in.Size <= smallFile

	reading, err := run(ctx, acknowledge, in)
	for try := 0; err == nil && reading.More; try++ {
		// What refers to something unknown is left over until the sender's earlier files are read.
		if reading, err = run(ctx, match, in); err == nil && reading.More {
			err = pause(ctx, try)
		}
	}
	drain(workflow.GetSignalChannel(ctx, step.Signal))
	return reading, err
}
