package as4

import (
	"bytes"
	"crypto/sha256"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachKindIsOpenedAndItsReceiptAccepted(t *testing.T) {
	t.Parallel()
	w := theWorld()
	for _, kind := range []Kind{Market, Test, RequestSwitch, ConfirmSwitch} {
		m := message()
		m.Kind, m.ID, m.Document.Number = kind, `<"ä&'>`+strings.Repeat("x", 248), `A&B<"]]>`
		s := w.seal(t, m, strings.NewReader(edifact))
		assert.Len(t, must(io.ReadAll(s.Body())), int(s.Size))

		r, err := w.codec.Open(t.Context(), s.ContentType, s.Body(), -1, w.keys)
		require.NoError(t, err)
		sum := sha256.Sum256([]byte(edifact))
		assert.Equal(t, m, r.Message)
		assert.Equal(t, s.Header, r.Header)
		assert.Equal(t, sum[:], r.SHA256)
		assert.EqualValues(t, len(edifact), r.Size)
		assert.Equal(t, w.sender.sign.Certificate.Raw, r.Signer.Raw)
		for range 2 {
			assert.Equal(t, edifact, string(must(io.ReadAll(r.File()))))
		}

		made, err := w.codec.Receipt(t.Context(), r, w.recipient.sign)
		require.NoError(t, err)
		got, err := w.codec.CheckAnswer(t.Context(), s, ContentType, bytes.NewReader(made.XML))
		require.NoError(t, err)
		assert.Equal(t, made.ID, got.ID)
		assert.Equal(t, made.Time, got.Time)
		assert.Equal(t, made.XML, got.XML)
		assert.Equal(t, made.Signer.Raw, got.Signer.Raw)
	}
}

func TestARefusalReachesTheSender(t *testing.T) {
	t.Parallel()
	w := theWorld()
	s, _ := sound()
	f := requireRefused(t, altered(t, "REF1", "REF2"), FailedAuthentication, "digest of Messaging")
	assert.Equal(t, []string{message().ID, senderID, recipientID}, []string{f.MessageID, f.From, f.To})
	refusal, err := w.codec.Refusal(t.Context(), &f, &w.recipient.sign)
	require.NoError(t, err)
	_, err = w.codec.CheckAnswer(t.Context(), s, ContentType, bytes.NewReader(refusal))
	assert.Equal(t, &PartnerError{Code: FailedAuthentication, Description: "FailedAuthentication", Detail: f.Detail, Signed: true}, err)
}
