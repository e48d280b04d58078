package nbwechsel

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// TakeoverDates gives the dates that the new grid operator tells the holder of an assignment, in a
// message sent at that instant (UTILMD AHB Gas 1.0, 9.1 and 9.2).
func TakeoverDates(clock process.Clock, a register.Assignment, takeover, sent time.Time) ahb.Data {
	dates := ahb.Data{
		fields.Aenderungsdatum: fields.Instant(takeover), fields.Vertragsbeginn: fields.Instant(process.Extended(takeover, a.From)),
	}
	if !a.To.IsZero() {
		dates[fields.Vertragsende] = fields.Instant(a.To)
	}
	if a.Role != register.Supplier {
		return dates
	}
	balancing := a.Balancing()
	balancing.From = process.Extended(process.Extended(takeover, balancing.From), clock.Due(TakeoverBalancing, sent))
	dates[register.BalancingFrom] = fields.Instant(balancing.From)
	if !a.To.IsZero() {
		// The table wants both dates also where the supply ends before any Bilanzierung.
		dates[register.BalancingTo] = fields.Instant(process.Extended(balancing.From, balancing.To))
	}
	return dates
}

// judgeTakeover decides whether a message of a Netzbetreiberwechsel can be entered into the
// receiver's register. location is nil if that lacks it.
func judgeTakeover(location *register.Location, sender string, receiver register.Assignment, message ahb.Data) process.Verdict {
	var v process.Verdict
	if location == nil {
		return v.Refusing("location", process.AperakUnknownID, masterdata.NoSuchLocation())
	}
	v.Pass("location")
	dropped := fields.Text(message, fields.Transaktionsgrund) == TakeoverDropped
	date := fields.Time(message, fields.Aenderungsdatum)
	if location.HeldBy(receiver.Role, receiver.Holder, date) == nil && !dropped {
		return v.Refusing("receiver", process.AperakReceiverUnassigned, texts.T("netzbetreiberwechsel.receiver_unassigned"))
	}
	v.Pass("receiver")
	taken := location.HeldBy(register.GridOperator, sender, time.Time{}) != nil
	named := location.HeldBy(register.GridOperator, FormerGridOperator(message), date.Add(-time.Nanosecond)) != nil
	switch {
	case len(location.During(register.GridOperator, register.Period{})) == 0:
		v.Skip("grid operator", texts.T("netzbetreiberwechsel.no_grid_operator_known"))
	case !taken && (dropped || !named):
		return v.Refusing("grid operator", process.AperakSenderUnassigned, texts.T("netzbetreiberwechsel.third_grid"))
	default:
		v.Pass("grid operator")
	}
	return v.Confirming()
}

// FormerGridOperator is the one that a message of a Netzbetreiberwechsel names.
func FormerGridOperator(message ahb.Data) string {
	return fields.Text(message, fields.BeteiligteMarktpartner, fields.ID)
}
