package config

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"log/slog"
	"net"
	"os"
	"strconv"

	"github.com/makoflow/makoflow/internal/process"
)

// DefaultListen is the address of the API unless the configuration names another.
const DefaultListen = "127.0.0.1:8080"

// KeyPair names the PEM files of a certificate and its key.
type KeyPair struct {
	Cert string `yaml:"cert"`
	Key  string `yaml:"key"`
}

// TemporalTLS says how to trust Temporal, and how to prove who we are. Empty, it trusts the system's roots.
type TemporalTLS struct {
	Disabled   bool   `yaml:"disabled"` // for an API key without TLS
	CA         string `yaml:"ca"`
	Cert       string `yaml:"cert"`
	Key        string `yaml:"key"`
	ServerName string `yaml:"serverName"`
}

// Log says what is logged, and how.
type Log struct {
	Level  slog.Level `yaml:"level"`
	Format string     `yaml:"format"`
}

// The formats of the log.
const (
	JSONLog = "json"
	TextLog = "text"
)

// Folder is a folder that a worker uses.
type Folder struct {
	Key, Path   string
	OfPartner   bool // its failure concerns only that partner
	OfOldSystem bool // it should be there already
}

// Folders lists them, each once.
func (c *Config) Folders() (folders []Folder) {
	seen := map[string]bool{"": true}
	add := func(f Folder) {
		if !seen[f.Path] {
			seen[f.Path], folders = true, append(folders, f)
		}
	}
	add(Folder{Key: "inbox", Path: c.Inbox})
	add(Folder{Key: "outbox", Path: c.Outbox})
	add(Folder{Key: "gateway.folder", Path: c.Gateway.Folder})
	for _, p := range c.Parties {
		if old := p.OldSystem; old != nil {
			add(Folder{Key: "oldSystem.outbox of " + p.ID, Path: old.Outbox, OfOldSystem: true})
			add(Folder{Key: "oldSystem.transport of " + p.ID, Path: old.Transport.Folder, OfPartner: true, OfOldSystem: true})
		}
	}
	for _, p := range c.Partners {
		add(Folder{Key: "folder of " + p.ID, Path: p.Transport.Folder, OfPartner: true})
	}
	return folders
}

// CheckForServe is Check, and also asks for what dev brings along itself.
func (c *Config) CheckForServe(processes *process.Catalogue) error {
	return c.check(processes, checkServe)
}

func checkServe(c *Config, wrong Wrong) {
	if len(c.Tokens) == 0 && c.OIDC == nil {
		wrong("tokens", "serve does not run without access control; makoflow token makes an entry for this list")
	}
	if c.DatabaseURL == "" {
		wrong("databaseUrl", "is required, unless MAKOFLOW_DATABASE_URL is set")
	}
	c.Listen = cmp.Or(c.Listen, DefaultListen)
	_, port, _ := net.SplitHostPort(c.Listen)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		wrong("listen", "must be a host and a port, such as %s", DefaultListen)
	}
	if c.Log.Format = cmp.Or(c.Log.Format, JSONLog); c.Log.Format != JSONLog && c.Log.Format != TextLog {
		wrong("log.format", "must be %s or %s", JSONLog, TextLog)
	}
	if c.Temporal.UI != "" {
		checkURL("temporal.ui", c.Temporal.UI, wrong)
	}
	checkWaysOut(c, wrong)
	checkCertificates(c, wrong)
}

func checkWaysOut(c *Config, wrong Wrong) {
	folders := map[string]string{"outbox": c.Outbox, "gateway.folder": c.Gateway.Folder}
	allReached := c.RefuseUnknownPartners
	for i, p := range c.Partners {
		folders[fmt.Sprintf("partners[%d].transport.folder", i)] = p.Transport.Folder
		_, own := c.Party(p.ID)
		allReached = allReached && (own || p.Transport.IsSet())
	}
	for key, folder := range folders {
		c.judgeFolder(key, folder, wrong.saying)
	}
	if c.Outbox == "" && !c.Gateway.IsSet() && !allReached {
		wrong("outbox", "set outbox or gateway, since files for a partner without a transport of its own must go somewhere")
	}
}

func checkCertificates(c *Config, wrong Wrong) {
	pair := func(key string, cert, private *string) {
		*cert, *private = c.Path(*cert), c.Path(*private)
		if *cert == "" || *private == "" {
			wrong(key, "needs both cert and key")
		} else if _, err := tls.LoadX509KeyPair(*cert, *private); err != nil {
			wrong(key, "%v", err)
		}
	}
	if c.TLS != nil {
		pair("tls", &c.TLS.Cert, &c.TLS.Key)
	}
	t := c.Temporal.TLS
	if t != nil && t.Cert+t.Key != "" {
		pair("temporal.tls", &t.Cert, &t.Key)
	}
	if t != nil && t.CA != "" {
		t.CA = c.Path(t.CA)
		if roots, err := os.ReadFile(t.CA); err != nil {
			wrong("temporal.tls.ca", "%v", err)
		} else if !x509.NewCertPool().AppendCertsFromPEM(roots) {
			wrong("temporal.tls.ca", "holds no certificate in PEM form")
		}
	}
}
