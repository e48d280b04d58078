package calendar

import "time"

// FormatDue writes an instant in German time, and the end of a day as that day's 24:00.
func FormatDue(t time.Time) string {
	t = t.In(Berlin)
	if t.Hour() == 0 && t.Minute() == 0 && t.Second() == 0 {
		return t.AddDate(0, 0, -1).Format("Mon 02.01.2006") + " 24:00"
	}
	return t.Format("Mon 02.01.2006 15:04")
}
