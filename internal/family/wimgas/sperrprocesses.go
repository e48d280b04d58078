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
	SperrLeadTime      = process.NewDeadline("sperrauftrag.leadtime", "end_of_wt:6", "BDEW EBD E_1000, step 110", process.Primary)
	SperrFixedLeadTime = process.NewDeadline("sperrauftrag.fixed", "end_of_wt:12", "BDEW EBD E_1000, step 100", process.Primary)
	// SperrWindow ends the time for carrying an order out, counted from its date.
	SperrWindow    = process.NewDeadline("sperrauftrag.window", "end_of_wt:6", "BDEW EBD E_1000, step 30", process.Primary)
	SperrResultDue = process.NewDeadline("sperrauftrag.result", "end_of_wt:7", "the Werktag after the window", process.Assumed)
	// EntsperrPlanned is the time that the meter operator is told, counted from the confirmation, as is EntsperrResultDue.
	EntsperrPlanned   = process.NewDeadline("entsperrauftrag.planned", "next_wt_noon", process.NoSource, process.Assumed)
	EntsperrResultDue = process.NewDeadline("entsperrauftrag.result", "end_of_wt:2", process.NoSource, process.Assumed)
)

// Sperrauftrag is the supplier's order to disconnect.
var Sperrauftrag = &process.Process{
	Name: "sperrauftrag", Title: "Sperrauftrag", Family: FamilySperren, Sparte: calendar.Gas,
	Routes:  []process.Route{{From: process.LF, To: process.NB}},
	Request: []string{"17115"}, Confirm: []string{"19116"}, Reject: []string{"19117"}, CodeLists: []string{"E_1000"},
	Answer:    process.NewDeadline("sperrauftrag.answer", "end_of_wt:1", process.NoSource, process.Assumed),
	Deadlines: []process.Deadline{SperrLeadTime, SperrFixedLeadTime, SperrWindow, SperrResultDue},
	Storno:    Sperrstorno.Name, Instead: texts.T("sperrung.instead_of_storno"),
}

// Sperranfrage asks the meter operator to agree to a disconnection.
var Sperranfrage = &process.Process{
	Name: "sperranfrage", Title: "Anfrage Sperrung", Family: FamilySperren, Sparte: calendar.Gas,
	Routes:  []process.Route{{From: process.NB, To: process.MSB}},
	Request: []string{"17116"}, Confirm: []string{"19118"}, Reject: []string{"19119"}, CodeLists: []string{"E_1001"}, Consent: "A05",
	Answer: process.NewDeadline("sperranfrage.answer", "end_of_wt:3", process.NoSource, process.Assumed),
	Storno: SperrstornoAnMSB.Name, Instead: texts.T("sperrung.instead_tell_meter_operator"),
}

// Sperrergebnis says what came of a Sperrauftrag.
var Sperrergebnis = &process.Process{
	Name: "sperrergebnis", Title: "Ergebnis des Sperrauftrags", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.LF}, {From: process.NB, To: process.MSB}}, Request: []string{"21039"},
	Recognise: func(request ahb.Data) bool { return request[fields.Sperrung] != nil },
	Instead:   texts.T("sperrung.instead_report_reconnection"),
}

// Entsperrauftrag is the supplier's order to reconnect.
var Entsperrauftrag = &process.Process{
	Name: "entsperrauftrag", Title: "Entsperrauftrag", Family: FamilySperren, Sparte: calendar.Gas,
	Routes:  []process.Route{{From: process.LF, To: process.NB}},
	Request: []string{"17117"}, Confirm: []string{"19116"}, Reject: []string{"19117"}, CodeLists: []string{"E_1004"},
	Answer:    process.NewDeadline("entsperrauftrag.answer", "end_of_wt:1", process.NoSource, process.Assumed),
	Deadlines: []process.Deadline{EntsperrPlanned, EntsperrResultDue},
	Storno:    Sperrstorno.Name, Instead: texts.T("entsperrung.instead_of_storno"),
}

// Entsperrinfo tells the meter operator when a reconnection is planned.
var Entsperrinfo = &process.Process{
	Name: "entsperrinfo", Title: "Information über den Entsperrauftrag", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.MSB}}, Request: []string{"21040"},
	Storno: SperrstornoAnMSB.Name, Instead: onlyInforms,
}

// Entsperrergebnis says what came of a reconnection.
var Entsperrergebnis = &process.Process{
	Name: "entsperrergebnis", Title: "Ergebnis des Entsperrauftrags", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.LF}, {From: process.NB, To: process.MSB}}, Request: []string{"21039"},
	Recognise: func(request ahb.Data) bool { return request[fields.Sperrung] == nil },
	Instead:   texts.T("entsperrung.instead_order_anew"),
}

// Sperrstorno cancels a Sperrauftrag or an Entsperrauftrag, until the work is done.
var Sperrstorno = &process.Process{
	Name: "sperrstorno", Title: "Stornierung eines Sperr- oder Entsperrauftrags", Family: FamilySperren, Sparte: calendar.Gas,
	Routes:  []process.Route{{From: process.LF, To: process.NB}},
	Request: []string{"39000"}, Confirm: []string{"19128"}, Reject: []string{"19129"}, CodeLists: []string{"E_1006"},
	Answer: process.NewDeadline("sperrstorno.answer", "end_of_wt:1", "as in power (GPKE of 2020)", process.Assumed).
		FormerlyNamed("ordchg.storno"),
	Cancels: true, AfterAnswer: true, Instead: orderAnew,
}

// SperrstornoAnMSB takes back what the meter operator was asked or told of an order.
var SperrstornoAnMSB = &process.Process{
	Name: "sperrstorno-an-msb", Title: "Weiterleitung der Stornierung", Family: FamilySperren, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.MSB}}, Request: []string{"39001"},
	Cancels: true, AfterAnswer: true, Instead: onlyInforms,
}

var orderAnew = texts.T("sperrstorno.instead_order_anew")
