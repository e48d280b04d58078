package process

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFitsDirection(t *testing.T) {
	for _, c := range []struct {
		direction string
		from, to  Role
		fits      bool
	}{
		{"LF → NB", LF, NB, true},
		{"LF → NB", NB, LF, false},
		{"LF → NB", "", NB, true},
		{"LF → NB", "", LF, false},
		{"NB → LF, NBA → NBN", NB, NB, true},
		{"gMSB → NB [Verteiler]", MSB, NB, true},
		{"NB (ANB) → ÜNB", NB, UENB, true},
		{"NB → ÜNB", NB, NB, false},
		{"ESA → MSB", LF, MSB, false},
		{"ESA → MSB", "", MSB, true},
		{"", LF, LF, true},
	} {
		assert.Equal(t, c.fits, FitsDirection(c.direction, c.from, c.to), c)
	}
}
