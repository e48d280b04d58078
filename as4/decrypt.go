package as4

import (
	"bytes"
	"context"
	"encoding/hex"
	"fmt"
	"strings"

	josecipher "github.com/go-jose/go-jose/v4/cipher"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/pki"
)

const (
	maxField = 256 // bytes of a field of ConcatKDF

	// keyInfoPrefix is all that precedes the point in the DER of a SubjectPublicKeyInfo on brainpoolP256r1.
	keyInfoPrefix = "\x30\x5a\x30\x14\x06\x07\x2a\x86\x48\xce\x3d\x02\x01\x06\x09\x2b\x24\x03\x03\x02\x08\x01\x01\x07\x03\x42\x00"
)

// encryptedKey is an xenc:EncryptedKey of the profile's form. No signature covers it.
type encryptedKey struct {
	point   []byte // the sender's one-time key, known to be on the curve
	fields  []byte // of ConcatKDF, joined
	wrapped []byte
	isFor   func(*pki.Certificate) bool
}

// readEncryption demands that the attachment, and nothing else, is encrypted.
func readEncryption(e *envelope, contentID string) (encryptedKey, error) {
	if e.security.First(enc("EncryptedData")) == nil {
		return encryptedKey{}, fault(PolicyNoncompliance, "the attachment is not encrypted")
	}
	w := walk{code: FailedDecryption}
	data := w.one(e.security, enc("EncryptedData"))
	w.algorithm(w.one(data, enc("EncryptionMethod")), algContent)
	if data.Attr("Type") != contentOnly {
		w.fail(PolicyNoncompliance, "the Type of EncryptedData must be "+contentOnly)
	}
	cipherData := w.one(data, enc("CipherData"))
	w.only(cipherData, enc("CipherReference"))
	source := w.one(cipherData, enc("CipherReference"))
	if related.Target(source.Attr("URI")) != contentID {
		w.fail(PolicyNoncompliance, "what is encrypted is not the attachment")
	}
	transforms := w.one(source, enc("Transforms"))
	w.only(transforms, ds("Transform"))
	w.algorithm(w.one(transforms, ds("Transform")), algCiphertext)

	key := w.encryptedKey(e, w.keyOf(e, data))
	return key, w.err
}

// keyOf returns the one EncryptedKey, which stands beside data or within it. All pointers between the two must agree.
func (w *walk) keyOf(e *envelope, data *element) *element {
	key := w.optional(e.security, enc("EncryptedKey"))
	switch pointer := w.keyPointer(w.optional(data, ds("KeyInfo"))); {
	case pointer == nil:
	case pointer.Name == enc("EncryptedKey") && key == nil:
		key = pointer
	case e.local(pointer.Attr("URI")) != key:
		w.fail(w.code, "EncryptedData does not refer to the EncryptedKey")
	}
	if key == nil {
		w.fail(w.code, "there is no EncryptedKey")
	}
	for _, list := range []*element{w.optional(key, enc("ReferenceList")), w.optional(e.security, enc("ReferenceList"))} {
		if list != nil && e.local(w.one(list, enc("DataReference")).Attr("URI")) != data {
			w.fail(w.code, "ReferenceList does not refer to the EncryptedData")
		}
	}
	return key
}

func (w *walk) encryptedKey(e *envelope, key *element) encryptedKey {
	w.algorithm(w.one(key, enc("EncryptionMethod")), algWrap, enc("KeySize"))
	method := w.one(key, ds("KeyInfo"), enc("AgreementMethod"))
	w.algorithm(method, algAgreement, enc11("KeyDerivationMethod"), enc("OriginatorKeyInfo"), enc("RecipientKeyInfo"))
	derivation := w.one(method, enc11("KeyDerivationMethod"))
	w.algorithm(derivation, algDerivation, enc11("ConcatKDFParams"))
	parameters := w.one(derivation, enc11("ConcatKDFParams"))
	w.algorithm(w.one(parameters, ds("DigestMethod")), algDigest)
	k := encryptedKey{
		fields:  w.derivationFields(parameters),
		point:   w.originator(w.one(method, enc("OriginatorKeyInfo"))),
		isFor:   w.recipient(e, w.one(method, enc("RecipientKeyInfo"))),
		wrapped: w.base64(w.one(key, enc("CipherData"), enc("CipherValue"))),
	}
	if len(k.wrapped) != wrappedSize {
		w.fail(w.code, fmt.Sprintf("the wrapped key must have %d bytes", wrappedSize))
	}
	return k
}

// derivationFields joins the bit strings of ConcatKDFParams (XML Encryption 1.1, section 5.4.1). The profile has them empty,
// but WSS4J's default is the AlgorithmID 0000. The first octet of each counts the bits of padding, and is not hashed.
func (w *walk) derivationFields(parameters *element) (joined []byte) {
	for _, field := range []string{"AlgorithmID", "PartyUInfo", "PartyVInfo", "SuppPubInfo", "SuppPrivInfo"} {
		switch bits, err := hex.DecodeString(strings.TrimFunc(parameters.Attr(field), isSpace)); {
		case err == nil && len(bits) == 0:
		case err != nil || bits[0] != 0 || len(bits) > 1+maxField:
			w.fail(PolicyNoncompliance, fmt.Sprintf("%s of ConcatKDFParams must be empty, or 00 and up to %d hex bytes", field, maxField))
		default:
			joined = append(joined, bits[1:]...)
		}
	}
	return joined
}

// originator returns the sender's point. The profile's first editions showed it as a SubjectPublicKeyInfo.
func (w *walk) originator(keyInfo *element) []byte {
	value := w.optional(keyInfo, ds11("DEREncodedKeyValue"))
	if value == nil {
		key := w.one(keyInfo, ds("KeyValue"), ds11("ECKeyValue"))
		if w.one(key, ds11("NamedCurve")).Attr("URI") != namedCurve {
			w.fail(PolicyNoncompliance, "the one-time key's curve must be brainpoolP256r1")
		}
		value = w.one(key, ds11("PublicKey"))
	}
	point := bytes.TrimPrefix(w.base64(value), []byte(keyInfoPrefix))
	if pki.CheckPoint(point) != nil {
		w.fail(w.code, "the one-time key is not a point on brainpoolP256r1")
	}
	return point
}

// among picks the own key that the sender encrypted for.
func (k encryptedKey) among(identities []Identity) (pki.Key, error) {
	for _, identity := range identities {
		if k.isFor(identity.Certificate) {
			return identity.Key, nil
		}
	}
	return nil, fault(FailedDecryption, "the attachment is encrypted for a certificate that is not the recipient's")
}

// decrypt overwrites content. A key that does not unwrap is replaced by a random one, so that the answer does not
// show, by its words or by the work done, which step failed.
func (k encryptedKey) decrypt(ctx context.Context, own pki.Key, content []byte) ([]byte, error) {
	failed := fault(FailedDecryption, "the attachment cannot be decrypted")
	if len(content) < ivSize+tagSize {
		return nil, failed
	}
	z, err := own.Agree(ctx, k.point)
	if err != nil {
		return nil, fmt.Errorf("as4: agree on a key: %w", err)
	}
	wrapping, err := wrappingKey(z, k.fields)
	if err != nil {
		return nil, err
	}
	key := random(keySize)
	if unwrapped, err := josecipher.KeyUnwrap(wrapping, k.wrapped); err == nil {
		key = unwrapped
	}
	_, gcm, err := contentCipher(key)
	if err != nil {
		return nil, err
	}
	plain, err := gcm.Open(content[ivSize:ivSize], content[:ivSize], content[ivSize:], nil)
	if err != nil {
		return nil, failed
	}
	return plain, nil
}
