package audit

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
)

// billing is what the check of invoices keeps of a message.
type billing struct {
	// An INVOIC has either the invoice or the reason why it is not checked.
	invoice *invoice.Invoice
	omitted Omission
	// originalDate is that of the invoice that it names.
	originalDate time.Time
	priceSheet   ahb.Data
	// borrowed names its type and version if the book of a later one has read it.
	borrowed string
}

const (
	priceSheetPID    = "27003"
	sperrkostenSheet = "Z54" // the only one that gas has
	messstellenPID   = "31009"
)

func (a *auditor) billingOf(f *File, e ahb.Entry) *billing {
	if e.PID == priceSheetPID && e.Header.Category == sperrkostenSheet && e.Table != nil {
		return &billing{priceSheet: process.Flat(e)}
	}
	if e.Header.Type != "INVOIC" {
		return nil
	}
	data := process.Flat(e)
	inv := invoice.Read(e.PID, data)
	// Only the aggregated Mehr-/Mindermenge, and so its Storno, is of that type and has no location.
	switch aggregated := inv.Type == "MMM" && inv.Location == ""; {
	case a.isPower(f, inv):
		return &billing{omitted: OfPower}
	case e.Table == nil:
		return &billing{omitted: WithoutBook}
	case aggregated:
		return &billing{omitted: Aggregated}
	}
	return &billing{invoice: inv, originalDate: fields.Time(data, fields.OriginalRechnungsdatum)}
}

// isPower goes by the parties. Where neither tells, as a GLN does not, a period that begins at midnight does.
func (a *auditor) isPower(f *File, inv *invoice.Invoice) bool {
	for _, id := range []string{f.Receiver, f.Sender} {
		if partner, known := a.Config.Partner(id); known && partner.Sparte != "" {
			return partner.Sparte == calendar.Strom
		}
		if sparte, known := marktid.SparteOf(id); known {
			return sparte == calendar.Strom
		}
	}
	p := inv.Period
	return inv.PID == messstellenPID || p.To.After(p.From) && calendar.Strom.DayOf(p.From).Equal(p.From)
}

// readType is for a file that breaks off within its first message, so that an invoice in it is not lost without a word.
func (f *File) readType(content io.Reader) error {
	r := edifact.NewReader(content)
	for range 2 { // UNB and UNH
		_, _ = r.Read() // the decoder has met each fault before
	}
	f.Type = r.Message().Type
	return nil
}

// borrowedVersion is the version whose book can read one that has none. Those listed have its segments in the same places, and
// like it give times in UTC and ends that no longer belong to their period.
func borrowedVersion(messageType, version string) string {
	for _, row := range [][]string{
		{"INVOIC", "2.8e", "2.8b", "2.8c", "2.8d"}, {"REMADV", "2.9e", "2.9b", "2.9c", "2.9d"},
		{"COMDIS", "1.0g", "1.0c", "1.0d", "1.0e", "1.0f"}, {"PRICAT", "2.0e", "2.0b", "2.0c", "2.0d"},
	} {
		if row[0] == messageType && slices.Contains(row[2:], version) {
			return row[1]
		}
	}
	return ""
}

// readOldEditions reads a file again if it has such messages. The rules of the later book do not judge them, nor their file.
func (a *auditor) readOldEditions(f *File) error {
	if !f.borrows {
		return nil
	}
	options := a.Config.BookOptions()
	options.ReadAs = borrowedVersion
	return f.Read(func(content io.Reader) error {
		decoder := ahb.NewDecoder(content, options)
		f.Messages = nil
		for {
			entry, err := decoder.Next()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			f.Messages = append(f.Messages, a.oldMessageOf(f, entry))
		}
	})
}

func (a *auditor) oldMessageOf(f *File, e ahb.Entry) *Message {
	m := a.messageOf(f, len(f.Messages), e)
	if m.billing = a.billingOf(f, e); borrowedVersion(e.Header.Type, e.Header.Version) == "" {
		return m
	}
	if m.Fault = nil; m.billing == nil {
		m.billing = new(billing)
	}
	if m.billing.invoice != nil && slices.ContainsFunc(e.Findings, losesFigures) {
		m.billing = &billing{omitted: OtherStructure}
	} else if e.Table != nil && m.billing.omitted == "" {
		m.billing.borrowed = shared(e.Header.Type + " " + e.Header.Version)
	}
	return m
}

// losesFigures reports whether the later book could not place or read a segment that the checks go by.
func losesFigures(f ahb.Finding) bool {
	return f.Level == ahb.LevelSyntax && f.Severity == ahb.SeverityError &&
		slices.Contains([]string{"DTM", "LOC", "LIN", "QTY", "MOA", "PRI", "TAX", "ALC", "PCD"}, f.Tag)
}
