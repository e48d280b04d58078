package related

import (
	"crypto/rand"
	"errors"
	"mime"
	"net/url"
	"strings"
)

// EnvelopeType is the media type of a SOAP 1.2 envelope as we send it.
const EnvelopeType = "application/soap+xml; charset=UTF-8"

// Frame returns a multipart body's Content-Type, and what goes before and after the attachment's content.
// With an empty id there is no attachment. The boundary is random, so no content can be made to hold it.
func Frame(envelope []byte, id string) (contentType string, before, after []byte) {
	const binary = "\r\nContent-Transfer-Encoding: binary\r\n"
	boundary := "part-" + rand.Text()
	before = append([]byte("--"+boundary+"\r\nContent-Type: "+EnvelopeType+binary+"\r\n"), envelope...)
	if id != "" {
		before = append(before, "\r\n--"+boundary+"\r\nContent-Type: application/octet-stream"+binary+"Content-ID: <"+id+">\r\n\r\n"...)
	}
	return `multipart/related; boundary="` + boundary + `"; type="application/soap+xml"`, before, []byte("\r\n--" + boundary + "--\r\n")
}

// IsMultipart reports whether a Content-Type is multipart/related.
func IsMultipart(contentType string) bool {
	kind, _ := mediaType(contentType)
	return kind == "multipart/related"
}

// Target returns the Content-ID that a cid: URL names (RFC 2392), or "" if it is none.
func Target(uri string) string {
	if len(uri) < 4 || !strings.EqualFold(uri[:4], "cid:") {
		return ""
	}
	id, err := url.PathUnescape(uri[4:])
	if err != nil {
		return ""
	}
	return id
}

// Is reports whether the part has this Content-ID. Some senders copy a cid: URL into the header without decoding it.
func (p *Part) Is(id string) bool { return id != "" && (p.ID == id || Target("cid:"+p.ID) == id) }

func contentID(header string) string {
	return strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(header), "<"), ">")
}

// mediaType also reads parameters that lack the quotes they need, such as type=application/soap+xml.
func mediaType(header string) (kind string, parameters map[string]string) {
	if len(header) > MaxHeader {
		return "", nil
	}
	kind, parameters, err := mime.ParseMediaType(header)
	if !errors.Is(err, mime.ErrInvalidMediaParameter) {
		return kind, parameters
	}
	parameters = map[string]string{}
	for _, parameter := range strings.Split(header, ";")[1:] {
		name, value, _ := strings.Cut(parameter, "=")
		name = strings.ToLower(strings.TrimSpace(name))
		if _, twice := parameters[name]; twice {
			return "", nil
		}
		parameters[name] = strings.Trim(value, "\" \t")
	}
	return kind, parameters
}

func checkEnvelopeType(header string) error {
	kind, parameters := mediaType(header)
	if kind != "application/soap+xml" {
		return &Error{"the envelope's Content-Type is not application/soap+xml"}
	}
	if charset := parameters["charset"]; charset != "" && !strings.EqualFold(charset, "UTF-8") {
		return &Error{"the envelope's charset is not UTF-8"}
	}
	return nil
}
