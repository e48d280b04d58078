package console

import (
	"errors"
	"net/url"

	"github.com/makoflow/makoflow/internal/signin"
)

// maxUnsent bounds the form of someone who is not signed in.
const maxUnsent = 1 << 20

type unsentPage struct {
	Fields url.Values
	// Lost says that the page cannot hold the form: it has a file, or is too large.
	Lost bool
}

// keepForm answers a form that came without a session. The page holds what was entered, to be sent again after a sign-in in
// another tab. So nothing is stored for a stranger, and nothing is carried out unasked.
func (c *visit) keepForm(cause error) error {
	reason, ok := errors.AsType[*signin.Refusal](cause)
	if !ok {
		return cause
	}
	var body unsentPage
	body.Lost = c.readForm(maxUnsent) != nil || (c.r.MultipartForm != nil && len(c.r.MultipartForm.File) > 0)
	body.Fields = c.r.PostForm
	return c.show("unsent", page{
		Title: c.say(texts.T("unsent.title")), Notice: texts.T("unsent.reason").WithText("cause", reason.Say()), Body: body,
		status: reason.Status,
	})
}

// signedIn is where that other tab ends.
func (c *visit) signedIn() error {
	return c.show("signedin", page{Title: c.say(texts.T("unsent.signed_in"))})
}
