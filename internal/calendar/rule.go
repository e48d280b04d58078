package calendar

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Rule says how a deadline follows from an instant. Its text is a name and, for most, a number:
// "end_of_wt:4". Rules can be compared with ==. The zero Rule means "no deadline" and has the text "".
type Rule struct {
	kind kind
	n    int
}

type kind int

const (
	none kind = iota
	endOfWT
	nextWTNoon
	hours
	seconds
	aperakPower
	earliestGasStart
	earliestGasEnd
	latestDayBefore
	wtOfMonth
	wtOfNextMonth
	earliestGasMonth
	endOfMonth
	nextWTAt
)

// The largest numbers come to about four years.
const (
	maxWerktage = 1000
	maxMonths   = 48
	maxHours    = 4 * 365 * 24
	maxSeconds  = maxHours * 60 * 60
)

// kinds holds each rule's name and the range of its number. A rule with most == 0 takes none.
var kinds = [...]struct {
	name        string
	least, most int
}{
	endOfWT:          {"end_of_wt", 0, maxWerktage},
	nextWTNoon:       {"next_wt_noon", 0, 0},
	hours:            {"hours", 0, maxHours},
	seconds:          {"seconds", 0, maxSeconds},
	aperakPower:      {"aperak_power_45min", 0, 0},
	earliestGasStart: {"earliest_gas_start", 0, maxWerktage},
	earliestGasEnd:   {"earliest_gas_end", 0, maxWerktage},
	latestDayBefore:  {"latest_day_before", 0, maxWerktage},
	wtOfMonth:        {"wt_of_month", 1, maxWerktage},
	wtOfNextMonth:    {"wt_of_next_month", 1, maxWerktage},
	earliestGasMonth: {"earliest_gas_month", 0, maxMonths},
	endOfMonth:       {"end_of_month", 0, maxMonths},
	nextWTAt:         {"next_wt_at", 0, 23},
}

// ParseRule reads a rule such as "end_of_wt:4" or "next_wt_noon".
func ParseRule(text string) (Rule, error) {
	name, number, hasNumber := strings.Cut(strings.ToLower(strings.TrimSpace(text)), ":")
	for k := endOfWT; int(k) < len(kinds); k++ {
		spec := kinds[k]
		if spec.name != strings.TrimSpace(name) {
			continue
		}
		if spec.most == 0 {
			if hasNumber {
				return Rule{}, fmt.Errorf("the deadline rule %s takes no number", spec.name)
			}
			return Rule{kind: k}, nil
		}
		n, err := strconv.Atoi(strings.TrimSpace(number))
		if err != nil || n < spec.least || n > spec.most {
			return Rule{}, fmt.Errorf("the deadline rule %s needs a whole number from %d to %d, as in %[1]s:3", spec.name, spec.least,
				spec.most)
		}
		return Rule{kind: k, n: n}, nil
	}
	var forms []string
	for _, spec := range kinds[endOfWT:] {
		if spec.most > 0 {
			spec.name += ":n"
		}
		forms = append(forms, spec.name)
	}
	return Rule{}, fmt.Errorf("unknown deadline rule %.40q; the rules are %s", text, strings.Join(forms, ", "))
}

// MustRule is [ParseRule] for constants. It panics on an error.
func MustRule(text string) Rule {
	rule, err := ParseRule(text)
	if err != nil {
		panic(err)
	}
	return rule
}

// IsZero reports whether r is the zero Rule.
func (r Rule) IsZero() bool { return r.kind == none }

// String returns the text that [ParseRule] reads.
func (r Rule) String() string {
	if kinds[r.kind].most == 0 {
		return kinds[r.kind].name
	}
	return kinds[r.kind].name + ":" + strconv.Itoa(r.n)
}

// MarshalText implements [encoding.TextMarshaler].
func (r Rule) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. Empty text gives the zero Rule.
func (r *Rule) UnmarshalText(text []byte) (err error) {
	if len(text) == 0 {
		*r = Rule{}
		return nil
	}
	*r, err = ParseRule(string(text))
	return err
}

// Describe returns a short phrase for people, such as "4 Werktage".
func (r Rule) Describe() string {
	werktage := count(r.n, "Werktag", "Werktage")
	switch r.kind {
	case endOfWT:
		return werktage
	case nextWTNoon:
		return "12:00 on the next Werktag"
	case nextWTAt:
		return fmt.Sprintf("%02d:00 on the next Werktag", r.n)
	case hours:
		return count(r.n, "hour", "hours")
	case seconds:
		return count(r.n, "second", "seconds")
	case aperakPower:
		return "45 minutes (from a Saturday: Sunday 12:00)"
	case earliestGasStart:
		return werktage + " before the start"
	case earliestGasEnd:
		return werktage + " before the end"
	case latestDayBefore:
		return werktage + " before the date"
	case wtOfMonth:
		return fmt.Sprintf("Werktag %d of the month", r.n)
	case wtOfNextMonth:
		return fmt.Sprintf("Werktag %d of the next month", r.n)
	case earliestGasMonth:
		return count(r.n, "month", "months") + " before the first of a month"
	case endOfMonth:
		return count(r.n, "month", "months") + " after the end of the month"
	default:
		return "no deadline"
	}
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// Due returns the instant that the rule gives, in UTC. From is the time of arrival; for latest_day_before it
// is the date to count back from, and for the rules of a month any instant of the month. The end of a day is 00:00
// of the next, so a message is in time if it arrives before the result. The zero Rule gives the zero Time.
func (c Calendar) Due(rule Rule, from time.Time) time.Time {
	day := dateOf(from)
	year, month, _ := from.In(Berlin).Date()
	switch rule.kind {
	case endOfWT:
		return c.add(day, rule.n).end()
	case nextWTNoon:
		return c.add(day, 1).at(12)
	case nextWTAt:
		return c.add(day, 1).at(rule.n)
	case hours:
		return Bounded(from.Add(time.Duration(rule.n) * time.Hour))
	case seconds:
		return Bounded(from.Add(time.Duration(rule.n) * time.Second))
	case aperakPower:
		if day.weekday() == time.Saturday {
			return (day + 1).at(12)
		}
		return Bounded(from.Add(45 * time.Minute))
	case earliestGasStart, earliestGasEnd: // an end is exclusive, so both fall on the day after Werktag n
		return (c.add(day, rule.n) + 1).at(Gas.startHour())
	case latestDayBefore:
		return c.add(day, -rule.n).end()
	case wtOfMonth:
		return c.add(makeDate(year, month, 1)-1, rule.n).end()
	case wtOfNextMonth:
		return c.add(makeDate(year, month+1, 1)-1, rule.n).end()
	case earliestGasMonth: // n whole months lie between the day of arrival and the result
		return Gas.DayStart(year, month+1+time.Month(rule.n), 1)
	case endOfMonth:
		return makeDate(year, month+time.Month(rule.n+1), 1).at(0)
	default:
		return time.Time{}
	}
}
