package api

import (
	"errors"
	"io"
	"net/http"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/transport"
)

func as4Routes() []route {
	certificates := replies{http.StatusOK: jsonOf[list[accesspoint.CertificateView]]()}
	return []route{
		proof("", "getInterchangeReceipt", accesspoint.Receipt,
			"Download the exact bytes of a file's AS4 receipt: the partner's for our file, and ours for the partner's"),
		proof("/header", "getInterchangeHeader", accesspoint.Header, "Download the ebMS header whose SHA-256 the receipt has"),
		proof("/attachment", "getInterchangeAttachment", accesspoint.Attachment, "Download the gzip whose SHA-256 the receipt has"),
		proof("/envelope", "getInterchangeEnvelope", accesspoint.Envelope, "Download the signed envelope in which a partner's file came"),
		{
			pattern: "GET /v1/partners/{id}/certificates", name: "listPartnerCertificates", scope: config.Read,
			handle:  api.listCertificates,
			summary: "List a partner's AS4 certificates, each with whether it can be used now", replies: certificates,
		}, {
			pattern: "POST /v1/partners/{id}/certificates", name: "addPartnerCertificates", scope: config.Write,
			handle:  api.addCertificates,
			summary: "Add certificates to a partner, as PEM, DER or PKCS#7. It needs the scope for all own parties",
			body:    bytesOf(octetStream), replies: certificates,
		}, {
			pattern: "DELETE /v1/partners/{id}/certificates/{fingerprint}", name: "deletePartnerCertificate", scope: config.Write,
			summary: "Remove a certificate that was added", handle: api.deleteCertificate, replies: replies{http.StatusNoContent: nil},
		},
		signal("test", "sendTestMessage", "Send a partner an AS4 test message, and wait for its receipt", as4.Test),
		signal("request-switch", "requestPathSwitch", "Ask a partner to switch to AS4", as4.RequestSwitch),
		signal("confirm-switch", "confirmPathSwitch", "Consent to a partner's request to switch to AS4", as4.ConfirmSwitch),
		{
			pattern: "GET /v1/as4", name: "getAS4", scope: config.Read, handle: api.as4Status,
			summary: "Show how the own certificates and the revocation lists stand",
			replies: replies{http.StatusOK: jsonOf[accesspoint.StatusView]()},
		}, {
			pattern: "GET /v1/as4/alarms", name: "listAS4Alarms", scope: config.Read, handle: api.listAlarms,
			summary: "List what needs a person: certificates, revocation lists, refused messages and path switches",
			replies: replies{http.StatusOK: jsonOf[list[accesspoint.AlarmView]]()},
		}, {
			pattern: "POST /v1/as4/alarms/{id}/dismiss", name: "dismissAS4Alarm", scope: config.Write, handle: api.dismissAlarm,
			summary: "Take an alarm off the work list", replies: replies{http.StatusNoContent: nil},
		}}
}

func proof(path, name string, part accesspoint.Proof, summary string) route {
	return route{
		pattern: "GET /v1/interchanges/{id}/receipt" + path, name: name, scope: config.Read, summary: summary,
		replies: replies{http.StatusOK: bytesOf(part.MediaType)},
		handle: func(a api, c call) error {
			file, err := a.file(c)
			if err != nil {
				return err
			}
			content, err := part.Open(c.Context(), a.Service, c.actor, file)
			if errors.Is(err, accesspoint.ErrNoReceipt) {
				return newProblem(http.StatusNotFound, say.Of(err))
			} else if err == nil {
				download(c, part.MediaType, transport.Attachment("", part.FileName(file)), content)
			}
			return err
		},
	}
}

func (a api) listCertificates(c call) error {
	views, err := a.Point.Certificates(c.Context(), c.actor, c.PathValue("id"))
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[accesspoint.CertificateView]{Items: views})
}

func (a api) addCertificates(c call) error {
	file, err := io.ReadAll(http.MaxBytesReader(c.out, c.Body, accesspoint.MaxCertificateFile))
	if err != nil {
		return bodyError(err)
	}
	if err := a.Point.AddCertificates(c.Context(), c.actor, c.PathValue("id"), file); err != nil {
		return err
	}
	return a.listCertificates(c)
}

func (a api) deleteCertificate(c call) error {
	return noContent(c, a.Point.RemoveCertificate(c.Context(), c.actor, c.PathValue("id"), c.PathValue("fingerprint")))
}

func noContent(c call, err error) error {
	if err == nil {
		c.out.WriteHeader(http.StatusNoContent)
	}
	return err
}

// signal makes the route of a message without a market file. It answers 200 whatever the partner does.
func signal(verb, name, summary string, kind as4.Kind) route {
	return route{
		pattern: "POST /v1/partners/{id}/as4/" + verb, name: name, scope: config.Write, summary: summary,
		body: jsonOf[accesspoint.SignalRequest](), replies: replies{http.StatusOK: jsonOf[accesspoint.SignalView]()},
		handle: func(a api, c call) error {
			var request accesspoint.SignalRequest
			if err := readValidJSON(c, &request); err != nil {
				return err
			}
			view, err := a.Point.Signal(c.Context(), c.actor, c.PathValue("id"), kind, request)
			if err != nil {
				return err
			}
			return writeJSON(c, http.StatusOK, view)
		},
	}
}

func (a api) as4Status(c call) error {
	view, err := a.Point.Status(c.Context(), c.actor)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, view)
}

func (a api) listAlarms(c call) error {
	views, err := a.Point.Alarms(c.Context(), c.actor)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[accesspoint.AlarmView]{Items: views})
}

func (a api) dismissAlarm(c call) error {
	id, err := c.id()
	if err != nil {
		return err
	}
	return noContent(c, a.Point.Dismiss(c.Context(), c.actor, id))
}
