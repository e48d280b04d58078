package pki_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

func FuzzCertificate(f *testing.F) {
	root := newCA("Root", nil)
	good := newHolder(root, indirectAt("root", "Lister"))
	_, triple := market()
	for _, seed := range [][]byte{good.Raw, good.PEM(), root.Certificate.Raw, triple.TLS.Certificate.Raw, triple.Sign.KeyPEM} {
		f.Add(seed)
	}
	trust := newWorld().trust(root)
	f.Fuzz(func(t *testing.T, file []byte) {
		_, _ = pki.ParseKey(file)
		_, _ = pki.ParsePoint(file)
		good.Is(string(file), good.Serial)
		all, err := pki.ParseAll(file)
		if err != nil {
			refused(t, err, pki.Malformed, "")
			return
		}
		for _, c := range all {
			require.True(t, bytes.Contains(c.Raw, c.Point))
			require.True(t, c.Is(c.Issuer, c.Serial), c.Issuer)
			require.Equal(t, c.Raw, must(pki.ParseAll(c.PEM()))[0].Raw)
			require.Error(t, second(trust.Check(t.Context(), c, all, pki.Signing, "")), "no list is published")
		}
	})
}

func FuzzList(f *testing.F) {
	root, w := newCA("Root", nil), newWorld()
	c := newHolder(root, listAt("root"))
	entry := revoking(c, 1, critical(29, der(0x30, directoryName("Root"))))
	f.Add(w.publish("root", root, entry, issuingPoint(pointName("root"), onlyHolders, indirect)))
	f.Add(armour("X509 CRL", w.publish("root", root, revoking(c, 6))))
	f.Fuzz(func(t *testing.T, list []byte) {
		_ = pki.ParseList(list, c, root.Certificate)
		w := newWorld()
		w.serve("root", list)
		require.Error(t, check(w.trust(root), c), "every list that the CA has signed revokes it")
	})
}
