package audit

import (
	"reflect"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
)

// bill is an invoice that is checked.
type bill struct {
	*invoice.Invoice
	message *Message
	file    *File
	index   int // in order of time
	status  process.Status
	// uncancelled is the status that it had before its Storno.
	uncancelled process.Status
	// repeated says that its original has come after its Duplikat.
	repeated bool

	site    *invoice.Site
	verdict invoice.Verdict
}

// ledger holds the invoices of an archive, by their two parties and a number or location.
type ledger struct {
	all                  []*bill
	byNumber, byLocation map[key][]*bill
}

// ledger takes the invoices that count, and notes the others in the report.
func (a *auditor) ledger(report *InvoiceReport) *ledger {
	l := &ledger{byNumber: map[key][]*bill{}, byLocation: map[key][]*bill{}}
	for _, f := range a.files {
		if f.Type == "INVOIC" && len(f.Messages) == 0 {
			report.omit(Refused) // it broke off within its first
		}
		for _, m := range f.Messages {
			if m.billing == nil {
				continue
			}
			if m.billing.borrowed != "" && f.CopyOf == nil && !f.Test {
				report.borrowed[m.billing.borrowed]++
			}
			if why := l.omission(m); why != "" {
				report.omit(why)
			} else if m.billing.invoice != nil {
				l.add(m)
			}
		}
	}
	return l
}

func (l *ledger) omission(m *Message) Omission {
	switch f := m.File; {
	case m.billing.invoice == nil:
		return m.billing.omitted
	case f.Test:
		return InTestFile
	case f.CopyOf != nil && f.CopyOf.Sum == f.Sum:
		return InRepeatedFile
	case f.CopyOf != nil:
		return UnderUsedReference
	case m.Vorgang == nil, m.void() && (m.opened == nil || m.opened.Status != process.Confirmed): // a paid one counts, whatever its faults
		return Refused
	case l.absorbs(m):
		return Duplikat
	}
	return ""
}

// absorbs reports whether an invoice only repeats an earlier one, and one of the two says so.
func (l *ledger) absorbs(m *Message) bool {
	content := func(inv invoice.Invoice) invoice.Invoice {
		inv.Resent, inv.Date = false, time.Time{}
		return inv
	}
	inv := m.billing.invoice
	for _, b := range l.byNumber[m.ours(inv.Number)] {
		if (inv.Resent || b.Resent && !b.repeated) && reflect.DeepEqual(content(*inv), content(*b.Invoice)) {
			b.repeated = b.repeated || !inv.Resent
			return true
		}
	}
	return false
}

func (l *ledger) add(m *Message) {
	b, v := &bill{Invoice: m.billing.invoice, message: m, file: m.File, index: len(l.all)}, m.Vorgang
	number := m.ours(b.Number)
	switch b.status, b.uncancelled = v.Status, v.Status; {
	case m.opened == nil:
		b.status = repeatStatus(v, m, len(l.byNumber[number]))
		b.uncancelled = b.status
	case v.Status == process.Cancelled && v.course.accepted:
		b.uncancelled = process.Confirmed
	case v.Status == process.Cancelled:
		b.uncancelled = process.AwaitingAnswer
	}
	if l.all, l.byNumber[number] = append(l.all, b), append(l.byNumber[number], b); b.Location != "" {
		l.byLocation[m.ours(b.Location)] = append(l.byLocation[m.ours(b.Location)], b)
	}
}

// repeatStatus is that of the nth invoice under a used number. The audit gives all answers to the first, and so the surplus ones are its.
func repeatStatus(v *Vorgang, m *Message, n int) process.Status {
	c := v.course
	if i := n + len(c.contests); i < len(c.answers) && !c.answers[i].File.At.Before(m.File.At) {
		return c.outcome(c.answers[i])
	}
	return process.AwaitingAnswer
}

// others shows an invoice those before it with what became of them. Later ones count as open, so that of two only the second is at fault.
func (l *ledger) others(b *bill) (others []*invoice.Other) {
	m := b.message
	related := slices.Concat(l.byLocation[m.ours(b.Location)], l.byNumber[m.ours(b.Number)], l.byNumber[m.ours(b.Original)])
	for _, number := range b.Deducts {
		related = append(related, l.byNumber[m.ours(number)]...)
	}
	slices.SortFunc(related, func(x, y *bill) int { return x.index - y.index })
	for _, o := range slices.Compact(related) {
		other := &invoice.Other{Summary: o.Summary, Status: o.status, Earlier: o.index < b.index}
		if b.PID == invoice.Storno && o.Number == b.Original {
			other.Status = o.uncancelled
		}
		if !other.Earlier && (other.Status == process.Confirmed || other.Status == process.Completed) {
			other.Status = process.AwaitingAnswer
		}
		if o != b {
			others = append(others, other)
		}
	}
	return others
}

// settled reports whether a later invoice that stands accounts for an instalment.
func (l *ledger) settled(b *bill) bool {
	instalment := &invoice.Other{Summary: b.Summary, Status: b.status}
	return slices.ContainsFunc(l.byLocation[b.message.ours(b.Location)], func(o *bill) bool {
		return o.index > b.index && (o.status == process.Confirmed || o.status.Open()) && o.AccountsFor(instalment)
	})
}
