package pki

import (
	"context"
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	_ "crypto/sha512" // for crypto.SHA384 and crypto.SHA512
	"encoding/asn1"
	"errors"
	"fmt"
	"math/big"

	"github.com/ProtonMail/go-crypto/brainpool"
	"golang.org/x/crypto/cryptobyte"
	tag "golang.org/x/crypto/cryptobyte/asn1"
)

// scalarSize is the length of a coordinate, of r and of s on brainpoolP256r1.
const scalarSize = 32

var (
	oidECKey           = asn1.ObjectIdentifier{1, 2, 840, 10045, 2, 1}
	oidBrainpoolP256r1 = asn1.ObjectIdentifier{1, 3, 36, 3, 3, 2, 8, 1, 1, 7}

	curves = map[string]func() elliptic.Curve{
		"1.3.36.3.3.2.8.1.1.7":  brainpool.P256r1,
		"1.3.36.3.3.2.8.1.1.11": brainpool.P384r1,
		"1.3.36.3.3.2.8.1.1.13": brainpool.P512r1,
		"1.2.840.10045.3.1.7":   elliptic.P256,
		"1.3.132.0.34":          elliptic.P384,
		"1.3.132.0.35":          elliptic.P521,
	}
	// hashes is by the OIDs of ecdsa-with-SHA256 to ecdsa-with-SHA512.
	hashes = map[string]crypto.Hash{
		"1.2.840.10045.4.3.2": crypto.SHA256,
		"1.2.840.10045.4.3.3": crypto.SHA384,
		"1.2.840.10045.4.3.4": crypto.SHA512,
	}
)

// Curve does the work on brainpoolP256r1 that needs no long-lived key. Points are uncompressed: 04, X, Y.
type Curve interface {
	// Verify checks a signature of r then s. An error is our fault, false is the signer's.
	Verify(ctx context.Context, point, digest, signature []byte) (bool, error)
	// AgreeOnce makes a one-time key, and returns its point and the 32 bytes of the X it shares with point.
	AgreeOnce(ctx context.Context, point []byte) (own, z []byte, err error)
}

// Software is the Curve of this process. It is not constant time, which does no harm here:
// verifying has no secret, and a one-time key cannot be timed repeatedly.
type Software struct{}

// Verify implements Curve. A point off the curve is false, not an error.
func (Software) Verify(ctx context.Context, point, digest, signature []byte) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	key, err := publicKey(brainpool.P256r1(), point)
	if err != nil || len(signature) != 2*scalarSize || len(digest) == 0 {
		return false, nil
	}
	r, s := new(big.Int).SetBytes(signature[:scalarSize]), new(big.Int).SetBytes(signature[scalarSize:])
	return ecdsa.Verify(key, digest, r, s), nil
}

// AgreeOnce implements Curve.
func (Software) AgreeOnce(ctx context.Context, point []byte) (own, z []byte, err error) {
	if err := CheckPoint(point); err != nil {
		return nil, nil, err
	}
	key, err := ecdsa.GenerateKey(brainpool.P256r1(), rand.Reader)
	if err != nil {
		return nil, nil, err
	}
	if z, err = (&softwareKey{key}).Agree(ctx, point); err != nil {
		return nil, nil, err
	}
	return append([]byte{4}, pair(key.X, key.Y)...), z, nil //nolint:staticcheck // the successors know only NIST curves
}

func pair(a, b *big.Int) []byte {
	out := make([]byte, 2*scalarSize)
	a.FillBytes(out[:scalarSize])
	b.FillBytes(out[scalarSize:])
	return out
}

// CheckPoint refuses a point that is not uncompressed and on brainpoolP256r1.
func CheckPoint(point []byte) error {
	_, err := publicKey(brainpool.P256r1(), point)
	return err
}

// publicKey is the only way from foreign bytes to the curves, which panic on a point that is not theirs.
// The range is checked here because brainpool's IsOnCurve reduces the coordinates first.
func publicKey(curve elliptic.Curve, point []byte) (*ecdsa.PublicKey, error) {
	params := curve.Params()
	size := (params.BitSize + 7) / 8
	if len(point) != 1+2*size || point[0] != 4 {
		return nil, fmt.Errorf("the key is not an uncompressed point of %s", params.Name)
	}
	x, y := new(big.Int).SetBytes(point[1:1+size]), new(big.Int).SetBytes(point[1+size:])
	if x.Cmp(params.P) >= 0 || y.Cmp(params.P) >= 0 || !curve.IsOnCurve(x, y) { //nolint:staticcheck // crypto/ecdh knows only NIST curves
		return nil, fmt.Errorf("the key's point is not on %s", params.Name)
	}
	return &ecdsa.PublicKey{Curve: curve, X: x, Y: y}, nil //nolint:staticcheck // the successors know only NIST curves
}

func parsePublicKey(spki cryptobyte.String) (key *ecdsa.PublicKey, point []byte, err error) {
	var info, algorithm cryptobyte.String
	var kind, name asn1.ObjectIdentifier
	if !spki.ReadASN1(&info, tag.SEQUENCE) || !spki.Empty() || !info.ReadASN1(&algorithm, tag.SEQUENCE) ||
		!algorithm.ReadASN1ObjectIdentifier(&kind) || !info.ReadASN1BitStringAsBytes(&point) || !info.Empty() {
		return nil, nil, errors.New("the key is not a SubjectPublicKeyInfo")
	}
	if !kind.Equal(oidECKey) {
		return nil, nil, fmt.Errorf("the key is of type %.60s, not on an elliptic curve", kind)
	}
	if !algorithm.ReadASN1ObjectIdentifier(&name) || !algorithm.Empty() {
		return nil, nil, errors.New("the key does not name its curve")
	}
	curve, ok := curves[name.String()]
	if !ok {
		return nil, nil, fmt.Errorf("the key is on the unknown curve %.60s", name)
	}
	key, err = publicKey(curve(), point)
	return key, point, err
}

// signed is the outer form that certificates and CRLs share.
type signed struct {
	content   cryptobyte.String // what is signed, with its tag
	digest    []byte
	signature []byte
}

func parseSigned(der cryptobyte.String) (s signed, err error) {
	var outer, algorithm cryptobyte.String
	var name asn1.ObjectIdentifier
	if !der.ReadASN1(&outer, tag.SEQUENCE) || !der.Empty() || !outer.ReadASN1Element(&s.content, tag.SEQUENCE) ||
		!outer.ReadASN1(&algorithm, tag.SEQUENCE) || !algorithm.ReadASN1ObjectIdentifier(&name) ||
		!outer.ReadASN1BitStringAsBytes(&s.signature) || !outer.Empty() {
		return s, errors.New("it is not signed X.509 data in DER")
	}
	hash, ok := hashes[name.String()]
	if !ok {
		return s, fmt.Errorf("it is signed by the algorithm %.60s, not by ECDSA with SHA-256, SHA-384 or SHA-512", name)
	}
	h := hash.New()
	h.Write(s.content)
	s.digest = h.Sum(nil)
	return s, nil
}

func (s signed) by(c *Certificate) bool {
	return ecdsa.VerifyASN1(c.key, s.digest, s.signature)
}
