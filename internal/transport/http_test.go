package transport

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRetryAfterInBothForms(t *testing.T) {
	now := time.Date(2026, 11, 2, 9, 0, 0, 0, time.UTC)
	for value, want := range map[string]time.Duration{
		"": 0, "soon": 0, "-5": 0, "120": 2 * time.Minute, "99999999999999999999": time.Hour,
		"Mon, 02 Nov 2026 09:05:00 GMT": 5 * time.Minute, "Mon, 02 Nov 2026 08:00:00 GMT": 0,
	} {
		assert.Equal(t, want, retryAfter(value, now), value)
	}
}

func TestRedirectIsNoDeliveryAndErrorsKeepSecrets(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/login" {
			http.Redirect(w, r, "/login", http.StatusFound)
		}
	}))
	deliver := func() error {
		return HTTP{URL: server.URL + "/in?key=secret"}.Deliver(t.Context(),
			File{Name: "a.txt", Size: 3, Content: strings.NewReader("UNB")})
	}
	require.ErrorContains(t, deliver(), "302")
	server.Close()
	err := deliver()
	require.Error(t, err)
	assert.NotContains(t, err.Error(), "secret")
}
