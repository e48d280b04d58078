package check

import (
	"math/bits"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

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

func (c *Checker) checkSegment(i int32, p *Plan, l *line) {
	n := &c.Nodes[i]
	open := l.doubtful(n)
	if l.date != nil {
		if c.takeUsualDate(i, n, l.date) {
			open &^= l.date.settled
		} else {
			c.checkDate(i)
		}
	}
	for ; open != 0; open &= open - 1 {
		k := bits.TrailingZeros64(open)
		if n.bad&(1<<k) != 0 {
			continue
		}
		e := &l.elements[k]
		v := c.valueIn(n, e.Element)
		if len(v) == 0 {
			c.checkAbsentValue(i, p, e)
			continue
		}
		if r := e.ruleFor(v); r == nil || !r.plain && (c.Trace != nil || !r.harmless && !r.metBy(v)) {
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
	if e.codes == nil {
		return e.free
	}
	w := wordOf(v)
	for k := range e.codes {
		if code := &e.codes[k]; code.word == w && (len(v) < wordSize || equal(v, code.code)) {
			return code.rule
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
		if first := &r.clauses[0]; e.Required && first.status == expr.X && (r.always || first.result(x).Demands) {
			// The preconditions only choose among formats, or look at the value that is not there.
			return r, first
		}
	}
	// Where the MIG wants a code, the conditions only say which.
	if e.Required && e.free == nil && (e.Element.Element == 0 || x.compositeInUse(x.Node, e.Element)) &&
		slices.ContainsFunc(e.rules, func(r *rule) bool { return r.clauses[0].status == expr.X }) {
		return &rule{always: true}, &clause{status: expr.X}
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
			f := Fault{node: i, Element: e.Element, Kind: TooFew, Level: AHB, Code: "Z29", Wanted: code.code,
				Condition: wants.condition.Ref,
				Text:      texts.T("code.also_required").With("code", code.code).With("meaning", e.CodeLabel(code.code))}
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
