package serve

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/openapi"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// operation is one route, as the server describes it.
type operation struct {
	*openapi.Operation
	method, path string
}

func (o operation) String() string { return o.method + " " + o.path }

func (o operation) isPersonal() bool { return strings.HasPrefix(o.path, "/v1/personal-data/") }

// needsAS4 is true of the routes that e2e/overas4 tries with another party's token, in a market that has keys.
func (o operation) needsAS4() bool {
	return strings.Contains(o.path, "/as4") || strings.Contains(o.path, "/certificates") || strings.Contains(o.path, "/receipt")
}

func (o operation) takes(name string) bool {
	return slices.ContainsFunc(o.Parameters, func(p openapi.Parameter) bool { return p.Name == name && p.In == "query" })
}

// operations lists every route, so that the tests cover one that is added later too.
func operations(c testmarket.Client) (all []operation) {
	paths := testmarket.Decode[openapi.Document](c.Get("/openapi.json"), http.StatusOK).Paths
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		for _, method := range slices.Sorted(maps.Keys(paths[path])) {
			all = append(all, operation{paths[path][method], strings.ToUpper(method), path})
		}
	}
	return all
}

var wildcard = regexp.MustCompile(`\{\w+\}`)

func TestEveryRouteWantsATokenOfItsScope(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Token("read", config.Read), testmarket.Token("write", config.Write),
		testmarket.Token("gateway", config.Gateway), testmarket.Token("privacy", config.Privacy))
	var public []string
	for _, o := range operations(m.Client) {
		path := wildcard.ReplaceAllString(o.path, "unknown")
		if len(o.Security) == 0 {
			public = append(public, o.String())
			assert.Equal(t, http.StatusOK, m.Do(o.method, path, nil).Status, o)
			continue
		}
		for _, header := range []string{"", "Bearer ", "Bearer wrong", "Basic write", "Bearer " + m.Service.Config.Tokens[1].Hash} {
			r := m.Do(o.method, path, nil, "Authorization", header)
			assert.Equal(t, http.StatusUnauthorized, r.Status, "%s with %q", o, header)
			assert.Contains(t, r.Header.Get("WWW-Authenticate"), "Bearer")
		}
		// What each scope may do is stated here, not taken from the route.
		allowed := map[string]bool{
			"read":    o.method == http.MethodGet || changesNothing[o.String()],
			"gateway": o.String() == "POST /v1/interchanges" || o.String() == "POST /v1/outgoing",
		}
		allowed["write"], allowed["privacy"] = !allowed["gateway"], allowed["read"]
		if o.isPersonal() {
			allowed = map[string]bool{"read": false, "write": false, "gateway": false, "privacy": true}
		}
		for token, may := range allowed {
			status := m.As(token).Do(o.method, path, nil).Status
			assert.Equal(t, !may, status == http.StatusForbidden, "%s with the scope %s gave %d", o, token, status)
			assert.NotContains(t, []int{http.StatusUnauthorized, http.StatusInternalServerError}, status, o)
		}
	}
	assert.Equal(t, []string{"GET /healthz", "GET /metrics", "GET /openapi.json", "GET /readyz"}, public)
}

// changesNothing lists the routes that only read, although they take a body.
var changesNothing = map[string]bool{}

// strangers adds an own party of each role and Sparte that has no dealings, and a token for them.
func strangers(ids *[]string) testmarket.Option {
	return func(c *config.Config) {
		for _, prefix := range []string{"98000000077", "99000000077"} {
			for i, role := range process.Roles {
				id := marktid.Marktpartner(prefix + string(rune('0'+i)))
				c.Parties, *ids = append(c.Parties, config.Party{ID: id, Role: role}), append(*ids, id)
			}
		}
		testmarket.Token("stranger", config.Write, *ids...)(c)
		testmarket.Token("stranger's officer", config.Privacy, *ids...)(c)
		testmarket.Token("stranger's gateway", config.Gateway, *ids...)(c)
	}
}

const permitted = "/v1/suppliers/" + sample.Supplier + "/bilanzkreise"

const storedPartner = "/v1/partners/" + sample.ThirdSupplier

// needed is what a route wants beyond its path, so that the owner's request would be carried out.
var needed = map[string]struct{ path, query, body string }{
	"POST /v1/values/{process}": {
		path: "/v1/values/lastgang-gas", query: "receiver=" + sample.Outsider + "&obis=7-20:99.33.17",
		body: "location,from,to,value\n" + sample.MeteredGasMelo + ",2026-10-01T04:00:00Z,2026-10-01T05:00:00Z,1.5\n",
	},
	"POST /v1/lists/{process}": {
		path: "/v1/lists/lieferantenclearingliste",
		query: "receiver=" + sample.PowerSupplier +
			"&gueltigkeitsmonat=2026-10&anfragereferenz=O1&version=2026-11-02T07:00:00Z&mabisZaehlpunkt=" + sample.SupplierZP,
		body: "MaLo;Bilanzierungsbeginn;JVP;Regelzone;Bilanzkreis;Bilanzierungsgebiet;Zeitreihentyp;Lastprofil;lastprofile.version;lastprofile.profilart;lastprofile.verfahren\n" +
			sample.MeteredPower + ";01.01.2025;3500;" + sample.Regelzone + ";" + sample.Bilanzkreis + ";" + sample.Gebiet +
			";SLS;H0;1;Z02;E01\n",
	},
	"POST /v1/locations":                  {body: `{"id":"` + sample.FreeLocation + `","data":{"druckebene":"Y01"}}`},
	"PUT /v1/locations/{id}":              {body: `{"data":{"druckebene":"Y01"}}`},
	"GET /v1/suppliers/{id}/bilanzkreise": {path: permitted},
	"PUT /v1/suppliers/{id}/bilanzkreise": {path: permitted, body: `{"bilanzkreise":[{"id":"THE0BFH000000099"}]}`},
	"PUT /v1/mabis/register":              {body: `{}`},
	"PUT /v1/mabis/zaehlpunkte/{id}": {path: "/v1/mabis/zaehlpunkte/" + sample.NetzZP,
		body: `{"series":{"art":"ZA5","zeitreihentyp":"NZR"},"links":[]}`},
	"POST /v1/mabis/months/{month}/settle": {path: "/v1/mabis/months/2026-01/settle", body: `{"run":"bka"}`},
	"PUT /v1/partners/{id}":                {path: storedPartner, body: `{"role":"LF","bundle":"1s"}`},
	"DELETE /v1/partners/{id}":             {path: storedPartner},
	"POST /v1/vorgaenge/{id}/bank-account": {body: `{"decision":"reject"}`},
	"POST /v1/invoices/answer":             {query: "process=mmm-rechnung", body: `{"decision":"confirm","all":true}`},
	"POST /v1/vorgaenge/{id}/contest":      {body: `{"remark":"agreed"}`},
	"PUT /v1/prices/{partner}":             {body: priceSheet},
	"POST /v1/replays":                     {body: `{"filter":{"dismissed":true}}`},
	"POST /v1/vorgaenge/{id}/answer":       {body: `{"decision":"confirm"}`},
	"POST /v1/vorgaenge/{id}/resolve":      {body: `{"status":"cancelled","reason":"agreed"}`},
	"POST /v1/vorgaenge/{id}/dismiss":      {body: `{"reason":"agreed"}`},
	"POST /v1/interchanges/{id}/reprocess": {body: `{"reason":"agreed"}`},
	"POST /v1/interchanges/{id}/resend":    {body: `{"reason":"agreed"}`},
	"POST /v1/interchanges/{id}/dismiss":   {body: `{"reason":"agreed"}`},

	"POST /v1/personal-data/report":  {body: aboutNobody},
	"POST /v1/personal-data/erasure": {body: aboutNobody},
	"PUT /v1/personal-data/hold":     {body: `{"active":false}`},
}

const aboutNobody = `{"party":"` + sample.Supplier + `","name":"Nils Niemand","reason":"asked"}`

// eraseSomebody leaves the record of an erasure, and restricted files.
func eraseSomebody(owner, officer testmarket.Client) {
	request := testmarket.Example(geligas.Anmeldung,
		ahb.Data{"marktlokationsId": sample.GasID(5999999999), "kunde": ahb.Data{"name1": "Gelöscht", "name2": "Gerd"}})
	request.ExternalID = ""
	owner.AwaitStatus(owner.Begin(geligas.Anmeldung, request).ID, process.Rejected)
	testmarket.Eventually(owner.T, "the erasure", func() (string, bool) {
		r := officer.Post("/v1/personal-data/erasure", `{"party":"`+sample.Supplier+`","name":"Gerd Gelöscht","reason":"asked"}`)
		return string(r.Body), r.Status == http.StatusOK
	})
}

var uuidForm = regexp.MustCompile(`[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}`)

func TestNoRouteShowsOrChangesAnotherPartysData(t *testing.T) {
	t.Parallel()
	var strangerIDs []string
	m := testmarket.Start(t, testmarket.Token("owner", config.Write), strangers(&strangerIDs), func(c *config.Config) {
		c.Webhooks = []config.Webhook{{Name: "owners-hook", URL: sink(t), Secret: webhookSecret, Parties: []string{sample.Supplier}}}
		testmarket.Token("all parties", config.Write)(c)
		c.Tokens[len(c.Tokens)-1].Name = "owner"
		testmarket.Token("officer", config.Privacy, c.Tokens[0].Parties...)(c)
		c.Tokens[len(c.Tokens)-1].Name = "owner"
	})
	owner, stranger, ofAll := m.As("owner"), m.As("stranger"), m.As("all parties")
	fill(owner)
	eraseSomebody(m.As("owner"), m.As("officer"))
	cutShort := m.Compose(sample.Outsider, sample.Supplier, "44003", rejection(t))
	_, err := m.Service.Receive(t.Context(), vorgang.System, vorgang.Upload{Content: bytes.NewReader(cutShort[:len(cutShort)/2])})
	require.NoError(t, err)
	testmarket.Eventually(t, "a file that needs a person", func() ([]testmarket.File, bool) {
		refused := testmarket.Items[testmarket.File](owner.Get("/v1/interchanges?direction=incoming&status=refused"))
		return refused, len(refused) > 0 && len(unfinished(owner)) == 0
	})
	m.PauseWorker()
	// One file stays on its way.
	unsent := owner.Begin(geligas.Anmeldung, named("unsent", sample.Outsider, nil))
	_, err = m.Service.Take(t.Context(), step.BuildRequest, step.Turn{ID: unsent.ID})
	require.NoError(t, err)
	_, err = m.Service.Seal(t.Context(), step.Sender{Party: unsent.Party, Partner: unsent.Partner}, vorgang.Sealing{})
	require.NoError(t, err)
	require.Equal(t, http.StatusOK,
		owner.Do(http.MethodPut, permitted+"?party="+sample.GridOperator, `{"bilanzkreise":[{"id":"THE0BFH000000013"}]}`).Status)
	require.Equal(t, http.StatusOK, ofAll.Do(http.MethodPut, storedPartner, `{"role":"LF"}`).Status)
	owner.Get("/v1/events")              // numbers the events, which would count as a change
	owner.Get("/v1/values?limit=100000") // and the values
	owners := m.Service.Config.Tokens[0].Parties
	before := fingerprint(t, m.Service.Config.DatabaseURL, owners)

	var changes []change
	for _, o := range operations(owner) {
		if o.path == "/openapi.json" || o.path == "/readyz" || strings.HasPrefix(o.path, "/v1/processes") ||
			o.String() == "POST /v1/interchanges" || o.String() == "POST /v1/outgoing" || o.needsAS4() {
			continue // these are the same for all; starting and handing in follow below
		}
		owner, stranger := owner, stranger
		if o.isPersonal() {
			owner, stranger = m.As("officer"), m.As("stranger's officer")
		}
		found := targets(owner, o, owners)
		if o.method != http.MethodGet {
			changes = append(changes, change{o, found})
		}
		for _, target := range found {
			for _, query := range slices.Compact([]string{"", partyQuery(o, target.party)}) {
				url := o.url(target, query)
				r := stranger.Do(o.method, url, needed[o.String()].body)
				assert.Less(t, r.Status, http.StatusInternalServerError, url)
				if uuidForm.MatchString(target.path) {
					assert.Equal(t, http.StatusNotFound, r.Status, "%s %s: %s", o.method, url, r.Body)
				}
				if (query != "" || needed[o.String()].body == aboutNobody) && o.method != http.MethodGet {
					assert.Contains(t, r.WrongFields()["party"], "none of your parties", "%s %s", o.method, url)
				}
				if r.Status < http.StatusBadRequest && o.method == http.MethodGet {
					assertShowsNothing(t, url, r, owners)
				}
			}
		}
	}

	for _, p := range family.Catalogue().All() {
		if example := m.Service.Example(p); example != nil {
			for _, example.Party = range owners {
				assert.Contains(t, stranger.Post("/v1/processes/"+p.Name, example).WrongFields()["party"], "none of your parties", p.Name)
			}
			rows := testmarket.Items[row](stranger.Post("/v1/processes/"+p.Name+"/bulk", example))
			assert.Equal(t, "party", rows[0].Errors[0].Field, p.Name)
		}
	}
	file := m.Compose(sample.Outsider, sample.Supplier, "44003", rejection(t))
	assert.Equal(t, http.StatusForbidden, m.As("stranger's gateway").Post("/v1/interchanges", file).Status)
	file = m.Compose(sample.GridOperator, sample.Outsider, "44003", rejection(t))
	assert.Equal(t, http.StatusForbidden, m.As("stranger's gateway").Post("/v1/outgoing", file).Status)
	assert.Equal(t, before, fingerprint(t, m.Service.Config.DatabaseURL, owners))

	t.Log("the same requests are carried out for the owner, and each records who made it")
	conn := connect(t, m.Service.Config.DatabaseURL)
	recorded := func() (n int) {
		require.NoError(t, conn.QueryRow(t.Context(), `SELECT count(*) FROM (SELECT actor FROM events UNION ALL SELECT actor FROM bulk_replays) AS records
			WHERE actor = 'owner'`).Scan(&n))
		return n
	}
	for _, c := range changes {
		was, by := recorded(), owner
		if strings.HasPrefix(c.path, "/v1/partners") { // all parties share them
			by = ofAll
		} else if c.isPersonal() {
			by = m.As("officer")
		}
		done := slices.ContainsFunc(c.targets, func(to target) bool {
			r := by.Do(c.method, c.url(to, partyQuery(c.operation, to.party)), needed[c.String()].body)
			return r.Status < http.StatusMultipleChoices
		})
		if assert.True(t, done, "%s is refused for the owner too: add to fill or to needed", c) {
			assert.Greater(t, recorded(), was, "%s records who did it", c)
		}
	}
}

// change is a route that changes something, with all that it was tried on.
type change struct {
	operation
	targets []target
}

func (o operation) url(to target, query string) string {
	return to.path + "?" + strings.Trim(needed[o.String()].query+"&"+query, "&")
}

func rejection(t *testing.T) ahb.Data {
	table, _ := ahb.Lookup("", "44003")
	example, err := table.Example()
	require.NoError(t, err)
	return example.Messages[0].Vorgaenge[0].Data
}

// fill starts every example, so that there is something of each kind to keep secret.
func fill(c testmarket.Client) {
	c.AwaitStatus(c.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil)).ID, process.Confirmed)
	unknown := c.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.UnknownLocation}))
	c.AwaitStatus(unknown.ID, process.Rejected)
	require.Equal(c.T, http.StatusAccepted, c.Post("/v1/replays", `{"filter":{"code":"A03"}}`).Status)
	c.Await(unknown.ID, "the bulk replay", func(v vorgang.View) bool { return v.ReplayedBy != nil })
	for _, p := range testmarket.Items[struct {
		Name    string
		Example json.RawMessage
	}](c.Get("/v1/processes")) {
		c.Post("/v1/processes/"+p.Name, []byte(p.Example)) // one that needs another's outcome may be refused
	}
	// Patience is for each step forward, since all the examples together take long on a loaded machine.
	for left := unfinished(c); len(left) > 0; {
		left = testmarket.Eventually(c.T, "the examples to get on", func() ([]string, bool) {
			time.Sleep(time.Second)
			now := unfinished(c)
			return now, !slices.Equal(now, left)
		})
	}
	require.Equal(c.T, http.StatusOK, c.Do(http.MethodPut, "/v1/prices/"+sample.GridOperator+"?party="+sample.Supplier, priceSheet).Status)
	testmarket.Eventually(c.T, "an invoice to be rejected", func() (string, bool) {
		r := c.Post("/v1/invoices/answer?process=abschlagsrechnung", `{"decision":"reject","codes":["5"],"all":true}`)
		time.Sleep(300 * time.Millisecond)
		return string(r.Body), len(testmarket.Items[json.RawMessage](c.Get("/v1/invoices?direction=outgoing&status=rejected"))) > 0 &&
			len(unfinished(c)) == 0
	})
}

const priceSheet = "article;price;from\n9990001000269;1,873 ct;2026-01-01\n"

// unfinished lists the files that are on their way, and the Vorgänge that have only just started.
func unfinished(c testmarket.Client) (left []string) {
	for _, v := range testmarket.Items[vorgang.View](c.Get("/v1/vorgaenge?status=pending")) {
		if len(v.History) == 1 && v.NotBefore == nil && v.PID != "" {
			left = append(left, v.WorkflowID)
		}
	}
	for _, status := range []string{"sealed", "received", "accepted"} {
		for _, file := range testmarket.Items[testmarket.File](c.Get("/v1/interchanges?status=" + status)) {
			left = append(left, status+" "+file.ID.String())
		}
	}
	return left
}

func partyQuery(o operation, party string) string {
	if o.takes("party") {
		return "party=" + party
	}
	return ""
}

// target is a path that leads to something of this party.
type target struct{ path, party string }

// targets fills a route's wildcard with things that the owner finds in the list above it.
func targets(owner testmarket.Client, o operation, parties []string) (found []target) {
	list, _, hasWildcard := strings.Cut(o.path, "/{")
	for _, party := range parties {
		if path := needed[o.String()].path; path != "" || !hasWildcard {
			found = append(found, target{cmp.Or(path, o.path), party})
			continue
		}
		r := owner.Get(list + "?party=" + party)
		if r.Status != http.StatusOK {
			r = owner.Get(list)
		}
		if r.Status != http.StatusOK {
			continue
		}
		seen := map[string]bool{}
		for _, item := range testmarket.Items[map[string]json.RawMessage](r) {
			kind := string(item["process"]) + string(item["direction"]) + string(item["status"]) // one of each is enough
			if kind != "" && seen[kind] {
				continue
			}
			seen[kind] = true
			found = append(found, target{wildcard.ReplaceAllStringFunc(o.path, func(name string) string {
				return strings.Trim(string(item[strings.Trim(name, "{}")]), `"`)
			}), party})
		}
	}
	if o.method == http.MethodGet {
		found = slices.DeleteFunc(found, func(t target) bool {
			return owner.Get(o.url(t, partyQuery(o, t.party))).Status != http.StatusOK
		})
	}
	assert.NotEmpty(owner.T, found, "the owner has nothing at %s: add to fill or to needed", o)
	return found
}

func assertShowsNothing(t *testing.T, url string, r testmarket.Response, owners []string) {
	for _, secret := range append([]string{"owners-hook", "THE0BFH", "Müßiggang", "crm-4711", sample.FreeLocation}, owners...) {
		assert.NotContains(t, string(r.Body), secret, url)
	}
	assert.NotRegexp(t, uuidForm, string(r.Body), url)
	var page struct{ Items []json.RawMessage }
	if json.Unmarshal(r.Body, &page) == nil {
		assert.Empty(t, page.Items, url)
	}
}

// fingerprint hashes the rows of these parties, in every table that has a party.
func fingerprint(t *testing.T, url string, parties []string) map[string]string {
	conn := connect(t, url)
	rows, _ := conn.Query(t.Context(),
		"SELECT table_name::text FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'party'")
	tables, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(t, err)
	require.Contains(t, tables, "vorgaenge")
	sums := map[string]string{}
	for _, table := range tables {
		var sum, except string
		if table == "events" { // the owner's download of a restricted file is recorded
			except = " AND (type, actor) <> ('personal_data.file_read', 'owner')"
		}
		require.NoError(t, conn.QueryRow(t.Context(), "SELECT md5(coalesce(string_agg(r::text, '' ORDER BY r::text), '')) FROM "+
			pgx.Identifier{table}.Sanitize()+" AS r WHERE party = ANY($1)"+except, parties).Scan(&sum))
		sums[table] = sum
	}
	return sums
}
