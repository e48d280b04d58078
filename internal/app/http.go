package app

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"runtime/debug"
	"sync"
	"time"

	"github.com/makoflow/makoflow/internal/api"
	"github.com/makoflow/makoflow/internal/console"
	"github.com/makoflow/makoflow/internal/loopback"
	"github.com/makoflow/makoflow/internal/say"
)

const (
	// shutdownTime is how long running requests get to finish.
	shutdownTime = 20 * time.Second
	headerTime   = 10 * time.Second
	idleTime     = 2 * time.Minute
	maxHeader    = 64 << 10
)

// handler is all that this process serves.
func (a *App) handler() http.Handler {
	routes := api.Handler(a.Service, api.Options{
		Guard: a.Guard, Point: a.Point, Version: a.version, Ready: (&readiness{App: a}).check, OnlyPublic: a.only == OnlyWorker,
	})
	if a.only == OnlyWorker {
		return routes
	}
	return console.Handler(a.Service, console.Options{Guard: a.Guard, Point: a.Point}, routes)
}

// StartHTTP serves on a listener, and for nginx where there is AS4. It returns what stops that.
func (a *App) StartHTTP(listener net.Listener) (stop func()) {
	listening, stopListening := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { a.Service.Ends.Run(listening) })
	running.Go(func() { a.Service.FollowPartners(listening) })
	stopServer, stopAS4 := a.serveOn(listener, a.guarded(a.handler())), a.startAS4()
	return func() {
		a.draining.Store(true)
		stopListening() // ends the long polls
		running.Go(stopAS4)
		stopServer()
		running.Wait()
	}
}

// serveOn returns what lets the running requests finish, and then stops.
func (a *App) serveOn(listener net.Listener, handler http.Handler) (stop func()) {
	stall := a.Service.Config.Limits.Stall
	server := &http.Server{
		Handler:           paced(stall, a.recovering(handler)),
		ReadHeaderTimeout: min(headerTime, stall),
		IdleTimeout:       idleTime,
		MaxHeaderBytes:    maxHeader,
		ErrorLog:          slog.NewLogLogger(a.Service.Log.Handler(), slog.LevelWarn),
	}
	var running sync.WaitGroup
	running.Go(func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			a.Service.Log.Error("the HTTP server has stopped", "error", err)
		}
	})
	return func() {
		ctx, cancel := context.WithTimeout(context.Background(), shutdownTime)
		defer cancel()
		if server.Shutdown(ctx) != nil {
			_ = server.Close()
		}
		running.Wait()
	}
}

// recovering keeps what a panic quotes out of the log.
func (a *App) recovering(next http.Handler) http.Handler {
	return http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		defer func() {
			if cause := recover(); cause != nil {
				if err, _ := cause.(error); !errors.Is(err, http.ErrAbortHandler) {
					a.Service.Log.Error("a request panicked", "route", r.Pattern, "cause", fmt.Sprintf("%T", cause), "stack",
						string(debug.Stack()))
				}
				panic(http.ErrAbortHandler)
			}
		}()
		next.ServeHTTP(out, r)
	})
}

// guarded keeps other sites' pages out of dev.
func (a *App) guarded(next http.Handler) http.Handler {
	return http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		if a.Guard.Open() {
			if err := loopback.Check(r); err != nil {
				api.Refuse(out, r, http.StatusForbidden, say.Of(err))
				return
			}
		}
		next.ServeHTTP(out, r)
	})
}
