package console

import (
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/unit"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// valuesPart is what a location's page shows of its values.
type valuesPart struct {
	From, To time.Time
	Charts   []chart
	// Rows are one page of the values, and Next is where the next begins.
	Rows  []valueRow
	Count int
	Next  string

	entries []values.Entry
}

// valueRow is a value in words, for the table and the export.
type valueRow struct {
	metervalues.ValueView
	Start, End, Number, UnitName, Meaning string
	Substitute                            bool
}

// valuesAt reads the values of a period. Without one it takes this month and the last, and where those have none, the last
// three years.
func (f *filters) valuesAt(party config.Party, location string) (part valuesPart, err error) {
	now := f.Clock().In(calendar.Berlin)
	var report metervalues.ValueReport
	for _, months := range []time.Month{1, 36} {
		part.From = f.dayOr("since", party.Sparte, party.Sparte.DayStart(now.Year(), now.Month()-months, 1))
		part.To = f.dayOr("until", party.Sparte, party.Sparte.DayStart(now.Year(), now.Month(), now.Day()+1))
		if !part.To.After(part.From) {
			f.problems.Add("until", texts.T("location_page.ends_before_start"))
		}
		if f.wrong() {
			return part, nil
		}
		report, err = metervalues.New(f.Service).Values(f.ctx, f.actor(), metervalues.ValueQuery{
			Party: party.ID, Location: location, Messlokationen: true,
			From: part.From.Format(time.RFC3339), To: part.To.Format(time.RFC3339),
		})
		if invalid, ok := vorgang.AsInvalid(err); ok { // the period holds too many
			f.problems.Add("since", invalid.Errors[0].Said())
		} else if err != nil && !isNotFound(err) {
			return part, err
		}
		if len(report.Entries) > 0 || f.wrong() {
			break
		}
	}
	part.entries, part.Count = report.Entries, len(report.Entries)
	part.Charts = f.charts(report, newAxis(part.From, part.To))
	first := min(f.position("row"), part.Count)
	last := min(first+pageSize, part.Count)
	if last < part.Count {
		part.Next = strconv.Itoa(last)
	}
	for _, entry := range report.Entries[first:last] {
		part.Rows = append(part.Rows, f.valueRow(entry))
	}
	return part, nil
}

func (l language) valueRow(entry values.Entry) valueRow {
	v := metervalues.ShowValue(entry)
	row := valueRow{
		ValueView: v, Start: exactly(v.From), Number: l.decimal(v.Value), UnitName: l.unitOf(entry), Meaning: l.valueStatus(v.Status),
		Substitute: isSubstitute(v.Status),
	}
	if !entry.IsReading() {
		row.End = exactly(v.To)
	}
	return row
}

// unitOf is the unit that a value states, or else the one that its OBIS code implies, since most messages carry none.
func (l language) unitOf(e values.Entry) string {
	if stated, ok := unit.Parse(e.Unit); ok {
		return l.phrase(stated.String())
	}
	if implied := unit.OfOBIS(e.Of.OBIS); e.Unit == "" && implied != unit.Number {
		return string(implied)
	}
	return e.Unit
}

// isSubstitute reports a status by which a value stands in for a measured one. The others are a true value, a sum, and two for bills.
func isSubstitute(status string) bool {
	return !slices.Contains([]string{"", "220", "79", "Z31", "Z47"}, status)
}

// valueStatus leaves alone a code that no rule book has.
func (l language) valueStatus(code string) string {
	if text, ok := texts.Word("value_status", code); ok {
		return l.say(text)
	}
	return code
}

// exactly is a time with its offset where it lies in the hour that autumn repeats.
func exactly(t time.Time) string {
	shown, before, after := cell(&t), t.Add(-time.Hour), t.Add(time.Hour)
	if shown == cell(&before) || shown == cell(&after) {
		return shown + t.In(calendar.Berlin).Format(" -07:00")
	}
	return shown
}

func (c *visit) exportValues(entries []values.Entry) error {
	out := c.startCSV(texts.T("location_page.values"), texts.T("label.location"), texts.T("column.obis"), texts.T("column.meter"),
		texts.T("location_page.from"), texts.T("location_page.up_to"), texts.T("column.value"), texts.T("column.unit"),
		texts.T("label.status"), texts.T("column.id"))
	for _, entry := range entries {
		v := c.valueRow(entry)
		out.row(v.Location, v.OBIS, v.MeterNumber, v.Start, v.End, v.Number, v.UnitName, v.Meaning, v.VorgangID.String())
	}
	return out.end(nil)
}
