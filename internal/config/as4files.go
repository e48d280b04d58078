package config

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/as4/pki"
)

// holderUses are the three certificates of a market partner.
var holderUses = []pki.Use{pki.Signing, pki.Encryption, pki.TLS}

// OfHolder reports whether a certificate is one of a market partner's three.
func OfHolder(c *pki.Certificate) bool { return slices.Contains(holderUses, c.Use) }

// readAS4Certificates reads the files. Whether their certificates can be trusted is a question of the day, and not asked here.
func readAS4Certificates(c *Config, wrong Wrong) {
	a := c.AS4
	a.partners = map[string][]*pki.Certificate{}
	if a.Authorities == "" {
		wrong("as4.authorities", "name the file with the certificates of the root and of the Sub-CAs")
	} else if a.authorities = readCertificates("as4.authorities", a.Authorities, wrong); a.authorities != nil {
		if _, err := pki.NewTrust(a.authorities, pki.Options{}); err != nil {
			wrong("as4.authorities", "%v", err)
		}
	}
	allRead := true
	for i := range a.Keys {
		allRead = readOwnKey(c, fmt.Sprintf("as4.keys[%d]", i), &a.Keys[i], wrong) && allRead
	}
	if len(a.Keys) == 0 {
		wrong("as4.keys", "list the three certificates of each own party that speaks AS4")
	} else if allRead {
		checkTriples(c, wrong)
	}
	for i, path := range a.PartnerCertificates {
		key := fmt.Sprintf("as4.partnerCertificates[%d]", i)
		for _, file := range filesAt(c.Path(path)) {
			for _, certificate := range readCertificates(key, file, wrong) {
				if certificate.Use == "" {
					wrong(key, "%s: %s is no market partner's certificate for signing, encryption or TLS", file, certificate.Subject)
				} else if OfHolder(certificate) {
					a.note(certificate)
				}
			}
		}
	}
}

func (a *AS4) note(c *pki.Certificate) {
	if !slices.ContainsFunc(a.partners[c.MPID], func(o *pki.Certificate) bool { return slices.Equal(o.Raw, c.Raw) }) {
		a.partners[c.MPID] = append(a.partners[c.MPID], c)
	}
}

func readCertificates(key, path string, wrong Wrong) []*pki.Certificate {
	content, err := os.ReadFile(path)
	if err != nil {
		wrong(key, "%v", err)
		return nil
	}
	certificates, err := pki.ParseAll(content)
	if err != nil {
		wrong(key, "%s: %v", path, err)
		return nil
	}
	return certificates
}

// filesAt is a file, or the files of certificates in a folder and below it.
func filesAt(path string) (files []string) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return []string{path}
	}
	for _, entry := range entries {
		switch inner := filepath.Join(path, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			files = append(files, filesAt(inner)...)
		case slices.Contains([]string{".cer", ".crt", ".der", ".pem", ".p7b", ".p7c"}, strings.ToLower(filepath.Ext(inner))):
			files = append(files, inner)
		}
	}
	return files
}

func readOwnKey(c *Config, key string, k *AS4Key, wrong Wrong) (read bool) {
	if k.Cert == "" {
		wrong(key+".cert", "name the certificate's file")
		return false
	}
	if k.Cert = c.Path(k.Cert); !strings.HasPrefix(k.Key, "engine:") && !strings.HasPrefix(k.Key, "store:") {
		k.Key = c.Path(k.Key)
	}
	all := readCertificates(key+".cert", k.Cert, wrong)
	holders := slices.DeleteFunc(slices.Clone(all), func(c *pki.Certificate) bool { return !OfHolder(c) })
	if len(holders) != 1 {
		if all != nil {
			wrong(key+".cert", "must hold one certificate for signing, encryption or TLS, and holds %d", len(holders))
		}
		return false
	}
	k.Certificate = holders[0]
	c.AS4.note(k.Certificate)
	switch _, own := c.Party(k.Certificate.MPID); {
	case !own:
		wrong(key+".cert", "is for %q, which is not under parties", k.Certificate.MPID)
	case k.Key != "" && k.Label != "":
		wrong(key, "takes either key or label")
	case k.Certificate.Use == pki.TLS && k.Key == "":
		wrong(key+".key", "is required for a TLS certificate, since nginx uses that key")
	case k.Certificate.Use == pki.TLS && k.Certificate.Endpoint == "":
		wrong(key+".cert", "names no endpoint, an https URI among its alternative names")
	case k.Key == "" && c.AS4.PKCS11 == nil:
		wrong(key, "needs as4.pkcs11 for a key in a token, or key for one in a file")
	}
	return true
}

// checkTriples wants all three certificates of a party that has one, and of every party where all files go by AS4.
func checkTriples(c *Config, wrong Wrong) {
	for _, p := range c.Parties {
		var lacks []string
		for _, use := range holderUses {
			if len(c.AS4.KeysOf(p.ID, use)) == 0 {
				lacks = append(lacks, string(use))
			}
		}
		if len(lacks) > 0 && (len(lacks) < len(holderUses) || c.Gateway.AS4) {
			wrong("as4.keys", "%s has no certificate for: %s", p.ID, strings.Join(lacks, ", "))
		}
	}
}
