package pki_test

import (
	"crypto/x509"
	"encoding/pem"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

var (
	onlyHolders, onlyCAs     = []byte{0x81, 1, 0xff}, []byte{0x82, 1, 0xff}
	indirect, onlyAttributes = []byte{0x84, 1, 0xff}, []byte{0x85, 1, 0xff}
)

func dated(from, to time.Duration) listChange {
	return func(l *x509.RevocationList) { l.ThisUpdate, l.NextUpdate = start.Add(from), start.Add(to) }
}

func undated(l *x509.RevocationList) { l.ThisUpdate, l.NextUpdate = time.Time{}, time.Time{} }

func TestWhichListsCount(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	sub := newCA("Sub", root)
	c, other := newHolder(sub, listAt("sub")), newHolder(sub)
	for what, row := range map[string]struct {
		change  listChange
		problem string
	}{
		"another is revoked":       {revoking(other, 1), ""},
		"a clock slightly ahead":   {dated(4*time.Minute, day), ""},
		"our point and kind":       {issuingPoint(pointName("sub"), onlyHolders), ""},
		"the CA as the point":      {issuingPoint(der(0xa0, der(0xa0, directoryName("Sub")))), ""},
		"from the future":          {dated(6*time.Minute, day), "in the future"},
		"expired":                  {dated(-day, -time.Second), "it expired at"},
		"without nextUpdate":       {undated, "no nextUpdate"},
		"delta":                    {extended(critical(27, der(2, []byte{1}))), "delta CRL"},
		"critical extension":       {extended(critical(99, der(5))), "unknown critical extension 2.5.29.99"},
		"critical entry extension": {revoking(other, 1, critical(99, der(5))), "entry 1 has the unknown critical"},
		"another point":            {issuingPoint(pointName("other")), "another distribution point"},
		"a relative point":         {issuingPoint(der(0xa0, der(0xa1))), "another distribution point"},
		"only CAs":                 {issuingPoint(onlyCAs), "another kind"},
		"only attributes":          {issuingPoint(onlyAttributes), "another kind"},
		"only some reasons":        {issuingPoint([]byte{0x83, 2, 6, 0x40}), "only some reasons"},
		"a malformed point":        {issuingPoint(der(5)), "is malformed"},
		"an issuer, but direct":    {revoking(other, 1, critical(29, der(0x30, directoryName("X")))), "not marked as indirect"},
	} {
		t.Run(what, func(t *testing.T) {
			w := newWorld()
			w.publish("sub", sub, row.change)
			if err := check(w.trust(root, sub), c); row.problem == "" {
				require.NoError(t, err)
			} else {
				require.Same(t, sub.Certificate, refused(t, err, pki.NoList, row.problem))
			}
		})
	}
}

func TestAListMayBePEMButNotRubbish(t *testing.T) {
	t.Parallel()
	root, w := newCA("Root", nil), newWorld()
	c := newHolder(root, listAt("root"))
	list := w.publish("root", root, revoking(c, 1))
	w.serve("root", append([]byte("text\n"), pem.EncodeToMemory(&pem.Block{Type: "X509 CRL", Bytes: list})...))
	refused(t, check(w.trust(root), c), pki.Revoked, "revoked at 2027-03-01T12:00:00Z")
	w.serve("root", []byte("<html>"))
	refused(t, check(w.trust(root), c), pki.NoList, "not signed X.509 data")
	w.serve("root", root.Certificate.Raw) // which the CA has signed too
	refused(t, check(w.trust(root), c), pki.NoList, "x509:")
	w.serve("root", make([]byte, 16<<20+1))
	refused(t, check(w.trust(root), c), pki.NoList, "the limit is")
}

func TestWhoMaySignAList(t *testing.T) {
	t.Parallel()
	root, otherRoot := newCA("Root", nil), newCA("Other root", nil)
	sub := newCA("Sub", root)
	c := newHolder(sub, listAt("sub"))
	for what, row := range map[string]struct {
		signer     *signer
		configured bool
		problem    string
	}{
		"the CA's next key":      {newCA("Sub", root), true, ""},
		"its key for lists":      {newCA("Sub", sub, listSigner), true, ""},
		"one not configured":     {newCA("Sub", root), false, "signed neither"},
		"another CA":             {newCA("Other", root), true, "signed neither"},
		"the root":               {root, true, "signed neither"},
		"under another root":     {newCA("Sub", otherRoot), true, "does not chain to the root"},
		"expired":                {newCA("Sub", root, until(-day)), true, "it expired"},
		"without cRLSign":        {newCA("Sub", root, usage(x509.KeyUsageCertSign)), true, "lacks cRLSign"},
		"our key, another's CRL": {caWithKey("Other", sub.Key, root), true, `its issuer "CN=Other"`},
	} {
		t.Run(what, func(t *testing.T) {
			w, authorities := newWorld(), []*signer{root, otherRoot, sub}
			if row.configured {
				authorities = append(authorities, row.signer)
			}
			w.publish("sub", row.signer)
			if err := check(w.trust(authorities...), c); row.problem == "" {
				require.NoError(t, err)
			} else {
				refused(t, err, pki.NoList, row.problem)
			}
		})
	}
	w, unfit := newWorld(), newCA("Sub", root, usage(x509.KeyUsageCertSign))
	w.publish("sub", unfit)
	refused(t, check(w.trust(root, unfit), newHolder(unfit, listAt("sub"))), pki.NoList, "lacks cRLSign")
}

func TestIndirectList(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	lister, listingCA := newCA("Lister", root, listSigner), newCA("Lister", root)
	sub, other := newCA("Sub", root, indirectAt("root", "Lister")), newHolder(root)
	c := newHolder(sub)
	ofRoot, ofOther := critical(29, der(0x30, directoryName("Root"))), critical(29, der(0x30, directoryName("Other")))
	marked := issuingPoint(pointName("root"), onlyCAs, indirect)
	for what, row := range map[string]struct {
		signer  *signer
		changes []listChange
		reason  pki.Reason
		detail  string
	}{
		"empty":                 {lister, []listChange{marked}, "", ""},
		"the signer's serial":   {listingCA, []listChange{marked, revoking(sub.Certificate, 1)}, "", ""},
		"no issuer named":       {lister, []listChange{marked, revoking(sub.Certificate, 1)}, pki.Revoked, "CN=Sub"},
		"another CA's serial":   {lister, []listChange{marked, revoking(other, 1, ofRoot), revoking(sub.Certificate, 1, ofOther)}, "", ""},
		"revoked":               {lister, []listChange{marked, revoking(sub.Certificate, 1, ofRoot)}, pki.Revoked, "CN=Sub"},
		"the issuer carries on": {listingCA, []listChange{marked, revoking(other, 1, ofRoot), revoking(sub.Certificate, 1)}, pki.Revoked, "CN=Sub"},
		"not marked":            {lister, nil, pki.NoList, "not marked as indirect"},
		"only holders":          {lister, []listChange{issuingPoint(onlyHolders, indirect)}, pki.NoList, "another kind"},
		"not the named signer":  {root, []listChange{marked}, pki.NoList, "signed neither"},
	} {
		t.Run(what, func(t *testing.T) {
			w := newWorld()
			w.publish("root", row.signer, row.changes...)
			if err := check(w.trust(root, lister, listingCA, sub), c); row.reason == "" {
				require.NoError(t, err)
			} else {
				refused(t, err, row.reason, row.detail)
			}
		})
	}
}

func TestARevokedSignerOfListsIsReplaced(t *testing.T) {
	t.Parallel()
	root, w, at := newCA("Root", nil), newWorld(), indirectAt("root", "Lister")
	old, next, sub := newCA("Lister", root, listSigner, at), newCA("Lister", root, listSigner, at), newCA("Sub", root, at)
	trust, c := w.trust(root, old, next, sub), newHolder(sub)
	w.publish("root", old, issuingPoint(indirect))
	require.NoError(t, check(trust, c), "a signer may be on its own list")
	require.Len(t, trust.Lists(), 1)

	revoked := revoking(old.Certificate, 1, critical(29, der(0x30, directoryName("Root"))))
	w.pass(day)
	w.publish("root", old, issuingPoint(indirect), revoked)
	trust.Refresh(t.Context())
	refused(t, check(trust, c), pki.NoList, "was revoked")
	w.pass(time.Minute)
	w.publish("root", next, issuingPoint(indirect), revoked)
	require.NoError(t, check(trust, c))
}

func TestACertificateMustNameACompleteList(t *testing.T) {
	t.Parallel()
	root, w := newCA("Root", nil), newWorld()
	w.publish("root", root)
	o := w.options()
	o.ListOptional = false
	sub := newCA("Sub", root)
	strict := must(pki.NewTrust(certificates(root, sub), o))
	refused(t, check(strict, newHolder(root)), pki.Untrusted, "names no CRL")
	require.Same(t, sub.Certificate, refused(t, check(strict, newHolder(sub, listAt("sub"))), pki.Untrusted, "names no CRL"))
	partial := with(critical(31, der(0x30, der(0x30, pointName("root"), []byte{0x81, 2, 6, 0x40}))))
	refused(t, check(w.trust(root), newHolder(root, partial)), pki.Untrusted, "no address of a complete CRL")
	o.Fetch = nil
	refused(t, check(must(pki.NewTrust(certificates(root), o)), newHolder(root, listAt("root"))), pki.NoList, "no way to fetch")
}
