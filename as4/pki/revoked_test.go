package pki_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

// listers is a root whose list at "root" is signed by old or next, and a Sub-CA with a holder.
type listers struct {
	*world
	root, old, next, sub *signer
	c                    *pki.Certificate
}

// newListers takes what old and next say of their own list.
func newListers(changes ...change) listers {
	l := listers{world: newWorld(), root: newCA("Root", nil)}
	changes = append([]change{listSigner}, changes...)
	l.old, l.next = newCA("Lister", l.root, changes...), newCA("Lister", l.root, changes...)
	l.sub = newCA("Sub", l.root, indirectAt("root", "Lister"))
	l.c = newHolder(l.sub)
	return l
}

func (l listers) start() *pki.Trust {
	o := l.options()
	o.Store = l.world
	return must(pki.NewTrust(certificates(l.root, l.old, l.next, l.sub), o))
}

func (l listers) list(by *signer, changes ...listChange) []byte {
	return l.publish("root", by, append(changes, issuingPoint(indirect))...)
}

func TestARevokedSignerStaysRevokedAfterARestart(t *testing.T) {
	t.Parallel()
	for what, changes := range map[string][]change{
		"on the list that it signs": {indirectAt("root", "Lister")}, "naming no list": nil, "on a list of its own": {listAt("listers")},
	} {
		t.Run(what, func(t *testing.T) {
			l := newListers(changes...)
			l.publish("listers", l.root, revoking(l.old.Certificate, 1))
			good := l.list(l.next, revoking(l.old.Certificate, 1))
			if what == "on a list of its own" {
				good = l.list(l.next)
			}
			require.NoError(t, check(l.start(), l.c))
			l.pass(4 * day)
			l.list(l.old)
			refused(t, check(l.start(), l.c), pki.NoList, "was revoked")
			require.Equal(t, good, l.stored["root"].DER)
		})
	}
}

func TestASignerIsJudgedByItsOwnList(t *testing.T) {
	t.Parallel()
	for _, reason := range []int{1, 6} {
		l := newListers(listAt("listers"))
		l.publish("listers", l.root, revoking(l.old.Certificate, reason))
		l.list(l.old)
		trust := l.start()
		refused(t, check(trust, l.c), pki.NoList, "was revoked")
		l.pass(time.Minute)
		l.list(l.old)
		trust.Refresh(t.Context())
		require.Zero(t, trust.Lists()[1].FetchedAt)
		require.Equal(t, start, l.stored["root"].FetchedAt)
	}
}

func TestTheWordOfARevokedSignerEnds(t *testing.T) {
	t.Parallel()
	for _, reason := range []int{1, 6} {
		for _, ownList := range []bool{false, true} {
			l := newListers(listAt("listers"))
			l.publish("listers", l.root)
			trust := l.start()
			l.list(l.old, revoking(l.sub.Certificate, reason))
			refused(t, check(trust, l.c), pki.Revoked, "CN=Sub")

			l.pass(day)
			older := dated(-time.Hour, 7*day) // than the thief's list
			if ownList {
				l.publish("listers", l.root, revoking(l.old.Certificate, 1))
				l.list(l.next, older)
			} else {
				l.list(l.next, older, revoking(l.old.Certificate, 1))
			}
			trust.Refresh(t.Context())
			l.pass(time.Minute)
			require.NoError(t, check(trust, l.c))
		}
	}
}

func TestWhatTheNextSignerRepeatsStaysRevoked(t *testing.T) {
	t.Parallel()
	l := newListers()
	trust := l.start()
	l.list(l.old, revoking(l.sub.Certificate, 1))
	refused(t, check(trust, l.c), pki.Revoked, "CN=Sub")
	l.pass(day)
	l.list(l.next, revoking(l.sub.Certificate, 1), revoking(l.old.Certificate, 1))
	trust.Refresh(t.Context())
	l.pass(day)
	l.list(l.next)
	trust.Refresh(t.Context())
	refused(t, check(trust, l.c), pki.Revoked, "CN=Sub")
}

func TestARevocationIsOfOneIssuerAtAnyAddress(t *testing.T) {
	t.Parallel()
	p := newPublished()
	elsewhere := newHolder(p.sub, listAt("other"))
	p.publish("other", p.sub)
	p.publish("root", p.root, revoking(p.c, 1))
	p.publish("sub", p.sub, revoking(elsewhere, 1))
	trust := p.start()
	require.NoError(t, check(trust, p.c))
	refused(t, check(trust, elsewhere), pki.Revoked, "")
}

func TestAListWhoseEntriesWereDroppedClearsNobody(t *testing.T) {
	t.Parallel()
	l := newListers(indirectAt("listers", "Upper"))
	stolen, upper := newCA("Upper", l.root, listSigner), newCA("Upper", l.root, listSigner)
	trust := l.trust(l.root, l.old, l.sub, stolen, upper)
	l.publish("listers", upper, issuingPoint(indirect))
	other := newCA("Other", l.root, indirectAt("root", "Lister"))
	l.list(l.old, revoking(l.sub.Certificate, 1))
	require.NoError(t, check(trust, newHolder(other), other))

	l.serve("root", nil)
	l.pass(day)
	l.publish("listers", stolen, issuingPoint(indirect), revoking(l.old.Certificate, 1))
	trust.Refresh(t.Context())
	l.pass(day)
	l.publish("listers", upper, issuingPoint(indirect), revoking(stolen.Certificate, 1))
	trust.Refresh(t.Context())
	refused(t, check(trust, l.c), pki.NoList, "down")
}
