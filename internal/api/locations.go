package api

import (
	"net/http"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
)

func locationRoutes() []route {
	return []route{
		{
			pattern: "GET /v1/locations", name: "listLocations", scope: config.Read, handle: api.listLocations,
			summary: "List a party's register in the order of the IDs",
			params:  paged(byParty, param{"holder", aText, "The MP-ID of one who has, had or will have a role at the location"}),
			replies: replies{http.StatusOK: jsonOf[list[locations.LocationView]]()},
		},
		{
			pattern: "POST /v1/locations", name: "loadLocations", scope: config.Write, handle: api.loadLocations,
			summary: "Load locations from CSV or JSON Lines, in one transaction; nothing is sent",
			params: []param{
				byParty, {"skipInvalid", aFlag, "Load the good rows beside bad ones"},
				{"dryRun", aFlag, "Check the file and store nothing"},
			},
			body: bytesOf("text/csv", "application/x-ndjson"), replies: replies{http.StatusOK: jsonOf[locations.LoadReport]()},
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
	if err := q.err(); err != nil {
		return err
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
