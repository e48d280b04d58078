package check

import (
	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// outcome is what a rule says of something that is present.
type outcome struct {
	permitted bool
	// broken is set if every clause that may apply has a broken demand.
	broken *clause
	result expr.Result
}

func (r *rule) present(x *Context) (o outcome) {
	for i := range r.clauses {
		c := &r.clauses[i]
		if c.cond == nil {
			return outcome{permitted: true}
		}
		switch result := c.result(x); {
		case result.Applies == expr.False:
		case result.Broken == 0:
			return outcome{permitted: true}
		case o.broken == nil:
			o = outcome{true, c, result}
		}
	}
	return o
}

// metBy reports whether v meets the rule without a look at the rest of the message.
func (r *rule) metBy(v []byte) bool {
	for _, test := range r.enough {
		if !test(v) {
			return false
		}
	}
	return r.enough != nil
}

// absent returns the clause that requires what is absent, or nil.
func (r *rule) absent(x *Context) *clause {
	for i := range r.clauses {
		if c := &r.clauses[i]; c.status.Demands() && (c.cond == nil || c.result(x).Applies.Holds()) {
			return c
		}
	}
	return nil
}

// checkNode judges a segment or group. Without a plan, it looks only for what the MIG requires.
func (c *Checker) checkNode(i int32, p *Plan) {
	v := c.Nodes[i].Variant
	var l *line
	if p != nil {
		if l = p.lines[v.ID]; l == nil || !l.welcome || c.Trace != nil {
			if !c.checkPresence(i, p, l) && (l == nil || c.Trace == nil) {
				return
			}
		}
	}
	switch {
	case v.IsGroup():
		c.checkGroup(i, p)
	case p != nil:
		c.checkSegment(i, p, l)
	default:
		c.checkSegmentAlone(i)
	}
}

// checkPresence reports whether node i belongs where it is.
func (c *Checker) checkPresence(i int32, p *Plan, l *line) bool {
	n := &c.Nodes[i]
	var r *rule
	if l != nil {
		o := l.rule.present(c.about(n.Parent, i, n.Variant))
		if o.broken != nil {
			c.reportBroken(Fault{node: i}, p, l.rule, o)
		}
		if o.permitted {
			return true
		}
		r = l.rule
	}
	if !c.vorgang.lost && n.Variant.Tag != "UNB" {
		f := Fault{node: i, Kind: Surplus, Level: AHB, Warning: true, Text: p.surplusInWords(r)}
		if r != nil {
			c.weigh(&f, func() bool { return !r.present(&c.context).permitted }, r)
		}
		c.report(f)
	}
	return false
}

// reportBroken reports the demand of r that is broken in the current context. Of several, it takes one that is not lowered.
func (c *Checker) reportBroken(f Fault, p *Plan, r *rule, o outcome) {
	warns := func(o outcome) bool {
		return o.result.Doubtful || !o.broken.status.Demands() && (p.demands[o.result.Broken-1].kind != Invalid || f.Element == nil)
	}
	f.Warning, f.Condition = warns(o), p.demands[o.result.Broken-1].condition.Ref
	c.weigh(&f, func() bool {
		again := r.present(&c.context)
		stands := again.broken != nil && (f.Warning || !warns(again))
		if stands {
			o, f.Condition = again, p.demands[again.result.Broken-1].condition.Ref
		}
		return stands
	}, r)
	d := &p.demands[o.result.Broken-1]
	if d.kind != Invalid && (c.vorgang.lost || d.kind == TooMany && c.overMax(f.node)) {
		return
	}
	f.Kind, f.Level, f.Code = d.kind, AHB, d.code
	if demand := p.demandInWords(o.broken, d); f.Value != "" {
		f.Text = texts.T("content.value_breaks_rule").With("value", Excerpt(f.Value)).WithText("demands", demand)
	} else {
		f.Text = texts.T("content.breaks_rule").WithText("demands", demand)
	}
	c.report(f)
}

// overMax reports whether node i is a repetition too many for the MIG, which has been reported.
func (c *Checker) overMax(i int32) bool {
	n := &c.Nodes[c.unit(i)]
	return int(n.Ordinal) >= n.Variant.Max
}

func (c *Checker) checkGroup(i int32, p *Plan) {
	group, end := c.Nodes[i].Variant, c.End(i)
	for k := i + 1; k < end; {
		n := &c.Nodes[k]
		if n.end == k+1 && p != nil && c.Trace == nil { // the short way for a segment
			if l := p.lines[n.Variant.ID]; l != nil && l.welcome {
				if l.date != nil || l.doubtful(n) != 0 {
					c.checkSegment(k, p, l)
				}
				k++
				continue
			}
		}
		// A Vorgang that is in the tree while the head is checked has been judged already.
		if i > 0 || !n.Variant.Vorgang {
			c.checkNode(k, p)
		}
		k = c.End(k)
	}
	if c.rules.facts[group.ID].intervals {
		c.checkIntervals(i, p)
	}
	if c.vorgang.derailed {
		return
	}
	if p == nil {
		for _, v := range group.Children {
			if v.Required && c.count(i, v) == 0 && !v.Envelope() && v.Tag != "UNB" && !v.Vorgang && !c.rules.facts[v.ID].holdsPID &&
				!c.rules.Edition.Partial && c.vorgang.misses(v.Tag) {
				c.report(Fault{node: i, Variant: v, Kind: Missing, Level: Syntax, Code: edifact.CodeMissing.String(), Text: Required()})
			}
		}
		return
	}
	counts := c.counts[c.Nodes[i].first:]
	wanted := p.lines[group.ID].wanted
	for k := range wanted {
		w := &wanted[k]
		if counts[w.index] > 0 || c.spares(w.trigger, i) {
			continue
		}
		v, r := w.variant, w.rule
		byMIG := v.Required && r.always
		if c.vorgang.lost && !(byMIG && c.vorgang.misses(v.Tag)) {
			continue
		}
		if by := r.absent(c.about(i, -1, v)); by != nil {
			f := c.missing(Fault{node: i, Variant: v, Text: p.requiredInWords(by)}, byMIG)
			if f.Level == AHB {
				c.weigh(&f, func() bool { return r.absent(&c.context) != nil }, r)
			}
			c.report(f)
		}
	}
}

// missing completes a fault about something absent, which either the MIG or only the table requires.
func (c *Checker) missing(f Fault, byMIG bool) Fault {
	f.Kind, f.Level, f.Code = Missing, AHB, "Z29"
	if byMIG && !c.rules.Edition.Partial {
		f.Level, f.Code = Syntax, edifact.CodeMissing.String()
	}
	return f
}
