package referee

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// format is one such as an..35 or n6.
type format struct {
	text, class string
	length      int
	fixed       bool
}

func readFormat(text string) format {
	f := format{text: text, class: strings.TrimRight(text, ".0123456789"), fixed: !strings.Contains(text, "..")}
	f.length, _ = strconv.Atoi(strings.TrimLeft(text, "an."))
	return f
}

// fits counts neither the sign nor the decimal mark of a number.
func (f format) fits(value string, decimal byte) bool {
	switch f.class {
	case "n":
		whole, fraction, _ := strings.Cut(strings.TrimPrefix(value, "-"), string([]byte{decimal}))
		if value = whole + fraction; !digits(value) {
			return false
		}
	case "a":
		if strings.ContainsAny(value, "0123456789") {
			return false
		}
	}
	return len(value) == f.length || (!f.fixed && len(value) < f.length)
}

func digits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// checkValues applies the rules that hold for a segment in every edition.
func (j *judge) checkValues(s segment) {
	elements, known := layouts[s.tag]
	if !known {
		j.NotEvaluated++
	}
	for p, value := range s.values() {
		if value != "" && (value[0] == ' ' || value[len(value)-1] == ' ') {
			j.find(blank, s, p.String()+" begins or ends with one")
		}
		switch {
		case !known || value == "":
		case p.element >= len(elements) || p.component >= len(elements[p.element]):
			j.find(layout, s, s.tag+" has no "+p.String())
		case !elements[p.element][p.component].fits(value, s.decimal):
			j.find(elementFormat, s, p.String()+" wants "+elements[p.element][p.component].text)
		}
	}
	switch s.tag {
	case "DTM":
		j.checkDate(s)
	case "QTY", "MOA", "PRI":
		if value := s.at(0, 1); value != "" && !isNumber(value, s.decimal) {
			j.find(numberFormat, s, "wants digits without leading zeros, at most a minus, and the decimal mark of UNA between digits")
		}
	case "NAD":
		if house := s.at(4, 2); len(house) > 1 && house[0] == '0' && digits(house[1:2]) {
			j.find(houseNumber, s, "it has a leading zero")
		}
	}
}

func isNumber(value string, decimal byte) bool {
	whole, fraction, marked := strings.Cut(strings.TrimPrefix(value, "-"), string([]byte{decimal}))
	return digits(whole) && (whole == "0" || whole[0] != '0') && (!marked || digits(fraction))
}

func matches(pattern string) func(string) bool {
	return regexp.MustCompile("^(" + pattern + ")$").MatchString
}

func parses(layout string) func(string) bool {
	return func(value string) bool {
		_, err := time.Parse(layout, value)
		return err == nil && len(value) == len(layout)
	}
}

func zoned(layout string) func(string) bool {
	return func(value string) bool {
		n := len(layout)
		return len(value) == n+3 && parses(layout)(value[:n]) && (value[n] == '+' || value[n] == '-') && digits(value[n+1:])
	}
}

const minutes, seconds = "200601021504", "20060102150405"

// dateFormats has a test for each code of DTM 2379.
var dateFormats = map[string]func(string) bool{
	"102": parses("20060102"),
	"104": matches(`((0[1-9]|1[0-2])0[1-4]){2}`),
	"106": parses("0102"),
	"203": parses(minutes),
	"204": parses(seconds),
	"303": zoned(minutes),
	"304": zoned(seconds),
	"401": parses("1504"),
	"406": matches(`[+-]\d{4}`),
	"501": matches(`(([01]\d|2[0-3])[0-5]\d){2}`),
	"602": parses("2006"),
	"610": parses("200601"),
	"802": digits,
	"803": digits,
	"804": digits,
	"806": digits,
	"Z01": matches(`\d\d[TWM][MQHJTR]`),
}

func (j *judge) checkDate(s segment) {
	value, form := s.at(0, 1), s.at(0, 2)
	switch fits, known := dateFormats[form]; {
	case !known:
		j.NotEvaluated++
	case !fits(value):
		j.find(dateFormat, s, "it is not of the format "+form)
	case (form == "303" || form == "304") && !strings.HasSuffix(value, "+00"):
		j.find(utc, s, "wants +00")
	}
}
