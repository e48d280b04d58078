package testpki

import (
	"bytes"
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"math/big"
	"net/http"
	"path"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
)

const rootList, subList = "root.crl", "sub.crl"

var errNoSuchList = errors.New("no such CRL")

type revocation struct{ Serial *big.Int }

func (p *PKI) addresses(list string) []string {
	if p.options.CRLBase == "" {
		return nil
	}
	return []string{p.options.CRLBase + "/" + list}
}

// Revoke puts a holder's certificate on the Sub-CA's list, or the Sub-CA's on the root's.
func (p *PKI) Revoke(c *pki.Certificate) {
	p.mu.Lock()
	defer p.mu.Unlock()
	a := &p.sub
	if c.Issuer == p.root.Certificate.Subject {
		a = &p.root
	}
	a.revoked, a.list = append(a.revoked, revocation{c.Serial}), nil
}

// Fetch returns the current CRL in DER for an address that ends in root.crl or sub.crl, without the network.
// A list is valid as long as its CA, so it suits whatever clock a test has; a later one has a higher number.
func (p *PKI) Fetch(ctx context.Context, address string) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	a, ok := map[string]*authority{rootList: &p.root, subList: &p.sub}[path.Base(address)]
	if !ok {
		return nil, fmt.Errorf("%w: %q", errNoSuchList, address)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if a.list == nil {
		from := a.Certificate.NotBefore
		list := x509.RevocationList{Number: big.NewInt(time.Now().UnixNano()), ThisUpdate: from, NextUpdate: a.Certificate.NotAfter}
		for _, r := range a.revoked {
			entry := x509.RevocationListEntry{SerialNumber: r.Serial, RevocationTime: from}
			list.RevokedCertificateEntries = append(list.RevokedCertificateEntries, entry)
		}
		var err error
		if a.list, err = a.List(list); err != nil {
			return nil, err
		}
	}
	return bytes.Clone(a.list), nil
}

// ServeHTTP serves the CRLs of both CAs.
func (p *PKI) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch list, err := p.Fetch(r.Context(), r.URL.Path); {
	case errors.Is(err, errNoSuchList):
		http.NotFound(w, r)
	case err != nil:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	default:
		w.Header().Set("Content-Type", "application/pkix-crl")
		_, _ = w.Write(list)
	}
}
