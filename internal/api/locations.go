package api

import (
	"net/http"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
)

const jsonLinesType = "application/x-ndjson"

func locationRoutes() []route {
	return []route{
		{
			pattern: "GET /v1/locations", name: "listLocations", scope: config.Read, handle: api.listLocations,
			summary: "List a party's register in the order of the IDs, or export it",
			params: paged(byParty, param{"holder", aText, "The MP-ID of one who has, had or will have a role at the location"},
				param{"format", aChoice("json", "csv", "excel", "jsonl"), "All locations in a form that POST loads, instead of a page"}),
			replies: replies{http.StatusOK: jsonOf[list[locations.LocationView]]("text/csv", jsonLinesType)},
		},
		{
			pattern: "GET /v1/readiness", name: "checkReadiness", scope: config.Read, handle: api.checkReadiness,
			summary: "List the Marktlokationen of a gas grid operator whose data would not do to confirm an Anmeldung",
			params: paged(byParty, param{"asOf", aText, "The day on which the supply would start; today by default"},
				param{"missing", aText, "Only those that lack this field"}),
			replies: replies{http.StatusOK: jsonOf[geligas.Readiness]()},
		},
		{
			pattern: "POST /v1/locations", name: "loadLocations", scope: config.Write, handle: api.loadLocations,
			summary: "Load locations from CSV or JSON Lines, in one transaction; nothing is sent",
			params: []param{
				byParty, {"skipInvalid", aFlag, "Load the good rows beside bad ones"},
				{"dryRun", aFlag, "Check the file and store nothing"},
			},
			body: bytesOf("text/csv", jsonLinesType), replies: replies{http.StatusOK: jsonOf[locations.LoadReport]()},
		},
		{
			pattern: "GET /v1/locations/{id}", name: "getLocation", scope: config.Read, handle: api.getLocation,
			summary: "Show a Markt- or Messlokation: its master data and assignments",
			params:  []param{byParty, {"asOf", aText, "The date or instant that data and holders are for; now by default"}},
			replies: replies{http.StatusOK: jsonOf[locations.LocationView]()},
		},
		{
			pattern: "PUT /v1/locations/{id}", name: "putLocation", scope: config.Write, handle: api.putLocation,
			summary: "Enter a location, or replace its master data or assignments; nothing is sent",
			params:  []param{byParty}, body: jsonOf[locations.LocationInput](),
			replies: replies{http.StatusOK: jsonOf[locations.LocationView]()},
		},
	}
}

func (a api) listLocations(c call) error {
	q := c.query()
	filter := store.LocationFilter{Party: q.text("party"), Holder: q.text("holder"), After: q.text("cursor"), Limit: q.limit() + 1}
	wanted := oneOf[format](q, "format", "json", "csv", "excel", "jsonl")
	if err := q.err(); err != nil {
		return err
	}
	if wanted != "" && wanted != "json" {
		return a.exportLocations(c, filter, wanted)
	}
	views, err := locations.New(a.Service).Locations(c.Context(), c.actor, filter)
	if err != nil {
		return err
	}
	page := list[locations.LocationView]{Items: views}
	if len(views) == filter.Limit {
		page.Items, page.Next = views[:len(views)-1], &views[len(views)-2].ID
	}
	return writeJSON(c, http.StatusOK, page)
}

func (a api) exportLocations(c call, filter store.LocationFilter, wanted format) error {
	begun := false
	err := locations.New(a.Service).Export(c.Context(), c.actor, filter, func(e *locations.Export) error {
		if begun = true; wanted != "jsonl" {
			return e.WriteCSV(wanted.csv(c))
		}
		c.out.Header().Set("Content-Type", jsonLinesType)
		c.out.Header().Set("X-Content-Type-Options", "nosniff")
		return e.WriteJSONLines(c.out)
	})
	if begun {
		return a.streamed(c, err)
	}
	return err
}

func (a api) checkReadiness(c call) error {
	q := c.query()
	query := geligas.ReadinessQuery{
		Party: q.text("party"), AsOf: q.text("asOf"), Missing: q.text("missing"), After: q.text("cursor"), Limit: q.limit(),
	}
	if err := q.err(); err != nil {
		return err
	}
	page, err := geligas.CheckReadiness(c.Context(), a.Service, c.actor, query)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, page)
}

func (a api) getLocation(c call) error {
	q := c.query()
	query := locations.LocationQuery{Party: q.text("party"), ID: c.PathValue("id"), AsOf: q.text("asOf")}
	if err := q.err(); err != nil {
		return err
	}
	view, err := locations.New(a.Service).Location(c.Context(), c.actor, query)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, view)
}

func (a api) putLocation(c call) error {
	q := c.query()
	query := locations.LocationQuery{Party: q.text("party"), ID: c.PathValue("id")}
	if err := q.err(); err != nil {
		return err
	}
	var in locations.LocationInput
	if err := readValidJSON(c, &in); err != nil {
		return err
	}
	view, err := locations.New(a.Service).PutLocation(c.Context(), c.actor, query, in)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, view)
}

// maxLoad bounds a file of locations, which holds its transaction open while it is read.
const maxLoad = 512 << 20

func (a api) loadLocations(c call) error {
	q := c.query()
	load := locations.Load{Party: q.text("party"), SkipInvalid: q.isSet("skipInvalid"), DryRun: q.isSet("dryRun")}
	if err := q.err(); err != nil {
		return err
	}
	body, err := spool(c, maxLoad)
	if err != nil {
		return err
	}
	defer body.discard()
	if err := body.checkUnpacked(maxLoad); err != nil {
		return err
	}
	report, err := locations.New(a.Service).LoadLocations(c.Context(), c.actor, load, unpack.Reader(body.again(), maxLoad))
	if err != nil {
		return uploadProblem(err)
	}
	return writeJSON(c, http.StatusOK, report)
}
