package referee

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// reading is a pattern in the texts, and what it makes of the parts that it matches.
type reading[T any] struct {
	pattern *regexp.Regexp
	read    func(parts []string) T
}

const comparedTime = `([<>≤≥]) (?:(\d{12})\?\+00|(\d+\.\d+\.\d{4})(?: 0?0:00(?: Uhr)? gesetzlicher deutscher Zeit|$))`

// valueTests are what a question can ask of a value, besides being one of some codes.
var valueTests = []reading[func(string) bool]{
	{regexp.MustCompile(comparedTime), compareTime},
	{regexp.MustCompile(`<> (` + codeWord + `)$`), func(p []string) func(string) bool {
		return func(value string) bool { return value != p[0] }
	}},
	{regexp.MustCompile(`genau (\d+) Stellen$`), func(p []string) func(string) bool { return matches(`.{` + p[0] + `}`) }},
	{regexp.MustCompile(`im Format (n\d+(?:-n\d+)*)`), func(p []string) func(string) bool { return digitGroups(p[0]) }},
	{regexp.MustCompile(`an vierter Stelle (?:ein )?([A-Z](?: [A-Z])*)(?: oder ([A-Z]))? enthält$`), func(p []string) func(string) bool {
		return matches(`...[` + p[0] + p[1] + `].*`)
	}},
	{regexp.MustCompile(`(?:die ID (?:einer|der)|das Format der) (` + objects + `)(?:s-ID)?(?: hat)?`), func(p []string) func(string) bool {
		return matches(idShapes[p[0]])
	}},
}

const objects = `Marktlokation|Messlokation|Zählpunktbezeichnung|Netzlokation|Steuerbaren Ressource`

// idShapes tell the kinds of ID apart. Whether one is correct is for its format to say.
var idShapes = map[string]string{
	"Marktlokation": `\d{11}`, "Messlokation": `.{33}`, "Zählpunktbezeichnung": `.{33}`,
	"Netzlokation": `E.{10}`, "Steuerbaren Ressource": `C.{10}`,
}

// compareTime takes the parts of comparedTime. A day without a time, in the text or in the value, begins at midnight German time.
func compareTime(parts []string) func(string) bool {
	limit, err := time.Parse(minutes, parts[1])
	if err != nil {
		limit, _ = time.ParseInLocation("2.1.2006", parts[2], berlin)
	}
	results := map[string][]int{"<": {-1}, "≤": {-1, 0}, "≥": {0, 1}, ">": {1}}[parts[0]]
	return func(value string) bool {
		at, err := time.Parse(minutes+"-07", value)
		if err != nil {
			at, err = time.ParseInLocation("20060102", value, berlin)
		}
		return err == nil && slices.Contains(results, at.Compare(limit))
	}
}

// demand is a condition on the value at which it stands, within one table.
type demand func(table *node) condition

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }

func ofText(test func(string) bool) demand {
	return func(*node) condition { return func(at place) truth { return truthOf(test(at.value)) } }
}

const sourceOfValue = `(?:SG\d+ )?(` + quoted + `)`

// demands are the texts with the number of a precondition that say what a value must be.
var demands = []reading[demand]{
	{whole(`(?:Nur MP-ID|MP-ID nur) aus Sparte (Strom|Gas)`), func(p []string) demand {
		return func(*node) condition { return func(at place) truth { return isOfSparte(at.value, p[0]) } }
	}},
	{whole(`(?:Möglicher Wert:|(?:Es ist|Es muss|ist nur) der Code )(` + codeWord + `(?: oder ` + codeWord + `)*)(?: \pL+)?`),
		func(p []string) demand {
			return ofText(func(value string) bool { return isOneOf(value, strings.Split(p[0], " oder ")) })
		}},
	{whole(`(?:Der Wert muss|muss der hier genannte Zeitpunkt) ` + comparedTime + ` sein`), func(p []string) demand {
		return ofText(compareTime(p))
	}},
	{whole(`Es ist ein Monatserster 0 Uhr anzugeben`), func([]string) demand {
		return ofText(func(value string) bool { return germanTime(value, "02 15:04") == "01 "+powerDay })
	}},
	{whole(`(?:Es )?sind nur (?:Antwortc|C)odes aus dem (?:EBD-)?Cluster (.+) (?:möglich|erlaubt)`), ofCluster},
	{whole(`Der hier angegebene Code des Prüfschritts muss im EBD dem Cluster (.+) zugeordnet sein`), ofCluster},
	{whole(`A-Code aus Cluster (.+)`), ofCluster},
	{whole(`Es ist derselbe Wert wie im ` + sourceOfValue + ` DE(\d{4}) einzutragen`),
		func(p []string) demand { return copied(p[0], p[1]) }},
	{whole(`(?:Wert muss identisch mit|Es ist die \S+-ID vom) DE(\d{4}) aus (?:dem|einem passenden) ` +
		sourceOfValue + ` (?:sein|einzutragen)`), func(p []string) demand { return copied(p[1], p[0]) }},
	{whole(`Es ist eine \S+-ID aus dem DE(\d{4}) von einem ` + sourceOfValue + ` zu nennen`),
		func(p []string) demand { return copied(p[1], p[0]) }},
	{whole(`Es ist der Wert einzutragen der sich aus der Wiederholungshäufigkeit des ` + sourceOfValue + ` ergibt\. Bedeutet.*`), numbered},
}

// readBy returns nil if a plain text has none of the patterns.
func readBy(readings []reading[demand], text string) demand {
	for _, d := range readings {
		if found := d.pattern.FindStringSubmatch(text); found != nil {
			return d.read(found[1:])
		}
	}
	return nil
}

// isOfSparte goes by who gave the MP-ID out. A GLN does not tell.
func isOfSparte(id, sparte string) truth {
	if !mpID.MatchString(id) || (id[:2] != "98" && id[:2] != "99") {
		return unknown
	}
	return truthOf((id[:2] == "99") == (sparte == "Strom"))
}

// amongQuoted hands a test the segments of the Vorgang that a text quotes. Without any, the answer is none.
func amongQuoted(text, element string, none truth, test func(at place, t target, found []*instance) truth) demand {
	p := quote{element: element}
	p.read("", text)
	return func(table *node) condition {
		bound := sync.OnceValue(func() target { return p.in(table, false) })
		return func(at place) truth {
			var found []*instance
			for _, part := range at.reach() {
				found = slices.AppendSeq(found, bound().find(part))
			}
			if found == nil {
				return none
			}
			return test(at, bound(), found)
		}
	}
}

// copied wants the value that an element has in one of the quoted segments.
func copied(text, element string) demand {
	return amongQuoted(text, element, unknown, func(at place, t target, found []*instance) truth {
		return truthOf(slices.ContainsFunc(found, func(s *instance) bool { return slices.Contains(t.values(s), at.value) }))
	})
}

// numbered wants the place of this segment among the quoted ones.
func numbered(parts []string) demand {
	return amongQuoted(parts[0], "", neutral, func(at place, _ target, found []*instance) truth {
		if i := slices.Index(found, at.segment); i >= 0 {
			return truthOf(at.value == strconv.Itoa(i+1))
		}
		return neutral // another condition numbers this one
	})
}
