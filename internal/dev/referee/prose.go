package referee

import (
	"regexp"
	"slices"
	"strings"
)

// question is a precondition that asks what a message holds, such as "Wenn in dieser SG8 das CCI+++ZA6 CAV+E02 vorhanden".
type question struct {
	within   string  // a group around the place, thisSegment, or empty where the text does not say
	chain    []quote // each lies in the group of the one before
	negated  bool
	compares bool           // it asks of the one value that it names, and not whether there is such a one
	times    func(int) bool // set if it asks how often
}

const thisSegment = "segment"

// quote is a segment as a text writes it, such as SG4 STS+7++E01/E03, and what it says of one of its data elements.
type quote struct {
	group, tag string
	codes      []quotedCode
	counted    bool // it writes xxx for the places before a code
	element    string
	test       func(string) bool
}

type quotedCode struct {
	position
	choices []string
}

const (
	codeWord = `(?:\d-\w+;[\w.]+|\d+(?:-\d+)+|[A-Z0-9][A-Z0-9_]*)` // plain writes the colon of an OBIS code as a semicolon
	codeList = codeWord + `(?:/` + codeWord + `)*`
	quoted   = `[A-Z]{3}(?:[+:](?:xxx|` + codeList + `)?)+`
	same     = `(?:diese[rms]|de[rms] ?selben|selben)`
)

var (
	aside = regexp.MustCompile(`\([^()]*\)`)
	// spellings has what the texts write in several ways, and the one way in which the patterns expect it.
	spellings = []struct {
		of *regexp.Regexp
		to string
	}{
		{regexp.MustCompile(`[„“”"]|\.\s*$|\(\pL+ `), ""},
		{regexp.MustCompile(`\s+`), " "},
		{regexp.MustCompile(` ?/ ?`), "/"},
		{regexp.MustCompile(`(\d-\w+)\??:(\d)`), "$1;$2"},
		{regexp.MustCompile(`([+:]) ([A-Z0-9]{2})`), "$1$2"},
		{regexp.MustCompile(`(SG\d+)\+([A-Z]{3}\+)`), "$1 $2"},
		{regexp.MustCompile(`/CAV\+`), " CAV+"},
		{regexp.MustCompile(`\b(CCI|CAV)[ =]([A-Z][A-Z0-9]\d)\b`), "$1+$2"},
		{regexp.MustCompile(`\+XXX`), "+xxx"},
		{regexp.MustCompile(`\bS(\d+ LIN)`), "SG$1"},
		{regexp.MustCompile(`(DE\d{4}) (?:des|von) ((?:SG\d+ )?[A-Z]{3}\S*)`), "$2 $1"},
		{regexp.MustCompile(` ?= ?`), " = "},
		{regexp.MustCompile(` ?,`), ""},
		{regexp.MustCompile(`^wenn`), "Wenn"},
	}
)

// plain leaves out what only explains.
func plain(text string) string {
	for aside.MatchString(text) {
		text = aside.ReplaceAllString(text, " ")
	}
	for _, s := range spellings {
		text = s.of.ReplaceAllString(text, s.to)
	}
	return strings.TrimSpace(text)
}

var (
	inGroup   = regexp.MustCompile(same + ` (SG\d+)`)
	inSegment = regexp.MustCompile(same + ` (?:Segments?|([A-Z]{3})\b)`)
	inWhole   = regexp.MustCompile(same + ` (?:Nachricht|SG\b)|innerhalb der Nachricht|im Vorgang`)
	howOften  = regexp.MustCompile(`(mehr als )?(ein|zwei|drei|fünf)mal|(mehr als )(ein)e?\b`)
	numerals  = map[string]int{"ein": 1, "zwei": 2, "drei": 3, "fünf": 5}

	isGroup, isElement, isQuote, isCodeList = matches(`SG\d+`), matches(`DE\d{4}`), matches(quoted), matches(codeList)

	// fillers are the words that change nothing. Any other word makes a text one that the referee does not understand.
	fillers = strings.Fields(`Wenn in im das der die dem ein eine einem einer mit = ist vorhanden enthalten Code Codes Wert von
		Angabe angegeben Artikelnummer Produkteigenschaft Zeitpunkt Meldepunkt`)
	negations = strings.Fields("nicht kein keine keinem keiner")
)

// readQuestion returns nil unless it understands every word of a plain text.
func readQuestion(text string) *question {
	if !strings.HasPrefix(text, "Wenn ") && !strings.HasSuffix(text, " vorhanden") {
		return nil
	}
	q := &question{}
	cut := func(pattern *regexp.Regexp, leave string) []string {
		found := pattern.FindStringSubmatch(text)
		if found != nil {
			text = strings.Replace(text, found[0], pattern.ReplaceAllString(found[0], leave), 1)
		}
		return found
	}
	if found := cut(inGroup, ""); found != nil {
		q.within = found[1]
	} else if cut(inSegment, "$1") != nil {
		q.within = thisSegment
	}
	cut(inWhole, "")
	if found := cut(howOften, ""); found != nil {
		n, more := numerals[found[2]+found[4]], found[1]+found[3] != ""
		q.times = func(count int) bool { return (more && count > n) || (!more && count == n) }
	}
	var test func(string) bool
	for _, t := range valueTests {
		if found := cut(t.pattern, ""); found != nil && test == nil {
			test, q.compares = t.read(found[1:]), true
		} else if found != nil {
			return nil
		}
	}
	if !q.readWords(strings.Fields(text)) {
		return nil
	}
	if last := &q.chain[len(q.chain)-1]; test != nil {
		if last.test != nil || q.negated || len(q.chain) > 1 {
			return nil
		}
		if last.test = test; last.element == "" && last.tag == "DTM" {
			last.element = "2380"
		} else if last.element == "" {
			return nil
		}
	}
	return q
}

// readWords gives an element and its codes to the segment before them, or else to the first one.
func (q *question) readWords(words []string) bool {
	q.chain = []quote{{}}
	group := ""
	for _, word := range words {
		last := &q.chain[len(q.chain)-1]
		switch {
		case slices.Contains(fillers, word):
		case slices.Contains(negations, word) && !q.negated:
			q.negated = true
		case isGroup(word):
			group = word
		case isElement(word) && last.element == "":
			last.element = word[2:]
		case isQuote(word) || layouts[word] != nil:
			if last.tag != "" {
				q.chain = append(q.chain, quote{})
				last = &q.chain[len(q.chain)-1]
			}
			last.read(group, word)
			group = ""
		case isCodeList(word) && !isElement(word) && last.test == nil:
			last.test = func(value string) bool { return isOneOf(value, strings.Split(word, "/")) }
		default:
			return false
		}
	}
	// A bare tag only names the group or the segment that the text speaks of.
	bare := func(p quote) bool { return p.codes == nil && p.element == "" && p.test == nil }
	if q.chain[0].tag == "" && q.within == "" {
		q.within = thisSegment
	}
	if (bare(q.chain[len(q.chain)-1]) || q.chain[0].tag == "") && q.within != thisSegment {
		return false
	}
	q.chain = slices.DeleteFunc(q.chain, bare)
	return len(q.chain) == 1 || (len(q.chain) > 1 && q.within != thisSegment)
}

func (p *quote) read(group, text string) {
	p.group, p.tag = group, text[:3]
	for at, value := range (segment{separators: standard, text: text}).values() {
		if value == "xxx" {
			p.counted = true
		} else if value != "" {
			p.codes = append(p.codes, quotedCode{at, strings.Split(value, "/")})
		}
	}
}

var obisGroups = strings.NewReplacer("-", ".", ":", ".", ";", ".")

// isOneOf knows the letters that stand for any Kanal and Tarif in an OBIS code.
func isOneOf(value string, choices []string) bool {
	return slices.ContainsFunc(choices, func(choice string) bool {
		if !strings.Contains(choice, ";") {
			return value == choice
		}
		groups := func(code string) []string { return strings.Split(obisGroups.Replace(code), ".") }
		return slices.EqualFunc(groups(choice), groups(value), func(c, v string) bool { return c == v || c == "b" || c == "e" })
	})
}
