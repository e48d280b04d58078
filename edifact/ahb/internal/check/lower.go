package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/internal/say"
)

// Lowering says what keeps a fault from being an error.
type Lowering string

// The lowerings.
const (
	ByWeakData      Lowering = "weak_data"
	ByConfiguration Lowering = "configuration"
)

func (f *Fault) weaken(why say.Text) {
	f.Warning, f.Lowered, f.why = true, ByWeakData, texts.T("lowered.by_weak_data").WithText("cause", why)
}

func (f *Fault) configure() {
	f.Warning, f.Lowered, f.why = true, ByConfiguration, texts.T("lowered.by_configuration")
}

// Sentence is Text, with the reason why the fault is only a warning if it has been lowered.
func (f *Fault) Sentence() say.Text {
	if f.Lowered == "" {
		return f.Text
	}
	return texts.T("lowered.finding").WithText("finding", f.Text).WithText("reason", f.why)
}

// WeakLine says why a line of a table or structure is weak.
func WeakLine(why book.Weakness) say.Text {
	return map[book.Weakness]say.Text{
		book.Changed: texts.T("weak.changed"), book.Restored: texts.T("weak.restored"), book.Rebuilt: texts.T("weak.rebuilt"),
		book.Analogy: texts.T("weak.analogy"), book.Outdated: texts.T("weak.outdated"), book.Added: texts.T("weak.added"),
		book.Dropped: texts.T("weak.dropped"), book.Damaged: texts.T("weak.damaged"),
	}[why]
}

// WeakCondition says why a condition is weak.
func WeakCondition(c *book.Condition) say.Text {
	switch {
	case c.Class == book.Package:
		return texts.T("weak.package").With("number", c.Ref)
	case strings.Contains(c.Predicate, "listed("):
		return texts.T("weak.code_list").With("number", c.Ref)
	}
	return texts.T("weak.condition").With("number", c.Ref)
}

// WeakList says why a code outside an open list is no error.
func WeakList(list *book.AnswerList) say.Text {
	return texts.T("weak.answer_list").With("list", list.Name)
}

// mute gives the result of a condition as it would be if nothing were known of that condition.
func (x *Context) mute(source *book.Condition, r expr.Result) expr.Result {
	if !slices.Contains(x.muted, source) {
		return r
	}
	// To an operator, "exactly once" is broken by none too.
	if r.Applies != expr.Neutral || source.IsRepeatability() && !source.Weak {
		r.Applies = expr.Unknown
	}
	r.Broken, r.Doubtful = 0, false
	return r
}

// weigh lowers a fault that would not stand without the weak conditions of its rules, or without those that the operator has
// lowered. stands evaluates the rules again. An error that remains learns which condition decides it, if one alone does.
func (c *Checker) weigh(f *Fault, stands func() bool, rules ...*rule) {
	var used []*book.Condition
	for _, r := range rules {
		more, _ := c.rules.Edition.Used(r.expr) // compileRule has read them
		used = append(used, more...)
	}
	defer func() { c.muted = nil }()
	c.findPlace(f)
	falls := func(mute func(*book.Condition) bool) *book.Condition {
		before := len(c.muted)
		for _, condition := range used {
			if mute(condition) {
				c.muted = append(c.muted, condition)
			}
		}
		if len(c.muted) > before && !stands() {
			return c.muted[before]
		}
		return nil
	}
	if weak := falls(func(o *book.Condition) bool { return o.Weak }); weak != nil {
		f.Condition = weak.Ref
		f.weaken(WeakCondition(weak))
		return
	}
	if f.Warning {
		return
	}
	if c.restsOnInferredSparte(stands) {
		f.weaken(texts.T("weak.inferred_sparte"))
		return
	}
	if lowered := falls(func(o *book.Condition) bool { return c.configured(f, c.tablePID(), o.Ref) }); lowered != nil {
		f.Condition = lowered.Ref
		f.configure()
		return
	}
	for i, muted := 0, c.muted; i < len(used) && f.Condition == ""; i++ {
		if c.muted = append(muted, used[i]); used[i].Predicate != "" && !stands() { //nolint:gocritic // Each is tried alone.
			f.Condition = used[i].Ref
		}
	}
}

func (c *Checker) restsOnInferredSparte(stands func() bool) bool {
	if !c.Env.InferSparte {
		return false
	}
	c.Env.InferSparte = false
	defer func() { c.Env.InferSparte = true }()
	return !stands()
}

func (c *Checker) configured(f *Fault, pid, condition string) bool {
	for i := range c.Env.WarnOnly {
		if c.Env.WarnOnly[i].lowers(c.rules.Edition, pid, condition, f) {
			return true
		}
	}
	return false
}

// tablePID is the PID as far as it is known. In a Vorgang, many segments come before it.
func (c *Checker) tablePID() string { return cmp.Or(c.pid(), c.vorgang.pid) }

// findPlace notes the variant by which rules name a fault. The syntax of UNB is the envelope's, and has none.
func (c *Checker) findPlace(f *Fault) {
	if f.node < 0 || f.final {
		return
	}
	if v := cmp.Or(f.Variant, c.Nodes[f.node].Variant); v.Tag != "UNB" || f.Level != Syntax {
		f.Place = v
	}
}

// lower makes a warning of a fault whose line is weak, or whose segment the operator has lowered.
func (c *Checker) lower(f *Fault) {
	if f.Place == nil || f.Lowered != "" {
		return
	}
	pid := c.tablePID()
	if why := c.weakness(f, pid); why != "" {
		f.weaken(WeakLine(why))
	} else if !f.Warning && c.configured(f, pid, "") {
		f.configure()
	}
}

// excuses reports whether the APERAK handbook forbids a receiver to refuse for this fault: a wrong reference within a Stammdatenänderung.
func (c *Checker) excuses(f *Fault) bool {
	if f.Code != "Z21" || c.Env.Sending {
		return false
	}
	i := slices.IndexFunc(c.Nodes, func(n Node) bool { return n.Variant.Tag == "BGM" })
	return i >= 0 && string(c.ValueOf(int32(i), "1001")) == "E03"
}

// lowerSyntax gives the syntax errors a second look, now that their table is known. If some were left out, all stay.
func (c *Checker) lowerSyntax() {
	s := &c.vorgang
	if s.broken == 0 || s.broken >= max(c.Env.MaxFaults, maxSyntaxFaults) {
		return
	}
	for i := range s.faults {
		if f := &s.faults[i]; f.Level == Syntax && !f.Warning {
			if c.lower(f); f.Warning {
				s.broken--
			}
		}
	}
}

func (c *Checker) marks() *book.Marks {
	marks, err := c.rules.Edition.Weak()
	if err != nil {
		c.Err = err
		return &book.Marks{}
	}
	return marks
}

// weakness finds the mark that covers a fault. Those of a table cover what the table says, and repetitions, which follow from
// it. Those of the structure cover what the MIG says, and in all tables the codes that they name.
func (c *Checker) weakness(f *Fault, pid string) book.Weakness {
	marks := c.marks()
	if f.general || len(marks.Structure)+len(marks.Tables[pid]) == 0 {
		return ""
	}
	path := f.Place.Path()
	if f.Level != Syntax || f.Kind == TooMany {
		for _, m := range marks.Tables[pid] {
			if m.Path == path && covers(m, f) {
				return m.Why
			}
		}
	}
	for _, m := range marks.Structure {
		if m.Path == path && (f.Level == Syntax && m.Element == "" || (f.Level == Syntax || m.Codes != nil) && covers(m, f)) {
			return m.Why
		}
	}
	return ""
}

func covers(m book.Mark, f *Fault) bool {
	if f.Element == nil || f.Element.ID != m.Element {
		// A correction of a segment may have added elements to it.
		return m.Element == "" && (f.Element == nil || f.Kind == Surplus && m.Why == book.Outdated)
	}
	return m.Codes == nil || f.Kind != Missing && (m.Codes[0] == book.AnyValue || slices.Contains(m.Codes, cmp.Or(f.Wanted, f.Value)))
}
