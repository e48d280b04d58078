package api

import (
	"reflect"
	"slices"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// route is one operation. Access control and the OpenAPI document both follow from it.
type route struct {
	pattern string       // as http.ServeMux has it
	name    string       // the operationId
	scope   config.Scope // what the token must allow, or public
	summary string
	params  []param // any other in the query is refused
	body    content
	replies replies // errors are problems on every route, and are not listed
	// handle returns an error that has not been answered yet, or nil.
	handle func(api, call) error
}

// routes lists those of each resource. Their order decides which of two schemas with one name keeps it.
func routes() []route {
	return slices.Concat(
		bilanzkreisRoutes(), eventRoutes(), infoRoutes(), interchangeRoutes(), listRoutes(), locationRoutes(),
		mabisRoutes(), mendRoutes(), metricRoutes(), openAPIRoutes(), processRoutes(), replayRoutes(),
		uploadRoutes(), valueRoutes(), vorgangRoutes(), partnerRoutes(), invoiceRoutes(),
		oldSystemRoutes(), personalDataRoutes(), as4Routes(),
	)
}

// public is the scope of a route that needs no token.
const public config.Scope = "public"

const (
	jsonType    = "application/json"
	octetStream = "application/octet-stream"
)

// content maps the media types of a body to its Go type, which is nil where it is not JSON.
type content map[string]reflect.Type

// replies holds the body of each status of success.
type replies map[int]content

// jsonOf is a T as JSON, or else a body of one of the other media types.
func jsonOf[T any](others ...string) content {
	c := bytesOf(others...)
	c[jsonType] = reflect.TypeFor[T]()
	return c
}

// bytesOf is a body that is not JSON.
func bytesOf(mediaTypes ...string) content {
	c := content{}
	for _, mediaType := range mediaTypes {
		c[mediaType] = nil
	}
	return c
}

// param is a parameter in the query.
type param struct {
	name  string
	kind  paramKind
	about string
}

type paramKind struct {
	jsonType string
	choices  []string
	header   bool // it is a header instead
}

var (
	aText   = paramKind{jsonType: "string"}
	aFlag   = paramKind{jsonType: "boolean"}
	aNumber = paramKind{jsonType: "integer"}
	aHeader = paramKind{jsonType: "string", header: true}
)

func aChoice[T ~string](choices ...T) paramKind {
	kind := aText
	for _, choice := range choices {
		kind.choices = append(kind.choices, string(choice))
	}
	return kind
}

// Parameters that several routes take.
var (
	byParty        = param{"party", aText, "The MP-ID of the own party"}
	byPartner      = param{"partner", aText, "The MP-ID of the partner"}
	byDirection    = param{"direction", aChoice(process.Outgoing, process.Incoming), "Whether we sent or received it"}
	idempotencyKey = param{"Idempotency-Key", aHeader, "The same key and body give the same Vorgang"}
	acceptLanguage = param{"Accept-Language", aHeader, "With de, sentences and titles are German. The default is English"}
)

// sieved adds the parameters that vorgang.ReadSieve reads.
func sieved(kinds []store.Attention, params ...param) []param {
	params = append(params, param{"attention", aChoice(vorgang.WithAny(kinds)...), "Why a person should look; any takes every kind"})
	return append(params, days("created", "createdAt")...)
}

// days are the two parameters that vorgang.ReadDays reads, for a field.
func days(name, field string) []param {
	return []param{
		{name + "From", aText, "The first day, or the first instant, of " + field},
		{name + "To", aText, "The last day of " + field + ", or the instant before which it lies"},
	}
}

// paged adds the parameters of every list.
func paged(params ...param) []param {
	return append(params, param{"limit", aNumber, "The most items in a page"},
		param{"cursor", aText, "The value of next from the page before"})
}

func (r *route) queryNames() (names []string) {
	for _, p := range r.params {
		if !p.kind.header {
			names = append(names, p.name)
		}
	}
	return names
}

func (r *route) takes(name string) bool { return slices.Contains(r.queryNames(), name) }
