package console

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/transport"
)

func as4Routes() []route {
	return []route{
		{"GET /as4", config.Read, (*visit).as4Status},
		{"POST /as4/alarms/{id}/dismiss", config.Write, (*visit).dismissAlarm},
		proofRoute("receipt", "application/soap+xml", func(p accesspoint.Proof) []byte { return p.Receipt }),
		proofRoute("header", "application/xml", func(p accesspoint.Proof) []byte { return p.Header }),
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
func proofRoute(name, mediaType string, part func(accesspoint.Proof) []byte) route {
	return route{"GET /files/{id}/as4/" + name, config.Read, func(c *visit) error {
		file, err := c.file()
		if err != nil {
			return err
		}
		proof, err := accesspoint.ProofOf(c.ctx, c.Service, c.actor(), file)
		if errors.Is(err, accesspoint.ErrNoReceipt) {
			return refusal{http.StatusNotFound, say.Of(err)}
		} else if err != nil {
			return err
		}
		c.out.Header().Set("Content-Type", mediaType)
		c.out.Header().Set("Content-Length", strconv.Itoa(len(part(proof))))
		c.out.Header().Set("Content-Disposition", transport.Attachment("", file.ID.String()+"."+name+".xml"))
		_, _ = c.out.Write(part(proof)) // the browser has left
		return nil
	}}
}
