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
	w, lister := newWorld(), newCA("Lister", root, listSigner)
	w.publish("root", lister, issuingPoint(indirect))
	f.Add(bytes.Replace(good.Raw, []byte(mpid), []byte("9900000000011"), 1))
	_, triple := market()
	for _, seed := range [][]byte{good.Raw, good.PEM(), root.Certificate.Raw, triple.TLS.Certificate.Raw, triple.Sign.KeyPEM} {
		f.Add(seed)
	}
	trust := w.trust(root, lister)
	require.NoError(f, check(trust, good))
	f.Fuzz(func(t *testing.T, file []byte) {
		_, _ = pki.ParseKey(file)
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
			if second(trust.Check(t.Context(), c, all, pki.Signing, "")) == nil {
				require.True(t, pki.SameContent(c, good), "the root has signed no other holder")
			}
		}
	})
}

// FuzzChangedCertificate takes a change and not a certificate, because each fuzzing process has a root of its own.
func FuzzChangedCertificate(f *testing.F) {
	root := newCA("Root", nil)
	good, trust := newHolder(root), newWorld().trust(root)
	f.Add(uint16(0), []byte{0})
	f.Add(uint16(bytes.Index(good.Raw, []byte(mpid))), []byte{1})
	f.Fuzz(func(t *testing.T, at uint16, flips []byte) {
		changed := bytes.Clone(good.Raw)
		for i, flip := range flips {
			changed[(int(at)+i)%len(changed)] ^= flip
		}
		c, err := pki.Parse(changed)
		if err == nil {
			_, err = trust.Check(t.Context(), c, nil, pki.Signing, "")
		}
		if bytes.Equal(changed, good.Raw) {
			require.NoError(t, err)
		} else if err == nil {
			require.True(t, pki.SameContent(c, good))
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
