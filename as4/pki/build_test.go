package pki_test

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"errors"
	"math/big"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/ProtonMail/go-crypto/brainpool"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

const (
	mpid = "9900000000004"
	day  = 24 * time.Hour
)

var (
	start = time.Date(2027, 3, 1, 12, 0, 0, 0, time.UTC)

	holderKey = sync.OnceValue(func() *ecdsa.PrivateKey { return newKey(brainpool.P256r1()) })
	// market is on the real curves. Tests of rules make their CAs on P-256, which is a hundred times faster.
	market = sync.OnceValues(func() (*testpki.PKI, *testpki.Triple) {
		p := must(testpki.New(testpki.Options{CRLBase: "http://ca.test"}))
		return p, must(p.Issue(testpki.Holder{MPID: mpid, Endpoint: "https://as4.test:8443/in"}))
	})
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newKey(curve elliptic.Curve) *ecdsa.PrivateKey {
	return must(ecdsa.GenerateKey(curve, rand.Reader))
}

type (
	signer = testpki.Signer
	change = func(*x509.Certificate)
)

func certify(c x509.Certificate, key *ecdsa.PrivateKey, issuer *signer, changes []change) *signer {
	c.NotBefore, c.NotAfter, c.BasicConstraintsValid = start.Add(-100*day), start.Add(100*day), true
	for _, change := range changes {
		change(&c)
	}
	return must(testpki.Certify(c, key, issuer))
}

func newCA(name string, issuer *signer, changes ...change) *signer {
	return caWithKey(name, newKey(elliptic.P256()), issuer, changes...)
}

func caWithKey(name string, key *ecdsa.PrivateKey, issuer *signer, changes ...change) *signer {
	c := x509.Certificate{Subject: pkix.Name{CommonName: name}, IsCA: true, MaxPathLen: -1}
	c.KeyUsage = x509.KeyUsageCertSign | x509.KeyUsageCRLSign
	return certify(c, key, issuer, changes)
}

func newHolder(issuer *signer, changes ...change) *pki.Certificate {
	c := x509.Certificate{Subject: pkix.Name{CommonName: "A.EMT.MAK", OrganizationalUnit: []string{mpid}}}
	c.KeyUsage = x509.KeyUsageDigitalSignature
	return certify(c, holderKey(), issuer, changes).Certificate
}

func usage(u x509.KeyUsage, extended ...x509.ExtKeyUsage) change {
	return func(c *x509.Certificate) { c.KeyUsage, c.ExtKeyUsage = u, extended }
}

func listSigner(c *x509.Certificate) { c.IsCA, c.KeyUsage = false, x509.KeyUsageCRLSign }

func until(d time.Duration) change { return func(c *x509.Certificate) { c.NotAfter = start.Add(d) } }

func pathLength(n int) change {
	return func(c *x509.Certificate) { c.MaxPathLen, c.MaxPathLenZero = n, n == 0 }
}

func listAt(addresses ...string) change {
	return func(c *x509.Certificate) { c.CRLDistributionPoints = addresses }
}

func with(e pkix.Extension) change {
	return func(c *x509.Certificate) { c.ExtraExtensions = append(c.ExtraExtensions, e) }
}

func critical(last int, value []byte) pkix.Extension {
	return pkix.Extension{Id: asn1.ObjectIdentifier{2, 5, 29, last}, Critical: true, Value: value}
}

// der writes one element with a tag as it is on the wire.
func der(tag byte, content ...[]byte) []byte {
	out := must(asn1.Marshal(slices.Concat(content...)))
	out[0] = tag
	return out
}

func pointName(address string) []byte { return der(0xa0, der(0xa0, der(0x86, []byte(address)))) }

func directoryName(name string) []byte {
	return der(0xa4, must(asn1.Marshal(pkix.Name{CommonName: name}.ToRDNSequence())))
}

func indirectAt(address, signer string) change {
	return with(critical(31, der(0x30, der(0x30, pointName(address), der(0xa2, directoryName(signer))))))
}

func certificates(signers ...*signer) (all []*pki.Certificate) {
	for _, s := range signers {
		all = append(all, s.Certificate)
	}
	return all
}

// refused returns the certificate at fault.
func refused(t *testing.T, err error, reason pki.Reason, detail string) *pki.Certificate {
	t.Helper()
	var refusal *pki.Error
	require.ErrorAs(t, err, &refusal)
	require.Equal(t, reason, refusal.Reason, "%v", err)
	require.Contains(t, refusal.Error(), detail)
	return refusal.Certificate
}

// world is the clock, the network and the store of a test.
type world struct {
	mu      sync.Mutex
	passed  time.Duration
	lists   map[string][]byte
	fetched []string
	number  int64
	stored  map[string]pki.List
	broken  error // of the store
}

func newWorld() *world { return &world{lists: map[string][]byte{}, stored: map[string]pki.List{}} }

func (w *world) options() pki.Options {
	return pki.Options{Fetch: w.fetch, Now: w.now, ListOptional: true}
}

func (w *world) trust(authorities ...*signer) *pki.Trust {
	return must(pki.NewTrust(certificates(authorities...), w.options()))
}

func (w *world) now() time.Time {
	w.mu.Lock()
	defer w.mu.Unlock()
	return start.Add(w.passed)
}

func (w *world) pass(d time.Duration) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.passed += d
}

func (w *world) fetch(_ context.Context, address string) ([]byte, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.fetched = append(w.fetched, address)
	if w.lists[address] == nil {
		return nil, errors.New("down")
	}
	return w.lists[address], nil
}

// fetches returns the addresses asked for since the last call.
func (w *world) fetches() (addresses []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	addresses, w.fetched = w.fetched, nil
	return addresses
}

func (w *world) serve(address string, list []byte) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.lists[address] = list
}

type listChange = func(*x509.RevocationList)

// publish serves a list that is valid for a week from now.
func (w *world) publish(address string, s *signer, changes ...listChange) []byte {
	w.number++
	template := x509.RevocationList{Number: big.NewInt(w.number), ThisUpdate: w.now(), NextUpdate: w.now().Add(7 * day)}
	for _, change := range changes {
		change(&template)
	}
	list := must(s.List(template))
	w.serve(address, list)
	return list
}

func revoking(c *pki.Certificate, reason int, extensions ...pkix.Extension) listChange {
	return func(l *x509.RevocationList) {
		l.RevokedCertificateEntries = append(l.RevokedCertificateEntries,
			x509.RevocationListEntry{SerialNumber: c.Serial, RevocationTime: start, ReasonCode: reason, ExtraExtensions: extensions})
	}
}

func extended(e pkix.Extension) listChange {
	return func(l *x509.RevocationList) { l.ExtraExtensions = append(l.ExtraExtensions, e) }
}

func issuingPoint(fields ...[]byte) listChange { return extended(critical(28, der(0x30, fields...))) }

func (w *world) LoadList(_ context.Context, address string) (*pki.List, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if l, ok := w.stored[address]; ok && w.broken == nil {
		return &l, nil
	}
	return nil, w.broken
}

func (w *world) SaveList(_ context.Context, l pki.List) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.broken == nil {
		w.stored[l.Address] = l
	}
	return w.broken
}

func check(trust *pki.Trust, c *pki.Certificate, presented ...*signer) error {
	_, err := trust.Check(context.Background(), c, certificates(presented...), pki.Signing, mpid)
	return err
}
