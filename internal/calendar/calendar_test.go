package calendar_test

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
)

func rows(t *testing.T, name string) [][]string {
	t.Helper()
	f, err := os.Open("testdata/" + name)
	require.NoError(t, err)
	defer func() { require.NoError(t, f.Close()) }()
	r := csv.NewReader(f)
	r.Comma = ';'
	all, err := r.ReadAll()
	require.NoError(t, err)
	require.Greater(t, len(all), 20)
	return all[1:]
}

func instant(t *testing.T, text string) time.Time {
	t.Helper()
	at, err := time.Parse(time.RFC3339, text)
	require.NoError(t, err)
	return at
}

func TestWerktage(t *testing.T) {
	holidays := map[string]bool{}
	for _, row := range rows(t, "workdays.csv") {
		holidays[row[0]] = row[1] == "false"
	}
	var c calendar.Calendar
	perYear := map[int]int{}
	for day := time.Date(2023, 1, 1, 0, 0, 0, 0, calendar.Berlin); day.Year() <= 2030; day = day.AddDate(0, 0, 1) {
		want := day.Weekday() != time.Saturday && day.Weekday() != time.Sunday && !holidays[day.Format(time.DateOnly)]
		require.Equal(t, want, c.IsWerktag(day.UTC()), day)
		if want {
			perYear[day.Year()]++
		}
	}
	assert.Equal(t, map[int]int{2023: 244, 2024: 244, 2025: 243, 2026: 249, 2027: 248, 2028: 244, 2029: 243, 2030: 243}, perYear)
}

func TestDue(t *testing.T) {
	cases := append(rows(t, "deadline-cases.csv"),
		[]string{"2016-07-04T10:00:00Z", "earliest_gas_end:10", "2016-07-19T04:00:00Z"},
		[]string{"2026-12-24T10:00:00+01:00", "seconds:15", "2026-12-24T09:00:15Z"},
		[]string{"2026-12-15T10:00:00Z", "wt_of_next_month:1", "2027-01-04T23:00:00Z"},
		[]string{"2026-11-30T22:59:00Z", "earliest_gas_month:1", "2027-01-01T05:00:00Z"},
		[]string{"2026-11-30T23:00:00Z", "earliest_gas_month:1", "2027-02-01T05:00:00Z"},
		[]string{"2026-12-31T23:30:00Z", "end_of_month:7", "2027-08-31T22:00:00Z"},
	)
	for _, row := range cases {
		rule := calendar.MustRule(row[1])
		assert.Equal(t, row[2], calendar.Calendar{}.Due(rule, instant(t, row[0])).Format(time.RFC3339), row)
		assert.Equal(t, row[1], rule.String())
		assert.NotEqual(t, calendar.Rule{}.Describe(), rule.Describe())
	}
}

func TestExtraHoliday(t *testing.T) {
	c := calendar.New(time.Date(2026, 11, 3, 0, 0, 0, 0, time.UTC))
	assert.Equal(t, instant(t, "2026-11-06T23:00:00Z"), c.Due(calendar.MustRule("end_of_wt:3"), instant(t, "2026-11-02T09:00:00Z")))
}

func TestCountingUndoesAdding(t *testing.T) {
	var c calendar.Calendar
	assert.Equal(t, instant(t, "2027-03-30T08:00:00Z"), c.AddWerktage(instant(t, "2027-03-25T09:00:00Z"), 1), "10:00 stays 10:00")
	for day := range 30 {
		from := instant(t, "2026-12-15T23:30:00Z").AddDate(0, 0, day)
		for n := -20; n <= 20; n++ {
			require.Equal(t, n, c.WerktageBetween(from, c.AddWerktage(from, n)))
		}
	}
}

func TestRuleText(t *testing.T) {
	for text, want := range map[string]string{
		"": "unknown deadline rule", "days:3": "end_of_wt:n, next_wt_noon", "end_of_wt": "needs a whole number",
		"hours:-1": "from 0 to", "wt_of_month:0": "from 1 to", "end_of_wt:99999999": "to 1000", "next_wt_noon:1": "takes no number",
	} {
		_, err := calendar.ParseRule(text)
		require.ErrorContains(t, err, want, text)
	}
	rules := []calendar.Rule{{}, calendar.MustRule(" END_OF_WT: 4")}
	text, err := json.Marshal(rules)
	require.NoError(t, err)
	assert.JSONEq(t, `["","end_of_wt:4"]`, string(text))
	var back []calendar.Rule
	require.NoError(t, json.Unmarshal(text, &back))
	assert.Equal(t, rules, back)
	assert.Equal(t, "4 Werktage", rules[1].Describe())
}

func TestDays(t *testing.T) {
	gas, strom := calendar.Gas, calendar.Strom
	assert.Equal(t, 25*time.Hour, gas.DayStart(2026, 10, 25).Sub(gas.DayStart(2026, 10, 24)))
	assert.Equal(t, 23*time.Hour, strom.DayStart(2027, 3, 29).Sub(strom.DayStart(2027, 3, 28)))
	early := instant(t, "2027-01-01T04:59:00Z")
	assert.Equal(t, "2026-12-31", gas.FormatDay(early))
	assert.Equal(t, "2027-01-01", strom.FormatDay(early))
	assert.Equal(t, instant(t, "2026-12-31T05:00:00Z"), gas.DayOf(early))
	assert.Equal(t, instant(t, "2026-12-31T23:00:00Z"), strom.DayOf(early))

	for _, text := range []string{"2027-03-01", "01.03.2027", " 1.3.2027 ", "2027-03-01T06:00:00+01:00"} {
		day, err := gas.ParseDay(text)
		require.NoError(t, err, text)
		assert.Equal(t, instant(t, "2027-03-01T05:00:00Z"), day, text)
	}
	for _, text := range []string{"", "29.02.2027", "2027-13-01", "01/03/2027", "1.3.27", "2027-03-01T06:00:00"} {
		_, err := gas.ParseDay(text)
		require.Error(t, err, text)
	}
}

func TestParseInstant(t *testing.T) {
	for text, want := range map[string]string{
		"2026-12-22T10:00:00Z": "2026-12-22T10:00:00Z", "2026-12-22": "2026-12-21T23:00:00Z",
		"22.12.2026 10:00": "2026-12-22T09:00:00Z", "1.7.2026, 9:05:30": "2026-07-01T07:05:30Z",
		"2026-12-22T10:00": "2026-12-22T09:00:00Z", "2026-12-22 10:00:00+00": "2026-12-22T10:00:00Z",
		"2026-10-25 02:30 +0200": "2026-10-25T00:30:00Z", "2026-10-25T02:30-01:30": "2026-10-25T04:00:00Z",
		"31.12.2026 24:00": "2026-12-31T23:00:00Z", "2026-10-25 03:00": "2026-10-25T02:00:00Z",
	} {
		got, err := calendar.ParseInstant(text)
		require.NoError(t, err, text)
		assert.Equal(t, instant(t, want), got, text)
	}
	for text, want := range map[string]string{
		"2026-10-25 02:30": "twice", "2027-03-28 02:00": "skipped", "2026-12-22 24:01": "no such time",
		"30.02.2026 10:00": "no such day", "12/22/2026 10:00": "not a time", "22.12.26 10:00": "not a time",
	} {
		_, err := calendar.ParseInstant(text)
		require.ErrorContains(t, err, want, text)
	}
}
