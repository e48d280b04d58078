package proxy

import (
	"bytes"
	"fmt"
	"os"
	"slices"

	"github.com/makoflow/makoflow/as4/pki"
)

// profile is what TLS may use, in OpenSSL's names and in the order of our preference.
type profile struct{ Protocols, Suites, Suites13, Groups, Signatures string }

// tlsProfile follows BSI TR-03116-3 (2023). P-256 leads the groups because
// OpenSSL has fast code for it. In TLS 1.2 a certificate's curve must be among them too.
func tlsProfile(tls13 bool) profile {
	p := profile{
		Protocols:  "TLSv1.2",
		Suites:     "ECDHE-ECDSA-AES128-GCM-SHA256:ECDHE-ECDSA-AES256-GCM-SHA384:ECDHE-ECDSA-AES128-SHA256:ECDHE-ECDSA-AES256-SHA384",
		Groups:     "prime256v1:brainpoolP256r1:secp384r1:brainpoolP384r1:brainpoolP512r1",
		Signatures: "ECDSA+SHA256:ECDSA+SHA384:ECDSA+SHA512",
	}
	if tls13 {
		p.Protocols += " TLSv1.3"
		p.Suites13 = "TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384:TLS_AES_128_CCM_SHA256"
		p.Groups += ":brainpoolP256r1tls13:brainpoolP384r1tls13:brainpoolP512r1tls13"
		p.Signatures += ":ecdsa_brainpoolP256r1_sha256:ecdsa_brainpoolP384r1_sha384:ecdsa_brainpoolP512r1_sha512"
	}
	return p
}

type certificates []*pki.Certificate

func readCertificates(path string) (certificates, error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	all, err := pki.ParseAll(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return all, nil
}

// issuerOf returns a root rather than a link certificate of the same name, and nil if there is
// neither. It checks no signature: whoever is shown the chain does that.
func (all certificates) issuerOf(c *pki.Certificate) *pki.Certificate {
	named := slices.DeleteFunc(slices.Clone(all), func(ca *pki.Certificate) bool { return ca.Subject != c.Issuer })
	// A CA may keep its name for a new key. Then c tells them apart by the key's identifier.
	identified := func(ca *pki.Certificate) bool { return len(ca.SKI) > 0 && bytes.Contains(c.Raw, ca.SKI) }
	if slices.ContainsFunc(named, identified) {
		named = slices.DeleteFunc(named, func(ca *pki.Certificate) bool { return !identified(ca) })
	}
	if len(named) == 0 {
		return nil
	}
	return named[max(0, slices.IndexFunc(named, isRoot))]
}

func isRoot(c *pki.Certificate) bool { return c.Subject == c.Issuer }

// quoteChain returns nginx's parameter for a certificate with its Sub-CA.
//
// nginx sends only what that parameter holds, and never completes a chain from
// the CAs that it trusts. So the chain is put into the configuration itself.
// Only one that is too long for that must be in the file already.
func quoteChain(path string, authorities certificates) (_, fingerprint string, _ error) {
	quoted, err := quotePath(path)
	if err != nil {
		return "", "", err
	}
	own, err := readCertificates(path)
	if err != nil {
		return "", "", err
	}
	i := slices.IndexFunc(own, func(c *pki.Certificate) bool { return c.Use == pki.TLS })
	if i < 0 {
		return "", "", fmt.Errorf("%s holds no TLS certificate", path)
	}
	chain, known := certificates{own[i]}, slices.Concat(own, authorities)
	for ca := known.issuerOf(own[i]); ca != nil && !isRoot(ca) && !slices.Contains(chain, ca); ca = known.issuerOf(ca) {
		chain = append(chain, ca)
	}
	if known.issuerOf(own[i]) == nil {
		return "", "", fmt.Errorf("its issuer %q is neither in %s nor among the authorities", own[i].Issuer, path)
	}
	text := []byte(`"data:`)
	for _, c := range chain {
		text = append(text, c.PEM()...)
	}
	if len(text) < maxParameter {
		return string(text) + `"`, own[i].Fingerprint(), nil
	}
	if i == 0 && len(own) > 1 {
		return quoted, own[i].Fingerprint(), nil
	}
	return "", "", fmt.Errorf("with its issuers it is too long for nginx's configuration: append them to %s, all in PEM", path)
}
