package pki

import "fmt"

// Reason is why a certificate is refused.
type Reason string

// Of these only NoList and NotYetValid can pass with time.
const (
	Malformed   Reason = "malformed"     // unreadable, or outside the profile
	Untrusted   Reason = "untrusted"     // no sound chain to a root
	NotYetValid Reason = "not_yet_valid" // the certificate or one above it
	Expired     Reason = "expired"       // the certificate or one above it
	Revoked     Reason = "revoked"       // the certificate or one above it
	WrongUse    Reason = "wrong_use"     // issued for another purpose
	WrongParty  Reason = "wrong_party"   // issued to another MP-ID
	NoList      Reason = "no_list"       // no valid CRL for Options.Grace, or none ever
)

// Error is the refusal of a certificate.
type Error struct {
	Reason      Reason
	Certificate *Certificate // the one at fault, which may be an issuer; nil if it could not be read
	Detail      string
}

func (e *Error) Error() string {
	if e.Certificate == nil {
		return "certificate: " + e.Detail
	}
	return fmt.Sprintf("certificate %.200q, serial %X: %s", e.Certificate.Subject, e.Certificate.Serial, e.Detail)
}

func refuse(reason Reason, c *Certificate, format string, args ...any) *Error {
	return &Error{Reason: reason, Certificate: c, Detail: fmt.Sprintf(format, args...)}
}
