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
	conditions map[string]Condition
	// demanding holds the conditions that make a demand; the others are preconditions.
	demanding map[string]bool
	// formats holds the format conditions that are one test of the value alone.
	formats map[string]func([]byte) bool
}

// line is what a table says of one variant.
type line struct {
	rule *rule
	// wanted are the members of a group that may be required.
	wanted   []*book.Variant
	elements []element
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
	code string
	rule *rule
}

// rule is a compiled expression.
type rule struct {
	expr    *expr.Expr
	clauses []clause
	// plain says that there is nothing to evaluate, and always that the item is required whatever the message holds.
	plain, always, mayDemand bool
	// minimum says that a package wants its code at least once.
	minimum bool
	// enough holds tests of the value alone. One that passes them all meets the rule.
	enough []func([]byte) bool
}

type clause struct {
	status expr.Status
	source *expr.Node
	cond   Condition // nil if there are only hints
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
		rules: map[*expr.Expr]*rule{}, conditions: map[string]Condition{}, demanding: map[string]bool{},
		formats: map[string]func([]byte) bool{},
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
	l := &line{}
	if l.rule, err = p.compileRule(p.Lines[v.ID].Expr); err != nil {
		return err
	}
	p.lines[v.ID] = l
	if l.rule.mayDemand && !v.Opens() && v.Tag != "UNB" {
		p.lines[v.Parent.ID].wanted = append(p.lines[v.Parent.ID].wanted, v)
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
				compiled.codes = append(compiled.codes, codeRule{cell.Code, r})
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
	}
	return nil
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
		cond, err := p.compileNode(source.Cond)
		if err != nil {
			return nil, err
		}
		r.clauses = append(r.clauses, clause{source.Status, source.Cond, cond})
		r.plain = r.plain && cond == nil
		r.mayDemand = r.mayDemand || source.Status.Demands()
		r.always = r.always || source.Status.Demands() && p.unconditional(source.Cond)
		source.Cond.Walk(func(n *expr.Node) { r.minimum = r.minimum || n.Min > 0 })
	}
	r.enough = p.ownTests(x.Clauses[0].Cond)
	p.rules[x] = r
	return r, nil
}

// ownTests returns the formats of n, or of its first alternative, if these are all it asks for.
func (p *Plan) ownTests(n *expr.Node) (tests []func([]byte) bool) {
	switch {
	case n == nil:
	case n.Op == expr.Or:
		return p.ownTests(n.Args[0])
	case n.Op == expr.Atom && p.formats[n.Ref] != nil:
		return append(tests, p.formats[n.Ref])
	case n.Op == expr.And:
		for _, arg := range n.Args {
			more := p.ownTests(arg)
			if more == nil {
				return nil
			}
			tests = append(tests, more...)
		}
	}
	return tests
}

// compileNode returns nil for a condition that holds only hints.
func (p *Plan) compileNode(n *expr.Node) (Condition, error) {
	if n == nil {
		return nil, nil
	}
	if n.Op == expr.Atom {
		return p.compileAtom(n)
	}
	args := make([]Condition, len(n.Args))
	for i, a := range n.Args {
		var err error
		if args[i], err = p.compileNode(a); err != nil {
			return nil, err
		}
	}
	cond := combine(n.Op, args)
	if cond == nil || n.Op != expr.Xor || slices.ContainsFunc(n.Args, p.lacksFormat) {
		return cond, nil
	}
	// Where several branches apply and each has a format, the formats choose among them.
	either := combine(expr.Or, args)
	return func(x *Context) expr.Result {
		if r := cond(x); r.Applies != expr.False {
			return r
		}
		return either(x)
	}, nil
}

func (p *Plan) lacksFormat(n *expr.Node) bool {
	lacks := true
	n.Walk(func(atom *expr.Node) {
		c, _ := p.Rules.Edition.Condition(atom.Ref) // compileAtom has read it
		lacks = lacks && !c.IsFormat()
	})
	return lacks
}

func combine(op expr.Op, args []Condition) Condition {
	live := slices.DeleteFunc(slices.Clone(args), func(c Condition) bool { return c == nil })
	switch {
	case len(live) == 0:
		return nil
	case op == expr.And && len(live) == 1:
		return live[0]
	case op == expr.And:
		return func(x *Context) (r expr.Result) {
			for _, arg := range live {
				if r = expr.Both(r, arg(x)); r.Applies == expr.False && x.Trace == nil {
					break
				}
			}
			return r
		}
	}
	hinted := len(live) < len(args)
	return func(x *Context) expr.Result {
		var choice expr.Choice
		if hinted {
			choice.Add(expr.Result{})
		}
		for _, arg := range live {
			choice.Add(arg(x))
		}
		return choice.Result(op == expr.Xor)
	}
}

func (p *Plan) compileAtom(n *expr.Node) (Condition, error) {
	source, err := p.Rules.Edition.Condition(n.Ref)
	if err != nil {
		return nil, err
	}
	cond, known := p.conditions[n.Ref]
	if !known {
		p.conditions[n.Ref] = nil // A package that refers to itself ends here.
		if cond, err = p.compileCondition(source); err != nil {
			return nil, fmt.Errorf("%s: [%s]: %w", source.Place, n.Ref, err)
		}
		p.conditions[n.Ref] = cond
	}
	if n.Min > 0 || n.Max < expr.Unbounded {
		return combine(expr.And, []Condition{cond, p.packageCount(source, n.Min, n.Max)}), nil
	}
	return cond, nil
}

func (p *Plan) compileCondition(source *book.Condition) (Condition, error) {
	switch {
	case source.Class == book.Package:
		cond, err := p.compileNode(source.Cond)
		if cond == nil {
			return nil, err
		}
		return func(x *Context) expr.Result {
			if x.muted != nil {
				return x.mute(source, cond(x))
			}
			return cond(x)
		}, nil
	case source.Class == book.Hint, source.Predicate == "" && source.IsFormat():
		return nil, nil
	case source.Predicate == "":
		return constant(expr.Unknown), nil
	}
	k := &compiler{vocabulary: vocabulary(), plan: p, condition: source}
	demands := len(p.demands)
	cond, err := k.predicate(source.Predicate)
	if err != nil {
		return nil, err
	}
	if source.IsFormat() && len(p.demands) == demands {
		if cond = k.require(cond, "Z35"); k.calls == 1 && !strings.Contains(source.Predicate, "not ") {
			p.formats[source.Ref] = k.ownTest
		}
	}
	p.demanding[source.Ref] = len(p.demands) > demands
	return func(x *Context) expr.Result {
		r := cond(x)
		if x.Trace != nil && r.Applies != expr.Unknown {
			x.Trace(source.Ref, r.Applies != expr.False && r.Broken == 0)
		}
		if x.muted != nil {
			return x.mute(source, r)
		}
		return r
	}, nil
}

func constant(t expr.Truth) Condition {
	return func(*Context) expr.Result { return expr.Result{Applies: t} }
}

// newDemand returns the number by which a Result names the demand.
func (p *Plan) newDemand(d demand) uint16 {
	p.demands = append(p.demands, d)
	return uint16(len(p.demands))
}

// packageCount limits how often a code is used in the repetitions of its segment.
func (p *Plan) packageCount(source *book.Condition, lowest, highest int) Condition {
	many := p.newDemand(demand{source, "Z38", TooMany, texts.T("condition.code_at_most").WithInt("count", highest)})
	few := p.newDemand(demand{source, "Z29", TooFew, texts.T("condition.code_required")})
	return func(x *Context) expr.Result {
		if slices.Contains(x.muted, source) {
			return expr.Result{Demands: true}
		}
		if x.lacking && lowest > 0 {
			return expr.Result{Demands: true, Broken: few}
		}
		if !x.lacking && len(x.This) > 0 {
			unit := &x.Nodes[x.unit(x.Node)]
			if int(unit.Ordinal) >= highest && x.uses(unit.Parent, x.Node, x.Element, x.This, highest+2) == highest+1 {
				return expr.Result{Demands: true, Broken: many}
			}
		}
		return expr.Result{Demands: true}
	}
}

// uses counts, up to limit, the segments from node first to node last in which e has that code.
func (c *Checker) uses(first, last int32, e *book.Element, code []byte, limit int) (n int) {
	for k := first; k <= last && n < limit && c.work <= maxWork; k++ {
		if c.work++; c.Nodes[k].Variant == e.Segment && string(c.Value(k, e)) == string(code) {
			n++
		}
	}
	return n
}
