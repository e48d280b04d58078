package lists

import (
	"cmp"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
)

// Subject is what an order's position or a list's head is about: a MaBiS-ZP, Bilanzkreis or profile group.
func Subject(data ahb.Data) string {
	return cmp.Or(fields.Text(data, fields.MabisZaehlpunkt), fields.Text(data, fields.Bilanzkreis), fields.Text(data, fields.Profilgruppe))
}

// correctionMonths is how long a month's data can still be corrected (KBKA), and so how far back a
// subscription can start.
const correctionMonths = 8

// FirstMonth is the first month for which a subscription delivers.
func FirstMonth(from, ordered time.Time) time.Time {
	return process.Extended(process.MonthOf(calendar.Strom, from, 0), process.MonthOf(calendar.Strom, ordered, -correctionMonths))
}

// judgeAggregation follows the decision trees E_0003 and E_0022. ORDRSP 1.1h has one code for both
// of their outcomes.
func judgeAggregation(clock process.Clock, request ahb.Data, arrival time.Time, oldCodes bool) process.Verdict {
	late, wrongDay := "A01", "A02"
	if oldCodes {
		late, wrongDay = "Z34", "Z34"
	}
	var v process.Verdict
	from := fields.Time(request, fields.Ausfuehrungsdatum)
	if !process.InTime(arrival, clock.Due(AggregationLeadTime, from)) {
		return v.Rejecting("lead time", late, texts.T("aggregation.too_late"))
	}
	v.Pass("lead time")
	if !from.Equal(process.MonthOf(calendar.Strom, from, 0)) {
		return v.Rejecting("first of a month", wrongDay, texts.T("aggregation.not_first_of_month"))
	}
	v.Pass("first of a month")
	return v.Confirming()
}

// ChangeFacts is what the grid operator knows when it checks an Änderungsmeldung zur Bestandsliste.
type ChangeFacts struct {
	Known         bool // the register has the Marktlokation
	OtherSupplier bool // someone else is assigned in the period that the sender claims
	Differs       bool // the register says something else than the sender
}

// judgeListChange confirms what the register says already. Which side is right otherwise, only a person can tell.
func judgeListChange(f ChangeFacts) process.Verdict {
	var v process.Verdict
	if !f.Known {
		return v.Refusing("identification", process.AperakUnknownID, masterdata.NoSuchMarktlokation())
	}
	v.Pass("identification")
	if f.OtherSupplier {
		return v.Deferring("other supplier", texts.T("list_change.other_supplier"))
	}
	v.Pass("other supplier")
	if f.Differs {
		return v.Deferring("same data", texts.T("list_change.register_differs"))
	}
	v.Pass("same data")
	return v.Confirming()
}
