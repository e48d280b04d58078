package api

import (
	"net/http"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

func oldSystemRoutes() []route {
	return []route{{
		pattern: "POST /v1/outgoing", name: "takeOutgoing", scope: config.Gateway, handle: api.takeOutgoing,
		summary: "Hand in a file of the old system, which leaves for the partner as it is",
		params:  []param{{"name", aText, "The name of the file"}},
		body:    bytesOf(octetStream),
		replies: replies{http.StatusAccepted: jsonOf[interchangeView]()},
	}, {
		pattern: "GET /v1/shadow", name: "listShadow", scope: config.Read, handle: api.listShadow,
		summary: "List the requests that the old system has answered, with its answer and ours, newest first",
		params: paged(append(days("answered", "answeredAt"), byParty, param{"process", aText, "The name of the process"},
			param{"differs", aFlag, "Whether the two answers differ"})...),
		replies: replies{http.StatusOK: jsonOf[shadowList]()},
	}}
}

func (a api) takeOutgoing(c call) error { return takeFile(c, oldsystem.New(a.Service).Take) }

type shadowList struct {
	Items []*oldsystem.Comparison `json:"items"`
	Next  *string                 `json:"next"`
	// Counts sums up all pages by process, whether they differ or not. Only the first page has it.
	Counts []*store.ShadowCount `json:"counts,omitempty"`
}

func (a api) listShadow(c call) error {
	q := c.query()
	filter := store.ShadowFilter{
		Parties: c.actor.Narrow(q.text("party")), Process: oneOf(q, "process", process.Names(a.Processes.All())...),
		Differs: q.flag("differs"), Answered: q.days("answered"), Now: a.Now(),
	}
	page := q.page()
	if err := q.err(); err != nil {
		return err
	}
	rows, err := oldsystem.New(a.Service).Comparisons(c.Context(), filter, page)
	if err != nil {
		return err
	}
	var reply shadowList
	reply.Items, reply.Next = cut(rows, page, func(c *oldsystem.Comparison) int64 { return c.Seq })
	if page.Before == 0 {
		if reply.Counts, err = a.Store.CountShadows(c.Context(), filter); err != nil {
			return err
		}
	}
	return writeJSON(c, http.StatusOK, reply)
}
