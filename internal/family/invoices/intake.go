package invoices

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A transaction takes in so many invoices, or as many as have so many segments.
const invoicesPerSet, segmentsPerSet = 250, 30_000

// arrival is one message of a file.
type arrival struct {
	position int
	ahb.Entry
	processes []*process.Process // empty where it is none of our invoices
	data      ahb.Data
	inv       *invoice.Invoice
}

// takeInvoices reads a file as a stream, and stores its invoices by sets. It waits for the sender's earlier files, which may hold
// the values, the supply or the original that these rest on.
func takeInvoices(ctx context.Context, s *vorgang.Service, file *store.Interchange) error {
	if err := awaitEarlierFiles(ctx, s, file); err != nil {
		return err
	}
	entries := s.ReadEntries(ctx, file)
	take := func(set []arrival) error {
		return s.InTx(ctx, vorgang.System, "take in invoices", func(w *vorgang.Work) error { return takeSet(s, w, file, set) })
	}
	setAside := func(in arrival, cause error) error {
		s.Log.Error("cannot take in an invoice", "interchange", file.ID, "position", in.position, "error", store.Redacted(cause))
		return s.SetAside(ctx, s.ArrivalOf(file, in.position, in.Entry))
	}
	for set := range vorgang.Ahead(func(yield func([]arrival) bool) {
		for set := nextSet(entries); len(set) > 0 && yield(set); set = nextSet(entries) {
		}
	}) {
		if err := vorgang.Halving(ctx, s, set, take, setAside); err != nil {
			return err
		}
	}
	return entries.Err()
}

func awaitEarlierFiles(ctx context.Context, s *vorgang.Service, file *store.Interchange) error {
	waiting, err := s.Store.StoredBacklog(ctx, file.Party, file.Partner, file.CreatedAt, file.ID)
	if err == nil && waiting {
		return vorgang.ErrEarlierFiles
	}
	return err
}

func nextSet(entries *vorgang.Entries) (set []arrival) {
	for segments := 0; len(set) < invoicesPerSet && segments < segmentsPerSet && entries.Next(); {
		in := arrival{position: entries.Position, Entry: entries.Entry}
		in.processes = slices.DeleteFunc(All(), func(p *process.Process) bool { return in.Table == nil || p.Request[0] != in.PID })
		if len(in.processes) > 0 {
			in.data = process.Flat(in.Entry)
			delete(in.data, fields.Nachrichtenreferenz)
			in.inv = invoice.Read(in.PID, in.data)
		}
		set, segments = append(set, in), segments+in.LastSegment-in.FirstSegment
	}
	return set
}

// takeSet looks up at once what its invoices will ask. One that meets nothing stored before it then needs no statement.
func takeSet(s *vorgang.Service, w *vorgang.Work, file *store.Interchange, set []arrival) error {
	link := store.Link{Party: file.Party, Partner: file.Partner}
	outlook := store.Outlook{Party: file.Party, Partner: file.Partner}
	arrivals := make([]vorgang.Arrival, len(set))
	var invoices []*invoice.Invoice
	for i, in := range set {
		if in.inv == nil {
			arrivals[i] = s.ArrivalOf(file, in.position, in.Entry)
		} else {
			arrivals[i], invoices = vorgang.ArrivalWith(file, in.position, in.Entry, in.data), append(invoices, in.inv)
		}
		outlook.Keys = append(outlook.Keys, arrivals[i].Message.Key)
		outlook.Numbers = append(outlook.Numbers, arrivals[i].Message.Vorgangsnummer)
	}
	if err := w.DB.Gather(w.Ctx); err != nil {
		return err
	}
	d, err := openDesk(w, link, invoices)
	if err != nil {
		return err
	}
	matched, err := w.DB.LookAhead(w.Ctx, outlook)
	for i := 0; i < len(set) && err == nil; i++ {
		if a := arrivals[i]; !matched[a.Message.Key] {
			if in := set[i]; in.inv != nil {
				a.Processes, a.Body = in.processes, &body{desk: d, file: file, inv: in.inv}
			}
			err = w.TakeIn(a)
		}
	}
	return err
}

// body makes a received INVOIC a Vorgang, and judges it.
type body struct {
	desk       *desk
	file       *store.Interchange
	inv        *invoice.Invoice
	renumbered bool
}

func (b *body) Describe(_ *vorgang.Work, v *store.Vorgang, _ *store.Message, refused *vorgang.Refusal) (*vorgang.Refusal, error) {
	v.Location = b.inv.Location
	return refused, nil
}

// Again books an invoice once, however often it comes. Another one under its number is a Vorgang of its own, and fails a check.
func (b *body) Again(w *vorgang.Work, earlier, v *store.Vorgang, m *store.Message) (bool, error) {
	if b.renumbered || fields.Equal(substance(earlier.Data), substance(v.Data)) {
		m.Data = earlier.Data
		return true, w.TakeRepeat(earlier, m)
	}
	content, err := json.Marshal(substance(v.Data))
	b.renumbered, v.Vorgangsnummer = true, v.Vorgangsnummer+"#"+vorgang.Digest(string(content))[:8]
	return false, err
}

// substance leaves out what may differ when an invoice is sent again.
func substance(data ahb.Data) ahb.Data {
	return fields.Omit(data, fields.Nachrichtenfunktion, fields.Buchungsdatum)
}

func (*body) Admit(w *vorgang.Work, v *store.Vorgang, _ *store.Message) (*vorgang.Refusal, error) {
	startDeadlines(w, v, *v.SentAt)
	return nil, nil
}

func (b *body) Opened(w *vorgang.Work, v *store.Vorgang, m *store.Message) error {
	m.Data = nil // the Vorgang has it
	c := &bill{v, &store.Invoice{ID: v.ID, Link: b.desk.Link, Direction: process.Incoming, Summary: b.inv.Summary}, b.inv}
	for _, other := range b.desk.around(c) {
		// It may have waited for this one, as a Storno does that has overtaken its invoice.
		if other.Status.Open() && (other.Original == c.inv.Number || slices.Contains(other.Deducts, c.inv.Number)) {
			markStale(w, b.desk.Link, other.Location, time.Time{})
		}
	}
	switch earlier, err := w.DB.EarlierReading(w.Ctx, b.file, m.Key); {
	case err == nil && earlier.Kind == process.KindOther: // it was left to be answered elsewhere
		v.Warn(importField, texts.T("invoice.may_be_answered"))
	case vorgang.IgnoreNotFound(err) != nil:
		return err
	}
	if slices.ContainsFunc(named(c.inv), func(number string) bool { return slices.Contains(b.desk.restricted, number) }) {
		v.Warn(importField, texts.T("invoice.names_restricted"))
	}
	b.desk.file(c.row)
	if w.Passive(v) {
		return b.desk.pass(c)
	}
	if err := b.desk.judge(c); err != nil {
		return err
	}
	if err := w.DB.AddInvoice(w.Ctx, follow(w, v, c.row)); err != nil {
		return err
	}
	return w.Wake(v)
}

// startDeadlines gives a received invoice the Frist for its answer, and its due date unless that had passed when it came.
// The earlier of the two makes it overdue.
func startDeadlines(w *vorgang.Work, v *store.Vorgang, arrival time.Time) {
	frist := w.ProcessOf(v).Answer
	v.Deadlines = nil
	v.SetDeadline(frist.Name, w.Config.Due(frist, arrival))
	if due := fields.Time(v.Data, fields.Faelligkeitsdatum); due.After(arrival) {
		v.SetDeadline(dueDate.Name, due)
	}
}
