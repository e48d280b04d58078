package vorgang

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// sealLimit is the most messages that one round seals, and so the most Vorgänge in a bundle.
const sealLimit = 500

// Sealing says how Seal may go about it.
type Sealing struct {
	// Quick seals only what may overtake lists and many values, and returns ErrBulk if there is nothing else.
	Quick bool
	// Careful sets aside each message that cannot be written through a fault of ours, so that the others leave.
	Careful bool
}

// ErrBulk says that work was left undone because it needs room among the bulk.
var ErrBulk = errors.New("this is bulk work")

// fewValues is the most messages of values that are no bulk.
const fewValues = 10

// Seal turns what is queued for a partner into files. A file gets its reference and bytes here,
// once; every attempt at delivery sends those bytes.
func (s *Service) Seal(ctx context.Context, to step.Sender, how Sealing) (batch step.Batch, err error) {
	partner, _ := s.Config.Partner(to.Partner)
	err = s.InTx(ctx, System, "seal files", func(w *Work) error {
		queued, err := w.tx.LockQueued(ctx, to.Party, to.Partner, sealLimit)
		if err != nil {
			return err
		}
		batch, w.careful = step.Batch{More: len(queued) == sealLimit}, how.Careful
		if !how.Quick || !s.holdsBulk(queued) {
			return w.sealRound(queued, partner.Bundle, batch.More, &batch)
		}
		urgent, err := w.urgentMessages(to)
		if err == nil {
			err = w.sealRound(urgent, partner.Bundle, false, &batch)
		}
		if batch.More = true; err == nil && batch.Files == 0 {
			return ErrBulk
		}
		return err
	})
	return batch, err
}

// sealRound leaves the bundles whose window is still open, unless the queue is full.
func (w *Work) sealRound(queued []*store.Message, window time.Duration, full bool, batch *step.Batch) error {
	for _, bundle := range w.kernel.bundles(queued, window > 0) {
		if ends := bundle[0].CreatedAt.Add(window); w.kernel.bundled(bundle[0]) && ends.After(w.Now) && !full {
			if batch.WindowEnds.IsZero() {
				batch.WindowEnds = ends
			}
			continue
		}
		if err := w.seal(bundle); err != nil {
			return err
		}
		batch.Files++
	}
	return nil
}

// holdsBulk reports whether there is a list among the messages, or more than a few with values.
func (s *Service) holdsBulk(queued []*store.Message) bool {
	values := 0
	return slices.ContainsFunc(queued, func(m *store.Message) bool {
		if s.ReadsWhole(m.Type) {
			values++
			return values > fewValues
		}
		return s.hasWriter(m.PID)
	})
}

// urgentMessages are those that may overtake queued lists and values: all up to a status, which may refer to those.
func (w *Work) urgentMessages(to step.Sender) ([]*store.Message, error) {
	urgent, err := w.tx.LockQueuedUrgent(w.Ctx, to.Party, to.Partner, sealLimit)
	if i := slices.IndexFunc(urgent, func(m *store.Message) bool { return process.CountsPositions(m.Type) }); i >= 0 {
		urgent = urgent[:i]
	}
	return slices.DeleteFunc(urgent, func(m *store.Message) bool { return w.kernel.hasWriter(m.PID) }), err
}

// bundled reports whether a message may wait for others to share its file. Acknowledgements have
// short Fristen, IFTSTA numbers its Vorgänge by position, and a list fills a file by itself.
func (s *Service) bundled(m *store.Message) bool {
	return m.Kind != process.KindContrl && m.Kind != process.KindAperak && !process.CountsPositions(m.Type) &&
		!s.hasWriter(m.PID)
}

// bundles groups messages of one edition, PID and head, in the order of each group's first.
func (s *Service) bundles(queued []*store.Message, together bool) (groups [][]*store.Message) {
	for _, m := range queued {
		_, processes := s.Processes.Classify(m.Type, m.PID)
		together := together || (m.Kind == process.KindRequest && len(processes) > 0 && processes[0].Bundled)
		i := slices.IndexFunc(groups, func(g []*store.Message) bool {
			sameTable := g[0].PID == m.PID && g[0].Version == m.Version
			return aboutOneFile(g[0], m) || together && s.bundled(m) && sameTable && fields.Equal(headOf(g[0]), headOf(m))
		})
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], m)
	}
	return groups
}

// aboutOneFile reports whether two APERAKs may share a file without waiting for each other.
// A list can draw one for every row, and a file of invoices one for each.
func aboutOneFile(a, b *store.Message) bool {
	const reference = fields.Datenaustauschreferenz
	return a.Kind == process.KindAperak && b.PID == a.PID && a.Version == b.Version && a.VorgangID == nil && b.VorgangID == nil &&
		fields.Text(a.Data, reference) == fields.Text(b.Data, reference)
}

func headOf(m *store.Message) (head ahb.Data) {
	if table, ok := ahb.Lookup(m.Version, m.PID); ok {
		head, _ = table.Split(m.Data)
	}
	return fields.Overlay(head, fields.Pick(m.Data, fields.Leistung)) // orders for different kinds of values share no file either
}

func (w *Work) seal(messages []*store.Message) error {
	first := messages[0]
	file := &store.Interchange{
		ID: NewID(), Direction: process.Outgoing, Party: first.Party, Partner: first.Partner, Reference: NewReference(),
		Type: first.Type, Status: store.InterchangeSealed, Actor: w.Actor.Name, CreatedAt: w.Now, PreparedAt: w.Now,
	}
	content := w.tx.WriteContent(w.Ctx, file.ID)
	err := w.carefully(func() error { return w.writeFile(content, file, messages) })
	if refused, ok := errors.AsType[*ahb.InvalidError](err); ok {
		if err := w.tx.DiscardContent(w.Ctx, file.ID); err != nil {
			return err
		}
		return w.sealApart(messages, refused.Findings)
	} else if err != nil {
		return failedTo(err, "write the file of message %s", first.ID)
	}
	if err := content.Finish(file); err != nil {
		return err
	}
	file.Name = ReadEnvelope(bytes.NewReader(content.Head())).FileName(file.Type)
	if err := w.tx.InsertInterchange(w.Ctx, file); err != nil {
		return err
	}
	for _, m := range messages {
		m.State, m.InterchangeID, m.DocumentNumber = store.MessageSealed, &file.ID, m.Vorgangsnummer
		if sharesDocument(m.Type) {
			m.DocumentNumber = file.Reference
		}
		if err := w.tx.SaveMessage(w.Ctx, m); err != nil {
			return err
		}
	}
	return nil
}

// carefully treats a fault of ours in writing as an invalid message, if the transaction is careful.
func (w *Work) carefully(write func() error) error {
	if !w.careful {
		return write()
	}
	err := w.DB.Attempt(w.Ctx, func() error { return w.kernel.Guarded(write) })
	if _, invalid := errors.AsType[*ahb.InvalidError](err); err == nil || invalid || store.Unavailable(err) {
		return err
	}
	w.kernel.Log.Error("cannot write a file", "error", store.Redacted(err))
	fault := ahb.Finding{Severity: ahb.SeverityError, Level: ahb.LevelAHB}.Saying(texts.T("message.write_failed"))
	return &ahb.InvalidError{Findings: ahb.Findings{fault}}
}

func (w *Work) writeFile(out io.Writer, file *store.Interchange, messages []*store.Message) error {
	if first := messages[0]; len(messages) == 1 && w.kernel.hasWriter(first.PID) {
		return w.kernel.families.inBulk[first.PID].Write(w, out, file, first)
	}
	return w.WriteMessages(out, file, messages...)
}

// WriteMessages writes the file of messages of one table, each from its data.
func (w *Work) WriteMessages(out io.Writer, file *store.Interchange, messages ...*store.Message) error {
	_, err := ahb.Build(out, w.kernel.documentOf(file, messages), w.Config.BookOptions())
	return err
}

// documentOf puts messages of one table into a file. Where they have numbers of their own they share one
// message, whose document number is the file's reference.
func (s *Service) documentOf(file *store.Interchange, messages []*store.Message) ahb.Document {
	message := ahb.Message{Type: messages[0].Type, Version: messages[0].Version}
	for _, m := range messages {
		v := s.written(m)
		if sharesDocument(m.Type) {
			v.Data = fields.Overlay(v.Data, ahb.Data{fields.Dokumentennummer: file.Reference})
		}
		message.Vorgaenge = append(message.Vorgaenge, v)
	}
	return ahb.Document{
		Sender: file.Party, Receiver: file.Partner, Reference: file.Reference, PreparedAt: file.PreparedAt,
		Messages: []ahb.Message{message},
	}
}

// sealApart keeps a message that has become invalid in the queue from holding up the others.
func (w *Work) sealApart(messages []*store.Message, findings ahb.Findings) error {
	if len(messages) > 1 {
		for _, m := range messages {
			if err := w.seal([]*store.Message{m}); err != nil {
				return err
			}
		}
		return nil
	}
	m := messages[0]
	m.State, m.Findings = store.MessageFailed, findings
	w.kernel.Log.Error("a queued message is no longer valid", "message", m.ID, "pid", m.PID)
	if err := w.tx.SaveMessage(w.Ctx, m); err != nil {
		return err
	}
	text := texts.T("message.no_longer_valid").With("pid", m.PID)
	if m.VorgangID == nil {
		return w.judgeShared(m, text)
	}
	v, err := w.Lock(*m.VorgangID)
	if err != nil {
		return err
	}
	if m.Kind == process.KindRequest {
		var problems InvalidError
		problems.AddFindings(findings)
		return w.GiveUp(v, &problems)
	}
	v.Attention = store.AttentionAnswerRefused
	return w.Warn(v, text)
}
