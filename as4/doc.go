// Package as4 makes and checks the messages of the German energy market's AS4 profile (BDEW AS4-Profil 1.1).
// It opens no connection and stores nothing. It has not yet met a real market partner.
//
// # The exchange
//
// The sender posts one file over HTTPS, and the answer is a signed receipt or an error:
//
//	sender                         recipient
//	Codec.Seal         --POST-->   Codec.Open, and store the file
//	Codec.CheckAnswer  <--------   Codec.Receipt, or Codec.Refusal
//
// A file counts as sent only with a valid receipt. A retry keeps the message's ID, by which the recipient knows a repeat.
//
// # The message
//
// The request is multipart/related, with a SOAP 1.2 envelope and the file:
//
//	Envelope
//	  Header
//	    Security
//	      EncryptedKey         the file's key, wrapped for the recipient's certificate
//	      EncryptedData        says that the attachment is encrypted with that key
//	      BinarySecurityToken  the signer's certificate and its issuers
//	      Signature            over the digests of Messaging, Body and the compressed file
//	    Messaging              ID, time, both MP-IDs, service and action, and properties of the file
//	  Body                     empty
//	attachment                 12 bytes IV, the encrypted gzip of the file, 16 bytes tag
//
// The order is compress, sign, encrypt. Digests are SHA-256, of XML in exclusive canonical form. The signature is ECDSA
// on brainpoolP256r1. The file is encrypted by AES-128-GCM with a new key. That key is wrapped (RFC 3394) with one that
// ConcatKDF derives from ECDH between a one-time key and the recipient's. No other algorithm is accepted.
//
// A receipt is a bare envelope, signed likewise, whose Messaging repeats the digests of the message.
//
// # What is checked, and when
//
// Open finds each element by its position, and demands that there is only one. It establishes trust in the signer's
// certificate, verifies the signature, and then the digests. Only then does it read Messaging, and only the very element
// that it digested. Only for a proven sender does it hold more than 1 MiB of the attachment or use a private key, and it
// unpacks nothing before the attachment's digest is right. References may lead only into the envelope or to the attachment.
//
// A wsu:Timestamp may be there, and may be signed, but is not read; so may other header blocks that need not be understood.
// Nor is the age of a message judged: retries last for days.
//
// # Limits
//
// [Limits] bounds the request and the unpacked file. These are fixed:
//
//	envelope       256 KiB, 32 levels, 2048 elements, 4096 attributes
//	element        64 attributes, 128 namespace declarations in scope, 256 bytes in a name or namespace
//	signature      8 references with 1 KiB of attributes each, 64 prefixes or 1 KiB in a PrefixList, 6 certificates
//	MIME           2 parts, each with about 16 KiB of headers; 1 MiB of an attachment that precedes the envelope
//	ConcatKDF      256 bytes in a field; they are sent empty
//	timestamp      the years 1970 to 9998
//	message's ID   255 bytes
//
// XML must be UTF-8, without DTD, processing instruction or repeated ID.
package as4
