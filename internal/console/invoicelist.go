package console

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func invoiceRoutes() []route {
	return []route{
		{"GET /invoices", config.Read, (*visit).invoiceList},
		{"GET /invoices/decide", config.Write, (*visit).previewDecision},
		{"POST /invoices/decide", config.Write, (*visit).decideShown},
		{"POST /invoices/recheck", config.Write, (*visit).recheck},
		{"GET /invoices/totals", config.Read, (*visit).invoiceTotals},
		{"GET /invoices/advices", config.Read, (*visit).advices},
		{"GET /invoices/prices", config.Read, (*visit).priceSheets},
		{"POST /invoices/prices", config.Write, (*visit).priceSheets},
		{"GET /invoices/prices/{partner}", config.Read, (*visit).priceSheet},
		{"POST /invoices/prices/{partner}/remove", config.Write, (*visit).removePriceSheet},
		{"GET /vorgaenge/{id}/contest", config.Write, (*visit).contest},
		{"POST /vorgaenge/{id}/contest", config.Write, (*visit).contest},
	}
}

func (c *console) billing() *invoices.Service { return invoices.New(c.Service) }

func invoiceProcesses() []string { return process.Names(invoices.All()) }

func isInvoice(name string) bool { return slices.Contains(invoiceProcesses(), name) }

// euros writes an amount that has its decimals.
func (l language) euros(amount string) string { return say.Language(l).Number(amount) + "\u00a0€" }

// invoiceStatus says "approved", where other Vorgänge are confirmed.
func (l language) invoiceStatus(status process.Status) string {
	if status == process.Confirmed {
		return l.say(texts.T("invoice_list.approved"))
	}
	return l.word("status", status)
}

func toneOf(outcome invoice.Outcome) string {
	return map[invoice.Outcome]string{invoice.Passed: "good", invoice.Failed: "bad", invoice.NotEvaluated: "warn"}[outcome]
}

// link is an address with those of these parameters that have a value, given as names and values in turn.
func link(path string, pairs ...string) string {
	query := url.Values{}
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			query.Set(pair[0], pair[1])
		}
	}
	return (&url.URL{Path: path, RawQuery: query.Encode()}).String()
}

// The filter has two statuses beside those of a Vorgang, for the sums of the totals.
const (
	anyOpen      = "open"
	everApproved = "approved"
)

var invoiceParameters = []string{
	"party", "partner", "direction", "process", "status", "result", "attention", "overdue", "month", "number", "location", "advice",
}

// InvoiceFilter lists the parameters by which the page has selected invoices.
func (p page) InvoiceFilter() []filterField { return p.Keep(invoiceParameters...) }

// Filtered is another page about the same invoices.
func (p page) Filtered(path string, pairs ...string) string {
	var kept []string
	for _, field := range p.InvoiceFilter() {
		kept = append(kept, field.Name, field.Value)
	}
	return link(path, append(kept, pairs...)...)
}

// month reads 2026-10, or 10.2026.
func (f *filters) month(name string) (start time.Time) {
	for _, layout := range []string{process.MonthLayout, "1.2006", "1/2006"} {
		if t, err := time.Parse(layout, f.value(name)); err == nil {
			return calendar.Strom.DayStart(t.Year(), t.Month(), 1)
		}
	}
	if f.value(name) != "" {
		f.problems.Add(name, texts.T("invoice_list.wrong_month"))
	}
	return start
}

// monthsLater leaves the zero time as it is.
func monthsLater(t time.Time, months int) time.Time {
	if t.IsZero() {
		return t
	}
	return t.In(calendar.Berlin).AddDate(0, months, 0)
}

func (f *filters) invoiceFilter() store.InvoiceFilter {
	month := f.month("month")
	filter := store.InvoiceFilter{
		VorgangFilter: store.VorgangFilter{
			Parties: f.parties(), Partner: store.WithoutSpaces(f.value("partner")), Process: chosen(f, "process", invoiceProcesses()...),
			Direction: chosen(f, "direction", process.Outgoing, process.Incoming), Location: store.WithoutSpaces(f.value("location")),
			Sieve: store.Sieve{Attention: chosen(f, "attention", vorgang.WithAny(family.Attentions())...)},
		},
		Number: f.value("number"), Advice: f.value("advice"), Outcome: chosen(f, "result", invoice.Outcomes...),
		DatedIn: register.Period{From: month, To: monthsLater(month, 1)},
	}
	switch status := chosen(f, "status", append(slices.Clone(process.Statuses), anyOpen, everApproved)...); status {
	case anyOpen:
		filter.Open = new(true)
	case everApproved:
		filter.Approved = new(true)
	default:
		filter.Status = status
	}
	if chosen(f, "overdue", "true") != "" {
		filter.Overdue = new(true)
	}
	return filter
}

// filterChoice is what the template "filter_choice" gets.
type filterChoice struct {
	filterField
	Label   string
	Options []filterOption
}

// Choice is a parameter that is chosen from a list.
func (p page) Choice(name string, label fmt.Stringer, options []filterOption) filterChoice {
	return filterChoice{p.Filter(name), label.String(), options}
}

type invoiceRow struct {
	invoices.Invoice
	MayDecide bool
}

// Need is its attention, unless its status says as much.
func (r invoiceRow) Need() store.Attention {
	if r.Attention == nil || string(*r.Attention) == string(r.Status) {
		return ""
	}
	return *r.Attention
}

// Verdict is empty for an invoice of ours.
func (r invoiceRow) Verdict() invoice.Outcome {
	if r.Result == nil {
		return ""
	}
	return *r.Result
}

// Unevaluated lists the checks that have neither passed nor failed.
func (r invoiceRow) Unevaluated() []invoice.CheckItem {
	return slices.DeleteFunc(slices.Clone(r.Checks), func(c invoice.CheckItem) bool { return c.Result != invoice.NotEvaluated })
}

// invoiceRows is what the template "invoices" gets. Ticks says that some have a box.
type invoiceRows struct {
	Rows  []invoiceRow
	Ticks bool
}

type invoiceListPage struct {
	invoiceRows
	Next                                     string
	Processes, Statuses, Results, Attentions []filterOption
	// MayDecide says that the filter may select some that wait.
	MayDecide bool
	Rechecked say.Text
}

func (c *visit) invoiceList() error {
	f, title := c.filters(), texts.T("invoice_list.title")
	filter, body := f.invoiceFilter(), c.invoiceChoices()
	read := func(p store.Page) ([]invoices.Invoice, error) { return c.billing().List(c.ctx, filter, p) }
	switch {
	case f.wrong():
	case c.wantsCSV():
		out := c.startCSV(title)
		return out.end(c.billing().WriteCSV(c.ctx, out.Writer, filter))
	default:
		found, next, err := readPage(c.from(), read, func(v invoices.Invoice) int64 { return v.Seq })
		if err != nil {
			return err
		}
		for _, v := range found {
			row := invoiceRow{v, v.Status == process.AwaitingDecision && c.mayWrite(v.Party)}
			body.Rows, body.Ticks = append(body.Rows, row), body.Ticks || row.MayDecide
		}
		mayWait := filter.Direction != process.Outgoing && (filter.Status == "" || filter.Status == process.AwaitingDecision)
		body.Next, body.MayDecide = next, body.Ticks || mayWait && c.mayWrite(c.value("party")) && (next != "" || c.from() > 0)
	}
	if query := c.r.URL.Query(); query.Has("rechecked") {
		body.Rechecked = texts.T("invoice_list.rechecking").WithInt("count", c.position("rechecked"))
		query.Del("rechecked") // from the links of the page
		c.r.URL.RawQuery = query.Encode()
	}
	return c.show("invoices", f.on(page{Title: c.say(title), Section: "invoices", Body: body}))
}

func (c *visit) invoiceChoices() (p invoiceListPage) {
	for _, name := range invoiceProcesses() {
		p.Processes = append(p.Processes, filterOption{name, c.titleIn(c.language, name)})
	}
	p.Statuses = []filterOption{{anyOpen, c.say(texts.T("invoice_list.any_open"))}}
	for _, status := range process.Statuses {
		p.Statuses = append(p.Statuses, filterOption{string(status), c.invoiceStatus(status)})
	}
	p.Statuses = append(p.Statuses, filterOption{everApproved, c.say(texts.T("invoice_list.ever_approved"))})
	for _, outcome := range invoice.Outcomes {
		p.Results = append(p.Results, filterOption{string(outcome), c.word("verdict", outcome)})
	}
	p.Attentions = []filterOption{{string(store.AnyAttention), c.say(texts.T("filter.any_attention"))}}
	kinds := []store.Attention{
		store.AttentionRejected, store.AttentionRefused, store.AttentionConflict, store.AttentionAnswerRefused, store.AttentionApprovalHeld,
	}
	for _, kind := range family.Attentions() {
		if slices.Contains(kinds, kind) || string(kind) == c.value("attention") {
			p.Attentions = append(p.Attentions, filterOption{string(kind), c.invoiceAttention(kind)})
		}
	}
	return p
}

// invoiceAttention names an attention. The conflict of an invoice may also come from our own data.
func (l language) invoiceAttention(kind store.Attention) string {
	if kind == store.AttentionConflict {
		return l.say(texts.T("invoice_list.conflict"))
	}
	return l.word("attention", kind)
}

func (c *visit) recheck() error {
	party, partner := c.value("party"), store.WithoutSpaces(c.value("partner"))
	done, err := c.billing().Recheck(c.ctx, c.actor(), party, partner)
	if err != nil {
		return err
	}
	return c.redirect(link("/invoices", "party", party, "partner", partner, "status", string(process.AwaitingDecision),
		"rechecked", strconv.Itoa(done.Count)))
}

// invoiceTask is a line of the work list that stands for many invoices.
type invoiceTask struct {
	*store.TaskGroup
	Title, Reason, Link string
}

func (c *visit) invoiceTasks() (all []invoiceTask, err error) {
	groups, err := c.Store.TaskGroups(c.ctx, c.parties(), invoiceProcesses())
	for _, g := range groups {
		t := invoiceTask{TaskGroup: g, Title: c.say(texts.T("invoice_list.count_sent").WithInt("count", g.Count))}
		if g.Direction == process.Incoming {
			t.Title = c.say(texts.T("invoice_list.count_received").WithInt("count", g.Count))
		}
		var name, value string
		switch {
		case g.Attention != "":
			t.Reason, name, value = c.invoiceAttention(g.Attention), "attention", string(g.Attention)
		case g.Direction == process.Incoming:
			t.Reason, name, value = c.say(texts.T("invoice_list.to_decide")), "status", string(process.AwaitingDecision)
		default:
			t.Reason, name, value = c.say(texts.T("invoice_list.advice_missing")), "overdue", "true"
		}
		t.Link = link("/invoices", "party", c.value("party"), "direction", string(g.Direction), name, value)
		all = append(all, t)
	}
	return all, err
}

// searchInvoices adds the invoices and advices with a number. The invoices then need no row among the Vorgänge.
func (c *visit) searchInvoices(body *searchPage, number string) error {
	first, seen := store.Page{Limit: pageSize}, store.VorgangFilter{Parties: c.who.Parties}
	found, err := c.billing().List(c.ctx, store.InvoiceFilter{VorgangFilter: seen, Number: number}, first)
	if err != nil {
		return err
	}
	for _, v := range found {
		if body.Vorgaenge = slices.DeleteFunc(body.Vorgaenge, func(other *store.Vorgang) bool { return other.ID == v.ID }); c.from() == 0 {
			body.Invoices.Rows = append(body.Invoices.Rows, invoiceRow{Invoice: v})
		}
	}
	body.Advices, err = c.adviceRows(store.AdviceFilter{Parties: c.who.Parties, Number: number}, first)
	return err
}
