package api

import (
	"net/http"

	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/config"
)

func replayRoutes() []route {
	return []route{{
		pattern: "POST /v1/replays", name: "startBulkReplay", scope: config.Write, handle: api.startBulkReplay,
		summary: "Apply one correction to many rejected Vorgänge, and replay them",
		params: []param{
			{"dryRun", aFlag, "Tell which would be valid, and store nothing"},
			{idempotencyKey.name, aHeader, "The same key and body give the same bulk replay"},
		},
		body:    jsonOf[bulkreplay.BulkRequest](),
		replies: replies{http.StatusOK: jsonOf[list[bulkreplay.BulkResult]](), http.StatusAccepted: jsonOf[bulkreplay.BulkView]()},
	}, {
		pattern: "GET /v1/replays", name: "listBulkReplays", scope: config.Read, handle: api.listBulkReplays,
		summary: "List bulk replays, newest first", params: paged(),
		replies: replies{http.StatusOK: jsonOf[list[bulkreplay.BulkView]]()},
	}, {
		pattern: "GET /v1/replays/{id}", name: "getBulkReplay", scope: config.Read, handle: api.getBulkReplay,
		summary: "Show a bulk replay with the result of each Vorgang",
		replies: replies{http.StatusOK: jsonOf[bulkreplay.BulkView]()},
	}}
}

func (a api) startBulkReplay(c call) error {
	q := c.query()
	dryRun := q.isSet("dryRun")
	if err := q.err(); err != nil {
		return err
	}
	var request bulkreplay.BulkRequest
	if err := readValidJSON(c, &request); err != nil {
		return err
	}
	if dryRun {
		results, err := bulkreplay.New(a.Service).PreviewBulk(c.Context(), c.actor, request)
		if err != nil {
			return err
		}
		return writeJSON(c, http.StatusOK, list[bulkreplay.BulkResult]{Items: results})
	}
	view, err := bulkreplay.New(a.Service).StartBulk(c.Context(), c.actor, request, c.Header.Get(idempotencyKey.name))
	if err != nil {
		return err
	}
	c.out.Header().Set("Location", "/v1/replays/"+view.ID.String())
	return writeJSON(c, http.StatusAccepted, view)
}

func (a api) listBulkReplays(c call) error {
	q := c.query()
	page := q.page()
	if err := q.err(); err != nil {
		return err
	}
	views, err := bulkreplay.New(a.Service).List(c.Context(), c.actor, page)
	if err != nil {
		return err
	}
	views, next := cut(views, page, func(v bulkreplay.BulkView) int64 { return v.Seq })
	return writeJSON(c, http.StatusOK, list[bulkreplay.BulkView]{views, next})
}

func (a api) getBulkReplay(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	view, err := bulkreplay.New(a.Service).ShowBulk(c.Context(), c.actor, id)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, view)
}
