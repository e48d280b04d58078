package vorgang

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// actOnFile runs a clerk's action on one locked file, and records who did it and why.
func (s *Service) actOnFile(ctx context.Context, actor Actor, id uuid.UUID, r Reason, event string, action action,
	fn func(*Work, *store.Interchange) error,
) (file *store.Interchange, err error) {
	err = s.InTx(ctx, actor, "record "+event, func(w *Work) error {
		if file, err = w.tx.LockInterchange(ctx, id); err != nil {
			return err
		}
		if !actor.Sees(file.Party) || file.Custody == store.FileDeleted {
			return ErrNotFound
		}
		if err := actor.Seen.checkFile(file); err != nil {
			return err
		}
		text, err := r.because(action)
		if err == nil {
			err = fn(w, file)
		}
		if err != nil {
			return err
		}
		return w.noteFile(file, event, text)
	})
	return file, err
}

// Reprocess takes in again what we refused or could not process through our own fault: a whole
// file, or those of its Vorgänge that were not matched. The first time of receipt stands, and a
// request that we refused keeps its Vorgang.
func (s *Service) Reprocess(ctx context.Context, actor Actor, id uuid.UUID, r Reason) (*store.Interchange, error) {
	takenIn := func(reason string) say.Text { return texts.T("file.reprocessed").With("reason", reason) }
	return s.actOnFile(ctx, actor, id, r, EventFileReprocessed, takenIn, (*Work).reprocess)
}

func (w *Work) reprocess(file *store.Interchange) error {
	switch {
	case file.Direction != process.Incoming:
		return Conflict(texts.T("file.is_outgoing"))
	case file.BeingRead():
		return Conflict(texts.T("file.being_read"))
	case file.Way() == store.WayPassed && file.Attention != store.AttentionFailed:
		return Conflict(texts.T("old_system.has_file"))
	case file.Custody != "":
		return Conflict(texts.T("file.has_lost_messages"))
	}
	if err := w.replaceFirstCopy(file); err != nil {
		return err
	}
	if err := w.tx.DropMessageDeadlines(w.Ctx, file.ID); err != nil {
		return err
	}
	freed, err := w.tx.FreeUnmatched(w.Ctx, file)
	switch {
	case err != nil:
		return err
	case file.Status == store.InterchangeProcessed && freed == 0:
		return Conflict(texts.T("file.all_processed"))
	case file.Status == store.InterchangeProcessed, file.Way() == store.WayPassed, file.Way() == store.WayMixed,
		file.Contrl != nil && file.Contrl.Accepted:
		file.Status = store.InterchangeAccepted // it has had its CONTRL
	default:
		// Its receiver may have become an own party since.
		content := w.tx.ReadContent(w.Ctx, file)
		if party, own := w.Config.Party(ReadEnvelope(content).Receiver); own {
			file.Party, file.Candidates = party.ID, nil
		}
		if content.Err() != nil {
			return content.Err()
		}
		file.Status, file.Contrl, file.Findings, file.Passage = store.InterchangeReceived, nil, nil, nil
	}
	file.Round++
	file.Problem, file.Attention = say.Text{}, ""
	return w.wakeReader(file)
}

// resumeRefused gives the new Vorgang of a request the identity of the one that we refused when its file was last read.
func (w *Work) resumeRefused(v *store.Vorgang, m *store.Message) error {
	earlier, err := w.tx.EarlierReading(w.Ctx, w.reading, m.Key)
	if err != nil || earlier.VorgangID == nil {
		return IgnoreNotFound(err)
	}
	old, err := w.Lock(*earlier.VorgangID)
	if err == nil && old.Direction == process.Incoming && old.Status == process.Refused {
		v.ID, v.Seq, v.CreatedAt, v.Round = old.ID, old.Seq, old.CreatedAt, old.Round+1
	}
	return err
}

func (w *Work) replaceRefused(v *store.Vorgang) error {
	if err := w.tx.ReplaceVorgang(w.Ctx, v); err != nil {
		return err
	}
	w.held[v.ID] = v
	return w.Event(v, EventReprocessed, texts.T("message.read_again"))
}

// refusedBefore reports whether the partner has had an APERAK with these faults, from an earlier reading of the file.
func (w *Work) refusedBefore(file *store.Interchange, m *store.Message, faults ahb.Findings) (bool, error) {
	earlier, err := w.tx.EarlierReading(w.Ctx, file, m.Key)
	if err != nil {
		return false, IgnoreNotFound(err)
	}
	sent := earlier.Findings
	ofRoles := func(f ahb.Finding) bool {
		return f.Code == process.AperakSenderRole || f.Code == process.AperakReceiverRole
	}
	if i := slices.IndexFunc(sent, ofRoles); i >= 0 {
		sent = sent[i : i+1] // that APERAK has named nothing else
	}
	return !slices.ContainsFunc(faults, func(f ahb.Finding) bool {
		return !slices.ContainsFunc(sent, func(told ahb.Finding) bool {
			return told.Severity == f.Severity && told.Code == f.Code && told.Segment == f.Segment && told.Text == f.Text
		})
	}), nil
}

// replaceFirstCopy lets a repeat stand for the first file under its reference, if that had other bytes
// and nothing of it was taken in, as when it was cut short on its way to us.
func (w *Work) replaceFirstCopy(file *store.Interchange) error {
	if file.DuplicateOf == nil {
		return nil
	}
	first, err := w.tx.LockInterchange(w.Ctx, *file.DuplicateOf)
	if err != nil {
		return err
	}
	untouched := first.Status == store.InterchangeRefused || first.Status == store.InterchangeUnreadable
	if !untouched || first.DuplicateOf != nil || first.SHA256 == file.SHA256 {
		return Conflict(texts.T("file.is_repeat").With("interchangeId", file.DuplicateOf.String()))
	}
	return w.tx.ReassignReference(w.Ctx, file)
}

// Resend delivers a sealed file again, with the same reference and bytes.
func (s *Service) Resend(ctx context.Context, actor Actor, id uuid.UUID, r Reason) (*store.Interchange, error) {
	resent := func(reason string) say.Text { return texts.T("file.resent").With("reason", reason) }
	return s.actOnFile(ctx, actor, id, r, EventFileResent, resent, (*Work).resend)
}

func (w *Work) resend(file *store.Interchange) error {
	switch {
	case file.Direction != process.Outgoing:
		return Conflict(texts.T("file.is_incoming"))
	case file.Custody == store.FileRestricted:
		return Conflict(restricted())
	case file.BeingRead():
		return Conflict(texts.T("file.being_read"))
	case file.Status == store.InterchangeStopped:
		return Conflict(texts.T("old_system.file_stopped"))
	case file.Status == store.InterchangeRefused && file.Way() != store.WayHandover:
		return Conflict(texts.T("file.reference_used_up"))
	case file.Status != store.InterchangeSealed:
		file.Round++
	}
	file.Status, file.Attempts, file.Attention = store.InterchangeSealed, 0, ""
	return w.wakeSender(file.Party, file.Partner)
}

func restricted() say.Text { return texts.T("file.restricted") }

// SkipFile gives up on a file that holds up the later ones, until it is resent or reprocessed.
func (s *Service) SkipFile(ctx context.Context, actor Actor, id uuid.UUID, r Reason) (*store.Interchange, error) {
	skipped := func(reason string) say.Text { return texts.T("file.skipped").With("reason", reason) }
	return s.actOnFile(ctx, actor, id, r, EventFileSkipped, skipped, func(w *Work, file *store.Interchange) error {
		if file.BeingRead() {
			return w.setAside(file, texts.T("file.reading_stopped"))
		}
		if file.Status != store.InterchangeSealed {
			return Conflict(texts.T("file.cannot_be_skipped"))
		}
		file.Status, file.Attention = store.InterchangeUndeliverable, store.AttentionUndeliverable
		return nil
	})
}

// DismissFile takes a file off the list of what needs a person.
func (s *Service) DismissFile(ctx context.Context, actor Actor, id uuid.UUID, r Reason) (*store.Interchange, error) {
	return s.actOnFile(ctx, actor, id, r, EventFileDismissed, dismissed, func(w *Work, file *store.Interchange) error {
		if file.Attention == "" {
			return Conflict(texts.T("file.nothing_to_dismiss"))
		}
		file.Attention = ""
		return w.tx.DropMessageDeadlines(ctx, file.ID)
	})
}
