package as4

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

func requireReason(t *testing.T, err error, code Code, reason pki.Reason) {
	t.Helper()
	requireFault(t, err, code, "certificate")
	var cause *pki.Error
	require.ErrorAs(t, err, &cause)
	assert.Equal(t, reason, cause.Reason)
}

func TestABadCertificateIsRefusedInEveryRole(t *testing.T) {
	t.Parallel()
	w := theWorld()
	swapped := func(p party) party { return party{p.encrypt, p.sign} }
	for name, c := range map[string]struct {
		reason  pki.Reason
		parties map[string]party
	}{
		"revoked":                   {pki.Revoked, w.revoked},
		"expired":                   {pki.Expired, w.expired},
		"foreign":                   {pki.Untrusted, w.foreign},
		"another party's valid one": {pki.WrongParty, map[string]party{senderID: w.third, recipientID: w.third}},
		"for another use":           {pki.WrongUse, map[string]party{senderID: swapped(w.sender), recipientID: swapped(w.recipient)}},
	} {
		t.Run(name, func(t *testing.T) {
			sender, recipient := c.parties[senderID], c.parties[recipientID]
			s := must(w.codec.Seal(t.Context(), message(), strings.NewReader(edifact), sender.sign, w.recipient.encrypt.Certificate))
			_, err := w.open(t, split(s))
			requireReason(t, err, FailedAuthentication, c.reason)

			_, err = w.codec.Seal(t.Context(), message(), strings.NewReader(edifact), w.sender.sign, recipient.encrypt.Certificate)
			requireReason(t, err, FailedAuthentication, c.reason)

			receipt := must(w.codec.Receipt(t.Context(), requireOpens(t, soundWire()), recipient.sign))
			requireReason(t, answer(t, string(receipt.XML)), InvalidReceipt, c.reason)
			assert.False(t, requirePartnerError(t, refusal(t, message().ID, &recipient.sign)).Signed)
		})
	}
}

func TestASoundCertificateWithAnothersKeyIsRefused(t *testing.T) {
	t.Parallel()
	x := soundWire()
	x.envelope = resign(t, x.envelope, theWorld().third.sign.Key)
	requireRefused(t, x, FailedAuthentication, "signature is wrong")
}

func TestAMissingRevocationListMayPassAndIsNotExplainedToThePartner(t *testing.T) {
	t.Parallel()
	w := theWorld()
	fetch := func(context.Context, string) ([]byte, error) { return nil, errBroken }
	codec := &Codec{Trust: must(pki.NewTrust(w.ca.Authorities(), pki.Options{Fetch: fetch}))}
	s, receipt := sound()
	_, err := codec.CheckAnswer(t.Context(), s, ContentType, bytes.NewReader(receipt.XML))
	requireReason(t, err, Other, pki.NoList)
	_, err = codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, w.keys)
	requireReason(t, err, Other, pki.NoList)
	require.ErrorContains(t, err, errBroken.Error())
	assert.NotContains(t, string(must(codec.Refusal(t.Context(), new(requireFault(t, err, Other, "")), nil))), errBroken.Error())
}

func TestTheKeyIsPickedByItsIdentifierInARollover(t *testing.T) {
	t.Parallel()
	w := theWorld()
	s, _ := sound()
	old := w.expired[recipientID].encrypt
	for _, keys := range [][]Identity{{old, w.recipient.encrypt}, {w.recipient.encrypt, old}} {
		_, err := w.codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, func(string) []Identity { return keys })
		require.NoError(t, err)
	}
	_, err := w.codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, func(string) []Identity { return []Identity{old} })
	requireFault(t, err, FailedDecryption, "not the recipient's")
}

func TestTheTokenBringsTheSubCA(t *testing.T) {
	t.Parallel()
	w := theWorld()
	codec := &Codec{Trust: must(pki.NewTrust(w.ca.Authorities()[:1], pki.Options{Fetch: w.ca.Fetch}))}
	signer := w.sender.sign
	signerFirst := `<ds:X509Data><ds:X509Certificate>` + encode(signer.Certificate.Raw) + `</ds:X509Certificate>` +
		`<ds:X509Certificate>` + encode(signer.Issuers[0].Raw) + `</ds:X509Certificate></ds:X509Data>`
	for _, x := range []wire{soundWire(), altered(t, `(</ds:SignatureValue><ds:KeyInfo>).*?(</ds:KeyInfo>)`, `$1`+signerFirst+`$2`)} {
		contentType, body := x.join()
		_, err := codec.Open(t.Context(), contentType, bytes.NewReader(body), -1, w.keys)
		require.NoError(t, err)
	}
}
