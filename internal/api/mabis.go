package api

import (
	"net/http"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

func mabisRoutes() []route {
	party := []param{byParty}
	areas, links := replies{http.StatusOK: jsonOf[mabis.Areas]()}, replies{http.StatusOK: jsonOf[list[mabis.Link]]()}
	activeOn := param{"activeOn", aText, "Only what is in force on this day"}
	return []route{{
		pattern: "GET /v1/mabis/register", name: "getBalancingRegister", scope: config.Read, handle: api.getAreas,
		summary: "Show a power party's Regelzonen, Bilanzierungsgebiete and Bilanzkreise", params: party, replies: areas,
	}, {
		pattern: "PUT /v1/mabis/register", name: "putBalancingRegister", scope: config.Write, handle: api.putAreas,
		summary: "Replace a power party's Regelzonen, Bilanzierungsgebiete and Bilanzkreise",
		params:  party, body: jsonOf[balancing.GivenAreas](), replies: areas,
	}, {
		pattern: "GET /v1/mabis/zaehlpunkte", name: "listZaehlpunkte", scope: config.Read,
		summary: "List the MaBiS-Zählpunkte, once per activation",
		params:  paged(byParty, byPartner, activeOn, param{"id", aText, "The ID of the Zählpunkt"}), replies: links,
		handle: func(a api, c call) error {
			q := c.query()
			return a.listLinks(c, q, store.LinkFilter{Zaehlpunkt: q.text("id")})
		},
	}, {
		pattern: "PUT /v1/mabis/zaehlpunkte/{id}", name: "takeOverZaehlpunkt", scope: config.Write, handle: api.enterZaehlpunkt,
		summary: "Enter a MaBiS-Zählpunkt that is active already, and send nothing",
		params:  party, body: jsonOf[balancing.GivenZaehlpunkt](), replies: links,
	}, {
		pattern: "GET /v1/mabis/zuordnungsermaechtigungen", name: "listZuordnungsermaechtigungen", scope: config.Read,
		summary: "List the Zuordnungsermächtigungen", params: paged(byParty, byPartner, activeOn), replies: links,
		handle: func(a api, c call) error { return a.listLinks(c, c.query(), store.LinkFilter{Ermaechtigungen: true}) },
	}, {
		pattern: "GET /v1/mabis/months", name: "listMonths", scope: config.Read, handle: api.listMonths,
		summary: "List the present Bilanzierungsmonat and the eight before it",
		params:  party, replies: replies{http.StatusOK: jsonOf[list[balancing.MonthView]]()},
	}, {
		pattern: "GET /v1/mabis/months/{month}", name: "getMonth", scope: config.Read, handle: api.getMonth,
		summary: "Show the milestones of a Bilanzierungsmonat, and how many series each lacks",
		params:  party, replies: replies{http.StatusOK: jsonOf[balancing.MonthView]()},
	}, {
		pattern: "GET /v1/mabis/months/{month}/series", name: "listMonthSeries", scope: config.Read, handle: api.listMonthSeries,
		summary: "List the Summenzeitreihen of a Bilanzierungsmonat, with their versions and statuses",
		params:  paged(byParty, param{"missing", aFlag, "Only those of which no version counts, or only the others"}),
		replies: replies{http.StatusOK: jsonOf[list[balancing.SeriesView]]()},
	}, {
		pattern: "POST /v1/mabis/months/{month}/settle", name: "settleMonth", scope: config.Write, handle: api.settleMonth,
		summary: "As the BIKO, send the Datenstatus that follows from a settlement",
		params:  party, body: jsonOf[balancing.Settlement](), replies: replies{http.StatusOK: jsonOf[balancing.Settled]()},
	}}
}

// respond answers with a result, unless there is an error.
func respond[T any](c call, result T, err error) error {
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, result)
}

func (a api) getAreas(c call) error {
	areas, err := balancing.New(a.Service).Areas(c.Context(), c.actor, c.query().text("party"))
	return respond(c, areas, err)
}

func (a api) putAreas(c call) error {
	var areas balancing.GivenAreas
	if err := readValidJSON(c, &areas); err != nil {
		return err
	}
	if err := balancing.New(a.Service).SetAreas(c.Context(), c.actor, c.query().text("party"), areas); err != nil {
		return err
	}
	return a.getAreas(c)
}

func (a api) listLinks(c call, q *query, f store.LinkFilter) error {
	f.Party, f.Partner = q.text("party"), q.text("partner")
	if day := q.text("activeOn"); day != "" {
		var err error
		if f.ActiveAt, err = calendar.Strom.ParseDay(day); err != nil {
			q.problems.Add("activeOn", say.Of(err))
		}
	}
	page := q.page()
	if err := q.err(); err != nil {
		return err
	}
	links, err := balancing.New(a.Service).Links(c.Context(), c.actor, f, page)
	links, next := cut(links, page, func(l mabis.Link) int64 { return l.Seq })
	return respond(c, list[mabis.Link]{links, next}, err)
}

func (a api) enterZaehlpunkt(c call) error {
	var given balancing.GivenZaehlpunkt
	if err := readValidJSON(c, &given); err != nil {
		return err
	}
	links, err := balancing.New(a.Service).EnterZaehlpunkt(c.Context(), c.actor, c.query().text("party"), c.PathValue("id"), given)
	return respond(c, list[mabis.Link]{Items: links}, err)
}

func (a api) listMonths(c call) error {
	months, err := balancing.New(a.Service).Months(c.Context(), c.actor, c.query().text("party"))
	return respond(c, list[balancing.MonthView]{Items: months}, err)
}

func (c call) month() mabis.Month { return mabis.Month(c.PathValue("month")) }

func (a api) getMonth(c call) error {
	month, err := balancing.New(a.Service).Month(c.Context(), c.actor, c.query().text("party"), c.month())
	return respond(c, month, err)
}

func (a api) listMonthSeries(c call) error {
	q := c.query()
	party, missing, page := q.text("party"), q.flag("missing"), q.page()
	if err := q.err(); err != nil {
		return err
	}
	series, err := balancing.New(a.Service).MonthSeries(c.Context(), c.actor, party, c.month(), missing, page)
	series, next := cut(series, page, func(s balancing.SeriesView) int64 { return s.Seq })
	return respond(c, list[balancing.SeriesView]{series, next}, err)
}

func (a api) settleMonth(c call) error {
	var run balancing.Settlement
	if err := readValidJSON(c, &run); err != nil {
		return err
	}
	settled, err := balancing.New(a.Service).Settle(c.Context(), c.actor, c.query().text("party"), c.month(), run)
	return respond(c, settled, err)
}
