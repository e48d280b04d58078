package pkcs11

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

// BenchmarkCurve sets SoftHSM against pki.Software. "file" is what sender and receiver
// together do for one file; compare it with `openssl speed ecdsabrp256r1 ecdhbrp256r1`.
func BenchmarkCurve(b *testing.B) {
	r := newRig(b)
	r.options.Module = r.soft.Module
	token := r.open()
	b.Run("token", func(b *testing.B) { benchmark(b, token.Curve(), r.key(token, ours.Sign), r.key(token, ours.Encrypt)) })
	b.Run("software", func(b *testing.B) { benchmark(b, pki.Software{}, ours.Sign.Key, ours.Encrypt.Key) })
}

func benchmark(b *testing.B, curve pki.Curve, signer, decrypter pki.Key) {
	ctx := context.Background()
	signature, err := signer.Sign(ctx, digest)
	require.NoError(b, err)
	sign := func() error { _, err := signer.Sign(ctx, digest); return err }
	verify := func() error { _, err := curve.Verify(ctx, ours.Sign.Certificate.Point, digest, signature); return err }
	agree := func() error { _, err := decrypter.Agree(ctx, theirs.Encrypt.Certificate.Point); return err }
	once := func() error { _, _, err := curve.AgreeOnce(ctx, theirs.Encrypt.Certificate.Point); return err }
	file := func() error { return errors.Join(sign(), once(), verify(), agree(), sign(), verify()) }
	for _, c := range []struct {
		name string
		run  func() error
	}{{"sign", sign}, {"verify", verify}, {"agree", agree}, {"agree-once", once}, {"file", file}} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				require.NoError(b, c.run())
			}
		})
	}
	b.Run("file-parallel", func(b *testing.B) {
		b.SetParallelism(4)
		b.RunParallel(func(pb *testing.PB) {
			for pb.Next() {
				if err := file(); err != nil {
					b.Error(err)
				}
			}
		})
	})
}
