package as4

import (
	"bytes"
	"crypto"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/internal/xmltree"
	"github.com/makoflow/makoflow/as4/pki"
)

// sample reads a file that another implementation wrote.
func sample(t *testing.T, name string) []byte {
	t.Helper()
	dir := os.Getenv("MAKOFLOW_REFERENCE")
	if dir == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	data, err := os.ReadFile(filepath.Join(dir, "samples", "as4", name))
	require.NoError(t, err)
	return data
}

// sampleKey makes a key of the nth scalar that the samples' README gives.
func sampleKey(t *testing.T, n int) pki.Key {
	scalar := regexp.MustCompile("scalar\\s+`([0-9a-f]{64})`").FindAllSubmatch(sample(t, "README.md"), -1)[n][1]
	sec1 := must(hex.DecodeString("30320201010420" + string(scalar) + "a00b06092b2403030208010107"))
	return must(pki.ParseKey(pem.EncodeToMemory(&pem.Block{Type: "EC PRIVATE KEY", Bytes: sec1})))
}

func TestSampleFromJavaOpens(t *testing.T) {
	t.Parallel()
	own := Identity{Certificate: must(pki.ParseAll(sample(t, "own/recipient.cert.pem")))[0], Key: sampleKey(t, 1)}
	now := func() time.Time { return time.Date(2027, 1, 1, 0, 0, 0, 0, time.UTC) }
	codec := &Codec{Trust: must(pki.NewTrust(must(pki.ParseAll(sample(t, "own/root.pem"))), pki.Options{ListOptional: true, Now: now}))}
	contentType, body := wire{string(sample(t, "own/envelope.xml")), "file@a.example", sample(t, "own/attachment.bin")}.join()
	r, err := codec.Open(t.Context(), contentType, bytes.NewReader(body), -1, func(string) []Identity { return []Identity{own} })
	require.NoError(t, err)
	assert.Equal(t, sample(t, "own/payload.edi"), must(io.ReadAll(r.File())))
	assert.Equal(t, []string{"market", "9800000000013", "9800000000021", "CONTRL"}, []string{string(r.Kind), r.From, r.To, r.Document.Type})

	// We would have said the same, element for element.
	ours := must(newDraft(must(userMessage(r.Message, "file@a.example")), "x")).messaging
	content := regexp.MustCompile(`<eb:UserMessage>.*`)
	assert.Equal(t, string(content.Find(r.Header)), string(content.Find(ours)))
}

func TestSampleFromASXDecrypts(t *testing.T) {
	t.Parallel()
	lines := strings.Split(string(sample(t, "asx-rs/swa-enc-bdew-fixed.mime")), "\n")
	document := must(xmltree.Parse([]byte("<a>" + lines[0] + "</a>")))
	var w walk
	key, own := w.encryptedKey(&envelope{document: document}, document.Root.Children[0]), sampleKey(t, 0)
	require.NoError(t, w.err)
	assert.True(t, key.isFor(must(pki.ParseAll(sample(t, "asx-rs/recipient-bp256.cert.pem")))[0]))
	assert.Zero(t, must(own.Agree(t.Context(), key.point))[0], "the point of this sample is that Z starts with a zero")
	for line, want := range map[int]string{2: "first part", 4: "second part"} {
		plain, err := key.decrypt(t.Context(), own, must(hex.DecodeString(strings.TrimSpace(lines[line]))))
		require.NoError(t, err)
		assert.Equal(t, want, string(plain))
	}
}

func TestSampleFromASXVerifies(t *testing.T) {
	t.Parallel()
	document := must(xmltree.Parse(sample(t, "asx-rs/asx-bp256.xml")))
	e := &envelope{document: document, security: document.Root.First(soap("Header"), wsse("Security"))}
	s, err := readSignature(e)
	require.NoError(t, err)
	sum := sha256.Sum256(s.signedInfo.Canonical(s.prefixes...))
	assert.True(t, must(pki.Software{}.Verify(t.Context(), s.signer.Point, sum[:], s.value)))
	assert.True(t, s.references[0].matches(e.local(s.references[0].uri).Canonical()))
}

// These are of Peppol, so Open refuses their RSA; all that comes before the algorithm is tried on them.
func TestSamplesFromPhase4Verify(t *testing.T) {
	t.Parallel()
	for name, sound := range map[string]bool{
		"governikus.as4in": true, "dataport1-mustunderstand.as4in": true, "helger.as4in": true, "dump-raw.as4out": true,
		"dataport1.as4in": false,
	} {
		dump := regexp.MustCompile(`\r?\n\r?\n`).Split(string(sample(t, "phase4/"+name)), 2)
		contentType := regexp.MustCompile(`(?im)^Content-Type: ([^\r\n]*)`).FindStringSubmatch(dump[0])[1]
		parts := must(related.NewReader(contentType, strings.NewReader(dump[1]), -1, 1<<20))
		e := must(parseEnvelope(must(parts.Envelope(xmltree.MaxSize))))

		var w walk
		root := w.one(e.security, ds("Signature"))
		s := signature{signedInfo: w.one(root, ds("SignedInfo"))}
		for _, r := range s.signedInfo.All(ds("Reference")) {
			s.references = append(s.references, w.reference(r))
		}
		sum := sha256.Sum256(s.signedInfo.Canonical(w.canonicalization(w.one(s.signedInfo, ds("CanonicalizationMethod")))...))
		signer := must(x509.ParseCertificate(w.certificates(e, w.keyPointer(w.one(root, ds("KeyInfo"))))[0]))
		value := w.base64(w.one(root, ds("SignatureValue")))
		require.NoError(t, rsa.VerifyPKCS1v15(signer.PublicKey.(*rsa.PublicKey), crypto.SHA256, sum[:], value))
		require.NoError(t, w.err, name)
		if err := s.checkElements(e); sound {
			require.NoError(t, err, name)
		} else {
			requireFault(t, err, FailedAuthentication, "digest of Messaging")
		}
		if part := must(parts.Attachment()); name == "dump-raw.as4out" {
			assert.True(t, part.Is(s.references[2].contentID))
		}
		_, err := theWorld().codec.Open(t.Context(), contentType, strings.NewReader(dump[1]), -1, theWorld().keys)
		requireFault(t, err, PolicyNoncompliance, "rsa-sha256")
	}
}
