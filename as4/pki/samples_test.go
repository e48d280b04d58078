package pki_test

import (
	"encoding/asn1"
	"encoding/base64"
	"encoding/hex"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

func sample(t *testing.T, name string) []byte {
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	return must(os.ReadFile(filepath.Join(reference, "samples", "as4", name)))
}

func TestARealTriple(t *testing.T) {
	t.Parallel()
	for name, use := range map[string]pki.Use{"sig": pki.Signing, "enc": pki.Encryption, "tls": pki.TLS} {
		c := must(pki.ParseAll(sample(t, "sm-pki/"+name+".cer")))[0]
		require.Equal(t, use, c.Use)
		require.Equal(t, "9978987000008", c.MPID)
		require.Regexp(t, `^https://as4-9978987000008\.[^/]+:443$`, c.Endpoint)
		require.Len(t, c.SKI, 20)
		require.Len(t, c.CRLs, 1)
		require.Regexp(t, `^ldap://.*\?certificateRevocationList$`, c.CRLs[0])
		require.NoError(t, pki.CheckPoint(c.Point))
		require.Contains(t, c.Issuer, "Straße")
		require.True(t, c.Is(c.Issuer, c.Serial))
		require.NoError(t, pki.CheckAlone(c), "its extensions, name and key fit the profile")
	}
}

func TestAChainMadeByBouncyCastle(t *testing.T) {
	t.Parallel()
	token := regexp.MustCompile(`BinarySecurityToken [^>]*>([^<]+)`).FindSubmatch(sample(t, "own/envelope.xml"))[1]
	var path asn1.RawValue
	must(asn1.Unmarshal(must(base64.StdEncoding.DecodeString(strings.TrimSpace(string(token)))), &path))
	presented := must(pki.ParseAll(path.Bytes))
	trust := must(pki.NewTrust(must(pki.ParseAll(sample(t, "own/root.pem"))), newWorld().options()))
	require.Equal(t, presented[:1], must(trust.Check(t.Context(), presented[1], presented, pki.Signing, "9800000000013")))

	recipient := must(pki.ParseAll(sample(t, "own/recipient.cert.pem")))[0]
	require.NoError(t, second(trust.Check(t.Context(), recipient, presented, pki.Encryption, "9800000000021")))
	scalars := regexp.MustCompile("scalar\\s+`([0-9a-f]{64})`").FindAllSubmatch(sample(t, "README.md"), -1)
	key := must(pki.ParseKey(sec1(must(hex.DecodeString(string(scalars[len(scalars)-1][1]))))))
	require.NoError(t, pki.CheckPair(t.Context(), recipient, key))
}
