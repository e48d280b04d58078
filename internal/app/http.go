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
		Guard: a.Guard, Version: a.version, Ready: (&readiness{App: a}).check, OnlyPublic: a.only == OnlyWorker,
	})
	if a.only == OnlyWorker {
		return routes
	}
	return console.Handler(a.Service, console.Options{Guard: a.Guard}, routes)
}

// StartHTTP serves on a listener, and returns what stops it.
func (a *App) StartHTTP(listener net.Listener) (stop func()) {
	stall := a.Service.Config.Limits.Stall
	server := &http.Server{
		Handler:           paced(stall, a.guarded(a.handler())),
		ReadHeaderTimeout: min(headerTime, stall),
		IdleTimeout:       idleTime,
		MaxHeaderBytes:    maxHeader,
		ErrorLog:          slog.NewLogLogger(a.Service.Log.Handler(), slog.LevelWarn),
	}
	listening, stopListening := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { a.Service.Ends.Run(listening) })
	running.Go(func() { a.Service.FollowPartners(listening) })
	running.Go(func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			a.Service.Log.Error("the HTTP server has stopped", "error", err)
		}
	})
	return func() {
		a.draining.Store(true)
		stopListening() // ends the long polls
		ctx, cancel := context.WithTimeout(context.Background(), shutdownTime)
		defer cancel()
		if server.Shutdown(ctx) != nil {
			_ = server.Close()
		}
		running.Wait()
	}
}

// guarded keeps other sites' pages out of dev, and what a panic quotes out of the log.
func (a *App) guarded(next http.Handler) http.Handler {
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
		if a.Guard.Open() {
			if err := loopback.Check(r); err != nil {
				api.Refuse(out, r, http.StatusForbidden, say.Of(err))
				return
			}
		}
		next.ServeHTTP(out, r)
	})
}
