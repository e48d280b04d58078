package reading

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// quickTime is how long a quick reader matches.
const quickTime = time.Second

// Match takes in the Vorgänge of an accepted file as they stream past, each in its own
// transaction. It leaves the file accepted while one of them waits for earlier files.
func (r Reader) Match(ctx context.Context, file *store.Interchange) (*store.Interchange, error) {
	file, err := r.Acknowledge(ctx, file) // it may have had to wait
	if err != nil || file.Status != store.InterchangeAccepted {
		return file, err
	}
	if r.Quick && r.ReadsWhole(file.Type) && UnpacksBeyond(r.Store.ReadContent(ctx, file), quickSize) {
		return nil, vorgang.ErrBulk
	}
	switch taken, err := r.takeWhole(ctx, file); {
	case errors.Is(err, vorgang.ErrEarlierFiles):
		return file, nil
	case err != nil:
		return nil, err
	case taken:
		return r.FinishReading(ctx, file.ID)
	}
	var (
		waiting bool
		failure error
	)
	entries, started := r.ReadEntries(ctx, file), time.Now()
	for entries.Next() {
		if r.Quick && time.Since(started) > quickTime {
			return nil, vorgang.ErrBulk
		}
		position, entry := entries.Position, entries.Entry
		err := r.Guarded(func() error { return r.TakeEntry(ctx, entries) })
		if r.OwnFault != nil && r.OwnFault(err) && !errors.Is(err, vorgang.ErrEarlierFiles) {
			r.Log.Error("cannot match a Vorgang", "interchange", file.ID, "position", position, "error", store.Redacted(err))
			err = r.SetAside(ctx, r.ArrivalOf(file, position, entry))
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
	return r.FinishReading(ctx, file.ID)
}

func (r Reader) takeWhole(ctx context.Context, file *store.Interchange) (taken bool, err error) {
	if taken, err := oldsystem.New(r.Service).FollowAdvices(ctx, file); taken {
		return true, err
	}
	return r.TakeFile(ctx, file)
}

// Reply reads a small file that only acknowledges or answers, and reports whether it is done with it. What such a file does shows in
// the workflows of our requests, so it needs none of its own, unless something keeps it from being read at once.
func Reply(ctx context.Context, s *vorgang.Service, in step.Interchange) (done bool) {
	const largest, patience = 8 << 10, 3 * time.Second
	if in.Size > largest {
		return false
	}
	ctx, cancel := context.WithTimeout(store.Impatient(ctx), patience)
	defer cancel()
	r := Reader{Service: s, Quick: true}
	err := s.Guarded(func() error {
		file, err := s.Store.SmallInterchange(ctx, in.ID)
		if err != nil || file.Status != store.InterchangeReceived || s.ReadsWhole(file.Type) || oldsystem.New(s).Concerns(file) {
			return err
		}
		checked, report, err := r.check(ctx, file)
		opens := func(pid string) bool {
			kind, _ := s.Processes.Classify(file.Type, pid)
			return kind == process.KindRequest || kind == process.KindOther
		}
		if err != nil || !report.Valid || !report.Checked || slices.ContainsFunc(report.PIDs, opens) {
			return err
		}
		done, err = s.TakeAtOnce(ctx, file, checked)
		return err
	})
	return done && err == nil // the workflow meets any error again, and reports it
}
