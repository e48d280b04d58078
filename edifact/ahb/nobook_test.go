package ahb

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// An APERAK quotes this number, so it must be one that the sender knows.
func TestMessageWithoutABookGoesByItsFirstVorgang(t *testing.T) {
	for _, c := range []struct{ identifier, body, want string }{
		{"UTILMD:D:11A:UN:S0.1", "IDE+24+FIRST'IDE+24+SECOND'", "FIRST"},
		{"IFTSTA:D:18A:UN:0.1", "CNI+7'CNI+8'", "7"},
		{"IFTSTA:D:18A:UN:0.1", "EQD+Z01+3'EQD+Z01+4'", "3"},
		{"ORDERS:D:09B:UN:0.1", "LIN+1'UNS+S'", "DOC"},
	} {
		file := "UNB+UNOC:3+9900123400007:500+9900000000110:500+261110:0915+REF'UNH+1+" + c.identifier + "'BGM+Z17+DOC'" + c.body +
			"UNT+5+1'UNZ+1+REF'"
		entry, err := NewDecoder(strings.NewReader(file), Options{}).Next()
		require.NoError(t, err)
		assert.Equal(t, c.want, entry.Vorgangsnummer, c.body)
	}
}
