package bookgen

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// place is the same in all editions: a segment by its number in the MIG, and a position in it.
type place struct {
	number string
	pos    position
}

// whole is the position that stands for a segment itself, with the group that it opens.
var whole = position{-1, -1}

// tableRule is what a table says of one place, in a form in which editions can be compared.
type tableRule struct {
	place
	// path and element name the place in a book, and within is the number of the segment or group that holds it.
	path, element, within string
	// cells holds the expressions by code. That of a free value, or of the whole, has none.
	cells map[string]string
	note  string
}

type tableRules []*tableRule

type rulesByPID map[string]tableRules

func (rules tableRules) find(p place) *tableRule {
	if i := slices.IndexFunc(rules, func(r *tableRule) bool { return r.place == p }); i >= 0 {
		return rules[i]
	}
	return nil
}

func (r *tableRule) equals(o *tableRule) bool { return o != nil && maps.Equal(r.cells, o.cells) }

var (
	hint = regexp.MustCompile(`∧?\[[5-8]\d\d\]`)
	// unconditional matches an expression that asks for formats at most.
	unconditional = regexp.MustCompile(`^X(\[(9\d\d|UB\d|1P[^\]]*)\]|[∧∨⊻()])*$`)
	abbreviations = strings.NewReplacer("Muss", "M", "Soll", "S", "Kann", "K", "(∧", "(", "X∧", "X", "M∧", "M", "S∧", "S", "K∧", "K")
)

// always reports whether an element is required whatever the message holds.
func (r *tableRule) always() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(r.cells)), unconditional.MatchString)
}

// essence is an expression without its blanks and hints.
func essence(expr string) string {
	return abbreviations.Replace(abbreviations.Replace(hint.ReplaceAllString(strings.Join(strings.Fields(expr), ""), "")))
}

func (e *edition) rules() rulesByPID {
	if e.comparable == nil {
		e.comparable = rulesByPID{}
		for _, t := range e.tables {
			uses, _ := resolve(e.root, t) // complete has resolved the same table
			e.comparable[t.PID] = addRules(nil, uses, t.PID, &tableRule{})
		}
	}
	return e.comparable
}

func addRules(rules tableRules, uses []*use, pid string, group *tableRule) tableRules {
	note := func(r *tableRule, text string) {
		if weakness(text) != "" {
			r.note = cmp.Or(r.note, text)
		}
	}
	for _, u := range uses {
		v, line := u.variant, group
		if v.number != group.number {
			path := strings.TrimPrefix(group.path+"/"+v.key, "/")
			line = &tableRule{place: place{v.number, whole}, path: path, within: group.number, cells: map[string]string{}}
			rules = append(rules, line)
		}
		line.cells[""] += essence(u.expr) + ";"
		note(line, u.note)
		for _, l := range u.elements {
			r := rules.find(place{v.number, l.Pos})
			if r == nil {
				r = &tableRule{
					place: place{v.number, l.Pos}, path: line.path, element: v.elementName(l.Pos),
					within: v.number, cells: map[string]string{},
				}
				rules = append(rules, r)
			}
			r.cells[placeholder(v.tag, l, pid)] = essence(l.Expr)
			note(r, l.Note)
		}
		rules = addRules(rules, u.members, pid, line)
	}
	return rules
}

// walkPaths visits the members of a group at any depth, each with the path that a book gives it.
func (v *variant) walkPaths(path string, visit func(*variant, string)) {
	for i, m := range v.members {
		inner := strings.TrimPrefix(path+"/"+m.key, "/")
		if i == 0 && v.group != "" {
			inner = path
		}
		visit(m, inner)
		m.walkPaths(inner, visit)
	}
}

func segmentsByNumber(root *variant) map[string]*variant {
	segments := map[string]*variant{}
	if root != nil {
		root.walk(func(v *variant) { segments[v.number] = v }) // A group's first segment comes after it.
	}
	return segments
}
