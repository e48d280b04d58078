package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"sync"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
)

type event struct {
	ID                                   int64
	Type, VorgangID, Process             string
	ExternalID, Location, Vorgangsnummer string
	Codes                                []string
	Dates                                map[string]string
}

// date is one of its dates, or the zero time.
func (e event) date(field string) time.Time {
	t, _ := time.Parse(time.RFC3339, e.Dates[field])
	return t
}

// source hands events to take, in order, until that is done. An event may come twice.
type source func(ctx context.Context, take func(event) (done bool)) error

// feed asks for events, which needs no address that makoflow can reach.
func (m makoflow) feed(ctx context.Context, take func(event) bool) error {
	for after := "0"; ; {
		var page struct {
			Items []event
			Next  string
		}
		if err := m.call(ctx, http.MethodGet, "/v1/events?after="+after, nil, "", &page); err != nil {
			return err
		}
		for _, e := range page.Items {
			if take(e) {
				return nil
			}
		}
		if after = page.Next; len(page.Items) == 0 {
			time.Sleep(500 * time.Millisecond)
		}
	}
}

// webhooks has events delivered, and believes only those that are signed with the secret.
func webhooks(listener net.Listener, secret string) source {
	return func(ctx context.Context, take func(event) bool) error {
		if secret == "" {
			return errors.New("set WEBHOOK_SECRET to the secret in makoflow's configuration")
		}
		verifier, err := standardwebhooks.NewWebhook(secret)
		if err != nil {
			return err
		}
		waiting, finish := context.WithCancel(ctx)
		defer finish()
		var mu sync.Mutex
		server := &http.Server{ReadTimeout: time.Minute, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			var e event
			body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1<<20))
			if err != nil || verifier.Verify(body, r.Header) != nil || json.Unmarshal(body, &e) != nil {
				http.Error(w, "not a signed event", http.StatusUnauthorized)
				return
			}
			mu.Lock()
			defer mu.Unlock()
			if take(e) {
				finish()
			}
		})}
		go func() { _ = server.Serve(listener) }() // it returns at Shutdown
		<-waiting.Done()
		return errors.Join(ctx.Err(), server.Shutdown(ctx))
	}
}
