package values

import (
	"slices"

	"github.com/google/uuid"
)

// Move says that consecutive values of a series came into force, or left it.
type Move struct {
	Of           *Stored
	First, Count int // by [Value.Row]
	State        State
	By           *uuid.UUID
}

// Moves gives one of the series another state, and lists what that does to the values in force: first those that leave, then
// those that come. Of each value it needs only its time, and in Row its place in its series.
func Moves(all []*Stored, changed *Stored, state State) []Move {
	before := map[*Value]bool{}
	for _, e := range Resolve(all) {
		before[e.Value] = e.State == InForce
	}
	changed.SetState(state)
	moved := slices.DeleteFunc(Resolve(all), func(e Entry) bool { return before[e.Value] == (e.State == InForce) })
	var left, came []Move
	for _, entries := range Group(moved, func(e Entry) *Stored { return e.Of }) {
		for _, e := range entries {
			if e.State == InForce {
				came = withMove(came, e)
			} else {
				left = withMove(left, e)
			}
		}
	}
	return append(left, came...)
}

// SetState says whether a message counts: [InForce], [Held] or [Withdrawn].
func (s *Source) SetState(state State) { s.Held, s.Withdrawn = state == Held, state == Withdrawn }

func withMove(moves []Move, e Entry) []Move {
	if len(moves) > 0 {
		last := &moves[len(moves)-1]
		sameCause := last.By == e.By || last.By != nil && e.By != nil && *last.By == *e.By
		if last.Of == e.Of && last.First+last.Count == e.Row && last.State == e.State && sameCause {
			last.Count++
			return moves
		}
	}
	return append(moves, Move{Of: e.Of, First: e.Row, Count: 1, State: e.State, By: e.By})
}
