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
	within := scope{in: in, sent: first(m, "DTM", "137").at(0, 1), outOfTurn: m.turns(), answers: func(list string) answerList {
		codes, _ := j.tables.answerCodes(folder, list) // checkAnswerCodes has returned the error
		return codes
	}}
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
		if err := j.checkAnswerCodes(folder, parts[name]); err != nil {
			return err
		}
		j.checkTable(within, parts[name], table)
	}
	return nil
}

func (j *judge) checkTable(within scope, m message, table *node) {
	segments := []segment(m)
	if table.opener().key == "UNB" {
		segments = slices.Concat([]segment{within.in.unb}, segments, []segment{within.in.unz})
	}
	within.whole = match(table, segments, nil)
	for _, s := range within.whole.strays {
		j.find(s.rule, s.segment, "the table does not have it here")
	}
	within.head = &instance{node: table}
	for _, part := range within.whole.parts {
		if !part.isVorgang(m.kind()) {
			within.head.parts = append(within.head.parts, part)
		}
	}
	j.checkGroup(within.whole, &within, m.kind())
}

// isVorgang counts a fault in an APERAK as one.
func (in *instance) isVorgang(kind string) bool {
	tag := in.opener().key
	return in.outer.outer == nil && (tag == "ERC" || slices.Contains(openers[kind], tag))
}

func (j *judge) checkGroup(group *instance, within *scope, kind string) {
	at, repeats := place{scope: within, group: group}, map[*node][]*instance{}
	for _, part := range group.parts {
		repeats[part.node] = append(repeats[part.node], part)
		switch {
		case part.children == nil:
			j.checkElements(place{scope: within, group: group, segment: part})
		case part.isVorgang(kind):
			own := *within
			own.vorgang = part
			j.checkGroup(part, &own, kind)
		default:
			j.checkGroup(part, within, kind)
		}
	}
	for _, child := range group.children {
		switch need, found := j.need(child.status, at), repeats[child]; {
		case found == nil && need == required:
			j.find(missingSegment, group.segments[0], fmt.Sprintf("wants %s: %s", child, child.status))
		case found != nil && need == forbidden:
			j.find(excluded, found[0].segments[0], "no condition holds of "+child.status.String())
		case found != nil:
			j.checkRepeats(child, found)
			j.checkPackages(child, found, within)
		}
	}
}

func (j *judge) checkRepeats(variant *node, found []*instance) {
	most := variant.bounds.most
	if variant.most == 0 {
		j.NotEvaluated++
	} else {
		most = min(most, variant.most)
	}
	if len(found) > most {
		j.find(repetition, found[most].segments[0], fmt.Sprintf("%s comes at most %d times", variant, most))
	} else if len(found) < variant.bounds.least {
		j.find(repetition, found[0].segments[0], fmt.Sprintf("%s comes at least %d times", variant, variant.bounds.least))
	}
}

func (j *judge) need(s status, at place) need {
	n := s.need(at)
	if n == undecided {
		j.NotEvaluated++
	}
	return n
}

func (j *judge) checkElements(at place) {
	n, s := at.segment.node, at.segment.segments[0]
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
	withValue := place{at.scope, at.group, at.segment, value}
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
