package mapping

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
)

// item is a segment or group of a message that is being built.
type item struct {
	variant *book.Variant
	parent  *item
	members []*item
	values  []string // by slot
	isElse  bool
	// given says that the item holds something from the data.
	given   bool
	sources []source
}

// source is the place in the data from which a value or a whole item came.
type source struct {
	element *book.Element // nil for the item's own field
	object  Map
	prop    *Prop
	index   int
	path    string // of object
}

func (s source) value() any {
	v := get(s.object, s.prop)
	if list, ok := v.([]any); ok {
		return list[s.index]
	}
	return v
}

func (s source) fullPath() string {
	path := s.path
	if s.prop.wrappedIn != nil {
		path = joinPath(path, s.prop.wrappedIn.Name+"[0]")
	}
	if path = joinPath(path, s.prop.Name); s.prop.List {
		path += "[" + strconv.Itoa(s.index) + "]"
	}
	return path
}

// place is where the fields of a variant are looked for.
type place struct {
	object Map
	path   string
	// bound holds this repetition's entry of each list that makes an enclosing variant repeat.
	bound map[*book.Element]source
}

// sources lists the values of p.
func (at place) sources(p *Prop) (sources []source) {
	v := get(at.object, p)
	list, isList := v.([]any)
	if !isList && v != nil {
		list = []any{v}
	}
	for i := range list {
		sources = append(sources, source{p.Element, at.object, p, i, at.path})
	}
	return sources
}

// drafter makes items from canonical data.
type drafter struct {
	*Mapper
	vorgangsnummer string
	// skipped is the number of Vorgänge before this one.
	skipped int
}

func (d *drafter) expand(v *book.Variant, at place) (items []*item) {
	info := &d.variants[v.ID]
	switch {
	case v.Envelope(), info.shape != book.Inline && info.prop == nil, v.Vorgang && !d.InTable(v):
		return nil
	case info.shape != book.Inline:
		for _, s := range at.sources(info.prop) {
			inner := at
			if object, ok := s.value().(Map); ok {
				inner = place{object: object, path: s.fullPath()}
			} else if s.value() != true {
				continue
			}
			it := d.make(v, inner, len(items))
			it.given, it.sources = true, append(it.sources, s)
			items = append(items, it)
		}
		return items
	}
	for k, inner := range d.repetitions(info, at) {
		it := d.make(v, inner, k)
		if it.given || v.Opens() || d.always(v) || v.Tag == "UNB" || v.Tag == "UNH" || v.Vorgang && d.vorgangsnummer != "" {
			items = append(items, it)
		}
	}
	return items
}

// repetitions returns one place for each entry of the lists that make a variant repeat, and at least one.
func (d *drafter) repetitions(info *variantInfo, at place) []place {
	places := []place{at}
	for _, e := range info.repeats {
		var sources []source
		for _, p := range d.info(e).props {
			sources = append(sources, at.sources(p)...)
		}
		for k, s := range sources {
			if k == len(places) {
				places = append(places, place{path: at.path})
			}
			if places[k].bound == nil {
				places[k].bound = map[*book.Element]source{}
			}
			places[k].bound[e] = s
		}
	}
	return places
}

func (d *drafter) make(v *book.Variant, at place, ordinal int) *item {
	it := &item{variant: v, values: make([]string, len(v.SlotOwners))}
	for _, child := range v.Children {
		for _, member := range d.expand(child, at) {
			member.parent = it
			it.members, it.given = append(it.members, member), it.given || member.given
		}
	}
	for _, e := range v.Elements {
		info := d.info(e)
		if s, ok := at.bound[e]; ok {
			d.take(it, s)
		}
		for _, p := range info.props {
			if !info.repeats && get(at.object, p) != nil {
				d.take(it, source{e, at.object, p, 0, at.path})
			}
		}
	}
	if v.Parent != nil && !v.Opens() {
		d.complete(it, ordinal)
	}
	return it
}

// take writes one value of the data into its segment.
func (d *drafter) take(it *item, s source) {
	var text string
	switch v := s.value().(type) {
	case string:
		text = v
	case bool:
		if text = s.prop.Field.No; v {
			text = s.prop.Field.Yes
		}
	}
	if text != "" {
		it.given, it.isElse, it.sources = true, it.isElse || s.prop.Else, append(it.sources, s)
		d.set(it, s.element, s.prop.Component, text)
	}
}

// set writes a value, as the data has it, into an element.
func (d *drafter) set(it *item, e *book.Element, component int, text string) {
	switch formatElement := FormatElement(e); {
	case formatElement != nil && !d.isUnit(formatElement):
		formats, _ := d.Codes(formatElement)
		it.values[e.Slot], it.values[formatElement.Slot], _ = dateFromData(text, formats, calendar.Strom)
	case e.Span > 1 && len(d.info(e).field.Names) <= 1:
		copy(it.values[e.Slot:e.Slot+e.Span], splitText(text, e.Format.Longest))
	default:
		it.values[e.Slot+component] = text
	}
}

// isUnit reports whether the format of a DTM chooses among months, weeks and days, which does not follow from the value.
func (d *drafter) isUnit(format *book.Element) bool {
	codes, _ := d.Codes(format)
	return len(codes) > 1 && !slices.ContainsFunc(codes, func(code string) bool { return code < "802" || code > "804" })
}

func (it *item) first() *item {
	if it.variant.IsGroup() {
		return it.members[0]
	}
	return it
}

func (it *item) value(e *book.Element) string { return cmp.Or(it.values[e.Slot : e.Slot+e.Span]...) }

// complete fills in what the data may leave out of a segment, or of a group's first.
func (d *drafter) complete(unit *item, ordinal int) {
	it := unit.first()
	if unit.variant.Vorgang {
		ordinal += d.skipped
	}
	for _, e := range it.variant.Elements {
		if it.value(e) == "" {
			it.values[e.Slot] = d.derive(it, e, ordinal)
		}
	}
}

func (d *drafter) derive(it *item, e *book.Element, ordinal int) string {
	info := d.info(e)
	switch codes, free := d.Codes(e); {
	case info.special == book.PIDName:
		return d.pid
	case info.special == book.VorgangsnummerName && d.vorgangsnummer != "":
		return d.vorgangsnummer
	case len(d.Cells(e)) == 0 && d.InTable(e.Segment):
	case info.field.Counter:
		return strconv.Itoa(ordinal + 1)
	case isAgency(e) && it.value(e.Segment.Element("3039")) != "":
		return marktid.Agency(it.value(e.Segment.Element("3039")))
	case info.field.Default != "" && (free || slices.Contains(codes, info.field.Default)):
		return info.field.Default
	case e.ID == "2379" && len(codes) > 0 && !d.isUnit(e):
		return codes[0] // The date is missing, and that is the one fault.
	}
	return cmp.Or(d.constant(e), d.listOfAnswer(it, e))
}

// listOfAnswer returns, if e names the list of an answer code, the only permitted list that has the code.
func (d *drafter) listOfAnswer(it *item, e *book.Element) (name string) {
	for _, answer := range e.Segment.Elements {
		if answer.Field.AnswerList != e || len(d.Cells(e)) == 0 {
			continue
		}
		for _, list := range d.AnswerLists(answer) {
			if _, ok := list.Find(it.value(answer)); ok && name != "" {
				return ""
			} else if ok {
				name = list.Name
			}
		}
	}
	return name
}

// insert adds an item with its constants to a group, after the others of its variant.
func (d *drafter) insert(group *item, v *book.Variant) *item {
	at, ordinal := 0, 0
	for ; at < len(group.members) && group.members[at].variant.Index <= v.Index; at++ {
		if group.members[at].variant == v {
			ordinal++
		}
	}
	it := d.make(v, place{}, ordinal)
	it.parent, group.members = group, slices.Insert(group.members, at, it)
	return it
}
