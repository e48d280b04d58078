// Package audit rebuilds the Vorgänge in traffic that another system exchanged, and finds what went
// wrong there. It sends and stores nothing. Its rules are those of the live workflows: the rule
// books, and package process.
package audit

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"io"
	"slices"
	"time"
	"unique"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
)

// File is an interchange, with as much of it as the audit needs.
type File struct {
	archive.File
	Sender, Receiver, Reference, Type string
	At                                time.Time // the time in UNB
	Sum                               [sha256.Size]byte
	Messages                          []*Message

	// Syntax is the fault that refuses the whole file, if it has one.
	Syntax *Fault
	Test   bool
	// CopyOf is the earlier file with the same sender and reference.
	CopyOf *File
	// Contrl is the receiver's verdict, if the archive has it.
	Contrl *Message

	sparte calendar.Sparte // the receiver's
	series []series
	// These are set only where invoices are checked. borrows says that it has messages which a later book can read.
	metered []metered
	borrows bool
}

// Refused reports whether the file counts as never received.
func (f *File) Refused() bool {
	if f.Contrl == nil {
		return f.Syntax != nil
	}
	return !f.Contrl.contrl.Accepted && !f.Contrl.contrl.OnlyRepeat()
}

// Fault is the first error of a file or message.
type Fault struct {
	Code, Text string
	More       int
}

// Message is one Geschäftsvorfall, CONTRL or APERAK. A list is one, whatever its rows.
type Message struct {
	File *File
	// Position counts the file's Vorgänge from 0.
	Position int
	Kind     process.Kind
	PID      string
	Number   string
	Document string
	Fault    *Fault
	// Refusal is the CONTRL or APERAK that refused it, which makes it count as never received.
	Refusal *Message
	Codes   []string
	Vorgang *Vorgang

	processes    []*process.Process // those that it opens or may answer
	refersTo     string
	dueAt        time.Time        // of the answer to a request
	copiedAs     *process.Process // the notice that an answer is where it answers nothing
	location     string
	outcomes     []process.Status // of an answer, for each of processes
	acknowledged bool             // by an APERAK of either kind
	list         bool
	supply       *supplyFacts
	contrl       *process.Contrl
	aperaks      []process.Aperak
	links        *links   // where an exchange has its PID, and no process takes it
	opened       *Vorgang // the exchange of which it is the request
	billing      *billing
}

// supplyFacts is what a GeLi Gas message says of a period of supply.
type supplyFacts struct {
	register.Period
	end            time.Time
	balanced       register.Period
	messlokationen []string
}

func supplyIn(data ahb.Data) *supplyFacts {
	return &supplyFacts{
		Period: process.Supply(data), end: process.EndDate(data), balanced: register.Assignment{Data: data}.Balancing(),
		messlokationen: append(fields.Texts(data, fields.Messlokationen, fields.MesslokationsID),
			fields.Texts(data, fields.MesslokationsIDs)...),
	}
}

// shared keeps one copy of a text that many messages repeat.
func shared(text string) string { return unique.Make(text).Value() }

func (a *auditor) read(source archive.File, content io.Reader) (*File, error) {
	f, sum := &File{File: source}, sha256.New()
	content = io.TeeReader(content, sum)
	decoder := ahb.NewDecoder(content, a.Config.BookOptions())
	var list *Message
	for position, message := 0, -1; ; position++ {
		entry, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if position == 0 {
			f.address(decoder.Document())
			partner, _ := a.Config.Partner(f.Receiver)
			if f.Type, f.sparte = shared(entry.Header.Type), partner.Sparte; entry.Table != nil {
				f.sparte = cmp.Or(f.sparte, calendar.Sparte(entry.Table.Sparte))
			}
		}
		if list != nil && entry.Header.Index == message && entry.PID == list.PID {
			list.addRow(entry)
			continue
		}
		m := a.messageOf(f, position, entry)
		if a.billing {
			m.billing = a.billingOf(f, entry)
			f.borrows = f.borrows || entry.Table == nil && borrowedVersion(entry.Header.Type, entry.Header.Version) != ""
		}
		if list, message = nil, entry.Header.Index; m.list {
			list = m
		}
		f.Messages = append(f.Messages, m)
	}
	f.address(decoder.Document())
	report := decoder.Report()
	if !report.SyntaxOK {
		f.Syntax = cmp.Or(faultIn(report.Findings, ahb.LevelSyntax), &Fault{Text: "a syntax error"})
	}
	if _, err := io.Copy(io.Discard, content); err != nil {
		return nil, err
	}
	sum.Sum(f.Sum[:0])
	switch {
	case a.billing && f.Type == "MSCONS":
		return f, source.Read(f.readMetered)
	case a.billing && len(f.Messages) == 0:
		return f, source.Read(f.readType)
	case a.billing:
		return f, a.readOldEditions(f)
	case f.Type != "MSCONS" || f.Syntax != nil:
		return f, nil
	}
	return f, source.Read(f.readSeries)
}

func (f *File) address(d ahb.Document) {
	f.Sender, f.Receiver, f.Reference, f.At, f.Test = shared(d.Sender), shared(d.Receiver), d.Reference, d.PreparedAt, d.Test
}

func faultIn(findings ahb.Findings, level ahb.Level) (fault *Fault) {
	for _, f := range findings {
		switch {
		case f.Severity != ahb.SeverityError || f.Level != level:
		case fault == nil:
			fault = &Fault{Code: f.Code, Text: f.Text}
		default:
			fault.More++
		}
	}
	return fault
}

func (a *auditor) messageOf(f *File, position int, e ahb.Entry) *Message {
	m := &Message{
		File: f, Position: position, Kind: process.KindOther, PID: shared(e.PID), Number: process.Number(e),
		Document: e.Header.DocumentNumber, Fault: faultIn(e.Findings, ahb.LevelAHB),
	}
	if e.Table == nil {
		return m
	}
	m.Kind, m.processes = a.Processes.Classify(e.Header.Type, e.PID)
	if process.OfOtherSparte(f.sparte, e.Table, m.processes) || len(m.processes) > 0 && m.processes[0].Advised {
		m.Kind, m.processes = process.KindOther, nil
	}
	if m.Kind == process.KindOther {
		m.links, m.location = linksOf(e), cmp.Or(process.Location(e.Data), process.Location(e.Header.Data))
		return m
	}
	data := process.Content(e)
	m.location = process.Location(data)
	switch m.Kind {
	case process.KindContrl:
		m.contrl = new(process.ReadContrl(data))
		m.Codes = m.contrl.Codes
	case process.KindAperak:
		m.aperaks = process.ReadAperak(data)
		m.Codes = m.aperaks[0].Codes
	case process.KindRequest:
		m.processes = []*process.Process{a.processOf(f, m.processes, data)}
		m.refersTo = process.Reference(e.Header.Type, data)
		if p := m.processes[0]; !p.EndsOnDelivery() {
			m.dueAt = p.AnswerDue(a.Config, p.Answer, data, f.At)
		}
		if m.processes[0].Cancels {
			m.refersTo = process.StornoReference(data)
		}
		if _, m.list = rows.ListFor(e.PID); m.list {
			m.Number, m.location = process.ListNumber(rows.HeadOf(e), m.Document), ""
		}
	case process.KindAnswer, process.KindInterim:
		m.refersTo = process.Reference(e.Header.Type, data)
		m.copiedAs = a.Processes.CopiedAs(e.PID)
		codes := process.AnswerCodes(e.Table, data)
		for _, c := range codes {
			m.Codes = append(m.Codes, shared(c.Code))
		}
		for _, p := range m.processes {
			m.outcomes = append(m.outcomes, p.Outcome(e.PID, codes))
		}
	case process.KindOther:
	}
	if slices.ContainsFunc(m.processes, func(p *process.Process) bool { return p.Supply != process.NotAboutSupply }) {
		m.supply, m.location = supplyIn(data), fields.Text(data, fields.MarktlokationsID)
	}
	return m
}

// processOf picks among the processes that share a PID, with what is known of the two roles.
func (a *auditor) processOf(f *File, candidates []*process.Process, data ahb.Data) *process.Process {
	sender, _ := a.Config.Partner(f.Sender)
	receiver, _ := a.Config.Partner(f.Receiver)
	p, _ := process.Choose(candidates, data, sender.Role, receiver.Role, f.sparte)
	return p
}

func (m *Message) addRow(e ahb.Entry) {
	switch fault := faultIn(e.Findings, ahb.LevelAHB); {
	case fault == nil:
	case m.Fault == nil:
		m.Fault = fault
	default:
		m.Fault.More += 1 + fault.More
	}
}
