// Package importer loads the archive of another system as history, and resumes what is open in it.
package importer

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Service imports into one installation.
type Service struct {
	*vorgang.Service
	// Restored says that the archive holds what a restored database has forgotten. Beside an old system, the Vorgänge of our own
	// processes are then ours, and not that system's.
	Restored bool
}

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{Service: kernel} }

// actor is the actor of all that an import records.
var actor = vorgang.Actor{Name: "import"}

// ErrNothingOwn says that an archive has nothing to load, which mostly means that the configuration is the wrong one.
var ErrNothingOwn = errors.New("no file of the archive is from or to an own party")

// Imported counts what an import did, or would do. A file or Vorgang between two own parties counts for each.
type Imported struct {
	Files      int `json:"files"`
	KnownFiles int `json:"knownFiles"` // stored before
	// LeftOut counts repeats, test files, those without a readable UNB, and those of no own party.
	LeftOut int `json:"leftOut"`
	Ended   int `json:"ended"`   // Vorgänge loaded as history
	Resumed int `json:"resumed"` // Vorgänge that go on, here or in the old system
}

// side is how one own party sees an archived file.
type side struct {
	party, partner string
	direction      process.Direction
}

func (s *Service) sidesOf(f *audit.File) (sides []side) {
	if f.CopyOf != nil || f.Test || f.Reference == "" || f.At.IsZero() {
		return nil
	}
	for _, candidate := range []side{{f.Sender, f.Receiver, process.Outgoing}, {f.Receiver, f.Sender, process.Incoming}} {
		if _, own := s.Config.Party(candidate.party); own {
			sides = append(sides, candidate)
		}
	}
	return sides
}

// What is imported gets IDs that follow from its content, so that a second run finds it.
var importSpace = uuid.MustParse("6d616b6f-666c-4f77-8000-696d706f7274")

func importedFileID(party string, f *audit.File) uuid.UUID {
	return uuid.NewSHA1(importSpace, append([]byte(party), f.Sum[:]...))
}

func importedID(party string, m *audit.Message) uuid.UUID {
	return uuid.NewSHA1(importedFileID(party, m.File), []byte(strconv.Itoa(m.Position)))
}

// importedKey is the key that the message would have had live, so that a resumed workflow finds its request sent.
func (s *Service) importedKey(party string, m *audit.Message) string {
	if s.opensVorgang(m) && m.File.Sender == party {
		return vorgang.MessageKey(&store.Vorgang{ID: importedID(party, m)}, vorgang.KeyRequest)
	}
	return importedFileID(party, m.File).String() + "/" + strconv.Itoa(m.Position)
}

// opensVorgang is false for lists and series, which are kept as files only, and for what no process takes.
func (s *Service) opensVorgang(m *audit.Message) bool {
	return m.Vorgang != nil && m.Vorgang.HasProcess() && m.Vorgang.Request == m && !s.ComesInBulk(m.File.Type, m.PID)
}

// Import loads an audited archive as history, changes the register as its ended Vorgänge say, and
// resumes the open ones with their original deadlines. It sends nothing. Each file and each Vorgang
// is a transaction, and a second run adds only what the first did not.
func (s *Service) Import(
	ctx context.Context, report *audit.Report, dryRun bool, progress func(done, all int),
) (result Imported, err error) {
	if !slices.ContainsFunc(report.Interchanges, func(f *audit.File) bool { return s.sidesOf(f) != nil }) {
		return result, ErrNothingOwn
	}
	vorgaenge, invoices := s.inOrderOfEnds(report.Vorgaenge), s.advisedAmong(report.Vorgaenge)
	all := len(report.Interchanges) + len(vorgaenge) + len(invoices)

	fresh := map[uuid.UUID]bool{}
	for i, f := range report.Interchanges {
		sides := s.sidesOf(f)
		if len(sides) == 0 {
			result.LeftOut++
		}
		for _, seen := range sides {
			known, err := s.importFile(ctx, f, seen, dryRun)
			if err != nil {
				return result, fmt.Errorf("%s: %w", f.Name, err)
			}
			if fresh[importedFileID(seen.party, f)] = !known; known {
				result.KnownFiles++
			} else {
				result.Files++
			}
		}
		progress(i+1, all)
	}
	if !dryRun {
		if err := s.findParents(ctx, vorgaenge); err != nil {
			return result, err
		}
	}
	for i, v := range vorgaenge {
		for _, seen := range s.sidesOf(v.Request.File) {
			changed := dryRun && fresh[importedFileID(seen.party, v.Request.File)]
			if !changed {
				if changed, err = s.importEnd(ctx, v, seen, dryRun); err != nil {
					return result, fmt.Errorf("%s, Vorgang %s: %w", v.Request.File.Name, v.Request.Number, err)
				}
			}
			if changed {
				result.count(v.Status)
			}
		}
		progress(len(report.Interchanges)+i+1, all)
	}
	err = s.importAdvised(ctx, invoices, dryRun, &result, func(done int) { progress(all-len(invoices)+done, all) })
	return result, err
}

func (r *Imported) count(status process.Status) {
	if status.Open() {
		r.Resumed++
	} else {
		r.Ended++
	}
}

// importFile stores a file with its messages, and the Vorgänge that it opens, as yet without a workflow.
func (s *Service) importFile(ctx context.Context, f *audit.File, seen side, dryRun bool) (known bool, err error) {
	file := &store.Interchange{
		ID: importedFileID(seen.party, f), Direction: seen.direction, Party: seen.party, Partner: vorgang.Label(seen.partner),
		Reference: vorgang.Label(f.Reference), Type: vorgang.Label(f.Type), Name: vorgang.Label(f.Name), Actor: actor.Name, CreatedAt: f.At,
		PreparedAt: f.At,
		Source:     new("import:" + seen.party + ":" + hex.EncodeToString(f.Sum[:])), Status: store.InterchangeProcessed,
	}
	if _, err := s.Store.Interchange(ctx, file.ID); !errors.Is(err, vorgang.ErrNotFound) {
		return true, err
	}
	if live, err := s.Store.InterchangeByReference(ctx, file.Direction, file.Partner, file.Reference); err == nil &&
		live.Party == file.Party {
		return true, nil
	} else if dryRun || (err != nil && !errors.Is(err, vorgang.ErrNotFound)) {
		return false, vorgang.IgnoreNotFound(err)
	}
	if seen.direction == process.Outgoing {
		file.Status, file.DeliveredAt = store.InterchangeDelivered, &f.At
		// A resend delivers it under this name, which the archive's path is not fit to be.
		file.Name = edifact.Header{Sender: f.Sender, Receiver: f.Receiver, Reference: f.Reference, PreparedAt: f.At}.FileName(f.Type)
	}
	if s.Config.OldSystemOf(seen.party) != nil && !s.isOurs(f, seen) { // what still comes for it is the old system's
		file.Passage = &store.Passage{Way: map[process.Direction]store.Way{
			process.Incoming: store.WayPassed, process.Outgoing: store.WaySent,
		}[seen.direction]}
	}
	if f.Refused() {
		file.Status = store.InterchangeRefused
	} else if f.Contrl != nil && seen.direction == process.Outgoing {
		file.Status = store.InterchangeAcknowledged
	}
	if f.Contrl != nil {
		file.Contrl = &store.Contrl{Accepted: !f.Refused()}
	}
	return false, s.InHistory(ctx, actor, "import a file", func(w vorgang.History) error {
		content := w.Tx.WriteContent(ctx, file.ID)
		err := f.Raw(func(r io.Reader) error {
			_, err := io.Copy(content, r)
			return err
		})
		if err == nil {
			err = content.Finish(file)
		}
		if err == nil {
			err = w.Tx.InsertInterchange(ctx, file)
		}
		if err != nil || f.Syntax != nil {
			return err
		}
		return f.Read(func(r io.Reader) error {
			return s.importMessages(w, ahb.NewDecoder(r, s.Config.BookOptions()), f, file)
		})
	})
}

// isOurs reports whether a file that a restore has lost holds a message of a process that we own.
func (s *Service) isOurs(f *audit.File, seen side) bool {
	return s.Restored && slices.ContainsFunc(f.Messages, func(m *audit.Message) bool {
		return m.Vorgang != nil && m.Vorgang.HasProcess() && s.Config.Owns(seen.party, m.Vorgang.Process.Name)
	})
}

func (s *Service) importMessages(w vorgang.History, decoder *ahb.Decoder, f *audit.File, file *store.Interchange) error {
	position := -1
	for _, m := range f.Messages {
		var entry ahb.Entry
		for ; position < m.Position; position++ {
			var err error
			if entry, err = decoder.Next(); err != nil {
				return fmt.Errorf("the file has changed since it was audited: %w", err)
			}
		}
		message := &store.Message{
			ID: vorgang.NewID(), Key: s.importedKey(file.Party, m), Direction: file.Direction, Party: file.Party, Partner: file.Partner,
			Kind:  m.Kind,
			State: store.MessageMatched, Type: entry.Header.Type, Version: entry.Header.Version, PID: m.PID, Vorgangsnummer: m.Number,
			InterchangeID: &file.ID, MessageReference: entry.Header.Reference, DocumentNumber: m.Document, CreatedAt: f.At,
		}
		if m.Kind == process.KindOther {
			message.Data = process.Flat(entry)
		} else if !s.ComesInBulk(f.Type, "") {
			message.Data = s.ContentOf(entry)
		}
		if file.Direction == process.Outgoing {
			message.State = store.MessageSealed
		}
		if m.Refusal != nil {
			message.State = store.MessageRefused
		}
		if s.opensVorgang(m) {
			if err := s.importRequest(w, m, message); err != nil {
				return err
			}
		}
		if _, err := w.Tx.InsertMessage(w.Ctx, message); err != nil {
			return err
		}
	}
	return nil
}

// requested is the Vorgang of a request, as yet without an answer or a workflow.
func (s *Service) requested(id uuid.UUID, p *process.Process, request *store.Message) *store.Vorgang {
	return &store.Vorgang{
		ID: id, Process: p.Name, Direction: request.Direction, Party: request.Party, Partner: request.Partner,
		Vorgangsnummer: request.Vorgangsnummer, Location: process.Location(request.Data), PID: request.PID, Version: request.Version,
		Status: process.AwaitingAnswer, Data: request.Data, CreatedAt: request.CreatedAt, SentAt: &request.CreatedAt, WorkflowDone: true,
		OldSystem: s.Config.OldSystemOf(request.Party) != nil && (!s.Restored || !s.Config.Owns(request.Party, p.Name)),
	}
}

func (s *Service) importRequest(w vorgang.History, m *audit.Message, request *store.Message) error {
	v := s.requested(importedID(request.Party, m), m.Vorgang.Process, request)
	switch {
	case m.Vorgang.Status == process.Refused:
		v.Status, v.EndedBy, v.EndedAt = process.Refused, process.ByRefusal, &m.Vorgang.At
	case v.Direction == process.Incoming && v.OldSystem:
		v.Checks = vorgang.WithOldSystem()
	case v.Direction == process.Incoming:
		// The old system may have taken steps that the archive does not show, so a person decides.
		v.Status, v.Checks = process.AwaitingDecision, vorgang.MayHaveActed(texts.T("import.may_have_acted"))
	}
	earlier, err := w.LockByNumber(store.Number{Party: v.Party, Partner: v.Partner, Direction: v.Direction,
		Vorgangsnummer: v.Vorgangsnummer}, []string{v.Process})
	if err == nil && earlier.Status != process.Refused {
		return nil // it has come live as well
	}
	if err := vorgang.IgnoreNotFound(err); err != nil {
		return err
	}
	request.VorgangID = &v.ID
	return w.Insert(v, texts.T("import.imported"))
}
