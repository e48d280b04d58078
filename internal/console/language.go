package console

import (
	"cmp"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/say"
)

// language is that of a page, which says everything through it.
type language say.Language

const (
	german  = language(say.German)
	english = language(say.English)
)

func languageNamed(name string) language {
	if name == string(english) {
		return english
	}
	return german
}

// languageOf follows the switch, and else the browser. One that names only other languages gets English.
func languageOf(r *http.Request) language {
	if cookie, err := r.Cookie(languageCookie); err == nil {
		return languageNamed(cookie.Value)
	}
	if header := r.Header.Get("Accept-Language"); header != "" {
		return cmp.Or(language(say.Accepted(header)), english)
	}
	return german
}

// Other is the one that the switch offers.
func (l language) Other() language {
	if l == english {
		return german
	}
	return english
}

func (l language) voice() say.Voice {
	return say.Voice{Language: say.Language(l), FieldName: l.fieldName}
}

func (l language) say(text say.Text) string { return l.voice().Say(text) }

// phrase translates English words that are data, such as the meaning of an answer code.
func (l language) phrase(words string) string { return say.Language(l).Phrase(words) }

// leavesEnglish reports a text of ours that a German page can show only as it was stored.
func (l language) leavesEnglish(text say.Text) bool {
	return l == german && text.Code() == "" && l.say(text) == text.String()
}

// Dates and times have their German form and zone in both languages.
const (
	dayLayout    = "02.01.2006"
	momentLayout = "02.01.2006 15:04"
)

func day(t time.Time) string { return t.In(calendar.Berlin).Format(dayLayout) }

// moment shows midnight as the end of the day before, which is how the market states a Frist.
func moment(t time.Time) string {
	if t.Equal(calendar.Strom.DayOf(t)) {
		return day(t.Add(-time.Second)) + " 24:00"
	}
	return t.In(calendar.Berlin).Format(momentLayout)
}

func (l language) number(n int) string { return say.Language(l).Number(strconv.Itoa(n)) }

// decimal sets no thousands separators, since the books call a position's number a number too.
func (l language) decimal(text string) string {
	if l == english {
		return text
	}
	return strings.Replace(text, ".", ",", 1)
}

func size(bytes int64) string {
	if bytes < 10<<10 {
		return fmt.Sprintf("%d B", bytes)
	}
	return fmt.Sprintf("%d KiB", bytes>>10)
}

func (l language) duration(seconds float64) string {
	switch d := time.Duration(seconds * float64(time.Second)); {
	case d < time.Minute:
		return "< 1 min"
	case d < 2*time.Hour:
		return fmt.Sprintf("%.0f min", d.Minutes())
	case d < 48*time.Hour:
		return fmt.Sprintf("%.0f h", d.Hours())
	default:
		return l.say(texts.T("time.days").With("days", fmt.Sprintf("%.1f", d.Hours()/24)))
	}
}

// timeLeft is the distance to a deadline in Werktage.
type timeLeft struct{ Text, Tone string }

func (l language) timeLeft(c calendar.Calendar, now, due time.Time) timeLeft {
	lastDay := due.Add(-time.Second) // a Frist that ends at midnight belongs to the day before
	if !calendar.InRange(due) {      // counting would take too long
		return timeLeft{l.say(texts.T("time.implausible")), "bad"}
	}
	if now.After(due) {
		if n := c.WerktageBetween(lastDay, now); n > 0 {
			return timeLeft{l.say(texts.T("time.overdue_by").WithInt("count", n)), "bad"}
		}
		return timeLeft{l.say(texts.T("label.overdue")), "bad"}
	}
	switch n := c.WerktageBetween(now, lastDay); {
	case day(now) == day(lastDay):
		return timeLeft{l.say(texts.T("time.due_today")), "bad"}
	case n <= 1:
		return timeLeft{l.say(texts.T("time.left").WithInt("count", n)), "warn"}
	default:
		return timeLeft{l.say(texts.T("time.left").WithInt("count", n)), "plain"}
	}
}
