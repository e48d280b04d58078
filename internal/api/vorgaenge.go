package api

import (
	"context"
	"net/http"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const maxWait = 5 * time.Minute

func vorgangRoutes() []route {
	return []route{{
		pattern: "GET /v1/vorgaenge", name: "listVorgaenge", scope: config.Read, handle: api.listVorgaenge,
		summary: "List Vorgänge, newest first",
		params:  paged(vorgangParams()...),
		replies: replies{http.StatusOK: jsonOf[list[vorgang.View]]()},
	}, {
		pattern: "GET /v1/vorgaenge/{id}", name: "getVorgang", scope: config.Read, handle: api.getVorgang,
		summary: "Show a Vorgang",
		params:  []param{{"wait", aText, "Wait this long for its end, such as 30s"}},
		replies: replies{http.StatusOK: jsonOf[vorgang.View]()},
	}, {
		pattern: "POST /v1/vorgaenge/{id}/storno", name: "storno", scope: config.Write, handle: api.storno,
		summary: "Cancel a Vorgang that has not been answered",
		replies: replies{http.StatusAccepted: jsonOf[vorgang.View]()},
	},
		action("widerruf", "Undo an Anmeldung or a Lieferantenwechsel as far as it has come", (*vorgang.Service).Widerruf),
		action("replay", "Start a new attempt, with a merge patch on the data", (*vorgang.Service).Replay),
		action("answer", "Answer an incoming request", (*vorgang.Service).Answer),
	}
}

func vorgangParams() []param {
	return sieved(family.Attentions(), byParty, byPartner, byDirection, param{"process", aText, "The name of the process"},
		param{"status", aChoice(process.Statuses...), "The status"}, param{"location", aText, "The ID of the location"},
		param{"externalId", aText, "The ID that was given at the start"}, param{"overdue", aFlag, "Whether a deadline has passed"},
		param{"open", aFlag, "Whether it has yet to end"}, param{"oldSystem", aFlag, "Whether the old system runs it, or has"})
}

func (a api) vorgangFilter(c call, q *query) store.VorgangFilter {
	return store.VorgangFilter{
		Parties: c.actor.Narrow(q.text("party")), Process: oneOf(q, "process", process.Names(a.Processes.All())...),
		Status: oneOf(q, "status", process.Statuses...), Partner: q.text("partner"),
		Direction: oneOf(q, "direction", process.Outgoing, process.Incoming), Location: q.text("location"),
		ExternalID: q.text("externalId"), Overdue: q.flag("overdue"), Open: q.flag("open"), Sieve: q.sieve(family.Attentions()),
		OldSystem: q.flag("oldSystem"),
	}
}

func (a api) listVorgaenge(c call) error {
	q := c.query()
	filter, page := a.vorgangFilter(c, q), q.page()
	if err := q.err(); err != nil {
		return err
	}
	rows, err := a.Store.Vorgaenge(c.Context(), filter, page)
	if err != nil {
		return err
	}
	rows, next := cut(rows, page, func(v *store.Vorgang) int64 { return v.Seq })
	views, err := a.Views(c.Context(), rows)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[vorgang.View]{views, next})
}

func (a api) getVorgang(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	q := c.query()
	wait := q.duration("wait", maxWait)
	if err := q.err(); err != nil {
		return err
	}
	v, err := a.Wait(c.Context(), c.actor, id, wait)
	if err != nil {
		return err
	}
	return a.show(c, http.StatusOK, v)
}

func (a api) storno(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	v, err := a.Storno(c.Context(), c.actor, id)
	return a.accepted(c, v, err)
}

// action makes a route of something that a user does to one Vorgang, with a JSON body.
func action[Body any](
	name, summary string, do func(*vorgang.Service, context.Context, vorgang.Actor, uuid.UUID, Body) (*store.Vorgang, error),
) route {
	handle := func(a api, c call) error {
		id, err := c.id()
		if err != nil {
			return err
		}
		var body Body
		if err := readValidJSON(c, &body); err != nil {
			return err
		}
		v, err := do(a.Service, c.Context(), c.actor, id, body)
		return a.accepted(c, v, err)
	}
	return route{
		pattern: "POST /v1/vorgaenge/{id}/" + name, name: name, scope: config.Write, handle: handle, summary: summary,
		body: jsonOf[Body](), replies: replies{http.StatusAccepted: jsonOf[vorgang.View]()},
	}
}

// accepted answers an action with the Vorgang that came of it.
func (a api) accepted(c call, v *store.Vorgang, err error) error {
	if err != nil {
		return err
	}
	c.out.Header().Set("Location", "/v1/vorgaenge/"+v.ID.String())
	return a.show(c, http.StatusAccepted, v)
}

func (a api) show(c call, status int, v *store.Vorgang) error {
	view, err := a.Show(c.Context(), v)
	if err != nil {
		return err
	}
	return writeJSON(c, status, view)
}
