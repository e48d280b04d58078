package process

import "github.com/makoflow/makoflow/internal/calendar"

// FamilyGeLiGas is the change of supplier in gas.
const FamilyGeLiGas = "GeLi Gas"

var geliGas = []*Process{Anmeldung, Storno}

// Lead times of an Anmeldung.
var (
	AnmeldungLeadTime = Deadline{"anmeldung.leadtime", calendar.MustRule("earliest_gas_start:10"), "GeLi Gas 3.0, 3.2.3", Primary}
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
	Deadlines: []Deadline{AnmeldungLeadTime},
	Storno:    true,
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
