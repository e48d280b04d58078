package referee

import (
	"slices"
	"strconv"
	"strings"
)

// place is where a condition is asked.
type place struct {
	*scope
	group   *instance // the innermost one around it
	segment *instance // set for the condition of an element or a code
	// value is set when its form is asked about. When it is only asked whether a value must be there, every format holds.
	value string
}

// scope is a Vorgang with the head of its message, or else a whole message.
type scope struct {
	in                   interchange
	whole, head, vorgang *instance
	sent                 string                       // DTM+137
	answers              func(list string) answerList // empty if it is not at hand
	outOfTurn            func(at place) bool          // of a number that counts through the message
}

// reach is what a condition sees.
func (s *scope) reach() []*instance {
	if s.vorgang == nil {
		return []*instance{s.whole}
	}
	return []*instance{s.head, s.vorgang}
}

func always(t truth) condition { return func(place) truth { return t } }

// book has the conditions and packages of one type and format version, by number.
type book struct {
	kind       string
	Conditions map[string]struct{ Text string }
	Packages   map[string]string
	plain      map[string]string
	understood map[string]demand // nil for a text that is not
}

func newBook(kind string) *book {
	return &book{kind: kind, plain: map[string]string{}, understood: map[string]demand{}}
}

func (b *book) text(name string) string {
	if _, known := b.plain[name]; !known {
		b.plain[name] = plain(b.Conditions[name].Text)
	}
	return b.plain[name]
}

// table is a book as one of its tables uses it.
type table struct {
	*book
	root       *node
	conditions map[string]condition
}

func (b *table) condition(name string) condition {
	if b.conditions[name] == nil {
		b.conditions[name] = b.read(name)
	}
	return b.conditions[name]
}

// read goes by the number, or else by the text.
func (b *table) read(name string) condition {
	n, _ := strconv.Atoi(name)
	if test, known := formats[name]; known {
		return ofValue(func(at place) truth { return truthOf(test(at)) })
	}
	if c, known := ofReplies[b.kind+" "+name]; known {
		return c
	}
	switch mark := packageMark.FindStringSubmatch(name); {
	case mark != nil: // that a code may be used does not say that its element must be
		return join(no, []condition{b.precondition(mark[1]), func(at place) truth {
			if at.value == "" {
				return unknown
			}
			return yes
		}})
	case n >= 900 && n < 1000, n == 494:
		return ofValue(always(unknown))
	case n >= 500 && n < 900:
		return always(neutral)
	}
	if _, tried := b.understood[name]; !tried && n >= 2000 {
		b.understood[name] = repeated(b.text(name))
	} else if !tried {
		b.understood[name] = understand(b.text(name))
	}
	if b.understood[name] == nil {
		return always(unknown)
	}
	if words := twoTexts[b.kind+" "+name]; words != "" {
		if shorter := understand(strings.Replace(b.text(name), words, "", 1)); shorter != nil {
			return join(yes, []condition{b.understood[name](b.root), join(no, []condition{shorter(b.root), always(unknown)})})
		}
	}
	return b.understood[name](b.root)
}

// twoTexts has the conditions that a handbook prints with and without some words. They are decided where both readings agree.
var twoTexts = map[string]string{"UTILMD_Strom 106": " CAV+E02"}

// precondition is that of a package.
func (b *table) precondition(name string) condition {
	text, known := b.Packages[name]
	if known && text == "" {
		return always(yes)
	}
	if s, err := readStatus("X "+text, b.condition); known && err == nil {
		return s[0].when
	}
	return always(unknown)
}

func ofValue(test condition) condition {
	return func(at place) truth {
		if at.value == "" {
			return yes
		}
		return test(at)
	}
}

var partnerOfSparte = whole(`Wenn MP-ID in (?:SG\d+ )?NAD\+(MS|MR) aus Sparte (Strom|Gas)`)

// understand reads the plain text of a precondition, and returns nil if it has none of the known patterns.
func understand(text string) demand {
	if found := partnerOfSparte.FindStringSubmatch(text); found != nil {
		party := map[string]func(interchange) string{"MS": interchange.sender, "MR": interchange.receiver}[found[1]]
		return func(*node) condition { return func(at place) truth { return isOfSparte(party(at.in), found[2]) } }
	}
	if d := readBy(ofPeriods, text); d != nil {
		return d
	}
	if found := answerOfCluster.FindStringSubmatch(text); found != nil {
		return anyOfCluster(found[1], found[2])
	}
	if d := readBy(demands, text); d != nil {
		return func(table *node) condition { return ofValue(d(table)) }
	}
	if given, then, both := strings.Cut(text, " dann "); both {
		return implied(readQuestion(given), readBy(demands, then))
	}
	if q := readQuestion(text); q != nil {
		return q.in
	}
	var either []*question
	for part := range strings.SplitSeq(strings.TrimPrefix(text, "Wenn "), " oder ") {
		either = append(either, readQuestion("Wenn "+part))
	}
	if len(either) < 2 || slices.ContainsFunc(either, func(q *question) bool { return q == nil || q.negated || q.within != "" }) {
		return nil
	}
	return func(table *node) condition {
		var parts []condition
		for _, q := range either {
			parts = append(parts, q.in(table))
		}
		return join(yes, parts)
	}
}

// implied is a demand that holds only if a question does. The tables join such conditions by "and" and by "or", so it is neutral otherwise.
func implied(q *question, d demand) demand {
	if q == nil || d == nil {
		return nil
	}
	own := *q
	own.within = thisSegment
	return func(table *node) condition {
		here, anywhere, then := own.in(table), q.in(table), d(table)
		return func(at place) truth {
			if at.value == "" {
				return unknown
			}
			given := anywhere(at)
			if q.chain[0].tag == at.segment.key {
				given = here(at)
			}
			switch given {
			case no:
				return neutral
			case yes:
				return then(at)
			}
			return unknown
		}
	}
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
