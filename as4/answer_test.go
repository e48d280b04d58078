package as4

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// answer checks an answer to the sound message.
func answer(t testing.TB, xml string) error {
	s, _ := sound()
	r, err := theWorld().codec.CheckAnswer(t.Context(), s, ContentType, strings.NewReader(xml))
	require.Equal(t, err == nil, r != nil)
	return err
}

func refusal(t testing.TB, messageID string, signer *Identity) string {
	e := &Error{Code: FailedDecryption, Detail: "no luck", MessageID: messageID}
	return string(must(theWorld().codec.Refusal(t.Context(), e, signer)))
}

func requirePartnerError(t *testing.T, xml string) PartnerError {
	t.Helper()
	var p *PartnerError
	require.ErrorAs(t, answer(t, xml), &p)
	return *p
}

// receiptWritten is the sound receipt as its signer writes it differently.
func receiptWritten(t *testing.T, edits ...string) string {
	_, receipt := sound()
	return resign(t, edit(t, string(receipt.XML), edits...), theWorld().recipient.sign.Key)
}

func TestABadReceiptIsRefused(t *testing.T) {
	t.Parallel()
	const aPart = `<ebbp:MessagePartNRInformation>.*?</ebbp:MessagePartNRInformation>`
	const lastPart = `(.*)(<ebbp:MessagePartNRInformation>.*?)(</ebbp:NonRepudiationInformation>)`
	_, receipt := sound()
	for name, c := range map[string]struct{ xml, detail string }{
		"for another message":     {receiptWritten(t, `6c1f7e0a`, `other`), "another message"},
		"for no message":          {receiptWritten(t, `<eb:RefToMessageId>.*</eb:RefToMessageId>`, ``), "another message"},
		"without the header's":    {receiptWritten(t, aPart, ``), "lacks the digest of #messaging"},
		"without the file's":      {receiptWritten(t, lastPart, `$1$3`), "lacks the digest of cid:"},
		"a changed digest":        {receiptWritten(t, `(.*<ds:DigestValue>)[^<]*`, `${1}`+encode(make([]byte, 32))), "another digest"},
		"a digest twice":          {receiptWritten(t, aPart, `$0$0`), "surplus"},
		"a surplus digest":        {receiptWritten(t, lastPart, `$1$2$2$3`, `(.*URI="cid:)`, `${1}x`), "surplus"},
		"another algorithm":       {receiptWritten(t, `(.*)#sha256`, `$1#sha512`), "sha512"},
		"without non-repudiation": {receiptWritten(t, `(<eb:Receipt>).*(</eb:Receipt>)`, `$1<eb:UserMessage/>$2`), "has no NonRep"},
		"two receipts":            {receiptWritten(t, `<eb:Receipt>.*</eb:Receipt>`, `$0$0`), "more than one"},
		"with a message":          {receiptWritten(t, `</eb:Messaging>`, `<eb:UserMessage/>$0`), "must not hold"},
		"with a Body":             {receiptWritten(t, `</env:Body>`, `<a/>$0`), "empty"},
		"a header to be heeded":   {receiptWritten(t, `</env:Header>`, `<a env:mustUnderstand="true"/>$0`), "must be understood"},
		"unsigned":                {edit(t, string(receipt.XML), `<wsse:Security .*</wsse:Security>`, ``), "not signed"},
		"changed":                 {edit(t, string(receipt.XML), `(<eb:Timestamp>)2`, `${1}1`), "digest of Messaging"},
		"moved": {edit(t, string(receipt.XML), `(<eb:Messaging [^>]*?) wsu:Id="[^"]*"(.*</eb:Messaging>)`, `<a>$0</a>$1$2`),
			"more than one Messaging"},
		"with a decoy":          {edit(t, string(receipt.XML), `<env:Header>`, `$0<a><Messaging xmlns="`+nsEB+`"/></a>`), "more than one Messaging"},
		"signing an attachment": {receiptWritten(t, `</ds:SignedInfo>`, referTo("cid:a", nil).xml()+`$0`), "surplus reference"},
		"of the year 10000":     {receiptWritten(t, `(<eb:Timestamp>)[^<]*`, `${1}9999-12-31T23:59:59-14:00`), "1970 to 9998"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, message().ID, requireFault(t, answer(t, c.xml), InvalidReceipt, c.detail).MessageID)
		})
	}
}

func TestAReplayedReceiptFitsOnlyARetry(t *testing.T) {
	t.Parallel()
	w := theWorld()
	_, receipt := sound()
	check := func(m Message, file string) error {
		_, err := w.codec.CheckAnswer(t.Context(), w.seal(t, m, strings.NewReader(file)), ContentType, bytes.NewReader(receipt.XML))
		return err
	}
	require.NoError(t, check(message(), edifact))
	requireFault(t, check(message(), edifact+"'"), InvalidReceipt, "another digest of cid:")
	m := message()
	m.Document.Number = "REF2"
	requireFault(t, check(m, edifact), InvalidReceipt, "another digest of #messaging")
	m.ID = "next@sender.example"
	requireFault(t, check(m, edifact), InvalidReceipt, "another message")
}

func TestAReceiptMayComeInMultipart(t *testing.T) {
	t.Parallel()
	s, receipt := sound()
	contentType, body := wire{envelope: string(receipt.XML)}.join()
	got, err := theWorld().codec.CheckAnswer(t.Context(), s, contentType, bytes.NewReader(body))
	require.NoError(t, err)
	assert.Equal(t, receipt.XML, got.XML)

	contentType, body = wire{string(receipt.XML), "more@example", []byte("more")}.join()
	_, err = theWorld().codec.CheckAnswer(t.Context(), s, contentType, bytes.NewReader(body))
	requireFault(t, err, MissingReceipt, "more@example")
}

func TestAnAnswerThatIsNotEbMSIsAMissingReceipt(t *testing.T) {
	t.Parallel()
	for detail, body := range map[string]string{
		"is empty":      "\r\n",
		"Bad Gateway":   "<html>\r\n<head><title>502 Bad Gateway</title></head><body><hr></body></html>",
		"DTD":           "<!DOCTYPE html><html/>",
		"not UTF-8":     "\xff\x00\x1b[2J",
		"too large":     strings.Repeat("x", 1<<20),
		"neither":       soundWire().envelope,
		`"out of disk"`: `<Envelope xmlns="` + nsSOAP + `"><Body><Fault><Reason><Text>out of disk</Text></Reason></Fault></Body></Envelope>`,
		`"old SOAP"`:    `<s:Envelope xmlns:s="` + nsSOAP11 + `"><s:Body><s:Fault><faultstring>old SOAP</faultstring></s:Fault></s:Body></s:Envelope>`,
	} {
		f := requireFault(t, answer(t, body), MissingReceipt, detail)
		assert.Equal(t, clip(f.Detail, maxDetail), f.Detail)
	}
}

func TestAWarningDoesNotVoidAReceiptButAFailureDoes(t *testing.T) {
	t.Parallel()
	w := theWorld()
	const warning, failure = `<eb:Error errorCode="EBMS:0002" severity="warning"/>`, `<eb:Error errorCode="EBMS:0004" severity="failure"/>`
	require.NoError(t, answer(t, receiptWritten(t, `<eb:Receipt>`, warning+`$0`)))
	require.NoError(t, answer(t, receiptWritten(t, `</eb:Messaging>`, `<eb:SignalMessage>`+warning+`</eb:SignalMessage>$0`)))
	assert.Equal(t, PartnerError{Code: Other, Signed: true}, requirePartnerError(t, receiptWritten(t, `<eb:Receipt>`, warning+failure+`$0`)))

	alone := resign(t, edit(t, refusal(t, message().ID, &w.recipient.sign), `"failure"`, `"warning"`), w.recipient.sign.Key)
	assert.Equal(t, FailedDecryption, requirePartnerError(t, alone).Code)
}

func TestAnErrorCountsAsSignedOnlyIfItIsAboutTheMessage(t *testing.T) {
	t.Parallel()
	signer := theWorld().recipient.sign
	ours := refusal(t, message().ID, &signer)
	anew := func(edits ...string) string { return resign(t, edit(t, ours, edits...), signer.Key) }
	for name, c := range map[string]struct {
		xml    string
		signed bool
	}{
		"with a SOAP Fault":     {anew(`</env:Body>`, `<env:Fault/>$0`), true},
		"named by the error":    {anew(`<eb:RefToMessageId>.*</eb:RefToMessageId>`, ``), true},
		"named by the signal":   {anew(` refToMessageInError="[^"]*"`, ``), true},
		"about two messages":    {anew(`refToMessageInError="`, `${0}x`), false},
		"about another message": {refusal(t, "other@example", &signer), false},
		"about none":            {refusal(t, "", &signer), false},
		"changed":               {edit(t, ours, `no luck`, `bad luck`), false},
	} {
		assert.Equal(t, c.signed, requirePartnerError(t, c.xml).Signed, name)
	}
}

func TestForeignTextStaysBoundedText(t *testing.T) {
	t.Parallel()
	w := theWorld()
	nasty := "</eb:Error>\"&\x00\xff\n\u202e" + strings.Repeat("ä", 5000)
	p := requirePartnerError(t, string(must(w.codec.Refusal(t.Context(), &Error{Code: Code(nasty), Detail: nasty, MessageID: nasty}, nil))))
	assert.True(t, strings.HasPrefix(p.Detail, "</eb:Error>\"& \uFFFD  ää"), p.Detail)

	long := "a&#10;b&#x202e;" + strings.Repeat("ä", 5000)
	p = requirePartnerError(t, edit(t, refusal(t, "", nil), `no luck`, long, `EBMS:0102`, long, `FailedDecryption`, long))
	for _, text := range []string{string(p.Code), p.Description, p.Detail} {
		assert.True(t, strings.HasPrefix(text, "a b ä") && len(text) <= 1024 && utf8.ValidString(text), text)
	}
	f := requireRefused(t, altered(t, `6c1f7e0a`, long, senderID, long), FailedAuthentication, "")
	assert.True(t, strings.HasPrefix(f.From, "a b ä") && len(f.From) <= 255 && len(f.MessageID) <= 255)
}
