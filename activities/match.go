package activities

import (
	"context"
	"errors"
	"io"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// matchVorgaenge takes in the Vorgänge of an accepted file as they stream past, each in its own
// transaction. It leaves the file accepted while one of them waits for earlier files.
func (a activities) matchVorgaenge(ctx context.Context, file *store.Interchange) (*store.Interchange, error) {
	if file.Status != store.InterchangeAccepted {
		return file, nil
	}
	content := a.Store.ReadContent(ctx, file)
	decoder := ahb.NewDecoder(unpack.Reader(content, vorgang.MaxUnpacked), a.Config.BookOptions())
	var (
		waiting bool
		failure error
	)
	for position := 0; ; position++ {
		entry, err := decoder.Next()
		if content.Err() != nil {
			return nil, content.Err()
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		err = a.guarded(func() error { return a.Match(ctx, file, position, entry) })
		if ownFault(ctx, err) && !errors.Is(err, vorgang.ErrEarlierFiles) {
			a.Log.Error("cannot match a Vorgang", "interchange", file.ID, "position", position, "error", store.Redacted(err))
			err = a.SetAside(ctx, file, position, entry)
		}
		switch {
		case errors.Is(err, vorgang.ErrEarlierFiles):
			waiting = true
		case err != nil && store.Unavailable(err):
			return nil, err
		case err != nil:
			failure = err // its neighbours go on
		}
	}
	if waiting || failure != nil {
		return file, failure
	}
	return a.FinishReading(ctx, file.ID)
}
