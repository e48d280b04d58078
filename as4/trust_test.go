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

// signedBy puts another's token and signature into an envelope.
func signedBy(t *testing.T, envelope string, signer Identity) string {
	return resign(t, edit(t, envelope, `>[^<]*(</wsse:BinarySecurityToken>)`, `>`+encode(must(signer.path()))+`$1`), signer.Key)
}

func TestAWrongOwnIdentityIsOurFault(t *testing.T) {
	t.Parallel()
	w, ctx := theWorld(), t.Context()
	s, _ := sound()
	r := requireOpens(t, soundWire())
	for name, c := range map[string]struct {
		right, otherUse, otherParty Identity
		use                         func(Identity) error
	}{
		"Seal": {w.sender.sign, w.sender.encrypt, w.third.sign, func(i Identity) error {
			return second(w.codec.Seal(ctx, message(), strings.NewReader(edifact), i, w.recipient.encrypt.Certificate))
		}},
		"Open": {w.recipient.encrypt, w.recipient.sign, w.third.encrypt, func(i Identity) error {
			return second(w.codec.Open(ctx, s.ContentType, s.Body(), s.Size, func(string) []Identity { return []Identity{i} }))
		}},
		"Receipt": {w.recipient.sign, w.recipient.encrypt, w.third.sign, func(i Identity) error {
			return second(w.codec.Receipt(ctx, r, i))
		}},
		"Refusal": {w.recipient.sign, w.recipient.encrypt, w.third.sign, func(i Identity) error {
			return second(w.codec.Refusal(ctx, &Error{Code: Other, To: recipientID}, &i))
		}},
	} {
		require.NoError(t, c.use(c.right), name)
		for _, wrong := range []Identity{
			{Key: c.right.Key}, {Certificate: c.right.Certificate}, {c.right.Certificate, []*pki.Certificate{nil}, c.right.Key},
			c.otherUse, c.otherParty,
		} {
			err := c.use(wrong)
			require.ErrorContains(t, err, "as4: the own ", name)
			require.NotErrorAs(t, err, new(*Error), name)
		}
	}
}

func second[T any](_ T, err error) error { return err }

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
			x := soundWire()
			x.envelope = signedBy(t, x.envelope, sender.sign)
			_, err := w.open(t, x)
			requireReason(t, err, FailedAuthentication, c.reason)

			_, err = w.codec.Seal(t.Context(), message(), strings.NewReader(edifact), w.sender.sign, recipient.encrypt.Certificate)
			requireReason(t, err, FailedAuthentication, c.reason)

			_, receipt := sound()
			requireReason(t, answer(t, signedBy(t, string(receipt.XML), recipient.sign)), InvalidReceipt, c.reason)
			assert.False(t, requirePartnerError(t, signedBy(t, refusal(t, message().ID, &w.recipient.sign), recipient.sign)).Signed)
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
