package referee

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// place is where a condition is asked.
type place struct {
	*scope
	group *instance // the innermost one around it
	// value is set when its form is asked about. When it is only asked whether a value must be there, every format holds.
	value string
}

// scope is a Vorgang with the head of its message, or else a whole message.
type scope struct {
	in         interchange
	message    message
	head, body []segment
	sent       string          // DTM+137
	has        map[string]bool // by pattern
}

func always(t truth) condition { return func(place) truth { return t } }

var (
	presence    = regexp.MustCompile(`^Wenn (?:in dieser SG4,? )?(?:das )?(?:(SG\d+) )?` + quoted + ` (nicht )?vorhanden(?: ist)?\.?$`)
	exactlyOnce = regexp.MustCompile(`genau einmal je SG4 IDE|^Pro Nachricht ist die SG\d+ genau einmal|nur einmal je UNH`)
)

const quoted = `([A-Z]{3}(?:[+:][A-Z0-9]*)+)(?: \([^()]*\))?`

// book has the conditions of one type and format version, by number.
type book struct {
	kind  string
	Texts map[string]prose `json:"conditions"`
}

type prose struct{ Text string }

// limitsToOne reports whether each clause says "exactly once", and none has an alternative.
func (b book) limitsToOne(s status) bool {
	once := func(symbol string) bool {
		return symbol[0] == '[' && exactlyOnce.MatchString(b.Texts[strings.Trim(symbol, "[]")].Text)
	}
	return !slices.ContainsFunc(s, func(c clause) bool {
		return strings.ContainsAny(c.text, "∨⊻") || !slices.ContainsFunc(symbols.FindAllString(c.text, -1), once)
	})
}

// condition goes by the number, or else by the text, if that only asks for a segment.
func (b book) condition(name string) condition {
	n, _ := strconv.Atoi(name)
	text := b.Texts[name].Text
	if test, known := formats[name]; known || (n >= 900 && n < 1000) || name == "494" {
		return ofValue(test)
	}
	if c, known := ofReplies[b.kind+" "+name]; known {
		return c
	}
	switch match := presence.FindStringSubmatch(text); {
	case n >= 500 && n < 900, n >= 2000 && exactlyOnce.MatchString(text):
		return always(neutral)
	case match != nil:
		return presenceOf(match[1], match[2], match[3] == "")
	}
	return always(unknown)
}

func ofValue(test func(place) bool) condition {
	return func(at place) truth {
		switch {
		case at.value == "":
			return yes
		case test == nil:
			return unknown
		}
		return truthOf(test(at))
	}
}

// presenceOf asks for a segment that is written like STS+7++E03. The texts are careless with separators, so only the
// order of the codes counts.
func presenceOf(group, pattern string, wanted bool) condition {
	words := strings.FieldsFunc(pattern, func(r rune) bool { return r == '+' || r == ':' })
	tag, codes, qualified := words[0], words[1:], !strings.HasPrefix(pattern[3:], "++")
	fits := func(s segment) bool {
		if s.tag != tag {
			return false
		}
		rest := codes
		for _, value := range s.values() {
			if len(rest) > 0 && value == rest[0] {
				rest = rest[1:]
			} else if qualified && value != "" && len(rest) == len(codes) {
				break
			}
		}
		return len(rest) == 0
	}
	return func(at place) truth {
		found, asked := at.has[pattern]
		if !asked {
			within := at.body
			if tag == "IDE" { // the head of a list asks for its rows
				within = at.message
			}
			found = slices.ContainsFunc(at.head, fits) || slices.ContainsFunc(within, fits)
			at.has[pattern] = found
		}
		// Within the group that the text names, it may mean this one or any.
		if found && strings.HasSuffix(at.group.key, "/"+group) && !slices.ContainsFunc(at.group.segments, fits) {
			return unknown
		}
		return truthOf(found == wanted)
	}
}

// part is the scope of one Vorgang.
func (s scope) part(vorgang []segment) *scope {
	s.body, s.has = vorgang, map[string]bool{}
	return &s
}

// ofReplies has the conditions of CONTRL. A fault lies on the deepest level that the CONTRL names. Those of APERAK follow from their
// text, or are among the general rules.
var ofReplies = map[string]condition{
	"CONTRL 2": func(at place) truth { return truthOf(first(at.group.segments, "UCS", "").tag == "") },
	"CONTRL 3": func(at place) truth { return truthOf(first(at.group.segments, "UCS", "").tag == "") },
	"CONTRL 5": func(at place) truth { return truthOf(first(at.group.segments, "UCD", "").tag == "") },
	"CONTRL 6": func(at place) truth { return truthOf(at.group.segments[0].at(1, 0) == "") },
	"CONTRL 8": func(at place) truth { return truthOf(at.group.segments[0].at(4, 0) != "") },
	"CONTRL 9": func(at place) truth { return truthOf(at.group.segments[0].at(4, 0) == "") },
}
