package referee

import (
	"slices"
	"strconv"
	"time"
)

// The master data of power holds for periods: groups that begin with an RFF, are numbered in its DE1156, and run from DTM+Z25 to DTM+Z26.

const firstPeriod = `Wenn dieses DTM\+Z25 im SG6 RFF mit der Zeitraum ID 1 im DE1156 (?:gekennzeichnet )?ist muss das Datum `

// ofPeriods has the texts on them. The tables list them as alternatives, so one is false where its premise is.
var ofPeriods = []reading[demand]{
	{whole(firstPeriod + `in diesem DE2380 der direkt auf DTM\+137 DE2380 folgende Tag 0:00 Uhr ` +
		`(oder ein älterer Tag .*)?deutscher Zeit sein`), beginsByTomorrow},
	{whole(firstPeriod + `der darauffolgende (oder ein älterer) Tag 0:00 Uhr deutscher Zeit vom DTM\+137 DE2380 entsprechen`),
		beginsByTomorrow},
	{whole(`Wenn dieses DTM\+Z25 nicht im ` + sourceOfValue + ` mit der Zeitraum ID 1 im DE1156 ist muss das Datum dem DTM\+Z26 ` +
		`des SG6 \S+ mit der nächst niedrigeren Zeitraum ID im DE1156 entsprechen`), followsOn},
	{whole(`Wenn im selben ` + sourceOfValue + ` im DE1156 eine Zeitraum ID genannt ist ` +
		`die kleiner ist als in einem anderen SG6 \S+ DE1156`), isNotTheLast},
}

func periodOf(group *instance) int {
	n, _ := strconv.Atoi(group.segments[0].at(0, 2))
	return n
}

// ofBeginning makes a test of DTM+Z25, which the tables ask for at the segment or at its value. It holds if that is missing.
func ofBeginning(at place, test func(begin string) truth) truth {
	begin := first(at.group.segments, "DTM", "Z25").at(0, 1)
	switch {
	case periodOf(at.group) == 0:
		return unknown
	case begin == "":
		return yes
	}
	return test(begin)
}

func beginsByTomorrow(parts []string) demand {
	test := func(at place) truth {
		return ofBeginning(at, func(begin string) truth {
			sent, err := time.Parse(minutes+"-07", at.sent)
			if err != nil {
				return unknown
			}
			year, month, day := sent.In(berlin).Date()
			tomorrow := time.Date(year, month, day+1, 0, 0, 0, 0, berlin).UTC().Format(minutes + "+00")
			return truthOf(periodOf(at.group) == 1 && (begin == tomorrow || (parts[0] != "" && begin < tomorrow)))
		})
	}
	return func(*node) condition { return test }
}

func followsOn(parts []string) demand {
	return amongQuoted(parts[0], "", no, func(at place, _ target, found []*instance) truth {
		return ofBeginning(at, func(begin string) truth {
			own := periodOf(at.group)
			if own == 1 || !slices.Contains(found, at.group.parts[0]) {
				return no
			}
			for _, rff := range found {
				if end := first(rff.outer.segments, "DTM", "Z26").at(0, 1); periodOf(rff.outer) == own-1 && end != "" {
					return truthOf(begin == end)
				}
			}
			return unknown
		})
	})
}

func isNotTheLast(parts []string) demand {
	return amongQuoted(parts[0], "", no, func(at place, _ target, found []*instance) truth {
		later := func(rff *instance) bool { return periodOf(rff.outer) > periodOf(at.group) }
		return truthOf(slices.Contains(found, at.group.parts[0]) && slices.ContainsFunc(found, later))
	})
}
