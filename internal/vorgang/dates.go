package vorgang

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// A date out of the calendar's range is refused where a user gives it. A partner's is valid by its table, and goes to a person.

// AttentionOddDate marks a Vorgang that has taken effect with such a date, though no person has decided on it.
const AttentionOddDate store.Attention = "odd_date"

// CheckNotBefore gives the instant up to which a request is held back, or nil.
func CheckNotBefore(problems *InvalidError, notBefore *time.Time) *time.Time {
	switch {
	case notBefore == nil || notBefore.IsZero():
		return nil
	case !calendar.InRange(*notBefore):
		problems.Add("notBefore", say.Of(calendar.ErrOutOfRange))
		return nil
	}
	return new(notBefore.UTC())
}

func refuseOddDates(problems *InvalidError, p *process.Process, data ahb.Data) {
	for _, path := range p.OddDates(data) {
		problems.Add(DataField(path), say.Of(calendar.ErrOutOfRange))
	}
}

// verdictOnDates leaves a request to a person, if its dates are such that no automatic check can be trusted with them.
func verdictOnDates(p *process.Process, v *store.Vorgang) (verdict process.Verdict, odd bool) {
	if paths := p.OddDates(v.Data); len(paths) > 0 && !p.IsNotice() {
		return verdict.Deferring("period", texts.T("check.odd_date").With("field", paths[0])), true
	}
	return verdict, false
}

// noteOddDates tells a person of such dates in the partner's word by which a Vorgang has ended.
func noteOddDates(p *process.Process, v *store.Vorgang) {
	var data ahb.Data
	switch answered := v.EndedBy == process.ByAnswer; {
	case !TakesEffect(v) || v.EndedBy == process.ByClerk:
	case v.Direction == process.Incoming && !answered:
		data = v.Data
	case v.Direction == process.Outgoing && answered && v.Answer != nil:
		data = v.Answer.Data
	}
	const most = 5
	paths := p.OddDates(data)
	for _, path := range paths[:min(len(paths), most)] {
		v.Attend(AttentionOddDate)
		v.Warn(DataField(path), texts.T("field.odd_date"))
	}
}
