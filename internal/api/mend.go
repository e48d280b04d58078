package api

import (
	"context"
	"net/http"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func mendRoutes() []route {
	return []route{
		action("resolve", "End an open Vorgang or reverse a confirmed one, as agreed outside EDIFACT", (*vorgang.Service).Resolve),
		action("dismiss", "Take a Vorgang off the work list", (*vorgang.Service).Dismiss),
		fileAction("reprocess", "Take in again what we refused through our own fault", (*vorgang.Service).Reprocess),
		fileAction("resend", "Deliver a sent file again, with the same reference and bytes", (*vorgang.Service).Resend),
		fileAction("skip", "Stop reading or delivering a file that does not finish, so that later ones go on", (*vorgang.Service).SkipFile),
		fileAction("dismiss", "Take a file off the work list", (*vorgang.Service).DismissFile),
		{
			pattern: "GET /v1/webhooks", name: "listWebhooks", scope: config.Read, summary: "How far each webhook has come",
			replies: replies{http.StatusOK: jsonOf[list[vorgang.WebhookView]]()}, handle: api.listWebhooks,
		},
		{
			pattern: "POST /v1/webhooks/{name}/resume", name: "resumeWebhook", scope: config.Write,
			summary: "Have a webhook go on at once, from where it stands or after another event",
			body:    jsonOf[vorgang.Resumption](), replies: replies{http.StatusAccepted: jsonOf[vorgang.WebhookView]()},
			handle: api.resumeWebhook,
		},
	}
}

// fileAction makes the route of something that a clerk does to one file.
func fileAction(
	verb, summary string, do func(*vorgang.Service, context.Context, vorgang.Actor, uuid.UUID, vorgang.Reason) (*store.Interchange, error),
) route {
	return route{
		pattern: "POST /v1/interchanges/{id}/" + verb, name: verb + "Interchange", scope: config.Write, summary: summary,
		body: jsonOf[vorgang.Reason](), replies: replies{http.StatusAccepted: jsonOf[interchangeView]()},
		handle: func(a api, c call) error {
			id, err := c.id()
			if err != nil {
				return err
			}
			var reason vorgang.Reason
			if err := readValidJSON(c, &reason); err != nil {
				return err
			}
			file, err := do(a.Service, c.Context(), c.actor, id, reason)
			if err != nil {
				return err
			}
			return writeJSON(c, http.StatusAccepted, viewInterchange(file))
		},
	}
}

func (a api) listWebhooks(c call) error {
	views, err := a.Webhooks(c.Context(), c.actor)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[vorgang.WebhookView]{Items: views})
}

func (a api) resumeWebhook(c call) error {
	var resumption vorgang.Resumption
	if err := readValidJSON(c, &resumption); err != nil {
		return err
	}
	view, err := a.ResumeWebhook(c.Context(), c.actor, c.PathValue("name"), resumption)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusAccepted, view)
}
