package api

import (
	"context"
	"net/http"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const maxWait = 5 * time.Minute

func init() {
	routes = append(routes,
		route{"GET /v1/vorgaenge", api.listVorgaenge},
		route{"GET /v1/vorgaenge/{id}", api.getVorgang},
		route{"POST /v1/vorgaenge/{id}/storno", api.storno},
		route{"POST /v1/vorgaenge/{id}/replay", action((*vorgang.Service).Replay)},
		route{"POST /v1/vorgaenge/{id}/answer", action((*vorgang.Service).Answer)},
	)
}

func (a api) listVorgaenge(c call) error {
	q := c.query()
	filter := store.VorgangFilter{
		Parties: c.actor.Narrow(q.text("party")), Process: oneOf(q, "process", process.Names(process.All())...),
		Status: oneOf(q, "status", process.Statuses...), Partner: q.text("partner"),
		Direction: oneOf(q, "direction", process.Outgoing, process.Incoming), Location: q.text("location"),
		ExternalID: q.text("externalId"), Overdue: q.flag("overdue"), Open: q.flag("open"),
	}
	page := q.page()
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

// action makes a handler of something that a user does to one Vorgang, with a JSON body.
func action[Body any](do func(*vorgang.Service, context.Context, vorgang.Actor, uuid.UUID, Body) (*store.Vorgang, error)) func(api, call) error {
	return func(a api, c call) error {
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
