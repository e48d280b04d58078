// Package unit reads the units that people write beside a quantity, and converts between those that differ only by a
// power of ten. It works on decimal text, so nothing is rounded.
package unit

import (
	"cmp"
	"regexp"
	"strings"
)

// Base is a unit in which the market sends quantities.
type Base string

// The base units.
const (
	KWh          Base = "kWh"
	KW           Base = "kW"
	KVarh        Base = "kvarh"
	KVar         Base = "kvar"
	CubicMetre   Base = "m³" // as the meter counts it, or not said
	NormalMetre  Base = "Nm³"
	KWhPerVolume Base = "kWh/m³"
	KWhPerKelvin Base = "kWh/K"
	KelvinPerH   Base = "K/h"
	Kilogram     Base = "kg"
	Celsius      Base = "°C"
	Bar          Base = "bar"
	Percent      Base = "%"
	Irradiance   Base = "W/m²"
	Speed        Base = "m/s"
	Number       Base = "a plain number"
)

// Span is the time that a quantity is said to be for, as in kWh/a.
type Span uint8

// The spans.
const (
	NoSpan Span = iota
	QuarterHour
	Hour
	Day
	Year
)

// Unit is a base unit times a power of ten. The zero Unit says that none was stated.
type Unit struct {
	Base     Base
	Exponent int8
	Per      Span
}

// spellings has each unit in lower case, with the codes of QTY 6411.
var spellings = map[string]Unit{
	"wh": {KWh, -3, 0}, "kwh": {KWh, 0, 0}, "mwh": {KWh, 3, 0}, "gwh": {KWh, 6, 0},
	"wattstunden": {KWh, -3, 0}, "kilowattstunden": {KWh, 0, 0}, "megawattstunden": {KWh, 3, 0},
	"w": {KW, -3, 0}, "kw": {KW, 0, 0}, "mw": {KW, 3, 0}, "gw": {KW, 6, 0}, "kwt": {KW, 0, 0}, "maw": {KW, 3, 0},
	"watt": {KW, -3, 0}, "kilowatt": {KW, 0, 0}, "megawatt": {KW, 3, 0},
	"varh": {KVarh, -3, 0}, "kvarh": {KVarh, 0, 0}, "mvarh": {KVarh, 3, 0}, "k3": {KVarh, 0, 0},
	"var": {KVar, -3, 0}, "kvar": {KVar, 0, 0}, "mvar": {KVar, 3, 0}, "kvr": {KVar, 0, 0},
	"m3": {CubicMetre, 0, 0}, "bm3": {CubicMetre, 0, 0}, "cbm": {CubicMetre, 0, 0}, "mtq": {CubicMetre, 0, 0},
	"kubikmeter": {CubicMetre, 0, 0}, "nm3": {NormalMetre, 0, 0}, "m3n": {NormalMetre, 0, 0}, "normkubikmeter": {NormalMetre, 0, 0},
	"kwh/m3": {KWhPerVolume, 0, 0}, "kwh/nm3": {KWhPerVolume, 0, 0}, "wh/m3": {KWhPerVolume, -3, 0},
	"kwh/k": {KWhPerKelvin, 0, 0}, "z16": {KWhPerKelvin, 0, 0}, "k/h": {KelvinPerH, 0, 0},
	"kg": {Kilogram, 0, 0}, "°c": {Celsius, 0, 0}, "bar": {Bar, 0, 0}, "mbar": {Bar, -3, 0},
	"%": {Percent, 0, 0}, "prozent": {Percent, 0, 0}, "p1": {Percent, 0, 0},
	"w/m2": {Irradiance, 0, 0}, "d54": {Irradiance, 0, 0}, "m/s": {Speed, 0, 0}, "mts": {Speed, 0, 0},
}

var (
	plain     = strings.NewReplacer("³", "3", "²", "2", "^", "", " ", "", "_", "", ".", "")
	calorific = regexp.MustCompile(`wh[ _]?h[so]\b`) // gas is always billed by its upper calorific value
	withSpan  = regexp.MustCompile(`^(.+?)(?:/|pro|je|per|p)(a|jahr|year|d|tag|day|h|stunde|15min)$`)
	spans     = map[string]Span{
		"a": Year, "jahr": Year, "year": Year, "d": Day, "tag": Day, "day": Day, "h": Hour, "stunde": Hour, "15min": QuarterHour,
	}
)

// Parse reads a unit in any case: "MWh", "mwh", "m3", "kWh/a", "kWh p. a.". It does not take mW or mWh, which may
// be meant either way.
func Parse(text string) (Unit, bool) {
	if strings.HasPrefix(text, "mW") {
		return Unit{}, false
	}
	text = plain.Replace(calorific.ReplaceAllString(strings.ToLower(text), "wh"))
	if u, ok := spellings[text]; ok {
		return u, true
	}
	if m := withSpan.FindStringSubmatch(text); m != nil {
		if u, ok := spellings[m[1]]; ok {
			u.Per = spans[m[2]]
			return u, true
		}
	}
	return Unit{}, false
}

// IsZero reports whether no unit was stated.
func (u Unit) IsZero() bool { return u.Base == "" }

func (u Unit) String() string {
	name := string(u.Base)
	if rest, kilo := strings.CutPrefix(name, "k"); kilo {
		name = map[int8]string{-3: "", 0: "k", 3: "M", 6: "G"}[u.Exponent] + rest
	} else if u.Exponent < 0 {
		name = "m" + name
	}
	return name + [...]string{"", "/15min", "/h", "/d", "/a"}[u.Per]
}

// Agrees reports whether two statements can be about the same number, as kWh and kWh/a can.
func (u Unit) Agrees(other Unit) bool {
	return u.IsZero() || other.IsZero() ||
		u.Base == other.Base && u.Exponent == other.Exponent && (u.Per == other.Per || u.Per == NoSpan || other.Per == NoSpan)
}

// Convert turns a decimal with a point into the wanted unit, which has no exponent. Where the wanted unit is not known, it
// takes only a number that needs no converting. The error names both units.
func (u Unit) Convert(number string, want Unit) (string, error) {
	switch {
	case u.IsZero(), want.IsZero() && u.Exponent == 0:
		return number, nil
	case want.IsZero():
		return "", texts.T("unit.target_unknown").With("unit", u.String()).With("base", string(u.Base)).Err()
	case u.Base != want.Base && (u.Base != CubicMetre || want.Base != NormalMetre), u.Per != NoSpan && u.Per != want.Per:
		return "", texts.T("unit.not_convertible").With("unit", u.String()).With("wanted", string(want.Base)).Err()
	case u.Exponent == 0:
		return number, nil
	}
	return shift(number, int(u.Exponent)), nil
}

// shift moves the point of a decimal to the right.
func shift(number string, places int) string {
	digits, negative := strings.CutPrefix(number, "-")
	whole, fraction, _ := strings.Cut(digits, ".")
	digits = strings.Repeat("0", max(-places, 0)) + whole + fraction + strings.Repeat("0", max(places, 0))
	point := len(whole) + max(places, 0)
	number = strings.TrimSuffix(cmp.Or(strings.TrimLeft(digits[:point], "0"), "0")+"."+strings.TrimRight(digits[point:], "0"), ".")
	if negative && number != "0" {
		return "-" + number
	}
	return number
}
