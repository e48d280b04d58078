// Package console serves the clerk's pages. Like the API it only translates; the doing is in package vorgang.
package console

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Options are what the console needs beside the service.
type Options struct {
	Guard *access.Guard
	// Point is nil without AS4.
	Point *accesspoint.Point
}

const (
	policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
		"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
	// maxForm bounds a posted form, with the file that is to be checked.
	maxForm = 16 << 20
	// pageSize is how many rows a list shows at once.
	pageSize = 50
	// public is the scope of a page that needs no sign-in.
	public config.Scope = "public"
)

type route struct {
	pattern string
	scope   config.Scope
	handle  func(*visit) error
}

// routes lists those of each page.
func routes() []route {
	return slices.Concat(
		actionRoutes(), archiveRoutes(), bulkRoutes(), differenceRoutes(), fileRoutes(), locationRoutes(),
		mabisRoutes(), partnerRoutes(), replayRoutes(), sessionRoutes(), startRoutes(), vorgangRoutes(),
		searchRoutes(), workListRoutes(),
		directoryRoutes(), as4Routes(),
		invoiceRoutes(), shadowRoutes(), personalDataRoutes(),
	)
}

// Patterns lists the routes, for the test that must reach each.
func Patterns() (all []string) {
	for _, r := range routes() {
		all = append(all, r.pattern)
	}
	return all
}

type console struct {
	*vorgang.Service
	Options
	origins   *http.CrossOriginProtection
	templates map[language]func() templateSet
}

// visit is one request with the one who made it.
type visit struct {
	*console
	language
	r   *http.Request
	ctx context.Context
	out http.ResponseWriter
	who *access.Identity // nil before the sign-in
	// again says that a form is only shown again, in another language.
	again    bool
	reopened reopened
	// party is that of the Vorgang or file which the path names, once that has been read.
	party string
	// subject is that Vorgang.
	subject *store.Vorgang
}

// Handler serves the console, and passes on to others what is not for a browser: /v1 and whatever
// else does not ask for HTML.
func Handler(service *vorgang.Service, options Options, others http.Handler) http.Handler {
	c := &console{Service: service, Options: options, origins: http.NewCrossOriginProtection()}
	c.templates = map[language]func() templateSet{german: c.parseOnce(german), english: c.parseOnce(english)}
	mux := http.NewServeMux()
	for _, r := range routes() {
		mux.Handle(r.pattern, c.serve(r))
	}
	mux.HandleFunc("GET /assets/{name}", serveAsset)
	notFound := c.serve(route{scope: config.Read, handle: func(*visit) error { return vorgang.ErrNotFound }})
	return http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		switch _, pattern := mux.Handler(r); {
		case pattern != "":
			mux.ServeHTTP(out, r)
		case strings.Contains(r.Header.Get("Accept"), "text/html") && !forPrograms(r.URL.Path):
			notFound.ServeHTTP(out, r)
		default:
			others.ServeHTTP(out, r)
		}
	})
}

func forPrograms(path string) bool {
	first, _, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	return first == "v1" || first == "healthz" || first == "readyz" || first == "metrics" || first == "openapi.json"
}

func (c *console) serve(route route) http.Handler {
	return http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		for name, value := range map[string]string{
			"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin",
			"Cache-Control": "no-store",
		} {
			out.Header().Set(name, value)
		}
		v := &visit{console: c, language: languageOf(r), r: r, ctx: r.Context(), out: out}
		if err := v.run(route); err != nil {
			v.fail(err)
		}
	})
}

func (c *visit) run(route route) error {
	if c.origins.Check(c.r) != nil {
		return refusal{http.StatusForbidden, texts.T("error_page.other_site")}
	}
	limit := int64(16 << 10)
	if route.scope != public {
		limit = maxForm
		if admitted, err := c.admit(route.scope); !admitted {
			return err
		}
		level := slog.LevelDebug
		if c.r.Method == http.MethodPost {
			level = slog.LevelInfo
		}
		c.Log.Log(c.ctx, level, "request", "route", route.pattern, "actor", vorgang.LoggedName(c.who.Name))
	}
	if err := c.readForm(limit); err != nil {
		return err
	}
	c.keepForBack(route)
	if c.r.PostForm.Has(againField) {
		return c.showAgain(route)
	}
	return route.handle(c)
}

func (c *visit) readForm(limit int64) error {
	c.r.Body = http.MaxBytesReader(c.out, c.r.Body, limit)
	err := c.r.ParseForm()
	if err == nil {
		// It all stays in memory, so nothing is left on disk.
		if err = c.r.ParseMultipartForm(limit); errors.Is(err, http.ErrNotMultipart) {
			err = nil
		}
	}
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return refusal{http.StatusRequestEntityTooLarge, texts.T("error_page.too_large")}
	}
	if err != nil || !storable(c.r.Form) {
		return refusal{http.StatusBadRequest, texts.T("error_page.unreadable")}
	}
	return nil
}

// storable reports whether Postgres would take every value as text.
func storable(form url.Values) bool {
	for _, values := range form {
		for _, value := range values {
			if !utf8.ValidString(value) || strings.ContainsRune(value, 0) {
				return false
			}
		}
	}
	return true
}

func (c *visit) actor() vorgang.Actor { return c.who.Actor }

// value is a parameter of the query or the form.
func (c *visit) value(name string) string { return strings.TrimSpace(c.r.Form.Get(name)) }

func (c *visit) posted() bool { return c.r.Method == http.MethodPost }

func (c *visit) id() (uuid.UUID, error) {
	id, err := uuid.Parse(c.r.PathValue("id"))
	if err != nil {
		err = vorgang.ErrNotFound
	}
	return id, err
}

// vorgang reads the one that the path names.
func (c *visit) vorgang() (*store.Vorgang, error) {
	id, err := c.id()
	if err != nil {
		return nil, err
	}
	v, err := c.Get(c.ctx, c.actor(), id)
	if err == nil {
		c.party, c.subject = v.Party, v
	}
	return v, err
}

func (c *visit) redirect(path string) error {
	http.Redirect(c.out, c.r, path, http.StatusSeeOther)
	return nil
}

// page is what every template gets.
type page struct {
	Title, Section string
	Who            string
	SignedIn       bool // there is a session to end
	MayWrite       bool // for the party of the page's Vorgang or file, or else for any
	MayStart       bool
	MayErase       bool
	HasAS4         bool
	Parties        []config.Party
	Here           *url.URL
	Form           url.Values
	// Again is the form that this page answers, for the switch of language.
	Again string
	// Notice says why an action was not carried out.
	Notice say.Text
	// LastAct is what a colleague did who may have been quicker.
	LastAct *store.Event
	OurSide func() (*ourSide, error)
	Body    any

	status  int
	filters *filters
}

// HasOldSystem reports whether one of the reader's parties has one.
func (p page) HasOldSystem() bool {
	return slices.ContainsFunc(p.Parties, func(party config.Party) bool { return party.OldSystem != nil })
}

// With is this page's address with other values for these parameters. An empty value removes one.
func (p page) With(pairs ...string) string {
	query := p.Here.Query()
	query.Del("from")
	for i := 0; i+1 < len(pairs); i += 2 {
		if query.Del(pairs[i]); pairs[i+1] != "" {
			query.Set(pairs[i], pairs[i+1])
		}
	}
	return (&url.URL{Path: p.Here.Path, RawQuery: query.Encode()}).String()
}

// show renders the template of that name. Nothing is sent unless all of it renders.
func (c *visit) show(name string, p page) error {
	p.Here, p.Form, p.Again, p.OurSide = c.r.URL, c.r.Form, c.packedForm(), c.ourSide
	if c.who != nil {
		p.Who, p.SignedIn, p.MayWrite, p.MayStart = c.who.Name, !c.Guard.Open(), c.mayWrite(c.party), c.mayWrite("")
		p.Parties, p.MayErase, p.HasAS4 = c.Parties(c.actor()), c.who.May(config.Privacy), c.Point != nil
	}
	var html bytes.Buffer
	if err := c.templates[c.language]().ExecuteTemplate(&html, name+".html", p); err != nil {
		return err
	}
	c.out.Header().Set("Content-Type", "text/html; charset=utf-8")
	c.out.WriteHeader(max(p.status, http.StatusOK))
	_, _ = html.WriteTo(c.out) // a browser that has left needs no error page
	return nil
}

// refusal is an error with its status, in words for the clerk.
type refusal struct {
	status int
	text   say.Text
}

func (r refusal) Error() string { return r.text.String() }

func (c *visit) fail(err error) {
	problem, known := errors.AsType[refusal](err)
	invalid, isInvalid := errors.AsType[*vorgang.InvalidError](err)
	switch {
	case known:
	case c.ctx.Err() != nil:
		return
	case c.who != nil && c.who.OnlyReads(c.ctx, c.Service, err, c.r.PathValue("id")):
		problem = c.readsOnly()
	case errors.Is(err, vorgang.ErrNotFound):
		problem = refusal{http.StatusNotFound, texts.T("error_page.not_found")}
	case isInvalid:
		problem = refusal{http.StatusUnprocessableEntity, problems(invalid.Errors)}
	case is[vorgang.ConflictError](err):
		problem = refusal{http.StatusConflict, sayingOf(err)}
	case is[vorgang.ForbiddenError](err):
		problem = refusal{http.StatusForbidden, sayingOf(err)}
	case store.Unavailable(err):
		problem = refusal{http.StatusServiceUnavailable, texts.T("error_page.no_database")}
	default:
		c.Log.Error("a page failed", "route", c.r.Pattern, "error", store.Redacted(err))
		problem = refusal{http.StatusInternalServerError, texts.T("error_page.internal")}
	}
	if c.show("error", page{Title: c.say(texts.T("error_page.title")), Body: problem.text, status: problem.status}) != nil {
		http.Error(c.out, c.say(problem.text), problem.status)
	}
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
