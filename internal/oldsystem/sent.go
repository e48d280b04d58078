package oldsystem

import (
	"context"
	"errors"
	"io"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// inspectSent lets a file of the old system leave as it is, with two exceptions: a CONTRL that the partner must not get, and the
// numbers of Vorgänge that we have changed.
func (s *Service) inspectSent(ctx context.Context, seen *store.Interchange, check Check) (*store.Interchange, error) {
	checked, err := check()
	if err != nil {
		return nil, err
	}
	return s.onNew(ctx, seen, "inspect a file of the old system", func(b vorgang.Between, file *store.Interchange) error {
		file.Findings = checked.Findings
		copies, err := b.Tx.Copies(ctx, process.Outgoing, linkOf(file), file.Reference)
		learn := !checked.Faulty() && !checked.Test && (file.OriginalID != nil || len(copies) > 0 && copies[0].ID == file.ID)
		stopped := false
		switch {
		case err != nil, file.OriginalID != nil:
		case file.Type == typeContrl:
			stopped, err = s.inspectContrl(b, file)
		case (file.Type == typeAperak || process.CountsPositions(file.Type)) && !checked.Faulty():
			stopped, err = restoreNumbers(b, file)
		}
		if err != nil {
			return err
		} else if !stopped {
			return carryOn(b, file, learn)
		}
		file.Status = store.InterchangeStopped
		return errors.Join(b.LetPass(file), b.Tx.SaveInterchange(ctx, file))
	})
}

func (s *Service) inspectContrl(b vorgang.Between, file *store.Interchange) (stopped bool, err error) {
	var leaving store.Positions
	for entry, err := range s.entries(b.Ctx, b.Tx.Queries, file) {
		leaves := false
		if err == nil {
			leaves, err = takeContrl(b, file, entry.Data)
		}
		if err != nil {
			return false, err
		}
		if stopped = stopped || !leaves; leaves {
			leaving.Add(entry.Header.Index, entry.Header.Index)
		}
	}
	switch {
	case !stopped:
		return false, nil
	case leaving == nil:
		file.Problem = texts.T("outgoing.contrl_stopped")
		return true, nil
	}
	return true, sendChanged(b, file, leaving.Has, func(*edifact.Segment) (bool, *value) { return true, nil })
}

// copyOf is a file that a partner has sent under the reference that a CONTRL names, with its handover if it has one.
type copyOf struct{ file, handover *store.Interchange }

func (c copyOf) passed() bool { return c.file.Way() == store.WayPassed }

func lockCopies(b vorgang.Between, link store.Link, reference string) ([]copyOf, error) {
	files, err := b.Tx.Copies(b.Ctx, process.Incoming, link, reference)
	copies := make([]copyOf, len(files))
	for i := 0; i < len(files) && err == nil; i++ {
		c := &copies[i]
		if c.file, err = b.Tx.LockInterchange(b.Ctx, files[i].ID); err != nil {
			break
		}
		if c.handover, err = b.Tx.MadeFrom(b.Ctx, c.file.ID); err == nil {
			c.handover, err = b.Tx.LockInterchange(b.Ctx, c.handover.ID)
		} else {
			c.handover, err = nil, vorgang.IgnoreNotFound(err)
		}
	}
	return copies, err
}

// takeContrl notes a CONTRL of the old system, and reports whether the partner is to get it. The partner gets one for each file that it
// has sent: none where we have acknowledged the file, and none for a handover that a crash has made us repeat.
func takeContrl(b vorgang.Between, ack *store.Interchange, data ahb.Data) (leaves bool, err error) {
	contrl := process.ReadContrl(data)
	copies, err := lockCopies(b, linkOf(ack), contrl.Reference)
	if err != nil || len(copies) == 0 {
		return true, err
	}
	first := copies[0]
	repeated := slices.ContainsFunc(copies, func(c copyOf) bool { return c.handover != nil && c.handover.Passage.Begun > 1 })
	switch {
	case first.file.Way() == store.WayMixed && contrl.OnlyRepeat() && (repeated || first.handover.Contrl != nil):
		return false, nil
	case first.file.Way() == store.WayMixed:
		return false, b.Acknowledged(first.handover, first.file, ack, data)
	case !first.passed():
		return first.file.Contrl == nil, nil
	}
	if contrl.OnlyRepeat() && (repeated || len(copies) > 1) {
		copies = copies[1:]
	}
	if i := slices.IndexFunc(copies, func(c copyOf) bool { return c.passed() && c.file.Contrl == nil }); i >= 0 {
		return true, b.Acknowledged(copies[i].handover, copies[i].file, ack, data)
	}
	if was := first.file.Contrl; was != nil && was.Accepted != contrl.Accepted && !contrl.OnlyRepeat() { // it has thought again
		return true, b.Acknowledged(first.handover, first.file, ack, data)
	}
	return !repeated, nil
}

// restoreNumbers reports whether a file names Vorgänge that we have numbered anew, and so gives way to a changed one.
func restoreNumbers(b vorgang.Between, file *store.Interchange) (stopped bool, err error) {
	all, documents := func(int) bool { return true }, map[string]bool{}
	content := b.Tx.ReadContent(b.Ctx, file)
	err = copyEdited(io.Discard, unpack.Reader(content, vorgang.MaxUnpacked), all, restoring(nil, func(d string) { documents[d] = true }))
	if err != nil || len(documents) == 0 {
		return false, err
	}
	renumbered, err := b.Tx.Renumbered(b.Ctx, linkOf(file), slices.Collect(maps.Keys(documents)))
	if err != nil || len(renumbered) == 0 {
		return false, err
	}
	return true, sendChanged(b, file, all, restoring(renumbered, func(string) {}))
}

// sendChanged stores what the partner gets in place of a file. That is read like any other.
func sendChanged(b vorgang.Between, file *store.Interchange, keeps func(message int) bool, e edit) error {
	changed := &store.Interchange{
		ID: vorgang.NewID(), Direction: process.Outgoing, Party: file.Party, Partner: file.Partner, Reference: file.Reference,
		Type: file.Type, Status: store.InterchangeReceived, Actor: file.Actor, CreatedAt: file.CreatedAt, PreparedAt: file.PreparedAt,
		OriginalID: &file.ID, Passage: &store.Passage{Way: store.WaySent},
		Name: edifact.Header{Sender: file.Party, Receiver: file.Partner, Reference: file.Reference, PreparedAt: file.PreparedAt}.
			FileName(file.Type),
	}
	if err := rewrite(b, file, changed, keeps, e); err != nil {
		return err
	}
	file.Problem = texts.T("outgoing.replaced").With("interchangeId", changed.ID.String())
	return errors.Join(b.Tx.InsertInterchange(b.Ctx, changed), b.Read(changed))
}
