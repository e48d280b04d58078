// Package expr parses the expressions of the AHB tables, such as
// "Muss [1] ∧ [2] Soll [3]", and defines how their parts combine.
package expr

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Status is an AHB status or operand.
type Status uint8

// The statuses. X is the operand that inherits Muss from its segment.
const (
	Muss Status = iota
	Soll
	Kann
	X
)

// Demands reports whether an item of this status must be there when it applies.
func (s Status) Demands() bool { return s == Muss || s == X }

// Op is the kind of a Node.
type Op uint8

// The kinds of node, from the tightest binding to the loosest.
const (
	Atom Op = iota
	And
	Xor
	Or
)

// Unbounded stands for the "n" of a package's "0..n".
const Unbounded = 1 << 30

// Node is a reference to a condition, or an operator over several nodes.
type Node struct {
	Op   Op
	Args []*Node
	// Ref names a condition or package: "12", "4P" or "UB1".
	Ref string
	// Min and Max say how often a package's code may be used.
	Min, Max int
}

// Clause is one status with its condition, which may be nil.
type Clause struct {
	Status Status
	Cond   *Node
}

// Expr is a parsed expression.
type Expr struct {
	Text    string
	Clauses []Clause
}

// Walk calls visit for each atom below n, which may be nil.
func (n *Node) Walk(visit func(*Node)) {
	if n == nil {
		return
	}
	if n.Op == Atom {
		visit(n)
	}
	for _, a := range n.Args {
		a.Walk(visit)
	}
}

var (
	tokenPattern = regexp.MustCompile(`^\s*(\[[^\]]*\]|[()∧∨⊻]|[A-Za-z]+)`)
	atomPattern  = regexp.MustCompile(`^(?:(\d+|UB\d)|(\d+P)(?:(\d+)\.\.(\d+|n))?)$`)
	statuses     = map[string]Status{"muss": Muss, "m": Muss, "soll": Soll, "s": Soll, "kann": Kann, "k": Kann, "x": X}
	operators    = map[Op]string{And: "∧", Xor: "⊻", Or: "∨"}
)

type parser struct{ tokens []string }

func newParser(text string) (*parser, error) {
	p := &parser{}
	for rest := strings.TrimSpace(text); rest != ""; {
		m := tokenPattern.FindStringSubmatch(rest)
		if m == nil {
			return nil, fmt.Errorf("expression %q: cannot read %q", text, rest)
		}
		p.tokens = append(p.tokens, m[1])
		rest = rest[len(m[0]):]
	}
	return p, nil
}

// Parse reads one or more statuses, each with an optional condition.
func Parse(text string) (*Expr, error) {
	p, err := newParser(text)
	if err != nil {
		return nil, err
	}
	e := &Expr{Text: text}
	for len(p.tokens) > 0 || len(e.Clauses) == 0 {
		word := p.next()
		status, ok := statuses[strings.ToLower(word)]
		if !ok {
			return nil, fmt.Errorf("expression %q: want Muss, Soll, Kann or X, found %q", text, word)
		}
		clause := Clause{Status: status}
		if p.atOperand() {
			if clause.Cond, err = p.chain(Or); err != nil {
				return nil, fmt.Errorf("expression %q: %w", text, err)
			}
		}
		e.Clauses = append(e.Clauses, clause)
	}
	return e, nil
}

// ParseCondition reads a condition without a status, as packages have them.
func ParseCondition(text string) (*Node, error) {
	e, err := Parse("X " + text)
	if err != nil {
		return nil, err
	}
	if len(e.Clauses) != 1 {
		return nil, fmt.Errorf("condition %q holds a status", text)
	}
	return e.Clauses[0].Cond, nil
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	t := p.peek()
	if t != "" {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) atOperand() bool { return p.peek() == "(" || strings.HasPrefix(p.peek(), "[") }

// chain reads operands joined by op. Operands side by side are joined by And.
func (p *parser) chain(op Op) (*Node, error) {
	if op == Atom {
		return p.operand()
	}
	n := &Node{Op: op}
	for {
		arg, err := p.chain(op - 1)
		if err != nil {
			return nil, err
		}
		n.Args = append(n.Args, arg)
		if p.peek() == operators[op] {
			p.next()
		} else if op != And || !p.atOperand() {
			break
		}
	}
	if len(n.Args) == 1 {
		return n.Args[0], nil
	}
	return n, nil
}

func (p *parser) operand() (*Node, error) {
	t := p.next()
	if t == "(" {
		n, err := p.chain(Or)
		if err == nil && p.next() != ")" {
			err = fmt.Errorf("a %q is not closed", t)
		}
		return n, err
	}
	m := atomPattern.FindStringSubmatch(strings.Join(strings.Fields(strings.Trim(t, "[]")), ""))
	if m == nil {
		return nil, fmt.Errorf("want a condition, found %q", t)
	}
	n := &Node{Ref: m[1] + m[2], Max: Unbounded}
	if lowest, err := strconv.Atoi(m[3]); err == nil {
		n.Min = lowest
	}
	if highest, err := strconv.Atoi(m[4]); err == nil {
		n.Max = highest
	}
	return n, nil
}
