package process

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMissingPartsAreNamed(t *testing.T) {
	for want, have := range map[string][]Part{
		"":                                       {{2, true}, {1, false}},
		"what follows part 1":                    {{1, false}},
		"part 1 and part 2":                      {{3, true}},
		"part 2, part 3 and what follows part 4": {{4, false}, {1, false}},
	} {
		assert.Equal(t, want, MissingParts(have).String())
	}
	for _, part := range []Part{{1, false}, {2, false}, {3, true}, {1, true}} {
		_, read := PartOf(part.Fields("R"))
		assert.Equal(t, part, read)
	}
}
