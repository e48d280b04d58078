package api

import (
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/openapi"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func openAPIRoutes() []route {
	return []route{{
		pattern: "GET /openapi.json", name: "getOpenAPI", scope: public, handle: api.serveDocument,
		summary: "Show this document",
		replies: replies{http.StatusOK: jsonOf[map[string]json.RawMessage]()},
	}}
}

func (a api) serveDocument(c call) error {
	document, err := a.document()
	if err != nil {
		return err
	}
	c.out.Header().Set("Content-Type", jsonType)
	_, _ = c.out.Write(document) // the client has gone
	return nil
}

// describer adds routes to a document.
type describer struct {
	openapi.Document
	types openapi.Types
}

// Describe makes the OpenAPI document of the routes. With a kernel, it also gives each process a path of
// its own, with its data and an example.
func Describe(version string, kernel *vorgang.Service) ([]byte, error) {
	d := describer{
		Document: openapi.Document{
			OpenAPI: "3.1.0", Servers: []openapi.Server{{URL: "/"}}, Paths: map[string]map[string]*openapi.Operation{},
			Info: openapi.Info{
				Title: "makoflow", Version: version, Description: "German energy market communication as durable workflows.",
			},
		},
		types: openapi.Types{
			Names: map[reflect.Type]string{
				reflect.TypeFor[vorgang.View]():    "Vorgang",
				reflect.TypeFor[vorgang.Request](): "Start",
			},
			// The names of schemas were released, and stay when a type is renamed or moved.
			Released: map[string]string{"GivenZaehlpunktRequest": "TakenOverRequest", "BalancingSeries": "VorgangSeries"},
			Enums: map[reflect.Type][]string{
				reflect.TypeFor[process.Status]():          aChoice(process.Statuses...).choices,
				reflect.TypeFor[process.Direction]():       byDirection.kind.choices,
				reflect.TypeFor[store.InterchangeStatus](): aChoice(store.InterchangeStatuses...).choices,
			},
		},
	}
	for _, r := range routes() {
		d.add(r)
		if r.pattern == startPattern && kernel != nil {
			if err := d.addProcesses(r, kernel); err != nil {
				return nil, err
			}
		}
	}
	openapi.DescribeSentences(d.types.Schemas)
	d.Components = openapi.Components{Schemas: d.types.Schemas, SecuritySchemes: map[string]openapi.SecurityScheme{"token": {
		Type: "http", Scheme: "bearer", Description: "Made by makoflow token. The scope write includes read. makoflow dev asks for none.",
	}, "oidc": {
		Type: "http", Scheme: "bearer", BearerFormat: "JWT",
		Description: "An access token of the identity provider, where oidc is configured. Its groups give the scope for each party.",
	}}}
	return json.Marshal(d.Document)
}

func (d *describer) addProcesses(start route, kernel *vorgang.Service) (err error) {
	for _, p := range kernel.Processes.All() {
		r := start
		r.pattern, r.name, r.summary = strings.Replace(r.pattern, "{process}", p.Name, 1), "start-"+p.Name, "Start: "+p.Title
		body := openapi.Media{Schema: d.types.Object(reflect.TypeFor[vorgang.Request](), true)}
		body.Schema.Properties["data"] = openapi.ShortData(append(kernel.RequestFields(p), kernel.AliasFields(p)...))
		openapi.DemandsOf(p.Name).Mark(body.Schema, func(field string) bool {
			aliased := slices.ContainsFunc(kernel.Aliases(p), func(a vorgang.Alias) bool { return strings.HasPrefix(a.For+".", field+".") })
			return aliased || slices.ContainsFunc(kernel.Config.Parties, func(party config.Party) bool {
				return p.SentBy(party.Role) && party.Defaults[field] != nil
			})
		})
		if request := kernel.ShortExample(p); request != nil {
			if body.Example, err = json.Marshal(request); err != nil {
				return err
			}
		}
		operation := d.add(r)
		operation.Tags, operation.RequestBody.Content[jsonType] = []string{p.Family}, body
	}
	return nil
}

var wildcard = regexp.MustCompile(`\{(\w+)\}`)

func (d *describer) add(r route) *openapi.Operation {
	method, path, _ := strings.Cut(r.pattern, " ")
	operation := &openapi.Operation{
		ID: r.name, Summary: r.summary, Tags: []string{"server"}, Security: []map[string][]string{},
		Responses: map[string]openapi.Body{
			"default": d.body("A problem, as in RFC 9457", content{problemType: reflect.TypeFor[problem]()}, false),
		},
	}
	if resource, ok := strings.CutPrefix(path, "/v1/"); ok {
		operation.Tags = strings.Split(resource, "/")[:1]
	}
	if r.scope != public {
		operation.Security = []map[string][]string{{"token": {string(r.scope)}}, {"oidc": {string(r.scope)}}}
	}
	for _, match := range wildcard.FindAllStringSubmatch(path, -1) {
		operation.Parameters = append(operation.Parameters,
			openapi.Parameter{Name: match[1], In: "path", Required: true, Schema: &openapi.Schema{Type: "string"}})
	}
	for _, p := range append(slices.Clip(r.params), acceptLanguage) {
		parameter := openapi.Parameter{
			Name: p.name, In: "query", Description: p.about, Schema: &openapi.Schema{Type: p.kind.jsonType, Enum: p.kind.choices},
		}
		if p.kind.header {
			parameter.In = "header"
		}
		operation.Parameters = append(operation.Parameters, parameter)
	}
	if r.body != nil {
		operation.RequestBody = new(d.body("", r.body, true))
	}
	for _, status := range slices.Sorted(maps.Keys(r.replies)) {
		operation.Responses[strconv.Itoa(status)] = d.body(http.StatusText(status), r.replies[status], false)
	}
	if d.Paths[path] == nil {
		d.Paths[path] = map[string]*openapi.Operation{}
	}
	d.Paths[path][strings.ToLower(method)] = operation
	return operation
}

func (d *describer) body(description string, c content, request bool) openapi.Body {
	body := openapi.Body{Description: description, Content: map[string]openapi.Media{}}
	for mediaType, t := range c {
		switch {
		case t == nil:
			body.Content[mediaType] = openapi.Media{Schema: &openapi.Schema{Type: "string", Format: "binary"}}
		case request:
			body.Content[mediaType] = openapi.Media{Schema: d.types.Request(t)}
		default:
			body.Content[mediaType] = openapi.Media{Schema: d.types.Response(t)}
		}
	}
	return body
}
