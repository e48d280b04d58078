package check

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// compiler turns the predicate of one condition into a closure.
type compiler struct {
	vocabulary map[string]Predicate
	plan       *Plan
	condition  *book.Condition
	// calls counts the predicates used, and ownTests holds those that only test the value being checked.
	calls    int
	ownTests []func([]byte) bool
}

// Predicate makes the closure for one use of a predicate. It reports bad
// arguments through the Call; its result is then thrown away.
type Predicate func(*Call) Condition

func (k *compiler) predicate(text string) (Condition, error) {
	text = strings.TrimSpace(text)
	for _, joint := range []struct {
		word string
		op   expr.Op
	}{{" or ", expr.Or}, {" and ", expr.And}} {
		terms := splitTop(text, joint.word)
		if len(terms) == 1 {
			continue
		}
		args, demands := make([]Condition, len(terms)), len(k.plan.demands)
		for i, term := range terms {
			var err error
			if args[i], err = k.predicate(term); err != nil {
				return nil, err
			}
		}
		if len(k.plan.demands) == demands {
			return decided(args, expr.Bool(joint.op == expr.Or)), nil
		}
		return combine(joint.op, args), nil
	}
	if rest, ok := strings.CutPrefix(text, "not "); ok {
		inner, err := k.predicate(rest)
		return func(x *Context) expr.Result { return expr.Result{Applies: inner(x).Applies.Not()} }, err
	}
	return k.call(text)
}

// decided joins preconditions of which the first with that result decides: True for "or", and False for "and".
func decided(args []Condition, by expr.Truth) Condition {
	return func(x *Context) expr.Result {
		all := by.Not()
		for _, arg := range args {
			switch arg(x).Applies {
			case by:
				return expr.Result{Applies: by}
			case expr.Unknown:
				all = expr.Unknown
			}
		}
		return expr.Result{Applies: all}
	}
}

func (k *compiler) call(text string) (Condition, error) {
	name, _, _ := strings.Cut(text, "(")
	call := &Call{compiler: k}
	if rest := text[len(name):]; rest != "" {
		if closing(rest) != len(rest)-1 {
			return nil, fmt.Errorf("the brackets of %q do not pair", text)
		}
		if name == "" {
			return k.predicate(rest[1 : len(rest)-1])
		}
		call.args = splitTop(rest[1:len(rest)-1], ",")
	}
	build := k.vocabulary[name]
	if build == nil {
		return nil, fmt.Errorf("unknown predicate %q", name)
	}
	k.calls++
	cond := build(call)
	if call.err == nil && len(call.args) > 0 {
		call.err = errors.New("too many arguments")
	}
	if call.err != nil {
		return nil, fmt.Errorf("%s: %w", text, call.err)
	}
	return cond, nil
}

// require turns a precondition into a demand. What is unknown or absent breaks none.
func (k *compiler) require(inner Condition, code string) Condition {
	id := k.plan.newDemand(demand{condition: k.condition, code: code, kind: Invalid})
	return func(x *Context) expr.Result {
		if x.Node >= 0 && inner(x).Applies == expr.False {
			return expr.Result{Demands: true, Broken: id}
		}
		return expr.Result{Demands: true}
	}
}

// requireFormat is require for a format. One that is made of tests of the value alone gets a short way.
func (k *compiler) requireFormat(inner Condition) Condition {
	slow, text := k.require(inner, "Z35"), k.condition.Predicate
	either := strings.Contains(text, " or ")
	if len(k.ownTests) != k.calls || strings.Contains(text, "not ") || either && strings.Contains(text, " and ") {
		return slow
	}
	met := k.ownTests[0]
	for _, next := range k.ownTests[1:] {
		if before := met; either {
			met = func(v []byte) bool { return before(v) || next(v) }
		} else {
			met = func(v []byte) bool { return before(v) && next(v) }
		}
	}
	k.plan.formats[k.condition.Ref] = met
	return func(x *Context) expr.Result {
		if len(x.This) > 0 && met(x.This) {
			return expr.Result{Demands: true}
		}
		return slow(x)
	}
}

// closing returns the index of the bracket that closes the one at the start of text, or -1.
func closing(text string) int {
	end := -1
	scan(text, func(i, depth int) bool {
		if depth == 0 {
			end = i
		}
		return depth > 0
	})
	return end
}

// splitTop splits text at each separator outside brackets and quotes.
func splitTop(text, separator string) (parts []string) {
	start := 0
	scan(text, func(i, depth int) bool {
		if depth == 0 && i >= start && strings.HasPrefix(text[i:], separator) {
			parts = append(parts, strings.TrimSpace(text[start:i]))
			start = i + len(separator)
		}
		return true
	})
	return append(parts, strings.TrimSpace(text[start:]))
}

// scan calls visit, until it returns false, for each byte outside quotes with the depth of brackets after it.
func scan(text string, visit func(i, depth int) bool) {
	depth, quoted := 0, false
	for i := range len(text) {
		switch b := text[i]; {
		case b == '"':
			quoted = !quoted
		case quoted:
		case b == '(' || b == '[':
			depth++
		case b == ')' || b == ']':
			depth--
		}
		if !quoted && !visit(i, depth) {
			return
		}
	}
}

func unquote(text string) string { return strings.TrimSuffix(strings.TrimPrefix(text, `"`), `"`) }

// Call hands a predicate its arguments, one after the other.
type Call struct {
	*compiler
	args []string
	err  error
}

// Fail notes err, unless it is nil or an earlier one has been noted.
func (c *Call) Fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// More reports whether arguments are left.
func (c *Call) More() bool { return len(c.args) > 0 }

// Text takes an argument as it stands, without quotes around it.
func (c *Call) Text() string {
	if !c.More() {
		c.Fail(errors.New("too few arguments"))
		return ""
	}
	text := c.args[0]
	c.args = c.args[1:]
	if strings.HasPrefix(text, `"`) {
		return unquote(text)
	}
	return text
}

// Rest takes all arguments that are left, at least one.
func (c *Call) Rest() []string {
	texts := []string{c.Text()}
	for c.More() {
		texts = append(texts, c.Text())
	}
	return texts
}

// Int takes a whole number, or "n" for no bound.
func (c *Call) Int() int {
	text := c.Text()
	if text == "n" {
		return expr.Unbounded
	}
	n, err := strconv.Atoi(text)
	c.Fail(err)
	return n
}

// Selector takes a selector.
func (c *Call) Selector() *Selector {
	s, err := c.parseSelector(c.Text())
	c.Fail(err)
	return s
}

// Value takes a value.
func (c *Call) Value() *Value {
	v, err := c.parseValue(c.Text())
	c.Fail(err)
	return v
}

// Predicate takes a nested predicate.
func (c *Call) Predicate() Condition {
	cond, err := c.predicate(c.Text())
	c.Fail(err)
	return cond
}

// Op is a comparison: whether it holds for less, equal and greater.
type Op [3]bool

// Holds applies the comparison to the result of a compare function: -1, 0 or 1.
func (o Op) Holds(order int) bool { return o[order+1] }

// Op takes a comparison.
func (c *Call) Op() Op {
	text := c.Text()
	op, ok := map[string]Op{
		"<": {true, false, false}, "<=": {true, true, false}, "=": {false, true, false},
		"!=": {true, false, true}, ">=": {false, true, true}, ">": {false, false, true},
	}[text]
	if !ok {
		c.Fail(fmt.Errorf("%q is not a comparison", text))
	}
	return op
}
