package accesspoint

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/proxy"
)

// ProxySettings are those of nginx for a checked configuration with AS4. It refuses files that nginx would, and looks up the hosts
// under keepAlive.
func ProxySettings(ctx context.Context, cfg *config.Config, now time.Time) (proxy.Settings, error) {
	a := cfg.AS4
	s := proxy.Settings{
		Authorities: a.Authorities, Sockets: a.Sockets, Listen: a.Nginx.Listen, User: workersUser(a), Work: a.Nginx.Work,
		MaxSize: a.MaxSizeMiB << 20, TLS13: a.Nginx.TLS13, CRLFile: a.Nginx.CRLFile,
	}
	if file, err := os.ReadFile(a.Authorities); err == nil && !bytes.Contains(file, []byte("-----BEGIN CERTIFICATE-----")) {
		return s, errors.New("as4.authorities: nginx reads this file too, and wants its certificates in PEM")
	}
	for _, party := range cfg.Parties {
		if k, has := a.TLSKey(party.ID, now); has {
			// The key may well be for nginx's eyes only.
			if _, err := readKey(ctx, k); err != nil && filepath.IsAbs(k.Key) && !errors.Is(err, fs.ErrPermission) {
				return s, fmt.Errorf("as4.keys: the TLS key of %s: %w", party.ID, err)
			}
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

// workersUser is the user and group for an nginx that root starts. Unless the settings name them, they are those of whoever owns the
// folder of sockets, or else ours: nginx's own choice could not enter it.
func workersUser(a *config.AS4) string {
	if strings.Contains(a.Nginx.User, " ") {
		return a.Nginx.User
	}
	id := os.Geteuid()
	if folder, err := os.Stat(a.Sockets); err == nil {
		id = int(folder.Sys().(*syscall.Stat_t).Uid)
	}
	account, err := user.LookupId(strconv.Itoa(id))
	if a.Nginx.User != "" {
		account, err = user.Lookup(a.Nginx.User)
	}
	if err != nil {
		return a.Nginx.User // it may be known where nginx runs
	}
	if group, err := user.LookupGroupId(account.Gid); err == nil {
		return account.Username + " " + group.Name
	}
	return account.Username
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
