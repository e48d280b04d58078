package as4

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/as4/internal/xmltree"
	"github.com/makoflow/makoflow/as4/pki"
)

// Receipt is the recipient's signed word that it has a message with certain digests.
type Receipt struct {
	ID     string
	Time   time.Time // by the signer's clock
	Signer *pki.Certificate
	XML    []byte // the envelope's exact bytes
}

// Receipt makes the answer to a message that Open returned. Send its XML as ContentType, once the file is stored.
// signer must be a signing identity of r.To.
func (c *Codec) Receipt(ctx context.Context, r *Received, signer Identity) (*Receipt, error) {
	if len(r.references) == 0 {
		return nil, errors.New("as4: a receipt needs a message that Open returned")
	}
	if err := signer.check(pki.Signing, r.To); err != nil {
		return nil, err
	}
	content := `<eb:Receipt><ebbp:NonRepudiationInformation xmlns:ebbp="` + nsEBBP + `" xmlns:ds="` + nsDS + `">`
	for _, signed := range r.references {
		content += `<ebbp:MessagePartNRInformation>` + signed.xml() + `</ebbp:MessagePartNRInformation>`
	}
	d, receipt, err := c.signal(r.ID, content+`</ebbp:NonRepudiationInformation></eb:Receipt>`)
	if err != nil {
		return nil, err
	}
	receipt.Signer = signer.Certificate
	if receipt.XML, err = d.sign(ctx, signer, ""); err != nil {
		return nil, err
	}
	return receipt, nil
}

// meanings gives the attributes that ebMS pairs with each code.
var meanings = map[Code]struct{ short, category, origin string }{
	Other:                  {"Other", "Content", "ebMS"},
	MimeInconsistency:      {"MimeInconsistency", "Unpackaging", "ebMS"},
	InvalidHeader:          {"InvalidHeader", "Unpackaging", "ebMS"},
	ProcessingModeMismatch: {"ProcessingModeMismatch", "Processing", "ebMS"},
	FailedAuthentication:   {"FailedAuthentication", "Processing", "security"},
	FailedDecryption:       {"FailedDecryption", "Processing", "security"},
	PolicyNoncompliance:    {"PolicyNoncompliance", "Processing", "security"},
	DeliveryFailure:        {"DeliveryFailure", "Communication", "reliability"},
	MissingReceipt:         {"MissingReceipt", "Communication", "ebMS"},
	InvalidReceipt:         {"InvalidReceipt", "Communication", "ebMS"},
	DecompressionFailure:   {"DecompressionFailure", "Communication", "ebMS"},
}

// Refusal makes the ebMS error signal for e, from its Code, Detail and MessageID. Send it as ContentType.
// It is unsigned if signer is nil, which suits a message for an MP-ID that is not ours. Otherwise signer must be a
// signing identity, and of e.To if that is set.
//
// Unless e.Proven is set, a signature is at the caller's risk: anyone can name the ID of another party's message, and would
// get our signed word that this message was refused.
func (c *Codec) Refusal(ctx context.Context, e *Error, signer *Identity) ([]byte, error) {
	attributes := `errorCode="` + xmltree.Escape(clip(string(e.Code), maxValue)) + `" severity="failure"`
	if m, known := meanings[e.Code]; known {
		attributes += ` shortDescription="` + m.short + `" category="` + m.category + `" origin="` + m.origin + `"`
	}
	id, detail := clip(e.MessageID, maxValue), ""
	if id != "" {
		attributes += ` refToMessageInError="` + xmltree.Escape(id) + `"`
	}
	if e.Detail != "" {
		detail = `<eb:ErrorDetail>` + xmltree.Escape(clip(e.Detail, maxDetail)) + `</eb:ErrorDetail>`
	}
	d, _, err := c.signal(id, `<eb:Error `+attributes+`>`+detail+`</eb:Error>`)
	if err != nil {
		return nil, err
	}
	if signer == nil {
		return d.envelope(""), nil
	}
	if err := signer.check(pki.Signing, e.To); err != nil {
		return nil, err
	}
	return d.sign(ctx, *signer, "")
}

// signal drafts a SignalMessage, and returns its ID and time in a Receipt. The IDs of its elements are random, so
// that none of a partner's, which a receipt repeats, can equal them.
func (c *Codec) signal(refersTo, content string) (*draft, *Receipt, error) {
	unique := uuid.NewString()
	r := &Receipt{ID: unique + "@makoflow", Time: c.now().UTC().Truncate(time.Millisecond)}
	d, err := newDraft(`<eb:SignalMessage>`+messageInfo(r.ID, r.Time, refersTo)+content+`</eb:SignalMessage>`, unique)
	return d, r, err
}
