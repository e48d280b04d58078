package pki

import (
	"bytes"
	"encoding/asn1"
	"encoding/base64"
	"encoding/pem"
	"errors"

	"golang.org/x/crypto/cryptobyte"
	tag "golang.org/x/crypto/cryptobyte/asn1"
)

const maxFile = 1 << 20

var (
	byteOrderMark = []byte("\xef\xbb\xbf")
	oidSignedData = asn1.ObjectIdentifier{1, 2, 840, 113549, 1, 7, 2}
	errPrivateKey = errors.New("the file holds a private key; give the certificates alone")
	errNoFormat   = errors.New("the file holds no certificate in PEM, DER, base64 or PKCS#7")
)

// ParseAll reads the certificates in a file of at most 1 MiB, in their order: PEM with any text around it, DER, bare base64 or PKCS#7.
// It refuses a file with none, with a damaged one, or with a private key. Its error is an *Error.
func ParseAll(file []byte) ([]*Certificate, error) {
	if len(file) > maxFile {
		return nil, refuse(Malformed, nil, "the file has %d bytes, and the limit is %d", len(file), maxFile)
	}
	ders, err := splitFile(bytes.TrimPrefix(file, byteOrderMark))
	if err == nil && len(ders) == 0 {
		err = errNoFormat
	}
	if err != nil {
		return nil, refuse(Malformed, nil, "%v", err)
	}
	all := make([]*Certificate, len(ders))
	for i, der := range ders {
		var refusal *Error
		if all[i], err = Parse(der); errors.As(err, &refusal) {
			return nil, refuse(Malformed, nil, "number %d in the file: %s", i+1, refusal.Detail)
		}
	}
	return all, nil
}

func splitFile(file []byte) ([][]byte, error) {
	if bytes.Contains(file, []byte("PRIVATE KEY-----")) {
		return nil, errPrivateKey
	}
	if ders, err := splitDER(file); !errors.Is(err, errNoFormat) {
		return ders, err
	}
	if bytes.Contains(file, []byte("-----BEGIN ")) {
		return splitPEM(file)
	}
	der, err := base64.StdEncoding.DecodeString(string(bytes.Join(bytes.Fields(file), nil)))
	if err != nil {
		return nil, errNoFormat
	}
	return splitDER(der)
}

// splitPEM cuts the blocks apart itself: pem.Decode passes over one that is damaged or does not start its line.
func splitPEM(file []byte) (ders [][]byte, err error) {
	const begin = "-----BEGIN "
	for _, text := range bytes.Split(file, []byte(begin))[1:] {
		lines := bytes.Split(bytes.ReplaceAll(text, byteOrderMark, nil), []byte("\n"))
		for i := range lines {
			lines[i] = bytes.TrimSpace(lines[i])
		}
		block, _ := pem.Decode(append([]byte(begin), bytes.Join(lines, []byte("\n"))...))
		if block == nil {
			return nil, errors.New("the file has a damaged PEM block, or has lost its line breaks")
		}
		switch block.Type {
		case "CERTIFICATE", "X509 CERTIFICATE", "PKCS7", "CMS":
			more, err := splitDER(block.Bytes)
			if err != nil {
				return nil, err
			}
			ders = append(ders, more...)
		}
	}
	return ders, nil
}

// splitDER takes certificates and PKCS#7 bundles, one after the other.
func splitDER(der cryptobyte.String) (ders [][]byte, err error) {
	for len(bytes.TrimSpace(der)) > 0 {
		var element, content cryptobyte.String
		if !der.ReadASN1Element(&element, tag.SEQUENCE) {
			return nil, errNoFormat
		}
		whole := element
		element.ReadASN1(&content, tag.SEQUENCE)
		switch {
		case content.PeekASN1Tag(tag.SEQUENCE):
			ders = append(ders, whole)
		case content.PeekASN1Tag(tag.INTEGER): // SEC 1, PKCS#8 and PKCS#12 start with their version
			return nil, errPrivateKey
		default:
			more, ok := splitPKCS7(content)
			if !ok {
				return nil, errNoFormat
			}
			ders = append(ders, more...)
		}
	}
	return ders, nil
}

func splitPKCS7(s cryptobyte.String) (ders [][]byte, ok bool) {
	var kind asn1.ObjectIdentifier
	if !s.ReadASN1ObjectIdentifier(&kind) || !kind.Equal(oidSignedData) ||
		!s.ReadASN1(&s, constructed(0)) || !s.ReadASN1(&s, tag.SEQUENCE) ||
		!s.SkipASN1(tag.INTEGER) || !s.SkipASN1(tag.SET) || !s.SkipASN1(tag.SEQUENCE) || !s.ReadASN1(&s, constructed(0)) {
		return nil, false
	}
	for !s.Empty() {
		var der cryptobyte.String
		if !s.ReadASN1Element(&der, tag.SEQUENCE) {
			return nil, false
		}
		ders = append(ders, der)
	}
	return ders, true
}

func constructed(number uint8) tag.Tag { return tag.Tag(number).Constructed().ContextSpecific() }

func primitive(number uint8) tag.Tag { return tag.Tag(number).ContextSpecific() }
