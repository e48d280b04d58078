package process

import (
	"regexp"
	"slices"
	"strings"
)

// roleInDirection finds the role in a handbook's word for a sender or receiver, such as MSBN, gMSB or NB (ANB).
var roleInDirection = regexp.MustCompile(`^g?(ÜNB|NB|LF|MSB|BKV|BIKO)`)

// FitsDirection reports whether a table with a direction such as "NB → LF, NBA → NBN" serves these roles.
// A role or a direction that is not known fits.
func FitsDirection(direction string, from, to Role) bool {
	is := func(word string, role Role) bool {
		named := roleInDirection.FindStringSubmatch(strings.TrimSpace(word))
		return role == "" || named != nil && named[1] == role.Abbreviation()
	}
	return direction == "" || slices.ContainsFunc(strings.Split(direction, ","), func(route string) bool {
		sender, receiver, _ := strings.Cut(route, "→")
		return is(sender, from) && is(receiver, to)
	})
}
