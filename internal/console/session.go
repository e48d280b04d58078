package console

import (
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/signin"
)

// The session cookie holds a token, or the secret of a person's session. So any instance can serve a request, and taking a token
// out of the configuration ends its sessions. The prefix keeps neighbouring hosts from setting it.
const (
	sessionCookie  = "__Host-makoflow"
	personSession  = "person." // begins the value; a token's is base64, which has no dot
	languageCookie = "makoflow-language"
	signInPath     = "/sign-in"
)

func sessionRoutes() []route {
	return append(providerRoutes(), []route{
		{"GET /sign-in", public, (*visit).signIn},
		{"POST /sign-in", public, (*visit).signIn},
		{"GET /signed-in", config.Read, (*visit).signedIn},
		{"POST /sign-out", public, (*visit).signOut},
		{"POST /language", public, (*visit).switchLanguage},
	}...)
}

// personSession is the secret of the session, if that is a person's.
func (c *visit) personSession() (secret string, ok bool) {
	secret, ok = strings.CutPrefix(c.cookie(sessionCookie), personSession)
	return secret, ok && c.Guard.Provider != nil
}

func (c *visit) identify() (access.Identity, error) {
	if secret, ok := c.personSession(); ok {
		return c.Guard.AdmitSession(c.ctx, secret)
	}
	token, _ := base64.RawURLEncoding.DecodeString(c.cookie(sessionCookie)) // a broken one is unknown like any other
	who, err := c.Guard.Admit(string(token), "console")
	if !errors.Is(err, access.ErrTooFast) && (err != nil || !who.May(config.Read)) {
		err = signin.ErrEnded
	}
	return who, err
}

// admit identifies the clerk, with the parties for which the clerk has this scope. One without a session is sent to the sign-in.
func (c *visit) admit(scope config.Scope) (bool, error) {
	who, err := c.identify()
	switch {
	case errors.Is(err, access.ErrTooFast):
		return false, c.tooFast()
	case err != nil && c.posted():
		return false, c.keepForm(err)
	case errors.Is(err, signin.ErrEnded):
		return false, c.redirect(signInPath + "?" + url.Values{"back": {c.r.URL.RequestURI()}}.Encode())
	case err != nil:
		return false, c.notAdmitted(err, c.r.URL.RequestURI())
	}
	if c.who = &who; scope == config.Privacy && !who.May(scope) {
		return false, refusal{http.StatusForbidden, texts.T("personal_page.needs_scope")}
	} else if !who.May(scope) {
		return false, c.readsOnly()
	}
	who = who.For(scope)
	return true, nil
}

func (c *visit) readsOnly() refusal {
	if _, person := c.personSession(); person {
		return refusal{http.StatusForbidden, texts.T("error_page.person_reads_only")}
	}
	return refusal{http.StatusForbidden, texts.T("error_page.read_only")}
}

// mayWrite reports whether the clerk may act for a party, or for any if that is empty.
func (c *visit) mayWrite(party string) bool {
	return c.who.May(config.Write) && (party == "" || c.who.For(config.Write).Sees(party))
}

func (c *visit) tooFast() error {
	c.out.Header().Set("Retry-After", "1")
	return refusal{http.StatusTooManyRequests, texts.T("error_page.too_fast")}
}

func (c *visit) signIn() error {
	if c.Guard.Open() {
		return c.redirect(c.back())
	}
	var p page
	if !c.posted() {
		if _, had := c.personSession(); had {
			if _, err := c.identify(); errors.Is(err, signin.ErrEnded) {
				p.Notice = texts.T("sign_in.again")
			}
		}
		return c.showSignIn(p)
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
		if err := c.replaceSession(base64.RawURLEncoding.EncodeToString([]byte(token))); err != nil {
			return err
		}
		return c.redirect(c.back())
	}
	p.status = http.StatusUnauthorized
	return c.showSignIn(p)
}

// showSignIn offers each way that the configuration has.
func (c *visit) showSignIn(p page) error {
	opensConsole := func(t config.Token) bool { return t.Scope != config.Gateway }
	p.Title, p.Body = c.say(texts.T("sign_in.title")), struct{ Provider, Tokens, Refused bool }{
		Provider: c.Guard.Provider != nil, Tokens: c.Guard.Provider == nil || slices.ContainsFunc(c.Config.Tokens, opensConsole),
		Refused: p.status == http.StatusForbidden,
	}
	return c.show("signin", p)
}

func (c *visit) signOut() error {
	c.out.Header().Set("Clear-Site-Data", `"cache", "storage"`) // the forms that were kept for Back
	if secret, ok := c.personSession(); ok {
		return c.leaveProvider(secret)
	}
	c.setCookie(sessionCookie, "", -1)
	return c.redirect(signInPath)
}

// replaceSession ends the session that the browser had, which nobody could sign out of afterwards.
func (c *visit) replaceSession(value string) error {
	if old, ok := c.personSession(); ok {
		if err := c.Guard.Provider.End(c.ctx, old); err != nil {
			return err
		}
	}
	c.setCookie(sessionCookie, value, 0)
	return nil
}

func (c *visit) cookie(name string) string {
	if cookie, err := c.r.Cookie(name); err == nil {
		return cookie.Value
	}
	return ""
}

func (c *visit) setCookie(name, value string, maxAge int) {
	http.SetCookie(c.out, &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: maxAge, Secure: true, HttpOnly: true, SameSite: http.SameSiteLaxMode,
	})
}

func (c *visit) switchLanguage() error {
	c.setLanguage()
	return c.redirect(c.back())
}

// back is where a form asks to return to, if that is one of our own pages.
func (c *visit) back() string { return ownPage(c.value("back")) }

func ownPage(address string) string {
	target, err := url.Parse(address)
	if err != nil || target.Host != "" || target.Scheme != "" || !strings.HasPrefix(target.Path, "/") ||
		strings.Contains(target.Path, "//") || strings.Contains(target.Path, `\`) {
		return "/"
	}
	return target.RequestURI()
}
