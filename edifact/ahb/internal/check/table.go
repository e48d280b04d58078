package check

import (
	"slices"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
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
		switch result := c.cond(x); {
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
		if c := &r.clauses[i]; c.status.Demands() && (c.cond == nil || c.cond(x).Applies.Holds()) {
			return c
		}
	}
	return nil
}

// checkNode judges a segment or group. Without a plan, it looks only for what the MIG requires.
func (c *Checker) checkNode(i int32, p *Plan) {
	v := c.Nodes[i].Variant
	if p != nil {
		if l := p.lines[v.ID]; l == nil || !l.rule.plain {
			if !c.checkPresence(i, p, l) && (l == nil || c.Trace == nil) {
				return
			}
		}
	}
	switch {
	case v.IsGroup():
		c.checkGroup(i, p)
	case p != nil:
		c.checkSegment(i, p)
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
	for k := i + 1; k < end; k = c.End(k) {
		// A Vorgang that is in the tree while the head is checked has been judged already.
		if !c.Nodes[k].Variant.Vorgang {
			c.checkNode(k, p)
		}
	}
	if c.rules.Edition.Interval != nil {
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
	for _, v := range p.lines[group.ID].wanted {
		if c.count(i, v) > 0 {
			continue
		}
		r := p.lines[v.ID].rule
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

// compositeInUse reports whether another component of e's data element is filled.
func (c *Checker) compositeInUse(i int32, e *book.Element) bool {
	return slices.ContainsFunc(e.Segment.Slots[e.Element], func(slot int) bool { return slot >= 0 && len(c.Slot(i, slot)) > 0 })
}

func (c *Checker) checkSegmentAlone(i int32) {
	for _, e := range c.Nodes[i].Variant.Elements {
		if e.Required && !c.rules.Edition.Partial && c.Nodes[i].bad == 0 && len(c.Value(i, e)) == 0 && c.compositeInUse(i, e) {
			c.report(c.missing(Fault{node: i, Element: e, Text: Required()}, true))
		}
	}
	c.checkDate(i)
}

func (c *Checker) checkSegment(i int32, p *Plan) {
	n := &c.Nodes[i]
	c.checkDate(i)
	elements := p.lines[n.Variant.ID].elements
	for k := range elements {
		e := &elements[k]
		if n.bad&(1<<k) != 0 {
			continue
		}
		v := c.Value(i, e.Element)
		if len(v) == 0 {
			c.checkAbsentValue(i, p, e)
			continue
		}
		if r := e.ruleFor(v); r == nil || !r.plain && (c.Trace != nil || !r.metBy(v)) {
			c.checkValue(i, p, e, v)
		}
		if !e.more {
			continue
		}
		if e.Field.Answer && n.bad&(1<<k) == 0 {
			c.checkAnswer(i, p, e.Element, v)
		}
		if e.amount && n.bad&(1<<k) == 0 {
			c.checkDecimals(i, e.Element, v)
		}
		if len(e.codes) > 1 {
			c.checkMinimum(i, p, e)
		}
	}
}

func (e *element) ruleFor(v []byte) *rule {
	for k := range e.codes {
		if equal(v, e.codes[k].code) {
			return e.codes[k].rule
		}
	}
	return e.free
}

func (c *Checker) aboutValue(i int32, e *book.Element, v []byte) *Context {
	x := c.about(c.Nodes[i].Parent, i, e.Segment)
	x.This, x.Element = v, e
	return x
}

func (c *Checker) checkAbsentValue(i int32, p *Plan, e *element) {
	if e.ID == "0070" && len(c.ValueOf(i, "0068")) == 0 && !c.compositeInUse(i, e.Element) {
		return // Only a split list numbers its parts, although the table of 13013 does not say so.
	}
	r, by := e.absent(c.aboutValue(i, e.Element, nil))
	if by == nil {
		return
	}
	text := p.requiredInWords(by)
	if e.free == nil && e.Field.Yes == "" {
		codes := c.permitted(e.Element)
		text = texts.T("code.required").WithText("requirement", text).
			WithList("codes", codes).WithList("meanings", meanings(codes, e.CodeLabel))
	}
	f := c.missing(Fault{node: i, Element: e.Element, Text: text}, e.Required && (r.always || c.compositeInUse(i, e.Element)))
	if f.Level == AHB {
		c.weigh(&f, func() bool { _, by := e.absent(&c.context); return by != nil }, e.rules...)
	}
	c.report(f)
}

// absent returns the rule and clause that require the element, or nil.
func (e *element) absent(x *Context) (*rule, *clause) {
	for _, r := range e.rules {
		if by := r.absent(x); by != nil {
			return r, by
		}
		if first := &r.clauses[0]; e.Required && first.status == expr.X && (r.always || first.cond(x).Demands) {
			// The preconditions only choose among formats, or look at the value that is not there.
			return r, first
		}
	}
	return nil, nil
}

func (c *Checker) checkValue(i int32, p *Plan, e *element, v []byte) {
	r, x := e.ruleFor(v), c.aboutValue(i, e.Element, v)
	var o outcome
	if r != nil {
		if o = r.present(x); !o.permitted && r != e.free && e.free != nil {
			r = e.free
			o = r.present(x)
		}
		if o.permitted && o.broken == nil {
			return
		}
	}
	f := Fault{node: i, Element: e.Element, Value: string(v), Level: AHB}
	switch {
	case o.broken != nil:
		c.Nodes[i].bad |= 1 << e.Index
		c.reportBroken(f, p, r, o)
		return
	case len(e.rules) == 0:
		if e.Segment.Tag == "UNB" || e.Required && len(e.Codes) == 1 {
			return
		}
		f.Kind, f.Warning, f.Text = Surplus, true, p.surplusInWords(nil)
	case r == nil:
		f.Kind, f.Code = Invalid, "Z39"
		codes := c.permitted(e.Element)
		f.Text = texts.T("code.not_permitted").With("value", Excerpt(f.Value)).With("meaning", e.CodeLabel(f.Value)).
			With("pid", p.PID).With("useCase", p.Name).WithList("codes", codes).WithList("meanings", meanings(codes, e.CodeLabel))
	case r != e.free:
		f.Kind, f.Code, f.Warning = Invalid, "Z39", !r.mayDemand
		f.Text = texts.T("code.ruled_out").With("value", f.Value).With("meaning", e.CodeLabel(f.Value)).WithText("condition", p.onlyWhen(r))
	case r.clauses[0].status == expr.X && (e.Required || !p.words(r.clauses[0].source, true).IsZero()):
		// "X [931] [111]" asks for a format under a precondition, and for the value in any case.
		return
	default:
		f.Kind, f.Warning, f.Text = Surplus, true, p.surplusInWords(r)
	}
	if r != nil {
		c.weigh(&f, func() bool { return !r.present(x).permitted }, r)
	}
	c.Nodes[i].bad |= 1 << e.Index
	c.report(f)
}

// checkMinimum looks, at the last repetition of a segment, for codes that a package wants and none had.
func (c *Checker) checkMinimum(i int32, p *Plan, e *element) {
	if !slices.ContainsFunc(e.rules, func(r *rule) bool { return r.minimum }) || c.vorgang.lost {
		return
	}
	// A segment that cannot repeat has its other codes in the repetitions of a group around it.
	unit := &c.Nodes[c.unit(i)]
	for unit.Variant.Max == 1 && unit.Parent > 0 {
		unit = &c.Nodes[unit.Parent]
	}
	if unit.Ordinal+1 < c.count(unit.Parent, unit.Variant) || unit.Variant.Stream || unit.Variant.Vorgang || c.Nodes[i].bad != 0 {
		return
	}
	for _, code := range e.codes {
		if !code.rule.minimum || c.uses(unit.Parent, i, e.Element, []byte(code.code), 1) > 0 {
			continue
		}
		x := c.aboutValue(i, e.Element, []byte(code.code))
		var wants *demand
		lacks := func() bool {
			x.lacking = true
			o := code.rule.present(x)
			if x.lacking = false; o.broken == nil || !o.result.Applies.Holds() || !o.broken.status.Demands() {
				return false
			}
			wants = &p.demands[o.result.Broken-1]
			return wants.kind == TooFew
		}
		if lacks() {
			f := Fault{node: i, Element: e.Element, Kind: TooFew, Level: AHB, Code: "Z29", Wanted: code.code, Condition: wants.condition.Ref,
				Text: texts.T("code.also_required").With("code", code.code).With("meaning", e.CodeLabel(code.code))}
			c.weigh(&f, lacks, code.rule)
			c.report(f)
		}
	}
}

// checkAnswer judges an answer code by the list that its segment names.
func (c *Checker) checkAnswer(i int32, p *Plan, e *book.Element, v []byte) {
	name := p.PID
	if in := e.Field.AnswerList; in != nil && len(p.Cells(in)) > 0 {
		if name = string(c.Value(i, in)); p.lines[e.Segment.ID].elements[in.Index].ruleFor([]byte(name)) == nil {
			return
		}
	}
	list := c.answerList(name)
	if list == nil {
		return
	}
	f := Fault{node: i, Element: e, Level: AHB, Value: string(v), general: true}
	unit := &c.Nodes[c.unit(i)]
	switch answer, ok := list.Find(f.Value); {
	case !ok && len(list.Codes) > 0 && !slices.ContainsFunc(p.Cells(e), func(cell book.Cell) bool { return cell.Code == f.Value }):
		codes := make([]string, len(list.Codes))
		for k, a := range list.Codes {
			codes[k] = a.Code
		}
		meaning := func(code string) string {
			known, _ := list.Find(code)
			return known.Text
		}
		f.Kind, f.Code = Invalid, "Z39"
		f.Text = texts.T("code.not_in_answer_list").With("value", Excerpt(f.Value)).With("list", name).
			WithList("codes", codes).WithList("meanings", meanings(codes, meaning))
		if list.MayLack(f.Value) {
			f.weaken(WeakList(list))
		}
		c.report(f)
	case answer.Alone && !unit.Variant.Vorgang && c.count(unit.Parent, unit.Variant) > 1:
		f.Warning, f.Text = true, texts.T("code.not_combinable").With("value", f.Value).With("meaning", answer.Text).With("list", name)
		c.report(f)
	}
}

func (c *Checker) answerList(name string) *book.AnswerList {
	list, err := c.rules.Edition.Library.AnswerList(name)
	if err != nil {
		c.Err = err
	}
	return list
}
