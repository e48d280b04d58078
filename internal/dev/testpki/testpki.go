// Package testpki is a throwaway PKI in the shape of the SM-PKI, for tests and the development stack:
// a brainpoolP512r1 root, a brainpoolP384r1 Sub-CA, three brainpoolP256r1 certificates for each holder, and CRLs.
package testpki

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"fmt"
	"net"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/ProtonMail/go-crypto/brainpool"
	"golang.org/x/sync/errgroup"

	"github.com/makoflow/makoflow/as4/pki"
)

// Options shapes a new PKI.
type Options struct {
	CRLBase string    // where ServeHTTP is reached, such as http://127.0.0.1:1234; with "" no certificate names a CRL
	Now     time.Time // default the present. The CAs and their lists are valid from ten years before it to twenty after
}

// PKI is a root with one Sub-CA. It is safe for concurrent use.
type PKI struct {
	options   Options
	root, sub authority
	mu        sync.Mutex // for the revocations and lists of both
}

type authority struct {
	*Signer
	revoked []revocation
	list    []byte // nil until asked for, and after a revocation
}

// New makes a PKI with new keys.
func New(o Options) (*PKI, error) {
	o.CRLBase = strings.TrimSuffix(o.CRLBase, "/")
	p := &PKI{options: o}
	template := x509.Certificate{
		Subject: subject("Test-Root.CA"), NotBefore: p.now().AddDate(-10, 0, 0), NotAfter: p.now().AddDate(20, 0, 0),
		BasicConstraintsValid: true, IsCA: true, MaxPathLen: 1, KeyUsage: x509.KeyUsageCertSign | x509.KeyUsageCRLSign,
	}
	var err error
	if p.root.Signer, err = certifyNew(template, brainpool.P512r1(), nil); err != nil {
		return nil, fmt.Errorf("make the root: %w", err)
	}
	template.Subject, template.MaxPathLen, template.MaxPathLenZero = subject("Test-Sub.CA"), 0, true
	template.CRLDistributionPoints = p.addresses(rootList)
	if p.sub.Signer, err = certifyNew(template, brainpool.P384r1(), p.root.Signer); err != nil {
		return nil, fmt.Errorf("make the Sub-CA: %w", err)
	}
	return p, nil
}

func certifyNew(template x509.Certificate, curve elliptic.Curve, issuer *Signer) (*Signer, error) {
	key, err := ecdsa.GenerateKey(curve, rand.Reader)
	if err != nil {
		return nil, err
	}
	return Certify(template, key, issuer)
}

func (p *PKI) now() time.Time {
	if p.options.Now.IsZero() {
		return time.Now()
	}
	return p.options.Now
}

// Authorities returns the root and the Sub-CA.
func (p *PKI) Authorities() []*pki.Certificate {
	return []*pki.Certificate{p.root.Certificate, p.sub.Certificate}
}

// Holder is a market partner to be certified.
type Holder struct {
	MPID, Endpoint      string    // with no Endpoint the certificates name none
	NotBefore, NotAfter time.Time // default a day ago, and two years ahead
}

// Triple is what a market partner holds.
type Triple struct{ Sign, Encrypt, TLS Pair }

// Pair is a certificate with its key.
type Pair struct {
	Certificate *pki.Certificate
	Key         pki.Key
	KeyPEM      []byte // PKCS#8
}

// Issue makes three keys and has the Sub-CA certify them.
func (p *PKI) Issue(h Holder) (*Triple, error) {
	sign := x509.Certificate{
		Subject: subject("Test.EMT.MAK", h.MPID), NotBefore: h.NotBefore, NotAfter: h.NotAfter,
		BasicConstraintsValid: true, KeyUsage: x509.KeyUsageDigitalSignature, CRLDistributionPoints: p.addresses(subList),
	}
	if h.NotBefore.IsZero() {
		sign.NotBefore = p.now().AddDate(0, 0, -1)
	}
	if h.NotAfter.IsZero() {
		sign.NotAfter = p.now().AddDate(2, 0, 0)
	}
	endpoint, err := url.Parse(h.Endpoint)
	if err != nil {
		return nil, fmt.Errorf("the endpoint of %s: %w", h.MPID, err)
	}
	if h.Endpoint != "" {
		sign.URIs = []*url.URL{endpoint}
	}
	encrypt, tls := sign, sign
	encrypt.KeyUsage = x509.KeyUsageKeyAgreement | x509.KeyUsageKeyEncipherment
	tls.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth}
	if host := endpoint.Hostname(); host != "" {
		tls.DNSNames = []string{host} // an IP address too: nginx compares a server's name with DNS names only
		if ip := net.ParseIP(host); ip != nil {
			tls.IPAddresses = []net.IP{ip}
		}
	}
	var t Triple
	var group errgroup.Group
	group.Go(func() error { return p.issue(sign, &t.Sign) })
	group.Go(func() error { return p.issue(encrypt, &t.Encrypt) })
	group.Go(func() error { return p.issue(tls, &t.TLS) })
	if err := group.Wait(); err != nil {
		return nil, fmt.Errorf("certify %s: %w", h.MPID, err)
	}
	return &t, nil
}

func (p *PKI) issue(template x509.Certificate, pair *Pair) error {
	s, err := certifyNew(template, brainpool.P256r1(), p.sub.Signer)
	if err != nil {
		return err
	}
	pair.Certificate = s.Certificate
	if pair.KeyPEM, err = encodeKey(s.Key); err != nil {
		return err
	}
	pair.Key, err = pki.ParseKey(pair.KeyPEM)
	return err
}
