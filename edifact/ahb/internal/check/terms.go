package check

import (
	"fmt"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// term is a compiled part of an expression.
type term struct {
	// Both are nil if it holds only hints. Only observed heeds Trace and muted conditions.
	quick, observed Condition
	// evaluated says that it holds a predicate or a count, demands that it holds a demand, and format that it holds a format.
	evaluated, demands, format bool
}

// ownTests returns the formats of n, or of its first alternative, if these and hints are all it asks for.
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
			if hint := arg.Op == expr.Atom && arg.Max == expr.Unbounded && p.conditions[arg.Ref].quick == nil; more == nil && !hint {
				return nil
			}
			tests = append(tests, more...)
		}
	}
	return tests
}

func (p *Plan) compileNode(n *expr.Node) (term, error) {
	if n == nil {
		return term{}, nil
	}
	if n.Op == expr.Atom {
		return p.compileAtom(n)
	}
	args := make([]term, len(n.Args))
	for i, a := range n.Args {
		var err error
		if args[i], err = p.compileNode(a); err != nil {
			return term{}, err
		}
	}
	return joinTerms(n.Op, args), nil
}

func joinTerms(op expr.Op, args []term) (t term) {
	for _, a := range args {
		t.evaluated, t.demands, t.format = t.evaluated || a.evaluated, t.demands || a.demands, t.format || a.format
	}
	join := func(pick func(term) Condition) Condition {
		var preconditions, rest []Condition
		for _, a := range args {
			if op == expr.And && !a.demands {
				preconditions = append(preconditions, pick(a))
			} else {
				rest = append(rest, pick(a))
			}
		}
		switch {
		case op == expr.And:
			return guarded(combine(op, preconditions), combine(op, rest))
		case op == expr.Xor && !slices.ContainsFunc(args, func(a term) bool { return !a.format }):
			return choose(rest, byFormat)
		}
		return combine(op, rest)
	}
	t.quick, t.observed = join(func(a term) Condition { return a.quick }), join(func(a term) Condition { return a.observed })
	return t
}

// guarded joins demands with their preconditions, which spare them if they are false, and put them in doubt if they are unknown.
func guarded(preconditions, demands Condition) Condition {
	switch {
	case preconditions == nil:
		return demands
	case demands == nil:
		return preconditions
	}
	return func(x *Context) expr.Result {
		r := preconditions(x)
		if r.Applies == expr.False && x.Trace == nil {
			return r
		}
		return expr.Both(demands(x), r)
	}
}

// combine joins conditions, of which those that are nil are hints.
func combine(op expr.Op, args []Condition) Condition {
	switch op {
	case expr.Or:
		return choose(args, inclusive)
	case expr.Xor:
		return choose(args, exactlyOne)
	}
	live := withoutHints(args)
	switch len(live) {
	case 0:
		return nil
	case 1:
		return live[0]
	}
	return func(x *Context) (r expr.Result) {
		for _, arg := range live {
			if r = expr.Both(r, arg(x)); r.Applies == expr.False && x.Trace == nil {
				break
			}
		}
		return r
	}
}

func withoutHints(args []Condition) []Condition {
	return slices.DeleteFunc(slices.Clone(args), func(c Condition) bool { return c == nil })
}

// choosing says what it means if several branches apply.
type choosing uint8

const (
	inclusive choosing = iota
	exactlyOne
	// byFormat is ⊻ between branches that each have a format, which then choose among them.
	byFormat
)

func choose(args []Condition, how choosing) Condition {
	live := withoutHints(args)
	if len(live) == 0 {
		return nil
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
		r := choice.Result(how != inclusive)
		if how == byFormat && r.Applies == expr.False {
			return choice.Result(false)
		}
		return r
	}
}

func (p *Plan) compileAtom(n *expr.Node) (term, error) {
	source, err := p.Rules.Edition.Condition(n.Ref)
	if err != nil {
		return term{}, err
	}
	t, known := p.conditions[n.Ref]
	if !known {
		p.conditions[n.Ref] = term{} // A package that refers to itself ends here.
		if t, err = p.compileCondition(source); err != nil {
			return term{}, fmt.Errorf("%s: [%s]: %w", source.Place, n.Ref, err)
		}
		p.conditions[n.Ref] = t
	}
	if n.Min > 0 || n.Max < expr.Unbounded {
		count := p.packageCount(source, n.Min, n.Max)
		return joinTerms(expr.And, []term{t, {quick: count, observed: count, evaluated: true, demands: true}}), nil
	}
	return t, nil
}

func (p *Plan) compileCondition(source *book.Condition) (term, error) {
	switch {
	case source.Class == book.Package:
		t, err := p.compileNode(source.Cond)
		if inner := t.observed; inner != nil {
			t.observed = func(x *Context) expr.Result { return x.mute(source, inner(x)) }
		}
		t.format = false
		return t, err
	case source.Class == book.Hint, source.Predicate == "" && source.IsFormat():
		return term{}, nil
	case source.Predicate == "":
		return term{quick: constant(expr.Unknown), observed: constant(expr.Unknown)}, nil
	}
	k := &compiler{vocabulary: p.vocabulary, plan: p, condition: source}
	demands := len(p.demands)
	cond, err := k.predicate(source.Predicate)
	if err != nil {
		return term{}, err
	}
	if source.IsFormat() && len(p.demands) == demands {
		cond = k.requireFormat(cond)
	}
	p.demanding[source.Ref] = len(p.demands) > demands
	observed := func(x *Context) expr.Result {
		r := cond(x)
		if x.Trace != nil && r.Applies != expr.Unknown {
			x.Trace(source.Ref, r.Applies != expr.False && r.Broken == 0)
		}
		return x.mute(source, r)
	}
	return term{quick: cond, observed: observed, evaluated: true, demands: p.demanding[source.Ref], format: source.IsFormat()}, nil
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
