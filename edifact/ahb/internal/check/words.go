package check

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/say"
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

// statement is a condition, or several, in words.
type statement struct {
	say.Text
	// choice says that it offers alternatives, if only within a book's sentence.
	choice bool
}

// words puts the preconditions of n into words, or else its demands. It is zero if there are none.
func (p *Plan) words(n *expr.Node, demands bool) statement {
	if n == nil {
		return statement{}
	}
	if n.Op == expr.Atom {
		return p.atomInWords(n.Ref, demands)
	}
	var parts []say.Text
	choice := false
	for _, arg := range n.Args {
		part := p.words(arg, demands)
		if n.Op == expr.And && arg.Op > expr.And && part.choice {
			part.Text = texts.T("condition.bracketed").WithText("condition", part.Text)
		}
		if !part.IsZero() && !slices.ContainsFunc(parts, part.Equal) {
			parts, choice = append(parts, part.Text), choice || part.choice
		}
	}
	switch {
	case len(parts) == 0:
		return statement{}
	case len(parts) == 1:
		return statement{parts[0], choice}
	case n.Op == expr.And:
		return statement{texts.T("condition.all").WithTexts("conditions", parts), choice}
	}
	return statement{texts.T("condition.any").WithTexts("conditions", parts), true}
}

var timeConditions = map[string]statement{
	"UB1": {texts.T("condition.start_of_power_day"), false},
	"UB2": {texts.T("condition.start_of_gas_day"), false},
	"UB3": {texts.T("condition.start_of_receivers_day"), true},
}

func (p *Plan) atomInWords(ref string, demands bool) statement {
	c, err := p.Rules.Edition.Condition(ref)
	switch {
	case err != nil, c.Class == book.Hint:
	case !timeConditions[ref].IsZero():
		if demands {
			return timeConditions[ref]
		}
	case c.Class == book.Package:
		return p.words(c.Cond, demands)
	case demands == (p.demanding[ref] || c.IsFormat()):
		return statement{sentenceOf(c), strings.Contains(c.Text, " or ")}
	}
	return statement{}
}

func sentenceOf(c *book.Condition) say.Text {
	if c.Text == "" {
		return say.Text{}
	}
	return texts.T("condition.sentence").With("rule", c.Text)
}

var (
	alwaysRequired = texts.T("presence.required")
	statuses       = map[expr.Status]say.Text{
		expr.Muss: alwaysRequired, expr.X: alwaysRequired, expr.Soll: texts.T("presence.expected"), expr.Kann: texts.T("presence.optional"),
	}
)

// Meaning puts an expression of the table into words. It is zero for one that says no more than "required".
func (p *Plan) Meaning(x *expr.Expr) say.Text {
	var parts []say.Text
	for _, c := range x.Clauses {
		text := statuses[c.Status]
		if when := p.words(c.Cond, false); !when.IsZero() {
			text = texts.T("presence.when").WithText("presence", text).WithText("condition", when.Text)
		}
		if demands := p.words(c.Cond, true); !demands.IsZero() {
			text = texts.T("presence.with_demands").WithText("presence", text).WithText("demands", demands.Text)
		}
		parts = append(parts, text)
	}
	if meaning := say.Joined(parts...); !meaning.Equal(alwaysRequired) {
		return meaning
	}
	return say.Text{}
}

func (p *Plan) requiredInWords(c *clause) say.Text {
	if when := p.words(c.source, false); !when.IsZero() {
		return texts.T("content.required_when").WithText("condition", when.Text)
	}
	if demands := p.words(c.source, true); !demands.IsZero() {
		return texts.T("content.required_as").WithText("demands", demands.Text)
	}
	return Required()
}

// Required is said of what is missing.
func Required() say.Text { return texts.T("content.required") }

func (p *Plan) onlyWhen(r *rule) say.Text {
	var parts []say.Text
	for _, c := range r.clauses {
		if when := p.words(c.source, false); !when.IsZero() {
			parts = append(parts, when.Text)
		}
	}
	if parts == nil {
		return texts.T("condition.only_under_rule").WithText("demands", p.words(r.clauses[0].source, true).Text)
	}
	return texts.T("condition.only_when").WithTexts("conditions", parts)
}

// surplusInWords is said of what the table lacks, and so has no rule for, or else rules out.
func (p *Plan) surplusInWords(r *rule) say.Text {
	if r == nil {
		return texts.T("content.not_in_table").With("pid", p.PID).With("useCase", p.Name)
	}
	return texts.T("content.ruled_out").WithText("condition", p.onlyWhen(r))
}

// demandInWords explains a broken demand. Where the rule offers a choice of formats, it names them all.
func (p *Plan) demandInWords(c *clause, d *demand) say.Text {
	if !d.text.IsZero() {
		return d.text
	}
	if c.source.Op > expr.And && d.condition.IsFormat() {
		switch all := p.words(c.source, true).Text; {
		case all.Equal(sentenceOf(d.condition)):
		case p.words(c.source, false).IsZero():
			return all
		default:
			return texts.T("condition.chooses_format").WithText("formats", all)
		}
	}
	return texts.T("condition.numbered").With("rule", d.condition.Text).With("number", d.condition.Ref)
}

// Pattern describes a format code of DTM 2379. It is zero for an unknown one.
func Pattern(format string) say.Text {
	switch format {
	case "802":
		return texts.T("date_form.months")
	case value.NoticeFormat:
		return texts.T("date_form.notice_period")
	}
	return say.Plain(value.Notation(format))
}
