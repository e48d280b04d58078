package geligas

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// completeInvolved names the location beside each third party, in the editions that ask for that.
func completeInvolved(table *ahb.Table, data ahb.Data) {
	for _, field := range table.Fields() {
		if field.Name == fields.BeteiligteMarktpartner && slices.ContainsFunc(field.Fields, func(f ahb.Field) bool {
			return f.Name == fields.MarktlokationsID
		}) {
			for _, party := range fields.Objects(data, fields.BeteiligteMarktpartner) {
				fields.Default(party, fields.Pick(data, fields.MarktlokationsID))
			}
		}
	}
}

// gridOperatorOf finds the grid operator on the date that a supplier's request names, or else the latest.
func gridOperatorOf(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	l, err := masterdata.KnownLocation(w, party.ID, fields.Text(data, fields.MarktlokationsID))
	if l == nil {
		return "", err
	}
	start := process.Supply(data).From
	if startsASAP(data) {
		start = soonestStart(w.Config, data, w.Now)
	}
	for _, day := range []time.Time{start, process.EndDate(data).Add(-time.Nanosecond)} {
		if grid := l.At(register.GridOperator, day); grid != nil && day.After(time.Time{}) {
			return grid.Holder, nil
		}
	}
	if all := l.During(register.GridOperator, register.Period{}); len(all) > 0 {
		return all[len(all)-1].Holder, nil
	}
	return "", nil
}

// supplierOf finds the supplier whose assignment a request ends or annuls.
func supplierOf(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	l, err := masterdata.KnownLocation(w, party.ID, fields.Text(data, fields.MarktlokationsID))
	if l == nil {
		return "", err
	}
	supply := l.SupplyBefore(process.EndDate(data))
	if data[fields.Vertragsbeginn] != nil {
		supply = l.SupplyAt(process.EndDate(data))
	}
	if supply == nil || supply.Holder == party.ID {
		return "", nil
	}
	return supply.Holder, nil
}

// supplierIn is the supplier of a Vorgang between a supplier and a grid operator, or the receiver of a Kündigung.
func supplierIn(w *vorgang.Work, v *store.Vorgang) string {
	if party, _ := w.Config.Party(v.Party); party.Role == process.LF {
		return v.Party
	}
	return v.Partner
}

// balancingBoundary is when the Bilanzierung changes for a supply that starts or ends at date.
func balancingBoundary(w *vorgang.Work, l *register.Location, date time.Time) time.Time {
	if party, _ := w.Config.Party(l.Party); party.Bilanzierung == config.SameDates {
		return date
	}
	return BalancingBoundary(w.Config, l.DataAt(date), date, w.Now)
}

// masterDataFor is what a grid operator tells the supplier that takes a location over.
func masterDataFor(w *vorgang.Work, l *register.Location, request ahb.Data) ahb.Data {
	supply := process.Supply(request)
	data := fields.Overlay(fields.Omit(l.DataAt(supply.From), masterdata.SupplierFields...), ahb.Data{
		fields.MarktlokationsID: l.ID, fields.TerminMarktlokationsID: l.ID,
		register.BalancingFrom: fields.Instant(balancingBoundary(w, l, supply.From)),
	})
	if end := fields.Time(request, fields.Vertragsende); !end.IsZero() { // also 31.12.9999, since the answer repeats it
		data[register.BalancingTo] = fields.Instant(balancingBoundary(w, l, end))
	}
	if year := masterdata.NextBilling(data, supply.From); year != "" {
		data[fields.NaechsteNetznutzungsabrechnung] = year
	}
	return data
}

// completeTerm gives a fixed term the reason for its end.
func completeTerm(d *vorgang.Draft) {
	if d.Data[fields.Vertragsende] != nil {
		d.Fill(ahb.Data{fields.Transaktionsgrundergaenzung: process.ReasonSwitch})
	}
	if supply := process.Supply(d.Data); supply.Empty() {
		d.Problems.Add(vorgang.DataField(fields.Vertragsende), vorgang.MustLieAfter(fields.Vertragsbeginn))
	}
}

// confirmedSupply is the data of a confirmed Anmeldung or Ersatzversorgung. What the confirmation has a
// place for and leaves empty is not confirmed (UTILMD AHB Gas 1.0, 4.1).
func confirmedSupply(v *store.Vorgang) ahb.Data {
	data := vorgang.Agreed(v)
	if v.Answer == nil || v.EndedBy != process.ByAnswer {
		return data
	}
	if table, ok := ahb.Lookup("", v.Answer.PID); ok {
		for _, field := range table.Fields() {
			if v.Answer.Data[field.Name] == nil {
				delete(data, field.Name)
			}
		}
	}
	return data
}

// answerReason repeats a request's Transaktionsgrund in the edition of our answer, which may differ.
func answerReason(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) ahb.Data {
	p := w.ProcessOf(v)
	pids := p.Confirm
	if r.Decision == process.Reject {
		pids = p.Reject
	}
	table, err := w.TableFor(v.Partner, pids...)
	if err != nil {
		return ahb.Data{} // the answer itself fails on this
	}
	return ahb.Data{fields.Transaktionsgrund: ReasonIn(p, v.Data).CodeFor(table)}
}

// reasonFor is a Transaktionsgrund as the edition has it in which we write to that partner.
func reasonFor(w *vorgang.Work, partner string, p *process.Process, code string) string {
	table, err := w.TableFor(partner, p.Request...)
	if err != nil {
		return code
	}
	return ReasonOf(p, code).CodeFor(table)
}
