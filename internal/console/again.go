package console

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/config"
)

// A page that answers a form has no address of its own. So its switch of language posts that form back, packed into one
// field, and the page is drawn again as for a GET, which never acts.
const againField = "again"

// filled reports whether the request holds a form: one that is posted, or one that is only shown again. Only the first may act.
func (c *visit) filled() bool { return c.posted() || c.again }

// packedForm is what the switch of language must carry. A sign-in's form is a secret, and is not carried.
func (c *visit) packedForm() string {
	if !c.filled() || c.who == nil {
		return ""
	}
	return c.r.PostForm.Encode()
}

// showAgain answers a packed form with the page that a GET of the same address gives.
func (c *visit) showAgain(posted route) error {
	form, err := url.ParseQuery(c.r.PostForm.Get(againField))
	if err != nil || !storable(form) {
		return refusal{http.StatusBadRequest, texts.T("error_page.unreadable")}
	}
	c.setLanguage()
	path, all := strings.TrimPrefix(posted.pattern, "POST "), routes()
	i := slices.IndexFunc(all, func(r route) bool { return r.pattern == path || r.pattern == "GET "+path })
	if i < 0 || c.who == nil || !c.who.May(all[i].scope) {
		return c.redirect("/")
	}
	c.r = c.r.Clone(c.ctx)
	c.r.Method, c.r.PostForm, c.r.Form, c.again = http.MethodGet, form, c.r.URL.Query(), true
	maps.Copy(c.r.Form, form)
	if c.value("step") == "send" {
		c.r.Form.Del("step")
		form.Del("step")
	}
	return all[i].handle(c)
}

// setLanguage takes the one that the switch has posted, for this page and those that follow.
func (c *visit) setLanguage() {
	const year = 365 * 24 * 60 * 60
	c.language = languageNamed(c.value("language"))
	http.SetCookie(c.out, &http.Cookie{
		Name: languageCookie, Value: string(c.language), Path: "/", MaxAge: year, HttpOnly: true, SameSite: http.SameSiteLaxMode,
	})
}

// keepForBack lets the browser hold a form, and the page that answers one, so that Back finds them as they were left.
func (c *visit) keepForBack(r route) {
	if c.who != nil && (c.posted() || r.scope == config.Write) {
		c.out.Header().Set("Cache-Control", "private, no-cache")
	}
}
