package audit

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/values"
)

// mostValues is how many values of load profiles are held at a time, unless one location needs more.
const mostValues = 1_000_000

// checker checks the invoices of an archive that has been audited.
type checker struct {
	*auditor
	*ledger
	meters *meters
	prices map[string][]invoice.Price
	// sheets has the prices that came as PRICAT, by sender and receiver.
	sheets map[key][]invoice.Price
	since  firstFiles
}

// Invoices checks the gas invoices of an archive against the supplies, values, orders and other invoices in it. prices has further
// price sheets, by their issuer. The result does not depend on the order or the names of the files.
func Invoices(files *archive.Archive, options Options, prices map[string][]invoice.Price) *InvoiceReport {
	return checkInvoices(files, options, prices, mostValues)
}

func checkInvoices(files *archive.Archive, options Options, prices map[string][]invoice.Price, room int) *InvoiceReport {
	a := newAuditor(options)
	a.billing = true
	report := newInvoiceReport(a.run(files))
	c := &checker{auditor: a, ledger: a.ledger(report), meters: a.meters(), prices: prices, since: a.firstFiles()}
	c.readSheets()
	sites := a.sites(c.since)
	var waiting []*bill
	for _, b := range c.all {
		b.site = sites.of(b)
		if totals := inForce(c.storedFor(b, nil), b.ValuePeriod()); b.WantsDetail(totals) {
			waiting = append(waiting, b)
		} else {
			c.check(b, totals)
		}
	}
	report.Unreadable = append(report.Unreadable, c.checkInDetail(waiting, room)...)
	report.fill(c.ledger, a.Config)
	return report
}

func (c *checker) readSheets() {
	c.sheets = map[key][]invoice.Price{}
	sent := map[key][]ahb.Data{}
	for _, f := range c.files {
		for _, m := range f.Messages {
			if m.billing != nil && m.billing.priceSheet != nil && f.CopyOf == nil && !f.Test && !m.void() {
				sent[m.ours("")] = append(sent[m.ours("")], m.billing.priceSheet)
			}
		}
	}
	for parties, sheets := range sent {
		c.sheets[parties] = invoice.PricesOf(sheets)
	}
}

// firstFiles has the time of the first file from each sender to each receiver. An archive may reach back further for one partner
// than for another, or have only one direction.
type firstFiles map[key]time.Time

func (a *auditor) firstFiles() firstFiles {
	first := firstFiles{}
	for _, f := range slices.Backward(a.files) {
		if !f.At.IsZero() && !f.Test {
			first[key{f.Sender, f.Receiver, ""}] = f.At
		}
	}
	return first
}

func (f firstFiles) before(parties key, t time.Time) bool {
	first, found := f[parties]
	return found && first.Before(t)
}

func placesOf(b *bill) []place {
	places := []place{{b.file.Receiver, b.Location}}
	if b.site != nil {
		for _, id := range b.site.Messlokationen {
			places = append(places, place{b.file.Receiver, id})
		}
	}
	return places
}

func (c *checker) storedFor(b *bill, details map[place][]*values.Stored) (stored []*values.Stored) {
	for _, at := range placesOf(b) {
		stored = append(append(stored, c.meters.totals[at]...), details[at]...)
	}
	return stored
}

// checkInDetail takes as many locations at a time as there is room for their values.
func (c *checker) checkInDetail(bills []*bill, room int) (failures []archive.Failure) {
	var (
		batch  []*bill
		wanted = map[*metered]bool{}
		count  int
	)
	locations := values.Group(bills, func(b *bill) string { return b.Location })
	for i, atLocation := range locations {
		for _, b := range atLocation {
			count += c.want(b, wanted)
		}
		if batch = append(batch, atLocation...); count < room && i+1 < len(locations) {
			continue
		}
		details, failed := c.meters.load(wanted)
		for _, b := range batch {
			c.check(b, inForce(c.storedFor(b, details), b.ValuePeriod()))
		}
		failures, batch, count = append(failures, failed...), nil, 0
		clear(wanted)
	}
	return failures
}

// want adds the details that an invoice needs, and returns the number of their values.
func (c *checker) want(b *bill, wanted map[*metered]bool) (count int) {
	during := b.ValuePeriod()
	for _, at := range placesOf(b) {
		for _, m := range c.meters.details[at] {
			if reaches(m.Period, during) && !wanted[m] {
				wanted[m], count = true, count+m.count
			}
		}
	}
	return count
}

func (c *checker) check(b *bill, entries []values.Entry) {
	facts := &invoice.Facts{
		Issuer: b.file.Sender, Arrival: b.file.At, Site: b.site, Values: entries, Others: c.others(b), Ordered: c.ordered(b),
		Complete: c.wouldHaveOriginal(b), Prices: c.prices[b.file.Sender],
	}
	if b.PID == invoice.Sperrkosten {
		facts.Prices = slices.Concat(facts.Prices, c.sheets[b.message.ours("")])
	}
	b.verdict = invoice.Check(b.Invoice, facts, "")
}

// wouldHaveOriginal reports whether the invoice that another names is younger than the archive, and none that was left unchecked.
func (c *checker) wouldHaveOriginal(b *bill) bool {
	unchecked := func(m *Message) bool { return m.billing != nil && m.billing.omitted != "" }
	return c.since.before(b.message.ours(""), b.message.billing.originalDate) &&
		!slices.ContainsFunc(c.auditor.byNumber[b.message.ours(b.Original)], unchecked)
}

// orderLead is how long before a service we take it to have been ordered, at the most.
const orderLead = 90 * 24 * time.Hour

// ordered is nil where the archive may have good cause to lack the order.
func (c *checker) ordered(b *bill) *bool {
	found := false
	for _, m := range c.auditor.byNumber[b.message.theirs(b.Order)] {
		if m.File.Type != "ORDERS" || m.File.Test {
			continue
		}
		// A WiM order may name the Marktlokation where its invoice has the Messlokation.
		elsewhere := b.PID == invoice.Sperrkosten && len(m.location) == len(b.Location) && m.location != b.Location
		if found = true; !m.void() && !elsewhere && (m.Vorgang == nil || m.Vorgang.Status != process.Rejected) {
			return new(true)
		}
	}
	if found || c.since.before(b.message.theirs(""), b.Period.From.Add(-orderLead)) {
		return new(false)
	}
	return nil
}
