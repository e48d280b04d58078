package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const problemType = "application/problem+json"

// problem is an error as RFC 9457 has it.
type problem struct {
	Type   string               `json:"type"`
	Title  string               `json:"title"`
	Status int                  `json:"status"`
	Detail string               `json:"detail"`
	Errors []vorgang.FieldError `json:"errors,omitempty"`
}

func (p *problem) Error() string { return p.Detail }

func newProblem(status int, format string, args ...any) *problem {
	return &problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: fmt.Sprintf(format, args...)}
}

func (p *problem) write(out http.ResponseWriter) {
	out.Header().Set("Content-Type", problemType)
	out.Header().Set("X-Content-Type-Options", "nosniff")
	out.WriteHeader(p.Status)
	_ = json.NewEncoder(out).Encode(p) // the client has gone
}

// Refuse answers with a problem, for what stands in front of the API.
func Refuse(out http.ResponseWriter, status int, detail string) {
	newProblem(status, "%s", detail).write(out)
}

// problemOf says what a client may know of an error. Nil means that it is our own fault.
func problemOf(err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	if invalid, ok := errors.AsType[*vorgang.InvalidError](err); ok {
		p := newProblem(http.StatusUnprocessableEntity, "the request has wrong fields")
		p.Errors = invalid.Errors
		return p
	}
	if conflict, ok := errors.AsType[vorgang.ConflictError](err); ok {
		return newProblem(http.StatusConflict, "%s", conflict)
	}
	if forbidden, ok := errors.AsType[vorgang.ForbiddenError](err); ok {
		return newProblem(http.StatusForbidden, "%s", forbidden)
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return newProblem(http.StatusRequestEntityTooLarge, "the body is larger than the limit of %d bytes", large.Limit)
	}
	if errors.Is(err, vorgang.ErrNotFound) {
		return newProblem(http.StatusNotFound, "there is nothing with this ID")
	}
	return nil
}

func (a api) fail(c call, err error) {
	p := problemOf(err)
	switch {
	case p != nil:
	case store.Unavailable(err):
		c.out.Header().Set("Retry-After", "5")
		p = newProblem(http.StatusServiceUnavailable, "the database cannot be reached; try again, with the same Idempotency-Key")
	default:
		a.failures.Inc()
		a.Log.Error("a request failed", "route", c.Pattern, "error", store.Redacted(err))
		p = newProblem(http.StatusInternalServerError, "an internal error; the server's log has its cause")
	}
	p.write(c.out)
}

// problemsForUnrouted gives the mux's own 404 and 405 the form of a problem.
func problemsForUnrouted(mux *http.ServeMux) http.Handler {
	return http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		if _, pattern := mux.Handler(r); pattern == "" {
			out = unrouted{out}
		}
		mux.ServeHTTP(out, r)
	})
}

type unrouted struct{ http.ResponseWriter }

func (u unrouted) WriteHeader(status int) {
	newProblem(status, "no route has this method and path; /openapi.json lists them").write(u.ResponseWriter)
}

func (unrouted) Write(p []byte) (int, error) { return len(p), nil }
