package console

import (
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/directory"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// partnerAS4 is that part of a partner's page.
type partnerAS4 struct {
	certificateTable
	outcome
	Senders []string
}

// outcome is what has come of one of its forms.
type outcome struct {
	// NotAdded says why certificates were refused.
	NotAdded []say.Text
	Signal   *accesspoint.SignalView
}

// as4Of is nil without AS4.
func (c *visit) as4Of(partner string, last outcome) (part *partnerAS4, err error) {
	if c.Point != nil {
		part = &partnerAS4{outcome: last, Senders: c.Point.Senders(c.who.For(config.Write).Actor, partner)}
		part.Holder, part.MayChange = partner, c.mayChangePartners()
		part.Certificates, err = c.Point.Certificates(c.ctx, c.actor(), partner)
	}
	return part, err
}

// linkToAS4 leads to that part. A partner that is not entered has no page, so its link leads to the directory.
func (c *visit) linkToAS4(partner string) (string, error) {
	_, err := directory.New(c.Service).Get(c.ctx, c.actor(), partner)
	if isNotFound(err) {
		return link("/partners/directory", "name", partner), nil
	}
	return "/partners/" + partner + "#as4", err
}

// partnerAction is the route of a form on a partner's page. Its address leads back to that page, for whoever reloads it.
func partnerAction(verb string, do func(c *visit, partner string) error) route {
	return route{"/partners/{id}/as4/" + verb, config.Write, func(c *visit) error {
		partner := c.r.PathValue("id")
		if c.again {
			return c.partner()
		} else if !c.posted() {
			return c.backToAS4(partner)
		}
		err := do(c, partner)
		if is[vorgang.ConflictError](err) {
			return c.renderPartner(notCarriedOut(err), outcome{})
		}
		return err
	}}
}

func (c *visit) backToAS4(partner string) error {
	return c.redirect("/partners/" + url.PathEscape(partner) + "#as4")
}

func (c *visit) addCertificates(partner string) error {
	files, err := c.certificateFiles()
	if err == nil {
		err = c.Point.AddCertificates(c.ctx, c.actor(), partner, files...)
	}
	if err == nil {
		return c.backToAS4(partner)
	}
	if strings.Contains(c.value("pem"), "PRIVATE KEY") { // the page would hold it, and the browser's cache
		c.r.Form.Del("pem")
		c.r.PostForm.Del("pem")
	}
	invalid, ok := vorgang.AsInvalid(err)
	if !ok {
		return err
	}
	var refused outcome
	for _, e := range invalid.Errors {
		refused.NotAdded = append(refused.NotAdded, e.Said())
	}
	return c.renderPartner(page{status: http.StatusUnprocessableEntity}, refused)
}

// certificateFiles gives the chosen files, and then the pasted text.
func (c *visit) certificateFiles() (files [][]byte, err error) {
	if c.r.MultipartForm != nil {
		for _, chosen := range c.r.MultipartForm.File["files"] {
			content, err := contentOf(chosen)
			if err != nil {
				return nil, err
			}
			files = append(files, content)
		}
	}
	if pasted := c.value("pem"); pasted != "" {
		files = append(files, []byte(pasted))
	}
	if files == nil {
		return nil, vorgang.Invalid("certificates", texts.T("access_point.choose_or_paste"))
	}
	return files, nil
}

func contentOf(chosen *multipart.FileHeader) ([]byte, error) {
	file, err := chosen.Open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}

func (c *visit) removeCertificate(partner string) error {
	err := c.Point.RemoveCertificate(c.ctx, c.actor(), partner, c.value("fingerprint"))
	if vorgang.IgnoreNotFound(err) != nil { // one that is gone already needs no word
		return err
	}
	return c.backToAS4(partner)
}

func (c *visit) sendSignal(partner string) error {
	kind, party := as4.Kind(c.value("kind")), c.value("party")
	if !slices.Contains([]as4.Kind{as4.Test, as4.RequestSwitch, as4.ConfirmSwitch}, kind) {
		return refusal{http.StatusBadRequest, texts.T("error_page.unreadable")}
	}
	sent, err := c.Point.Signal(c.ctx, c.actor(), partner, kind, accesspoint.SignalRequest{Party: party})
	if err != nil {
		return err
	}
	return c.renderPartner(page{}, outcome{Signal: &sent})
}
