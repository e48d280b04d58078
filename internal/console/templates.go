package console

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"embed"
	"fmt"
	"html/template"
	"net/http"
	"sync"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

//go:embed templates assets
var files embed.FS

type templateSet = *template.Template

// parseOnce makes the templates of one language on first use. They say a text of the catalogue by {{t "worklist.title"}}.
func (c *console) parseOnce(l language) func() templateSet {
	return sync.OnceValue(func() templateSet {
		return template.Must(template.New("").Funcs(texts.Funcs(l.voice())).Funcs(template.FuncMap{
			"lang": func() language { return l }, "say": l.say, "english": l.leavesEnglish, "stored": storedText, "fault": l.fault,
			"word": l.word, "phrase": l.phrase, "explain": l.explain, "deadline": deadlineName,
			"useCase": l.useCase, "useCaseOf": l.useCaseOf, "seriesVersion": l.seriesVersion,
			"number": l.number, "decimal": l.decimal, "duration": l.duration, "day": day, "moment": moment, "size": size,
			"euros": l.euros, "price": l.price, "article": l.article, "period": period, "link": link,
			"tone": toneOf, "invoiceStatus": l.invoiceStatus, "invoiceAttention": l.invoiceAttention,
			"refusal":   func(code string) string { return l.phrase(process.RefusalText(code)) },
			"left":      func(due time.Time) timeLeft { return l.timeLeft(c.Config.Calendar(), c.Clock(), due) },
			"past":      func(at time.Time) bool { return !c.Clock().Before(at) },
			"name":      func(id string) string { return c.nameIn(l, id) },
			"title":     func(name string) string { return c.titleIn(l, name) },
			"customer":  customerOf,
			"processes": c.Processes.All,
			"statuses":  func() []process.Status { return process.Statuses },
		}).ParseFS(files, "templates/*.html"))
	})
}

// nameOf is the name of a market partner, or its MP-ID where we know none.
func (c *console) nameOf(id string) string {
	party, _ := c.Config.Party(id)
	partner, _ := c.Config.Partner(id)
	return cmp.Or(party.Name, partner.Name, id)
}

// nameIn is nameOf that also knows the old system, to which files go as they do to a partner.
func (c *console) nameIn(l language, id string) string {
	if id == store.OldSystem {
		return l.say(texts.T("label.old_system"))
	}
	return c.nameOf(id)
}

// titleIn is the title of a process.
func (c *console) titleIn(l language, name string) string {
	if p, ok := c.Processes.Named(name); ok {
		return l.phrase(p.Title)
	}
	return name
}

func serveAsset(out http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	content, err := files.ReadFile("assets/" + name)
	if err != nil {
		http.NotFound(out, r)
		return
	}
	out.Header().Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
	out.Header().Set("Cache-Control", "no-cache")
	out.Header().Set("X-Content-Type-Options", "nosniff")
	http.ServeContent(out, r, name, time.Time{}, bytes.NewReader(content))
}
