package process

import "github.com/makoflow/makoflow/internal/calendar"

// FamilyWiMGas is the change of meter operator in gas.
const FamilyWiMGas = "WiM Gas"

var wimGas = []*Process{
	MSBKuendigung, MSBAnmeldung, MSBNachfolger, Geraeteuebernahme, Geraetewechsel, Geraeteausbau, MSBErfolg, MSBUebernahme,
	MSBScheitern, MSBVerfallen, MSBAbmeldung, MSBWeiterverpflichtung, MSBVerpflichtung, MSBNeuzuordnung, MSBStilllegung,
	UmbauGescheitertLF, UmbauGescheitertNB,
}

const (
	wimBeginn = "BDEW AWH WiM Gas 2.0, 3.5.2"
	wimEnde   = "BDEW AWH WiM Gas 2.0, 3.6.2"
	wimDevice = "BDEW AWH WiM Gas 2.0, 4.1.2"
	wimPower  = "as in power (WiM Strom, 2.4.2)"
)

// The limits of WiM Gas that are no Frist for an answer.
var (
	// These three give, from the date in a request, the instant before which it must arrive.
	MSBAnmeldungLeadTime = Deadline{"msb-anmeldung.leadtime", calendar.MustRule("latest_day_before:15"), wimBeginn, Secondary}
	MSBNeuanlageLeadTime = Deadline{"msb-anmeldung.neuanlage", calendar.MustRule("latest_day_before:7"), wimBeginn, Secondary}
	MSBAbmeldungLeadTime = Deadline{"msb-abmeldung.leadtime", calendar.MustRule("latest_day_before:20"), wimEnde, Secondary}
	// MSBReportDue is when the new meter operator must have reported success or failure, counted from the confirmed start.
	MSBReportDue = Deadline{"msb-anmeldung.report", calendar.MustRule("end_of_wt:10"), wimBeginn, Secondary}
	// MSBEarliestTakeover and MSBLatestTakeover end the first and the last day on which it may take over.
	MSBEarliestTakeover = Deadline{"msb-erfolg.earliest", calendar.MustRule("latest_day_before:9"), wimBeginn, Secondary}
	MSBLatestTakeover   = Deadline{"msb-erfolg.latest", calendar.MustRule("end_of_wt:9"), wimBeginn, Secondary}
	// MSBSuccessorDue is when a Messlokation without a successor goes to the default operator: as the 8th Werktag before the end begins.
	MSBSuccessorDue = Deadline{"msb-abmeldung.successor", calendar.MustRule("latest_day_before:9"), wimEnde, Secondary}
	// MSBLongestDuty limits a Weiterverpflichtung, counted from the confirmed end.
	MSBLongestDuty = Deadline{"msb-weiterverpflichtung.limit", calendar.MustRule("hours:2208"), proposed, Assumed}
	// GeraetewechselLeadTime ends the first day on which the devices may be changed, counted from the arrival.
	GeraetewechselLeadTime = Deadline{"geraetewechsel.leadtime", calendar.MustRule("end_of_wt:4"), wimDevice, Secondary}
)

const (
	onlyInforms   = "it only informs; send another with the right values"
	applyAnew     = "the new meter operator sends a new msb-anmeldung"
	agreeDirectly = "agree the change with the other meter operator, then resolve the Vorgang"
)

// wim completes a row of the family.
func wim(p Process) *Process {
	p.Family, p.Sparte = FamilyWiMGas, calendar.Gas
	return &p
}

// MSBKuendigung is the new meter operator's termination of the customer's contract with the old one.
var MSBKuendigung = wim(Process{
	Name: "msb-kuendigung", Title: "Kündigung Messstellenbetrieb", Routes: []Route{{MSB, MSB}},
	Request: []string{"44039"}, Confirm: []string{"44040"}, Reject: []string{"44041"},
	Answer: Deadline{"msb-kuendigung.answer", calendar.MustRule("end_of_wt:3"), "BDEW AWH WiM Gas 2.0, 3.3.2", Secondary},
	Storno: true,
})

// MSBAnmeldung is the Beginn Messstellenbetrieb. Its confirmation is provisional: MSBErfolg makes the assignment.
var MSBAnmeldung = wim(Process{
	Name: "msb-anmeldung", Title: "Beginn Messstellenbetrieb", Routes: []Route{{MSB, NB}},
	Request: []string{"44042"}, Confirm: []string{"44043"}, Reject: []string{"44044"},
	Answer:    Deadline{"msb-anmeldung.answer", calendar.MustRule("end_of_wt:5"), wimBeginn, Secondary},
	Deadlines: []Deadline{MSBAnmeldungLeadTime, MSBNeuanlageLeadTime, MSBReportDue},
	Storno:    true,
	Instead:   "report the failure by msb-scheitern, or annul a future start by an msb-abmeldung with ZH2, ZG9 or ZH1",
})

// MSBNachfolger tells the old meter operator that a successor has been confirmed.
var MSBNachfolger = wim(Process{
	Name: "msb-nachfolger", Title: "Information über die Anmeldebestätigung", Routes: []Route{{NB, MSB}, {NB, LF}},
	Request: []string{"21007"}, Instead: "if the change does not take place, send msb-verfallen",
})

// Geraeteuebernahme orders the old operator's devices. The offer (REQOTE, QUOTES) is exchanged elsewhere.
var Geraeteuebernahme = wim(Process{
	Name: "geraeteuebernahme", Title: "Bestellung einer Geräteübernahme", Routes: []Route{{MSB, MSB}},
	Request: []string{"17001"}, Confirm: []string{"19001"}, Reject: []string{"19002"}, CodeLists: []string{"G_0061", "G_0074"},
	Answer:  Deadline{"geraeteuebernahme.answer", calendar.MustRule("end_of_wt:2"), "BDEW AWH WiM Gas 2.0, 4.2.2", Secondary},
	Instead: agreeDirectly,
})

// Geraetewechsel announces a change of devices. The confirmation says who removes the old ones.
var Geraetewechsel = wim(Process{
	Name: "geraetewechsel", Title: "Anzeige der Gerätewechselabsicht", Routes: []Route{{MSB, MSB}},
	Request: []string{"17009"}, Confirm: []string{"19015"}, Reject: []string{"19016"}, CodeLists: []string{"G_0059", "G_0060"},
	Answer:     Deadline{"geraetewechsel.answer", calendar.MustRule("latest_day_before:2"), wimDevice, Secondary},
	AnswerFrom: ExecutionDate, Deadlines: []Deadline{GeraetewechselLeadTime},
	Instead: "announce the new date by another geraetewechsel, or " + agreeDirectly,
})

// Geraeteausbau tells the old meter operator when its devices were removed.
var Geraeteausbau = wim(Process{
	Name: "geraeteausbau", Title: "Zeitpunkt des Geräteausbaus", Routes: []Route{{MSB, MSB}},
	Request: []string{"21036"}, Instead: onlyInforms,
})

// MSBErfolg reports that the new meter operator has taken over. Its confirmation assigns the Messlokation.
var MSBErfolg = wim(Process{
	Name: "msb-erfolg", Title: "Gesamtvorgang erfolgreich", Routes: []Route{{MSB, NB}},
	Request: []string{"21010"}, Confirm: []string{"21012"}, Reject: []string{"21011"}, CodeLists: []string{"G_0055"},
	Answer:    Deadline{"msb-erfolg.answer", calendar.MustRule("end_of_wt:1"), wimBeginn, Secondary},
	Deadlines: []Deadline{MSBEarliestTakeover, MSBLatestTakeover},
	Instead:   "end the assignment by msb-abmeldung, or annul one that has not begun by its reasons ZH2, ZG9 or ZH1",
})

// MSBUebernahme tells the old meter operator when the new one took over.
var MSBUebernahme = wim(Process{
	Name: "msb-uebernahme", Title: "Zeitpunkt der Übernahme", Routes: []Route{{MSB, MSB}},
	Request: []string{"21010"}, Instead: onlyInforms,
})

// MSBScheitern reports that the change has failed. The grid operator confirms the failure.
var MSBScheitern = wim(Process{
	Name: "msb-scheitern", Title: "Gesamtvorgang gescheitert", Routes: []Route{{MSB, NB}},
	Request: []string{"21009"}, Confirm: []string{"21011"},
	Answer:  Deadline{"msb-scheitern.answer", calendar.MustRule("end_of_wt:1"), wimBeginn, Secondary},
	Instead: applyAnew,
})

// MSBVerfallen tells both meter operators that the change does not take place.
var MSBVerfallen = wim(Process{
	Name: "msb-verfallen", Title: "Information über das Scheitern der Zuordnung", Routes: []Route{{NB, MSB}, {NB, LF}},
	Request: []string{"21013"}, Copies: []string{"21011"}, Instead: applyAnew,
})

// MSBAbmeldung is the Ende Messstellenbetrieb, or the annulment of a future start.
var MSBAbmeldung = wim(Process{
	Name: "msb-abmeldung", Title: "Ende Messstellenbetrieb", Routes: []Route{{MSB, NB}},
	Request: []string{"44051"}, Confirm: []string{"44052"}, Reject: []string{"44053"},
	Answer:    Deadline{"msb-abmeldung.answer", calendar.MustRule("end_of_wt:7"), wimEnde, Secondary},
	Deadlines: []Deadline{MSBAbmeldungLeadTime, MSBSuccessorDue},
	Storno:    true, Instead: "send an msb-anmeldung from the date on which the assignment ends",
})

// MSBWeiterverpflichtung keeps the old meter operator on duty beyond its end.
var MSBWeiterverpflichtung = wim(Process{
	Name: "msb-weiterverpflichtung", Title: "Weiterverpflichtung", Routes: []Route{{NB, MSB}},
	Request: []string{"17002"}, Confirm: []string{"19003"}, Reject: []string{"19004"}, CodeLists: []string{"G_0072", "G_0073"},
	Answer:    Deadline{"msb-weiterverpflichtung.answer", calendar.MustRule("end_of_wt:1"), wimPower, Assumed},
	Deadlines: []Deadline{MSBLongestDuty},
	Instead:   "assign the successor from the earlier date, which ends the duty",
})

// MSBVerpflichtung hands a Messlokation without a successor to the default meter operator.
var MSBVerpflichtung = wim(Process{
	Name: "msb-verpflichtung", Title: "Verpflichtung des grundzuständigen MSB", Routes: []Route{{NB, MSB}},
	Request: []string{"44168"}, Confirm: []string{"44169"}, Reject: []string{"44170"},
	Answer: Deadline{"msb-verpflichtung.answer", calendar.MustRule("end_of_wt:1"), wimEnde, Secondary},
	Storno: true, Instead: "another meter operator takes over by msb-anmeldung",
})

// MSBNeuzuordnung tells the old meter operator who has been assigned. 21018 follows a
// Verpflichtung, and 21015 a Beginn for as long as the edition has it.
var MSBNeuzuordnung = wim(Process{
	Name: "msb-neuzuordnung", Title: "Information über die Neuzuordnung", Routes: []Route{{NB, MSB}},
	Request: []string{"21018", "21015"}, Instead: onlyInforms,
})

// MSBStilllegung tells the meter operator that the connection is closed down.
var MSBStilllegung = wim(Process{
	Name: "msb-stilllegung", Title: "Ende Messstellenbetrieb vom NB (Stilllegung)", Routes: []Route{{NB, MSB}},
	Request: []string{"44183"}, Instead: "assign a meter operator anew, by msb-verpflichtung or its own msb-anmeldung",
})

// The meter operator's notices that a change of equipment, ordered outside makoflow, has failed.
var (
	UmbauGescheitertLF = wim(Process{
		Name: "umbau-gescheitert-lf", Title: "Messlokationsänderung gescheitert, an den LF", Routes: []Route{{MSB, LF}},
		Request: []string{"21025"}, Instead: onlyInforms,
	})
	UmbauGescheitertNB = wim(Process{
		Name: "umbau-gescheitert-nb", Title: "Messlokationsänderung gescheitert, an den NB", Routes: []Route{{MSB, NB}},
		Request: []string{"21027"}, Instead: onlyInforms,
	})
)
