package pki

import (
	"errors"
	"maps"
	"sync"
	"sync/atomic"
)

// revocations has the final revocations of all lists so far, so each outlives the list that told of it, and counts whichever
// address a certificate names. They are kept by who signed the list, since a stolen key's word must not last.
type revocations struct {
	mu    sync.RWMutex
	words map[owner]map[owner]*word // by the issuing CA, then by the list's signer
}

// owner is the same for all certificates of one name and key.
type owner struct {
	subject nameKey
	point   string
}

func (c *Certificate) owner() owner { return owner{c.subject, string(c.Point)} }

// word is what one signer has said of one CA's certificates.
type word struct {
	signer  chain                 // nil if it is the CA itself
	revoked map[string]revocation // by serialKey
	void    atomic.Bool           // it was given up, so its lists lack their entries and clear no certificate
}

// add takes the final entries out of l, which leaves the holds. It refuses a list whose signer is revoked.
func (rs *revocations) add(issuer *Certificate, l *list) error {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	if refusal := rs.find(l.signer, nil); refusal != nil {
		return errors.New("its signer is not trusted: " + refusal.Error())
	}
	ca, signer := issuer.owner(), issuer.owner()
	if l.signer != nil {
		signer = l.signer[0].owner()
	}
	if rs.words[ca] == nil {
		rs.words[ca] = map[owner]*word{}
	}
	if rs.words[ca][signer] == nil {
		rs.words[ca][signer] = &word{revoked: map[string]revocation{}}
	}
	w, holds := rs.words[ca][signer], map[string]revocation{}
	w.signer = l.signer
	for serial, r := range l.revoked {
		if r.hold {
			holds[serial] = r
		} else if _, known := w.revoked[serial]; !known {
			w.revoked[serial] = r
		}
	}
	l.revoked, l.word = holds, w
	// A signer that only revokes itself keeps its word, or it would thereby be trusted again.
	for _, words := range rs.words {
		maps.DeleteFunc(words, func(_ owner, w *word) bool {
			w.void.Store(rs.find(w.signer, w) != nil)
			return w.void.Load()
		})
	}
	return nil
}

// of returns the refusal of the first revoked certificate in ch.
func (rs *revocations) of(ch chain) *Error {
	rs.mu.RLock()
	defer rs.mu.RUnlock()
	return rs.find(ch, nil)
}

func (rs *revocations) find(ch chain, ignored *word) *Error {
	for i := range len(ch) - 1 {
		serial := serialKey(ch[i].Serial)
		for _, w := range rs.words[ch[i+1].owner()] {
			if r, ok := w.revoked[serial]; ok && w != ignored {
				return r.refuse(ch[i])
			}
		}
	}
	return nil
}

func (r revocation) refuse(c *Certificate) *Error {
	return refuse(Revoked, c, "it was revoked at %s", stamp(r.at))
}
