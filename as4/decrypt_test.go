package as4

import (
	"crypto/aes"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"slices"
	"strings"
	"testing"

	josecipher "github.com/go-jose/go-jose/v4/cipher"
	"github.com/stretchr/testify/assert"
)

// agreed returns the key of a message as it was sent, and the secret that it was wrapped by.
func agreed(t *testing.T, x wire) (k encryptedKey, z []byte) {
	k = must(readEncryption(must(parseEnvelope([]byte(x.envelope))), x.contentID))
	return k, must(theWorld().recipient.encrypt.Key.Agree(t.Context(), k.point))
}

func contentKey(t *testing.T, x wire) []byte {
	k, z := agreed(t, x)
	return must(josecipher.KeyUnwrap(must(wrappingKey(z, nil)), k.wrapped))
}

// The keys are from: openssl kdf -keylen 16 -kdfopt digest:SHA256 -kdfopt hexkey:0102...20 -kdfopt hexinfo:FIELDS SSKDF
func TestTheWrappingKeyIsOpenSSLs(t *testing.T) {
	t.Parallel()
	z := must(hex.DecodeString("0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f20"))
	for fields, key := range map[string]string{
		"":           "893d4d0d7d5d07b62132a837bd661e06",
		"00":         "8b5748e28932d294da9bff41df1be052",
		"0102030405": "80c1a69d3cfbc525e3f62242268d3cfc",
	} {
		want, got := must(aes.NewCipher(must(hex.DecodeString(key)))), must(wrappingKey(z, must(hex.DecodeString(fields))))
		assert.Equal(t, must(josecipher.KeyWrap(want, z)), must(josecipher.KeyWrap(got, z)), fields)
	}
}

func TestTheFieldsOfConcatKDFAreBitStrings(t *testing.T) {
	t.Parallel()
	const sent = `AlgorithmID="" PartyUInfo="" PartyVInfo=""`
	_, z := agreed(t, soundWire())
	key := contentKey(t, soundWire())
	for fields, hashed := range map[string]string{
		`AlgorithmID="0000"`: "\x00", // WSS4J's default
		`SuppPrivInfo="0005" SuppPubInfo="0004" PartyVInfo="0003" PartyUInfo=" 0002 " AlgorithmID="00aBCd"`: "\xab\xcd\x02\x03\x04\x05",
		`PartyUInfo="00` + strings.Repeat("61", 256) + `"`:                                                  strings.Repeat("a", 256),
	} {
		sum := sha256.Sum256(slices.Concat([]byte{0, 0, 0, 1}, z, []byte(hashed)))
		wrapped := must(josecipher.KeyWrap(must(aes.NewCipher(sum[:16])), key))
		requireOpens(t, altered(t, sent, fields, `(<xenc:CipherValue>)[^<]*`, `${1}`+encode(wrapped)))
	}
	for _, value := range []string{"0", "000", "00zz", "03D8", strings.Repeat("00", 258)} {
		requireRefused(t, altered(t, sent, `SuppPubInfo="`+value+`"`), PolicyNoncompliance, "SuppPubInfo of ConcatKDFParams")
	}
}

func TestAKeyThatDoesNotUnwrapIsNotReplacedByZeros(t *testing.T) {
	t.Parallel()
	s, _ := sound()
	x := altered(t, `(<xenc:CipherValue>)[^<]*`, `${1}`+encode(make([]byte, wrappedSize)))
	_, gcm, _ := contentCipher(make([]byte, keySize))
	x.attachment = gcm.Seal(make([]byte, ivSize), make([]byte, ivSize), must(io.ReadAll(s.Attachment())), nil)
	requireRefused(t, x, FailedDecryption, "cannot be decrypted")
}
