package config

import (
	"cmp"
	"fmt"
	"net/netip"
	"net/url"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
)

// AS4 lets makoflow speak the market's transport itself.
type AS4 struct {
	// Authorities is a file with the roots and Sub-CAs of the own parties and of all partners.
	Authorities string `yaml:"authorities"`
	// Keys are the own parties' certificates. Each says whose it is, and what it is for.
	Keys   []AS4Key `yaml:"keys"`
	PKCS11 *PKCS11  `yaml:"pkcs11"`
	// PartnerCertificates names files, and folders of files.
	PartnerCertificates []string `yaml:"partnerCertificates"`
	// Sockets is the folder in which makoflow and nginx meet.
	Sockets string `yaml:"sockets"`
	// AllowNetworks are the inward networks to which an address in a certificate may lead.
	AllowNetworks []netip.Prefix `yaml:"allowNetworks"`
	MaxSizeMiB    int64          `yaml:"maxSizeMiB"`
	// MaxUnpackedMiB bounds the file in a message.
	MaxUnpackedMiB int64 `yaml:"maxUnpackedMiB"`
	// WarnBefore is how long before its end a certificate without a successor raises an alarm.
	WarnBefore time.Duration `yaml:"warnBefore"`
	CRL        CRL           `yaml:"crl"`
	Retry      Retry         `yaml:"retry"`
	Nginx      Nginx         `yaml:"nginx"`

	authorities []*pki.Certificate
	partners    map[string][]*pki.Certificate
}

// AS4Key is an own certificate. Without Key, its key is in the token.
type AS4Key struct {
	Cert  string `yaml:"cert"`
	Key   string `yaml:"key"`
	Label string `yaml:"label"` // of the key in the token, where the certificate does not find it

	Certificate *pki.Certificate `yaml:"-"`
}

// PKCS11 names the token that holds the keys.
type PKCS11 struct {
	Module  string `yaml:"module"`
	Token   string `yaml:"token"`
	PIN     string `yaml:"pin"`
	Program string `yaml:"program"`
	// SecretsOnly spares the token all that needs no long-lived key.
	SecretsOnly bool `yaml:"secretsOnly"`
	// Env is for the module, beside our own environment. No file can set it: it is for dev.
	Env []string `yaml:"-"`
}

// CRL says how revocation lists are kept.
type CRL struct {
	Every time.Duration `yaml:"every"`
	// Grace is how long an authority is trusted without a valid list.
	Grace time.Duration `yaml:"grace"`
	// Optional accepts a certificate that names no list.
	Optional bool `yaml:"optional"`
}

// Retry says how a file without a receipt is sent again.
type Retry struct {
	Attempts     int           `yaml:"attempts"` // without end, if left out
	LongestPause time.Duration `yaml:"longestPause"`
}

// Nginx is what only the proxy's configuration needs.
type Nginx struct {
	Listen  string `yaml:"listen"`
	User    string `yaml:"user"`
	Work    string `yaml:"work"`
	TLS13   bool   `yaml:"tls13"`
	CRLFile string `yaml:"crlFile"`
	// KeepAlive lists the endpoints of busy partners, to which connections stay open.
	KeepAlive []string `yaml:"keepAlive"`
}

// AuthorityCertificates are those in the file Authorities.
func (a *AS4) AuthorityCertificates() []*pki.Certificate { return a.authorities }

// CertificatesInFiles gives those of Keys and PartnerCertificates, by MP-ID. The caller must not change them.
func (a *AS4) CertificatesInFiles() map[string][]*pki.Certificate { return a.partners }

// KeysOf lists those of an own party for one use. It has none without AS4.
func (a *AS4) KeysOf(party string, use pki.Use) (keys []AS4Key) {
	if a == nil {
		return nil
	}
	for _, k := range a.Keys {
		if c := k.Certificate; c != nil && c.MPID == party && c.Use == use {
			keys = append(keys, k)
		}
	}
	return keys
}

// TLSKey is the one that nginx shows for an own party at that instant: the newest that has begun.
func (a *AS4) TLSKey(party string, at time.Time) (key AS4Key, has bool) {
	for _, k := range a.KeysOf(party, pki.TLS) {
		begins := k.Certificate.NotBefore
		if !has || !begins.After(at) && (begins.After(key.Certificate.NotBefore) || key.Certificate.NotBefore.After(at)) {
			key, has = k, true
		}
	}
	return key, has
}

// GoesByAS4 reports whether the files for a partner do.
func (c *Config) GoesByAS4(partner string) bool {
	p, _ := c.Partner(partner)
	_, own := c.Party(partner)
	return p.Transport.AS4 || !own && !p.Transport.IsSet() && c.Gateway.AS4
}

const (
	defaultAS4SizeMiB     = 256
	defaultAS4UnpackedMiB = 1024
	// mostAS4MiB is what a file may unpack to on any way in.
	mostAS4MiB = 4096
)

func checkAS4(c *Config, wrong Wrong) {
	a := c.AS4
	if a == nil {
		return
	}
	a.Authorities, a.Sockets = c.Path(a.Authorities), c.Path(a.Sockets)
	a.Nginx.Work, a.Nginx.CRLFile = c.Path(a.Nginx.Work), c.Path(a.Nginx.CRLFile)
	if a.Sockets == "" {
		wrong("as4.sockets", "name a folder that only makoflow and nginx can enter, such as /run/makoflow")
	}
	if t := a.PKCS11; t != nil {
		if t.Module, t.Program = c.Path(t.Module), c.Path(t.Program); t.Module == "" || t.Token == "" || t.PIN == "" {
			wrong("as4.pkcs11", "needs module, token and pin")
		}
	}
	size := func(key string, mebibytes *int64, standard int64) {
		if *mebibytes = cmp.Or(*mebibytes, standard); *mebibytes < 0 || *mebibytes > mostAS4MiB {
			wrong(key, "must be from 1 to %d", mostAS4MiB)
		}
	}
	size("as4.maxSizeMiB", &a.MaxSizeMiB, defaultAS4SizeMiB)
	size("as4.maxUnpackedMiB", &a.MaxUnpackedMiB, defaultAS4UnpackedMiB)
	period := func(key string, d *time.Duration, standard time.Duration) {
		if *d = cmp.Or(*d, standard); *d < time.Second {
			wrong(key, "must be at least 1s")
		}
	}
	period("as4.warnBefore", &a.WarnBefore, 30*24*time.Hour)
	period("as4.crl.every", &a.CRL.Every, 6*time.Hour)
	period("as4.crl.grace", &a.CRL.Grace, 72*time.Hour)
	period("as4.retry.longestPause", &a.Retry.LongestPause, time.Minute)
	if a.CRL.Every > a.CRL.Grace/3 {
		wrong("as4.crl.every", "must be at most a third of as4.crl.grace, which is %s", a.CRL.Grace)
	}
	if a.Retry.Attempts < 0 {
		wrong("as4.retry.attempts", "must be above 0; leave it out to retry without end")
	}
	for i, endpoint := range a.Nginx.KeepAlive {
		if u, err := url.Parse(endpoint); err != nil || u.Scheme != "https" || u.Host == "" {
			wrong(fmt.Sprintf("as4.nginx.keepAlive[%d]", i), "must be a partner's endpoint, an https URL")
		}
	}
	readAS4Certificates(c, wrong)
}

// judgeAS4Way refuses a transport by AS4 where there are no keys for it.
func (c *Config) judgeAS4Way(key string, t Transport, fault Fault) {
	if t.AS4 && c.AS4 == nil {
		fault(key+".as4", texts.T("setting.needs_as4"))
	}
}
