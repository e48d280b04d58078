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
	"496": func(at place) bool { return at.value[:min(len(at.value), len(minutes))] > at.sent },
	"902": amount(func(n float64) bool { return n >= 0 }),
	"903": text(`1`),
	"904": text(`.{16}`),
	"905": text(`.{1,3}`),
	"906": decimals(3),
	"907": decimals(4),
	"908": text(`[1-9]\d*`),
	"909": text(`\d+`),
	"910": amount(func(float64) bool { return true }),
	"911": func(at place) bool { return !at.outOfTurn(at) },
	"912": decimals(6),
	"913": text(`[1-9]\d{0,4}`),
	"914": amount(func(n float64) bool { return n > 0 }),
	"915": amount(func(n float64) bool { return n != 1 }),
	"917": text(`-?\d{1,4}([.,]\d+)?`),
	"918": func(at place) bool { return !lowerCase.MatchString(fromLatin1(at.value)) },
	"922": resource('D'),
	"925": decimals(5),
	"926": amount(func(n float64) bool { return n == 0 }),
	"927": amount(func(n float64) bool { return n == -1 }),
	"929": amount(func(n float64) bool { return n == 1000 }),
	"930": decimals(2),
	"931": text(`.*\+00`),
	"937": decimals(0),
	"938": amount(func(n float64) bool { return n <= 10 }),
	"939": func(at place) bool { return strings.Contains(at.value, "@") && strings.Contains(at.value, ".") },
	"940": text(`\+\d+`),
	"941": shaped("n13"),
	"942": shaped("n1-n2-n1-n3"),
	"943": shaped("n1-n2-n1"),
	"946": decimals(11),
	"947": text(`\d{4}12312300.*`),
	"948": shaped("n1-n2-n1-n8-n2"),
	"949": shaped("n1-n2-n1-n8-n2-n1"),
	"950": marktlokation,
	"951": zaehlpunkt,
	"953": func(at place) bool { return marktlokation(at) || zaehlpunkt(at) },
	"955": amount(func(n float64) bool { return n < 100 }),
	"957": shaped("n1-n2-n1-n8"),
	"959": shaped("n13-n2"),
	"960": resource('E'),
	"961": resource('C'),
	"962": text(`-?\d{1,6}([.,]\d+)?`),
	"963": amount(func(n float64) bool { return n <= 100 }),
	"964": text(`\d{4}`),
	"965": func(at place) bool { return at.value <= "2359" },
	"968": amount(func(n float64) bool { return n <= 0 }),
	"969": amount(func(n float64) bool { return n <= 1 }),
	"UB1": func(at place) bool { return germanTime(at.value, clock) == powerDay },
	"UB2": func(at place) bool { return germanTime(at.value, clock) == gasDay },
	"UB3": func(at place) bool { // a GLN does not tell the Sparte
		begin, to := germanTime(at.value, clock), at.in.receiver()
		return (begin == powerDay && !strings.HasPrefix(to, "98")) || (begin == gasDay && !strings.HasPrefix(to, "99"))
	},
}

// ownPrecision finds a condition that replaces the general limit of three decimals.
var ownPrecision = regexp.MustCompile(`\[(907|912|925|946)\]`)

func text(pattern string) func(place) bool {
	fits := matches(pattern)
	return func(at place) bool { return fits(at.value) }
}

// digitGroups takes a shape such as n1-n2-n1.
func digitGroups(shape string) func(string) bool {
	return matches(strings.NewReplacer("n", `\d{`, "-", "}-").Replace(shape) + "}")
}

func shaped(shape string) func(place) bool {
	fits := digitGroups(shape)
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

// resource is the ID of a Netzlokation or a resource. Its check digit is that of a Marktlokation, with the ASCII code for each letter.
func resource(kind byte) func(place) bool {
	fits := matches(string(kind) + `[A-Z0-9]{9}\d`)
	return func(at place) bool {
		sum := 0
		for i, c := range at.value {
			if c <= '9' {
				c -= '0'
			}
			sum += int(c) * (1 + i%2)
		}
		return fits(at.value) && sum%10 == 0
	}
}

const clock, powerDay, gasDay = "15:04", "00:00", "06:00"

var berlin, _ = time.LoadLocation("Europe/Berlin")

// germanTime is empty unless the value is a time in UTC.
func germanTime(value, layout string) string {
	at, err := time.Parse(minutes+"+00", value)
	if err != nil {
		return ""
	}
	return at.In(berlin).Format(layout)
}
