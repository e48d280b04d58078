package accesspoint

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/directory"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of a partner's certificates. Each own party with keys gets one.
const (
	EventCertificateAdded   = "as4.certificate_added"
	EventCertificateRemoved = "as4.certificate_removed"
)

const (
	// MaxCertificateFile bounds what a user hands in at once.
	MaxCertificateFile = 256 << 10
	// mostCertificates is how many such a file may hold: two sets and their authorities, with room to spare.
	mostCertificates = 16
)

// CertificateState is Valid, or a pki.Reason.
type CertificateState string

// Valid is the state of a certificate that can be used now.
const Valid CertificateState = "valid"

// CertificateView is a certificate with today's verdict on it.
type CertificateView struct {
	Fingerprint string           `json:"fingerprint"`
	Holder      string           `json:"holder"`
	Use         pki.Use          `json:"use"`
	Subject     string           `json:"subject"`
	Issuer      string           `json:"issuer"`
	Serial      string           `json:"serial"`
	NotBefore   time.Time        `json:"notBefore"`
	NotAfter    time.Time        `json:"notAfter"`
	Endpoint    string           `json:"endpoint"`
	Origin      directory.Origin `json:"source"`
	AddedAt     *time.Time       `json:"addedAt"`
	AddedBy     *string          `json:"addedBy"`
	State       CertificateState `json:"state"`
	Problem     *store.Warning   `json:"problem"`

	certificate *pki.Certificate
}

// Usable reports whether it can be used now.
func (c CertificateView) Usable() bool { return c.State == Valid }

// Said is its problem, if it has one.
func (c CertificateView) Said() say.Text {
	if c.Problem == nil {
		return say.Text{}
	}
	return c.Problem.Said()
}

// usableOrAhead is also true of a successor that has not begun.
func (c CertificateView) usableOrAhead() bool {
	return c.Usable() || c.State == CertificateState(pki.NotYetValid)
}

func ofUse(all []CertificateView, use pki.Use) []CertificateView {
	return slices.DeleteFunc(slices.Clone(all), func(c CertificateView) bool { return c.Use != use })
}

// judge checks a certificate whose row may be nil. It fails only when ctx ends.
func (p *Point) judge(ctx context.Context, c *pki.Certificate, row *store.PartnerCertificate) (CertificateView, error) {
	view := CertificateView{
		Fingerprint: c.Fingerprint(), Holder: c.MPID, Use: c.Use, Subject: c.Subject, Issuer: c.Issuer, Serial: c.Serial.Text(16),
		NotBefore: c.NotBefore, NotAfter: c.NotAfter, Endpoint: c.Endpoint, Origin: directory.FromFile, State: Valid, certificate: c,
	}
	if row != nil {
		view.Origin, view.AddedAt, view.AddedBy = directory.FromDatabase, &row.AddedAt, &row.AddedBy
	}
	_, err := p.trust.Check(ctx, c, nil, c.Use, c.MPID)
	if reason := reasonOf(err); reason != "" {
		view.State, view.Problem, err = CertificateState(reason), new(store.NewWarning("certificate", unusable(c, err)).Shown()), nil
	}
	return view, err
}

// certificatesOf judges all that we have of a partner or an own party, the preferred first.
func (p *Point) certificatesOf(ctx context.Context, holder string) ([]CertificateView, error) {
	rows, err := p.kernel.Store.PartnerCertificates(ctx, holder)
	if err != nil {
		return nil, err
	}
	return p.judgeAll(ctx, p.settings.CertificatesInFiles()[holder], rows)
}

func (p *Point) judgeAll(ctx context.Context, inFiles []*pki.Certificate, rows []*store.PartnerCertificate) ([]CertificateView, error) {
	all, stored := slices.Clone(inFiles), map[*pki.Certificate]*store.PartnerCertificate{}
	for _, row := range rows {
		if slices.ContainsFunc(inFiles, func(c *pki.Certificate) bool { return slices.Equal(c.Raw, row.DER) }) {
			continue
		}
		c, err := pki.Parse(row.DER)
		if err != nil {
			return nil, fmt.Errorf("read the stored certificate %s of %s: %w", row.Fingerprint, row.Partner, err)
		}
		all, stored[c] = append(all, c), row
	}
	slices.SortFunc(all, func(a, b *pki.Certificate) int {
		return strings.Compare(string(a.Use)+string(a.Raw), string(b.Use)+string(b.Raw))
	})
	views := make([]CertificateView, len(all))
	for i, c := range preferred(all, p.kernel.Now()) {
		var err error
		if views[i], err = p.judge(ctx, c, stored[c]); err != nil {
			return nil, err
		}
	}
	return views, nil
}

// knows refuses what is no MP-ID, and an own party that the actor may not see. A partner needs no entry, as it needs none for files.
func (p *Point) knows(actor vorgang.Actor, partner string) error {
	if err := p.configured(); err != nil {
		return err
	}
	if _, own := p.kernel.Config.Party(partner); own && !actor.Sees(partner) || marktid.CheckMarktpartner(partner) != nil {
		return vorgang.ErrNotFound
	}
	return nil
}

// Certificates lists those of a partner, the preferred first.
func (p *Point) Certificates(ctx context.Context, actor vorgang.Actor, partner string) ([]CertificateView, error) {
	if err := p.knows(actor, partner); err != nil {
		return nil, err
	}
	return p.certificatesOf(ctx, partner)
}

// AddCertificates stores those in some files, all or none. Each must be the partner's, and valid now or later. The certificates of
// authorities among them are passed over, since only the configuration says whom we trust. Files that have waited for them go on.
func (p *Point) AddCertificates(ctx context.Context, actor vorgang.Actor, partner string, files ...[]byte) error {
	if err := p.mayChange(actor, partner); err != nil {
		return err
	}
	certificates, err := p.admit(ctx, partner, files)
	if err != nil {
		return err
	}
	return p.kernel.InBetween(ctx, actor, "add a partner's certificates", false, func(b vorgang.Between) error {
		for _, c := range certificates {
			isNew, err := b.Tx.AddPartnerCertificate(ctx, &store.PartnerCertificate{
				Partner: partner, Fingerprint: c.Fingerprint(), DER: c.Raw, AddedAt: b.Now, AddedBy: actor.Name,
			})
			if err == nil && isNew {
				err = p.tellAll(b, EventCertificateAdded, partner, texts.T("as4.certificate_added").WithText("certificate", named(c)).
					With("fingerprint", c.Fingerprint()).WithTime("until", c.NotAfter))
			}
			if err != nil {
				return err
			}
		}
		return b.WakeSenders(partner)
	})
}

func (p *Point) mayChange(actor vorgang.Actor, partner string) error {
	if err := p.knows(actor, partner); err != nil {
		return err
	}
	if !directory.New(p.kernel).MayChange(actor) {
		return vorgang.Forbidden(texts.T("as4.needs_all_parties"))
	}
	return nil
}

func (p *Point) admit(ctx context.Context, partner string, files [][]byte) (all []*pki.Certificate, err error) {
	invalid := func(text say.Text) ([]*pki.Certificate, error) { return nil, vorgang.Invalid("certificates", text) }
	for i, file := range files {
		if len(file) > MaxCertificateFile {
			return invalid(texts.T("as4.file_too_large").WithInt("kibibytes", MaxCertificateFile>>10))
		}
		found, err := pki.ParseAll(file)
		if err != nil {
			return invalid(texts.T("as4.file_unreadable").WithInt("number", i+1).With("detail", vorgang.Label(err.Error())))
		}
		all = append(all, found...)
	}
	if len(all) > mostCertificates {
		return invalid(texts.T("as4.too_many_certificates").WithInt("most", mostCertificates))
	}
	all = slices.DeleteFunc(all, func(c *pki.Certificate) bool { return c.Use != "" && !config.OfHolder(c) })
	if len(all) == 0 {
		return invalid(texts.T("as4.no_holder"))
	}
	var problems vorgang.InvalidError
	for i, c := range all {
		field := fmt.Sprintf("certificates[%d]", i)
		switch view, err := p.judge(ctx, c, nil); {
		case err != nil:
			return nil, err
		case c.Use == "":
			problems.Add(field, texts.T("as4.certificate_of_no_use").WithText("certificate", named(c)))
		case c.MPID != partner:
			problems.Add(field, texts.T("as4.certificate_of_another").WithText("certificate", named(c)).With("partner", partner))
		case !view.usableOrAhead() && view.State != CertificateState(pki.NoList):
			problems.Add(field, view.Said())
		}
	}
	return all, problems.OrNil()
}

// RemoveCertificate removes one that a user has added.
func (p *Point) RemoveCertificate(ctx context.Context, actor vorgang.Actor, partner, fingerprint string) error {
	if err := p.mayChange(actor, partner); err != nil {
		return err
	}
	all, err := p.certificatesOf(ctx, partner)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(all, func(c CertificateView) bool { return strings.EqualFold(c.Fingerprint, fingerprint) })
	if i < 0 {
		return vorgang.ErrNotFound
	} else if all[i].Origin == directory.FromFile {
		return vorgang.Conflict(texts.T("as4.certificate_in_file"))
	}
	return p.kernel.InBetween(ctx, actor, "remove a partner's certificate", false, func(b vorgang.Between) error {
		if err := b.Tx.RemovePartnerCertificate(ctx, partner, all[i].Fingerprint); err != nil {
			return err
		}
		if err := p.tellAll(b, EventCertificateRemoved, partner, texts.T("as4.certificate_removed").
			WithText("certificate", named(all[i].certificate)).With("fingerprint", all[i].Fingerprint)); err != nil {
			return err
		}
		return b.WakeSenders(partner)
	})
}

// concerned lists the own parties that are told of a partner. What is about an own party goes to that alone.
func (p *Point) concerned(partner string) []string {
	if _, own := p.kernel.Config.Party(partner); own {
		return []string{partner}
	}
	return p.parties(vorgang.System)
}

func (p *Point) tellAll(b vorgang.Between, event, partner string, text say.Text) error {
	for _, party := range p.concerned(partner) {
		if err := tell(b, event, party, partner, partner, text); err != nil {
			return err
		}
	}
	return nil
}

func tell(b vorgang.Between, event, party, partner, subject string, text say.Text) error {
	return b.Record(&store.Event{Type: event, At: b.Now, Party: party, Partner: partner, Subject: subject, Actor: b.Actor.Name, Text: text})
}
