package api

import (
	"context"
	"io"
	"iter"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxListBody bounds the rows of a list as a user hands them in.
const maxListBody = 1 << 30

func listRoutes() []route {
	rowsBody := jsonOf[[]ahb.Data]("text/csv", "application/x-ndjson")
	format := param{
		"format", aChoice("json", "csv", "excel"), "All items as CSV instead of a page of JSON; excel is CSV for a German Excel",
	}
	return []route{{
		pattern: "POST /v1/lists/{process}", name: "startList", scope: config.Write, handle: api.startList,
		summary: "Send a list of any length, whose rows are the body",
		params: []param{
			byParty, {"receiver", aText, "The MP-ID of the receiver"}, {"externalId", aText, "Your own ID for it"},
			{"notBefore", aText, "Holds it back until this instant"}, {"bilanzierungsmonat", aText, "The list's month, such as 2027-03"},
			{"gueltigkeitsmonat", aText, "Another name for bilanzierungsmonat"},
			{"anfragereferenz", aText, "The number of the order"}, {"mabisZaehlpunkt", aText, "The MaBiS-ZP of the series"},
			{"version", aText, "The version of the series"}, {"bilanzkreis", aText, "The Bilanzkreis of a Bilanzkreiszuordnungsliste"},
			{"referenzListennummer", aText, "The number of the list that is corrected"}, idempotencyKey,
		},
		body: rowsBody, replies: replies{http.StatusAccepted: jsonOf[vorgang.View]()},
	}, {
		pattern: "GET /v1/vorgaenge/{id}/list", name: "getList", scope: config.Read, handle: api.getList,
		summary: "Sum up a list: its rows, missing parts and last comparison",
		replies: replies{http.StatusOK: jsonOf[lists.ListView]()},
	}, {
		pattern: "GET /v1/vorgaenge/{id}/rows", name: "listRows", scope: config.Read, handle: api.listRows,
		summary: "Read the rows of a list", params: paged(format),
		replies: replies{http.StatusOK: jsonOf[list[rows.Row]]("text/csv")},
	}, {
		pattern: "POST /v1/vorgaenge/{id}/compare", name: "compareList", scope: config.Write, handle: api.compareList,
		summary: "Compare a received list with the rows in the body, or without a body with the register",
		body:    rowsBody, replies: replies{http.StatusOK: jsonOf[lists.ListView]()},
	}, {
		pattern: "GET /v1/vorgaenge/{id}/differences", name: "listDifferences", scope: config.Read, handle: api.listDifferences,
		summary: "Read the result of a list's last comparison, with the drafted corrections", params: paged(format),
		replies: replies{http.StatusOK: jsonOf[list[lists.DifferenceView]]("text/csv")},
	}, action("correction", "Send the correction of a received list, for all differences or for some", correctList), {
		pattern: "GET /v1/subscriptions", name: "listSubscriptions", scope: config.Read, handle: api.listSubscriptions,
		summary: "List subscriptions and single requests with their deliveries, newest first",
		params: paged(byParty, byPartner, byDirection, param{"process", aText, "The process of the order"},
			param{"subject", aText, "The MaBiS-ZP, Bilanzkreis or profile group"}),
		replies: replies{http.StatusOK: jsonOf[list[lists.OrderView]]()},
	}}
}

func (a api) startList(c call) error {
	p, err := a.process(c)
	if err != nil {
		return err
	}
	l, ok := rows.ListOf(p)
	if !ok {
		return newProblem(http.StatusNotFound, texts.T("process.not_a_list").With("process", p.Name))
	}
	q := c.query()
	given := func(names ...string) ahb.Data {
		data := ahb.Data{}
		for _, name := range names {
			if text := q.text(name); text != "" {
				data[name] = text
			}
		}
		return data
	}
	r := vorgang.Request{
		Party: q.text("party"), Receiver: q.text("receiver"), ExternalID: q.text("externalId"),
		Data: given("bilanzierungsmonat", "gueltigkeitsmonat", "anfragereferenz"),
	}
	if head := given("mabisZaehlpunkt", "version", "bilanzkreis", "referenzListennummer"); len(head) > 0 {
		r.Data[fields.Liste] = head
	}
	if strings.Contains(q.text("version"), " ") {
		q.problems.Add("version", texts.T("query.space_for_plus"))
	}
	if text := q.text("notBefore"); text != "" {
		at, err := time.Parse(time.RFC3339, text)
		if r.NotBefore = &at; err != nil {
			q.problems.Add("notBefore", texts.T("field.not_an_instant"))
		}
	}
	if err := q.err(); err != nil {
		return err
	}
	body, err := spool(c, maxListBody)
	if err != nil {
		return err
	}
	defer body.discard()
	v, err := lists.New(a.Service).StartList(c.Context(), c.actor, l, r, body, c.Header.Get("Idempotency-Key"))
	return a.accepted(c, v, err)
}

func (a api) getList(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	view, err := lists.New(a.Service).List(c.Context(), c.actor, id)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, view)
}

func (a api) compareList(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	body, err := spool(c, maxListBody)
	if err != nil {
		return err
	}
	defer body.discard()
	var content io.Reader
	if body.size > 0 {
		content = body
	}
	view, err := lists.New(a.Service).CompareList(c.Context(), c.actor, id, content)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, view)
}

// rowPage is how a client wants the rows or differences of a list.
type rowPage struct {
	format
	from, limit int
}

func (c call) rowPage() (rowPage, error) {
	q := c.query()
	p := rowPage{c.format(q), int(q.position("cursor")), q.limit()}
	return p, q.err()
}

// format is the form in which a client wants a list.
type format string

func (c call) format(q *query) format {
	wanted := oneOf[format](q, "format", "json", "csv", "excel")
	if wanted == "" && strings.HasPrefix(c.Header.Get("Accept"), "text/csv") {
		return "csv"
	}
	return wanted
}

// csv begins a CSV response, or is nil where JSON is wanted.
func (f format) csv(c call) *sheet.Writer {
	if f == "" || f == "json" {
		return nil
	}
	c.out.Header().Set("Content-Type", "text/csv; charset=utf-8")
	c.out.Header().Set("X-Content-Type-Options", "nosniff")
	if f == "excel" {
		return sheet.NewExcelWriter(c.out)
	}
	return sheet.NewWriter(c.out)
}

// streamed breaks the connection on a failure, so that half a list cannot pass for a whole one.
func (a api) streamed(c call, err error) error {
	if err != nil {
		a.Log.Warn("a list was cut short", "route", c.Pattern, "error", store.Redacted(err))
		panic(http.ErrAbortHandler)
	}
	return nil
}

func writeRowPage[T any](c call, p rowPage, all iter.Seq2[T, error], position func(T) int) error {
	page := list[T]{Items: []T{}}
	for item, err := range all {
		if err != nil {
			return err
		}
		if len(page.Items) == p.limit {
			page.Next = new(strconv.Itoa(position(item)))
			break
		}
		page.Items = append(page.Items, item)
	}
	return writeJSON(c, http.StatusOK, page)
}

func (a api) listRows(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	page, err := c.rowPage()
	if err != nil {
		return err
	}
	schema, all, err := lists.New(a.Service).Rows(c.Context(), c.actor, id, page.from)
	if err != nil {
		return err
	}
	if out := page.csv(c); out != nil {
		return a.streamed(c, schema.WriteCSV(out, eachTranslated(all, negotiate(c.out, c.Request))))
	}
	return writeRowPage(c, page, all, func(r rows.Row) int { return r.Line })
}

func (a api) listDifferences(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	page, err := c.rowPage()
	if err != nil {
		return err
	}
	all, err := lists.New(a.Service).Differences(c.Context(), c.actor, id, page.from)
	if err != nil {
		return err
	}
	if out := page.csv(c); out != nil {
		return a.streamed(c, lists.WriteDifferences(out, eachTranslated(all, negotiate(c.out, c.Request))))
	}
	return writeRowPage(c, page, all, func(d lists.DifferenceView) int { return d.Position })
}

func (a api) listSubscriptions(c call) error {
	q := c.query()
	filter := store.OrderFilter{
		Parties: c.actor.Narrow(q.text("party")), Partner: q.text("partner"),
		Direction: oneOf(q, "direction", process.Outgoing, process.Incoming),
		Process:   oneOf(q, "process", process.Names(a.Processes.All())...), Subject: q.text("subject"),
	}
	page := q.page()
	if err := q.err(); err != nil {
		return err
	}
	orders, err := a.Store.Orders(c.Context(), filter, page)
	if err != nil {
		return err
	}
	orders, next := cut(orders, page, func(o *store.Order) int64 { return o.Seq })
	views := make([]lists.OrderView, len(orders))
	for i, o := range orders {
		if views[i], err = lists.New(a.Service).ShowOrder(c.Context(), o); err != nil {
			return err
		}
	}
	return writeJSON(c, http.StatusOK, list[lists.OrderView]{views, next})
}

func correctList(s *vorgang.Service, ctx context.Context, actor vorgang.Actor, id uuid.UUID, c lists.ListCorrection,
) (*store.Vorgang, error) {
	return lists.New(s).CorrectList(ctx, actor, id, c)
}
