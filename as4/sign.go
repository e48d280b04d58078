package as4

import (
	"context"
	"crypto/sha256"
	"encoding/asn1"
	"encoding/base64"
	"fmt"
	"slices"

	"github.com/makoflow/makoflow/as4/internal/xmltree"
)

const signatureSize = 64 // r, then s

// draft is an envelope of ours before it is signed. Header and Body are kept in canonical form, which declares every
// namespace that it uses, so they have the same digests within the envelope as alone.
type draft struct {
	messaging, body []byte
	references      []reference
	suffix          string // of the elements' IDs
}

// newDraft puts content into eb:Messaging.
func newDraft(content, suffix string) (*draft, error) {
	const spaces = ` xmlns:env="` + nsSOAP + `" xmlns:wsu="` + nsWSU + `"`
	messaging, err := canonical(`<eb:Messaging xmlns:eb="` + nsEB + `"` + spaces +
		` env:mustUnderstand="true" wsu:Id="messaging-` + suffix + `">` + content + `</eb:Messaging>`)
	if err != nil {
		return nil, err
	}
	body := []byte(`<env:Body` + spaces + ` wsu:Id="body-` + suffix + `"></env:Body>`)
	references := []reference{referTo("#messaging-"+suffix, messaging), referTo("#body-"+suffix, body)}
	return &draft{messaging: messaging, body: body, references: references, suffix: suffix}, nil
}

func canonical(xml string) ([]byte, error) {
	document, err := xmltree.Parse([]byte(xml))
	if err != nil {
		return nil, fmt.Errorf("as4: write the envelope: %w", err)
	}
	return document.Root.Canonical(), nil
}

// envelope joins the parts. security is the whole header block, or empty.
func (d *draft) envelope(security string) []byte {
	const start = `<?xml version="1.0" encoding="UTF-8"?><env:Envelope xmlns:env="` + nsSOAP + `"><env:Header>`
	return slices.Concat([]byte(start), []byte(security), d.messaging, []byte(`</env:Header>`), d.body, []byte(`</env:Envelope>`))
}

// sign returns the signed envelope. encryption goes first in the Security header, as a receiver undoes the steps in that order.
func (d *draft) sign(ctx context.Context, signer Identity, encryption string) ([]byte, error) {
	path, err := signer.path()
	if err != nil {
		return nil, err
	}
	references := ""
	for _, r := range d.references {
		references += r.xml()
	}
	signedInfo, err := canonical(`<ds:SignedInfo xmlns:ds="` + nsDS + `"><ds:CanonicalizationMethod Algorithm="` + algC14N + `"/>` +
		`<ds:SignatureMethod Algorithm="` + algSignature + `"/>` + references + `</ds:SignedInfo>`)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256(signedInfo)
	value, err := signer.Key.Sign(ctx, sum[:])
	if err != nil {
		return nil, fmt.Errorf("as4: sign: %w", err)
	}
	if len(value) != signatureSize {
		return nil, fmt.Errorf("as4: the key gave a signature of %d bytes, not %d", len(value), signatureSize)
	}
	token := "token-" + d.suffix
	return d.envelope(`<wsse:Security xmlns:wsse="` + nsWSSE + `" xmlns:wsse11="` + nsWSSE11 + `" xmlns:wsu="` + nsWSU +
		`" xmlns:ds="` + nsDS + `" env:mustUnderstand="true">` + encryption +
		`<wsse:BinarySecurityToken EncodingType="` + tokenBase64 + `" ValueType="` + tokenPath + `" wsu:Id="` + token + `">` +
		encode(path) + `</wsse:BinarySecurityToken>` +
		`<ds:Signature>` + string(signedInfo) + `<ds:SignatureValue>` + encode(value) + `</ds:SignatureValue>` +
		`<ds:KeyInfo><wsse:SecurityTokenReference wsse11:TokenType="` + tokenPath + `">` +
		`<wsse:Reference URI="#` + token + `" ValueType="` + tokenPath + `"/></wsse:SecurityTokenReference></ds:KeyInfo>` +
		`</ds:Signature></wsse:Security>`), nil
}

// path returns the PkiPath: a DER sequence of certificates with the signer's last.
func (i Identity) path() ([]byte, error) {
	var content []byte
	for _, issuer := range slices.Backward(i.Issuers) {
		content = append(content, issuer.Raw...)
	}
	return asn1.Marshal(asn1.RawValue{Tag: asn1.TagSequence, IsCompound: true, Bytes: append(content, i.Certificate.Raw...)})
}

func encode(data []byte) string { return base64.StdEncoding.EncodeToString(data) }
