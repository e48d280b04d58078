package activities

import (
	"context"
	"errors"
	"fmt"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// matchVorgaenge takes in the Vorgänge of an accepted file as they stream past, each in its own
// transaction. It leaves the file accepted while one of them waits for earlier files.
func (a activities) matchVorgaenge(ctx context.Context, file *store.Interchange) (*store.Interchange, error) {
	if file.Status != store.InterchangeAccepted {
		return file, nil
	}
	switch taken, err := a.TakeFile(ctx, file); {
	case errors.Is(err, vorgang.ErrEarlierFiles):
		return file, nil
	case err != nil:
		return nil, err
	case taken:
		return a.FinishReading(ctx, file.ID)
	}
	var (
		waiting bool
		failure error
	)
	entries := a.ReadEntries(ctx, file)
	for entries.Next() {
		position, entry := entries.Position, entries.Entry
		err := a.guarded(func() error { return a.TakeEntry(ctx, entries) })
		if ownFault(ctx, err) && !errors.Is(err, vorgang.ErrEarlierFiles) {
			a.Log.Error("cannot match a Vorgang", "interchange", file.ID, "position", position, "error", store.Redacted(err))
			err = a.SetAside(ctx, a.ArrivalOf(file, position, entry))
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
	if err := entries.Err(); err != nil {
		return nil, fmt.Errorf("read the file %s: %w", file.ID, err)
	}
	if waiting || failure != nil {
		return file, failure
	}
	return a.FinishReading(ctx, file.ID)
}
