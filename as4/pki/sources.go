package pki

import (
	"maps"
	"slices"
	"sync"
	"time"
)

// sources has a source for each scope met in a verified chain, so its size is in the hands of the CAs alone.
type sources struct {
	mu  sync.Mutex
	all map[sourceKey]*source
}

// sourceKey names the CA by what is signed of it: anyone can turn an ECDSA signature into a second valid one.
type sourceKey struct {
	issuer, root, points string
	forCAs               bool
}

func keyOf(ch chain) sourceKey {
	key := sourceKey{issuer: string(ch[1].signed.digest), root: string(ch.root().signed.digest), forCAs: ch[0].masked.IsCA}
	for _, e := range ch[0].masked.Extensions {
		if extension(e.Id) == extDistributionPoints {
			key.points = string(e.Value)
		}
	}
	return key
}

func (ss *sources) find(ch chain) *source {
	ss.mu.Lock()
	defer ss.mu.Unlock()
	return ss.all[keyOf(ch)]
}

// need returns the source for the first certificate of a verified chain, or nil if that names no address of a complete CRL.
func (ss *sources) need(t *Trust, ch chain, now time.Time) *source {
	c, key := ch[0], keyOf(ch)
	ss.mu.Lock()
	defer ss.mu.Unlock()
	s := ss.all[key]
	if s == nil {
		s = &source{scope: scope{slices.Clone(ch[1:]), c.points, key.forCAs}, trust: t, since: now}
		for _, p := range c.points {
			for _, address := range p.addresses {
				if !p.partial && len(s.places) < maxAddresses {
					s.places = append(s.places, place{address, p})
				}
			}
		}
		if len(s.places) == 0 {
			return nil
		}
		ss.all[key] = s
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if c.NotAfter.After(s.until) {
		s.until = c.NotAfter
	}
	return s
}

// needAll returns the sources for all certificates of a verified chain.
func (ss *sources) needAll(t *Trust, ch chain, now time.Time) (all []*source) {
	for i := range len(ch) - 1 {
		if s := ss.need(t, ch[i:], now); s != nil {
			all = append(all, s)
		}
	}
	return all
}

// live forgets the sources that no valid certificate needs any more, whose CA may well stop publishing, and returns the others.
func (ss *sources) live(now time.Time) []*source {
	ss.mu.Lock()
	defer ss.mu.Unlock()
	maps.DeleteFunc(ss.all, func(_ sourceKey, s *source) bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		return now.After(s.until) || slices.ContainsFunc(s.issuers, func(c *Certificate) bool { return now.After(c.NotAfter) })
	})
	return slices.Collect(maps.Values(ss.all))
}
