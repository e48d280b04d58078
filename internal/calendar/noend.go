package calendar

import (
	"regexp"
	"strings"
	"time"
)

// lastDate is 31.12.9999. Neither EDIFACT nor JSON can hold a later one.
const lastDate date = 2_932_896

// firstDate is 2 January of the year 1: the German day before it begins before the zero time.
const firstDate date = -719_161

// Billing systems write a day of the year 9999 for "no end": mostly its last, but also the day before, or its first.
const noEndYear = 9999

// End is the end of a period: t, or the zero time if t stands for no end.
func End(t time.Time) time.Time {
	if t.In(Berlin).Year() >= noEndYear {
		return time.Time{}
	}
	return t
}

// noEndForms are unmistakable although their like is refused in other years: with slashes, without marks, and a
// spreadsheet's count of days.
var noEndForms = regexp.MustCompile(`^(\d\d?/\d\d?/9999|9999/\d\d?/\d\d?|99991231|2958(101|46[345])([.,]\d+)?)( [\d:]+( [AP]M)?)?$`)

// MeansNoEnd reports whether a text is a day or instant of the year 9999, in any usual spelling.
func MeansNoEnd(text string) bool {
	if !strings.Contains(text, "999") && !strings.Contains(text, "2958") {
		return false
	}
	t, err := ParseInstant(text)
	return err == nil && End(t).IsZero() || noEndForms.MatchString(strings.TrimSpace(text))
}

// noStartForms are the first days of .NET and Go, of SQL Server, and of spreadsheets, and the round year that others take.
var noStartForms = regexp.MustCompile(`^((0001|1753|1800)-01-01|1899-12-3[01]|0?1\.0?1\.(0001|1753|1800)|3[01]\.12\.1899)([ T]|$)`)

// MeansNoStart reports whether a text is one of the days that systems write for "since ever".
func MeansNoStart(text string) bool { return noStartForms.MatchString(strings.TrimSpace(text)) }
