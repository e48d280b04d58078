// Package javapeer is a market partner for tests of AS4, written in Java so
// that it shares no code with makoflow. XML signatures and canonical form are
// the JDK's; curves, certificates and mutual TLS 1.2 are BouncyCastle's. Its
// messages are laid out as WSS4J's are.
//
// It reads strictly: it accepts only what a sender should write, and says what
// is wrong with anything else. It does not check revocation, holds messages in
// memory, and listens and connects on 127.0.0.1 only.
package javapeer

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"path/filepath"
	"strconv"
	"sync"
	"time"
)

// Options say who a peer is.
type Options struct {
	MPID string
	Keys string // a folder with sign, encrypt and tls, each as .crt (that certificate alone) and .key (PKCS#8 PEM)
	CA   string // a PEM file with the roots and Sub-CAs that it trusts; "" is ca.pem in Keys
	Port int    // on 127.0.0.1, where it receives at any path; 0: not at all
}

// Peer is one running JVM. It is safe for concurrent use.
type Peer struct {
	jvm  *jvm
	stop func() error
}

// Start returns once the peer listens. The context bounds only the start,
// which fetches a JDK and BouncyCastle if they are missing.
func Start(ctx context.Context, o Options) (*Peer, error) {
	line, err := commandLine(ctx)
	if err != nil {
		return nil, fmt.Errorf("build the Java peer: %w", err)
	}
	j, err := startJVM(line)
	if err != nil {
		return nil, fmt.Errorf("start the Java peer: %w", err)
	}
	ca := cmp.Or(o.CA, filepath.Join(o.Keys, "ca.pem"))
	if _, err := j.call(ctx, fields{"do": "start", "mpid": o.MPID, "keys": o.Keys, "ca": ca, "port": strconv.Itoa(o.Port)}); err != nil {
		_ = j.stop() // err says more
		return nil, fmt.Errorf("start the Java peer: %w", err)
	}
	return &Peer{jvm: j, stop: sync.OnceValue(j.stop)}, nil
}

// Close ends the JVM and frees its port.
func (p *Peer) Close() error { return p.stop() }

// Message is something to send. Sent again with the same ID and file, it has the same digests.
type Message struct {
	ID            string // "" makes one
	To            string
	Endpoint      string // on localhost, a name below it, or 127.0.0.1, with a port; http: goes without TLS
	RecipientCert string // the file of the certificate to encrypt for, which is not checked
	Kind          string // market (also ""), test, request_switch or confirm_switch
	File          []byte // if empty, a test gets a small one and a path switch has none
	From          string // "" is the peer's own MP-ID

	// Other folders of keys to sign and to connect with. One that is from
	// another CA needs its own ca.pem, or its Sub-CA is not shown.
	SignKeys, TLSKeys string

	Trait Trait
}

// Answer is what came back in the HTTP response.
type Answer struct {
	MessageID    string // of the message that was sent
	Status       int
	Receipt      bool   // a receipt whose signature, signer, RefToMessageId and digests are right
	Code, Detail string // of an ebMS error
	Signed       bool   // validly, by the message's To
	Body         []byte
}

// Send posts a message once. An ebMS error is an answer. Whatever else is not
// a right receipt is an error, beside which Status and Body are still given.
func (p *Peer) Send(ctx context.Context, m Message) (Answer, error) {
	f, err := p.jvm.call(ctx, fields{
		"do": "send", "id": m.ID, "to": m.To, "endpoint": m.Endpoint, "recipient": m.RecipientCert, "kind": m.Kind,
		"file": string(m.File), "from": m.From, "sign": m.SignKeys, "tls": m.TLSKeys, "trait": string(m.Trait),
	})
	status, _ := strconv.Atoi(f["status"]) // 0 without a response
	a := Answer{
		MessageID: f["id"], Status: status, Receipt: f["receipt"] == "true", Code: f["code"], Detail: f["detail"],
		Signed: f["signed"] == "true", Body: f.bytes("body"),
	}
	switch {
	case err == nil:
		return a, nil
	case status == 0:
		return a, fmt.Errorf("send to %s: %w", m.Endpoint, err)
	default:
		return a, fmt.Errorf("the answer of %s (status %d) breaks the profile: %w", m.Endpoint, status, err)
	}
}

// Received is one try to deliver a message, as far as it could be read. A failed TLS handshake has only a Fault.
type Received struct {
	ID, From, Kind string
	ClientMPID     string // the OU of the client's TLS certificate
	File           []byte // once it is decrypted and its signature is proven
	Receipt        []byte // the envelope that the peer answered with, if that was a receipt
	Fault          string // why the peer refused; "" for a sound message, however it was answered
}

// Received returns each try in order, among them all that the peer has answered.
func (p *Peer) Received() []Received {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	// The reply comes behind all reports that are on their way. A JVM that has ended has no more.
	_, _ = p.jvm.call(ctx, fields{"do": "nothing"})
	p.jvm.mu.Lock()
	defer p.jvm.mu.Unlock()
	var all []Received
	for _, f := range p.jvm.events {
		all = append(all, Received{
			ID: f["id"], From: f["from"], Kind: f["kind"], ClientMPID: f["client"],
			File: f.bytes("file"), Receipt: f.bytes("receipt"), Fault: f["fault"],
		})
	}
	return all
}

// Manner is a way to answer a sound message.
type Manner string

// The manners of answering.
const (
	Receipt        Manner = ""
	SignedError    Manner = "signed_error"
	UnsignedError  Manner = "unsigned_error"
	DuplicateError Manner = "duplicate_error" // EBMS:4001, signed: phase4's answer to an ID that it knows
	WrongDigest    Manner = "wrong_digest"    // a validly signed receipt with one bit changed in its last digest
	Empty          Manner = "empty"           // no body
)

// Answering says how sound messages are answered. Its zero value is a receipt, also for a repeated ID.
type Answering struct {
	Manner     Manner
	Code, Text string // of SignedError and UnsignedError; Code "" is EBMS:0004
	Status     int    // 0 is 200
}

// AnswerWith holds until it is called again. A faulty message always gets a signed error with status 400.
func (p *Peer) AnswerWith(ctx context.Context, a Answering) error {
	status := strconv.Itoa(cmp.Or(a.Status, http.StatusOK))
	_, err := p.jvm.call(ctx, fields{"do": "answer", "manner": string(a.Manner), "code": a.Code, "text": a.Text, "status": status})
	return err
}
