package pki_test

import (
	"context"
	"crypto/sha256"
	"crypto/x509/pkix"
	"encoding/asn1"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

// folder is where a test runs openssl.
type folder struct {
	t   *testing.T
	dir string
}

func newFolder(t *testing.T) folder {
	if _, err := exec.LookPath("openssl"); err != nil {
		t.Skip("openssl is not installed")
	}
	return folder{t, t.TempDir()}
}

func (f folder) try(arguments string) (string, error) {
	command := exec.CommandContext(f.t.Context(), "openssl", strings.Fields(arguments)...)
	command.Dir = f.dir
	out, err := command.CombinedOutput()
	return string(out), err
}

func (f folder) run(arguments string) string {
	f.t.Helper()
	out, err := f.try(arguments)
	require.NoError(f.t, err, "openssl %s: %s", arguments, out)
	return out
}

func (f folder) read(name string) []byte { return must(os.ReadFile(filepath.Join(f.dir, name))) }

func (f folder) write(name string, content []byte) {
	require.NoError(f.t, os.WriteFile(filepath.Join(f.dir, name), content, 0o600))
}

func TestOpenSSLAcceptsTheTestPKI(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	p := must(testpki.New(testpki.Options{CRLBase: "http://127.0.0.1:1"}))
	triple := must(p.Issue(testpki.Holder{MPID: mpid, Endpoint: "https://127.0.0.1:8443"}))
	p.Revoke(triple.Encrypt.Certificate)
	require.NoError(t, p.Save(f.dir))
	require.NoError(t, triple.Save(f.dir))
	f.write("lists.pem", append(armour("X509 CRL", must(p.Fetch(t.Context(), "root.crl"))),
		armour("X509 CRL", must(p.Fetch(t.Context(), "sub.crl")))...))

	const verify = "verify -x509_strict -check_ss_sig -CAfile ca.pem -CRLfile lists.pem -crl_check_all "
	f.run(verify + "-purpose sslserver -verify_ip 127.0.0.1 tls.crt")
	f.run(verify + "-purpose sslclient tls.crt sign.crt")
	out, err := f.try(verify + "encrypt.crt")
	require.Error(t, err)
	require.Contains(t, out, "certificate revoked")
	f.run("pkey -check -noout -in root.key")
	require.Equal(t, f.run("x509 -noout -pubkey -in tls.crt"), f.run("pkey -pubout -in tls.key"))

	digest := sha256.Sum256(nil)
	signature := must(triple.Sign.Key.Sign(t.Context(), digest[:]))
	f.write("digest", digest[:])
	f.write("signature", must(asn1.Marshal([]*big.Int{new(big.Int).SetBytes(signature[:32]), new(big.Int).SetBytes(signature[32:])})))
	f.run("pkeyutl -verify -certin -inkey sign.crt -in digest -sigfile signature")
	f.run("pkey -pubout -in tls.key -out tls.pub")
	f.run("pkeyutl -derive -inkey encrypt.key -peerkey tls.pub -out z")
	require.Equal(t, f.read("z"), must(triple.Encrypt.Key.Agree(t.Context(), triple.TLS.Certificate.Point)))
}

const opensslConfig = `
[req]
distinguished_name = none
[none]
[root]
basicConstraints = critical,CA:true,pathlen:1
keyUsage = critical,keyCertSign,cRLSign
[lister]
keyUsage = critical,cRLSign
[sub]
basicConstraints = critical,CA:true,pathlen:0
keyUsage = critical,keyCertSign,cRLSign
crlDistributionPoints = point
[point]
fullname = URI:http://ca.test/lister.crl
CRLissuer = dirName:lister_name
[lister_name]
CN = lister
[holder]
keyUsage = critical,digitalSignature
crlDistributionPoints = URI:http://ca.test/sub.crl
[ca]
default_ca = lists
[lists]
database = index
crlnumber = number
default_md = sha384
default_crl_days = 1
[indirect]
issuingDistributionPoint = critical,@issuing
[issuing]
fullname = URI:http://ca.test/lister.crl
indirectCRL = TRUE
onlyCA = TRUE
`

func TestWeAcceptWhatOpenSSLMakes(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.write("config", []byte(opensslConfig))
	f.write("index", nil)
	f.write("number", []byte("01\n"))
	issue := func(name, curve, subject, more string) {
		f.run("ecparam -genkey -name " + curve + " -out " + name + ".key")
		f.run("req -x509 -config config -extensions " + name + " -key " + name + ".key -out " + name + ".crt -subj " + subject + " " + more)
	}
	issue("root", "brainpoolP512r1", "/CN=root", "-sha512")
	issue("lister", "secp521r1", "/CN=lister", "-CA root.crt -CAkey root.key")
	issue("sub", "brainpoolP384r1", "/CN=sub/postalCode=12345", "-CA root.crt -CAkey root.key -sha512")
	issue("holder", "brainpoolP256r1", "/CN=a.EMT.MAK/OU="+mpid, "-CA sub.crt -CAkey sub.key -sha384")
	f.run("ca -config config -gencrl -cert lister.crt -keyfile lister.key -crlexts indirect -out lister.crl")
	f.run("ca -config config -gencrl -cert sub.crt -keyfile sub.key -out sub.crl")
	f.run("crl2pkcs7 -nocrl -certfile root.crt -certfile lister.crt -certfile sub.crt -outform DER -out all.p7b")

	authorities, c := must(pki.ParseAll(f.read("all.p7b"))), must(pki.ParseAll(f.read("holder.crt")))[0]
	o := pki.Options{Fetch: func(_ context.Context, address string) ([]byte, error) { return f.read(path.Base(address)), nil }}
	require.NoError(t, check(must(pki.NewTrust(authorities, o)), c))
	require.NoError(t, pki.CheckPair(t.Context(), c, must(pki.ParseKey(f.read("holder.key")))))
	require.NoError(t, pki.CheckPair(t.Context(), c, must(pki.ParseKey([]byte(f.run("pkey -in holder.key"))))))
	require.True(t, c.Is(strings.TrimPrefix(f.run("x509 -noout -issuer -in holder.crt"), "issuer="), c.Serial))

	f.run("ca -config config -revoke holder.crt -crl_reason keyCompromise -cert sub.crt -keyfile sub.key")
	f.run("ca -config config -gencrl -cert sub.crt -keyfile sub.key -out sub.crl")
	refused(t, check(must(pki.NewTrust(authorities, o)), c), pki.Revoked, "a.EMT.MAK")
}

// OpenSSL cannot write a certificateIssuer entry, but it can judge ours.
func TestOpenSSLReadsAnIndirectListAsWeDo(t *testing.T) {
	t.Parallel()
	f, w, root, at := newFolder(t), newWorld(), newCA("Root", nil), indirectAt("root", "Lister")
	lister, good, revoked := newCA("Lister", root, listSigner, at), newHolder(root, at), newHolder(root, at)
	of := func(name string) pkix.Extension { return critical(29, der(0x30, directoryName(name))) }
	list := w.publish("root", lister, issuingPoint(indirect), revoking(good, 1, of("Other")), revoking(revoked, 1, of("Root")))
	f.write("lists.pem", armour("X509 CRL", list))
	f.write("root.crt", root.Certificate.PEM())
	f.write("lister.crt", lister.Certificate.PEM())
	f.write("good.crt", good.PEM())
	f.write("revoked.crt", revoked.PEM())
	verify := fmt.Sprintf("verify -attime %d -CAfile root.crt -untrusted lister.crt -CRLfile lists.pem -crl_check -extended_crl ", start.Unix()+1)
	f.run(verify + "good.crt")
	require.NoError(t, check(w.trust(root, lister), good))
	out, _ := f.try(verify + "revoked.crt")
	require.Contains(t, out, "certificate revoked")
	refused(t, check(w.trust(root, lister), revoked), pki.Revoked, "")
}
