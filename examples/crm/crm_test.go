package main

import (
	"context"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestSignUpByWebhookAndByFeed(t *testing.T) {
	const secret = "whsec_bWFrb2Zsb3cgdGVzdCBzZWNyZXQgb2YgMzIgYnl0ZXM="
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	hook := "http://" + listener.Addr().String()
	m := testmarket.Start(t, testmarket.Token("crm", config.Write, sample.Supplier), func(c *config.Config) {
		c.Webhooks = []config.Webhook{{Name: "crm", URL: hook, Secret: secret, Parties: []string{sample.Supplier}}}
	})
	api := makoflow{m.URL, "crm"}
	ctx, cancel := context.WithTimeout(t.Context(), testmarket.Patience)
	defer cancel()

	m.PauseWorker()
	var pushed, pulled strings.Builder
	ended := make(chan error)
	go func() { ended <- signUp(ctx, api, webhooks(listener, secret), "crm-1", &pushed) }()
	unsigned := testmarket.Client{T: t, URL: hook}.Post("/", `{"id":1}`)
	assert.Equal(t, http.StatusUnauthorized, unsigned.Status)
	m.ResumeWorker()
	require.NoError(t, <-ended)
	assert.Regexp(t, `(?s)^crm-1: vorgang.created\n.*crm-1: vorgang.confirmed\ncrm-1 is confirmed\n  E15 `, pushed.String())

	require.NoError(t, signUp(ctx, api, api.feed, "crm-1", &pulled))
	assert.Equal(t, pushed.String(), pulled.String(), "the same contract gives the same Vorgang, and the feed the same events")

	assert.ErrorContains(t, signUp(ctx, makoflow{m.URL, "wrong"}, api.feed, "crm-2", &pulled), "401")
}
