package activities

import (
	"context"
	"errors"
	"time"

	"go.temporal.io/sdk/activity"

	"github.com/makoflow/makoflow/internal/reading"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// mediumFile is the unpacked size up to which a file does not queue behind those that take minutes.
const mediumFile = 1 << 20

type fileStep func(reading.Reader, context.Context, *store.Interchange) (*store.Interchange, error)

var errStopped = errors.New("the file is no longer to be read")

// onFile makes an activity of a step on a received file. A file on which the step keeps failing is
// set aside for a person, since deadlines wait for it.
func (a activities) onFile(fn fileStep) func(context.Context, step.Interchange) (step.Reading, error) {
	return func(ctx context.Context, in step.Interchange) (step.Reading, error) {
		file, err := a.Store.Interchange(ctx, in.ID)
		if err != nil {
			return step.Reading{}, err
		}
		reader := reading.Reader{
			Service: a.Service, Quick: activity.GetInfo(ctx).IsLocalActivity, OwnFault: func(err error) bool { return ownFault(ctx, err) },
		}
		before := *file
		read := func(ctx context.Context) error {
			return a.Guarded(func() (err error) {
				file, err = fn(reader, ctx, file)
				return err
			})
		}
		if reader.Quick || !file.BeingRead() {
			err = read(ctx)
		} else {
			err = a.readInLane(ctx, &before, read)
		}
		switch {
		case errors.Is(err, vorgang.ErrBulk):
			return step.Reading{Status: string(before.Status), Large: true}, nil
		case errors.Is(err, errStopped):
			return step.Reading{Status: string(store.InterchangeFailed)}, nil
		case ownFault(ctx, err), keepsFailing(ctx, err) && ctx.Err() != nil: // or it never finishes in time
			ctx, cancel := afterwards(ctx)
			defer cancel()
			a.Log.Error("cannot read a file", "interchange", in.ID, "error", store.Redacted(err))
			file, err = a.FailReading(ctx, in.ID, texts.T("file.read_failed"))
		}
		if err != nil {
			return step.Reading{}, err
		}
		more, woken := file.BeingRead(), a.ReadsWhole(file.Type) || a.Config.OldSystemOf(file.Party) != nil
		return step.Reading{Status: string(file.Status), More: more, Woken: more && woken}, nil
	}
}

// readInLane reads when there is room, and only as long as no person has stopped the file.
func (a activities) readInLane(ctx context.Context, file *store.Interchange, read func(context.Context) error) error {
	lane := a.mediumFiles
	if file.Size > mediumFile || reading.UnpacksBeyond(a.Store.ReadContent(ctx, file), mediumFile) {
		lane = a.largeFiles
	}
	return lane.run(ctx, file.Partner+" "+file.Type, func(ctx context.Context) error {
		ctx, stop := context.WithCancelCause(ctx)
		defer stop(nil)
		go func() {
			for ; ctx.Err() == nil; time.Sleep(time.Second) {
				now, err := a.Store.Interchange(context.WithoutCancel(ctx), file.ID)
				if err == nil && (now.Status == store.InterchangeFailed || now.Round != file.Round) {
					stop(errStopped)
				}
			}
		}()
		err := read(ctx)
		if cause := context.Cause(ctx); err != nil && errors.Is(cause, errStopped) {
			return cause
		}
		return err
	})
}
