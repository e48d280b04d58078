package api

import (
	"encoding/json"
	"errors"
	"net/http"

	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const problemType = "application/problem+json"

// problem is an error as RFC 9457 has it.
type problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	say.Key
	Errors []vorgang.FieldError `json:"errors,omitempty"`
}

func (p *problem) Error() string { return p.Detail }

func newProblem(status int, detail say.Text) *problem {
	return &problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: detail.String(), Key: detail.Key()}
}

func (p *problem) said() say.Text { return say.Stored(p.Key, p.Detail) }

// Translated is the problem with its title and detail in that voice.
func (p problem) Translated(v say.Voice) problem {
	p.Title, p.Detail = v.Phrase(p.Title), v.Say(p.said())
	return p
}

func (p *problem) write(out http.ResponseWriter, r *http.Request) {
	p = translated(p, negotiate(out, r))
	out.Header().Set("Content-Type", problemType)
	out.Header().Set("X-Content-Type-Options", "nosniff")
	out.WriteHeader(p.Status)
	_ = json.NewEncoder(out).Encode(p) // the client has gone
}

// Refuse answers with a problem, for what stands in front of the API.
func Refuse(out http.ResponseWriter, r *http.Request, status int, detail say.Text) {
	newProblem(status, detail).write(out, r)
}

// problemOf says what a client may know of an error. Nil means that it is our own fault.
func problemOf(err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	if invalid, ok := errors.AsType[*vorgang.InvalidError](err); ok {
		p := newProblem(http.StatusUnprocessableEntity, texts.T("request.wrong_fields"))
		p.Errors = invalid.Errors
		return p
	}
	if conflict, ok := errors.AsType[vorgang.ConflictError](err); ok {
		return newProblem(http.StatusConflict, conflict.Say())
	}
	if forbidden, ok := errors.AsType[vorgang.ForbiddenError](err); ok {
		return newProblem(http.StatusForbidden, forbidden.Say())
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return newProblem(http.StatusRequestEntityTooLarge, texts.T("body.too_large").WithInt("most", int(large.Limit)))
	}
	if errors.Is(err, vorgang.ErrNotFound) {
		return newProblem(http.StatusNotFound, texts.T("request.not_found"))
	}
	return nil
}

func (a api) fail(c call, err error) {
	p := problemOf(err)
	switch {
	case p != nil:
	case store.Unavailable(err):
		c.out.Header().Set("Retry-After", "5")
		p = newProblem(http.StatusServiceUnavailable, texts.T("server.no_database"))
	default:
		a.failures.Inc()
		a.Log.Error("a request failed", "route", c.Pattern, "error", store.Redacted(err))
		p = newProblem(http.StatusInternalServerError, texts.T("server.internal_error"))
	}
	p.write(c.out, c.Request)
}

// problemsForUnrouted gives the mux's own 404 and 405 the form of a problem.
func problemsForUnrouted(mux *http.ServeMux) http.Handler {
	return http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		if _, pattern := mux.Handler(r); pattern == "" {
			out = unrouted{out, r}
		}
		mux.ServeHTTP(out, r)
	})
}

type unrouted struct {
	http.ResponseWriter
	request *http.Request
}

func (u unrouted) WriteHeader(status int) {
	Refuse(u.ResponseWriter, u.request, status, texts.T("request.no_route"))
}

func (unrouted) Write(p []byte) (int, error) { return len(p), nil }
