package pki

import (
	"cmp"
	"context"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	maxWait         = 30 * time.Second // of one Check, for all its lists
	parallelFetches = 8
)

// choose returns the first chain that is good now. Failing that, a revoked holder is the answer, and else a reason that may pass.
func (t *Trust) choose(ctx context.Context, chains []chain) (chain, *Error) {
	ctx, cancel := context.WithTimeout(ctx, maxWait)
	defer cancel()
	var answer *Error
	var revoked []*Certificate
	var inDoubt chain // sound but for a list
	for _, ch := range chains {
		if slices.ContainsFunc(revoked, func(c *Certificate) bool { return slices.ContainsFunc(ch, c.same) }) {
			continue
		}
		refusal := ch.validAt(t.options.Now())
		if refusal == nil {
			refusal = t.checkLists(ctx, ch, nil)
		}
		switch {
		case refusal == nil:
			return ch, nil
		case refusal.Reason == Revoked && refusal.Certificate == ch[0]:
			return nil, refusal
		case refusal.Reason == Revoked:
			revoked = append(revoked, refusal.Certificate)
		}
		if refusal.Reason == NoList {
			answer, inDoubt = refusal, ch
		} else if answer == nil {
			answer = refusal
		}
	}
	return inDoubt, answer
}

// checkLists goes down from the root, so that nothing is fetched on the word of a CA that is revoked or in doubt.
// signers are the signers of CRLs whose check has led here.
func (t *Trust) checkLists(ctx context.Context, ch chain, signers []*Certificate) *Error {
	for i := len(ch) - 2; i >= 0; i-- {
		refusal := t.checkList(ctx, ch[i:], signers)
		if refusal == nil {
			continue
		}
		if refusal.Reason == NoList {
			return cmp.Or(t.knownRevocation(ch), refusal)
		}
		return refusal
	}
	return nil
}

// checkList judges the first certificate of ch.
func (t *Trust) checkList(ctx context.Context, ch chain, signers []*Certificate) *Error {
	c := ch[0]
	if len(c.points) == 0 {
		// A signer of CRLs is configured by hand, and could often only be revoked by itself.
		if t.options.ListOptional || c.Use == ListSigning {
			return t.revoked.of(ch[:2])
		}
		return refuse(Untrusted, c, "it names no CRL")
	}
	s := t.sources.need(t, ch, t.options.Now())
	if s == nil {
		return refuse(Untrusted, c, "it names no address of a complete CRL")
	}
	refusal, dropped := t.consult(ctx, s, ch[:2], signers)
	if dropped {
		refusal, _ = t.consult(ctx, s, ch[:2], signers)
	}
	return refusal
}

// consult judges a certificate, given with its issuer, by the list of s, and that list by its signer.
// If the signer is revoked, it drops the list.
func (t *Trust) consult(ctx context.Context, s *source, pair chain, signers []*Certificate) (refusal *Error, dropped bool) {
	if refusal = t.revoked.of(pair); refusal != nil {
		return refusal, false
	}
	s.prepare(ctx)
	l, refusal := s.current(t.options.Now())
	if refusal = cmp.Or(t.revoked.of(pair), s.onHold(pair[0]), refusal); refusal != nil {
		return refusal, false
	}
	if l.signer == nil || slices.ContainsFunc(signers, l.signer[0].same) { // a signer may be on its own list
		return nil, false
	}
	if refusal = t.checkLists(ctx, l.signer, append(slices.Clip(signers), l.signer[0])); refusal == nil {
		return nil, false
	}
	if dropped = refusal.Reason == Revoked; dropped {
		s.drop(l, refusal)
	}
	return refuse(NoList, s.issuers[0], "the signer of this CA's CRL is not trusted: %v", refusal), dropped
}

// knownRevocation looks at the lists held, however old, and fetches none.
func (t *Trust) knownRevocation(ch chain) *Error {
	for i := range len(ch) - 1 {
		if s := t.sources.find(ch[i:]); s != nil {
			if refusal := s.onHold(ch[i]); refusal != nil {
				return refusal
			}
		}
	}
	return t.revoked.of(ch)
}

// needed leaves out the sources below a revoked CA, which owes no list.
func (t *Trust) needed() []*source {
	return slices.DeleteFunc(t.sources.live(t.options.Now()), func(s *source) bool { return t.knownRevocation(s.issuers) != nil })
}

// Refresh fetches the lists that are due, for all certificates checked so far, and returns when that is done or ctx ends.
// Call it every minute. A failure shows in Lists, and is tried again after 5 seconds at first and 5 minutes at most.
func (t *Trust) Refresh(ctx context.Context) {
	var group errgroup.Group
	group.SetLimit(parallelFetches)
	for _, s := range t.needed() {
		group.Go(func() error {
			if ctx.Err() == nil {
				s.start(ctx, s.fresh).await(ctx)
			}
			return nil
		})
	}
	_ = group.Wait()
}

// ListState is how it stands with one CRL.
type ListState struct {
	Address    string    // of several alternatives, the one that last answered
	Issuer     string    // the CA whose certificates depend on the list
	FetchedAt  time.Time // zero if no valid list is held
	NextUpdate time.Time
	DistrustAt time.Time // from when the CA is distrusted unless a list comes; past if none is held
	Problem    string    // of the last try; empty if that went well
}

// Lists reports on the CRLs that the certificates checked so far need, once for each address and issuer, and sorted by them.
func (t *Trust) Lists() []ListState {
	var states []ListState
	for _, s := range t.needed() {
		states = append(states, s.state())
	}
	slices.SortFunc(states, func(a, b ListState) int {
		return cmp.Or(cmp.Compare(a.Address, b.Address), cmp.Compare(a.Issuer, b.Issuer), a.DistrustAt.Compare(b.DistrustAt))
	})
	return slices.CompactFunc(states, func(a, b ListState) bool { return a.Address == b.Address && a.Issuer == b.Issuer })
}

func (s *source) state() ListState {
	s.mu.Lock()
	defer s.mu.Unlock()
	state := ListState{Address: s.places[s.from].address, Issuer: s.issuers[0].Subject, DistrustAt: s.since, Problem: s.problem}
	if s.held != nil {
		state.FetchedAt, state.NextUpdate, state.DistrustAt = s.fetchedAt, s.held.nextUpdate, s.fetchedAt.Add(s.trust.options.Grace)
	}
	return state
}
