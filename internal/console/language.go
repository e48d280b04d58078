package console

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	tags "golang.org/x/text/language"

	"github.com/makoflow/makoflow/internal/calendar"
)

type language string

const (
	german  language = "de"
	english language = "en"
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
	wanted, _, _ := tags.ParseAcceptLanguage(r.Header.Get("Accept-Language"))
	for _, tag := range wanted {
		if base, _ := tag.Base(); base.String() == string(german) || base.String() == string(english) {
			return language(base.String())
		}
	}
	if len(wanted) > 0 {
		return english
	}
	return german
}

func (l language) say(de, en string) string {
	if l == english {
		return en
	}
	return de
}

func (l language) sayf(de, en string, args ...any) string { return fmt.Sprintf(l.say(de, en), args...) }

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

func (l language) number(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + l.say(".", ",") + text[i:]
	}
	return text
}

func (l language) decimal(text string) string { return strings.Replace(text, ".", l.say(",", "."), 1) }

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
		return l.decimal(fmt.Sprintf("%.1f", d.Hours()/24)) + l.say(" Tage", " days")
	}
}

// timeLeft is the distance to a deadline in Werktage.
type timeLeft struct{ Text, Tone string }

func (l language) timeLeft(c calendar.Calendar, now, due time.Time) timeLeft {
	lastDay := due.Add(-time.Second) // a Frist that ends at midnight belongs to the day before
	werktage := func(n int) string {
		if n == 1 {
			return "1 Werktag"
		}
		return l.number(n) + " Werktage"
	}
	if !calendar.InRange(due) { // counting would take too long
		return timeLeft{l.say("unplausibel", "implausible"), "bad"}
	}
	if now.After(due) {
		if n := c.WerktageBetween(lastDay, now); n > 0 {
			return timeLeft{l.sayf("%s überfällig", "%s overdue", werktage(n)), "bad"}
		}
		return timeLeft{l.say("überfällig", "overdue"), "bad"}
	}
	switch n := c.WerktageBetween(now, lastDay); {
	case day(now) == day(lastDay):
		return timeLeft{l.say("heute fällig", "due today"), "bad"}
	case n <= 1:
		return timeLeft{l.sayf("noch %s", "%s left", werktage(n)), "warn"}
	default:
		return timeLeft{l.sayf("noch %s", "%s left", werktage(n)), "plain"}
	}
}
