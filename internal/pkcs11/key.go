package pkcs11

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

// Key returns the certificate's private key, which has passed a trial of what the
// certificate is for. With a label, only keys that bear it are considered.
func (t *Token) Key(ctx context.Context, c *pki.Certificate, label string) (pki.Key, error) {
	k := &key{token: t, certificate: c, label: label, finding: make(chan struct{}, 1)}
	_, err := t.do(ctx, wire.Find, func(p *process) (wire.Answer, error) {
		_, err := k.handleIn(ctx, p)
		return wire.Answer{}, err
	})
	if err != nil {
		return nil, err
	}
	return operations(k.call), nil
}

// operations is a pki.Key whose requests still lack the key's handle.
type operations func(context.Context, wire.Request) (wire.Answer, error)

func (call operations) Sign(ctx context.Context, digest []byte) ([]byte, error) {
	if len(digest) != wire.NumberSize {
		return nil, fmt.Errorf("a digest to sign has %d bytes, not %d", len(digest), wire.NumberSize)
	}
	a, err := call(ctx, wire.Request{Operation: wire.Sign, Digest: digest})
	return a.Signature, err
}

func (call operations) Agree(ctx context.Context, point []byte) ([]byte, error) {
	// A token that multiplies a point from another curve gives its key away.
	if err := pki.CheckPoint(point); err != nil {
		return nil, err
	}
	a, err := call(ctx, wire.Request{Operation: wire.Agree, Point: point})
	return a.Secret, err
}

// key outlasts the processes in which it is found.
type key struct {
	token       *Token
	certificate *pki.Certificate
	label       string
	finding     chan struct{} // a lock that a caller can stop waiting for
	found       atomic.Pointer[found]
}

type found struct {
	process *process
	handle  wire.Handle
}

func (k *key) call(ctx context.Context, r wire.Request) (wire.Answer, error) {
	return k.token.do(ctx, r.Operation, func(p *process) (a wire.Answer, err error) {
		if r.Key, err = k.handleIn(ctx, p); err != nil {
			return a, err
		}
		return p.call(ctx, r)
	})
}

func (k *key) handleIn(ctx context.Context, p *process) (wire.Handle, error) {
	if f := k.found.Load(); f != nil && f.process == p {
		return f.handle, nil
	}
	select {
	case k.finding <- struct{}{}:
		defer func() { <-k.finding }()
	case <-ctx.Done():
		return 0, context.Cause(ctx)
	}
	if f := k.found.Load(); f != nil && f.process == p {
		return f.handle, nil
	}
	handle, err := k.find(ctx, p)
	if err != nil {
		return 0, err
	}
	k.found.Store(&found{process: p, handle: handle})
	return handle, nil
}

// find tries each candidate, since neither a label nor an ID proves anything.
func (k *key) find(ctx context.Context, p *process) (wire.Handle, error) {
	candidates, err := p.call(ctx, wire.Request{Operation: wire.Find, Label: k.label, Point: k.certificate.Point})
	if err != nil {
		return 0, err
	}
	var refusal error
	for _, handle := range candidates.Keys {
		var failure error
		mismatch := pki.CheckPair(ctx, k.certificate, operations(func(ctx context.Context, r wire.Request) (a wire.Answer, _ error) {
			r.Key = handle
			a, failure = p.call(ctx, r)
			return a, failure
		}))
		switch {
		case mismatch == nil:
			return handle, nil
		case ctx.Err() != nil:
			return 0, context.Cause(ctx)
		case isLost(failure):
			return 0, failure
		case refusal == nil:
			refusal = failure
		}
	}
	return 0, k.missing(len(candidates.Keys), refusal)
}

func (k *key) missing(tried int, refusal error) error {
	c := k.certificate
	what := "no private key on brainpoolP256r1"
	if k.label != "" {
		what += fmt.Sprintf(" with the label %q", k.label)
	}
	if tried == 0 {
		return errors.New("there is " + what)
	}
	text := fmt.Sprintf("%s fits the %s certificate of %q with serial %X (%d tried)", what, c.Use, c.CommonName, c.Serial, tried)
	if refusal != nil {
		return fmt.Errorf("%s; a key needs CKA_SIGN to sign and CKA_DERIVE to decrypt "+
			"(which softhsm2-util --import does not set), and one refused the trial: %w", text, refusal)
	}
	return errors.New(text + "; put its key into the token")
}
