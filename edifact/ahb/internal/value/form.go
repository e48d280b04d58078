// Package value reads what stands in a data element: identifiers, numbers, dates and instants.
package value

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"sync"

	"github.com/makoflow/makoflow/internal/marktid"
)

type form struct {
	shaped func([]byte) bool
	valid  func(string) error
}

func pattern(text string) func([]byte) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^" + text + "$") })
	return func(v []byte) bool { return compiled().Match(v) }
}

func digitsOnly(length int) func([]byte) bool {
	return func(v []byte) bool { return len(v) == length && digits(v) }
}

var errCheckDigit = errors.New("wrong check digit")

// checkASCII judges the check digit of a Netzlokation or resource. It is that of a Marktlokation, with a letter as its ASCII code.
func checkASCII(id string) error {
	sum := 0
	for i, b := range []byte(id) {
		if b-'0' <= 9 {
			b -= '0'
		}
		sum += int(b) * (1 + i%2)
	}
	if sum%10 != 0 {
		return errCheckDigit
	}
	return nil
}

var forms = map[string]form{
	"malo":   {digitsOnly(11), marktid.CheckMaLo},
	"melo":   {func(v []byte) bool { return len(v) == 33 }, marktid.CheckMeLo},
	"mpid":   {digitsOnly(13), marktid.CheckMarktpartner},
	"nelo":   {pattern(`E[A-Z0-9]{9}\d`), checkASCII},
	"tr":     {pattern(`D[A-Z0-9]{9}\d`), checkASCII},
	"sr":     {pattern(`C[A-Z0-9]{9}\d`), checkASCII},
	"geraet": {pattern(`[0-9A-F][A-Z]{3}[0-9A-F]{2}\d{8}`), nil},
	"obis":   {pattern(`\d+-\d+:\d+\.\d+\.\d+(\*\d+)?`), nil},
}

// IsForm reports whether a form of that name exists.
func IsForm(name string) bool { return forms[name].shaped != nil }

// Shaped reports whether v looks like the form, whatever its check digit.
func Shaped(name string, v []byte) bool { return IsForm(name) && forms[name].shaped(v) }

// Valid reports whether v has the form, with the right check digit.
func Valid(name string, v []byte) bool {
	return Shaped(name, v) && (forms[name].valid == nil || forms[name].valid(string(v)) == nil)
}

// Shape is Shaped for one form.
func Shape(name string) func([]byte) bool {
	if !IsForm(name) {
		return func([]byte) bool { return false }
	}
	return forms[name].shaped
}

// Form is Valid for one form.
func Form(name string) func([]byte) bool {
	shaped, valid := Shape(name), forms[name].valid
	return func(v []byte) bool { return shaped(v) && (valid == nil || valid(string(v)) == nil) }
}

func digits(v []byte) bool {
	for _, b := range v {
		if b-'0' > 9 {
			return false
		}
	}
	return true
}

// Number is a decimal number of any length.
type Number struct {
	negative        bool
	whole, fraction []byte
}

// ReadNumber reads digits with an optional minus sign and decimal point or comma. The result refers to v.
func ReadNumber(v []byte) (n Number, ok bool) {
	if len(v) > 0 && v[0] == '-' {
		n.negative, v = true, v[1:]
	}
	for i, b := range v {
		if b-'0' > 9 {
			n.whole, n.fraction = v[:i], v[i+1:]
			return n, (b == '.' || b == ',') && i > 0 && len(n.fraction) > 0 && digits(n.fraction)
		}
	}
	n.whole = v
	return n, len(v) > 0
}

func (n *Number) trimmed() (sign int, whole, fraction []byte) {
	whole, fraction = n.whole, n.fraction
	for len(whole) > 0 && whole[0] == '0' {
		whole = whole[1:]
	}
	for len(fraction) > 0 && fraction[len(fraction)-1] == '0' {
		fraction = fraction[:len(fraction)-1]
	}
	switch {
	case len(whole)+len(fraction) == 0:
		return 0, nil, nil
	case n.negative:
		return -1, whole, fraction
	}
	return 1, whole, fraction
}

// Compare returns -1, 0 or 1 as n is less than, equal to or greater than o.
func (n *Number) Compare(o *Number) int {
	sign, whole, fraction := n.trimmed()
	otherSign, otherWhole, otherFraction := o.trimmed()
	if sign != otherSign {
		return cmp.Compare(sign, otherSign)
	}
	if sign == 0 {
		return 0
	}
	return sign * cmp.Or(cmp.Compare(len(whole), len(otherWhole)), bytes.Compare(whole, otherWhole), bytes.Compare(fraction, otherFraction))
}

// Decimals counts the digits after the decimal mark. It is -1 if v is no number.
func Decimals(v []byte) int {
	if decimals, _, ok := scanNumber(v); ok {
		return decimals
	}
	return -1
}

// Sign compares v with zero. It reports false if v is no number.
func Sign(v []byte) (int, bool) {
	switch _, zero, ok := scanNumber(v); {
	case !ok || zero:
		return 0, ok
	case v[0] == '-':
		return -1, true
	}
	return 1, true
}

// scanNumber takes what ReadNumber takes, in one pass.
func scanNumber(v []byte) (decimals int, zero, ok bool) {
	if len(v) > 0 && v[0] == '-' {
		v = v[1:]
	}
	var all byte
	for i, b := range v {
		switch {
		case b-'0' <= 9:
			all |= b - '0'
		case b != '.' && b != ',' || i == 0 || i == len(v)-1 || decimals > 0:
			return 0, false, false
		default:
			decimals = len(v) - 1 - i
		}
	}
	return decimals, all == 0, len(v) > 0
}

// WholeDigits counts the digits before the decimal mark. It is -1 if v is no number.
func WholeDigits(v []byte) int {
	if n, ok := ReadNumber(v); ok {
		return len(n.whole)
	}
	return -1
}
