package register

import (
	"maps"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// Edit rewrites the master data during a period. edit gets a copy of each version in it, and empty
// data for each gap. Where it returns none, the location has no data.
func (l *Location) Edit(span Period, edit func(ahb.Data) ahb.Data) {
	var versions []Version
	gaps := []Period{span}
	for _, v := range l.Versions {
		for _, part := range v.Without(span) {
			versions = append(versions, Version{part, v.Data})
		}
		if v.Overlaps(span) {
			versions = append(versions, Version{v.Intersect(span), edit(fields.Clone(v.Data))})
			gaps = without(gaps, v.Period)
		}
	}
	for _, gap := range gaps {
		versions = append(versions, Version{gap, edit(ahb.Data{})})
	}
	slices.SortFunc(versions, func(a, b Version) int { return a.From.Compare(b.From) })
	l.Versions = nil
	for _, v := range versions {
		switch last := len(l.Versions) - 1; {
		case len(v.Data) == 0:
		case last >= 0 && l.Versions[last].To.Equal(v.From) && fields.Equal(l.Versions[last].Data, v.Data):
			l.Versions[last].To = v.To
		default:
			l.Versions = append(l.Versions, v)
		}
	}
}

// EditAssignment rewrites the data of one holder's assignment during a period. Its parts stay those
// of the same Vorgang.
func (l *Location) EditAssignment(of Assignment, span Period, edit func(ahb.Data) ahb.Data) {
	for _, a := range l.During(of.Role, span) {
		if a.sameAs(of) {
			a.Period, a.Data = a.Intersect(span), edit(fields.Clone(a.Data))
			l.Assign(a)
		}
	}
}

func (a Assignment) sameAs(b Assignment) bool {
	sameVorgang := a.VorgangID == b.VorgangID || (a.VorgangID != nil && b.VorgangID != nil && *a.VorgangID == *b.VorgangID)
	return a.Role == b.Role && a.Holder == b.Holder && sameVorgang
}

// Clone copies a location in depth.
func (l *Location) Clone() *Location {
	c := &Location{Party: l.Party, ID: l.ID, Versions: slices.Clone(l.Versions), Assignments: slices.Clone(l.Assignments)}
	for i, v := range c.Versions {
		c.Versions[i].Data = fields.Clone(v.Data)
	}
	for i, a := range c.Assignments {
		c.Assignments[i].Data = fields.Clone(a.Data)
	}
	return c
}

// Overwrite records the fields that a change has replaced during a period: in the master data, or,
// where it has a Role, in the data of that assignment. A field that was or is absent is nil.
type Overwrite struct {
	Period
	Role      Role       `json:"role,omitempty"`
	Holder    string     `json:"holder,omitempty"`
	VorgangID *uuid.UUID `json:"vorgangId,omitempty"`
	Old       ahb.Data   `json:"old"`
	New       ahb.Data   `json:"new"`
}

// Overwrites lists how the data of a location differs from what it was before.
func (l *Location) Overwrites(before *Location) (all []Overwrite) {
	note := func(o Overwrite, was, is ahb.Data) {
		o.Old, o.New = ahb.Data{}, ahb.Data{}
		for _, name := range slices.Concat(slices.Collect(maps.Keys(was)), slices.Collect(maps.Keys(is))) {
			if !sameValue(was[name], is[name]) {
				o.Old[name], o.New[name] = was[name], is[name]
			}
		}
		if len(o.Old) > 0 {
			all = append(all, o)
		}
	}
	for _, was := range before.timeline() {
		for _, is := range l.timeline() {
			if was.Overlaps(is.Period) {
				note(Overwrite{Period: was.Intersect(is.Period)}, was.Data, is.Data)
			}
		}
	}
	for _, was := range before.Assignments {
		for _, is := range l.During(was.Role, was.Period) {
			if is.sameAs(was) {
				note(Overwrite{Period: was.Intersect(is.Period), Role: is.Role, Holder: is.Holder, VorgangID: is.VorgangID}, was.Data,
					is.Data)
			}
		}
	}
	return all
}

// timeline is the versions, with an empty one for each gap.
func (l *Location) timeline() []Version {
	all, gaps := slices.Clone(l.Versions), []Period{{}}
	for _, v := range l.Versions {
		gaps = without(gaps, v.Period)
	}
	for _, gap := range gaps {
		all = append(all, Version{Period: gap})
	}
	return all
}

// Restore undoes overwrites, except for the fields that something else has changed since.
func (l *Location) Restore(overwrites []Overwrite) {
	for _, o := range overwrites {
		undo := func(data ahb.Data) ahb.Data {
			for name, old := range o.Old {
				switch {
				case !sameValue(data[name], o.New[name]):
				case old == nil:
					delete(data, name)
				default:
					data[name] = old
				}
			}
			return data
		}
		if o.Role == "" {
			l.Edit(o.Period, undo)
		} else {
			l.EditAssignment(Assignment{Role: o.Role, Holder: o.Holder, VorgangID: o.VorgangID}, o.Period, undo)
		}
	}
}

func sameValue(a, b any) bool { return fields.Equal(ahb.Data{"": a}, ahb.Data{"": b}) }
