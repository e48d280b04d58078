// Package devas4 lets the market of `makoflow dev` exchange its files by AS4: with a throwaway PKI, its CRLs, and nginx, all on loopback.
package devas4

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/nginx"
	"github.com/makoflow/makoflow/internal/dev/softhsm"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/proxy"
	"github.com/makoflow/makoflow/internal/sample"
)

// Market is what runs beside makoflow.
type Market struct {
	PKI *testpki.PKI
	// Outsider is the endpoint in the certificates of the outside partner. Nothing of ours listens there.
	Outsider string
	// ListsDown makes the server of the CRLs fail, for a test.
	ListsDown atomic.Bool

	dir, sockets string
	endpoints    []string
	ports        []*host.Port
	lists        *http.Server
	nginx        *nginx.Server
}

// Open makes the keys that dir lacks, serves the CRLs, and enters all into a configuration that is still to be checked.
func Open(dir string, cfg *config.Config) (_ *Market, err error) {
	m := &Market{}
	defer func() {
		if err != nil {
			err = errors.Join(err, m.Close())
		}
	}()
	if m.dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if err := m.certify(cfg.Parties); err != nil {
		return nil, err
	}
	Configure(m.dir, cfg)
	const longestSocketFolder = 90 // a socket's path has about 100 bytes
	if len(cfg.AS4.Sockets) > longestSocketFolder {
		if m.sockets, err = os.MkdirTemp("/tmp", "makoflow-as4-"); err != nil {
			return nil, err
		}
		cfg.AS4.Sockets = m.sockets
	}
	cfg.AS4.Nginx.KeepAlive = m.endpoints
	return m, nil
}

// Configure enters the keys in dir, and sends the hosted parties' files by AS4 unless they have a transport. Limits and periods stay.
func Configure(dir string, cfg *config.Config) {
	a := cmp.Or(cfg.AS4, &config.AS4{})
	a.Authorities, a.Sockets, a.Keys, a.PKCS11 = filepath.Join(dir, "ca.pem"), filepath.Join(dir, "run"), nil, nil
	a.Nginx = config.Nginx{Listen: host.Loopback}
	if _, own := cfg.Party(sample.Outsider); !own {
		a.PartnerCertificates = append(a.PartnerCertificates, filepath.Join(dir, sample.Outsider))
	}
	for _, party := range cfg.Parties {
		for _, name := range []string{"sign", "encrypt", "tls"} {
			path := filepath.Join(dir, party.ID, name)
			a.Keys = append(a.Keys, config.AS4Key{Cert: path + ".crt", Key: path + ".key"})
		}
		i := slices.IndexFunc(cfg.Partners, func(p config.Partner) bool { return p.ID == party.ID })
		if i < 0 {
			i = len(cfg.Partners)
			cfg.Partners = append(cfg.Partners, config.Partner{ID: party.ID, Name: party.Name, Role: party.Role, Sparte: party.Sparte})
		}
		cfg.Partners[i].Transport.AS4 = cfg.Partners[i].Transport.AS4 || !cfg.Partners[i].Transport.IsSet()
	}
	cfg.AS4 = a
}

// UseToken moves the keys for signing and encryption of a checked configuration into SoftHSM, which is fetched where it is missing.
func (m *Market) UseToken(ctx context.Context, cfg *config.Config) error {
	token, err := softhsm.New(ctx, filepath.Join(m.dir, "token"))
	if err != nil {
		return err
	}
	keys := slices.Clone(cfg.AS4.Keys)
	for i, k := range keys {
		if filepath.Base(k.Key) == "tls.key" {
			continue
		}
		file, err := os.ReadFile(k.Key)
		if err != nil {
			return err
		}
		keys[i].Key, keys[i].Label = "", k.Certificate.Fingerprint()
		if err := token.Import(ctx, keys[i].Label, file); err != nil {
			return err
		}
	}
	cfg.AS4.Keys, cfg.AS4.PKCS11 = keys, &config.PKCS11{Module: token.Module, Token: token.Label, PIN: token.PIN, Env: token.Env}
	return nil
}

// StartProxy starts nginx for a checked configuration, and fetches it where it is missing.
func (m *Market) StartProxy(ctx context.Context, cfg *config.Config) error {
	settings, err := accesspoint.ProxySettings(ctx, cfg, time.Now())
	if err != nil {
		return err
	}
	var conf bytes.Buffer
	if err := errors.Join(proxy.PrepareFolder(settings.Sockets), settings.Write(&conf)); err != nil {
		return err
	}
	if m.nginx, err = nginx.Start(ctx, filepath.Join(m.dir, "nginx"), conf.Bytes()); err != nil {
		return fmt.Errorf("start nginx: %w", err)
	}
	return nil
}

// StopProxy stops nginx, if it runs.
func (m *Market) StopProxy() error {
	if m.nginx == nil {
		return nil
	}
	return m.nginx.Close()
}

// Close stops nginx and the CRLs.
func (m *Market) Close() error {
	err := m.StopProxy()
	if m.lists != nil {
		err = errors.Join(err, m.lists.Close())
	}
	for _, port := range m.ports {
		port.Release()
	}
	return errors.Join(err, os.RemoveAll(m.sockets))
}
