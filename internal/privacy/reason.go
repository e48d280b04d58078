package privacy

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

var (
	candidates = regexp.MustCompile(`[^\s,;:()"']+`)
	// A case number has letters, a mark, and digits: DSB-2027-14, DS/4711.
	caseNumber = regexp.MustCompile(`^[A-Z]{2,10}([-/#][A-Z]*[0-9]+)+$`)
)

// caseNumbers picks the only words of a reason that are recorded for good. Whatever else it says may tell who the person is, and so may a
// word that has a part of their name or stands anywhere in their data.
func (e *erasure) caseNumbers(reason string, vorgaenge []PersonalVorgang, messages []PersonalMessage) (numbers []string, err error) {
	known := struct {
		Vorgaenge []PersonalVorgang
		Messages  []PersonalMessage
		Contracts []string
		Tenancies []tenancy
	}{vorgaenge, messages, slices.Concat(e.marks.values(ofContract), e.marks.values(ofNumber)), e.tenancies}
	text, err := json.Marshal(known)
	for _, word := range candidates.FindAllString(reason, -1) {
		word = strings.TrimRight(word, ".")
		named := slices.ContainsFunc(e.names, func(n name) bool {
			return slices.ContainsFunc(n.words, func(part string) bool { return len(part) > 1 && strings.Contains(folded(word), part) })
		})
		if caseNumber.MatchString(word) && !named && !strings.Contains(strings.ToUpper(string(text)), word) {
			numbers = append(numbers, word)
		}
	}
	return once(numbers), err
}
