package accesspoint

import (
	"bytes"
	"context"
	"io"
	"time"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// TransferView is the message that has carried a file, or is to carry it.
type TransferView struct {
	MessageID string `json:"messageId"`
	// ReceiptAt is when we got the receipt, or gave it.
	ReceiptAt *time.Time `json:"receiptAt"`
	// Signer is the fingerprint of the certificate with which the partner has signed the message or its receipt.
	Signer *string `json:"signer"`
}

// TransferOf is nil for a file that has not met AS4. It needs no keys, so that a receipt outlives them.
func TransferOf(ctx context.Context, kernel *vorgang.Service, file *store.Interchange) (*TransferView, error) {
	t, err := kernel.Store.TransferOf(ctx, file.ID)
	if err != nil {
		return nil, vorgang.IgnoreNotFound(err)
	}
	return &TransferView{t.MessageID, t.ReceiptAt, vorgang.OrNull(t.Signer)}, nil
}

// Proof is one of the things that together show what has passed between us and a partner.
type Proof struct{ Name, MediaType, Ending string }

// The proofs, each byte for byte.
var (
	// Receipt is the partner's for a file of ours, and ours for a partner's. It has the digests of Header and Attachment.
	Receipt = Proof{"receipt", "application/soap+xml", "xml"}
	// Header is the message's eb:Messaging in canonical form.
	Header = Proof{"header", "application/xml", "xml"}
	// Attachment is the file, packed as it has travelled.
	Attachment = Proof{"attachment", "application/gzip", "gz"}
	// Envelope has the signature of a partner's message.
	Envelope = Proof{"envelope", "application/soap+xml", "xml"}
)

// ErrNoReceipt says that a file has none.
var ErrNoReceipt = texts.T("as4.file_without_receipt").Err()

// FileName is the name under which that of a file is saved.
func (p Proof) FileName(file *store.Interchange) string {
	return file.ID.String() + "." + p.Name + "." + p.Ending
}

// Open gives that of a file.
func (p Proof) Open(ctx context.Context, kernel *vorgang.Service, actor vorgang.Actor, file *store.Interchange) (io.Reader, error) {
	if err := actor.MayRead(file); err != nil {
		return nil, err
	}
	t, err := kernel.Store.TransferOf(ctx, file.ID)
	if vorgang.IgnoreNotFound(err) != nil {
		return nil, err
	} else if err != nil || t.Receipt == nil {
		return nil, ErrNoReceipt
	}
	if p == Attachment {
		return kernel.Store.ReadAttachment(ctx, t), nil
	}
	content := map[Proof][]byte{Receipt: t.Receipt, Header: t.Header, Envelope: t.Envelope}[p]
	if content == nil {
		return nil, vorgang.Conflict(texts.T("as4.no_envelope"))
	}
	return bytes.NewReader(content), nil
}
