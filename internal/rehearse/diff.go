package rehearse

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/edition"
)

// Change is one difference between two editions, with the tables that have it.
type Change struct {
	// Text starts with - for what is gone, + for what is new, and ~ for what has changed.
	Text string   `json:"text"`
	PIDs []string `json:"pids"`
	// Type is that of the tables. The numbers of conditions hold within one type.
	Type string `json:"type"`
}

// Step leads from one edition of a type to another.
type Step struct{ From, To ahb.Book }

// Steps pairs the books of two choices by type and Sparte. It leaves out a book that is in both.
func Steps(from, to edition.Choice) (steps []Step, err error) {
	if err := cmp.Or(from.OnePerType(), to.OnePerType()); err != nil {
		return nil, err
	}
	var same []ahb.Book
	for _, before := range from.Books {
		for _, after := range to.Of(before) {
			if after.Edition == before.Edition {
				same = append(same, before)
			} else {
				steps = append(steps, Step{before, after})
			}
		}
	}
	if len(steps)+len(same) == 0 {
		return nil, fmt.Errorf("%s and %s are not editions of the same message type", from.Name, to.Name)
	}
	dated := func(b ahb.Book) bool { return edition.IsDated(b.Type, b.Version) }
	if i := slices.IndexFunc(same, dated); len(steps) == 0 && i >= 0 && from.Format == "" {
		return nil, fmt.Errorf("both name %s, but several editions have its version; name format versions, such as FV2604 FV2610",
			edition.Titles(same[i:i+1]))
	}
	return steps, nil
}

// Diff lists what changes from one edition to another, in one table or, if pid is empty, in all.
// Within a type, the changes that touch the most tables come first.
func Diff(from, to edition.Choice, pid string) ([]Change, error) {
	steps, err := Steps(from, to)
	if err != nil {
		return nil, err
	}
	tables := slices.DeleteFunc(ahb.Tables(), func(t *ahb.Table) bool {
		return (pid != "" && t.PID != pid) || (!from.Has(t) && !to.Has(t)) || len(from.Of(t.Book())) == 0 || len(to.Of(t.Book())) == 0
	})
	if len(tables) == 0 {
		return nil, fmt.Errorf("neither %s nor %s has the table %s", from.Name, to.Name, pid)
	}
	changes := []Change{}
	for _, step := range steps {
		changes = append(changes, step.changes(tables)...)
	}
	return changes, nil
}

func (s Step) changes(tables []*ahb.Table) (changes []Change) {
	index := map[string]int{}
	add := func(text, pid string) {
		if _, seen := index[text]; !seen {
			index[text], changes = len(changes), append(changes, Change{Text: text, Type: s.To.Type})
		}
		changes[index[text]].PIDs = append(changes[index[text]].PIDs, pid)
	}
	for _, t := range tables {
		if t.Type != s.To.Type || (t.Edition != s.From.Edition && t.Edition != s.To.Edition) {
			continue
		}
		before, after := tableIn(s.From, t.PID), tableIn(s.To, t.PID)
		switch {
		case before == nil:
			add("+ table "+t.PID+": "+t.Name, t.PID)
		case after == nil:
			add("- table "+t.PID+": "+t.Name, t.PID)
		case t == before:
			for _, line := range before.Diff(after) {
				add(line, t.PID)
			}
		}
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(len(b.PIDs), len(a.PIDs)) })
	return changes
}

// tableIn is nil where the book has no such table.
func tableIn(b ahb.Book, pid string) *ahb.Table {
	if t, ok := ahb.Lookup(b.Edition, pid); ok && t.Type == b.Type && t.Edition == b.Edition {
		return t
	}
	return nil
}
