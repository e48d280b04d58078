// Package api is makoflow's HTTP interface. It translates; the doing is in the kernel and the families.
package api

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/signin"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Options are what the API needs beside the service.
type Options struct {
	Version string
	Guard   *access.Guard
	// Point is nil without AS4.
	Point *accesspoint.Point
	// OnlyPublic leaves out the routes that need a token, for a process that is only a worker.
	OnlyPublic bool
	// Ready reports why no work can be done, or nil.
	Ready func(context.Context) error
}

type api struct {
	*vorgang.Service
	Options
	document func() ([]byte, error)
	failures prometheus.Counter
}

// call is one request with the one who made it.
type call struct {
	*http.Request
	out   http.ResponseWriter
	route *route
	who   access.Identity
	actor vorgang.Actor // with the parties for which the client has the route's scope
}

// Handler serves the API.
func Handler(service *vorgang.Service, options Options) http.Handler {
	a := api{
		Service: service, Options: options,
		document: sync.OnceValues(func() ([]byte, error) { return Describe(options.Version, service) }),
		failures: prometheus.NewCounter(prometheus.CounterOpts{
			Namespace: "makoflow", Name: failuresMetric.name, Help: failuresMetric.help,
		}),
	}
	mux := http.NewServeMux()
	for _, r := range routes() {
		if options.OnlyPublic && r.scope != public {
			continue
		}
		mux.HandleFunc(r.pattern, func(out http.ResponseWriter, request *http.Request) {
			c := call{Request: request, out: out, route: &r, actor: vorgang.Actor{Parties: []string{}}}
			if err := a.serve(c); err != nil {
				a.fail(c, err)
			}
		})
	}
	return problemsForUnrouted(mux)
}

func (a api) serve(c call) error {
	if c.route.scope == public {
		return c.route.handle(a, c)
	}
	c.out.Header().Set("Cache-Control", "no-store")
	if err := a.admit(&c, c.route.scope); err != nil {
		return err
	}
	if err := c.checkParams(); err != nil {
		return err
	}
	level := slog.LevelInfo
	if c.Method == http.MethodGet {
		level = slog.LevelDebug
	}
	// The route and not the URL, which may name a location.
	a.Log.Log(c.Context(), level, "request", "route", c.Pattern, "actor", vorgang.LoggedName(c.actor.Name))
	err := c.route.handle(a, c)
	if c.who.OnlyReads(c.Context(), a.Service, err, c.PathValue("id")) {
		return lacksScope(c.route.scope)
	}
	return err
}

// admit enters who makes a call.
func (a api) admit(c *call, scope config.Scope) error {
	scheme, token, _ := strings.Cut(c.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		token = ""
	}
	who, err := a.Guard.AdmitBearer(c.Context(), strings.TrimSpace(token), "api")
	refusal, byProvider := errors.AsType[*signin.Refusal](err)
	switch {
	case errors.Is(err, access.ErrTooFast):
		return a.tooFast(*c)
	case byProvider:
		if refusal.Status == http.StatusUnauthorized {
			c.out.Header().Set("WWW-Authenticate", `Bearer realm="makoflow", error="invalid_token"`)
		} else if refusal.Status == http.StatusServiceUnavailable {
			c.out.Header().Set("Retry-After", "10")
		}
		return newProblem(refusal.Status, refusal.Say())
	case err != nil:
		c.out.Header().Set("WWW-Authenticate", `Bearer realm="makoflow"`)
		return newProblem(http.StatusUnauthorized, texts.T("access.unknown_token"))
	case !who.May(scope):
		return lacksScope(scope)
	}
	c.who = who.For(scope)
	c.actor = c.who.Actor
	return nil
}

func lacksScope(scope config.Scope) error {
	return newProblem(http.StatusForbidden, texts.T("access.needs_scope").With("scope", string(scope)))
}

func (a api) tooFast(c call) error {
	c.out.Header().Set("Retry-After", "1")
	return newProblem(http.StatusTooManyRequests, texts.T("access.too_fast").WithInt("count", a.Config.Limits.RequestsPerSecond))
}

// checkParams refuses what the route does not take: a misspelt filter must not select everything.
func (c call) checkParams() error {
	values, err := url.ParseQuery(c.URL.RawQuery)
	if err != nil {
		return newProblem(http.StatusBadRequest, texts.T("query.unreadable").WithText("cause", say.Of(err)))
	}
	var problems vorgang.InvalidError
	names := slices.Sorted(maps.Keys(values))
	for _, name := range names[:min(len(names), maxFaults)] {
		if !c.route.takes(name) {
			problems.Add(name, texts.T("query.unknown_parameter").WithList("known", c.route.queryNames()))
		} else if len(values[name]) > 1 {
			problems.Add(name, texts.T("query.given_twice"))
		}
	}
	return problems.OrNil()
}
