package console

import (
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// maxPositions bounds those that a page shows.
const maxPositions = 500

// bill is an invoice as it would stand on paper.
type bill struct {
	Positions []position
	Hidden    int
	Sums      []sumLine
}

type position struct {
	Number                                     int
	Article, Period, Quantity, Price, Net, Tax string
	Notes                                      []say.Text
}

type sumLine struct {
	Label  say.Text
	Amount string
	Total  bool
}

// article is the name of one that gas bills, or empty.
func (l language) article(number string) string {
	if name, ok := texts.Word("article", number); ok {
		return l.say(name)
	}
	return ""
}

// period ends with the first day that is not billed, as the market and the checks state it.
func period(p register.Period) string {
	written := func(text string) string { return typedTime(text, calendar.Gas, calendar.Strom) }
	switch {
	case p.From.IsZero():
		return ""
	case p.To.IsZero() || p.To.Equal(p.From):
		return written(fields.Instant(p.From))
	}
	return written(fields.Instant(p.From)) + " – " + written(fields.Instant(p.To))
}

// price keeps all decimals, and has at least two.
func (l language) price(p invoice.Price) string {
	_, decimals, _ := strings.Cut(p.Price.String(), ".")
	amount := l.euros(p.Price.StringFixed(int32(max(len(decimals), 2))))
	if p.Per == "" {
		return amount
	}
	return amount + " " + l.word("per", p.Per)
}

func timeUnit(p invoice.Position) say.Text {
	count := 2
	if p.Duration.String() == "1" {
		count = 1
	}
	switch p.TimeUnit {
	case invoice.Day:
		return texts.T("notice_form.days").WithInt("count", count)
	case invoice.Month:
		return texts.T("notice_form.months").WithInt("count", count)
	case invoice.Year:
		return texts.T("invoice_page.years").WithInt("count", count)
	}
	return say.Plain(string(p.TimeUnit))
}

func (l language) positionOf(p invoice.Position) position {
	number := say.Language(l).Number
	shown := position{
		Number: p.Number, Article: p.Article, Period: period(p.Period), Net: invoice.Euros(p.Net), Tax: number(p.Rate.Percent.String()),
	}
	if p.Priced {
		unit, known := map[string]string{invoice.UnitKWh: " kWh", invoice.UnitKW: " kW", invoice.UnitPiece: ""}[p.Unit]
		if !known {
			unit = " " + p.Unit
		}
		shown.Quantity, shown.Price = number(p.Quantity.String())+unit, l.price(invoice.Price{Price: p.Price, Per: p.Per})
	}
	if p.TimeUnit != "" {
		shown.Quantity += " × " + number(p.Duration.String()) + "\u00a0" + l.say(timeUnit(p))
	}
	if !p.Surcharge.IsZero() {
		shown.Notes = append(shown.Notes, texts.T("invoice_page.with_surcharge").With("amount", l.euros(invoice.Euros(p.Surcharge))))
	}
	for _, d := range p.Discounts {
		shown.Notes = append(shown.Notes, texts.T("invoice_page.position_discount").
			With("percent", d.Percent.String()).With("amount", l.euros(invoice.Euros(d.Amount))))
	}
	return shown
}

// billOf shows the figures as the invoice states them, whether or not they add up.
func (l language) billOf(inv *invoice.Invoice) *bill {
	b := &bill{Hidden: max(len(inv.Positions)-maxPositions, 0)}
	for _, p := range inv.Positions[:len(inv.Positions)-b.Hidden] {
		b.Positions = append(b.Positions, l.positionOf(p))
	}
	b.Sums = []sumLine{{texts.T("invoice_page.net"), invoice.Euros(inv.Net), false}}
	for _, t := range inv.Taxes {
		label := texts.T("invoice_page.tax").With("percent", t.Percent.String()).With("base", l.euros(invoice.Euros(t.Base)))
		if t.Category == "AE" {
			label = texts.T("invoice_page.reverse_charge").With("base", l.euros(invoice.Euros(t.Base)))
		}
		b.Sums = append(b.Sums, sumLine{label, invoice.Euros(t.Amount), false})
	}
	b.Sums = append(b.Sums, sumLine{texts.T("invoice_page.gross"), invoice.Euros(inv.Gross), false})
	for _, paid := range inv.Prepaid {
		label := texts.T("invoice_page.prepaid").With("number", paid.Number)
		b.Sums = append(b.Sums, sumLine{label, invoice.Euros(paid.Amount.Neg()), false})
	}
	if !inv.Discount.IsZero() {
		b.Sums = append(b.Sums, sumLine{texts.T("invoice_page.discount"), invoice.Euros(inv.Discount.Neg()), false})
	}
	due := texts.T("invoice_page.amount_due")
	if inv.SelfBilled() {
		due = texts.T("invoice_page.due_from_issuer")
	}
	b.Sums = append(b.Sums, sumLine{due, invoice.Euros(inv.Amount), true})
	return b
}

// billIn reads the invoice of a preview, with the sums that were filled in. It is nil for any other message.
func (c *visit) billIn(edifact string) *bill {
	entry, err := ahb.NewDecoder(strings.NewReader(edifact), c.Config.BookOptions()).Next()
	if err != nil || entry.Header.Type != "INVOIC" {
		return nil
	}
	return c.billOf(invoice.Read(entry.PID, process.Flat(entry)))
}

// invoiceDetail is what the page of a Vorgang adds for an invoice.
type invoiceDetail struct {
	*store.Invoice
	Head   []fact
	Bill   *bill
	Checks []invoice.CheckItem
	// Seen is the mark of its checks. A decision on another is not carried out.
	Seen       string
	MayContest bool
}

// Payable is what its receiver pays.
func (d *invoiceDetail) Payable() string { return invoice.Euros(d.Transfer()) }

// IsStorno reports whether it cancels another.
func (d *invoiceDetail) IsStorno() bool { return d.PID == invoice.Storno }

// invoiceOf is nil for any other Vorgang.
func (c *visit) invoiceOf(v *store.Vorgang) (*invoiceDetail, error) {
	if !isInvoice(v.Process) {
		return nil, nil
	}
	inv := invoice.Read(v.PID, v.Data)
	row, err := c.Store.Invoice(c.ctx, v.ID)
	if isNotFound(err) { // it was refused on arrival
		row = &store.Invoice{ID: v.ID, Link: store.Link{Party: v.Party, Partner: v.Partner}, Direction: v.Direction, Summary: inv.Summary}
	} else if err != nil {
		return nil, err
	}
	return &invoiceDetail{
		Invoice: row, Head: c.headOf(v, inv), Bill: c.billOf(inv), MayContest: c.billing().MayContest(v, row), Seen: seenOf(v),
		Checks: invoice.ItemOf(&inv.Summary, v.Direction, v.Party, v.Partner, v.Checks).Checks,
	}, nil
}

// seenOf stands for the results of an invoice's checks, and for its warnings.
func seenOf(v *store.Vorgang) string {
	var marks []string
	for _, check := range v.Checks {
		marks = append(marks, string(invoice.OutcomeOf(check))+check.Amount)
	}
	return strings.Join(append(marks, strconv.Itoa(len(v.Warnings))), " ")
}

func (c *visit) headOf(v *store.Vorgang, inv *invoice.Invoice) []fact {
	described := c.FieldsOf(v.Version, v.PID)
	field := func(name string) fact {
		f := fact{Label: c.word("field", name)}
		if v.Data[name] != nil {
			f.Value = c.reading(fieldAt(described, name), v.Data[name])
		}
		return f
	}
	own := func(label say.Text, value string) fact { return fact{Label: c.say(label), Value: value} }
	var dated string
	if !inv.Date.IsZero() {
		dated = day(inv.Date)
	}
	return slices.DeleteFunc([]fact{
		own(texts.T("invoice_list.number"), inv.Number), field(fields.Rechnungstyp), own(texts.T("invoice_page.date"), dated),
		field(fields.Faelligkeitsdatum), own(texts.T("invoice_page.period"), period(inv.Period)),
		field(fields.OriginalRechnungsnummer), field(fields.ReferenzDokumentennummer),
		own(texts.T("invoice_page.place"), addressIn(v.Data)),
		own(texts.T("invoice_page.issuer"), addressIn(fields.Object(v.Data, fields.Absender))),
		own(texts.T("invoice_page.tax_number"), inv.TaxNumber),
		own(texts.T("invoice_page.receiver"), addressIn(fields.Object(v.Data, fields.Empfaenger))),
	}, func(f fact) bool { return f.Value == "" })
}

// addressIn writes a name and an address in one line.
func addressIn(data ahb.Data) string {
	both := func(a, b string) string { return strings.TrimSpace(fields.Text(data, a) + " " + fields.Text(data, b)) }
	parts := []string{fields.NameIn(data).String(), both(fields.Strasse, fields.Hausnummer), both(fields.Postleitzahl, fields.Ort)}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// invoiceMessage names a message about an invoice. It is zero for one whose kind says all.
func invoiceMessage(m *store.Message) say.Text {
	switch {
	case m.Kind == process.KindRequest:
		return texts.T("invoice_list.invoice")
	case m.Type == "REMADV":
		return texts.T("advice_list.advice")
	case m.Type == "COMDIS":
		return say.Plain(m.Type)
	}
	return say.Text{}
}

// linesAbout keeps of an advice or a COMDIS the head, the end, and the entry of one invoice.
func linesAbout(number string, lines []line) []line {
	inOther := false
	return slices.DeleteFunc(lines, func(l line) bool {
		switch l.Tag {
		case "DOC":
			inOther = !strings.HasSuffix(strings.ReplaceAll(l.Rest, "?", ""), l.separator+strings.ReplaceAll(number, "?", ""))
		case "UNS", "UNT", "UNZ":
			inOther = false
		}
		return inOther
	})
}
