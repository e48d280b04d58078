package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// smallFile is the stored size up to which a file's steps begin as local ones. They say so if it turns out to be more work.
const smallFile = 32 << 10

// readInterchange checks a received file's syntax and answers with CONTRL. Then it validates each
// Vorgang in it, and either refuses it by APERAK or hands it to its own workflow.
func readInterchange(ctx workflow.Context, in step.Interchange) (step.Reading, error) {
	signals, local := workflow.GetSignalChannel(ctx, step.Signal), in.Size <= smallFile
	take := func(s step.Step[step.Interchange, step.Reading]) (step.Reading, error) {
		for {
			s.Local = local
			reading, err := run(ctx, s, in)
			if err != nil || !reading.Large {
				return reading, err
			}
			local = false
		}
	}
	reading, err := take(step.AcknowledgeFile)
	for try := 0; err == nil && reading.More; try++ {
		// What refers to something unknown is left over until the sender's earlier files are read.
		switch reading, err = take(step.MatchVorgaenge); {
		case err != nil || !reading.More:
		case reading.Woken:
			timerCtx, cancel := workflow.WithCancel(ctx)
			_, err = waitFor(ctx, signals, pauseTimer(timerCtx, try))
			cancel()
			drain(signals)
		default:
			err = pause(ctx, try)
		}
	}
	drain(signals)
	return reading, err
}
