package vorgang

import (
	"context"
	"errors"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// EventFileNotLearnt says that the register lacks what a file of the old system's traffic has brought about.
const EventFileNotLearnt = "interchange.not_learnt"

// Between is a transaction that takes files in, and moves them between the partners and the old system.
type Between struct {
	*Work
	// Tx stores and changes those files.
	Tx *store.Tx
}

// InBetween is InTx for that. With once, fn is not run again after a lost race.
func (s *Service) InBetween(ctx context.Context, actor Actor, what string, once bool, fn func(Between) error) error {
	run := s.InTx
	if once {
		run = s.InTxOnce
	}
	return run(ctx, actor, what, func(w *Work) error { return fn(Between{w, w.tx}) })
}

// Acknowledge gives a locked file our own verdict and CONTRL, and saves it.
func (b Between) Acknowledge(file *store.Interchange, checked SyntaxCheck) error {
	return b.giveVerdict(file, checked)
}

// Read has a stored file read.
func (b Between) Read(file *store.Interchange) error { return b.wakeReader(file) }

// Finish ends the reading of a locked file from which there is nothing to learn, and saves it.
func (b Between) Finish(file *store.Interchange) error { return b.finishReading(file) }

// Resend has a locked file delivered again.
func (b Between) Resend(file *store.Interchange) error { return b.resend(file) }

// NoteFile saves a changed file, with the event that tells of the change.
func (b Between) NoteFile(file *store.Interchange, event string, text say.Text) error {
	return b.noteFile(file, event, text)
}

// LetPass lets the files go on that have waited for a locked one, which is no longer being read.
func (b Between) LetPass(file *store.Interchange) error { return b.letPass(file) }

// Acknowledged notes the old system's CONTRL, of that data, on a locked handover and on the partner's file behind it.
func (b Between) Acknowledged(handover, original, ack *store.Interchange, data ahb.Data) error {
	defer func(actor Actor) { b.Actor = actor }(b.Actor)
	b.Actor = OldSystem
	contrl := process.ReadContrl(data)
	if handover != nil {
		if err := b.acknowledgeHandover(handover, contrl, ack); err != nil || !handover.Passage.Whole {
			return err
		}
	}
	return b.passiveVerdict(original, contrl, &store.Message{Data: data, CreatedAt: ack.CreatedAt})
}

// acknowledgeHandover tells a person where the old system refuses its part of a file that we have accepted.
func (b Between) acknowledgeHandover(handover *store.Interchange, contrl process.Contrl, ack *store.Interchange) error {
	if err := b.markDelivered(handover, ack.CreatedAt); err != nil {
		return err
	}
	handover.Status, handover.Contrl = store.InterchangeAcknowledged, verdictOf(contrl.Accepted, contrl.Codes)
	if handover.ContrlDueAt, handover.Attention, handover.Problem = nil, "", (say.Text{}); contrl.Accepted {
		return b.tx.SaveInterchange(b.Ctx, handover)
	}
	if handover.Status = store.InterchangeRefused; handover.Passage.Whole {
		return b.tx.SaveInterchange(b.Ctx, handover)
	}
	why := Describe(RefusalAnswer("CONTRL", contrl.Codes, nil, nil))
	handover.Attention, handover.Problem = store.AttentionRefused, texts.T("old_system.part_refused").WithText("answer", why)
	return b.noteFile(handover, EventFileRefused, handover.Problem)
}

// letPass runs when a locked file is no longer being read, however that has ended. One of the old system is then ready to leave.
// The caller saves it.
func (w *Work) letPass(file *store.Interchange) error {
	if w.Config.OldSystemOf(file.Party) == nil && file.Passage == nil {
		return nil
	}
	if err := w.wakeWaiting(w.tx.OldestUnread(w.Ctx, file)); err != nil {
		return err
	}
	if file.Way() != store.WaySent {
		return w.wakeSender(file.Party, store.OldSystem)
	}
	if file.Status != store.InterchangeStopped && file.Status != store.InterchangeUndeliverable {
		file.Status = store.InterchangeSealed
	}
	return errors.Join(w.tx.KeyRequests(w.Ctx, file.ID), w.wakeSender(file.Party, file.Partner))
}

// Predecessor is the Vorgang that a received request would cancel or carry on. unknown says that it names one which we do not have.
func (s *Service) Predecessor(ctx context.Context, a Arrival, p *process.Process) (earlier *store.Vorgang, unknown bool, err error) {
	err = s.dryRun(ctx, System, "find what a request carries on", func(w *Work) error {
		v, _ := w.vorgangOf(a.Message, process.Incoming, []*process.Process{p})
		refused, err := w.rowOf(v).Admit(w, v)
		if unknown = refused != nil && refused.Code == process.AperakNoSuchVorgang; err == nil && v.ParentID != nil {
			earlier, err = w.tx.Vorgang(ctx, *v.ParentID)
		}
		return err
	})
	return earlier, unknown, err
}

// MayCarryOn reports whether [Service.Predecessor] has anything to find for a process.
func (s *Service) MayCarryOn(p *process.Process) bool {
	return s.row(p.Name).Admit != nil && s.row(p.Name).Take == nil
}

// IsList reports whether all entries of a message with this PID are rows of one request.
func (s *Service) IsList(pid string) bool {
	return s.hasWriter(pid) && s.families.inBulk[pid].Take != nil
}

// Classify tells what a message is for the party that sends or receives it, and lists the processes that it can belong to.
func (s *Service) Classify(party string, e ahb.Entry) (process.Kind, []*process.Process) {
	return s.classify(party, e.Header.Type, e.PID, e.Table)
}
