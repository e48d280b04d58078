package api

import (
	"net/http"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func personalDataRoutes() []route {
	dryRun := param{"dryRun", aFlag, "Tell what would go, and change nothing"}
	return []route{{
		pattern: "POST /v1/personal-data/report", name: "reportPersonalData", scope: config.Privacy, handle: api.reportPersonalData,
		summary: "Show all that a party holds on one person",
		body:    jsonOf[privacy.PersonRequest](), replies: replies{http.StatusOK: jsonOf[privacy.PersonReport]()},
	}, {
		pattern: "POST /v1/personal-data/erasure", name: "erasePersonalData", scope: config.Privacy, handle: api.erasePersonalData,
		summary: "Erase one person, and restrict what the law makes us keep", params: []param{dryRun},
		body: jsonOf[privacy.PersonRequest](), replies: replies{http.StatusOK: jsonOf[privacy.ErasureResult]()},
	}, {
		pattern: "GET /v1/personal-data/erasures", name: "listErasures", scope: config.Privacy, handle: api.listErasures,
		summary: "List the records of erasures, newest first", params: paged(byParty),
		replies: replies{http.StatusOK: jsonOf[list[store.Erasure]]()},
	}, {
		pattern: "GET /v1/personal-data/files", name: "listRestrictedFiles", scope: config.Privacy, handle: api.listRestrictedFiles,
		summary: "List restricted files, newest first", params: paged(byParty),
		replies: replies{http.StatusOK: jsonOf[list[privacy.FileReference]]()},
	}, {
		pattern: "GET /v1/personal-data/files/{id}", name: "getRestrictedFileBytes", scope: config.Privacy, handle: api.getRestrictedFile,
		summary: "Download the exact bytes of a restricted file. That is recorded",
		replies: replies{http.StatusOK: bytesOf(octetStream)},
	}, {
		pattern: "POST /v1/personal-data/retention", name: "applyRetention", scope: config.Privacy, handle: api.applyRetention,
		summary: "Delete now what has passed its period",
		params:  []param{byParty, dryRun, {"asOf", aText, "The date as of which a dry run looks; now by default"}},
		replies: replies{http.StatusOK: jsonOf[privacy.RetentionResult]()},
	}, {
		pattern: "GET /v1/personal-data/hold", name: "getLegalHold", scope: config.Privacy, handle: api.getLegalHold,
		summary: "Show whether a legal hold stops all deleting", params: []param{byParty},
		replies: replies{http.StatusOK: jsonOf[privacy.Hold]()},
	}, {
		pattern: "PUT /v1/personal-data/hold", name: "putLegalHold", scope: config.Privacy, handle: api.putLegalHold,
		summary: "Place or lift a party's legal hold", params: []param{byParty},
		body: jsonOf[holdRequest](), replies: replies{http.StatusOK: jsonOf[privacy.Hold]()},
	}}
}

type holdRequest struct {
	Active *bool `json:"active"`
}

func (a api) reportPersonalData(c call) error {
	var request privacy.PersonRequest
	if err := readValidJSON(c, &request); err != nil {
		return err
	}
	report, err := privacy.New(a.Service).Report(c.Context(), c.actor, request)
	return respond(c, report, err)
}

func (a api) erasePersonalData(c call) error {
	q := c.query()
	dryRun := q.isSet("dryRun")
	if err := q.err(); err != nil {
		return err
	}
	var request privacy.PersonRequest
	if err := readValidJSON(c, &request); err != nil {
		return err
	}
	result, err := privacy.New(a.Service).Erase(c.Context(), c.actor, request, dryRun)
	return respond(c, result, err)
}

func (a api) listErasures(c call) error {
	q := c.query()
	party, page := q.text("party"), q.page()
	if err := q.err(); err != nil {
		return err
	}
	all, err := privacy.New(a.Service).Erasures(c.Context(), c.actor, party, page)
	all, next := cut(all, page, func(e *store.Erasure) int64 { return e.Seq })
	return respond(c, list[*store.Erasure]{all, next}, err)
}

func (a api) listRestrictedFiles(c call) error {
	q := c.query()
	party, page := q.text("party"), q.page()
	if err := q.err(); err != nil {
		return err
	}
	all, err := privacy.New(a.Service).RestrictedFiles(c.Context(), c.actor, party, page)
	all, next := cut(all, page, func(f privacy.FileReference) int64 { return f.Seq })
	return respond(c, list[privacy.FileReference]{all, next}, err)
}

func (a api) getRestrictedFile(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	file, err := privacy.New(a.Service).OpenRestricted(c.Context(), c.actor, id)
	if err == nil {
		a.writeFile(c, file)
	}
	return err
}

func (a api) applyRetention(c call) error {
	q := c.query()
	run := privacy.RetentionRun{Party: q.text("party"), DryRun: q.isSet("dryRun"), AsOf: q.text("asOf")}
	if err := q.err(); err != nil {
		return err
	}
	// Whoever puts dryRun into a body must not start a real run by that.
	if err := readValidJSON(c, new(struct{})); err != nil {
		return err
	}
	result, err := privacy.New(a.Service).Retain(c.Context(), c.actor, run)
	return respond(c, result, err)
}

func (a api) getLegalHold(c call) error {
	q := c.query()
	party := q.text("party")
	if err := q.err(); err != nil {
		return err
	}
	hold, err := privacy.New(a.Service).Hold(c.Context(), c.actor, party)
	return respond(c, hold, err)
}

func (a api) putLegalHold(c call) error {
	q := c.query()
	party := q.text("party")
	if err := q.err(); err != nil {
		return err
	}
	var request holdRequest
	if err := readValidJSON(c, &request); err != nil {
		return err
	}
	if request.Active == nil {
		return vorgang.Invalid("active", say.Required())
	}
	hold, err := privacy.New(a.Service).SetHold(c.Context(), c.actor, party, *request.Active)
	return respond(c, hold, err)
}
