package vorgang

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/unpack"
)

// MaxUnpacked is the size to which a gzipped file may unpack.
const MaxUnpacked = 4 << 30

// Upload is a file that a gateway hands in.
type Upload struct {
	Name string
	// Source, if set, identifies this very delivery: handing it in again stores nothing new.
	Source string
	// At is the time of receipt, if that was before now.
	At time.Time
	// Content should be quick to read, since a transaction is open meanwhile.
	Content io.Reader
	// Sender, if set, is the partner who has signed it.
	Sender string
	// Stored, if set, runs in the transaction that stores it.
	Stored func(*store.Tx, *store.Interchange) error
}

// Begin reads the envelope of an upload, and makes the row of its file as far as that goes. The upload keeps all its content.
func (u *Upload) Begin(actor Actor, direction process.Direction) (*store.Interchange, Envelope, error) {
	head, err := io.ReadAll(io.LimitReader(u.Content, 4*edifact.MaxSegmentSize))
	if err != nil {
		return nil, Envelope{}, failedTo(err, "read the start of a file")
	}
	u.Content = io.MultiReader(bytes.NewReader(head), u.Content)
	envelope := ReadEnvelope(bytes.NewReader(head))
	file := &store.Interchange{
		ID: NewID(), Direction: direction, Partner: Label(envelope.Sender), Reference: Label(envelope.Reference),
		Type: Label(envelope.Message.Type), Status: store.InterchangeReceived, Name: Label(u.Name), Actor: actor.Name,
		PreparedAt: envelope.PreparedAt,
	}
	if direction == process.Outgoing {
		file.Partner = Label(envelope.Receiver)
	}
	if u.Sender != "" {
		file.Partner = u.Sender
	}
	if u.Source != "" {
		file.Source = &u.Source
	}
	return file, envelope, nil
}

// Receive stores a file byte for byte, however faulty, and has it read. It returns after the commit.
func (s *Service) Receive(ctx context.Context, actor Actor, u Upload) (*store.Interchange, error) {
	file, envelope, err := u.Begin(actor, process.Incoming)
	if err != nil {
		return nil, err
	}
	if err := s.assignParty(actor, file, envelope.Header); err != nil {
		return nil, err
	}
	err = s.InBetween(ctx, actor, "store a received file", true, func(b Between) error {
		if err := b.Write(file, u); err != nil {
			return err
		}
		if err := b.Tx.InsertInterchange(ctx, file); err != nil {
			return err
		}
		if u.Stored != nil {
			if err := u.Stored(b.Tx, file); err != nil {
				return err
			}
		}
		return b.Read(file)
	})
	if errors.Is(err, store.ErrSourceTaken) {
		return s.Store.InterchangeBySource(ctx, u.Source)
	}
	return file, err
}

// Write stores the bytes of an upload, and gives its file a size, a checksum and a time of receipt.
func (b Between) Write(file *store.Interchange, u Upload) error {
	content := b.Tx.WriteContent(b.Ctx, file.ID)
	if _, err := io.Copy(content, u.Content); err != nil {
		return err
	}
	if err := content.Finish(file); err != nil {
		return err
	}
	if err := b.Tx.HoldArrival(b.Ctx, file.Partner); err != nil {
		return err
	}
	if file.CreatedAt = b.kernel.Now(); !u.At.IsZero() && u.At.Before(file.CreatedAt) {
		file.CreatedAt = u.At.UTC().Truncate(time.Microsecond)
	}
	return nil
}

func (w *Work) wakeReader(file *store.Interchange) error {
	return w.tx.Wake(w.Ctx, readerCall(file))
}

func readerCall(file *store.Interchange) store.Call {
	call := store.NewCall(step.InterchangeWorkflow, file.WorkflowID(), step.Interchange{ID: file.ID, Size: file.Size})
	call.Opening = true
	return call
}

// TakeFromInbox is Receive for the inbox folder.
func (s *Service) TakeFromInbox(ctx context.Context, a transport.Arrival) error {
	_, err := s.Receive(ctx, Actor{Name: "inbox"}, Upload{Name: a.Name, Source: a.Source, At: a.At, Content: a.Content})
	return err
}

// assignParty gives a file to the own party that it names. One that names none goes to a party of the
// sender's Sparte, which refuses it. It may have been meant for any of those that the actor serves.
func (s *Service) assignParty(actor Actor, file *store.Interchange, h edifact.Header) error {
	_, own := s.Config.Party(h.Receiver)
	parties := s.Parties(actor)
	switch {
	case own && actor.Sees(h.Receiver):
		file.Party = h.Receiver
		return nil
	case own || len(parties) == 0:
		return Forbidden(texts.T("file.party_forbidden"))
	}
	sender, _ := s.Config.Partner(h.Sender)
	unfit := func(p config.Party) bool { return p.Sparte != sender.Sparte || p.ID == h.Sender }
	if fitting := slices.DeleteFunc(slices.Clone(parties), unfit); len(fitting) > 0 {
		parties = fitting
	}
	file.Party = parties[0].ID
	for _, p := range parties {
		file.Candidates = append(file.Candidates, p.ID)
	}
	return nil
}

// MayRead refuses the content of a file that may have been meant for a party that the actor does not see, and of a restricted one.
func (a Actor) MayRead(file *store.Interchange) error {
	if file.Custody == store.FileRestricted {
		return Forbidden(restricted())
	}
	if slices.ContainsFunc(file.Candidates, func(party string) bool { return !a.Sees(party) }) {
		return Forbidden(texts.T("file.content_forbidden"))
	}
	return nil
}

// OptionsFor is how a received file is checked.
func (s *Service) OptionsFor(file *store.Interchange) ahb.Options {
	options := s.Config.BookOptions()
	options.ReceivedAt = file.CreatedAt
	return options
}

// Envelope is what UNB and the first UNH say. Its Reference is empty where UNB is unreadable.
type Envelope struct {
	edifact.Header
	Message edifact.MessageHeader
}

// ReadEnvelope reads a file as far as its first message.
func ReadEnvelope(content io.Reader) (e Envelope) {
	r := edifact.NewReader(unpack.Reader(content, MaxUnpacked))
	for {
		segment, _ := r.Read() // faults are for the validator to report
		if segment == nil || segment.Tag == edifact.UNH {
			break
		}
	}
	if header, ok := r.Header(); ok {
		e.Header = header
	}
	e.Message = r.Message()
	return e
}

// Label makes a stranger's text fit to be stored and shown as a name.
func Label(text string) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text))
	return string(runes[:min(len(runes), maxLabel)])
}

// ProblemOf is what a failure says, fit to be stored and shown. It keeps its code unless something had to be taken out.
func ProblemOf(failure error) say.Text {
	if fit := Label(store.Redacted(failure)); fit != failure.Error() {
		return say.Plain(fit)
	}
	return say.Of(failure)
}
