package process

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

// FamilySperren is the disconnection and reconnection of a gas Marktlokation on its supplier's order.
const FamilySperren = "Sperren"

var sperren = []*Process{Sperrauftrag, Sperranfrage, Sperrergebnis, Entsperrauftrag, Entsperrinfo, Entsperrergebnis}

// The limits of the Sperrprozesse that are no Frist for an answer.
var (
	// These two end the first day that an order may name, counted from its arrival.
	SperrLeadTime      = Deadline{"sperrauftrag.leadtime", calendar.MustRule("end_of_wt:6"), "BDEW EBD E_1000, step 110", Primary}
	SperrFixedLeadTime = Deadline{"sperrauftrag.fixed", calendar.MustRule("end_of_wt:12"), "BDEW EBD E_1000, step 100", Primary}
	// SperrWindow ends the time for carrying an order out, counted from its date.
	SperrWindow    = Deadline{"sperrauftrag.window", calendar.MustRule("end_of_wt:6"), "BDEW EBD E_1000, step 30", Primary}
	SperrResultDue = Deadline{"sperrauftrag.result", calendar.MustRule("end_of_wt:7"), "the Werktag after the window", Assumed}
	// EntsperrPlanned is the time that the meter operator is told, counted from the confirmation, as is EntsperrResultDue.
	EntsperrPlanned   = Deadline{"entsperrauftrag.planned", calendar.MustRule("next_wt_noon"), proposed, Assumed}
	EntsperrResultDue = Deadline{"entsperrauftrag.result", calendar.MustRule("end_of_wt:2"), proposed, Assumed}
)

// The parts of IFTSTA 21039, of which a message has one.
const (
	Sperrung    = "sperrung"
	Entsperrung = "entsperrung"
)

const cancelByORDCHG = "its cancellation is ORDCHG 39000, for which makoflow has no rule book; cancel it with the partner, then resolve the Vorgang"

// Sperrauftrag is the supplier's order to disconnect.
var Sperrauftrag = &Process{
	Name: "sperrauftrag", Title: "Sperrauftrag", Family: FamilySperren, Sparte: calendar.Gas, Routes: []Route{{LF, NB}},
	Request: []string{"17115"}, Confirm: []string{"19116"}, Reject: []string{"19117"}, CodeLists: []string{"E_1000"},
	Answer:    Deadline{"sperrauftrag.answer", calendar.MustRule("end_of_wt:1"), proposed, Assumed},
	Deadlines: []Deadline{SperrLeadTime, SperrFixedLeadTime, SperrWindow, SperrResultDue},
	Instead:   cancelByORDCHG + "; after the disconnection, send an entsperrauftrag",
}

// Sperranfrage asks the meter operator to agree to a disconnection.
var Sperranfrage = &Process{
	Name: "sperranfrage", Title: "Anfrage Sperrung", Family: FamilySperren, Sparte: calendar.Gas, Routes: []Route{{NB, MSB}},
	Request: []string{"17116"}, Confirm: []string{"19118"}, Reject: []string{"19119"}, CodeLists: []string{"E_1001"}, Consent: "A05",
	Answer:  Deadline{"sperranfrage.answer", calendar.MustRule("end_of_wt:3"), proposed, Assumed},
	Instead: "tell the meter operator directly, then resolve the Vorgang",
}

// Sperrergebnis says what came of a Sperrauftrag.
var Sperrergebnis = &Process{
	Name: "sperrergebnis", Title: "Ergebnis des Sperrauftrags", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []Route{{NB, LF}, {NB, MSB}}, Request: []string{"21039"},
	Recognise: func(request ahb.Data) bool { return request[Sperrung] != nil },
	Instead:   "report a reconnection by entsperrergebnis",
}

// Entsperrauftrag is the supplier's order to reconnect.
var Entsperrauftrag = &Process{
	Name: "entsperrauftrag", Title: "Entsperrauftrag", Family: FamilySperren, Sparte: calendar.Gas, Routes: []Route{{LF, NB}},
	Request: []string{"17117"}, Confirm: []string{"19116"}, Reject: []string{"19117"}, CodeLists: []string{"E_1004"},
	Answer:    Deadline{"entsperrauftrag.answer", calendar.MustRule("end_of_wt:1"), proposed, Assumed},
	Deadlines: []Deadline{EntsperrPlanned, EntsperrResultDue},
	Instead:   cancelByORDCHG,
}

// Entsperrinfo tells the meter operator when a reconnection is planned.
var Entsperrinfo = &Process{
	Name: "entsperrinfo", Title: "Information über den Entsperrauftrag", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []Route{{NB, MSB}}, Request: []string{"21040"}, Instead: onlyInforms,
}

// Entsperrergebnis says what came of a reconnection.
var Entsperrergebnis = &Process{
	Name: "entsperrergebnis", Title: "Ergebnis des Entsperrauftrags", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []Route{{NB, LF}, {NB, MSB}}, Request: []string{"21039"},
	Recognise: func(request ahb.Data) bool { return request[Sperrung] == nil },
	Instead:   "a new disconnection needs a new sperrauftrag",
}
