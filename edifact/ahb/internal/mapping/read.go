package mapping

import (
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/internal/calendar"
)

// Reader gathers the data of one message from the nodes that a checker is about to forget.
type Reader struct {
	// Head and Vorgang are the data so far.
	Head, Vorgang Map

	m    *Mapper
	tree *check.Tree
	// objects holds, by node, the object of its fields. It is nil for a node that is kept as surplus.
	objects []Map
	extra   int
	// stored counts the segments with fields by variant, and last is the latest of them.
	stored []int
	last   *book.Variant
}

// NewReader returns a Reader for the message in tree.
func NewReader(tree *check.Tree, rules *check.Rules) *Reader {
	r := &Reader{Head: Map{}, Vorgang: Map{}, tree: tree, stored: make([]int, len(rules.Variants))}
	r.objects = []Map{r.Head}
	return r
}

// Take returns the data of the Vorgang and starts the next.
func (r *Reader) Take() Map {
	data := r.Vorgang
	r.Vorgang, r.last = Map{}, nil
	clear(r.stored)
	return data
}

// Read takes in the new nodes. Those from the index forget on will be gone by the next call.
func (r *Reader) Read(m *Mapper, forget int32) {
	r.m = m
	for i := int32(len(r.objects)); int(i) < len(r.tree.Nodes); i++ {
		r.readExtras(i)
		r.objects = append(r.objects, r.readNode(i))
	}
	r.readExtras(int32(len(r.tree.Nodes)))
	r.objects = r.objects[:max(forget, 1)]
	for r.extra > 0 && r.tree.Extras[r.extra-1].Node >= forget {
		r.extra--
	}
}

func (r *Reader) readNode(i int32) Map {
	n := &r.tree.Nodes[i]
	v, object := n.Variant, r.objects[n.Parent]
	if n.Parent == 0 && !v.Head {
		object = r.Vorgang
	}
	if object == nil || !v.Opens() && !r.hasRoom(i, object) {
		if !v.IsGroup() {
			r.keepSegment(v.Tag, r.tree.Elements(i))
		}
		return nil
	}
	switch info := &r.m.variants[v.ID]; info.shape {
	case book.Flag:
		object[info.prop.Name] = true
	case book.Object, book.List:
		inner := Map{}
		put(object, info.prop, inner)
		object = inner
	}
	if !v.IsGroup() {
		r.stored[v.ID]++
		r.last = v
		for _, e := range v.Elements {
			r.readElement(i, e, object)
		}
	}
	return object
}

// hasRoom reports whether the builder would make node i again from the fields it yields.
func (r *Reader) hasRoom(i int32, object Map) bool {
	n := &r.tree.Nodes[i]
	info := &r.m.variants[n.Variant.ID]
	switch {
	case n.Variant.Vorgang || n.Variant.Tag == "UNB" || n.Variant.Tag == "UNH":
		return true
	case info.shape != book.Inline:
		return info.prop != nil && (info.prop.List || object[info.prop.Name] == nil)
	case n.Ordinal > 0 && len(info.repeats) == 0:
		return false
	}
	first := i
	if n.Variant.IsGroup() {
		first++
	}
	for _, e := range n.Variant.First().Elements {
		if p := r.prop(first, e); p != nil && !p.List && len(r.tree.Value(first, e)) > 0 && get(object, p) != nil {
			return false
		}
	}
	return r.m.always(n.Variant) || r.m.bare(n.Variant) || n.Variant.Stream || r.yields(i)
}

// yields reports whether node i holds something that has a field.
func (r *Reader) yields(i int32) bool {
	for k := i; k < r.tree.End(i); k++ {
		v := r.tree.Nodes[k].Variant
		if r.m.variants[v.ID].prop != nil {
			return true
		}
		for _, e := range v.Elements {
			if info := r.m.info(e); (info.props != nil || info.special != "" && r.m.InTable(v)) && len(r.tree.Value(k, e)) > 0 {
				return true
			}
		}
	}
	return false
}

func (r *Reader) prop(i int32, e *book.Element) *Prop {
	switch info := r.m.info(e); {
	case info.props == nil:
		return nil
	case info.field.Form != "" && r.tree.Nodes[i].Else:
		return info.props[1]
	default:
		return info.props[0]
	}
}

func (r *Reader) readElement(i int32, e *book.Element, object Map) {
	info, v := r.m.info(e), r.tree.Value(i, e)
	p, done := r.prop(i, e), 0
	switch {
	case len(v) == 0 || info.special != "":
		return
	case p == nil:
		if r.implied(i, e, v) {
			return
		}
	case info.field.Yes != "":
		if string(v) == info.field.Yes || string(v) == info.field.No {
			put(object, p, string(v) == info.field.Yes)
			return
		}
	case len(info.field.Names) > 1:
		for _, p := range info.props {
			if part := r.tree.Slot(i, e.Slot+p.Component); len(part) > 0 {
				put(object, p, string(part))
			}
		}
		done = len(info.props)
	case e.Span > 1:
		put(object, p, r.text(i, e))
		return
	default:
		put(object, p, r.single(i, e))
		return
	}
	for k := done; k < e.Span; k++ {
		if part := r.tree.Slot(i, e.Slot+k); len(part) > 0 {
			r.keepComponent(e.Element, e.Component+k, string(part))
		}
	}
}

func (r *Reader) single(i int32, e *book.Element) string {
	if format := FormatElement(e); format != nil {
		return dateToData(r.tree.Value(i, e), r.tree.Value(i, format))
	}
	return string(r.tree.Value(i, e))
}

// implied reports whether the builder would write v into e, which has no field, by itself.
func (r *Reader) implied(i int32, e *book.Element, v []byte) bool {
	if tag := e.Segment.Tag; tag == "UNB" || tag == "UNH" && e.Element < 2 || string(v) == r.m.constant(e) {
		return true
	}
	date := e.Segment.Element("2380")
	if e.ID != "2379" || date == nil {
		return false
	}
	formats, _ := r.m.Codes(e)
	_, format, _ := dateFromData(r.single(i, date), formats, calendar.Strom)
	return format == string(v)
}

// wrapped returns the object that holds p within object, or nil.
func wrapped(object Map, p *Prop) Map {
	if p.wrappedIn == nil {
		return object
	}
	list, _ := object[p.wrappedIn.Name].([]any)
	if len(list) == 0 {
		return nil
	}
	inner, _ := list[0].(Map)
	return inner
}

func get(object Map, p *Prop) any { return wrapped(object, p)[p.Name] }

func put(object Map, p *Prop, v any) {
	if p.wrappedIn != nil && wrapped(object, p) == nil {
		object[p.wrappedIn.Name] = []any{Map{}}
	}
	if object = wrapped(object, p); p.List {
		list, _ := object[p.Name].([]any)
		v = append(list, v)
	}
	object[p.Name] = v
}

// readExtras keeps what the structure had no place for, up to node i.
func (r *Reader) readExtras(i int32) {
	for ; r.extra < len(r.tree.Extras) && r.tree.Extras[r.extra].Node < i; r.extra++ {
		switch x := &r.tree.Extras[r.extra]; {
		case x.Tag != "":
			r.keepSegment(x.Tag, x.Elements)
		case r.objects[x.Node] != nil && r.tree.Nodes[x.Node].Variant.Tag != "UNB":
			r.keepComponent(x.Element, x.Component, x.Value)
		}
	}
}
