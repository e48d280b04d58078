package vorgang

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// ErrEarlierFiles says that a message refers to something unknown, which may be in a file that its
// sender sent earlier. Nothing was stored; match it again later.
var ErrEarlierFiles = errors.New("earlier files of this sender are not matched yet")

var errMatchedBefore = errors.New("matched before")

// Arrival is one Geschäftsvorfall of an accepted file.
type Arrival struct {
	File *store.Interchange
	// Message is its row. Its key has it matched once.
	Message *store.Message
	Table   *ahb.Table   // nil where no rule book has it
	Faults  ahb.Findings // those that draw an APERAK

	// Body is set by a family that has read the message itself. It is then a request of one of the Processes, or of none.
	Body      Body
	Processes []*process.Process
	// Shared is set by a family for a message that answers many requests. It sees a sound one before it is stored.
	Shared func(w *Work, m *store.Message) error

	passes bool // it goes to or comes from the old system
}

// NewArrival begins with what stands at a position in a file, counted in Vorgänge from 0.
func NewArrival(file *store.Interchange, position int, findings ahb.Findings) Arrival {
	return Arrival{File: file, Faults: ErrorsOf(findings), passes: file.Passes(position), Message: &store.Message{
		ID: NewID(), Key: arrivalKey(file, position), Direction: file.Direction, Party: file.Party,
		Partner: file.Partner, Kind: process.KindOther, State: store.MessageMatched, Findings: slices.Clone(findings),
		InterchangeID: &file.ID, CreatedAt: file.CreatedAt,
	}}
}

func arrivalKey(file *store.Interchange, position int) string {
	return file.ID.String() + "/" + strconv.Itoa(position)
}

// ArrivalOf is NewArrival with all that a decoded entry says.
func (s *Service) ArrivalOf(file *store.Interchange, position int, e ahb.Entry) Arrival {
	if s.isLoose(file, e) || s.isAdvised(e) {
		return ArrivalWith(file, position, e, process.Flat(e)) // with all of its head, which in an invoice has addresses and tax numbers
	}
	return ArrivalWith(file, position, e, s.ContentOf(e))
}

// ArrivalWith is ArrivalOf for a family that chooses the data itself.
func ArrivalWith(file *store.Interchange, position int, e ahb.Entry, data ahb.Data) Arrival {
	a := NewArrival(file, position, e.Findings)
	m := a.Message
	m.Type, m.Version, m.MessageReference, m.DocumentNumber = e.Header.Type, e.Header.Version, e.Header.Reference, e.Header.DocumentNumber
	m.PID, m.Vorgangsnummer, m.Data, a.Table = e.PID, process.Number(e), data, e.Table
	m.SetDate(fields.Time(e.Header.Data, fields.Nachrichtendatum))
	return a
}

// Matched reports whether it has been taken in before, for a reader that would otherwise do much in vain.
func (a Arrival) Matched(ctx context.Context, q store.Queries) (bool, error) {
	_, err := q.MessageByKey(ctx, a.Message.Key)
	return err == nil, IgnoreNotFound(err)
}

// TakeIn is the one way in for a received message: it opens a Vorgang, reaches one, or draws an APERAK, and is stored.
// It fails for a message that was matched before, so that the transaction leaves no second effect.
func (w *Work) TakeIn(a Arrival) error {
	clear(w.held) // all that an earlier message has changed is saved, and a file may hold very many
	w.reading, w.arriving = a.File, a.Message
	if a.passes {
		return failedTo(w.follow(a), "follow a %s of the file %s", a.Message.Type, a.File.ID)
	}
	if err := w.route(a); err != nil {
		return failedTo(err, "match a %s of the file %s", a.Message.Type, a.File.ID)
	}
	return w.storeReceived(a.Message)
}

func (w *Work) route(a Arrival) error {
	m := a.Message
	if a.Shared != nil {
		return w.takeShared(a)
	}
	if a.Body != nil && len(a.Processes) > 0 {
		m.Kind = process.KindRequest
		return w.takeRequest(m, a.Processes, a.Faults, a.Body)
	}
	var processes []*process.Process
	if a.Body == nil {
		m.Kind, processes = w.kernel.classify(m.Party, m.Type, m.PID, a.Table)
	}
	switch known := a.Table != nil; {
	// A faulty acknowledgement still counts, and gets no APERAK.
	case m.Kind == process.KindContrl && known:
		return w.takeContrl(m)
	case m.Kind == process.KindAperak && known:
		return w.takeAperak(m)
	case m.Kind == process.KindContrl, m.Kind == process.KindAperak:
		m.State = store.MessageNoProcess
		return nil
	case m.Kind == process.KindRequest && known:
		return w.takeRequest(m, processes, a.Faults, &plainBody{})
	case m.Kind != process.KindOther && known:
		return w.takeAnswer(m, a.Table, processes, a.Faults)
	case len(a.Faults) > 0:
		_, err := w.Refuse(m, a.Faults)
		return err
	}
	return w.leaveToPerson(m, a.Table)
}

func (w *Work) storeReceived(m *store.Message) error {
	fresh, err := w.tx.InsertMessage(w.Ctx, m)
	if err == nil && !fresh {
		return errMatchedBefore
	}
	return err
}

// Match is TakeIn in a transaction of its own, and does nothing the second time. It calls arrive for each attempt at that
// transaction, since one that is rolled back has changed its message.
func (s *Service) Match(ctx context.Context, arrive func() Arrival) error {
	return s.once(ctx, func(w *Work) error { return w.TakeIn(arrive()) })
}

func (s *Service) once(ctx context.Context, takeIn func(*Work) error) error {
	if err := s.InTx(ctx, System, "take in a message", takeIn); !errors.Is(err, errMatchedBefore) {
		return err
	}
	return nil
}

// SetAside stores a Vorgang that Match fails on through our own fault, so that its neighbours go on.
func (s *Service) SetAside(ctx context.Context, a Arrival) error {
	return s.once(ctx, func(w *Work) error {
		m := a.Message
		m.State, m.Data, m.Findings = store.MessageFailed, nil, nil
		return w.storeReceived(m)
	})
}
