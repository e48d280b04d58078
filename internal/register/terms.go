package register

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
)

// The names of a contract's terms, and of those of its parts that no message has.
const (
	TermsField       = "vertrag"
	MinimumTermField = "mindestlaufzeitBis"
	RenewalField     = "verlaengerungMonate"
)

// Terms say when a contract of supply can end. The zero value says that they are not known.
type Terms struct {
	// MinimumTerm is its last day, as 2027-12-31, or empty.
	MinimumTerm string `json:"mindestlaufzeitBis,omitempty"`
	// Notice is the notice period as ZZRB: two digits, their unit, and the day to which it runs.
	Notice string `json:"kuendigungsfrist"`
	// Renewal is the months by which it is renewed after that, again and again. With 0 it is open-ended.
	Renewal int `json:"verlaengerungMonate"`
}

// Known reports whether there are any.
func (t Terms) Known() bool { return t != Terms{} }

// RunsToDate reports whether the notice runs to a day that its letter does not tell, so that a rejection must name it.
func (t Terms) RunsToDate() bool { return strings.HasSuffix(t.Notice, "T") }

const maxRenewal = 120

var noticeForm = regexp.MustCompile(`^\d\d[TWM][MQHJTR]$`)

// WrongRenewal is the fault of a renewal that is no fitting number.
func WrongRenewal() say.Text { return texts.T("terms.wrong_renewal").WithInt("most", maxRenewal) }

// Clean brings terms that a user gave into their form, and names each wrong field.
func (t Terms) Clean(wrong Wrong) Terms {
	t.MinimumTerm, t.Notice = strings.TrimSpace(t.MinimumTerm), strings.ToUpper(strings.TrimSpace(t.Notice))
	if !t.Known() {
		return t
	}
	switch {
	case t.Notice == "":
		wrong(fields.Kuendigungsfrist, texts.T("terms.notice_required"))
	case !noticeForm.MatchString(t.Notice):
		wrong(fields.Kuendigungsfrist, texts.T("terms.wrong_notice"))
	case t.RunsToDate() && t.MinimumTerm == "":
		wrong(MinimumTermField, texts.T("terms.date_needs_term"))
	case t.Renewal > 0 && t.MinimumTerm == "":
		wrong(MinimumTermField, texts.T("terms.renewal_needs_term"))
	}
	if t.Renewal < 0 || t.Renewal > maxRenewal {
		wrong(RenewalField, WrongRenewal())
	}
	if t.MinimumTerm == "" {
		return t
	}
	// An instant would leave open whether it is the last day or the one after.
	if last, err := calendar.Strom.ParseStart(t.MinimumTerm); strings.Contains(t.MinimumTerm, ":") {
		wrong(MinimumTermField, texts.T("terms.term_is_a_day"))
	} else if err != nil {
		wrong(MinimumTermField, say.Of(err))
	} else {
		t.MinimumTerm = calendar.Strom.FormatDay(last)
	}
	return t
}

// NextEnd is the first end, from wanted on, to which a notice that arrives then is in time. Like every end, it is the start of
// the first day without supply. The terms must be known and clean.
//
// The end of the minimum term is always a possible end. After it come the ends of the renewals, or without any, the days to which
// the notice runs.
func (t Terms) NextEnd(sparte calendar.Sparte, arrival, wanted time.Time) time.Time {
	earliest := t.noticeEnd(sparte, arrival)
	if wanted.After(earliest) {
		if earliest = sparte.DayOf(wanted); earliest.Before(wanted) {
			earliest = daysAfter(sparte, earliest, 1)
		}
	}
	if last, err := sparte.ParseDay(t.MinimumTerm); err == nil {
		first := daysAfter(sparte, last, 1)
		end := first
		for months := t.Renewal; t.Renewal > 0 && end.Before(earliest); months += t.Renewal {
			end = sparte.MonthsFrom(first, months)
		}
		if !end.Before(earliest) {
			return end
		}
	}
	months := map[byte]time.Month{'M': 1, 'Q': 3, 'H': 6, 'J': 12}[t.Notice[3]]
	if months == 0 {
		return earliest
	}
	year, month, _ := daysAfter(sparte, earliest, -1).In(calendar.Berlin).Date()
	return sparte.DayStart(year, (month+months-1)/months*months+1, 1)
}

// noticeEnd is the start of the day after the notice period. That begins on the day after the German day of arrival (§ 187 (1) BGB).
// Its last month ends on the day with the arrival's number, or on its last day if it lacks that (§ 188 (2) and (3) BGB).
func (t Terms) noticeEnd(sparte calendar.Sparte, arrival time.Time) time.Time {
	count, _ := strconv.Atoi(t.Notice[:2])
	year, month, day := arrival.In(calendar.Berlin).Date()
	switch t.Notice[2] {
	case 'T':
		day += count
	case 'W':
		day += 7 * count
	default:
		month += time.Month(count)
		day = min(day, time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day())
	}
	return sparte.DayStart(year, month, day+1)
}

func daysAfter(sparte calendar.Sparte, start time.Time, days int) time.Time {
	year, month, day := start.In(calendar.Berlin).Date()
	return sparte.DayStart(year, month, day+days)
}
