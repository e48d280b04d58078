package accesspoint

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/proxy"
)

// ProxySettings are those of nginx for a checked configuration with AS4. It looks up the hosts under keepAlive.
func ProxySettings(ctx context.Context, cfg *config.Config, now time.Time) (proxy.Settings, error) {
	a := cfg.AS4
	s := proxy.Settings{
		Authorities: a.Authorities, Sockets: a.Sockets, Listen: a.Nginx.Listen, User: a.Nginx.User, Work: a.Nginx.Work,
		MaxSize: a.MaxSizeMiB << 20, TLS13: a.Nginx.TLS13, CRLFile: a.Nginx.CRLFile,
	}
	for _, party := range cfg.Parties {
		if k, has := a.TLSKey(party.ID, now); has {
			s.Parties = append(s.Parties, proxy.Party{ID: party.ID, Endpoint: k.Certificate.Endpoint, Cert: k.Cert, Key: k.Key})
		}
	}
	for i, endpoint := range a.Nginx.KeepAlive {
		address, err := url.Parse(endpoint)
		pool := proxy.Pool{Endpoint: endpoint}
		if err == nil {
			pool.Addresses, err = guardOf(cfg).Resolve(ctx, address.Hostname())
		}
		if err != nil {
			return s, fmt.Errorf("as4.nginx.keepAlive[%d]: %w", i, err)
		}
		s.Pools = append(s.Pools, pool)
	}
	return s, nil
}

// Endpoint is where partners reach an own party, or empty.
func (p *Point) Endpoint(party string) string {
	if p == nil {
		return ""
	}
	if k, has := p.settings.TLSKey(party, p.kernel.Clock()); has {
		return k.Certificate.Endpoint
	}
	return ""
}

// atHost reports whether a request with that Host header is for an endpoint.
func atHost(endpoint, host string) bool {
	own, err := url.Parse(endpoint)
	asked := url.URL{Host: host}
	return err == nil && strings.EqualFold(own.Hostname(), asked.Hostname()) && cmp.Or(own.Port(), "443") == cmp.Or(asked.Port(), "443")
}
