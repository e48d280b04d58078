package oldsystem

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// repeatWindow is how long the same bytes count as the same delivery, which a crash has repeated. After it, they are sent again.
const repeatWindow = time.Hour

// Take stores a file of the old system, and has it sent. It refuses one that cannot leave, and returns after the commit.
func (s *Service) Take(ctx context.Context, actor vorgang.Actor, u vorgang.Upload) (*store.Interchange, error) {
	return s.take(ctx, actor, u, false)
}

// FromOutbox is Take for the folder of these parties. Nobody is there to hear a refusal, so such a file is stored for a person.
func (s *Service) FromOutbox(parties []string) func(context.Context, transport.Arrival) error {
	actor := vorgang.Actor{Name: store.OldSystem, Parties: parties}
	return func(ctx context.Context, a transport.Arrival) error {
		source := store.OldSystem + ":" + parties[0] + ":" + a.Source
		_, err := s.take(ctx, actor, vorgang.Upload{Name: a.Name, Source: source, At: a.At, Content: a.Content}, true)
		if errors.Is(err, store.ErrSourceTaken) {
			return nil
		}
		return err
	}
}

func (s *Service) take(ctx context.Context, actor vorgang.Actor, u vorgang.Upload, keepsAll bool) (*store.Interchange, error) {
	file, envelope, err := u.Begin(actor, process.Outgoing)
	if err != nil {
		return nil, err
	}
	file.Party, file.Passage = envelope.Sender, &store.Passage{Way: store.WaySent}
	refusal := s.refusalOf(actor, envelope)
	if refusal != nil && !keepsAll {
		return nil, refusal
	} else if refusal != nil {
		file.Party, file.Candidates, file.Reference = actor.Parties[0], actor.Parties, "" // it may be that of any
	}
	err = s.InBetween(ctx, actor, "store a file of the old system", true, func(b vorgang.Between) error {
		if err := b.Write(file, u); err != nil {
			return err
		}
		if refusal != nil {
			return stop(b, file, sayingOf(refusal))
		}
		if err := b.Tx.LockName(ctx, "sent/"+file.Partner+"/"+file.Reference); err != nil {
			return err
		}
		copies, err := b.Tx.Copies(ctx, process.Outgoing, linkOf(file), file.Reference)
		same := slices.IndexFunc(copies, func(o *store.Interchange) bool { return o.SHA256 == file.SHA256 && o.Custody == "" })
		switch taken := texts.T("outgoing.reference_is_ours").With("reference", file.Reference); {
		case err != nil:
			return err
		case same >= 0:
			file, err = takeAgain(b, file, copies[same])
			return err
		case len(copies) > 0 && isOurs(copies[0]) && keepsAll:
			return stop(b, file, taken)
		case len(copies) > 0 && isOurs(copies[0]):
			return vorgang.Conflict(taken)
		case len(copies) > 0:
			file.DuplicateOf = &copies[0].ID
		}
		file.Name = deliveryName(file, envelope.Header, isPacked(b.Tx.ReadContent(ctx, file)))
		file.DuplicateOf = nil // the store finds the first under this reference
		return errors.Join(b.Tx.InsertInterchange(ctx, file), b.Read(file))
	})
	return file, err
}

func (s *Service) refusalOf(actor vorgang.Actor, e vorgang.Envelope) error {
	switch _, own := s.Config.Party(e.Sender); {
	case e.Reference == "", e.Receiver == store.OldSystem:
		return vorgang.Invalid("", texts.T("outgoing.no_envelope"))
	case !own || !actor.Sees(e.Sender):
		return vorgang.Forbidden(texts.T("outgoing.wrong_sender").With("sender", vorgang.Label(e.Sender)))
	case s.Config.OldSystemOf(e.Sender) == nil:
		return vorgang.Conflict(texts.T("outgoing.no_old_system").With("party", e.Sender))
	}
	return nil
}

func sayingOf(refusal error) say.Text {
	if invalid, is := vorgang.AsInvalid(refusal); is {
		return invalid.Errors[0].Said()
	}
	return say.Of(refusal)
}

// isOurs reports whether makoflow has made a file, and not only passed it on or imported it.
func isOurs(file *store.Interchange) bool {
	return file.Passage == nil && (file.Source == nil || !strings.HasPrefix(*file.Source, "import:"))
}

func stop(b vorgang.Between, file *store.Interchange, why say.Text) error {
	file.Status, file.Attention, file.Problem = store.InterchangeStopped, store.AttentionUndeliverable, why
	if err := b.Tx.InsertInterchange(b.Ctx, file); err != nil {
		return err
	}
	return b.NoteFile(file, vorgang.EventFileUndeliverable, why)
}

// takeAgain keeps the bytes once, and returns the file that has them.
func takeAgain(b vorgang.Between, repeat, seen *store.Interchange) (*store.Interchange, error) {
	if err := b.Tx.DiscardContent(b.Ctx, repeat.ID); err != nil {
		return nil, err
	}
	file, err := b.Tx.LockInterchange(b.Ctx, seen.ID)
	if err != nil {
		return nil, err
	}
	left := file.DeliveredAt != nil && file.Status != store.InterchangeSealed
	if file.Status != store.InterchangeUndeliverable && (!left || repeat.CreatedAt.Sub(*file.DeliveredAt) < repeatWindow) {
		return file, nil
	}
	file.Status = store.InterchangeDelivered // whatever the partner has said of it, the old system decides what it sends
	if err := b.Resend(file); err != nil {
		return nil, err
	}
	return file, b.NoteFile(file, vorgang.EventFileResent, texts.T("outgoing.handed_in_again"))
}
