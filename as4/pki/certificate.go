package pki

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/asn1"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"golang.org/x/crypto/cryptobyte"
	tag "golang.org/x/crypto/cryptobyte/asn1"
)

// maxCertificate is sixteen times the size of a real certificate.
const maxCertificate = 16 << 10

// Use is what a certificate was issued for, by its key usage. It is empty if none fits, or more than one.
type Use string

// A market partner holds one certificate of each of the first three.
const (
	Signing     Use = "sign"      // digitalSignature
	Encryption  Use = "encrypt"   // keyAgreement
	TLS         Use = "tls"       // digitalSignature, for serverAuth and clientAuth
	Authority   Use = "authority" // a CA with keyCertSign
	ListSigning Use = "crl"       // cRLSign without keyCertSign
)

// Certificate is an X.509 certificate as Parse read it. Nothing in it is proven until Trust.Check has passed it.
// Its fields, and what they point to, must not be changed: checks believe them, and goroutines share them.
type Certificate struct {
	Raw                 []byte
	Subject, Issuer     string // as in RFC 2253
	CommonName          string
	MPID                string // the subject's one OU if that is 13 digits, else empty
	Serial              *big.Int
	SKI                 []byte // the subject key identifier
	NotBefore, NotAfter time.Time
	Use                 Use
	Endpoint            string // the one https URI among the alternative names; empty if there is none, or several
	DNSNames            []string
	CRLs                []string // addresses of the revocation list
	Point               []byte   // the public key: 04, X, Y

	masked          *x509.Certificate // right in all but its key and its raw bytes
	signed          signed
	key             *ecdsa.PublicKey
	sum             [sha256.Size]byte
	subject, issuer nameKey
	points          []distributionPoint
}

// Parse reads one DER certificate of at most 16 KiB, with a key on a brainpool or NIST curve and an ECDSA signature.
// Its error is an *Error.
func Parse(der []byte) (*Certificate, error) {
	if len(der) > maxCertificate {
		return nil, refuse(Malformed, nil, "it has %d bytes, and the limit is %d", len(der), maxCertificate)
	}
	c := &Certificate{Raw: bytes.Clone(der), sum: sha256.Sum256(der)}
	if err := c.parse(); err != nil {
		return nil, refuse(Malformed, nil, "%.300s", err)
	}
	return c, nil
}

func (c *Certificate) parse() (err error) {
	if c.signed, err = parseSigned(c.Raw); err != nil {
		return err
	}
	spki, ok := findKey(c.signed.content)
	if !ok {
		return errors.New("it has not the fields of a certificate")
	}
	if c.key, c.Point, err = parsePublicKey(spki); err != nil {
		return err
	}
	x, err := x509.ParseCertificate(mask(c.Raw, spki))
	if err != nil {
		return err
	}
	if x.SerialNumber.BitLen() > 256 {
		return errors.New("its serial number has more than 32 bytes")
	}
	subject, err := parseName(x.RawSubject)
	if err != nil {
		return fmt.Errorf("its subject: %w", err)
	}
	issuer, err := parseName(x.RawIssuer)
	if err != nil {
		return fmt.Errorf("its issuer: %w", err)
	}
	c.masked, c.subject, c.issuer = x, subject.key(), issuer.key()
	c.Subject, c.Issuer, c.CommonName = subject.String(), issuer.String(), x.Subject.CommonName
	c.Serial, c.SKI, c.NotBefore, c.NotAfter, c.DNSNames = x.SerialNumber, x.SubjectKeyId, x.NotBefore, x.NotAfter, x.DNSNames
	c.Use, c.Endpoint = useOf(x), endpointOf(x)
	if units := x.Subject.OrganizationalUnit; len(units) == 1 && len(units[0]) == 13 && strings.Trim(units[0], "0123456789") == "" {
		c.MPID = units[0]
	}
	if c.points, err = parseDistributionPoints(x.Extensions); err != nil {
		return err
	}
	for _, p := range c.points {
		c.CRLs = append(c.CRLs, p.addresses...)
	}
	return nil
}

// findKey returns the SubjectPublicKeyInfo, as a part of content.
func findKey(content cryptobyte.String) (spki cryptobyte.String, ok bool) {
	ok = content.ReadASN1(&content, tag.SEQUENCE) && content.SkipOptionalASN1(constructed(0)) &&
		content.SkipASN1(tag.INTEGER)
	for range 4 { // algorithm, issuer, validity, subject
		ok = ok && content.SkipASN1(tag.SEQUENCE)
	}
	ok = ok && content.ReadASN1Element(&spki, tag.SEQUENCE)
	return spki, ok
}

// mask returns a copy of der whose key is of a type nobody knows: crypto/x509 skips such a key, but refuses a brainpool one.
// spki is a part of der, and has passed parsePublicKey.
func mask(der, spki []byte) []byte {
	const ecKey = "\x06\x07\x2a\x86\x48\xce\x3d\x02\x01"
	offset := cap(der) - cap(spki)
	masked := bytes.Clone(der)
	masked[offset+bytes.Index(spki, []byte(ecKey))+len(ecKey)-1] = 0x7f
	return masked
}

func useOf(x *x509.Certificate) Use {
	signs, agrees := x.KeyUsage&x509.KeyUsageDigitalSignature != 0, x.KeyUsage&x509.KeyUsageKeyAgreement != 0
	certifies := x.KeyUsage&x509.KeyUsageCertSign != 0
	switch {
	case x.IsCA && certifies:
		return Authority
	case certifies:
		return ""
	case x.KeyUsage&x509.KeyUsageCRLSign != 0:
		return ListSigning
	case x.IsCA:
		return ""
	case signs && slices.Contains(x.ExtKeyUsage, x509.ExtKeyUsageServerAuth) && slices.Contains(x.ExtKeyUsage, x509.ExtKeyUsageClientAuth):
		return TLS
	case len(x.ExtKeyUsage)+len(x.UnknownExtKeyUsage) > 0: // it is then for those purposes alone
		return ""
	case signs && !agrees:
		return Signing
	case agrees && !signs:
		return Encryption
	}
	return ""
}

func endpointOf(x *x509.Certificate) string {
	var found []string
	for _, u := range x.URIs {
		if u.Scheme != "https" {
			continue
		}
		if u.Hostname() == "" || u.User != nil {
			return ""
		}
		found = append(found, u.String())
	}
	if len(found) != 1 {
		return ""
	}
	return found[0]
}

// extension is the last number of an OID below 2.5.29, where X.509 has its own extensions, or 0.
func extension(id asn1.ObjectIdentifier) int {
	if len(id) == 4 && id[:3].Equal(asn1.ObjectIdentifier{2, 5, 29}) {
		return id[3]
	}
	return 0
}

// The extensions of RFC 5280 that matter here.
const (
	extKeyUsage           = 15
	extAlternativeNames   = 17
	extBasicConstraints   = 19
	extListNumber         = 20
	extReason             = 21
	extDelta              = 27
	extIssuingPoint       = 28
	extCertificateIssuer  = 29
	extNameConstraints    = 30
	extDistributionPoints = 31
	extPolicies           = 32
	extPolicyConstraints  = 36
	extExtendedKeyUsage   = 37
)

// checkExtensions refuses what restricts a certificate in a way we do not enforce. crypto/x509 reads more than we honour,
// so its list of unhandled extensions will not do.
func (c *Certificate) checkExtensions() *Error {
	for _, e := range c.masked.Extensions {
		switch extension(e.Id) {
		case extKeyUsage, extAlternativeNames, extBasicConstraints, extDistributionPoints, extPolicies, extExtendedKeyUsage:
		case extNameConstraints, extPolicyConstraints:
			return refuse(Untrusted, c, "it has name or policy constraints, which are not supported")
		default:
			if e.Critical {
				return refuse(Untrusted, c, "it has the unknown critical extension %.60s", e.Id)
			}
		}
	}
	return nil
}

// Fingerprint is the SHA-256 of the certificate in lower hex.
func (c *Certificate) Fingerprint() string { return hex.EncodeToString(c.sum[:]) }

// PEM returns the certificate as one PEM block.
func (c *Certificate) PEM() []byte {
	return pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: c.Raw})
}

// Is reports whether a ds:X509IssuerSerial means this certificate. The name may be written as Java, .NET or OpenSSL do,
// and in either order.
func (c *Certificate) Is(issuer string, serial *big.Int) bool {
	if serial == nil || c.Serial == nil || serial.Cmp(c.Serial) != 0 || len(issuer) > maxCertificate {
		return false
	}
	n, ok := readName(issuer)
	if !ok {
		return false
	}
	if n.key() == c.issuer {
		return true
	}
	slices.Reverse(n)
	return n.key() == c.issuer
}
