package as4

import (
	"context"
	"crypto/sha256"
	"fmt"

	"github.com/makoflow/makoflow/as4/internal/xmltree"
	"github.com/makoflow/makoflow/as4/pki"
)

const maxReferences = 8

// signature is a ds:Signature of the profile's form.
type signature struct {
	signedInfo, keyInfo *element
	prefixes            []string
	value               []byte
	references          []reference
	signer              *pki.Certificate
	presented           []*pki.Certificate
}

// verify checks the envelope's signature, in the order of the W3C's XML Signature Best Practices: the form, trust in
// the key, SignedInfo, and only then what that refers to. Afterwards e.messaging may be read. It is left to the
// caller to check whose signature it is, and an attachment's digest.
func (c *Codec) verify(ctx context.Context, e *envelope) (*signature, error) {
	s, err := readSignature(e)
	if err != nil {
		return nil, err
	}
	if err := c.trust(ctx, s.signer, s.presented, pki.Signing, ""); err != nil {
		return nil, err
	}
	sum := sha256.Sum256(s.signedInfo.Canonical(s.prefixes...))
	valid, err := c.curve().Verify(ctx, s.signer.Point, sum[:], s.value)
	if err != nil {
		return nil, fmt.Errorf("as4: verify the signature: %w", err)
	}
	if !valid {
		return nil, fault(FailedAuthentication, "the signature is wrong")
	}
	return s, s.checkElements(e)
}

func (s *signature) checkElements(e *envelope) error {
	signed := map[*element]bool{}
	for _, r := range s.references {
		if r.contentID != "" {
			continue
		}
		target := e.local(r.uri)
		switch {
		case !s.mayCover(e, target):
			return fault(FailedAuthentication, "the signed element "+quote(r.uri)+" is missing or out of place")
		case signed[target]:
			return fault(FailedAuthentication, target.Local+" is signed twice")
		case !r.matches(target.Canonical(r.prefixes...)):
			return fault(FailedAuthentication, "the digest of "+target.Local+" is wrong")
		}
		signed[target] = true
	}
	if !signed[e.messaging] {
		return fault(PolicyNoncompliance, "Messaging is not signed")
	}
	return nil
}

// mayCover reports whether target stands where a signed element may. Of these only Messaging is read for its content.
func (s *signature) mayCover(e *envelope, target *element) bool {
	if target == nil {
		return false
	}
	isHeader := target.Parent == e.messaging.Parent && target.Space != nsSOAP // a Body there has been moved
	return isHeader || target == e.body || target == s.keyInfo ||
		e.inSecurity(target, wsu("Timestamp")) || e.inSecurity(target, wsse("BinarySecurityToken"))
}

// checkParty demands that the signer is the party with this MP-ID.
func (s *signature) checkParty(mpid string) error {
	if s.signer.MPID == mpid {
		return nil
	}
	detail := fmt.Sprintf("the signer's certificate is that of %s, not of %s", quote(s.signer.MPID), mpid)
	return &Error{Code: FailedAuthentication, Detail: detail, Cause: &pki.Error{Reason: pki.WrongParty, Certificate: s.signer}}
}

// attachment returns the reference to the attachment, and refuses those to others. An empty contentID means that there is none.
func (s *signature) attachment(contentID string) (reference, error) {
	var found reference
	for _, r := range s.references {
		if r.contentID == "" {
			continue
		}
		if r.contentID != contentID || found.uri != "" {
			return found, fault(FailedAuthentication, "the signature has a surplus reference to "+quote(r.uri))
		}
		found = r
	}
	if found.contentID != contentID {
		return found, fault(PolicyNoncompliance, "the attachment is not signed")
	}
	return found, nil
}

// header returns eb:Messaging as it was digested.
func (s *signature) header(e *envelope) []byte {
	for _, r := range s.references {
		if e.local(r.uri) == e.messaging {
			return e.messaging.Canonical(r.prefixes...)
		}
	}
	return nil
}

func readSignature(e *envelope) (*signature, error) {
	if e.security.First(ds("Signature")) == nil {
		return nil, fault(PolicyNoncompliance, "the message is not signed")
	}
	w := walk{code: PolicyNoncompliance}
	w.only(e.security, ds("Signature"), wsse("BinarySecurityToken"), wsu("Timestamp"),
		enc("EncryptedKey"), enc("EncryptedData"), enc("ReferenceList"), xmltree.Name{Space: nsWSSE11, Local: "SignatureConfirmation"})
	w.optional(e.security, wsu("Timestamp"))
	root := w.one(e.security, ds("Signature"))

	w.code = FailedAuthentication
	w.only(root, ds("SignedInfo"), ds("SignatureValue"), ds("KeyInfo"))
	s := &signature{signedInfo: w.one(root, ds("SignedInfo"))}
	w.only(s.signedInfo, ds("CanonicalizationMethod"), ds("SignatureMethod"), ds("Reference"))
	s.prefixes = w.canonicalization(w.one(s.signedInfo, ds("CanonicalizationMethod")))
	w.algorithm(w.one(s.signedInfo, ds("SignatureMethod")), algSignature)
	references := s.signedInfo.All(ds("Reference"))
	if len(references) > maxReferences {
		w.fail(PolicyNoncompliance, fmt.Sprintf("the signature has more than %d references", maxReferences))
		return nil, w.err
	}
	for _, r := range references {
		s.references = append(s.references, w.reference(r))
	}
	if s.value = w.base64(w.one(root, ds("SignatureValue"))); len(s.value) != signatureSize {
		w.fail(FailedAuthentication, "SignatureValue must be r and s, of 32 bytes each")
	}
	s.keyInfo = w.one(root, ds("KeyInfo"))
	s.signer, s.presented = w.signer(e, s.keyInfo)
	return s, w.err
}
