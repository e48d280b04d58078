package wimgas

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilySperren is the disconnection and reconnection of a gas Marktlokation on its supplier's order.
const FamilySperren = "Sperren"

// The limits of the Sperrprozesse that are no Frist for an answer.
var (
	// These two end the first day that an order may name, counted from its arrival.
	SperrLeadTime      = process.Deadline{Name: "sperrauftrag.leadtime", Rule: calendar.MustRule("end_of_wt:6"), Source: "BDEW EBD E_1000, step 110", Certainty: process.Primary}
	SperrFixedLeadTime = process.Deadline{Name: "sperrauftrag.fixed", Rule: calendar.MustRule("end_of_wt:12"), Source: "BDEW EBD E_1000, step 100", Certainty: process.Primary}
	// SperrWindow ends the time for carrying an order out, counted from its date.
	SperrWindow    = process.Deadline{Name: "sperrauftrag.window", Rule: calendar.MustRule("end_of_wt:6"), Source: "BDEW EBD E_1000, step 30", Certainty: process.Primary}
	SperrResultDue = process.Deadline{Name: "sperrauftrag.result", Rule: calendar.MustRule("end_of_wt:7"), Source: "the Werktag after the window", Certainty: process.Assumed}
	// EntsperrPlanned is the time that the meter operator is told, counted from the confirmation, as is EntsperrResultDue.
	EntsperrPlanned   = process.Deadline{Name: "entsperrauftrag.planned", Rule: calendar.MustRule("next_wt_noon"), Source: process.NoSource, Certainty: process.Assumed}
	EntsperrResultDue = process.Deadline{Name: "entsperrauftrag.result", Rule: calendar.MustRule("end_of_wt:2"), Source: process.NoSource, Certainty: process.Assumed}
)

const cancelByORDCHG = "its cancellation is ORDCHG 39000, for which makoflow has no rule book; cancel it with the partner, then resolve the Vorgang"

// Sperrauftrag is the supplier's order to disconnect.
var Sperrauftrag = &process.Process{
	Name: "sperrauftrag", Title: "Sperrauftrag", Family: FamilySperren, Sparte: calendar.Gas, Routes: []process.Route{{From: process.LF, To: process.NB}},
	Request: []string{"17115"}, Confirm: []string{"19116"}, Reject: []string{"19117"}, CodeLists: []string{"E_1000"},
	Answer:    process.Deadline{Name: "sperrauftrag.answer", Rule: calendar.MustRule("end_of_wt:1"), Source: process.NoSource, Certainty: process.Assumed},
	Deadlines: []process.Deadline{SperrLeadTime, SperrFixedLeadTime, SperrWindow, SperrResultDue},
	Instead:   cancelByORDCHG + "; after the disconnection, send an entsperrauftrag",
}

// Sperranfrage asks the meter operator to agree to a disconnection.
var Sperranfrage = &process.Process{
	Name: "sperranfrage", Title: "Anfrage Sperrung", Family: FamilySperren, Sparte: calendar.Gas, Routes: []process.Route{{From: process.NB, To: process.MSB}},
	Request: []string{"17116"}, Confirm: []string{"19118"}, Reject: []string{"19119"}, CodeLists: []string{"E_1001"}, Consent: "A05",
	Answer:  process.Deadline{Name: "sperranfrage.answer", Rule: calendar.MustRule("end_of_wt:3"), Source: process.NoSource, Certainty: process.Assumed},
	Instead: "tell the meter operator directly, then resolve the Vorgang",
}

// Sperrergebnis says what came of a Sperrauftrag.
var Sperrergebnis = &process.Process{
	Name: "sperrergebnis", Title: "Ergebnis des Sperrauftrags", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.LF}, {From: process.NB, To: process.MSB}}, Request: []string{"21039"},
	Recognise: func(request ahb.Data) bool { return request[fields.Sperrung] != nil },
	Instead:   "report a reconnection by entsperrergebnis",
}

// Entsperrauftrag is the supplier's order to reconnect.
var Entsperrauftrag = &process.Process{
	Name: "entsperrauftrag", Title: "Entsperrauftrag", Family: FamilySperren, Sparte: calendar.Gas, Routes: []process.Route{{From: process.LF, To: process.NB}},
	Request: []string{"17117"}, Confirm: []string{"19116"}, Reject: []string{"19117"}, CodeLists: []string{"E_1004"},
	Answer:    process.Deadline{Name: "entsperrauftrag.answer", Rule: calendar.MustRule("end_of_wt:1"), Source: process.NoSource, Certainty: process.Assumed},
	Deadlines: []process.Deadline{EntsperrPlanned, EntsperrResultDue},
	Instead:   cancelByORDCHG,
}

// Entsperrinfo tells the meter operator when a reconnection is planned.
var Entsperrinfo = &process.Process{
	Name: "entsperrinfo", Title: "Information über den Entsperrauftrag", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.MSB}}, Request: []string{"21040"}, Instead: onlyInforms,
}

// Entsperrergebnis says what came of a reconnection.
var Entsperrergebnis = &process.Process{
	Name: "entsperrergebnis", Title: "Ergebnis des Entsperrauftrags", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.LF}, {From: process.NB, To: process.MSB}}, Request: []string{"21039"},
	Recognise: func(request ahb.Data) bool { return request[fields.Sperrung] == nil },
	Instead:   "a new disconnection needs a new sperrauftrag",
}
