package activities

import (
	"context"
	"errors"
	"fmt"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type fileStep func(context.Context, *store.Interchange) (*store.Interchange, error)

// reading makes an activity of a step on a received file. A file on which the step keeps failing is
// set aside for a person, since deadlines wait for it.
func (a activities) reading(fn fileStep) func(context.Context, step.Interchange) (step.Reading, error) {
	return func(ctx context.Context, in step.Interchange) (step.Reading, error) {
		file, err := a.Store.Interchange(ctx, in.ID)
		if err != nil {
			return step.Reading{}, err
		}
		err = a.guarded(func() (err error) {
			file, err = fn(ctx, file)
			return err
		})
		if ownFault(ctx, err) {
			a.Log.Error("cannot read a file", "interchange", in.ID, "error", store.Redacted(err))
			file, err = a.FailReading(ctx, in.ID, "it could not be read through a fault of ours; see the log")
		}
		if err != nil {
			return step.Reading{}, err
		}
		return step.Reading{Status: string(file.Status), More: file.Status == store.InterchangeAccepted}, nil
	}
}

// acknowledgeFile checks a file's syntax, and has its CONTRL queued.
func (a activities) acknowledgeFile(ctx context.Context, file *store.Interchange) (*store.Interchange, error) {
	if file.Status != store.InterchangeReceived {
		return file, nil
	}
	content := a.Store.ReadContent(ctx, file)
	var checked vorgang.SyntaxCheck
	options := a.OptionsFor(file)
	options.OnSyntaxError = checked.Faults.Add
	report, err := ahb.Validate(unpack.Reader(content, vorgang.MaxUnpacked), options)
	if content.Err() != nil {
		return nil, content.Err()
	}
	checked.Findings = report.Findings
	if damage, ok := errors.AsType[*unpack.Error](err); ok {
		checked.Faults.Overrule(&edifact.Error{Code: edifact.CodeMissing, Tag: edifact.UNZ})
		checked.Findings = ahb.Findings{{
			Severity: ahb.SeverityError, Level: ahb.LevelSyntax, Code: edifact.CodeMissing.String(), Tag: "UNZ", Text: damage.Error(),
		}}
	} else if err != nil {
		return nil, fmt.Errorf("check the file %s: %w", file.ID, err)
	}
	content.Rewind()
	if checked.Header = vorgang.ReadEnvelope(content).Header; content.Err() != nil {
		return nil, content.Err()
	}
	return a.Acknowledge(ctx, file.ID, checked)
}
