package vorgang

import (
	"cmp"
	"errors"
	"slices"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// followContrl applies a partner's verdict on a file of the old system. The old system's own verdicts are applied before they leave.
func (w *Work) followContrl(m *store.Message) error {
	if m.Direction == process.Outgoing {
		return nil
	}
	contrl := process.ReadContrl(m.Data)
	sent, err := w.fileNamedBy(m, contrl.Reference)
	if err == nil {
		sent, err = w.tx.LockInterchange(w.Ctx, sent.ID)
	}
	if err != nil || sent.Way() != store.WaySent {
		return IgnoreNotFound(err)
	}
	if err := w.markDelivered(sent, m.CreatedAt); err != nil || contrl.OnlyRepeat() {
		return errors.Join(err, w.tx.SaveInterchange(w.Ctx, sent))
	}
	return w.passiveVerdict(sent, contrl, m)
}

// fileNamedBy is the file that an acknowledgement is about. Of one that we have changed on its way, it is what the partner got.
func (w *Work) fileNamedBy(ack *store.Message, reference string) (*store.Interchange, error) {
	copies, err := w.tx.Copies(w.Ctx, opposite(ack.Direction), store.Link{Party: ack.Party, Partner: ack.Partner}, reference)
	if i := slices.IndexFunc(copies, func(f *store.Interchange) bool { return f.Status != store.InterchangeStopped }); i >= 0 {
		return copies[i], err
	}
	return nil, cmp.Or(err, ErrNotFound)
}

// passiveVerdict notes the CONTRL that the old system and a partner have exchanged about a locked file.
func (w *Work) passiveVerdict(file *store.Interchange, contrl process.Contrl, ack *store.Message) error {
	overturns := file.Contrl != nil && !file.Contrl.Accepted
	file.Contrl = verdictOf(contrl.Accepted, contrl.Codes)
	switch {
	case file.BeingRead():
	case contrl.OnlyRepeat() && file.Direction == process.Incoming:
		file.Status = store.InterchangeDuplicate
	case !contrl.Accepted:
		file.Status = store.InterchangeRefused
	case file.Direction == process.Outgoing:
		file.Status = store.InterchangeAcknowledged
	case overturns:
		file.Status = store.InterchangeProcessed
	}
	if contrl.OnlyRepeat() && file.DuplicateOf == nil { // its Vorgänge stand, but their answers may have left long ago
		file.Attention, file.Problem = store.AttentionConflict, texts.T("old_system.had_file_before")
		return w.noteFile(file, EventFileNotLearnt, file.Problem)
	}
	if _, faulty := syntaxFault(file.Findings); contrl.Accepted && (faulty || overturns) {
		file.Attention, file.Problem = store.AttentionConflict, texts.T("old_system.not_learnt")
		return w.noteFile(file, EventFileNotLearnt, file.Problem)
	}
	if !contrl.Accepted {
		messages, err := w.tx.MessagesOfInterchange(w.Ctx, file.ID, store.NoLimit)
		if err == nil {
			err = w.refusePassive(messages, RefusalAnswer("CONTRL", contrl.Codes, nil, ack.Data), ack)
		}
		if err != nil {
			return err
		}
	}
	return w.tx.SaveInterchange(w.Ctx, file)
}

// followAperak applies an APERAK of either side to the messages that it names.
func (w *Work) followAperak(m *store.Message) error {
	for _, a := range process.ReadAperak(m.Data) {
		if len(a.Codes) == 0 {
			continue
		}
		file, err := w.fileNamedBy(m, a.Reference)
		if errors.Is(err, ErrNotFound) {
			continue
		} else if err != nil {
			return err
		}
		number := a.Vorgangsnummer
		if number != "" || !hasVorgaenge(file.Type) {
			number = a.Number(file.Type)
		}
		named, err := w.tx.NamedMessages(w.Ctx, file.ID, a.DocumentNumber, number)
		if err != nil {
			return err
		}
		if len(named) == 1 {
			m.VorgangID = named[0].VorgangID
		}
		if err := w.refusePassive(named, RefusalAnswer("APERAK", a.Codes, a.Texts, m.Data), m); err != nil {
			return err
		}
	}
	return nil
}

// refusePassive ends the passive Vorgänge of refused requests, and has those of refused answers wait again. Ours stay as they are.
func (w *Work) refusePassive(messages []*store.Message, why *store.Answer, ack *store.Message) error {
	for _, m := range messages {
		if m.VorgangID == nil || m.State == store.MessageRefused {
			continue
		}
		v, err := w.Lock(*m.VorgangID)
		if err != nil {
			return err
		} else if !v.OldSystem {
			continue
		}
		m.State = store.MessageRefused
		if err := w.tx.SaveMessage(w.Ctx, m); err != nil {
			return err
		}
		if err := w.refusedInPassing(v, m, why, ack); err != nil {
			return err
		}
	}
	return nil
}

func (w *Work) refusedInPassing(v *store.Vorgang, m *store.Message, why *store.Answer, ack *store.Message) error {
	all, err := w.tx.MessagesOfVorgang(w.Ctx, v.ID)
	stands := func(kind process.Kind) bool {
		return slices.ContainsFunc(all, func(o *store.Message) bool { return o.Kind == kind && o.State != store.MessageRefused })
	}
	text := texts.T("old_system.refused").With("pid", m.PID).WithText("answer", Describe(why))
	switch {
	case err != nil:
		return err
	case m.Kind != process.KindRequest && m.Kind != process.KindAnswer, stands(m.Kind): // it was a repeat
		return w.Event(v, EventWarning, text)
	case m.Kind == process.KindRequest:
	case v.EndedBy != process.ByAnswer:
		return w.Event(v, EventWarning, text)
	default:
		err = w.RevertRegister(v)
		if v.Status, v.Answer = process.AwaitingAnswer, nil; err == nil && stands(process.KindRequest) {
			return w.Reopen(v, *v.SentAt, text)
		}
	}
	if err != nil {
		return err
	}
	return w.End(v, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: ack.CreatedAt}, why, text)
}
