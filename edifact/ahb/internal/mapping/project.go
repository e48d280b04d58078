package mapping

import (
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// Project keeps what the table permits, given the data itself, and lists the paths of the rest.
func (m *Mapper) Project(data Map) (kept Map, dropped []string, err error) {
	cleaned := m.Clean(data, Projecting, "")
	kept, dropped = cleaned.Data, cleaned.Dropped
	frame := &Frame{Env: check.Env{MaxFaults: expr.Unbounded}, Vorgangsnummer: "1"}
	var checker check.Checker
	// Dropping one thing may permit or forbid another, so each round drops one variant.
	for range 10 * len(m.Rules.Variants) {
		d := m.Draft(kept, frame)
		faults, err := d.Check(&checker)
		if err != nil {
			return nil, nil, err
		}
		sources := d.unwanted(faults)
		if len(sources) == 0 {
			break
		}
		for _, s := range sources {
			dropped = append(dropped, s.fullPath())
			if list, ok := get(s.object, s.prop).([]any); ok {
				list[s.index] = nil
			} else {
				delete(wrapped(s.object, s.prop), s.prop.Name)
			}
		}
		prune(kept)
	}
	return kept, dropped, nil
}

// unwanted returns the data behind the last variant that does not belong. Too many of something comes last of all.
func (d *Draft) unwanted(faults []check.Fault) (sources []source) {
	for _, tooMany := range []bool{false, true} {
		var chosen *check.Fault
		for i := range slices.Backward(faults) {
			f := &faults[i]
			it := d.subject(f)
			if it == nil || (f.Kind == check.TooMany) != tooMany ||
				chosen != nil && (f.Variant != chosen.Variant || f.Element != chosen.Element) {
				continue
			}
			if found := d.behind(it, f); len(found) > 0 {
				chosen, sources = f, append(sources, found...)
			}
		}
		if chosen != nil {
			break
		}
	}
	return sources
}

// behind returns the data that must go to mend a fault. It is empty if dropping is no cure.
func (d *Draft) behind(it *item, f *check.Fault) (sources []source) {
	e := f.Element
	switch {
	case f.Kind == check.TooMany, f.Kind == check.Surplus && e == nil:
		if it.variant.Opens() {
			it = it.parent
		}
		return it.ownSources()
	case e == nil || e.Field.Answer:
		return nil
	case f.Kind == check.Surplus, f.Kind == check.Invalid && (f.Code == "Z39" || len(e.Codes) > 0):
	case f.Kind == check.Invalid && d.info(e).field.Form != "" &&
		(value.Valid("malo", []byte(f.Value)) || value.Valid("melo", []byte(f.Value))):
		// It is a good ID of the kind that this table does not take.
	default:
		return nil
	}
	return slices.DeleteFunc(slices.Clone(it.sources), func(s source) bool { return s.element != e })
}

// ownSources returns the item's own field, or else the outermost fields of what it holds.
func (it *item) ownSources() []source {
	if n := len(it.sources); n > 0 && it.sources[n-1].element == nil && it.sources[n-1].prop.Object != nil {
		return it.sources[n-1:]
	}
	sources := slices.Clone(it.sources)
	for _, member := range it.members {
		sources = append(sources, member.ownSources()...)
	}
	return sources
}

// prune removes the gaps that dropping has left, and what has become empty.
func prune(v any) any {
	switch v := v.(type) {
	case Map:
		for name := range v {
			v[name] = prune(v[name])
		}
		if maps.DeleteFunc(v, func(_ string, item any) bool { return item == nil }); len(v) == 0 {
			return nil
		}
	case []any:
		for i := range v {
			v[i] = prune(v[i])
		}
		if v = slices.DeleteFunc(v, func(item any) bool { return item == nil }); len(v) == 0 {
			return nil
		}
		return v
	}
	return v
}
