package as4

import (
	"bytes"
	"context"
	"crypto/sha256"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/internal/xmltree"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

const (
	senderID    = "9900000000003"
	recipientID = "9800000000021"
	thirdID     = "4012345000009"
	edifact     = "UNA:+.? 'UNB+UNOC:3+9900000000003:500+9800000000021:502+270102:1200+REF1'UNZ+0+REF1'"
)

type party struct{ sign, encrypt Identity }

// world is a PKI with three sound parties, and certificates for the sender's and the recipient's MP-ID that are not.
type world struct {
	ca                        *testpki.PKI
	codec                     *Codec
	sender, recipient, third  party
	revoked, expired, foreign map[string]party
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func issue(ca *testpki.PKI, h testpki.Holder) party {
	h.Endpoint = "https://localhost/as4"
	triple, issuers := must(ca.Issue(h)), ca.Authorities()[1:]
	identity := func(p testpki.Pair) Identity { return Identity{p.Certificate, issuers, p.Key} }
	return party{identity(triple.Sign), identity(triple.Encrypt)}
}

var theWorld = sync.OnceValue(func() *world {
	options := testpki.Options{CRLBase: "http://127.0.0.1:1"} // fetched without a network
	ca, other := must(testpki.New(options)), must(testpki.New(options))
	w := &world{ca: ca, revoked: map[string]party{}, expired: map[string]party{}, foreign: map[string]party{}}
	w.sender, w.recipient = issue(ca, testpki.Holder{MPID: senderID}), issue(ca, testpki.Holder{MPID: recipientID})
	w.third = issue(ca, testpki.Holder{MPID: thirdID})
	for _, mpid := range []string{senderID, recipientID} {
		w.revoked[mpid], w.foreign[mpid] = issue(ca, testpki.Holder{MPID: mpid}), issue(other, testpki.Holder{MPID: mpid})
		w.expired[mpid] = issue(ca, testpki.Holder{MPID: mpid, NotAfter: time.Now().Add(-time.Hour)})
		ca.Revoke(w.revoked[mpid].sign.Certificate)
		ca.Revoke(w.revoked[mpid].encrypt.Certificate)
	}
	w.codec = &Codec{Trust: must(pki.NewTrust(ca.Authorities(), pki.Options{Fetch: ca.Fetch}))}
	return w
})

func (w *world) keys(mpid string) []Identity {
	if mpid != recipientID {
		return nil
	}
	return []Identity{w.recipient.encrypt}
}

func message() Message {
	return Message{
		ID: "6c1f7e0a@sender.example", Time: time.Date(2027, 1, 2, 12, 0, 0, 123e6, time.UTC),
		Kind: Market, From: senderID, To: recipientID,
		Document: Document{Type: "UTILMD", Number: "REF1", Date: "2027-01-02", ApplicationReference: "TL"},
	}
}

func (w *world) seal(t testing.TB, m Message, file io.Reader) *Sealed {
	t.Helper()
	s, err := w.codec.Seal(t.Context(), m, file, w.sender.sign, w.recipient.encrypt.Certificate)
	require.NoError(t, err)
	return s
}

// wire is a request or an answer taken apart, for a test to change.
type wire struct {
	envelope, contentID string
	attachment          []byte
}

func split(s *Sealed) wire {
	parts := must(related.NewReader(s.ContentType, s.Body(), s.Size, s.Size))
	x := wire{envelope: string(must(parts.Envelope(xmltree.MaxSize)))}
	if part := must(parts.Attachment()); part != nil {
		x.contentID, x.attachment = part.ID, part.Content
	}
	return x
}

// sound is one sealed message, and the receipt for it.
var sound = sync.OnceValues(func() (*Sealed, *Receipt) {
	w, ctx := theWorld(), context.Background()
	s := must(w.codec.Seal(ctx, message(), strings.NewReader(edifact), w.sender.sign, w.recipient.encrypt.Certificate))
	return s, must(w.codec.Receipt(ctx, must(w.codec.Open(ctx, s.ContentType, s.Body(), s.Size, w.keys)), w.recipient.sign))
})

func soundWire() wire {
	s, _ := sound()
	return split(s)
}

func (x wire) join() (contentType string, body []byte) {
	contentType, before, after := related.Frame([]byte(x.envelope), x.contentID)
	return contentType, bytes.Join([][]byte{before, x.attachment, after}, nil)
}

// joinReversed puts the attachment before the envelope.
func (x wire) joinReversed() (contentType string, body []byte) {
	return `multipart/related; boundary=b0undary; start="<root>"`, slices.Concat(
		[]byte("--b0undary\r\nContent-ID: <"+x.contentID+">\r\n\r\n"), x.attachment,
		[]byte("\r\n--b0undary\r\nContent-ID: <root>\r\nContent-Type: "+ContentType+"\r\n\r\n"+x.envelope+"\r\n--b0undary--\r\n"))
}

func (w *world) open(t testing.TB, x wire) (*Received, error) {
	contentType, body := x.join()
	return w.codec.Open(t.Context(), contentType, bytes.NewReader(body), int64(len(body)), w.keys)
}

// edit takes pairs of a regular expression and what replaces its first match. Each must match.
func edit(t testing.TB, text string, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		pattern := regexp.MustCompile("(?s)" + pairs[i])
		at := pattern.FindStringSubmatchIndex(text)
		require.NotNil(t, at, "nothing matches %s", pairs[i])
		text = text[:at[0]] + string(pattern.ExpandString(nil, pairs[i+1], text, at)) + text[at[1]:]
	}
	return text
}

// resign makes the digests of elements and the signature fit an envelope that was edited, as a partner who writes it so would.
func resign(t testing.TB, envelope string, key pki.Key) string {
	t.Helper()
	prefixes := func(method *element) []string {
		return strings.Fields(method.First(xmltree.Name{Space: algC14N, Local: "InclusiveNamespaces"}).Attr("PrefixList"))
	}
	parse := func() (*xmltree.Document, *element) {
		document, err := xmltree.Parse([]byte(envelope))
		require.NoError(t, err)
		return document, document.Root.First(soap("Header"), wsse("Security"), ds("Signature"), ds("SignedInfo"))
	}
	document, signedInfo := parse()
	for _, r := range signedInfo.All(ds("Reference")) {
		if target := document.ByID(strings.TrimPrefix(r.Attr("URI"), "#")); target != nil {
			sum := sha256.Sum256(target.Canonical(prefixes(r.First(ds("Transforms"), ds("Transform")))...))
			envelope = edit(t, envelope, `(<ds:Reference [^>]*URI="`+r.Attr("URI")+`".*?<ds:DigestValue>)[^<]*`, "${1}"+encode(sum[:]))
		}
	}
	_, signedInfo = parse()
	sum := sha256.Sum256(signedInfo.Canonical(prefixes(signedInfo.First(ds("CanonicalizationMethod")))...))
	return edit(t, envelope, `(<ds:SignatureValue>)[^<]*`, "${1}"+encode(must(key.Sign(t.Context(), sum[:]))))
}

// altered is the sound message as it is changed on its way.
func altered(t testing.TB, pairs ...string) wire {
	t.Helper()
	x := soundWire()
	x.envelope = edit(t, x.envelope, pairs...)
	return x
}

// written is the sound message as its sender writes and signs it differently.
func written(t testing.TB, pairs ...string) wire {
	t.Helper()
	x := altered(t, pairs...)
	x.envelope = resign(t, x.envelope, theWorld().sender.sign.Key)
	return x
}

func requireFault(t testing.TB, err error, code Code, detail string) Error {
	t.Helper()
	var f *Error
	require.ErrorAs(t, err, &f)
	require.Equal(t, code, f.Code, f.Error())
	require.Contains(t, f.Detail, detail)
	return *f
}

func requireRefused(t testing.TB, x wire, code Code, detail string) Error {
	t.Helper()
	r, err := theWorld().open(t, x)
	require.Nil(t, r)
	return requireFault(t, err, code, detail)
}

func requireOpens(t testing.TB, x wire) *Received {
	t.Helper()
	r, err := theWorld().open(t, x)
	require.NoError(t, err)
	require.Equal(t, edifact, string(must(io.ReadAll(r.File()))))
	return r
}

// freeCurve is a Curve and a Key that computes nothing.
type freeCurve struct{}

func (freeCurve) Sign(context.Context, []byte) ([]byte, error) {
	return make([]byte, signatureSize), nil
}
func (freeCurve) Agree(context.Context, []byte) ([]byte, error)                { return make([]byte, secretSize), nil }
func (freeCurve) Verify(context.Context, []byte, []byte, []byte) (bool, error) { return true, nil }
func (freeCurve) AgreeOnce(_ context.Context, point []byte) ([]byte, []byte, error) {
	return point, make([]byte, secretSize), nil
}

func (w world) withoutCurves() *world {
	w.codec = &Codec{Trust: w.codec.Trust, Curve: freeCurve{}}
	w.sender.sign.Key, w.recipient.sign.Key, w.recipient.encrypt.Key = freeCurve{}, freeCurve{}, freeCurve{}
	return &w
}
