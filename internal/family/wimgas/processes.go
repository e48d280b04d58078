package wimgas

import (
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilyWiMGas is the change of meter operator in gas.
const FamilyWiMGas = "WiM Gas"

const (
	wimBeginn = "BDEW AWH WiM Gas 2.0, 3.5.2"
	wimEnde   = "BDEW AWH WiM Gas 2.0, 3.6.2"
	wimDevice = "BDEW AWH WiM Gas 2.0, 4.1.2"
	wimOffer  = "BDEW AWH WiM Gas 2.0, 4.2.2"
	wimFault  = "BDEW AWH WiM Gas 2.0, 4.3.2"
	wimPower  = "as in power (WiM Strom, 2.4.2)"
)

// The limits of WiM Gas that are no Frist for an answer.
var (
	// These three give, from the date in a request, the instant before which it must arrive.
	MSBAnmeldungLeadTime = process.NewDeadline("msb-anmeldung.leadtime", "latest_day_before:15", wimBeginn, process.Secondary)
	MSBNeuanlageLeadTime = process.NewDeadline("msb-anmeldung.neuanlage", "latest_day_before:7", wimBeginn, process.Secondary)
	MSBAbmeldungLeadTime = process.NewDeadline("msb-abmeldung.leadtime", "latest_day_before:20", wimEnde, process.Secondary)
	// MSBReportDue is when the new meter operator must have reported success or failure, counted from the confirmed start.
	MSBReportDue = process.NewDeadline("msb-anmeldung.report", "end_of_wt:10", wimBeginn, process.Secondary)
	// MSBEarliestStart and MSBLatestStart end the first and the last day on which it may start.
	MSBEarliestStart = process.NewDeadline("msb-erfolg.earliest", "latest_day_before:9", wimBeginn, process.Secondary)
	MSBLatestStart   = process.NewDeadline("msb-erfolg.latest", "end_of_wt:9", wimBeginn, process.Secondary)
	// MSBSuccessorDue is when a Messlokation without a successor goes to the default operator: as the 8th Werktag before the end begins.
	MSBSuccessorDue = process.NewDeadline("msb-abmeldung.successor", "latest_day_before:9", wimEnde, process.Secondary)
	// MSBLongestDuty limits a Weiterverpflichtung, counted from the confirmed end.
	MSBLongestDuty = process.NewDeadline("msb-weiterverpflichtung.limit", "hours:2208", process.NoSource, process.Assumed)
	// GeraetewechselLeadTime ends the first day on which the devices may be changed, counted from the arrival.
	GeraetewechselLeadTime = process.NewDeadline("geraetewechsel.leadtime", "end_of_wt:4", wimDevice, process.Secondary)
	// OrderAfterOffer is by when devices must be ordered, counted from their offer.
	OrderAfterOffer = process.NewDeadline("geraeteuebernahme.order", "end_of_wt:3", wimOffer, process.Secondary)
	// FaultResultDue is when the meter operator must say what has come of a fault, counted from its confirmation.
	FaultResultDue = process.NewDeadline("stoerungsmeldung.result", "end_of_wt:7", wimFault, process.Secondary)
)

var (
	onlyInforms = texts.T("storno.instead_inform_again")
	applyAnew   = texts.T("msb_beginn.instead_apply_anew")
)

// wim completes a row of the family.
func wim(p process.Process) *process.Process {
	p.Family, p.Sparte = FamilyWiMGas, calendar.Gas
	return &p
}

// MSBKuendigung is the new meter operator's termination of the customer's contract with the old one.
var MSBKuendigung = wim(process.Process{
	Name: "msb-kuendigung", Title: "Kündigung Messstellenbetrieb", Routes: []process.Route{{From: process.MSB, To: process.MSB}},
	Request: []string{"44039"}, Confirm: []string{"44040"}, Reject: []string{"44041"}, Identified: process.ByCriteria,
	Answer: process.NewDeadline("msb-kuendigung.answer", "end_of_wt:3", "BDEW AWH WiM Gas 2.0, 3.3.2", process.Secondary),
	Storno: process.GasStorno,
})

// MSBAnmeldung is the Beginn Messstellenbetrieb. Its confirmation is provisional: MSBErfolg makes the assignment.
var MSBAnmeldung = wim(process.Process{
	Name: "msb-anmeldung", Title: "Beginn Messstellenbetrieb", Routes: []process.Route{{From: process.MSB, To: process.NB}},
	Request: []string{"44042"}, Confirm: []string{"44043"}, Reject: []string{"44044"}, Identified: process.ByCriteria,
	Answer:    process.NewDeadline("msb-anmeldung.answer", "end_of_wt:5", wimBeginn, process.Secondary),
	Deadlines: []process.Deadline{MSBAnmeldungLeadTime, MSBNeuanlageLeadTime, MSBReportDue},
	Storno:    process.GasStorno,
	Instead:   texts.T("msb_beginn.instead_of_storno"),
})

// MSBNachfolger tells the old meter operator that a successor has been confirmed.
var MSBNachfolger = wim(process.Process{
	Name: "msb-nachfolger", Title: "Information über die Anmeldebestätigung",
	Routes:  []process.Route{{From: process.NB, To: process.MSB}, {From: process.NB, To: process.LF}},
	Request: []string{"21007"}, Instead: texts.T("successor.instead_of_storno"),
})

// Geraeteangebot asks the old meter operator to offer its devices. The offer is the only answer, also if it holds nothing.
var Geraeteangebot = wim(process.Process{
	Name: "geraeteangebot", Title: "Anfrage eines Geräteübernahmeangebots", Routes: []process.Route{{From: process.MSB, To: process.MSB}},
	Request: []string{"35001"}, Confirm: []string{"15001"},
	Answer: process.NewDeadline("geraeteangebot.answer", "end_of_wt:4", "as in power (WiM Strom Teil 1, 3.2)", process.Secondary).
		FormerlyNamed("reqote.angebot"),
	Instead: texts.T("geraeteangebot.instead_of_storno"),
})

// Geraeteuebernahme orders devices of the old meter operator's offer.
var Geraeteuebernahme = wim(process.Process{
	Name: "geraeteuebernahme", Title: "Bestellung einer Geräteübernahme", Routes: []process.Route{{From: process.MSB, To: process.MSB}},
	Request: []string{"17001"}, Confirm: []string{"19001"}, Reject: []string{"19002"}, CodeLists: []string{"G_0061", "G_0074"},
	Answer:    process.NewDeadline("geraeteuebernahme.answer", "end_of_wt:2", wimOffer, process.Secondary),
	Deadlines: []process.Deadline{OrderAfterOffer}, Instead: texts.T("geraeteuebernahme.instead_of_storno"),
})

// Geraetewechsel announces a change of devices. The confirmation says who removes the old ones.
var Geraetewechsel = wim(process.Process{
	Name: "geraetewechsel", Title: "Anzeige der Gerätewechselabsicht", Routes: []process.Route{{From: process.MSB, To: process.MSB}},
	Request: []string{"17009"}, Confirm: []string{"19015"}, Reject: []string{"19016"}, CodeLists: []string{"G_0059", "G_0060"},
	Answer:     process.NewDeadline("geraetewechsel.answer", "latest_day_before:2", wimDevice, process.Secondary),
	AnswerFrom: fields.Ausfuehrungsdatum, Deadlines: []process.Deadline{GeraetewechselLeadTime},
	Instead: texts.T("geraetewechsel.instead_of_storno"),
})

// Geraeteausbau tells the old meter operator when its devices were removed.
var Geraeteausbau = wim(process.Process{
	Name: "geraeteausbau", Title: "Zeitpunkt des Geräteausbaus", Routes: []process.Route{{From: process.MSB, To: process.MSB}},
	Request: []string{"21036"}, Instead: onlyInforms,
})

// MSBErfolg reports that the new meter operator has started. Its confirmation assigns the Messlokation.
var MSBErfolg = wim(process.Process{
	Name: "msb-erfolg", Title: "Gesamtvorgang erfolgreich", Routes: []process.Route{{From: process.MSB, To: process.NB}},
	Request: []string{"21010"}, Confirm: []string{"21012"}, Reject: []string{"21011"}, CodeLists: []string{"G_0055"},
	Answer:    process.NewDeadline("msb-erfolg.answer", "end_of_wt:1", wimBeginn, process.Secondary),
	Deadlines: []process.Deadline{MSBEarliestStart, MSBLatestStart},
	Instead:   texts.T("msb_beginn.instead_end_assignment"),
})

// MSBUebernahme tells the old meter operator when the new one started.
var MSBUebernahme = wim(process.Process{
	Name: "msb-uebernahme", Title: "Zeitpunkt der Übernahme", Routes: []process.Route{{From: process.MSB, To: process.MSB}},
	Request: []string{"21010"}, Instead: onlyInforms,
})

// MSBScheitern reports that the change has failed. The grid operator confirms the failure.
var MSBScheitern = wim(process.Process{
	Name: "msb-scheitern", Title: "Gesamtvorgang gescheitert", Routes: []process.Route{{From: process.MSB, To: process.NB}},
	Request: []string{"21009"}, Confirm: []string{"21011"},
	Answer:  process.NewDeadline("msb-scheitern.answer", "end_of_wt:1", wimBeginn, process.Secondary),
	Instead: applyAnew,
})

// MSBVerfallen tells both meter operators that the change does not take place.
var MSBVerfallen = wim(process.Process{
	Name: "msb-verfallen", Title: "Information über das Scheitern der Zuordnung",
	Routes:  []process.Route{{From: process.NB, To: process.MSB}, {From: process.NB, To: process.LF}},
	Request: []string{"21013"}, Copies: []string{"21011"}, Instead: applyAnew,
})

// MSBAbmeldung is the Ende Messstellenbetrieb, or the annulment of a future start.
var MSBAbmeldung = wim(process.Process{
	Name: "msb-abmeldung", Title: "Ende Messstellenbetrieb", Routes: []process.Route{{From: process.MSB, To: process.NB}},
	Request: []string{"44051"}, Confirm: []string{"44052"}, Reject: []string{"44053"},
	Answer:    process.NewDeadline("msb-abmeldung.answer", "end_of_wt:7", wimEnde, process.Secondary),
	Deadlines: []process.Deadline{MSBAbmeldungLeadTime, MSBSuccessorDue},
	Storno:    process.GasStorno, Instead: texts.T("msb_ende.instead_of_storno"),
})

// MSBWeiterverpflichtung keeps the old meter operator on duty beyond its end.
var MSBWeiterverpflichtung = wim(process.Process{
	Name: "msb-weiterverpflichtung", Title: "Weiterverpflichtung", Routes: []process.Route{{From: process.NB, To: process.MSB}},
	Request: []string{"17002"}, Confirm: []string{"19003"}, Reject: []string{"19004"}, CodeLists: []string{"G_0072", "G_0073"},
	Answer:    process.NewDeadline("msb-weiterverpflichtung.answer", "end_of_wt:1", wimPower, process.Assumed),
	Deadlines: []process.Deadline{MSBLongestDuty},
	Instead:   texts.T("weiterverpflichtung.instead_of_storno"),
})

// MSBVerpflichtung hands a Messlokation without a successor to the default meter operator.
var MSBVerpflichtung = wim(process.Process{
	Name: "msb-verpflichtung", Title: "Verpflichtung des grundzuständigen MSB",
	Routes:  []process.Route{{From: process.NB, To: process.MSB}},
	Request: []string{"44168"}, Confirm: []string{"44169"}, Reject: []string{"44170"},
	Answer: process.NewDeadline("msb-verpflichtung.answer", "end_of_wt:1", wimEnde, process.Secondary),
	Storno: process.GasStorno, Instead: texts.T("verpflichtung.instead_of_storno"),
})

// MSBNeuzuordnung tells the old meter operator who has been assigned. 21018 follows a
// Verpflichtung, and 21015 a Beginn for as long as the edition has it.
var MSBNeuzuordnung = wim(process.Process{
	Name: "msb-neuzuordnung", Title: "Information über die Neuzuordnung", Routes: []process.Route{{From: process.NB, To: process.MSB}},
	Request: []string{"21018", "21015"}, Instead: onlyInforms,
})

// MSBStilllegung tells the meter operator that the connection is closed down.
var MSBStilllegung = wim(process.Process{
	Name: "msb-stilllegung", Title: "Ende Messstellenbetrieb vom NB (Stilllegung)",
	Routes:  []process.Route{{From: process.NB, To: process.MSB}},
	Request: []string{"44183"}, Instead: texts.T("msb_ende.instead_assign_anew"),
})

// The meter operator's notices that a change of equipment, ordered outside makoflow, has failed.
var (
	UmbauGescheitertLF = wim(process.Process{
		Name: "umbau-gescheitert-lf", Title: "Messlokationsänderung gescheitert, an den LF",
		Routes:  []process.Route{{From: process.MSB, To: process.LF}},
		Request: []string{"21025"}, Instead: onlyInforms,
	})
	UmbauGescheitertNB = wim(process.Process{
		Name: "umbau-gescheitert-nb", Title: "Messlokationsänderung gescheitert, an den NB",
		Routes:  []process.Route{{From: process.MSB, To: process.NB}},
		Request: []string{"21027"}, Instead: onlyInforms,
	})
)

// Stoerungsmeldung reports a fault at a Messlokation to its meter operator. The confirmation promises a Stoerungsergebnis.
var Stoerungsmeldung = wim(process.Process{
	Name: "stoerungsmeldung", Title: "Störungsmeldung",
	Routes:  []process.Route{{From: process.LF, To: process.MSB}, {From: process.NB, To: process.MSB}},
	Request: []string{"23001"}, Confirm: []string{"23004"}, Reject: []string{"23003"},
	Answer:    process.NewDeadline("stoerungsmeldung.answer", "end_of_wt:3", wimFault, process.Secondary).FormerlyNamed("gas.stoerung"),
	Deadlines: []process.Deadline{FaultResultDue}, Instead: texts.T("stoerung.instead_of_storno"),
})

// Stoerungsergebnis tells whoever has reported a fault what has come of it.
var Stoerungsergebnis = wim(process.Process{
	Name: "stoerungsergebnis", Title: "Ergebnis der Störungsmeldung",
	Routes:  []process.Route{{From: process.MSB, To: process.LF}, {From: process.MSB, To: process.NB}},
	Request: []string{"23008"}, Instead: onlyInforms,
})

// The meter operator's notices to the grid operator of a fault that this has not reported, and of what has come of it.
var (
	Stoerungsinfo = wim(process.Process{
		Name: "stoerungsinfo", Title: "Information über eine Störung", Routes: []process.Route{{From: process.MSB, To: process.NB}},
		Request: []string{"23005"}, Instead: onlyInforms,
	})
	Behebungsinfo = wim(process.Process{
		Name: "behebungsinfo", Title: "Information über die Behebung einer Störung",
		Routes:  []process.Route{{From: process.MSB, To: process.NB}},
		Request: []string{"23009"}, Instead: onlyInforms,
	})
)
