package crl

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"encoding/binary"
	"net"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	ber "github.com/go-asn1-ber/asn1-ber"
	"github.com/go-ldap/ldap/v3"
	"github.com/stretchr/testify/require"
)

// element writes BER with a length of four bytes, as Active Directory does.
func element(tag byte, content ...[]byte) []byte {
	joined := slices.Concat(content...)
	return append(binary.BigEndian.AppendUint32([]byte{tag, 0x84}, uint32(len(joined))), joined...)
}

func text(s string) []byte { return element(0x04, []byte(s)) }

func message(operation []byte) []byte { return element(0x30, []byte{0x02, 1, 1}, operation) }

func entry(attribute string, values ...[]byte) []byte {
	return message(element(0x64, text("cn=a"), element(0x30, element(0x30, text(attribute), element(0x31, values...)))))
}

func done(code byte, words string) []byte {
	return message(element(0x65, []byte{0x0a, 1, code}, text(""), text(words)))
}

// directory answers each search with what answer makes of its base and attributes, and hangs up.
func directory(t *testing.T, config *tls.Config, answer func(base string, attributes []string) []byte) net.Addr {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { listener.Close() })
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			if config != nil {
				conn = tls.Server(conn, config)
			}
			if request, err := ber.ReadPacket(conn); err == nil {
				search := request.Children[1].Children
				var attributes []string
				for _, a := range search[7].Children {
					attributes = append(attributes, a.Data.String())
				}
				_, _ = conn.Write(answer(search[0].Data.String(), attributes))
			}
			conn.Close()
		}
	}()
	return listener.Addr()
}

// holding answers only to the very name under which it has the list.
func holding(attribute string) func(string, []string) []byte {
	return func(base string, asked []string) []byte {
		switch {
		case base != "serialNumber=4,cn=Sub CA,o=SM-PKI-DE,c=DE":
			return done(ldap.LDAPResultNoSuchObject, "not\nhere")
		case !slices.ContainsFunc(asked, func(a string) bool { return strings.EqualFold(a, attribute) }):
			return done(0, "")
		}
		return append(entry(attribute, text("\x30\x00\xff")), done(0, "")...)
	}
}

const entryPath = "/serialNumber=4,cn=Sub%20CA,o=SM-PKI-DE,c=DE"

func TestLDAPFindsTheListWithAndWithoutBinary(t *testing.T) {
	t.Parallel()
	for _, stored := range []string{"certificateRevocationList", "certificateRevocationList;binary"} {
		f := only("ca.test:389", directory(t, nil, holding(stored)))
		for _, asked := range []string{"", "?certificateRevocationList", "?certificateRevocationList;binary"} {
			list, err := f.Fetch(t.Context(), "ldap://ca.test"+entryPath+asked)
			require.NoError(t, err, "%s as %s", stored, asked)
			require.Equal(t, "\x30\x00\xff", string(list))
		}
		_, err := f.Fetch(t.Context(), "ldap://ca.test"+entryPath+"?authorityRevocationList")
		require.ErrorContains(t, err, "has no list there")
		_, err = f.Fetch(t.Context(), "ldap://ca.test/cn=other")
		require.EqualError(t, err, `LDAP result 32, No Such Object: "not\nhere"`)
		_, err = f.Fetch(t.Context(), "ldap://other.test"+entryPath)
		require.ErrorIs(t, err, errBarred)
	}
}

func TestLDAPSChecksTheServer(t *testing.T) {
	t.Parallel()
	lender := httptest.NewTLSServer(nil)
	lender.Close()
	f := only("127.0.0.1:636", directory(t, lender.TLS, holding("certificateRevocationList;binary")))
	f.roots = x509.NewCertPool()
	_, err := f.Fetch(t.Context(), "ldaps://127.0.0.1"+entryPath)
	require.ErrorContains(t, err, "unknown authority")
	f.roots.AddCert(lender.Certificate())
	list, err := f.Fetch(t.Context(), "ldaps://127.0.0.1"+entryPath)
	require.NoError(t, err)
	require.Equal(t, "\x30\x00\xff", string(list))
}

func TestLDAPRefusesOddAnswers(t *testing.T) {
	t.Parallel()
	const name = "certificateRevocationList"
	half := entry(name, element(0x04, make([]byte, maxSize/2)))
	for what, c := range map[string]struct {
		answer  []byte
		problem string
	}{
		"two lists":        {append(entry(name, text("a"), text("b")), done(0, "")...), "2 lists there"},
		"a referral":       {append(message(element(0x73, text("ldap://other.test/"))), done(0, "")...), "no list there"},
		"announced large":  {[]byte{0x30, 0x84, 0x7f, 0, 0, 0}, "larger than 16 MiB"},
		"large in sum":     {append(half, half...), "larger than 16 MiB"},
		"many elements":    {entry(name, bytes.Repeat([]byte{0x04, 0}, maxElements)), "far more parts"},
		"deep":             {entry(name, element(0x30, element(0x30))), "far more parts"},
		"without a length": {[]byte{0x30, 0x80}, "not LDAP"},
		"cut short":        {entry(name, text("a")), "EOF"},
	} {
		f := only("ca.test:389", directory(t, nil, func(string, []string) []byte { return c.answer }))
		_, err := f.Fetch(t.Context(), "ldap://ca.test/cn=a")
		require.ErrorContains(t, err, c.problem, what)
	}
}

func TestParseQuery(t *testing.T) {
	t.Parallel()
	q, err := parseQuery("LDAPS://[::1]:1636/cn=A #1%3f?authorityRevocationList;binary,certificateRevocationList?sub?objectClass=pkiCA?x=1")
	require.NoError(t, err)
	require.Equal(t, query{
		secure: true, host: "::1", port: "1636", base: "cn=A #1?", scope: ldap.ScopeWholeSubtree, filter: "(objectClass=pkiCA)",
		attributes: []string{"authorityrevocationlist", "certificaterevocationlist"},
	}, q)
	for address, problem := range map[string]string{
		"ldap:///cn=a":               "names no host",
		"ldap://ca.test:x/cn=a":      "invalid port",
		"ldap://ca.test/cn=%zz":      "invalid URL escape",
		"ldap://ca.test/cn=a??all":   "unknown scope",
		"ldap://ca.test/cn=a????!x=": "critical extension",
	} {
		_, err := parseQuery(address)
		require.ErrorContains(t, err, problem, address)
	}
}
