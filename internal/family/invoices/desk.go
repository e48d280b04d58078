package invoices

import (
	"errors"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// desk holds what the checks on some received invoices of one link need. It reads that in a few statements, whatever their number.
type desk struct {
	*vorgang.Work
	store.Link
	party config.Party

	prices   []invoice.Price
	totals   map[string][]*values.Stored // by location
	measured map[string][]string         // the Messlokationen of a location that has other values than totals, which may be none
	issuer   company.Versions

	// The link's invoices that these may concern. Each has one row, which follows what the transaction does.
	rows       map[uuid.UUID]*store.Invoice
	byLocation map[string][]*store.Invoice
	byNumber   map[string][]*store.Invoice
	// restricted are the numbers among theirs that an erased customer's invoice has.
	restricted []string
}

// openDesk takes the lock of the link.
func openDesk(w *vorgang.Work, link store.Link, invoices []*invoice.Invoice) (*desk, error) {
	d := &desk{
		Work: w, Link: link, rows: map[uuid.UUID]*store.Invoice{}, byLocation: map[string][]*store.Invoice{},
		byNumber: map[string][]*store.Invoice{},
	}
	d.party, _ = w.Config.Party(link.Party)
	var locations, numbers []string
	for _, inv := range invoices {
		locations, numbers = append(locations, inv.Location), append(numbers, named(inv)...)
	}
	if err := w.DB.LockName(w.Ctx, lockName(link)); err != nil {
		return nil, err
	}
	others, err := w.DB.InvoicesAround(w.Ctx, link, process.Incoming, locations, numbers)
	if err != nil {
		return nil, err
	}
	for _, row := range others {
		d.file(row)
	}
	if d.restricted, err = w.DB.RestrictedInvoices(w.Ctx, link, process.Incoming, numbers); err != nil {
		return nil, err
	}
	if err := w.DB.LookAheadAt(w.Ctx, link.Party, locations, false); err != nil {
		return nil, err
	}
	if d.issuer, err = company.Received(w.Ctx, w.DB.Queries, link); err != nil {
		return nil, err
	}
	if err := d.readPrices(invoices); err != nil {
		return nil, err
	}
	return d, d.readValues(invoices)
}

// named lists the number of an invoice, and those of others that it names.
func named(inv *invoice.Invoice) []string {
	numbers := append([]string{inv.Number}, inv.Deducts...)
	if inv.Original != "" {
		numbers = append(numbers, inv.Original)
	}
	return numbers
}

func (d *desk) file(row *store.Invoice) {
	d.rows[row.ID], d.byNumber[row.Number] = row, append(d.byNumber[row.Number], row)
	d.byLocation[row.Location] = append(d.byLocation[row.Location], row)
}

func (d *desk) readPrices(invoices []*invoice.Invoice) error {
	switch sheet, err := d.DB.PriceSheet(d.Ctx, d.Link); {
	case err == nil:
		d.prices = sheet.Prices
	case !errors.Is(err, vorgang.ErrNotFound):
		return err
	}
	if !slices.ContainsFunc(invoices, func(inv *invoice.Invoice) bool { return inv.PID == invoice.Sperrkosten }) {
		return nil
	}
	received, err := d.DB.Vorgaenge(d.Ctx, store.VorgangFilter{
		Parties: []string{d.Party}, Partner: d.Partner, Process: Preisblatt.Name, Direction: process.Incoming, Status: process.Completed,
	}, store.Page{Limit: store.NoLimit})
	var sheets []ahb.Data
	for _, v := range slices.Backward(received) {
		sheets = append(sheets, v.Data)
	}
	d.prices = append(d.prices, invoice.PricesOf(sheets)...)
	return err
}

// readValues reads the totals of all, and finds out where there are load profiles or readings for those that need them.
func (d *desk) readValues(invoices []*invoice.Invoice) error {
	var locations, wanting []string
	for _, inv := range invoices {
		if !inv.ValuePeriod().To.IsZero() {
			locations = append(locations, inv.Location)
		}
	}
	if locations == nil {
		return nil
	}
	stored, err := d.DB.Values(d.Ctx, store.ValueFilter{Party: d.Party, Locations: locations, PIDs: invoice.TotalPIDs()})
	if err != nil {
		return err
	}
	d.totals, d.measured = map[string][]*values.Stored{}, map[string][]string{}
	for _, s := range stored {
		d.totals[s.Location] = append(d.totals[s.Location], s)
	}
	for _, inv := range invoices {
		if inv.WantsDetail(values.Resolve(d.totals[inv.Location])) {
			wanting = append(wanting, inv.Location)
		}
	}
	if wanting == nil {
		return nil
	}
	measuring, err := d.DB.MesslokationenOf(d.Ctx, d.Party, wanting)
	if err != nil {
		return err
	}
	for _, ids := range measuring {
		wanting = append(wanting, ids...)
	}
	having, err := d.DB.ValueLocations(d.Ctx, store.ValueFilter{Party: d.Party, Locations: wanting, PIDs: invoice.DetailPIDs()})
	has := func(id string) bool { return slices.Contains(having, id) }
	for id, messlokationen := range measuring {
		if has(id) || slices.ContainsFunc(messlokationen, has) {
			d.measured[id] = messlokationen
		}
	}
	return err
}

// valuesFor reads a load profile for one invoice at a time, since those of many would not fit into memory.
func (d *desk) valuesFor(inv *invoice.Invoice) ([]values.Entry, error) {
	totals := values.Resolve(d.totals[inv.Location])
	messlokationen, more := d.measured[inv.Location]
	if !more || !inv.WantsDetail(totals) {
		return totals, nil
	}
	stored, err := d.DB.Values(d.Ctx, store.ValueFilter{
		Party: d.Party, Locations: append([]string{inv.Location}, messlokationen...), PIDs: invoice.DetailPIDs(), Period: inv.ValuePeriod(),
	})
	if errors.Is(err, store.ErrTooManyValues) {
		return totals, nil
	}
	return values.Resolve(append(stored, d.totals[inv.Location]...)), err
}

// around lists the other invoices that one may concern, each once.
func (d *desk) around(c *bill) (rows []*store.Invoice) {
	for _, row := range d.byLocation[c.inv.Location] {
		if row != c.row && row.Location != "" {
			rows = append(rows, row)
		}
	}
	for _, number := range process.Distinct(named(c.inv)) {
		for _, row := range d.byNumber[number] {
			if row != c.row && (row.Location != c.inv.Location || row.Location == "") {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

func (d *desk) others(c *bill) ([]*store.Invoice, []*invoice.Other) {
	rows := d.around(c)
	others := make([]*invoice.Other, len(rows))
	for i, row := range rows {
		others[i] = &invoice.Other{Summary: row.Summary, Status: row.Status, Earlier: slices.Compare(row.ID[:], c.row.ID[:]) < 0}
	}
	return rows, others
}

// originalOf is the invoice that a Storno cancels, or nil.
func (d *desk) originalOf(storno *bill) *store.Invoice {
	rows, others := d.others(storno)
	if i := slices.Index(others, invoice.OriginalOf(storno.inv, others)); i >= 0 {
		return rows[i]
	}
	return nil
}

func (d *desk) check(c *bill) (verdict invoice.Verdict, err error) {
	facts := &invoice.Facts{
		Issuer: d.Partner, Arrival: *c.v.SentAt, TaxNumbers: d.issuer.TaxNumbersAt(c.inv.Date), Complete: true, Prices: d.prices,
	}
	_, facts.Others = d.others(c)
	if facts.Site, err = d.siteOf(c.inv.Location); err != nil {
		return verdict, err
	}
	if facts.Values, err = d.valuesFor(c.inv); err != nil {
		return verdict, err
	}
	if facts.Ordered, err = d.ordered(c.inv); err != nil {
		return verdict, err
	}
	return invoice.Check(c.inv, facts, codeListOf(d.Config, c.v)), nil
}

func (d *desk) siteOf(id string) (*invoice.Site, error) {
	known, err := d.DB.Metering(d.Ctx, d.Party, id)
	if err != nil || known == nil {
		return &invoice.Site{Absent: true}, err
	}
	site := &invoice.Site{Messlokationen: d.measured[id]}
	for _, a := range known.Location.Assignments {
		switch {
		case a.Role == register.GridOperator:
			site.GridOperators = append(site.GridOperators, a)
		case a.Role == register.Supplier && a.Holder == d.Party:
			site.Supplied, site.Balanced = append(site.Supplied, a.Period), append(site.Balanced, a.Balancing())
		}
	}
	return site, nil
}

// ordered looks for the order of ours that a service rests on. One that was cancelled may still cost a fee.
func (d *desk) ordered(inv *invoice.Invoice) (*bool, error) {
	if inv.Order == "" || inv.PID != invoice.Sperrkosten && inv.PID != invoice.WiM {
		return nil, nil
	}
	m, err := d.DB.SentMessage(d.Ctx, d.Party, d.Partner, inv.Order)
	if err != nil || m.VorgangID == nil || m.Type != "ORDERS" {
		return new(false), vorgang.IgnoreNotFound(err)
	}
	order, err := d.DB.Vorgang(d.Ctx, *m.VorgangID)
	if err != nil {
		return nil, err
	}
	return new(order.Location == inv.Location && order.Status != process.Rejected && order.Status != process.Refused), nil
}

// bill is one invoice in its three forms. Its Vorgang is locked.
type bill struct {
	v   *store.Vorgang
	row *store.Invoice
	inv *invoice.Invoice // nil where it is not to be checked
}

// lockBills locks invoices of any kind. Where they are received ones, the caller holds the lock of their link.
func lockBills(w *vorgang.Work, ids []uuid.UUID) ([]*bill, error) {
	locked, err := w.LockAll(ids)
	if err != nil {
		return nil, err
	}
	rows, err := w.DB.InvoicesOf(w.Ctx, ids...)
	byID := make(map[uuid.UUID]*store.Invoice, len(rows))
	for _, row := range rows {
		byID[row.ID] = row
	}
	var bills []*bill
	for _, v := range locked {
		if row := byID[v.ID]; row != nil {
			bills = append(bills, &bill{v: v, row: row})
		}
	}
	return bills, err
}

// deskFor opens a desk for stored invoices.
func deskFor(w *vorgang.Work, link store.Link, bills []*bill) (*desk, error) {
	invoices := make([]*invoice.Invoice, len(bills))
	for i, c := range bills {
		c.inv = invoice.Read(c.v.PID, c.v.Data)
		invoices[i] = c.inv
	}
	d, err := openDesk(w, link, invoices)
	if err != nil {
		return nil, err
	}
	for _, c := range bills {
		if d.rows[c.row.ID] == nil {
			d.file(c.row)
		}
		c.row = d.rows[c.row.ID]
	}
	return d, nil
}

// follow brings a row in line with its Vorgang, and says when its workflow is to look at it next.
func follow(w *vorgang.Work, v *store.Vorgang, row *store.Invoice) *store.Invoice {
	if row.Status, row.LookAt = v.Status, w.NextLook(v); row.Stale {
		row.LookAt = w.Now
	}
	if v.Status != process.Pending {
		row.SendAt = time.Time{}
	}
	// A rejection that has not left is not needed once the invoice is cancelled. An approval is, since it has been booked.
	if v.EndedBy == process.ByClerk || v.Status == process.Cancelled && row.ApprovedAt.IsZero() {
		row.AdviseAt = time.Time{}
	}
	return row
}

func (c *bill) save(w *vorgang.Work) error { return w.DB.SaveInvoice(w.Ctx, follow(w, c.v, c.row)) }
