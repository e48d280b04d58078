package edifact

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/makoflow/makoflow/internal/say"
)

// CharacterError names a character that cannot be written in ISO 8859-1.
type CharacterError struct {
	Character rune // utf8.RuneError if the text is not valid UTF-8
}

func (e *CharacterError) Error() string { return e.Say().String() }

// Say is Error as makoflow's own packages pass it on, to be worded in English or German.
func (e *CharacterError) Say() say.Text {
	switch {
	case e.Character == utf8.RuneError:
		return texts.T("character.damaged")
	case isControl(e.Character):
		return texts.T("character.control").With("character", fmt.Sprintf("%U", e.Character))
	}
	return texts.T("character.not_latin").With("character", fmt.Sprintf("%#U", e.Character))
}

// Transliterate returns text in a form that [Writer] can write: composed (NFC), with each character outside
// ISO 8859-1 replaced by its nearest Latin spelling, so that Yılmaz becomes Yilmaz and ’ becomes '. Tabs and
// line breaks become spaces, and invisible formatting characters are dropped. Changed reports whether more
// than composing was needed.
//
// A character without such a spelling (Cyrillic, Chinese, an emoji) is a [*CharacterError]. Nothing is ever
// replaced by a question mark.
func Transliterate(text string) (result string, changed bool, err error) {
	if strings.IndexFunc(text, isNotLatin1) < 0 {
		return text, false, nil
	}
	var out strings.Builder
	var last rune
	for _, r := range norm.NFC.String(strings.ReplaceAll(text, "\r\n", "\n")) {
		if '0' <= last && last <= '9' && unicode.Is(unicode.No, r) && !isLatin1(r) {
			out.WriteByte(' ') // 12⅓ is not 121/3
		}
		if last = r; isLatin1(r) {
			out.WriteRune(r)
			continue
		}
		spelling, ok := spell(r)
		if !ok {
			return "", false, &CharacterError{Character: r}
		}
		out.WriteString(spelling)
		changed = true
	}
	return out.String(), changed, nil
}

// spellings holds the characters that Unicode does not decompose into Latin ones.
var spellings = map[rune]string{
	'ı': "i", 'Ł': "L", 'ł': "l", 'Đ': "D", 'đ': "d", 'Ħ': "H", 'ħ': "h", 'Ŧ': "T", 'ŧ': "t", 'ĸ': "k",
	'Ŋ': "N", 'ŋ': "n", 'Œ': "OE", 'œ': "oe", 'ẞ': "SS", 'Ə': "E", 'ə': "e", 'ƒ': "f", 'Ŀ': "L", 'ŀ': "l",
	'‘': "'", '’': "'", '‚': "'", '‛': "'", '′': "'", 'ʼ': "'", 'ʻ': "'", 'ʹ': "'", 'ʾ': "'", 'ʿ': "'",
	'“': `"`, '”': `"`, '„': `"`, '‟': `"`, '″': `"`, '‹': "<", '›': ">",
	'−': "-", '⁄': "/", '•': "·", '€': "EUR", '‰': "o/oo", 'μ': "µ", '→': "->", '≤': "<=", '≥': ">=",
}

func spell(r rune) (string, bool) {
	if spelling, ok := spellings[r]; ok {
		return spelling, true
	}
	switch {
	case unicode.IsSpace(r):
		return " ", true
	case unicode.Is(unicode.Pd, r):
		return "-", true
	case unicode.Is(unicode.Cf, r), isAccent(r):
		return "", true
	}
	parts := norm.NFKD.String(string(r))
	if parts == string(r) {
		return "", false
	}
	var spelling strings.Builder
	for _, part := range parts {
		if isLatin1(part) {
			spelling.WriteRune(part)
		} else if s, ok := spell(part); ok {
			spelling.WriteString(s)
		} else {
			return "", false
		}
	}
	return spelling.String(), true
}

// isAccent leaves out the stroke that negates a symbol: without it, ≠ would become =.
func isAccent(r rune) bool { return 0x300 <= r && r <= 0x36f && r != 0x338 }

func isControl(r rune) bool   { return r < ' ' || 0x7f <= r && r < 0xa0 }
func isLatin1(r rune) bool    { return r <= 0xff && !isControl(r) }
func isNotLatin1(r rune) bool { return !isLatin1(r) }

func describeControl(r rune) say.Text {
	hex := fmt.Sprintf("0x%02X", r)
	if r >= 0x80 {
		return texts.T("character.of_windows").With("byte", hex)
	}
	return texts.T("character.control").With("character", hex)
}

// looksLikeUTF8 reports whether a segment with bytes above ASCII is meant as UTF-8. Being valid is not enough:
// "ß´" in ISO 8859-1 is also a valid N'Ko letter. It must hold a byte that ISO 8859-1 lacks, or a sequence
// that is a Latin letter.
func looksLikeUTF8(raw []byte) bool {
	if !utf8.Valid(raw) {
		return false
	}
	for _, b := range raw {
		if 0x80 <= b && b < 0xa0 || 0xc2 <= b && b <= 0xc5 || b == 0xe1 || b == 0xe2 || b == 0xef {
			return true
		}
	}
	return false
}
