package app

import (
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/makoflow/makoflow/internal/namespace"
)

// Part is what a process does of the whole.
type Part string

// The parts. A process with only a worker still answers /healthz, /readyz and /metrics.
const (
	Everything Part = ""
	OnlyAPI    Part = "api"
	OnlyWorker Part = "worker"
)

const (
	connectTime = 15 * time.Second // for one attempt to reach a server
	connectGap  = 2 * time.Second  // between attempts to reach Temporal
)

// Listen opens the configured address, with TLS if there is a certificate.
func (a *App) Listen() (net.Listener, error) {
	cfg := a.Service.Config
	if cfg.TLS == nil {
		return net.Listen("tcp", cfg.Listen)
	}
	certificate, err := tls.LoadX509KeyPair(cfg.TLS.Cert, cfg.TLS.Key)
	if err != nil {
		return nil, fmt.Errorf("tls: %w", err)
	}
	return tls.Listen("tcp", cfg.Listen, &tls.Config{Certificates: []tls.Certificate{certificate}})
}

// Serve runs until ctx ends, and then lets running requests and steps finish. It needs the database to
// start, but not Temporal: the API accepts work meanwhile, and the worker starts once Temporal answers.
func (a *App) Serve(ctx context.Context, listener net.Listener, only Part) error {
	a.only = only
	defer runtime.KeepAlive(newBallast())
	if err := a.prepare(ctx); err != nil {
		_ = listener.Close()
		return err
	}
	log := a.Service.Log
	stopHTTP, stopWorker := a.StartHTTP(listener), func() {}
	log.Info("listening", "address", listener.Addr().String(), "only", string(only), "version", a.version)
	defer func() {
		log.Info("stopping")
		var stopping sync.WaitGroup
		stopping.Go(stopHTTP)
		stopping.Go(stopWorker)
		stopping.Wait()
		log.Info("stopped")
	}()

	for only != OnlyAPI && ctx.Err() == nil {
		attempt, cancel := context.WithTimeout(ctx, connectTime)
		stop, err := a.StartWorker(attempt)
		cancel()
		if err == nil {
			stopWorker = stop
			log.Info("the worker has started", "taskQueue", a.Service.Config.Temporal.TaskQueue)
			break
		} else if ctx.Err() == nil && !namespace.Unreachable(err) {
			return err
		}
		log.Warn("the worker waits for Temporal", "address", a.Service.Config.Temporal.Address, "error", err)
		select {
		case <-ctx.Done():
		case <-time.After(connectGap):
		}
	}
	return a.Wait(ctx)
}

func (a *App) prepare(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, connectTime)
	defer cancel()
	if err := a.Service.Store.Usable(ctx); err != nil {
		return err
	}
	if err := a.OpenAS4(ctx); err != nil {
		return err
	}
	if err := a.LoadPartners(ctx); err != nil || a.only == OnlyAPI {
		return err
	}
	for _, folder := range a.Service.Config.Folders() {
		if isNew(folder) {
			a.Service.Log.Warn(notOfOldSystem, "setting", folder.Key, "folder", folder.Path)
		}
		if err := os.MkdirAll(folder.Path, 0o750); err != nil && !folder.OfPartner {
			return fmt.Errorf("%s: %w", folder.Key, err)
		}
	}
	return nil
}
