package pki

import (
	"bytes"
	"context"
	"crypto/ecdsa"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/ProtonMail/go-crypto/brainpool"
)

// Key is a long-lived brainpoolP256r1 key. In production it lives in a PKCS#11 token.
type Key interface {
	// Sign returns r then s, 64 bytes.
	Sign(ctx context.Context, digest []byte) ([]byte, error)
	// Agree returns Z, the 32 bytes of the X shared with an uncompressed point.
	Agree(ctx context.Context, point []byte) ([]byte, error)
}

// ParseKey reads one unencrypted key in PEM, as SEC 1 or PKCS#8.
// The key is held in memory and its arithmetic is not constant time, so it is for trials only.
func ParseKey(file []byte) (Key, error) {
	var found *pem.Block
	for block, rest := pem.Decode(bytes.TrimPrefix(file, byteOrderMark)); block != nil; block, rest = pem.Decode(rest) {
		if !strings.HasSuffix(block.Type, "PRIVATE KEY") {
			continue
		}
		if found != nil {
			return nil, errors.New("the file holds more than one private key")
		}
		found = block
	}
	switch {
	case found == nil:
		return nil, errors.New("the file holds no private key in PEM")
	case found.Type == "ENCRYPTED PRIVATE KEY" || found.Headers["DEK-Info"] != "":
		return nil, errors.New("the private key is encrypted")
	case found.Type == "EC PRIVATE KEY":
		return parseSEC1(found.Bytes, nil)
	case found.Type == "PRIVATE KEY":
		return parsePKCS8(found.Bytes)
	}
	return nil, errOtherCurve
}

var errOtherCurve = errors.New("the private key does not name the curve brainpoolP256r1")

func parsePKCS8(der []byte) (Key, error) {
	var info struct {
		Version   int
		Algorithm pkix.AlgorithmIdentifier
		Key       []byte
	}
	if rest, err := asn1.Unmarshal(der, &info); err != nil || len(rest) > 0 {
		return nil, errors.New("the private key is not PKCS#8")
	}
	var curve asn1.ObjectIdentifier
	if _, err := asn1.Unmarshal(info.Algorithm.Parameters.FullBytes, &curve); err != nil || !info.Algorithm.Algorithm.Equal(oidECKey) {
		return nil, errOtherCurve
	}
	return parseSEC1(info.Key, curve)
}

// parseSEC1 takes the curve that a wrapping names, if there is one.
func parseSEC1(der []byte, curve asn1.ObjectIdentifier) (Key, error) {
	var key struct {
		Version int
		Scalar  []byte
		Curve   asn1.ObjectIdentifier `asn1:"optional,explicit,tag:0"`
	}
	if rest, err := asn1.Unmarshal(der, &key); err != nil || len(rest) > 0 || key.Version != 1 {
		return nil, errors.New("the private key is not SEC 1")
	}
	if curve == nil {
		curve = key.Curve
	}
	if !curve.Equal(oidBrainpoolP256r1) || key.Curve != nil && !key.Curve.Equal(curve) {
		return nil, errOtherCurve
	}
	d := new(big.Int).SetBytes(key.Scalar)
	if d.Sign() == 0 || d.Cmp(brainpool.P256r1().Params().N) >= 0 {
		return nil, errors.New("the private key is out of range")
	}
	// Neither signing nor agreeing reads the public point, which would cost a multiplication.
	public := ecdsa.PublicKey{Curve: brainpool.P256r1()}
	return &softwareKey{&ecdsa.PrivateKey{PublicKey: public, D: d}}, nil //nolint:staticcheck // the successors know only NIST curves
}

type softwareKey struct{ key *ecdsa.PrivateKey }

func (k *softwareKey) Sign(ctx context.Context, digest []byte) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r, s, err := ecdsa.Sign(rand.Reader, k.key, digest)
	if err != nil {
		return nil, err
	}
	return pair(r, s), nil
}

func (k *softwareKey) Agree(ctx context.Context, point []byte) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	other, err := publicKey(k.key.Curve, point)
	if err != nil {
		return nil, err
	}
	// The curve's order is prime, so no point on it leads to infinity.
	x, _ := k.key.ScalarMult(other.X, other.Y, k.key.D.Bytes()) //nolint:staticcheck // crypto/ecdh knows only NIST curves
	return x.FillBytes(make([]byte, scalarSize)), nil
}

// CheckPair refuses a key that is not the certificate's. It tries what c.Use needs, since a token may allow a key nothing else.
func CheckPair(ctx context.Context, c *Certificate, k Key) error {
	if err := CheckPoint(c.Point); err != nil {
		return refuse(Malformed, c, "%v", err)
	}
	try := trySigning
	if c.Use == Encryption {
		try = tryAgreeing
	}
	switch fits, err := try(ctx, c.Point, k); {
	case err != nil:
		return fmt.Errorf("try the key of %q: %w", c.Subject, err)
	case !fits:
		return fmt.Errorf("the key does not belong to the certificate %q, serial %X", c.Subject, c.Serial)
	}
	return nil
}

func trySigning(ctx context.Context, point []byte, k Key) (bool, error) {
	digest := sha256.Sum256([]byte("trial of a key " + rand.Text()))
	signature, err := k.Sign(ctx, digest[:])
	if err != nil {
		return false, err
	}
	return Software{}.Verify(ctx, point, digest[:], signature)
}

func tryAgreeing(ctx context.Context, point []byte, k Key) (bool, error) {
	own, want, err := Software{}.AgreeOnce(ctx, point)
	if err != nil {
		return false, err
	}
	got, err := k.Agree(ctx, own)
	return subtle.ConstantTimeCompare(got, want) == 1, err
}
