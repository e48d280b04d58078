package console

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func bulkRoutes() []route {
	return []route{
		{"GET /replays", config.Read, (*visit).bulks},
		{"GET /replays/new", config.Write, (*visit).newBulk},
		{"POST /replays/new", config.Write, (*visit).newBulk},
		{"GET /replays/{id}", config.Read, (*visit).bulk},
	}
}

// bulks shows the rejections that wait, grouped by what they have in common, and the latest runs.
func (c *visit) bulks() (err error) {
	var body struct {
		Groups []*store.RejectionGroup
		Runs   []bulkreplay.BulkView
	}
	if body.Groups, err = c.Store.RejectionGroups(c.ctx, c.who.Parties, pageSize); err != nil {
		return err
	}
	if body.Runs, err = bulkreplay.New(c.Service).List(c.ctx, c.actor(), store.Page{Limit: 10}); err != nil {
		return err
	}
	return c.show("bulks", page{Title: c.say(texts.T("bulk.title")), Section: "bulk", Body: body})
}

type newBulkPage struct {
	Filter  layout
	Form    layout
	Count   int
	TooMany bool
	Max     int
	// Results, Change and Review are the preview.
	Results []bulkreplay.BulkResult
	Valid   int
	Change  []fact
	Review  *review
	Key     string
}

// replayFilter reads the filter from the query. Its last day is included.
func (c *visit) replayFilter(p *process.Process) (store.ReplayFilter, layout) {
	f := newForm(c.language, "", nil)
	field := func(name string, label say.Text) *control {
		return &control{Name: name, Label: c.say(label), Value: c.value(name)}
	}
	since, until := field("since", texts.T("bulk.rejected_from")), field("until", texts.T("bulk.rejected_until"))
	filter := store.ReplayFilter{
		Process: p.Name, Party: c.value("party"), Partner: c.value("partner"), Code: c.value("code"), Since: f.instant(since),
		Until: f.instant(until),
	}
	if filter.Until != nil && !strings.Contains(until.Value, ":") {
		filter.Until = new(filter.Until.In(calendar.Berlin).AddDate(0, 0, 1))
	}
	kind := &control{Name: "process", Label: c.say(texts.T("label.process")), Value: p.Name}
	for _, p := range c.Processes.All() {
		kind.Options = append(kind.Options, ahb.Code{Code: p.Name, Text: c.phrase(p.Title)})
	}
	party := field("party", texts.T("label.own_party"))
	party.Options = c.senders(p)
	return filter, f.layout(nil, nil, kind, party, field("partner", texts.T("label.partner_id")),
		field("code", texts.T("bulk.answer_code")), since, until)
}

func (c *visit) newBulk() error {
	p, ok := c.Processes.Named(cmp.Or(c.value("process"), geligas.Anmeldung.Name))
	if !ok {
		return vorgang.ErrNotFound
	}
	filter, filterForm := c.replayFilter(p)
	found, err := c.Store.ReplayableAnswers(c.ctx, c.who.Parties, filter, bulkreplay.Max+1)
	if err != nil {
		return err
	}
	body := newBulkPage{
		Filter: filterForm, Count: len(found), TooMany: len(found) > bulkreplay.Max, Max: bulkreplay.Max, Key: uuid.NewString(),
	}
	f := c.requestForm(p)
	if len(found) > 0 && filter.Code != "" {
		f.point(found[0])
	}
	receiver := &control{Name: "receiver", Label: c.say(texts.T("bulk.other_receiver")), Value: c.value("receiver")}
	request := bulkreplay.BulkRequest{Data: f.read(c.r.PostForm), Receiver: receiver.Value}
	shown := page{Title: c.say(texts.T("bulk.title")), Section: "bulk"}

	step := c.value("step")
	if c.posted() && step == "send" {
		for _, text := range c.r.PostForm["vorgang"] {
			id, _ := uuid.Parse(text) // the service names one that it does not know
			request.Vorgaenge = append(request.Vorgaenge, id)
		}
		if request.Vorgaenge == nil {
			shown.Notice = texts.T("bulk.none_ticked")
		} else if run, err := bulkreplay.New(c.Service).StartBulk(c.ctx, c.actor(), request, c.value("key")); err == nil {
			return c.redirect("/replays/" + run.ID.String())
		} else if !f.refuses(err) {
			return err
		}
	}
	if c.filled() && step != "edit" && filterForm.Errors == nil && f.errors == nil {
		request.Filter = &filter
		if body.Results, err = bulkreplay.New(c.Service).PreviewBulk(c.ctx, c.actor(), request); err != nil && !f.refuses(err) {
			return err
		}
		body.Review, body.Change = c.review(vorgang.Preview{}),
			c.correctionFacts(f.fields, vorgang.Correction{Data: request.Data, Receiver: request.Receiver})
		body.Review.Typed.Del("vorgang")
		body.Review.Typed.Del("key")
		body.Valid = len(slices.DeleteFunc(slices.Clone(body.Results), func(r bulkreplay.BulkResult) bool {
			return r.State != bulkreplay.Valid
		}))
	}
	if f.errors != nil {
		shown.status = http.StatusUnprocessableEntity
	}
	body.Form = f.layout(request.Data, func(field ahb.Field) bool { return request.Data[field.Name] != nil }, receiver)
	shown.Body = body
	return c.show("newbulk", shown)
}

func (c *visit) correctionFacts(described []ahb.Field, correction vorgang.Correction) []fact {
	return slices.DeleteFunc(c.facts(described, withEnvelope(correction.Data, correction.Receiver, cell(correction.NotBefore))),
		func(f fact) bool { return f.Value == "" })
}

func (c *visit) bulk() error {
	id, err := c.id()
	if err != nil {
		return err
	}
	run, err := bulkreplay.New(c.Service).ShowBulk(c.ctx, c.actor(), id)
	if err != nil {
		return err
	}
	if c.wantsCSV() {
		out := c.startCSV(texts.T("bulk.title"), texts.T("vorgang_page.vorgangsnummer"), texts.T("label.location"), texts.T("label.crm_id"),
			texts.T("column.errors"), texts.T("column.new_attempt"), texts.T("column.codes"))
		for _, r := range run.Results {
			out.row(r.Vorgangsnummer, *cmp.Or(r.Location, new("")), *cmp.Or(r.ExternalID, new("")),
				c.say(problems(r.Errors)), c.statusCell(r.ReplayStatus, false), c.codesCell(r.ReplayCodes))
		}
		return out.end(nil)
	}
	p, _ := c.Processes.Named(run.Results[0].Process)
	body := struct {
		bulkreplay.BulkView
		Done, Confirmed, Rejected int
		Change                    []fact
	}{BulkView: run, Done: run.Replayed + run.Failed, Change: c.correctionFacts(c.RequestFields(p), run.Correction)}
	for _, r := range run.Results {
		if r.ReplayStatus.Replayable() {
			body.Rejected++
		} else if r.ReplayID != nil && !r.ReplayStatus.Open() {
			body.Confirmed++
		}
	}
	return c.show("bulk", page{Title: c.say(texts.T("bulk.title")), Section: "bulk", Body: body})
}
