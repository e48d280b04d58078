package console

import (
	"errors"
	"io"
	"net/http"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/transport"
)

func as4Routes() []route {
	return []route{
		{"GET /as4", config.Read, (*visit).as4Status},
		{"POST /as4/alarms/{id}/dismiss", config.Write, (*visit).dismissAlarm},
		proofRoute(accesspoint.Receipt), proofRoute(accesspoint.Header),
		proofRoute(accesspoint.Attachment), proofRoute(accesspoint.Envelope),
		partnerAction("add", (*visit).addCertificates),
		partnerAction("remove", (*visit).removeCertificate),
		partnerAction("send", (*visit).sendSignal),
	}
}

// certificateTable is the certificates of one holder.
type certificateTable struct {
	Holder       string
	Certificates []accesspoint.CertificateView
	MayChange    bool
}

// ownCertificates are those of an own party, with the endpoint at which partners reach it.
type ownCertificates struct {
	certificateTable
	Endpoint string
}

type statusPage struct {
	Own   []ownCertificates
	Lists []accesspoint.ListView
}

func (c *visit) as4Status() error {
	status, err := c.Point.Status(c.ctx, c.actor())
	if err != nil {
		return err
	}
	body := statusPage{Lists: status.Lists}
	for _, party := range c.Parties(c.actor()) {
		own := ownCertificates{certificateTable{Holder: party.ID}, c.Point.Endpoint(party.ID)}
		for _, certificate := range status.Certificates {
			if certificate.Holder == party.ID {
				own.Certificates = append(own.Certificates, certificate)
			}
		}
		body.Own = append(body.Own, own)
	}
	return c.show("accesspoint", page{Title: c.say(texts.T("access_point.title")), Section: "as4", Body: body})
}

// proofRoute serves a part of a file's proof. A partner has written it, so it is never shown in the browser.
func proofRoute(part accesspoint.Proof) route {
	return route{"GET /files/{id}/as4/" + part.Name, config.Read, func(c *visit) error {
		file, err := c.file()
		if err != nil {
			return err
		}
		content, err := part.Open(c.ctx, c.Service, c.actor(), file)
		if errors.Is(err, accesspoint.ErrNoReceipt) {
			return refusal{http.StatusNotFound, say.Of(err)}
		} else if err != nil {
			return err
		}
		c.out.Header().Set("Content-Type", part.MediaType)
		c.out.Header().Set("Content-Disposition", transport.Attachment("", part.FileName(file)))
		if _, err := io.Copy(c.out, content); err != nil {
			panic(http.ErrAbortHandler) // the browser must not take a part for the whole
		}
		return nil
	}}
}
