package rehearse

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// Change is one difference between two editions, with the tables that have it.
type Change struct {
	// Text starts with - for what is gone, + for what is new, and ~ for what has changed.
	Text string   `json:"text"`
	PIDs []string `json:"pids"`
}

// Diff lists what changes from one edition to another, in one table or, if pid is empty, in all.
// The changes that touch the most tables come first.
func Diff(from, to, pid string) ([]Change, error) {
	types := map[string]bool{}
	for _, b := range ahb.Books() {
		if b.Version == from && concerns(to, ahb.Header{Type: b.Type, Version: from}) {
			types[b.Type] = true
		}
	}
	if len(types) == 0 {
		return nil, fmt.Errorf("%s and %s are not editions of the same message type", from, to)
	}
	changes, found := []Change{}, false
	add := func(text, pid string) {
		i := slices.IndexFunc(changes, func(c Change) bool { return c.Text == text })
		if i < 0 {
			i, changes = len(changes), append(changes, Change{Text: text})
		}
		changes[i].PIDs = append(changes[i].PIDs, pid)
	}
	for _, t := range ahb.Tables() {
		if !types[t.Type] || (pid != "" && t.PID != pid) || (t.Version != from && t.Version != to) {
			continue
		}
		found = true
		before, wasThere := ahb.Lookup(from, t.PID)
		after, isThere := ahb.Lookup(to, t.PID)
		switch {
		case !wasThere:
			add("+ table "+t.PID+": "+t.Name, t.PID)
		case !isThere:
			add("- table "+t.PID+": "+t.Name, t.PID)
		case t == before:
			for _, line := range before.Diff(after) {
				add(line, t.PID)
			}
		}
	}
	if !found {
		return nil, fmt.Errorf("neither %s nor %s has the table %s", from, to, pid)
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(len(b.PIDs), len(a.PIDs)) })
	return changes, nil
}
