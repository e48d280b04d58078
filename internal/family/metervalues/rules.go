package metervalues

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// ValueFacts is what the receiver of a request for values knows.
type ValueFacts struct {
	Sparte calendar.Sparte
	// Known says that the register has the location, and Judged that it says who holds the sender's role.
	Known, Judged bool
	Entitled      bool // the sender holds its role in the time asked for
	Stored        bool // we have values for it
	Whole         bool // and they leave no gap
}

// judgeValueRequest answers with what is stored. What we lack, a person may still get.
func judgeValueRequest(p *process.Process, f ValueFacts) process.Verdict {
	var v process.Verdict
	if !f.Known || !f.Judged {
		return v.Deferring("entitlement", texts.T("value_request.assignment_unknown"))
	}
	switch unassigned := texts.T("value_request.sender_unassigned"); {
	case f.Entitled:
		v.Pass("entitlement")
	case p != WerteAnfrage && p != BrennwertAnfrage:
		return v.Refusing("entitlement", process.AperakSenderUnassigned, unassigned)
	case f.Sparte == calendar.Gas:
		return v.Rejecting("entitlement", "Z15", unassigned)
	default:
		return v.Rejecting("entitlement", "A02", unassigned)
	}
	switch {
	case p == WerteReklamation:
		return v.Deferring("values", texts.T("value_request.complaint_needs_person"))
	case !f.Stored:
		return v.Deferring("values", texts.T("value_request.no_values"))
	case !f.Whole:
		return v.Deferring("values", texts.T("value_request.gap"))
	}
	v.Pass("values")
	return v.Confirming()
}

// occasion is why a process calls for a reading, with the field that holds its instant.
type occasion struct {
	kind store.Occasion
	date string
}

// occasions has one for each process, by its name, whose confirmation calls for a reading.
var occasions = map[string]occasion{
	"anmeldung":               {store.OccasionStart, fields.Vertragsbeginn},
	"ersatzversorgung":        {store.OccasionStart, fields.Vertragsbeginn},
	"abmeldung":               {store.OccasionEnd, fields.Vertragsende},
	"abmeldung-nb":            {store.OccasionEnd, fields.Vertragsende},
	"abmeldeanfrage":          {store.OccasionEnd, fields.Vertragsende},
	"zuordnung-beendet":       {store.OccasionEnd, fields.Vertragsende},
	"aenderung-geraete":       {store.OccasionMeter, fields.Aenderungsdatum},
	"aenderung-geraete-an-lf": {store.OccasionMeter, fields.Aenderungsdatum},
	"msb-erfolg":              {store.OccasionOperator, fields.Statuszeitpunkt},
}

// readingDue tells whether a confirmed request of a process calls for a reading, and for which instant.
func readingDue(name string, agreed ahb.Data) (store.Occasion, time.Time) {
	o := occasions[name]
	if o.kind == store.OccasionMeter && agreed[fields.Zaehler] == nil {
		return "", time.Time{}
	}
	return o.kind, fields.Time(agreed, o.date)
}
