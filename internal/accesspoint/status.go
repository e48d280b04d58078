package accesspoint

import (
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// StatusView is how the own certificates and the revocation lists stand.
type StatusView struct {
	Certificates []CertificateView `json:"certificates"`
	Lists        []ListView        `json:"revocationLists"`
}

// ListView is a CRL that this process has needed.
type ListView struct {
	Address   string     `json:"address"`
	Issuer    string     `json:"issuer"`
	FetchedAt *time.Time `json:"fetchedAt"`
	// DistrustAt is when its authority is no longer trusted, unless a valid list comes.
	DistrustAt *time.Time `json:"distrustAt"`
	// Failure is that of the last attempt to fetch it.
	Failure *string `json:"failure"`
}

// Status shows the certificates of the actor's parties, and all lists.
func (p *Point) Status(ctx context.Context, actor vorgang.Actor) (StatusView, error) {
	view := StatusView{Certificates: []CertificateView{}}
	if err := p.configured(); err != nil {
		return view, err
	}
	for _, party := range p.parties(actor) {
		own := slices.Concat(p.ownCertificates(party, pki.Signing), p.ownCertificates(party, pki.Encryption),
			p.ownCertificates(party, pki.TLS))
		judged, err := p.judgeAll(ctx, own, nil)
		if err != nil {
			return view, err
		}
		view.Certificates = append(view.Certificates, judged...)
	}
	view.Lists = p.Lists()
	return view, nil
}

// Lists shows those that this process has needed.
func (p *Point) Lists() []ListView {
	views := []ListView{}
	for _, l := range p.trust.Lists() {
		view := ListView{Address: l.Address, Issuer: l.Issuer, Failure: vorgang.OrNull(l.Problem)}
		if !l.FetchedAt.IsZero() {
			view.FetchedAt, view.DistrustAt = &l.FetchedAt, &l.DistrustAt
		}
		views = append(views, view)
	}
	return views
}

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

// Proof is what shows that a file has arrived.
type Proof struct {
	// Receipt is the signed envelope, byte for byte. Header is the message's eb:Messaging, whose digest stands in it.
	Receipt, Header []byte
}

// ErrNoReceipt says that a file has none.
var ErrNoReceipt = texts.T("as4.file_without_receipt").Err()

// ProofOf gives the partner's receipt for a file of ours, and ours for a partner's.
func ProofOf(ctx context.Context, kernel *vorgang.Service, actor vorgang.Actor, file *store.Interchange) (Proof, error) {
	if err := actor.MayRead(file); err != nil {
		return Proof{}, err
	}
	t, err := kernel.Store.TransferOf(ctx, file.ID)
	if vorgang.IgnoreNotFound(err) != nil {
		return Proof{}, err
	} else if err != nil || t.Receipt == nil {
		return Proof{}, ErrNoReceipt
	}
	return Proof{t.Receipt, t.Header}, nil
}
