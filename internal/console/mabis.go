package console

import (
	"cmp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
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
	Series  []seriesRow
	Next    string
}

// treeCode is the code of an Abweisung or a Prüfmitteilung, with its meaning.
func treeCode(code store.TreeCode) store.AnswerCode {
	return store.AnswerCode{Code: code.Code, Text: code.Tree.Meaning(code.Code)}
}

type badge struct{ Text, Tone string }

// seriesRow is a series with all that is to be said of its state. Only one without any flaw is green.
type seriesRow struct {
	balancing.SeriesView
	States []badge
}

func (c *visit) seriesRow(s balancing.SeriesView) seriesRow {
	row := seriesRow{SeriesView: s}
	for _, state := range []struct {
		holds bool
		text  say.Text
		tone  string
	}{
		{s.Missing && c.Clock().Before(s.DueAt), texts.T("mabis_page.missing"), "warn"},
		{s.Missing && !c.Clock().Before(s.DueAt), texts.T("mabis_page.missing_overdue"), "bad"},
		{s.Disputed, texts.T("mabis_page.disputed"), "bad"},
		{s.Late, texts.T("mabis_page.late"), "warn"},
		{!s.Missing && !s.Disputed && !s.Late, texts.T("mabis_page.there"), "good"},
	} {
		if state.holds {
			row.States = append(row.States, badge{c.say(state.text), state.tone})
		}
	}
	return row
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
	read := func(part store.Page) ([]balancing.SeriesView, error) {
		return balancing.New(c.Service).MonthSeries(c.ctx, c.actor(), party, month, nil, part)
	}
	seq := func(s balancing.SeriesView) int64 { return s.Seq }
	if c.wantsCSV() {
		out := c.startCSV(texts.T("mabis_page.title"), texts.T("mabis_page.series"), texts.T("column.zaehlpunkt"),
			texts.T("archive.direction"), texts.T("label.partner"), texts.T("mabis_page.due"), texts.T("mabis_page.state"),
			texts.T("column.versions"))
		return out.end(exportPages(out, read, seq, out.seriesLine))
	}
	var found []balancing.SeriesView
	if found, body.Next, err = readPage(c.from(), read, seq); err != nil {
		return err
	}
	for _, s := range found {
		body.Series = append(body.Series, c.seriesRow(s))
	}
	p.Body = body
	return c.show("mabis", p)
}

func (e *export) seriesLine(s balancing.SeriesView) {
	var states, versions []string
	for _, state := range e.seriesRow(s).States {
		states = append(states, state.Text)
	}
	for _, v := range s.Versions {
		versions = append(versions, e.seriesVersion(v))
	}
	e.row(strings.Join(strings.Fields(s.Series.Kind().Title+" "+s.Series.Type+" "+s.Series.Bilanzkreis), " "), s.Zaehlpunkt,
		e.word("way", s.Direction), e.nameOf(s.Partner), moment(s.DueAt), strings.Join(states, ", "), strings.Join(versions, " | "))
}

// seriesVersion names a version with all that has been said of it.
func (l language) seriesVersion(v *store.SeriesVersion) string {
	said := []string{l.say(texts.T("mabis_page.version").With("version", moment(v.Version)))}
	coded := func(what string, code store.TreeCode) {
		said = append(said, what+": "+l.codesCell([]store.AnswerCode{treeCode(code)}))
	}
	if v.Datenstatus != "" {
		said = append(said, l.word("datenstatus", v.Datenstatus))
	}
	switch {
	case v.Abweisung != nil:
		coded(l.word("status", process.Refused), *v.Abweisung)
	case v.Pruefung != nil && v.Pruefung.Accepted:
		said = append(said, l.say(texts.T("mabis_page.accepted")))
	case v.Pruefung != nil:
		coded(l.say(texts.T("mabis_page.disputed")), v.Pruefung.TreeCode)
	}
	return strings.Join(said, " · ")
}
