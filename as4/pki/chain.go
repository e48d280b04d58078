package pki

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"slices"
	"sync"
	"time"
)

// Strangers present certificates, so the search for a chain is bounded. The SM-PKI's chains have three links, or four in a rollover.
const (
	maxPresented  = 8
	maxChain      = 6   // with the holder and the root
	maxSteps      = 256 // issuers tried
	maxSignatures = 12  // verified in one search, beyond those remembered
	maxForged     = 2   // signatures that fail in one search, which no memory makes cheaper the next time
	maxRemembered = 8192
)

const rolloverHint = "during a root's rollover, both roots and the link certificate belong among the authorities"

// chain is a certificate and its issuers, up to and with a root.
type chain []*Certificate

func (ch chain) root() *Certificate { return ch[len(ch)-1] }

// search finds the chains of one certificate.
type search struct {
	trust             *Trust
	presented         []*Certificate
	steps, signatures int
	forged            map[link]bool
	spent             bool // a signature was left unverified for a limit
	found             []chain
	refusal           *Error       // of the first chain that reached a root, or the limit
	orphan            *Certificate // the first whose issuer was not found
}

// chains returns every chain of c that is sound apart from time and revocation, shortest first.
func (t *Trust) chains(c *Certificate, presented []*Certificate) ([]chain, *Error) {
	s := search{trust: t}
	for _, p := range presented {
		if p != nil && p.masked != nil && !slices.ContainsFunc(t.authorities, p.same) && !slices.ContainsFunc(s.presented, p.same) {
			s.presented = append(s.presented, p)
		}
	}
	s.extend(chain{c})
	switch {
	case len(s.found) > 0:
		slices.SortStableFunc(s.found, func(a, b chain) int { return len(a) - len(b) })
		return s.found, nil
	case s.steps > maxSteps || s.spent:
		return nil, refuse(Untrusted, c, "too many certificates claim to be its issuers")
	case s.refusal != nil:
		return nil, s.refusal
	case s.orphan.subject == s.orphan.issuer:
		return nil, refuse(Untrusted, s.orphan,
			"it is issued in its own name, and is neither a trusted root nor signed by one; %s", rolloverHint)
	case s.orphan.Use == Authority:
		return nil, refuse(Untrusted, s.orphan,
			"no trusted authority has the name and key of its issuer %.200q; %s", s.orphan.Issuer, rolloverHint)
	}
	return nil, refuse(Untrusted, s.orphan, "no trusted authority has the name and key of its issuer %.200q", s.orphan.Issuer)
}

func (c *Certificate) same(other *Certificate) bool { return c.sum == other.sum }

// extend goes upward by names alone. Signatures wait until a root is reached, so that no stranger's key is ever computed with.
func (s *search) extend(ch chain) {
	last := ch.root()
	if slices.ContainsFunc(s.trust.roots, last.same) {
		if refusal := s.verify(ch); refusal == nil {
			s.found = append(s.found, slices.Clone(ch))
		} else if s.refusal == nil {
			s.refusal = refusal
		}
		return
	}
	if len(ch) == maxChain {
		s.refusal = cmp.Or(s.refusal, refuse(Untrusted, ch[0], "its chain has more than %d certificates", maxChain))
		return
	}
	for _, candidates := range [][]*Certificate{s.trust.authorities, s.presented} {
		for _, issuer := range candidates {
			if !last.names(issuer) || slices.ContainsFunc(ch[1:], issuer.sameHolder) || issuer.same(ch[0]) {
				continue
			}
			if s.steps++; s.steps > maxSteps {
				return
			}
			s.extend(append(ch, issuer))
		}
	}
	if s.orphan == nil {
		s.orphan = last
	}
}

// names reports whether c claims to come from issuer. The key identifiers tell CAs of one name apart.
func (c *Certificate) names(issuer *Certificate) bool {
	id := c.masked.AuthorityKeyId
	return c.issuer == issuer.subject && (len(id) == 0 || len(issuer.SKI) == 0 || bytes.Equal(id, issuer.SKI))
}

func (c *Certificate) sameHolder(other *Certificate) bool {
	return c.subject == other.subject && bytes.Equal(c.Point, other.Point)
}

// verify goes down from the root.
func (s *search) verify(ch chain) *Error {
	for i, c := range slices.Backward(ch) {
		if i < len(ch)-1 && !s.signedBy(c, ch[i+1]) {
			return refuse(Untrusted, c, "its signature is not that of %.200q", c.Issuer)
		}
		if refusal := c.checkExtensions(); refusal != nil {
			return refusal
		}
		if i == 0 {
			break
		}
		if c.Use != Authority {
			return refuse(Untrusted, c, "it has issued a certificate, but is no CA with keyCertSign")
		}
		below := 0
		for _, ca := range ch[1:i] {
			if ca.subject != ca.issuer { // only a link within one name does not count (RFC 5280, section 4.2.1.9)
				below++
			}
		}
		if limit := c.masked.MaxPathLen; limit >= 0 && below > limit {
			return refuse(Untrusted, c, "it allows %d CAs below it, and the chain has %d; %s", limit, below, rolloverHint)
		}
	}
	return nil
}

func (s *search) signedBy(c, issuer *Certificate) bool {
	l := link{c.sum, issuer.sum}
	if s.trust.verified.has(l) {
		return true
	}
	if s.forged[l] {
		return false
	}
	if s.signatures++; s.signatures > maxSignatures || len(s.forged) == maxForged {
		s.spent = true
		return false
	}
	if !c.signed.by(issuer) {
		if s.forged == nil {
			s.forged = map[link]bool{}
		}
		s.forged[l] = true
		return false
	}
	s.trust.verified.add(l)
	return true
}

// validAt judges every link, the root too.
func (ch chain) validAt(now time.Time) *Error {
	for _, c := range ch {
		switch {
		case now.Add(clockSkew).Before(c.NotBefore):
			return refuse(NotYetValid, c, "it is not valid before %s", stamp(c.NotBefore))
		case now.After(c.NotAfter):
			return refuse(Expired, c, "it expired at %s", stamp(c.NotAfter))
		}
	}
	return nil
}

func stamp(t time.Time) string { return t.UTC().Format(time.RFC3339) }

type link struct{ certificate, issuer [sha256.Size]byte }

// links remembers good signatures, which take milliseconds each. Only what a trusted key has signed gets in,
// so a stranger cannot crowd the partners out.
type links struct {
	mu  sync.RWMutex
	set map[link]struct{}
}

func (ls *links) has(l link) bool {
	ls.mu.RLock()
	defer ls.mu.RUnlock()
	_, ok := ls.set[l]
	return ok
}

func (ls *links) add(l link) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.set == nil {
		ls.set = map[link]struct{}{}
	}
	for random := range ls.set {
		if len(ls.set) < maxRemembered {
			break
		}
		delete(ls.set, random)
	}
	ls.set[l] = struct{}{}
}
