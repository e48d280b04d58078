package postal

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// NamePart is the most characters in each component of a name. A firm's name may fill two.
const NamePart = 70

// The structures of a name, as NAD 3045 has them.
const (
	Person = "Z01"
	Firm   = "Z02"
)

// Name is those components of NAD C080 whose meaning depends on the structure. The third and fourth are remarks in both.
type Name struct {
	First, Second string // family name and first name, or the two parts of a firm's name
	Title         string // the fifth component, which only a person has
	Format        string // Person, Firm, or empty if nobody has said
}

// longestFamilyName is more than any family name needs, and less than where a firm's name is cut.
const longestFamilyName = 40

var firmWords = regexp.MustCompile(`^WEG[ -]|(?:^|[\s(,&-])(?:AG|KG|KGaA|OHG|oHG|UG|SE|eG|e\. ?V\.?|eV|e\. ?K\.|Co\.|` +
	`(?i:g?g?mbh|gbr|partg|aör|kdör|ltd\.?|inc\.|llc|stadtwerke|\pL*(?:gemeinschaft|gesellschaft|genossenschaft|verwaltung|` +
	`verband|verein|stiftung)))(?:$|[\s),&-])`)

// IsFirm reports whether the name is said to be a firm's or, if nothing is said, has a legal form or a length that only a firm's has.
func (n Name) IsFirm() bool {
	if n.Format != "" {
		return n.Format == Firm
	}
	return utf8.RuneCountInString(n.First) > longestFamilyName || firmWords.MatchString(n.First+" "+n.Second)
}

// Sent is the name as it stands in a message: a firm's is marked as one, fills two parts if it must, and has no title.
// The error is about the first part, and does not quote it.
func (n Name) Sent() (Name, error) { return n.SentIn(NamePart) }

// SentIn is Sent for a message whose parts of a name have that length.
func (n Name) SentIn(part int) (Name, error) {
	length := utf8.RuneCountInString(n.First)
	if n.IsFirm() || n.Format == "" && length > part {
		n.Format, n.Title = Firm, ""
	}
	switch {
	case length <= part, n.Format != Firm && length <= NamePart: // The message's own check names a shorter limit.
	case n.Format != Firm:
		return n, texts.T("name.family_name_too_long").Err()
	case length > 2*part:
		return n, texts.T("name.firm_too_long").WithInt("length", length).WithInt("most", 2*part).Err()
	case n.Second != "":
		return n, texts.T("name.first_part_too_long").WithInt("length", length).WithInt("most", part).Err()
	default:
		n.First, n.Second = split(n.First, part)
	}
	return n, nil
}

// Whole is the first two parts without any blank, and so the same wherever a firm's name was cut.
func (n Name) Whole() string { return withoutBlanks(n.First + n.Second) }

// String is the name for a list: "Muster, Erika", or both parts of a firm's.
func (n Name) String() string {
	const cutInWord = NamePart - 3 // split goes back from the limit only past blanks
	switch {
	case n.First == "" || n.Second == "":
		return n.First + n.Second
	case !n.IsFirm():
		return n.First + ", " + n.Second
	case utf8.RuneCountInString(n.First) >= cutInWord, strings.HasSuffix(n.First, "-"):
		return n.First + n.Second
	}
	return n.First + " " + n.Second
}
