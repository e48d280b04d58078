package console

import (
	"strconv"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

func archiveRoutes() []route {
	return []route{{"GET /vorgaenge", config.Read, (*visit).archive}, {"GET /lists", config.Read, (*visit).lists}}
}

func (c *visit) archive() error {
	f := c.filters()
	filter := store.VorgangFilter{
		Parties: c.parties(), Process: chosen(f, "process", process.Names(c.Processes.All())...),
		Status: chosen(f, "status", process.Statuses...), Partner: c.value("partner"),
		Direction: chosen(f, "direction", process.Outgoing, process.Incoming), Location: c.value("location"),
		Sieve: f.sieve("attention", family.Attentions()), Behind: f.behind(),
	}
	return f.showVorgaenge("archive", texts.T("label.vorgaenge"), filter)
}

func (c *visit) lists() error {
	f := c.filters()
	filter := store.VorgangFilter{Parties: c.parties(), Sieve: f.sieve("attention", family.Attentions())}
	for _, l := range rows.Lists {
		filter.Processes = append(filter.Processes, l.Name)
	}
	return f.showVorgaenge("lists", texts.T("lists_page.title"), filter)
}

// showVorgaenge shows a page of what the filter selects, or exports all of it. The section has the name of the template.
func (f *filters) showVorgaenge(template string, title say.Text, filter store.VorgangFilter) (err error) {
	var body struct {
		Vorgaenge []*store.Vorgang
		Next      string
	}
	read := func(p store.Page) ([]*store.Vorgang, error) { return f.Store.Vorgaenge(f.ctx, filter, p) }
	switch {
	case f.wrong():
	case f.wantsCSV():
		out := f.startVorgangCSV(title)
		return out.end(exportPages(out, read, vorgangSeq, out.vorgangRow))
	default:
		if body.Vorgaenge, body.Next, err = readPage(f.from(), read, vorgangSeq); err != nil {
			return err
		}
	}
	return f.show(template, f.on(page{Title: f.say(title), Section: template, Body: body}))
}

// readPage reads the page of a list that begins at from, and says where the next begins if there is one.
func readPage[T any](from int, read func(store.Page) ([]T, error), seq func(T) int64) (found []T, next string, err error) {
	if found, err = read(store.Page{Before: int64(from), Limit: pageSize + 1}); len(found) > pageSize {
		found, next = found[:pageSize], strconv.FormatInt(seq(found[pageSize-1]), 10)
	}
	return found, next, err
}
