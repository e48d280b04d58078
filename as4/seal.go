package as4

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/pki"
)

// Sealed is a message that is ready to be posted.
type Sealed struct {
	ContentType string
	Size        int64  // of the body
	Header      []byte // eb:Messaging in canonical form, as digested

	message    Message
	references []reference
	body       [][]byte
	attachment encrypted
}

// Body returns the request's body, from its start at each call.
func (s *Sealed) Body() io.Reader {
	readers := make([]io.Reader, len(s.body))
	for i, piece := range s.body {
		readers[i] = bytes.NewReader(piece)
	}
	return io.MultiReader(readers...)
}

// Attachment returns the gzip of the file, from its start at each call. Its SHA-256 is the digest that the signature
// and the receipt give for the cid: reference, so keep these bytes to tie a receipt to the file. It is empty if there is no file.
func (s *Sealed) Attachment() io.Reader { return s.attachment.plain() }

// Seal compresses, signs and encrypts a file for recipient, which Trust must accept as the encryption certificate
// of m.To. signer must be a signing identity of m.From; Trust is not asked about it.
// A path switch may have a nil file, and then needs no recipient.
//
// The same Message and file give the same digests every time, so the receipt for a first try fits a retry. Only a
// release of Go that compresses differently would change them.
//
// Seal holds the compressed file in memory: about once if file can Seek or has a method Len, and at most twice.
// A fault of m, of the file's size or of recipient is an *Error.
func (c *Codec) Seal(ctx context.Context, m Message, file io.Reader, signer Identity, recipient *pki.Certificate) (*Sealed, error) {
	s, err := c.seal(ctx, m, file, signer, recipient)
	return s, about(m, err)
}

// about notes in an *Error which message of ours it concerns.
func about(m Message, err error) error {
	if f, ok := errors.AsType[*Error](err); ok {
		f.MessageID, f.From, f.To = clip(m.ID, maxValue), clip(m.From, maxValue), clip(m.To, maxValue)
	}
	return err
}

func (c *Codec) seal(ctx context.Context, m Message, file io.Reader, signer Identity, recipient *pki.Certificate) (*Sealed, error) {
	// The IDs of elements and attachment are signed, so they follow from the message's.
	sum := sha256.Sum256([]byte(m.ID))
	suffix, contentID := hex.EncodeToString(sum[:16]), ""
	if file != nil {
		contentID = "file-" + suffix + "@makoflow"
	}
	content, err := userMessage(m, contentID)
	if err != nil {
		return nil, err
	}
	if err := signer.check(pki.Signing, m.From); err != nil {
		return nil, err
	}
	d, err := newDraft(content, suffix)
	if err != nil {
		return nil, err
	}
	if file != nil || recipient != nil {
		if err := c.checkRecipient(ctx, recipient, m.To); err != nil {
			return nil, err
		}
	}
	var attachment encrypted
	if file != nil {
		packed, err := pack(ctx, file, c.Limits)
		if err != nil {
			return nil, err
		}
		d.references = append(d.references, referTo("cid:"+contentID, packed))
		if attachment, err = c.encrypt(ctx, packed, contentID, recipient); err != nil {
			return nil, err
		}
	}
	envelope, err := d.sign(ctx, signer, attachment.xml)
	if err != nil {
		return nil, err
	}
	// Multipart even without a file: many partners refuse a bare envelope.
	contentType, before, after := related.Frame(envelope, contentID)
	s := &Sealed{ContentType: contentType, Header: d.messaging, message: m, references: d.references, attachment: attachment}
	s.body = [][]byte{before, attachment.iv, attachment.content, after}
	for _, piece := range s.body {
		s.Size += int64(len(piece))
	}
	if s.Size > c.Limits.size() {
		return nil, tooLargeToSend(c.Limits)
	}
	return s, nil
}

func (c *Codec) checkRecipient(ctx context.Context, recipient *pki.Certificate, mpid string) error {
	if recipient == nil {
		return fault(PolicyNoncompliance, "a file needs a certificate to be encrypted for")
	}
	if err := c.trust(ctx, recipient, nil, pki.Encryption, mpid); err != nil {
		return err
	}
	if len(recipient.SKI) == 0 {
		return distrust(&pki.Error{Reason: pki.Malformed, Certificate: recipient, Detail: "it has no subject key identifier"})
	}
	return nil
}
