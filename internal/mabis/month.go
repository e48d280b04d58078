package mabis

import (
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// Month is a Bilanzierungsmonat, such as 2027-03. Months sort as their texts do.
type Month string

const monthLayout = "2006-01"

// MonthOf is the month that holds an instant in German time.
func MonthOf(t time.Time) Month { return Month(t.In(calendar.Berlin).Format(monthLayout)) }

// Valid reports whether the text is a month in the calendar's range.
func (m Month) Valid() bool { return calendar.InRange(m.Start()) }

// Start is 00:00 on the first, or the zero time if the text is no month.
func (m Month) Start() time.Time {
	t, err := time.ParseInLocation(monthLayout, string(m), calendar.Berlin)
	if err != nil {
		return time.Time{}
	}
	return t.UTC()
}

// Add moves by some months.
func (m Month) Add(months int) Month {
	return MonthOf(m.Start().In(calendar.Berlin).AddDate(0, months, 0))
}

// Milestone is a day in the settlement of a month. Its rule counts from that month.
type Milestone struct {
	process.Deadline
	Title string
}

// The milestones of a Bilanzierungsmonat.
var (
	NZRToNeighbour = &Milestone{MonthNZRToNeighbour, "Netzzeitreihen are with the neighbour"}
	NZRToBIKO      = &Milestone{MonthNZRToBIKO, "Netzzeitreihen are with the BIKO"}
	BGSZR          = &Milestone{MonthBGSZR, "Erstaufschlag of the BG-SZR"}
	BKSZR          = &Milestone{MonthBKSZR, "Erstaufschlag of the BK-SZR"}
	LFSZR          = &Milestone{MonthLFSZR, "LF-SZR are with the supplier"}
	Clearing       = &Milestone{MonthClearing, "The clearing closes"}
	DZUEClearing   = &Milestone{MonthDZUEClearing, "The clearing of the DZÜ closes"}
	BKA            = &Milestone{MonthBKA, "Bilanzkreisabrechnung (BKA)"}
	KBKAClearing   = &Milestone{MonthKBKAClearing, "The clearing for the KBKA closes"}
	KBKA           = &Milestone{MonthKBKA, "Korrektur-Bilanzkreisabrechnung (KBKA)"}
)

// Milestones lists them in their usual order.
var Milestones = []*Milestone{
	NZRToNeighbour, NZRToBIKO, BGSZR, BKSZR, LFSZR,
	{MonthProvisionalData, "Data for the provisional settlement"}, {MonthProvisional, "Provisional settlement"},
	Clearing, DZUEClearing, BKA, KBKAClearing, KBKA,
}
