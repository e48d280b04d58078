package vorgang

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// What the GeLi Gas processes share when they read the register.

const involvedField = "beteiligteMarktpartner"

// involving names the third party of a message.
func involving(partner string) []any {
	return fields.List(ahb.Data{"id": partner, "codeliste": marktid.Agency(partner)})
}

// completeInvolved names the location beside each third party, in the editions that ask for that.
func completeInvolved(table *ahb.Table, data ahb.Data) {
	for _, field := range table.Fields() {
		if field.Name == involvedField && slices.ContainsFunc(field.Fields, func(f ahb.Field) bool { return f.Name == fields.Marktlokation }) {
			for _, party := range fields.Objects(data, involvedField) {
				fields.Default(party, fields.Pick(data, fields.Marktlokation))
			}
		}
	}
}

// knownLocation reads a location without locking it. It is nil if the register lacks it.
func (w *work) knownLocation(party, id string) (*register.Location, error) {
	l, err := w.tx.Location(w.ctx, party, id)
	if errors.Is(err, ErrNotFound) {
		return nil, nil //nolint:nilnil // not knowing a location is an ordinary fact to the checks
	}
	return l, err
}

// supplyLocation is knownLocation for a transaction that decides on the supply.
func (w *work) supplyLocation(party, id string) (*register.Location, error) {
	if err := w.tx.TakeTurnAt(w.ctx, party, id); err != nil {
		return nil, err
	}
	return w.knownLocation(party, id)
}

// identify finds the Marktlokationen that a request may mean on that day. If it is one, the Vorgang is about it.
func (w *work) identify(v *store.Vorgang, day time.Time) (found []*register.Location, err error) {
	ids := fields.Texts(v.Data, fields.Marktlokation)
	byAddress := len(ids) == 0
	if byAddress {
		if melo := fields.Text(v.Data, fields.Messlokations); melo != "" {
			ids, err = w.tx.MarktlokationenOf(w.ctx, v.Party, melo)
		}
		if address := fields.Object(v.Data, "lokationsadresse"); err == nil && len(ids) == 0 {
			ids, err = w.tx.LocationsAt(w.ctx, v.Party, fields.Text(address, "postleitzahl"), fields.Text(address, "hausnummer"))
			ids = slices.DeleteFunc(ids, register.IsMesslokation)
		} else {
			byAddress = false
		}
		if err != nil {
			return nil, err
		}
	}
	for _, id := range ids {
		if location, err := w.supplyLocation(v.Party, id); err != nil {
			return nil, err
		} else if location != nil {
			found = append(found, location)
		}
	}
	if byAddress {
		found = process.AtAddress(v.Data, day, found)
	}
	if len(found) == 1 {
		v.Location = found[0].ID
	}
	return found, nil
}

// gridOperatorOf finds the grid operator on the date that a supplier's request names, or else the latest.
func gridOperatorOf(w *work, party config.Party, data ahb.Data) (string, error) {
	l, err := w.knownLocation(party.ID, fields.Text(data, fields.Marktlokation))
	if l == nil {
		return "", err
	}
	for _, day := range []time.Time{process.Supply(data).From, process.EndDate(data).Add(-time.Nanosecond)} {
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
func supplierOf(w *work, party config.Party, data ahb.Data) (string, error) {
	l, err := w.knownLocation(party.ID, fields.Text(data, fields.Marktlokation))
	if l == nil {
		return "", err
	}
	supply := l.SupplyBefore(process.EndDate(data))
	if data[fields.Beginn] != nil {
		supply = l.SupplyAt(process.EndDate(data))
	}
	if supply == nil || supply.Holder == party.ID {
		return "", nil
	}
	return supply.Holder, nil
}

// supplierIn is the supplier of a Vorgang between a supplier and a grid operator, or the receiver of a Kündigung.
func (w *work) supplierIn(v *store.Vorgang) string {
	if party, _ := w.Config.Party(v.Party); party.Role == process.LF {
		return v.Party
	}
	return v.Partner
}

// balancingBoundary is when the Bilanzierung changes for a supply that starts or ends at date.
func (w *work) balancingBoundary(l *register.Location, date time.Time) time.Time {
	if party, _ := w.Config.Party(l.Party); party.Bilanzierung == config.SameDates {
		return date
	}
	return process.BalancingBoundary(w.Config, l.DataAt(date), date, w.now)
}

// masterDataFor is what a grid operator tells the supplier that takes a location over.
func (w *work) masterDataFor(l *register.Location, supply register.Period) ahb.Data {
	data := fields.Overlay(fields.Omit(l.DataAt(supply.From), supplierFields...), ahb.Data{
		fields.Marktlokation: l.ID, "terminMarktlokationsId": l.ID,
		register.BalancingFrom: fields.Instant(w.balancingBoundary(l, supply.From)),
	})
	if !supply.To.IsZero() {
		data[register.BalancingTo] = fields.Instant(w.balancingBoundary(l, supply.To))
	}
	if year := nextBilling(data, supply.From); year != "" {
		data[nextBillingField] = year
	}
	return data
}

// nextBilling is the year of the first grid billing after a start, or empty if data names no day
// for it. The day is MMDD, or a range that ends in one.
func nextBilling(data ahb.Data, start time.Time) string {
	day := fields.Text(data, billingDayField)
	if len(day) < 4 {
		return ""
	}
	start = start.In(calendar.Berlin)
	if day[len(day)-4:] < start.Format("0102") {
		return strconv.Itoa(start.Year() + 1)
	}
	return strconv.Itoa(start.Year())
}

// completeReadingCards says which Messlokationen the reading cards are for.
func completeReadingCards(data ahb.Data) {
	for _, card := range fields.Objects(data, "ablesekarte") {
		fields.Default(card, fields.Pick(data, fields.Messlokations))
	}
}

// completeTerm gives a fixed term the reason for its end.
func completeTerm(d *draft) {
	if d.Data[fields.Ende] != nil {
		d.fill(ahb.Data{termReasonField: process.ReasonSwitch})
	}
	if supply := process.Supply(d.Data); supply.Empty() {
		d.problems.Add(dataField(fields.Ende), "must lie after %s", fields.Beginn)
	}
}

// confirmedSupply is the data of a confirmed Anmeldung or Ersatzversorgung. What the confirmation has a
// place for and leaves empty is not confirmed (UTILMD AHB Gas 1.0, 4.1).
func confirmedSupply(v *store.Vorgang) ahb.Data {
	data := agreed(v)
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
func (w *work) answerReason(v *store.Vorgang, r Reply) ahb.Data {
	p := processOf(v)
	pids := p.Confirm
	if r.Decision == process.Reject {
		pids = p.Reject
	}
	table, err := w.tableFor(v.Partner, pids...)
	if err != nil {
		return ahb.Data{} // the answer itself fails on this
	}
	return ahb.Data{fields.Grund: process.ReasonIn(p, v.Data).CodeFor(table)}
}

// reasonFor is a Transaktionsgrund as the edition has it in which we write to that partner.
func (w *work) reasonFor(partner string, p *process.Process, code string) string {
	table, err := w.tableFor(partner, p.Request...)
	if err != nil {
		return code
	}
	return process.ReasonOf(p, code).CodeFor(table)
}

// answersWith reports whether a reply has a code, however it was typed.
func answersWith(r Reply, code string) bool {
	return slices.ContainsFunc(r.Codes, func(given string) bool { return strings.EqualFold(strings.TrimSpace(given), code) })
}

// thenWake wraps the end of a GeLi Gas process, so that the Vorgänge that wait for it look again.
func thenWake(ended func(*work, *store.Vorgang) error) func(*work, *store.Vorgang) error {
	return func(w *work, v *store.Vorgang) error {
		if err := w.tx.TakeTurnAt(w.ctx, v.Party, v.Location); err != nil {
			return err
		}
		if err := ended(w, v); err != nil {
			return err
		}
		open, err := w.contending(v)
		for _, other := range open {
			waits := other.Status == process.Pending || (other.Direction == process.Incoming && other.Status == process.AwaitingAnswer)
			if err == nil && waits && processOf(other).Family == process.FamilyGeLiGas {
				err = w.wake(other)
			}
		}
		return err
	}
}

func isA(v *store.Vorgang, p *process.Process, d process.Direction) bool {
	return v.Process == p.Name && v.Direction == d
}

// vorgaengeAt lists a party's Vorgänge of one process at a location, newest first.
func (w *work) vorgaengeAt(party, location string, p *process.Process, d process.Direction) ([]*store.Vorgang, error) {
	if location == "" {
		return nil, nil
	}
	return w.tx.Vorgaenge(w.ctx, store.VorgangFilter{Parties: []string{party}, Location: location, Process: p.Name, Direction: d},
		store.Page{Limit: store.NoLimit})
}
