package cli

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestProgressSpeaksOnlyOnALongRun(t *testing.T) {
	for terminal, want := range map[bool]string{
		false: "file 1 of 2, a\\x1b.edi: 50%\nresult\n",
		true:  clearLine + `file 1 of 2, a\x1b.edi: 50%` + clearLine + `file 1 of 2, a\x1b.edi: 75%` + clearLine + "result\n",
	} {
		var out strings.Builder
		now := time.Unix(0, 0)
		p := &progress{out: &out, terminal: terminal, files: 2, next: now.Add(progressDelay), now: func() time.Time { return now }}
		r := p.watch("a\x1b.edi", 4, strings.NewReader("1234"))
		for range 3 {
			now = now.Add(progressDelay)
			_, err := r.Read(make([]byte, 1))
			require.NoError(t, err)
		}
		var shared io.Writer = &out
		if terminal {
			shared = clearing{p, &out}
		}
		_, err := io.WriteString(shared, "result\n")
		require.NoError(t, err)
		assert.Equal(t, want, out.String())
	}
}
