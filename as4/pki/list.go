package pki

import (
	"bytes"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"golang.org/x/crypto/cryptobyte"
	tag "golang.org/x/crypto/cryptobyte/asn1"
)

const (
	maxList    = 16 << 20
	clockSkew  = 5 * time.Minute // by which a CA's clock, or another process's, may be ahead
	reasonHold = 6               // certificateHold, the one revocation that a CA may take back
)

// scope is the certificates that one CRL must answer for: those of one CA that name the same distribution points.
type scope struct {
	issuers chain // the CA and all above it
	points  []distributionPoint
	forCAs  bool
}

// list is what a verified CRL says about a scope.
type list struct {
	der                    []byte
	thisUpdate, nextUpdate time.Time
	number                 *big.Int              // may be nil
	revoked                map[string]revocation // by serialKey; once the list is held, only the holds
	word                   *word                 // has the other entries then
	signer                 chain                 // nil if the CA signed with the key that signed the certificates
}

type revocation struct {
	at   time.Time
	hold bool
}

func serialKey(serial *big.Int) string { return serial.Text(16) }

// olderThan goes by the date first, which no signer can set far ahead as it can the number.
func (l *list) olderThan(other *list) bool {
	if l.thisUpdate.Equal(other.thisUpdate) {
		return l.number != nil && other.number != nil && l.number.Cmp(other.number) < 0
	}
	return l.thisUpdate.Before(other.thisUpdate)
}

// readList verifies a CRL that was fetched from p at the given time. The signature comes before all else,
// since CRLs travel in the clear and parsing a large one costs many times its size.
func (t *Trust) readList(der []byte, s scope, p distributionPoint, at time.Time) (*list, error) {
	if len(der) > maxList {
		return nil, fmt.Errorf("it has %d bytes, and the limit is %d", len(der), maxList)
	}
	outer, err := parseSigned(der)
	if err != nil {
		block, _ := pem.Decode(bytes.TrimPrefix(der, byteOrderMark))
		if block == nil || block.Type != "X509 CRL" {
			return nil, err
		}
		der = block.Bytes
		if outer, err = parseSigned(der); err != nil {
			return nil, err
		}
	}
	signer, err := t.findSigner(outer, s, s.signerOf(p), at)
	if err != nil {
		return nil, err
	}
	l, err := parseList(der, s, s.signerOf(p), signer != nil && signer[0].Use == Authority)
	switch {
	case err != nil:
		return nil, err
	case l.nextUpdate.IsZero():
		return nil, errors.New("it has no nextUpdate")
	case l.thisUpdate.After(at.Add(clockSkew)):
		return nil, fmt.Errorf("it is dated %s, which is in the future", stamp(l.thisUpdate))
	case at.After(l.nextUpdate):
		return nil, fmt.Errorf("it expired at %s", stamp(l.nextUpdate))
	}
	l.signer = signer
	return l, nil
}

func (s scope) signerOf(p distributionPoint) nameKey {
	if p.signer != "" {
		return p.signer
	}
	return s.issuers[0].subject
}

// findSigner takes the CA itself, or a configured authority of the wanted name under the same root: the signer of an
// indirect CRL, or the CA with a newer key. It returns the chain of the latter.
func (t *Trust) findSigner(list signed, s scope, wanted nameKey, at time.Time) (chain, error) {
	problem := errors.New("it is signed neither by the CA nor by a configured authority that the certificate names for it")
	for i, c := range append([]*Certificate{s.issuers[0]}, t.authorities...) {
		if c.subject != wanted || i > 0 && c.same(s.issuers[0]) || !list.by(c) {
			continue
		}
		if c.masked.KeyUsage&x509.KeyUsageCRLSign == 0 {
			problem = fmt.Errorf("its signer %q lacks cRLSign", c.Subject)
			continue
		}
		if i == 0 {
			return nil, nil
		}
		problem = fmt.Errorf("its signer %q does not chain to the root %q; %s", c.Subject, s.issuers.root().Subject, rolloverHint)
		chains, _ := t.chains(c, s.issuers)
		for _, ch := range chains {
			if !ch.root().same(s.issuers.root()) {
				continue
			}
			refusal := ch.validAt(at)
			if refusal == nil {
				refusal = t.knownRevocation(ch)
			}
			if refusal == nil {
				return ch, nil
			}
			problem = fmt.Errorf("its signer is not trusted: %s", refusal.Error())
		}
	}
	return nil, problem
}

// parseList refuses all but a complete CRL by signer that covers s (RFC 5280, section 6.3.3).
// otherCA says that the signer issues certificates of its own.
func parseList(der []byte, s scope, signer nameKey, otherCA bool) (*list, error) {
	x, err := x509.ParseRevocationList(der)
	if err != nil {
		return nil, err
	}
	issuer, err := parseName(x.RawIssuer)
	if err != nil || issuer.key() != signer {
		return nil, fmt.Errorf("its issuer %.200q is not the one the certificate names", issuer)
	}
	indirect := false
	for _, e := range x.Extensions {
		switch id := extension(e.Id); {
		case id == extDelta:
			return nil, errors.New("it is a delta CRL")
		case id == extIssuingPoint:
			if indirect, err = s.checkIssuingPoint(e.Value, signer); err != nil {
				return nil, err
			}
		case e.Critical && id != extListNumber:
			return nil, fmt.Errorf("it has the unknown critical extension %.60s", e.Id)
		}
	}
	if signer != s.issuers[0].subject && !indirect {
		return nil, errors.New("it comes from another than the CA, but is not marked as indirect")
	}
	l := &list{der: der, thisUpdate: x.ThisUpdate, nextUpdate: x.NextUpdate, number: x.Number}
	// Entries that name no issuer are the signer's. If it issues no certificates, they can only be meant for the CA.
	first := s.issuers[0].subject
	if otherCA {
		first = signer
	}
	l.revoked, err = s.readEntries(x.RevokedCertificateEntries, first, indirect)
	return l, err
}

// readEntries keeps the entries of the scope's CA. An entry belongs to the issuer last named, and at first to the one given.
func (s scope) readEntries(entries []x509.RevocationListEntry, issuer nameKey, indirect bool) (map[string]revocation, error) {
	revoked := map[string]revocation{}
	for i, entry := range entries {
		for _, e := range entry.Extensions {
			switch id := extension(e.Id); {
			case id == extCertificateIssuer:
				names := cryptobyte.String(e.Value)
				ok := indirect && names.ReadASN1(&names, tag.SEQUENCE)
				if ok {
					issuer, ok = parseDirectoryName(names)
				}
				if !ok {
					return nil, fmt.Errorf("its entry %d has a malformed certificateIssuer, or one in a CRL not marked as indirect", i+1)
				}
			case e.Critical && id != extReason:
				return nil, fmt.Errorf("its entry %d has the unknown critical extension %.60s", i+1, e.Id)
			}
		}
		if issuer == s.issuers[0].subject {
			revoked[serialKey(entry.SerialNumber)] = revocation{entry.RevocationTime, entry.ReasonCode == reasonHold}
		}
	}
	return revoked, nil
}

// checkIssuingPoint refuses a CRL that declares itself to be for other certificates, or for some reasons only.
func (s scope) checkIssuingPoint(der cryptobyte.String, signer nameKey) (indirect bool, err error) {
	ok := der.ReadASN1(&der, tag.SEQUENCE)
	names, named, sound := readPointName(&der)
	flag := func(number uint8) bool {
		var value cryptobyte.String
		ok = ok && der.ReadOptionalASN1(&value, nil, primitive(number))
		return len(value) > 0 && string(value) != "\x00"
	}
	onlyHolders, onlyCAs := flag(1), flag(2)
	if der.PeekASN1Tag(primitive(3)) {
		return false, errors.New("it has only some reasons of revocation")
	}
	indirect, onlyAttributes := flag(4), flag(5)
	switch {
	case !ok || !sound || !der.Empty():
		return false, errors.New("its issuing distribution point is malformed")
	case onlyAttributes, onlyHolders && s.forCAs, onlyCAs && !s.forCAs:
		return false, errors.New("it is for another kind of certificate")
	case named && !s.isCalled(names, signer):
		return false, errors.New("it is for another distribution point")
	}
	return indirect, nil
}

func (s scope) isCalled(names generalNames, signer nameKey) bool {
	if slices.Contains(names.directories, signer) { // the point that every certificate has without naming it
		return true
	}
	return slices.ContainsFunc(s.points, func(p distributionPoint) bool {
		return s.signerOf(p) == signer && (overlap(p.addresses, names.addresses) || overlap(p.directories, names.directories))
	})
}

func overlap[T ~string](a, b []T) bool {
	return slices.ContainsFunc(a, func(x T) bool {
		return slices.ContainsFunc(b, func(y T) bool { return strings.EqualFold(string(x), string(y)) })
	})
}
