package javapeer

// Trait is how a message differs from the profile's preferred form. Send
// refuses one that does not fit the message, such as BareSOAP with a file.
type Trait string

// Sound variants, which other products send and a receiver should accept.
// The peer itself accepts only Plain and BOM, since it is there to check a sender.
const (
	Plain                Trait = ""
	KeyIdentifier        Trait = "key_identifier"           // the recipient as wsse:KeyIdentifier
	IssuerSerial         Trait = "issuer_serial"            // the recipient by issuer and serial number, in a SecurityTokenReference
	OneTimeKeyInfo       Trait = "one_time_key_info"        // the one-time key as SubjectPublicKeyInfo in dsig11:PublicKey
	OneTimeKeyDERElement Trait = "one_time_key_der_element" // the same in dsig11:DEREncodedKeyValue
	BareSOAP             Trait = "bare_soap"                // a path switch without MIME
	TestAsService        Trait = "test_as_service"          // a test whose Service is its Action
	GLNPartyType         Trait = "gln_party_type"           // whoever issued the MP-IDs
	X509v3Token          Trait = "x509v3_token"             // the signer's certificate without its issuer's
	UnsignedBody         Trait = "unsigned_body"
	BOM                  Trait = "bom"
)

// Faults, which a receiver must refuse.
const (
	Unsigned          Trait = "unsigned"           // but encrypted
	Unencrypted       Trait = "unencrypted"        // but signed
	HeaderChanged     Trait = "header_changed"     // a digit of the Timestamp, after signing
	AttachmentChanged Trait = "attachment_changed" // a bit of the ciphertext
	FileReplaced      Trait = "file_replaced"      // another file than the signed one, soundly encrypted
	ForgedHeader      Trait = "forged_header"      // the signed eb:Messaging is moved, and one with "forged-" before the ID stands there
)
