package process

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
)

// Doubt is what makes no sense in an answer that is valid by its table. Without a field, it is about the codes.
type Doubt struct {
	Field string
	Text  say.Text
}

// The lists of codes that confirm and reject a Kündigung, of a supply or of a meter operation.
var (
	kuendigungConsents   = []string{"G_0006", "G_0052"}
	kuendigungRejections = []string{"G_0005", "G_0051"}
)

// requestedDates has the fields in which each date may stand.
var requestedDates = [][]string{{fields.Vertragsbeginn}, {fields.Leistungsbeginn}, {fields.NaechstmoeglichesEnde, fields.Vertragsende}}

// DoubtsOnDates compares the dates of an answer with its codes, with the request and with the present.
func DoubtsOnDates(d Decision, codes []ahb.AnswerCode, request, answer ahb.Data, now time.Time) []Doubt {
	has := func(match func(ahb.AnswerCode) bool) bool { return slices.ContainsFunc(codes, match) }
	if d == Reject {
		if has(func(c ahb.AnswerCode) bool { return c.Code == "Z12" && slices.Contains(kuendigungRejections, c.List) }) {
			return doubtsOnBinding(EndDate(request), fields.Time(answer, fields.Aenderungsdatum), now)
		}
		return nil
	}
	kuendigung := has(func(c ahb.AnswerCode) bool { return slices.Contains(kuendigungConsents, c.List) })
	var doubts []Doubt
	var dated, moved bool
	for _, names := range requestedDates {
		_, asked := firstDate(request, names)
		field, given := firstDate(answer, names)
		if dated = dated || !asked.IsZero(); asked.IsZero() || given.Equal(asked) {
			continue
		}
		// A move may be reported after its day, and a supply may end earlier than was asked. Neither holds for a Kündigung.
		switch moved = true; {
		case given.IsZero():
		case hasPassed(given, now) && (kuendigung || !hasPassed(asked, now)):
			doubts = append(doubts, inThePast(field, given))
		case given.Before(asked) && (kuendigung || !IsEndDate(field)):
			doubts = append(doubts,
				Doubt{field, texts.T("answer_date.before_requested").With("date", germanDay(given)).With("requested", germanDay(asked))})
		}
	}
	if dated && !moved && has(func(c ahb.AnswerCode) bool { return c.Code == OtherDate }) {
		doubts = append(doubts, Doubt{Text: texts.T("answer_date.unchanged")})
	}
	return doubts
}

func doubtsOnBinding(asked, until, now time.Time) []Doubt {
	switch {
	case until.IsZero():
	case hasPassed(until, now):
		return []Doubt{inThePast(fields.Aenderungsdatum, until)}
	case !until.After(asked):
		text := texts.T("answer_date.binds_no_longer").With("date", germanDay(until)).With("requested", germanDay(asked))
		return []Doubt{{fields.Aenderungsdatum, text}}
	}
	return nil
}

func inThePast(field string, date time.Time) Doubt {
	return Doubt{field, texts.T("answer_date.in_the_past").With("date", germanDay(date))}
}

func firstDate(data ahb.Data, names []string) (string, time.Time) {
	for _, name := range names {
		if t := fields.Time(data, name); !t.IsZero() {
			return name, t
		}
	}
	return "", time.Time{}
}

// hasPassed reports whether the day that starts then is over.
func hasPassed(day, now time.Time) bool { return !day.In(calendar.Berlin).AddDate(0, 0, 1).After(now) }

func germanDay(t time.Time) string { return t.In(calendar.Berlin).Format(time.DateOnly) }
