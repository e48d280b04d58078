package as4

import (
	"bytes"
	"encoding/asn1"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/makoflow/makoflow/as4/pki"
)

const (
	maxCertificates = 6   // of a token
	maxSerial       = 100 // digits
)

// signer returns the certificate that a signature's KeyInfo gives, and those that came with it.
func (w *walk) signer(e *envelope, keyInfo *element) (*pki.Certificate, []*pki.Certificate) {
	raw := w.certificates(e, w.keyPointer(keyInfo))
	switch {
	case len(raw) == 0:
		w.fail(PolicyNoncompliance, "the signer's certificate must be in the message")
	case len(raw) > maxCertificates:
		w.fail(PolicyNoncompliance, fmt.Sprintf("the token has more than %d certificates", maxCertificates))
	}
	if w.err != nil {
		return nil, nil
	}
	path := make([]*pki.Certificate, len(raw))
	for i, der := range raw {
		var err error
		if path[i], err = pki.Parse(der); err != nil {
			cause, ok := errors.AsType[*pki.Error](err)
			if !ok {
				cause = &pki.Error{Reason: pki.Malformed, Detail: err.Error()}
			}
			w.err = distrust(cause)
			return nil, nil
		}
	}
	if path[len(path)-1].Use != pki.Authority { // as in a PkiPath; other lists start with the signer
		slices.Reverse(path)
	}
	return path[0], path[1:]
}

// keyPointer returns the element that names a key, with or without a SecurityTokenReference around it.
// A KeyName beside it is only a label.
func (w *walk) keyPointer(keyInfo *element) *element {
	pointer := w.sole(keyInfo, ds("KeyName"))
	if pointer != nil && pointer.Name == wsse("SecurityTokenReference") {
		return w.sole(pointer)
	}
	return pointer
}

// certificates returns those that pointer holds or refers to, in DER. It returns none if pointer only describes one.
func (w *walk) certificates(e *envelope, pointer *element) (raw [][]byte) {
	switch {
	case pointer == nil:
	case pointer.Name == ds("X509Data"):
		for _, certificate := range pointer.All(ds("X509Certificate")) {
			raw = append(raw, w.base64(certificate))
		}
	case pointer.Name == wsse("KeyIdentifier") && pointer.Attr("ValueType") == tokenSingle:
		return w.token(pointer)
	case pointer.Name == wsse("Reference"):
		if token := e.local(pointer.Attr("URI")); e.inSecurity(token, wsse("BinarySecurityToken")) {
			return w.token(token)
		}
		w.fail(w.code, "the token "+quote(pointer.Attr("URI"))+" is missing or out of place")
	}
	return raw
}

func (w *walk) token(token *element) (raw [][]byte) {
	if encoding := token.Attr("EncodingType"); encoding != "" && encoding != tokenBase64 {
		w.fail(PolicyNoncompliance, "the token's EncodingType is not Base64Binary")
	}
	content := w.base64(token)
	switch token.Attr("ValueType") {
	case tokenSingle:
		return [][]byte{content}
	case tokenPath:
		var path []asn1.RawValue
		if rest, err := asn1.Unmarshal(content, &path); err != nil || len(rest) > 0 {
			w.fail(w.code, "the token is not a sequence of certificates")
			return nil
		}
		for _, certificate := range path {
			raw = append(raw, certificate.FullBytes)
		}
	default:
		w.fail(PolicyNoncompliance, "the token's ValueType is neither X509PKIPathv1 nor X509v3")
	}
	return raw
}

// recipient returns a test for the certificate that a RecipientKeyInfo names.
func (w *walk) recipient(e *envelope, keyInfo *element) func(*pki.Certificate) bool {
	pointer := w.keyPointer(keyInfo)
	ski := w.optional(pointer, ds("X509SKI"))
	if pointer != nil && pointer.Name == wsse("KeyIdentifier") && pointer.Attr("ValueType") == tokenSKI {
		ski = pointer
	}
	if ski != nil {
		value := w.base64(ski)
		return func(c *pki.Certificate) bool { return len(value) > 0 && bytes.Equal(c.SKI, value) }
	}
	if pair := w.optional(pointer, ds("X509IssuerSerial")); pair != nil {
		issuer, digits := w.text(w.one(pair, ds("X509IssuerName"))), w.text(w.one(pair, ds("X509SerialNumber")))
		serial, ok := new(big.Int).SetString(digits[:min(len(digits), maxSerial)], 10)
		if !ok || len(digits) > maxSerial || len(issuer) > maxDetail {
			w.fail(w.code, "X509IssuerSerial is malformed")
		}
		return func(c *pki.Certificate) bool { return c.Is(issuer, serial) }
	}
	raw := w.certificates(e, pointer)
	if len(raw) == 0 {
		w.fail(w.code, "RecipientKeyInfo names no certificate")
	}
	return func(c *pki.Certificate) bool {
		return slices.ContainsFunc(raw, func(der []byte) bool { return bytes.Equal(der, c.Raw) })
	}
}
