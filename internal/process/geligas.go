package process

import "github.com/makoflow/makoflow/internal/calendar"

// FamilyGeLiGas is the change of supplier in gas.
const FamilyGeLiGas = "GeLi Gas"

var geliGas = []*Process{
	Anmeldung, Storno, Kuendigung, Lieferantenwechsel, ZuordnungBesteht, Abmeldeanfrage, ZuordnungBeendet, ZuordnungAufgehoben,
	Abmeldung, Stilllegung, Ersatzversorgung, Lieferantenausfall,
}

const proposed = "no source found"

// Lead times, and the other limits that are no Frist for an answer.
var (
	AnmeldungLeadTime = Deadline{"anmeldung.leadtime", calendar.MustRule("earliest_gas_start:10"), "GeLi Gas 3.0, 3.2.3", Primary}
	AbmeldungLeadTime = Deadline{"abmeldung.leadtime", calendar.MustRule("earliest_gas_end:7"), "GeLi Gas 3.0", Secondary}
	// A move is reported in time up to the day on which these end, counted from its date.
	AnmeldungBackdating = Deadline{"anmeldung.backdating", calendar.MustRule("hours:1008"), "GeLi Gas 3.0, 3.2.1", Secondary}
	AbmeldungBackdating = Deadline{"abmeldung.backdating", calendar.MustRule("hours:1008"), "GeLi Gas 3.0, 3.2.1", Secondary}
	// BalancingCutOff is the last day of a month on which the next month's Bilanzierung can change.
	BalancingCutOff = Deadline{"anmeldung.bilanzierung", calendar.MustRule("wt_of_month:15"), "the day before the Bestandsliste", Assumed}
	// FixedTermHandover is when the time after a fixed-term Anmeldung goes to the Ersatzversorgung.
	FixedTermHandover = Deadline{"ersatzversorgung.fixedterm", calendar.MustRule("latest_day_before:7"), proposed, Assumed}
)

// Anmeldung is the Lieferbeginn: a supplier asks the grid operator to assign it a Marktlokation.
var Anmeldung = &Process{
	Name: "anmeldung", Title: "Anmeldung (Lieferbeginn)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes:  []Route{{LF, NB}},
	Request: []string{"44001"}, Confirm: []string{"44002"}, Reject: []string{"44003"},
	Answer: Deadline{"anmeldung.answer", calendar.MustRule("end_of_wt:4"), "BDEW AWH GeLi Gas 1.2, 2.5.2 Nr. 2 and 5", Secondary},
	Interim: &Interim{
		PID:     "44036",
		Extends: Deadline{"anmeldung.extension", calendar.MustRule("end_of_wt:4"), "BDEW AWH GeLi Gas 1.2, 2.5.2 Nr. 5", Secondary},
	},
	Deadlines: []Deadline{AnmeldungLeadTime, AnmeldungBackdating, BalancingCutOff},
	Storno:    true,
	Instead:   "annul a confirmed future start by an abmeldung with ZH2, ZG9 or ZH1, and end a supply that has begun by an ordinary one",
}

// Storno cancels a request that is still unanswered. It is a Vorgang of its own, a child of the
// one that it cancels, and has that one's Frist unless the configuration sets storno.answer.
var Storno = &Process{
	Name: "storno", Title: "Stornierung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes:  []Route{{LF, NB}, {NB, LF}, {LF, LF}, {MSB, NB}, {NB, MSB}, {MSB, MSB}},
	Request: []string{"44022"}, Confirm: []string{"44023"}, Reject: []string{"44024"},
	Answer:  Deadline{"storno.answer", calendar.MustRule("end_of_wt:4"), "the Frist of the cancelled message", Assumed},
	Instead: "a Storno cannot be cancelled; once it is confirmed, replay the cancelled Vorgang",
}

// Kuendigung is the new supplier's termination of the customer's contract with the old one.
var Kuendigung = &Process{
	Name: "kuendigung", Title: "Kündigung beim alten Lieferanten", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes:  []Route{{LF, LF}},
	Request: []string{"44016"}, Confirm: []string{"44017"}, Reject: []string{"44018"},
	Answer: Deadline{"kuendigung.answer", calendar.MustRule("end_of_wt:3"), "GeLi Gas 3.0, 3.1", Secondary},
	Storno: true,
}

// Lieferantenwechsel runs a Kündigung and then an Anmeldung for the date that comes of it.
var Lieferantenwechsel = &Process{
	Name: "lieferantenwechsel", Title: "Lieferantenwechsel (Kündigung, then Anmeldung)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes: []Route{{LF, NB}}, Storno: true, Instead: Anmeldung.Instead,
}

// ZuordnungBesteht tells the new supplier who the old one is. It is the Anmeldung's interim message.
var ZuordnungBesteht = &Process{
	Name: "zuordnung-besteht", Title: "Information über existierende Zuordnung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes: []Route{{NB, LF}}, Request: []string{"44036"},
	Instead: "it only informs; answer the Anmeldung",
}

// Abmeldeanfrage asks the old supplier to give a Marktlokation up.
var Abmeldeanfrage = &Process{
	Name: "abmeldeanfrage", Title: "Abmeldeanfrage", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes:  []Route{{NB, LF}},
	Request: []string{"44010"}, Confirm: []string{"44011"}, Reject: []string{"44012"},
	Answer:  Deadline{"abmeldeanfrage.answer", calendar.MustRule("end_of_wt:3"), "BDEW AWH GeLi Gas 1.2, 2.5.2 Nr. 4", Secondary},
	Silence: SilenceIsConsent, Storno: true,
}

const registerAnew = "the supplier sends a new Anmeldung"

// ZuordnungBeendet tells a supplier that its assignment ends.
var ZuordnungBeendet = &Process{
	Name: "zuordnung-beendet", Title: "Information zur Beendigung der Zuordnung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes: []Route{{NB, LF}}, Request: []string{"44037"}, Instead: registerAnew,
}

// ZuordnungAufgehoben tells a supplier that its future assignment is annulled.
var ZuordnungAufgehoben = &Process{
	Name: "zuordnung-aufgehoben", Title: "Information zur Aufhebung einer zukünftigen Zuordnung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes: []Route{{NB, LF}}, Request: []string{"44038"}, Instead: registerAnew,
}

// Abmeldung is the supplier's Lieferende, or its annulment of a confirmed future start.
var Abmeldung = &Process{
	Name: "abmeldung", Title: "Abmeldung (Lieferende)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes:  []Route{{LF, NB}},
	Request: []string{"44004"}, Confirm: []string{"44005"}, Reject: []string{"44006"},
	Answer:    Deadline{"abmeldung.answer", calendar.MustRule("end_of_wt:3"), "GeLi Gas 3.0, 3.2.2", Secondary},
	Deadlines: []Deadline{AbmeldungLeadTime, AbmeldungBackdating},
	Storno:    true, Instead: "send a new anmeldung from the date on which the supply ended",
}

// Stilllegung is the grid operator's Lieferende, whose only reason is that the connection is closed down.
var Stilllegung = &Process{
	Name: "abmeldung-nb", Title: "Abmeldung vom NB (Stilllegung)", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes:  []Route{{NB, LF}},
	Request: []string{"44007"}, Confirm: []string{"44008"}, Reject: []string{"44009"},
	Answer:  Deadline{"abmeldung-nb.answer", calendar.MustRule("end_of_wt:3"), "BDEW AWH GeLi Gas 1.2, 2.3.2", Secondary},
	Silence: SilenceIsConsent, Storno: true, Instead: registerAnew,
}

// Ersatzversorgung assigns a Marktlokation that has no supplier to the Ersatz- und Grundversorger.
var Ersatzversorgung = &Process{
	Name: "ersatzversorgung", Title: "Anmeldung zur Ersatz- und Grundversorgung", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes:  []Route{{NB, LF}},
	Request: []string{"44013"}, Confirm: []string{"44014"}, Reject: []string{"44015"},
	Answer:    Deadline{"ersatzversorgung.answer", calendar.MustRule("end_of_wt:2"), "GeLi Gas 3.0, 3.3.2", Secondary},
	Deadlines: []Deadline{FixedTermHandover},
	Silence:   SilenceIsConsent, Storno: true, Instead: "end the assignment by zuordnung-beendet, or annul it by zuordnung-aufgehoben",
}

// Lieferantenausfall hands all Marktlokationen of a failed supplier to the Ersatzversorgung.
var Lieferantenausfall = &Process{
	Name: "lieferantenausfall", Title: "Ersatzversorgung for all locations of a failed supplier", Family: FamilyGeLiGas, Sparte: calendar.Gas,
	Routes: []Route{{NB, LF}}, Instead: registerAnew + " for each location",
}
