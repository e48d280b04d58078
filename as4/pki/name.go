package pki

import (
	"encoding/asn1"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/crypto/cryptobyte"
	tag "golang.org/x/crypto/cryptobyte/asn1"
)

// name is a distinguished name in the order of its encoding. Each part has one attribute, seldom more.
type name [][]attribute

type attribute struct{ oid, value string }

// nameKey is equal for names that differ only in case, spacing or string type (RFC 5280, section 7.1).
type nameKey string

// keywords has the ways to write an attribute's type. We write the first.
var keywords = map[string][]string{
	"2.5.4.3": {"CN"}, "2.5.4.4": {"SN", "surname"}, "2.5.4.5": {"serialNumber"}, "2.5.4.6": {"C"}, "2.5.4.7": {"L"},
	"2.5.4.8": {"ST", "S"}, "2.5.4.9": {"STREET"}, "2.5.4.10": {"O"}, "2.5.4.11": {"OU"}, "2.5.4.12": {"title", "T"},
	"2.5.4.17": {"postalCode"}, "2.5.4.42": {"givenName", "GN", "G"}, "2.5.4.97": {"organizationIdentifier"},
	"0.9.2342.19200300.100.1.1": {"UID"}, "0.9.2342.19200300.100.1.25": {"DC"}, "1.2.840.113549.1.9.1": {"emailAddress", "E"},
}

var errName = errors.New("not a distinguished name of text attributes")

func parseName(der cryptobyte.String) (name, error) {
	var parts cryptobyte.String
	if !der.ReadASN1(&parts, tag.SEQUENCE) || !der.Empty() {
		return nil, errName
	}
	var n name
	for !parts.Empty() {
		var set cryptobyte.String
		if !parts.ReadASN1(&set, tag.SET) || set.Empty() {
			return nil, errName
		}
		var part []attribute
		for !set.Empty() {
			var pair cryptobyte.String
			var oid asn1.ObjectIdentifier
			if !set.ReadASN1(&pair, tag.SEQUENCE) || !pair.ReadASN1ObjectIdentifier(&oid) {
				return nil, errName
			}
			value, ok := parseText(pair)
			if !ok {
				return nil, errName
			}
			part = append(part, attribute{oid.String(), value})
		}
		n = append(n, part)
	}
	return n, nil
}

func parseText(der []byte) (text string, ok bool) {
	rest, err := asn1.Unmarshal(der, &text)
	return text, err == nil && len(rest) == 0
}

func (n name) key() nameKey {
	var key []byte
	for _, part := range n {
		attributes := make([]string, len(part))
		for i, a := range part {
			attributes[i] = a.oid + strconv.Quote(strings.ToLower(strings.Join(strings.Fields(a.value), " ")))
		}
		slices.Sort(attributes)
		key = append(append(key, strings.Join(attributes, "+")...), ',')
	}
	return nameKey(key)
}

// String writes the name by RFC 2253, last part first. What cannot be printed is escaped.
func (n name) String() string {
	var b strings.Builder
	for _, part := range slices.Backward(n) {
		separator := byte(',')
		for _, a := range part {
			if b.Len() > 0 {
				b.WriteByte(separator)
			}
			separator = '+'
			if words := keywords[a.oid]; words != nil {
				b.WriteString(words[0])
			} else {
				b.WriteString(a.oid)
			}
			b.WriteByte('=')
			writeValue(&b, a.value)
		}
	}
	return b.String()
}

func writeValue(b *strings.Builder, value string) {
	for i, r := range value {
		switch {
		case !unicode.IsPrint(r):
			for _, octet := range []byte(string(r)) {
				fmt.Fprintf(b, `\%02X`, octet)
			}
			continue
		case strings.ContainsRune(`,+"\<>;`, r), r == '#' && i == 0, r == ' ' && (i == 0 || i == len(value)-1):
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
}

// readName reads the forms of RFC 2253 and RFC 1779, and OpenSSL's with slashes. The parts stay in the order of the text.
func readName(text string) (n name, ok bool) {
	text, separators := strings.TrimSpace(text), ",;+"
	if rest, slashes := strings.CutPrefix(text, "/"); slashes {
		text, separators = strings.ReplaceAll(rest, `\x`, `\`), "/+"
	}
	for joined := false; text != ""; {
		word, rest, found := strings.Cut(text, "=")
		if !found {
			return nil, false
		}
		a := attribute{oid: readType(word)}
		if a.value, text, ok = readValue(strings.TrimSpace(rest), separators); !ok {
			return nil, false
		}
		if !joined {
			n = append(n, nil)
		}
		n[len(n)-1] = append(n[len(n)-1], a)
		if text != "" {
			joined, text = text[0] == '+', text[1:]
		}
	}
	return n, true
}

func readType(word string) string {
	word = strings.TrimPrefix(strings.ToUpper(strings.TrimSpace(word)), "OID.")
	for oid, words := range keywords {
		if slices.ContainsFunc(words, func(w string) bool { return strings.EqualFold(w, word) }) {
			return oid
		}
	}
	return word
}

// readValue reads up to the next separator, with which rest begins.
func readValue(text, separators string) (value, rest string, ok bool) {
	var read []byte
	i, quoted := 0, false
	for ; i < len(text) && (quoted || strings.IndexByte(separators, text[i]) < 0); i++ {
		switch {
		case text[i] == '"':
			quoted = !quoted
		case text[i] != '\\':
			read = append(read, text[i])
		case i+1 == len(text): // an escaped space that was trimmed
		default:
			if octet, err := hex.DecodeString(text[i+1 : min(i+3, len(text))]); err == nil {
				read, i = append(read, octet...), i+2
			} else {
				read, i = append(read, text[i+1]), i+1
			}
		}
	}
	if !strings.HasPrefix(text, "#") {
		return string(read), text[i:], !quoted
	}
	der, err := hex.DecodeString(strings.TrimSpace(text[1:i]))
	value, ok = parseText(der)
	return value, text[i:], ok && err == nil
}
