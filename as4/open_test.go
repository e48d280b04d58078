package as4

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

type change struct {
	code   Code
	detail string
	edits  []string
}

func by(edits ...string) []string { return edits }

func refuseEach(t *testing.T, apply func(testing.TB, ...string) wire, changes map[string]change) {
	for name, c := range changes {
		t.Run(name, func(t *testing.T) { requireRefused(t, apply(t, c.edits...), c.code, c.detail) })
	}
}

const wholeMessaging = `(<eb:Messaging [^>]*?)( wsu:Id="[^"]*")([^>]*>)(.*?)REF1(.*</eb:Messaging>)`

// In a replacement of wholeMessaging, $0 is the signed element and these are forgeries of it.
const (
	forgedWithID    = `${1}${2}${3}${4}EVIL${5}`
	forgedWithoutID = `${1}${3}${4}EVIL${5}`
)

func TestAMovedSignedElementIsRefused(t *testing.T) {
	t.Parallel()
	const hidden = `<x:Hide xmlns:x="urn:x">$0</x:Hide>`
	refuseEach(t, altered, map[string]change{
		"into another header":     {InvalidHeader, "more than one Messaging", by(wholeMessaging, hidden+forgedWithoutID)},
		"and its ID copied":       {InvalidHeader, "ID occurs twice", by(wholeMessaging, hidden+forgedWithID)},
		"into the forgery":        {InvalidHeader, "more than one Messaging", by(wholeMessaging, `${1}${3}${4}EVIL$0${5}`)},
		"behind the forgery":      {InvalidHeader, "more than one Messaging", by(wholeMessaging, forgedWithoutID+`$0`)},
		"before the forgery":      {InvalidHeader, "more than one Messaging", by(wholeMessaging, `$0`+forgedWithoutID)},
		"into a second Header":    {InvalidHeader, "more than one Header", by(wholeMessaging, forgedWithoutID+`</env:Header><env:Header>$0`)},
		"with none in its place":  {InvalidHeader, "has no Messaging", by(wholeMessaging, hidden)},
		"the Body, into a header": {FailedAuthentication, "out of place", by(`</env:Header>(<env:Body.*</env:Body>)`, `<a>$1</a></env:Header><env:Body/>`)},
		"the Body, into Header":   {FailedAuthentication, "out of place", by(`</env:Header>(<env:Body.*</env:Body>)`, `$1</env:Header><env:Body/>`)},
		"into the signature": {InvalidHeader, "more than one Messaging",
			by(wholeMessaging, `$0`+forgedWithoutID, `(</ds:Signature></wsse:Security>)(.*?</eb:Messaging>)`, `<ds:Object>$2</ds:Object>$1`)},
		"into Security": {InvalidHeader, "more than one Messaging",
			by(wholeMessaging, `$0`+forgedWithoutID, `(</wsse:Security>)(.*?</eb:Messaging>)`, `$2$1`)},
		"into a Timestamp": {InvalidHeader, "more than one Messaging",
			by(wholeMessaging, `$0`+forgedWithoutID, `(</wsse:Security>)(.*?</eb:Messaging>)`, `<wsu:Timestamp>$2</wsu:Timestamp>$1`)},
		"into the Body": {InvalidHeader, "more than one Messaging",
			by(wholeMessaging, `$0`+forgedWithoutID, `(<eb:Messaging .*?</eb:Messaging>)(.*)(</env:Body>)`, `$2$1$3`)},
		"the token, into another header": {FailedAuthentication, "out of place",
			by(`(<wsse:BinarySecurityToken .*</wsse:BinarySecurityToken>)(.*</wsse:Security>)`,
				`$2<a xmlns:wsse="`+nsWSSE+`" xmlns:wsu="`+nsWSU+`">$1</a>`)},
	})
}

func TestAMessageChangedOnItsWayIsRefused(t *testing.T) {
	t.Parallel()
	zeros := func(n int) string { return encode(make([]byte, n)) }
	offCurve := encode(append([]byte{4}, bytes.Repeat([]byte{1}, 64)...))
	path := func(n int) string {
		signer := theWorld().sender.sign
		for len(signer.Issuers) < n-1 {
			signer.Issuers = append([]*pki.Certificate{signer.Issuers[0]}, signer.Issuers...)
		}
		return encode(must(signer.path()))
	}
	const token = `>[^<]*(</wsse:BinarySecurityToken>)`
	refuseEach(t, altered, map[string]change{
		"a byte of the header":  {FailedAuthentication, "digest of Messaging", by(`UTILMD`, `UTILME`)},
		"a space in the Body":   {FailedAuthentication, "digest of Body", by(`</env:Body>`, ` $0`)},
		"a digest":              {FailedAuthentication, "signature is wrong", by(`(<ds:DigestValue>)[^<]*`, `${1}`+zeros(32))},
		"a signature of zeros":  {FailedAuthentication, "signature is wrong", by(`(<ds:SignatureValue>)[^<]*`, `${1}`+zeros(64))},
		"a signature in DER":    {FailedAuthentication, "r and s", by(`(<ds:SignatureValue>)[^<]*`, `${1}`+zeros(70))},
		"a second SignedInfo":   {FailedAuthentication, "more than one", by(`<ds:SignedInfo.*</ds:SignedInfo>`, `$0$0`)},
		"a second Signature":    {PolicyNoncompliance, "more than one", by(`<ds:Signature>.*</ds:Signature>`, `$0$0`)},
		"an Object":             {FailedAuthentication, `must not hold "Object"`, by(`</ds:Signature>`, `<ds:Object/>$0`)},
		"more in Security":      {PolicyNoncompliance, `must not hold "a"`, by(`</wsse:Security>`, `<a/>$0`)},
		"a second Security":     {InvalidHeader, "more than one", by(`</wsse:Security>`, `$0<Security xmlns="`+nsWSSE+`"/>`)},
		"a second Body":         {InvalidHeader, "more than one", by(`</env:Body>`, `$0<env:Body/>`)},
		"Body before Header":    {InvalidHeader, "then Body", by(`(<env:Header>.*</env:Header>)(.*</env:Body>)`, `$2$1`)},
		"text in the Body":      {PolicyNoncompliance, "empty", by(`</env:Body>`, `x$0`)},
		"SOAP 1.1":              {InvalidHeader, "SOAP 1.2", by(nsSOAP, nsSOAP11)},
		"a DTD":                 {InvalidHeader, "DTD", by(`<env:Envelope`, `<!DOCTYPE a [<!ENTITY b "c">]>$0`)},
		"a header to be heeded": {InvalidHeader, "must be understood", by(`</env:Header>`, `<a env:mustUnderstand="1"/>$0`)},
		"a long envelope":       {PolicyNoncompliance, "too large", by(`</env:Header>`, strings.Repeat(" ", 256<<10)+`$0`)},
		"a token of nonsense":   {FailedAuthentication, "not a sequence", by(token, `>AAAA$1`)},
		"an empty path":         {PolicyNoncompliance, "must be in the message", by(token, `>MAA=$1`)},
		"a broken certificate":  {FailedAuthentication, "malformed", by(token, `>MAIwAA==$1`)},
		"a long path":           {PolicyNoncompliance, "more than 6", by(token, `>`+path(7)+`$1`)},

		"a point off the curve":   {FailedDecryption, "not a point", by(`(<dsig11:PublicKey>)[^<]*`, `${1}`+offCurve)},
		"the point at infinity":   {FailedDecryption, "not a point", by(`(<dsig11:PublicKey>)[^<]*`, `${1}AA==`)},
		"another curve":           {PolicyNoncompliance, "curve", by(namedCurve, `urn:oid:1.2.840.10045.3.1.7`)},
		"CBC":                     {PolicyNoncompliance, "aes128-cbc", by(`aes128-gcm`, `aes128-cbc`)},
		"another key wrap":        {PolicyNoncompliance, "kw-aes256", by(`kw-aes128`, `kw-aes256`)},
		"another derivation":      {PolicyNoncompliance, "pbkdf2", by(`#ConcatKDF`, `#pbkdf2`)},
		"encrypted MIME headers":  {PolicyNoncompliance, "Type", by(`Attachment-Content-Only`, `Attachment-Complete`)},
		"ciphertext from the web": {PolicyNoncompliance, "not the attachment", by(`(CipherReference URI=")[^"]*`, `${1}http://127.0.0.1:1/`)},
		"a short wrapped key":     {FailedDecryption, "24 bytes", by(`(<xenc:CipherValue>)[^<]*`, `${1}`+zeros(16))},
		"no key":                  {FailedDecryption, "no EncryptedKey", by(`<xenc:EncryptedKey .*</xenc:EncryptedKey>`, ``)},
		"data of another key":     {FailedDecryption, "not refer to the EncryptedKey", by(`URI="#key"`, `URI="#data"`)},
		"a derivation by SHA-512": {PolicyNoncompliance, "sha512", by(`(<xenc11:ConcatKDFParams .*?)#sha256`, `$1#sha512`)},
		"a KeyName alone":         {FailedDecryption, "exactly one", by(`<ds:X509Data>.*?</ds:X509Data>`, `<ds:KeyName>a</ds:KeyName>`)},
		"a key for other data":    {FailedDecryption, "does not refer", by(`URI="#data"`, `URI="#key"`)},
	})
}

func TestAMessageOutsideTheProfileIsRefused(t *testing.T) {
	t.Parallel()
	const aReference, aTransform = `<ds:Reference .*?</ds:Reference>`, `(<ds:Transform Algorithm="` + algC14N + `">)</ds:Transform>`
	list := `$1<InclusiveNamespaces xmlns="` + algC14N + `" PrefixList="` + strings.Repeat("a ", 65) + `"/></ds:Transform>`
	refuseEach(t, written, map[string]change{
		"RSA":                    {PolicyNoncompliance, "rsa-sha256", by(`ecdsa-sha256`, `rsa-sha256`)},
		"SHA-1":                  {PolicyNoncompliance, "sha1", by(`(<ds:Reference .*?)#sha256`, `$1#sha1`)},
		"comments in the digest": {PolicyNoncompliance, "WithComments", by(`xml-exc-c14n#`, `${0}WithComments`)},
		"XSLT":                   {PolicyNoncompliance, "xslt", by(aTransform, `<ds:Transform Algorithm="urn:xslt"/>`)},
		"two transforms":         {PolicyNoncompliance, "one transform", by(aTransform, `$0$0`)},
		"a long PrefixList":      {PolicyNoncompliance, "64 prefixes", by(aTransform, list)},
		"a long reference":       {PolicyNoncompliance, "1024 bytes", by(`<ds:Reference `, `${0}Type="`+strings.Repeat("x", 1024)+`" `)},
		"a reference to the web": {PolicyNoncompliance, "neither", by(`URI="#body[^"]*`, `URI="http://127.0.0.1:1/`)},
		"a reference to all":     {PolicyNoncompliance, "neither", by(`URI="#body[^"]*`, `URI="`)},
		"an XPointer":            {PolicyNoncompliance, "neither", by(`URI="#body[^"]*`, `URI="#xpointer(/)`)},
		"a reference to nothing": {FailedAuthentication, "missing", by(`URI="#body[^"]*`, `URI="#gone`)},
		"a reference twice":      {FailedAuthentication, "twice", by(aReference, `$0$0`)},
		"nine references":        {PolicyNoncompliance, "more than 8", by(aReference, `$0$0$0$0$0$0$0`)},
		"a second attachment":    {FailedAuthentication, "surplus", by(`(<ds:Reference URI="cid:)(.*?</ds:Reference>)`, `$0${1}x$2`)},
		"another file's digest": {FailedAuthentication, "digest of the attachment",
			by(`(<ds:Reference URI="cid:.*?<ds:DigestValue>)[^<]*`, `${1}`+encode(make([]byte, 32)))},

		"two UserMessages":   {InvalidHeader, "more than one", by(`<eb:UserMessage>.*</eb:UserMessage>`, `$0$0`)},
		"two PartyIds":       {InvalidHeader, "more than one", by(`<eb:PartyId .*?</eb:PartyId>`, `$0$0`)},
		"markup in a value":  {InvalidHeader, "must not hold", by(`</eb:PartyId>`, `<a/>$0`)},
		"no MessageId":       {InvalidHeader, "MessageId", by(`(<eb:MessageId>)[^<]*`, `$1`)},
		"a long MessageId":   {InvalidHeader, "255", by(`(<eb:MessageId>)[^<]*`, `${1}`+strings.Repeat("x", 256))},
		"a two-line ID":      {InvalidHeader, "printable", by(`@sender`, `&#10;$0`)},
		"no time":            {InvalidHeader, "Timestamp", by(`2027-01-02T`, `today `)},
		"the year 10000":     {InvalidHeader, "1970 to 9998", by(`2027-01-02T[^<]*`, `9999-12-31T23:59:59-14:00`)},
		"the year -1":        {InvalidHeader, "1970 to 9998", by(`2027-01-02T[^<]*`, `0000-01-01T00:00:00+14:00`)},
		"a property twice":   {InvalidHeader, "twice", by(`BDEWDocumentNo`, `BDEWDocumentType`)},
		"a signal":           {ProcessingModeMismatch, "signal", by(`</eb:UserMessage>`, `$0<eb:SignalMessage/>`)},
		"a reply":            {ProcessingModeMismatch, "one-way", by(`</eb:MessageId>`, `$0<eb:RefToMessageId>a</eb:RefToMessageId>`)},
		"another recipient":  {ProcessingModeMismatch, "not taken here", by(recipientID, thirdID)},
		"no MP-ID":           {ProcessingModeMismatch, "no MP-ID", by(recipientID, "POP000306")},
		"another party type": {ProcessingModeMismatch, "type of PartyId", by(`unregistered:BDEW`, `unregistered`)},
		"another role":       {ProcessingModeMismatch, "Role", by(`/initiator`, `/responder`)},
		"another agreement":  {ProcessingModeMismatch, "AgreementRef", by(`/agreement`, `/other`)},
		"schedules":          {ProcessingModeMismatch, "not offered", by(`services/MP`, `services/FP`)},
		"another MPC":        {ProcessingModeMismatch, "MPC", by(`<eb:UserMessage`, `$0 mpc="urn:other"`)},
		"no compression":     {ProcessingModeMismatch, "CompressionType", by(`<eb:Property name="Compr.*?</eb:Property>`, ``)},
		"no file":            {ProcessingModeMismatch, "names 0", by(`<eb:PayloadInfo>.*</eb:PayloadInfo>`, ``)},
		"two files":          {ProcessingModeMismatch, "names 2", by(`<eb:PartInfo .*</eb:PartInfo>`, `$0$0`)},
		"a file on the web":  {ProcessingModeMismatch, "cid:", by(`href="cid:`, `href="http://127.0.0.1:1/`)},
	})
}

func TestWhatTheProfileAllowsIsAcceptedAndReceipted(t *testing.T) {
	t.Parallel()
	w := theWorld()
	more := func(id string) string { return referTo("#"+id, nil).xml() + `</ds:SignedInfo>` }
	list := `$0<ec:InclusiveNamespaces xmlns:ec="` + algC14N + `" PrefixList="env xsi #default unbound"/>`
	for name, edits := range map[string][]string{
		"a byte order mark":    {`^`, "\uFEFF"},
		"an unsigned Body":     {`<ds:Reference URI="#body.*?</ds:Reference>`, ``},
		"a comment in a value": {`>99000`, `$0<!-- cut -->`, `6c1f`, `<![CDATA[$0]]><!---->`},
		"white space":          {senderID, "\r\n $0\t", `<ds:Signature>`, "\n$0\n", `<eb:UserMessage>`, "\r\n$0\r\n"},
		"a signed Timestamp":   {`</wsse:Security>`, `<wsu:Timestamp wsu:Id="ts"><wsu:Created/></wsu:Timestamp>$0`, `</ds:SignedInfo>`, more("ts")},
		"a signed token":       {`"token-[^"]*`, `"bst`, `"#token-[^"]*`, `"#bst`, `</ds:SignedInfo>`, more("bst")},
		"a signed header":      {`</env:Header>`, `<a:To xmlns:a="urn:a" Id="to">x</a:To>$0`, `</ds:SignedInfo>`, more("to")},
		"a signed KeyInfo":     {`</ds:SignatureValue><ds:KeyInfo`, `$0 Id="ki"`, `</ds:SignedInfo>`, more("ki")},
		"names of keys":        {`<xenc:RecipientKeyInfo>`, `$0<ds:KeyName/>`, `</ds:SignatureValue><ds:KeyInfo>`, `$0<ds:KeyName>a</ds:KeyName>`},
		"a reference's own ID": {`<ds:Reference `, `${0}Id="key2" Type="a&amp;b" `},
		"a time with a zone":   {`12:00:00.123Z`, `13:00:00.123+01:00`},
		"a time without":       {`123Z`, `123`},
		"the default MPC":      {`<eb:UserMessage`, `$0 mpc="` + defaultMPC + `"`},
		"message properties":   {`<eb:PayloadInfo>`, `<eb:MessageProperties><eb:Property name="a">b</eb:Property></eb:MessageProperties>$0`},
		"others' headers":      {`</env:Header>`, `<a/><b env:mustUnderstand="false"/><c env:mustUnderstand="true" env:role="urn:hop"/>$0`},
		"encoded cid: URLs":    {`(href="cid:[^"]*)@`, `$1%40`, `(<ds:Reference URI="cid:[^"]*)@`, `$1%40`},
		"prefix lists": {`<env:Envelope`, `$0 xmlns="urn:d" xmlns:xsi="urn:xsi"`,
			`<ds:CanonicalizationMethod [^>]*>`, list, `<ds:Transform Algorithm="` + algC14N + `">`, list},
		"the key within the data": {`(<xenc:EncryptedKey .*</xenc:EncryptedKey>)(.*?<ds:KeyInfo>).*?(</ds:KeyInfo>)`, `$2$1$3`},
	} {
		t.Run(name, func(t *testing.T) {
			x := written(t, edits...)
			r := requireOpens(t, x)
			assert.Equal(t, message(), r.Message)
			assert.Contains(t, x.envelope, encode(referTo("", r.Header).digest))

			sent := &Sealed{message: r.Message, references: must(readSignature(must(parseEnvelope([]byte(x.envelope))))).references}
			receipt := must(w.codec.Receipt(t.Context(), r, w.recipient.sign))
			_, err := w.codec.CheckAnswer(t.Context(), sent, ContentType, bytes.NewReader(receipt.XML))
			require.NoError(t, err)
		})
	}
}

func TestAChangedAttachmentAndAChangedKeyLookAlike(t *testing.T) {
	t.Parallel()
	want := requireRefused(t, altered(t, `(<xenc:CipherValue>)[^<]*`, `${1}`+encode(make([]byte, 24))), FailedDecryption, "cannot be decrypted")
	for _, at := range []int{0, ivSize, len(soundWire().attachment) - 1} {
		x := soundWire()
		x.attachment[at] ^= 1
		assert.Equal(t, want, requireRefused(t, x, FailedDecryption, ""))
	}
	for _, length := range []int{0, ivSize + tagSize - 1, ivSize + tagSize} {
		x := soundWire()
		x.attachment = x.attachment[:length]
		assert.Equal(t, want, requireRefused(t, x, FailedDecryption, ""))
	}
}

func TestTheAttachmentMustBeTheOneThatIsNamed(t *testing.T) {
	t.Parallel()
	x := soundWire()
	requireRefused(t, wire{envelope: x.envelope}, MimeInconsistency, "is missing")
	requireRefused(t, wire{x.envelope, "other@example", x.attachment}, MimeInconsistency, "does not name")

	w := theWorld()
	contentType, body := x.join()
	surplus := edit(t, string(body), `--\r\n$`, "\r\nContent-ID: <more>\r\n\r\nmore") + string(body[bytes.LastIndex(body, []byte("\r\n--part-")):])
	_, err := w.codec.Open(t.Context(), contentType, strings.NewReader(surplus), -1, w.keys)
	requireFault(t, err, MimeInconsistency, "more than one attachment")
}

var errBroken = errors.New("broken")

type brokenKey struct{}

func (brokenKey) Sign(context.Context, []byte) ([]byte, error)  { return nil, errBroken }
func (brokenKey) Agree(context.Context, []byte) ([]byte, error) { return nil, errBroken }

type brokenCurve struct{}

func (brokenCurve) Verify(context.Context, []byte, []byte, []byte) (bool, error) {
	return false, errBroken
}
func (brokenCurve) AgreeOnce(context.Context, []byte) ([]byte, []byte, error) {
	return nil, nil, errBroken
}

func brokenKeys(string) []Identity {
	return []Identity{{Certificate: theWorld().recipient.encrypt.Certificate, Key: brokenKey{}}}
}

func requireOurs(t *testing.T, err, cause error) {
	t.Helper()
	require.ErrorIs(t, err, cause)
	require.NotErrorAs(t, err, new(*Error))
}

func TestNeitherKeyNorAttachmentIsTouchedForAnUnprovenHeader(t *testing.T) {
	t.Parallel()
	keys := func(string) []Identity {
		t.Error("the keys were asked for")
		return nil
	}
	for _, x := range []wire{altered(t, `REF1`, `REF2`), altered(t, `<ds:Reference `, `${0}Type="a" `)} {
		x.attachment = make([]byte, 1<<20)
		contentType, body := x.join()
		rest := bytes.NewReader(body)
		_, err := theWorld().codec.Open(t.Context(), contentType, rest, rest.Size(), keys)
		requireFault(t, err, FailedAuthentication, "wrong")
		assert.Greater(t, rest.Len(), 1<<20-8<<10)

		for size, want := range map[int]Code{1 << 20: FailedAuthentication, 1<<20 + 1: PolicyNoncompliance, 4 << 20: PolicyNoncompliance} {
			x.attachment = make([]byte, size)
			contentType, body = x.joinReversed()
			rest.Reset(body)
			_, err = theWorld().codec.Open(t.Context(), contentType, rest, rest.Size(), keys)
			requireFault(t, err, want, "")
			assert.Less(t, len(body)-rest.Len(), 1<<20+16<<10)
		}
	}
}

func TestASmallAttachmentMayComeFirst(t *testing.T) {
	t.Parallel()
	w := theWorld()
	contentType, body := soundWire().joinReversed()
	r, err := w.codec.Open(t.Context(), contentType, bytes.NewReader(body), int64(len(body)), w.keys)
	require.NoError(t, err)
	assert.Equal(t, edifact, string(must(io.ReadAll(r.File()))))
}

func TestAFurtherSignedHeaderIsChecked(t *testing.T) {
	t.Parallel()
	x := written(t, `</env:Header>`, `<a Id="more">old</a>$0`, `</ds:SignedInfo>`, referTo("#more", nil).xml()+`$0`)
	x.envelope = edit(t, x.envelope, `>old<`, `>new<`)
	requireRefused(t, x, FailedAuthentication, "digest of a is wrong")
}

func TestOurOwnFailuresAreNotTheSendersFault(t *testing.T) {
	t.Parallel()
	w := theWorld()
	s, receipt := sound()
	_, err := w.codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, brokenKeys)
	requireOurs(t, err, errBroken)
	for _, length := range []int64{0, 100, 3000, s.Size - 60, s.Size - 10} {
		cut := io.MultiReader(io.LimitReader(s.Body(), length), iotest.ErrReader(io.ErrUnexpectedEOF))
		_, err = w.codec.Open(t.Context(), s.ContentType, cut, s.Size, w.keys)
		requireOurs(t, err, io.ErrUnexpectedEOF)
		_, err = w.codec.Open(t.Context(), s.ContentType, io.LimitReader(s.Body(), length), length, w.keys)
		requireFault(t, err, MimeInconsistency, "")
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = w.codec.Open(ended, s.ContentType, s.Body(), s.Size, w.keys)
	requireOurs(t, err, context.Canceled)

	broken := &Codec{Trust: w.codec.Trust, Curve: brokenCurve{}}
	_, err = broken.Open(t.Context(), s.ContentType, s.Body(), s.Size, w.keys)
	requireOurs(t, err, errBroken)
	_, err = broken.CheckAnswer(t.Context(), s, ContentType, bytes.NewReader(receipt.XML))
	requireOurs(t, err, errBroken)
	_, err = w.codec.CheckAnswer(t.Context(), s, ContentType, iotest.ErrReader(errBroken))
	requireOurs(t, err, errBroken)

	to := w.recipient.encrypt.Certificate
	_, err = broken.Seal(t.Context(), message(), strings.NewReader(edifact), w.sender.sign, to)
	requireOurs(t, err, errBroken)
	_, err = w.codec.Seal(t.Context(), message(), strings.NewReader(edifact), Identity{w.sender.sign.Certificate, nil, brokenKey{}}, to)
	requireOurs(t, err, errBroken)
	_, err = w.codec.Seal(t.Context(), message(), iotest.ErrReader(io.ErrUnexpectedEOF), w.sender.sign, to)
	requireOurs(t, err, io.ErrUnexpectedEOF)
}
