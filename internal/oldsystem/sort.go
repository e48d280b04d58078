package oldsystem

import (
	"context"
	"slices"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A set of entries is looked up together. It ends at so many entries or segments.
const entriesPerSet, segmentsPerSet = 500, 20_000

// sorting is who gets what of one file.
type sorting struct {
	owners owner
	// passed has the positions that are the old system's alone. Its part has the messages in messages, without the segments in left.
	passed, messages, left store.Positions
	// kept has the numbers of the Vorgänge in that part, by document, where they count positions. cutFrom has those that lose some.
	kept    map[string][]string
	cutFrom map[string]bool
}

func (t *sorting) add(in incoming, o owner) {
	document, counts := in.Header.DocumentNumber, process.CountsPositions(in.Header.Type)
	if t.owners |= o; o == theirs {
		t.passed.Add(in.position, in.position)
	}
	if o == ours {
		t.left.Add(in.FirstSegment, max(in.LastSegment, in.FirstSegment))
	} else {
		t.messages.Add(in.Header.Index, in.Header.Index)
	}
	switch {
	case counts && o == ours:
		t.cutFrom[document] = true
	case counts:
		t.kept[document] = append(t.kept[document], in.Vorgangsnummer)
	}
}

func (t *sorting) renumbered() map[string][]string {
	changed := map[string][]string{}
	for document, numbers := range t.kept {
		if t.cutFrom[document] {
			changed[document] = numbers
		}
	}
	return changed
}

func (s *Service) sort(ctx context.Context, file *store.Interchange) (*sorting, error) {
	var (
		t        = &sorting{kept: map[string][]string{}, cutFrom: map[string]bool{}}
		j        = &judge{Service: s, ctx: ctx, file: file, inFile: map[string]owner{}}
		set      []incoming
		segments int
		last     incoming
		lastIs   owner
	)
	flush := func() (err error) {
		err = j.lookUp(set)
		for i := 0; i < len(set) && err == nil; i++ {
			// The rows of a list go where its first goes.
			if in := set[i]; lastIs == 0 || !s.IsList(in.PID) || in.PID != last.PID || in.Header.Index != last.Header.Index {
				last = in
				lastIs, err = j.owner(in)
			}
			t.add(set[i], lastIs)
		}
		set, segments = nil, 0
		return err
	}
	position := 0
	for entry, err := range s.entries(ctx, s.Store.Queries, file) {
		if err != nil {
			return nil, err
		}
		set, segments = append(set, s.describe(file, position, entry)), segments+entry.LastSegment-entry.FirstSegment
		if position++; len(set) == entriesPerSet || segments >= segmentsPerSet {
			if err := flush(); err != nil {
				return nil, err
			}
		}
	}
	return t, flush()
}

// sortReceived decides once whose a partner's file is. The same transaction acknowledges it, or leaves that to the old system, and
// makes the handover. That leaves when we have read the file.
func (s *Service) sortReceived(ctx context.Context, seen *store.Interchange, check Check) (*store.Interchange, error) {
	owned := vorgang.Digest(s.Config.OldSystemOf(seen.Party).Owned()...)[:12]
	// A request that comes twice must not go to us and to the old system.
	if waiting, err := s.Store.SortedOtherwise(ctx, linkOf(seen), owned, seen.CreatedAt); err != nil {
		return nil, err
	} else if waiting {
		return nil, vorgang.ErrEarlierFiles
	}
	sorted, err := s.sort(ctx, seen)
	if err != nil {
		return nil, err
	}
	checked, err := check()
	if err != nil {
		return nil, err
	}
	first, err := s.firstCopy(ctx, seen)
	if err != nil {
		return nil, err
	}
	suspect, err := s.mayHideASender(ctx, seen, checked)
	if err != nil {
		return nil, err
	}
	return s.onNew(ctx, seen, "sort a file", func(b vorgang.Between, file *store.Interchange) error {
		file.Passage = &store.Passage{Way: store.WayKept, Owned: owned}
		if !suspect && goesOnWhole(file, first, checked, sorted) {
			return passWhole(b, file, first, checked)
		}
		if err := b.Acknowledge(file, checked); err != nil || file.Status != store.InterchangeAccepted || sorted.owners&theirs == 0 {
			return err
		}
		return passPart(b, file, checked, sorted)
	})
}

// firstCopy is the file whose reference another repeats, or nil. It must be sorted first, since its repeat goes the same way.
func (s *Service) firstCopy(ctx context.Context, file *store.Interchange) (*store.Interchange, error) {
	if file.DuplicateOf == nil {
		return nil, nil
	}
	first, err := s.Store.Interchange(ctx, *file.DuplicateOf)
	if err == nil && first.Status == store.InterchangeReceived {
		return nil, vorgang.ErrEarlierFiles
	}
	return first, err
}

// goesOnWhole is false for a file that is addressed to no own party, which we refuse. It may be another party's.
func goesOnWhole(file, first *store.Interchange, checked vorgang.SyntaxCheck, sorted *sorting) bool {
	switch {
	case len(file.Candidates) > 1, len(file.Candidates) == 1 && checked.Reference != "":
		return false
	case first != nil:
		return first.Way() == store.WayPassed && first.Party == file.Party && (first.SHA256 == file.SHA256 || sorted.owners&ours == 0)
	}
	return sorted.owners&ours == 0
}

func passWhole(b vorgang.Between, file, first *store.Interchange, checked vorgang.SyntaxCheck) error {
	file.Passage.Way, file.Findings = store.WayPassed, checked.Findings
	handover := handoverOf(b, file)
	handover.Name = deliveryName(file, checked.Header, isPacked(b.Tx.ReadContent(b.Ctx, file)))
	handover.Size, handover.SHA256, handover.Passage.Whole = file.Size, file.SHA256, true
	if err := b.Tx.InsertInterchange(b.Ctx, handover); err != nil {
		return err
	}
	replaces := first != nil && first.SHA256 != file.SHA256 && slices.ContainsFunc(first.Findings, vorgang.RefusesFile)
	return carryOn(b, file, !checked.Faulty() && !checked.Test && (first == nil || replaces))
}

// passPart makes the old system's part of a mixed file. It keeps the envelope, so that all which the old system says about it has the
// references that the partner knows.
func passPart(b vorgang.Between, file *store.Interchange, checked vorgang.SyntaxCheck, sorted *sorting) error {
	file.Passage.Way, file.Passage.Passed, file.Passage.Renumbered = store.WayMixed, sorted.passed, sorted.renumbered()
	handover := handoverOf(b, file)
	handover.Name = checked.FileName(file.Type)
	if err := rewrite(b, file, handover, sorted.messages.Has, cutting(sorted.left, process.CountsPositions(file.Type))); err != nil {
		return err
	}
	if err := b.Tx.InsertInterchange(b.Ctx, handover); err != nil {
		return err
	}
	return b.Tx.SaveInterchange(b.Ctx, file)
}

// handoverOf has no reference of its own, since those of two partners may be alike.
func handoverOf(b vorgang.Between, file *store.Interchange) *store.Interchange {
	return &store.Interchange{
		ID: vorgang.NewID(), Direction: process.Outgoing, Party: file.Party, Partner: store.OldSystem, Type: file.Type,
		Status: store.InterchangeSealed, Actor: b.Actor.Name, CreatedAt: b.Now, PreparedAt: file.PreparedAt, OriginalID: &file.ID,
		Passage: &store.Passage{Way: store.WayHandover, Sender: file.Partner},
	}
}
