package accesspoint

import (
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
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
