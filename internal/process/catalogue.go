package process

import (
	"fmt"
	"slices"
	"strings"
)

// Catalogue lists the processes that an installation knows. The families own its rows.
type Catalogue struct {
	rows   []*Process
	byName map[string]*Process
}

// NewCatalogue keeps the order of the rows. It refuses a row that is incomplete, or has the name of another.
func NewCatalogue(rows ...*Process) (*Catalogue, error) {
	c := &Catalogue{rows: rows, byName: make(map[string]*Process, len(rows))}
	for _, p := range rows {
		if c.byName[p.Name] != nil {
			return nil, fmt.Errorf("two processes have the name %s", p.Name)
		}
		c.byName[p.Name] = p
	}
	for _, p := range rows {
		if lacks := c.lacking(p); lacks != "" {
			return nil, fmt.Errorf("the process %q needs %s", p.Name, lacks)
		}
	}
	return c, nil
}

func (c *Catalogue) lacking(p *Process) string {
	switch storno := c.StornoOf(p); {
	case p.Name == "" || p.Title == "" || p.Family == "":
		return "a Name, a Title and a Family"
	case len(p.Routes) == 0:
		return "a route"
	case !p.IsNotice() && !strings.HasPrefix(p.Answer.Name, p.Name+"."):
		return "a Frist for its answer, named " + p.Name + ".answer"
	case p.Storno != "" && (storno == nil || !storno.Cancels):
		return "a Storno process named " + p.Storno
	}
	return ""
}

// All lists the processes in an order in which their examples can be run. Callers must not change it.
func (c *Catalogue) All() []*Process { return c.rows }

// Named finds a process by its name.
func (c *Catalogue) Named(name string) (*Process, bool) {
	p, ok := c.byName[name]
	return p, ok
}

// StornoOf is the process that cancels a request of p, or nil.
func (c *Catalogue) StornoOf(p *Process) *Process { return c.byName[p.Storno] }

// CancelsInForce reports whether the Storno of p also cancels a request that has been confirmed or completed.
func (c *Catalogue) CancelsInForce(p *Process) bool {
	storno := c.StornoOf(p)
	return storno != nil && storno.AfterAnswer
}

// DeadlineNamed finds a deadline of any process.
func (c *Catalogue) DeadlineNamed(name string) (Deadline, bool) {
	for _, d := range []Deadline{ContrlDeadline, aperakNextNoon, aperakQuick, AperakInitialDeadline} {
		if d.Name == name {
			return d, true
		}
	}
	if d, ok := DeadlineWithoutProcess(name); ok {
		return d, true
	}
	for _, p := range c.rows {
		for _, d := range p.AllDeadlines() {
			if d.Name == name || (name != "" && d.Formerly == name) {
				return d, true
			}
		}
	}
	return Deadline{}, false
}

// CopiedAs finds the notice that an answer is where it answers no request of its receiver, or nil.
func (c *Catalogue) CopiedAs(pid string) *Process {
	if i := slices.IndexFunc(c.rows, func(p *Process) bool { return slices.Contains(p.Copies, pid) }); i >= 0 {
		return c.rows[i]
	}
	return nil
}
