package sheet

import (
	"regexp"
	"strings"

	"github.com/makoflow/makoflow/internal/unit"
)

// title is what the rows above the header say, as in "Werte in MWh, Zeiten in UTC".
type title struct {
	heading
	// oddUnit and oddZone say that one is announced which we do not know, or which disagrees with another.
	oddUnit, oddZone bool
}

var (
	titleWords = regexp.MustCompile(`[^\s_()\[\],;:=]+(:\d\d)*`)
	plainUnit  = regexp.MustCompile(`(?i)^([kmg]?wh|n?m[³3])(/|\.?$)`)
	plainZone  = regexp.MustCompile(`(?i)^(?:etc/)?((?:UTC|GMT|MEZ|MESZ|CET|CEST)\b.*?)\.?$`)
	// titleAmount is a number that is no year and no ID, so that a unit beside it is its own.
	titleAmount = regexp.MustCompile(`^(\d{1,3}|[13-9]\d{3}|\d{5,9}|\d{1,3}(\.\d{3})+)([.,]\d+)?$`)
	stamp       = regexp.MustCompile(`(?i)erstellt|erzeugt|export|stand\b|abgerufen|created|generated`)
	announces   = regexp.MustCompile(`(?i)^(in|einheit|unit)$`)
	// announcement matches "Einheit: GJ" and "Zeitzone;+00:00", up to the end of the cell.
	announcement = regexp.MustCompile(`(?i)(?:^|[;,] *)(?:((?:maß|mengen)?einheit|unit)|zeitzone|time ?zone) *[:=;][ :;]*([^;,]+)`)
)

func readTitle(rows [][]string) (t title) {
	for _, row := range rows {
		text := strings.Join(row, " ; ")
		for _, m := range announcement.FindAllStringSubmatch(text, -1) {
			if said := strings.Trim(m[2], " ()[]"); m[1] != "" {
				t.oddUnit = t.oddUnit || looksLikeUnit.MatchString(said) && !t.take(Quantities, said)
			} else {
				t.oddZone = t.oddZone || !t.take(Times, plainZone.ReplaceAllString(said, "$1"))
			}
		}
		t.readWords(text, len(row) == 2 && titleAmount.MatchString(row[1]))
	}
	return t
}

// readWords takes the units and zones of a row, but for those that belong to a number or a time stamp. A row that labels an
// amount, such as "Anschlussleistung in kW;500", counts only with a unit that would change the values.
func (t *title) readWords(text string, labelsAmount bool) {
	before := ""
	for _, at := range titleWords.FindAllStringIndex(text, -1) {
		word, bracketed := text[at[0]:at[1]], at[0] > 0 && strings.ContainsRune("([", rune(text[at[0]-1]))
		u, _ := unit.Parse(word)
		if (plainUnit.MatchString(word) || announces.MatchString(before)) && (bracketed || !titleAmount.MatchString(before)) &&
			(!labelsAmount || u.Exponent != 0) {
			t.take(Quantities, word)
		}
		if m := plainZone.FindStringSubmatch(word); m != nil && !(strings.Contains(before, ":") && stamp.MatchString(text)) {
			t.take(Times, m[1])
		}
		before = word
	}
}
