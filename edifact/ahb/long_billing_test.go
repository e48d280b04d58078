package ahb

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
)

// Each message is past the segments that a Vorgang may hold, or past the comparisons of all positions with all.
// Its last entry is faulty, so that the one finding shows that all were read and judged.
func TestLongAdvicesAndPriceSheetsAreCheckedToTheEnd(t *testing.T) {
	const sheet = "$nowDTM+157:202612312300~'RFF+Z56:9900000000011'RFF+Z13:27003'$partiesCUX+2:EUR:8'"
	for _, c := range []struct {
		name, setting, head, tail, want string
		entries                         int
		entry                           func(n int) string
	}{
		{
			name: "payments", setting: "REMADV 2.9e gas LF NB", entries: check.MaxSegments/4 + 1, want: "Z35 MOA",
			head:  "BGM+481+A1'$nowRFF+Z13:33001'$partiesCUX+2:EUR:11'",
			entry: func(n int) string { return fmt.Sprintf("DOC+380+R%d'MOA+9:1'MOA+12:1'$now", n) },
			tail:  "DOC+380+R0'MOA+9:1'MOA+12:2'$nowUNS+S'MOA+12:1'",
		},
		{
			name: "prices", setting: "PRICAT 2.1 strom NB LF", entries: check.MaxSegments / 2, want: "Z35 PRI",
			head:  "BGM+Z64+P1'" + sheet + "PGI+9'",
			entry: func(n int) string { return fmt.Sprintf("LIN+%d++1-02-0-002:Z09'PRI+CAL:1'", n+1) },
			tail:  fmt.Sprintf("LIN+%d++1-02-0-002:Z09'PRI+CAL:-1'", check.MaxSegments/2+1),
		},
		{
			name: "zones", setting: "PRICAT 2.1 strom NB LF", entries: 11_000, want: "Z35 RNG",
			head: "BGM+Z70+P1'" + sheet + "PGI+Z01'",
			entry: func(n int) string {
				const zone = "LIN+%d++1-08-5-%08d-03-%d:Z09'PRI+CAL:1'RNG+10+KWH:%s'"
				return fmt.Sprintf(zone+zone, 2*n+1, n, 1, "0:9", 2*n+2, n, 2, "9")
			},
			tail: "LIN+22001++1-08-5-99999999-03-2:Z09'PRI+CAL:1'RNG+10+KWH:9'",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			var entries strings.Builder
			for n := range c.entries {
				entries.WriteString(c.entry(n))
			}
			message := writtenCase{setting: append(strings.Fields(c.setting), ""), segments: c.head + entries.String() + c.tail}
			file, opts := message.interchange()
			report, err := Validate(strings.NewReader(file), opts)
			require.NoError(t, err)
			require.Equal(t, c.want, verdictInBrief(report.Findings), "%+v", report.Findings)
		})
	}
}
