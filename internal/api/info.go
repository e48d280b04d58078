package api

import (
	"context"
	"net/http"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

func infoRoutes() []route {
	return []route{{
		pattern: "GET /v1/info", name: "getInfo", scope: config.Read, handle: api.info,
		summary: "Show the version, the Temporal server and the token's parties",
		replies: replies{http.StatusOK: jsonOf[infoView]()},
	}, {
		pattern: "GET /healthz", name: "getHealth", scope: public, handle: api.healthy,
		summary: "Answer as long as the process runs",
		replies: replies{http.StatusOK: jsonOf[healthView]()},
	}, {
		pattern: "GET /readyz", name: "getReadiness", scope: public, handle: api.ready,
		summary: "Answer 200 once work can be done, and else 503 with the reason",
		replies: replies{http.StatusOK: jsonOf[healthView]()},
	}}
}

type partyView struct {
	ID     string          `json:"id"`
	Role   process.Role    `json:"role"`
	Name   string          `json:"name"`
	Sparte calendar.Sparte `json:"sparte"`
	Scopes []config.Scope  `json:"scopes"` // what the client may do for it
	// AS4Endpoint is where partners reach it, if it speaks AS4.
	AS4Endpoint string `json:"as4Endpoint,omitempty"`
}

type infoView struct {
	Version         string      `json:"version"`
	TemporalAddress string      `json:"temporalAddress"`
	TemporalUI      string      `json:"temporalUi"`
	Namespace       string      `json:"namespace"`
	Parties         []partyView `json:"parties"`
}

func (a api) info(c call) error {
	t := a.Config.Temporal
	view := infoView{a.Version, t.Address, t.UI, t.Namespace, []partyView{}}
	for _, p := range a.Parties(c.actor) {
		view.Parties = append(view.Parties, partyView{p.ID, p.Role, p.Name, p.Sparte, c.who.Scopes(p.ID), a.Point.Endpoint(p.ID)})
	}
	return writeJSON(c, http.StatusOK, view)
}

type healthView struct {
	Status string `json:"status"`
}

func (api) healthy(c call) error { return writeJSON(c, http.StatusOK, healthView{"ok"}) }

func (a api) ready(c call) error {
	ctx, cancel := context.WithTimeout(c.Context(), 3*time.Second)
	defer cancel()
	if err := a.Ready(ctx); err != nil {
		return newProblem(http.StatusServiceUnavailable, say.Of(err))
	}
	return writeJSON(c, http.StatusOK, healthView{"ready"})
}
