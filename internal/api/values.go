package api

import (
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	defaultValuePage = 10_000
	maxValuePage     = 100_000
	maxValueCSV      = 64 << 20
	maxValueJSON     = 16 << 20 // as objects, rows take ten times their size in memory
)

// valueFields are the fields of an upload's data that may be given in the query.
var valueFields = []string{
	"process", "kategorie", "anfragereferenz", "location", "obis", "status", "meterNumber", "month", "seriesVersion",
	"marktlokationsId", "messlokationsId", "mabisZaehlpunkt", "lokationsId", "obisKennzahl", "geraetenummer", "bilanzierungsmonat",
	"version",
}

func valueRoutes() []route {
	format := param{
		"format", aChoice("json", "csv", "excel"), "All values as CSV instead of a page of JSON; excel is CSV for a German Excel",
	}
	upload := []param{
		byParty, {"receiver", aText, "The MP-ID of the receiver"}, {"externalId", aText, "Your own ID for it"}, idempotencyKey,
	}
	for _, name := range valueFields {
		upload = append(upload, param{name, aText, "The field " + name + " of the data, for all rows that lack it"})
	}
	return []route{{
		pattern: "GET /v1/values", name: "listValueChanges", scope: config.Read, handle: api.listValueChanges,
		summary: "List every value that came into force or left it, in order, with no gaps for a reader that resumes",
		params:  paged(byParty, param{"after", aNumber, "The value of next, or the id of the last item that was read"}),
		replies: replies{http.StatusOK: jsonOf[list[metervalues.FeedItem]]()},
	}, {
		pattern: "GET /v1/locations/{id}/values", name: "listValues", scope: config.Read, handle: api.listValues,
		summary: "Read the values in force at a location, MaBiS-ZP or profile, with their gaps",
		params: paged(byParty, format, param{"from", aText, "A date or instant"}, param{"to", aText, "A date or instant, not included"},
			param{"obis", aText, "Only this OBIS code"}, param{"history", aFlag, "Also superseded, withdrawn and held values"},
			param{"messlokationen", aFlag, "Also the values of a Marktlokation's Messlokationen"}),
		replies: replies{http.StatusOK: jsonOf[valuePage]("text/csv")},
	}, {
		pattern: "GET /v1/vorgaenge/{id}/values", name: "listValuesOfVorgang", scope: config.Read, handle: api.listValuesOfVorgang,
		summary: "Read the values of one message, and what has become of each", params: paged(format),
		replies: replies{http.StatusOK: jsonOf[valuePage]("text/csv")},
	}, {
		pattern: "POST /v1/values/{process}", name: "startValues", scope: config.Write, handle: api.startValues,
		summary: "Send or store the values of any number of locations, as a Vorgang per message: all or none",
		params:  upload, body: jsonOf[vorgang.Request]("text/csv"),
		replies: replies{http.StatusAccepted: jsonOf[list[vorgang.View]]()},
	}, {
		pattern: "GET /v1/expected-readings", name: "listExpectedReadings", scope: config.Read, handle: api.listExpectedReadings,
		summary: "List the readings that we wait for, each with a prepared request, newest first",
		params: paged(byParty, param{"location", aText, "The ID of the location"},
			param{"state", aChoice(store.ReadingStates...), "What became of it"}),
		replies: replies{http.StatusOK: jsonOf[list[metervalues.ExpectedReadingView]]()},
	}, {
		pattern: "POST /v1/expected-readings/{id}/request", name: "requestReading", scope: config.Write, handle: api.requestReading,
		summary: "Send the prepared request for a reading", body: jsonOf[metervalues.ReadingRequest](),
		replies: replies{http.StatusAccepted: jsonOf[vorgang.View]()},
	}, {
		pattern: "POST /v1/expected-readings/{id}/dismiss", name: "dismissReading", scope: config.Write, handle: api.dismissReading,
		summary: "Stop waiting for a reading", replies: replies{http.StatusOK: jsonOf[store.ExpectedReading]()},
	}}
}

type valuePage struct {
	Items []metervalues.ValueView `json:"items"`
	Next  *string                 `json:"next"`
	Party string                  `json:"party"`
	// Flaws are those of all pages.
	Flaws []values.Flaw `json:"flaws"`
}

// valuePaging is rowPage with room for a month of quarter hours.
func valuePaging(c call, q *query) (rowPage, error) {
	page := rowPage{c.format(q), int(q.position("cursor")), q.limitWithin(defaultValuePage, maxValuePage)}
	return page, q.err()
}

func (a api) writeValues(c call, page rowPage, report metervalues.ValueReport) error {
	if out := page.csv(c); out != nil {
		return a.streamed(c, metervalues.WriteValues(out, report.Entries))
	}
	entries := report.Entries[min(page.from, len(report.Entries)):]
	body := valuePage{Items: []metervalues.ValueView{}, Party: report.Party, Flaws: append([]values.Flaw{}, report.Flaws...)}
	if len(entries) > page.limit {
		entries, body.Next = entries[:page.limit], new(strconv.Itoa(page.from+page.limit))
	}
	for _, e := range entries {
		body.Items = append(body.Items, metervalues.ShowValue(e))
	}
	return writeJSON(c, http.StatusOK, body)
}

// listValueChanges always gives a cursor, as listEvents does.
func (a api) listValueChanges(c call) error {
	q := c.query()
	party, after, limit := q.text("party"), max(q.position("after"), q.position("cursor")), q.limitWithin(defaultValuePage, maxValuePage)
	if err := q.err(); err != nil {
		return err
	}
	items, next, err := metervalues.New(a.Service).Feed(c.Context(), c.actor, party, after, limit)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[metervalues.FeedItem]{items, new(strconv.FormatInt(next, 10))})
}

func (a api) listValues(c call) error {
	q := c.query()
	query := metervalues.ValueQuery{
		Party: q.text("party"), Location: c.PathValue("id"), From: q.text("from"), To: q.text("to"), OBIS: q.text("obis"),
		History: q.isSet("history"), Messlokationen: q.isSet("messlokationen"),
	}
	page, err := valuePaging(c, q)
	if err != nil {
		return err
	}
	report, err := metervalues.New(a.Service).Values(c.Context(), c.actor, query)
	if err != nil {
		return err
	}
	return a.writeValues(c, page, report)
}

func (a api) listValuesOfVorgang(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	page, err := valuePaging(c, c.query())
	if err != nil {
		return err
	}
	report, err := metervalues.New(a.Service).ValuesOfVorgang(c.Context(), c.actor, id)
	if err != nil {
		return err
	}
	return a.writeValues(c, page, report)
}

func (a api) startValues(c call) error {
	p, err := a.process(c)
	if err != nil {
		return err
	}
	if _, carries := metervalues.SeriesNamed(p.Name); !carries && p != metervalues.WerteAblage {
		return newProblem(http.StatusNotFound, texts.T("process.carries_no_values").With("process", p.Name))
	}
	q := c.query()
	request := vorgang.Request{Party: q.text("party"), Receiver: q.text("receiver"), ExternalID: q.text("externalId"), Data: ahb.Data{}}
	for _, name := range valueFields {
		if text := q.text(name); text != "" {
			request.Data[name] = text
		}
	}
	if err := q.err(); err != nil {
		return err
	}
	body, err := spool(c, maxValueCSV)
	if err != nil {
		return err
	}
	defer body.discard()
	if err := body.checkUnpacked(maxValueCSV); err != nil {
		return err
	}
	content, err := valueBody(body, &request)
	if err != nil {
		return uploadProblem(err)
	}
	started, err := metervalues.New(a.Service).StartValues(c.Context(), c.actor, p, request, content, c.Header.Get("Idempotency-Key"))
	if err != nil {
		return uploadProblem(err)
	}
	views, err := a.Views(c.Context(), started)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusAccepted, list[vorgang.View]{Items: views})
}

// valueBody returns a CSV body. One of JSON, a request or just its rows, it lays over the request.
func valueBody(body *spooled, request *vorgang.Request) (io.Reader, error) {
	open := func() io.Reader { return unpack.Reader(body.again(), maxValueCSV) }
	head, err := io.ReadAll(io.LimitReader(sheet.Text(open()), 1<<10))
	start := strings.TrimSpace(string(head))
	if err != nil || (!strings.HasPrefix(start, "{") && !strings.HasPrefix(start, "[")) {
		return open(), err
	}
	text, err := io.ReadAll(io.LimitReader(sheet.Text(open()), maxValueJSON+1))
	switch {
	case err != nil:
		return nil, err
	case len(text) > maxValueJSON:
		return nil, newProblem(http.StatusRequestEntityTooLarge, texts.T("body.too_much_json").WithInt("megabytes", maxValueJSON>>20))
	case start[0] == '[':
		text = slices.Concat([]byte(`{"data":{"werte":`), text, []byte("}}"))
	}
	problems, err := decodeObject(text, request)
	if err != nil {
		return nil, err
	}
	return nil, problems.OrNil()
}

func (a api) listExpectedReadings(c call) error {
	q := c.query()
	filter := store.ReadingFilter{
		Parties: c.actor.Narrow(q.text("party")), Location: q.text("location"), State: oneOf(q, "state", store.ReadingStates...),
	}
	page := q.page()
	if err := q.err(); err != nil {
		return err
	}
	views, err := metervalues.New(a.Service).ExpectedReadings(c.Context(), filter, page)
	if err != nil {
		return err
	}
	views, next := cut(views, page, func(v metervalues.ExpectedReadingView) int64 { return v.Seq })
	return writeJSON(c, http.StatusOK, list[metervalues.ExpectedReadingView]{views, next})
}

func (a api) requestReading(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	var change metervalues.ReadingRequest
	if err := readValidJSON(c, &change); err != nil {
		return err
	}
	v, err := metervalues.New(a.Service).RequestReading(c.Context(), c.actor, id, change)
	return a.accepted(c, v, err)
}

func (a api) dismissReading(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	e, err := metervalues.New(a.Service).DismissReading(c.Context(), c.actor, id)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, e)
}
