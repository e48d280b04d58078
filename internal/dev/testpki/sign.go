package testpki

import (
	"cmp"
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/makoflow/makoflow/as4/pki"
)

var (
	oidECKey = asn1.ObjectIdentifier{1, 2, 840, 10045, 2, 1}
	curveIDs = map[string]asn1.ObjectIdentifier{
		"brainpoolP256r1": {1, 3, 36, 3, 3, 2, 8, 1, 1, 7},
		"brainpoolP384r1": {1, 3, 36, 3, 3, 2, 8, 1, 1, 11},
		"brainpoolP512r1": {1, 3, 36, 3, 3, 2, 8, 1, 1, 13},
		"P-256":           {1, 2, 840, 10045, 3, 1, 7},
		"P-384":           {1, 3, 132, 0, 34},
	}
	// standIn lets crypto/x509, which knows no brainpool, do the encoding. Its point and signature are then replaced.
	standIn = sync.OnceValues(func() (*ecdsa.PrivateKey, error) { return ecdsa.GenerateKey(elliptic.P256(), rand.Reader) })
)

// Signer is a certificate with its key. With Certify, tests build the chains and lists that a PKI would not issue.
type Signer struct {
	Certificate *pki.Certificate
	Key         *ecdsa.PrivateKey
}

type envelope struct {
	Content   asn1.RawValue
	Algorithm asn1.RawValue
	Signature asn1.BitString
}

// Certify issues a certificate for key as the template says, self-signed if issuer is nil.
// It fills in the serial number and the key identifier where the template has none.
func Certify(template x509.Certificate, key *ecdsa.PrivateKey, issuer *Signer) (*Signer, error) {
	point := pointOf(key)
	if template.SubjectKeyId == nil {
		id := sha256.Sum256(point)
		template.SubjectKeyId = id[:20]
	}
	parent, signingKey := &template, key
	if issuer != nil {
		var err error
		if parent, err = issuer.parent(); err != nil {
			return nil, err
		}
		signingKey, template.AuthorityKeyId = issuer.Key, parent.SubjectKeyId
	}
	template.SignatureAlgorithm = cmp.Or(template.SignatureAlgorithm, algorithmFor(signingKey))
	stand, err := standIn()
	if err != nil {
		return nil, err
	}
	der, err := x509.CreateCertificate(rand.Reader, &template, parent, stand.Public(), stand)
	if err != nil {
		return nil, err
	}
	e, fields, err := open(der)
	if err != nil {
		return nil, err
	}
	fields[keyField].FullBytes, err = asn1.Marshal(struct {
		Algorithm keyAlgorithm
		Point     asn1.BitString
	}{algorithmOf(key), bits(point)})
	if err != nil {
		return nil, err
	}
	if der, err = seal(e, fields, template.SignatureAlgorithm, signingKey); err != nil {
		return nil, err
	}
	c, err := pki.Parse(der)
	return &Signer{c, key}, err
}

// List signs a CRL as the template says, whatever the signer's key usage.
func (s *Signer) List(template x509.RevocationList) ([]byte, error) {
	parent, err := s.parent()
	if err != nil {
		return nil, err
	}
	stand, err := standIn()
	if err != nil {
		return nil, err
	}
	template.SignatureAlgorithm = algorithmFor(s.Key)
	der, err := x509.CreateRevocationList(rand.Reader, &template, parent, stand)
	if err != nil {
		return nil, err
	}
	e, fields, err := open(der)
	if err != nil {
		return nil, err
	}
	return seal(e, fields, template.SignatureAlgorithm, s.Key)
}

// The places of subject and key among a certificate's fields.
const subjectField, keyField = 5, 6

// parent is as much of the signer as crypto/x509 needs of an issuer.
func (s *Signer) parent() (*x509.Certificate, error) {
	_, fields, err := open(s.Certificate.Raw)
	if err != nil {
		return nil, err
	}
	name := fields[subjectField].FullBytes
	return &x509.Certificate{RawSubject: name, SubjectKeyId: s.Certificate.SKI, KeyUsage: x509.KeyUsageCRLSign}, nil
}

func open(der []byte) (e envelope, fields []asn1.RawValue, err error) {
	if _, err = asn1.Unmarshal(der, &e); err == nil {
		_, err = asn1.Unmarshal(e.Content.FullBytes, &fields)
	}
	return e, fields, err
}

func seal(e envelope, fields []asn1.RawValue, algorithm x509.SignatureAlgorithm, key *ecdsa.PrivateKey) (der []byte, err error) {
	hash, ok := map[x509.SignatureAlgorithm]crypto.Hash{
		x509.ECDSAWithSHA256: crypto.SHA256, x509.ECDSAWithSHA384: crypto.SHA384, x509.ECDSAWithSHA512: crypto.SHA512,
	}[algorithm]
	if !ok {
		return nil, fmt.Errorf("cannot sign with %s", algorithm)
	}
	if e.Content.FullBytes, err = asn1.Marshal(fields); err != nil {
		return nil, err
	}
	h := hash.New()
	h.Write(e.Content.FullBytes)
	signature, err := ecdsa.SignASN1(rand.Reader, key, h.Sum(nil))
	if err != nil {
		return nil, err
	}
	e.Signature = bits(signature)
	return asn1.Marshal(e)
}

func algorithmFor(key *ecdsa.PrivateKey) x509.SignatureAlgorithm {
	switch key.Params().BitSize {
	case 512:
		return x509.ECDSAWithSHA512
	case 384:
		return x509.ECDSAWithSHA384
	}
	return x509.ECDSAWithSHA256
}

func bits(b []byte) asn1.BitString { return asn1.BitString{Bytes: b, BitLength: 8 * len(b)} }

type keyAlgorithm struct{ Kind, Curve asn1.ObjectIdentifier }

func algorithmOf(key *ecdsa.PrivateKey) keyAlgorithm {
	return keyAlgorithm{oidECKey, curveIDs[key.Params().Name]}
}

type pkcs8 struct {
	Version   int
	Algorithm keyAlgorithm
	Key       []byte
}

type sec1 struct {
	Version int
	Scalar  []byte
	Point   asn1.BitString `asn1:"explicit,tag:1"`
}

//nolint:staticcheck // the successors know only NIST curves
func pointOf(key *ecdsa.PrivateKey) []byte { return elliptic.Marshal(key.Curve, key.X, key.Y) }

//nolint:staticcheck // the successors know only NIST curves
func encodeKey(key *ecdsa.PrivateKey) ([]byte, error) {
	inner, err := asn1.Marshal(sec1{1, key.D.FillBytes(make([]byte, key.Params().BitSize/8)), bits(pointOf(key))})
	if err != nil {
		return nil, err
	}
	der, err := asn1.Marshal(pkcs8{0, algorithmOf(key), inner})
	return pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}), err
}

// decodeKey reads what encodeKey wrote of the key of c.
//
//nolint:staticcheck // the successors know only NIST curves
func decodeKey(file []byte, curve elliptic.Curve, c *pki.Certificate) (*ecdsa.PrivateKey, error) {
	block, _ := pem.Decode(file)
	if block == nil {
		return nil, errors.New("not PEM")
	}
	var outer pkcs8
	var inner sec1
	if _, err := asn1.Unmarshal(block.Bytes, &outer); err != nil {
		return nil, err
	}
	if _, err := asn1.Unmarshal(outer.Key, &inner); err != nil {
		return nil, err
	}
	size := curve.Params().BitSize / 8
	if string(inner.Point.Bytes) != string(c.Point) || len(c.Point) != 1+2*size {
		return nil, fmt.Errorf("not the key of %q", c.Subject)
	}
	x, y := new(big.Int).SetBytes(c.Point[1:1+size]), new(big.Int).SetBytes(c.Point[1+size:])
	return &ecdsa.PrivateKey{PublicKey: ecdsa.PublicKey{Curve: curve, X: x, Y: y}, D: new(big.Int).SetBytes(inner.Scalar)}, nil
}

func subject(commonName string, units ...string) pkix.Name {
	return pkix.Name{
		CommonName: commonName, Organization: []string{"makoflow-Test-PKI"}, OrganizationalUnit: units, Country: []string{"DE"},
	}
}
