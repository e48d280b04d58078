package console

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/signin"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// attemptCookie, with the start of its state, holds a sign-in that is under way. Each has its own, since tabs sign in side by side.
	attemptCookie  = "__Host-makoflow-attempt-"
	attemptSeconds = 15 * 60
	maxAttempts    = 4
	// maxBack keeps these cookies together within the 8 KiB that proxies allow a header.
	maxBack = 1500
)

func providerRoutes() []route {
	return []route{
		{"GET /auth/login", public, withProvider((*visit).login)},
		{"GET " + config.CallbackPath, public, withProvider((*visit).callback)},
	}
}

func withProvider(handle func(*visit) error) func(*visit) error {
	return func(c *visit) error {
		switch {
		case c.Guard.Provider == nil:
			return vorgang.ErrNotFound
		case !c.Guard.CountStranger():
			return c.tooFast()
		}
		return handle(c)
	}
}

func attemptCookieOf(state string) string { return attemptCookie + state[:min(len(state), 12)] }

func (c *visit) login() error {
	attempt, address, err := c.Guard.Provider.Begin(c.ctx, c.value("anew") != "")
	if err != nil {
		return c.notAdmitted(err, c.back())
	}
	others := slices.DeleteFunc(c.r.Cookies(), func(cookie *http.Cookie) bool { return !strings.HasPrefix(cookie.Name, attemptCookie) })
	for _, oldest := range others[:max(0, len(others)+1-maxAttempts)] {
		c.setCookie(oldest.Name, "", -1)
	}
	back := url.QueryEscape(c.back())
	if len(back) > maxBack {
		back = ""
	}
	c.setCookie(attemptCookieOf(attempt.State()), string(attempt)+"."+back, attemptSeconds)
	return c.redirect(address)
}

func (c *visit) callback() error {
	name := attemptCookieOf(c.value("state"))
	attempt, escaped, found := strings.Cut(c.cookie(name), ".")
	if found {
		c.setCookie(name, "", -1)
	}
	back, _ := url.QueryUnescape(escaped) // a broken one leads to the work list
	session, err := c.Guard.Provider.Finish(c.ctx, signin.Attempt(attempt), c.r.URL.Query())
	if err == nil {
		err = c.replaceSession(personSession + session)
	}
	if err != nil {
		return c.notAdmitted(err, ownPage(back))
	}
	return c.redirect(ownPage(back))
}

// notAdmitted shows the sign-in with the provider's reason.
func (c *visit) notAdmitted(err error, back string) error {
	// The page links to its own address, and that of a callback holds the code.
	c.r.URL, c.r.Form = &url.URL{Path: signInPath, RawQuery: url.Values{"back": {back}}.Encode()}, url.Values{"back": {back}}
	reason, ok := errors.AsType[*signin.Refusal](err)
	if !ok {
		return err
	}
	return c.showSignIn(page{Notice: texts.T("sign_in.no_access").WithText("cause", reason.Say()), status: reason.Status})
}

// leaveProvider ends a person's session, and sends the browser on to end the provider's.
func (c *visit) leaveProvider(session string) error {
	farewell, err := c.Guard.Provider.SignOut(c.ctx, session, signInPath)
	if err != nil && !errors.Is(err, signin.ErrUnavailable) {
		return err // the cookie stays, for another try
	}
	c.setCookie(sessionCookie, "", -1)
	if farewell.Address != "" {
		// Not a redirect: form-action covers every redirect after a form, and a provider may pass the browser on to any host.
		c.out.Header().Set("Refresh", "0; url="+farewell.Address)
	}
	c.r.URL = &url.URL{Path: signInPath}
	return c.show("signedout", page{Title: c.say(texts.T("sign_out.title")), Body: farewell.Link})
}
