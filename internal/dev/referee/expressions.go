package referee

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

type truth int

const (
	neutral truth = iota // a hint, or no condition at all
	yes
	no
	unknown
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// condition is an expression in brackets, or several that are joined.
type condition func(place) truth

// join makes "and" of the decisive value no, and "or" of yes.
func join(decisive truth, parts []condition) condition {
	return func(at place) (all truth) {
		for _, part := range parts {
			switch t := part(at); {
			case t == decisive:
				return t
			case t != neutral && all != unknown:
				all = t
			}
		}
		return all
	}
}

// status is a line's expression, such as "Muss [1] Soll [2]".
type status []clause

type clause struct {
	word byte // M, S, K or X
	text string
	when condition
}

func (s status) String() string {
	var texts []string
	for _, c := range s {
		texts = append(texts, c.text)
	}
	return strings.Join(texts, " ")
}

// need is what a status asks of the sender. Of two clauses the higher need wins.
type need int

const (
	forbidden need = iota
	optional
	undecided
	required
)

// need also requires a Soll whose precondition holds, since the sender is judged (AF 6.5).
func (s status) need(at place) (highest need) {
	for _, c := range s {
		switch t := c.when(at); {
		case t == no:
		case t == unknown:
			highest = max(highest, undecided)
		case c.word == 'K', c.word == 'S' && t == neutral:
			highest = max(highest, optional)
		default:
			highest = required
		}
	}
	return highest
}

var (
	clauses = regexp.MustCompile(`(Muss|Soll|Kann|[MSKX])([^MSKX]*)`)
	symbols = regexp.MustCompile(`\[[^\]]+\]|\S`)
)

func readStatus(text string, conditions func(name string) condition) (s status, err error) {
	found := clauses.FindAllStringSubmatch(text, -1)
	for _, match := range found {
		p := parser{symbols.FindAllString(match[2], -1), conditions, match[1] == "X"}
		if when := p.alternatives(); len(p.rest) == 0 {
			s = append(s, clause{match[1][0], strings.TrimSpace(match[0]), when})
		}
	}
	if len(s) == 0 || len(s) < len(found) {
		return nil, fmt.Errorf("cannot read the expression %q", text)
	}
	return s, nil
}

type parser struct {
	rest       []string
	conditions func(name string) condition
	ofValue    bool
}

func (p *parser) take(symbols ...string) bool {
	found := len(p.rest) > 0 && slices.Contains(symbols, p.rest[0])
	if found {
		p.rest = p.rest[1:]
	}
	return found
}

// alternatives reads ⊻ as ∨. The tables put it between formats that one value can both have, and tell those apart by hints.
func (p *parser) alternatives() condition {
	var parts []condition
	hinted := false
	for more := true; more; more = p.take("∨", "⊻") {
		before := p.rest
		parts = append(parts, p.conjunction())
		hinted = hinted || (len(before) == len(p.rest)+1 && isHint(before[0]))
	}
	either := join(yes, parts)
	if !hinted || !p.ofValue {
		return either
	}
	// One kind of value that is allowed is described by a hint alone, such as the OBIS codes of a list that the referee lacks.
	return func(at place) truth {
		if t := either(at); t != no {
			return t
		}
		return unknown
	}
}

var isHint = matches(`\[[5-8]\d\d\]`)

func (p *parser) conjunction() condition {
	var parts []condition
	for {
		switch {
		case p.take("∧"):
		case p.take("("):
			parts = append(parts, p.alternatives())
			p.take(")")
		case len(p.rest) > 0 && p.rest[0][0] == '[':
			parts, p.rest = append(parts, p.conditions(strings.Trim(p.rest[0], "[]"))), p.rest[1:]
		default:
			return join(no, parts)
		}
	}
}
