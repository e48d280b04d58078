package as4

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/internal/xmltree"
)

const maxAnswer = 2 * xmltree.MaxSize // room for base64 and MIME around the envelope

// CheckAnswer reads the body of the HTTP answer to s, whatever its status. It returns a receipt only if the recipient
// signed it, and it names s and repeats exactly its digests. Warnings that come with such a receipt are ignored.
//
// An ebMS error is a *PartnerError. An *Error has the code MissingReceipt if the answer is not ebMS, InvalidReceipt
// if the receipt is bad, and Other if its signer cannot be judged for want of a revocation list.
// Any other error comes from Curve, ctx or body.
func (c *Codec) CheckAnswer(ctx context.Context, s *Sealed, contentType string, body io.Reader) (*Receipt, error) {
	r, err := c.checkAnswer(ctx, s, contentType, body)
	return r, about(s.message, err)
}

func (c *Codec) checkAnswer(ctx context.Context, s *Sealed, contentType string, body io.Reader) (*Receipt, error) {
	data, err := readAnswer(contentType, body)
	if err != nil {
		return nil, recode(err, MissingReceipt, "the answer cannot be read: ")
	}
	e, malformed := parseEnvelope(data)
	var receipts, problems []*element
	for _, signal := range e.messaging.All(eb("SignalMessage")) {
		receipts = append(receipts, signal.All(eb("Receipt"))...)
		problems = append(problems, signal.All(eb("Error"))...)
	}
	failure := slices.IndexFunc(problems, func(p *element) bool { return !strings.EqualFold(p.Attr("severity"), "warning") })
	switch {
	case failure >= 0 || len(problems) > 0 && len(receipts) == 0:
		return nil, c.partnerError(ctx, s, e, problems[max(failure, 0)], malformed == nil)
	case len(receipts) == 0:
		return nil, fault(MissingReceipt, describe(e, data, malformed))
	case malformed != nil:
		return nil, recode(malformed, InvalidReceipt, "")
	case len(receipts) > 1:
		return nil, fault(InvalidReceipt, "the answer has more than one receipt")
	}
	r, err := c.checkReceipt(ctx, s, e, receipts[0])
	if err != nil {
		return nil, recode(err, InvalidReceipt, "")
	}
	r.XML = data
	return r, nil
}

func readAnswer(contentType string, body io.Reader) ([]byte, error) {
	if !related.IsMultipart(contentType) {
		contentType = ContentType // errors come under all sorts of types, and a receipt is proven by its signature
	}
	parts, err := related.NewReader(contentType, body, -1, maxAnswer)
	if err != nil {
		return nil, bodyError(err)
	}
	data, err := parts.Envelope(xmltree.MaxSize)
	if err != nil {
		return nil, bodyError(err)
	}
	_, err = readAttachment(parts, "")
	return data, err
}

// recode gives a fault the code that it has in an answer. Other stays, since it may pass.
func recode(err error, code Code, prefix string) error {
	if f, ok := errors.AsType[*Error](err); ok && f.Code != Other {
		f.Code, f.Detail = code, prefix+f.Detail
	}
	return err
}

// describe says what came in place of a signal.
func describe(e *envelope, data []byte, malformed error) string {
	if data = bytes.TrimSpace(data); len(data) == 0 {
		return "the answer is empty"
	}
	if e.document != nil {
		root := e.document.Root
		old := func(local string) xmltree.Name { return xmltree.Name{Space: nsSOAP11, Local: local} }
		reason := cmp.Or(root.First(soap("Body"), soap("Fault"), soap("Reason"), soap("Text")),
			root.First(old("Body"), old("Fault"), xmltree.Name{Local: "faultstring"}))
		if reason != nil {
			return "the answer is a SOAP Fault without an ebMS error: " + quote(reason.Text())
		}
	}
	if f, ok := errors.AsType[*Error](malformed); ok {
		return "the answer is no ebMS message (" + f.Detail + "); it starts " + quote(string(data))
	}
	return "the answer holds neither a receipt nor an error"
}

// verifyAnswer checks that the recipient of s signed the envelope.
func (c *Codec) verifyAnswer(ctx context.Context, s *Sealed, e *envelope) (*signature, error) {
	signature, err := c.verify(ctx, e)
	if err != nil {
		return nil, err
	}
	if _, err := signature.attachment(""); err != nil {
		return nil, err
	}
	return signature, signature.checkParty(s.message.To)
}

// partnerError reports an eb:Error even if nothing proves it, because its words are all that an operator has to go by.
func (c *Codec) partnerError(ctx context.Context, s *Sealed, e *envelope, problem *element, wellFormed bool) error {
	p := &PartnerError{
		Code:        Code(clip(strings.TrimSpace(problem.Attr("errorCode")), 32)),
		Description: clip(cmp.Or(problem.First(eb("Description")).Text(), problem.Attr("shortDescription")), maxDetail),
		Detail:      clip(problem.First(eb("ErrorDetail")).Text(), maxDetail),
	}
	w := walk{code: InvalidHeader}
	_, _, ofSignal := w.messageInfo(problem.Parent)
	ofError := problem.Attr("refToMessageInError")
	if !wellFormed || w.err != nil || cmp.Or(ofSignal, ofError) != s.message.ID || cmp.Or(ofError, ofSignal) != s.message.ID {
		return p
	}
	_, err := c.verifyAnswer(ctx, s, e)
	if _, theirs := errors.AsType[*Error](err); err != nil && !theirs {
		return err
	}
	p.Signed = err == nil
	return p
}

func (c *Codec) checkReceipt(ctx context.Context, s *Sealed, e *envelope, receipt *element) (*Receipt, error) {
	if err := e.checkEmptyBody(); err != nil {
		return nil, err
	}
	signature, err := c.verifyAnswer(ctx, s, e)
	if err != nil {
		return nil, err
	}
	w := walk{code: InvalidReceipt}
	w.only(e.messaging, eb("SignalMessage"))
	id, at, refersTo := w.messageInfo(receipt.Parent)
	if refersTo != s.message.ID {
		w.fail(InvalidReceipt, "the receipt is for another message: "+quote(refersTo))
	}
	information := w.one(receipt, ebbp("NonRepudiationInformation"))
	w.only(information, ebbp("MessagePartNRInformation"))
	open := slices.Clone(s.references)
	for _, part := range information.All(ebbp("MessagePartNRInformation")) {
		repeated := w.one(part, ds("Reference"))
		uri, value := repeated.Attr("URI"), w.digest(repeated)
		i := slices.IndexFunc(open, func(r reference) bool { return r.sameTarget(uri) })
		if i < 0 {
			w.fail(InvalidReceipt, "the receipt has a surplus digest, of "+quote(uri))
			break
		}
		if !bytes.Equal(value, open[i].digest) {
			w.fail(InvalidReceipt, "the receipt has another digest of "+open[i].uri+" than was sent")
		}
		open = slices.Delete(open, i, i+1)
	}
	if len(open) > 0 {
		w.fail(InvalidReceipt, "the receipt lacks the digest of "+open[0].uri)
	}
	return &Receipt{ID: id, Time: at, Signer: signature.signer}, w.err
}
