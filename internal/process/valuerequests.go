package process

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
)

func valueRequest(name, title, request string, confirm, reject []string, routes ...Route) *Process {
	return &Process{
		Name: name, Title: title, Family: FamilyValues, Routes: routes, Request: pid(request), Confirm: confirm, Reject: reject,
		Answer:  Deadline{name + ".answer", calendar.MustRule("end_of_wt:10"), "no source", Assumed},
		Instead: "resolve it as cancelled; values that still come are stored",
	}
}

var meteredPIDs = pid("13002", "13008", "13009", "13016", "13017", "13018", "13019", "13025")

// ReadingDeadline is how long after its date the reading for a start, an end or a change of meter may take.
var ReadingDeadline = Deadline{"werte-anfrage.reading", calendar.MustRule("end_of_wt:20"), "no source", Assumed}

// The requests that values answer. Those name the request in RFF+AGI.
var (
	WerteAnfrage = func() *Process {
		p := valueRequest("werte-anfrage", "Anfrage von Werten", "17102", meteredPIDs, pid("19102"), Route{LF, NB}, Route{NB, MSB}, Route{LF, MSB})
		p.Deadlines = []Deadline{ReadingDeadline}
		return p
	}()
	WerteAnforderung = valueRequest("werte-anforderung", "Anforderung einer Ablesung", "17004", pid("13002", "13017"), pid("19007", "21028"),
		Route{NB, MSB}, Route{LF, MSB}, Route{MSB, MSB})
	BrennwertAnfrage = func() *Process {
		p := valueRequest("brennwert-anfrage", "Anfrage von Brennwert und Zustandszahl", "17103", pid("13009", "13002"), pid("19103"), Route{LF, NB})
		p.Sparte, p.Answer.Source, p.Answer.Certainty = calendar.Gas, "GeLi Gas 3.0, 4.2", Secondary
		p.Deadlines = []Deadline{BrennwertEarliest}
		p.AnswerNotBefore = func(clock Clock, request ahb.Data) time.Time {
			end := fields.Time(request, "positionen", "enddatum")
			if end.IsZero() {
				return end
			}
			return clock.Due(BrennwertEarliest, calendar.Gas.DayOf(end.Add(-time.Second)))
		}
		return p
	}()
	WerteReklamation = valueRequest("werte-reklamation", "Reklamation von Werten", "17113", meteredPIDs, pid("19114"),
		Route{LF, MSB}, Route{NB, MSB}, Route{UENB, MSB}, Route{MSB, MSB}, Route{LF, NB})

	// ValueRequests lists them.
	ValueRequests = []*Process{WerteAnfrage, WerteAnforderung, BrennwertAnfrage, WerteReklamation}
)

// BrennwertEarliest counts from the last day of the period asked for. The answer is not due before it.
var BrennwertEarliest = Deadline{"brennwert-anfrage.earliest", calendar.MustRule("wt_of_next_month:10"), "GeLi Gas 3.0, 4.2", Secondary}

// AblesungGescheitert names no request. It ends the open WerteAnforderung at its location.
var AblesungGescheitert = &Process{
	Name: "ablesung-gescheitert", Title: "Gescheiterte Ablesung", Family: FamilyValues, Sparte: calendar.Gas,
	Routes: []Route{{MSB, NB}}, Request: pid("21028"), Instead: "send the reading once it has been taken",
}

// AnforderungAllokationsliste starts or ends the monthly delivery of 13013. Only a refusal is sent.
var AnforderungAllokationsliste = &Process{
	Name: "anforderung-allokationsliste", Title: "Abonnement der Allokationsliste", Family: FamilyValues, Sparte: calendar.Gas,
	Routes: []Route{{LF, NB}}, Request: pid("17110"), Reject: pid("19110"), Stands: true,
	Answer:  Deadline{"anforderung-allokationsliste.answer", calendar.MustRule("end_of_wt:10"), "no source", Assumed},
	Instead: "end the subscription by an order with abonnement Z02",
}

// ValueFacts is what the receiver of a request for values knows.
type ValueFacts struct {
	Sparte calendar.Sparte
	// Known says that the register has the location, and Judged that it says who holds the sender's role.
	Known, Judged bool
	Entitled      bool // the sender holds its role in the time asked for
	Stored        bool // we have values for it
	Whole         bool // and they leave no gap
}

// CheckValueRequest answers with what is stored. What we lack, a person may still get.
func CheckValueRequest(p *Process, f ValueFacts) Verdict {
	var v Verdict
	if !f.Known || !f.Judged {
		return v.Deferring("entitlement", "the register does not say whether the sender is assigned to this location")
	}
	switch {
	case f.Entitled:
		v.Pass("entitlement")
	case p != WerteAnfrage && p != BrennwertAnfrage:
		return v.Refusing("entitlement", AperakSenderUnassigned, "the sender is not assigned to the location at that time")
	case f.Sparte == calendar.Gas:
		return v.Rejecting("entitlement", "Z15", "the sender is not assigned to the location at that time")
	default:
		return v.Rejecting("entitlement", "A02", "the sender is not assigned to the location at that time")
	}
	switch {
	case p == WerteReklamation:
		return v.Deferring("values", "only a person can tell whether the values are wrong")
	case !f.Stored:
		return v.Deferring("values", "we have no such values; hand them in with the answer")
	case !f.Whole:
		return v.Deferring("values", "the values that we have leave a gap")
	}
	v.Pass("values")
	return v.Confirming()
}

// Occasion is why a reading is taken.
type Occasion string

// The occasions for which we expect a reading.
const (
	OccasionStart    Occasion = "start"
	OccasionEnd      Occasion = "end"
	OccasionMeter    Occasion = "meter_change" // it takes the readings of both meters
	OccasionOperator Occasion = "operator_change"
)

// ReadingDue tells whether a confirmed request calls for a reading, and for which instant.
func ReadingDue(requestPID string, agreed ahb.Data) (occasion Occasion, at time.Time) {
	is := func(pids ...string) bool { return slices.Contains(pids, requestPID) }
	switch {
	case is("44001", "44013"):
		return OccasionStart, fields.Time(agreed, fields.Beginn)
	case is("44004", "44007", "44010"):
		return OccasionEnd, fields.Time(agreed, fields.Ende)
	case is("44116", "44117") && agreed["zaehler"] != nil:
		return OccasionMeter, fields.Time(agreed, "aenderungsdatum")
	case is("21010"):
		return OccasionOperator, fields.Time(agreed, "statuszeitpunkt")
	}
	return "", at
}
