package as4

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/pki"
)

// ContentType is the media type of receipts and refusals.
const ContentType = related.EnvelopeType

// Kind is what a message is for. It stands for a pair of ebMS service and action.
type Kind string

// The kinds of the profile.
const (
	Market        Kind = "market"         // a file of the market processes
	Test          Kind = "test"           // tries the connection; its file must not be passed on
	RequestSwitch Kind = "request_switch" // asks to use AS4 from now on; a file is optional and means nothing
	ConfirmSwitch Kind = "confirm_switch" // agrees to that
)

// Document holds the BDEW part properties, which repeat what the file says of itself. Each may be empty.
// In both directions a value is made one printable line of at most 255 bytes.
type Document struct {
	Type                 string // UNH 0065
	Number               string // UNB 0020
	Date                 string // the day of creation as YYYY-MM-DD; partners send other forms too
	ApplicationReference string // UNB 0026
}

// Message is what the ebMS header says.
type Message struct {
	ID       string    // unique, best UUID@domain, and the same in every retry; at most 255 bytes
	Time     time.Time // of the first try; sent to the millisecond
	Kind     Kind
	From, To string // MP-IDs
	Document Document
}

// Identity is an own certificate with its key.
type Identity struct {
	Certificate *pki.Certificate
	Issuers     []*pki.Certificate // nearest first; sent along with a signature
	Key         pki.Key
}

// check refuses an identity that is not mpid's for this use. An empty mpid takes any party's. The fault is ours, so it is no *Error.
func (i Identity) check(use pki.Use, mpid string) error {
	switch {
	case i.Certificate == nil || i.Key == nil || slices.Contains(i.Issuers, nil):
		return fmt.Errorf("as4: the own identity to %s with lacks a certificate or its key", use)
	case i.Certificate.Use != use:
		return fmt.Errorf("as4: the own certificate %q has the use %q, not %q", i.Certificate.Subject, i.Certificate.Use, use)
	case mpid != "" && i.Certificate.MPID != mpid:
		return fmt.Errorf("as4: the own certificate %q is not that of %s", i.Certificate.Subject, quote(mpid))
	}
	return nil
}

// Limits bounds messages in both directions, in bytes. The package comment lists the limits that are fixed.
type Limits struct {
	Size     int64 // of a request; 0 means 256 MiB
	Unpacked int64 // of its file; 0 means 1 GiB
}

func (l Limits) size() int64     { return cmp.Or(l.Size, 256<<20) }
func (l Limits) unpacked() int64 { return cmp.Or(l.Unpacked, 1<<30) }

// Codec makes and checks messages. It keeps no state, and is safe for concurrent use.
type Codec struct {
	Trust  *pki.Trust // judges partners' certificates
	Curve  pki.Curve  // nil means pki.Software
	Limits Limits
	Now    func() time.Time // dates receipts and refusals; nil means time.Now
}

func (c *Codec) curve() pki.Curve {
	if c.Curve == nil {
		return pki.Software{}
	}
	return c.Curve
}

func (c *Codec) now() time.Time {
	if c.Now == nil {
		return time.Now()
	}
	return c.Now()
}

// trust checks a partner's certificate. An empty mpid takes any party's.
func (c *Codec) trust(ctx context.Context, cert *pki.Certificate, presented []*pki.Certificate, use pki.Use, mpid string) error {
	if c.Trust == nil {
		return errors.New("as4: the Codec has no Trust")
	}
	_, err := c.Trust.Check(ctx, cert, presented, use, mpid)
	if refused, ok := errors.AsType[*pki.Error](err); ok {
		return distrust(refused)
	}
	return err
}
