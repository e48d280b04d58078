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
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Options are what the API needs beside the service.
type Options struct {
	Version string
	Guard   *access.Guard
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
	actor vorgang.Actor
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
			c := call{request, out, &r, vorgang.Actor{Parties: []string{}}}
			if err := a.serve(c); err != nil {
				a.fail(c, err)
			}
		})
	}
	return problemsForUnrouted(mux)
}

func (a api) serve(c call) (err error) {
	if c.route.scope == public {
		return c.route.handle(a, c)
	}
	c.out.Header().Set("Cache-Control", "no-store")
	if c.actor, err = a.admit(c, c.route.scope); err != nil {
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
	a.Log.Log(c.Context(), level, "request", "route", c.Pattern, "actor", c.actor.Name)
	return c.route.handle(a, c)
}

func (a api) admit(c call, scope config.Scope) (vorgang.Actor, error) {
	scheme, token, _ := strings.Cut(c.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		token = ""
	}
	who, err := a.Guard.Admit(strings.TrimSpace(token), "api")
	switch {
	case errors.Is(err, access.ErrTooFast):
		err = a.tooFast(c)
	case err != nil:
		c.out.Header().Set("WWW-Authenticate", `Bearer realm="makoflow"`)
		err = newProblem(http.StatusUnauthorized, texts.T("access.unknown_token"))
	case !who.May(scope):
		err = newProblem(http.StatusForbidden, texts.T("access.needs_scope").With("scope", string(scope)))
	}
	return who.Actor, err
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
