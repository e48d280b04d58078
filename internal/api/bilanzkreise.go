package api

import (
	"net/http"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/locations"
)

func bilanzkreisRoutes() []route {
	shown := replies{http.StatusOK: jsonOf[locations.PermittedBilanzkreise]()}
	return []route{{
		pattern: "GET /v1/suppliers/{id}/bilanzkreise", name: "getBilanzkreise", scope: config.Read, handle: api.getBilanzkreise,
		summary: "List the Bilanzkreise that a supplier may use in an own gas grid",
		params:  []param{byParty}, replies: shown,
	}, {
		pattern: "PUT /v1/suppliers/{id}/bilanzkreise", name: "putBilanzkreise", scope: config.Write, handle: api.putBilanzkreise,
		summary: "Replace the Bilanzkreise that a supplier may use in an own gas grid",
		params:  []param{byParty}, body: jsonOf[locations.PermittedBilanzkreise](), replies: shown,
	}}
}

func (a api) getBilanzkreise(c call) error {
	permitted, err := locations.New(a.Service).Bilanzkreise(c.Context(), c.actor, c.query().text("party"), c.PathValue("id"))
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, permitted)
}

func (a api) putBilanzkreise(c call) error {
	var permitted locations.PermittedBilanzkreise
	if err := readValidJSON(c, &permitted); err != nil {
		return err
	}
	if err := locations.New(a.Service).
		SetBilanzkreise(c.Context(), c.actor, c.query().text("party"), c.PathValue("id"), permitted); err != nil {
		return err
	}
	return a.getBilanzkreise(c)
}
