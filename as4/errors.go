package as4

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/pki"
)

// Code is an ebMS error code. Partners may use others than these.
type Code string

// The codes of ebMS 3.0 Core, section 6.7, and of the AS4 profile of it.
const (
	Other                  Code = "EBMS:0004" // no valid revocation list is at hand, which may pass
	MimeInconsistency      Code = "EBMS:0007" // the parts are malformed, or not those that the header names
	InvalidHeader          Code = "EBMS:0009" // the envelope is malformed
	ProcessingModeMismatch Code = "EBMS:0010" // a party, service or setting that is not ours or not the profile's
	FailedAuthentication   Code = "EBMS:0101" // the signature, a digest or a certificate is bad
	FailedDecryption       Code = "EBMS:0102"
	PolicyNoncompliance    Code = "EBMS:0103" // unsigned, unencrypted, another algorithm, or too large
	DeliveryFailure        Code = "EBMS:0202" // for callers that cannot take a sound message
	MissingReceipt         Code = "EBMS:0301"
	InvalidReceipt         Code = "EBMS:0302"
	DecompressionFailure   Code = "EBMS:0303" // not gzip, or too large when unpacked
)

// Error is a fault of a message or an answer, as opposed to one of our keys or of the network.
type Error struct {
	Code   Code
	Detail string // one line in English, fit to be sent to the partner

	// What the message claims. Each is at most 255 bytes, and may be empty.
	MessageID, From, To string
	// Proven is set by Open if these three come from a header whose signature and digest were verified, and whose signer
	// is From. It does not show who posted the request: a captured envelope can be sent again with a spoilt attachment.
	Proven bool

	Cause error // may be a *pki.Error; Refusal does not send it
}

func (e *Error) Error() string {
	if e.Cause != nil {
		return fmt.Sprintf("%s: %s: %s", e.Code, e.Detail, clip(e.Cause.Error(), maxDetail))
	}
	return fmt.Sprintf("%s: %s", e.Code, e.Detail)
}

func (e *Error) Unwrap() error { return e.Cause }

// PartnerError is an ebMS error that came as the answer to a message. Its texts are the partner's words, each made
// one line of at most 1024 bytes.
//
// phase4 answers a repeated message with its own code EBMS:4001, which after a lost receipt suggests that the first
// try arrived, and gives FailedDecryption for bad signatures too.
type PartnerError struct {
	Code                Code
	Description, Detail string
	Signed              bool // validly, by the recipient, and about this message; otherwise the error proves nothing
}

func (e *PartnerError) Error() string {
	text := fmt.Sprintf("the partner answered %q: %q", string(e.Code), e.Description)
	if e.Detail != "" {
		text += fmt.Sprintf(", %q", e.Detail)
	}
	if !e.Signed {
		text += " (not validly signed)"
	}
	return text
}

const (
	maxValue  = 255 // bytes of a message's ID or a part property
	maxDetail = 1024
)

func fault(code Code, detail string) *Error { return &Error{Code: code, Detail: detail} }

// distrust tells the partner the reason alone, since the details may describe our network.
func distrust(cause *pki.Error) *Error {
	if cause.Reason == pki.NoList {
		return &Error{Code: Other, Detail: "no valid revocation list is at hand for the certificate; try again later", Cause: cause}
	}
	return &Error{Code: FailedAuthentication, Detail: fmt.Sprintf("the certificate is refused (%s)", cause.Reason), Cause: cause}
}

// bodyError tells the faults of a body's form from failures to read it.
func bodyError(err error) error {
	if malformed, ok := errors.AsType[*related.Error](err); ok {
		return fault(MimeInconsistency, malformed.Cause)
	}
	if errors.Is(err, related.ErrTooLarge) {
		return fault(PolicyNoncompliance, err.Error())
	}
	return fmt.Errorf("as4: read the body: %w", err)
}

// clip makes foreign text one printable line of at most limit bytes, which does not keep the envelope in memory.
func clip(text string, limit int) string {
	var out strings.Builder
	for _, r := range text {
		if !unicode.IsPrint(r) {
			r = ' '
		}
		if out.Len()+utf8.RuneLen(r) > limit {
			break
		}
		out.WriteRune(r)
	}
	return out.String()
}

// quote marks foreign text within a sentence of ours.
func quote(text string) string { return fmt.Sprintf("%q", clip(text, 120)) }
