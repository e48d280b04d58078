// Package accesspoint is makoflow's end of AS4. It joins the message layer, the keys and the proxy to the kernel: it sends and receives
// files, keeps their receipts and the partners' certificates, and tells a person what is wrong with any of them.
package accesspoint

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/crl"
	"github.com/makoflow/makoflow/internal/outward"
	"github.com/makoflow/makoflow/internal/proxy"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Point is the access point of one process. What a user can ask of it answers with a conflict where it is nil, as it is without AS4.
type Point struct {
	kernel   *vorgang.Service
	settings *config.AS4
	trust    *pki.Trust
	codec    *as4.Codec
	proxy    *proxy.Client
	keys     *keyring
	// Messages pass the gates of their way. A large file that has come passes storing too, which spares the database's connections.
	smallIn, largeIn, smallOut, largeOut, storing *gate

	covers    atomic.Pointer[[]Cover]
	receives  atomic.Bool
	proxyAway atomic.Bool // at the last review
	thrift    thrift
	strangers rate.Sometimes
}

// Open reads the keys, and tries each against its certificate. It needs neither the database nor nginx yet.
func Open(ctx context.Context, kernel *vorgang.Service) (_ *Point, err error) {
	settings, guard := kernel.Config.AS4, guardOf(kernel.Config)
	limits := as4.Limits{Size: settings.MaxSizeMiB << 20, Unpacked: settings.MaxUnpackedMiB << 20}
	p := &Point{
		kernel: kernel, settings: settings, proxy: proxy.NewClient(settings.Sockets, guard),
		smallIn: newGate(smallPerPartner, 0), largeIn: newGate(1, largestAtOnce*limits.Size),
		smallOut: newGate(smallPerPartner, 0), largeOut: newGate(1, largestAtOnce*limits.Size),
		storing: newGate(1, int64(max(2, kernel.Store.Connections()/10))), strangers: rate.Sometimes{Interval: 10 * time.Second},
	}
	p.trust, err = pki.NewTrust(settings.AuthorityCertificates(), pki.Options{
		Fetch: listFetcher(guard), Store: storedLists{kernel.Store}, Now: kernel.Clock,
		Refresh: settings.CRL.Every, Grace: settings.CRL.Grace, ListOptional: settings.CRL.Optional,
	})
	if err != nil {
		return nil, fmt.Errorf("as4.authorities: %w", err)
	}
	if p.keys, err = openKeys(ctx, settings, kernel.Log); err != nil {
		return nil, err
	}
	p.codec = &as4.Codec{Trust: p.trust, Curve: p.keys, Now: kernel.Clock, Limits: limits}
	return p, nil
}

// guardOf keeps dev on loopback, whatever a certificate names.
func guardOf(cfg *config.Config) outward.Guard {
	if cfg.Open {
		return outward.Guard{Allowed: []netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}, Only: true}
	}
	return outward.Guard{Allowed: cfg.AS4.AllowNetworks}
}

func listFetcher(guard outward.Guard) func(context.Context, string) ([]byte, error) {
	return func(ctx context.Context, address string) ([]byte, error) {
		list, err := crl.Fetcher{Dial: guard.Dial}.Fetch(ctx, address)
		if inward, ok := errors.AsType[*outward.InwardError](err); ok && !guard.Only {
			return nil, fmt.Errorf("%s is no public address; as4.allowNetworks must allow it if that is meant", inward.Address)
		}
		return list, err
	}
}

// Close lets go of the token.
func (p *Point) Close() error {
	if p == nil {
		return nil
	}
	return p.keys.close()
}

// ProbeToken reports why the keys in the token cannot be used.
func (p *Point) ProbeToken(ctx context.Context) error { return p.keys.probe(ctx) }

// KeysInFiles counts the keys for signing and decrypting that are in no token.
func (p *Point) KeysInFiles() int { return len(p.keys.inFiles) }

func (p *Point) configured() error {
	if p == nil {
		return vorgang.Conflict(texts.T("as4.not_configured"))
	}
	return nil
}

// parties lists the own ones that have keys, of those that the actor sees.
func (p *Point) parties(actor vorgang.Actor) (ids []string) {
	for _, party := range p.kernel.Parties(actor) {
		if len(p.settings.KeysOf(party.ID, pki.Signing)) > 0 {
			ids = append(ids, party.ID)
		}
	}
	return ids
}

func (p *Point) ownCertificates(party string, use pki.Use) (all []*pki.Certificate) {
	for _, k := range p.settings.KeysOf(party, use) {
		all = append(all, k.Certificate)
	}
	return all
}

// identities gives the usable ones of an own party, the preferred first, or else why there is none. That we lack the list of our own
// authority does not keep us from using our keys: whether to trust them is the partner's question.
func (p *Point) identities(ctx context.Context, party string, use pki.Use) (usable []as4.Identity, problem say.Text) {
	problem = texts.T("as4.party_without_keys").With("party", party)
	for i, c := range preferred(p.ownCertificates(party, use), p.kernel.Now()) {
		issuers, err := p.trust.Check(ctx, c, nil, use, party)
		if err == nil || reasonOf(err) == pki.NoList {
			usable = append(usable, as4.Identity{Certificate: c, Issuers: issuers, Key: p.keys.keyOf(c)})
		} else if i == 0 {
			problem = unusable(c, err)
		}
	}
	return usable, problem
}

// preferred puts the newest first, but those last that have yet to begin. Trust allows for a clock that is behind, and a partner may not.
func preferred(certificates []*pki.Certificate, now time.Time) []*pki.Certificate {
	all := slices.Clone(certificates)
	slices.SortStableFunc(all, func(a, b *pki.Certificate) int { return b.NotBefore.Compare(a.NotBefore) })
	ahead := max(0, slices.IndexFunc(all, func(c *pki.Certificate) bool { return !c.NotBefore.After(now) }))
	return slices.Concat(all[ahead:], all[:ahead])
}

func reasonOf(err error) pki.Reason {
	if fault, ok := errors.AsType[*pki.Error](err); ok {
		return fault.Reason
	}
	return ""
}

// storedLists shares the revocation lists between processes, and across restarts.
type storedLists struct{ db *store.Store }

func (s storedLists) LoadList(ctx context.Context, address string) (*pki.List, error) {
	row, err := s.db.RevocationList(ctx, address)
	if err != nil {
		return nil, vorgang.IgnoreNotFound(err)
	}
	return &pki.List{Address: row.Address, DER: row.DER, FetchedAt: row.FetchedAt}, nil
}

func (s storedLists) SaveList(ctx context.Context, l pki.List) error {
	return s.db.SaveRevocationList(ctx, store.RevocationList{Address: l.Address, DER: l.DER, FetchedAt: l.FetchedAt})
}
