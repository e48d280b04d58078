package pkcs11

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

// Curve verifies and makes one-time keys in the token. It is pki.Software if the token failed a trial of that at Open.
func (t *Token) Curve() pki.Curve { return t.curve }

// curve leaves to pki.Software what is not fit for a token and what the token refuses, so both judge alike.
type curve struct{ token *Token }

func (c curve) Verify(ctx context.Context, point, digest, signature []byte) (bool, error) {
	if len(digest) == wire.NumberSize && len(signature) == wire.SignatureSize && pki.CheckPoint(point) == nil {
		a, err := c.call(ctx, wire.Request{Operation: wire.Verify, Point: point, Digest: digest, Signature: signature})
		if !isRefusal(err) {
			return a.Valid, err
		}
	}
	return pki.Software{}.Verify(ctx, point, digest, signature)
}

func (c curve) AgreeOnce(ctx context.Context, point []byte) (own, z []byte, err error) {
	if err := pki.CheckPoint(point); err != nil {
		return nil, nil, err
	}
	a, err := c.call(ctx, wire.Request{Operation: wire.AgreeOnce, Point: point})
	if isRefusal(err) {
		return pki.Software{}.AgreeOnce(ctx, point)
	}
	return a.Point, a.Secret, err
}

func (c curve) call(ctx context.Context, r wire.Request) (wire.Answer, error) {
	return c.token.do(ctx, r.Operation, func(p *process) (wire.Answer, error) { return p.call(ctx, r) })
}

func isRefusal(err error) bool {
	failure, ok := errors.AsType[*wire.Failure](err)
	return ok && failure.Kind == wire.Refused
}

func (t *Token) chooseCurve(ctx context.Context, p *process) (pki.Curve, error) {
	switch err := tryCurve(ctx, p); {
	case err == nil:
		return curve{t}, nil
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	default:
		t.options.Log.Info("the token does not verify or make one-time keys, so that is done in software, more slowly", "reason", err)
		return pki.Software{}, nil
	}
}

// The trial's point is the curve's generator (RFC 5639, 3.4). Its private key is 1, so
// the secret that a key shares with it is that key's own X. The signature is of 32 bytes of 0x01.
const (
	trialPoint = "04" + "8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262" +
		"547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997"
	trialSignature = "743cf1b8b5cd4f2eb55f8aa369593ac436ef044166699e37d51a14c2ce13ea0e" +
		"8f9ca54aac5e7cf5fa634b1a83eee49b6214bff30e662318331c9223332ea0db"
)

func tryCurve(ctx context.Context, p *process) error {
	point, _ := hex.DecodeString(trialPoint)
	signature, _ := hex.DecodeString(trialSignature)
	for _, fill := range []byte{1, 2} {
		digest := bytes.Repeat([]byte{fill}, wire.NumberSize)
		a, err := p.call(ctx, wire.Request{Operation: wire.Verify, Point: point, Digest: digest, Signature: signature})
		if err != nil {
			return err
		}
		if a.Valid != (fill == 1) {
			return errors.New("it misjudges a signature")
		}
	}
	a, err := p.call(ctx, wire.Request{Operation: wire.AgreeOnce, Point: point})
	if err != nil {
		return err
	}
	if pki.CheckPoint(a.Point) != nil || !bytes.Equal(a.Secret, a.Point[1:1+wire.NumberSize]) {
		return errors.New("it derives a wrong secret")
	}
	return nil
}
