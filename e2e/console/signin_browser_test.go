package console

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testidp"
	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// inChromium has the provider on another site than the console, so SameSite and the content security policy are in force.
func (o office) inChromium(t *testing.T) {
	script, v := axe(t), o.rejected(5)
	page := "/vorgaenge/" + v.ID.String()
	o.idp.With(func(s *testidp.State) {
		s.Users["long"] = testidp.Member("annabella.schmidt.leutheusser@stadtwerkemusterstadtenergie", testidp.Clerks)
		s.SignedOut = nil
	})
	b := tab{t, teststack.Chromium(t), o.URL}
	b.open(page)
	b.click("[name=language][value=de]", "html[lang=de] #login")
	b.inspect(script, "signin-provider")
	b.click("#login", "#gustav")
	b.click("#gustav", "#other-account")
	assert.Contains(t, b.text("[role=alert]"), "gustav ist in keiner Gruppe")
	b.inspect(script, "signin-no-group")
	b.click("#other-account", "#long")
	b.click("#long", "#dismiss")
	assert.Equal(t, page, evaluate[string](b, "location.pathname"))
	b.inspect(script, "signin-done")

	// The session ends while she writes a note.
	b.click("#dismiss", "#dismiss-form:popover-open")
	b.keys("Kundin zieht nicht um")
	o.sql(t, "UPDATE sessions SET expires_at = now()")
	b.click("#dismiss-form .primary", "#unsent")
	b.inspect(script, "signin-unsent")
	require.NotNil(t, o.api.Vorgang(v.ID).Attention)

	other, closeOther := chromedp.NewContext(b.ctx)
	require.NoError(t, chromedp.Do(other, chromedp.Navigate(evaluate[string](b, "document.getElementById('sign-in').href"))))
	second := tab{t, other, o.URL}
	second.click("#login", "#anna")
	second.click("#anna", "#q")
	assert.Equal(t, "Sie sind wieder angemeldet", second.text("h1"))
	closeOther()

	b.click("#send-again", "#status")
	assert.Contains(t, b.text("main"), "Kundin zieht nicht um")
	assert.Equal(t, "anna (SSO)", lastActor(o.api.Vorgang(v.ID)))

	b.click("form[action='/sign-out'] button", "#login")
	o.idp.With(func(s *testidp.State) { assert.Equal(t, []string{"anna"}, s.SignedOut) })
	b.open(page)
	b.await("#login")
}
