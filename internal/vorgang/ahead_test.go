package vorgang

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAheadKeepsTheOrderEndsWithItsReaderAndPassesAPanicOn(t *testing.T) {
	assert.Equal(t, []int{1, 2, 3}, slices.Collect(Ahead(slices.Values([]int{1, 2, 3}))))

	ended := false
	for range Ahead(func(yield func(int) bool) {
		for !ended {
			ended = !yield(1)
		}
	}) {
		break
	}
	assert.True(t, ended)

	assert.Panics(t, func() { _ = slices.Collect(Ahead(func(func(int) bool) { panic("broken") })) })
}
