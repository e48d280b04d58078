package check

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// unconditional reports whether n holds no precondition, so that its line always applies.
func (p *Plan) unconditional(n *expr.Node) bool {
	unconditional := true
	n.Walk(func(atom *expr.Node) {
		c, err := p.Rules.Edition.Condition(atom.Ref)
		switch {
		case err != nil:
			unconditional = false
		case c.Class == book.Package:
			// The time conditions split by season and Sparte, and one branch always applies.
			unconditional = unconditional && (strings.HasPrefix(c.Ref, "UB") || c.Cond == nil)
		case c.Class != book.Hint && !c.IsFormat():
			unconditional = unconditional && onlyDemands(c.Predicate)
		}
	})
	return unconditional
}

// onlyDemands reports whether a predicate is made of demands alone.
func onlyDemands(predicate string) bool {
	terms := splitTop(predicate, " and ")
	return !slices.ContainsFunc(terms, func(term string) bool {
		return !strings.HasPrefix(term, "require(") && !strings.HasPrefix(term, "times(")
	})
}

var joints = map[expr.Op]string{expr.And: " and ", expr.Xor: " or ", expr.Or: " or "}

// words puts the preconditions of n into words, or else its demands.
func (p *Plan) words(n *expr.Node, demands bool) string {
	if n == nil {
		return ""
	}
	if n.Op == expr.Atom {
		return p.atomInWords(n.Ref, demands)
	}
	var parts []string
	for _, arg := range n.Args {
		text := p.words(arg, demands)
		if n.Op == expr.And && arg.Op > expr.And && strings.Contains(text, " or ") {
			text = "(" + text + ")"
		}
		if text != "" && !slices.Contains(parts, text) {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, joints[n.Op])
}

var timeConditions = map[string]string{
	"UB1": "the start of a day, midnight German time, written in UTC",
	"UB2": "the start of a gas day, 06:00 German time, written in UTC",
	"UB3": "the start of the receiver's power or gas day, written in UTC",
}

func (p *Plan) atomInWords(ref string, demands bool) string {
	c, err := p.Rules.Edition.Condition(ref)
	switch {
	case err != nil, c.Class == book.Hint:
		return ""
	case timeConditions[ref] != "":
		if demands {
			return timeConditions[ref]
		}
		return ""
	case c.Class == book.Package:
		return p.words(c.Cond, demands)
	case demands == (p.demanding[ref] || c.IsFormat()):
		return c.Text
	}
	return ""
}

// Meaning puts an expression of the table into words.
func (p *Plan) Meaning(x *expr.Expr) string {
	statuses := map[expr.Status]string{expr.Muss: "required", expr.X: "required", expr.Soll: "expected", expr.Kann: "optional"}
	var parts []string
	for _, c := range x.Clauses {
		text := statuses[c.Status]
		if when := p.words(c.Cond, false); when != "" {
			text += " when " + when
		}
		if demands := p.words(c.Cond, true); demands != "" {
			text += " (" + demands + ")"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

// Demands puts into words what an expression asks of a value.
func (p *Plan) Demands(x *expr.Expr) string { return p.words(x.Clauses[0].Cond, true) }

func (p *Plan) requiredInWords(c *clause) string {
	if when := p.words(c.source, false); when != "" {
		return "is required when " + when
	}
	if demands := p.words(c.source, true); demands != "" {
		return "is required: " + demands
	}
	return "is required"
}

func (p *Plan) onlyWhen(r *rule) string {
	var parts []string
	for _, c := range r.clauses {
		if when := p.words(c.source, false); when != "" {
			parts = append(parts, when)
		}
	}
	if parts == nil {
		return "only under this rule: " + p.words(r.clauses[0].source, true)
	}
	return "only when " + strings.Join(parts, ", or when ")
}

// demandInWords explains a broken demand. Where the rule offers a choice of formats, it names them all.
func (p *Plan) demandInWords(c *clause, d *demand) string {
	if d.text != "" {
		return d.text
	}
	if all := p.words(c.source, true); c.source.Op > expr.And && d.condition.IsFormat() && all != d.condition.Text {
		if p.words(c.source, false) != "" {
			all += ", whichever its conditions choose"
		}
		return all
	}
	return d.condition.Text + " [" + d.condition.Ref + "]"
}
