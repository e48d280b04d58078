package console

import (
	"cmp"
	"strconv"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

type totalRow struct {
	invoices.InvoiceTotal
	Link string
	Sums []linkedSum
}

// linkedSum leads to the invoices that it counts.
type linkedSum struct {
	invoices.InvoiceSum
	Label say.Text
	Link  string
}

func totalRowOf(t invoices.InvoiceTotal) totalRow {
	behind := func(name, value string) string {
		return link("/invoices", "party", t.Party, "partner", t.Partner, "direction", string(t.Direction), "month", t.Month, name, value)
	}
	return totalRow{t, behind("", ""), []linkedSum{
		{t.Open, texts.T("invoice_totals.open"), behind("status", anyOpen)},
		{t.Overdue, texts.T("invoice_totals.overdue"), behind("overdue", "true")},
		{t.Approved, texts.T("invoice_totals.approved"), behind("status", everApproved)},
		{t.Rejected, texts.T("invoice_totals.rejected"), behind("status", string(process.Rejected))},
	}}
}

func (c *visit) invoiceTotals() error {
	const monthsShown = 12
	f, title, now := c.filters(), texts.T("invoice_totals.title"), c.Clock().In(calendar.Berlin)
	last := f.month("lastMonth")
	first := cmp.Or(f.month("firstMonth"), monthsLater(cmp.Or(last, calendar.Strom.DayStart(now.Year(), now.Month(), 1)), 1-monthsShown))
	filter := store.InvoiceFilter{
		VorgangFilter: store.VorgangFilter{
			Parties: c.parties(), Partner: store.WithoutSpaces(c.value("partner")),
			Direction: chosen(f, "direction", process.Outgoing, process.Incoming),
		},
		DatedIn: register.Period{From: first, To: monthsLater(last, 1)},
	}
	body := struct {
		Rows        []totalRow
		Columns     []linkedSum
		First, Next string
	}{Columns: totalRowOf(invoices.InvoiceTotal{}).Sums, First: process.FormatMonth(first)}
	if !f.wrong() {
		totals, err := c.billing().Totals(c.ctx, filter)
		if err != nil {
			return err
		}
		if c.wantsCSV() {
			return c.exportTotals(title, totals)
		}
		if totals = totals[min(c.from(), len(totals)):]; len(totals) > pageSize {
			totals, body.Next = totals[:pageSize], strconv.Itoa(c.from()+pageSize)
		}
		for _, t := range totals {
			body.Rows = append(body.Rows, totalRowOf(t))
		}
	}
	return c.show("invoicetotals", f.on(page{Title: c.say(title), Section: "invoices", Body: body}))
}

func (c *visit) exportTotals(title say.Text, totals []invoices.InvoiceTotal) error {
	columns := []say.Text{
		texts.T("invoice_totals.month"), texts.T("archive.direction"), texts.T("label.partner"), texts.T("label.partner_id"),
		texts.T("label.own_party"),
	}
	for _, sum := range totalRowOf(invoices.InvoiceTotal{}).Sums {
		columns = append(columns, texts.T("invoice_totals.count_of").WithText("what", sum.Label),
			texts.T("invoice_totals.euros_of").WithText("what", sum.Label))
	}
	out := c.startCSV(title, columns...)
	for _, t := range totals {
		cells := []string{t.Month, c.word("way", t.Direction), c.nameOf(t.Partner), t.Partner, c.nameOf(t.Party)}
		for _, sum := range totalRowOf(t).Sums {
			cells = append(cells, strconv.Itoa(sum.Count), out.Number(sum.Amount))
		}
		out.row(cells...)
	}
	return out.end(nil)
}

type adviceRow struct {
	invoices.Advice
	// Link leads to its invoices, which went the other way.
	Link string
}

func adviceSeq(a adviceRow) int64 { return a.Seq }

func (c *visit) adviceRows(filter store.AdviceFilter, p store.Page) (all []adviceRow, err error) {
	found, err := c.billing().Advices(c.ctx, filter, p)
	for _, a := range found {
		all = append(all, adviceRow{a, link("/invoices", "party", a.Party, "partner", a.Partner, "advice", a.Number)})
	}
	return all, err
}

func (c *visit) advices() (err error) {
	f, title := c.filters(), texts.T("advice_list.title")
	month := f.month("month")
	filter := store.AdviceFilter{
		Parties: c.parties(), Partner: store.WithoutSpaces(c.value("partner")), Number: c.value("number"),
		Direction: chosen(f, "direction", process.Outgoing, process.Incoming),
		CreatedIn: register.Period{From: month, To: monthsLater(month, 1)},
	}
	var body struct {
		Advices []adviceRow
		Next    string
	}
	read := func(p store.Page) ([]adviceRow, error) { return c.adviceRows(filter, p) }
	switch {
	case f.wrong():
	case c.wantsCSV():
		out := c.startCSV(title, texts.T("advice_list.advice"), texts.T("label.result"), texts.T("invoice_list.title"),
			texts.T("invoice_totals.euros_of").WithText("what", texts.T("advice_list.total")), texts.T("advice_list.void"),
			texts.T("archive.direction"), texts.T("label.partner"), texts.T("label.partner_id"), texts.T("label.own_party"),
			texts.T("file_list.time"))
		return out.end(exportPages(out, read, adviceSeq, out.adviceRow))
	default:
		if body.Advices, body.Next, err = readPage(c.from(), read, adviceSeq); err != nil {
			return err
		}
	}
	return c.show("advices", f.on(page{Title: c.say(title), Section: "invoices", Body: body}))
}

func (e *export) adviceRow(a adviceRow) {
	e.row(a.Number, e.invoiceStatus(a.Decision.Status()), strconv.Itoa(a.Count), e.Number(a.Total), e.word("bool", a.Void),
		e.word("way", a.Direction), e.nameOf(a.Partner), a.Partner, e.nameOf(a.Party), moment(a.CreatedAt))
}
