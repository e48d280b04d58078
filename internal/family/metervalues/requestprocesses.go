package metervalues

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

func valueRequest(name, title, request string, confirm, reject []string, routes ...process.Route) *process.Process {
	return &process.Process{
		Name: name, Title: title, Family: FamilyValues, Routes: routes, Request: pid(request), Confirm: confirm, Reject: reject,
		Answer:         process.NewDeadline(name+".answer", "end_of_wt:10", "no source", process.Assumed),
		AnsweredByType: "MSCONS",
		Instead:        texts.T("storno.instead_resolve_value_request"),
	}
}

var meteredPIDs = pid("13002", "13008", "13009", "13016", "13017", "13018", "13019", "13025")

// ReadingDeadline is how long after its date the reading for a start, an end or a change of meter may take.
var ReadingDeadline = process.NewDeadline("werte-anfrage.reading", "end_of_wt:20", "no source", process.Assumed)

// The requests that values answer. Those name the request in RFF+AGI.
var (
	WerteAnfrage = func() *process.Process {
		p := valueRequest("werte-anfrage", "Anfrage von Werten", "17102", meteredPIDs, pid("19102"), process.Route{From: process.LF,
			To: process.NB}, process.Route{From: process.NB, To: process.MSB}, process.Route{From: process.LF, To: process.MSB})
		p.Deadlines = []process.Deadline{ReadingDeadline}
		return p
	}()
	WerteAnforderung = func() *process.Process {
		p := valueRequest("werte-anforderung", "Anforderung einer Ablesung", "17004", pid("13002", "13017"), pid("19007", "21028"),
			process.Route{From: process.NB, To: process.MSB}, process.Route{From: process.LF, To: process.MSB},
			process.Route{From: process.MSB, To: process.MSB})
		p.RejectedBy = AblesungGescheitert
		return p
	}()
	BrennwertAnfrage = func() *process.Process {
		p := valueRequest("brennwert-anfrage", "Anfrage von Brennwert und Zustandszahl", "17103", pid("13009", "13002"), pid("19103"),
			process.Route{From: process.LF, To: process.NB})
		p.Sparte, p.Answer.Source, p.Answer.Certainty = calendar.Gas, "GeLi Gas 3.0, 4.2", process.Secondary
		p.Deadlines = []process.Deadline{BrennwertEarliest}
		p.AnswerNotBefore = func(clock process.Clock, request ahb.Data) time.Time {
			end := fields.Time(request, fields.Positionen, fields.Enddatum)
			if end.IsZero() {
				return end
			}
			return clock.Due(BrennwertEarliest, calendar.Gas.DayOf(end.Add(-time.Second)))
		}
		return p
	}()
	WerteReklamation = valueRequest("werte-reklamation", "Reklamation von Werten", "17113", meteredPIDs, pid("19114"),
		process.Route{From: process.LF, To: process.MSB}, process.Route{From: process.NB, To: process.MSB},
		process.Route{From: process.UENB, To: process.MSB}, process.Route{From: process.MSB, To: process.MSB},
		process.Route{From: process.LF, To: process.NB})

	// ValueRequests lists them.
	ValueRequests = []*process.Process{WerteAnfrage, WerteAnforderung, BrennwertAnfrage, WerteReklamation}
)

// ClarificationDue is how long we wait for the correction that a WerteKlaerung asks for.
var ClarificationDue = process.NewDeadline("werte-klaerung.answer", "end_of_wt:10", "no source", process.Assumed)

// WerteKlaerung is a complaint in gas, which has no message. A person sends its letter, and new values end it.
var WerteKlaerung = &process.Process{
	Name: "werte-klaerung", Title: "Bilaterale Klärung von Werten", Family: FamilyValues, Sparte: calendar.Gas,
	Routes:    []process.Route{{From: process.LF, To: process.NB}, {From: process.NB, To: process.MSB}},
	Deadlines: []process.Deadline{ClarificationDue}, Instead: texts.T("complaint.instead_resolve"),
}

// BrennwertEarliest counts from the last day of the period asked for. The answer is not due before it.
var BrennwertEarliest = process.NewDeadline("brennwert-anfrage.earliest", "wt_of_next_month:10", "GeLi Gas 3.0, 4.2", process.Secondary)

// AblesungGescheitert names no request. It ends the open WerteAnforderung at its location.
var AblesungGescheitert = &process.Process{
	Name: "ablesung-gescheitert", Title: "Gescheiterte Ablesung", Family: FamilyValues, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.MSB, To: process.NB}}, Request: pid("21028"),
	Instead: texts.T("storno.instead_send_reading"),
}

// AnforderungAllokationsliste starts or ends the monthly delivery of 13013. Only a refusal is sent.
var AnforderungAllokationsliste = &process.Process{
	Name: "anforderung-allokationsliste", Title: "Abonnement der Allokationsliste", Family: FamilyValues, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.LF, To: process.NB}}, Request: pid("17110"), Reject: pid("19110"), Stands: true,
	Answer:  process.NewDeadline("anforderung-allokationsliste.answer", "end_of_wt:10", "no source", process.Assumed),
	Instead: texts.T("storno.instead_end_subscription"),
}
