package testmarket

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Patience is how long a test waits for something that must happen. It is generous, for a loaded machine;
// MAKOFLOW_TEST_PATIENCE=20s shortens it while a failure is being looked into.
var Patience = func() time.Duration {
	if d, err := time.ParseDuration(os.Getenv("MAKOFLOW_TEST_PATIENCE")); err == nil {
		return d
	}
	return 2 * time.Minute
}()

// Client uses a running makoflow from outside: by HTTP and through its two folders.
type Client struct {
	T             testing.TB
	URL           string
	Token         string
	Inbox, Outbox string
}

// As is the same client with another token.
func (c Client) As(token string) Client {
	c.Token = token
	return c
}

// Response is an HTTP response, read to its end.
type Response struct {
	t      testing.TB
	Status int
	Header http.Header
	Body   []byte
}

// Do makes a request. A body is sent as it is if it is bytes or a string, and otherwise as JSON.
// header lists names and values in turn.
func (c Client) Do(method, path string, body any, header ...string) Response {
	c.T.Helper()
	var content []byte
	switch b := body.(type) {
	case nil:
	case []byte:
		content = b
	case string:
		content = []byte(b)
	default:
		var err error
		content, err = json.Marshal(b)
		require.NoError(c.T, err)
	}
	request, err := http.NewRequestWithContext(c.T.Context(), method, c.URL+path, bytes.NewReader(content))
	require.NoError(c.T, err)
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	for i := 0; i+1 < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	response, err := http.DefaultClient.Do(request)
	require.NoError(c.T, err)
	defer func() { _ = response.Body.Close() }()
	read, err := io.ReadAll(response.Body)
	require.NoError(c.T, err)
	result := Response{c.T, response.StatusCode, response.Header, read}
	described, err := contract()
	require.NoError(c.T, err)
	require.NoError(c.T, described.CheckResponse(request, result), "%s %s departs from the OpenAPI document", method, path)
	return result
}

// Get makes a GET request.
func (c Client) Get(path string) Response { return c.Do(http.MethodGet, path, nil) }

// Post makes a POST request.
func (c Client) Post(path string, body any, header ...string) Response {
	return c.Do(http.MethodPost, path, body, header...)
}

// Decode requires a status, and reads the body.
func Decode[T any](r Response, status int) (body T) {
	r.t.Helper()
	require.Equal(r.t, status, r.Status, "%s", r.Body)
	require.NoError(r.t, json.Unmarshal(r.Body, &body))
	return body
}

// Items reads a list.
func Items[T any](r Response) []T {
	r.t.Helper()
	return Decode[struct{ Items []T }](r, http.StatusOK).Items
}

// Accepted reads the Vorgang of a 202.
func (r Response) Accepted() vorgang.View {
	r.t.Helper()
	return Decode[vorgang.View](r, http.StatusAccepted)
}

// WrongFields reads a 422, as a message per field.
func (r Response) WrongFields() map[string]string {
	r.t.Helper()
	wrong := map[string]string{}
	for _, e := range Decode[vorgang.InvalidError](r, http.StatusUnprocessableEntity).Errors {
		wrong[e.Field] = e.Message
	}
	return wrong
}

// Example is the dev market's example of a process, with a merge patch on its data.
func Example(p *process.Process, patch ahb.Data) vorgang.Request {
	var request vorgang.Request
	for _, f := range family.All() {
		if example, ok := f.Examples[p]; ok {
			request = example(time.Now().In(calendar.Berlin))
		}
	}
	request.Data = fields.Patch(request.Data, patch)
	return request
}

// Begin starts a Vorgang.
func (c Client) Begin(p *process.Process, request vorgang.Request) vorgang.View {
	c.T.Helper()
	return c.Post("/v1/processes/"+p.Name, request).Accepted()
}

// Act posts an action on a Vorgang: storno, replay, answer or resolve.
func (c Client) Act(id uuid.UUID, action string, body any) Response {
	c.T.Helper()
	return c.Post("/v1/vorgaenge/"+id.String()+"/"+action, body)
}

// Vorgang reads a Vorgang.
func (c Client) Vorgang(id uuid.UUID) vorgang.View {
	c.T.Helper()
	return Decode[vorgang.View](c.Get("/v1/vorgaenge/"+id.String()), http.StatusOK)
}

// Eventually waits until a condition holds. On failure it shows what the last call returned.
func Eventually[T any](t testing.TB, what string, look func() (T, bool)) T {
	t.Helper()
	for start := time.Now(); ; time.Sleep(min(20*time.Millisecond+time.Since(start)/10, 500*time.Millisecond)) {
		last, ok := look()
		if ok {
			return last
		}
		if time.Since(start) > Patience {
			shown, _ := json.Marshal(last)
			t.Fatalf("waited in vain for %s; last saw %s", what, shown)
		}
	}
}

// Await waits until a Vorgang meets a condition.
func (c Client) Await(id uuid.UUID, what string, holds func(vorgang.View) bool) vorgang.View {
	c.T.Helper()
	return Eventually(c.T, what, func() (vorgang.View, bool) {
		v := c.Vorgang(id)
		return v, holds(v)
	})
}

// AwaitStatus waits for a status, and fails at once if the Vorgang ends otherwise.
func (c Client) AwaitStatus(id uuid.UUID, status process.Status) vorgang.View {
	c.T.Helper()
	v := c.Await(id, "status "+string(status), func(v vorgang.View) bool { return v.Status == status || !v.Status.Open() })
	shown, _ := json.Marshal(v)
	require.Equal(c.T, status, v.Status, "%s", shown)
	return v
}

// AwaitListed waits until a query of /v1/vorgaenge finds something, and returns the newest.
func (c Client) AwaitListed(query string) vorgang.View {
	c.T.Helper()
	return Eventually(c.T, query, func() ([]vorgang.View, bool) {
		items := Items[vorgang.View](c.Get("/v1/vorgaenge?" + query))
		return items, len(items) > 0
	})[0]
}

// Events lists the types in a Vorgang's history.
func Events(v vorgang.View) (types []string) {
	for _, e := range v.History {
		types = append(types, e.Type)
	}
	return types
}

// Codes lists the codes of a Vorgang's answer.
func Codes(v vorgang.View) (codes []string) {
	if v.Answer != nil {
		for _, c := range v.Answer.Codes {
			codes = append(codes, c.Code)
		}
	}
	return codes
}
