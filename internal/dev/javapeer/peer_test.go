package javapeer

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

const (
	supplier = "9900000000011"
	operator = "9800000000021"
	third    = "9900000000035"

	interchange = "UNA:+.? 'UNB+UNOC:3+" + supplier + ":500+" + operator + ":502+261225:0600+R?+1++TL'" +
		"UNH+1+MSCONS:D:04B:UN:2.4c'FTX+AAI+++M\xfcller\r\n'UNT+3+1'UNZ+1+R?+1'"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newPKI(t *testing.T) *testpki.PKI {
	t.Helper()
	p, err := testpki.New(testpki.Options{})
	must(t, err)
	return p
}

// keys returns a folder with a party's keys and its CA's ca.pem.
func keys(t *testing.T, p *testpki.PKI, mpid string) string {
	t.Helper()
	dir := t.TempDir()
	triple, err := p.Issue(testpki.Holder{MPID: mpid, Endpoint: "https://localhost/as4"})
	must(t, err)
	must(t, triple.Save(dir))
	must(t, p.Save(dir))
	return dir
}

func start(t *testing.T, o Options) *Peer {
	t.Helper()
	p, err := Start(t.Context(), o)
	must(t, err)
	t.Cleanup(func() { must(t, p.Close()) })
	return p
}

// pair is a sender and its receiver.
type pair struct {
	sender, receiver      *Peer
	endpoint, certificate string
}

// send fills in what m leaves open, and also returns what the receiver made of it.
func (p pair) send(t *testing.T, m Message) (Answer, Received, error) {
	t.Helper()
	m.To, m.Endpoint, m.RecipientCert = operator, p.endpoint, p.certificate
	if m.Kind == "" && m.File == nil {
		m.File = []byte(interchange)
	}
	before := len(p.receiver.Received())
	answer, err := p.sender.Send(t.Context(), m)
	tries := p.receiver.Received()[before:]
	if len(tries) != 1 {
		t.Fatalf("%d tries arrived; sending gave %v", len(tries), err)
	}
	return answer, tries[0], err
}

func TestTwoPeers(t *testing.T) {
	t.Parallel()
	ca := newPKI(t)
	port, err := host.ClaimPort(0)
	must(t, err)
	defer port.Release()
	receiverKeys := keys(t, ca, operator)
	p := pair{
		sender:      start(t, Options{MPID: supplier, Keys: keys(t, ca, supplier)}),
		receiver:    start(t, Options{MPID: operator, Keys: receiverKeys, Port: port.Number}),
		endpoint:    fmt.Sprintf("https://localhost:%d/as4", port.Number),
		certificate: filepath.Join(receiverKeys, "encrypt.crt"),
	}
	t.Run("sound", p.sound)
	t.Run("retry", p.retry)
	t.Run("variants", p.variants)
	t.Run("faults", func(t *testing.T) { p.faults(t, keys(t, ca, third), keys(t, newPKI(t), supplier)) })
	t.Run("answers", p.answers)
}

func (p pair) sound(t *testing.T) {
	for _, m := range []Message{{}, {Trait: BOM}, {Kind: "test"}, {Kind: "request_switch"}, {Kind: "confirm_switch", File: []byte("x")}} {
		answer, got, err := p.send(t, m)
		must(t, err)
		if !answer.Receipt || !bytes.Equal(answer.Body, got.Receipt) || got.Fault != "" {
			t.Fatalf("%q %q: no receipt: %s", m.Kind, m.Trait, got.Fault)
		}
		if got.ID != answer.MessageID || got.From != supplier || got.ClientMPID != supplier || got.Kind != cmp.Or(m.Kind, "market") {
			t.Errorf("%q arrived as %s from %s through %s as %s", m.Kind, got.ID, got.From, got.ClientMPID, got.Kind)
		}
		if m.Kind == "" && string(got.File) != interchange {
			t.Errorf("the file arrived as %q", got.File)
		}
	}
}

func (p pair) retry(t *testing.T) {
	var digests [2][]byte
	for i := range digests {
		answer, _, err := p.send(t, Message{ID: "again@example.org"})
		must(t, err)
		digests[i] = regexp.MustCompile(`<eb3:Receipt>.*</eb3:Receipt>`).Find(answer.Body)
	}
	if digests[0] == nil || !bytes.Equal(digests[0], digests[1]) {
		t.Errorf("the receipts differ:\n%s\n%s", digests[0], digests[1])
	}
}

// variants are proven sound, as the file shows, and refused for their form alone.
func (p pair) variants(t *testing.T) {
	for _, c := range []struct {
		kind  string
		trait Trait
		fault string
	}{
		{"", KeyIdentifier, "named by KeyIdentifier"},
		{"", IssuerSerial, "named by X509IssuerSerial"},
		{"", OneTimeKeyInfo, "is a SubjectPublicKeyInfo"},
		{"", OneTimeKeyDERElement, "is a SubjectPublicKeyInfo"},
		{"", GLNPartyType, "iso6523:0088"},
		{"", X509v3Token, "the token is X509v3"},
		{"", UnsignedBody, "the Body is not signed"},
		{"test", TestAsService, "Service is its Action"},
		{"request_switch", BareSOAP, "bare SOAP"},
	} {
		answer, got, err := p.send(t, Message{Kind: c.kind, Trait: c.trait})
		must(t, err)
		if answer.Code != "EBMS:0103" || !strings.Contains(got.Fault, c.fault) || c.kind == "" && string(got.File) != interchange {
			t.Errorf("%s: %s %q with the file %q", c.trait, answer.Code, got.Fault, got.File)
		}
	}
}

func (p pair) faults(t *testing.T, otherParty, otherCA string) {
	for _, c := range []struct {
		m           Message
		code, fault string
	}{
		{Message{Trait: Unsigned}, "EBMS:0103", "not signed"},
		{Message{Trait: Unencrypted}, "EBMS:0103", "not encrypted"},
		{Message{Trait: HeaderChanged}, "EBMS:0101", "the digest of Messaging"},
		{Message{Trait: AttachmentChanged}, "EBMS:0102", "does not decrypt"},
		{Message{Trait: FileReplaced}, "EBMS:0101", "the digest of the attachment"},
		{Message{Trait: ForgedHeader}, "EBMS:0101", "the Messaging in the SOAP header is not signed"},
		{Message{SignKeys: otherParty}, "EBMS:0101", "the signer's OU"},
		{Message{TLSKeys: otherParty}, "EBMS:0101", "the OU of the client's TLS certificate"},
		{Message{SignKeys: otherCA}, "EBMS:0101", "no valid chain"},
	} {
		answer, got, err := p.send(t, c.m)
		must(t, err)
		if answer.Receipt || !answer.Signed || answer.Code != c.code || !strings.Contains(answer.Detail, c.fault) ||
			got.Fault != answer.Detail || got.File != nil {
			t.Errorf("want %s %q, got %s %q, signed: %v", c.code, c.fault, answer.Code, answer.Detail, answer.Signed)
		}
	}
}

func (p pair) answers(t *testing.T) {
	for _, c := range []struct {
		how    Answering
		code   string
		signed bool
		err    string
	}{
		{how: Answering{Manner: SignedError, Code: "EBMS:0202", Text: "<später>", Status: 500}, code: "EBMS:0202", signed: true},
		{how: Answering{Manner: UnsignedError}, code: "EBMS:0004"},
		{how: Answering{Manner: DuplicateError}, code: "EBMS:4001", signed: true},
		{how: Answering{Manner: WrongDigest}, err: "the receipt's digest of cid:"},
		{how: Answering{Manner: Empty}, err: "the answer is empty"},
	} {
		must(t, p.receiver.AnswerWith(t.Context(), c.how))
		answer, _, err := p.send(t, Message{})
		if (err != nil) != (c.err != "") || !strings.Contains(fmt.Sprint(err), c.err) {
			t.Errorf("%s: %v", c.how.Manner, err)
		}
		if answer.Receipt || answer.Code != c.code || answer.Signed != c.signed || answer.Status != cmp.Or(c.how.Status, 200) ||
			!strings.Contains(answer.Detail, c.how.Text) {
			t.Errorf("%s: status %d, %s %q, signed: %v", c.how.Manner, answer.Status, answer.Code, answer.Detail, answer.Signed)
		}
	}
}
