// Package pki reads and checks the certificates of the SM-PKI, with which the German energy market signs and encrypts AS4 messages.
//
// A market partner holds three certificates on the curve brainpoolP256r1, which crypto/x509 refuses: for signing, for
// encryption and for TLS. Each has the partner's MP-ID as its OU and its endpoint as a URI. A Sub-CA issues them under a root.
//
// Parse only reads. A Trust decides: by the chain, the time, the key usage, the MP-ID and the CRLs. The package opens no
// connection itself; Options.Fetch brings the CRLs.
package pki

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/ProtonMail/go-crypto/brainpool"
)

// List is a CRL as it was last fetched while valid.
type List struct {
	Address   string
	DER       []byte
	FetchedAt time.Time
}

// ListStore shares lists between processes and restarts. They are verified again when loaded; only FetchedAt is believed.
type ListStore interface {
	// LoadList returns nil if there is none.
	LoadList(ctx context.Context, address string) (*List, error)
	SaveList(ctx context.Context, l List) error
}

// Options says how a Trust learns of revocations.
type Options struct {
	// Fetch brings a CRL in DER or PEM, and returns when ctx ends. It is asked only for addresses that a trusted CA has signed.
	Fetch func(ctx context.Context, address string) ([]byte, error)
	Store ListStore        // optional
	Now   func() time.Time // default time.Now
	// Refresh is how often a list is fetched, by default every 6 hours. One whose nextUpdate has come is fetched sooner.
	Refresh time.Duration
	// Grace is how long a CA is trusted after a valid list of it was last fetched, by default 72 hours.
	Grace time.Duration
	// ListOptional accepts a certificate that names no CRL. One that names a CRL is checked all the same.
	ListOptional bool
}

// Trust judges certificates. It is safe for concurrent use.
type Trust struct {
	options     Options
	authorities []*Certificate // with the roots
	roots       []*Certificate
	verified    links
	sources     sources
	revoked     revocations
}

// NewTrust trusts the self-signed authorities as roots. The others are Sub-CAs, link certificates or signers of CRLs,
// and count only as far as they chain to a root. During a root's rollover give both roots and the link certificate: their
// names differ, so the link counts against the old root's path length, and one signer of CRLs may serve both.
func NewTrust(authorities []*Certificate, o Options) (*Trust, error) {
	o.Refresh, o.Grace = cmp.Or(o.Refresh, 6*time.Hour), cmp.Or(o.Grace, 72*time.Hour)
	if o.Refresh < 0 || o.Grace < 0 {
		return nil, errors.New("the refresh and the grace of CRLs must not be negative")
	}
	if o.Now == nil {
		o.Now = time.Now
	}
	t := &Trust{options: o, sources: sources{all: map[sourceKey]*source{}}}
	t.revoked.words = map[owner]map[owner]*word{}
	for _, c := range authorities {
		switch {
		case c == nil || c.masked == nil:
			return nil, errNotParsed()
		case c.Use != Authority && c.Use != ListSigning:
			return nil, refuse(WrongUse, c, "it is given as an authority, but may sign neither certificates nor CRLs")
		case slices.ContainsFunc(t.authorities, c.same):
			continue
		case c.Use == Authority && c.names(c) && c.signed.by(c):
			t.roots = append(t.roots, c)
		}
		t.authorities = append(t.authorities, c)
	}
	if len(t.roots) == 0 {
		return nil, errors.New("none of the authorities is a self-signed root")
	}
	return t, nil
}

func errNotParsed() *Error {
	return refuse(Malformed, nil, "it is missing, or did not come from Parse")
}

// Check passes c if it is now good for use by the party mpid; an empty mpid takes any. It returns the issuers, nearest first and
// without the root. presented are up to eight certificates that came with c: they may fill the chain, but are never roots.
//
// Signatures are remembered; time and revocation are judged at each call. A certificate counts from five minutes before
// its NotBefore, since clocks differ. Without a usable CRL, Check waits for the network for 30 seconds at most. A usable one that
// is due is updated in the background; at its first use, or after its nextUpdate, Check waits for the first 2 seconds of each try.
//
// The error is an *Error unless ctx has ended. With NoList the issuers are returned too, so that a holder can go on using its
// own certificate.
func (t *Trust) Check(ctx context.Context, c *Certificate, presented []*Certificate, use Use, mpid string) ([]*Certificate, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if c == nil || c.masked == nil {
		return nil, errNotParsed()
	}
	if len(presented) > maxPresented {
		return nil, refuse(Untrusted, c, "%d certificates came with it, and the limit is %d", len(presented), maxPresented)
	}
	chains, refusal := t.chains(c, presented)
	if refusal == nil {
		refusal = c.checkHolder(use, mpid)
	}
	if refusal != nil {
		return nil, refusal
	}
	ch, refusal := t.choose(ctx, chains)
	var issuers []*Certificate
	if ch != nil {
		issuers = ch[1:max(1, len(ch)-1)]
	}
	if refusal == nil {
		return issuers, nil
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return issuers, refusal
}

func (c *Certificate) checkHolder(use Use, mpid string) *Error {
	switch {
	case c.Use == "":
		return refuse(WrongUse, c, "its key usage fits no use in the profile")
	case c.Use != use:
		return refuse(WrongUse, c, "its use is %q, not %q", c.Use, use)
	case use == Authority || use == ListSigning:
	case c.key.Curve != brainpool.P256r1():
		return refuse(WrongUse, c, "its key is on %s, not brainpoolP256r1", c.key.Params().Name)
	case !strings.Contains(c.CommonName, ".EMT.MAK"):
		return refuse(WrongUse, c, "it is not for market communication: its CN lacks .EMT.MAK")
	case c.MPID == "":
		return refuse(WrongParty, c, "it has not one OU with an MP-ID")
	}
	if mpid != "" && c.MPID != mpid {
		return refuse(WrongParty, c, "it belongs to %q, not %.40q", c.MPID, mpid)
	}
	return nil
}
