package proxy

import (
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

func TestWriteRefusesWhatCouldChangeTheConfiguration(t *testing.T) {
	t.Parallel()
	ca := newAuthority(t)
	own := ca.party(t, first, "localhost", 8443)
	rootAlone := filepath.Join(t.TempDir(), "root.pem")
	require.NoError(t, os.WriteFile(rootAlone, ca.Authorities()[0].PEM(), 0o600))
	for want, change := range map[string]func(s *Settings){
		"no party":                    func(s *Settings) { s.Parties = nil },
		"no MP-ID":                    func(s *Settings) { s.Parties[0].ID = "1 {" },
		"no https URL":                func(s *Settings) { s.Parties[0].Endpoint = "http://a.example" },
		"no valid host name":          func(s *Settings) { s.Parties[0].Endpoint = `https://a";b` },
		"no valid port":               func(s *Settings) { s.Parties[0].Endpoint = "https://a.example:65536" },
		"has a user name":             func(s *Settings) { s.Parties[0].Endpoint = "https://me@a.example" },
		"must be escaped":             func(s *Settings) { s.Parties[0].Endpoint = "https://a.example/?a b" },
		"its key: its name has a $":   func(s *Settings) { s.Parties[0].Key = "engine:pkcs11:$host" },
		"its key: no file":            func(s *Settings) { s.Parties[0].Key = "" },
		"holds no TLS certificate":    func(s *Settings) { s.Parties[0].Cert = filepath.Join(filepath.Dir(own.Cert), "sign.crt") },
		"nor among the authorities":   func(s *Settings) { s.Authorities = rootAlone },
		"control character":           func(s *Settings) { s.Work = "/a\nb" },
		"that nginx reads":            func(s *Settings) { s.CRLFile = strings.Repeat("x", 4096) },
		"is too long":                 func(s *Settings) { s.Sockets = "/" + strings.Repeat("x", 100) },
		"neither a user's name":       func(s *Settings) { s.User = "a; env B" },
		`"8443", is neither a host`:   func(s *Settings) { s.Listen = "8443" },
		`"a;b:80", is neither a host`: func(s *Settings) { s.Listen = "a;b:80" },
		"negative":                    func(s *Settings) { s.MaxSize = -1 },
		"a pool: the endpoint":        func(s *Settings) { s.Pools = []Pool{{Endpoint: "https://$host"}} },
		"cannot be the address": func(s *Settings) {
			s.Pools = []Pool{{Endpoint: own.Endpoint, Addresses: []netip.Addr{netip.MustParseAddr("fe80::1%a;b")}}}
		},
	} {
		s := Settings{Parties: []Party{own}, Authorities: ca.file, Sockets: "/run/as4"}
		change(&s)
		var conf strings.Builder
		assert.ErrorContains(t, s.Write(&conf), want)
		assert.Empty(t, conf.String(), want)
	}
}

func TestNginxTakesManyLongNames(t *testing.T) {
	t.Parallel()
	ca, port := newAuthority(t), freePort(t)
	own := ca.party(t, first, "localhost", port)
	s := Settings{Authorities: ca.file}
	for i := range 20 {
		own.ID = fmt.Sprint(9800000000000 + i)
		own.Endpoint = fmt.Sprintf("https://%s%060d:%d", strings.Repeat(strings.Repeat("x", 63)+".", 3), i, port)
		s.Parties = append(s.Parties, own)
		s.Pools = append(s.Pools, Pool{Endpoint: own.Endpoint, Addresses: []netip.Addr{here}})
	}
	log, err := os.ReadFile(filepath.Join(install(t, s), "nginx.log"))
	require.NoError(t, err)
	assert.NotContains(t, string(log), "[warn]")
}

func TestListenAddress(t *testing.T) {
	for listen, want := range map[string]string{
		"": "0.0.0.0:443", ":8443": "0.0.0.0:8443", "127.0.0.1": "127.0.0.1:443", "localhost:1": "localhost:1",
		"::1": "[::1]:443", "[::1]": "[::1]:443", "[::]:8443": "[::]:8443",
	} {
		got, err := listenAddress(listen, 443)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestIssuerOf(t *testing.T) {
	oldSub := &pki.Certificate{Subject: "sub", Issuer: "old root", SKI: []byte("key 1")}
	newSub := &pki.Certificate{Subject: "sub", Issuer: "new root", SKI: []byte("key 2")}
	link := &pki.Certificate{Subject: "new root", Issuer: "old root"}
	root := &pki.Certificate{Subject: "new root", Issuer: "new root"}
	all := certificates{oldSub, newSub, link, root}
	assert.Same(t, newSub, all.issuerOf(&pki.Certificate{Issuer: "sub", Raw: []byte("signed by key 2.")}))
	assert.Same(t, root, all.issuerOf(newSub))
	assert.Same(t, link, all[:3].issuerOf(newSub))
	assert.Nil(t, all.issuerOf(oldSub))
}
