package locations

import (
	"slices"
	"sort"
	"time"

	"github.com/makoflow/makoflow/internal/register"
)

// reach is what a row can read and change of a location. A nil reach is all of it.
type reach struct {
	// versions, if set, is the instant from which the row edits the master data.
	versions *time.Time
	// assignments are those that it records, at most one for each role. One without a holder counts for nothing.
	assignments []register.Assignment
}

// loading is a location while rows are applied to it. Each row gets only the part that it reaches, so that
// it costs no more for the rows before it.
type loading struct {
	party, id string
	versions  []register.Version
	roles     map[register.Role][]register.Assignment
}

func newLoading(l *register.Location) *loading {
	roles := map[register.Role][]register.Assignment{}
	for _, a := range l.Assignments {
		roles[a.Role] = append(roles[a.Role], a)
	}
	return &loading{l.Party, l.ID, slices.Clone(l.Versions), roles}
}

// inOrder lists the roles as the register sorts them.
func inOrder() []register.Role { return slices.Sorted(slices.Values(register.Roles)) }

func (l *loading) location() *register.Location {
	whole := &register.Location{Party: l.party, ID: l.id, Versions: l.versions}
	for _, role := range inOrder() {
		whole.Assignments = append(whole.Assignments, l.roles[role]...)
	}
	return whole
}

// apply lets a row change its part, and keeps that unless the row fails.
func (l *loading) apply(row loadRow) error {
	first := row.reach.firstVersion(l.versions)
	part := &register.Location{Party: l.party, ID: l.id, Versions: slices.Clone(l.versions[first:])}
	windows := map[register.Role][2]int{}
	for _, role := range inOrder() {
		from, to := row.reach.window(role, l.roles[role])
		windows[role], part.Assignments = [2]int{from, to}, append(part.Assignments, l.roles[role][from:to]...)
	}
	if err := row.apply(part); err != nil {
		return err
	}
	l.versions = append(l.versions[:first], part.Versions...)
	for role, w := range windows {
		l.roles[role] = slices.Replace(l.roles[role], w[0], w[1], part.During(role, register.Period{})...)
	}
	return nil
}

// firstVersion is the first that the row may change, or join its own to.
func (r *reach) firstVersion(all []register.Version) int {
	switch {
	case r == nil:
		return 0
	case r.versions == nil:
		return len(all)
	}
	return sort.Search(len(all), func(i int) bool { return all[i].To.IsZero() || !all[i].To.Before(*r.versions) })
}

// window bounds the assignments of a role that the row's overlaps, with all further parts of those, and a neighbour on each side.
func (r *reach) window(role register.Role, all []register.Assignment) (from, to int) {
	if r == nil {
		return 0, len(all)
	}
	given := slices.IndexFunc(r.assignments, func(a register.Assignment) bool { return a.Role == role && a.Holder != "" })
	if given < 0 {
		return 0, 0
	}
	p := r.assignments[given].Period
	from = sort.Search(len(all), func(i int) bool { return all[i].To.IsZero() || all[i].To.After(p.From) })
	to = sort.Search(len(all), func(i int) bool { return !p.To.IsZero() && !all[i].From.Before(p.To) })
	continues := func(i int) bool {
		return from < to && i > 0 && i < len(all) && all[i-1].Holder == all[i].Holder && all[i-1].To.Equal(all[i].From)
	}
	for continues(from) {
		from--
	}
	for continues(to) {
		to++
	}
	return max(from-1, 0), min(to+1, len(all))
}
