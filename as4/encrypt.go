package as4

import (
	"bytes"
	"context"
	"crypto/aes"
	"crypto/cipher"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	josecipher "github.com/go-jose/go-jose/v4/cipher"

	"github.com/makoflow/makoflow/as4/pki"
)

// Sizes in bytes.
const (
	keySize     = 16
	wrappedSize = keySize + 8
	secretSize  = 32
	ivSize      = 12
	tagSize     = 16
)

// wrappingKey is ConcatKDF with SHA-256: one round over the counter, Z and the fields, with no lengths as JOSE has them.
func wrappingKey(z, fields []byte) (cipher.Block, error) {
	if len(z) != secretSize {
		return nil, fmt.Errorf("as4: the key agreement gave %d bytes, not %d", len(z), secretSize)
	}
	sum := sha256.Sum256(slices.Concat([]byte{0, 0, 0, 1}, z, fields))
	return aes.NewCipher(sum[:keySize])
}

func contentCipher(key []byte) (cipher.Block, cipher.AEAD, error) {
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil, nil, err
	}
	gcm, err := cipher.NewGCM(block)
	return block, gcm, err
}

func random(size int) []byte {
	value := make([]byte, size)
	_, _ = rand.Read(value) // it never fails
	return value
}

// encrypted is an attachment as it is sent, and the elements of the Security header that describe it.
type encrypted struct {
	iv, content []byte
	xml         string
	block       cipher.Block // of the content key; nil if there is no file
}

// plain streams what was encrypted. GCM is CTR mode from the counter 2 on (NIST SP 800-38D, section 7.1), and its
// counter of 32 bits cannot wrap within the size that it takes.
func (e encrypted) plain() io.Reader {
	if e.block == nil {
		return bytes.NewReader(nil)
	}
	stream := cipher.NewCTR(e.block, slices.Concat(e.iv, []byte{0, 0, 0, 2}))
	return cipher.StreamReader{S: stream, R: bytes.NewReader(e.content[:len(e.content)-tagSize])}
}

// encrypt overwrites plain, which should have room for the tag.
func (c *Codec) encrypt(ctx context.Context, plain []byte, contentID string, recipient *pki.Certificate) (encrypted, error) {
	point, z, err := c.curve().AgreeOnce(ctx, recipient.Point)
	if err != nil {
		return encrypted{}, fmt.Errorf("as4: agree on a key: %w", err)
	}
	wrapping, err := wrappingKey(z, nil)
	if err != nil {
		return encrypted{}, err
	}
	key, iv := random(keySize), random(ivSize)
	wrapped, err := josecipher.KeyWrap(wrapping, key)
	if err != nil {
		return encrypted{}, err
	}
	block, gcm, err := contentCipher(key)
	if err != nil {
		return encrypted{}, err
	}
	xml := `<xenc:EncryptedKey xmlns:xenc="` + nsEnc + `" xmlns:xenc11="` + nsEnc11 + `" xmlns:dsig11="` + nsDS11 + `" Id="key">` +
		`<xenc:EncryptionMethod Algorithm="` + algWrap + `"/><ds:KeyInfo><xenc:AgreementMethod Algorithm="` + algAgreement + `">` +
		`<xenc11:KeyDerivationMethod Algorithm="` + algDerivation + `">` +
		`<xenc11:ConcatKDFParams AlgorithmID="" PartyUInfo="" PartyVInfo=""><ds:DigestMethod Algorithm="` + algDigest + `"/>` +
		`</xenc11:ConcatKDFParams></xenc11:KeyDerivationMethod>` +
		`<xenc:OriginatorKeyInfo><ds:KeyValue><dsig11:ECKeyValue><dsig11:NamedCurve URI="` + namedCurve + `"/>` +
		`<dsig11:PublicKey>` + encode(point) + `</dsig11:PublicKey></dsig11:ECKeyValue></ds:KeyValue></xenc:OriginatorKeyInfo>` +
		`<xenc:RecipientKeyInfo><ds:X509Data><ds:X509SKI>` + encode(recipient.SKI) + `</ds:X509SKI></ds:X509Data></xenc:RecipientKeyInfo>` +
		`</xenc:AgreementMethod></ds:KeyInfo>` +
		`<xenc:CipherData><xenc:CipherValue>` + encode(wrapped) + `</xenc:CipherValue></xenc:CipherData>` +
		`<xenc:ReferenceList><xenc:DataReference URI="#data"/></xenc:ReferenceList></xenc:EncryptedKey>` +
		`<xenc:EncryptedData xmlns:xenc="` + nsEnc + `" Id="data" MimeType="` + gzipType + `" Type="` + contentOnly + `">` +
		`<xenc:EncryptionMethod Algorithm="` + algContent + `"/>` +
		`<ds:KeyInfo><wsse:SecurityTokenReference wsse11:TokenType="` + tokenKey + `"><wsse:Reference URI="#key"/>` +
		`</wsse:SecurityTokenReference></ds:KeyInfo>` +
		`<xenc:CipherData><xenc:CipherReference URI="cid:` + contentID + `">` +
		`<xenc:Transforms><ds:Transform Algorithm="` + algCiphertext + `"/></xenc:Transforms>` +
		`</xenc:CipherReference></xenc:CipherData></xenc:EncryptedData>`
	return encrypted{iv: iv, content: gcm.Seal(plain[:0], iv, plain, nil), xml: xml, block: block}, nil
}
