package as4

import (
	"bytes"
	"encoding/asn1"
	"encoding/base64"
	"encoding/hex"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/internal/xmltree"
)

// These are the places where other implementations of the profile have stumbled. Tests of what we send spell their values out.

func TestTrapRecipientIsSentAsX509SKIAndAcceptedInEveryForm(t *testing.T) {
	t.Parallel()
	w := theWorld()
	own := w.recipient.encrypt.Certificate
	sent := `<ds:X509Data><ds:X509SKI>` + encode(own.SKI) + `</ds:X509SKI></ds:X509Data>`
	require.Contains(t, soundWire().envelope, `<xenc:RecipientKeyInfo>`+sent)
	wrap := func(s string) string { return `<wsse:SecurityTokenReference>` + s + `</wsse:SecurityTokenReference>` }
	forms := func(of Identity) []string {
		c := of.Certificate
		serial := `<ds:X509Data><ds:X509IssuerSerial><ds:X509IssuerName>` + xmltree.Escape(c.Issuer) + `</ds:X509IssuerName>` +
			`<ds:X509SerialNumber>` + c.Serial.String() + `</ds:X509SerialNumber></ds:X509IssuerSerial></ds:X509Data>`
		return []string{
			wrap(`<wsse:KeyIdentifier ValueType="` + tokenSKI + `">` + encode(c.SKI) + `</wsse:KeyIdentifier>`), serial, wrap(serial),
			`<ds:X509Data><ds:X509Certificate>` + encode(c.Raw) + `</ds:X509Certificate></ds:X509Data>`,
		}
	}
	for _, form := range forms(w.recipient.encrypt) {
		requireOpens(t, altered(t, regexp.QuoteMeta(sent), form))
	}
	for _, form := range forms(w.third.encrypt) {
		requireRefused(t, altered(t, regexp.QuoteMeta(sent), form), FailedDecryption, "not the recipient's")
	}
}

func TestTrapPathSwitchIsSentAsMultipartAndAcceptedBare(t *testing.T) {
	t.Parallel()
	w := theWorld()
	for kind, action := range map[Kind]string{RequestSwitch: "requestSwitch", ConfirmSwitch: "confirmSwitch"} {
		m := message()
		m.Kind, m.Document = kind, Document{}
		s, err := w.codec.Seal(t.Context(), m, nil, w.sender.sign, nil)
		require.NoError(t, err)
		assert.True(t, strings.HasPrefix(s.ContentType, "multipart/related;"))
		assert.Contains(t, string(s.Header), `<eb:Service>https://www.bdew.de/as4/communication/services/pathSwitch</eb:Service>`+
			`<eb:Action>https://www.bdew.de/as4/communication/actions/`+action+`<`)
		for contentType, body := range map[string]io.Reader{s.ContentType: s.Body(), ContentType: strings.NewReader(split(s).envelope)} {
			r, err := w.codec.Open(t.Context(), contentType, body, -1, w.keys)
			require.NoError(t, err)
			assert.Equal(t, m, r.Message)
			assert.Empty(t, must(io.ReadAll(r.File())))
			receipt := must(w.codec.Receipt(t.Context(), r, w.recipient.sign))
			_, err = w.codec.CheckAnswer(t.Context(), s, ContentType, bytes.NewReader(receipt.XML))
			require.NoError(t, err)
		}
		x := split(s)
		x.contentID, x.attachment = "smuggled@example", []byte(edifact)
		requireRefused(t, x, MimeInconsistency, "does not name")
	}
}

func TestTrapOneTimeKeyIsSentAsAPointAndAcceptedAsSubjectPublicKeyInfo(t *testing.T) {
	t.Parallel()
	sent := regexp.MustCompile(`<dsig11:PublicKey>([^<]*)`).FindStringSubmatch(soundWire().envelope)[1]
	point := must(base64.StdEncoding.DecodeString(sent))
	require.Len(t, point, 65)
	require.EqualValues(t, 4, point[0])
	spki := encode(append(must(hex.DecodeString("305a301406072a8648ce3d020106092b2403030208010107034200")), point...))
	requireOpens(t, altered(t, regexp.QuoteMeta(sent), spki))
	twisted := append(must(hex.DecodeString("305a301406072a8648ce3d020106092b2403030208010108034200")), point...)
	requireRefused(t, altered(t, regexp.QuoteMeta(sent), encode(twisted)), FailedDecryption, "not a point")
	requireOpens(t, altered(t, `<ds:KeyValue>.*</ds:KeyValue>`, `<dsig11:DEREncodedKeyValue>`+spki+`</dsig11:DEREncodedKeyValue>`))
}

func TestTrapTestServiceAndPartyTypeOfOlderEditionsAreAccepted(t *testing.T) {
	t.Parallel()
	const core = "http://docs.oasis-open.org/ebxml-msg/ebms/v3.0/ns/core/200704/"
	w, m := theWorld(), message()
	m.Kind = Test
	x := split(w.seal(t, m, strings.NewReader(edifact)))
	require.Contains(t, x.envelope, `<eb:Service>`+core+`service</eb:Service><eb:Action>`+core+`test</eb:Action>`)
	require.Contains(t, x.envelope, `partyid-type:unregistered:BDEW">`+senderID)
	require.Contains(t, x.envelope, `partyid-type:unregistered:DVGW">`+recipientID)
	assert.Equal(t, "urn:oasis:names:tc:ebcore:partyid-type:iso6523:0088", partyType(thirdID))
	x.envelope = resign(t, edit(t, x.envelope,
		`/service<`, `/test<`, `unregistered:BDEW`, `iso6523:0088`, `unregistered:DVGW`, `iso6523:0088`), w.sender.sign.Key)
	assert.Equal(t, m, requireOpens(t, x).Message)
}

func TestTrapReceiptsAndErrorsAreSignedByTheProfile(t *testing.T) {
	t.Parallel()
	w := theWorld()
	_, receipt := sound()
	for _, signal := range []string{string(receipt.XML), refusal(t, message().ID, &w.recipient.sign)} {
		assert.Contains(t, signal, `<ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256">`)
		assert.Contains(t, signal, `#X509PKIPathv1" wsu:Id=`)
	}
}

func TestTrapX509v3TokensAreAccepted(t *testing.T) {
	t.Parallel()
	w := theWorld()
	single := func(of party) []string {
		return []string{`X509PKIPathv1(" wsu:Id="[^"]*">)[^<]*`, `X509v3${1}` + encode(of.sign.Certificate.Raw)}
	}
	requireOpens(t, altered(t, single(w.sender)...))
	_, receipt := sound()
	require.NoError(t, answer(t, edit(t, string(receipt.XML), single(w.recipient)...)))
}

func TestTrapAnUnsignedErrorProvesNothing(t *testing.T) {
	t.Parallel()
	p := requirePartnerError(t, refusal(t, message().ID, nil))
	assert.False(t, p.Signed)
	assert.Contains(t, p.Error(), "not validly signed")
}

func TestTrapUnsignedAndUnencryptedMessagesAreRefused(t *testing.T) {
	t.Parallel()
	requireRefused(t, altered(t, `<wsse:Security .*</wsse:Security>`, ``), PolicyNoncompliance, "not signed")
	requireRefused(t, altered(t, `<ds:Signature>.*</ds:Signature>`, ``), PolicyNoncompliance, "not signed")
	requireRefused(t, altered(t, `<wsse:Security `, `<wsse:Security env:role="ebms" `), PolicyNoncompliance, "not signed")
	requireRefused(t, written(t, `<ds:Reference URI="#messaging.*?</ds:Reference>`, ``), PolicyNoncompliance, "Messaging is not signed")
	requireRefused(t, written(t, `<ds:Reference URI="cid:.*?</ds:Reference>`, ``), PolicyNoncompliance, "attachment is not signed")
	plain := altered(t, `<xenc:EncryptedKey .*</xenc:EncryptedData>`, ``)
	plain.attachment = must(pack(t.Context(), strings.NewReader(edifact), Limits{}))
	requireRefused(t, plain, PolicyNoncompliance, "not encrypted")
}

func TestTrapPhase4sCodeForADuplicateIsPassedOn(t *testing.T) {
	t.Parallel()
	w := theWorld()
	duplicate := edit(t, refusal(t, message().ID, &w.recipient.sign),
		`EBMS:0102`, `EBMS:4001`, `<eb:ErrorDetail>`, `<eb:Description xml:lang="en">Duplicate message</eb:Description>$0`)
	want := PartnerError{Code: "EBMS:4001", Description: "Duplicate message", Detail: "no luck", Signed: true}
	assert.Equal(t, want, requirePartnerError(t, resign(t, duplicate, w.recipient.sign.Key)))
}

func TestTrapTheReferenceToAPKIPathHasATokenType(t *testing.T) {
	t.Parallel()
	envelope := soundWire().envelope
	assert.Contains(t, envelope, `<ds:KeyInfo><wsse:SecurityTokenReference wsse11:TokenType=`+
		`"http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-x509-token-profile-1.0#X509PKIPathv1">`)
	token := regexp.MustCompile(`>([^<]*)</wsse:BinarySecurityToken>`).FindStringSubmatch(envelope)[1]
	var path []asn1.RawValue
	must(asn1.Unmarshal(must(base64.StdEncoding.DecodeString(token)), &path))
	signer := theWorld().sender.sign
	require.Len(t, path, 2)
	assert.Equal(t, [][]byte{signer.Issuers[0].Raw, signer.Certificate.Raw}, [][]byte{path[0].FullBytes, path[1].FullBytes})
	requireOpens(t, altered(t, ` wsse11:TokenType="[^"]*PKIPathv1"`, ``))
}

func TestTrapTheBodyMayStartWithAnEmptyLine(t *testing.T) {
	t.Parallel()
	w := theWorld()
	contentType, body := soundWire().join()
	_, err := w.codec.Open(t.Context(), contentType, bytes.NewReader(slices.Concat([]byte("\r\n"), body)), -1, w.keys)
	require.NoError(t, err)
}

func TestTrapKDFFieldsAreSentEmptyAndGzipIsDeclared(t *testing.T) {
	t.Parallel()
	envelope := soundWire().envelope
	assert.Contains(t, envelope, `<xenc11:ConcatKDFParams AlgorithmID="" PartyUInfo="" PartyVInfo="">`)
	assert.Regexp(t, `<xenc:EncryptedData [^>]*MimeType="application/gzip"`, envelope)
	assert.Contains(t, envelope, `<eb:Property name="CompressionType">application/gzip</eb:Property>`)
	assert.Contains(t, envelope, `<eb:Property name="MimeType">application/octet-stream</eb:Property>`)
	requireOpens(t, altered(t, `AlgorithmID=""`, `AlgorithmID="00"`))
}
