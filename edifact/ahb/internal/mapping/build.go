package mapping

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/say"
)

// Segment is a segment that is ready to be written.
type Segment struct {
	check.Built
	// Head says that it belongs to the message, not to the Vorgang.
	Head bool

	item *item
}

// Frame is what surrounds a Vorgang.
type Frame struct {
	Env check.Env
	// Interchange is UNB 0020 and Message UNH 0062.
	Interchange, Message string
	Test                 bool
	// DocumentNumber stands in BGM unless the data has one.
	DocumentNumber string
	Vorgangsnummer string
	// Skipped is the number of Vorgänge that the message has already.
	Skipped int
}

// Draft is a message with one Vorgang, from UNB up to but without UNT.
type Draft struct {
	Segments []Segment
	Faults   []check.Fault

	drafter
	frame   *Frame
	root    *item
	surplus []surplus
}

// Draft makes the segments for canonical data. extra holds the values of the field "surplus".
func (m *Mapper) Draft(data Map, frame *Frame, extra ...any) *Draft {
	d := &Draft{drafter: drafter{m, frame.Vorgangsnummer, frame.Skipped}, frame: frame}
	for _, v := range extra {
		if v == nil {
			continue
		}
		entries, err := readSurplus(v)
		if d.surplus = append(d.surplus, entries...); err != nil {
			d.refuseSurplus(say.Of(err))
		}
	}
	d.root = d.make(m.Rules.Root, place{object: m.withHead(data, frame)}, 0)
	d.flatten()
	return d
}

func (d *Draft) refuseSurplus(text say.Text) {
	d.Faults = append(d.Faults, check.DataFault(SurplusName, text))
}

// withHead adds the fields of the message head that follow from the frame.
func (m *Mapper) withHead(data Map, frame *Frame) Map {
	if frame.Env.Sender == "" {
		return data // A projection has no envelope, and edits the data through the draft.
	}
	data = maps.Clone(data)
	derive := func(object Map, name, v string) {
		if object[name] == nil && v != "" {
			object[name] = v
		}
	}
	derive(data, "dokumentennummer", frame.DocumentNumber)
	if !frame.Env.Now.IsZero() {
		derive(data, "nachrichtendatum", frame.Env.Now.UTC().Format(time.RFC3339))
	}
	for name, id := range map[string]string{"absender": frame.Env.Sender, "empfaenger": frame.Env.Receiver} {
		if p := m.Top.Prop(name); p != nil && p.Variant.Tag == "NAD" && id != "" {
			party := Map{}
			if given, ok := data[name].(Map); ok {
				party = maps.Clone(given)
			}
			derive(party, "id", id)
			data[name] = party
		}
	}
	return data
}

func (d *Draft) flatten() {
	d.Segments = append(d.Segments[:0], Segment{Built: check.Built{Tag: "UNB", Elements: d.unb()}, Head: true})
	var body []Segment
	d.root.walk(func(it *item) {
		if it.variant.Tag == "UNB" {
			d.Segments[0].item = it
		}
		if it.variant.IsGroup() || it.variant.Tag == "UNB" {
			return
		}
		s := Segment{Built: check.Built{Variant: it.variant, Tag: it.variant.Tag, Else: it.isElse}, Head: it.variant.Head, item: it}
		for slot, e := range it.variant.SlotOwners {
			if it.values[slot] != "" {
				s.Elements = check.Put(s.Elements, e.Element, e.Component+slot-e.Slot, it.values[slot])
			}
		}
		if s.Tag == "UNH" {
			s.Elements = check.Put(s.Elements, 0, 0, d.frame.Message)
			s.Elements = check.Put(s.Elements, 1, 4, d.Rules.Edition.Version)
		}
		body = append(body, s)
	})
	if len(d.surplus) > 0 {
		var homeless bool
		if body, homeless = withSurplus(body, d.surplus); homeless {
			d.refuseSurplus(texts.T("surplus.segment_gone"))
		}
	}
	d.Segments = append(d.Segments, body...)
}

func (it *item) walk(visit func(*item)) {
	visit(it)
	for _, member := range it.members {
		member.walk(visit)
	}
}

func (d *Draft) unb() [][]string {
	env, application, test := &d.frame.Env, "", ""
	if first := d.root.members[0]; first.variant.Tag == "UNB" {
		if e := first.variant.Element("0026"); e != nil {
			application = first.value(e)
		}
	}
	if d.frame.Test {
		test = "1"
	}
	at := env.Now.UTC()
	return [][]string{
		{"UNOC", "3"}, {env.Sender, marktid.Qualifier(env.Sender)}, {env.Receiver, marktid.Qualifier(env.Receiver)},
		{at.Format("060102"), at.Format("1504")}, {d.frame.Interchange}, nil, {application}, nil, nil, nil, {test},
	}
}

// Check judges the draft as if it had been received. The checker's Flush and Trace stay in force.
// Where a condition requires something that has no fields to ask for it by, Check adds it.
func (d *Draft) Check(c *check.Checker) ([]check.Fault, error) {
	faults, err := d.check(c)
	added := false
	for i := range faults {
		if f := &faults[i]; f.Kind == check.Missing && f.Element == nil && f.Variant != nil && d.bare(f.Variant) && d.subject(f) != nil {
			d.insert(d.subject(f), f.Variant)
			added = true
		}
	}
	if !added || err != nil {
		return faults, err
	}
	d.flatten()
	return d.check(c)
}

func (d *Draft) check(c *check.Checker) ([]check.Fault, error) {
	var faults []check.Fault
	verdicts := 0
	c.Env = d.frame.Env
	c.Env.Decimal = '.'
	c.Judge = func(v *check.Verdict) { faults, verdicts = slices.Concat(faults, v.NewHead, v.Own), verdicts+1 }
	c.Begin(d.Rules, d.Plan, d.frame.Skipped)
	for i := range d.Segments {
		c.FeedBuilt(&d.Segments[i].Built, i+1)
	}
	c.Finish()
	if limit, ok := errors.AsType[*check.LimitError](c.Err); ok {
		return []check.Fault{{Level: check.Syntax, Code: edifact.CodeTooManyParts.String(), Text: limit.Text}}, nil
	}
	if verdicts > 1 {
		faults = append(faults, check.DataFault(SurplusName, texts.T("surplus.opens_vorgang")))
	}
	return slices.Concat(d.Faults, faults, c.Stray()), c.Err
}

// subject returns the segment or group that a fault is about, or the group that lacks something.
func (d *Draft) subject(f *check.Fault) *item {
	number := f.Number
	if f.Kind == check.Missing && f.Element == nil {
		if f.Variant == nil || f.Variant.Parent == d.Rules.Root {
			return d.root
		}
		if first := d.Segments[f.Within-1].item; first != nil {
			return first.parent
		}
		return nil
	}
	if number == 0 || f.Variant == nil || d.Segments[number-1].item == nil {
		return nil
	}
	it := d.Segments[number-1].item
	if f.Variant.IsGroup() {
		return it.parent
	}
	return it
}

// WithoutEchoes drops the faults about fields for which causes holds an error already.
func WithoutEchoes(faults, causes []check.Fault) []check.Fault {
	return slices.DeleteFunc(faults, func(f check.Fault) bool {
		return f.Field != "" && slices.ContainsFunc(causes, func(cause check.Fault) bool {
			rest, ok := strings.CutPrefix(cause.Field, f.Field)
			return !cause.Warning && ok && (rest == "" || rest[0] == '[')
		})
	})
}

// VorgangGroup returns the variant of the table's Vorgänge, or nil for a type without them.
func (m *Mapper) VorgangGroup() *book.Variant {
	for _, v := range m.Rules.Root.Children {
		if v.Vorgang && m.InTable(v) {
			return v
		}
	}
	return nil
}
