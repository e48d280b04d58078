package api

import (
	"encoding/json"
	"net/http"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/directory"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/process"
)

func partnerRoutes() []route {
	shown := replies{http.StatusOK: jsonOf[directory.PartnerView]()}
	return []route{{
		pattern: "GET /v1/partners", name: "listPartners", scope: config.Read, handle: api.listPartners,
		summary: "List the partners of the configuration and the database, with what their PARTIN has brought",
		params:  paged(param{"role", aChoice(process.Roles...), "Its market role"}),
		replies: replies{http.StatusOK: jsonOf[list[directory.PartnerView]]()},
	}, {
		pattern: "GET /v1/partners/{id}", name: "getPartner", scope: config.Read, handle: api.getPartner,
		summary: "Show a partner, without its secrets", replies: shown,
	}, {
		pattern: "PUT /v1/partners/{id}", name: "putPartner", scope: config.Write, handle: api.putPartner,
		summary: "Enter a partner, or replace its settings. It needs the scope for all own parties",
		body:    jsonOf[partnerRequest](), replies: shown,
	}, {
		pattern: "DELETE /v1/partners/{id}", name: "deletePartner", scope: config.Write, handle: api.deletePartner,
		summary: "Remove a stored partner, so that the configuration's entry holds again, if there is one",
		replies: replies{http.StatusNoContent: nil},
	},
		action("bank-account", "Confirm or reject the bank account of a received PARTIN", partners.DecideAccount),
	}
}

// partnerRequest takes a directory.PartnerView back as it was read. What only that shows is passed over.
type partnerRequest struct {
	ID        string               `json:"id"`
	Name      string               `json:"name"`
	Role      process.Role         `json:"role"`
	Sparte    calendar.Sparte      `json:"sparte"`
	Editions  []string             `json:"editions"`
	ListRows  int                  `json:"listRows"`
	Bundle    string               `json:"bundle"`
	Transport *directory.Transport `json:"transport"`
	Revision  *int64               `json:"revision"`

	Origin      json.RawMessage `json:"source"`
	ChangedAt   json.RawMessage `json:"changedAt"`
	ChangedBy   json.RawMessage `json:"changedBy"`
	Overrides   json.RawMessage `json:"overrides"`
	Differences json.RawMessage `json:"differences"`
	Problems    json.RawMessage `json:"problems"`
	Partin      json.RawMessage `json:"partin"`
}

func (a api) listPartners(c call) error {
	q := c.query()
	role, after, limit := oneOf(q, "role", process.Roles...), q.text("cursor"), q.limit()
	if err := q.err(); err != nil {
		return err
	}
	views, err := directory.New(a.Service).List(c.Context(), c.actor, directory.Filter{
		After: after, Limit: limit + 1, Keep: func(p directory.PartnerView) bool { return role == "" || p.Role == role },
	})
	if err != nil {
		return err
	}
	page := list[directory.PartnerView]{Items: views}
	if len(views) > limit {
		page.Items, page.Next = views[:limit], &views[limit-1].ID
	}
	return writeJSON(c, http.StatusOK, page)
}

func (a api) getPartner(c call) error {
	view, err := directory.New(a.Service).Get(c.Context(), c.actor, c.PathValue("id"))
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, view)
}

func (a api) putPartner(c call) error {
	var r partnerRequest
	problems, err := readJSON(c, &r)
	if err != nil {
		return err
	}
	if r.ID != "" && r.ID != c.PathValue("id") {
		problems.Add("id", texts.T("partner.other_id"))
	}
	if err := problems.OrNil(); err != nil {
		return err
	}
	change := directory.Change{Revision: r.Revision, PartnerSettings: directory.PartnerSettings{
		Name: r.Name, Role: r.Role, Sparte: r.Sparte, Editions: r.Editions, ListRows: r.ListRows, Bundle: r.Bundle, Transport: r.Transport,
	}}
	if err := directory.New(a.Service).Put(c.Context(), c.actor, c.PathValue("id"), change); err != nil {
		return err
	}
	return a.getPartner(c)
}

func (a api) deletePartner(c call) error {
	return noContent(c, directory.New(a.Service).Remove(c.Context(), c.actor, c.PathValue("id"), nil))
}
