package pki

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"slices"
)

// CheckAlone applies the rules that need no issuer.
func CheckAlone(c *Certificate) error {
	if refusal := cmp.Or(c.checkExtensions(), c.checkHolder(c.Use, "")); refusal != nil {
		return refusal
	}
	return nil
}

// ParseList reads a CRL for c as though its signature were good, which no fuzzer would achieve.
func ParseList(der []byte, c, issuer *Certificate) error {
	s := scope{issuers: chain{issuer}, points: c.points}
	_, err := parseList(der, s, s.signerOf(c.points[0]), false)
	return err
}

// Remember offers n good signatures to an empty cache, and returns how many it keeps and whether the last is among them.
func Remember(n int) (kept int, last bool) {
	var ls links
	var l link
	for i := range n {
		l.certificate[0], l.certificate[1] = byte(i), byte(i>>8)
		ls.add(l)
	}
	return len(ls.set), ls.has(l)
}

// Settle waits for the updates under way, and starts none.
func Settle(t *Trust) {
	t.sources.mu.Lock()
	all := slices.Collect(maps.Values(t.sources.all))
	t.sources.mu.Unlock()
	for _, s := range all {
		s.mu.Lock()
		f := s.flight
		s.mu.Unlock()
		f.await(context.Background())
	}
}

// SameContent reports whether two certificates differ at most in their signatures.
func SameContent(a, b *Certificate) bool { return bytes.Equal(a.signed.content, b.signed.content) }
