package console

import (
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/config"
)

// The session cookie holds the token, so any instance can serve a request, and taking a token out
// of the configuration ends its sessions. The prefix keeps neighbouring hosts from setting it.
const (
	sessionCookie  = "__Host-makoflow"
	languageCookie = "makoflow-language"
)

func sessionRoutes() []route {
	return []route{
		{"GET /sign-in", public, (*visit).signIn},
		{"POST /sign-in", public, (*visit).signIn},
		{"POST /sign-out", public, (*visit).signOut},
		{"POST /language", public, (*visit).switchLanguage},
	}
}

// admit identifies the clerk. One without a session is sent to the sign-in.
func (c *visit) admit(scope config.Scope) (bool, error) {
	var token []byte
	if cookie, err := c.r.Cookie(sessionCookie); err == nil {
		token, _ = base64.RawURLEncoding.DecodeString(cookie.Value) // a broken one is unknown like any other
	}
	who, err := c.Guard.Admit(string(token), "console")
	switch {
	case errors.Is(err, access.ErrTooFast):
		return false, c.tooFast()
	case err != nil || !who.May(config.Read):
		query := url.Values{"back": {c.r.URL.RequestURI()}}
		if c.posted() {
			query.Del("back")
		}
		return false, c.redirect("/sign-in?" + query.Encode())
	}
	if c.who = &who; !who.May(scope) {
		return false, refusal{http.StatusForbidden, texts.T("error_page.read_only")}
	}
	return true, nil
}

func (c *visit) tooFast() error {
	c.out.Header().Set("Retry-After", "1")
	return refusal{http.StatusTooManyRequests, texts.T("error_page.too_fast")}
}

func (c *visit) signIn() error {
	if c.Guard.Open() {
		return c.redirect(c.back())
	}
	p := page{Title: c.say(texts.T("sign_in.title"))}
	if !c.posted() {
		return c.show("signin", p)
	}
	token := strings.TrimSpace(c.r.PostForm.Get("token"))
	switch who, err := c.Guard.Admit(token, "console"); {
	case errors.Is(err, access.ErrTooFast):
		return c.tooFast()
	case err != nil:
		p.Notice = texts.T("sign_in.unknown_token")
	case !who.May(config.Read):
		p.Notice = texts.T("sign_in.gateway_token")
	default:
		c.setSession(base64.RawURLEncoding.EncodeToString([]byte(token)), 0)
		return c.redirect(c.back())
	}
	p.status = http.StatusUnauthorized
	return c.show("signin", p)
}

func (c *visit) signOut() error {
	c.setSession("", -1)
	c.out.Header().Set("Clear-Site-Data", `"cache", "storage"`) // the forms that were kept for Back
	return c.redirect("/sign-in")
}

func (c *visit) setSession(value string, maxAge int) {
	http.SetCookie(c.out, &http.Cookie{
		Name: sessionCookie, Value: value, Path: "/", MaxAge: maxAge, Secure: true, HttpOnly: true, SameSite: http.SameSiteLaxMode,
	})
}

func (c *visit) switchLanguage() error {
	c.setLanguage()
	return c.redirect(c.back())
}

// back is where a form asks to return to, if that is one of our own pages.
func (c *visit) back() string {
	target, err := url.Parse(c.value("back"))
	if err != nil || target.Host != "" || target.Scheme != "" || !strings.HasPrefix(target.Path, "/") ||
		strings.Contains(target.Path, "//") || strings.Contains(target.Path, `\`) {
		return "/"
	}
	return target.RequestURI()
}
