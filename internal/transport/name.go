package transport

import (
	"cmp"
	"mime"
	"strings"
	"unicode"
)

// SafeName makes a stranger's text fit to name a file: without a folder, not hidden, and of letters, digits and a few
// marks. It is empty if nothing is left.
func SafeName(name string) string {
	const longest = 200 // bytes; a file system takes 255, and a temporary name adds some
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._-=+() ", r) {
			return r
		}
		return '_'
	}, name[strings.LastIndexAny(name, `/\`)+1:])
	return strings.Trim(strings.ToValidUTF8(name[max(len(name)-longest, 0):], ""), ". -")
}

// Attachment is the Content-Disposition that offers a file under its SafeName, or else under the fallback.
func Attachment(name, fallback string) string {
	return mime.FormatMediaType("attachment", map[string]string{"filename": cmp.Or(SafeName(name), fallback)})
}
