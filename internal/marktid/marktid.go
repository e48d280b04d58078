// Package marktid checks and completes the market's identifiers. Its errors name the cause and never quote
// the value, so they may go into logs and workflow histories.
package marktid

import (
	"errors"
	"fmt"
	"strings"

	"github.com/makoflow/makoflow/internal/calendar"
)

// ErrCheckDigit is wrapped by the error for an identifier that has the right form and a wrong check digit.
var ErrCheckDigit = errors.New("wrong check digit")

const (
	digits      = "0123456789"
	letters     = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	eicAlphabet = digits + letters + "-"
	bdewPrefix  = "99"
	dvgwPrefix  = "98"
	bdewFactor  = 2
	gs1Factor   = 3
	maloLength  = 11
	meloLength  = 33
	mpIDLength  = 13
	eicLength   = 16
	nameOfMaLo  = "Marktlokations-ID"
	nameOfMeLo  = "Messlokations-ID"
	nameOfMPID  = "Marktpartner-ID"
)

// CheckMaLo checks a Marktlokations-ID: 11 digits, the first not 0, the last a check digit.
func CheckMaLo(id string) error {
	if err := checkForm(id, "a "+nameOfMaLo, maloLength, digits, "digits"); err != nil {
		return err
	}
	if id[0] == '0' {
		return errors.New("a " + nameOfMaLo + " does not start with 0")
	}
	if MaLo(id[:maloLength-1]) != id {
		return fmt.Errorf("the %s has a %w", nameOfMaLo, ErrCheckDigit)
	}
	return nil
}

// CheckMeLo checks a Messlokations-ID or Zählpunktbezeichnung: two letters for the country and 31 letters or
// digits. In a German one the first 11 of those are digits, for grid operator and postcode. It has no check digit.
func CheckMeLo(id string) error {
	if err := checkForm(id, "a "+nameOfMeLo, meloLength, digits+letters, "capital letters and digits"); err != nil {
		return err
	}
	if !only(id[:2], letters) {
		return errors.New("a " + nameOfMeLo + " starts with a country code such as DE")
	}
	if id[:2] == "DE" && !only(id[2:13], digits) {
		return errors.New("a " + nameOfMeLo + " has 11 digits after DE, for grid operator and postcode")
	}
	return nil
}

// CheckMarktpartner checks a BDEW code, DVGW code or GLN: 13 digits, the last a check digit.
func CheckMarktpartner(id string) error {
	if err := checkForm(id, "a "+nameOfMPID, mpIDLength, digits, "digits"); err != nil {
		return err
	}
	if Marktpartner(id[:mpIDLength-1]) != id {
		return fmt.Errorf("the %s has a %w", nameOfMPID, ErrCheckDigit)
	}
	return nil
}

// CheckEIC checks an Energy Identification Code: 16 characters, the last a check character. Gas Bilanzkreis
// numbers are no EICs.
func CheckEIC(id string) error {
	if err := checkForm(id, "an EIC", eicLength, eicAlphabet, "capital letters, digits and hyphens"); err != nil {
		return err
	}
	sum := 0
	for i := range eicLength - 1 {
		sum += strings.IndexByte(eicAlphabet, id[i]) * (eicLength - i)
	}
	if id[eicLength-1] != eicAlphabet[36-(sum+36)%37] {
		return fmt.Errorf("the EIC has a %w", ErrCheckDigit)
	}
	return nil
}

// MaLo appends the check digit to the first ten digits of a Marktlokations-ID.
func MaLo(tenDigits string) string { return withCheckDigit(tenDigits, bdewFactor) }

// Marktpartner appends the check digit to the first twelve digits of a Marktpartner-ID.
func Marktpartner(twelveDigits string) string {
	if _, national := SparteOf(twelveDigits); national {
		return withCheckDigit(twelveDigits, bdewFactor)
	}
	return withCheckDigit(twelveDigits, gs1Factor)
}

// SparteOf returns the Sparte that a Marktpartner-ID reveals. A GLN reveals none.
func SparteOf(mpID string) (calendar.Sparte, bool) {
	switch {
	case strings.HasPrefix(mpID, bdewPrefix):
		return calendar.Strom, true
	case strings.HasPrefix(mpID, dvgwPrefix):
		return calendar.Gas, true
	}
	return "", false
}

// Agency returns the code of the body that issued a Marktpartner-ID, for NAD 3055.
func Agency(mpID string) string { return byIssuer(mpID, "293", "332", "9") }

// Qualifier returns the code of the body that issued a Marktpartner-ID, for UNB 0007.
func Qualifier(mpID string) string { return byIssuer(mpID, "500", "502", "14") }

func byIssuer(mpID, bdew, dvgw, gs1 string) string {
	switch sparte, _ := SparteOf(mpID); sparte {
	case calendar.Strom:
		return bdew
	case calendar.Gas:
		return dvgw
	}
	return gs1
}

// withCheckDigit weights every second digit with factor. Unlike Luhn, it does not reduce the products.
func withCheckDigit(body string, factor int) string {
	sum := 0
	for i := range len(body) {
		digit := int(body[i] - '0')
		if i%2 == 1 {
			digit *= factor
		}
		sum += digit
	}
	return body + string(digits[(10-sum%10)%10])
}

func checkForm(id, name string, length int, alphabet, alphabetName string) error {
	if !only(id, alphabet) {
		return fmt.Errorf("%s has only %s, %d of them", name, alphabetName, length)
	}
	if n := len(id); n != length {
		return fmt.Errorf("%s has %d characters, not %d", name, length, n)
	}
	return nil
}

func only(text, alphabet string) bool { return strings.Trim(text, alphabet) == "" }
