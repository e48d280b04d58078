package referee

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// bounds say how often something comes, if it is used at all.
type bounds struct{ least, most int }

func (b bounds) String() string {
	if b.most == math.MaxInt {
		return fmt.Sprint("at least ", b.least)
	}
	return fmt.Sprint(b.least, " to ", b.most)
}

var (
	repeatability = whole(`(?:Segment(?: bzw\. Segment)?gruppe ist|Ist|Pro (Nachricht|SG\d+)(?: LIN)? ist die SG\d+(?: \S+)??) ` +
		`(genau|nur|maximal|max\.|bis zu|mindestens) (ein|zwei|drei) ?[mM]al(?: je (UNH|SG\d+)(?: \S+)?)? anzugeben`)
	forEach = regexp.MustCompile(`^(?:Für jede (\S*ID im )?|Je |Segment(?:gruppe)? ist \S+ einmal für jede \S+-ID aus dem DE\d{4} der )` +
		`((?:SG\d+ )?` + quoted + `)(?: DE\d{4})?(?: ist)?(?: (?:genau|mindestens) einmal)?(?: die Segmentgruppe)? anzugeben$`)
)

// readRepeatability reads a plain text that gives a number. The bounds hold within the group per, which is empty for the message.
func readRepeatability(text string) (b bounds, per string, known bool) {
	found := repeatability.FindStringSubmatch(text)
	if found == nil {
		return b, "", false
	}
	switch n := numerals[found[3]]; found[2] {
	case "genau", "nur":
		b = bounds{n, n}
	case "mindestens":
		b = bounds{n, math.MaxInt}
	default:
		b = bounds{0, n}
	}
	if per = found[1] + found[4]; !isGroup(per) {
		per = ""
	}
	return b, per, true
}

// repeated reads a repeatability as a condition. One that wants a group for each of some segments holds if there is such a segment.
func repeated(text string) demand {
	if b, _, known := readRepeatability(text); known && b.least > 0 {
		return func(*node) condition { return always(neutral) }
	}
	found := forEach.FindStringSubmatch(text)
	if found == nil {
		return nil
	}
	if found[1] == "Messlokations-ID im " {
		found[2] += " DE3225 die ID der Messlokation"
	}
	q := readQuestion("Wenn " + found[2])
	return func(table *node) condition {
		present := q.in(table)
		return join(yes, []condition{present, always(unknown)})
	}
}

// boundsOf gives those that a line's repeatabilities set within the group around it. Each clause must have one, and no alternative.
func (b *book) boundsOf(s status, outer string) bounds {
	groups, open := strings.Split(outer, "/"), bounds{0, math.MaxInt}
	widest := bounds{math.MaxInt, 0}
	for _, c := range s {
		own := open
		for _, symbol := range symbols.FindAllString(c.text, -1) {
			if symbol == "∨" || symbol == "⊻" {
				return open
			}
			limits, per, known := readRepeatability(b.text(strings.Trim(symbol, "[]")))
			if known && per == groups[len(groups)-1] {
				own = limits
			} else if known && (per == "" || slices.Contains(groups, per)) {
				own.most = limits.most
			}
		}
		widest = bounds{min(widest.least, own.least), max(widest.most, own.most)}
	}
	return widest
}

var packageMark = whole(`(\d+P)(?:(\d+)\.\.(\d+|n))?`)

// packaged is a code that has one package and no other condition.
type packaged struct {
	bounds
	applies condition
}

func (b *table) packageOf(expression string) (p packaged, is bool) {
	found := packageMark.FindStringSubmatch(strings.TrimSuffix(strings.TrimPrefix(expression, "X ["), "]"))
	if found == nil || found[2] == "" {
		return p, false
	}
	p.least, _ = strconv.Atoi(found[2])
	if p.most, _ = strconv.Atoi(found[3]); found[3] == "n" {
		p.most = math.MaxInt
	}
	p.applies = b.precondition(found[1])
	return p, true
}

// checkPackages counts the codes over the repetitions of a segment, or of the group that it opens (AF 6.9). A package in a segment that
// cannot repeat by itself is counted over some larger group, and no source says which.
func (j *judge) checkPackages(variant *node, repeats []*instance, within *scope) {
	for _, sl := range variant.opener().slots {
		for _, code := range slices.Sorted(maps.Keys(sl.packages)) {
			p, count := sl.packages[code], 0
			for _, in := range repeats {
				if in.segments[0].at(sl.element, sl.component) == code {
					count++
				}
			}
			switch applies := p.applies(place{scope: within, group: repeats[0].outer}); {
			case applies == no, p.least <= count && count <= p.most:
			case applies != yes, variant.most == 1:
				j.NotEvaluated++
			default:
				j.find(packageCount, repeats[0].segments[0], fmt.Sprintf("the code %s comes %d times, and wants %s", code, count, p.bounds))
			}
		}
	}
}
