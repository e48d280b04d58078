package unit

import (
	"regexp"
	"strconv"
)

// The series of Redispatch name a medium instead of an OBIS code.
var media = map[string]Base{"AUA": KWh, "FPA": KW, "SOL": Irradiance, "WID": Speed}

var obisForm = regexp.MustCompile(`^([17])-\d+:(\d+)\.(\d+)\.(\d+)`)

// OfOBIS is the unit of the values under an OBIS code or medium, by the Codeliste der OBIS-Kennzahlen und Medien 2.5c.
// It is empty for a code that the list does not explain.
func OfOBIS(code string) Base {
	m := obisForm.FindStringSubmatch(code)
	if m == nil {
		return media[code]
	}
	c, _ := strconv.Atoi(m[2]) // one that is too large matches no case
	d, _ := strconv.Atoi(m[3])
	e, _ := strconv.Atoi(m[4])
	if m[1] == "1" {
		return ofPower(c, d)
	}
	return ofGas(c, d, e)
}

func ofPower(c, d int) Base {
	var work, load Base
	switch {
	case c == 1, c == 2, c == 13, c == 14:
		work, load = KWh, KW
	case 3 <= c && c <= 8:
		work, load = KVarh, KVar
	case c == 9 && d == 99:
		return KelvinPerH
	}
	switch d {
	case 4, 5, 6:
		return load
	case 8, 9, 29, 98:
		return work
	}
	return ""
}

func ofGas(c, d, e int) Base {
	const profile = 99 // its D says what C says of a single value
	normal := 11 <= c && c <= 16 || d == 2 || d == 23
	if c == profile {
		if c, normal = d, e == 2 || e == 17; 21 <= d && d <= 26 {
			c = d - 20
		}
	}
	switch {
	case c == 9 && d == 98:
		return KWh
	case c == 33 && d == 47: // the highest hour of a month
		return KW
	case 1 <= c && c <= 6, 11 <= c && c <= 16:
		if normal {
			return NormalMetre
		}
		return CubicMetre
	case 31 <= c && c <= 36:
		return KWh
	case 61 <= c && c <= 66:
		return Kilogram
	}
	return map[int]Base{41: Celsius, 42: Bar, 52: Number, 53: Number, 54: KWhPerVolume, 55: Number}[c]
}
