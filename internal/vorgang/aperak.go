package vorgang

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// maxAperakText is the length of one line of APERAK's free text.
const maxAperakText = 512

func (r Refusal) Findings() ahb.Findings {
	return ahb.Findings{{Severity: ahb.SeverityError, Level: ahb.LevelAHB, Code: r.Code, Text: r.Why}}
}

func ErrorsOf(findings ahb.Findings) ahb.Findings {
	return slices.DeleteFunc(slices.Clone(findings), func(f ahb.Finding) bool {
		return f.Severity != ahb.SeverityError || f.Level == ahb.LevelBook
	})
}

// Refuse answers a received message with an APERAK that lists its faults. The caller stores the message.
func (w *Work) Refuse(m *store.Message, faults ahb.Findings) (*store.Answer, error) {
	m.State = store.MessageRefused
	var (
		entries      []ahb.Data
		codes, texts []string
	)
	for _, f := range faults {
		if !slices.Contains(m.Findings, f) {
			m.Findings = append(m.Findings, f)
		}
		if !slices.Contains(codes, f.Code) {
			codes = append(codes, f.Code)
		}
		entries, texts = append(entries, aperakEntry(m, f)), append(texts, f.Text)
	}
	err := w.queueAperak(m, process.AperakError, ahb.Data{fields.Fehler: fields.List(entries...)})
	return RefusalAnswer("APERAK", codes, texts, nil), err
}

func aperakEntry(m *store.Message, f ahb.Finding) ahb.Data {
	entry := ahb.Data{fields.Code: f.Code, fields.Nachrichtenreferenz: m.MessageReference, fields.Dokumentennummer: DocumentNumber(m)}
	description, name, segment := fields.NachrichtBeschreibung, fields.NachrichtSegmentname, fields.NachrichtSegment
	if hasVorgaenge(m.Type) && m.Vorgangsnummer != "" {
		entry[fields.Vorgangsnummer] = writtenNumber(m)
		description, name, segment = fields.Beschreibung, fields.Segmentname, fields.Segment
	}
	for field, text := range map[string]string{fields.Inhalt: f.Value, description: f.Text, name: cmp.Or(f.Label, f.Tag),
		segment: f.Source} {
		if text = aperakText(text); text != "" {
			entry[field] = text
		}
	}
	return entry
}

// DocumentNumber is what an APERAK calls the message, also where the missing BGM is the fault.
func DocumentNumber(m *store.Message) string { return cmp.Or(m.DocumentNumber, m.MessageReference) }

// hasVorgaenge reports whether messages of a type hold Vorgänge with numbers of their own.
func hasVorgaenge(messageType string) bool { return messageType == "UTILMD" || messageType == "IFTSTA" }

// aperakText makes a finding's words fit for EDIFACT.
func aperakText(text string) string {
	var fit strings.Builder
	for _, r := range text {
		if latin, _, err := edifact.Transliterate(string(r)); err == nil {
			fit.WriteString(latin)
		}
	}
	runes := []rune(strings.TrimSpace(fit.String()))
	return string(runes[:min(len(runes), maxAperakText)])
}

// Acknowledge sends the positive APERAK that a correct Vorgang gets in power.
func (w *Work) Acknowledge(m *store.Message) error {
	if party, _ := w.Config.Party(m.Party); !process.DrawsAnerkennung(party.Sparte, m.Kind) {
		return nil
	}
	data := ahb.Data{fields.ReferenzDokumentennummer: DocumentNumber(m)}
	if hasVorgaenge(m.Type) {
		data[fields.ReferenzVorgangsnummer] = writtenNumber(m)
	}
	return w.queueAperak(m, process.AperakAccepted, data)
}

func (w *Work) queueAperak(about *store.Message, pid string, data ahb.Data) error {
	file, err := w.tx.Interchange(w.Ctx, *about.InterchangeID)
	if err != nil {
		return err
	}
	table, err := w.TableFor(about.Partner, pid)
	if err != nil {
		return err
	}
	data[fields.Datenaustauschreferenz], data[fields.Datenaustauschdatum] = file.Reference, fields.Instant(file.PreparedAt)
	data, _ = table.Project(data)
	aperak := w.newLooseMessage(about.Party, about.Partner, about.ID.String()+"/aperak", process.KindAperak, table, data)
	aperak.VorgangID = about.VorgangID
	return w.Queue(aperak)
}

// refuseRequest ends a stored incoming Vorgang with an APERAK.
func (w *Work) refuseRequest(v *store.Vorgang, request *store.Message, faults ahb.Findings) error {
	why, err := w.Refuse(request, faults)
	if err != nil {
		return err
	}
	if err := w.tx.SaveMessage(w.Ctx, request); err != nil {
		return err
	}
	return w.End(v, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: w.Now}, why, "refused with "+Describe(why))
}

// takeAperak applies a partner's APERAK to the messages that it names.
func (w *Work) takeAperak(m *store.Message) error {
	m.State = store.MessageNoProcess
	for _, aperak := range process.ReadAperak(m.Data) {
		if aboutRow, err := w.takeRowAperak(m, aperak); err != nil {
			return err
		} else if aboutRow {
			continue
		}
		named, err := w.namedBy(m, aperak)
		if err != nil {
			return err
		}
		for _, sent := range named {
			m.State, m.VorgangID = store.MessageMatched, sent.VorgangID
			if len(aperak.Codes) == 0 {
				err = w.acknowledged(sent, "APERAK")
			} else {
				err = w.refusedByPartner(sent, RefusalAnswer("APERAK", aperak.Codes, aperak.Texts, m.Data), m)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// namedBy finds our messages that an APERAK is about. Without a Vorgangsnummer it means a whole message.
func (w *Work) namedBy(ack *store.Message, a process.Aperak) ([]*store.Message, error) {
	var candidates []*store.Message
	sent, err := w.tx.SentMessage(w.Ctx, ack.Party, ack.Partner, cmp.Or(a.Vorgangsnummer, a.DocumentNumber))
	if errors.Is(err, ErrNotFound) && a.Vorgangsnummer == process.FirstPosition {
		sent, err = w.tx.SentMessage(w.Ctx, ack.Party, ack.Partner, a.DocumentNumber)
		if err == nil && !process.CountsPositions(sent.Type) {
			err = ErrNotFound
		}
	}
	if err == nil {
		return []*store.Message{sent}, nil
	}
	if errors.Is(err, ErrNotFound) {
		var file *store.Interchange
		if file, err = w.lockSentFile(ack, a.Reference); err == nil {
			candidates, err = w.tx.MessagesOfInterchange(w.Ctx, file.ID, store.NoLimit)
		}
	}
	if err != nil && !errors.Is(err, ErrNotFound) {
		return nil, err
	}
	return slices.DeleteFunc(candidates, func(m *store.Message) bool {
		return (a.DocumentNumber != "" && m.DocumentNumber != a.DocumentNumber) || (a.Vorgangsnummer != "" && m.Type == "UTILMD")
	}), nil
}

// takeRowAperak offers an APERAK to the families whose messages have rows, and reports whether one took it.
func (w *Work) takeRowAperak(m *store.Message, a process.Aperak) (bool, error) {
	for _, f := range w.kernel.families.all {
		if f.RowAperak == nil {
			continue
		}
		if taken, err := f.RowAperak(w, m, a); err != nil || taken {
			return taken, err
		}
	}
	return false, nil
}
