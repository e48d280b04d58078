// Package api is makoflow's HTTP interface. It translates; the doing is in package vorgang.
package api

import (
	"context"
	"net/http"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Options are what the API needs beside the service.
type Options struct {
	Version string
	// Ready reports why no work can be done, or nil.
	Ready func(context.Context) error
	// Example gives a request that works for a process, if there is one.
	Example func(*process.Process) *vorgang.Request
}

type api struct {
	*vorgang.Service
	Options
}

// call is one request with the one who made it.
type call struct {
	*http.Request
	out   http.ResponseWriter
	actor vorgang.Actor
}

// route is one operation. Its handler returns an error that has not been answered yet, or nil.
type route struct {
	pattern string
	handle  func(api, call) error
}

// routes is added to by the file of each resource.
var routes []route

// Handler serves the API.
func Handler(service *vorgang.Service, options Options) http.Handler {
	a := api{service, options}
	mux := http.NewServeMux()
	for _, r := range routes {
		mux.HandleFunc(r.pattern, func(out http.ResponseWriter, request *http.Request) {
			c := call{request, out, vorgang.Actor{Name: "api"}}
			if err := r.handle(a, c); err != nil {
				a.fail(c, err)
			}
		})
	}
	return problemsForUnrouted(mux)
}
