package pki_test

import (
	"bytes"
	"context"
	"crypto/elliptic"
	"crypto/x509"
	"slices"
	"testing"
	"time"

	"github.com/ProtonMail/go-crypto/brainpool"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

func TestEachCurveAndHashSigns(t *testing.T) {
	t.Parallel()
	for _, curve := range []elliptic.Curve{brainpool.P256r1(), brainpool.P384r1(), brainpool.P512r1(), elliptic.P256(), elliptic.P384()} {
		root := caWithKey("Root", newKey(curve), nil)
		trust := newWorld().trust(root)
		for _, algorithm := range []x509.SignatureAlgorithm{x509.ECDSAWithSHA256, x509.ECDSAWithSHA384, x509.ECDSAWithSHA512} {
			require.NoError(t, check(trust, newHolder(root, func(c *x509.Certificate) { c.SignatureAlgorithm = algorithm })))
		}
	}
}

func TestAChangedByteIsRefusedEvenAfterTheTrueCertificate(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	trust, c := newWorld().trust(root), newHolder(root)
	require.NoError(t, check(trust, c))
	for i := range c.Raw {
		changed := bytes.Clone(c.Raw)
		changed[i] ^= 1
		if forged, err := pki.Parse(changed); err == nil {
			refused(t, check(trust, forged), pki.Untrusted, "")
		}
	}
}

func TestAPresentedCertificateFillsTheChainButIsNoRoot(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	sub := newCA("Sub", root)
	trust, c := newWorld().trust(root), newHolder(sub)
	issuers, err := trust.Check(t.Context(), c, append(certificates(root, sub, sub), c, nil), pki.Signing, "")
	require.NoError(t, err)
	require.Equal(t, certificates(sub), issuers)
	refused(t, check(trust, c), pki.Untrusted, `its issuer "CN=Sub"`)

	foreign := newCA("Root", nil)
	below := newCA("Sub", foreign)
	refused(t, check(trust, newHolder(below), below, foreign), pki.Untrusted, "CN=Root")
	refused(t, check(trust, newHolder(nil)), pki.Untrusted, "issued in its own name")
	twin := newCA("Root", nil, func(c *x509.Certificate) { c.SubjectKeyId = root.Certificate.SKI })
	refused(t, check(trust, newHolder(twin), twin), pki.Untrusted, "its signature is not that of")
}

func TestAnIssuerMustBeAllowedToIssue(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	trust := newWorld().trust(root)
	for what, c := range map[string]struct {
		change change
		detail string
	}{
		"no CA flag":         {func(c *x509.Certificate) { c.IsCA = false }, "no CA with keyCertSign"},
		"no keyCertSign":     {usage(x509.KeyUsageCRLSign), "no CA with keyCertSign"},
		"no key usage":       {usage(0), "no CA with keyCertSign"},
		"critical extension": {with(critical(99, der(5))), "unknown critical extension 2.5.29.99"},
		"name constraints":   {func(c *x509.Certificate) { c.PermittedDNSDomains = []string{"a.test"} }, "constraints"},
	} {
		sub := newCA("Sub", root, c.change)
		require.Same(t, sub.Certificate, refused(t, check(trust, newHolder(sub), sub), pki.Untrusted, c.detail), what)
	}
	refused(t, check(trust, newHolder(root, with(critical(99, der(5))))), pki.Untrusted, "unknown critical extension")
	harmless := critical(99, der(5))
	harmless.Critical = false
	require.NoError(t, check(trust, newHolder(root, with(harmless))))
}

func TestPathLength(t *testing.T) {
	t.Parallel()
	for limit, detail := range map[int]string{0: "allows 0 CAs", 1: "allows 1 CAs", 2: ""} {
		root := newCA("Root", nil, pathLength(limit))
		upper := newCA("Upper", root)
		lower := newCA("Lower", upper, pathLength(0))
		if err := check(newWorld().trust(root), newHolder(lower), upper, lower); detail == "" {
			require.NoError(t, err)
		} else {
			refused(t, err, pki.Untrusted, detail)
		}
	}
}

func TestEveryLinkIsJudgedByTheTimeOfEachCheck(t *testing.T) {
	t.Parallel()
	for short := range 3 {
		var changes [3][]change
		changes[short] = []change{until(day), func(c *x509.Certificate) { c.NotBefore = start }}
		root := newCA("Root", nil, changes[0]...)
		sub := newCA("Sub", root, changes[1]...)
		c := newHolder(sub, changes[2]...)
		w, fault := newWorld(), append(certificates(root, sub), c)[short]
		trust := w.trust(root, sub)
		w.pass(-5*time.Minute - time.Second)
		require.Same(t, fault, refused(t, check(trust, c), pki.NotYetValid, "2027-03-01T12:00:00Z"))
		w.pass(time.Second)
		require.NoError(t, check(trust, c))
		w.pass(5*time.Minute + day)
		require.NoError(t, check(trust, c))
		w.pass(time.Second)
		require.Same(t, fault, refused(t, check(trust, c), pki.Expired, "2027-03-02T12:00:00Z"))
	}
}

func TestRootRollover(t *testing.T) {
	t.Parallel()
	old, next := newCA("Root", nil, until(day), pathLength(1)), newCA("Root", nil, pathLength(1))
	link := caWithKey("Root", next.Key, old)
	oldSub, nextSub := newCA("Sub", old), newCA("Sub", next)
	before, after := newHolder(oldSub), newHolder(nextSub)
	w := newWorld()
	both, linked, onlyOld := w.trust(link, old, next, oldSub, nextSub), w.trust(old, link, oldSub, nextSub), w.trust(old)
	for trust, want := range map[*pki.Trust][]*signer{both: {nextSub}, linked: {nextSub, link}} {
		require.NoError(t, check(trust, before))
		require.Equal(t, certificates(want...), must(trust.Check(t.Context(), after, nil, pki.Signing, mpid)))
	}
	require.NoError(t, check(onlyOld, after, next, link, nextSub))
	refused(t, check(onlyOld, after, next, nextSub), pki.Untrusted, "")

	w.pass(2 * day)
	require.NoError(t, check(both, after))
	refused(t, check(both, before), pki.Expired, "CN=Root")
	refused(t, check(linked, after), pki.Expired, "CN=Root")
}

// Real CAs count their generations in the name's serialNumber, so a link certificate is not self-issued.
func TestRootRolloverWithDistinctNames(t *testing.T) {
	t.Parallel()
	const hint = "both roots and the link certificate belong among the authorities"
	generation := func(n string) change { return func(c *x509.Certificate) { c.Subject.SerialNumber = n } }
	old, next := newCA("Root", nil, generation("1"), pathLength(1)), newCA("Root", nil, generation("2"), pathLength(1))
	link, lister := caWithKey("Root", next.Key, old, generation("2"), pathLength(1)), newCA("Lister", next, listSigner)
	at := indirectAt("root", "Lister")
	oldSub, nextSub := newCA("Sub", old, generation("1"), at), newCA("Sub", next, generation("2"), at)
	before, after, w := newHolder(oldSub), newHolder(nextSub), newWorld()
	w.publish("root", lister, issuingPoint(indirect))

	all := w.trust(old, next, link, lister)
	require.NoError(t, check(all, before, oldSub))
	require.NoError(t, check(all, after, nextSub, link))
	refused(t, check(w.trust(old, link, lister), after, nextSub), pki.Untrusted, hint)
	refused(t, check(w.trust(old), after, nextSub), pki.Untrusted, hint)
	refused(t, check(w.trust(old), after, nextSub, next), pki.Untrusted, hint)
	refused(t, check(w.trust(old, next, lister), before, oldSub), pki.NoList, hint)
}

func TestTheSearchEndsAfterTwoForgedSignatures(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	twin := newCA("Root", nil, func(c *x509.Certificate) { c.SubjectKeyId = root.Certificate.SKI })
	sub := newCA("Sub", root)
	c, first, other := newHolder(sub), caWithKey("Sub", sub.Key, twin), caWithKey("Sub", sub.Key, twin)
	trust := newWorld().trust(root)
	refused(t, check(trust, c, first, other, sub), pki.Untrusted, "too many certificates")
	require.NoError(t, check(trust, c, first, sub))
	require.NoError(t, check(trust, c, first, other, sub), "what is remembered costs nothing")
}

func TestSubCAsOfOneName(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	sameID := func(c *x509.Certificate) { c.SubjectKeyId = []byte{1} }
	first, second := newCA("Sub", root, sameID), newCA("Sub", root, sameID, until(-day))
	renewed := caWithKey("Sub", second.Key, root, sameID)
	trust := newWorld().trust(root, first, second, renewed)
	require.Equal(t, certificates(first), must(trust.Check(t.Context(), newHolder(first), nil, pki.Signing, mpid)))
	require.Equal(t, certificates(renewed), must(trust.Check(t.Context(), newHolder(second), nil, pki.Signing, mpid)))
}

func TestTheSearchIsBounded(t *testing.T) {
	t.Parallel()
	sameID := func(c *x509.Certificate) { c.SubjectKeyId = []byte{1} }
	root := newCA("Root", nil, sameID)
	var maze []*signer
	for range 9 {
		maze = append(maze, newCA("Root", nil, sameID))
	}
	trust, c := newWorld().trust(root), newHolder(maze[0])
	refused(t, check(trust, c, maze[:8]...), pki.Untrusted, "too many certificates")
	refused(t, check(trust, c, maze...), pki.Untrusted, "the limit is 8")

	long := []*signer{root}
	for _, name := range []string{"1", "2", "3", "4", "5"} {
		long = append(long, newCA(name, long[len(long)-1]))
	}
	require.NoError(t, check(trust, newHolder(long[4]), long...))
	refused(t, check(trust, newHolder(long[5]), long...), pki.Untrusted, "more than 6 certificates")
}

func TestACertificateServesOneUseAndOneParty(t *testing.T) {
	t.Parallel()
	p, triple := market()
	trust := must(pki.NewTrust(p.Authorities(), pki.Options{Fetch: p.Fetch}))
	uses := []pki.Use{pki.Signing, pki.Encryption, pki.TLS, pki.Authority, pki.ListSigning, ""}
	for i, c := range []*pki.Certificate{triple.Sign.Certificate, triple.Encrypt.Certificate, triple.TLS.Certificate, p.Authorities()[0]} {
		require.NoError(t, second(trust.Check(t.Context(), c, nil, uses[i], "")))
		refused(t, second(trust.Check(t.Context(), c, nil, uses[i], "9900000000011")), pki.WrongParty, `not "9900000000011"`)
		for _, use := range slices.Delete(slices.Clone(uses), i, i+1) {
			refused(t, second(trust.Check(t.Context(), c, nil, use, "")), pki.WrongUse, "its use is")
		}
	}
}

func second[T any](_ T, err error) error { return err }

func TestAHolderMustFitTheProfile(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	trust := newWorld().trust(root)
	named := func(commonName string, units ...string) *pki.Certificate {
		return newHolder(root, func(c *x509.Certificate) { c.Subject.CommonName, c.Subject.OrganizationalUnit = commonName, units })
	}
	require.NoError(t, check(trust, named("A.EMT.MAKLIEF", mpid)))
	refused(t, check(trust, named("A.GWA", mpid)), pki.WrongUse, ".EMT.MAK")
	for _, units := range [][]string{nil, {mpid, "9900000000011"}, {"Vertrieb Nord"}, {mpid[1:]}} {
		refused(t, second(trust.Check(t.Context(), named("A.EMT.MAK", units...), nil, pki.Signing, "")), pki.WrongParty, "one OU")
	}
	nist := newCA("A.EMT.MAK", root, listSigner, usage(x509.KeyUsageDigitalSignature))
	refused(t, check(trust, nist.Certificate), pki.WrongUse, "not brainpoolP256r1")
	refused(t, second(trust.Check(t.Context(), newHolder(root, usage(0)), nil, "", "")), pki.WrongUse, "fits no use")
	refused(t, check(trust, nil), pki.Malformed, "")
	refused(t, check(trust, &pki.Certificate{MPID: mpid, Use: pki.Signing}), pki.Malformed, "Parse")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, second(trust.Check(ctx, newHolder(root), nil, pki.Signing, mpid)), context.Canceled)
}

func TestNewTrustRefusesWhatCannotWork(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	require.ErrorContains(t, second(pki.NewTrust(certificates(newCA("Sub", root), newCA("Root", root)), pki.Options{})), "self-signed root")
	refused(t, second(pki.NewTrust(append(certificates(root), newHolder(root)), pki.Options{})), pki.WrongUse, "given as an authority")
	require.ErrorContains(t, second(pki.NewTrust(certificates(root), pki.Options{Grace: -1})), "negative")
}

func BenchmarkKnownChain(b *testing.B) {
	p, triple := market()
	trust := must(pki.NewTrust(p.Authorities(), pki.Options{Fetch: p.Fetch}))
	once := func() {
		presented := []*pki.Certificate{must(pki.Parse(p.Authorities()[1].Raw))}
		must(trust.Check(b.Context(), must(pki.Parse(triple.Sign.Certificate.Raw)), presented, pki.Signing, mpid))
	}
	once()
	b.ReportAllocs()
	for b.Loop() {
		once()
	}
}

func BenchmarkFirstCheck(b *testing.B) {
	p, triple := market()
	for b.Loop() {
		trust := must(pki.NewTrust(p.Authorities(), pki.Options{Fetch: p.Fetch}))
		must(trust.Check(b.Context(), triple.Sign.Certificate, nil, pki.Signing, mpid))
	}
}

func BenchmarkIssue(b *testing.B) {
	p, _ := market()
	for b.Loop() {
		must(p.Issue(testpki.Holder{MPID: mpid}))
	}
}

func TestRememberedSignaturesAreBounded(t *testing.T) {
	t.Parallel()
	kept, last := pki.Remember(9000)
	require.Equal(t, 8192, kept)
	require.True(t, last)
}
