package pki_test

import (
	"bytes"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"math/big"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

func TestParse(t *testing.T) {
	t.Parallel()
	_, triple := market()
	raw := bytes.Clone(triple.TLS.Certificate.Raw)
	c := must(pki.Parse(raw))
	require.Equal(t, fmt.Sprintf("%x", sha256.Sum256(raw)), c.Fingerprint())
	clear(raw)
	require.Equal(t, triple.TLS.Certificate.Raw, c.Raw, "it keeps its own bytes")
	require.Equal(t, "CN=Test.EMT.MAK,OU=9900000000004,O=makoflow-Test-PKI,C=DE", c.Subject)
	require.Equal(t, []string{"Test.EMT.MAK", mpid, "https://as4.test:8443/in"}, []string{c.CommonName, c.MPID, c.Endpoint})
	require.Equal(t, []string{"as4.test"}, c.DNSNames)
	require.Equal(t, []string{"http://ca.test/sub.crl"}, c.CRLs)
	require.NoError(t, pki.CheckPoint(c.Point))
}

func TestParseRefuses(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	c := newHolder(root)
	replaced := func(old, new string) []byte { return bytes.ReplaceAll(c.Raw, []byte(old), []byte(new)) }
	edwards, blank := ed25519.NewKeyFromSeed(make([]byte, 32)).Public(), &x509.Certificate{}
	for detail, raw := range map[string][]byte{
		"not signed X.509":           append(bytes.Clone(c.Raw), 0),
		"the limit is 16384":         make([]byte, 16<<10+1),
		"not the fields":             newWorld().publish("", root),
		"is not on brainpoolP256r1":  replaced(string(c.Point[:9]), "\x0412345678"),
		"not an uncompressed point":  replaced(string(c.Point[:9]), "\x06"+string(c.Point[1:9])),
		"unknown curve":              replaced("\x02\x08\x01\x01\x07", "\x02\x08\x01\x01\x08"),
		"algorithm 1.2.840.10045.4.": replaced("\xce\x3d\x04\x03\x02", "\xce\x3d\x04\x03\x01"),
		"not on an elliptic curve":   must(x509.CreateCertificate(rand.Reader, blank, blank, edwards, root.Key)),
	} {
		refused(t, second(pki.Parse(raw)), pki.Malformed, detail)
	}
}

func TestMaskingTouchesOnlyTheKey(t *testing.T) {
	t.Parallel()
	const keyType = "\x06\x07\x2a\x86\x48\xce\x3d\x02\x01"
	serial := new(big.Int).SetBytes([]byte(keyType))
	c := newHolder(nil, func(c *x509.Certificate) { c.SerialNumber, c.SubjectKeyId = serial, []byte(keyType) })
	require.Equal(t, serial, c.Serial)
	require.Equal(t, keyType, string(c.SKI))
}

func TestUse(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	const sign, agree = x509.KeyUsageDigitalSignature, x509.KeyUsageKeyAgreement
	const server, client = x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth
	for want, changes := range map[pki.Use][]change{
		pki.Signing:     {usage(sign), usage(sign | x509.KeyUsageContentCommitment)},
		pki.Encryption:  {usage(agree), usage(agree | x509.KeyUsageKeyEncipherment)},
		pki.TLS:         {usage(sign, server, client), usage(sign|agree, client, server)},
		pki.ListSigning: {usage(x509.KeyUsageCRLSign)},
		"": {
			usage(0), usage(sign | agree), usage(x509.KeyUsageKeyEncipherment), usage(sign | x509.KeyUsageCertSign),
			usage(sign, server), usage(sign, client), usage(agree, server, client), usage(sign, x509.ExtKeyUsageCodeSigning),
			func(c *x509.Certificate) { c.IsCA = true },
		},
	} {
		for i, change := range changes {
			require.Equal(t, want, newHolder(root, change).Use, "number %d", i)
		}
	}
}

func TestEndpoint(t *testing.T) {
	t.Parallel()
	root := newCA("Root", nil)
	for uris, want := range map[string]string{
		"https://a.test:443": "https://a.test:443", "urn:x:y https://a.test/as4": "https://a.test/as4",
		"": "", "http://a.test": "", "https://a.test https://b.test": "", "https://user@a.test": "", "https:a": "",
	} {
		require.Equal(t, want, newHolder(root, func(c *x509.Certificate) {
			for uri := range strings.FieldsSeq(uris) {
				c.URIs = append(c.URIs, must(url.Parse(uri)))
			}
		}).Endpoint, uris)
	}
}

func TestIs(t *testing.T) {
	t.Parallel()
	c := newHolder(newCA("", nil, func(c *x509.Certificate) {
		for i, value := range []string{"Sub.CA", "A, B", "4", "Straße 1", "12345"} {
			oid := asn1.ObjectIdentifier{2, 5, 4, []int{3, 10, 5, 9, 17}[i]}
			c.Subject.ExtraNames = append(c.Subject.ExtraNames, pkix.AttributeTypeAndValue{Type: oid, Value: value})
		}
	}))
	const ours = `postalCode=12345,STREET=Straße 1,serialNumber=4,O=A\, B,CN=Sub.CA`
	require.Equal(t, ours, c.Issuer)
	for name, want := range map[string]bool{
		ours: true,
		`2.5.4.17=#13053132333435,STREET=Straße 1,2.5.4.5=#130134,O=A\, B,CN=Sub.CA`:            true, // Java, RFC 2253
		`OID.2.5.4.17=12345, STREET=Straße 1, SERIALNUMBER=4, O="A, B", CN=Sub.CA`:              true, // Java's toString
		`postalCode=12345,street=Stra\C3\9Fe 1,serialNumber=4,O=A\, B,CN=Sub.CA`:                true, // OpenSSL, RFC 2253
		`CN = Sub.CA, O = "A, B", serialNumber = 4, street = Stra\C3\9Fe 1, postalCode = 12345`: true, // OpenSSL, one line
		`/CN=Sub.CA/O=A, B/serialNumber=4/street=Stra\xC3\x9Fe 1/postalCode=12345`:              true,
		"\n PostalCode=12345; STREET=straße  1; SERIALNUMBER=4; O=a\\2C b; CN=SUB.CA\n":         true,
		strings.Replace(ours, "=4", "=5", 1):                                                    false,
		strings.Replace(ours, ",CN", "+CN", 1):                                                  false,
		`STREET=Straße 1,postalCode=12345,serialNumber=4,O=A\, B,CN=Sub.CA`:                     false,
		ours + ",C=DE": false, "CN=Sub.CA": false, "": false, `CN="a`: false, "CN=#zz": false, "CN": false,
	} {
		require.Equal(t, want, c.Is(name, c.Serial), name)
	}
	require.False(t, c.Is(ours, big.NewInt(1)))
	require.False(t, c.Is(ours, nil))
	require.Equal(t, `CN=\#a\0A\E2\80\AE\+\ `, newCA("#a\n\u202e+ ", nil).Certificate.Subject)
}

func TestParseAll(t *testing.T) {
	t.Parallel()
	p, triple := market()
	a, b := triple.Sign.Certificate, p.Authorities()[1]
	both := string(a.PEM()) + string(b.PEM())
	signedData := must(asn1.Marshal(asn1.ObjectIdentifier{1, 2, 840, 113549, 1, 7, 2}))
	bundle := der(0x30, signedData, der(0xa0, der(0x30, der(2, []byte{1}), der(0x31), der(0x30), der(0xa0, a.Raw, b.Raw), der(0x31))))
	for what, file := range map[string]string{
		"PEM":           both,
		"Windows":       "\ufeff" + strings.ReplaceAll(string(a.PEM())+"\ufeff"+string(b.PEM()), "\n", "\r\n"),
		"text around":   "0 subject\n" + string(a.PEM()) + "issuer: " + string(b.PEM()) + "end",
		"indented":      strings.ReplaceAll(both, "\n", "\n  "),
		"no line break": strings.TrimSpace(string(a.PEM())) + string(b.PEM()),
		"DER":           string(a.Raw) + string(b.Raw),
		"base64":        " " + base64.StdEncoding.EncodeToString(slices.Concat(a.Raw, b.Raw)) + "\r\n",
		"PKCS#7":        string(bundle),
		"PKCS#7 in PEM": string(pem.EncodeToMemory(&pem.Block{Type: "PKCS7", Bytes: bundle})),
	} {
		all, err := pki.ParseAll([]byte(file))
		require.NoError(t, err, what)
		require.Len(t, all, 2, what)
		require.Equal(t, both, string(all[0].PEM())+string(all[1].PEM()), what)
	}
	key, _ := pem.Decode(triple.Sign.KeyPEM)
	for file, detail := range map[string]string{
		"":                                 "no certificate",
		"hello!":                           "no certificate",
		string(a.Raw[:200]):                "no certificate",
		both + string(triple.Sign.KeyPEM):  "private key",
		string(a.Raw) + string(key.Bytes):  "private key",
		strings.Replace(both, "M", "!", 1): "damaged PEM block",
		both[:len(both)-30]:                "damaged PEM block",
		string(a.Raw) + "\x30\x02\x30\x00": "number 2 in the file",
		strings.Repeat(" ", 1<<20+1):       "the limit is",
	} {
		refused(t, second(pki.ParseAll([]byte(file))), pki.Malformed, detail)
	}
}
