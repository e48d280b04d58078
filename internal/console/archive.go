package console

import (
	"strconv"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
)

func archiveRoutes() []route {
	return []route{{"GET /vorgaenge", config.Read, (*visit).archive}, {"GET /lists", config.Read, (*visit).lists}}
}

func (c *visit) archive() error {
	filter := store.VorgangFilter{
		Parties: c.parties(), Process: c.value("process"), Status: process.Status(c.value("status")), Partner: c.value("partner"),
		Direction: process.Direction(c.value("direction")), Location: c.value("location"),
	}
	shown := page{Title: c.say(texts.T("label.vorgaenge")), Section: "archive"}
	return c.showVorgaenge("archive", shown, func(p store.Page) ([]*store.Vorgang, error) {
		return c.Store.Vorgaenge(c.ctx, filter, p)
	})
}

func (c *visit) lists() error {
	var names []string
	for _, l := range rows.Lists {
		names = append(names, l.Name)
	}
	shown := page{Title: c.say(texts.T("lists_page.title")), Section: "lists"}
	return c.showVorgaenge("lists", shown, func(p store.Page) ([]*store.Vorgang, error) {
		return c.Store.LatestOfProcesses(c.ctx, c.parties(), names, p)
	})
}

// showVorgaenge shows a page of what read gives, or exports all of it.
func (c *visit) showVorgaenge(template string, p page, read func(store.Page) ([]*store.Vorgang, error)) error {
	const chunk = 1000
	if c.wantsCSV() {
		found, err := read(store.Page{Limit: chunk})
		if err != nil {
			return err
		}
		out := c.startCSV("vorgaenge", vorgangColumns...)
		for out.vorgaenge(found); len(found) == chunk && out.err == nil; out.vorgaenge(found) {
			found, err = read(store.Page{Before: found[chunk-1].Seq, Limit: chunk})
		}
		return out.end(err)
	}
	found, err := read(store.Page{Before: int64(c.from()), Limit: pageSize + 1})
	if err != nil {
		return err
	}
	var next string
	if len(found) > pageSize {
		found, next = found[:pageSize], strconv.FormatInt(found[pageSize-1].Seq, 10)
	}
	p.Body = struct {
		Vorgaenge []*store.Vorgang
		Next      string
	}{found, next}
	return c.show(template, p)
}
