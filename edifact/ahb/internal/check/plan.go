package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/internal/say"
)

// Plan is a compiled table. It is safe for concurrent use.
type Plan struct {
	*book.Table
	Rules *Rules

	lines    []*line // by Variant.ID
	demands  []demand
	watched  []*Selector
	measured []*Value
	bounds   []*bound
	memos    int
	series   bool

	rules      map[*expr.Expr]*rule
	conditions map[string]term
	// demanding holds the conditions that make a demand; the others are preconditions.
	demanding map[string]bool
	// formats holds the format conditions that are one test of the value alone.
	formats    map[string]func([]byte) bool
	vocabulary map[string]Predicate
}

// line is what a table says of one variant.
type line struct {
	rule *rule
	// wanted are the members of a group that may be required.
	wanted   []wanted
	elements []element
	// inspect and missable have a bit for each element whose value, or whose absence, may be a fault.
	inspect, missable uint64
	// date is nil unless it holds one. welcome says that it may be there whatever the message holds.
	date    *dateLine
	welcome bool
}

// doubtful has a bit for each element of the segment that needs a look.
func (l *line) doubtful(n *Node) uint64 { return n.filled&l.inspect | ^n.filled&l.missable }

type wanted struct {
	index   int
	variant *book.Variant
	rule    *rule
	trigger *trigger
}

// element is what a table says of one element.
type element struct {
	*book.Element
	free  *rule
	codes []codeRule
	// rules are the distinct rules of all cells.
	rules []*rule
	// more says that a good value is not enough: it is an answer code or an amount, or a package wants others too.
	more bool
	// amount says that it is a number on whose decimals the table is silent.
	amount bool
}

type codeRule struct {
	word word
	code string
	rule *rule
}

// rule is a compiled expression.
type rule struct {
	expr    *expr.Expr
	clauses []clause
	// plain says that there is nothing to evaluate, and always that the item is required whatever the message holds.
	plain, always, mayDemand bool
	// harmless says that it permits whatever is there, since one of its clauses has nothing that is evaluated.
	harmless bool
	// minimum says that a package wants its code at least once.
	minimum bool
	// enough holds tests of the value alone. One that passes them all meets the rule.
	enough []func([]byte) bool
}

type clause struct {
	status expr.Status
	source *expr.Node
	// cond is nil if there are only hints. observed is the same, but slower: it can be traced and muted.
	cond, observed Condition
}

func (c *clause) result(x *Context) expr.Result {
	if x.Trace != nil || x.muted != nil {
		return c.observed(x)
	}
	return c.cond(x)
}

// demand is something that a condition requires of what is present.
type demand struct {
	condition *book.Condition
	code      string
	kind      Kind
	text      say.Text
}

// Condition is a compiled condition.
type Condition func(*Context) expr.Result

// Context is the place for which a condition is evaluated.
type Context struct {
	*Checker
	// Group is the innermost enclosing group.
	Group int32
	// Node is the segment or group concerned, or -1 if it is absent.
	Node    int32
	Variant *book.Variant
	// This is the value that is being checked, if any, and Element its place.
	This    []byte
	Element *book.Element
	// lacking says that This is a code that no repetition of the segment has.
	lacking bool
}

func (c *Checker) about(group, node int32, v *book.Variant) *Context {
	x := &c.context
	x.Group, x.Node, x.Variant, x.This, x.Element = group, node, v, nil, nil
	return x
}

// Always reports whether the table requires v in its group, whatever the message holds.
func (p *Plan) Always(v *book.Variant) bool { return p.lines[v.ID] != nil && p.lines[v.ID].rule.always }

// AlwaysFilled reports whether the table requires e in its segment, whatever the message holds.
func (p *Plan) AlwaysFilled(e *book.Element) bool {
	l := p.lines[e.Segment.ID]
	return l != nil && slices.ContainsFunc(l.elements[e.Index].rules, func(r *rule) bool { return r.always })
}

func (r *Rules) compile(pid string) (*Plan, error) {
	table, err := r.Edition.Table(pid)
	if err != nil {
		return nil, err
	}
	p := &Plan{
		Table: table, Rules: r, lines: make([]*line, len(r.Variants)), series: slices.Contains(r.Edition.Series, pid),
		rules: map[*expr.Expr]*rule{}, conditions: map[string]term{}, demanding: map[string]bool{},
		formats: map[string]func([]byte) bool{}, vocabulary: vocabulary(),
	}
	p.lines[0] = &line{rule: &rule{plain: true, always: true}}
	for _, v := range r.Variants[1:] {
		if table.Lines[v.ID] == nil || v.Envelope() {
			continue
		}
		if err := p.compileLine(v); err != nil {
			return nil, fmt.Errorf("%s %s, table %s, %s: %w", r.Edition.Type, r.Edition.Version, pid, v.Path(), err)
		}
	}
	return p, nil
}

func (p *Plan) compileLine(v *book.Variant) (err error) {
	l := &line{elements: make([]element, 0, len(v.Elements))}
	if l.rule, err = p.compileRule(p.Lines[v.ID].Expr); err != nil {
		return err
	}
	p.lines[v.ID], l.welcome = l, l.rule.harmless
	if l.rule.mayDemand && !v.Opens() && v.Tag != "UNB" {
		p.lines[v.Parent.ID].wanted = append(p.lines[v.Parent.ID].wanted, wanted{v.Index, v, l.rule, p.triggerOf(v.Parent, l.rule)})
	}
	for _, e := range v.Elements {
		compiled := element{Element: e}
		for _, cell := range p.Cells(e) {
			r, err := p.compileRule(cell.Expr)
			if err != nil {
				return err
			}
			if cell.Code == "" {
				compiled.free = r
			} else {
				compiled.codes = append(compiled.codes, codeRule{wordOfText(cell.Code), cell.Code, r})
			}
			compiled.more = compiled.more || r.minimum || e.Field.Answer
			if !slices.Contains(compiled.rules, r) {
				compiled.rules = append(compiled.rules, r)
			}
		}
		compiled.inheritStatus()
		compiled.amount = compiled.free != nil && (e.Format.Numeric || e.ID == "6060") && !p.limitsDecimals(compiled.free)
		compiled.more = compiled.more || compiled.amount
		l.elements = append(l.elements, compiled)
		if compiled.more || !compiled.takesAll(p.Rules.Edition.Partial) {
			l.inspect |= 1 << e.Index
		}
		if slices.ContainsFunc(compiled.rules, func(r *rule) bool { return r.mayDemand }) {
			l.missable |= 1 << e.Index
		}
	}
	l.date = p.compileDate(l, &p.Rules.facts[v.ID])
	return nil
}

// takesAll reports whether the table permits, without a condition, each value that the structure lets pass.
func (e *element) takesAll(partial bool) bool {
	if slices.ContainsFunc(e.rules, func(r *rule) bool { return !r.plain }) {
		return false
	}
	lacks := func(c book.Code) bool { return e.ruleFor([]byte(c.Code)) == nil }
	return e.free != nil || len(e.Codes) > 0 && !e.Open && !partial && !slices.ContainsFunc(e.Codes, lacks)
}

// inheritStatus reads "7009 M [2] | 7009=Z08,Z09": the element's own line has the status, and its codes say only what it may hold.
func (e *element) inheritStatus() {
	if e.free == nil || e.free.clauses[0].status == expr.X || len(e.rules) != 2 || e.codes == nil || !e.codes[0].rule.plain {
		return
	}
	for i := range e.codes {
		e.codes[i].rule = e.free
	}
	e.rules, e.free = []*rule{e.free}, nil
}

func (p *Plan) limitsDecimals(r *rule) bool {
	used, _ := p.Rules.Edition.Used(r.expr) // compileRule has read them
	return slices.ContainsFunc(used, func(c *book.Condition) bool { return strings.Contains(c.Predicate, "decimals(") })
}

func (p *Plan) compileRule(x *expr.Expr) (*rule, error) {
	if r := p.rules[x]; r != nil {
		return r, nil
	}
	r := &rule{expr: x, plain: true}
	for _, source := range x.Clauses {
		t, err := p.compileNode(source.Cond)
		if err != nil {
			return nil, err
		}
		r.clauses = append(r.clauses, clause{source.Status, source.Cond, t.quick, t.observed})
		r.plain, r.harmless = r.plain && t.quick == nil, r.harmless || !t.evaluated
		r.mayDemand = r.mayDemand || source.Status.Demands()
		r.always = r.always || source.Status.Demands() && p.unconditional(source.Cond)
		source.Cond.Walk(func(n *expr.Node) { r.minimum = r.minimum || n.Min > 0 })
	}
	r.enough = p.ownTests(x.Clauses[0].Cond)
	p.rules[x] = r
	return r, nil
}
