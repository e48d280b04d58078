package console

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func personalDataRoutes() []route {
	return []route{
		{"/personal-data", config.Privacy, (*visit).personalData},
		{"POST /personal-data/hold", config.Privacy, (*visit).setLegalHold},
	}
}

type personalPage struct {
	Inputs []personalInput
	// Found is the size of each part of a report, or what an erasure removes.
	Found     []figure
	Match     *privacy.PersonMatch
	Obstacles []store.Warning
	Erasure   *privacy.ErasureResult
	Holds     []privacy.Hold
	Erasures  []*store.Erasure
	Next      string
}

type personalInput struct {
	Name         string
	Label, Fault say.Text
}

type figure struct {
	Label say.Text
	Count int
}

// Kind names a kind of restricted records.
func (personalPage) Kind(kind string) say.Text {
	switch privacy.Kind(kind) {
	case privacy.Invoices:
		return texts.T("personal_page.invoices")
	case privacy.ValueFiles:
		return texts.T("personal_page.value_files")
	default:
		return texts.T("personal_page.letters")
	}
}

func (c *visit) personalData() error {
	c.out.Header().Set("Cache-Control", "no-store") // unlike other forms, this one is not kept for Back
	service, body := privacy.New(c.Service), &personalPage{Inputs: []personalInput{
		{Name: "name", Label: texts.T("personal_page.name")}, {Name: "externalId", Label: texts.T("personal_page.contract")},
		{Name: "location", Label: texts.T("personal_page.location")}, {Name: "from", Label: texts.T("personal_page.from")},
		{Name: "to", Label: texts.T("personal_page.to")},
	}}
	shown := page{Title: c.say(texts.T("personal_page.title")), Section: "privacy", Body: body}
	request := privacy.PersonRequest{
		Party: c.value("party"), Name: c.value("name"), ExternalID: c.value("externalId"),
		Location: store.WithoutSpaces(c.value("location")), From: c.value("from"), To: c.value("to"),
		SamePerson: c.value("samePerson") != "", Reason: c.value("reason"),
	}
	var err error
	switch step := c.value("step"); {
	case step == "review" && c.filled(), step == "send" && c.posted():
		var result privacy.ErasureResult
		if result, err = service.Erase(c.ctx, c.actor(), request, step == "review"); err == nil {
			body.Erasure, body.Match, body.Found = &result, &result.Match, tallied(result.Erased)
		}
	case c.posted():
		var report privacy.PersonReport
		if report, err = service.Report(c.ctx, c.actor(), request); err == nil && step == "download" {
			return c.downloadReport(report)
		} else if err == nil {
			body.Match, body.Obstacles, body.Found = &report.Match, report.Obstacles, reportFigures(report)
		}
	}
	if invalid, ok := vorgang.AsInvalid(err); ok {
		shown.status = http.StatusUnprocessableEntity
		for _, e := range invalid.Errors {
			if i := slices.IndexFunc(body.Inputs, func(in personalInput) bool { return in.Name == e.Field }); i >= 0 {
				body.Inputs[i].Fault = e.Said()
			} else if shown.Notice = problems([]vorgang.FieldError{e}); e.Field == "samePerson" {
				shown.Notice = texts.T("personal_page.name_needed")
			}
		}
	} else if is[vorgang.ConflictError](err) {
		refused := notCarriedOut(err)
		shown.Notice, shown.status = refused.Notice, refused.status
	} else if err != nil {
		return err
	}
	for _, party := range c.Parties(c.actor()) {
		hold, err := service.Hold(c.ctx, c.actor(), party.ID)
		if err != nil {
			return err
		}
		body.Holds = append(body.Holds, hold)
	}
	read := func(p store.Page) ([]*store.Erasure, error) { return service.Erasures(c.ctx, c.actor(), "", p) }
	if body.Erasures, body.Next, err = readPage(c.position("before"), read, func(e *store.Erasure) int64 { return e.Seq }); err != nil {
		return err
	}
	return c.show("personaldata", shown)
}

func (c *visit) downloadReport(report privacy.PersonReport) error {
	text, err := json.MarshalIndent(report, "", "  ")
	if err != nil {
		return err
	}
	c.out.Header().Set("Content-Type", "application/json")
	c.out.Header().Set("Content-Disposition", transport.Attachment("", strings.ToLower(c.say(texts.T("personal_page.report")))+".json"))
	_, _ = c.out.Write(text) // the browser has gone
	return nil
}

func figures(all ...figure) []figure {
	return slices.DeleteFunc(all, func(f figure) bool { return f.Count == 0 })
}

func tallied(t store.Tally) []figure {
	return figures(
		figure{texts.T("label.vorgaenge"), t.Vorgaenge}, figure{texts.T("personal_page.messages"), t.Messages},
		figure{texts.T("personal_page.assignments"), t.Assignments}, figure{texts.T("personal_page.locations"), t.Locations},
		figure{texts.T("personal_page.values"), t.Values}, figure{texts.T("personal_page.list_rows"), t.ListRows},
		figure{texts.T("personal_page.mentions"), t.Mentions}, figure{texts.T("file_list.title"), t.Files},
		figure{texts.T("personal_page.restricted_records"), t.RestrictedRecords})
}

func reportFigures(r privacy.PersonReport) []figure {
	return tallied(store.Tally{
		Vorgaenge: len(r.Vorgaenge), Messages: len(r.Messages), Locations: len(r.Register), Values: len(r.Values),
		ListRows: len(r.ListRows), Mentions: len(r.Mentions), Files: len(r.Files), RestrictedRecords: len(r.Restricted),
	})
}

func (c *visit) setLegalHold() error {
	if _, err := privacy.New(c.Service).SetHold(c.ctx, c.actor(), c.value("party"), c.value("active") != ""); err != nil {
		return err
	}
	return c.redirect("/personal-data")
}
