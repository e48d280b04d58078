package pki_test

import (
	"bytes"
	"crypto/elliptic"
	"crypto/sha256"
	"crypto/x509"
	"encoding/asn1"
	"encoding/pem"
	"math/big"
	"slices"
	"testing"

	"github.com/ProtonMail/go-crypto/brainpool"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

var curveID = must(asn1.Marshal(asn1.ObjectIdentifier{1, 3, 36, 3, 3, 2, 8, 1, 1, 7}))

func armour(kind string, content []byte) []byte {
	return pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: content})
}

func sec1(scalar []byte) []byte {
	return armour("EC PRIVATE KEY", der(0x30, der(2, []byte{1}), der(4, scalar), der(0xa0, curveID)))
}

func TestSignAndVerify(t *testing.T) {
	t.Parallel()
	_, triple := market()
	point, digest := triple.Sign.Certificate.Point, sha256.Sum256(nil)
	signature := must(triple.Sign.Key.Sign(t.Context(), digest[:]))
	verify := func(point, digest, signature []byte) bool {
		return must(pki.Software{}.Verify(t.Context(), point, digest, signature))
	}
	require.True(t, verify(point, digest[:], signature))
	require.False(t, verify(triple.TLS.Certificate.Point, digest[:], signature))
	require.False(t, verify(point, make([]byte, 32), signature))
	require.False(t, verify(point, nil, signature))
	order := brainpool.P256r1().Params().N.Bytes()
	for _, bad := range [][]byte{nil, signature[:63], make([]byte, 64), slices.Concat(signature[:32], order), slices.Concat(order, order)} {
		require.False(t, verify(point, digest[:], bad))
	}
}

func TestAgreementKeepsLeadingZeros(t *testing.T) {
	t.Parallel()
	one := must(pki.ParseKey(sec1([]byte{1})))
	small := smallPoint()
	require.Equal(t, small[1:33], must(one.Agree(t.Context(), small)))
}

// smallPoint is the point with the least X.
func smallPoint() []byte {
	params := brainpool.P256r1().Params()
	a, _ := new(big.Int).SetString("7D5A0975FC2C3057EEF67530417AFFE7FB8055C126DC5C6CE94A4B44F330B5D9", 16) // RFC 5639, section 3.4
	b, _ := new(big.Int).SetString("26DC5C6CE94A4B44F330B5D9BBD77CBF958416295CF7E1CE6BCCDC18FF8C07B6", 16)
	for x := int64(1); ; x++ {
		square := new(big.Int).Mul(a, big.NewInt(x))
		square.Add(square, b).Add(square, big.NewInt(x*x*x)).Mod(square, params.P)
		if y := new(big.Int).ModSqrt(square, params.P); y != nil {
			return slices.Concat([]byte{4}, big.NewInt(x).FillBytes(make([]byte, 32)), y.FillBytes(make([]byte, 32)))
		}
	}
}

func TestNoBadPointReachesTheCurve(t *testing.T) {
	t.Parallel()
	_, triple := market()
	good := smallPoint()
	require.NoError(t, pki.CheckPoint(good))
	off, unreduced := bytes.Clone(good), bytes.Clone(good)
	off[64] ^= 1
	new(big.Int).Add(new(big.Int).SetBytes(good[1:33]), brainpool.P256r1().Params().P).FillBytes(unreduced[1:33])
	infinity, compressed := append([]byte{4}, make([]byte, 64)...), append([]byte{2}, good[1:33]...)
	for _, point := range [][]byte{nil, {0}, off, unreduced, infinity, compressed, newCA("NIST", nil).Certificate.Point} {
		require.Error(t, pki.CheckPoint(point))
		require.Error(t, second(triple.Encrypt.Key.Agree(t.Context(), point)))
		_, _, err := pki.Software{}.AgreeOnce(t.Context(), point)
		require.Error(t, err)
		require.False(t, must(pki.Software{}.Verify(t.Context(), point, good[:32], good[1:])))
	}
}

func TestCheckPair(t *testing.T) {
	t.Parallel()
	_, triple := market()
	require.NoError(t, pki.CheckPair(t.Context(), triple.Sign.Certificate, triple.Sign.Key))
	require.NoError(t, pki.CheckPair(t.Context(), triple.Encrypt.Certificate, triple.Encrypt.Key))
	require.ErrorContains(t, pki.CheckPair(t.Context(), triple.Sign.Certificate, triple.Encrypt.Key), "does not belong")
	require.ErrorContains(t, pki.CheckPair(t.Context(), triple.Encrypt.Certificate, triple.Sign.Key), "does not belong")
}

func TestParseKeyRefuses(t *testing.T) {
	t.Parallel()
	nist := newKey(elliptic.P256())
	for i, row := range []struct {
		file    []byte
		problem string
	}{
		{nil, "no private key"},
		{append(sec1([]byte{1}), sec1([]byte{2})...), "more than one"},
		{sec1([]byte{0}), "out of range"},
		{sec1(brainpool.P256r1().Params().N.Bytes()), "out of range"},
		{armour("ENCRYPTED PRIVATE KEY", nil), "encrypted"},
		{armour("EC PRIVATE KEY", must(x509.MarshalECPrivateKey(nist))), "brainpoolP256r1"},
		{armour("PRIVATE KEY", must(x509.MarshalPKCS8PrivateKey(nist))), "brainpoolP256r1"},
		{armour("PRIVATE KEY", []byte("x")), "not PKCS#8"},
	} {
		require.ErrorContains(t, second(pki.ParseKey(row.file)), row.problem, "row %d", i)
	}
}
