package pkcs11

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"encoding/pem"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

func TestConcurrentRequestsGetTheirOwnAnswers(t *testing.T) {
	t.Parallel()
	for _, kind := range []string{"soft", "hardware", "one-session"} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, kind)
			token := r.open()
			require.IsType(t, curve{}, token.Curve())
			signer, decrypter := r.key(token, ours.Sign), r.key(token, ours.Encrypt)
			var wg sync.WaitGroup
			for i := range 24 {
				wg.Go(func() {
					digest := bytes.Repeat([]byte{byte(i + 1)}, 32)
					signature, err := signer.Sign(t.Context(), digest)
					assert.NoError(t, err)
					valid, err := token.Curve().Verify(t.Context(), ours.Sign.Certificate.Point, digest, signature)
					assert.True(t, valid, err)
					own, z, err := token.Curve().AgreeOnce(t.Context(), ours.Encrypt.Certificate.Point)
					assert.NoError(t, err)
					same, err := decrypter.Agree(t.Context(), own)
					assert.NoError(t, err)
					assert.Equal(t, z, same)
				})
			}
			wg.Wait()
		})
	}
}

func TestVerifyJudgesAsSoftwareDoes(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	c, point := r.open().Curve(), ours.Sign.Certificate.Point
	signature, err := ours.Sign.Key.Sign(t.Context(), digest)
	require.NoError(t, err)
	for name, v := range map[string]struct {
		point, digest, signature []byte
		valid                    bool
		asked                    int
	}{
		"valid":           {point, digest, signature, true, 1},
		"other digest":    {point, flipped(digest), signature, false, 1},
		"other signature": {point, digest, flipped(signature), false, 1},
		"other signer":    {theirs.Sign.Certificate.Point, digest, signature, false, 1},
		"zeros":           {point, digest, make([]byte, 64), false, 1},
		"out of range":    {point, digest, bytes.Repeat([]byte{0xff}, 64), false, 1},
		"short signature": {point, digest, signature[:63], false, 0},
		"no digest":       {point, nil, signature, false, 0},
		"off the curve":   {flipped(point), digest, signature, false, 0},
	} {
		before := r.count("verify")
		valid, err := c.Verify(t.Context(), v.point, v.digest, v.signature)
		assert.NoError(t, err, name)
		assert.Equal(t, v.valid, valid, name)
		assert.Equal(t, v.asked, r.count("verify")-before, name)
	}
	assert.Equal(t, 1, r.count("login"))
}

func flipped(b []byte) []byte {
	b = bytes.Clone(b)
	b[len(b)-1] ^= 1
	return b
}

func TestBadInputDoesNotReachTheToken(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	token := r.open()
	key, before := r.key(token, ours.Encrypt), r.events()
	for _, point := range [][]byte{nil, {0}, flipped(theirs.Encrypt.Certificate.Point), theirs.Encrypt.Certificate.Point[:33]} {
		_, err := key.Agree(t.Context(), point)
		assert.Error(t, err)
		_, _, err = token.Curve().AgreeOnce(t.Context(), point)
		assert.Error(t, err)
	}
	_, err := key.Sign(t.Context(), digest[:20])
	assert.ErrorContains(t, err, "has 20 bytes")
	assert.Equal(t, before, r.events())
}

func TestSecretKeepsItsLeadingZero(t *testing.T) {
	t.Parallel()
	r := newRig(t, "strip-zero")
	token := r.open()
	key := r.key(token, ours.Encrypt)
	var own, z []byte
	for tries := 0; z == nil || z[0] != 0; tries++ { // one in 170 has it
		require.Less(t, tries, 5000)
		var err error
		own, z, err = token.Curve().AgreeOnce(t.Context(), ours.Encrypt.Certificate.Point)
		require.NoError(t, err)
		require.Len(t, z, 32)
	}
	r.revoke("strip-zero")
	for _, k := range []pki.Key{key, ours.Encrypt.Key} {
		same, err := k.Agree(t.Context(), own)
		require.NoError(t, err)
		assert.Equal(t, z, same)
	}
}

func TestSecretOfAnotherImplementation(t *testing.T) {
	t.Parallel()
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	read := func(name, pattern string) string {
		text, err := os.ReadFile(filepath.Join(reference, "samples", "as4", name))
		require.NoError(t, err)
		match := regexp.MustCompile(pattern).FindSubmatch(text)
		require.NotNil(t, match, pattern)
		return string(match[1])
	}
	const pkcs8 = "3042020100301406072a8648ce3d020106092b2403030208010107042730250201010420" // then the scalar
	der, err := hex.DecodeString(pkcs8 + read("README.md", "recipient's scalar\\s+`(\\w{64})`"))
	require.NoError(t, err)
	point, err := base64.StdEncoding.DecodeString(read("asx-rs/swa-enc-bdew-fixed.mime", `PublicKey>([^<]+)<`))
	require.NoError(t, err)
	certificates, err := pki.ParseAll([]byte(read("asx-rs/recipient-bp256.cert.pem", `(?s)(.*)`)))
	require.NoError(t, err)

	r := newRig(t)
	require.NoError(t, r.soft.Import(t.Context(), "asx", pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der})))
	key, err := r.open().Key(t.Context(), certificates[0], "")
	require.NoError(t, err)
	z, err := key.Agree(t.Context(), point)
	require.NoError(t, err)
	assert.Equal(t, read("README.md", "\\| Z .*`(00\\w{62})`"), hex.EncodeToString(z))
}

func TestSessionObjectsAreBounded(t *testing.T) {
	t.Parallel()
	r := newRig(t, "one-session")
	token := r.open()
	key := r.key(token, ours.Encrypt)
	alive := func() int { return r.count("made") - r.count("destroyed") }
	var own []byte
	for range 40 {
		var err error
		own, _, err = token.Curve().AgreeOnce(t.Context(), ours.Encrypt.Certificate.Point)
		require.NoError(t, err)
		_, err = token.Curve().Verify(t.Context(), own, digest, make([]byte, 64))
		require.NoError(t, err)
	}
	assert.Equal(t, 32, alive(), "the public keys that one session keeps")

	made := r.count("made")
	_, err := token.Curve().Verify(t.Context(), own, digest, make([]byte, 64))
	require.NoError(t, err)
	assert.Equal(t, made, r.count("made"), "a known public key is used again")

	r.order("no-secrets")
	_, err = key.Agree(t.Context(), own)
	require.ErrorContains(t, err, "read the shared secret")
	_, _, err = token.Curve().AgreeOnce(t.Context(), own)
	require.NoError(t, err, "software steps in")
	assert.Equal(t, 32, alive(), "failures leave nothing behind")
}

func TestCurveIsSoftwareIfTheTokenCannot(t *testing.T) {
	t.Parallel()
	for _, order := range []string{"no-verifying", "no-generating"} {
		r := newRig(t, order)
		token := r.open()
		assert.Equal(t, pki.Software{}, token.Curve(), order)
		assert.NoError(t, signs(t.Context(), r.key(token, ours.Sign)), order)
	}
}
