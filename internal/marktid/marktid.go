// Package marktid checks and completes the market's identifiers. Its errors name the cause and never quote
// the value, so they may go into logs and workflow histories.
package marktid

import (
	"strings"

	"github.com/makoflow/makoflow/internal/calendar"
)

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
)

// CheckMaLo checks a Marktlokations-ID: 11 digits, the first not 0, the last a check digit.
func CheckMaLo(id string) error {
	switch {
	case !only(id, digits):
		return texts.T("malo_id.wrong_characters").Err()
	case len(id) != maloLength:
		return texts.T("malo_id.wrong_length").WithInt("length", len(id)).Err()
	case id[0] == '0':
		return texts.T("malo_id.leading_zero").Err()
	case MaLo(id[:maloLength-1]) != id:
		return texts.T("malo_id.wrong_check_digit").Err()
	}
	return nil
}

// CheckMeLo checks a Messlokations-ID or Zählpunktbezeichnung: two letters for the country and 31 letters or
// digits. In a German one the first 11 of those are digits, for grid operator and postcode. It has no check digit.
func CheckMeLo(id string) error {
	switch {
	case !only(id, digits+letters):
		return texts.T("melo_id.wrong_characters").Err()
	case len(id) != meloLength:
		return texts.T("melo_id.wrong_length").WithInt("length", len(id)).Err()
	case !only(id[:2], letters):
		return texts.T("melo_id.no_country").Err()
	case id[:2] == "DE" && !only(id[2:13], digits):
		return texts.T("melo_id.no_digits_after_country").Err()
	}
	return nil
}

// CheckMarktpartner checks a BDEW code, DVGW code or GLN: 13 digits, the last a check digit.
func CheckMarktpartner(id string) error {
	switch {
	case !only(id, digits):
		return texts.T("mp_id.wrong_characters").Err()
	case len(id) != mpIDLength:
		return texts.T("mp_id.wrong_length").WithInt("length", len(id)).Err()
	case Marktpartner(id[:mpIDLength-1]) != id:
		return texts.T("mp_id.wrong_check_digit").Err()
	}
	return nil
}

// CheckEIC checks an Energy Identification Code: 16 characters, the last a check character. Gas Bilanzkreis
// numbers are no EICs.
func CheckEIC(id string) error {
	switch {
	case !only(id, eicAlphabet):
		return texts.T("eic.wrong_characters").Err()
	case len(id) != eicLength:
		return texts.T("eic.wrong_length").WithInt("length", len(id)).Err()
	}
	sum := 0
	for i := range eicLength - 1 {
		sum += strings.IndexByte(eicAlphabet, id[i]) * (eicLength - i)
	}
	if id[eicLength-1] != eicAlphabet[36-(sum+36)%37] {
		return texts.T("eic.wrong_check_digit").Err()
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

func only(text, alphabet string) bool { return strings.Trim(text, alphabet) == "" }
