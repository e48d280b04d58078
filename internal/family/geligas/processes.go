package geligas

import (
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilyGeLiGas is the change of supplier in gas.
const FamilyGeLiGas = "GeLi Gas"

// Lead times, and the other limits that are no Frist for an answer.
var (
	AnmeldungLeadTime = process.NewDeadline("anmeldung.leadtime", "earliest_gas_start:10", "GeLi Gas 3.0, 3.2.3", process.Secondary)
	AbmeldungLeadTime = process.NewDeadline("abmeldung.leadtime", "earliest_gas_end:7", "GeLi Gas 3.0", process.Secondary)
	// A move is reported in time up to the day on which these end, counted from its date.
	AnmeldungBackdating = process.NewDeadline("anmeldung.backdating", "hours:1008", "GeLi Gas 3.0, 3.2.1", process.Secondary)
	AbmeldungBackdating = process.NewDeadline("abmeldung.backdating", "hours:1008", "GeLi Gas 3.0, 3.2.1", process.Secondary)
	// BalancingCutOff is the last day of a month on which the next month's Bilanzierung can change.
	BalancingCutOff = process.NewDeadline("anmeldung.bilanzierung", "wt_of_month:15", "the day before the Bestandsliste", process.Assumed)
	// FixedTermHandover is when the time after a fixed-term Anmeldung goes to the Ersatzversorgung.
	FixedTermHandover = process.NewDeadline("ersatzversorgung.fixedterm", "latest_day_before:7", process.NoSource, process.Assumed)
	// ErsatzversorgungReminder counts back from the end of its three months. It leaves a week before AbmeldungLeadTime.
	ErsatzversorgungReminder = process.NewDeadline("ersatzversorgung.reminder", "latest_day_before:13", process.NoSource, process.Assumed)
)

// Anmeldung is the Lieferbeginn: a supplier asks the grid operator to assign it a Marktlokation.
var Anmeldung = &process.Process{
	Name: "anmeldung", Title: "Anmeldung (Lieferbeginn)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply:  process.StartsSupply,
	Routes:  []process.Route{{From: process.LF, To: process.NB}},
	Request: []string{"44001"}, Confirm: []string{"44002"}, Reject: []string{"44003"}, Identified: process.InTheAnswer,
	Answer: process.NewDeadline("anmeldung.answer", "end_of_wt:4", "BDEW AWH GeLi Gas 1.2, 2.5.2 Nr. 2 and 5", process.Secondary),
	Interim: &process.Interim{
		PID:     "44036",
		Extends: process.NewDeadline("anmeldung.extension", "end_of_wt:4", "BDEW AWH GeLi Gas 1.2, 2.5.2 Nr. 5", process.Secondary),
	},
	Deadlines: []process.Deadline{AnmeldungLeadTime, AnmeldungBackdating, BalancingCutOff},
	Storno:    process.GasStorno,
	Instead:   texts.T("anmeldung.instead_of_storno"),
}

// Storno cancels a request that is still unanswered. It is a Vorgang of its own, a child of the
// one that it cancels, and has that one's Frist unless the configuration sets storno.answer.
var Storno = &process.Process{
	Name: process.GasStorno, Title: "Stornierung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply: process.LeavesSupply, Cancels: true,
	Routes: []process.Route{
		{From: process.LF, To: process.NB}, {From: process.NB, To: process.LF}, {From: process.LF, To: process.LF},
		{From: process.MSB, To: process.NB}, {From: process.NB, To: process.MSB}, {From: process.MSB, To: process.MSB},
	},
	Request: []string{"44022"}, Confirm: []string{"44023"}, Reject: []string{"44024"},
	Answer:  process.NewDeadline("storno.answer", "end_of_wt:4", "the Frist of the cancelled message", process.Assumed),
	Instead: texts.T("storno.instead_replay_once_confirmed"),
}

// Kuendigung is the new supplier's termination of the customer's contract with the old one.
var Kuendigung = &process.Process{
	Name: "kuendigung", Title: "Kündigung beim alten Lieferanten", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply:  process.LeavesSupply,
	Routes:  []process.Route{{From: process.LF, To: process.LF}},
	Request: []string{"44016"}, Confirm: []string{"44017"}, Reject: []string{"44018"}, Identified: process.InTheAnswer,
	Answer: process.NewDeadline("kuendigung.answer", "end_of_wt:3", "GeLi Gas 3.0, 3.1", process.Secondary),
	Storno: process.GasStorno,
}

// Lieferantenwechsel runs a Kündigung and then an Anmeldung for the date that comes of it.
var Lieferantenwechsel = &process.Process{
	Name: "lieferantenwechsel", Title: "Lieferantenwechsel (Kündigung, then Anmeldung)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.LF, To: process.NB}}, Storno: process.GasStorno, Instead: Anmeldung.Instead,
}

// ZuordnungBesteht tells the new supplier who the old one is. It is the Anmeldung's interim message.
var ZuordnungBesteht = &process.Process{
	Name: "zuordnung-besteht", Title: "Information über existierende Zuordnung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply: process.LeavesSupply,
	Routes: []process.Route{{From: process.NB, To: process.LF}}, Request: []string{"44036"},
	Instead: texts.T("assignment.instead_answer_anmeldung"),
}

// Abmeldeanfrage asks the old supplier to give a Marktlokation up.
var Abmeldeanfrage = &process.Process{
	Name: "abmeldeanfrage", Title: "Abmeldeanfrage", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply:  process.EndsSupply,
	Routes:  []process.Route{{From: process.NB, To: process.LF}},
	Request: []string{"44010"}, Confirm: []string{"44011"}, Reject: []string{"44012"},
	Answer:  process.NewDeadline("abmeldeanfrage.answer", "end_of_wt:3", "BDEW AWH GeLi Gas 1.2, 2.5.2 Nr. 4", process.Secondary),
	Silence: process.SilenceIsConsent, Storno: process.GasStorno,
}

var registerAnew = texts.T("assignment.instead_register_anew")

// ZuordnungBeendet tells a supplier that its assignment ends.
var ZuordnungBeendet = &process.Process{
	Name: "zuordnung-beendet", Title: "Information zur Beendigung der Zuordnung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply: process.EndsSupply,
	Routes: []process.Route{{From: process.NB, To: process.LF}}, Request: []string{"44037"}, Instead: registerAnew,
}

// ZuordnungAufgehoben tells a supplier that its future assignment is annulled.
var ZuordnungAufgehoben = &process.Process{
	Name: "zuordnung-aufgehoben", Title: "Information zur Aufhebung einer zukünftigen Zuordnung", Family: FamilyGeLiGas,
	Sparte: calendar.Gas,
	Supply: process.EndsSupply,
	Routes: []process.Route{{From: process.NB, To: process.LF}}, Request: []string{"44038"}, Instead: registerAnew,
}

// Abmeldung is the supplier's Lieferende, or its annulment of a confirmed future start.
var Abmeldung = &process.Process{
	Name: "abmeldung", Title: "Abmeldung (Lieferende)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply:  process.EndsSupply,
	Routes:  []process.Route{{From: process.LF, To: process.NB}},
	Request: []string{"44004"}, Confirm: []string{"44005"}, Reject: []string{"44006"},
	Answer:    process.NewDeadline("abmeldung.answer", "end_of_wt:3", "GeLi Gas 3.0, 3.2.2", process.Secondary),
	Deadlines: []process.Deadline{AbmeldungLeadTime, AbmeldungBackdating},
	Storno:    process.GasStorno, Instead: texts.T("abmeldung.instead_of_storno"),
}

// Stilllegung is the grid operator's Lieferende, whose only reason is that the connection is closed down.
var Stilllegung = &process.Process{
	Name: "abmeldung-nb", Title: "Abmeldung vom NB (Stilllegung)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply:  process.EndsSupply,
	Routes:  []process.Route{{From: process.NB, To: process.LF}},
	Request: []string{"44007"}, Confirm: []string{"44008"}, Reject: []string{"44009"},
	Answer:  process.NewDeadline("abmeldung-nb.answer", "end_of_wt:3", "BDEW AWH GeLi Gas 1.2, 2.3.2", process.Secondary),
	Silence: process.SilenceIsConsent, Storno: process.GasStorno, Instead: registerAnew,
}

// Ersatzversorgung assigns a Marktlokation that has no supplier to the Ersatz- und Grundversorger.
var Ersatzversorgung = &process.Process{
	Name: "ersatzversorgung", Title: "Anmeldung zur Ersatz- und Grundversorgung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Supply:  process.StartsSupply,
	Routes:  []process.Route{{From: process.NB, To: process.LF}},
	Request: []string{"44013"}, Confirm: []string{"44014"}, Reject: []string{"44015"},
	Answer:    process.NewDeadline("ersatzversorgung.answer", "end_of_wt:2", "GeLi Gas 3.0, 3.3.2", process.Secondary),
	Deadlines: []process.Deadline{FixedTermHandover, ErsatzversorgungReminder},
	Silence:   process.SilenceIsConsent, Storno: process.GasStorno,
	Instead: texts.T("ersatzversorgung.instead_of_storno"),
}

// Lieferantenausfall hands all Marktlokationen of a failed supplier to the Ersatzversorgung.
var Lieferantenausfall = &process.Process{
	Name: "lieferantenausfall", Title: "Ersatzversorgung for all locations of a failed supplier", Family: FamilyGeLiGas,
	Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.LF}}, Instead: texts.T("lieferantenausfall.instead_of_storno"),
}
