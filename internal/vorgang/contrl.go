package vorgang

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// SyntaxCheck is what reading a file through has shown.
type SyntaxCheck struct {
	edifact.Header // its Reference is empty where UNB is unreadable
	Findings       ahb.Findings
	Faults         process.SyntaxReport
}

// Faulty reports whether the syntax refuses the whole file.
func (c SyntaxCheck) Faulty() bool {
	_, faulty := syntaxFault(c.Findings)
	return faulty || c.Reference == ""
}

// RefusesFile reports whether a finding refuses the whole file.
func RefusesFile(f ahb.Finding) bool {
	return f.Severity == ahb.SeverityError && f.Level == ahb.LevelSyntax
}

// syntaxFault is the first such finding, if there is one.
func syntaxFault(findings ahb.Findings) (ahb.Finding, bool) {
	i := slices.IndexFunc(findings, RefusesFile)
	if i < 0 {
		return ahb.Finding{}, false
	}
	return findings[i], true
}

// Acknowledge gives a received file its verdict and its CONTRL.
func (s *Service) Acknowledge(ctx context.Context, id uuid.UUID, checked SyntaxCheck) (file *store.Interchange, err error) {
	err = s.InTx(ctx, System, "acknowledge a file", func(w *Work) error {
		if file, err = w.tx.LockInterchange(ctx, id); err != nil || file.Status != store.InterchangeReceived {
			return err
		}
		return w.giveVerdict(file, checked)
	})
	return file, err
}

func (w *Work) giveVerdict(file *store.Interchange, checked SyntaxCheck) error {
	if err := w.judgeFile(file, checked); err != nil {
		return err
	}
	if file.Status != store.InterchangeAccepted {
		return w.letPass(file)
	}
	return w.tx.SaveInterchange(w.Ctx, file)
}

// judgeFile leaves it to its caller to save a file that it accepts.
func (w *Work) judgeFile(file *store.Interchange, e SyntaxCheck) error {
	if fault := w.envelopeFault(file, e.Header); fault != nil {
		e.Faults.Overrule(fault)
		e.Findings = slices.Insert(slices.Clone(e.Findings), 0, ahb.Finding{
			Severity: ahb.SeverityError, Level: ahb.LevelSyntax, Code: fault.Code.String(), Segment: 1, Tag: fault.Tag.String(),
			Element: fault.Element, Component: fault.Component,
		}.Saying(process.RefusalMeaning(fault.Code.String())))
	}
	file.Findings = e.Findings
	if fault, faulty := syntaxFault(e.Findings); faulty && len(file.Candidates) > 1 {
		// Findings quote the file, which its party may not read.
		fault.Value, fault.Source, fault.Vorgangsnummer = "", "", ""
		file.Findings = ahb.Findings{fault.Saying(process.RefusalMeaning(fault.Code))}
	}
	return w.acknowledgeFile(file, e)
}

// envelopeFault finds what only we can know to be wrong with UNB.
func (w *Work) envelopeFault(file *store.Interchange, h edifact.Header) *edifact.Error {
	fault := func(code edifact.Code, element, component int) *edifact.Error {
		return &edifact.Error{Code: code, Tag: edifact.UNB, Element: element, Component: component}
	}
	switch _, known := w.Config.Partner(h.Sender); {
	case h.Reference == "":
	case h.Receiver != file.Party:
		return fault(edifact.CodeWrongRecipient, 3, 1)
	case !known && w.Config.RefuseUnknownPartners:
		return fault(edifact.CodeUnknownSender, 2, 1)
	case h.Test:
		return fault(edifact.CodeTestFlag, 11, 0)
	case file.DuplicateOf != nil:
		return fault(edifact.CodeDuplicate, 5, 0)
	}
	return nil
}

func (w *Work) acknowledgeFile(file *store.Interchange, e SyntaxCheck) error {
	fault, faulty := syntaxFault(file.Findings)
	party, _ := w.Config.Party(file.Party)
	addressable := e.Reference != ""
	if addressable && process.DrawsContrl(party.Sparte, file.Type, faulty) {
		var err error
		if addressable, err = w.queueContrl(file, e); err != nil {
			return err
		}
	}
	switch {
	case !addressable:
		file.Status, file.Attention = store.InterchangeUnreadable, store.AttentionUnreadable
		file.Problem = texts.T("file.unaddressable")
		return w.noteFile(file, EventFileUnreadable, file.Problem)
	case !faulty:
		file.Status = store.InterchangeAccepted
		return nil
	case fault.Code == edifact.CodeDuplicate.String() && file.DuplicateOf != nil:
		file.Status = store.InterchangeDuplicate
		if first, err := w.tx.Interchange(w.Ctx, *file.DuplicateOf); err != nil {
			return err
		} else if first.SHA256 != file.SHA256 {
			file.Attention = store.AttentionRefused
			file.Problem = texts.T("file.reference_reused")
		}
	default:
		file.Status, file.Attention = store.InterchangeRefused, store.AttentionRefused
	}
	return w.noteFile(file, EventFileRefused,
		texts.T("file.syntax_error").With("code", fault.Code).With("meaning", process.RefusalText(fault.Code)))
}

// queueContrl queues the fullest CONTRL that can be built.
func (w *Work) queueContrl(file *store.Interchange, e SyntaxCheck) (queued bool, err error) {
	// attempt hands the CONTRL of a form to do, and reports whether it fits its table.
	attempt := func(form process.ContrlForm, do func(*store.Message) error) bool {
		var table *ahb.Table
		if table, err = w.TableFor(file.Partner, form.PID); err != nil {
			return true
		}
		data := fields.Overlay(form.Data, ahb.Data{
			fields.Datenaustauschreferenz: e.Reference,
			fields.DateiAbsender:          e.Sender, fields.DateiAbsenderCodeliste: qualifier(e.Sender, e.SenderQualifier),
			fields.DateiEmpfaenger: e.Receiver, fields.DateiEmpfaengerCodeliste: qualifier(e.Receiver, e.ReceiverQualifier),
		})
		key := file.ID.String() + "/contrl/" + strconv.Itoa(file.Round)
		err = do(w.newLooseMessage(file.Party, file.Partner, key, process.KindContrl, table, data))
		_, unfit := AsInvalid(err)
		return !unfit
	}
	for form := range e.Faults.Forms(func(form process.ContrlForm) bool { return attempt(form, w.checkOwn) }) {
		if attempt(form, w.Queue) {
			file.Contrl = verdictOf(form.PID == process.ContrlAccepted, process.ReadContrl(form.Data).Codes)
			return true, err
		}
	}
	return false, nil
}

func qualifier(id, given string) string {
	if slices.Contains([]string{"14", "500", "502"}, given) {
		return given
	}
	return marktid.Qualifier(id)
}

func verdictOf(accepted bool, codes []string) *store.Contrl {
	if accepted || len(codes) == 0 {
		return &store.Contrl{Accepted: accepted}
	}
	return &store.Contrl{Code: codes[0], Text: process.RefusalText(codes[0])}
}

// takeContrl applies a partner's verdict to the file that we sent, and to all that was in it.
func (w *Work) takeContrl(m *store.Message) error {
	contrl := process.ReadContrl(m.Data)
	sent, err := w.lockSentFile(m, contrl.Reference)
	if errors.Is(err, ErrNotFound) {
		m.State = store.MessageNoProcess
		return nil
	} else if err != nil {
		return err
	}
	if err := w.markDelivered(sent, m.CreatedAt); err != nil {
		return err
	}
	sent.ContrlDueAt = nil
	if sent.Attention == store.AttentionNoContrl {
		sent.Attention, sent.Problem = "", say.Text{}
	}
	// A partner that has mended its own fault may accept what it refused; its answers then overturn the refusals.
	if contrl.OnlyRepeat() || (sent.Contrl != nil && sent.Contrl.Accepted == contrl.Accepted) {
		return w.tx.SaveInterchange(w.Ctx, sent)
	}
	messages, err := w.tx.MessagesOfInterchange(w.Ctx, sent.ID, store.NoLimit)
	if err != nil {
		return err
	}
	if len(messages) == 1 {
		m.VorgangID = messages[0].VorgangID
	}
	sent.Contrl = verdictOf(contrl.Accepted, contrl.Codes)
	if contrl.Accepted {
		sent.Status, sent.Attention = store.InterchangeAcknowledged, ""
		for _, accepted := range messages {
			if err := w.acknowledged(accepted, "CONTRL"); err != nil {
				return err
			}
		}
		return w.tx.SaveInterchange(w.Ctx, sent)
	}
	sent.Status, sent.Attention = store.InterchangeRefused, store.AttentionRefused
	for _, refused := range messages {
		if err := w.refusedByPartner(refused, RefusalAnswer("CONTRL", contrl.Codes, nil, m.Data), m); err != nil {
			return err
		}
	}
	why := Describe(RefusalAnswer("CONTRL", contrl.Codes, nil, nil))
	return w.noteFile(sent, EventFileRefused, texts.T("file.refused_by_partner").WithText("answer", why))
}

// lockSentFile locks the file that an acknowledgement refers to.
func (w *Work) lockSentFile(ack *store.Message, reference string) (*store.Interchange, error) {
	sent, err := w.tx.InterchangeByReference(w.Ctx, process.Outgoing, ack.Partner, reference)
	if err != nil {
		return nil, err
	}
	if sent.Party != ack.Party {
		return nil, ErrNotFound
	}
	return w.tx.LockInterchange(w.Ctx, sent.ID)
}

// acknowledged notes on its Vorgang that the partner has accepted a message of ours.
func (w *Work) acknowledged(sent *store.Message, by string) error {
	if sent.VorgangID == nil && sent.Kind == process.KindAnswer && sent.State == store.MessageRefused {
		sent.State = store.MessageSealed
		return errors.Join(w.tx.SaveMessage(w.Ctx, sent), w.judgeShared(sent, say.Text{}))
	}
	if sent.VorgangID == nil || sent.Kind == process.KindAperak {
		return nil
	}
	v, err := w.Lock(*sent.VorgangID)
	if err != nil {
		return err
	}
	return w.Event(v, EventAcknowledged, texts.T("message.acknowledged").With("pid", sent.PID).With("by", by))
}

// refusedByPartner ends the Vorgang of a refused request. A refused answer needs a person.
func (w *Work) refusedByPartner(sent *store.Message, why *store.Answer, ack *store.Message) error {
	sent.State = store.MessageRefused
	if err := w.tx.SaveMessage(w.Ctx, sent); err != nil {
		return err
	}
	text := texts.T("message.refused_by_partner").With("pid", sent.PID).WithText("answer", Describe(why))
	if sent.VorgangID == nil {
		return w.judgeShared(sent, text)
	}
	v, err := w.Lock(*sent.VorgangID)
	if err != nil {
		return err
	}
	switch sent.Kind {
	case process.KindRequest:
		return w.End(v, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: ack.CreatedAt}, why, text)
	case process.KindAnswer:
		v.Attention = store.AttentionAnswerRefused
	}
	return w.Warn(v, text)
}
