package vendorlive

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/marktid"
)

// The samples are edited as text, a segment to a line, so that all else stays as the vendor wrote it.

const minutes = "200601021504"

var compiled sync.Map

// compile makes a pattern match line by line.
func compile(pattern string) *regexp.Regexp {
	re, known := compiled.Load(pattern)
	if !known {
		re, _ = compiled.LoadOrStore(pattern, regexp.MustCompile("(?m)"+pattern))
	}
	return re.(*regexp.Regexp) //nolint:forcetypeassert // nothing else is stored
}

// find is what the first group of a pattern matches, or empty.
func find(text, pattern string) string {
	if found := compile(pattern).FindStringSubmatch(text); found != nil {
		return found[1]
	}
	return ""
}

func replace(text, pattern, with string) string {
	return compile(pattern).ReplaceAllString(text, with)
}

// rewrite replaces what the second group of a pattern matches. The first group comes before it, and stays.
func rewrite(text, pattern string, change func(string) string) string {
	re := compile(pattern)
	return re.ReplaceAllStringFunc(text, func(match string) string {
		groups := re.FindStringSubmatch(match)
		return groups[1] + change(groups[2]) + match[len(groups[1])+len(groups[2]):]
	})
}

// marktlokationen finds the IDs of Marktlokationen.
const marktlokationen = `^(LOC\+172\+|RFF\+Z18:)(\d{11})'`

func hasWrongCheckDigit(text string) bool {
	id := find(text, `^LOC\+172\+(\d{11})'`)
	return id != "" && marktid.CheckMaLo(id) != nil
}

// readdress gives a sample the scene's parties and location. A wrong check digit stays wrong.
func (s *scene) readdress(text string) string {
	named := func(id string) string { return id + "::" + marktid.Agency(id) }
	text = replace(text, `^(UNB\+[^+]+)\+[^+]+\+[^+]+`,
		fmt.Sprintf("${1}+%s:%s+%s:%s", s.partner, marktid.Qualifier(s.partner), s.party, marktid.Qualifier(s.party)))
	involved := bystander(s.sparte, lf)
	if strings.Contains(text, "BGM+Z22+") { // a Netzbetreiberwechsel names the former grid operator
		involved = bystander(s.sparte, nb)
	}
	for qualifier, id := range map[string]string{"MS": s.partner, "MR": s.party, "VY": involved, "DEB": bystander(s.sparte, msb)} {
		text = replace(text, `^(NAD\+(?:`+qualifier+`)\+)[^']+`, "${1}"+named(id))
	}
	text = rewrite(text, marktlokationen, func(id string) string {
		if marktid.CheckMaLo(id) != nil {
			return s.malo[:10] + strconv.Itoa((int(s.malo[10]-'0')+1)%10)
		}
		return s.malo
	})
	text = replace(text, `^(LOC\+172\+|RFF\+Z19:)DE\w{31}'`, "${1}"+s.melo+"'")
	text = replace(text, `^(LOC\+Z0[46]\+)\w+`, "${1}"+strings.ToUpper(strconv.FormatInt(int64(s.index), 36)))
	return replace(text, `\+\d{5}\+DE'`, "+"+s.postcode()+"+DE'")
}

// agreedDates finds the instants from or up to which something is agreed. Those of values and reports stay in the past.
const agreedDates = `^(DTM\+(?:76|92|93|155|157|158|159|203|471|Z02|Z07|Z08):)(\d{12})\?`

// redate moves the agreed dates by whole years, the first into the year after next. Each keeps its German time of day.
func redate(text string, today time.Time) string {
	first, err := strconv.Atoi(find(text, strings.Replace(agreedDates, `^(`, `^(?:`, 1)))
	if err != nil {
		return text
	}
	years := today.Year() + 2 - first/1e8
	text = rewrite(text, `^(DTM\+(?:Z09|157):)(\d{4})(?:\d\d:610|:602)'`, func(year string) string {
		number, _ := strconv.Atoi(year)
		return strconv.Itoa(number + years)
	})
	return moveDates(text, agreedDates, func(t time.Time) time.Time { return t.AddDate(years, 0, 0) })
}

func moveDates(text, pattern string, move func(time.Time) time.Time) string {
	return rewrite(text, pattern, func(written string) string {
		t, _ := time.Parse(minutes, written)
		return move(t.In(calendar.Berlin)).UTC().Format(minutes)
	})
}

// seal makes a text a new file of this minute, and counts the segments that repairs have left.
func seal(text string) string {
	now, reference := time.Now().UTC(), testmarket.Reference()
	text = replace(text, `^(UNB(?:\+[^+]+){3})\+[^+]+\+[^+']+`, "${1}+"+now.Format("060102:1504")+"+"+reference)
	text = replace(text, `^(UNZ\+\d+\+)[^']+`, "${1}"+reference)
	text = replace(text, `^(DTM\+137:)\d{12}`, "${1}"+now.Format(minutes))
	count := strings.Count(text[strings.Index(text, "UNH+"):strings.Index(text, "UNZ+")], "\n")
	return replace(text, `^UNT\+\d+`, "UNT+"+strconv.Itoa(count))
}

// repair is a small edit without which a sample cannot reach its process.
type repair func(*scene)

// edit makes a repair of a pattern, which must occur.
func edit(pattern, with string) repair {
	return func(s *scene) {
		before := s.text
		s.text = replace(s.text, pattern, with)
		require.NotEqual(s.T, before, s.text, "nothing to repair at %s", pattern)
	}
}

func drop(segment string) repair { return edit(`^`+segment+`.*\n`, "") }

// inEdition names an edition that has a book.
func inEdition(version string) repair { return edit(`^(UNH\+.*:UN:)[^+']+`, "${1}"+version) }

func rightCheckDigit(s *scene) { s.text = replace(s.text, marktlokationen, "${1}"+s.malo+"'") }

// atStartOfDay moves the dates to where a day of the scene's Sparte begins.
func atStartOfDay(s *scene) {
	s.text = moveDates(s.text, strings.Replace(agreedDates, "76|", "76|293|", 1), func(t time.Time) time.Time {
		return s.sparte.DayStart(t.Date())
	})
}

// refer sets a reference, if the message has it.
func (s *scene) refer(qualifiers, to string) {
	s.text = replace(s.text, `^(RFF\+(?:`+qualifiers+`):)[^']+`, "${1}"+to)
}
