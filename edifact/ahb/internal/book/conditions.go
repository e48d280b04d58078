package book

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// Class says what decides a condition.
type Class string

// The classes.
const (
	Message  Class = "message"
	Register Class = "register"
	Outside  Class = "outside"
	Hint     Class = "hint"
	Package  Class = "package"
)

// Condition is a numbered condition or a package.
type Condition struct {
	Ref   string
	Class Class
	Text  string
	// Predicate is empty if the condition is not evaluated.
	Predicate string
	// Cond is the condition of a package, or nil.
	Cond *expr.Node
	// Weak says that it rests on weak data, so that what it finds is a warning.
	Weak bool
	// Place is the file and line.
	Place string
}

// IsFormat reports whether the condition is one of the formats, 900 to 999.
func (c *Condition) IsFormat() bool { return inRange(c.Ref, 900, 999) }

// IsRepeatability reports whether the condition says how often something stands, as 2000 to 2499 do.
func (c *Condition) IsRepeatability() bool { return inRange(c.Ref, 2000, 2499) }

func inRange(ref string, lowest, highest int) bool {
	n, err := strconv.Atoi(ref)
	return err == nil && lowest <= n && n <= highest
}

// Condition returns the condition that ref names.
func (e *Edition) Condition(ref string) (*Condition, error) {
	conditions, err := e.Conditions()
	switch {
	case err != nil:
		return nil, err
	case conditions[ref] != nil:
		return conditions[ref], nil
	case inRange(ref, 500, 899):
		return &Condition{Ref: ref, Class: Hint}, nil
	}
	return nil, fmt.Errorf("%s: [%s] is used but not defined", e.file("conditions"), ref)
}

// Used returns the conditions and packages that x refers to, directly or through packages.
func (e *Edition) Used(x *expr.Expr) (used []*Condition, err error) {
	var visit func(n *expr.Node)
	visit = func(n *expr.Node) {
		if err != nil || slices.ContainsFunc(used, func(c *Condition) bool { return c.Ref == n.Ref }) {
			return
		}
		var c *Condition
		if c, err = e.Condition(n.Ref); err == nil {
			used = append(used, c)
			c.Cond.Walk(visit)
		}
	}
	for _, clause := range x.Clauses {
		clause.Cond.Walk(visit)
	}
	return used, err
}

func (e *Edition) readConditions() (map[string]*Condition, error) {
	inherit := e.Library.common
	if e.base != nil {
		inherit = e.base.Conditions
	}
	inherited, err := inherit()
	if err != nil {
		return nil, err
	}
	return e.Library.readConditions(e.file("conditions"), inherited)
}

func (l *Library) readConditions(file string, inherited map[string]*Condition) (map[string]*Condition, error) {
	rows, err := l.rows(file)
	if err != nil {
		return nil, err
	}
	conditions := make(map[string]*Condition, len(inherited)+len(rows))
	maps.Copy(conditions, inherited)
	for _, r := range rows {
		class, weak := strings.CutSuffix(r.from(1), " weak")
		c := &Condition{Ref: strings.Trim(r.words[0], "[]"), Class: Class(class), Weak: weak, Place: file + ":" + strconv.Itoa(r.number)}
		switch c.Class {
		case Package:
			c.Text = r.cell(0)
			if c.Cond, err = expr.ParseCondition(r.cell(0)); err != nil {
				return nil, r.errorf("%w", err)
			}
		case Message, Register:
			c.Text, c.Predicate = r.cell(0), strings.Join(r.cells[min(1, len(r.cells)):], " | ")
		case Outside, Hint:
			c.Text = strings.Join(r.cells, " | ")
		default:
			return nil, r.errorf("unknown class %q", c.Class)
		}
		conditions[c.Ref] = c
	}
	return conditions, nil
}
