package say

import (
	"regexp"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // German time must not depend on the host
)

// Arg is a parameter as a template sees it. {{.name}} shows it as it is, and its methods give other forms: {{.name.Date}}.
// Those of a list apply to each item, and give a list again: {{.statuses.Phrase.Or}}.
type Arg struct {
	value
	voice   Voice
	failure *error
}

// String shows a list with commas.
func (a Arg) String() string { return a.Join(", ") }

// Join shows a list with this separator.
func (a Arg) Join(separator string) string { return strings.Join(a.strings(), separator) }

// And shows a list as "a, b and c".
func (a Arg) And() string { return a.ending(" and ", " und ") }

// Or shows a list as "a, b or c".
func (a Arg) Or() string { return a.ending(" or ", " oder ") }

// Given reports whether it is not empty, for {{if .name.Given}}.
func (a Arg) Given() bool { return a.text != "" || a.part != nil || len(a.items) > 0 }

// Phrase translates English words that are data, such as a status.
func (a Arg) Phrase() Arg { return a.each(a.voice.Phrase) }

// Field names the field at this path, for a reader who does not know paths.
func (a Arg) Field() Arg {
	if a.voice.FieldName == nil {
		return a.each(a.voice.Place)
	}
	return a.each(a.voice.FieldName)
}

// Date gives an ISO month, day or instant its German form, and an instant German time. Anything else stays.
func (a Arg) Date() Arg { return a.each(germanDate) }

// Due shows the instant of a deadline in German time, with its weekday, and the end of a day as that day's 24:00.
func (a Arg) Due() Arg { return a.each(a.voice.due) }

// Number gives a decimal number the separators of the language. Anything else stays.
func (a Arg) Number() Arg { return a.each(a.voice.Number) }

func (a Arg) each(change func(string) string) Arg {
	if a.kind != aList {
		a.value = value{text: change(a.String())}
		return a
	}
	texts := a.strings()
	a.items = make([]value, len(texts))
	for i, text := range texts {
		a.items[i].text = change(text)
	}
	return a
}

func (a Arg) strings() []string {
	items := a.items
	if a.kind != aList {
		items = []value{a.value}
	}
	texts := make([]string, len(items))
	for i, item := range items {
		if texts[i] = item.text; item.part != nil {
			var err error
			if texts[i], err = a.voice.word(*item.part); err != nil {
				*a.failure = err
			}
		}
	}
	return texts
}

func (a Arg) ending(english, german string) string {
	texts, last := a.strings(), english
	if a.voice.Language == German {
		last = german
	}
	if len(texts) < 2 {
		return strings.Join(texts, "")
	}
	return strings.Join(texts[:len(texts)-1], ", ") + last + texts[len(texts)-1]
}

var berlin = sync.OnceValue(func() *time.Location {
	zone, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		panic(err) // it is built in
	}
	return zone
})

func germanDate(iso string) string {
	if t, err := time.Parse(time.RFC3339, iso); err == nil {
		return t.In(berlin()).Format("02.01.2006 15:04")
	}
	for _, form := range [][2]string{{time.DateOnly, "02.01.2006"}, {"2006-01-02 15:04", "02.01.2006 15:04"}, {"2006-01", "01/2006"}} {
		if t, err := time.Parse(form[0], iso); err == nil {
			return t.Format(form[1])
		}
	}
	return iso
}

func (l Language) due(iso string) string {
	t, err := time.Parse(time.RFC3339, iso)
	if err != nil {
		return iso
	}
	t = t.In(berlin())
	clock := t.Format("15:04")
	if t.Format(time.TimeOnly) == "00:00:00" {
		t, clock = t.AddDate(0, 0, -1), "24:00"
	}
	weekday := t.Format("Mon")
	if l == German {
		weekday = [...]string{"So", "Mo", "Di", "Mi", "Do", "Fr", "Sa"}[t.Weekday()]
	}
	return weekday + t.Format(" 02.01.2006 ") + clock
}

var decimal = regexp.MustCompile(`^-?\d+(\.\d+)?$`)

// Number gives a decimal number, such as 1234.5, the separators of the language. Anything else stays.
func (l Language) Number(text string) string {
	if !decimal.MatchString(text) {
		return text
	}
	thousands, point := ",", "."
	if l == German {
		thousands, point = point, thousands
	}
	whole, fraction, hasFraction := strings.Cut(text, ".")
	for i := len(whole) - 3; i > 0 && whole[i-1] != '-'; i -= 3 {
		whole = whole[:i] + thousands + whole[i:]
	}
	if hasFraction {
		return whole + point + fraction
	}
	return whole
}
