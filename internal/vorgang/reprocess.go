package vorgang

import (
	"context"

	"github.com/google/uuid"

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
		if !actor.Sees(file.Party) {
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
// file, or those of its Vorgänge that were not matched. The first time of receipt stands.
func (s *Service) Reprocess(ctx context.Context, actor Actor, id uuid.UUID, r Reason) (*store.Interchange, error) {
	takenIn := func(reason string) say.Text { return texts.T("file.reprocessed").With("reason", reason) }
	return s.actOnFile(ctx, actor, id, r, EventFileReprocessed, takenIn, func(w *Work, file *store.Interchange) error {
		switch {
		case file.Direction != process.Incoming:
			return Conflict(texts.T("file.is_outgoing"))
		case file.BeingRead():
			return Conflict(texts.T("file.being_read"))
		}
		if err := w.replaceFirstCopy(file); err != nil {
			return err
		}
		if err := w.tx.DropMessageDeadlines(ctx, file.ID); err != nil {
			return err
		}
		freed, err := w.tx.FreeUnmatched(ctx, file)
		switch {
		case err != nil:
			return err
		case file.Status == store.InterchangeProcessed && freed == 0:
			return Conflict(texts.T("file.all_processed"))
		case file.Status == store.InterchangeProcessed, file.Contrl != nil && file.Contrl.Accepted:
			file.Status = store.InterchangeAccepted // it has had its CONTRL
		default:
			// Its receiver may have become an own party since.
			content := w.tx.ReadContent(ctx, file)
			if party, own := s.Config.Party(ReadEnvelope(content).Receiver); own {
				file.Party, file.Candidates = party.ID, nil
			}
			if content.Err() != nil {
				return content.Err()
			}
			file.Status, file.Contrl, file.Findings = store.InterchangeReceived, nil, nil
		}
		file.Round++
		file.Problem, file.Attention = say.Text{}, ""
		return w.wakeReader(file)
	})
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
	return s.actOnFile(ctx, actor, id, r, EventFileResent, resent, func(w *Work, file *store.Interchange) error {
		switch {
		case file.Direction != process.Outgoing:
			return Conflict(texts.T("file.is_incoming"))
		case file.Status == store.InterchangeRefused:
			return Conflict(texts.T("file.reference_used_up"))
		case file.Status != store.InterchangeSealed:
			file.Round++
		}
		file.Status, file.Attempts, file.Attention = store.InterchangeSealed, 0, ""
		return w.wakeSender(file.Party, file.Partner)
	})
}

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
