package register_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

func gasDay(t *testing.T, text string) time.Time {
	day, err := calendar.Gas.ParseDay(text)
	require.NoError(t, err)
	return day
}

func TestTheNextEndOfAContract(t *testing.T) {
	for _, c := range []struct {
		notice, term          string
		renewal               int
		arrival, wanted, want string
	}{
		{"01MM", "", 0, "2026-11-30T22:59:00Z", "2026-12-01", "2027-01-01"},
		{"01MM", "", 0, "2026-11-30T23:00:00Z", "2026-12-01", "2027-02-01"}, // German midnight counts, not the gas day
		{"01MM", "", 0, "2027-01-31", "2027-02-01", "2027-03-01"},
		{"01MM", "", 0, "2026-11-10", "2027-03-15", "2027-04-01"},
		{"01MR", "", 0, "2026-11-10", "2026-11-01", "2026-12-11"},
		{"01MR", "", 0, "2028-01-30", "2028-01-01", "2028-03-01"},
		{"01MR", "", 0, "2027-02-28", "2027-01-01", "2027-03-29"},
		{"02WR", "", 0, "2027-03-20", "2027-01-01", "2027-04-04"}, // across the change of the clocks
		{"00TR", "", 0, "2026-11-10", "2026-11-10", "2026-11-11"},
		{"30TM", "", 0, "2027-01-30", "2027-01-01", "2027-04-01"},
		{"06WQ", "", 0, "2026-11-19", "2026-12-01", "2027-01-01"},
		{"06WQ", "", 0, "2026-11-20", "2026-12-01", "2027-04-01"},
		{"01MH", "", 0, "2026-12-01", "2026-12-01", "2027-07-01"},
		{"03MJ", "", 0, "2026-09-30", "2026-12-01", "2027-01-01"},
		{"03MJ", "", 0, "2026-10-01", "2026-12-01", "2028-01-01"},
		{"01MM", "2027-12-31", 0, "2026-11-10", "2027-02-01", "2028-01-01"},
		{"01MM", "2027-03-14", 0, "2027-02-14", "2027-03-01", "2027-03-15"},
		{"01MM", "2027-03-14", 0, "2027-02-15", "2027-03-01", "2027-04-01"},
		{"01MT", "2027-03-14", 0, "2027-02-15", "2027-03-01", "2027-03-16"},
		{"03MM", "2026-12-31", 12, "2026-11-10", "2027-01-01", "2028-01-01"},
		{"01MT", "2020-06-30", 12, "2026-11-10", "2027-07-02", "2028-07-01"},
		{"02WT", "2027-01-30", 1, "2027-02-01", "2027-02-01", "2027-03-01"},
		{"02WT", "2027-01-30", 1, "2027-03-01", "2027-02-01", "2027-03-31"},
	} {
		terms := register.Terms{MinimumTerm: c.term, Notice: c.notice, Renewal: c.renewal}
		assert.Equal(t, gasDay(t, c.want), terms.NextEnd(calendar.Gas, gasDay(t, c.arrival), gasDay(t, c.wanted)), "%v", c)
	}
}

// The reckoning below only ever steps a day at a time, on dates in UTC.

func dayAfter(day time.Time) time.Time { return day.Add(24 * time.Hour) }

func endsMonth(day time.Time) bool { return dayAfter(day).Day() == 1 }

func lastDayOfNotice(arrival time.Time, count int, unit byte) time.Time {
	day := arrival
	for passed := 0; passed < count; {
		day = dayAfter(day)
		sameNumber := day.Day() == arrival.Day() || endsMonth(day) && day.Day() < arrival.Day()
		if unit == 'T' || unit == 'W' && day.Weekday() == arrival.Weekday() || unit == 'M' && sameNumber {
			passed++
		}
	}
	return day
}

// lastDayOfSupply walks from a day before all that matters to the first on which the contract may end, and which is late enough.
func lastDayOfSupply(day, term, notBefore time.Time, renewal int, runsTo byte) time.Time {
	for months, number := 0, dayAfter(term).Day(); ; day = dayAfter(day) {
		possible := false
		switch {
		case !day.After(term):
			possible = day.Equal(term)
		case renewal > 0:
			if dayAfter(day).Day() == number || endsMonth(day) && day.Day() < number {
				months++
				possible = months%renewal == 0
			}
		case runsTo == 'R' || runsTo == 'T':
			possible = true
		default:
			possible = endsMonth(day) && int(day.Month())%map[byte]int{'M': 1, 'Q': 3, 'H': 6, 'J': 12}[runsTo] == 0
		}
		if possible && !day.Before(notBefore) {
			return day
		}
	}
}

func TestTheNextEndAgreesWithCountingDayByDay(t *testing.T) {
	random, origin := rand.New(rand.NewPCG(18, 3)), time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)
	someDay := func() time.Time {
		day := origin.AddDate(0, 0, 1+random.IntN(1500))
		if random.IntN(2) == 0 { // around the end of a month
			day = day.AddDate(0, 0, 28-day.Day()+random.IntN(5))
		}
		return day
	}
	for range 5000 {
		arrival, wanted, term := someDay(), someDay(), time.Time{}
		count, unit, runsTo := random.IntN([]int{4, 100}[random.IntN(2)]), "TWM"[random.IntN(3)], "MQHJTR"[random.IntN(6)]
		terms := register.Terms{Notice: fmt.Sprintf("%02d%c%c", count, unit, runsTo)}
		if runsTo == 'T' || random.IntN(3) > 0 {
			term = someDay()
			terms.MinimumTerm, terms.Renewal = term.Format(time.DateOnly), []int{0, 0, 1, 3, 12, 24}[random.IntN(6)]
		}
		notBefore := lastDayOfNotice(arrival, count, unit)
		if lastWanted := wanted.Add(-24 * time.Hour); lastWanted.After(notBefore) {
			notBefore = lastWanted
		}
		want := dayAfter(lastDayOfSupply(origin, term, notBefore, terms.Renewal, runsTo))

		sparte := []calendar.Sparte{calendar.Gas, calendar.Strom}[random.IntN(2)]
		received := time.Date(arrival.Year(), arrival.Month(), arrival.Day(), random.IntN(24), 30, 0, 0, calendar.Berlin)
		got := terms.NextEnd(sparte, received, sparte.DayStart(wanted.Date()))
		require.Equal(t, sparte.DayStart(want.Date()), got, "%+v, arrived %v, wanted %v", terms, received, wanted)
		require.Equal(t, got, terms.NextEnd(sparte, received, got), "a Kündigung for the day that Z12 names is in order")
	}
}

func TestWrongTermsAreNamed(t *testing.T) {
	for terms, want := range map[register.Terms]string{
		{MinimumTerm: "2027-12-31"}:                              "kuendigungsfrist terms.notice_required",
		{Notice: "1 Monat"}:                                      "kuendigungsfrist terms.wrong_notice",
		{Notice: "01MT"}:                                         "mindestlaufzeitBis terms.date_needs_term",
		{Notice: "01MM", Renewal: 12}:                            "mindestlaufzeitBis terms.renewal_needs_term",
		{Notice: "01MM", Renewal: -1}:                            "verlaengerungMonate terms.wrong_renewal",
		{Notice: "01MM", MinimumTerm: "2027-02-30"}:              "mindestlaufzeitBis date.no_such_day",
		{Notice: "01MM", MinimumTerm: "9999-12-31"}:              "mindestlaufzeitBis date.out_of_range",
		{Notice: "01MM", MinimumTerm: "2028-01-01T05:00:00Z"}:    "mindestlaufzeitBis terms.term_is_a_day",
		{Notice: " 01mm", MinimumTerm: "31.12.2027", Renewal: 1}: "",
	} {
		said := ""
		clean := terms.Clean(func(field string, text say.Text) { said += field + " " + text.Key().Code })
		if assert.Equal(t, want, said); want == "" {
			assert.Equal(t, register.Terms{MinimumTerm: "2027-12-31", Notice: "01MM", Renewal: 1}, clean)
		}
	}
}
