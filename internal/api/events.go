package api

import (
	"net/http"
	"strconv"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func eventRoutes() []route {
	return []route{{
		pattern: "GET /v1/events", name: "listEvents", scope: config.Read, handle: api.listEvents,
		summary: "List every change in order, with no gaps for a reader that resumes",
		params:  paged(param{"after", aNumber, "The id of the last event that was read"}),
		replies: replies{http.StatusOK: jsonOf[list[vorgang.EventView]]()},
	}}
}

// listEvents always gives a cursor, also with an empty page: the feed has no end.
func (a api) listEvents(c call) error {
	q := c.query()
	after, limit := max(q.position("after"), q.position("cursor")), q.limit()
	if err := q.err(); err != nil {
		return err
	}
	events, err := a.Events(c.Context(), c.actor, after, limit)
	if err != nil {
		return err
	}
	if len(events) > 0 {
		after = events[len(events)-1].ID
	}
	return writeJSON(c, http.StatusOK, list[vorgang.EventView]{events, new(strconv.FormatInt(after, 10))})
}
