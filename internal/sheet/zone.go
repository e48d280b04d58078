package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
)

// zone is how clock times are to be read. The zero zone says nothing, which means German time.
type zone struct {
	name   string // as it was written
	fixed  bool
	offset time.Duration
	// seasonal marks MEZ and MESZ, which some use for a fixed offset and others for German time all year.
	seasonal bool
}

var (
	offsetZone = regexp.MustCompile(`^(?:UTC|GMT|Z|ZULU|)(?:([+-])(\d\d?)(?::?([0-5]\d))?H?)?$`)
	germanZone = regexp.MustCompile(`^(ortszeit|lokal(e?zeit)?|local(time)?|(gesetzliche)?(deutsche)?zeit|(europe|europa)?berlin|` +
		`mezmesz|meszmez|cetcest|cestcet)$`)
)

func parseZone(text string) (zone, bool) {
	const furthest = 14
	z := zone{name: text, fixed: true}
	word := fold(text)
	switch word {
	case "", "zeit":
		return zone{}, false
	case "mez", "cet":
		z.offset, z.seasonal = time.Hour, true
	case "mesz", "cest", "sommerzeit":
		z.offset, z.seasonal = 2*time.Hour, true
	case "winterzeit", "normalzeit":
		z.offset = time.Hour
	case "utczeit", "zeitutc", "weltzeit":
	default:
		m := offsetZone.FindStringSubmatch(strings.ToUpper(strings.ReplaceAll(text, " ", "")))
		if m == nil {
			return zone{name: text}, germanZone.MatchString(word)
		}
		hours, _ := strconv.Atoi(m[2]) // none is zero
		minutes, _ := strconv.Atoi(m[3])
		if z.offset = time.Duration(60*hours+minutes) * time.Minute; m[1] == "-" {
			z.offset = -z.offset
		}
		return z, hours <= furthest
	}
	return z, true
}

func (z zone) sameAs(other zone) bool { return z.fixed == other.fixed && z.offset == other.offset }

// isGermanAt reports whether German clocks have the zone's offset at t, or had it until then.
func (z zone) isGermanAt(t time.Time) bool {
	has := func(t time.Time) bool {
		_, seconds := t.In(calendar.Berlin).Zone()
		return time.Duration(seconds)*time.Second == z.offset
	}
	return !z.fixed || has(t) || has(t.Add(-time.Second))
}

// ownZone matches a time with a zone behind it, or with the A or B that tells the two passes of the repeated hour apart.
var ownZone = regexp.MustCompile(`(?i)^(.*?\d[T ,]+\d\d?)([AB]?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)(?: ?Uhr)? ?` +
	`(?:([AB])|\(?([^\d\s()][^()]*)\)?)?$`)

// cutZone takes its own zone off a cell. What it does not understand stays, and so is no time.
func cutZone(text string) (clock string, z zone) {
	m := ownZone.FindStringSubmatch(text)
	if m == nil {
		return text, z
	}
	switch pass := strings.ToUpper(m[2] + m[4]); {
	case pass == "" && m[5] == "":
	case pass == "":
		var ok bool
		if z, ok = parseZone(m[5]); !ok {
			return text, zone{}
		}
	case pass == "A" && m[5] == "":
		z = zone{name: "A (summer time)", fixed: true, offset: 2 * time.Hour, seasonal: true}
	case pass == "B" && m[5] == "":
		z = zone{name: "B (winter time)", fixed: true, offset: time.Hour, seasonal: true}
	default:
		return text, z
	}
	return m[1] + m[3], z
}
