package vorgang

import (
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// endCodes lists the codes of the answer, CONTRL or APERAK by which a Vorgang has ended.
func endCodes(v *store.Vorgang) []string {
	if v.Status.Open() || v.EndedBy != process.ByAnswer && v.EndedBy != process.ByRefusal {
		return nil
	}
	return codesOf(v)
}

// datesOf gives the dates of a Vorgang that is in force, or those that its rejection names. Nothing else is confirmed.
func datesOf(v *store.Vorgang) process.Dates {
	switch answered := v.Answer != nil && v.EndedBy == process.ByAnswer; {
	case TakesEffect(v) && answered:
		return process.ConfirmedDates(v.Data, v.Answer.Data)
	case TakesEffect(v):
		return process.DatesIn(v.Data)
	case v.Status == process.Rejected && answered:
		return process.NamedDates(v.Data, v.Answer.Data)
	}
	return nil
}
