package as4

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBothSidesCanTieTheReceiptToTheFile(t *testing.T) {
	t.Parallel()
	w, file := theWorld(), readings(100<<10)
	s := w.seal(t, message(), bytes.NewReader(file))
	r := must(w.codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, w.keys))
	receipt := must(w.codec.Receipt(t.Context(), r, w.recipient.sign))
	assert.Equal(t, split(s).envelope, string(r.Envelope))
	for _, attachment := range []io.Reader{s.Attachment(), iotest.OneByteReader(s.Attachment()), r.Attachment(), r.Attachment()} {
		packed := must(io.ReadAll(attachment))
		assert.Equal(t, file, must(io.ReadAll(&unpacking{packed: bytes.NewReader(packed)})))
		assert.Contains(t, string(receipt.XML), encode(referTo("", packed).digest))
		assert.Contains(t, string(r.Envelope), encode(referTo("", packed).digest))
	}

	m := message()
	m.Kind = RequestSwitch
	s = w.seal(t, m, nil)
	r = must(w.codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, w.keys))
	assert.Empty(t, must(io.ReadAll(io.MultiReader(s.Attachment(), r.Attachment()))))
	assert.Equal(t, split(s).envelope, string(r.Envelope))
}

// If this fails, compression has changed. A retry across the upgrade then has another digest than the first try, and a
// file that was kept unpacked no longer gives the digest in its receipt. Say so in the release's notes.
func TestAPackedFileKeepsItsDigest(t *testing.T) {
	t.Parallel()
	digest := func(file io.Reader) string {
		return fmt.Sprintf("%x", sha256.Sum256(must(pack(t.Context(), file, Limits{}))))
	}
	assert.Equal(t, "478c779ef91355e87d14433f19ad81f47f7c0fee995f01764e388e7e77da1be6", digest(strings.NewReader(edifact)))
	assert.Equal(t, "2ede252fe60c52540f3e8d66731f5ec3eef7f98c30782ad60dadf50c406b5a14", digest(bytes.NewReader(readings(200<<10))))
}

func TestClaimsAreProvenOnlyByTheSendersSignature(t *testing.T) {
	t.Parallel()
	spoilt := soundWire()
	spoilt.attachment[0] ^= 1
	for name, c := range map[string]struct {
		x      wire
		proven bool
	}{
		"a spoilt attachment":  {spoilt, true},
		"another service":      {written(t, `services/MP`, `services/FP`), true},
		"another recipient":    {written(t, recipientID, thirdID), true},
		"unsigned":             {altered(t, `<ds:Signature>.*</ds:Signature>`, ``), false},
		"a wrong signature":    {altered(t, `<ds:Reference `, `${0}Type="a" `), false},
		"a wrong digest":       {altered(t, `REF1`, `REF2`), false},
		"in another's name":    {written(t, senderID, thirdID), false},
		"that, and ill-formed": {written(t, senderID, thirdID, `services/MP`, `services/FP`), false},
	} {
		_, err := theWorld().open(t, c.x)
		var f *Error
		require.ErrorAs(t, err, &f, name)
		assert.Equal(t, message().ID, f.MessageID, name)
		assert.Equal(t, c.proven, f.Proven, name)
	}
}
