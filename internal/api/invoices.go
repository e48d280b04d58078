package api

import (
	"cmp"
	"context"
	"io"
	"net/http"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxPrices bounds a price sheet, packed or not.
const maxPrices = 8 << 20

func invoiceRoutes() []route {
	asCSV := param{"format", aChoice("json", "csv", "excel"), "csv and excel give all items, without pages"}
	contest := func(s *vorgang.Service, ctx context.Context, by vorgang.Actor, id uuid.UUID, c invoices.Contest) (*store.Vorgang, error) {
		return invoices.New(s).Contest(ctx, by, id, c)
	}
	return []route{
		{
			pattern: "GET /v1/invoices", name: "listInvoices", scope: config.Read, handle: api.listInvoices,
			summary: "List invoices with their checks, newest first", params: paged(append(invoiceParams(), asCSV)...),
			replies: replies{http.StatusOK: jsonOf[list[invoices.Invoice]]("text/csv")},
		},
		{
			pattern: "GET /v1/invoices/totals", name: "sumInvoices", scope: config.Read, handle: api.sumInvoices,
			summary: "Sum up invoices by partner and month", params: invoiceParams(),
			replies: replies{http.StatusOK: jsonOf[list[invoices.InvoiceTotal]]()},
		},
		{
			pattern: "POST /v1/invoices/answer", name: "answerInvoices", scope: config.Write, handle: api.answerInvoices,
			summary: "Approve or reject many invoices", params: invoiceParams(), body: jsonOf[invoicesAnswer](),
			replies: replies{http.StatusOK: jsonOf[invoices.DecidedInvoices]()},
		},
		{
			pattern: "POST /v1/invoices/recheck", name: "recheckInvoices", scope: config.Write, handle: api.recheckInvoices,
			summary: "Check the invoices again that wait for a decision", params: []param{byParty, byPartner},
			replies: replies{http.StatusAccepted: jsonOf[invoices.RecheckedInvoices]()},
		},
		action("contest", "Stand by a rejected invoice with a COMDIS", contest),
		{
			pattern: "GET /v1/advices", name: "listAdvices", scope: config.Read, handle: api.listAdvices,
			summary: "List the advices (REMADV) with their totals, newest first",
			params: paged(append(days("created", "createdAt"), byParty, byPartner, byDirection,
				param{"number", aText, "The number of the advice"})...),
			replies: replies{http.StatusOK: jsonOf[list[invoices.Advice]]()},
		},
		{
			pattern: "GET /v1/prices", name: "listPriceSheets", scope: config.Read, handle: api.listPriceSheets,
			summary: "List the price sheets that are loaded", params: []param{byParty},
			replies: replies{http.StatusOK: jsonOf[list[store.PriceSheetSize]]()},
		},
		{
			pattern: "GET /v1/prices/{partner}", name: "getPrices", scope: config.Read, handle: api.getPrices,
			summary: "Show the price sheet of a partner", params: []param{byParty, asCSV},
			replies: replies{http.StatusOK: jsonOf[invoices.PriceSheet]("text/csv")},
		},
		{
			pattern: "PUT /v1/prices/{partner}", name: "putPrices", scope: config.Write, handle: api.putPrices,
			summary: "Replace the price sheet of a partner", params: []param{byParty}, body: bytesOf("text/csv"),
			replies: replies{http.StatusOK: jsonOf[invoices.PriceSheet]()},
		},
		{
			pattern: "DELETE /v1/prices/{partner}", name: "deletePrices", scope: config.Write,
			handle:  func(a api, c call) error { return a.loadPrices(c, nil) },
			summary: "Remove the price sheet of a partner", params: []param{byParty},
			replies: replies{http.StatusOK: jsonOf[invoices.PriceSheet]()},
		},
	}
}

func (q *query) days(name string) register.Period {
	return vorgang.ReadDays(&q.problems, q.text, name+"From", name+"To")
}

func invoiceParams() []param {
	return slices.Concat(vorgangParams(), days("date", "date"), days("approved", "approvedAt"), []param{
		{"number", aText, "The number of the invoice"}, {"advice", aText, "The number of the advice with its answer"},
		{"result", aChoice(invoice.Outcomes...), "The result of all checks together"},
		{"approved", aFlag, "Whether it has been approved, even if a Storno has cancelled it since"},
	})
}

func (a api) invoiceFilter(c call, q *query) store.InvoiceFilter {
	return store.InvoiceFilter{
		VorgangFilter: a.vorgangFilter(c, q), Number: q.text("number"), Advice: q.text("advice"), Approved: q.flag("approved"),
		Outcome: oneOf(q, "result", invoice.Outcomes...), ApprovedIn: q.days("approved"), DatedIn: q.days("date"),
	}
}

func (a api) listInvoices(c call) error {
	q := c.query()
	filter, page, wanted := a.invoiceFilter(c, q), q.page(), c.format(q)
	if err := q.err(); err != nil {
		return err
	}
	if out := wanted.csv(c); out != nil {
		return a.streamed(c, invoices.New(a.Service).WriteCSV(c.Context(), out, filter))
	}
	views, err := invoices.New(a.Service).List(c.Context(), filter, page)
	if err != nil {
		return err
	}
	views, next := cut(views, page, func(v invoices.Invoice) int64 { return v.Seq })
	return writeJSON(c, http.StatusOK, list[invoices.Invoice]{views, next})
}

func (a api) sumInvoices(c call) error {
	q := c.query()
	filter := a.invoiceFilter(c, q)
	if err := q.err(); err != nil {
		return err
	}
	totals, err := invoices.New(a.Service).Totals(c.Context(), filter)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[invoices.InvoiceTotal]{Items: totals})
}

// ownParty refuses a change for another's party, of which a list would merely be empty.
func (c call) ownParty(party string) error {
	if party != "" && !c.actor.Sees(party) {
		return vorgang.Invalid("party", vorgang.NotYourParty())
	}
	return nil
}

type invoicesAnswer struct {
	Decision process.Decision `json:"decision"`
	Codes    []string         `json:"codes,omitempty"`
	Remark   string           `json:"remark,omitempty"`
	IDs      []uuid.UUID      `json:"ids,omitempty"`
	// All takes every invoice that waits for a decision and passes the query's filters.
	All bool `json:"all,omitempty"`
}

func (a api) answerInvoices(c call) (err error) {
	q := c.query()
	filter := a.invoiceFilter(c, q)
	var body invoicesAnswer
	if err := cmp.Or(q.err(), c.ownParty(q.text("party")), readValidJSON(c, &body)); err != nil {
		return err
	}
	var done invoices.DecidedInvoices
	switch reply := (vorgang.Reply{Decision: body.Decision, Codes: body.Codes, Remark: body.Remark}); {
	case body.All == (len(body.IDs) > 0) || !body.All && len(q.values) > 0:
		return vorgang.Invalid("ids", texts.T("invoices.choose_one_way"))
	case body.All:
		done, err = invoices.New(a.Service).DecideWaiting(c.Context(), c.actor, filter, reply)
	default:
		done, err = invoices.New(a.Service).Decide(c.Context(), c.actor, body.IDs, reply)
	}
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, done)
}

func (a api) recheckInvoices(c call) error {
	q := c.query()
	party, partner := q.text("party"), q.text("partner")
	if err := cmp.Or(q.err(), c.ownParty(party)); err != nil {
		return err
	}
	done, err := invoices.New(a.Service).Recheck(c.Context(), c.actor, party, partner)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusAccepted, done)
}

func (a api) listAdvices(c call) error {
	q := c.query()
	filter, page := store.AdviceFilter{
		Parties: c.actor.Narrow(q.text("party")), Partner: q.text("partner"), Number: q.text("number"),
		Direction: oneOf(q, "direction", process.Outgoing, process.Incoming), CreatedIn: q.days("created"),
	}, q.page()
	if err := q.err(); err != nil {
		return err
	}
	advices, err := invoices.New(a.Service).Advices(c.Context(), filter, page)
	if err != nil {
		return err
	}
	advices, next := cut(advices, page, func(a invoices.Advice) int64 { return a.Seq })
	return writeJSON(c, http.StatusOK, list[invoices.Advice]{advices, next})
}

func (a api) listPriceSheets(c call) error {
	q := c.query()
	parties := c.actor.Narrow(q.text("party"))
	if err := q.err(); err != nil {
		return err
	}
	sheets, err := a.Store.PriceSheets(c.Context(), parties)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[store.PriceSheetSize]{Items: sheets})
}

func (a api) getPrices(c call) error {
	q := c.query()
	party, wanted := q.text("party"), c.format(q)
	if err := q.err(); err != nil {
		return err
	}
	sheet, err := invoices.New(a.Service).Prices(c.Context(), c.actor, party, c.PathValue("partner"))
	if err != nil {
		return err
	}
	if out := wanted.csv(c); out != nil {
		return a.streamed(c, cmp.Or(invoice.WritePrices(out, sheet.Prices), out.Flush()))
	}
	return writeJSON(c, http.StatusOK, sheet)
}

func (a api) putPrices(c call) error {
	body, err := spool(c, maxPrices)
	if err != nil {
		return err
	}
	defer body.discard()
	if err := body.checkUnpacked(maxPrices); err != nil {
		return err
	}
	return uploadProblem(a.loadPrices(c, unpack.Reader(body.again(), maxPrices)))
}

func (a api) loadPrices(c call, content io.Reader) error {
	q := c.query()
	party := q.text("party")
	if err := q.err(); err != nil {
		return err
	}
	sheet, err := invoices.New(a.Service).LoadPrices(c.Context(), c.actor, party, c.PathValue("partner"), content)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, sheet)
}
