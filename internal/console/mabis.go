package console

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func mabisRoutes() []route {
	return []route{{"GET /mabis", config.Read, (*visit).month}}
}

type monthPage struct {
	balancing.MonthView
	Parties []config.Party
	Months  []mabis.Month
	Series  []balancing.SeriesView
	Next    string
}

// abweisung is the code by which a series was refused, with its meaning.
func abweisung(code store.TreeCode) store.AnswerCode {
	const pid = "21002"
	table, _ := ahb.Lookup("", pid)
	return store.AnswerCode{Code: code.Code, Text: meaningIn(table.AnswerCodes(), string(code.Tree), code.Code)}
}

func (c *visit) month() (err error) {
	p := page{Title: c.say(texts.T("mabis_page.title")), Section: "mabis"}
	body := monthPage{Parties: slices.DeleteFunc(c.Parties(c.actor()), func(p config.Party) bool { return p.Sparte != calendar.Strom })}
	if len(body.Parties) == 0 {
		p.Body = body
		return c.show("mabis", p)
	}
	for i := range 12 {
		body.Months = append(body.Months, mabis.MonthOf(c.Clock()).Add(-i))
	}
	party, month := cmp.Or(c.value("party"), body.Parties[0].ID), cmp.Or(mabis.Month(c.value("month")), body.Months[1])
	if !month.Valid() {
		return vorgang.ErrNotFound
	}
	if body.MonthView, err = balancing.New(c.Service).Month(c.ctx, c.actor(), party, month); err != nil {
		return err
	}
	part := store.Page{Before: int64(c.from()), Limit: pageSize + 1}
	if c.wantsCSV() {
		part = store.Page{Limit: store.NoLimit}
	}
	if body.Series, err = balancing.New(c.Service).MonthSeries(c.ctx, c.actor(), party, month, nil, part); err != nil {
		return err
	}
	if c.wantsCSV() {
		out := c.startCSV(texts.T("mabis_page.title"), texts.T("column.zaehlpunkt"), texts.T("mabis_page.series"),
			texts.T("archive.direction"), texts.T("label.partner"), texts.T("mabis_page.due"), texts.T("mabis_page.missing"),
			texts.T("column.versions"))
		for _, s := range body.Series {
			out.row(s.Zaehlpunkt, s.Series.Type, c.word("way", s.Direction), c.nameOf(s.Partner), moment(s.DueAt), c.word("bool", s.Missing),
				strconv.Itoa(len(s.Versions)))
		}
		return out.end(nil)
	}
	if len(body.Series) > pageSize {
		body.Series, body.Next = body.Series[:pageSize], strconv.FormatInt(body.Series[pageSize-1].Seq, 10)
	}
	p.Body = body
	return c.show("mabis", p)
}
