package pki_test

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

// published is a root and a Sub-CA whose lists are at "root" and "sub", and a holder.
type published struct {
	*world
	root, sub *signer
	c         *pki.Certificate
}

func newPublished() published {
	p := published{world: newWorld(), root: newCA("Root", nil)}
	p.sub = newCA("Sub", p.root, listAt("root"))
	p.c = newHolder(p.sub, listAt("sub"))
	p.publish("root", p.root)
	p.publish("sub", p.sub)
	return p
}

func (p published) start(changes ...func(*pki.Options)) *pki.Trust {
	o := p.options()
	for _, change := range changes {
		change(&o)
	}
	return must(pki.NewTrust(certificates(p.root, p.sub), o))
}

func (p published) withStore(o *pki.Options) { o.Store = p.world }

func TestListsAreFetchedAtFirstNeedAndThenByRefresh(t *testing.T) {
	t.Parallel()
	p := newPublished()
	trust := p.start()
	require.NoError(t, check(trust, p.c))
	require.NoError(t, check(trust, newHolder(p.sub, listAt("sub"))))
	require.Equal(t, []string{"root", "sub"}, p.fetches())
	require.Equal(t, []pki.ListState{
		{Address: "root", Issuer: "CN=Root", FetchedAt: start, NextUpdate: start.Add(7 * day), DistrustAt: start.Add(3 * day)},
		{Address: "sub", Issuer: "CN=Sub", FetchedAt: start, NextUpdate: start.Add(7 * day), DistrustAt: start.Add(3 * day)},
	}, trust.Lists())

	p.publish("sub", p.sub, revoking(p.c, 1), dated(0, 7*time.Hour))
	p.pass(6*time.Hour - time.Second)
	trust.Refresh(t.Context())
	require.NoError(t, check(trust, p.c))
	pki.Settle(trust)
	require.Empty(t, p.fetches())
	p.pass(time.Second)
	trust.Refresh(t.Context())
	require.ElementsMatch(t, []string{"root", "sub"}, p.fetches())
	require.Same(t, p.c, refused(t, check(trust, p.c), pki.Revoked, ""))

	p.pass(time.Hour)
	trust.Refresh(t.Context())
	require.Equal(t, []string{"sub"}, p.fetches(), "its nextUpdate has come")
	p.pass(100 * day)
	trust.Refresh(t.Context())
	require.Empty(t, p.fetches(), "no valid certificate needs them")
	require.Empty(t, trust.Lists())
}

func TestNothingIsFetchedOnTheWordOfTheUntrusted(t *testing.T) {
	t.Parallel()
	p, foreign := newPublished(), newPublished()
	trust := p.start()
	refused(t, check(trust, foreign.c, foreign.sub, foreign.root), pki.Untrusted, "")
	refused(t, check(trust, newHolder(p.sub, listAt("sub"), until(-day))), pki.Expired, "")
	trust.Refresh(t.Context())
	require.Empty(t, p.fetches())

	require.NoError(t, check(trust, p.c))
	p.publish("root", p.root, revoking(p.sub.Certificate, 2))
	p.pass(day)
	trust.Refresh(t.Context())
	p.fetches()
	require.Same(t, p.sub.Certificate, refused(t, check(trust, newHolder(p.sub, listAt("new"))), pki.Revoked, ""))
	p.pass(day)
	trust.Refresh(t.Context())
	require.Equal(t, []string{"root"}, p.fetches())
	require.Len(t, trust.Lists(), 1)
}

func TestTheRuleOfThreeDays(t *testing.T) {
	t.Parallel()
	for i, address := range []string{"root", "sub"} {
		for problem, stale := range map[string]bool{"down": false, "it expired": true} {
			p := newPublished()
			ca, trust, revoked := []*signer{p.root, p.sub}[i], p.start(), newHolder(p.sub, listAt("sub"))
			p.publish("sub", p.sub, revoking(revoked, 1))
			if stale {
				p.publish(address, ca, revoking(revoked, 1), dated(0, time.Hour))
			}
			require.NoError(t, check(trust, p.c))
			if !stale {
				p.serve(address, nil)
			}
			p.pass(3*day - time.Second)
			trust.Refresh(t.Context())
			require.NoError(t, check(trust, p.c))
			require.Contains(t, trust.Lists()[i].Problem, problem)
			require.Equal(t, start.Add(3*day), trust.Lists()[i].DistrustAt)

			p.pass(time.Second)
			require.Same(t, ca.Certificate, refused(t, check(trust, p.c), pki.NoList, problem))
			refused(t, check(trust, revoked), pki.Revoked, "")

			p.publish(address, ca)
			p.pass(time.Minute)
			require.NoError(t, check(trust, p.c))
			require.Empty(t, trust.Lists()[i].Problem)
		}
	}
}

func TestFailuresBackOff(t *testing.T) {
	t.Parallel()
	p := newPublished()
	p.serve("root", nil)
	trust := p.start()
	for _, seconds := range []time.Duration{5, 10, 20, 40, 80, 160, 300, 300} {
		refused(t, check(trust, p.c), pki.NoList, `"root": down`)
		require.Equal(t, []string{"root"}, p.fetches())
		p.pass(seconds*time.Second - 1)
		refused(t, check(trust, p.c), pki.NoList, `"root": down`)
		trust.Refresh(t.Context())
		require.Empty(t, p.fetches())
		p.pass(1)
	}
	require.Equal(t, []pki.ListState{{Address: "root", Issuer: "CN=Root", DistrustAt: start, Problem: `"root": down`}}, trust.Lists())
}

func TestNoStepBack(t *testing.T) {
	t.Parallel()
	p := newPublished()
	held := newHolder(p.sub, listAt("sub"))
	lowerNumber := p.publish("sub", p.sub)
	p.publish("sub", p.sub, revoking(p.c, 1), revoking(held, 6))
	trust := p.start()
	refused(t, check(trust, p.c), pki.Revoked, "")
	for _, older := range [][]byte{lowerNumber, p.publish("sub", p.sub, dated(-time.Hour, 7*day))} {
		p.serve("sub", older)
		p.pass(day)
		trust.Refresh(t.Context())
		require.Contains(t, trust.Lists()[1].Problem, "older than")
		require.Equal(t, start, trust.Lists()[1].FetchedAt)
		refused(t, check(trust, held), pki.Revoked, "")
	}
	p.publish("sub", p.sub)
	p.pass(time.Hour)
	trust.Refresh(t.Context())
	require.NoError(t, check(trust, held), "a hold may be lifted")
	refused(t, check(trust, p.c), pki.Revoked, "")
}

func TestAddressesAreAlternatives(t *testing.T) {
	t.Parallel()
	p := newPublished()
	p.publish("wrong", p.root)
	trust, c := p.start(), newHolder(p.sub, listAt("down", "wrong", "sub", "spare"))
	require.NoError(t, check(trust, c))
	require.Equal(t, []string{"root", "down", "wrong", "sub"}, p.fetches())
	p.serve("sub", nil)
	p.publish("spare", p.sub, revoking(c, 1))
	p.pass(day)
	trust.Refresh(t.Context())
	require.ElementsMatch(t, []string{"root", "sub", "spare"}, p.fetches())
	refused(t, check(trust, c), pki.Revoked, "")
	require.Equal(t, "spare", trust.Lists()[1].Address)
	require.Empty(t, trust.Lists()[1].Problem)
}

func TestARevokedCAIsNotSavedByAnotherRoot(t *testing.T) {
	t.Parallel()
	p, older := newPublished(), newCA("Older root", nil)
	trust := p.trust(p.root, p.sub, older, caWithKey("Root", p.root.Key, older))
	p.publish("root", p.root, revoking(p.sub.Certificate, 2))
	refused(t, check(trust, p.c), pki.Revoked, "CN=Sub")
	p.publish("root", p.root)
	refused(t, check(trust, p.c), pki.Revoked, "CN=Sub")
	require.Equal(t, []string{"root"}, p.fetches())
}

func TestAnotherProcessCarriesOnFromTheStore(t *testing.T) {
	t.Parallel()
	p := newPublished()
	first, other := p.start(p.withStore), p.start(p.withStore)
	revoked := newHolder(p.sub, listAt("sub"))
	require.NoError(t, check(first, p.c))
	require.NoError(t, check(other, revoked))
	require.Len(t, p.fetches(), 2)

	p.pass(day)
	p.publish("sub", p.sub, revoking(revoked, 1), dated(day, day+time.Hour))
	first.Refresh(t.Context())
	other.Refresh(t.Context())
	require.Len(t, p.fetches(), 2)
	refused(t, check(other, revoked), pki.Revoked, "")

	p.pass(3*day - time.Second)
	p.serve("root", nil)
	restarted := p.start(p.withStore)
	require.NoError(t, check(restarted, p.c))
	require.Equal(t, []string{"root", "sub"}, p.fetches(), "they are due, and neither comes")
	require.Equal(t, start.Add(4*day), restarted.Lists()[1].DistrustAt)

	p.pass(time.Second)
	p.publish("root", p.root)
	restarted = p.start(p.withStore)
	refused(t, check(restarted, p.c), pki.NoList, "since 2027-03-02T12:00:00Z")
	refused(t, check(restarted, revoked), pki.Revoked, "")
}

func TestTheStoreIsNotBelieved(t *testing.T) {
	t.Parallel()
	p := newPublished()
	good := p.publish("sub", p.sub)
	p.serve("sub", nil)
	for _, stored := range []pki.List{
		{DER: newWorld().publish("", newCA("Sub", p.root)), FetchedAt: start},
		{DER: good, FetchedAt: start.Add(time.Hour)},
		{DER: good, FetchedAt: start.Add(-time.Hour)},
	} {
		p.stored["sub"] = stored
		refused(t, check(p.start(p.withStore), p.c), pki.NoList, "down")
	}

	p.serve("sub", good)
	p.broken = errors.New("no database")
	trust := p.start(p.withStore)
	require.NoError(t, check(trust, p.c))
	require.Contains(t, trust.Lists()[1].Problem, "not stored: no database")
	p.broken = nil
	p.pass(time.Minute)
	trust.Refresh(t.Context())
	require.Empty(t, trust.Lists()[1].Problem)
	require.Equal(t, start.Add(time.Minute), p.stored["sub"].FetchedAt)
}

// gated lets a fetch go on only when gate gives way.
func (p published) gated(gate chan struct{}) func(*pki.Options) {
	return func(o *pki.Options) {
		o.Fetch = func(ctx context.Context, address string) ([]byte, error) {
			select {
			case <-gate:
				return p.fetch(ctx, address)
			case <-ctx.Done():
				return nil, ctx.Err()
			}
		}
	}
}

func TestChecksShareOneFetchThatOutlivesTheFirstCaller(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		p, gate := newPublished(), make(chan struct{})
		trust := p.start(p.gated(gate))
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		require.ErrorIs(t, second(trust.Check(ctx, p.c, nil, pki.Signing, mpid)), context.DeadlineExceeded)
		var group sync.WaitGroup
		results := make([]error, 20)
		for i := range results {
			group.Go(func() { results[i] = check(trust, p.c) })
		}
		synctest.Wait()
		close(gate)
		group.Wait()
		require.NoError(t, errors.Join(results...))
		require.Equal(t, []string{"root", "sub"}, p.fetches())
	})
}

func TestWaitingIsBoundedAndACurrentListNeverWaits(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		p, gate := newPublished(), make(chan struct{}, 2)
		gate <- struct{}{}
		gate <- struct{}{}
		trust := p.start(p.gated(gate))
		require.NoError(t, check(trust, p.c))

		p.pass(day)
		ctx, cancel := context.WithCancel(t.Context())
		go trust.Refresh(ctx)
		synctest.Wait()
		began := time.Now()
		require.NoError(t, check(trust, p.c))
		require.Zero(t, time.Since(began))
		cancel()
		synctest.Wait()
		require.Empty(t, trust.Lists()[0].Problem, "being called off is no failure")

		c := newHolder(p.sub, listAt("a", "b"))
		refused(t, check(trust, c), pki.NoList, "has not answered yet")
		require.Equal(t, 30*time.Second, time.Since(began))
		refused(t, check(trust, c), pki.NoList, "deadline exceeded")
		require.Equal(t, 40*time.Second, time.Since(began))
	})
}

func TestACheckUpdatesAListThatIsDue(t *testing.T) {
	t.Parallel()
	p := newPublished()
	trust := p.start()
	require.NoError(t, check(trust, p.c))
	p.publish("sub", p.sub, revoking(p.c, 1))
	p.pass(6 * time.Hour)
	_ = check(trust, p.c) // by the old list or the new
	pki.Settle(trust)
	refused(t, check(trust, p.c), pki.Revoked, "")
}

func TestACheckWaitsForAListThatMayBeFarBehind(t *testing.T) {
	t.Parallel()
	for what, restart := range map[string]bool{"past its nextUpdate": false, "from the store": true} {
		synctest.Test(t, func(t *testing.T) {
			p := newPublished()
			if !restart {
				p.publish("sub", p.sub, dated(0, time.Hour))
			}
			slow := func(o *pki.Options) {
				o.Fetch = func(ctx context.Context, address string) ([]byte, error) {
					time.Sleep(time.Second)
					return p.fetch(ctx, address)
				}
			}
			trust := p.start(p.withStore, slow)
			require.NoError(t, check(trust, p.c), what)
			p.publish("sub", p.sub, revoking(p.c, 1))
			if p.pass(2 * day); restart {
				trust = p.start(p.withStore, slow)
			}
			refused(t, check(trust, p.c), pki.Revoked, "")
			pki.Settle(trust)
		})
	}
}

func TestASilentCADelaysChecksOnlyAtTheStartOfATry(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		p, gate := newPublished(), make(chan struct{}, 2)
		gate <- struct{}{}
		gate <- struct{}{}
		p.publish("sub", p.sub, dated(0, time.Hour))
		trust := p.start(p.gated(gate))
		takes := func(want time.Duration) {
			t.Helper()
			began := time.Now()
			require.NoError(t, check(trust, p.c))
			require.Equal(t, want, time.Since(began))
		}
		takes(0)
		p.pass(2 * time.Hour)
		takes(2 * time.Second)
		takes(0) // the try goes on
		pki.Settle(trust)
		takes(0) // it has failed
		p.pass(5 * time.Second)
		takes(2 * time.Second)
		pki.Settle(trust)
	})
}
