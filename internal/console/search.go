package console

import (
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/store"
)

func searchRoutes() []route {
	return []route{{"GET /search", config.Read, (*visit).search}}
}

type searchPage struct {
	Vorgaenge       []*store.Vorgang
	Files           []*store.Interchange
	Invoices        invoiceRows
	Advices         []adviceRow
	Next, NextFiles string
	// Holders are the own parties whose registers know Location.
	Location  string
	Holders   []string
	Processes []string
}

func (c *visit) search() (err error) {
	const longest = 255
	text := c.value("q")
	if id, err := uuid.Parse(text); err == nil {
		if _, err := c.Get(c.ctx, c.actor(), id); err == nil {
			return c.redirect("/vorgaenge/" + id.String())
		}
		if _, err := c.File(c.ctx, c.actor(), id); err == nil {
			return c.redirect("/files/" + id.String())
		}
	}
	body := searchPage{Location: strings.ToUpper(store.WithoutSpaces(text))}
	p := page{Title: c.say(texts.T("search.title")), Body: &body}
	if text == "" || len([]rune(text)) > longest {
		return c.show("search", p)
	}
	vorgaenge := func(p store.Page) ([]*store.Vorgang, error) {
		return c.Store.SearchVorgaenge(c.ctx, c.who.Parties, text, p)
	}
	files := func(p store.Page) ([]*store.Interchange, error) {
		return c.Store.SearchInterchanges(c.ctx, c.who.Parties, text, p)
	}
	fileSeq := func(f *store.Interchange) int64 { return f.Seq }
	if c.wantsCSV() {
		out := c.startVorgangCSV(texts.T("search.title"))
		if err = exportPages(out, files, fileSeq, out.foundFile); err == nil {
			err = exportPages(out, vorgaenge, vorgangSeq, out.vorgangRow)
		}
		return out.end(err)
	}
	if body.Vorgaenge, body.Next, err = readPage(c.from(), vorgaenge, vorgangSeq); err != nil {
		return err
	}
	if body.Files, body.NextFiles, err = readPage(c.position("filesFrom"), files, fileSeq); err != nil {
		return err
	}
	if body.Holders, err = c.registersWith(body.Location); err != nil {
		return err
	}
	if err := c.searchInvoices(&body, text); err != nil {
		return err
	}
	body.Processes = c.processesCalled(text)
	return c.show("search", p)
}

// position is where one of a page's lists goes on.
func (c *visit) position(name string) int {
	n, _ := strconv.ParseInt(c.value(name), 10, 64)
	return int(max(n, 0))
}

// processesCalled lists those whose name or title holds a word, such as Storno or Stornos.
func (c *visit) processesCalled(word string) (names []string) {
	const shortest = 5
	if word = strings.TrimSuffix(strings.ToLower(word), "s"); len(word) < shortest {
		return nil
	}
	for _, p := range c.Processes.All() {
		if slices.ContainsFunc([]string{p.Name, c.phrase(p.Title)}, func(name string) bool {
			return strings.Contains(strings.ToLower(name), word)
		}) {
			names = append(names, p.Name)
		}
	}
	return names
}

// foundFile writes a file in the columns of a Vorgang.
func (e *export) foundFile(f *store.Interchange) {
	var attention string
	if f.Attention != "" {
		attention = e.word("file_attention", f.Attention)
	}
	e.row(e.say(texts.T("file_page.title").With("name", strings.TrimSpace(f.Type+" "+f.Name))), "", f.Reference, e.word("file", f.Status),
		attention, "", "", "", "", e.word("way", f.Direction), e.nameOf(f.Partner), f.Partner, e.nameOf(f.Party), moment(f.CreatedAt), "",
		f.ID.String())
}

// registersWith lists the own parties whose registers know a location.
func (c *visit) registersWith(id string) (parties []string, err error) {
	for _, party := range c.Parties(c.actor()) {
		if _, err := c.Store.Site(c.ctx, party.ID, id); err == nil {
			parties = append(parties, party.ID)
		} else if !isNotFound(err) {
			return nil, err
		}
	}
	return parties, nil
}
