package check

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/internal/say"
)

const (
	// MaxSegments bounds the segments held at once: the message head with one
	// Vorgang or stream group. A year of quarter-hour values has 105,408.
	MaxSegments = 250_000
	// maxWork bounds the nodes that conditions may visit for one of them, so
	// that conditions which compare all with all cannot take minutes.
	maxWork = 100_000_000
	// maxSyntaxFaults bounds the syntax errors of one Vorgang. It is ten for each segment that a CONTRL can name.
	maxSyntaxFaults = 9990
)

// Env is what conditions know beyond the message.
type Env struct {
	// Now is the time in UNB, and Arrival the latest at which the file may have reached its receiver. Without it, Now counts.
	Now, Arrival     time.Time
	Sender, Receiver string
	// Partner returns role and Sparte of an MP-ID, each empty if unknown. It may be nil.
	Partner   func(mpID string) (role, sparte string)
	Decimal   byte
	MaxFaults int
	// InferSparte lets an MP-ID tell its Sparte where Partner does not.
	InferSparte bool
	// Sending makes an error of what a receiver puts up with.
	Sending bool
	// WarnOnly holds the operator's rules.
	WarnOnly []WarnRule
}

// Verdict is the result for one Vorgang.
type Verdict struct {
	// Plan is nil if the PID has no table.
	Plan                *Plan
	PID, Vorgangsnummer string
	First, Last         int
	// Head holds the faults of the message head, and NewHead those of them that no earlier verdict had.
	Head, NewHead, Own []Fault
	Omitted            int
}

// Checker checks one message after the other. The zero value is ready for Begin.
type Checker struct {
	Tree
	Env Env
	// Flush, if set, is called when the nodes from that index on are about to be forgotten.
	Flush func(plan *Plan, from int32)
	// Judge is called at the end of each Vorgang, after Flush. The verdict holds until it returns.
	Judge func(*Verdict)
	// Trace, if set, hears the result of each condition. None is then skipped as needless.
	Trace func(ref string, holds bool)
	// Err is a fault of the book, or a *LimitError. The checker then ignores the rest of the message.
	Err error

	rules     *Rules
	forced    *Plan
	plan      *Plan
	stack     []level
	in, built input
	context   Context
	segments  int // held
	last      int // number of the latest segment
	work      int
	latestPID string

	// muted holds the conditions without which a fault is being judged again.
	muted []*book.Condition

	message messageState
	vorgang vorgangState
	verdict Verdict

	// latest holds, by Variant.ID, the node that such a segment last had. It may be gone.
	latest []int32
	// memos remember the results of selectors until the tree changes.
	memos []memo
	epoch uint64
	// messages counts those begun, and is the epoch of what holds for a whole one.
	messages uint64
	periods  []period
	dates    dates
	// zones indexes the positions of a price sheet, for the tree of epoch zonesOf.
	zones   map[string][]int32
	zonesOf uint64
}

// level is a group that is still open.
type level struct {
	node     int32
	facts    *facts
	position int
	// before and segments are set for a group that will be forgotten.
	before   mark
	segments int
}

type messageState struct {
	head      vorgangState
	judged    bool
	skipped   int32
	heads     map[*Plan][]Fault
	reported  []Fault
	seen      map[*Selector]bool
	extents   map[*Value]extent
	bounds    map[boundKey]extent
	partners  map[string][2]string
	seriesEnd int64
}

type vorgangState struct {
	pid, number string
	faults      []Fault
	errors      int // of any level but syntax
	broken      int // syntax errors
	warnings    int
	resolved    int // faults before this index have their text
	omitted     int
	// lost says that a segment had no place. What seems missing or surplus after that may not be.
	lost bool
	// astray holds the tags of those segments, and derailed says that one may have opened a group or that some are gone.
	// Short of that, the structure around them can still be judged.
	astray   []string
	derailed bool
	// adrift says that the latest segment had no place.
	adrift bool
}

// LimitError says that a message is past one of the limits.
type LimitError struct{ Text say.Text }

func (e *LimitError) Error() string { return e.Text.String() }

// Begin starts a message. If plan is set, it judges every Vorgang. The first
// Vorgang is taken to follow skipped others.
func (c *Checker) Begin(rules *Rules, plan *Plan, skipped int) {
	c.cut(mark{})
	c.rules, c.forced, c.plan, c.Err = rules, plan, nil, nil
	c.message, c.vorgang = messageState{skipped: int32(skipped)}, vorgangState{}
	c.stack, c.segments = c.stack[:0], 0
	c.context = Context{Checker: c}
	c.messages++
	if len(c.latest) < len(rules.Variants) {
		c.latest = make([]int32, len(rules.Variants))
	}
	c.in.number = 0
	c.open(rules.Root, -1, 0)
}

// Finish ends the message.
func (c *Checker) Finish() {
	for len(c.stack) > 1 && c.Err == nil {
		c.close()
	}
	if c.Err != nil {
		return
	}
	if c.message.judged {
		return
	}
	c.prepare()
	c.checkGroup(0, c.plan)
	c.flush(0)
	c.judge(int(c.Nodes[min(1, len(c.Nodes)-1)].Number), nil, nil)
}

// Stray returns the faults that belong to no verdict so far: those after the last Vorgang, or of an unfinished one.
func (c *Checker) Stray() []Fault {
	c.resolve()
	faults := c.vorgang.faults
	if c.inVorgang() {
		faults = slices.Concat(c.message.head.faults, faults)
	}
	return slices.DeleteFunc(slices.Clone(faults), func(f Fault) bool { return c.wasReported(f, false) })
}

// Doubt says that segments may have been lost, so that their absence is no further fault.
func (c *Checker) Doubt() { c.vorgang.lost, c.vorgang.derailed = true, true }

// misses reports whether the absence of a segment with that tag is a fault of its own.
func (s *vorgangState) misses(tag string) bool { return !s.derailed && !slices.Contains(s.astray, tag) }

func (c *Checker) inVorgang() bool {
	return len(c.stack) > 1 && c.Nodes[c.stack[1].node].Variant.Vorgang
}

func (c *Checker) open(v *book.Variant, parent, ordinal int32) {
	if v.Vorgang {
		c.resolve()
		c.message.head = c.vorgang
		c.vorgang = vorgangState{pid: c.vorgang.pid}
		c.plan = nil
	}
	c.stack = slices.Grow(c.stack, 1)[:len(c.stack)+1]
	l := &c.stack[len(c.stack)-1]
	if l.node, l.facts, l.position = int32(len(c.Nodes)), &c.rules.facts[v.ID], 0; v.Vorgang || v.Stream {
		l.before, l.segments = c.mark(), c.segments
	}
	c.add(v, parent, ordinal, int32(c.in.number)).first = int32(len(c.counts))
	c.counts = append(c.counts, make([]int32, len(v.Children))...)
}

// close ends the innermost group.
func (c *Checker) close() {
	l := &c.stack[len(c.stack)-1]
	c.stack = c.stack[:len(c.stack)-1]
	n := &c.Nodes[l.node]
	n.end = int32(len(c.Nodes))
	if !n.Variant.Stream && !n.Variant.Vorgang {
		return
	}
	c.prepare()
	plan := c.plan
	if plan != nil && plan.lines[n.Variant.Parent.ID] == nil {
		plan = nil // The enclosing group is surplus, and is reported as a whole.
	}
	c.checkNode(l.node, plan)
	c.remember(l.node)
	c.flush(l.node)
	if n.Variant.Vorgang {
		head, fresh := c.checkHead(l.node)
		c.judge(int(n.Number), head, fresh)
		c.vorgang, c.message.judged = c.message.head, true
	}
	c.cut(l.before)
	c.segments = l.segments
}

// prepare chooses the table, and voids what was remembered of an earlier tree.
func (c *Checker) prepare() {
	c.epoch++
	c.work = 0
	if c.plan != nil {
		return
	}
	if c.plan = c.forced; c.plan == nil {
		var err error
		if c.plan, err = c.rules.Plan(c.vorgang.pid); c.plan == nil && err == nil {
			c.plan, err = c.rules.Plan(c.recognise())
		}
		if err != nil {
			c.Err = err
		}
	}
	if c.plan != nil {
		c.makeRoom(c.plan)
	}
}

// recognise returns the use case without a PID that the message is, if any.
func (c *Checker) recognise() (pid string) {
	c.makeRoom(c.rules.cases)
	c.epoch++
	for _, u := range c.rules.whens {
		if u.when(c.about(0, -1, c.rules.Root)).Applies.Holds() {
			pid = u.pid
			break
		}
	}
	c.epoch++
	return pid
}

func (c *Checker) makeRoom(p *Plan) {
	if len(c.memos) < p.memos {
		c.memos = make([]memo, p.memos)
	}
}

func (c *Checker) flush(from int32) {
	if c.work > maxWork && c.Err == nil {
		c.Err = &LimitError{texts.T("structure.too_many_comparisons").WithInt("most", maxWork)}
	}
	c.resolve()
	if c.Flush != nil && c.Err == nil {
		c.Flush(c.plan, from)
	}
}

// checkHead judges the message head, up to that node, by the current table, once for each table.
func (c *Checker) checkHead(vorgang int32) (all, fresh []Fault) {
	m := &c.message
	if all, ok := m.heads[c.plan]; ok && len(m.head.faults) <= len(all) {
		return all, nil
	}
	own := c.vorgang
	c.vorgang = m.head
	c.vorgang.faults = slices.Clone(m.head.faults)
	// What this table finds bad, the next must judge anew.
	before := slices.Clone(c.Nodes[:vorgang])
	c.checkGroup(0, c.plan)
	c.resolve()
	c.lowerSyntax()
	copy(c.Nodes, before)
	all, c.vorgang = c.vorgang.faults, own
	if m.heads == nil {
		m.heads = map[*Plan][]Fault{}
	}
	m.heads[c.plan] = all
	// What one table has lowered may be an error by the next.
	fresh = slices.DeleteFunc(slices.Clone(all), func(f Fault) bool { return c.wasReported(f, !f.Warning) })
	m.reported = append(m.reported, fresh...)
	return all, fresh
}

func (c *Checker) wasReported(f Fault, asError bool) bool {
	return slices.ContainsFunc(c.message.reported, func(o Fault) bool {
		return o.Number == f.Number && o.Variant == f.Variant && o.Element == f.Element && o.Code == f.Code && (!asError || !o.Warning)
	})
}

func (c *Checker) judge(first int, head, fresh []Fault) {
	if c.Err != nil {
		return
	}
	s := &c.vorgang
	if c.plan == nil && s.pid != "" && c.rules.Edition.Partial && c.rules.mayHave(s.pid) {
		// The structure was put together from other tables, and cannot judge this one.
		*s, head, fresh = vorgangState{pid: s.pid, number: s.number}, nil, nil
	}
	c.lowerSyntax()
	c.checkUseCase(first)
	v := &c.verdict
	*v = Verdict{
		Plan: c.plan, PID: s.pid, Vorgangsnummer: s.number, First: first, Last: c.last, Head: head, NewHead: fresh, Own: s.faults,
		Omitted: s.omitted,
	}
	if c.plan != nil {
		v.PID = c.plan.PID
	}
	c.Judge(v)
	s.faults, s.resolved = nil, 0
}

// checkUseCase reports a Vorgang for which there is no table.
func (c *Checker) checkUseCase(first int) {
	s, e := &c.vorgang, c.rules.Edition
	f := Fault{node: -1, Number: first, Level: AHB}
	switch {
	case c.forced != nil && c.forced.When != "" && s.errors+s.broken == 0 && c.recognise() != c.forced.PID:
		f.Code, f.Text = "Z31", texts.T("use_case.other_content").With("useCase", c.forced.PID).With("name", c.forced.Name)
	case c.plan != nil, s.pid == "" && !s.misses("RFF"), s.pid != "" && !c.rules.mayHave(s.pid):
		return
	case s.pid != "":
		f.Level, f.Warning, f.Value = Book, true, s.pid
		f.Text = texts.T("use_case.no_table").With("type", e.Type).With("version", e.Version).With("pid", Excerpt(s.pid))
	case len(c.rules.whens) > 0:
		f.Level, f.Warning = Book, true
		f.Text = texts.T("use_case.unknown").With("type", e.Type).With("version", e.Version)
	default:
		f.Level, f.Code, f.Number = Syntax, edifact.CodeMissing.String(), c.beforePID(first)
		f.Tag, f.Field, f.Text = "RFF", "pid", texts.T("use_case.pid_required")
	}
	c.report(f)
	c.resolve()
}

// beforePID returns the segment after which RFF+Z13 belongs, in the Vorgang or message that begins with the segment first.
func (c *Checker) beforePID(first int) (number int) {
	start := slices.IndexFunc(c.Nodes, func(n Node) bool { return int(n.Number) >= first })
	if start < 0 {
		return first
	}
	variants := c.rules.Variants[c.Nodes[start].Variant.ID:]
	place := slices.IndexFunc(variants, func(v *book.Variant) bool { return c.rules.facts[v.ID].pid != nil })
	for _, n := range c.Nodes[start:] {
		if place < 0 || n.Variant.ID < variants[place].ID {
			number = int(n.Number)
		}
	}
	return number
}

// remember notes what `seen` will ask about a group that is about to be forgotten.
func (c *Checker) remember(group int32) {
	if c.plan == nil {
		return
	}
	c.noteExtents(group)
	c.noteBounds(group)
	for _, s := range c.plan.watched {
		if !c.message.seen[s] && s.countIn(c.about(group, -1, nil), group, 1) > 0 {
			if c.message.seen == nil {
				c.message.seen = map[*Selector]bool{}
			}
			c.message.seen[s] = true
		}
	}
}

// partner asks the register, once for each MP-ID of a message.
func (c *Checker) partner(id string) (role, sparte string) {
	const remembered = 1000
	known, ok := c.message.partners[id]
	if !ok && c.Env.Partner != nil {
		if c.message.partners == nil || len(c.message.partners) > remembered {
			c.message.partners = map[string][2]string{}
		}
		known[0], known[1] = c.Env.Partner(id)
		c.message.partners[id] = known
	}
	return known[0], known[1]
}
