package referee

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
)

// useCases parts a message by the name of the table. Each gets the head and its Vorgänge; a row of a list goes with the Vorgang before it.
func (m message) useCases() map[string]message {
	pid := func(segments []segment) string { return first(segments, "RFF", "Z13").at(0, 1) }
	head, vorgaenge := m.vorgaenge()
	switch {
	case m.kind() == "APERAK" && first(m, "BGM", "").at(0, 0) == "312":
		return map[string]message{"Anerkennungsmeldung": m}
	case m.kind() == "APERAK":
		return map[string]message{"Fehlermeldung": m}
	case m.kind() == "CONTRL" && first(m, "UCI", "").at(3, 0) == "7":
		return map[string]message{"Empfangsbestaetigung": m}
	case m.kind() == "CONTRL" && first(m, "UCM", "").tag == "":
		return map[string]message{"Syntaxfehler_Uebertragungsdatei": m}
	case m.kind() == "CONTRL":
		return map[string]message{"Syntaxfehler_Nachricht": m}
	case vorgaenge == nil:
		return map[string]message{pid(m): m}
	}
	parts, name := map[string]message{}, ""
	for _, v := range vorgaenge {
		if own := pid(v); own != "" {
			name = own
		}
		if parts[name] == nil {
			parts[name] = slices.Clone(head)
		}
		parts[name] = append(parts[name], v...)
	}
	for name := range parts {
		parts[name] = append(parts[name], m[len(m)-1])
	}
	return parts
}

func (j *judge) checkUseCases(in interchange, m message) error {
	folder, parts := j.tables.folder(m, m.made(in)), m.useCases()
	if folder == "" {
		j.WithoutTable[m.kind()+":"+m.version()]++
	}
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		if digits(name) {
			j.UseCases[strings.Clone(name)]++
		} else {
			j.UseCases[strings.Clone(m.kind())]++
		}
		if folder == "" {
			continue
		}
		table, err := j.tables.table(folder, name)
		if err != nil {
			return err
		}
		if table == nil {
			j.find(useCase, m[0], fmt.Sprintf("this edition has no Prüfidentifikator %q", name))
			continue
		}
		j.ByTable[path.Join(strings.TrimPrefix(folder, "ahb/"), name)]++
		j.checkTable(in, parts[name], table)
		if err := j.checkAnswerCodes(folder, parts[name]); err != nil {
			return err
		}
	}
	return nil
}

func (j *judge) checkTable(in interchange, m message, table *node) {
	segments := []segment(m)
	if table.opener().key == "UNB" {
		segments = slices.Concat([]segment{in.unb}, segments, []segment{in.unz})
	}
	whole := match(table, segments, nil)
	for _, s := range whole.strays {
		j.find(s.rule, s.segment, "the table does not have it here")
	}
	head, _ := m.cut(append([]string{"ERC"}, openers[m.kind()]...)...)
	j.checkGroup(whole, &scope{in, m, head, m[len(head):], first(m, "DTM", "137").at(0, 1), map[string]bool{}})
}

func (j *judge) checkGroup(group *instance, within *scope) {
	at, counts := place{scope: within, group: group}, map[*node]int{}
	for _, part := range group.parts {
		if counts[part.node]++; counts[part.node] == 1 && j.need(part.status, at) == forbidden {
			j.find(excluded, part.segments[0], "no condition holds of "+part.status.String())
		}
		if part.most == 0 {
			j.NotEvaluated++
		} else if counts[part.node] == part.most+1 {
			j.find(repetition, part.segments[0], fmt.Sprintf("%s comes at most %d times", part.node, part.most))
		}
		switch {
		case part.children == nil:
			j.checkElements(part.node, part.segments[0], at)
		case group.key == "" && part.segments[0].tag == within.body[0].tag:
			j.checkGroup(part, within.part(part.segments))
		default:
			j.checkGroup(part, within)
		}
	}
	for _, child := range group.children {
		if counts[child] == 0 && j.need(child.status, at) == required {
			j.find(missingSegment, group.segments[0], fmt.Sprintf("wants %s: %s", child, child.status))
		}
	}
}

func (j *judge) need(s status, at place) need {
	n := s.need(at)
	if n == undecided {
		j.NotEvaluated++
	}
	return n
}

func (j *judge) checkElements(n *node, s segment, at place) {
	for p, value := range s.values() {
		if sl := n.slotAt(p); value != "" && sl == nil {
			j.find(surplusElement, s, fmt.Sprintf("%s has no %s", n, p))
		} else if value != "" {
			j.checkValue(sl, s, value, at)
		}
	}
	for _, sl := range n.slots {
		// The split marks have rules of their own. The table of 13013 always wants 0070, which its MIG forbids on a list in one part.
		if sl.filledIn(s) || (s.tag == "UNH" && sl.element >= 2) {
			continue
		}
		wanted := slices.Clone(sl.free)
		for _, st := range sl.codes {
			wanted = append(wanted, st...)
		}
		if j.need(wanted, at) == required {
			j.find(missingElement, s, fmt.Sprintf("wants %s at %s", sl.id, sl.position))
		}
	}
}

func (j *judge) checkValue(sl *slot, s segment, value string, at place) {
	st := sl.codes[value]
	if st == nil {
		st = sl.free
	}
	withValue := place{at.scope, at.group, value}
	switch {
	case st == nil:
		j.find(code, s, fmt.Sprintf("%s takes %s", sl.id, strings.Join(slices.Sorted(maps.Keys(sl.codes)), ", ")))
	case sl.codes[value] == nil && !sl.format.fits(value, s.decimal):
		j.find(elementFormat, s, sl.id+" wants "+sl.format.text)
	case st.need(at) == forbidden:
		j.find(excluded, s, fmt.Sprintf("no condition holds of %s: %s", sl.id, st))
	case j.need(st, withValue) == forbidden:
		j.find(formatCondition, s, fmt.Sprintf("%s wants %s", sl.id, st))
	case sl.format.class == "n" && !decimals(3)(withValue) && !ownPrecision.MatchString(st.String()):
		j.find(defaultPrecision, s, sl.id+" has at most three")
	}
}

// checkAnswerCodes looks each answer up in the list that is named beside it.
func (j *judge) checkAnswerCodes(folder string, m message) error {
	for _, s := range m {
		var answer, list string
		switch s.tag {
		case "STS":
			answer, list = s.at(2, 0), s.at(2, 1)
		case "AJT":
			answer, list = s.at(0, 0), s.at(1, 0)
		}
		if !strings.Contains(list, "_") {
			continue
		}
		codes, err := j.tables.answerCodes(folder, list)
		switch {
		case err != nil:
			return err
		case codes == nil:
			j.NotEvaluated++
		case !slices.Contains(codes, answer):
			j.find(answerCode, s, list+" has "+strings.Join(codes, ", "))
		}
	}
	return nil
}
