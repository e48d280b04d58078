package nbwechsel

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/ruletest"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// The first three are the examples of UTILMD AHB Gas 1.0, 9.2.
func TestTakeoverDates(t *testing.T) {
	takeover, started, none := gasDay2027(7, 1), gasDay2027(1, 1), time.Time{}
	for _, c := range []struct {
		name   string
		sent   time.Time
		supply register.Period
		want   []time.Time // DTM+92, 93, 157, 158, 159
	}{
		{
			"before the Fristenmonat", gasDay2027(5, 31), register.Period{From: started},
			[]time.Time{takeover, none, takeover, takeover, none},
		},
		{
			"with an end agreed", gasDay2027(5, 31), register.Period{From: started, To: gasDay2027(10, 1)},
			[]time.Time{takeover, gasDay2027(10, 1), takeover, takeover, gasDay2027(10, 1)},
		},
		{
			"within the Fristenmonat", gasDay2027(6, 1), register.Period{From: started},
			[]time.Time{takeover, none, takeover, gasDay2027(8, 1), none},
		},
		{
			"a future supplier", gasDay2027(4, 1), register.Period{From: gasDay2027(9, 1)},
			[]time.Time{gasDay2027(9, 1), none, takeover, gasDay2027(9, 1), none},
		},
	} {
		dates := TakeoverDates(ruletest.DefaultRules{}, register.Assignment{Role: register.Supplier, Period: c.supply}, takeover, c.sent)
		var got []time.Time
		for _, name := range []string{fields.Vertragsbeginn, fields.Vertragsende, fields.Aenderungsdatum, register.BalancingFrom,
			register.BalancingTo} {
			got = append(got, fields.Time(dates, name))
		}
		assert.Equal(t, c.want, got, c.name)
	}
}

func gasDay2027(month time.Month, day int) time.Time { return calendar.Gas.DayStart(2027, month, day) }
