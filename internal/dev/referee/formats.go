package referee

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // German legal time, on every machine
)

// formats has the conditions on a value. Their numbers mean the same in all types.
var formats = map[string]func(place) bool{
	"495": func(at place) bool { return at.value[:min(len(at.value), len(minutes))] <= at.sent },
	"902": amount(func(n float64) bool { return n >= 0 }),
	"903": text(`1`),
	"904": text(`.{16}`),
	"905": text(`.{1,3}`),
	"906": decimals(3),
	"907": decimals(4),
	"908": text(`[1-9]\d*`),
	"909": text(`\d+`),
	"910": amount(func(float64) bool { return true }),
	"912": decimals(6),
	"914": amount(func(n float64) bool { return n > 0 }),
	"917": text(`-?\d{1,4}([.,]\d+)?`),
	"918": func(at place) bool { return !lowerCase.MatchString(fromLatin1(at.value)) },
	"925": decimals(5),
	"930": decimals(2),
	"931": text(`.*\+00`),
	"937": decimals(0),
	"938": amount(func(n float64) bool { return n <= 10 }),
	"939": func(at place) bool { return strings.Contains(at.value, "@") && strings.Contains(at.value, ".") },
	"940": text(`\+\d+`),
	"946": decimals(11),
	"950": marktlokation,
	"951": zaehlpunkt,
	"953": func(at place) bool { return marktlokation(at) || zaehlpunkt(at) },
	"UB1": func(at place) bool { return germanTime(at.value) == powerDay },
	"UB2": func(at place) bool { return germanTime(at.value) == gasDay },
	"UB3": func(at place) bool { // a GLN does not tell the Sparte
		clock, to := germanTime(at.value), at.in.receiver()
		return (clock == powerDay && !strings.HasPrefix(to, "98")) || (clock == gasDay && !strings.HasPrefix(to, "99"))
	},
}

// ownPrecision finds a condition that replaces the general limit of three decimals.
var ownPrecision = regexp.MustCompile(`\[(907|912|925|946)\]`)

func text(pattern string) func(place) bool {
	fits := matches(pattern)
	return func(at place) bool { return fits(at.value) }
}

func amount(test func(float64) bool) func(place) bool {
	return func(at place) bool {
		n, err := strconv.ParseFloat(strings.Replace(at.value, ",", ".", 1), 64)
		return err == nil && test(n)
	}
}

func decimals(most int) func(place) bool {
	return func(at place) bool {
		mark := strings.IndexAny(at.value, ".,")
		return mark < 0 || len(at.value)-mark-1 <= most
	}
}

var zaehlpunkt = text(`[A-Z]{2}\d{11}[A-Z0-9]{20}`)

// marktlokation wants the digits at odd places, the check digit among them, and twice the others to add up to a multiple of ten.
func marktlokation(at place) bool {
	sum := 0
	for i, digit := range at.value {
		sum += int(digit-'0') * (1 + i%2)
	}
	return len(at.value) == 11 && digits(at.value) && at.value[0] != '0' && sum%10 == 0
}

const powerDay, gasDay = "00:00", "06:00"

var berlin, _ = time.LoadLocation("Europe/Berlin")

// germanTime is empty unless the value is a time in UTC.
func germanTime(value string) string {
	at, err := time.Parse(minutes+"+00", value)
	if err != nil {
		return ""
	}
	return at.In(berlin).Format("15:04")
}
