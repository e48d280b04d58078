package upgrade

import (
	"encoding/json"
	"net/http"
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// repeat is a request that the old program has accepted, and that must start nothing a second time.
type repeat struct {
	Request request
	// Changed is another body with the same Idempotency-Key or, where there is none, the same externalIds.
	Changed string
	IDs     []string
}

// accepted is the answer to a request that starts one thing, or many.
type accepted struct {
	ID    string
	Items []struct {
		ID, Result string
		Errors     []struct{ Field string }
	}
}

func (a accepted) ids() (ids []string) {
	if a.ID != "" {
		return []string{a.ID}
	}
	for _, item := range a.Items {
		ids = append(ids, item.ID)
	}
	return ids
}

// sendOnce sends a request and notes it as a repeat, whose changed body has one text in place of another.
func (s *stage) sendOnce(r request, text, other string) []string {
	s.t.Helper()
	require.Contains(s.t, r.Body, text)
	result := call[accepted](s.t, s.dev, r)
	require.NotEmpty(s.t, result.ids())
	require.NotContains(s.t, result.ids(), "", "%+v", result)
	s.Repeats = append(s.Repeats, repeat{r, strings.ReplaceAll(r.Body, text, other), result.ids()})
	return result.ids()
}

func (s *stage) checkRepeat(r repeat) {
	s.t.Helper()
	assert.Equal(s.t, r.IDs, call[accepted](s.t, s.dev, r.Request).ids(), "%s again", r.Request.Path)

	changed := r.Request
	changed.Body = r.Changed
	status, body := s.send(s.t, changed)
	if changed.Key != "" {
		assert.Equal(s.t, http.StatusUnprocessableEntity, status, "%s with another body: %s", changed.Path, body)
		assert.Contains(s.t, string(body), "Idempotency-Key")
		return
	}
	var rows accepted
	require.NoError(s.t, json.Unmarshal(body, &rows))
	require.Len(s.t, rows.Items, len(r.IDs), "%s", body)
	for _, row := range rows.Items {
		assert.Equal(s.t, "invalid", row.Result)
		assert.Equal(s.t, []struct{ Field string }{{"externalId"}}, row.Errors)
	}
}

func keyed(key string, r request) request {
	r.Key = key
	return r
}

func upload(path string, lines ...string) request {
	return request{Method: http.MethodPost, Path: path, Body: strings.Join(lines, "\n") + "\n"}
}
