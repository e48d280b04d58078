package as4

import (
	"bytes"
	"context"
	"crypto/sha256"
	"io"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/internal/xmltree"
	"github.com/makoflow/makoflow/as4/pki"
)

// Received is a message that has passed every check.
type Received struct {
	Message
	Signer   *pki.Certificate
	Envelope []byte // the signed envelope's exact bytes; only what its signature refers to is proven
	Header   []byte // eb:Messaging in canonical form, as digested
	Size     int64  // of the unpacked file
	SHA256   []byte // of the unpacked file

	packed     []byte      // nil if there is no file
	references []reference // for the receipt
}

// File returns the file, which is unpacked anew at each call. It is empty for a path switch that came without one.
func (r *Received) File() io.Reader {
	if r.packed == nil {
		return bytes.NewReader(nil)
	}
	return &unpacking{packed: bytes.NewReader(r.packed)}
}

// Attachment returns the gzip of the file, from its start at each call. Its SHA-256 is the digest that the signature in
// Envelope and the receipt give for the cid: reference. It is empty if there is no file.
func (r *Received) Attachment() io.Reader { return bytes.NewReader(r.packed) }

// Open reads a request. size is its body's length, or -1. keys gives the encryption identities of an own MP-ID, several
// during a rollover, and none if the MP-ID is not ours. It is asked only about a message whose header is proven.
//
// On success all is checked: the signature, trust in the signer, that the signer is From, the decryption, and that
// the gzip is whole and within Limits.Unpacked. It is left to the caller to detect repeats, by From and ID.
//
// The caller must also compare the sender that the file itself names with From. No signature covers the encryption, so another
// party can sign a captured ciphertext as its own, without being able to read it.
//
// Every fault of the sender is an *Error, for Refusal. Any other error comes from our keys, ctx or body, and is worth a retry.
// After an error, body may not have been read to its end.
//
// Open holds the compressed file in memory: little more than once if size is given, and otherwise twice.
func (c *Codec) Open(
	ctx context.Context, contentType string, body io.Reader, size int64, keys func(mpid string) []Identity,
) (*Received, error) {
	parts, err := related.NewReader(contentType, body, size, c.Limits.size())
	if err != nil {
		return nil, bodyError(err)
	}
	data, err := parts.Envelope(xmltree.MaxSize)
	if err != nil {
		return nil, bodyError(err)
	}
	e, err := parseEnvelope(data)
	if err != nil {
		return nil, e.claim(err, nil)
	}
	if err := e.checkEmptyBody(); err != nil {
		return nil, e.claim(err, nil)
	}
	s, err := c.verify(ctx, e)
	if err != nil {
		return nil, e.claim(err, nil)
	}
	r, err := c.open(ctx, e, s, parts, keys)
	if err != nil {
		return nil, e.claim(err, s.signer)
	}
	r.Envelope = data
	return r, nil
}

func (c *Codec) open(
	ctx context.Context, e *envelope, s *signature, parts *related.Reader, keys func(string) []Identity,
) (*Received, error) {
	m, contentID, err := readUserMessage(e.messaging)
	if err != nil {
		return nil, err
	}
	if err := s.checkParty(m.From); err != nil {
		return nil, err
	}
	identities := keys(m.To)
	if len(identities) == 0 {
		return nil, fault(ProcessingModeMismatch, "messages for "+m.To+" are not taken here")
	}
	for _, identity := range identities {
		if err := identity.check(pki.Encryption, m.To); err != nil {
			return nil, err
		}
	}
	signed, err := s.attachment(contentID)
	if err != nil {
		return nil, err
	}
	r := &Received{Message: m, Signer: s.signer, Header: s.header(e), references: s.references}
	if contentID == "" {
		if _, err := readAttachment(parts, ""); err != nil {
			return nil, err
		}
		r.SHA256 = sha256.New().Sum(nil)
		return r, nil
	}
	if r.packed, err = openAttachment(ctx, e, parts, signed, identities); err != nil {
		return nil, err
	}
	if r.Size, r.SHA256, err = measure(ctx, r.packed, c.Limits.unpacked()); err != nil {
		return nil, err
	}
	return r, nil
}

// openAttachment returns the gzip whose digest is signed.
func openAttachment(ctx context.Context, e *envelope, parts *related.Reader, signed reference, identities []Identity) ([]byte, error) {
	key, err := readEncryption(e, signed.contentID)
	if err != nil {
		return nil, err
	}
	own, err := key.among(identities)
	if err != nil {
		return nil, err
	}
	content, err := readAttachment(parts, signed.contentID)
	if err != nil {
		return nil, err
	}
	packed, err := key.decrypt(ctx, own, content)
	if err != nil {
		return nil, err
	}
	if !signed.matches(packed) {
		return nil, fault(FailedAuthentication, "the digest of the attachment is wrong")
	}
	return packed, nil
}

// readAttachment demands the attachment with this Content-ID and no other, or none at all if that is empty.
func readAttachment(parts *related.Reader, contentID string) ([]byte, error) {
	part, err := parts.Attachment()
	switch {
	case err != nil:
		return nil, bodyError(err)
	case part == nil && contentID == "":
		return nil, nil
	case part == nil:
		return nil, fault(MimeInconsistency, "the attachment "+quote(contentID)+" is missing")
	case !part.Is(contentID):
		return nil, fault(MimeInconsistency, "the header does not name the attachment "+quote(part.ID))
	}
	return part.Content, nil
}
