package mabis

import (
	"github.com/makoflow/makoflow/internal/process"
)

// A series may come once these have passed since the activation arrived: on the second Werktag after
// it, and a Netzzeitreihe on the next day.
var (
	ActivationLead    = process.NewDeadline("mabis-zp-aktivierung.leadtime", "end_of_wt:1", "BDEW EBD E_0038, step 3", process.Primary)
	NZRActivationLead = process.NewDeadline("mabis-zp-aktivierung.leadtime-nzr", "end_of_wt:0", "BDEW EBD E_0008, step 3", process.Primary)
)

func milestone(name, rule, source string, certainty process.Certainty) process.Deadline {
	return process.NewDeadline("bilanzierungsmonat."+name, rule, source, certainty)
}

// The milestones of a Bilanzierungsmonat, counted from that month.
var (
	MonthNZRToNeighbour = milestone("nzr-nachbar", "wt_of_next_month:5", "Hochfrequenz Fristenkalender, recipients swapped",
		process.Assumed)
	MonthNZRToBIKO       = milestone("nzr-biko", "wt_of_next_month:10", "Hochfrequenz Fristenkalender, recipients swapped", process.Assumed)
	MonthBGSZR           = milestone("bg-szr", "wt_of_next_month:10", "MaBiS 3.10", process.Secondary)
	MonthBKSZR           = milestone("bk-szr", "wt_of_next_month:12", "MaBiS 3.10", process.Secondary)
	MonthLFSZR           = milestone("lf-szr", "wt_of_next_month:12", "Hochfrequenz Fristenkalender", process.Secondary)
	MonthProvisionalData = milestone("vorlaeufig-daten", "wt_of_next_month:15", "MaBiS 3.10", process.Secondary)
	MonthProvisional     = milestone("vorlaeufig", "wt_of_next_month:18", "MaBiS 3.10", process.Secondary)
	MonthClearing        = milestone("clearing", "wt_of_next_month:30", "MaBiS 3.10", process.Secondary)
	MonthDZUEClearing    = milestone("dzue-clearing", "wt_of_next_month:34", "MaBiS 3.10", process.Secondary)
	MonthBKA             = milestone("bka", "wt_of_next_month:42", "MaBiS 3.10", process.Secondary)
	MonthKBKAClearing    = milestone("kbka-clearing", "end_of_month:7", "MaBiS 3.10", process.Secondary)
	MonthKBKA            = milestone("kbka", "end_of_month:8", "MaBiS 3.10", process.Secondary)
)
