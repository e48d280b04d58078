package pki

import (
	"crypto/x509/pkix"
	"errors"

	"golang.org/x/crypto/cryptobyte"
	tag "golang.org/x/crypto/cryptobyte/asn1"
)

// distributionPoint is where a certificate says its CRL is (RFC 5280, section 4.2.1.13).
type distributionPoint struct {
	generalNames
	signer  nameKey // cRLIssuer: who signs the list, if that is not the certificate's issuer
	partial bool    // the list has only some reasons of revocation, so it clears no certificate
}

// generalNames has the two kinds of GeneralName that CRLs use.
type generalNames struct {
	addresses   []string
	directories []nameKey
}

var errDistributionPoints = errors.New("its CRL distribution points are malformed")

func parseDistributionPoints(extensions []pkix.Extension) (points []distributionPoint, err error) {
	for _, e := range extensions {
		if extension(e.Id) != extDistributionPoints {
			continue
		}
		all := cryptobyte.String(e.Value)
		if !all.ReadASN1(&all, tag.SEQUENCE) {
			return nil, errDistributionPoints
		}
		for !all.Empty() {
			var der cryptobyte.String
			if !all.ReadASN1(&der, tag.SEQUENCE) {
				return nil, errDistributionPoints
			}
			p, ok := parseDistributionPoint(der)
			if !ok {
				return nil, errDistributionPoints
			}
			points = append(points, p)
		}
	}
	return points, nil
}

func parseDistributionPoint(der cryptobyte.String) (p distributionPoint, ok bool) {
	if p.generalNames, _, ok = readPointName(&der); !ok {
		return p, false
	}
	p.partial = der.PeekASN1Tag(primitive(1))
	var issuer cryptobyte.String
	var indirect bool
	if !der.SkipOptionalASN1(primitive(1)) || !der.ReadOptionalASN1(&issuer, &indirect, constructed(2)) || !der.Empty() {
		return p, false
	}
	if indirect {
		p.signer, ok = parseDirectoryName(issuer)
	}
	return p, ok
}

// readPointName reads the optional DistributionPointName. One that is relative to the issuer is present, but has no names.
func readPointName(der *cryptobyte.String) (names generalNames, present, ok bool) {
	var choice, full cryptobyte.String
	if !der.ReadOptionalASN1(&choice, &present, constructed(0)) || !choice.ReadOptionalASN1(&full, nil, constructed(0)) {
		return names, false, false
	}
	names, ok = parseGeneralNames(full)
	return names, present, ok
}

func parseGeneralNames(der cryptobyte.String) (names generalNames, ok bool) {
	for !der.Empty() {
		var value cryptobyte.String
		var kind tag.Tag
		if !der.ReadAnyASN1(&value, &kind) {
			return names, false
		}
		switch kind {
		case primitive(6):
			names.addresses = append(names.addresses, string(value))
		case constructed(4):
			n, err := parseName(value)
			if err != nil {
				return names, false
			}
			names.directories = append(names.directories, n.key())
		}
	}
	return names, true
}

// parseDirectoryName reads GeneralNames that name an issuer, and so have one distinguished name.
func parseDirectoryName(der cryptobyte.String) (nameKey, bool) {
	names, ok := parseGeneralNames(der)
	if !ok || len(names.directories) != 1 || names.directories[0] == "" {
		return "", false
	}
	return names.directories[0], true
}
