package nbwechsel

import (
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilyNetzbetreiberwechsel is the takeover of a grid area by another grid operator.
const FamilyNetzbetreiberwechsel = "Netzbetreiberwechsel"

// The lead times of a Netzbetreiberwechsel.
var (
	TakeoverLeadTime = process.NewDeadline("netzbetreiberwechsel.leadtime", "earliest_gas_month:2",
		"BDEW AWH Netzbetreiberwechsel Gas 1.0, 4.5.2", process.Secondary)
	// TakeoverBalancing is the earliest start of the Bilanzierung with the new grid operator.
	TakeoverBalancing = process.NewDeadline("netzbetreiberwechsel.bilanzierung", "earliest_gas_month:1", "UTILMD AHB Gas 1.0, 9.2",
		process.Primary)
)

// The reasons in an update.
const (
	TakeoverAdded   = "Z15"
	TakeoverChanged = "ZE3"
	TakeoverDropped = "ZE4"
)

var sendAnUpdate = texts.T("netzbetreiberwechsel.instead_of_storno")

// Netzbetreiberwechsel takes a whole grid area over. It has no message of its own: it tells the
// suppliers and meter operators of each location.
var Netzbetreiberwechsel = &process.Process{
	Name: "netzbetreiberwechsel", Title: "Netzbetreiberwechsel eines Netzgebiets", Family: FamilyNetzbetreiberwechsel, Sparte: calendar.Gas,
	Routes:    []process.Route{{From: process.NB, To: process.LF}, {From: process.NB, To: process.MSB}},
	Deadlines: []process.Deadline{TakeoverLeadTime, TakeoverBalancing}, Instead: sendAnUpdate,
}

// The messages of a Netzbetreiberwechsel, each about one location.
var (
	TakeoverMarktlokation       = takeoverRow("marktlokation", "Stammdaten zur Marktlokation", process.LF, "44103")
	TakeoverMarktlokationUpdate = takeoverRow("marktlokation-aktualisierung", "Aktualisierte Stammdaten zur Marktlokation", process.LF,
		"44104")
	TakeoverMesslokation       = takeoverRow("messlokation", "Stammdaten zur Messlokation", process.MSB, "44101")
	TakeoverMesslokationUpdate = takeoverRow("messlokation-aktualisierung", "Aktualisierte Stammdaten zur Messlokation", process.MSB,
		"44102")
)

func takeoverRow(name, title string, to process.Role, pid string) *process.Process {
	p := &process.Process{
		Name: "netzbetreiberwechsel-" + name, Title: title, Family: FamilyNetzbetreiberwechsel, Sparte: calendar.Gas,
		Routes: []process.Route{{From: process.NB, To: to}}, Request: []string{pid}, Bundled: true, Instead: sendAnUpdate,
	}
	if to == process.LF {
		p.Reject = []string{"44105"}
		p.Answer = process.NewDeadline(p.Name+".answer", "end_of_wt:10", "no source names a figure", process.Assumed)
		p.Silence, p.Stands = process.SilenceIsConsent, true
	}
	return p
}
