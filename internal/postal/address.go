// Package postal writes names and addresses as NAD must have them, and tells when two spellings mean the same.
// The rules are those of the Allgemeine Festlegungen 6.0a, "Darstellung von Namen" and "Darstellung von Adressen".
package postal

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// StreetPart is the most characters in each of the two parts of a street's name.
const StreetPart = 35

const postfach = "Postfach"

// Address is the first three components of NAD C059.
type Address struct{ Street, Street2, Number string }

var (
	postfachForm = regexp.MustCompile(`(?i)^(?:post ?fach|postf|pf|p\.? ?o\.? ?box)[ .:-]*(?:nr|nummer|no)?[ .:]*\d[\d ./-]*$`)
	leadingZeros = regexp.MustCompile(`(^|[-–/+,&] *|\bbis +)0+(\d)`)
)

// Sent is the address as it stands in a message: a long street in two parts, the house number without leading
// zeros, and a Postfach as that word and its number. The error is about the street, and does not quote it.
func (a Address) Sent() (Address, error) {
	switch numbers := a.postfachNumbers(); {
	case len(numbers) > 1:
		return a, texts.T("street.postfach_with_two_numbers").Err()
	case len(numbers) == 1:
		return Address{Street: postfach, Street2: numbers[0]}, nil
	}
	a.Number = leadingZeros.ReplaceAllString(a.Number, "$1$2")
	switch length := utf8.RuneCountInString(a.Street); {
	case length <= StreetPart:
	case length > 2*StreetPart:
		return a, texts.T("street.too_long").WithInt("length", length).WithInt("most", 2*StreetPart).Err()
	case a.Street2 != "":
		return a, texts.T("street.first_part_too_long").WithInt("length", length).WithInt("most", StreetPart).Err()
	default:
		a.Street, a.Street2 = split(a.Street, StreetPart)
	}
	return a, nil
}

// IsPostfach reports whether the address is a Postfach with a number, in whichever fields the two stand.
func (a Address) IsPostfach() bool { return len(a.postfachNumbers()) > 0 }

// postfachNumbers lists the different numbers in the fields of a Postfach. A 0 only fills a field.
func (a Address) postfachNumbers() (numbers []string) {
	if !postfachForm.MatchString(strings.TrimSpace(a.Street + " " + a.Street2 + " " + a.Number)) {
		return nil
	}
	for _, part := range []string{a.Street, a.Street2, a.Number} {
		number := strings.Join(strings.Fields(strings.TrimLeftFunc(part, func(r rune) bool { return !unicode.IsDigit(r) })), " ")
		same := func(other string) bool { return withoutBlanks(other) == withoutBlanks(number) }
		if strings.Trim(number, "0") != "" && !slices.ContainsFunc(numbers, same) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// WholeStreet is both parts of the street without any blank, since none can tell whether one stood at the cut.
func (a Address) WholeStreet() string {
	if a.IsPostfach() {
		return postfach + withoutBlanks(strings.Join(a.postfachNumbers(), ""))
	}
	return withoutBlanks(a.Street + a.Street2)
}

// House is the same text for all ways to write one house number: "007 A" and "7a", or "12½" and "12 1/2".
func (a Address) House() string {
	if a.IsPostfach() {
		return ""
	}
	var key strings.Builder
	for _, m := range numberParts.FindAllStringSubmatch(numberSigns.Replace(strings.ToLower(a.Number)), -1) {
		key.WriteString(m[1] + m[2] + " ")
	}
	return key.String()
}

var (
	numberParts = regexp.MustCompile(`0*(\d+)|([^\s\d.])`)
	numberSigns = strings.NewReplacer("½", " 1/2", "⅓", " 1/3", "⅔", " 2/3", "¼", " 1/4", "¾", " 3/4", "⅕", " 1/5", "⅙", " 1/6",
		"⅐", " 1/7", "⅛", " 1/8", "⅑", " 1/9", "⁄", "/", "–", "-", "bis", "-")
)

// split cuts a text that is too long for one part into two that give it back when they are put together. It cuts inside
// a word, since a receiver trims a blank at the cut, and then cannot know of it.
func split(text string, longest int) (first, second string) {
	letters := []rune(text)
	for cut := longest; cut >= len(letters)-longest; cut-- {
		if letters[cut-1] != ' ' && letters[cut] != ' ' {
			return string(letters[:cut]), string(letters[cut:])
		}
	}
	return string(letters[:longest]), string(letters[longest:])
}

func withoutBlanks(text string) string { return strings.Join(strings.Fields(text), "") }

var spellings = strings.NewReplacer("straße", "str", "strasse", "str", "ß", "ss", "ä", "ae", "ö", "oe", "ü", "ue", ".", "", "-", "",
	",", "", " ", "")

// Spelling is the same for the usual ways to write one street, name or number.
func Spelling(text string) string { return spellings.Replace(strings.ToLower(text)) }
