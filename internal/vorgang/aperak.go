package vorgang

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
)

// Refusal is why a Geschäftsvorfall cannot be processed, with the APERAK code that says so.
type Refusal struct {
	Code string
	// Why goes into the APERAK in English.
	Why say.Text
	// Faulty is the content to quote. The message's location and time stand in for it, where the code is about those.
	Faulty string
}

func (r Refusal) Findings() ahb.Findings {
	return ahb.Findings{ahb.Finding{Severity: ahb.SeverityError, Level: ahb.LevelAHB, Code: r.Code, Value: r.Faulty}.Saying(r.Why)}
}

func ErrorsOf(findings ahb.Findings) ahb.Findings {
	return slices.DeleteFunc(slices.Clone(findings), func(f ahb.Finding) bool {
		return f.Severity != ahb.SeverityError || f.Level == ahb.LevelBook
	})
}

// ofWholeMessage reports whether faults lie in the head of a message with Vorgänge.
func ofWholeMessage(faults ahb.Findings) bool { return len(faults) > 0 && faults[0].InHead }

// Refuse answers a received message with an APERAK that lists its faults. The caller stores the message.
// Vorgänge that are refused for the head of their message share one APERAK, which names none of them.
func (w *Work) Refuse(m *store.Message, faults ahb.Findings) (*store.Answer, error) {
	m.State = store.MessageRefused
	file, err := w.fileOf(m)
	if err != nil {
		return nil, err
	}
	key, number := m.ID.String(), ""
	if ofWholeMessage(faults) {
		key = fmt.Sprintf("%s/%d/%s", file.ID, file.Round, m.MessageReference)
	} else if hasVorgaenge(m.Type) {
		number = writtenNumber(m)
	}
	var (
		entries []ahb.Data
		codes   []string
		said    []say.Text
	)
	for _, f := range faults {
		if !slices.Contains(m.Findings, f) {
			m.Findings = append(m.Findings, f)
		}
		entry, err := w.aperakEntry(m, f, number)
		if err != nil {
			return nil, err
		}
		entries, codes, said = append(entries, entry), append(codes, f.Code), append(said, f.Said())
	}
	why := RefusalAnswer("APERAK", process.Distinct(codes), nil, nil)
	why.SetRemark(say.Joined(said...))
	if told, err := w.refusedBefore(file, m, faults); err != nil || told {
		return why, err
	}
	return why, w.queueAperak(file, m, key, process.AperakError, ahb.Data{fields.Fehler: fields.List(entries...)})
}

func (w *Work) aperakEntry(m *store.Message, f ahb.Finding, number string) (entry ahb.Data, err error) {
	if f.Value == "" && process.QuotesLocation(f.Code) {
		f.Value = process.Location(m.Data)
		if from, to := process.TimeOf(m.Data); process.QuotesTime(f.Code) {
			if from.IsZero() {
				from, err = w.MessageDate(m)
			}
			f.Value = process.Quoted(f.Value, from, to)
		}
	}
	entry = process.AperakEntry(f, number)
	entry[fields.Nachrichtenreferenz], entry[fields.Dokumentennummer] = m.MessageReference, DocumentNumber(m)
	if f.Code == process.AperakLeftGrid && err == nil {
		entry[fields.Netzbetreiber], err = w.nextGridOperator(m)
	}
	return entry, err
}

// MessageDate is DTM+137 of a received message. For one that was stored without it, the file is read.
func (w *Work) MessageDate(m *store.Message) (time.Time, error) {
	if m.DatedAt != nil {
		return *m.DatedAt, nil
	}
	file, err := w.tx.Interchange(w.Ctx, *m.InterchangeID)
	if err != nil {
		return time.Time{}, err
	}
	content := w.tx.ReadContent(w.Ctx, file)
	decoder := ahb.NewDecoder(unpack.Reader(content, MaxUnpacked), ahb.Options{})
	for e, err := decoder.Next(); err == nil; e, err = decoder.Next() {
		if e.Header.Reference == m.MessageReference {
			return cmp.Or(fields.Time(e.Header.Data, fields.Nachrichtendatum), file.PreparedAt), nil
		}
	}
	return file.PreparedAt, content.Err()
}

// nextGridOperator is the one to whom we have handed over the location of a message by the time that it is about, if any.
func (w *Work) nextGridOperator(m *store.Message) (string, error) {
	id := process.Location(m.Data)
	if party, _ := w.Config.Party(m.Party); party.Role != process.NB || id == "" {
		return "", nil
	}
	site, err := w.tx.Site(w.Ctx, m.Party, id)
	if err != nil {
		return "", IgnoreNotFound(err)
	}
	at, _ := process.TimeOf(m.Data)
	if at = cmp.Or(at, m.CreatedAt); at.Equal(process.EndDate(m.Data)) {
		at = at.Add(-time.Second) // what ends with the handover is still ours
	}
	for _, l := range append([]*register.Location{site.Location}, site.Marktlokationen...) {
		next, ours := l.At(register.GridOperator, at), l.HeldBy(register.GridOperator, m.Party, time.Time{})
		if next != nil && next.Holder != m.Party && ours != nil && ours.From.Before(next.From) {
			return next.Holder, nil
		}
	}
	return "", nil
}

// DocumentNumber is what an APERAK calls the message, also where the missing BGM is the fault.
func DocumentNumber(m *store.Message) string { return cmp.Or(m.DocumentNumber, m.MessageReference) }

// hasVorgaenge reports whether messages of a type hold Vorgänge with numbers of their own.
func hasVorgaenge(messageType string) bool {
	return slices.Contains([]string{"UTILMD", "IFTSTA", "INSRPT", "UTILTS"}, messageType)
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
	file, err := w.fileOf(m)
	if err != nil {
		return err
	}
	key := m.ID.String()
	if m.State == store.MessageNoProcess {
		key = m.Key // it is read again whenever its file is, and acknowledged once
	}
	return w.queueAperak(file, m, key, process.AperakAccepted, data)
}

func (w *Work) queueAperak(file *store.Interchange, about *store.Message, key, pid string, data ahb.Data) error {
	table, err := w.TableFor(about.Partner, pid)
	if err != nil {
		return err
	}
	data[fields.Datenaustauschreferenz], data[fields.Datenaustauschdatum] = file.Reference, fields.Instant(file.PreparedAt)
	data, _ = table.Project(data)
	aperak := w.newLooseMessage(about.Party, about.Partner, key+"/aperak", process.KindAperak, table, data)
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
	return w.End(v, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: w.Now}, why, refusedWith(why))
}

func refusedWith(why *store.Answer) say.Text {
	return texts.T("vorgang.refused_with").WithText("answer", Describe(why))
}
